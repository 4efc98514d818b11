"""Which member a row is about, and whether two rows are about the same one."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping
from functools import lru_cache
from itertools import product, starmap
from typing import Any, NamedTuple

from xlfuncs.notation.numbers import squeezed
from xlfuncs.schedules.identity.blocks import NO_BLOCK, Block, block_and_mark, one_spelling
from xlfuncs.schedules.identity.case_names import case_of, which_end
from xlfuncs.schedules.identity.families import Numbered
from xlfuncs.schedules.identity.floors import may_share_a_floor, numbered_floor
from xlfuncs.schedules.identity.likeness import DIFFERENT, MAYBE, SAME, Likeness
from xlfuncs.schedules.identity.marks import is_of_a_group, marks_guessed, marks_mentioned, may_be_one_mark
from xlfuncs.schedules.identity.places import likeness_of_places, numbered_place, place_key
from xlfuncs.schedules.identity.spelling import (
    FLOOR_INITIALS,
    floor_and_mark,
    floors_of,
    is_every_floor,
    label,
    marks_of,
    marks_within,
)

MOST_COMPARED = 500  # other members, for any one
_WHATEVER = None
_ANY_MARK, _A_GROUP, _MENTION = object(), object(), object()  # keys of the index, which no mark equals
_REMEMBERED = 2**14  # names. Each stage asks about every row, and a list has far fewer names than rows


class MemberId(NamedTuple):
    """A row's floors, marks and position, each in one spelling and empty where the row gives none.

    A row may stand for several members, as 2~4F and "C1, C2" do. Two are SAME if some member is in both.
    DIFFERENT is earned: a name that is not understood MAY be any other.
    """

    floors: frozenset[int | str]
    marks: frozenset[str]
    place: frozenset[str]
    on_every_floor: bool = False
    record: Hashable = None  # where the row was written, which is all that names a member without a mark
    block: Block = NO_BLOCK  # which each of its marks begins with

    @staticmethod
    def of(cells: Mapping[str, Any], record: Hashable = None) -> MemberId:
        member = _member_id(cells.get("floor"), cells.get("mark"), cells.get("position"))
        return member if member.marks else member._replace(record=record)

    def plain(self) -> MemberId:
        """With the floor taken out of the mark, so that 2F C1, 2F 2C1 and 2C1 are equal: the key of one member."""
        for mark in self.marks:
            if mark[0] in FLOOR_INITIALS:
                return _plain(self)
        return self

    def likeness(self, other: MemberId) -> Likeness:
        if self == other:
            return SAME
        by_floor = self._by_floor(other, _floor_likeness)
        return by_floor and min(by_floor, self.mark_likeness(other), likeness_of_places(self.place, other.place))

    def mark_likeness(self, other: MemberId) -> Likeness:
        """A range of marks, as C1~C3, may hold those between. Rows without marks may be one if their position is."""
        if self._is_in_another_block(other):
            return DIFFERENT
        if not self.marks and not other.marks and self.record == other.record:
            return SAME
        if self.marks & other.marks or self.plain().marks & other.plain().marks:
            return SAME
        if self.index_keys() & other.index_keys():
            return MAYBE
        if self.guessed_marks() & other.all_marks() or other.guessed_marks() & self.all_marks():
            return MAYBE
        return MAYBE if any(starmap(may_be_one_mark, product(self.all_marks(), other.all_marks()))) else DIFFERENT

    def _is_in_another_block(self, other: MemberId) -> bool:
        return self.block != other.block and self.block.excludes(other.block)

    def fits(self, other: MemberId) -> bool:
        """Whether it is SAME, or leaves open only what one of the two omits. A guess at a name does not fit."""
        if self.likeness(other) is SAME:
            return True
        shares_mark = self.index_keys() & other.index_keys() and not self._is_in_another_block(other)
        return bool(shares_mark and self.floor_likeness(other) and self.place_likeness(other))

    def floor_likeness(self, other: MemberId) -> Likeness:
        """For joining, where a guess would give forces to the wrong section: a name fits only its own spellings."""
        return self._by_floor(other, _floor_fit)

    def place_likeness(self, other: MemberId) -> Likeness:
        """For joining too. What is given without a position holds at every position."""
        return DIFFERENT if self.place and other.place and self.place != other.place else SAME

    def _by_floor(self, other: MemberId, compare: Callable[[MemberId, MemberId], Likeness]) -> Likeness:
        """2C1 is C1 only on the second floor. Under its own name it may be on any."""
        as_written = compare(self, other)
        if as_written is DIFFERENT:
            return DIFFERENT
        as_plain = compare(self.plain(), other.plain())
        return max(as_plain, as_written) if self.marks & other.marks else as_plain

    def has_marks_of(self, other: MemberId) -> bool:
        """Whether each of the other's marks is one of these, with or without its floor."""
        if other.marks <= self.marks:
            return True
        return other.plain().marks <= self.plain().marks and bool(other.floors or self.floor_likeness(other))

    def is_within(self, others: Collection[MemberId]) -> bool:
        """Whether each of its marks, on each of its floors and points, is among some others that are SAME."""
        for mark, point in product(self.marks, self.place or [""]):
            there = (other for other in others if not point or not other.place or point in other.place)
            floors = [other.floors or self.floors for other in there if mark in other.marks]
            if not floors or not self.floors <= frozenset().union(*floors):
                return False
        return bool(others)

    def all_marks(self) -> frozenset[str]:
        """Each mark with and without its floor, and those within a range. None has its block."""
        return _with_those_within(self.marks | self.plain().marks)

    def guessed_marks(self) -> frozenset[str]:
        """Those that its marks may be short for: C1 of BC1 in a basement, and C6A of C6(A)."""
        return frozenset().union(*(marks_guessed(mark, self.floors) for mark in self.all_marks()))

    def each_member(self) -> list[Hashable]:
        """A key for each floor and mark. Rows share one if they are SAME, and neither is more exact than the other.

        So a mark's usual section shares none with an exception that is listed for one floor or position.
        """
        plain = self.plain()
        readings = [self] if plain == self else [self, plain]
        return [(floor, mark, own.place) for own in readings for floor in own.floors or [None] for mark in own.marks]

    def index_keys(self) -> frozenset[Hashable]:
        """Its marks, or else what names a member without one."""
        return self.all_marks() or frozenset([self.record, self.place] if self.place else [self.record])


