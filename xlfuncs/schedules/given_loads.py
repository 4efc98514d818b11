"""The rows of a list as loads that may be combined, and which of those are one load along X and another along Y."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import NamedTuple

from xlfuncs.checks.terms import ULTIMATE
from xlfuncs.formulas.rc_allowable import LONG
from xlfuncs.schedules.identity import (
    CaseName,
    contradict,
    likeness_of_ends,
)
from xlfuncs.schedules.identity.single_loads import (
    SingleLoad,
)
from xlfuncs.schedules.reading import Row
from xlfuncs.schedules.two_loads import list_gives_two


class Given(NamedTuple):
    """A row of the list, with what combining needs to know of it."""

    number: int
    row: Row
    case: CaseName
    axis: str
    end: str
    load: SingleLoad | None
    term: float  # as its cell or else its case says

    @property
    def may_be_a_combination(self) -> bool:
        """Whether it is no load by itself, and neither long-term nor ultimate."""
        return not self.load and self.term not in (LONG, ULTIMATE)

    def is_alongside(self, other: Given) -> bool:
        """Whether the two are in one direction at one end."""
        return not contradict([self.axis], [other.axis]) and bool(likeness_of_ends(self.end, other.end))


def by_load(member: list[Given], in_two: set[Hashable]) -> dict[SingleLoad, list[Given]]:
    """An E is two loads, Ex and Ey, if its axial forces along X and along Y differ, here or in many members."""
    axial, found = _axial_forces(member), defaultdict(list)
    two = {load for load, (x, y) in axial.items() if x != y}
    two.update(x.load for x in member if x.load and x.load in axial and _in_its_table(x) in in_two)
    for given in member:
        if load := given.load:
            found[load._replace(axis=given.axis) if load in two else load].append(given)
    return found


def _axial_forces(member: list[Given]) -> dict[SingleLoad, tuple[set[object], set[object]]]:
    """Those along X and those along Y, of each earthquake or wind that names no axis and has rows along both."""
    axial: dict[SingleLoad, tuple[set[object], set[object]]] = defaultdict(lambda: (set(), set()))
    for given in member:
        if given.load and not given.load.axis and given.load.letter != "S" and given.axis in ("X", "Y"):
            axial[given.load]["XY".index(given.axis)].add(given.row.cells.get("axial"))
    return {load: forces for load, forces in axial.items() if all(forces)}


def _in_its_table(given: Given) -> Hashable:
    return given.load, *(source.table for source in given.row.sources[:1])


def given_by_axis(members: Iterable[list[Given]]) -> set[Hashable]:
    """The loads, each in its table, that are two throughout. A member whose axial forces are all 0 tells nothing."""
    differ: dict[Hashable, list[bool]] = defaultdict(list)
    for member in members:
        axial = _axial_forces(member)
        for key, load in {_in_its_table(x): x.load for x in member if x.load and x.load in axial}.items():
            along_x, along_y = axial[load]
            if any(along_x | along_y):
                differ[key].append(along_x != along_y)
    return {key for key, found in differ.items() if list_gives_two(found)}
