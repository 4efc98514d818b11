"""The ultimate strength of a round or square filled tube, with buckling. Steps are in N and mm until the last."""

from __future__ import annotations

from typing import Annotated, NamedTuple

import numpy as np

from xlfuncs.core import (
    PI,
    Example,
    Family,
    Num,
    Number,
    clip,
    exp,
    find_root,
    maximum,
    minimum,
    note,
    plain,
    require,
    sin,
    solved,
    sqrt,
    step,
    when,
    where,
)
from xlfuncs.formulas import filled_tube_records as records
from xlfuncs.formulas.quantities import ES, Axial, Fc, Shape, TubeD, TubeFy, TubeT, length
from xlfuncs.formulas.range_notes import tested_up_to
from xlfuncs.formulas.tube_section import (
    BEYOND_CAPACITY,
    LEGEND,
    ONE_PROGRAM,
    TubeSection,
    note_untested_section,
    tube_section,
)
from xlfuncs.text import Text

SHORT_UP_TO, LONG_OVER = 4, 12  # Lk/D
TESTED_LENGTH, TESTED_LENGTH_IN_BENDING = 50, 30  # Lk/D
CONFINED_GAIN = 0.27  # of a short round tube, as a share of the steel's yield force
HOOPED_COMPRESSION, HOOPED_TENSION = 0.89, 1.08  # the yield stress of a wall in hoop tension, over Fy

formula = Family(
    Text("Filled tubes: ultimate strength", "CFT柱の終局耐力"),
    Text("AIJ CFT recommendations, by one open program", "日本建築学会 CFT指針（公開プログラム 1 件による）"),
    LEGEND
    | {
        "σc": Text("Strength taken for the concrete", "計算に用いるコンクリート強度"),
        "sNy": Text("Yield force of the tube", "鋼管の降伏軸力"),
        "Lk/D": Text("Buckling length over size", "座屈長さ径比"),
        "N1": Text("Strength of a short column", "短柱の軸圧縮耐力"),
        "L12": Text("Length at which a column becomes long", "長柱となる座屈長さ"),
        "λc": Text("Slenderness of the core", "コンクリート柱の基準化細長比"),
        "cNcr": Text("Buckling strength of the core", "コンクリート柱の座屈耐力"),
        "NE": Text("Euler load of the tube", "鋼管のオイラー荷重"),
        "λs": Text("Slenderness of the tube", "鋼管の基準化細長比"),
        "sNcr": Text("Buckling strength of the tube", "鋼管の座屈耐力"),
        "λc12": Text("λc at Lk/D = 12", "Lk/D = 12 の λc"),
        "cNcr12": Text("cNcr at Lk/D = 12", "Lk/D = 12 の cNcr"),
        "NE12": Text("NE at Lk/D = 12", "Lk/D = 12 の NE"),
        "λs12": Text("λs at Lk/D = 12", "Lk/D = 12 の λs"),
        "sNcr12": Text("sNcr at Lk/D = 12", "Lk/D = 12 の sNcr"),
        "Nu": Text("Axial strength", "軸圧縮耐力"),
        "σcB": Text("Strength of the confined core", "拘束効果を考慮したコンクリート強度"),
        "Nx": Text("Axial force that the flanges carry", "フランジが負担する軸力"),
        "Ec": Text("Concrete's Young's modulus", "コンクリートのヤング係数"),
        "cI": Text("Second moment of the core", "充填コンクリートの断面二次モーメント"),
        "Nk": Text("Euler load of the column", "柱のオイラー荷重"),
        "M0": Text("Plastic moment of the tube, less the second-order moment", "付加曲げを差し引いた鋼管の曲げ耐力"),
        "u": Text("Axial ratio of the core", "コンクリート柱の軸力比"),
        "Cb": Text("Factor for the core's slenderness", "コンクリート柱の細長さの係数"),
        "ΔN": Text("Axial force that the tube carries", "鋼管が負担する軸力"),
        "Mu": Text("Ultimate moment", "曲げ終局耐力"),
    },
    compared=ONE_PROGRAM,
)

BucklingLength = Annotated[Num, length("Lk", Text("Buckling length", "座屈長さ"), 100)]
FcFactor = Annotated[
    Num,
    Number("γ", Text("Factor on the concrete, 0.85 in design", "コンクリート強度の低減係数（設計用は 0.85）"), high=1),
]

_LONG_IN_TENSION = Text(
    "no source treats tension at Lk/D over 4: the short column's curve is used, without confinement",
    "Lk/D が 4 を超える柱の引張側は出典になく、拘束効果を除いた短柱の式によりました",
)


class Column(NamedTuple):
    """A section with its concrete, in N and mm."""

    tube: TubeSection
    fc: Num
    yield_force: Num  # of the tube
    steel_inertia: Num


