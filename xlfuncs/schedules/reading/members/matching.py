"""Which members a row of another table is about: by block, floor, mark, position, direction and end."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from xlfuncs.schedules.identity import MemberId, Station, contradict, mark_key, mark_stem, stems_meant
from xlfuncs.schedules.identity.blocks import NO_BLOCK, Block, block_and_mark, without_block
from xlfuncs.schedules.reading.members.listed import ListedMember

# What a row must not contradict in a member, in the order in which a failure is named.
_AGREES: dict[str, Callable[[Station, Station], object]] = {
    "floor": lambda listed, wanted: listed.member.floor_likeness(wanted.member),
    "position": lambda listed, wanted: (
        listed.member.place_likeness(wanted.member) or wanted.member.place < listed.member.place
    ),
    "direction": lambda listed, wanted: not contradict([listed.direction], [wanted.direction]),
}


class Match(NamedTuple):
    """The members' numbers. If there is none, `cause` is the field that no member had, and `near` those it may mean."""

    found: Sequence[int]
    cause: str = ""
    near: Sequence[int] = ()


class Matcher:
    """Its `stations` have the marks without their blocks, so that C1 calls the members of every block."""

    def __init__(self, members: Sequence[ListedMember]) -> None:
        self._members = members
        self.stations = [Station.of(without_block(member.row.cells)) for member in members]
        self._blocks = {member.row.block for member in members}
        self._by_marks: dict[frozenset[str], list[int]] = defaultdict(list)
        self._by_any_mark: dict[str, list[int]] = defaultdict(list)
        self._by_place: dict[frozenset[str], list[int]] = defaultdict(list)
        self._by_point: dict[str, list[int]] = defaultdict(list)
        for number, (member, _, _) in enumerate(self.stations):
            self._by_marks[member.marks].append(number)
            self._by_place[member.place].append(number)
            for point in member.place:
                self._by_point[point].append(number)
            for mark in member.all_marks():
                self._by_any_mark[mark].append(number)
        self._floors = {floor for station in self.stations for floor in station.member.floors}
        self._called: dict[str, list[int]] = {}
        self._known: dict[Station, Match] = {}
        self._by_block: dict[Block, tuple[list[int], Matcher]] = {}

    def called(self, name: str) -> Sequence[int]:
        """The members that a `mark_key` may mean: C1 those on every floor, and 3C1 those on the third."""
        if name not in self._called:
            wanted = MemberId.of({"mark": name})
            numbers = {number for mark in wanted.all_marks() for number in self._by_any_mark.get(mark, ())}
            self._called[name] = [number for number in sorted(numbers) if self._member(number).likeness(wanted)]
        return self._called[name]

    def match(self, cells: Mapping[str, Any], by_floor_alone: bool) -> Match:
        """Members that name the row's block come before those that name none."""
        block = cells.get("block") or NO_BLOCK
        if block is NO_BLOCK:
            return self._match_once(cells, by_floor_alone)
        cells = without_block(cells)
        numbers, matcher = self._of_block(block)
        found, cause, near = matcher._match_once(cells, by_floor_alone)
        if cause == "mark" and (elsewhere := self._match_once(cells, by_floor_alone).found):
            # A block that the list has for other members is no slip of the pen: it just lacks this one there.
            is_listed = any(other.name and not other.excludes(block) for other in self._blocks)
            return Match((), "block", () if is_listed else elsewhere)
        found, near = [numbers[at] for at in found], [numbers[at] for at in near]
        return Match([number for number in found if self._members[number].row.block.name] or found, cause, near)

    def _of_block(self, block: Block) -> tuple[list[int], Matcher]:
        """The numbers of the members that may be in a block, and a matcher of those alone."""
        if block not in self._by_block:
            numbers = [number for number, member in enumerate(self._members) if not member.row.block.excludes(block)]
            self._by_block[block] = numbers, Matcher([self._members[number] for number in numbers])
        return self._by_block[block]

    def _match_once(self, cells: Mapping[str, Any], by_floor_alone: bool) -> Match:
        wanted = Station.of(cells)
        if wanted not in self._known:
            self._known[wanted] = self._match(mark_key(cells.get("mark")), wanted, by_floor_alone)
        return self._known[wanted]

    def _member(self, number: int) -> MemberId:
        return self.stations[number].member

    def _match(self, mark: str, wanted: Station, by_floor_alone: bool) -> Match:
        """Members that write the mark as the row does come before those that have it under another name."""
        member = wanted.member
        if member.marks:
            exact = self._narrowed(self._by_marks.get(member.marks, ()), wanted)
            if exact.found:
                return exact._replace(found=sorted({*exact.found, *self._on_other_floors(mark, wanted, exact.found)}))
            if called := self._with_marks(mark, member):
                return self._narrowed(called, wanted)
        elif member.place:
            exact = self._narrowed(self._by_place.get(member.place, ()), wanted)
            return exact if exact.found else self._narrowed(self._by_point.get(min(member.place), ()), wanted)
        elif by_floor_alone and member.floors:
            return self._narrowed(range(len(self.stations)), wanted)
        return Match((), "mark", self._narrowed(self._like(mark), wanted).found)

    def _on_other_floors(self, mark: str, wanted: Station, found: Sequence[int]) -> Sequence[int]:
        """The members that have the mark under another name, on floors of a range that those `found` leave out."""
        if len(wanted.member.floors) < 2:
            return ()
        floors = wanted.member.floors
        for number in found:
            floors -= self._member(number).floors or floors
        rest = wanted._replace(member=wanted.member._replace(floors=floors))
        return self._narrowed(self._with_marks(mark, wanted.member), rest).found if floors else ()

    def _with_marks(self, mark: str, wanted: MemberId) -> list[int]:
        """The members that have each of the marks, or whose row in the list had before their heights parted them."""
        return [
            number
            for number in self.called(mark)
            if self._member(number).has_marks_of(wanted) or self._as_listed(number).has_marks_of(wanted)
        ]

    def _as_listed(self, number: int) -> MemberId:
        listed = MemberId.of({"mark": block_and_mark(self._members[number].row.sources[-1].cell("mark"))[1]})
        return self._member(number)._replace(marks=listed.marks)

    def _like(self, mark: str) -> Sequence[int]:
        """The members that a mark which nobody has may have been meant for."""
        stems = stems_meant(mark)
        if stems is None:
            return range(len(self.stations))
        return sorted({number for stem in stems for number in self._by_stem.get(stem, ())})

    @cached_property
    def _by_stem(self) -> dict[str, list[int]]:
        found: dict[str, list[int]] = defaultdict(list)
        for mark, numbers in self._by_any_mark.items():
            found[mark_stem(mark)] += numbers
        return found

    def _without_wider(self, numbers: Sequence[int], place: frozenset[str]) -> list[int]:
        """A row for just one position is an exception to one for several, on the same floors and in one direction."""
        stations = {number: self.stations[number] for number in numbers}
        listed = set(stations.values())
        return [
            number
            for number, own in stations.items()
            if not (own.member.place > place and own._replace(member=own.member._replace(place=place)) in listed)
        ]

    def _narrowed(self, numbers: Sequence[int], wanted: Station) -> Match:
        if not numbers:
            return Match((), "mark")
        for name, agrees in _AGREES.items():
            left = [number for number in numbers if agrees(self.stations[number], wanted)]
            if not left:
                # A floor that the list has for other members is no slip of the pen: it just lacks this one there.
                is_other_floor = name == "floor" and wanted.member.floors <= self._floors
                return Match((), name, () if is_other_floor else numbers)
            numbers = left
        place = wanted.member.place
        if place and len(numbers) > 1:
            numbers = self._without_wider(numbers, place)
        at_its_end = [number for number in numbers if self.stations[number].end in ("", wanted.end)]
        return Match(at_its_end if wanted.end and at_its_end else numbers)
