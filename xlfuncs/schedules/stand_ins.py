"""A short-term moment that is given along one axis only. The long-term moment along the other has not gone away."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from xlfuncs.checks import MemberType
from xlfuncs.schedules.forces import MOMENT, forces_of, load_case_of
from xlfuncs.schedules.identity import ACROSS, MemberId, MemberIndex, axis_of_direction, likeness_of_ends
from xlfuncs.schedules.pairing import Pairing
from xlfuncs.schedules.reading import Row
from xlfuncs.text import Text

IF_LONG_TERM_ACTS = Text(
    "this case has no moment in the other direction, so the long-term one was tried there: give that moment",
    "このケースには他方向の曲げモーメントがないため、長期の値を仮定しました。他方向の曲げモーメントを入力してください",
)


class StandIn(NamedTuple):
    """The numbers of a short-term row, and of the long-term row that stands in for its partner."""

    short: int
    long: int


def under_load_of(short: Row, row: Row) -> Row:
    """A row's section and moment, under the case and the axial force of a short-term row."""
    load = {name: short.cells[name] for name in ("case", "term", "axial") if name in short.cells}
    own = {name: cell for name, cell in row.cells.items() if name not in ("case", "term", "shear")}
    return Row(own | load, {}, row.sources)


def stand_ins(member_type: MemberType, rows: Sequence[Row], pairing: Pairing) -> list[StandIn]:
    """For each short-term moment without a sure partner, its member's greatest long-term one across it, at its end."""
    axes = [axis_of_direction(row.cells.get("direction")) for row in rows]
    if not member_type.joins_directions or not set(ACROSS) <= set(axes):
        return []
    moments = abs(forces_of(member_type, rows)[:, MOMENT])
    alone = np.flatnonzero((moments > 0) & np.isnan(pairing.sure(moments))).tolist()
    shorts = [number for number in alone if axes[number] and load_case_of(rows[number]).term == "short"]
    if not shorts:
        return []
    longs: dict[MemberId, dict[tuple[str, str], int]] = defaultdict(dict)
    for number in np.argsort(moments, kind="stable").tolist():  # so that the greatest is the one to stay
        greatest, case = longs[rows[number].member.plain()], load_case_of(rows[number])
        if axes[number] and moments[number] > 0 and case.term == "long":
            greatest[axes[number], case.details.end] = number
    index, found = MemberIndex(longs), []
    for short in shorts:
        member, across, end = rows[short].member.plain(), ACROSS[axes[short]], load_case_of(rows[short]).details.end
        for name in (member, *index.same(member)):
            there = (long for (axis, at), long in longs[name].items() if axis == across and likeness_of_ends(at, end))
            found += [StandIn(short, long) for long in there]
    return found
