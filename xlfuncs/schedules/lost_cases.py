"""The load cases and ends that a member lacks, in a list that gives nearly all its members the very same ones.

An export of each member's governing cases gives them different ones, and so is asked for none.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from xlfuncs.schedules.forces import load_case_of
from xlfuncs.schedules.identity import LoadCase, MemberId, MemberIndex, axis_of_direction, contradict, label
from xlfuncs.schedules.reading import Row

_NEARLY_ALL = 2 / 3  # of the other members
_FEWEST = 2  # members that show what is usual


class _Given(NamedTuple):
    """A load case at an end, and the axis of its moment or shear."""

    case: LoadCase
    axis: str

    def is_met_by(self, other: _Given) -> bool:
        """The small moment across a load is often left out, so it is not asked for along its own axis."""
        axis = "" if contradict([self.axis], [self.case.load.axis]) else self.axis
        return bool(self.case.likeness(other.case)) and not contradict([axis], [other.axis])


def lost_cases(members: Mapping[MemberId, Sequence[Row]]) -> dict[MemberId, list[str]]:
    """From the rows that were checked for a moment or a shear, the names of the cases that each member lacks."""
    if len(members) <= _FEWEST:
        return {}
    names: dict[_Given, str] = {}
    known: dict[tuple[object, ...], _Given] = {}

    def given_by(row: Row) -> _Given:
        key = row.cells.get("case"), row.cells.get("term"), row.cells.get("direction")
        if key not in known:
            known[key] = _Given(_case_of(row), axis_of_direction(key[2]))
            names.setdefault(known[key], label(key[0]) or label(key[1]))
        return known[key]

    given = {member: frozenset(map(given_by, rows)) for member, rows in members.items()}
    tidied = {own: _by_end(own) for own in set(given.values())}
    usual = _usual(Counter(tidied[own] for own in given.values()))
    missing = {own: _missing(usual, cases) for own, cases in tidied.items()}
    index, found = MemberIndex(members if any(missing.values()) else ()), {}
    for member, own in given.items():
        if lost := missing[own]:
            same = index.same(member)
            lost = {x for x in lost if not member.is_within([name for name in same if x not in missing[given[name]]])}
            found[member] = list(dict.fromkeys(name for case, name in names.items() if case in lost and name))
    return found


def _case_of(row: Row) -> LoadCase:
    """A real printout of a pushover gives some members for one sign only, so its signs are not asked for."""
    case = load_case_of(row)
    if case.load.is_pushover:
        return LoadCase(case.load.unsigned(), case.details._replace(sign="", load_sign=""))
    return case


def _by_end(own: frozenset[_Given]) -> frozenset[_Given]:
    """Beside rows for the ends, one without an end has only the shear, and does not stand for them."""
    at_ends = {(x.case.at_any_end(), x.axis) for x in own if x.case.details.end}
    return frozenset(x for x in own if x.case.details.end or (x.case.at_any_end(), x.axis) not in at_ends)


def _usual(counts: Counter[frozenset[_Given]]) -> set[_Given]:
    """Each kind of load is taken by itself, so that snow on the top floor does not hide what holds for earthquakes."""
    by_action: dict[str, Counter[frozenset[_Given]]] = defaultdict(Counter)
    for own, count in counts.items():
        for action in {x.case.load.action for x in own}:
            by_action[action][frozenset(x for x in own if x.case.load.action == action)] += count
    enough = max(_FEWEST, _NEARLY_ALL * (counts.total() - 1))
    return {x for sets in by_action.values() for own, count in sets.items() if count >= enough for x in own}


def _missing(usual: set[_Given], own: Iterable[_Given]) -> set[_Given]:
    """Where a member has an unusual case of the same term, that one may govern in place of the usual one."""
    missing = {x for x in usual.difference(own) if not any(map(x.is_met_by, own))}
    if not missing:
        return missing
    unusual = {x.case.term for x in own if not any(x.case.likeness(each.case) for each in usual)}
    return {x for x in missing if x.case.term not in unusual}
