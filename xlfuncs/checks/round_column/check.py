"""The rules of `checks/concrete`, with the formulas of a circle, on the resultants of the forces along X and Y.

A force of the other direction that only may act with a row's is taken to. A failure that needs it is not certain.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from xlfuncs.checks.by_term import WorkingRatios, axial_force
from xlfuncs.checks.cautions import note_if_squat
from xlfuncs.checks.checklist import Checklist
from xlfuncs.checks.comparisons import ABSENT, NEVER, Quantity, resultant_of
from xlfuncs.checks.concrete import allowable, pushover, ultimate
from xlfuncs.checks.concrete.both_axes import IF_THE_SAME, IF_TOGETHER
from xlfuncs.checks.concrete.check import check_column
from xlfuncs.checks.concrete.column import Column, ColumnFormulas, ForceSymbols
from xlfuncs.checks.round_column import working
from xlfuncs.core import Formula, Num, given, minimum, where
from xlfuncs.formulas.rc_round_allowable import rc_round_ma, rc_round_na, rc_round_na_tension
from xlfuncs.formulas.rc_round_flexure import rc_round_mu
from xlfuncs.formulas.rc_round_shear import rc_round_qsu
from xlfuncs.text import Text

_FORMULAS = ColumnFormulas(
    na=rc_round_na,
    na_tension=rc_round_na_tension,
    ma=rc_round_ma,
    qa=working.round_allowable_shear,
    bond=working.round_bond_shear,
    mu=rc_round_mu,
    qsu=rc_round_qsu,
    qsu_at_span=working.round_strength_at_span,
    rank=working.round_member_rank,
    detailing=working.round_least_detailing,
)
_CHECKS_OF_MOMENT = (allowable.MOMENT, ultimate.MOMENT, pushover.AT_HINGES)
_SYMBOLS = ForceSymbols("Mr", "Qr", "QDr")  # Md and Qd stay those of the row's own forces
_MOMENT_RATIO = Text("the ratio of the resultant moment", "合成曲げの検定比")
_NO_DRIFT = Text(
    "the target drift cannot be checked: no formula gives the drift capacity of a round column",
    "円形柱には限界部材角の算定式がないため、目標部材角は検定できません",
)


class _Resultant(NamedTuple):
    value: Num
    sure_share: Num  # of the value, that which is known to act at once


def check_circle(checklist: Checklist) -> None:
    moment = _resultant(checklist, working.resultant_moment, abs(checklist.values["moment"]))
    shear = _resultant(checklist, working.resultant_shear, abs(checklist.values["shear"]))

    def design_shear(own: Num) -> Num:
        of_each_row = where(checklist.given("shear"), own, ABSENT)
        return _with_other_direction(checklist, working.resultant_design_shear, of_each_row)

    forces = axial_force(checklist), moment.value, shear.value
    check_column(checklist, Column(_FORMULAS, *forces, _check_pushover, design_shear, _SYMBOLS))
    _doubt_unsure_failures(checklist, moment, shear)
    checklist.results |= {"resultant_moment": moment.value, "resultant_shear": shear.value}
    checklist.note(checklist.given("target_drift"), "assumed", _NO_DRIFT)
    note_if_squat(checklist, depth="dia")


def _with_other_direction(checklist: Checklist, resultant: Formula, own: Num) -> Num:
    other = checklist.context.partners.any(own)
    has_both = given(own) & (other > 0)
    return where(has_both, checklist.calculate(resultant, has_both, own=own, other=other), own)


def _resultant(checklist: Checklist, formula: Formula, own: Num) -> _Resultant:
    """The forces of one named case act together. Without a case they may be two envelopes."""
    value, other = _with_other_direction(checklist, formula, own), checklist.context.partners.sure(own)
    sure = where(given(checklist.context.case_term) & (other > 0), resultant_of(own, other), own)
    return _Resultant(value, where(sure < value, sure / value, 1.0))


def _check_pushover(checklist: Checklist, ratio: Num, by_term: WorkingRatios) -> Num:
    """Any other row's moment has been compared already, being the resultant."""
    pushover.check_at_hinges(checklist, Quantity("Mr/Mu", _MOMENT_RATIO, ratio))
    return ratio


def _doubt_unsure_failures(checklist: Checklist, moment: _Resultant, shear: _Resultant) -> None:
    """A ratio falls no faster than its forces do. That of a shear depends on the moment too, through the span."""
    of_shear = where(shear.value > 0, minimum(moment.sure_share, shear.sure_share), 1.0)
    is_in_doubt = NEVER
    for place, comparison in enumerate(checklist.comparisons):
        if comparison.check is not allowable.AXIAL:
            share = moment.sure_share if comparison.check in _CHECKS_OF_MOMENT else of_shear
            may_pass = np.logical_and(share < 1, comparison.ratio * share <= 1)
            checklist.comparisons[place] = comparison.certain_where(~may_pass)
            is_in_doubt = is_in_doubt | (comparison.fails & may_pass)
    is_named = given(checklist.context.case_term)
    checklist.note(is_in_doubt & ~is_named, "assumed", IF_TOGETHER)
    checklist.note(is_in_doubt & is_named, "assumed", IF_THE_SAME)
