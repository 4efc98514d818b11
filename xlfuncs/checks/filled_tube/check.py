"""A filled tube under long-term, short-term or ultimate forces."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from xlfuncs.checks import by_term
from xlfuncs.checks.by_term import RowTerms, WorkingRatios, against_axial, axial_force
from xlfuncs.checks.checklist import Checklist
from xlfuncs.checks.comparisons import ABSENT, NEVER, Check, Comparison, Quantity, quantity, resultant_of
from xlfuncs.checks.concrete.pushover import at_mu_by_definition
from xlfuncs.checks.filled_tube import working
from xlfuncs.checks.filled_tube.described import (
    AXIAL,
    BUCKLING,
    MOMENT,
    SHEAR,
    ULTIMATE_AXIAL,
    ULTIMATE_MOMENT,
    YIELD_SHEAR,
)
from xlfuncs.checks.moment_ratios import added, check_both_axes, resultant
from xlfuncs.core import Num, given, where
from xlfuncs.formulas.quantities import ROUND
from xlfuncs.formulas.rc_allowable import SHORT
from xlfuncs.formulas.tube_allowable import cft_ma, cft_qa
from xlfuncs.formulas.tube_ultimate import SHORT_UP_TO, cft_mu, cft_nu
from xlfuncs.text import Text

DESIGN_FC_FACTOR = 0.85
"""Large square tubes tested at 0.94 of CFT_NU, and at 1.03 with this factor on their concrete."""


# It ends the line on what is checked, which is all that a list has room for.
_LIMITS = Text(
    "the limits of Notification 464; these and the strengths rest on one open program",
    "告示464号の構造規定。耐力式と構造規定は公開プログラム 1 件のみによる",
)
_BOTH_MOMENTS = Text("the design moment, about both axes", "設計用曲げモーメント（二軸を合成）")
_NO_LENGTH = Text(
    "no buckling length is given, so the capacities are those of a short column; add 座屈長さ (length), "
    "which is not the clear height",
    "座屈長さがないため、短柱の耐力を示しています。座屈長さ（内法高さとは別の値）を入力してください",
)
_SQUAT = Text(
    "the buckling length is less than twice the tube's size: check its unit",
    "座屈長さが鋼管の外径の 2 倍未満です。単位を確認してください",
)
_MAY_BUCKLE = Text(
    "the section passes, but not our estimate with buckling: check it as a member by the CFT recommendations",
    "断面の検定は満足しますが、座屈を見込んだ推定値を超えます。CFT指針により部材として検討してください",
)
_PAST_YIELD = Text(
    "the shear is past the tube's yield, and the ultimate shear strength with the core is not calculated",
    "せん断力が鋼管の降伏せん断力を超えています。充填コンクリートを含むせん断終局耐力は計算していません",
)
_SHEARS_TOGETHER = Text(
    "if Qx and Qy act together their resultant is {resultant}, over QA = {capacity}: check it as one shear",
    "Qx・Qy が同時に作用すると合成値は {resultant} となり、QA = {capacity} を超えます。合成して検定してください",
)


class Strengths(NamedTuple):
    """Under one term. `moment` is NaN past the axial strength."""

    axial: Num
    moment: Num
    shear: Num
    comparisons: list[Comparison]


def check_tube(checklist: Checklist) -> None:
    values, terms = checklist.values, RowTerms(checklist)
    is_working = terms.is_working

    ultimate = _ultimate(checklist, terms.gets_ultimate, ~is_working)
    allowable = _allowable(checklist, terms.gets_allowable, terms.of_allowable)
    if_short = _allowable(checklist, terms.is_unclear, np.float64(SHORT))
    by_term.compare_by_term(checklist, ultimate.comparisons, allowable.comparisons, if_short.comparisons)

    moment = abs(values["moment"])
    own_ratio = _ratio(moment, where(is_working, allowable.moment, ultimate.moment))
    at_work = by_term.working_ratios(checklist, _ratio(moment, allowable.moment), _ratio(moment, if_short.moment))
    moment_ratio = _both_moments(checklist, own_ratio, at_work)
    _both_shears(checklist, where(terms.gets_allowable, allowable.shear, ultimate.shear))
    _buckling_at_work(checklist, allowable.moment)

    checklist.cover(_LIMITS)
    checklist.calculate(working.legal_limits)
    checklist.results |= {
        "term": terms.shown,
        "na": where(is_working, allowable.axial, ABSENT),
        "ma": where(is_working, allowable.moment, ABSENT),
        "qa": where(is_working, allowable.shear, ultimate.shear),
        "nu": ultimate.axial,
        "mu": ultimate.moment,
        "moment_ratio": moment_ratio,
        "resultant_moment": _resultant_moment(checklist, moment),
    }
    by_term.note_term_and_axial(checklist)
    checklist.note(~checklist.given("length"), "assumed", _NO_LENGTH)
    checklist.note(values["length"] < 2 * values["tube_d"], "unit", _SQUAT)


def _ratio(moment: Num, capacity: Num) -> Num:
    """NaN where no capacity is left: the moment's own check then fails."""
    return where(capacity > 0, moment / capacity, ABSENT)