class Buckling(NamedTuple):
    """The core and the tube, each as a column by itself."""

    core_slenderness: Num
    core: Num
    steel_euler: Num
    steel: Num


def column_of(tube: TubeSection, fc: Num) -> Column:
    inertia = step("sI", tube.second_moment(tube.size, tube.inside), "mm⁴")
    return Column(tube, fc, step("sNy", tube.steel_area * tube.fy, "N"), inertia)


def buckling(column: Column, length: Num, suffix: str = "") -> Buckling:
    """`suffix` ends the symbol of each step."""
    tube, fc, yield_force, inertia = column
    gyration = where(tube.is_round, tube.inside / 4, tube.inside / 2 / 3**0.5)
    of_core = step(f"λc{suffix}", length / (PI * gyration) * sqrt(0.00093 * fc**0.25))
    stocky = 2 / (1 + sqrt(of_core**4 + 1))
    slender = 2 * (2**0.5 - 1) * exp((0.568 + 0.00612 * fc) * (1 - of_core))
    core = step(f"cNcr{suffix}", where(of_core <= 1, stocky, slender) * tube.core_area * fc, "N")

    euler = step(f"NE{suffix}", (PI / length) ** 2 * ES * inertia, "N")
    of_steel = step(f"λs{suffix}", sqrt(yield_force / euler))
    inelastic = yield_force * (1 - 0.545 * (of_steel - 0.3))
    steel = step(
        f"sNcr{suffix}", where(of_steel < 0.3, yield_force, where(of_steel < 1.3, inelastic, euler / 1.3)), "N"
    )
    return Buckling(of_core, core, euler, steel)


def euler_load(column: Column, length: Num) -> Num:
    """Of the whole column, in which the cracked core counts for a fifth."""
    tube = column.tube
    ec = step("Ec", 1000 * (3.32 * sqrt(column.fc) + 6.9), "N/mm²")
    inertia = step("cI", tube.second_moment(tube.inside), "mm⁴")
    return step("Nk", (PI / length) ** 2 * (ec * inertia / 5 + ES * column.steel_inertia), "N")


def _axial_strength(column: Column, slenderness: Num, own: Buckling) -> Num:
    """In kN. `own` is the buckling at the column's own length."""
    tube = column.tube
    is_short, is_long = slenderness <= SHORT_UP_TO, slenderness > LONG_OVER
    with when(~is_long):
        of_steel = where(tube.is_round, (1 + CONFINED_GAIN) * column.yield_force, column.yield_force)
        short = step("N1", tube.core_area * column.fc + of_steel, "N")
    with when(~is_short & ~is_long):
        at_12 = buckling(column, step("L12", LONG_OVER * tube.size, "mm"), "12")
    between = short - (short - at_12.core - at_12.steel) * (slenderness - SHORT_UP_TO) / (LONG_OVER - SHORT_UP_TO)
    return step("Nu", where(is_short, short, where(is_long, own.core + own.steel, between)) / 1000, "kN")


@formula(
    Text("Axial strength of a filled tube, with buckling", "CFT柱の軸圧縮耐力（座屈を考慮）"),
    "kN",
    Example(("round", 600, 16, 325, 36, 4800), 19238.4),
    record=records.NU_RECORD,
)
def cft_nu(
    shape: Shape,
    tube_d: TubeD,
    tube_t: TubeT,
    tube_fy: TubeFy,
    fc: Fc,
    length: BucklingLength,
    fc_factor: FcFactor = 1,
) -> Num:
    """In compression. In tension the strength is the tube's yield force."""
    tube = tube_section(shape, tube_d, tube_t, tube_fy)
    column = column_of(tube, step("σc", fc_factor * fc, "N/mm²"))
    slenderness = step("Lk/D", length / tube_d)
    note_untested_section(tube, fc)
    tested_up_to("Lk/D", slenderness, TESTED_LENGTH)
    with when(slenderness > LONG_OVER):
        own = buckling(column, length)
    return _axial_strength(column, slenderness, own)


def _round_section(column: Column, force: Num, is_confined: Num) -> Num:
    """The full plastic moment. Confinement strengthens the core, and puts the wall in hoop tension."""
    tube = column.tube
    with when(is_confined):
        confined = step("σcB", column.fc + 0.78 * (2 * tube.wall / tube.inside) * tube.fy, "N/mm²")
    stress = where(is_confined, confined, column.fc)
    pushing, pulling = where(is_confined, HOOPED_COMPRESSION, 1), where(is_confined, HOOPED_TENSION, 1)
    of_core, of_steel = plain(tube.core_area * stress), plain(column.yield_force)

    def carried(angle: Num) -> Num:
        segment = angle - np.sin(angle) * np.cos(angle)
        return (of_core * segment + of_steel * (plain(pushing) * angle - plain(pulling) * (PI - angle))) / PI

    # A thick tube's curve ends a little short of N1, and leaves no moment from there on.
    least, most = carried(0.0), carried(PI)
    target = clip(plain(force), least, most)
    angle = find_root(lambda angle: (carried(angle) - target) / (most - least), 0.0, PI)
    angle = solved("θ", angle, "rad", "cN + sN = N")
    core = step("cM", tube.inside**3 * sin(angle) ** 3 * stress / 12, "N·mm")
    steel = (tube.size - tube.wall) ** 2 * tube.wall * tube.fy * sin(angle)
    return core + step("sM", where(is_confined, (HOOPED_COMPRESSION + HOOPED_TENSION) * steel / 2, steel), "N·mm")


