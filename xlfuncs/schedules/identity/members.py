"""Which member a row is about, and whether two rows are about the same one."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping
from functools import lru_cache
from itertools import product
from typing import Any, NamedTuple

from xlfuncs.notation.numbers import squeezed
from xlfuncs.schedules.identity.case_names import case_of, which_end
from xlfuncs.schedules.identity.likeness import DIFFERENT, MAYBE, SAME, Likeness
from xlfuncs.schedules.identity.spelling import (
    FLOOR_INITIALS,
    floor_and_mark,
    floors_of,
    is_every_floor,
    label,
    marks_of,
    marks_within,
    place_key,
)

MOST_COMPARED = 500  # other members, for any one
_NOT_GIVEN: frozenset[int | str] = frozenset()
_WHATEVER = None
_REMEMBERED = 2**14  # names. Each stage asks about every row, and a list has far fewer names than rows


class MemberId(NamedTuple):
    """A row's floors, marks and position, each in one spelling and empty where the row gives none.

    A row may stand for several members, as 2~4F and "C1, C2" do. Two are SAME if some member is in both.
    """

    floors: frozenset[int | str]
    marks: frozenset[str]
    place: frozenset[str]
    on_every_floor: bool = False
    record: Hashable = None  # where the row was written, which is all that names a member without a mark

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
        by_floor = self.floor_likeness(other)
        return by_floor and min(by_floor, self.mark_likeness(other), self.place_likeness(other))

    def mark_likeness(self, other: MemberId) -> Likeness:
        """A range of marks, as C1~C3, may hold those between. Rows without marks may be one if their position is."""
        if not self.marks and not other.marks and self.record == other.record:
            return SAME
        if self.marks & other.marks or self.plain().marks & other.plain().marks:
            return SAME
        return MAYBE if self.index_keys() & other.index_keys() else DIFFERENT

    def floor_likeness(self, other: MemberId) -> Likeness:
        """2C1 is C1 only on the second floor. Under its own name it may be on any."""
        as_written = _floor_likeness(self, other)
        if as_written is DIFFERENT:
            return DIFFERENT
        as_plain = _floor_likeness(self.plain(), other.plain())
        return max(as_plain, as_written) if self.marks & other.marks else as_plain

    def place_likeness(self, other: MemberId) -> Likeness:
        """What is given without a position holds at every position."""
        return DIFFERENT if self.place and other.place and self.place != other.place else SAME

    def has_marks_of(self, other: MemberId) -> bool:
        """Whether each of the other's marks is one of these, with or without its floor."""
        return other.marks <= self.marks or other.plain().marks <= self.plain().marks

    def is_within(self, others: Collection[MemberId]) -> bool:
        """Whether each of its marks, on each of its floors, is among some others that are SAME."""
        for mark in self.marks:
            floors = [other.floors or self.floors for other in others if mark in other.marks]
            if not floors or not self.floors <= frozenset().union(*floors):
                return False
        return bool(others)

    def all_marks(self) -> frozenset[str]:
        """Each mark with and without its floor, and those within a range."""
        marks = self.marks | self.plain().marks
        return marks.union(*map(marks_within, marks))

    def each_member(self) -> list[Hashable]:
        """A key for each floor and mark. Rows share one if they are SAME, and neither is more exact than the other.

        So a mark's usual section shares none with an exception that is listed for one floor or position.
        """
        plain = self.plain()
        readings = [self] if plain == self else [self, plain]
        return [(floor, mark, own.place) for own in readings for floor in own.floors or [None] for mark in own.marks]

    def index_keys(self) -> frozenset[Hashable]:
        """What a member that is not DIFFERENT shares one of."""
        return self.all_marks() or frozenset([self.record, self.place] if self.place else [self.record])


@lru_cache(maxsize=_REMEMBERED)
def _member_id(floor: Any, mark: Any, position: Any) -> MemberId:
    return MemberId(floors_of(floor), marks_of(mark), place_key(position), is_every_floor(floor))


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
    return MemberId(member.floors or floors_of(",".join(prefixes)), frozenset(marks), member.place)


def _floor_likeness(first: MemberId, second: MemberId) -> Likeness:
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


def _only_floor(member: MemberId) -> frozenset[int | str]:
    return member.floors if len(member.floors) == 1 else _NOT_GIVEN


class MemberIndex:
    """Finds the members that one may be, without comparing it with them all.

    Each is filed by its marks, its floor and its position, and again for those who ask without a floor or a position.
    """

    def __init__(self, members: Iterable[MemberId]) -> None:
        self._filed: dict[Hashable, list[MemberId]] = defaultdict(list)
        for member in members:
            for key in product(member.index_keys(), (_only_floor(member), _WHATEVER), (member.place, _WHATEVER)):
                self._filed[key].append(member)

    def same(self, member: MemberId) -> list[MemberId]:
        """The other names under which some of its members stand, as 2~3F C1 is to 2F C1."""
        like = self.like(member) or {}
        return [other for other, likeness in like.items() if likeness is SAME and other != member]

    def like(self, member: MemberId, at_most: int = MOST_COMPARED) -> dict[MemberId, Likeness] | None:
        """Those that are not DIFFERENT, with their likeness. None if more than `at_most` would have to be compared."""
        floors, places = ((part, _NOT_GIVEN) if part else (_WHATEVER,) for part in (_only_floor(member), member.place))
        lists = [self._filed.get(key, ()) for key in product(member.index_keys(), floors, places)]
        if sum(map(len, lists)) > at_most:
            return None
        return {other: likeness for others in lists for other in others if (likeness := member.likeness(other))}
