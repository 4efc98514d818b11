"""The other ways in which the forces of a list may be meant, where neither it nor an option says."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from xlfuncs.checks import MemberType
from xlfuncs.checks.conventions import Conventions
from xlfuncs.checks.notes import Question
from xlfuncs.checks.settings import AMPLIFY, SAFETY, Settings
from xlfuncs.checks.terms import ULTIMATE, term_of
from xlfuncs.checks.ways import Alternative, OtherWays, Way
from xlfuncs.formulas.rc_allowable import LONG
from xlfuncs.notation.units import factor
from xlfuncs.schedules.combining import Combining
from xlfuncs.schedules.forces import AXIAL, MOMENT, SHEAR, load_case_of, stated_term, unsaid_in, unsaid_of
from xlfuncs.schedules.gravity import with_gravity_summed
from xlfuncs.schedules.identity import ACROSS, load_of
from xlfuncs.schedules.identity.single_loads import single_load
from xlfuncs.schedules.identity.unclear_loads import mentions_gravity, shows_load_of
from xlfuncs.schedules.reading import Row
from xlfuncs.schedules.reading.rows.conventions import states_its_sign
from xlfuncs.schedules.reading.tables.stated_units import FORCE
from xlfuncs.schedules.reading.words.vocabulary import LOADS
from xlfuncs.text import Text

WHICH_IS_LONG_TERM = Question(
    Text(
        "--term was not applied to cases that may be long-term. Give each its term in a column headed term, "
        "or name them as L and L+Ex",
        "長期の可能性があるケースには --term を適用していません。応力種別の列を追加するか、"
        "ケース名を L・L+Ex のようにしてください",
    )
)
_MOMENTS = Alternative(
    Question(
        Text(
            "is Mx the moment under load along X, or the one about the X axis? Say --moments along, or about",
            "Mx は X 方向加力時の曲げですか、X 軸まわりの曲げですか。--moments along か about を指定してください",
        )
    ),
    Text("Mx is about the X axis", "Mx が X 軸まわり"),
    Text("Mx is along X", "Mx が X 方向加力時の曲げ"),
)
_LOCAL_AXES = Alternative(
    Question(
        Text(
            "do M3 and V2 (My and Qz) act along X, or is the column turned? Say --moments about, or along if turned",
            "M3・V2（曲げ-y・せん断-z）は X 方向の応力ですか。そうであれば --moments about、"
            "Y 方向であれば along を指定してください",
        )
    ),
    Text("the local axes are turned", "部材座標が 90° 回転"),
    Text("the local axes are not turned", "部材座標が回転なし"),
)
_COMPRESSION = Alternative(
    Question(
        Text(
            "is compression positive or negative? Say --compression positive, or negative",
            "軸力は圧縮が正ですか、負ですか。--compression positive か negative を指定してください",
        )
    ),
    Text("compression is negative", "圧縮が負"),
    Text("compression is positive", "圧縮が正"),
)
_WHICH_UNIT = Text(
    "are the forces in kN or in {unit}? Say --force-unit kN, or {unit}",
    "応力の単位は kN ですか、{unit} ですか。--force-unit kN か {unit} を指定してください",
)
_IN_UNIT = Text("the forces are in {unit}", "応力の単位が {unit} ")
_SEISMIC = Alternative(
    Question(
        Text(
            "is 地震時 (or 暴風時, 積雪時) the load alone, or its sum with the long-term load? "
            "Say --seismic alone, or combined",
            "地震時（暴風時・積雪時）の応力は単独ですか、長期との和ですか。"
            "--seismic alone か combined を指定してください",
        )
    ),
    Text("地震時 includes the long-term load", "地震時が長期を含む値"),
    Text("地震時 is the load alone", "地震時が単独の荷重"),
)
_LOAD_SIGNS = Alternative(
    Question(
        Text(
            "do the separate loads have their signs, or are they magnitudes? Say --load-signs signed, or magnitudes",
            "荷重別の応力は符号付きですか、絶対値ですか。--load-signs signed か magnitudes を指定してください",
        )
    ),
    Text("the loads are magnitudes", "荷重別の応力が絶対値"),
    Text("the loads have their signs", "荷重別の応力が符号付き"),
)
_NOT_QD = Alternative(
    Question(
        Text(
            "a shear that was combined here is QL + QE, and not QD as safety has it: say --short-shear amplify, "
            "or damage",
            "組み合わせたせん断力は QL + QE であり、safety が前提とする QD ではありません。"
            "--short-shear amplify か damage を指定してください",
        )
    ),
    Text("QE is amplified", "QE を割増し"),
    Text("QE is not amplified", "QE の割増しなし"),
)


class _Change(NamedTuple):
    """An alternative that changes the listed forces, before any are combined."""

    alternative: Alternative
    applied: Callable[[np.ndarray], np.ndarray]


class Prepared(NamedTuple):
    """The rows of one member type as they are to be checked."""

    rows: list[Row]
    other_ways: OtherWays = OtherWays()
    combinations: Sequence[str] = ()  # the names of those that were made
    tries_terms: bool = False


def prepare(member_type: MemberType, rows: list[Row], settings: Settings, given: Conventions) -> Prepared:
    """Only the design basis combines loads, and tries what is not said."""
    if settings.basis != "design":
        return Prepared(_with_default_term(rows, given.term))
    rows = with_gravity_summed(member_type, rows, given)
    combining = Combining(member_type, rows, given)
    other_ways = _Asking(member_type, rows, combining, given).other_ways(settings)
    rows = _with_default_term(combining.rows, given.term)
    names = list(dict.fromkeys(load_of(each.name) for each in combining.sums))
    return Prepared(rows, other_ways, names, "short_shear" in member_type.settings and any(map(tells_no_term, rows)))


class _Asking:
    """What is open for the rows of one member type."""

    def __init__(self, member_type: MemberType, rows: Sequence[Row], combining: Combining, given: Conventions) -> None:
        self._type, self._rows, self._combining, self._given = member_type, rows, combining, given
        self._unsaid = unsaid_in(rows)
        self._untried: dict[Question, np.ndarray] = {}

    def other_ways(self, settings: Settings) -> OtherWays:
        """Every combination of the open alternatives, for the rows of `combining`."""
        combining = self._combining
        changes = [*self._of_units(), *self._of_sign(), *self._of_axes()]
        alternatives = [change.alternative for change in changes] + self._of_sums(settings)
        untried = {question: rows[combining.origins] for question, rows in self._untried.items()}
        if combining.unsure:
            untried[_SEISMIC.question] = np.isin(combining.origins, combining.unsure)
        ways = []
        for count in range(1, len(alternatives) + 1):
            for taken in itertools.combinations(alternatives, count):
                listed = combining.listed_forces
                for change in changes:
                    listed = change.applied(listed) if change.alternative in taken else listed
                forces = combining.forces(listed, _LOAD_SIGNS in taken, _SEISMIC in taken)
                values = {name: forces[:, column] for column, name in enumerate(LOADS) if name in self._type.inputs}
                amplified = {"short_shear": np.where(combining.is_combined, AMPLIFY, SAFETY)}
                ways.append(Way(taken, values, amplified if _NOT_QD in taken else {}))
        return OtherWays(ways, untried)

    def _of_sums(self, settings: Settings) -> list[Alternative]:
        sums = self._combining.sums
        if not sums:
            return []
        is_open = {
            _SEISMIC: any(each.may_be_combined for each in sums),
            _LOAD_SIGNS: not (self._given.load_signs or self._combining.has_signs),
            _NOT_QD: settings.short_shear == "safety" and "short_shear" in self._type.settings,
        }
        return [alternative for alternative, applies in is_open.items() if applies]

    def _of_units(self) -> list[_Change]:
        changes = []
        for unit in sorted({unsaid.other_unit for unsaid in self._unsaid if unsaid.other_unit and unsaid.bare}):
            is_bare = np.array([[_may_be_in(unit, row, name) for name in LOADS] for row in self._rows])
            question = Question(_WHICH_UNIT.fill(unit=unit))
            alternative = Alternative(question, _IN_UNIT.fill(unit=unit), _IN_UNIT.fill(unit=FORCE))
            changes.append(_Change(alternative, np.where(is_bare, factor(unit, FORCE), 1.0).__mul__))
        return changes

    def _of_sign(self) -> list[_Change]:
        """Compression may be negative if something hints so, or if the forces are otherwise mostly tension."""
        if self._given.compression or not any(unsaid.is_foreign for unsaid in self._unsaid):
            return []
        axial = self._combining.listed_forces[:, AXIAL]
        if not (any(unsaid.hints_at_negative for unsaid in self._unsaid) or self._is_mostly_tension(axial)):
            return []
        signs = np.ones((len(axial), len(LOADS)))
        signs[list(map(_may_be_negated, self._rows)), AXIAL] = -1
        return [_Change(_COMPRESSION, signs.__mul__)]

    def _is_mostly_tension(self, axial: np.ndarray) -> bool:
        """Whether no force is compressive, or half of the long-term ones are tensile. A building may have a few."""
        if not (axial > 0).any():
            return bool((axial < 0).any())
        tensile = sum(self._is_long_term(self._rows[number]) for number in np.flatnonzero(axial < 0).tolist())
        if not tensile:
            return False
        compressive = (self._rows[number] for number in np.flatnonzero(axial > 0).tolist())
        return len(list(itertools.islice(filter(self._is_long_term, compressive), tensile + 1))) <= tensile

    def _is_long_term(self, row: Row) -> bool:
        (row,) = _with_default_term([row], self._given.term)
        return LONG in (stated_term(self._type, row), term_of(load_of(row.cells.get("case"))))

    def _of_axes(self) -> list[_Change]:
        """Each row takes the moment of its twin along the other axis. One without a twin cannot be tried."""
        changes = []
        for fields in sorted({unsaid.turnable for unsaid in self._unsaid} - {()}):
            alternative = _LOCAL_AXES if "shear" in fields else _MOMENTS
            columns = [MOMENT, SHEAR] if "shear" in fields else [MOMENT]
            turns = np.array([any(x.table.unsaid.turnable == fields for x in row.sources) for row in self._rows])
            is_loaded = np.nan_to_num(self._combining.listed_forces[:, columns]).any(axis=1)
            self._untried[alternative.question] = turns & (self._twins < 0) & is_loaded
            givers = np.where(turns & (self._twins >= 0), self._twins, np.arange(len(turns)))
            changes.append(_Change(alternative, _taking_from(givers, columns)))
        return changes

    @cached_property
    def _twins(self) -> np.ndarray:
        """For each row, the one of the same record, member and case along the other axis, or -1."""
        keys = [(row.sources[0], row.member, row.cells.get("case")) for row in self._rows]
        axes = [row.cells.get("direction") or "" for row in self._rows]
        numbers = {pair: number for number, pair in enumerate(zip(keys, axes, strict=True))}
        return np.array([numbers.get((key, ACROSS.get(axis)), -1) for key, axis in zip(keys, axes, strict=True)])


def _taking_from(givers: np.ndarray, columns: list[int]) -> Callable[[np.ndarray], np.ndarray]:
    def applied(forces: np.ndarray) -> np.ndarray:
        changed = forces.copy()
        changed[:, columns] = forces[givers][:, columns]
        return changed

    return applied


def _may_be_in(unit: str, row: Row, name: str) -> bool:
    if not isinstance(row.cells.get(name), int | float):  # a text carries its own unit
        return False
    table, _, index = row.origin(name)
    return table.unsaid.other_unit == unit and table.heads[index].slot in table.unsaid.bare


def _may_be_negated(row: Row) -> bool:
    if row.cells.get("axial") is None:
        return False
    table, line, index = row.origin("axial")
    return table.unsaid.is_foreign and not states_its_sign(table, line, index)


def _with_default_term(rows: list[Row], term: str) -> list[Row]:
    """The rows, with this term in those that do not tell their own. A load by itself has none."""
    if not term:
        return rows
    loads = [load_of(row.cells.get("case")) for row in rows]
    untold = {load for load, row in zip(loads, rows, strict=True) if row.cells.get("term") is None}
    untold = {load for load in untold if not term_of(load) <= ULTIMATE and not single_load(load)}
    answered = untold if term == "long" else untold - _may_be_long_term(untold - {""}, rows, term)
    return [
        replace(row, cells={**row.cells, "term": term}) if load in answered and row.cells.get("term") is None else row
        for load, row in zip(loads, rows, strict=True)
    ]


def _may_be_long_term(loads: set[str], rows: Sequence[Row], term: str) -> set[str]:
    """Those with a word for gravity and nothing added to it, which --term must not give higher strengths.

    Short-term cases come with a long-term one. So where a list shows none, any of LC1, LC2 and LC3 may be it.
    """
    is_among_them = term == "short" and len(loads) > 1 and not any(load_case_of(row).term == "long" for row in rows)
    return {load for load in loads if (is_among_them or mentions_gravity(load)) and not shows_load_of(term, load)}


def tells_no_term(row: Row) -> bool:
    """Whether a row of an office's own list has forces, but neither a case nor a term. A target drift is ultimate."""
    cells = row.cells
    if not unsaid_of(row).is_foreign or cells.get("term") is not None or cells.get("target_drift") is not None:
        return False
    return not load_of(cells.get("case")) and any(cells.get(name) is not None for name in LOADS)