def _square_section(column: Column, force: Num) -> Num:
    """The full plastic moment. Once the neutral axis has left the core, it falls in a straight line."""
    size, wall, inside, fy = column.tube.size, column.tube.wall, column.tube.inside, column.tube.fy
    depth = step("x", clip((force + 2 * wall * inside * fy) / (inside * column.fc + 4 * wall * fy), 0, inside), "mm")
    is_within = (depth > 0) & (depth < inside)
    with when(~is_within):
        rest = step("Nx", abs(force - depth * inside * column.fc - 2 * wall * (2 * depth - inside) * fy), "N")
    core = step("cM", depth * (inside - depth) * inside * column.fc / 2, "N·mm")
    with_webs = (2 * depth * (inside - depth) + size * (size - wall)) * wall * fy
    of_flanges = maximum(size * wall * fy - rest / 2, 0) * (size - wall)
    return core + step("sM", where(is_within, with_webs, of_flanges), "N·mm")


def _swaying(column: Column, length: Num, force: Num, strength: Num, own: Buckling, is_long: Num) -> Num:
    """The end moment of a column in compression that is free to sway. The core takes the axial force first."""
    tube = column.tube
    left = maximum(1 - minimum(force, own.core) / euler_load(column, length), 0)
    steel = step("M0", tube.plastic_modulus(tube.size, tube.inside) * tube.fy * left, "N·mm")
    with when(force <= own.core):
        ratio = step("u", force / (0.9 * own.core))
        factor = step("Cb", maximum(0.923 - 0.0045 * column.fc, 0))
        share = maximum(4 * ratio * (1 - ratio), 0) * factor / (factor + own.core_slenderness**2)
        core = step("cM", share * column.fc * tube.plastic_modulus(tube.inside) / 2, "N·mm")
    with when(force > own.core):
        excess = step("ΔN", force - own.core, "N")
    if_long = (1 - excess / own.steel) * (1 - excess / own.steel_euler)
    remaining = where(is_long, if_long, 1 - excess / (1000 * strength - own.core))
    return where(force <= own.core, steel + core, steel * maximum(remaining, 0))


@formula(
    Text("Ultimate moment of a filled tube, with buckling", "CFT柱の曲げ終局耐力（座屈を考慮）"),
    "kN·m",
    Example(("square", 600, 19, 325, 36, 5000, 2400), 3921.3),
    caution=Text(
        "Mu steps down where Lk/D passes 4, as the method does.", "Lk/D が 4 を超えると Mu は不連続に下がります。"
    ),
    record=records.MU_RECORD,
)
def cft_mu(
    shape: Shape,
    tube_d: TubeD,
    tube_t: TubeT,
    tube_fy: TubeFy,
    fc: Fc,
    axial: Axial,
    length: BucklingLength,
    fc_factor: FcFactor = 1,
) -> Num:
    """To Lk/D = 4, that of the section. Beyond, that of a column which is free to sway."""
    tube = tube_section(shape, tube_d, tube_t, tube_fy)
    column = column_of(tube, step("σc", fc_factor * fc, "N/mm²"))
    slenderness, force = step("Lk/D", length / tube_d), 1000 * axial
    is_short = slenderness <= SHORT_UP_TO
    sways = ~is_short & (axial >= 0)
    note_untested_section(tube, fc)
    tested_up_to("Lk/D", slenderness, TESTED_LENGTH_IN_BENDING)
    note(~is_short & (axial < 0), "info", _LONG_IN_TENSION)

    with when(sways):
        own = buckling(column, length)
    with when(axial >= 0):
        strength = _axial_strength(column, slenderness, own)
    tension = column.yield_force / 1000
    require(
        (axial >= -tension) & (axial <= strength), "axial", BEYOND_CAPACITY, axial=axial, low=-tension, high=strength
    )

    with when(~sways & tube.is_round):
        if_round = _round_section(column, force, is_short)
    with when(~sways & ~tube.is_round):
        if_square = _square_section(column, force)
    with when(sways):
        if_swaying = _swaying(column, length, force, strength, own, slenderness > LONG_OVER)
    return step("Mu", where(sways, if_swaying, where(tube.is_round, if_round, if_square)) / 1e6, "kN·m")
