"""The round concrete-filled tube as a column: strength, stiffness and the fixity of its base."""

import math
from typing import Annotated

import numpy as np

from xlfuncs.core import (
    PI,
    Example,
    Family,
    Num,
    Number,
    find_root,
    note,
    plain,
    require,
    solved,
    step,
    tested,
    when,
)
from xlfuncs.formulas import filled_tube_records as records
from xlfuncs.formulas.quantities import ES, Axial, Fc, Span, Steel, TubeFy, TubeT, length, plate_strength, tube_wall
from xlfuncs.formulas.range_notes import falls_short_above, tested_up_to
from xlfuncs.formulas.tube_section import BEYOND_CAPACITY, LEGEND
from xlfuncs.notation.shapes import parse_tube
from xlfuncs.text import Text, UserError

formula = Family(
    Text("Concrete-filled tube columns", "コンクリート充填鋼管柱"),
    Text("Kawanabe et al.", "川那部ほか「合成柱による高架橋橋脚の研究（その3）」"),
    LEGEND
    | {
        "Di": Text("Inside diameter", "鋼管の内径"),
        "Ny": Text("Squash load", "軸方向圧縮耐力"),
        "yn": Text("Neutral axis from the centre", "中立軸位置（断面中心から）"),
        "cN": Text("Force in the concrete", "コンクリートの圧縮合力"),
        "sN": Text("Net force in the steel", "鋼管の軸力"),
        "ΣF": Text("Sum of forces, equal to N", "合力（N に等しい）"),
        "Mp": Text("Column's full plastic moment", "柱の全塑性モーメント"),
        "P": Text("Lateral strength", "水平耐力"),
        "EI": Text("Flexural stiffness", "曲げ剛性"),
        "GA": Text("Shear stiffness", "せん断剛性"),
        "K": Text("Cantilever stiffness", "片持ち柱の水平剛性"),
        "CF": Text("Fixity", "固定度"),
    },
)

_NOT_ROUND = Text("{text} is not a round tube", "{text} は円形鋼管ではありません")
_TENSION = Text("N/Ny = {ratio} is tension, which no test had", "N/Ny = {ratio} は引張で、実験範囲の外です")
_TOPPLES = Text("the P-δ moment exceeds the plastic moment", "P-δ モーメントが全塑性モーメントを超えています")


def _round_tube(text: str) -> float:
    tube = parse_tube(text)
    if tube.shape != "round":
        raise UserError(_NOT_ROUND, text=repr(text))
    return tube.size


Dia = Annotated[Num, length("D", Text("Tube diameter", "鋼管の外径"), notation=_round_tube, accepts="P-500x6")]
Length = Annotated[
    Num, length("L", Text("Buckling length, for the range notes only", "座屈長さ（適用範囲の注記にのみ使用）"), 100)
]
Sway = Annotated[Num, Number("δ", Text("Lateral displacement at the load", "加力点の水平変位"), "mm", low=-math.inf)]
Ec = Annotated[
    Num, Number("Ec", Text("Concrete's Young's modulus", "コンクリートのヤング係数"), "N/mm²", usual=(5e3, 7e4))
]
Es = Annotated[Num, Number("Es", Text("Steel's Young's modulus", "鋼材のヤング係数"), "N/mm²", usual=(1.5e5, 2.5e5))]
Measured = Annotated[Num, Number("δ", Text("Measured displacement", "変位の実測値"), "mm")]
Cantilever = Annotated[
    Num, Number("δc", Text("Displacement of a fixed cantilever", "片持ち梁としての変位の理論値"), "mm")
]

_SPECIMEN = (500, 6, 389.3, 35.99)


def segment(radius: Num, y: Num) -> tuple[Num, Num]:
    """The part of a circle above height `y`: its area, and its first moment about the centre."""
    y = np.minimum(np.maximum(y, -radius), radius)
    half_chord = np.sqrt(radius**2 - y**2)
    return radius**2 * np.arccos(y / radius) - y * half_chord, 2 / 3 * half_chord**3


def _areas(dia: Num, tube_t: Num) -> tuple[Num, Num, Num]:
    tube_wall(dia, tube_t)
    inside = step("Di", dia - 2 * tube_t, "mm")
    return inside, step("cA", PI * inside**2 / 4, "mm²"), step("sA", PI * (dia - tube_t) * tube_t, "mm²")


def _squash_load(dia: Num, tube_t: Num, tube_fy: Steel, fc: Num) -> Num:
    _, concrete, steel = _areas(dia, tube_t)
    return step("Ny", (steel * plate_strength(tube_fy, tube_t) + concrete * fc) / 1000, "kN")


def _bending_tested(dia: Num, tube_t: Num, fy: Num, fc: Num, axial_ratio: Num) -> None:
    """The range of the independent tests in bending, leaving out a lone beam with fc = 177."""
    tested("dia/t", dia / tube_t, 13, 110, slack=0.5)
    tested("fc", fc, 21, 92)
    tested_up_to("tube_fy", fy, 834)
    note(axial_ratio < 0, "range", _TENSION, "axial", ratio=axial_ratio)
    falls_short_above("N/Ny", axial_ratio, 0.2, records.HIGH_AXIAL, slack=0.0005)
    with when(axial_ratio > 0.2005):
        falls_short_above("fc", fc, 60, records.HIGH_AXIAL_STRONG)


