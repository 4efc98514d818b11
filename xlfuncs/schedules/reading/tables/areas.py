"""A rectangle of a grid, and those that the user has asked to pass over."""

from __future__ import annotations

import itertools
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from xlfuncs.schedules.reading.files.grids import Grid
from xlfuncs.schedules.reading.words.choices import Choices, spelling
from xlfuncs.schedules.reading.words.patterns import regex

_RANGE = regex(r"([a-z]{1,3})([1-9][0-9]*):([a-z]{1,3})([1-9][0-9]*)")


class Area(NamedTuple):
    rows: range
    columns: range

    @staticmethod
    def around(rows: Sequence[int], columns: Sequence[int]) -> Area:
        return Area(range(min(rows), max(rows) + 1), range(min(columns), max(columns) + 1))

    def holds(self, row: int, column: int) -> bool:
        return row in self.rows and column in self.columns

    def address(self, grid: Grid) -> str:
        first = grid.address(self.rows[0], self.columns[0])
        return f"{first}:{grid.column_name(self.columns[-1])}{grid.row_name(self.rows[-1])}"


def ignored_areas(grid: Grid, choices: Choices) -> list[Area]:
    """The ranges of this grid, such as 柱!A20:G24, that --ignore names."""
    prefix, areas = spelling(grid.prefix), []
    for name in sorted(choices.ignored):
        if name.startswith(prefix) and (found := _RANGE.fullmatch(name.removeprefix(prefix))):
            rows = _between(found[2], found[4], len(grid.rows), grid.row_name)
            columns = _between(found[1], found[3], grid.width, grid.column_name)
            if rows and columns:
                areas.append(Area(rows, columns))
    return areas


def blanked(grid: Grid, areas: Sequence[Area]) -> list[list[Any]]:
    """The grid's rows without the cells of some areas."""
    rows = list(grid.rows)
    for area in areas:
        for row in area.rows:
            rows[row] = ["" if column in area.columns else cell for column, cell in enumerate(rows[row])]
    return rows


def _between(first: str, last: str, count: int, name_of: Callable[[int], str]) -> range:
    """Those of `count` rows or columns whose names run from `first` to `last`."""

    def order(index: int) -> tuple[int, str]:
        return len(name_of(index)), name_of(index).lower()

    start = bisect_left(range(count), (len(first), first), key=order)
    return range(start, bisect_right(range(count), (len(last), last), key=order))


def runs(numbers: Iterable[int]) -> Iterator[range]:
    """Each stretch of rising numbers that follow one another."""
    for _, numbered in itertools.groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]):
        run = [number for _, number in numbered]
        yield range(run[0], run[-1] + 1)
