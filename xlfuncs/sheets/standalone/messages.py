"""Notes and reasons as text in a graph, with their numbers put in."""

from __future__ import annotations

import math
import string
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from xlfuncs.cells import show_number
from xlfuncs.checks.member_type import MemberType
from xlfuncs.core import Num, Remark, where
from xlfuncs.core.symbolic import operations as ops
from xlfuncs.core.symbolic.cells import NO_VALUE
from xlfuncs.core.symbolic.graph import Expr
from xlfuncs.core.symbolic.operations import Operation, Rank, Type
from xlfuncs.recalc.values import as_decimal, rounded
from xlfuncs.schedules.wording import in_own_words
from xlfuncs.sheets.standalone.entries import ENTRY, as_text, each
from xlfuncs.text import SEPARATOR, Text

_JOINED_AT_ONCE = 6  # so that a long chain can be cut into cells


def _places(value: float) -> int:
    """How many decimals give it four digits."""
    return max(0, 3 - math.floor(math.log10(abs(value) + 1e-12)))


def _rounded(value: float, places: int) -> str:
    return f"{rounded(as_decimal(value), places).normalize() + 0:f}"


def _four_digits(value: float) -> str:
    return _rounded(value, _places(value)) if math.isfinite(value) else NO_VALUE


def _told_from(value: float, other: float) -> str:
    if not math.isfinite(value - other):
        return NO_VALUE
    difference = abs(value - other) + (value == other)
    return _rounded(value, max(_places(value), -math.floor(math.log10(difference))))


_PLACES = "0,3-INT(LOG10(ABS({0})+1E-12))"
_FOUR_DIGITS = Operation(f'IFERROR(ROUND({{0}},MAX({_PLACES}))&"","{NO_VALUE}")', each(_four_digits), Type.TEXT)
_TOLD_FROM = Operation(
    f'IFERROR(ROUND({{0}},MAX({_PLACES},-INT(LOG10(ABS({{0}}-{{1}})+({{0}}={{1}})))))&"","{NO_VALUE}")',
    each(_told_from),
    Type.TEXT,
)
_WITHOUT_START = Operation("MID({0},{1}+1,9999)", each(lambda text, count: text[int(count) :][:9999]), Type.TEXT)


_AS_TEXT = Operation('{0}&""', each(lambda x: as_text(x) if x == x else NO_VALUE), Type.TEXT, Rank.JOIN)
_AS_TEXT_OR_NONE = replace(_AS_TEXT, template=f'IFERROR({{0}}&"","{NO_VALUE}")')


def number_as_text(number: Num) -> Any:
    """With all its digits."""
    if not isinstance(number, Expr):
        return as_text(number)
    return _AS_TEXT_OR_NONE(number) if number.may_fail else _AS_TEXT(number)


def told_from(value: Num, other: Num) -> Any:
    """A number as text, to four digits or as many as it takes to differ from the `other` that it is compared with."""
    if not isinstance(value, Expr):
        return show_number(value, 4)
    return _TOLD_FROM(value, other)


def joined(parts: Iterable[Any]) -> Any:
    """Texts one after another. Each is a string or an expression."""
    merged: list[Any] = []
    for part in parts:
        if isinstance(part, str) and merged and isinstance(merged[-1], str):
            merged[-1] += part
        elif isinstance(part, Expr) or part:
            merged.append(part)
    if len(merged) < 2:
        return merged[0] if merged else ""
    return ops.JOIN(*merged)


def _shown(value: Any, lang: str) -> Any:
    if isinstance(value, Expr) and value.operation is ENTRY:  # which may be a number
        return number_as_text(value)
    if isinstance(value, Expr):
        return value if value.type is Type.TEXT else _FOUR_DIGITS(value)
    if isinstance(value, Text):
        return value.to(lang)
    return show_number(value, 4) if isinstance(value, float) else str(value)


def _parts(text: Text, lang: str, values: Mapping[str, Any]) -> list[Any]:
    parts = []
    for literal, field, _, _ in string.Formatter().parse(text.to(lang)):
        parts.append(literal)
        if field is not None:
            parts.append(_shown(values[field], lang))
    return parts


def filled(text: Text, lang: str, /, **values: Any) -> Any:
    """`Text.fill`, for values that may be expressions."""
    return joined(_parts(text, lang, values))


def wording(remark: Remark, member: MemberType, lang: str) -> Any:
    """In the words of the member's list, as `check` gives it."""
    if not remark.values:
        return in_own_words(remark.text.to(lang), member, lang)
    parts = _parts(remark.text, lang, remark.values)
    return joined(in_own_words(part, member, lang) if isinstance(part, str) else part for part in parts)


def first_of(items: Sequence[tuple[Num, Any]]) -> tuple[Num, Any]:
    """Whether any of the conditions holds, and the text of the first that does."""
    holds, first = items[-1]
    for condition, text in reversed(items[:-1]):
        holds, first = condition | holds, where(condition, text, first)
    return holds, first


def listed(items: Sequence[tuple[Num, Any]], lang: str) -> Any:
    """The texts whose conditions hold, as one line. One that comes under several conditions is said once."""
    conditions: dict[Any, Num] = {}
    for condition, text in items:
        conditions[text] = conditions[text] | condition if text in conditions else condition
    separator = SEPARATOR.to(lang)
    parts = [where(condition, joined([separator, text]), "") for text, condition in conditions.items()]
    line: Any = ""
    for start in range(0, len(parts), _JOINED_AT_ONCE):
        line = joined([line, *parts[start : start + _JOINED_AT_ONCE]])
    if isinstance(line, str):
        return line.removeprefix(separator)
    return _WITHOUT_START(line, len(separator))


def word_for(index: Num, words: Sequence[str]) -> Any:
    """The word at `index`, or "" where there is none."""
    text: Any = ""
    for position, word in reversed(list(enumerate(words))):
        text = where(index == position, word, text)
    return text