@lru_cache(maxsize=_REMEMBERED)
def _member_id(floor: Any, mark: Any, position: Any) -> MemberId:
    written, alone = block_and_mark(mark)
    block = one_spelling(written)
    marks = frozenset(map(block.before, marks_of(alone)))
    return MemberId(floors_of(floor), marks, place_key(position), is_every_floor(floor), block=block)


@lru_cache(maxsize=_REMEMBERED)
def _with_those_within(marks: frozenset[str]) -> frozenset[str]:
    alone = frozenset(block_and_mark(mark)[1] for mark in marks)
    return alone.union(*map(marks_within, alone))


@lru_cache(maxsize=_REMEMBERED)
def _plain(member: MemberId) -> MemberId:
    prefixes, marks = set(), set()
    for written in member.marks:
        prefix, mark = floor_and_mark(written, member.floors)
        prefixes.add(prefix)
        marks.add(mark)
    if not any(prefixes):
        return member
    if not member.floors and len(prefixes) > 1 and (len(marks) > 1 or "" in prefixes):
        return member  # "2C1, 3C2" is not both marks on both floors
    floors = member.floors or floors_of(",".join(prefixes))
    return MemberId(floors, frozenset(marks), member.place, block=member.block)


def _floor_likeness(first: MemberId, second: MemberId) -> Likeness:
    return _floor_fit(first, second) or (MAYBE if may_share_a_floor(first.floors, second.floors) else DIFFERENT)


