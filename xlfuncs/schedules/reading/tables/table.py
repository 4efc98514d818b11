"""A table that has been found on a grid, upright or transposed."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from xlfuncs.cells import is_blank
from xlfuncs.core import Remark
from xlfuncs.schedules.identity import label
from xlfuncs.schedules.reading.files.grids import Grid, Spot
from xlfuncs.schedules.reading.tables.titles import may_be_title
from xlfuncs.schedules.reading.tables.unsaid import Unsaid
from xlfuncs.schedules.reading.words.heads import Head
from xlfuncs.schedules.reading.words.vocabulary import DITTOS, LABELS, OF_A_CASE

_TITLE_ROWS = 3


@dataclass(frozen=True, eq=False)
class Table:
    """A line holds one record and an index one head: a row and a column of the grid, or the reverse if transposed.

    `columns` has, for the index of each head, the cell of each of `lines`.
    """

    grid: Grid
    transposed: bool
    head_lines: range
    heads: Mapping[int, Head]
    lines: Sequence[int] = ()
    columns: Mapping[int, Sequence[Any]] = field(default_factory=dict)
    totals: Sequence[int] = ()  # the lines that sum the others up
    floor: Any = None  # of a transposed block
    remarks: Sequence[tuple[int, Remark]] = ()  # each with its line
    unsaid: Unsaid = field(default_factory=Unsaid)

    @cached_property
    def indexes(self) -> dict[str, int]:
        """The index of each slot."""
        return {head.slot: index for index, head in self.heads.items() if head.field}

    @cached_property
    def fields(self) -> frozenset[str]:
        return frozenset(head.field for head in self.heads.values() if head.field)

    @cached_property
    def has_both_ways(self) -> bool:
        """Whether the heads give something for X and for Y in one line."""
        return "size_xy" in self.fields or any(head.direction for head in self.heads.values())

    @cached_property
    def titles(self) -> list[str]:
        """The names of its grid, and each short text that stands alone in a row just above it or between its lines."""
        titles = list(self.grid.names)
        own = set(self.heads if self.transposed else [*self.head_lines, *self.lines])
        for row in sorted(set(range(max(self.first_row - _TITLE_ROWS, 0), self.last_row)) - own):
            cells = {cell for cell in self.grid.rows[row] if not is_blank(cell)}
            if len(cells) == 1 and isinstance(text := cells.pop(), str) and may_be_title(text):
                titles.append(text)
        return titles

    @property
    def section_indexes(self) -> list[int]:
        """Where the inputs stand that do not change with the load case."""
        return [index for index, head in self.heads.items() if head.field and head.field not in LABELS | OF_A_CASE]

    @property
    def first_row(self) -> int:
        return min(self.heads) if self.transposed else self.head_lines.start

    @property
    def last_row(self) -> int:
        return max(self.heads) if self.transposed else self.lines[-1]

    @property
    def last_column(self) -> int:
        return self.lines[-1] if self.transposed else max(self.heads)

    @cached_property
    def texts(self) -> dict[str, frozenset[str]]:
        """By field, the texts in its columns. Those of the columns that have no field are under a blank."""
        found: dict[str, frozenset[str]] = {}
        for index, head in self.heads.items():
            own = texts_in(self.columns[index])
            found[head.field] = own.union(found.get(head.field, ()))
        return found

    def column(self, slot: str) -> Sequence[Any]:
        """The cells of a slot, which are all None if the table lacks it."""
        return self.columns[self.indexes[slot]] if slot in self.indexes else [None] * len(self.lines)

    def cell(self, line: int, index: int) -> Any:
        return self.columns[index][self.places[line]]

    def cells_under(self, index: int) -> Iterator[tuple[int, Any]]:
        """Each line, with its cell under one head."""
        return zip(self.lines, self.columns[index], strict=True)

    def spot(self, line: int, index: int) -> Spot:
        return (index, line) if self.transposed else (line, index)

    def area(self, lines: Sequence[int], indexes: Sequence[int]) -> tuple[Sequence[int], Sequence[int]]:
        """The rows and the columns of the grid."""
        return (indexes, lines) if self.transposed else (lines, indexes)

    def cells_at(self, spots: Iterable[Spot]) -> Iterator[tuple[int, int]]:
        """Those of some spots that lie in the table's records, each as its place in `lines` and its index."""
        for row, column in sorted(spots):
            line, index = self.spot(row, column)
            if index in self.heads and line in self.places:
                yield self.places[line], index

    @cached_property
    def places(self) -> dict[int, int]:
        """The place of each line in `lines`."""
        return {line: place for place, line in enumerate(self.lines)}

    def address(self, line: int, index: int) -> str:
        return self.grid.address(*self.spot(line, index))

    def head_address(self, index: int) -> str:
        return self.address(self.head_lines.start, index)

    def whole_lines(self, lines: Sequence[int]) -> tuple[Sequence[int], Sequence[int]]:
        """The rows and the columns of the grid that some lines take up, under every head."""
        return self.area(lines, list(self.heads))

    def line_address(self, line: int) -> str:
        name = self.grid.column_name(line) if self.transposed else self.grid.row_name(line)
        return f"{self.grid.prefix}{name}:{name}"

    def changed(self, columns: Mapping[int, Sequence[Any]], remarks: Iterable[tuple[int, Remark]] = ()) -> Table:
        """The table with some columns replaced, and further remarks."""
        return replace(self, columns={**self.columns, **columns}, remarks=(*self.remarks, *remarks))

    def without(self, lines: Iterable[int]) -> Table:
        gone = set(lines)
        if not gone:
            return self
        kept = [place for place, line in enumerate(self.lines) if line not in gone]
        columns = {index: [cells[place] for place in kept] for index, cells in self.columns.items()}
        return replace(self, lines=[self.lines[place] for place in kept], columns=columns)


def texts_in(cells: Collection[Any]) -> frozenset[str]:
    """The different texts of a column."""
    if str not in set(map(type, cells)):  # which is the quicker to find out
        return frozenset()
    return frozenset([cell for cell in set(cells) if isinstance(cell, str)])


def labels_in(cells: Iterable[Any]) -> set[str]:
    """What the different cells of a column say, without its blanks and dittos."""
    return {label(cell) for cell in set(cells) - DITTOS - {None}}
