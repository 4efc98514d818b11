"""The reading of an input cell, in a graph. Each operation stands beside the Python that gives its stored value."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np

from xlfuncs.core import Choice, Num, given, where
from xlfuncs.core.arguments import Parameter
from xlfuncs.core.symbolic import operations as ops
from xlfuncs.core.symbolic.graph import Expr
from xlfuncs.core.symbolic.operations import Operation, Rank, Type
from xlfuncs.sheets.standalone.words import Table, fields, key, trimmed

UNREADABLE = "#"
"""The entry of a cell that holds an error."""


def each(function: Callable[..., Any], result: type = object) -> Callable[..., np.ndarray]:
    """A function of single cells, for whole columns. Most of their rows are alike."""
    return np.vectorize(lru_cache(typed=True)(function), otypes=[result])


def as_text(entry: Any) -> str:
    """What & makes of a cell."""
    return entry if isinstance(entry, str) else f"{entry + 0.0:.15g}"


def _tidied(cell: Any) -> Any:
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return float(cell)
    if isinstance(cell, bool):
        return str(cell).upper()
    return "" if cell is None else trimmed(str(cell))


def _number(entry: Any) -> float:
    if not isinstance(entry, str):
        return float(entry)
    is_plain = re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", entry) and as_text(float(entry)) == entry
    return float(entry) if is_plain else np.nan


ENTRY = Operation(
    f'IF(ISNUMBER({{0}}),{{0}},IFERROR(TRIM(SUBSTITUTE({{0}},"\u3000"," ")),"{UNREADABLE}"))',
    each(_tidied),
    Type.TEXT,
)
"""A cell as a number, or as text without stray spaces."""
IS_BLANK = Operation('{0}=""', each(lambda entry: entry == "", bool), Type.TRUTH, Rank.COMPARISON)
IS_EXACTLY = Operation("EXACT({0},{1})", each(lambda entry, word: entry == word, bool), Type.TRUTH)
NUMBER = Operation('IF(ISNUMBER({0}),{0},IF(VALUE({0})&""={0},VALUE({0}),NA()))', each(_number, float), fails=True)
"""Text counts only if it is the very text of its number: VALUE would read 1/50 as a date."""


@cache
def _matching(words_range: str, words: tuple[str, ...]) -> Operation:
    """The position of an entry among some words. MATCH takes D2? for D22, so EXACT confirms what it finds."""
    positions = {word: position for position, word in enumerate(words, 1)}
    match = f'MATCH({{0}}&"",{words_range},0)'
    template = f"IF(EXACT(INDEX({words_range},{match}),UPPER({{0}})),{match},NA())"
    return Operation(template, each(lambda entry: positions.get(key(as_text(entry)), np.nan), float), fails=True)


def position_in(table: Table, entry: Expr) -> Num:
    return _matching(table.range(0), tuple(table.rows))(entry)


def looked_up(table: Table, field: int, position: Expr) -> Num:
    numbers = np.concatenate([[np.nan], table.numbers(field)])
    template = f"INDEX({table.range(field + 1)},{{0}})"
    operation = Operation(template, lambda rows: numbers[np.nan_to_num(rows).astype(int)], numeric=True)
    return operation(position)


class Reading(NamedTuple):
    """An argument's value as its body takes it, with the default where it is `blank` and NaN where `refused`."""

    value: Any
    blank: Num
    refused: Num


def read(parameter: Parameter, entry: Expr, table: Table | None) -> Reading:
    kind = parameter.kind
    blank = IS_BLANK(entry)
    value: Any = np.nan
    if isinstance(kind, Choice) and table is not None:
        value = looked_up(table, 0, position_in(table, entry))
    elif isinstance(kind, Choice):
        for index, name in enumerate(kind.names):
            value = where(IS_EXACTLY(entry, name), index, value)
    else:
        value = kind.from_number(NUMBER(entry))
        if table is not None:
            position = position_in(table, entry)
            listed = [looked_up(table, field, position) for field in range(len(table.heads))]
            value = _either(given(position), listed, value)
    if parameter.default is None:
        return Reading(value, blank, ~blank & ~given(fields(value)[0]))
    if parameter.optional:
        value = _either(blank, fields(kind.read(parameter.default)), value)
    return Reading(value, blank, ~given(fields(value)[0]))


def _either(condition: Num, chosen: Any, otherwise: Any) -> Any:
    """The fields `chosen`, or else the value `otherwise`, in the form of the latter."""
    merged = [where(condition, yes, no) for yes, no in zip(chosen, fields(otherwise), strict=True)]
    return like(otherwise, merged)


def like(value: Any, numbers: list[Any]) -> Any:
    """Some numbers in the form of a value: a record, or one number."""
    return type(value)(*numbers) if isinstance(value, tuple) else numbers[0]


def once_read(parameter: Parameter, value: Any) -> Any:
    """The value, for use only where every input has been read. There, one that cannot be absent is a number."""
    if parameter.default is None:
        return value
    of_a_number = fields(parameter.kind.from_number(np.float64(1)))
    return like(
        value,
        [
            ops.KNOWN(field) if isinstance(field, Expr) and not np.isnan(sample) else field
            for field, sample in zip(fields(value), of_a_number, strict=True)
        ],
    )
