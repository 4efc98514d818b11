"""The arithmetic that a round column's check adds to the formulas. Written as they are, it prints as they do."""

from typing import Annotated

from xlfuncs.checks.bar_gaps import note_crowding
from xlfuncs.checks.comparisons import resultant_of
from xlfuncs.checks.concrete.working import (
    AT_SPAN,
    DETAILING_LIMITS,
    RANK_HEIGHT,
    EndSpacing,
    RankHeight,
    ShearSpan,
    detailing,
    note_breaches,
    ratio_for_alpha,
)
from xlfuncs.core import PI, Example, Family, Num, Number, sqrt, step
from xlfuncs.formulas import rc_bond, rc_member_rank, rc_round_shear, rc_section
from xlfuncs.formulas.quantities import Axial, Fc, Fwy, Height, Spacing
from xlfuncs.formulas.rc_allowable import Purpose, Term
from xlfuncs.formulas.rc_member_rank import RANKS, rc_rank
from xlfuncs.formulas.rc_round_section import AllBars, Dia, bar_pitch, steel_area
from xlfuncs.formulas.rc_round_shear import FACES, LEGS, rc_round_qa, rc_round_qsu, square_side
from xlfuncs.formulas.rc_section import Bar, Dt, Hoop
from xlfuncs.formulas.rc_shear import Capped, Form, PtOn
from xlfuncs.formulas.strong_hoops import HoopFormula, HoopGrade
from xlfuncs.text import Text

_OUR_OWN = Text(
    "No source covers round columns: taking the rule of a rectangle on this square is our own choice.",
    "円形柱についての出典はなく、長方形柱の規定をこの正方形に準用するのは本プログラム独自の扱いである。",
)


def _on_the_square(family: Family, subject: Text, **legend: Text) -> Family:
    source = Text("{source}, on the square of equal area", "{source}（等断面積の正方形に置換）").fill(
        source=family.source
    )
    return Family(
        subject, source, {**rc_section.LEGEND, **family.legend, **rc_round_shear.LEGEND, **legend}, False, _OUR_OWN
    )


_bond = _on_the_square(rc_bond.formula, rc_round_shear.allowable.subject)
_rank = _on_the_square(
    rc_member_rank.formula,
    Text("Round RC columns: member rank", "RC円形柱の部材種別"),
    he=Text("Height that gives the square the column's own h0/D", "h0/D を柱径で評価するための換算高さ"),
)
_MOMENT = Text("Resultant moment", "合成曲げモーメント")
_SHEAR = Text("Resultant shear", "合成せん断力")
_AMPLIFIED = Text("Resultant design shear", "合成した短期設計用せん断力")
_resultants = Family(
    Text("Round RC columns: design forces", "RC円形柱の設計用応力"),
    Text("The resultant of the forces along X and Y", "X・Y 方向の応力の合成"),
    {"Mr": _MOMENT, "Qr": _SHEAR, "QDr": _AMPLIFIED},
    predicts=False,
)
_OWN, _OTHER = Text("In this direction", "加力方向の値"), Text("In the other direction", "直交方向の値")
OwnMoment = Annotated[Num, Number("M1", _OWN, "kN·m", low=0)]
OtherMoment = Annotated[Num, Number("M2", _OTHER, "kN·m", low=0)]
OwnShear = Annotated[Num, Number("Q1", _OWN, "kN", low=0)]
OtherShear = Annotated[Num, Number("Q2", _OTHER, "kN", low=0)]
ResultantShear = Annotated[Num, Number("Qr", _SHEAR, "kN", low=0)]


@_resultants(_MOMENT, "kN·m", Example((300, 400), 500))
def resultant_moment(own: OwnMoment, other: OtherMoment) -> Num:
    return step("Mr", resultant_of(own, other), "kN·m")


@_resultants(_SHEAR, "kN", Example((300, 400), 500))
def resultant_shear(own: OwnShear, other: OtherShear) -> Num:
    return step("Qr", resultant_of(own, other), "kN")


