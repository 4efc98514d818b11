"""Dead and live loads that a list gives apart, as the long-term load that they make."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from xlfuncs.checks import MemberType
from xlfuncs.checks.conventions import Conventions
from xlfuncs.checks.terms import ULTIMATE, term_of
from xlfuncs.core import Remark
from xlfuncs.formulas.rc_allowable import LONG, SHORT
from xlfuncs.schedules.forces import (
    AXIAL,
    DECIMALS,
    MOMENT,
    forces_of,
    has_plus_minus,
    is_readable,
    other_forces_doubted,
    stated_term,
    station_of,
    summed_row,
    unsaid_of,
)
from xlfuncs.schedules.identity import LoadCase, MemberId, case_of, load_of
from xlfuncs.schedules.identity.single_loads import (
    DEAD,
    LIVE,
    LIVE_OR_WHOLE,
    part_of_gravity,
    possible_load,
    single_load,
)
from xlfuncs.schedules.reading import Row
from xlfuncs.schedules.reading.words.vocabulary import LOADS
from xlfuncs.text import Text

_SUMMED = Text("the long-term load is the sum of {parts}", "長期荷重は {parts} の合計")


def with_gravity_summed(member_type: MemberType, rows: list[Row], given: Conventions) -> list[Row]:
    """The rows, with one G+P for the parts at each place of a member. A member that leaves any doubt keeps them."""
    if not any(part_of_gravity(load_of(case)) == DEAD for case in {row.cells.get("case") for row in rows}):
        return rows
    members: dict[MemberId, list[int]] = defaultdict(list)
    for number, row in enumerate(rows):
        members[row.member.plain()].append(number)
    summed: list[Row | None] = list(rows)
    for numbers in members.values():
        places: dict[object, list[int]] = defaultdict(list)
        for number in numbers:
            if _part(rows[number]):
                places[_place(rows[number])].append(number)
        if not all(_part(rows[number]) or _is_no_gravity(rows[number]) for number in numbers):
            continue
        sums = [_sum(member_type, [rows[number] for number in place], given) for place in places.values()]
        if all(sums):
            for (first, *others), total in zip(places.values(), sums, strict=True):
                summed[first] = total
                for number in others:
                    summed[number] = None
    return [row for row in summed if row]


def _part(row: Row) -> str:
    return part_of_gravity(load_of(row.cells.get("case")))


def _place(row: Row) -> object:
    return row.station, LoadCase.of(row.cells).details, *station_of(row)


def _is_no_gravity(row: Row) -> bool:
    """Any other load may be the whole long-term load, or a further part of it."""
    load = load_of(row.cells.get("case"))
    return bool(single_load(load) or possible_load(load)) or term_of(load) in (SHORT, ULTIMATE)


def _sum(member_type: MemberType, parts: Sequence[Row], given: Conventions) -> Row | None:
    """None unless there is one dead load and one live load, which give the same forces, each in its own cells."""
    kinds = [_part(row) for row in parts]
    if len(set(kinds)) < len(kinds) or DEAD not in kinds or (LIVE in kinds) == (LIVE_OR_WHOLE in kinds):
        return None
    if any(unsaid_of(row).is_form or has_plus_minus(row) or stated_term(member_type, row) > LONG for row in parts):
        return None
    forces = forces_of(member_type, parts)
    filled = {tuple(row.cells.get(name) is not None for name in LOADS) for row in parts}
    if len(filled) > 1 or not all(map(is_readable, parts, forces)):
        return None
    addresses = [row.address("axial") for row in parts]
    if len(set(addresses)) < len(parts):
        return None
    if LIVE_OR_WHOLE in kinds:  # the whole cannot be less than the dead load
        live, dead = (forces[kinds.index(kind), AXIAL] for kind in (LIVE_OR_WHOLE, DEAD))
        if not abs(live) < abs(dead):
            return None
    if given.load_signs == "magnitudes":
        forces[:, MOMENT:] = abs(forces[:, MOMENT:])
    case = case_of(parts[0].cells["case"])._replace(load="G+P").name
    named = " + ".join(f"{load_of(row.cells['case'])} ({at})" for row, at in zip(parts, addresses, strict=True))
    remarks = [*(remark for row in parts for remark in row.remarks), Remark("info", _SUMMED.fill(parts=named))]
    remarks += other_forces_doubted(member_type, parts)
    return summed_row(parts[0], {"case": case}, forces.sum(axis=0).round(DECIMALS).tolist(), remarks)
