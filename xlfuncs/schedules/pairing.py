"""Which rows act together: those of one member and one load, along X and along Y.

Rows are linked in groups, never one by one, so that the work grows only in step with the length of the list.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain, permutations, product

import numpy as np

from xlfuncs.schedules.combining import LONG_TERM_ONLY
from xlfuncs.schedules.forces import load_case_of
from xlfuncs.schedules.identity import (
    ACROSS,
    DIFFERENT,
    GRAVITY,
    MAYBE,
    MOST_COMPARED,
    SAME,
    Likeness,
    Load,
    LoadCase,
    MemberId,
    MemberIndex,
    axis_of_direction,
    axis_of_load,
    load_of,
)
from xlfuncs.schedules.identity.shared_names import is_shared
from xlfuncs.schedules.reading import Row


@dataclass(eq=False, slots=True)
class _Group:
    """Rows that have the same partners."""

    member: MemberId
    case: LoadCase
    axis: str
    has_moment: bool
    is_whole: bool  # it has a moment, and not just the long-term part of a combination's
    rows: list[int] = field(default_factory=list)
    likeness: Likeness = SAME  # MAYBE where its name may stand for one load along X and another along Y
    is_beside_zero: bool = False  # its record has 0 for the other moment, which may be meant as a blank
    is_paired: bool = False  # with a moment that is given for this very member and load
    is_paired_in_record: bool = False
    has_partner: bool = False  # with a moment for this very member and load, if only its long-term part

    def may_take(self, other: _Group) -> bool:
        """A long-term part stands in for a moment that is not given, and so only where there is no other."""
        return (self.is_whole and other.is_whole) or not (self.has_partner and other.has_partner)


class Links:
    """Lists of rows, each with the lists that hold its partners."""

    def __init__(self, links: Sequence[tuple[list[int], list[int]]]) -> None:
        lists = {id(rows): rows for link in links for rows in link}
        numbers = {key: number for number, key in enumerate(lists)}
        self._count = len(lists)
        self._rows = np.fromiter(chain.from_iterable(lists.values()), int)
        self._list_of_row = np.repeat(np.arange(self._count), [len(rows) for rows in lists.values()])
        self._takers = np.array([numbers[id(rows)] for rows, _ in links], int)
        self._givers = np.array([numbers[id(partners)] for _, partners in links], int)

    def greatest(self, values: np.ndarray) -> np.ndarray:
        within_list = _greatest_at(self._list_of_row, values[self._rows], self._count)
        of_partners = _greatest_at(self._takers, within_list[self._givers], self._count)
        return _greatest_at(self._rows, of_partners[self._list_of_row], len(values))


def _greatest_at(places: np.ndarray, values: np.ndarray, size: int) -> np.ndarray:
    """For each of `size` places, the greatest of the values that are put there, or NaN."""
    greatest = np.full(size, np.nan)
    np.fmax.at(greatest, places, values)
    return greatest


class Pairing:
    """The partners of each row: the rows along the other axis that act, or may act, at the same time.

    The closest pairs come first. Two records that each give both Mx and My are not mixed. Nor are two rows that are
    named differently, if each has a partner under its own name; but where both names list one member, as 2F and 2~3F
    do, they may act together. So may a moment whose record has 0 for the other one, with that of another record.

    `across` is what `likeness_across` says of the rows.
    """

    def __init__(self, rows: Sequence[Row], across: Sequence[Likeness] = ()) -> None:
        self._rows, self._across = rows, across or [SAME] * len(rows)

    @cached_property
    def _links(self) -> dict[Likeness, Links]:
        links: dict[Likeness, list[tuple[list[int], list[int]]]] = {SAME: [], MAYBE: []}
        groups = []
        for records in _by_name_and_record(self._rows, self._across):
            if len(records) > 1:
                _mark_beside_zero(records, self._rows)
            own_groups, pairs = _under_one_name(records)
            groups += own_groups
            for x, y in pairs:
                links[min(x.likeness, y.likeness)] += (x.rows, y.rows), (y.rows, x.rows)
            if beside_zero := [group for group in own_groups if group.is_beside_zero]:
                for x, y in _acting_together(beside_zero, own_groups) + _acting_together(own_groups, beside_zero):
                    links[MAYBE] += (x.rows, y.rows), (y.rows, x.rows)
        for likeness, own, partners in _under_other_names([group for group in groups if group.has_moment]):
            links[likeness].append((own, partners))
        links[MAYBE] += _given_twice([group for group in groups if group.is_paired])
        return {likeness: Links(found) for likeness, found in links.items()}

    def sure(self, values: np.ndarray) -> np.ndarray:
        """For each row, the greatest of the `values` of the rows that act with it, or NaN."""
        return self._links[SAME].greatest(values)

    def possible(self, values: np.ndarray) -> np.ndarray:
        """The same, among the rows that only may act with it."""
        return self._links[MAYBE].greatest(values)


def _by_name_and_record(rows: Sequence[Row], across: Sequence[Likeness]) -> Iterator[list[list[_Group]]]:
    """For each member and load, the rows that each record gives it, as groups of one."""
    found: dict[tuple[MemberId, Load], dict[Hashable, list[_Group]]] = defaultdict(lambda: defaultdict(list))
    for number, row in enumerate(rows):
        if axis := axis_of_direction(row.cells.get("direction")):
            case = load_case_of(row).along(axis) if across[number] is DIFFERENT else load_case_of(row)
            has_moment = _has_moment(row, case, axis)
            group = _Group(row.member, case, axis, has_moment, has_moment and LONG_TERM_ONLY not in row.cells, [number])
            group.likeness = MAYBE if across[number] is MAYBE else SAME
            found[group.member.plain(), case.load.unsigned()][row.sources[:1]].append(group)
    return (part for records in found.values() for part in _by_axial_force(list(records.values()), rows))


def _by_axial_force(records: list[list[_Group]], rows: Sequence[Row]) -> list[list[list[_Group]]]:
    """The records under a name such as 短期, as one load for each axial force that has its own X and Y moments."""
    case = records[0][0].case
    if len(records) == 1 or not case.is_named_for_either_axis:
        return [records]
    axial = {row: rows[row.rows[0]].cells.get("axial") for row in chain.from_iterable(records)}
    moments = {(force, row.member, row.case, row.axis) for row, force in axial.items() if force and row.is_whole}
    of_pairs = {force for force, member, own, axis in moments if (force, member, own, ACROSS[axis]) in moments}
    if len(of_pairs) < 2 or any(axial[row] != axial[record[0]] for record in records for row in record):
        return [records]
    loads: dict[Hashable, list[list[_Group]]] = defaultdict(list)
    for record in records:
        loads[axial[record[0]] if axial[record[0]] in of_pairs else None].append(record)
    return list(loads.values())


def _has_moment(row: Row, case: LoadCase, axis: str) -> bool:
    """長期X says nothing of the frames along Y, so a zero that it has for them is a blank."""
    moment = row.cells.get("moment")
    if moment == 0 and case.load.action == GRAVITY:
        return axis_of_load(load_of(row.cells["case"])) != ACROSS[axis]
    return moment is not None


def _mark_beside_zero(records: list[list[_Group]], rows: Sequence[Row]) -> None:
    """Records under a name such as 短期 are left as they are if their axial forces show them to be different loads."""
    cells = {row: rows[row.rows[0]].cells for row in chain.from_iterable(records)}
    if records[0][0].case.may_be_two and len({own.get("axial") for own in cells.values()}) > 1:
        return
    for record in records:
        for x, y in _acting_together(record, record):
            x.is_beside_zero |= cells[y].get("moment") == 0
            y.is_beside_zero |= cells[x].get("moment") == 0


def _under_one_name(records: list[list[_Group]]) -> tuple[list[_Group], list[tuple[_Group, _Group]]]:
    """The rows of one member and load in as few groups as will do, and the pairs of rows or groups among them."""
    pairs = [pair for record in records if len(record) > 1 for pair in _acting_together(record, record)]
    _mark_as_paired(pairs)
    for row in chain.from_iterable(pairs):
        row.is_paired_in_record = row.is_paired
    if len(records) == 1:
        return records[0], pairs
    merged: dict[tuple[Hashable, ...], _Group] = {}
    for record in records:
        for row in record:
            state = row.has_moment, row.is_whole, row.is_paired, row.has_partner, row.likeness, row.is_beside_zero
            key = row.member, row.case, row.axis, state
            if key not in merged:
                merged[key] = replace(row, rows=[])
            merged[key].rows += row.rows
    groups = list(merged.values())
    paired = [group for group in groups if group.is_paired]
    unpaired = [group for group in groups if not group.is_paired]
    further = _acting_together(unpaired, groups) + _acting_together(paired, unpaired)
    _mark_as_paired(further)
    return groups, pairs + further


def _acting_together(first: list[_Group], second: list[_Group]) -> list[tuple[_Group, _Group]]:
    """Each of `first` along X with each of `second` along Y whose end, sign and term allow it."""
    pairs = ((x, y) for x in first if x.axis == "X" for y in second if y.axis == "Y")
    return [(x, y) for x, y in pairs if x.case.likeness(y.case) and x.may_take(y)]


def _mark_as_paired(pairs: list[tuple[_Group, _Group]]) -> None:
    for x, y in pairs:
        if x.has_moment and y.has_moment:
            x.has_partner = y.has_partner = True
        if x.is_whole and y.is_whole:
            x.is_paired = y.is_paired = True


def _given_twice(paired: list[_Group]) -> Iterator[tuple[list[int], list[int]]]:
    """The rows of each group with those across it, where another name gives the same member the same load.

    A position, or one floor beside 全階, is an exception to its mark's usual forces, and does not give them again.
    """
    if not any(is_shared(group.member) for group in paired):
        return
    by_name: dict[MemberId, list[_Group]] = defaultdict(list)
    for group in paired:
        by_name[group.member.plain()].append(group)
    names_of: dict[Hashable, list[MemberId]] = defaultdict(list)
    for name in by_name:
        for member in name.each_member():
            names_of[member].append(name)
    for name, other in {pair for names in names_of.values() for pair in permutations(names, 2)}:
        for group, partner in product(by_name[name], by_name[other]):
            are_records = group.is_paired_in_record and partner.is_paired_in_record
            if group.axis != partner.axis and not are_records and group.case.likeness(partner.case) is SAME:
                yield group.rows, partner.rows


def _with_a_like_load(groups: list[_Group]) -> list[_Group]:
    """Those that may have a further partner, going by the loads alone. An ordinary list has none."""
    kinds = {(group.axis, group.is_paired, group.case) for group in groups}
    if len(kinds) > MOST_COMPARED:
        return groups
    like = {
        (axis, is_paired, case)
        for axis, is_paired, case in kinds
        for other_axis, is_other_paired, other in kinds
        if axis != other_axis and not (is_paired and is_other_paired) and case.likeness(other)
    }
    return [group for group in groups if (group.axis, group.is_paired, group.case) in like]


def _under_other_names(groups: list[_Group]) -> Iterator[tuple[Likeness, list[int], list[int]]]:
    """The rows of each group with those that are named otherwise, but are or may be of its member and load.

    Where there are too many to compare, any row along the other axis is possible.
    """
    by_member: dict[MemberId, list[_Group]] = defaultdict(list)
    # A group is open to those along the other axis, unless both are paired already.
    open_to: dict[tuple[MemberId, str, bool], list[_Group]] = defaultdict(list)
    rows_open_to: dict[tuple[str, bool], list[int]] = defaultdict(list)
    for group in _with_a_like_load(groups):
        by_member[group.member].append(group)
        for is_paired in (False,) if group.is_paired else (False, True):
            open_to[group.member, ACROSS[group.axis], is_paired].append(group)
            rows_open_to[ACROSS[group.axis], is_paired] += group.rows
    index = MemberIndex(by_member)
    for member, own_groups in by_member.items():
        like = index.like(member)
        for group in own_groups:
            lists = {other: open_to.get((other, group.axis, group.is_paired), ()) for other in like or ()}
            if like is None or sum(map(len, lists.values())) > MOST_COMPARED:
                yield MAYBE, group.rows, rows_open_to[group.axis, group.is_paired]
                continue
            for other, partners in lists.items():
                for partner in filter(group.may_take, partners):
                    if likeness := min(like[other], group.case.likeness(partner.case)):
                        yield likeness, group.rows, partner.rows