@formula(
    Text("Squash load of a filled round tube", "円形CFT柱の軸方向圧縮耐力"),
    "kN",
    Example(_SPECIMEN, 10356.53),
    caution=Text(
        "Buckling is left out: give length for a note on it.", "座屈は考慮しません。length を与えると注記で知らせます。"
    ),
    record=records.NY_RECORD,
)
def cft_ny(dia: Dia, tube_t: TubeT, tube_fy: TubeFy, fc: Fc, length: Length = None) -> Num:
    falls_short_above("fc", fc, 80, records.STRONG_STUBS)
    falls_short_above("dia/t", dia / tube_t, 150, records.THIN_STUBS)
    falls_short_above("length/dia", length / dia, 8, records.SLENDER)
    return _squash_load(dia, tube_t, tube_fy, fc)


@formula(
    Text("Full plastic moment of a filled round tube", "円形CFT柱の全塑性モーメント"),
    "kN·m",
    Example((*_SPECIMEN, 2071), 887.4097),
    record=records.MP_RECORD,
)
def cft_mp(dia: Dia, tube_t: TubeT, tube_fy: TubeFy, fc: Fc, axial: Axial, length: Length = None) -> Num:
    """Steel at its yield strength on both sides of the neutral axis, concrete at fc in compression only."""
    squash = plain(_squash_load(dia, tube_t, tube_fy, fc))
    d, t, fy, fc, axial = map(plain, (dia, tube_t, plate_strength(tube_fy, tube_t), fc, axial))
    tension = PI * (d - t) * t * fy / 1000
    require((axial > -tension) & (axial < squash), "axial", BEYOND_CAPACITY, axial=axial, low=-tension, high=squash)
    _bending_tested(d, t, fy, fc, axial / squash)
    tested_up_to("length/dia", length / dia, 14)

    def state(y: Num) -> tuple[Num, Num, Num, Num]:
        (whole, whole_moment), (core, core_moment) = segment(d / 2, y), segment(d / 2 - t, y)
        steel_force = 2 * fy * (whole - core) / 1000 - tension
        return fc * core / 1000, steel_force, fc * core_moment / 1e6, 2 * fy * (whole_moment - core_moment) / 1e6

    y = find_root(lambda y: (sum(state(y)[:2]) - axial) / squash, -d / 2, d / 2)
    concrete_force, steel_force, concrete_moment, steel_moment = state(y)
    solved("yn", y, "mm", "cN + sN = N")
    step("ΣF", solved("cN", concrete_force, "kN", "∫Fc dA") + solved("sN", steel_force, "kN", "∫±σy dA"), "kN")
    return step(
        "Mp",
        solved("cM", concrete_moment, "kN·m", "∫Fc·y dA") + solved("sM", steel_moment, "kN·m", "∫±σy·y dA"),
        "kN·m",
    )


@formula(
    Text(
        "Lateral strength of a filled tube cantilever, less the P-δ moment", "P-δ 効果を差し引いたCFT片持ち柱の水平耐力"
    ),
    "kN",
    Example((*_SPECIMEN, 2071, 2000, 40), 402.28485),
    record=records.MP_RECORD,
)
def cft_lateral(dia: Dia, tube_t: TubeT, tube_fy: TubeFy, fc: Fc, axial: Axial, span: Span, sway: Sway = 0) -> Num:
    mp = cft_mp.body(dia, tube_t, tube_fy, fc, axial, 2 * span)  # a cantilever buckles over twice its length
    strength = step("P", (mp * 1000 - axial * abs(sway)) / span, "kN")
    require(strength > 0, "sway", _TOPPLES)
    return strength


@formula(
    Text(
        "Lateral stiffness of a filled tube cantilever, in bending and shear", "CFT片持ち柱の水平剛性（曲げ＋せん断）"
    ),
    "kN/mm",
    Example((500, 6, 2000, 26968, 205940), 47.96677),
    caution=Text(
        "The paper gives no shear constants. Poisson's ratios 0.3 and 0.2 and shape factors 2 and 10/9 are used.",
        "せん断の定数は論文になく、ポアソン比 0.3・0.2、形状係数 2・10/9 とします。",
    ),
)
def cft_stiffness(dia: Dia, tube_t: TubeT, span: Span, ec: Ec, es: Es = ES) -> Num:
    inside, concrete, steel = _areas(dia, tube_t)
    ei = step("EI", PI / 64 * (es * (dia**4 - inside**4) + ec * inside**4) / 1000, "kN·mm²")
    ga = step("GA", (es / 2.6 * steel / 2 + ec / 2.4 * concrete * 0.9) / 1000, "kN")
    return step("K", 1 / (span**3 / (3 * ei) + span / ga), "kN/mm")


@formula(
    Text("Fixity of a column base; 0 is fully fixed", "柱脚の固定度（0 が完全固定）"),
    "",
    Example((4.9, 2.5), 0.96),
    eq="1",
    signed=True,
    record=None,
)
def base_fixity(measured: Measured, cantilever: Cantilever) -> Num:
    return step("CF", (measured - cantilever) / cantilever, "", "1")
