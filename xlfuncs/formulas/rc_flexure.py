"""Ultimate moment of a rectangular RC section, by plane sections."""

from __future__ import annotations

from collections.abc import Callable
from typing import Annotated

import numpy as np

from xlfuncs.core import (
    Choice,
    Evidence,
    Example,
    Family,
    Num,
    Number,
    Series,
    anywhere,
    clip,
    find_peak,
    find_root,
    maximum,
    minimum,
    plain,
    require,
    solved,
    step,
    tested,
    when,
    where,
)
from xlfuncs.core.run import tables_wanted
from xlfuncs.formulas import rc_section
from xlfuncs.formulas.databases import PEER, PEER_FLEXURE
from xlfuncs.formulas.quantities import ES, Axial, Depth, Fc, Height, Width
from xlfuncs.formulas.range_notes import tested_up_to
from xlfuncs.formulas.rc_bar_tables import tabulate_forces
from xlfuncs.formulas.rc_section import Bar, BarsB, BarsD, Dt, Dt2, Fy, Layout, layers, layout
from xlfuncs.text import Text

formula = Family(
    Text("RC columns: flexure", "RC柱の曲げ耐力"),
    Text("Plane sections, as in Masuo (2015)", "平面保持仮定（益尾 2015 による）"),
    rc_section.LEGEND
    | {
        "εco": Text("Strain at the concrete's strength", "コンクリートの圧縮強度時ひずみ"),
        "β1": Text("Depth factor of the stress block", "応力ブロックの係数"),
        "xn": Text("Depth of the neutral axis, at an edge strain of 0.003", "中立軸深さ（圧縮縁ひずみ 0.003）"),
        "Cc": Text("Concrete force, less that displaced by bars", "コンクリートの圧縮合力（鉄筋部分を除く）"),
        "Cs": Text("Force in the compression bars", "圧縮鉄筋の合力"),
        "Ts": Text("Force in the tension bars", "引張鉄筋の合力"),
        "ΣF": Text("Sum of forces, equal to N", "合力（N に等しい）"),
        "Mc": Text("Moment of the concrete about mid-depth", "コンクリートの負担モーメント"),
        "Ms": Text("Moment of the bars about mid-depth", "主筋の負担モーメント"),
        "Mu": Text("Ultimate moment", "曲げ終局耐力"),
        "Qfu": Text("Shear at the ultimate moment", "曲げ終局耐力時せん断力"),
    },
)

EDGE_STRAIN = 0.003
BLOCK = 1
BLOCK_STRESS = 0.85  # of fc

Concrete = Annotated[
    Num,
    Choice(
        "",
        Text("Concrete curve", "コンクリートの応力度分布"),
        options=(("e-function", "e function", "e関数", "e関数法"), ("block", "ブロック", "応力ブロック", "矩形")),
    ),
]
Depths = Annotated[
    Num, Series("y", Text("Each layer's depth from the compression face", "各段の圧縮縁からの距離"), "mm")
]
Areas = Annotated[
    Num,
    Series(
        "a", Text("Each layer's area", "各段の鉄筋断面積"), "mm²", low=0, notation=rc_section.bars_area, accepts="4-D25"
    ),
]
Points = Annotated[Num, Number("n", Text("Number of points", "点の数"), low=3, high=1000, whole=True)]

_BEYOND_CAPACITY = Text(
    "axial = {axial} kN is beyond what the section can carry with any moment",
    "axial = {axial} kN は断面の軸耐力を超えており、曲げ耐力がありません",
)
_LAYER_OUTSIDE = Text(
    "a layer at {y} mm lies outside the depth of {depth} mm", "{y} mm の位置の鉄筋がせい {depth} mm の外にあります"
)
_TOO_MUCH_STEEL = Text("the bars have more area than the section", "鉄筋の断面積が部材断面積を超えています")
_RECORD = (
    Evidence("RC_QFU", PEER_FLEXURE, PEER, size=181, mean=1.10, cov=0.13, least=0.79, reached=0.77),
    Evidence("RC_QFU (block)", PEER_FLEXURE, PEER, size=181, mean=1.17, cov=0.15, least=0.87, reached=0.90),
)
_LAWS = Text(
    "ε = {edge}·(1 − y/xn); σs = {es}·ε, within ±σy; σc = {concrete}.",
    "ε = {edge}·(1 − y/xn)、σs = {es}·ε（±σy 以内）、σc = {concrete} とする。",
)
_E_FUNCTION = "6.75·Fc·{exp(−0.812·ε/εco) − exp(−1.218·ε/εco)}"
_KC490 = (35.7, "D19", 4, 5, 38, 384)


