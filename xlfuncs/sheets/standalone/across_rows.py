"""Operations that look at other rows of a working sheet, or at another working sheet.

Counting compares with =, since COUNTIF would take wildcards. A key that MATCH looks for holds none.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from xlfuncs.core import Num, given, where
from xlfuncs.core.symbolic.graph import Expr
from xlfuncs.core.symbolic.operations import Operation, Rank
from xlfuncs.sheets.standalone.working import Working


def _count(keys: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    counts = Counter(keys.tolist())
    return np.array([counts[key] for key in wanted.tolist()], float)


COUNT_OF = Operation("SUMPRODUCT(--({0}={1}))", _count, columns=1)
"""In how many rows the first operand is what the second is in this one. Both are upper-case text."""


@cache
def _greatest(count: int) -> Operation:
    """Its operands are the columns of keys, of values and of `count` tags; then this row's key and tags."""

    def compute(keys: np.ndarray, values: np.ndarray, *rest: np.ndarray) -> np.ndarray:
        tags, wanted, own_tags = rest[:count], rest[count], rest[count + 1 :]
        rows_with = defaultdict(list)
        for row in np.flatnonzero(values).tolist():
            rows_with[keys[row]].append(row)
        greatest = np.zeros(len(keys))
        for row, key in enumerate(wanted):
            others = np.array(rows_with.get(key, ()), int)
            for tag, own in zip(tags, own_tags, strict=True):
                if own[row]:
                    others = others[(tag[others] == own[row]) | (tag[others] == 0)]
            greatest[row] = values[others].max(initial=0)
        return greatest

    factors = [f"({{0}}={{{count + 2}}})", "{1}"]
    for operand in range(2, count + 2):
        theirs, own = f"{{{operand}}}", f"{{{operand + count + 1}}}"
        factors.append(f"({theirs}*{own}*({theirs}-{own})=0)")
    return Operation(f"SUMPRODUCT(MAX({'*'.join(factors)}))", compute, columns=count + 2)


def greatest_of(value: Num, on: Num, keys: Expr, wanted: Any, tags: Sequence[Num]) -> Num:
    """The greatest `value`, which is not negative, among the rows that are `on` and have the `wanted` key; or NaN.

    Their `tags` must not contradict this row's. A tag is a number, and 0 where it is left open.
    """
    columns = [tag for tag in tags if isinstance(tag, Expr)]
    raised = where(on, where(given(value), value + 1, 0), 0)  # so that 0 can stand for no row
    greatest = _greatest(len(columns))(keys, raised, *columns, wanted, *columns)
    return where(greatest > 0, greatest - 1, np.nan)


def _first_rows(keys: np.ndarray, wanted: Any) -> np.ndarray:
    rows = {key: row for row, key in reversed(list(enumerate(keys.tolist(), 1)))}
    return np.array([rows.get(key, np.nan) for key in np.atleast_1d(wanted).tolist()], float)


FIRST_ROW_WITH = Operation("MATCH({1},{0},0)", _first_rows, fails=True, columns=1)
"""The place of the first row in which the first operand is what the second is in this one, from 1; or NaN."""


def first_row_on(other: Working, keys: Expr, wanted: Expr) -> Num:
    """As `FIRST_ROW_WITH`, where `keys` is a result of another sheet."""
    column = other.values_of(keys)
    operation = Operation(f"MATCH({{0}},{other.column(keys)},0)", lambda own: _first_rows(column, own), fails=True)
    return operation(wanted)


def greatest_on(other: Working, value: Expr, keys: Expr, wanted: Expr) -> Num:
    """The greatest `value` of another sheet among its rows with the `wanted` key, which is a number; or 0."""
    greatest: dict[float, float] = defaultdict(float)
    for key, own in zip(other.values_of(keys).tolist(), other.values_of(value).tolist(), strict=True):
        greatest[key] = max(greatest[key], own)
    template = f"SUMPRODUCT(MAX(({other.column(keys)}={{0}})*{other.column(value)}))"
    operation = Operation(template, lambda own: np.array([greatest.get(key, 0.0) for key in own.tolist()]))
    return operation(wanted)


def _at(values: np.ndarray, places: np.ndarray) -> np.ndarray:
    """A place that has no value is one on a branch that is not taken."""
    return values[np.nan_to_num(places, nan=1).astype(int) - 1]


def _fetching(cell: str, value: Expr, compute: Callable[..., np.ndarray]) -> Operation:
    """An operation that gives a value's `cell`. One without a number holds text, on which the addition fails."""
    if value.may_fail:
        return Operation(f"{cell}+0", compute, rank=Rank.SUM, fails=True)
    return Operation(cell, compute, value.type)


def _of_twin(below: np.ndarray, above: np.ndarray, axis: np.ndarray) -> np.ndarray:
    return np.where(axis == 1, np.roll(below, -1), np.roll(above, 1))


def in_twin_row(value: Any, axis: Expr) -> Any:
    """The value in the next row where `axis` is 1, and else in the row before."""
    if not isinstance(value, Expr):
        return value
    operation = replace(_fetching("IF({2}=1,{0},{1})", value, _of_twin), columns=2, rows_down=(1, -1))
    return operation(value, value, axis)


def on_sheet(other: Working, value: Any, place: Expr) -> Any:
    """A result of another sheet, in its row at this place."""
    if not isinstance(value, Expr):
        return value
    values = other.values_of(value)
    operation = _fetching(f"INDEX({other.column(value)},{{0}})", value, lambda own: _at(values, own))
    return operation(place)
