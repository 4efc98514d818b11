"""A sheet as a plain grid of cells, with what its appearance says about them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

from xlfuncs.cells import column_letters
from xlfuncs.text import Text

UNCALCULATED = "=…"
"""Stands in for a formula that has no stored value."""

Spot: TypeAlias = tuple[int, int]
"""A row and a column, from 0."""


def cell_name(spot: Spot) -> str:
    """As B7, for a spot of the file itself."""
    return f"{column_letters(spot[1])}{spot[0] + 1}"


class Affixes(NamedTuple):
    """The text that a number format shows before and after a number, as 0"tf" does."""

    before: str
    after: str


class Annotation(NamedTuple):
    """A cell's comment, a text box, or a page's margin. Only a comment has a `spot`, if its cell is in the grid."""

    cell: str  # as in B7, where it stands or begins; or header or footer
    spot: Spot | None
    text: str


@dataclass(frozen=True)
class Look:
    """What a person sees on a sheet that its values do not tell."""

    hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    struck: frozenset[Spot] = frozenset()
    corrected: Mapping[Spot, str] = field(default_factory=dict)  # partly struck text: what is left of it
    affixes: Mapping[Spot, Affixes] = field(default_factory=dict)
    annotations: Sequence[Annotation] = ()


@dataclass(frozen=True, eq=False)
class Grid:
    """Rows of equal length, in which a blank cell is "". A CSV has no name.

    Long runs of blank rows and columns may be cut short, so only `address` and the names tell where a cell stands.
    """

    name: str
    rows: list[list[Any]]
    look: Look = field(default_factory=Look)
    copies: frozenset[Spot] = frozenset()  # the cells of merged areas that only repeat the first
    lengths: Sequence[int] = ()  # how many cells each line of a CSV really had
    prefix: str = ""  # what names the file and the sheet in an address
    file_name: str = ""  # without its ending
    file_rows: Sequence[int] = ()  # the row of the file, from 0, that each row is; none if they are the same
    file_columns: Sequence[int] = ()
    captions: tuple[str, ...] = ()  # titles of the whole grid that stand in no cell of it
    is_form: bool = False  # whether it has the inputs of one of our list forms
    searched: bool = True  # whether tables are looked for
    aside: Text | None = None  # why no cell of it is an input, if that is known
    doubts: Mapping[int, Text] = field(default_factory=dict)  # by row

    @property
    def width(self) -> int:
        return len(self.rows[0]) if self.rows else 0

    @property
    def names(self) -> tuple[str, ...]:
        """Its name and its captions, which are read as titles."""
        return self.name, *self.captions

    @property
    def has_uncalculated(self) -> bool:
        return any(UNCALCULATED in row for row in self.rows)

    def row_name(self, row: int) -> str:
        """The row's number as the user sees it."""
        return str((self.file_rows[row] if self.file_rows else row) + 1)

    def column_name(self, column: int) -> str:
        """The column's letters as the user sees them."""
        return column_letters(self.file_columns[column] if self.file_columns else column)

    def address(self, row: int, column: int) -> str:
        return f"{self.prefix}{self.column_name(column)}{self.row_name(row)}"


class LooseLine(NamedTuple):
    """The cells of one row that belong to no table, by column."""

    row: int
    cells: Mapping[int, Any]

    @property
    def texts(self) -> dict[int, str]:
        return {column: cell for column, cell in self.cells.items() if isinstance(cell, str)}

    @property
    def is_all_text(self) -> bool:
        return all(isinstance(cell, str) for cell in self.cells.values())
