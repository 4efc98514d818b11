"""Allowable moment and axial force of a round RC column: the mechanics of `rc_allowable`, on the true circle."""

from typing import NamedTuple

from xlfuncs.core import Example, Family, Num, find_root, maximum, minimum, plain, require, solved, step
from xlfuncs.formulas import rc_allowable, rc_round_section
from xlfuncs.formulas.quantities import Axial, Fc
from xlfuncs.formulas.rc_allowable import BEYOND_ALLOWABLE, Term, allowable_stresses
from xlfuncs.formulas.rc_round_section import AllBars, Dia, Ring, gross_area, segment, steel_area
from xlfuncs.formulas.rc_section import Bar, BarSize, Dt, Fy
from xlfuncs.text import Text

formula = Family(
    Text("Round RC columns: allowable stress design", "RC円形柱の許容応力度設計"),
    rc_allowable.formula.source,
    {
        **rc_allowable.formula.legend,
        **rc_round_section.LEGEND,
        "xn": Text("Depth of the neutral axis", "中立軸深さ"),
        "k": Text("Rise of the stress for each mm, at the first limit", "許容応力度に達するときの応力度の勾配"),
        "Jc": Text("Moment of the compressed concrete, for a unit rise", "圧縮側コンクリートの断面相乗モーメント"),
    },
    predicts=False,
    compared=Text(
        "The standard was not at hand. The rules are those of a rectangular column; the moments on the circle were "
        "compared with the open program structuralcodes.",
        "規準の原文とは照合していない。長方形柱と同じ仮定により、円形断面の値は structuralcodes と照合した。",
    ),
)

_NEARLY_UNIFORM = 1 - 1e-9
_COLUMN = (30, "D25", 16, 70, 345)


class _Elastic(NamedTuple):
    """A section's allowable stresses. Its bars count at n times their area, and no concrete is deducted for them."""

    dia: Num
    dt: Num
    ag: Num
    fca: Num
    ft: Num
    n: Num

    def compression(self) -> Num:
        area = step("Ae", gross_area(self.dia) + self.n * self.ag, "mm²")
        return step("NA", minimum(self.fca, self.ft / self.n) * area / 1000, "kN")

    def slope(self, x: Num) -> Num:
        """The rise of stress for each mm above a neutral axis at depth `x`, when the first limit is reached."""
        furthest_bar = maximum(self.dia - self.dt - x, x - self.dt)
        return 1 / maximum(x / self.fca, self.n * furthest_bar / self.ft)

    def axis(self, t: Num) -> Num:
        """Its depth, as `t` runs from -1 in uniform tension to 1 in uniform compression."""
        return self.dia / 2 * (1 + t / (1 - abs(t)))

    def axial(self, t: Num) -> Num:
        """In N."""
        x = self.axis(t)
        concrete = segment(self.dia, x)
        return self.slope(x) * (concrete.first_moment + (x - self.dia / 2) * (concrete.area + self.n * self.ag))


def _elastic(dia: Num, fc: Num, bar: BarSize, bars: Ring, dt: Num, fy: Num, term: Num) -> _Elastic:
    return _Elastic(dia, dt, steel_area(dia, bar, bars, dt), *allowable_stresses(fc, bar, fy, term))


@formula(
    Text("Allowable moment of a round RC column", "RC円形柱の許容曲げモーメント"),
    "kN·m",
    Example((800, 2000, *_COLUMN, "short"), 787.868),
)
def rc_round_ma(dia: Dia, axial: Axial, fc: Fc, bar: Bar, bars: AllBars, dt: Dt, fy: Fy, term: Term) -> Num:
    """A cracked elastic section, until the concrete or a bar at the very edge reaches its allowable stress."""
    section = _elastic(dia, fc, bar, bars, dt, fy, term)
    rc_round_section.note_if_few(bars)
    high, low = section.compression(), -section.ft * section.ag / 1000
    require((axial > low) & (axial < high), "axial", BEYOND_ALLOWABLE, axial=axial, low=low, high=high)
    numbers, force, scale = plain(section), plain(axial), plain(high)
    t = find_root(lambda t: (numbers.axial(t) / 1000 - force) / scale, -_NEARLY_UNIFORM, _NEARLY_UNIFORM)
    x = solved("xn", numbers.axis(t), "mm", "∫σ dA = N")
    concrete = segment(numbers.dia, plain(x))
    about_centre = concrete.second_moment + plain(x - dia / 2) * concrete.first_moment
    of_concrete = solved("Jc", about_centre, "mm⁴", "∫(xn - y)·(D/2 - y) dA")
    inertia = step("Is", section.ag * (dia / 2 - dt) ** 2 / 2, "mm⁴")
    return step("MA", step("k", section.slope(x), "N/mm³") * (of_concrete + section.n * inertia) / 1e6, "kN·m")


@formula(
    Text("Allowable compression of a round RC column", "RC円形柱の許容圧縮力"),
    "kN",
    Example((800, *_COLUMN, "long"), 6080.484),
    caution=rc_allowable.rc_na.caution,
)
def rc_round_na(dia: Dia, fc: Fc, bar: Bar, bars: AllBars, dt: Dt, fy: Fy, term: Term) -> Num:
    return _elastic(dia, fc, bar, bars, dt, fy, term).compression()


@formula(
    Text("Allowable tension of a round RC column, as a magnitude", "RC円形柱の許容引張力（絶対値）"),
    "kN",
    Example((800, *_COLUMN, "long"), 1743.048),
)
def rc_round_na_tension(dia: Dia, fc: Fc, bar: Bar, bars: AllBars, dt: Dt, fy: Fy, term: Term) -> Num:
    section = _elastic(dia, fc, bar, bars, dt, fy, term)
    return step("NAt", section.ft * section.ag / 1000, "kN")
