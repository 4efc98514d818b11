"""Shear strength of a rectangular RC column, by Arakawa's formula."""

from typing import Annotated, Any

import numpy as np

from xlfuncs.core import (
    Choice,
    Evidence,
    Example,
    Family,
    Num,
    Number,
    clip,
    maximum,
    minimum,
    note,
    require,
    sqrt,
    step,
    tested,
    where,
)
from xlfuncs.formulas import rc_section, strong_hoops
from xlfuncs.formulas.databases import PEER, PEER_SHEAR
from xlfuncs.formulas.quantities import (
    MOST_HOOPS,
    Axial,
    Depth,
    Fc,
    Fwy,
    Height,
    HoopArea,
    Shear,
    Spacing,
    Width,
    magnitude,
)
from xlfuncs.formulas.range_notes import tested_up_to
from xlfuncs.formulas.rc_section import Bar, BarsB, BarsD, Dt, Dt2, Hoop, LegsAlong, layout
from xlfuncs.formulas.strong_hoops import HoopFormula
from xlfuncs.notation.numbers import normalise
from xlfuncs.text import Text, UserError

LEGEND = {
    "d": Text("Effective depth", "有効せい"),
    "j": Text("Lever arm", "応力中心間距離"),
    "M/Qd": Text("Shear span ratio", "せん断スパン比"),
    "pw": Text("Hoop ratio", "帯筋比"),
}
"""What the allowable shear and bond share with it."""

formula = Family(
    Text("RC columns: shear", "RC柱のせん断耐力"),
    Text(
        "Arakawa's formula: technical standards commentary, eq. 付1.3-16; Masuo (2015)",
        "荒川式：建築物の構造関係技術基準解説書 付1.3-16 式、益尾 (2015)",
    ),
    rc_section.LEGEND
    | strong_hoops.LEGEND
    | LEGEND
    | {
        "aw": Text("Area of one set of hoops", "1組の帯筋の断面積"),
        "pt": Text("Tension bar ratio", "引張鉄筋比"),
        "σ0": Text("Mean axial stress", "平均軸方向応力度"),
        "τc": Text("Concrete's term", "コンクリートの負担分"),
        "Q": Text("Shear to be carried", "設計用せん断力の大きさ"),
        "Qsu": Text("Shear strength", "せん断終局耐力"),
    },
    compared=Text(
        "The commentary was not at hand. Compared with Masuo's table and with what SS7 prints. The caps follow one "
        "open program and, for high-strength hoops, their makers.",
        "解説書の原文とは照合していない。益尾の計算値および SS7 の出力と照合した。各上限値は公開プログラム 1 件と、"
        "高強度帯筋のメーカー資料によった。",
    ),
)

MEAN, UNCAPPED, ON_EFFECTIVE_DEPTH = 0, 0, 0
PW_CAP = 0.012

TensionArea = Annotated[
    Num,
    Number(
        "at",
        rc_section.LEGEND["at"],
        "mm²",
        usual=(30, 1e5),
        notation=rc_section.bars_area,
        accepts="4-D19",
    ),
]
Centroid = Annotated[Num, Number("dt", rc_section.LEGEND["dtg"], "mm", usual=(10, 500))]
Form = Annotated[
    Num,
    Choice("", Text("Arakawa's form", "荒川式の種類"), options=(("mean", "平均", "mean式"), ("min", "下限", "min式"))),
]
Capped = Annotated[
    Num,
    Choice(
        "",
        Text("Apply σ0 ≤ 0.4·fc and pw ≤ 1.2%", "σ0 ≤ 0.4Fc、pw ≤ 1.2% の上限"),
        options=(("FALSE", "0", "no", "なし", "しない", "無"), ("TRUE", "1", "yes", "あり", "する", "有")),
    ),
]


class _Area(Choice):
    """d and D differ only by their case."""

    def read(self, cell: Any) -> Any:
        word = normalise(str(cell)).removeprefix("b").lstrip("·・*")
        if word not in self.names:
            raise UserError(_NO_AREA, cell=repr(str(cell)[:40]))
        return np.float64(self.names.index(word))


