"""A table's forces in our own conventions, as far as the user has given the list's; and what is still unsaid."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from xlfuncs.checks.conventions import Conventions
from xlfuncs.checks.notes import doubt
from xlfuncs.core import Remark
from xlfuncs.notation.numbers import normalise
from xlfuncs.schedules.identity import ACROSS, way_of
from xlfuncs.schedules.reading.rows.units import TENSION_OR_COMPRESSION, in_our_units
from xlfuncs.schedules.reading.tables.stated_units import FORCE, MOMENT, StatedUnits, answered, force_unit_in
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.schedules.reading.tables.unsaid import Unsaid
from xlfuncs.schedules.reading.words.heads import EARLIER_RESULT, Axes, Head, name_and_unit
from xlfuncs.schedules.reading.words.vocabulary import LOADS, PARAMETERS, UNITS, japanese, key, pattern
from xlfuncs.text import Text

_TENSION = Text("{cell} was read as a tension, as its head says", "{cell} は見出しにより引張力として読み込みました")
_EITHER = Text("{said}, but being negative it may be a compression", "{said}が、負の値のため圧縮の可能性があります")


def in_our_conventions(table: Table, stated: StatedUnits, given: Conventions) -> Table:
    """In our units too. Our own forms and results are in our conventions already, whatever is `given`."""
    if table.grid.is_form or any(head.aside == EARLIER_RESULT for head in table.heads.values()):
        return replace(in_our_units(table, stated), unsaid=Unsaid(is_form=True))
    stated = answered(stated, given)
    table = in_our_units(table, stated)
    forces = [head for head in table.heads.values() if head.field in LOADS]
    turnable = _turnable(table)
    other_unit = "" if given.force_unit else _other_unit(table, stated)
    unsaid = Unsaid(
        is_foreign=not all(map(_is_our_head, forces)),
        has_local_axes="shear" in turnable,
        turnable=() if given.moments else turnable,
        hints_at_negative="axial" in stated.doubts or any(_is_a_programs(head, table) for head in forces),
        other_unit=other_unit,
        bare=tuple(head.slot for head in forces if not head.unit and UNITS[head.field] not in stated.units),
    )
    if turnable and "axes" in stated.doubts:
        table = table.changed({}, [(line, doubt(stated.doubts["axes"])) for line in table.lines])
    if given.moments == ("along" if unsaid.has_local_axes else "about"):
        table = _turned(table, turnable)
    if given.compression == "negative":
        table = _with_compression_positive(table)
    return replace(_with_tensions_negative(table), unsaid=unsaid)


def as_typed(table: Table, line: int, index: int) -> str:
    """The text of a cell, before it became a number. Blank if it was typed as one."""
    row, column = table.spot(line, index)
    cell = table.grid.rows[row][column]
    affixes = table.grid.look.affixes.get((row, column))
    return normalise(cell) if isinstance(cell, str) else affixes.before if affixes else ""


def states_its_sign(table: Table, line: int, index: int) -> bool:
    """Whether an axial force is written as 500T or 500C."""
    return bool(TENSION_OR_COMPRESSION.search(as_typed(table, line, index)))


def _is_our_head(head: Head) -> bool:
    return head.name_key in (head.field, key(japanese(head.field)))


def _is_a_programs(head: Head, table: Table) -> bool:
    """Whether it is an axial force as a program writes it. One mapped to ours is not, if it is never negative."""
    if not (head.of_program and head.confirmed):
        return head.of_program
    return any(cell < 0 for cell in table.column(head.slot) if isinstance(cell, int | float))


def _turnable(table: Table) -> tuple[str, ...]:
    """Mx may be about X, and then changes places with My. Local axes are read as about, and turn with their shears."""
    heads = [head for head in table.heads.values() if head.field == "moment" and head.direction]
    axes = {head.axes for head in table.heads.values() if head.field in LOADS}
    if Axes.LOCAL in axes:
        return "moment", "shear"
    return () if Axes.UNSAID not in axes or _one_way_to_a_line(table, heads) else ("moment",)


def _one_way_to_a_line(table: Table, moments: list[Head]) -> bool:
    """Whether each line names its direction and has only the moment of that name, which says what Mx means."""
    return "direction" in table.indexes and all(
        not moment or way_of(direction)[0] == head.direction
        for head in moments
        for direction, moment in zip(table.column("direction"), table.column(head.slot), strict=True)
    )


def _other_unit(table: Table, stated: StatedUnits) -> str:
    """One that a title or a note names, or that the moments or another of the forces are in."""
    if FORCE in stated.units or "units" in table.indexes:
        return ""
    units = [stated.named, stated.units.get(MOMENT, ""), *(x.unit for x in table.heads.values() if x.field in LOADS)]
    return next((unit for unit in map(force_unit_in, units) if unit not in ("", FORCE)), "")


def _turned(table: Table, fields: tuple[str, ...]) -> Table:
    heads = {
        index: head._replace(direction=ACROSS[head.direction]) if head.field in fields and head.direction else head
        for index, head in table.heads.items()
    }
    return replace(table, heads=heads)


def _with_compression_positive(table: Table) -> Table:
    columns = {
        index: [
            cell if states_its_sign(table, line, index) else _negated(cell) for line, cell in table.cells_under(index)
        ]
        for index, head in table.heads.items()
        if head.field == "axial" and not _names_a_tension(head)
    }
    return table.changed(columns)


def _names_a_tension(head: Head) -> bool:
    name = normalise(name_and_unit(head.text)[0]).lower()
    is_named = head.field == "axial" and pattern("tension", "named").search(name)
    return bool(is_named) and not pattern("tension", "as_negative").search(name)


def _with_tensions_negative(table: Table) -> Table:
    """Under a head such as 引抜力, 500 is a tension whatever the sign of compression. -500 may be either."""
    for index, head in table.heads.items():
        if _names_a_tension(head):
            cells, remarks = list(table.columns[index]), []
            for place, line in enumerate(table.lines):
                turned = _negated(cells[place])
                if isinstance(turned, float) and not states_its_sign(table, line, index):
                    cells[place] = 0.0 - abs(turned)
                    said = _TENSION.fill(cell=table.address(line, index))
                    remarks.append((line, doubt(_EITHER.fill(said=said)) if turned > 0 else Remark("info", said)))
            table = table.changed({index: cells}, remarks)
    return table


def _negated(cell: Any) -> Any:
    """A cell that is no number stays, for the check to refuse."""
    number = PARAMETERS["axial"].read(cell) if isinstance(cell, str) else cell
    return 0.0 - float(number) if isinstance(number, float) or type(number) is int else cell
