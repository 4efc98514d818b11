"""The arithmetic that the rules add to the formulas. Written as they are, it prints as they do."""

import math
from typing import Annotated

from xlfuncs.checks import article77, bar_gaps
from xlfuncs.checks.settings import KINDS
from xlfuncs.core import Example, Family, Num, Number, given, maximum, minimum, note, step, when
from xlfuncs.formulas import rc_section
from xlfuncs.formulas.quantities import Height, Moment, Shear
from xlfuncs.formulas.rc_allowable import FOR_DAMAGE, LEAST_PW, LONG
from xlfuncs.formulas.rc_member_rank import FC_LIMITS
from xlfuncs.formulas.rc_section import BarSize
from xlfuncs.formulas.strong_hoops import LEAST_HIGH_STRENGTH
from xlfuncs.text import Text

AT_SPAN = Text("Shear strength at the shear span M/Q", "せん断スパン M/Q に対するせん断終局耐力")
_QFU = Text("Shear at the ultimate moment", "曲げ終局耐力時せん断力")
_SPAN = Text("Shear span M/Q", "せん断スパン M/Q")
_QD = Text("Short-term design shear", "短期設計用せん断力")

_strengths = Family(
    Text("RC columns: flexure", "RC柱の曲げ耐力"),
    Text(
        "Hinges at both ends, with the safer moment for each check", "両端曲げ降伏（検定ごとに安全側の曲げ耐力を採用）"
    ),
    {
        "Mud": Text("Ultimate moment for the moment check", "曲げの検定に用いる終局耐力"),
        "Qfu": _QFU,
    },
    predicts=False,
)
_design_forces = Family(
    Text("RC columns: design forces", "RC柱の設計用応力"),
    Text("AIJ RC standard, article 15", "日本建築学会 RC規準 15条"),
    {
        "a": _SPAN,
        "QE": Text("Seismic shear", "地震時せん断力"),
        "QD": _QD,
    },
    predicts=False,
    compared=Text(
        "The standard was not at hand. Compared with what SS7 prints.",
        "規準の原文とは照合していない。SS7 の出力と照合した。",
    ),
)
detailing = Family(
    Text("RC columns: least detailing", "RC柱の構造規定"),
    Text("Enforcement Order, article 77; axial ratio of rank FC", "建築基準法施行令 第77条、部材種別 FC の軸力比"),
    rc_section.LEGEND
    | {
        "pg": Text("Main bar ratio", "主筋比"),
        "pw0": Text("Hoop ratio provided", "配筋による帯筋比"),
        "σ0/Fc": Text("Axial ratio", "軸力比"),
    },
    predicts=False,
)

PlaneSections = Annotated[
    Num, Number("Mu", Text("Ultimate moment, by plane sections", "曲げ終局耐力（平面保持）"), "kN·m")
]
AllBars = Annotated[Num, Number("Mag", Text("Ultimate moment, with all bars", "曲げ終局耐力（ag式）"), "kN·m")]

ShearAtHinges = Annotated[Num, Number("Qfu", _QFU, "kN")]
ShearSpan = Annotated[Num, Number("a", _SPAN, "mm")]
RankHeight = Annotated[Num, Number("h0", Text("Height for the rank", "部材種別の判定に用いる高さ"), "mm", low=0)]
LongShear = Annotated[Num, Number("QL", Text("Long-term shear", "長期せん断力"), "kN", low=-math.inf)]
ShearFactor = Annotated[Num, Number("n", KINDS["shear_factor"].label)]

_THE_LOWER = Text("Where two formulas give Mu, the lower counts.", "Mu を二つの式で求めた場合は小さい方を用いる。")
_HIGH_AXIAL = Text(
    "the axial ratio N/(Fc·b·D) = {ratio} is over {most}", "軸力比 N/(Fc·b·D) = {ratio} が {most} を超えています"
)
_OWN_SPAN = Text(
    "From the case's own M and Q. One end of a column has at least h/2, so it is never taken as less.",
    "各ケースの M と Q から求める。柱頭・柱脚の一方は必ず h/2 以上となるため、h/2 を下限とする。",
)
_NO_MOMENT = Text(
    "For a shear that is given without its moment, which may then be anything up to Mu.",
    "せん断力のみが与えられたケースでは、曲げモーメントが Mu に達するものとして求める。",
)
_SIGNED = Text(
    "QL is the member's long-term shear in the same direction. Both shears keep their signs.",
    "QL は同じ部材・同じ方向の長期せん断力とし、符号を考慮する。",
)
MAKERS_FORMULA = Text(
    "A maker's formula applies only if the settings ask for it, to hoops of grade {grade} and up with pw ≥ {pw:.1%}.",
    "メーカー式は、計算条件で指定した場合に限り、{grade} 級以上かつ pw ≥ {pw:.1%} の帯筋に適用する。",
).fill(grade=LEAST_HIGH_STRENGTH, pw=LEAST_PW)
RANK_HEIGHT = Text(
    "On the design basis h0 is 2M/Q, with the greater moment of the two ends; without M and Q it is the clear height. "
    "A column that can fail in shear is FD, whatever these ratios are.",
    "設計用では h0 = 2M/Q（M は柱頭・柱脚の大きい方）とし、M と Q がなければ内法高さとする。"
    "せん断破壊を防止できない柱は、これらの比によらず FD とする。",
)
DETAILING_LIMITS = Text(
    "{article}; {gaps}; axial ratio at most {most}. A breach is noted under the member's checks.",
    "{article}、{gaps}、軸力比 {most} 以下。満足しない項目は各部材の注記に示す。",
).fill(article=article77.LIMITS, gaps=bar_gaps.LIMITS, most=FC_LIMITS.axial_ratio)