PtOn = Annotated[
    Num, _Area("", Text("Take pt on b·d or on b·D", "pt の分母（b·d または b·D）"), options=(("d",), ("D",)))
]

_RECORD = (
    Evidence("RC_QSU", PEER_SHEAR, PEER, size=18, mean=1.08, cov=0.15, least=0.83, reached=0.67),
    Evidence("RC_QSU (capped)", PEER_SHEAR, PEER, size=18, mean=1.11, cov=0.13, least=0.92, reached=0.72),
    Evidence("RC_QSU (min, capped)", PEER_SHEAR, PEER, size=18, mean=1.27, cov=0.14, least=1.02, reached=1.00),
)
_NO_AREA = Text("{cell} is neither d nor D", "{cell} は使えません。d または D を指定してください")
_DT_TOO_BIG = Text("dt = {dt} must be under half the depth", "dt = {dt} はせいの半分未満にしてください")
_TOO_MUCH_STEEL = Text("at = {at} mm² does not fit in the section", "at = {at} mm² は断面に納まりません")
_TOO_MANY_HOOPS = Text("pw = {pw} is more hoops than fit", "pw = {pw} の帯筋は納まりません")
_BEYOND_CAPACITY = Text(
    "axial = {axial} kN is beyond the section's capacity", "axial = {axial} kN は断面の軸耐力を超えています"
)
_NO_STRENGTH = Text(
    "a tension of {axial} kN leaves no shear strength", "引張軸力 {axial} kN ではせん断耐力がありません"
)
_AXIAL_OUTSIDE = Text(
    "N/(fc·b·D) = {ratio} is outside 0 to 1, the range of Arakawa's axial term",
    "N/(Fc·b·D) = {ratio} は荒川式の軸力項の範囲（0～1）の外です",
)
_PW_PAST_CAP = Text(
    "no hoops suffice: pw = {pw} is needed and at most {cap} counts",
    "帯筋では足りません。必要な pw = {pw} が上限 {cap} を超えます",
)
_ABOVE_DESIGN_CAP = Text(
    "pw = {pw} is above the design limit of 0.012", "pw = {pw} は設計上の上限 0.012 を超えています"
)


def centroid_fits(depth: Num, dt: Num) -> None:
    require(2 * dt < depth, "dt", _DT_TOO_BIG, dt=dt)


def lever_arm(d: Num) -> Num:
    return step("j", 7 * d / 8, "mm")


def hoop_ratio(aw: Num, b: Num, spacing: Num) -> Num:
    pw = aw / (b * spacing)
    require(pw <= MOST_HOOPS, "spacing", _TOO_MANY_HOOPS, pw=pw)
    return pw


def _without_hoops(
    b: Num, depth: Num, h: Num, axial: Num, fc: Num, at: Num, dt: Num, form: Num, capped: Num, pt_on: Num
) -> tuple[Num, Num]:
    """The lever arm, and the shear stress that the concrete and the axial force give."""
    centroid_fits(depth, dt)
    require(at < b * depth / 2, "at", _TOO_MUCH_STEEL, at=at)
    tested("fc", fc, 13, 66.5)  # from the weakest of the PEER and ACI 369 columns to the strongest of Masuo's
    d = step("d", depth - dt, "mm")
    pt = step("pt", 100 * at / (b * where(pt_on == ON_EFFECTIVE_DEPTH, d, depth)), "%")
    span_ratio = step("M/Qd", clip(h / (2 * d), 1, 3))
    stress = axial * 1000 / (b * depth)
    # Only the tension bars are known here. 40 N/mm² is what 8% of SD490 would add.
    require(abs(stress) < fc + 40, "axial", _BEYOND_CAPACITY, axial=axial)
    note((stress < 0) | (stress > fc), "range", _AXIAL_OUTSIDE, ratio=stress / fc)
    sigma0 = step("σ0", where(capped == UNCAPPED, stress, minimum(stress, 0.4 * fc)), "N/mm²")
    concrete = step("τc", where(form == MEAN, 0.068, 0.053) * pt**0.23 * (fc + 18) / (span_ratio + 0.12), "N/mm²")
    return lever_arm(d), concrete + 0.1 * sigma0


