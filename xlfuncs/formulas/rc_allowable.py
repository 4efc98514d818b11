"""Allowable moment, axial force and shear of a rectangular RC column (許容応力度設計).

The AIJ standard was not at hand. The rules reproduce what SS7 prints for Fc30, SD345 and SD295 hoops; the stresses and
modular ratios of other materials are as one open program states them.
"""

from dataclasses import replace
from typing import Annotated, NamedTuple

import numpy as np

from xlfuncs.core import (
    Choice,
    Example,
    Family,
    Num,
    Number,
    clip,
    given,
    maximum,
    minimum,
    note,
    plain,
    require,
    solved,
    sqrt,
    step,
    when,
    where,
)
from xlfuncs.core.run import worded
from xlfuncs.formulas import rc_section, rc_shear
from xlfuncs.formulas.quantities import Axial, Depth, Fc, HoopArea, Spacing, Width
from xlfuncs.formulas.rc_bar_tables import tabulate_moment_of_area
from xlfuncs.formulas.rc_section import Bar, BarsB, BarsD, BarSize, Dt, Dt2, Fy, Layout, layers, layout
from xlfuncs.formulas.rc_shear import PW_CAP, Centroid, centroid_fits, hoop_ratio, lever_arm
from xlfuncs.formulas.strong_hoops import HoopFormula, HoopGrade, HoopSteel, by_maker
from xlfuncs.text import Text

formula = Family(
    Text("RC columns: allowable stress design", "RC柱の許容応力度設計"),
    Text(
        "AIJ RC standard, article 14; Enforcement Order, articles 90 and 91",
        "日本建築学会 RC規準 14条、建築基準法施行令 第90条・第91条",
    ),
    rc_section.LEGEND
    | rc_shear.LEGEND
    | {
        "fca": Text("Allowable stress of the concrete", "コンクリートの許容圧縮応力度"),
        "ft": Text("Allowable stress of the main bars", "主筋の許容応力度"),
        "nr": Text("Modular ratio", "ヤング係数比"),
        "Ae": Text("Area of the equivalent section", "等価断面積"),
        "Is": Text("Second moment of the bars about mid-depth", "主筋の断面二次モーメント"),
        "Ie": Text("Second moment of the uncracked section", "等価断面二次モーメント"),
        "do": Text("Depth of the outer tension bars", "最外縁の引張鉄筋の位置"),
        "pc": Text("Term of the equation for xc", "xc を求める式の係数"),
        "xc": Text("Neutral axis when the concrete is at its limit", "コンクリートで決まるときの中立軸深さ"),
        "MAc": Text("Moment that the concrete allows", "コンクリートで決まる許容曲げモーメント"),
        "ps": Text("Term of the equation for xt", "xt を求める式の係数"),
        "xt": Text("Neutral axis when the tension bars are at their limit", "引張鉄筋で決まるときの中立軸深さ"),
        "MAt": Text("Moment that the tension bars allow", "引張鉄筋で決まる許容曲げモーメント"),
        "pr": Text("Term of the equation for xr", "xr を求める式の係数"),
        "xr": Text("Neutral axis when the compression bars are at their limit", "圧縮鉄筋で決まるときの中立軸深さ"),
        "MAr": Text("Moment that the compression bars allow", "圧縮鉄筋で決まる許容曲げモーメント"),
        "MA": Text("Allowable moment", "許容曲げモーメント"),
        "NA": Text("Allowable compression", "許容圧縮力"),
        "NAt": Text("Allowable tension", "許容引張力"),
        "fs": Text("Allowable shear stress of the concrete", "コンクリートの許容せん断応力度"),
        "α": Text("Factor for the shear span", "せん断スパン比による割増係数"),
        "wft": Text("Allowable stress of the hoops", "帯筋の許容応力度"),
        "βc": Text("Factor on the concrete's part, for damage control", "損傷制御用のコンクリート負担分の係数"),
        "QA": Text("Allowable shear", "許容せん断力"),
        "QAS": Text("Allowable shear, for damage control", "損傷制御のための許容せん断力"),
    },
    predicts=False,
    compared=Text(
        "The standard was not at hand. Compared with what SS7 prints and, for other materials, with one open program.",
        "規準の原文とは照合していない。SS7 の出力と照合し、他の材料の値は公開プログラムによる。",
    ),
)
shear_formula = replace(
    formula,
    source=Text(
        "AIJ RC standard, article 15; Enforcement Order, articles 90 and 91; for high-strength hoops, their makers",
        "日本建築学会 RC規準 15条、建築基準法施行令 第90条・第91条、各メーカーの資料",
    ),
    compared=Text(
        "The standard was not at hand. Compared with what SS7 prints. The caps, and hoops of grade 785 and up, "
        "follow one open program.",
        "規準の原文とは照合していない。SS7 の出力と照合した。各上限値と 785 級以上の帯筋は公開プログラムによる。",
    ),
)