@_strengths(_QFU, "kN", Example((300, 2000), 300))
def shear_at_hinges(mu: PlaneSections, h: Height) -> Num:
    return step("Qfu", 2 * mu * 1000 / h, "kN")


@_strengths(Text("Shear at the higher ultimate moment", "曲げ終局耐力時せん断力"), "kN", Example((300, 200, 2000), 300))
def shear_at_higher(mu: PlaneSections, m_ag: AllBars, h: Height) -> Num:
    """A low moment is unsafe as the source of the design shear."""
    return step("Qfu", 2 * maximum(mu, m_ag) * 1000 / h, "kN")


@_strengths(
    Text("The lower ultimate moment", "曲げの検定に用いる終局耐力"),
    "kN·m",
    Example((300, 200), 200),
    caution=_THE_LOWER,
)
def lower_moment(mu: PlaneSections, m_ag: AllBars) -> Num:
    """A high moment is unsafe as a capacity."""
    return step("Mud", minimum(mu, m_ag), "kN·m")


@_design_forces(Text("Shear span", "せん断スパン"), "mm", Example((600, 300, 3000), 2000), caution=_OWN_SPAN)
def shear_span(moment: Moment, shear: Shear, h: Height) -> Num:
    """One end of a column has at least h/2, though the row may give the other."""
    return step("a", maximum(abs(moment) * 1000 / abs(shear), h / 2), "mm")


@_design_forces(
    Text("The longest shear span", "せん断スパンの上限"), "mm", Example((400, 300, 3000), 2000), caution=_NO_MOMENT
)
def longest_span(qfu: ShearAtHinges, shear: Shear, h: Height) -> Num:
    """Where a row gives no moment, that may be anything up to Mu, which is Qfu·h/2."""
    return step("a", maximum(qfu / abs(shear), 1) * h / 2, "mm")


@_design_forces(_QD, "kN", Example((-213, 72, 1.5), 355.5), caution=_SIGNED)
def amplified_shear(shear: Shear, long_shear: LongShear, shear_factor: ShearFactor) -> Num:
    """Both shears with their signs."""
    seismic = step("QE", shear - long_shear, "kN")
    return step("QD", abs(long_shear + shear_factor * seismic), "kN")


EndSpacing = Annotated[Num, Number("se", Text("Hoop spacing at the ends", "端部の帯筋間隔"), "mm", low=5)]


def ratio_for_alpha(span: Num, effective_depth: Num, term: Num, purpose: Num) -> Num:
    """M/Qd, which is a step only where QA depends on it."""
    with when(given(span) & ((term == LONG) | (purpose == FOR_DAMAGE))):
        return step("M/Qd", span / effective_depth)


def note_breaches(
    area: Num,
    width: Num,
    least_width: Num,
    h: Num,
    axial: Num,
    fc: Num,
    bar: BarSize,
    ag: Num,
    hoop: BarSize,
    legs: Num,
    spacing: Num,
    end_spacing: Num,
) -> Num:
    """The axial ratio, with a note for each breach. Past that of rank FC a column is of rank FD."""
    article77.main_bar_ratio(note, step("pg", 100 * ag / area, "%"))
    article77.hoop_ratio(note, step("pw0", 100 * legs * hoop.area / (width * spacing), "%"))
    article77.hoop_diameter(note, hoop.diameter)
    article77.hoop_spacing_by_zone(note, spacing, end_spacing, bar.diameter)
    article77.slenderness(note, h, least_width)
    ratio, most = step("σ0/Fc", axial * 1000 / (area * fc)), FC_LIMITS.axial_ratio
    note(ratio > most + article77.ROUNDING, "range", _HIGH_AXIAL, ratio=ratio, most=most)
    return ratio