def _against_moment(checklist: Checklist, check: Check, symbol: str, capacity: Num) -> Comparison:
    comparison = checklist.against(check, quantity(symbol, capacity), "moment")
    return comparison.only_where(given(capacity)).rated_where(capacity > 0)


def _ultimate(checklist: Checklist, on: Num, with_shear: Num) -> Strengths:
    """Without a length the column is taken as short, so that a failure stands at any length.

    No source gives an ultimate shear. The tube's yield shear is a lower bound, so a row past it is in doubt.
    """
    values, axial = checklist.values, axial_force(checklist)
    arguments = {
        "length": where(checklist.given("length"), values["length"], SHORT_UP_TO * values["tube_d"]),
        "fc_factor": where(checklist.in_design, np.float64(DESIGN_FC_FACTOR), np.float64(1)),
    }
    compression = checklist.calculate(cft_nu, on & (axial >= 0), **arguments)
    nu = where(axial < 0, checklist.calculate(working.tensile_strength, on & (axial < 0)), compression)
    mu = checklist.calculate(cft_mu, on & (abs(axial) <= nu), axial=axial, **arguments)
    at_yield = checklist.calculate(cft_qa, with_shear, term=np.float64(SHORT))

    of_axial = against_axial(checklist, ULTIMATE_AXIAL, quantity("Nu", nu), on)
    is_left_to_both_axes = at_mu_by_definition(checklist) & (mu > 0)
    of_moment = _against_moment(checklist, ULTIMATE_MOMENT, "Mu", mu).only_where(~is_left_to_both_axes)
    of_shear = checklist.against(YIELD_SHEAR, quantity("QA", at_yield), "shear").only_where(with_shear)
    checklist.note(of_shear.fails, "assumed", _PAST_YIELD)
    return Strengths(nu, mu, at_yield, [of_axial, of_moment, of_shear.certain_where(NEVER)])


def _allowable(checklist: Checklist, on: Num, term: Num) -> Strengths:
    axial = axial_force(checklist)
    na = checklist.calculate(working.allowable_axial, on, axial=axial, term=term)
    ma = checklist.calculate(cft_ma, on & (abs(axial) <= na), axial=axial, term=term)
    qa = checklist.calculate(cft_qa, on, term=term)
    comparisons = [
        against_axial(checklist, AXIAL, quantity("NA", na), on),
        _against_moment(checklist, MOMENT, "MA", ma),
        checklist.against(SHEAR, quantity("QA", qa), "shear").only_where(on),
    ]
    return Strengths(na, ma, qa, comparisons)


def _both_moments(checklist: Checklist, ratio: Num, at_work: WorkingRatios) -> Num:
    """Returns the ratio about both axes: the resultant on a round tube, and the sum on a square one."""
    is_round = checklist.values["shape"] == ROUND

    def of_shape(has_shape: Num, combined: Callable[[Num, Num, bool], Quantity]) -> Num:
        own, *on_each_term = (where(has_shape, each, ABSENT) for each in (ratio, *at_work))
        return check_both_axes(checklist, own, WorkingRatios(*on_each_term), combined)

    return where(is_round, of_shape(is_round, resultant), of_shape(~is_round, added))


def _resultant_moment(checklist: Checklist, own: Num) -> Num:
    """NaN on a square tube."""
    other = checklist.context.partners.sure(own)
    return where(checklist.values["shape"] == ROUND, where(given(other), resultant_of(own, other), own), ABSENT)


def _both_shears(checklist: Checklist, capacity: Num) -> None:
    """A square tube has a pair of webs for each direction, but a round one has one wall for both."""
    shear = abs(checklist.values["shear"])
    together = resultant_of(shear, checklist.context.partners.any(shear))
    only_together = (checklist.values["shape"] == ROUND) & (together > capacity) & ~(shear > capacity)
    checklist.note(only_together, "assumed", _SHEARS_TOGETHER, resultant=together, capacity=capacity)


def _buckling_at_work(checklist: Checklist, ma: Num) -> None:
    """No source covers it, so a row that fails our own estimate is in doubt, and no more."""
    values = checklist.values
    on = given(ma) & (values["axial"] > 0) & (values["length"] > SHORT_UP_TO * values["tube_d"])
    capacity = checklist.calculate(working.moment_with_buckling, on, ma=ma)
    own = where(checklist.given("moment"), abs(values["moment"]), 0.0)
    other = checklist.context.partners.any(abs(values["moment"]))
    together = where(values["shape"] == ROUND, resultant_of(own, other), own + other)
    demand = where(given(other), together, own)
    comparison = Comparison(BUCKLING, quantity("MAb", capacity), Quantity("Mxy", _BOTH_MOMENTS, demand), on)
    comparison = comparison.only_where(~checklist.failed)
    checklist.compare(comparison.as_a_possibility())
    checklist.note(comparison.fails & ~(demand > ma), "assumed", _MAY_BUCKLE)