LONG, SHORT = 0, 1
TERM_NAMES = (("long", "長期", "long-term", "long term", "L"), ("short", "短期", "short-term", "short term"))

Term = Annotated[Num, Choice("", Text("Term of loading", "長期・短期の別"), options=TERM_NAMES)]
SpanRatio = Annotated[Num, Number("M/Qd", rc_shear.LEGEND["M/Qd"], low=0)]
FOR_SAFETY, FOR_DAMAGE = 0, 1
Purpose = Annotated[
    Num,
    Choice(
        "",
        Text("Short-term formula", "短期の算定式"),
        options=(("safety", "安全性確保", "安全性"), ("damage", "損傷制御")),
    ),
]
LEAST_PW = 0.002  # from which hoops count; a maker's formula holds from here on
SOME_MAKERS_MOST_PW = 0.008
STRONGEST_CONCRETE, STRONGEST_BARS = 60, 490  # N/mm², for which allowable stresses were found

BEYOND_ALLOWABLE = Text(
    "N = {axial} kN is beyond the allowable axial force, {low} to {high} kN",
    "軸力 {axial} kN は許容軸力（{low}～{high} kN）を超えています",
)
_STRONG_CONCRETE = Text(
    "Fc = {fc} is above {most}, the highest for which allowable stresses were found",
    "Fc = {fc} は、許容応力度を確認できた上限 {most} を超えています",
)
_STRONG_BARS = Text(
    "σy = {fy} is above {most}, the highest for which allowable stresses were found",
    "主筋強度 {fy} は、許容応力度を確認できた上限 {most} を超えています",
)
_NO_STRENGTH = Text("so few hoops leave no allowable shear", "帯筋が少なく、許容せん断力がありません")
_PAST_SOME_MAKERS = Text(
    "pw = {pw} counts in full, but some makers' approvals stop at {most}",
    "pw = {pw} をすべて考慮しましたが、評定上の上限が {most} の製品もあります",
)
_LONG_TERM, _SHORT_TERM = Text("long-term", "長期"), Text("short-term", "短期")
_SPAN = Text("with M and Q", "M と Q がある場合"), Text("without M or Q", "M または Q がない場合")
_MAKERS = Text("maker's formula", "メーカー式"), Text("plain formula", "一般式")
_KH_OR_SPR = (
    Text("KH or SPR by the maker's formula", "KH・SPR のメーカー式"),
    Text("other hoops", "KH・SPR のメーカー式以外"),
)
_COLUMN = (30, "D25", 7, 7, 80, 345)


class Elastic(NamedTuple):
    """A section's allowable stresses, and its bars at n times their area. No concrete is deducted for them."""

    b: Num
    bars: Layout
    fca: Num
    ft: Num
    n: Num
    area: Num


def is_long(term: Num) -> Num:
    return worded(term == LONG, _LONG_TERM, _SHORT_TERM)