def _floor_fit(first: MemberId, second: MemberId) -> Likeness:
    if first.floors and second.floors:
        return SAME if first.floors & second.floors else DIFFERENT
    return SAME if first.floors == second.floors or first.on_every_floor or second.on_every_floor else MAYBE


class Station(NamedTuple):
    """A member, the direction of loading and the end: what has one section, and a row for each load."""

    member: MemberId
    direction: str
    end: str

    @staticmethod
    def of(cells: Mapping[str, Any], record: Hashable = None) -> Station:
        return Station(MemberId.of(cells, record), *_direction_and_end(cells.get("direction"), cells.get("case")))

    def plain(self) -> Station:
        return Station(self.member.plain(), self.direction, self.end)


@lru_cache(maxsize=4096)
def _direction_and_end(direction: Any, case: Any) -> tuple[str, str]:
    return squeezed(label(direction)), which_end(case_of(case).end)


@lru_cache(maxsize=_REMEMBERED)
def _numbered_floors(floors: frozenset[int | str]) -> Numbered:
    return numbered_floor(*floors) if len(floors) == 1 else Numbered()


def _keys_of_marks(member: MemberId) -> tuple[list[Hashable], list[Hashable]]:
    """Those to file it under, and those under which the members are filed that it may be."""
    filed: list[Hashable] = list(member.index_keys())
    sought = filed.copy()
    for mark in member.all_marks():
        sought += [_A_GROUP, (_MENTION, mark)]
        if is_of_a_group(mark):
            filed.append(_A_GROUP)
            sought.append(_ANY_MARK)
        elif mentioned := marks_mentioned(mark):
            filed += [(_MENTION, mentioned), *((_MENTION, each) for each in mentioned)]
            sought += [(_MENTION, mentioned), *mentioned]
        for guessed in marks_guessed(mark, member.floors):
            filed.append((_MENTION, guessed))
            sought.append(guessed)
    return filed, sought


class MemberIndex:
    """Finds the members that one may be, without comparing it with them all.

    Each is filed by its marks, and by the families of its floor and its position. Within those it is filed by their
    numbers, and again for those who ask from another family, as one without a floor or a position does.
    """

    def __init__(self, members: Iterable[MemberId]) -> None:
        self._members = list(members)
        self._families: dict[Hashable, dict[tuple[Hashable, Hashable], None]] = defaultdict(dict)
        self._filed: dict[Hashable, list[MemberId]] = defaultdict(list)
        for member in self._members:
            self._file(member, _keys_of_marks(member)[0])

    def _file(self, member: MemberId, marks: Iterable[Hashable]) -> None:
        floor, place = _numbered_floors(member.floors), numbered_place(member.place)
        families = floor.family, place.family
        for mark in marks:
            self._families[mark][families] = None
            for key in product([mark], [families], (floor.number, _WHATEVER), (place.number, _WHATEVER)):
                self._filed[key].append(member)

    def same(self, member: MemberId) -> list[MemberId]:
        """The other names under which some of its members stand, as 2~3F C1 is to 2F C1."""
        like = self.like(member) or {}
        return [other for other, likeness in like.items() if likeness is SAME and other != member]

    def like(self, member: MemberId, at_most: int = MOST_COMPARED) -> dict[MemberId, Likeness] | None:
        """Those that are not DIFFERENT, with their likeness. None if more than `at_most` would have to be compared."""
        marks = _keys_of_marks(member)[1]
        if _ANY_MARK in marks and _ANY_MARK not in self._families:  # which an ordinary list never asks for
            for other in self._members:
                self._file(other, [_ANY_MARK])
        floor, place = _numbered_floors(member.floors), numbered_place(member.place)
        lists = []
        for mark in marks:
            for families in self._families.get(mark, ()):
                floor_number = floor.number if floor.family == families[0] else _WHATEVER
                place_number = place.number if place.family == families[1] else _WHATEVER
                lists.append(self._filed.get((mark, families, floor_number, place_number), ()))
        if sum(map(len, lists)) > at_most:
            return None
        return {other: likeness for others in lists for other in others if (likeness := member.likeness(other))}
