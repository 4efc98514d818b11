"""Shear and bond of an RC column under long- or short-term forces."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from xlfuncs.checks import topics
from xlfuncs.checks.checklist import Checklist
from xlfuncs.checks.comparisons import ABSENT, Check, Comparison, Quantity, quantity
from xlfuncs.checks.concrete import working
from xlfuncs.checks.concrete.column import Column, against_shear
from xlfuncs.checks.concrete.shear_span import WHICH_MOMENT, shear_alone
from xlfuncs.checks.concrete.sources import rc_standard
from xlfuncs.checks.notes import Question
from xlfuncs.checks.settings import AMPLIFY, DAMAGE, SAFETY, UNSTATED
from xlfuncs.checks.terms import row_term
from xlfuncs.checks.ways import in_every_way
from xlfuncs.core import Num, given, where
from xlfuncs.formulas.rc_allowable import FOR_DAMAGE, FOR_SAFETY, LONG, SHORT
from xlfuncs.formulas.rc_bond import ROUND_BARS
from xlfuncs.text import Text

LEAST_DEFORMED_GRADE = 295  # N/mm²; under it a bar is SR235, and round

SHEAR = Check(
    Text("Shear", "せん断"),
    topics.ALLOWABLE_SHEAR,
    "kN",
    method=Text(
        "The shear as given, with no further factor. A short-term one checked so is the design shear QD.",
        "与えられたせん断力を割り増さずに検定する。短期に適用する場合は、設計用せん断力 QD とみなす。",
    ),
    source=rc_standard(15),
)
AMPLIFIED = Check(
    Text("Shear, for safety", "せん断（安全性確保）"),
    topics.ALLOWABLE_SHEAR,
    "kN",
    method=Text(
        "The shear given is QL + QE. Its seismic part is amplified to give QD, which is not capped by the "
        "shear at flexural yield.",
        "与えられたせん断力を QL + QE とし、地震時の分を割り増して QD とする。曲げ降伏時のせん断力による"
        "頭打ちは考慮しない。",
    ),
    source=rc_standard(15),
)
DAMAGE_CONTROL = Check(
    Text("Shear, for damage control", "せん断（損傷制御）"),
    topics.ALLOWABLE_SHEAR,
    "kN",
    method=Text(
        "The shear given is QL + QE, and is held against QAS with no factor.",
        "与えられたせん断力を QL + QE とし、割り増さずに損傷制御のための許容せん断力 QAS と比較する。",
    ),
    source=rc_standard(15),
)
BOND = Check(
    Text("Bond", "付着"),
    topics.BOND,
    "kN",
    in_design_only=True,
    method=Text(
        "The bond stress Q/(ψ·j) under the shear as given may not pass fa. QAb is the shear that reaches it.",
        "与えられたせん断力による付着応力度 Q/(ψ·j) が fa 以下であることを、せん断力 QAb に換算して検定する。",
    ),
    source=rc_standard(16),
)
CHECKS_OF_QA = (SHEAR, AMPLIFIED, DAMAGE_CONTROL)

WHICH_SHEAR = Question(
    Text(
        "is the short-term Q the design shear QD (safety), or QL + QE (amplify, or damage)? Say so with --short-shear, "
        "or the setting Short-term shear",
        "短期の Q は設計用せん断力 QD（safety）ですか、QL + QE（amplify または damage）ですか。"
        "--short-shear か計算条件「短期せん断力の扱い」で指定してください",
    )
)
_QD = Text("the amplified shear", "割増し後のせん断力")
_BOND_ON_QD = Text(
    "bond fails on QD, but is checked on QL + QE, which the list does not give",
    "付着は QD では満足しません。検定に用いる QL + QE は入力されていません",
)
_WHOLE_SHEAR = Text(
    "the member has no long-term shear in this direction, so QD is {factor} times the whole shear",
    "この方向の長期せん断力がないため、せん断力の全体を {factor} 倍して QD としました",
)


class WorkingShear(NamedTuple):
    """`qa` and `qd` are those of the way in which the row does worst. `qd` is NaN unless that amplifies the shear."""

    qa: Num
    qd: Num
    bond_ratio: Num
    comparisons: list[Comparison]


def check_shear(checklist: Checklist, column: Column, on: Num, term: Num, span: Num) -> WorkingShear:
    """A short-term shear is read as the setting says or, where that is not stated, in all three ways."""
    reading, is_short = checklist.settings["short_shear"], on & (term == SHORT)
    is_open = is_short & (reading == UNSTATED)
    as_given = (on & (term == LONG)) | is_open | (is_short & (reading == SAFETY))
    to_amplify = is_open | (is_short & (reading == AMPLIFY))
    for_damage = is_open | (is_short & (reading == DAMAGE))

    qa = _capacity(checklist, column, as_given | to_amplify, term, span, FOR_SAFETY)
    qas = _capacity(checklist, column, for_damage, term, span, FOR_DAMAGE)
    qd = column.design_shear(_amplified(checklist, to_amplify & checklist.given("shear")))
    plain = against_shear(checklist, column, SHEAR, quantity("QA", qa)).only_where(as_given)
    amplified = Comparison(AMPLIFIED, quantity("QA", qa), Quantity(column.symbols.amplified, _QD, qd), given(qd))
    damage = against_shear(checklist, column, DAMAGE_CONTROL, quantity("QAS", qas)).only_where(for_damage)

    is_certain = _fails_at_any_span(checklist, column, (plain.fails & (term == LONG)) | damage.fails, term)
    ways = [[plain.certain_where(is_certain | is_short)], [amplified], [damage.certain_where(is_certain)]]
    comparisons = in_every_way(checklist, WHICH_SHEAR, is_open, ways)
    bond = _bond(checklist, column, on & checklist.in_design & checklist.given("shear"), term)

    by_damage = for_damage & (~is_open | ((damage.ratio > amplified.ratio) & (damage.ratio > plain.ratio)))
    by_qd = ~by_damage & (~is_open | (amplified.ratio >= plain.ratio))
    return WorkingShear(where(by_damage, qas, qa), where(by_qd, qd, ABSENT), bond.ratio, [*comparisons, bond])


def _capacity(checklist: Checklist, column: Column, on: Num, term: Num, span: Num, purpose: int) -> Num:
    """Without a span, α is 1, as it is at any span of three effective depths or more."""
    options = {"purpose": np.float64(purpose), "hoop_formula": checklist.settings["hoop_formula"]}
    return checklist.calculate(column.formulas.qa, on, term=term, span=span, **options)


def _fails_at_any_span(checklist: Checklist, column: Column, fails: Num, term: Num) -> Num:
    """Where a failure of a QA that depends on α stands. A shear with no moment may pass at the shortest span, h/2."""
    may_pass = fails & shear_alone(checklist, column)
    at_best = _capacity(checklist, column, may_pass, term, checklist.values["h"] / 2, FOR_DAMAGE)
    passes = may_pass & (at_best >= column.shear)
    checklist.ask(passes, WHICH_MOMENT)
    return ~passes


def _amplified(checklist: Checklist, on: Num) -> Num:
    """QD. Of several long-term shears, it takes the one furthest against this row's, but none of a refused row."""
    shear, factor = checklist.values["shear"], checklist.settings["shear_factor"]
    long_term = where((row_term(checklist) == LONG) & ~checklist.errored, shear, ABSENT)
    alongside = checklist.context.partners.alongside
    greatest, least = alongside(long_term), -alongside(-long_term)
    furthest = where(factor * shear < (factor - 1) * (greatest + least) / 2, greatest, least)
    checklist.note(on & ~given(furthest) & (abs(shear) > 0), "info", _WHOLE_SHEAR, factor=factor)
    ql = where(given(furthest), furthest, 0.0)
    return checklist.calculate(working.amplified_shear, on, long_shear=ql, shear_factor=factor)


def _bond(checklist: Checklist, column: Column, on: Num, term: Num) -> Comparison:
    """Bond is on QL + QE. A shear that is or may be QD is up to n times that, so a failure within n is not certain."""
    is_deformed = (checklist.values["bar"].perimeter > 0) & (checklist.values["fy"] >= LEAST_DEFORMED_GRADE)
    checklist.note(on & ~is_deformed, "range", ROUND_BARS)
    capacity = checklist.calculate(column.formulas.bond, on & is_deformed, term=term)
    bond = against_shear(checklist, column, BOND, quantity("QAb", capacity)).only_where(on & is_deformed)
    reading = checklist.settings["short_shear"]
    may_pass = bond.fails & (term == SHORT) & (bond.ratio <= checklist.settings["shear_factor"])
    checklist.ask(may_pass & (reading == UNSTATED), WHICH_SHEAR)
    checklist.note(may_pass & (reading == SAFETY), "assumed", _BOND_ON_QD)
    return bond.certain_where(~may_pass | (reading == AMPLIFY) | (reading == DAMAGE))