def _note_strong_concrete(fc: Num) -> None:
    note(fc > STRONGEST_CONCRETE, "range", _STRONG_CONCRETE, "fc", fc=fc, most=STRONGEST_CONCRETE)


def allowable_compression(fc: Num, term: Num) -> Num:
    """Of concrete, by article 91."""
    return where(is_long(term), fc / 3, 2 * fc / 3)


def allowable_stresses(fc: Num, bar: BarSize, fy: Num, term: Num) -> tuple[Num, Num, Num]:
    """Of the concrete and of the main bars, and the modular ratio."""
    _note_strong_concrete(fc)
    note(fy > STRONGEST_BARS, "range", _STRONG_BARS, "fy", fy=fy, most=STRONGEST_BARS)
    fca = step("fca", allowable_compression(fc, term), "N/mm²")
    long_term = where((bar.diameter < 28) & (fy >= 345), 215.0, minimum(195.0, fy / 1.5))
    ft = step("ft", where(is_long(term), long_term, fy), "N/mm²")
    n = step("nr", where(fc <= 27, 15.0, where(fc <= 36, 13.0, where(fc <= 48, 11.0, 9.0))))
    return fca, ft, n


def _elastic(b: Num, fc: Num, bar: BarSize, bars: Layout, fy: Num, term: Num) -> Elastic:
    fca, ft, n = allowable_stresses(fc, bar, fy, term)
    return Elastic(b, bars, fca, ft, n, step("Ae", b * bars.depth + n * bars.ag, "mm²"))


def _compression(section: Elastic) -> Num:
    return step("NA", minimum(section.fca, section.ft / section.n) * section.area / 1000, "kN")


def _tension(section: Elastic) -> Num:
    return step("NAt", section.ft * section.bars.ag / 1000, "kN")


def _bars_inertia(bars: Layout) -> Num:
    depth = plain(bars.depth)
    y, area = layers(bars, np.shape(plain(bars.depth + bars.ag + bars.dt + bars.dt2)))
    tabulate_moment_of_area(y, area, depth, order=2)
    return solved("Is", (area * (y - depth / 2) ** 2).sum(axis=0), "mm⁴", "Σa·(y - D/2)²")


def _cracked_moment(section: Elastic, inertia: Num, x: Num, slope: Num) -> Num:
    """In kN·m, with the neutral axis at depth `x` and the stress rising by `slope` for each mm above it."""
    return slope * (section.b * x**2 / 2 * (section.bars.depth / 2 - x / 3) + section.n * inertia) / 1e6


def _uncracked_moment(section: Elastic, inertia: Num, axial: Num, stress: Num, arm: Num) -> Num:
    """In kN·m, with `stress` at `arm` above mid-depth."""
    whole = step("Ie", section.b * section.bars.depth**3 / 12 + section.n * inertia, "mm⁴")
    return (stress - axial * 1000 / section.area) * whole / arm / 1e6


def _by_concrete(section: Elastic, inertia: Num, axial: Num) -> Num:
    b, bars, fca, _, n, _ = section
    p = step("pc", (n * bars.ag - axial * 1000 / fca) / b, "mm")
    x = step("xc", sqrt(p**2 + n * bars.ag * bars.depth / b) - p, "mm")
    with when(x <= bars.depth):
        cracked = step("MAc", _cracked_moment(section, inertia, x, fca / x), "kN·m")
    with when(x > bars.depth):
        whole = step("MAc", _uncracked_moment(section, inertia, axial, fca, bars.depth / 2), "kN·m")
    return where(x <= bars.depth, cracked, whole)


