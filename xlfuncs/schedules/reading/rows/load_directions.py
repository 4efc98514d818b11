"""The direction of a load, where it is given apart from that of the moment. It belongs to the case."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

from xlfuncs.checks.terms import UNCLEAR, term_of, usual_spelling
from xlfuncs.schedules.identity import GRAVITY, CaseName, Load, case_of, direction_key, label, load_of, way_of
from xlfuncs.schedules.identity.directions import is_only_a_sign
from xlfuncs.schedules.reading.rows.directions import RELATIVE
from xlfuncs.schedules.reading.rows.second_names import doubts_of_disagreement
from xlfuncs.schedules.reading.tables.table import Table, labels_in
from xlfuncs.schedules.reading.tables.titles import TitleContext


def with_ways_in_cases(table: Table, contexts: Sequence[TitleContext]) -> Table:
    """The table with 短期X for 短期 under a load along X. A direction that no case takes must be the moment's."""
    is_apart = "load_direction" in table.indexes
    if not (is_apart or _loads_bend_both_ways(table)):
        return table
    index = table.indexes["load_direction" if is_apart else "direction"]
    directions = table.column("direction") if is_apart else [None] * len(table.lines)
    has_own_loads = any(head.case.load for head in table.heads.values())
    cases, doubted = list(table.column("case")), []
    for place, (line, way) in enumerate(table.cells_under(index)):
        if way is None or (is_apart and is_only_a_sign(way)):
            continue
        load = load_of(cases[place]) or contexts[place].load or _term_word(table.column("term")[place])
        is_lost = is_apart and _leaves_no_direction(load, way, directions[place])
        if not (has_own_loads or is_lost) and (case := _along(case_of(cases[place])._replace(load=load), way)):
            cases[place] = case.name
        elif direction_key(way) != direction_key(directions[place]) or Load.of(load).axis not in ("", way_of(way)[0]):
            doubted.append(line)
    if doubted and not is_apart:
        return table
    remarks = []
    if doubted:
        slot = next((slot for slot in ("direction", "case") if slot in table.indexes), "load_direction")
        remarks = doubts_of_disagreement(table, index, slot, doubted)
    if not any(cases):
        return table.changed({}, remarks)
    # In a table without cases, this column becomes theirs.
    head = table.heads[index]._replace(field="load_direction" if "case" in table.indexes else "case")
    table = replace(table, heads={**table.heads, index: head})
    return table.changed({table.indexes["case"]: cases}, remarks)


def _loads_bend_both_ways(table: Table) -> bool:
    """Whether the one column of directions says that it is of the loads, and a line has a force across its own."""
    forces = [head for head in table.heads.values() if head.field in ("moment", "shear")]
    if "direction" not in table.indexes or {head.direction for head in forces} != {"X", "Y"}:
        return False
    if not table.fields.isdisjoint(RELATIVE) or list(table.column("b")) != list(table.column("depth")):
        return False  # the direction also says which way the section is described
    head, ways = table.heads[table.indexes["direction"]], table.column("direction")
    if not (head.names_way_of_load and not head.confirmed) and not all("加力" in way for way in labels_in(ways)):
        return False
    return any(
        way is not None and cell and way_of(way)[0] != force.direction
        for force in forces
        for way, cell in zip(ways, table.column(force.slot), strict=True)
    )


def _leaves_no_direction(load: str, way: Any, direction: Any) -> bool:
    """Whether the load's axis is the only one in a line, and would not reach its moment by way of the case."""
    is_long_term = Load.of(load).action == GRAVITY
    return bool(way_of(way)[0]) and (is_long_term if direction is None else is_only_a_sign(direction))


def _term_word(cell: Any) -> str:
    return label(cell) if term_of(label(cell)) < UNCLEAR else ""


@lru_cache(maxsize=1024)
def _along(case: CaseName, way: Any) -> CaseName | None:
    """The case of a load along a direction such as X負. None if it has another, or no name of it would tell that."""
    load, (axis, sign) = Load.of(case.load), way_of(way)
    if load.action == GRAVITY:
        return case
    if not (axis and case.load):
        return None
    case = case.within(CaseName(sign=sign))
    if load.axis:
        return case if load.axis == axis else None
    for name in (case.load, usual_spelling(case.load)):
        named = f"{name} {axis}" if name[-1].isascii() else name + axis
        if Load.of(named) == load._replace(axis=axis) and term_of(named) == term_of(case.load):
            return case._replace(load=named)
    return None