@_resultants(_AMPLIFIED, "kN", Example((300, 400), 500))
def resultant_design_shear(own: OwnShear, other: OtherShear) -> Num:
    return step("QDr", resultant_of(own, other), "kN")


@rc_round_shear.allowable(rc_round_qa.title, "kN", Example((800, 30, "D25", 70, "D13", 100, 295, "short"), 561.769))
def round_allowable_shear(
    dia: Dia,
    fc: Fc,
    bar: Bar,
    dt: Dt,
    hoop: Hoop,
    spacing: Spacing,
    fwy: HoopGrade,
    term: Term,
    span: ShearSpan = None,
    purpose: Purpose = "safety",
    hoop_formula: HoopFormula = "plain",
) -> Num:
    rc_section.hoops_fit(bar, dt, hoop, spacing)
    span_ratio = ratio_for_alpha(span, sqrt(PI) * dia / 2 - dt, term, purpose)
    return rc_round_qa.body(dia, fc, dt, hoop, spacing, fwy, term, span_ratio, purpose, hoop_formula)


@_bond(rc_bond.rc_qa_bond.title, "kN", Example((800, 30, "D25", 16, 70, "short"), 684.35))
def round_bond_shear(dia: Dia, fc: Fc, bar: Bar, bars: AllBars, dt: Dt, term: Term) -> Num:
    perimeter = step("ψ", bars.number * bar.perimeter / FACES, "mm")
    return rc_bond.rc_qa_bond.body(square_side(dia), fc, perimeter, dt, term)


@rc_round_shear.ultimate(
    AT_SPAN,
    "kN",
    Example((800, 1400, 2000, 30, "D25", 16, 70, "D13", 100, 295), 969.008),
    record=rc_round_qsu.record,
)
def round_strength_at_span(
    dia: Dia,
    span: ShearSpan,
    axial: Axial,
    fc: Fc,
    bar: Bar,
    bars: AllBars,
    dt: Dt,
    hoop: Hoop,
    spacing: Spacing,
    fwy: Fwy,
    form: Form = "mean",
    capped: Capped = False,
    pt_on: PtOn = "d",
    hoop_formula: HoopFormula = None,
) -> Num:
    section = fc, bar, bars, dt, hoop, spacing, fwy
    return rc_round_qsu.body(dia, 2 * span, axial, *section, form, capped, pt_on, hoop_formula)


@_rank(
    Text("Rank of a round RC column (FA to FD)", "RC円形柱の部材種別（FA～FD）"),
    "",
    Example((800, 2800, 2000, 30, "D25", 16, 70, 700), "FA"),
    labels=RANKS,
    caution=RANK_HEIGHT,
    limits=rc_rank.limits,
)
def round_member_rank(
    dia: Dia, h: RankHeight, axial: Axial, fc: Fc, bar: Bar, bars: AllBars, dt: Dt, shear: ResultantShear
) -> Num:
    """The square is less deep than the column, and would make it seem more slender."""
    side, at = square_side(dia), step("at", steel_area(dia, bar, bars, dt) / FACES, "mm²")
    return rc_rank.body(side, side, step("he", h * side / dia, "mm"), axial, fc, at, dt, shear)


@detailing(
    Text("Least detailing and axial ratio of a round RC column", "RC円形柱の構造規定と軸力比"),
    "",
    Example((800, 2800, 2000, 30, "D25", 16, 70, "D13", 100), 0.132629),
    signed=True,
    limits=DETAILING_LIMITS,
)
def round_least_detailing(
    dia: Dia,
    h: Height,
    axial: Axial,
    fc: Fc,
    bar: Bar,
    bars: AllBars,
    dt: Dt,
    hoop: Hoop,
    spacing: Spacing,
    end_spacing: EndSpacing = None,
) -> Num:
    """Article 77 takes the hoop ratio on a section through the column's axis, which is as wide as the diameter."""
    ag = steel_area(dia, bar, bars, dt)
    note_crowding(bar_pitch(dia, bars, dt), bar.diameter)
    return note_breaches(PI * dia**2 / 4, dia, dia, h, axial, fc, bar, ag, hoop, LEGS, spacing, end_spacing)