def _by_tension_bars(section: Elastic, inertia: Num, axial: Num) -> Num:
    b, bars, _, ft, n, _ = section
    d = step("do", bars.depth - bars.dt, "mm")
    all_in_tension = axial * 1000 <= -ft * bars.ag * bars.depth / (2 * d)
    with when(~all_in_tension):
        p = step("ps", n * (bars.ag + axial * 1000 / ft) / b, "mm")
        x = step("xt", sqrt(maximum(p**2 + n * (bars.ag * bars.depth + 2 * d * axial * 1000 / ft) / b, 0)) - p, "mm")
        cracked = step("MAt", _cracked_moment(section, inertia, x, ft / (n * (d - x))), "kN·m")
    with when(all_in_tension):
        bars_alone = step("MAt", (ft + axial * 1000 / bars.ag) * inertia / (d - bars.depth / 2) / 1e6, "kN·m")
    return where(all_in_tension, bars_alone, cracked)


def _by_compression_bars(section: Elastic, inertia: Num, axial: Num, otherwise: Num) -> Num:
    """`otherwise` where they never reach their limit, being too near the neutral axis."""
    b, bars, _, ft, n, _ = section
    p = step("pr", n * (bars.ag - axial * 1000 / ft) / b, "mm")
    square = p**2 + n * (bars.ag * bars.depth - 2 * bars.dt * axial * 1000 / ft) / b
    x = step("xr", sqrt(maximum(square, 0)) - p, "mm")
    reached = (square > 0) & (x > bars.dt)
    with when(reached & (x <= bars.depth)):
        cracked = step("MAr", _cracked_moment(section, inertia, x, ft / (n * (x - bars.dt))), "kN·m")
    with when(reached & (x > bars.depth)):
        whole = step("MAr", _uncracked_moment(section, inertia, axial, ft / n, bars.depth / 2 - bars.dt), "kN·m")
    return where(reached, where(x <= bars.depth, cracked, whole), otherwise)


@formula(
    Text("Allowable moment of an RC column", "RC柱の許容曲げモーメント"),
    "kN·m",
    Example((950, 950, 1120, *_COLUMN, "short"), 1654.942),
)
def rc_ma(
    b: Width,
    depth: Depth,
    axial: Axial,
    fc: Fc,
    bar: Bar,
    bars_b: BarsB,
    bars_d: BarsD,
    dt: Dt,
    fy: Fy,
    term: Term,
    dt2: Dt2 = None,
) -> Num:
    """A cracked elastic section, until the concrete or a bar reaches its allowable stress."""
    section = _elastic(b, fc, bar, layout(b, depth, bar, bars_b, bars_d, dt, dt2), fy, term)
    high, low = _compression(section), -section.ft * section.bars.ag / 1000
    require((axial > low) & (axial < high), "axial", BEYOND_ALLOWABLE, axial=axial, low=low, high=high)
    inertia = _bars_inertia(section.bars)
    usual = minimum(_by_concrete(section, inertia, axial), _by_tension_bars(section, inertia, axial))
    bars_may_govern = section.n * section.fca > section.ft
    with when(bars_may_govern):
        least = minimum(usual, _by_compression_bars(section, inertia, axial, usual))
    return step("MA", where(bars_may_govern, least, usual), "kN·m")


@formula(
    Text("Allowable compression of an RC column", "RC柱の許容圧縮力"),
    "kN",
    Example((950, 950, *_COLUMN, "long"), 10605.904),
    caution=Text("Buckling is left out.", "座屈は考慮しません。"),
)
def rc_na(
    b: Width, depth: Depth, fc: Fc, bar: Bar, bars_b: BarsB, bars_d: BarsD, dt: Dt, fy: Fy, term: Term, dt2: Dt2 = None
) -> Num:
    return _compression(_elastic(b, fc, bar, layout(b, depth, bar, bars_b, bars_d, dt, dt2), fy, term))


@formula(
    Text("Allowable tension of an RC column, as a magnitude", "RC柱の許容引張力（絶対値）"),
    "kN",
    Example((950, 950, *_COLUMN, "long"), 2614.572),
)
def rc_na_tension(
    b: Width, depth: Depth, fc: Fc, bar: Bar, bars_b: BarsB, bars_d: BarsD, dt: Dt, fy: Fy, term: Term, dt2: Dt2 = None
) -> Num:
    return _tension(_elastic(b, fc, bar, layout(b, depth, bar, bars_b, bars_d, dt, dt2), fy, term))


