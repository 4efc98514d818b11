"""A row of a schedule, which knows the cells that it came from."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Final, NamedTuple

from xlfuncs.cells import is_blank
from xlfuncs.checks.notes import Note, severity_of
from xlfuncs.core import Remark
from xlfuncs.schedules.identity import MemberId, Station, label
from xlfuncs.schedules.identity.blocks import NO_BLOCK, Block
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.text import Text

DISAGREES = Text("{name} disagrees with {text}", "{name} が {text} と一致しません")


class Source(NamedTuple):
    table: Table
    line: int

    def cell(self, slot: str) -> Any:
        """None if the record leaves it blank, or has no such column."""
        index = self.table.indexes.get(slot)
        return None if index is None else self.table.cell(self.line, index)


@dataclass(slots=True)  # not frozen, which would treble the time to make one
class Row:
    """One member, direction and case. Until a record has been split into those, `cells` is keyed by slot."""

    cells: Final[Mapping[str, Any]]
    extras: Final[Mapping[str, Any]]  # the columns that pass through, by head
    sources: Final[tuple[Source, ...]]  # the member's own record comes last
    remarks: Final[tuple[Remark, ...]] = ()
    origins: Final[Mapping[str, str]] = field(default_factory=dict)  # the slot that a derived cell came from

    @property
    def line(self) -> int:
        """The line of the grid that describes the member, from 0."""
        return self.sources[-1].line

    @property
    def name(self) -> str:
        """Floor, mark and position."""
        cells = self.cells
        return " ".join([label(cells[name]) for name in ("floor", "mark", "position") if cells.get(name) is not None])

    @property
    def block(self) -> Block:
        """Blank unless the files name several."""
        return self.cells.get("block") or NO_BLOCK

    @property
    def notes(self) -> list[Note]:
        """What the reader says of the row, each with its severity."""
        asks_drift = not is_blank(self.cells.get("target_drift"))
        remarks = dict.fromkeys(self.remarks)  # one note on units may bear on each of its forces
        return [Note(severity_of(x.code, asks_drift), x.text, x.argument, by_reader=True) for x in remarks]

    @property
    def member(self) -> MemberId:
        """As it is written. `member.plain()` is equal in all the rows of one member."""
        return MemberId.of(self.cells, self.sources[-1:])

    @property
    def station(self) -> Station:
        """Equal in all the rows of one member, direction and end, whatever their loads."""
        return Station.of(self.cells, self.sources[-1:]).plain()

    def origin(self, name: str) -> tuple[Table, int, int]:
        """The table, line and index of the cell that holds `name`. It raises KeyError if there is none."""
        slot = self.origins.get(name, name)
        holders = [source for source in self.sources if slot in source.table.indexes]
        filled = [source for source in holders if source.cell(slot) is not None]
        if not holders:
            raise KeyError(name)
        table, line = (filled or holders)[0]
        return table, line, table.indexes[slot]

    def address(self, name: str) -> str:
        """The cell that holds `name`, or else the row."""
        if not self.sources:
            return ""
        try:
            table, line, index = self.origin(name)
        except KeyError:
            return self.sources[-1].table.line_address(self.line)
        return table.address(line, index)

    def noted(self, *remarks: Remark) -> Row:
        return Row(self.cells, self.extras, self.sources, self.remarks + remarks, self.origins) if remarks else self


class Draft:
    """A row in the making, so that a stage never changes the row that it was given."""

    __slots__ = ("cells", "origins", "remarks", "row")

    def __init__(self, row: Row) -> None:
        self.row = row
        self.cells, self.origins, self.remarks = dict(row.cells), dict(row.origins), list(row.remarks)

    @property
    def extras(self) -> Mapping[str, Any]:
        return self.row.extras

    @property
    def titles(self) -> Sequence[str]:
        return self.row.sources[-1].table.titles if self.row.sources else ()

    def texts_under(self, name: str) -> frozenset[str]:
        return self.row.sources[-1].table.texts.get(name, frozenset()) if self.row.sources else frozenset()

    def take(self, name: str, source: str, value: Any) -> None:
        """Set `name` to a value that comes from the cell `source`."""
        self.cells[name] = value
        self.origins[name] = self.row.origins.get(source) or self.origins.get(source, source)

    def done(self) -> Row:
        row, remarks = self.row, tuple(self.remarks)
        if self.origins == row.origins and remarks == row.remarks and self.cells == row.cells:
            return row
        return Row(self.cells, row.extras, row.sources, remarks, self.origins)
