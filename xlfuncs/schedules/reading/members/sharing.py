"""Members that share a row of the list, as 2~4F C1・C2 do, where the rows that are joined to it tell them apart."""

from __future__ import annotations

import sys
from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import Any

from xlfuncs.schedules.identity import LoadCase, MemberId, MemberIndex
from xlfuncs.schedules.identity.shared_names import Floors, each_name, floors_named, is_open, is_shared, overlap
from xlfuncs.schedules.reading.members.listed import ListedMember
from xlfuncs.schedules.reading.rows.blocks import in_block


def told_apart(cases: list[ListedMember]) -> list[ListedMember]:
    """The cases of one row of the list. Those of 2~3F go to 2F and to 3F, if 3F has further ones of its own.

    They keep their name if another gives a moment of theirs again, since it may then be an exception.
    """
    given: dict[MemberId, set[Hashable]] = defaultdict(set)
    for case in cases:
        cells, own = case.row.cells, given[_whatever_its_place(case)]
        if cells.get("moment") is not None:
            own.add((case.row.station.direction, LoadCase.of(cells)))
    divided = set()
    for name in filter(is_shared, given):
        others = [other for other in given if other != name and overlap(name, other)]
        if others and not is_open(name) and all(given[name].isdisjoint(given[other]) for other in others):
            divided.add(name)
    if not divided:
        return cases
    known, found = floors_named(given), []
    for case in cases:
        names = each_name(case.row.cells, known) if _whatever_its_place(case) in divided else [{}]
        found += [_named(case, name) for name in names]
    return found


def left_over(
    members: Sequence[ListedMember], cases: Mapping[int, Sequence[ListedMember]]
) -> dict[int, list[ListedMember]]:
    """Those that share a row which has `cases`, but have none themselves. Both go by the number of the row."""
    shared = [number for number in cases if is_shared(members[number].row.member)]
    if not shared:
        return {}
    known, indexes = _floors_and_names(members, cases, _all_but_its_name)
    found = {}
    for number in shared:
        member = members[number]
        blocks = dict.fromkeys(case.row.block for case in cases[number])  # several, if the row itself names none
        in_each = (member._replace(row=in_block(member.row, block)) if block.name else member for block in blocks)
        each = (_named(one, name) for one in in_each for name in each_name(one.row.cells, known))
        found[number] = [one for one in each if not _is_among(one.row.member, indexes[_all_but_its_name(member)])]
    return found


def positions_left_over(
    members: Sequence[ListedMember], cases: Mapping[int, Sequence[ListedMember]]
) -> dict[int, list[ListedMember]]:
    """As `left_over`, for the positions of a row that has several: on each floor, and for each mark, that has cases."""
    spread = [number for number in cases if len(members[number].row.member.place) > 1]
    if not spread:
        return {}
    known, indexes = _floors_and_names(members, cases, _type_and_loading)
    found = {}
    for number in spread:
        member, each = members[number], {}
        for row in {case.row.member: case.row for case in cases[number]}.values():
            given = {name: row.cells[name] for name in ("block", "floor", "mark") if name in row.cells}
            for name, point in product(each_name(row.cells, known), sorted(member.row.member.place)):
                one = _named(member, given | name | {"position": point.replace(" ", "-")})
                each[one.row.member.plain()] = one
        index = indexes[_type_and_loading(member)]
        found[number] = [one for one in each.values() if not _is_at_its_place(one.row.member, index)]
    return found


def _floors_and_names(
    members: Sequence[ListedMember],
    cases: Mapping[int, Sequence[ListedMember]],
    key_of: Callable[[ListedMember], Hashable],
) -> tuple[Floors, dict[Hashable, MemberIndex]]:
    """The floors that the cases show to exist, and their names by the key of their row in the list."""
    names: dict[Hashable, set[MemberId]] = defaultdict(set)
    for number, own in cases.items():
        names[key_of(members[number])].update(case.row.member for case in own)
    known = floors_named(name for own in names.values() for name in own)
    return known, {key: MemberIndex(own) for key, own in names.items()}


def _is_at_its_place(name: MemberId, index: MemberIndex) -> bool:
    alike = index.like(name, at_most=sys.maxsize) or ()
    return any(name.place <= other.place and (not name.marks or overlap(name, other)) for other in alike)


def _is_among(name: MemberId, index: MemberIndex) -> bool:
    return any(overlap(name, other) for other in index.like(name, at_most=sys.maxsize) or ())


def _whatever_its_place(case: ListedMember) -> MemberId:
    return case.row.member.plain()._replace(place=frozenset())


def _all_but_its_name(member: ListedMember) -> Hashable:
    """Equal in the rows of the list that can stand in for each other, as 3F C1 does for a part of 2~4F C1・C2."""
    return member.row.member.place, _type_and_loading(member)


def _type_and_loading(member: ListedMember) -> Hashable:
    return member.member_type, member.row.station.direction, LoadCase.of(member.row.cells)


def _named(member: ListedMember, name: Mapping[str, Any]) -> ListedMember:
    return ListedMember(member.member_type, replace(member.row, cells={**member.row.cells, **name}))
