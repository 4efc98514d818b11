"""An RC column at its ultimate strength: moment, shear, drift, and its rank."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from xlfuncs.checks import topics
from xlfuncs.checks.checklist import Checklist
from xlfuncs.checks.comparisons import ABSENT, NEVER, Check, Comparison, Quantity, any_fails, any_of, quantity
from xlfuncs.checks.concrete import working
from xlfuncs.checks.concrete.column import Column, against_moment, against_shear
from xlfuncs.checks.concrete.pushover import at_mu_by_definition
from xlfuncs.checks.concrete.shear_span import WHICH_MOMENT, shear_alone, takes_span
from xlfuncs.checks.concrete.sources import NOTIFICATION_594
from xlfuncs.core import Num, given, where
from xlfuncs.formulas.rc_member_rank import FD
from xlfuncs.formulas.rc_shear import UNCAPPED
from xlfuncs.formulas.strong_hoops import MAKER
from xlfuncs.text import Text

ON_DESIGN_SHEAR = 1.25
"""The factor on a shear from the analysis, where the column's own hinges do not bound it; Notification 594 of 2007."""

_SHEAR_FAILURE = Text("shear failure", "せん断破壊の防止")
MARGIN = Check(
    Text("Shear margin", "せん断余裕度"),
    _SHEAR_FAILURE,
    method=Text(
        "No shear failure with hinges at both ends: Qsu is at the shear span h/2, and n is the required margin.",
        "両端が曲げ降伏してもせん断破壊しないことを確認する。Qsu はせん断スパンを h/2 とした値、"
        "n は必要せん断余裕度である。",
    ),
    source=NOTIFICATION_594,
)
FACTORED_SHEAR = Check(
    Text("No shear failure", "せん断破壊の防止"),
    _SHEAR_FAILURE,
    "kN",
    method=Text(
        "No shear failure under {factor} times the shear given, with Qsu at the case's own shear span. "
        "It takes the place of the shear margin where it asks less.",
        "与えられたせん断力の {factor} 倍に対してせん断破壊しないことを確認する。Qsu はそのケースの"
        "せん断スパンによる。せん断余裕度より検定比が小さい場合に、これに代えて用いる。",
    ).fill(factor=ON_DESIGN_SHEAR),
    source=NOTIFICATION_594,
)
MOMENT = Check(
    Text("Moment", "曲げ"),
    topics.ULTIMATE_MOMENT,
    "kN·m",
    method=Text(
        "Mu is under the case's own axial force.",
        "Mu はそのケースの軸力に対する値とする。",
    ),
)
SHEAR = Check(
    Text("Shear", "せん断"),
    topics.ULTIMATE_SHEAR,
    "kN",
    method=Text(
        "Qsu is at the shear span M/Q on the design basis, and otherwise at h/2.",
        "Qsu のせん断スパンは、設計用では M/Q、論文式では h/2 とする。",
    ),
)
DRIFT = Check(Text("Drift", "変形性能"), Text("drift", "目標部材角"), "rad")
CHECKS_OF_QSU = (MARGIN, FACTORED_SHEAR, SHEAR)

_REQUIRED = Text("the required margin", "必要余裕度")
_FACTORED = Text("{factor} times the design shear", "設計用せん断力の {factor} 倍").fill(factor=ON_DESIGN_SHEAR)
_UNDER_QFU = Text(
    "shear passes on the shear that is given, but Qsu is under Qfu: with hinges at both ends it would fail in shear",
    "入力されたせん断力には満足しますが、Qsu が Qfu を下回るため、両端が曲げ降伏する場合はせん断破壊します",
)
_SHEAR_FIRST = Text(
    "Ru holds for a column that yields in flexure first, but Qsu is under Qfu",
    "Ru は曲げ降伏先行が前提ですが、Qsu が Qfu を下回っています",
)


class Ultimate(NamedTuple):
    mu: Num
    qfu: Num
    qsu_hinges: Num  # at the span h/2 of hinges at both ends
    qsu: Num  # against the shear that is given
    ru: Num
    comparisons: list[Comparison]


def check_ultimate(checklist: Checklist, column: Column, on: Num, span: Num) -> Ultimate:
    """The rows where `on` holds. A pushover's moment is left to the check of both axes."""
    has_h = on & ~checklist.lacks("h")
    arguments = _arguments(checklist, column.axial)
    mu, qfu = _flexure(checklist, column, on, has_h, arguments)
    qsu_hinges = checklist.calculate(column.formulas.qsu, has_h, **arguments)
    qsu = _at_its_span(checklist, column, has_h, span, qfu, qsu_hinges, arguments)
    ru, of_drift = _drift(checklist, column, has_h, arguments)
    asks_drift = any_of(comparison.on for comparison in of_drift)

    # A shear with no moment fails for certain only if it does at the shortest span too.
    at_span, at_best = (_shear(checklist, column, has_h, qfu, qsu_hinges, strength) for strength in (qsu, qsu_hinges))
    is_certain = ~shear_alone(checklist, column) | any_fails(at_best)
    checklist.ask(any_fails(at_span) & ~is_certain, WHICH_MOMENT)
    *no_shear_failure, of_shear = (comparison.certain_where(is_certain) for comparison in at_span)

    may_fail_in_shear = has_h & (qsu_hinges < qfu) & ~any_fails(no_shear_failure)
    checklist.note(may_fail_in_shear & asks_drift, "range", _SHEAR_FIRST)
    checklist.note(
        may_fail_in_shear & ~asks_drift & takes_span(checklist, column) & ~of_shear.fails, "info", _UNDER_QFU
    )
    of_moment = against_moment(checklist, column, MOMENT, quantity("Mu", mu))
    comparisons = [*no_shear_failure, of_moment.only_where(on & ~at_mu_by_definition(checklist)), of_shear, *of_drift]
    return Ultimate(mu, qfu, qsu_hinges, qsu, ru, comparisons)


