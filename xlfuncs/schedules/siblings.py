"""A member's other rows in the same direction: those under other loads, and those at its other end."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence
from functools import cached_property
from itertools import product

import numpy as np

from xlfuncs.schedules.forces import load_case_of
from xlfuncs.schedules.identity import LoadCase, MemberId, MemberIndex, contradict, direction_key, likeness_of_ends
from xlfuncs.schedules.pairing import Links
from xlfuncs.schedules.reading import Row


class Siblings:
    """Given a value for each row, each method gives the greatest among some rows, its own included, or NaN."""

    def __init__(self, rows: Sequence[Row]) -> None:
        self._rows = rows

    @cached_property
    def _members(self) -> list[MemberId]:
        return [row.member.plain() for row in self._rows]

    @cached_property
    def _axes(self) -> list[str]:
        """Where a member names only one direction, its rows without any are in it."""
        axes = [direction_key(row.cells.get("direction")) for row in self._rows]
        only_axis: dict[MemberId, str] = {}
        for member, axis in zip(self._members, axes, strict=True):
            if axis and only_axis.setdefault(member, axis) != axis:
                only_axis[member] = ""
        return [axis or only_axis.get(member, "") for member, axis in zip(self._members, axes, strict=True)]

    @cached_property
    def _alongside(self) -> Links:
        """Rows under another name of the member count too. A row that names no end holds at each."""
        groups: dict[MemberId, dict[tuple[str, str], list[int]]] = defaultdict(lambda: defaultdict(list))
        for number, (member, axis, case) in enumerate(zip(self._members, self._axes, self._cases, strict=True)):
            groups[member][axis, case.details.end].append(number)
        index, links = MemberIndex(groups), []
        for member, stations in groups.items():
            for other in (member, *index.same(member)):
                for ((axis, end), rows), ((along, at), siblings) in product(stations.items(), groups[other].items()):
                    is_along = axis == along or (other != member and not contradict([axis], [along]))
                    if is_along and likeness_of_ends(end, at):
                        links.append((rows, siblings))
        return Links(links)

    @cached_property
    def _cases(self) -> list[LoadCase]:
        return list(map(load_case_of, self._rows))

    @cached_property
    def _ends(self) -> Links:
        at_any_end = {case: case.at_any_end() for case in set(self._cases)}
        groups: dict[Hashable, list[int]] = defaultdict(list)
        for number, (member, axis, case) in enumerate(zip(self._members, self._axes, self._cases, strict=True)):
            if case.details.end:
                groups[member, axis, at_any_end[case]].append(number)
        return Links([(rows, rows) for rows in groups.values()])

    @cached_property
    def _whole_member(self) -> Links:
        """Where a member has too many others to compare, any row may be of it."""
        groups: dict[MemberId, list[int]] = defaultdict(list)
        for number, row in enumerate(self._rows):
            groups[row.member].append(number)
        index, links = MemberIndex(groups), []
        for member, rows in groups.items():
            like = index.like(member)
            if like is None:
                every_row = list(range(len(self._rows)))
                return Links([(every_row, every_row)])
            links += [(rows, groups[other]) for other in like]
        return Links(links)

    def whole_member(self, values: np.ndarray) -> np.ndarray:
        """Among all the rows that may be of its member, in any direction."""
        return self._whole_member.greatest(values)

    def alongside(self, values: np.ndarray) -> np.ndarray:
        """Under any load, at the same end."""
        return values if np.isnan(values).all() else self._alongside.greatest(values)

    def ends(self, values: np.ndarray) -> np.ndarray:
        """Under the same load, at any end. A row that names no end has no other."""
        if np.isnan(values).all() or not any(case.details.end for case in self._cases):
            return values
        return np.fmax(values, self._ends.greatest(values))
