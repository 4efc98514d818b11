"""The allowable strengths of the section of a round or square filled tube. None includes buckling."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from xlfuncs.core import (
    PI,
    Example,
    Family,
    Num,
    clip,
    cos,
    find_root,
    maximum,
    plain,
    require,
    sin,
    solved,
    step,
    when,
    where,
)
from xlfuncs.formulas.quantities import Axial, Fc, Shape, TubeD, TubeFy, TubeT, plate_strength, tube_wall
from xlfuncs.formulas.rc_allowable import Term, allowable_compression, is_long, rc_na
from xlfuncs.formulas.tube_section import (
    BEYOND_CAPACITY,
    LEGEND,
    ONE_PROGRAM,
    TubeSection,
    has_round_shape,
    note_untested_section,
    tube_section,
)
from xlfuncs.text import Text

formula = Family(
    Text("Filled tubes: allowable strength", "CFT柱の許容耐力"),
    Text(
        "AIJ CFT recommendations and Kido and Tsuda (2021), by one open program",
        "日本建築学会 CFT指針、城戸・津田（2021）（公開プログラム 1 件による）",
    ),
    LEGEND
    | {
        "fc": Text("Allowable stress of the concrete", "コンクリートの許容圧縮応力度"),
        "f": Text("Allowable stress of the steel", "鋼管の許容応力度"),
        "fs": Text("Allowable shear stress of the steel", "鋼管の許容せん断応力度"),
        "cN": Text("Axial force that the core carries", "コンクリートが負担する軸力"),
        "sN": Text("Axial force that the tube carries", "鋼管が負担する軸力"),
        "sZ": Text("Section modulus of the tube", "鋼管の断面係数"),
        "Aw": Text("Shear area of the tube", "鋼管のせん断断面積"),
        "NA": Text("Allowable axial force", "許容軸力"),
        "MA": Text("Allowable moment", "許容曲げモーメント"),
        "QA": Text("Allowable shear", "許容せん断力"),
    },
    compared=ONE_PROGRAM,
)

_LEAST_ANGLE = 0.01  # rad. The core then carries 1e-7 of its allowable force; nearer zero the equations are 0/0


class Stresses(NamedTuple):
    concrete: Num
    steel: Num


def allowable_stresses(tube: TubeSection, fc: Num, term: Num) -> Stresses:
    concrete = step("fc", allowable_compression(fc, term), "N/mm²")
    return Stresses(concrete, step("f", _of_steel(tube.fy, term), "N/mm²"))


def _of_steel(fy: Num, term: Num) -> Num:
    return where(is_long(term), fy / 1.5, fy)


def allowable_forces(tube: TubeSection, stresses: Stresses) -> tuple[Num, Num]:
    """In tension and in compression, in kN."""
    of_steel = tube.steel_area * stresses.steel
    return of_steel / 1000, (tube.core_area * stresses.concrete + of_steel) / 1000


def _cracked_circle(tube: TubeSection, stress: Num, force: Num) -> Num:
    """The moment of a round core that has `stress` at its edge, and its neutral axis within it."""

    def share(angle: Num) -> Num:
        """Of the force that the core would carry with that stress all over."""
        cosine = np.cos(angle)
        return (np.sin(angle) * (2 + cosine**2) / 3 - angle * cosine) / (PI * (1 - cosine))

    target = clip(plain(force / (tube.core_area * stress)), share(_LEAST_ANGLE), share(PI))
    angle = solved("θ", find_root(lambda angle: share(angle) - target, _LEAST_ANGLE, PI), "rad", "∫σ dA = cN")
    return (angle + sin(2 * angle) * (cos(angle) ** 2 - 2.5) / 3) * tube.inside**3 * stress / (32 * (1 - cos(angle)))


def _core_moment(tube: TubeSection, stress: Num, force: Num) -> Num:
    """Of an elastic core that takes no tension."""
    is_cracked = force < tube.core_area * stress / 2
    with when(is_cracked & tube.is_round):
        if_round = _cracked_circle(tube, stress, force)
    with when(is_cracked & ~tube.is_round):
        depth = step("x", 2 * force / (tube.inside * stress), "mm")
    if_square = force * (tube.inside / 2 - depth / 3)
    whole = (tube.core_area * stress - force) * tube.inside / where(tube.is_round, 8, 6)
    return step("cM", where(is_cracked, where(tube.is_round, if_round, if_square), whole), "N·mm")


@formula(
    Text("Allowable moment of a filled tube's section", "CFT柱の断面の許容曲げモーメント"),
    "kN·m",
    Example(("round", 600, 16, 325, 36, 2000, "long"), 978.4),
    caution=rc_na.caution,
    record=None,
)
def cft_ma(shape: Shape, tube_d: TubeD, tube_t: TubeT, tube_fy: TubeFy, fc: Fc, axial: Axial, term: Term) -> Num:
    """The core takes the axial force first. What exceeds its share, and all tension, goes to the tube."""
    tube = tube_section(shape, tube_d, tube_t, tube_fy)
    note_untested_section(tube, fc)
    stresses = allowable_stresses(tube, fc, term)
    tension, compression = allowable_forces(tube, stresses)
    is_carried = (axial >= -tension) & (axial <= compression)
    require(is_carried, "axial", BEYOND_CAPACITY, axial=axial, low=-tension, high=compression)

    on_core = step("cN", clip(1000 * axial, 0, tube.core_area * stresses.concrete), "N")
    on_steel = step("sN", abs(1000 * axial - on_core), "N")
    with when(axial > 0):
        core = _core_moment(tube, stresses.concrete, on_core)
    modulus = step("sZ", 2 * tube.second_moment(tube_d, tube.inside) / tube_d, "mm³")
    steel = step("sM", modulus * maximum(stresses.steel - on_steel / tube.steel_area, 0), "N·mm")
    return step("MA", where(axial > 0, core + steel, steel) / 1e6, "kN·m")


@formula(
    Text("Allowable shear of a filled tube", "CFT柱の許容せん断力"),
    "kN",
    Example(("square", 600, 19, 325, "short"), 4007.215),
    record=None,
)
def cft_qa(shape: Shape, tube_d: TubeD, tube_t: TubeT, tube_fy: TubeFy, term: Term) -> Num:
    """The tube's alone: on the webs of a square one, and on half of a round one."""
    tube_wall(tube_d, tube_t)
    area = where(has_round_shape(shape), PI * (tube_d - tube_t) * tube_t / 2, 2 * tube_t * (tube_d - 2 * tube_t))
    stress = step("fs", _of_steel(plate_strength(tube_fy, tube_t), term) / 3**0.5, "N/mm²")
    return step("QA", step("Aw", area, "mm²") * stress / 1000, "kN")