def _arguments(checklist: Checklist, axial: Num) -> dict[str, Num]:
    """What the formulas take from the settings. A row's own choice overrides a setting."""
    values, settings = checklist.values, checklist.settings
    arguments = {"axial": axial, "fy": values["fy"] * settings["fy_factor"], "pt_on": settings["pt_on"]}
    for name in ("form", "capped", "concrete"):
        arguments[name] = where(checklist.given(name), values[name], settings[name])
    is_limited = (checklist.in_design & (arguments["capped"] != UNCAPPED)) | (settings["hoop_formula"] == MAKER)
    arguments["hoop_formula"] = where(is_limited, settings["hoop_formula"], ABSENT)
    return arguments


def _flexure(checklist: Checklist, column: Column, on: Num, has_h: Num, arguments: dict[str, Num]) -> tuple[Num, Num]:
    """Mu, and the shear at hinges at both ends. Design takes, for each, the safer of two formulas."""
    in_design = checklist.in_design
    plane = checklist.calculate(column.formulas.mu, on, **arguments)
    if column.formulas.mu_ag is None:
        return plane, checklist.calculate(working.shear_at_hinges, has_h, mu=plane)
    # Plane sections bound the result from the other side, so the notes on this formula cast no doubt on it.
    m_ag = checklist.calculate(column.formulas.mu_ag, on & in_design, doubts=NEVER, **arguments)
    lower = checklist.calculate(working.lower_moment, on & in_design, mu=plane, m_ag=m_ag)
    at_higher = checklist.calculate(working.shear_at_higher, has_h & in_design, mu=plane, m_ag=m_ag)
    at_plane = checklist.calculate(working.shear_at_hinges, has_h & ~in_design, mu=plane)
    return where(in_design, lower, plane), where(in_design, at_higher, at_plane)


def _drift(checklist: Checklist, column: Column, on: Num, arguments: dict[str, Num]) -> tuple[Num, list[Comparison]]:
    """Ru, and its comparison with the target, if the type has a formula for it."""
    if column.formulas.ru is None:
        return ABSENT, []
    is_asked = checklist.given("target_drift")
    can_inform = ~checklist.lacks("axial") & checklist.given("legs_across")
    ru = checklist.calculate(column.formulas.ru, on & (is_asked | can_inform), is_asked, **arguments)
    return ru, [checklist.against(DRIFT, quantity("Ru", ru), "target_drift").only_where(on)]


def _at_its_span(
    checklist: Checklist, column: Column, on: Num, span: Num, qfu: Num, qsu_hinges: Num, arguments: dict[str, Num]
) -> Num:
    """Qsu at the row's own span or, where it gives a shear alone, at the longest that its Mu allows."""
    is_alone = shear_alone(checklist, column)
    longest = checklist.calculate(working.longest_span, on & is_alone, qfu=qfu, shear=column.shear)
    span = where(is_alone, longest, span)
    is_longer = on & (2 * span > checklist.values["h"])
    at_span = checklist.calculate(column.formulas.qsu_at_span, is_longer, span=span, **arguments)
    return where(is_longer, at_span, qsu_hinges)


def _shear(checklist: Checklist, column: Column, on: Num, qfu: Num, qsu_hinges: Num, qsu: Num) -> list[Comparison]:
    """No shear failure in each of its two forms, and then the shear itself.

    The first form is the margin over the shear at the hinges. Design takes the second, on the shear that is given,
    where it asks less.
    """
    shear, has_axial = column.shear, on & ~checklist.lacks("axial")
    required = Quantity("n", _REQUIRED, checklist.settings["margin"])
    margin = Comparison(MARGIN, quantity("Qsu/Qfu", qsu_hinges / qfu), required, has_axial)
    symbol = f"{ON_DESIGN_SHEAR}·{column.symbols.shear}"
    demand = Quantity(symbol, _FACTORED, ON_DESIGN_SHEAR * shear, factors=(ON_DESIGN_SHEAR, shear))
    factored = Comparison(FACTORED_SHEAR, quantity("Qsu", qsu), demand, has_axial)
    by_shear = checklist.in_design & (shear > 0) & (factored.ratio < margin.ratio)
    of_shear = against_shear(checklist, column, SHEAR, quantity("Qsu", qsu)).only_where(on)
    return [margin.only_where(~by_shear), factored.only_where(by_shear), of_shear]


def rank_of(checklist: Checklist, column: Column, on: Num, ultimate: Ultimate) -> Num:
    """At the shear that is given, or else at Qfu. A column that may fail in shear is FD.

    In design, 2M/Q stands for the clear height, with the greater moment of the two ends.
    """
    shear, moment = column.shear, np.fmax(column.moment, checklist.context.partners.ends(column.moment))
    height = where(takes_span(checklist, column) & (moment > 0), 2000 * moment / shear, checklist.values["h"])
    at_mechanism = where(shear > 0, shear, ultimate.qfu)
    rank = checklist.calculate(column.formulas.rank, on & given(ultimate.qfu), h=height, shear=at_mechanism)
    may_fail_in_shear = any_fails(each for each in ultimate.comparisons if each.check in CHECKS_OF_QSU)
    return where(given(rank) & may_fail_in_shear, FD, rank)