def main_bars_tested(fy: Num) -> None:
    """The strongest bars in the PEER and ACI 369 columns yield at 587, which stands for grade 590."""
    tested_up_to("fy", fy, 590)


def _integrals(x: Num) -> tuple[Num, Num]:
    """Antiderivatives of the e-function's shape g(x), and of x·g(x)."""
    slow, fast = np.exp(-0.812 * x) / 0.812, np.exp(-1.218 * x) / 1.218
    return fast - slow, fast * (x + 1 / 1.218) - slow * (x + 1 / 0.812)


_AT_ZERO = _integrals(0.0)


class Section:
    """A rectangle with bar layers, whose compression edge is at the ultimate strain. Forces in N, lengths in mm.

    The neutral axis at depth c is searched as t = c/(c + depth), which runs from 0 to 1 and so reaches
    axes far outside the section.
    """

    def __init__(self, b: Num, depth: Num, fc: Num, y: np.ndarray, area: np.ndarray, fy: Num, concrete: Num) -> None:
        tested("fc", fc, 13, 118)  # the PEER and ACI 369 columns
        main_bars_tested(fy)
        self.is_block = concrete == BLOCK
        with when(~self.is_block):
            self.peak_strain = plain(rc_eps_co.body(fc))
        with when(self.is_block):
            self.beta1 = plain(step("β1", clip(0.85 - 0.05 * (fc - 28) / 7, 0.65, 0.85)))
        self.b, self.depth, self.fc, self.fy = map(plain, (b, depth, fc, fy))
        self.y, self.area = y, area
        self.top = EDGE_STRAIN / self.peak_strain
        self.at_top = _integrals(self.top)
        self.any_block, self.all_block = self.is_block.any(), self.is_block.all()
        self.scale = self.b * self.depth * self.fc

    def _e_function(self, c: Num, strain: np.ndarray) -> tuple[Num, Num, np.ndarray]:
        """σ = 6.75·fc·(u² − u³), with u = exp(−0.406·ε/εco), integrated over the compressed depth."""
        top = self.top
        # Where the far face is in tension the curve is used from zero, which is one number for the whole array.
        force, first_moment = (
            _integrals(maximum(top * (1 - self.depth / c), 0)) if anywhere(c > self.depth) else _AT_ZERO
        )
        force, first_moment = self.at_top[0] - force, self.at_top[1] - first_moment
        size = 6.75 * self.fc * self.b * c / top
        return size * force, size * c * (force - first_moment / top), self.e_stress(np.maximum(strain, 0))

    def e_stress(self, strain: np.ndarray) -> np.ndarray:
        """At strains that are not negative."""
        u = np.exp(strain * (-0.406 / self.peak_strain))
        return 6.75 * self.fc * (u * u * (1 - u))

    def _block(self, c: Num) -> tuple[Num, Num, np.ndarray]:
        a = np.minimum(self.beta1 * c, self.depth)
        force = BLOCK_STRESS * self.fc * self.b * a
        return force, force * a / 2, BLOCK_STRESS * self.fc * (self.y < a)

    def state(self, t: Num) -> tuple[Num, Num, np.ndarray, np.ndarray]:
        """The gross concrete's force and its moment about the edge; the concrete's and steel's stress at each layer."""
        c = self.depth * t / (1 - t)
        strain = EDGE_STRAIN - self.y * (EDGE_STRAIN / c)
        concrete = self._block(c) if self.all_block else self._e_function(c, strain)
        if self.any_block and not self.all_block:
            pairs = zip(self._block(c), concrete, strict=True)
            force, moment, stresses = (np.where(self.is_block, *pair) for pair in pairs)
            concrete = force, moment, stresses
        return *concrete, np.minimum(np.maximum(ES * strain, -self.fy), self.fy)

    def axial(self, t: Num) -> Num:
        force, _, displaced, steel = self.state(t)
        return force + ((steel - displaced) * self.area).sum(axis=0)

    def moments(self, t: Num) -> tuple[Num, Num]:
        """Of the concrete and of the bars, about mid-depth."""
        force, about_edge, displaced, steel = self.state(t)
        arm = self.area * (self.depth / 2 - self.y)
        return force * self.depth / 2 - about_edge - (displaced * arm).sum(axis=0), (steel * arm).sum(axis=0)

    def neutral_axis(self, axial: Num) -> Num:
        """The shallowest t that balances `axial`, or NaN."""

        def surplus(t: Num) -> Num:
            return (self.axial(t) - axial) / self.scale

        if self.all_block:
            return self._block_axis(surplus)
        t = self._e_function_axis(surplus, axial)
        if self.any_block:
            t = where(self.is_block, self._block_axis(surplus), t)
        return t

    def _block_axis(self, surplus: Callable[[Num], Num]) -> Num:
        """The force rises with t, but drops each time the block takes in a layer, whose concrete is then deducted.

        So find the first layer just short of which the force is enough. Up to there it balances only once.
        """
        deepest = 0.999
        for y in self.y:
            c = y / self.beta1 * (1 - 1e-12)
            short_of_layer = c / (c + self.depth)
            deepest = where(surplus(short_of_layer) >= 0, minimum(deepest, short_of_layer), deepest)
        return find_root(surplus, 1e-9, deepest)

    def _e_function_axis(self, surplus: Callable[[Num], Num], axial: Num) -> Num:
        """The force rises until the axis leaves the section at t = 0.5. Past that the softening gives it one peak."""
        at_edge = surplus(0.5)
        outside = at_edge < 0
        far, at_far = where(outside, 0.999, 1e-9), (-self.fy * self.area.sum(axis=0) - axial) / self.scale
        if anywhere(outside):  # otherwise the far end is pure tension, with every bar at yield
            at_far = where(outside, surplus(far), at_far)
        if anywhere(past_peak := outside & (at_far < 0)):
            far = where(past_peak, find_peak(surplus, 0.5, 0.999), far)
            at_far = surplus(far)
        return find_root(surplus, far, 0.5, at_far, at_edge)

    def _tabulate(self, t: Num) -> None:
        c = self.depth * t / (1 - t)
        compressed = min(self.beta1 * c if self.is_block else c, self.depth)
        concrete = "0.85·Fc (y < β1·xn)" if self.is_block else _E_FUNCTION
        laws = _LAWS.fill(edge=EDGE_STRAIN, es=ES, concrete=concrete)
        strain = EDGE_STRAIN * (1 - self.y / c)
        b, laws = self._mean_width(compressed, laws)
        tabulate_forces((self.y, self.area), self.state(t), strain, (b, self.depth, compressed), laws)

    def _mean_width(self, compressed: Num, laws: Text) -> tuple[Num, Text]:
        """That of the compressed part, and the words over the table with whatever they must say of it."""
        return self.b, laws

    def ultimate_moment(self, axial: Num) -> Num:
        t = self.neutral_axis(plain(axial) * 1000)
        of_concrete, of_bars = self.moments(t)
        require(of_concrete + of_bars > 0, "axial", _BEYOND_CAPACITY, axial=axial)
        if axial is not plain(axial):  # the forces serve the worked calculation only
            force, _, displaced, steel = self.state(t)
            bars = steel * self.area / 1000
            solved("xn", self.depth * t / (1 - t), "mm", "Cc + Cs - Ts = N")
            if tables_wanted():
                self._tabulate(t)
            cc = solved("Cc", (force - displaced @ self.area) / 1000, "kN", "∫σc dA")
            cs, ts = (
                solved("Cs", bars[bars > 0].sum(), "kN", "Σσs·a"),
                solved("Ts", abs(bars[bars < 0].sum()), "kN", "Σσs·a"),
            )
            step("ΣF", cc + cs - ts, "kN")
        mc = solved("Mc", of_concrete / 1e6, "kN·m", "∫σc·(D/2 - y) dA")
        return step("Mu", mc + solved("Ms", of_bars / 1e6, "kN·m", "Σσs·a·(D/2 - y)"), "kN·m")


