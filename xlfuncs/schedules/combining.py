"""Loads that a list gives apart, such as L, Ex and Ey, as the combinations L±Ex and L±Ey."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from xlfuncs.checks import MemberType
from xlfuncs.checks.conventions import Conventions
from xlfuncs.checks.notes import KEPT, doubt
from xlfuncs.checks.terms import ULTIMATE, term_of
from xlfuncs.core import Remark
from xlfuncs.formulas.rc_allowable import LONG
from xlfuncs.schedules.forces import (
    AXIAL,
    DECIMALS,
    MOMENT,
    ROUNDING,
    SHEAR,
    forces_of,
    has_plus_minus,
    is_readable,
    other_forces_doubted,
    stated_term,
    station_of,
    summed_row,
    unsaid_of,
)
from xlfuncs.schedules.given_loads import Given, by_load, given_by_axis
from xlfuncs.schedules.identity import (
    CaseName,
    LoadCase,
    MemberId,
    MemberIndex,
    case_of,
    contradict,
    direction_key,
    end_key,
    label,
    likeness_of_ends,
    load_of,
)
from xlfuncs.schedules.identity.shared_names import is_part_of
from xlfuncs.schedules.identity.single_loads import (
    LIVE_OR_WHOLE,
    SingleLoad,
    is_part_of_gravity,
    part_of_gravity,
    possible_load,
    single_load,
)
from xlfuncs.schedules.reading import Row
from xlfuncs.schedules.reading.rows.conventions import as_typed
from xlfuncs.schedules.reading.words.vocabulary import LOADS, field_name
from xlfuncs.text import Text

LONG_TERM_ONLY = "long-term only"
"""The cell that marks a combination to whose moment the load gave nothing, so that another row may yet give it."""

ALONE = Text(
    "{load} is a load by itself, not a combination: give one such as L+Ex or, in a list that is checked on the "
    "design basis, the member's long-term row to add it to",
    "{load} は単独の荷重で、長期応力と組み合わせていません。L+Ex などの組合せ応力を入力するか、"
    "設計用の基準でこの部材の長期の行を追加してください",
)
_PART_OF_GRAVITY = Text(
    "{load} is only a part of the long-term load: give the whole, as G+P or DL+LL",
    "{load} は長期荷重の一部です。G+P などの合計を入力してください",
)
_COMBINED = Text(
    "combined from {long} ({first}) and {load} ({second})", "{long}（{first}）と {load}（{second}）の組合せ"
)
_NOT_GIVEN = Text("{load} has no {force}, which was taken as 0", "{load} の{force}がないため、0 として組み合わせました")


class Sum(NamedTuple):
    """One combination in one direction at one end: the long-term row's forces, plus `factor` times the load's."""

    long: int
    load: int
    factor: int
    name: str
    axis: str
    is_across: bool  # the load has no row in this direction, and gives only its axial force
    by_magnitude: bool  # nothing tells how the signs of the two rows go together
    may_be_combined: bool  # the load's row may be the combination already
    shares_axial: bool  # the two rows have their axial force from one cell


class Combining:
    """The rows of one member type, with each load by itself replaced by its combinations."""

    def __init__(self, member_type: MemberType, rows: Sequence[Row], conventions: Conventions) -> None:
        self._type, self._listed, self._conventions = member_type, rows, conventions
        self._sums: dict[int, list[Sum]] = {}  # by the row of the load
        self._doubts: dict[int, Text] = {}
        self._axial_only: set[int] = set()  # the rows of a lateral load that has no moment or shear in any direction
        self.unsure: list[int] = []  # the rows that may be a load by itself, and were not combined
        loads = {load_of(name) for name in {row.cells.get("case") for row in rows}}
        if any(single_load(load) or possible_load(load) or is_part_of_gravity(load) for load in loads):
            members = self._by_member()
            index = MemberIndex(members)
            self._given_by_axis = given_by_axis(members.values())
            for name, member in members.items():
                same, longs = index.same(name), self._longs(member)
                wider = [x for other in same if name.is_within([other]) for x in self._longs(members[other])]
                longs += [x for x in wider if not any(x.is_alongside(long) for long in longs)]
                self._plan(member, longs, [members[other] for other in same if not is_part_of(name, other)])
        self.sums = [each for number in sorted(self._sums) for each in self._sums[number]]

    @cached_property
    def listed_forces(self) -> np.ndarray:
        return forces_of(self._type, self._listed)

    @cached_property
    def origins(self) -> np.ndarray:
        """For each of `rows`, the listed row that it stands for."""
        counts = np.ones(len(self._listed), int)
        counts[list(self._sums)] = [len(sums) for sums in self._sums.values()]
        return np.repeat(np.arange(len(counts)), counts)

    @cached_property
    def is_combined(self) -> np.ndarray:
        """For each of `rows`."""
        return np.isin(self.origins, list(self._sums))

    @cached_property
    def rows(self) -> list[Row]:
        rows = list(self._listed)
        for number, text in self._doubts.items():
            rows[number] = rows[number].noted(doubt(text, KEPT))
        if not self._sums:
            return rows
        forces = self.forces(self.listed_forces)[self.is_combined].tolist()
        combined = iter(map(self._row, self.sums, forces))
        return [next(combined) if number in self._sums else rows[number] for number in self.origins.tolist()]

    @property
    def has_signs(self) -> bool:
        """Whether the list shows that its moments and shears are signed: both kinds of load have a negative one."""
        kinds = ([each.long for each in self.sums], [each.load for each in self.sums])
        return all((self.listed_forces[numbers][:, [MOMENT, SHEAR]] < 0).any() for numbers in kinds)

    def forces(self, listed: np.ndarray, by_magnitude: bool = False, as_combined: bool = False) -> np.ndarray:
        """The forces of `rows`, given those of the listed rows. `as_combined` adds nothing to 地震時."""
        forces = listed[self.origins]
        if not self.sums:
            return forces
        sums = self._columns
        long, load = listed[sums.long], listed[sums.load]
        load[sums.is_across, MOMENT:] = np.nan
        added = np.nan_to_num(load) * np.reshape(sums.factor, (-1, 1))
        added[sums.shares_axial, AXIAL] = 0
        total = np.nan_to_num(long) + added
        unsigned = np.logical_or(sums.by_magnitude, by_magnitude)
        at_worst = np.nan_to_num(long) + np.where(long < 0, -1, 1) * abs(added)
        total[unsigned, MOMENT:] = at_worst[unsigned, MOMENT:]
        # A load that gives a shear but no moment leaves the moment unknown. One that gives neither acts the other way.
        is_unknown = np.isnan(load)
        is_unknown[:, MOMENT:] &= np.isnan(long[:, MOMENT:]) | ~is_unknown[:, MOMENT:].all(axis=1, keepdims=True)
        is_unknown[:, AXIAL] = np.isnan(long[:, AXIAL])
        total[is_unknown] = np.nan
        if as_combined:
            load[:, AXIAL] = np.where(np.isnan(load[:, AXIAL]), long[:, AXIAL], load[:, AXIAL])
            total[sums.may_be_combined] = load[sums.may_be_combined]
        forces[self.is_combined] = total.round(DECIMALS)
        return forces

    @cached_property
    def _columns(self) -> Sum:
        """Each field, as an array over all the sums."""
        return Sum._make(map(np.array, zip(*self.sums, strict=True)))

    def _by_member(self) -> dict[MemberId, list[Given]]:
        members: dict[MemberId, list[Given]] = defaultdict(list)
        for number, row in enumerate(self._listed):
            if unsaid_of(row).is_form:  # each of its rows has a result of its own
                continue
            case, axis = case_of(row.cells.get("case")), direction_key(row.cells.get("direction"))
            stated = stated_term(self._type, row)
            load = self._load_of(case, stated)
            term = term_of(case.load) if math.isnan(stated) else stated
            if self._conventions.term == "long" and not (load or term <= ULTIMATE):
                term = LONG
            members[row.member.plain()].append(Given(number, row, case, axis, end_key(case.end), load, term))
        return members

    def _load_of(self, case: CaseName, stated: float) -> SingleLoad | None:
        load = single_load(case.load) or (possible_load(case.load) if self._conventions.seismic == "alone" else None)
        if load is None or stated in (LONG, ULTIMATE):
            return None
        if load.may_be_combined and self._conventions.seismic == "combined":
            return None
        return load._replace(sign=load.sign or LoadCase.of({"case": case.name}).details.sign)

    def _longs(self, member: list[Given]) -> list[Given]:
        return [x for x in member if x.term == LONG and not is_part_of_gravity(x.case.load) and self._is_readable(x)]

    def _plan(self, member: list[Given], longs: list[Given], parts_of_it: list[list[Given]]) -> None:
        """`longs` are its long-term rows or, where it has none, those of a range of floors or marks that holds it.

        `parts_of_it` are the rows under each other name that holds only some of its members.
        """
        # Beside a dead load, L may well be the live load.
        if all(part_of_gravity(long.case.load) == LIVE_OR_WHOLE for long in longs):
            parts = (given for given in member if is_part_of_gravity(given.case.load))
            self._doubts |= {part.number: _PART_OF_GRAVITY.fill(load=part.case.load) for part in parts}
        if longs and not self._conventions.seismic and self._conventions.term != "ultimate":
            self.unsure += [x.number for x in member if x.may_be_a_combination and possible_load(x.case.load)]
        loads = by_load(member, self._given_by_axis)
        for load, rows in loads.items():
            opposite = loads.get(load._replace(sign={"+": "-", "-": "+"}.get(load.sign, "none")), [])
            is_signed = opposite and (self.listed_forces[[x.number for x in (*rows, *opposite)]] < 0).any()
            numbers = [given.number for given in rows]
            if load.letter != "S" and np.isnan(self.listed_forces[numbers, MOMENT:]).all():
                self._axial_only.update(numbers)
            for given in filter(self._is_readable, rows):
                axes = {row.axis for row in rows}
                partners = self._partners(given, longs, axes)
                if any(not is_across for _, is_across in partners):
                    partners += [x for part in parts_of_it for x in self._further(given, part, axes, partners)]
                    sums = (x for long in partners for x in self._sums_of(given, load, *long, bool(is_signed)))
                    self._sums[given.number] = [x for x in sums if not self._is_listed(x, member)]
                elif load.may_be_combined and self._conventions.seismic:  # checking doubts any other by its name
                    self._doubts[given.number] = ALONE.fill(load=given.case.load)
                elif load.may_be_combined and unsaid_of(given.row).is_foreign:
                    self.unsure.append(given.number)

    def _is_readable(self, given: Given) -> bool:
        return is_readable(given.row, self.listed_forces[given.number].tolist())

    def _partners(self, given: Given, longs: list[Given], axes: set[str]) -> list[tuple[Given, bool]]:
        """The long-term rows to add a load's row to, each with whether it is along an axis that the load lacks."""
        at_its_end = [long for long in longs if likeness_of_ends(long.end, given.end)]
        at_its_end = [long for long in at_its_end if station_of(long.row) == station_of(given.row)] or at_its_end
        of_its_record = [long for long in at_its_end if long.row.sources[:1] == given.row.sources[:1]]
        along = [long for long in of_its_record or at_its_end if not contradict([long.axis], [given.axis])]
        across = [long for long in at_its_end if long.axis and given.axis and long.axis not in axes]
        return [(long, False) for long in along] + [(long, True) for long in across]

    def _further(
        self, given: Given, part: list[Given], axes: set[str], taken: list[tuple[Given, bool]]
    ) -> list[tuple[Given, bool]]:
        """The partners among the rows of 3F for a load of 2~3F, unless 3F gives that load itself."""
        own = [x for x in part if x.load == given.load]
        if any(map(given.is_alongside, own)):
            return []
        partners = self._partners(given, self._longs(part), axes | {x.axis for x in own})
        return [partner for partner in partners if partner not in taken]

    def _sums_of(self, given: Given, load: SingleLoad, long: Given, is_across: bool, is_signed: bool) -> list[Sum]:
        """A load that is given for each sign is added as it is. So is snow. Any other is added and taken away."""
        row = given.row
        is_elsewhere = long.end != given.end or bool(long.axis and not given.axis)
        is_unsigned = load.sign == "±" or self._conventions.load_signs == "magnitudes" or has_plus_minus(row)
        shares_axial = row.address("axial") == long.row.address("axial")
        factors, word = {"+": 1, "-": -1}, given.case.sign or {"+": "(+)", "-": "(-)"}.get(load.sign, "")
        if row.cells.get("axial") and as_typed(*row.origin("axial")).startswith("±"):  # it has a row for each sign
            if self.listed_forces[given.number, AXIAL] < 0:
                return []
            word = ""
        if is_signed or load.letter == "S":
            factors, word = {load.sign if is_signed else "+": 1}, ""
        end, word = given.case.end or long.case.end, " ".join(dict.fromkeys(f"{word} {long.case.sign}".split()))
        return [
            Sum(
                long.number,
                given.number,
                factor,
                CaseName(f"L{sign}{load.name}", end, word).name,
                long.axis if is_across else given.axis or long.axis,
                is_across,
                is_elsewhere or is_unsigned or has_plus_minus(long.row),
                load.may_be_combined and not self._conventions.seismic,
                shares_axial,
            )
            for sign, factor in factors.items()
        ]

    def _is_listed(self, total: Sum, member: list[Given]) -> bool:
        """Whether the list has this combination itself, with the same forces."""
        case = LoadCase.of({"case": total.name})
        long, load = self.listed_forces[[total.long, total.load]]
        ours = np.nan_to_num(long) + total.factor * np.nan_to_num(load)
        return any(
            LoadCase.of(x.row.cells) == case
            and (abs(ours - np.nan_to_num(self.listed_forces[x.number])) <= ROUNDING).all()
            for x in member
            if x.may_be_a_combination and x.axis == total.axis
        )

    def _row(self, total: Sum, forces: list[float]) -> Row:
        long, load = self._listed[total.long], self._listed[total.load]
        narrower = long if is_part_of(long.member.plain(), load.member.plain()) else load
        base = long if total.is_across else narrower
        names = {name: narrower.cells[name] for name in ("floor", "mark", "position") if name in narrower.cells}
        if total.is_across or load.cells.get("moment") is None:
            names[LONG_TERM_ONLY] = True
        if "term" in base.cells:
            names["term"] = load.cells.get("term")
        if not base.cells.get("direction") and (
            direction := long.cells.get("direction") or load.cells.get("direction")
        ):
            names["direction"] = direction
        places = {"first": long.address("axial"), "second": load.address("axial")}
        remarks = [*load.remarks, *long.remarks, *_gaps(long, load, total.is_across)]
        remarks += other_forces_doubted(self._type, (long, load))
        lacking = [
            name for name in LOADS[MOMENT:] if total.load in self._axial_only and long.cells.get(name) is not None
        ]
        if lacking:
            remarks.append(_taken_as_zero(load, lacking[0]))
        remarks.append(Remark("info", _COMBINED.fill(long=_name(long), load=_name(load), **places)))
        return summed_row(base, names | {"case": total.name}, forces, remarks)


def _name(row: Row) -> str:
    return load_of(row.cells.get("case")) or label(row.cells.get("term"))


def _taken_as_zero(row: Row, force: str) -> Remark:
    return doubt(_NOT_GIVEN.fill(load=_name(row), force=field_name(force)), KEPT)


def _gaps(long: Row, load: Row, is_across: bool) -> Iterator[Remark]:
    """A doubt for each force that the sum has from only one of its rows."""
    if load.cells.get("axial") is None and long.cells.get("axial") is not None:
        yield _taken_as_zero(load, "axial")
    for name in () if is_across else LOADS[MOMENT:]:
        if long.cells.get(name) is None and load.cells.get(name):
            yield _taken_as_zero(long, name)
