"""Moments along neither X nor Y, which cannot be added to those of another direction."""

from __future__ import annotations

import re
from collections import defaultdict

from xlfuncs.schedules.identity import axis_of_direction, label
from xlfuncs.schedules.reading.members.listed import ListedMember, with_doubts
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.text import Text

_NO_AXIS = Text(
    "the direction {direction} is neither X nor Y, so its moment is checked about one axis alone: give Mx and My",
    "方向 {direction} は X・Y のいずれでもないため、一軸曲げとして検定しました。Mx と My で指定してください",
)
_DIAGONAL = regex(r"45|135|斜|対角|diagonal", re.IGNORECASE)
_ONLY_A_SIGN = regex(r"[-+±＋－正負](?:加力|方向|側)?|positive|negative", re.IGNORECASE)


def with_unpaired_noted(members: list[ListedMember]) -> list[ListedMember]:
    """A moment along a diagonal is doubted, and so is one in an unknown direction of a member that has several."""
    directed = {
        number: row
        for number, (member_type, row) in enumerate(members)
        if member_type.joins_directions and row.cells.get("direction") is not None
    }
    off_axis = [number for number, row in directed.items() if not axis_of_direction(row.cells["direction"])]
    if not off_axis:
        return members
    directions = defaultdict(set)
    for row in directed.values():
        for key in row.member.each_member():
            directions[key].add(label(row.cells["direction"]))
    doubts = {}
    for number in off_axis:
        row = directed[number]
        direction = label(row.cells["direction"])
        has_others = any(len(directions[key]) > 1 for key in row.member.each_member())
        is_doubted = _DIAGONAL.search(direction) or (has_others and not _ONLY_A_SIGN.fullmatch(direction))
        if is_doubted and row.cells.get("moment") is not None:
            doubts[number] = [_NO_AXIS.fill(direction=direction)]
    return with_doubts(members, doubts)
