"""The arithmetic that a rectangular column's check adds to the formulas. Written as they are, it prints as they do."""

from xlfuncs.checks.bar_gaps import note_crowding
from xlfuncs.checks.concrete.working import (
    AT_SPAN,
    DETAILING_LIMITS,
    MAKERS_FORMULA,
    RANK_HEIGHT,
    EndSpacing,
    RankHeight,
    ShearSpan,
    detailing,
    note_breaches,
    ratio_for_alpha,
)
from xlfuncs.core import Example, Num, given, minimum, step, where
from xlfuncs.core.run import worded
from xlfuncs.formulas import rc_allowable, rc_bond, rc_member_rank, rc_section, rc_shear
from xlfuncs.formulas.quantities import Axial, Depth, Fc, Fwy, Height, Shear, Spacing, Width
from xlfuncs.formulas.rc_allowable import Purpose, Term, rc_qa
from xlfuncs.formulas.rc_member_rank import RANKS, rc_rank
from xlfuncs.formulas.rc_section import Bar, BarsB, BarsD, Dt, Dt2, Hoop, LegsAlong, layout
from xlfuncs.formulas.strong_hoops import HoopFormula, HoopGrade
from xlfuncs.text import Text


@rc_allowable.shear_formula(
    rc_qa.title, "kN", Example((500, 700, 21, "D25", 4, 4, 60, "D13", 2, 100, 295, "long"), 196), caution=MAKERS_FORMULA
)
def allowable_shear(
    b: Width,
    depth: Depth,
    fc: Fc,
    bar: Bar,
    bars_b: BarsB,
    bars_d: BarsD,
    dt: Dt,
    hoop: Hoop,
    legs_along: LegsAlong,
    spacing: Spacing,
    fwy: HoopGrade,
    term: Term,
    dt2: Dt2 = None,
    span: ShearSpan = None,
    purpose: Purpose = "safety",
    hoop_formula: HoopFormula = "plain",
) -> Num:
    bars = layout(b, depth, bar, bars_b, bars_d, dt, dt2)
    rc_section.hoops_fit(bar, dt, hoop, spacing)
    span_ratio = ratio_for_alpha(span, depth - bars.centroid, term, purpose)
    aw = legs_along * hoop.area
    return rc_qa.body(b, depth, fc, bars.centroid, aw, spacing, fwy, term, span_ratio, purpose, hoop_formula)


@rc_bond.formula(rc_bond.rc_qa_bond.title, "kN", Example((950, 950, 30, "D25", 7, 7, 80, "short"), 1630.5975))
def bond_shear(
    b: Width, depth: Depth, fc: Fc, bar: Bar, bars_b: BarsB, bars_d: BarsD, dt: Dt, term: Term, dt2: Dt2 = None
) -> Num:
    bars = layout(b, depth, bar, bars_b, bars_d, dt, dt2)
    named = 2 * bar.perimeter + bars_b.perimeter
    by_sizes = worded(given(bars_b.perimeter), *rc_section.BY_SIZES)
    perimeter = step("ψ", where(by_sizes, named, bars_b.number * bar.perimeter), "mm")
    return rc_bond.rc_qa_bond.body(depth, fc, perimeter, bars.centroid, term)


@rc_shear.formula(
    AT_SPAN,
    "kN",
    Example((300, 400, 600, 2142, 35.7, "D19", 4, 5, 38, "D10", 4, 60, 552, "min", True), 497.6272),
    record=rc_shear.rc_qsu.record,
)
def strength_at_span(
    b: Width,
    depth: Depth,
    span: ShearSpan,
    axial: Axial,
    fc: Fc,
    bar: Bar,
    bars_b: BarsB,
    bars_d: BarsD,
    dt: Dt,
    hoop: Hoop,
    legs_along: LegsAlong,
    spacing: Spacing,
    fwy: Fwy,
    form: rc_shear.Form = "mean",
    capped: rc_shear.Capped = False,
    dt2: Dt2 = None,
    pt_on: rc_shear.PtOn = "d",
    hoop_formula: HoopFormula = None,
) -> Num:
    """Unlike a height, a span may be of any length: a small shear makes it very long."""
    section = fc, bar, bars_b, bars_d, dt, hoop, legs_along, spacing, fwy
    return rc_shear.rc_qsu_bars.body(b, depth, 2 * span, axial, *section, form, capped, dt2, pt_on, hoop_formula)


@rc_member_rank.formula(
    rc_rank.title,
    "",
    Example((1100, 1100, 3000, 1708.1, 30, "D25", 10, 10, 80, 1202.3), "FA"),
    labels=RANKS,
    limits=rc_rank.limits,
    caution=RANK_HEIGHT,
)
def member_rank(
    b: Width,
    depth: Depth,
    h: RankHeight,
    axial: Axial,
    fc: Fc,
    bar: Bar,
    bars_b: BarsB,
    bars_d: BarsD,
    dt: Dt,
    shear: Shear,
    dt2: Dt2 = None,
) -> Num:
    bars = layout(b, depth, bar, bars_b, bars_d, dt, dt2)
    return rc_rank.body(b, depth, h, axial, fc, bars.at, bars.centroid, shear)


@detailing(
    Text("Least detailing and axial ratio", "構造規定と軸力比"),
    "",
    Example((500, 500, 2500, 1500, 30, "D25", 3, 3, 60, "D13", 2, 100), 0.2),
    signed=True,
    limits=DETAILING_LIMITS,
)
def least_detailing(
    b: Width,
    depth: Depth,
    h: Height,
    axial: Axial,
    fc: Fc,
    bar: Bar,
    bars_b: BarsB,
    bars_d: BarsD,
    dt: Dt,
    hoop: Hoop,
    legs_along: LegsAlong,
    spacing: Spacing,
    dt2: Dt2 = None,
    end_spacing: EndSpacing = None,
) -> Num:
    bars = layout(b, depth, bar, bars_b, bars_d, dt, dt2)
    pitch = minimum((b - 2 * dt) / (bars_b.number - 1), (depth - 2 * dt) / (bars_d.number - 1))
    note_crowding(pitch, bar.diameter)
    return note_breaches(
        b * depth, b, minimum(b, depth), h, axial, fc, bar, bars.ag, hoop, legs_along, spacing, end_spacing
    )
