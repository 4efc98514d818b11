"""Blanks that stand for the cell of the line before, as in a list that names each member or case only once."""

from __future__ import annotations

from typing import Any

from xlfuncs.checks.notes import doubt
from xlfuncs.core import Remark
from xlfuncs.schedules.identity import axis_of_load, case_of, label, load_of, which_end
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.schedules.reading.tables.titles import is_title
from xlfuncs.schedules.reading.words.vocabulary import field_name
from xlfuncs.text import Text

_NAMING = ("mark", "prefix", "position", "axis_x", "axis_y")
_GROUPING = ("case", "term", "direction")
_CARRIED = Text(
    '{cell} is blank, and was read as the {value} above it; if that is right, say --map "{head}={field}"',
    '{cell} は空欄のため、上の {value} と同じとしました。正しければ --map "{head}={field}" を指定してください',
)


def filled_down(table: Table, lists_members: bool) -> Table:
    """The table with each blank that stands for the cell above it filled in."""
    if "mark" not in table.indexes:
        return table
    return _with_members_filled(_with_groups_filled(table), lists_members)


def _with_groups_filled(table: Table) -> Table:
    """A case, term or direction that stands before the mark heads the lines under it, to the next floor or title."""
    floors = table.column("floor")
    columns, remarks = {}, []
    for name in _GROUPING:
        index = table.indexes.get(name)
        if index is None or index > table.indexes["mark"]:
            continue
        is_within_floor = table.indexes.get("floor", index) < index
        cells = columns[index] = list(table.columns[index])
        for place in range(1, len(cells)):
            begins_floor = is_within_floor and floors[place] not in (None, floors[place - 1])
            if name in _groups_left_open(table, place) and not begins_floor and not _comes_after_a_title(table, place):
                cells[place] = cells[place - 1]
                remarks += _doubts(table, place, name, cells[place])
    return table.changed(columns, remarks) if columns else table


def _with_members_filled(table: Table, lists_members: bool) -> Table:
    """A line without a mark goes on with the member just before it, if it gives a further case or the other end."""
    if None not in table.column("mark"):
        return table
    columns = {index: list(cells) for index, cells in table.columns.items()}
    remarks = []
    for place in range(len(table.lines)):
        cells = {slot: columns[index][place] for slot, index in table.indexes.items()}
        if cells["mark"] is not None:
            continue
        is_end = bool(cells.get("end") or which_end(cells.get("position")) or case_of(cells.get("case")).end)
        is_case = is_end or any(cells.get(name) for name in _GROUPING)
        no_section = all(columns[index][place] is None for index in table.section_indexes)
        if _follows(table, place) and (not lists_members or is_end or (is_case and no_section)):
            groups = _groups_left_open(table, place)
            if load_of(cells.get("case")):  # a new case starts afresh what stands after it
                groups = [name for name in groups if table.indexes[name] < table.indexes["case"]]
            if "direction" in groups:
                remarks += _doubts(table, place, "direction", columns[table.indexes["direction"]][place - 1])
            repeated = [table.indexes[name] for name in (*_NAMING, *groups) if name in table.indexes]
            if no_section:
                repeated += table.section_indexes
            for index in repeated:
                if columns[index][place] is None:
                    columns[index][place] = columns[index][place - 1]
            if cells.get("case") is not None:
                cases = columns[table.indexes["case"]]
                cases[place] = _with_load_of(cases[place], cases[place - 1])
    return table.changed(columns, remarks)


def _with_load_of(cell: Any, before: Any) -> Any:
    """柱脚 under "長期 柱頭" is "長期 柱脚"."""
    case, load = case_of(cell), load_of(before)
    return case._replace(load=load).name if load and not case.load else cell


def _follows(table: Table, place: int) -> bool:
    return place > 0 and table.lines[place - 1] == table.lines[place] - 1


def _comes_after_a_title(table: Table, place: int) -> bool:
    between = range(table.lines[place - 1] + 1, table.lines[place])
    spots = (table.spot(line, index) for line in between for index in table.heads)
    cells = (table.grid.rows[row][column] for row, column in spots)
    return any(isinstance(cell, str) and is_title(cell) for cell in cells)


def _groups_left_open(table: Table, place: int) -> list[str]:
    """Those that a line leaves blank, and that neither its own case nor the heads speak for."""
    cells = {name: table.column(name)[place] for name in _GROUPING if name in table.indexes}
    load = load_of(cells.get("case"))
    is_told = {"case": False, "term": bool(load), "direction": table.has_both_ways or bool(axis_of_load(load))}
    return [name for name, cell in cells.items() if cell is None and not is_told[name]]


def _doubts(table: Table, place: int, name: str, value: Any) -> list[tuple[int, Remark]]:
    """Left blank, the line might get other checks, or be checked both ways. So the user is asked to confirm."""
    index, line = table.indexes[name], table.lines[place]
    head = table.heads[index]
    if value is None or head.confirmed:
        return []
    words = {"head": head.in_an_option, "field": field_name(name)}
    return [(line, doubt(_CARRIED.fill(cell=table.address(line, index), value=label(value), **words)))]
