"""Whether the X and Y rows under one name, such as 短期, are one load or two: one along X and one along Y.

One load gives a column one axial force. So a member shows two loads by its own axial forces, and a list by those of
many members. It takes both to be certain.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Hashable, Sequence
from typing import NamedTuple

from xlfuncs.checks import MemberType
from xlfuncs.schedules.forces import AXIAL, ROUNDING, forces_of, load_case_of, unsaid_of
from xlfuncs.schedules.identity import DIFFERENT, MAYBE, SAME, Likeness, MemberId, axis_of_direction
from xlfuncs.schedules.reading import Row
from xlfuncs.schedules.reading.rows.conventions import as_typed
from xlfuncs.text import Text

IF_ONE_LOAD = Text(
    "the X and Y rows of this case may be one load or two: name two apart, as L+Ex and L+Ey",
    "このケースの X・Y の行が同時に作用するか判断できません。別の荷重なら L+Ex・L+Ey のように区別してください",
)
_ROUNDED_BY = 0.01  # of an axial force that is written to three figures
_MORE_THAN_A_SLIP = 0.25  # of the members


class _Named(NamedTuple):
    """A row under a name that may stand for two loads."""

    number: int
    axis: str
    axial: float  # 0 where it tells nothing
    record: Hashable
    is_lateral: bool  # an earthquake or a wind, which acts along one axis at a time


def list_gives_two(differ: Collection[bool]) -> bool:
    """From whether each member's axial forces under a name differ between X and Y."""
    return sum(differ) >= _MORE_THAN_A_SLIP * len(differ) > 0


def likeness_across(member_type: MemberType, rows: Sequence[Row]) -> list[Likeness]:
    """For each row, how like its load is to that of its member's rows along the other axis under the same name."""
    found = [SAME] * len(rows)
    for members in _by_name(member_type, rows):
        telling = [own for own in members if len({row.axis for row in own if row.axial}) > 1]
        differing = [_differing(own) for own in telling]
        by_list, by_own = list_gives_two(list(map(bool, differing))), set().union(*differing)
        for own in members:
            whole_records = _records_with_both(own)
            for row in own:
                if row.number in by_own:
                    found[row.number] = DIFFERENT if by_list else MAYBE
                elif row.record in whole_records:
                    continue
                elif _is_direction_of_loading(rows[row.number]):
                    found[row.number] = DIFFERENT
                elif by_list or row.is_lateral:
                    found[row.number] = MAYBE
    return found


def _by_name(member_type: MemberType, rows: Sequence[Row]) -> list[list[list[_Named]]]:
    """For each name that may stand for two loads, the rows of each member that has it along both axes."""
    names = [(row.cells.get("case"), row.cells.get("term")) for row in rows]
    cases = {name: load_case_of(row) for name, row in dict(zip(names, rows, strict=True)).items()}
    open_names = {name for name, case in cases.items() if case.is_named_for_either_axis}
    if not open_names or not member_type.joins_directions:
        return []
    found: dict[Hashable, dict[MemberId, list[_Named]]] = defaultdict(lambda: defaultdict(list))
    axials = forces_of(member_type, rows)[:, AXIAL].tolist()
    for number, (row, name, axial) in enumerate(zip(rows, names, axials, strict=True)):
        axis = axis_of_direction(row.cells.get("direction"))
        if name in open_names and axis and not unsaid_of(row).is_form:  # a form's row is one load
            case = cases[name]
            is_lateral = bool(case.load.action) and not case.load.is_pushover
            named = _Named(number, axis, 0 if math.isnan(axial) else axial, row.sources[:1], is_lateral)
            found[case.load.unsigned(), case.term][row.member.plain()].append(named)
    return [[own for own in members.values() if len({row.axis for row in own}) > 1] for members in found.values()]


def _differing(own: list[_Named]) -> set[int]:
    """The numbers of the rows whose axial force no row along the other axis has."""
    forces = {(row.axis, row.axial) for row in own if row.axial}
    alone = {
        (axis, axial)
        for axis, axial in forces
        if not any(
            axis != across and math.isclose(axial, other, rel_tol=_ROUNDED_BY, abs_tol=ROUNDING)
            for across, other in forces
        )
    }
    return {row.number for row in own if (row.axis, row.axial) in alone}


def _records_with_both(own: list[_Named]) -> set[Hashable]:
    return {row.record for row in own if row.axis == "X"} & {row.record for row in own if row.axis == "Y"}


def _is_direction_of_loading(row: Row) -> bool:
    """As X方向 正加力 is: the direction is then that of the load, and not only that of the moment."""
    try:
        return "加力" in as_typed(*row.origin("direction"))
    except KeyError:
        return False