def column_section(b: Num, fc: Num, bars: Layout, fy: Num, concrete: Num, axial: Num) -> Section:
    shape = np.shape(plain(b + bars.depth + fc + bars.ag + bars.dt + bars.dt2 + fy + concrete + axial))
    return Section(b, bars.depth, fc, *layers(bars, shape), fy, concrete)


@formula(
    Text("Strain εco at the strength of plain concrete", "プレーンコンクリートの圧縮強度時ひずみ εco"),
    "",
    Example((35.7,), 0.002273265),
    eq="8",
)
def rc_eps_co(fc: Fc) -> Num:
    return step("εco", 0.93 * fc**0.25 / 1000, "", "8")


@formula(
    Text("Ultimate moment of an RC column, by plane sections", "RC柱の曲げ終局耐力（平面保持）"),
    "kN·m",
    Example((800, 800, 20000, 36, "D29", 5, 5, 70, 390), 1723.777),
    record=_RECORD,
)
def rc_mu(
    b: Width,
    depth: Depth,
    axial: Axial,
    fc: Fc,
    bar: Bar,
    bars_b: BarsB,
    bars_d: BarsD,
    dt: Dt,
    fy: Fy,
    concrete: Concrete = "e-function",
    dt2: Dt2 = None,
) -> Num:
    """Edge strain 0.003, elastic-plastic bars, the concrete that bars displace deducted, moments about mid-depth."""
    bars = layout(b, depth, bar, bars_b, bars_d, dt, dt2)
    return column_section(b, fc, bars, fy, concrete, axial).ultimate_moment(axial)