@formula(
    Text("Shear strength of an RC column, by Arakawa", "RC柱のせん断終局耐力（荒川式）"),
    "kN",
    Example((300, 400, 1200, 2142, 35.7, 1146, 38, 285.32, 60, 552, "min", True), 497.6272),
    record=_RECORD,
)
def rc_qsu(
    b: Width,
    depth: Depth,
    h: Height,
    axial: Axial,
    fc: Fc,
    at: TensionArea,
    dt: Centroid,
    aw: HoopArea,
    spacing: Spacing,
    fwy: Fwy,
    form: Form = "mean",
    capped: Capped = False,
    pt_on: PtOn = "d",
    hoop_formula: HoopFormula = None,
) -> Num:
    """With a `hoop_formula`, the hoops' strength counts up to 490 or, by the maker's, up to 25 times fc."""
    j, stress = _without_hoops(b, depth, h, axial, fc, at, dt, form, capped, pt_on)
    tested_up_to("fwy", fwy, 1424)  # the PEER and ACI 369 columns
    provided = hoop_ratio(aw, b, spacing)
    pw = step("pw", where(capped == UNCAPPED, provided, minimum(provided, PW_CAP)))
    strength = strong_hoops.ultimate_strength(fwy, fc, hoop_formula)
    qsu = step("Qsu", (stress + 0.85 * sqrt(pw * strength)) * b * j / 1000, "kN")
    require(qsu > 0, "axial", _NO_STRENGTH, axial=axial)
    return qsu


@formula(
    Text("RC_QSU from the bar layout, second layers included", "配筋から求める RC_QSU（2段筋を含む）"),
    "kN",
    Example((300, 400, 1200, 2142, 35.7, "D19", 4, 5, 38, "D10", 4, 60, 552, "min", True), 497.6272),
    record=_RECORD,
)
def rc_qsu_bars(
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
    fwy: Fwy,
    form: Form = "mean",
    capped: Capped = False,
    dt2: Dt2 = None,
    pt_on: PtOn = "d",
    hoop_formula: HoopFormula = None,
) -> Num:
    bars = layout(b, depth, bar, bars_b, bars_d, dt, dt2)
    rc_section.hoops_fit(bar, dt, hoop, spacing)
    aw = step("aw", legs_along * hoop.area, "mm²")
    options = form, capped, pt_on, hoop_formula
    return rc_qsu.body(b, depth, h, axial, fc, bars.at, bars.centroid, aw, spacing, fwy, *options)


@formula(
    Text("Hoop ratio at which RC_QSU carries a shear", "RC_QSU がせん断力に達する帯筋比"),
    "",
    Example((537.0029, 300, 400, 1200, 2142, 35.7, 1146, 38, 552), 0.008),
    caution=Text("0 means that no hoops are needed for strength.", "0 は耐力上は帯筋が不要であることを示します。"),
    record=_RECORD,
)
def rc_pw_req(
    shear: Shear,
    b: Width,
    depth: Depth,
    h: Height,
    axial: Axial,
    fc: Fc,
    at: TensionArea,
    dt: Centroid,
    fwy: Fwy,
    form: Form = "mean",
    capped: Capped = False,
    pt_on: PtOn = "d",
) -> Num:
    q = magnitude("Q", shear, "kN")
    j, stress = _without_hoops(b, depth, h, axial, fc, at, dt, form, capped, pt_on)
    pw = step("pw", (maximum(q * 1000 / (b * j) - stress, 0) / 0.85) ** 2 / fwy)
    cap = where(capped == UNCAPPED, MOST_HOOPS, PW_CAP)
    require(pw <= cap * (1 + 1e-9), "shear", _PW_PAST_CAP, pw=pw, cap=cap)
    note(pw > PW_CAP, "info", _ABOVE_DESIGN_CAP, pw=pw)
    return pw
