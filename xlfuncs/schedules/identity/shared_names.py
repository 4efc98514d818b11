"""A name that several members share, such as 2~4F or C1・C2, taken apart. What comes back is cells of a row."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping
from typing import Any

from xlfuncs.notation.numbers import normalise
from xlfuncs.schedules.identity.blocks import block_and_mark, without_block
from xlfuncs.schedules.identity.likeness import SAME
from xlfuncs.schedules.identity.members import MemberId
from xlfuncs.schedules.identity.spelling import ROOF, floor_and_mark, floors_of, label, mark_key

Floors = frozenset[int | str]
_UP_TO_THE_ROOF = floors_of("100F~RF")  # no column is this high, so only a range with an open top holds these
_FROM_THE_BOTTOM = floors_of("B9F")  # and one with an open bottom, as 3F以下, this


def is_shared(member: MemberId) -> bool:
    """Whether it names several floors or marks. 全階 and a blank name none."""
    return len(member.marks) > 1 or len(member.plain().floors) > 1


def is_open(member: MemberId) -> bool:
    """2~RF and 3F以下 do not say how many floors there are."""
    return member.floors >= _UP_TO_THE_ROOF or member.floors > _FROM_THE_BOTTOM


def floors_named(members: Iterable[MemberId]) -> Floors:
    """The floors that some names show to exist. B1~2F does not show a floor 0."""
    named = (member.plain().floors for member in members if not is_open(member))
    return frozenset(floor for floors in named for floor in floors if floor != 0 or len(floors) == 1)


def overlap(member: MemberId, other: MemberId) -> bool:
    """Whether two names have a mark in common, on floors that do not differ."""
    return member.mark_likeness(other) is SAME and bool(member.floor_likeness(other))


def is_part_of(name: MemberId, other: MemberId) -> bool:
    """Whether a name is narrower than another that is SAME, as 3F is than 2~3F, and C1 at X1-Y1 than C1."""
    if name == other or (other.floors and not name.floors) or (other.place and not name.place):
        return False
    return name.is_within([other])


def each_name(cells: Mapping[str, Any], known: Floors) -> list[dict[str, Any]]:
    """The floor and mark of each member that a row certainly names, or only what tells it from the others.

    An open range ends at the last of the `known` floors, and B1~2F has a floor 0 only if that is one of them.
    """
    member, names = MemberId.of(cells), []
    for own in _by_mark(member):
        mark = {"mark": _marks_as_written(own.marks, cells)} if len(member.marks) > 1 else {}
        floors = _certain_floors(own, known) if len(member.floors or own.floors) > 1 else []
        names += [mark | {"floor": _floors_in_words([floor])} for floor in floors] or [mark]
    return names


def narrower_name(listed_cells: Mapping[str, Any], cells: Mapping[str, Any]) -> dict[str, Any]:
    """The floor and the mark of what a member's row and another both name, each where it is not the member's own."""
    if cells.get("floor") == listed_cells.get("floor") and cells.get("mark") == listed_cells.get("mark"):
        return {}
    cells = without_block(cells)
    listed, given, floor = MemberId.of(without_block(listed_cells)), MemberId.of(cells), cells.get("floor")
    if not given.floors and given.marks != listed.marks:
        floor, _ = floor_and_mark(mark_key(cells.get("mark")), listed.floors)
    floors, name = floors_of(floor), {}
    if floors and (not listed.floors or floors < listed.floors):
        name["floor"] = floor
    elif floors & listed.floors and not floors >= listed.floors:
        name["floor"] = _floors_in_words(floors & listed.floors)
    if given.marks and len(listed.marks) > 1:
        marks = {mark for own in _by_mark(listed) if overlap(own, given) for mark in own.marks}
        if marks and marks < listed.marks:
            name["mark"] = _marks_as_written(marks, listed_cells)
    return name


def _by_mark(member: MemberId) -> list[MemberId]:
    """A name for each mark. Those of 2C1・3C1 and of 2~4C1 are on the floors that they begin with."""
    own_floors = {mark: floors_of(floor_and_mark(mark, member.floors)[0]) for mark in sorted(member.marks)}
    tell_floors = len(set(own_floors.values())) > 1 or (not member.floors and len(member.plain().floors) > 1)
    return [
        member._replace(marks=frozenset([mark]), floors=floors if tell_floors and floors else member.floors)
        for mark, floors in own_floors.items()
    ] or [member]


def _certain_floors(member: MemberId, known: Floors) -> list[int | str]:
    floors = set(member.floors)
    numbers = [floor for floor in known - _UP_TO_THE_ROOF if isinstance(floor, int)]
    if member.floors >= _UP_TO_THE_ROOF:
        floors = {floor for floor in floors if isinstance(floor, str) or floor <= max(numbers, default=0)}
    if member.floors > _FROM_THE_BOTTOM:
        floors = {floor for floor in floors if isinstance(floor, str) or floor >= min(numbers, default=1)}
    if -1 in member.floors and 0 not in known:
        floors.discard(0)
    return _in_order(floors)


def _in_order(floors: Iterable[int | str]) -> list[int | str]:
    return sorted(floors, key=lambda floor: (isinstance(floor, str), floor))


def _floors_in_words(floors: Collection[int | str]) -> str:
    """Such as B1F,1F, or 5F~RF. `floors_of` reads them back."""
    if not _UP_TO_THE_ROOF.issubset(floors):
        return ",".join(map(_floor_in_words, _in_order(floors)))
    lowest = ROOF
    while lowest - 1 in floors:
        lowest -= 1
    below = [floor for floor in floors if isinstance(floor, int) and floor < lowest]
    named = sorted(floor for floor in floors if isinstance(floor, str))
    return ",".join([*map(_floor_in_words, sorted(below)), f"{_floor_in_words(lowest)}~RF", *named])


def _floor_in_words(floor: int | str) -> str:
    if isinstance(floor, str):
        return floor
    if floor == ROOF:
        return "RF"
    return f"B{-floor}F" if floor < 0 else f"{floor}F"


def _marks_as_written(marks: Iterable[str], cells: Mapping[str, Any]) -> str:
    """Some of a row's marks, with the small letters that it has: C1a, not C1A."""
    block, cell = block_and_mark(cells.get("mark"))
    text, alone = normalise(label(cell)), sorted(block_and_mark(mark)[1] for mark in marks)
    found = {mark: re.search(re.escape(mark), text, re.IGNORECASE) for mark in alone}
    return str(block.before(",".join(written[0] if written else mark for mark, written in found.items())))
