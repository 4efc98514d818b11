"""Text as engineers type it, tidied and split in a graph. Each operation stands beside the Python for its value."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from string import ascii_uppercase
from typing import Any

from xlfuncs.core import Num
from xlfuncs.core.symbolic.graph import Expr
from xlfuncs.core.symbolic.operations import Operation, Rank, Type
from xlfuncs.core.symbolic.printing import quoted
from xlfuncs.schedules.reading.words.vocabulary import DITTOS
from xlfuncs.sheets.standalone.entries import UNREADABLE, as_text, each
from xlfuncs.sheets.standalone.words import FULL_WIDTH, trimmed
from xlfuncs.text import shortened

_HALF_WIDTH = {full: half for half, full in FULL_WIDTH.items()} | {ord("ー"): ord("ｰ")}
_DASHES = dict.fromkeys("‐−ｰ", "-")
_NO_WILDCARDS = {"~": "〜", "*": "×", "?": "¿"}  # which MATCH would take for more than themselves
_MOST_DIGITS = 14


def _respelling(replacements: Mapping[str, str]) -> Operation:
    """An entry as text in upper case and half width, with some parts replaced."""

    def respelt(entry: Any) -> str:
        text = as_text(entry).translate(_HALF_WIDTH).upper()
        for old, new in replacements.items():
            text = text.replace(old, new)
        return text

    template = 'UPPER(ASC({0}&""))'
    for old, new in replacements.items():
        template = f"SUBSTITUTE({template},{quoted(old)},{quoted(new)})"
    return Operation(template, each(respelt), Type.TEXT)


NARROW = _respelling(_DASHES)
AS_HOOPS = _respelling(_DASHES | {"-@": "@"})
AS_SIZE = _respelling(dict.fromkeys("×✕*", "X"))
AS_NAME = _respelling({" ": ""} | _DASHES | _NO_WILDCARDS)
AS_FLOOR = _respelling(
    dict.fromkeys((" ", "LEVEL", "SFL", "SL", "FL", "F", "階", "層", "第"), "")
    | {"地下": "B", "屋上": "R", "塔屋": "PH"}
    | _NO_WILDCARDS
)


def _number_if_plain(entry: Any, narrow: str) -> Any:
    if not isinstance(entry, str):
        return entry
    digits = narrow.removeprefix("-").replace(".", "", 1)
    return float(narrow) if re.fullmatch(f"[0-9]{{1,{_MOST_DIGITS}}}", digits) else narrow


_DIGITS = '"1"&SUBSTITUTE(MID({1},1+(LEFT({1},1)="-"),99),".","",1)'
NUMBER_IF_PLAIN = Operation(
    f'IF(ISNUMBER({{0}}),{{0}},IFERROR(IF(INT(VALUE({_DIGITS}))&""={_DIGITS},VALUE({{1}}),{{1}}),{{1}}))',
    each(_number_if_plain),
    Type.TEXT,
)
"""An entry, given with its NARROW form: a number if it is only digits, a point and a sign; else that form."""

TRIM = Operation("TRIM({0})", each(trimmed), Type.TEXT)
_BEFORE = Operation(
    "TRIM(LEFT({0},FIND({1},{0}&{1})-1))", each(lambda text, sign: trimmed(text.partition(sign)[0])), Type.TEXT
)
_AFTER = Operation(
    "TRIM(MID({0},FIND({1},{0}&{1})+1,99))", each(lambda text, sign: trimmed(text.partition(sign)[2][:99])), Type.TEXT
)
CONTAINS = Operation("ISNUMBER(FIND({1},{0}))", each(lambda text, sign: sign in text, bool), Type.TRUTH)


def split(text: Expr, sign: str) -> tuple[Expr, Expr]:
    """What stands before the first `sign`, and after it. Without one, the whole text and nothing."""
    return _BEFORE(text, sign), _AFTER(text, sign)


def has_word(entry: Expr, word: str) -> Num:
    """In any width or case. The `word` is in half-width capitals."""
    return CONTAINS(NARROW(entry), word)


def _one_of(words: Iterable[str]) -> Operation:
    """Whether an entry is among some words, which together must be within the 255 characters of a formula's text."""
    listed = f"|{'|'.join(words)}|"
    template = f'ISNUMBER(FIND("|"&{{0}}&"|",{quoted(listed)}))'
    return Operation(template, each(lambda entry: f"|{as_text(entry)}|" in listed, bool), Type.TRUTH)


IS_DITTO = _one_of(sorted({*DITTOS, UNREADABLE}))
IS_ONE_FLOOR = _one_of([*map(str, range(1, 61)), *(f"B{number}" for number in range(1, 6))])
WITHOUT_FLOOR = Operation(
    f'IF(AND(LEFT({{0}},LEN({{1}}))={{1}},ISNUMBER(FIND(MID({{0}}&"0",LEN({{1}})+1,1),"{ascii_uppercase}"))),'
    "MID({0},LEN({1})+1,999),{0})",
    each(lambda mark, floor: re.sub(f"^{re.escape(floor)}(?=[A-Z])", "", mark)),
    Type.TEXT,
)
"""C1 of the mark 3C1 on the floor 3."""
CUT = Operation('LEFT({0},{1})&IF(LEN({0})>{1},"…","")', each(shortened), Type.TEXT, Rank.JOIN)