@formula(
    Text("Shear in an RC column at its ultimate moment, 2·Mu/h", "RC柱の曲げ終局耐力時せん断力 2Mu/h"),
    "kN",
    Example((800, 800, 2000, 20000, 36, "D29", 5, 5, 70, 390), 1723.777),
    record=_RECORD,
)
def rc_qfu(
    b: Width,
    depth: Depth,
    h: Height,
    axial: Axial,
    fc: Fc,
    bar: Bar,
    bars_b: BarsB,
    bars_d: BarsD,
    dt: Dt,
    fy: Fy,
    concrete: Concrete = "e-function",
    dt2: Dt2 = None,
) -> Num:
    mu = rc_mu.body(b, depth, axial, fc, bar, bars_b, bars_d, dt, fy, concrete, dt2)
    return step("Qfu", 2 * mu * 1000 / h, "kN")


@formula(
    Text("Ultimate moment of a rectangle with any list of bar layers", "任意の段配筋をもつ長方形断面の曲げ終局耐力"),
    "kN·m",
    Example(
        (
            800,
            800,
            20000,
            36,
            ((70,), (235,), (400,), (565,), (730,)),
            ((3212,), (1284.8,), (1284.8,), (1284.8,), (3212,)),
            390,
        ),
        1723.777,
    ),
    record=_RECORD,
)
def rc_mu_layers(
    b: Width,
    depth: Depth,
    axial: Axial,
    fc: Fc,
    depths: Depths,
    areas: Areas,
    fy: Fy,
    concrete: Concrete = "e-function",
) -> Num:
    require(depth > depths.max(), "depths", _LAYER_OUTSIDE, y=depths.max(), depth=depth)
    require(b * depth > areas.sum(), "areas", _TOO_MUCH_STEEL)
    across = np.ones(np.shape(plain(b + depth + axial + fc + fy + concrete)))
    y, area = np.multiply.outer(depths, across), np.multiply.outer(areas, across)
    return Section(b, depth, fc, y, area, fy, concrete).ultimate_moment(axial)


@formula(
    Text(
        "N-M curve of an RC column, from pure tension to no moment", "RC柱の N-M 相関曲線（純引張から曲げ耐力 0 まで）"
    ),
    "",
    Example((300, 400, *_KC490), -14 * 286.5 * 0.384),
    columns=(Text("N [kN]", "N [kN]"), Text("Mu [kN·m]", "Mu [kN·m]")),
    record=_RECORD,
)
def rc_nm_curve(
    b: Width,
    depth: Depth,
    fc: Fc,
    bar: Bar,
    bars_b: BarsB,
    bars_d: BarsD,
    dt: Dt,
    fy: Fy,
    concrete: Concrete = "e-function",
    points: Points = 41,
    dt2: Dt2 = None,
) -> Num:
    bars = layout(b, depth, bar, bars_b, bars_d, dt, dt2)
    share = np.linspace(0, 1, int(points))[:, None]
    section = column_section(b, fc, bars, fy, concrete, share)
    top = find_peak(section.axial, 0.5 + 0 * share, 0.999)
    no_moment = find_root(lambda t: sum(section.moments(t)) / (section.scale * depth), 0.5 + 0 * share, top)
    axial = section.axial(np.where(np.isnan(no_moment), top, no_moment)) * share - bars.ag * fy * (1 - share)
    t = np.where(share < 1, section.neutral_axis(axial), np.fmin(no_moment, top))
    moment = np.where(share > 0, np.maximum(sum(section.moments(t)), 0), 0)
    return np.hstack([axial / 1000, moment / 1e6])