def _span_factor(span_ratio: Num) -> Num:
    return step("α", where(worded(given(span_ratio), *_SPAN), clip(4 / (span_ratio + 1), 1, 1.5), 1.0))


def _short_term_hoops(provided: Num, fwy: HoopSteel, is_makers: Num) -> tuple[Num, Num]:
    """The hoop ratio that counts, and the shear stress that the hoops carry."""
    of_maker = where(plain(fwy.strength < 1275), 590.0, 585.0)
    wft = step("wft", where(is_makers, of_maker, minimum(fwy.strength, 390)), "N/mm²")
    pw = step("pw", minimum(provided, PW_CAP))
    note(is_makers & (pw > SOME_MAKERS_MOST_PW), "info", _PAST_SOME_MAKERS, pw=pw, most=SOME_MAKERS_MOST_PW)
    return pw, 0.5 * wft * (pw - where(is_makers, 0.001, LEAST_PW))


def _damage_factor(alpha: Num, pw: Num, is_kh_or_spr: Num) -> Num:
    """The maker of KH and SPR lets it rise to 1 as the hoops get fewer. For any other hoops it is the lesser."""
    return step(
        "βc", where(worded(is_kh_or_spr, *_KH_OR_SPR), 1 - (1 - 2 * alpha / 3) * (100 * pw - 0.2), 2 * alpha / 3)
    )


@shear_formula(
    Text("Allowable shear of an RC column", "RC柱の許容せん断力"),
    "kN",
    Example((950, 950, 30, 80, "2-D13", 100, 295, "short"), 928.1655),
    caution=Text(
        "Without span_ratio, α is 1. Damage control presumes that ultimate shear is checked too.",
        "span_ratio を省略すると α = 1 とします。損傷制御の式は、終局時のせん断の検定を別に行うことが前提です。",
    ),
)
def rc_qa(
    b: Width,
    depth: Depth,
    fc: Fc,
    dt: Centroid,
    aw: HoopArea,
    spacing: Spacing,
    fwy: HoopGrade,
    term: Term,
    span_ratio: SpanRatio = None,
    purpose: Purpose = "safety",
    hoop_formula: HoopFormula = "plain",
) -> Num:
    centroid_fits(depth, dt)
    _note_strong_concrete(fc)
    provided = hoop_ratio(aw, b, spacing)
    j = lever_arm(step("d", depth - dt, "mm"))
    basic = minimum(fc / 30, 0.49 + fc / 100)
    fs = step("fs", where(is_long(term), basic, 1.5 * basic), "N/mm²")
    for_safety = (term == SHORT) & (purpose == FOR_SAFETY)
    for_damage = (term == SHORT) & (purpose == FOR_DAMAGE)
    is_makers = worded(by_maker(fwy.strength, hoop_formula) & plain(provided >= LEAST_PW), *_MAKERS)
    with when(~for_safety):
        alpha = _span_factor(span_ratio)
    with when(is_long(term)):
        long_term = step("QA", b * j * alpha * fs / 1000, "kN")
    with when(~is_long(term)):
        pw, of_hoops = _short_term_hoops(provided, fwy, is_makers)
    with when(for_safety & ~is_long(term)):
        safety = step("QA", b * j * (fs + of_hoops) / 1000, "kN")
    with when(for_damage):
        beta = _damage_factor(alpha, pw, is_makers & plain(fwy.is_kh_or_spr > 0))
        damage = step("QAS", b * j * (beta * fs + of_hoops) / 1000, "kN")
    qa = where(term == LONG, long_term, where(for_safety, safety, damage))
    require(qa > 0, "spacing", _NO_STRENGTH)
    return qa
