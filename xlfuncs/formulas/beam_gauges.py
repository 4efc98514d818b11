"""Reducing an embedded-beam test: from gauge readings to bearing and friction along the beam.

The paper's eq. 29 and eqs. 39 and 40 differ in sign. Here z runs in from the face, where the shear Q and the
moment M are positive. Bearing is w = −dQ/dz, positive near the face, and friction is f = (2/e)·(Q − dM/dz).
"""

import math
from typing import Annotated, Any

import numpy as np

from xlfuncs.core import Choice, Example, Family, Num, Number, Series, require, step, where
from xlfuncs.formulas import embedded_beam
from xlfuncs.formulas.embedded_beam import BeamDepth, Flange, FlangeT, Lever, WebT, plates_fit
from xlfuncs.formulas.filled_tube import Es
from xlfuncs.formulas.quantities import ES
from xlfuncs.formulas.rc_flexure import Points
from xlfuncs.text import Text

formula = Family(
    Text("Test data: embedded beams", "実験データの整理：埋込み鉄骨梁"),
    embedded_beam.formula.source,
    {
        "I": Text("Second moment of area", "断面2次モーメント"),
        "S1": Text("First moment of half the section", "半断面の断面1次モーメント"),
        "τ": Text("Shear stress at mid-web", "ウェブ中央のせん断応力度"),
        "Q": Text("Shear", "せん断力"),
        "M": Text("Moment", "曲げモーメント"),
        "σ": Text("Bearing stress on the flange", "フランジの支圧応力度"),
    },
    predicts=False,
)


def _strain(symbol: str, en: str, ja: str) -> Number:
    return Number(symbol, Text(f"{en}, as a decimal", f"{ja}（小数）"), low=-0.1, high=0.1, usual=(-0.003, 0.003))


Rising = Annotated[Num, _strain("ε45", "Web strain at +45°", "ウェブの +45° 方向ひずみ")]
Falling = Annotated[Num, _strain("ε135", "Web strain at −45°", "ウェブの −45° 方向ひずみ")]
Top = Annotated[Num, _strain("εt", "Strain on the outside of the top flange", "上フランジ外面のひずみ")]
Bottom = Annotated[Num, _strain("εb", "Strain on the outside of the bottom flange", "下フランジ外面のひずみ")]
Positions = Annotated[
    Num,
    Series(
        "z",
        Text("Distances in from the face, from 0 to the beam's end", "フェイスからの距離（0 から梁端まで）"),
        "mm",
        low=0,
    ),
]
Shears = Annotated[Num, Series("Q", Text("Shear at each position", "各位置のせん断力"), "kN", low=-math.inf)]
Moments = Annotated[Num, Series("M", Text("Moment at each position", "各位置の曲げモーメント"), "kN·m", low=-math.inf)]
Bearing = Annotated[
    Num, Number("w", Text("Bearing on both flanges", "上下フランジの支圧力の和"), "kN/mm", low=-math.inf)
]
WebStress = Annotated[
    Num,
    Number(
        "σy0",
        Text("Vertical stress at mid-web, tension positive", "ウェブ中央の鉛直応力度（引張を正）"),
        "N/mm²",
        low=-math.inf,
    ),
]
Which = Annotated[Num, Choice("", Text("Flange", "フランジ"), options=(("top", "上"), ("bottom", "下")))]

_POSITIONS = Text("positions must be three or more, rising from 0", "位置は 0 から始まる昇順で 3 点以上必要です")
_H = (400, 125, 9, 12)
# Uniform bearing of 0.5 kN/mm and friction of 1.5 kN/mm, with e = 400.
_READINGS = (((0,), (200,), (400,)), ((200,), (100,), (0,)), ((80,), (50,), (0,)), 400)


def _inertia(beam_d: Num, b: Num, web_t: Num, flange_t: Num) -> Num:
    plates_fit(beam_d, b, web_t, flange_t)
    return step("I", (b * beam_d**3 - (b - web_t) * (beam_d - 2 * flange_t) ** 3) / 12, "mm⁴")


def _splines(positions: np.ndarray, shears: np.ndarray, moments: np.ndarray) -> Any:
    """Cubic splines of Q in kN and M in kN·mm."""
    from scipy.interpolate import CubicSpline  # slow to import, and only needed here

    usable = len(positions) > 2 and positions[0] == 0 and np.all(np.diff(positions) > 0)
    require(usable, "positions", _POSITIONS)
    if not usable:
        positions, shears, moments = np.arange(2.0), np.ones(2), np.ones(2)
    return CubicSpline(positions, shears), CubicSpline(positions, moments * 1000)


@formula(
    Text("Shear in an elastic H-beam from a web rosette", "3軸ゲージから求めるH形鋼のせん断力（弾性）"),
    "kN",
    Example((0.0002, -0.0002, *_H), 96.37885),
    eq="25",
    signed=True,
)
def gauge_shear(
    rising: Rising, falling: Falling, beam_d: BeamDepth, b: Flange, web_t: WebT, flange_t: FlangeT, es: Es = ES
) -> Num:
    inertia = _inertia(beam_d, b, web_t, flange_t)
    first = step("S1", (b * beam_d**2 - (b - web_t) * (beam_d - 2 * flange_t) ** 2) / 8, "mm³")
    tau = step("τ", es / 2.6 * (rising - falling), "N/mm²")
    return step("Q", tau * web_t * inertia / first / 1000, "kN", "25")


@formula(
    Text("Moment in an elastic H-beam from flange gauges", "フランジのひずみから求めるH形鋼の曲げモーメント（弾性）"),
    "kN·m",
    Example((0.001, -0.001, *_H), 156.6323),
    signed=True,
)
def gauge_moment(
    top: Top, bottom: Bottom, beam_d: BeamDepth, b: Flange, web_t: WebT, flange_t: FlangeT, es: Es = ES
) -> Num:
    return step("M", es * _inertia(beam_d, b, web_t, flange_t) * (top - bottom) / beam_d / 1e6, "kN·m")


@formula(
    Text("Bearing w and friction f along the beam, by cubic splines", "3次スプラインによる支圧力 w と摩擦力 f の分布"),
    "",
    Example(_READINGS, 0.5, (0, 3)),
    eq="26-30",
    columns=[Text(head, head) for head in ("z [mm]", "Q [kN]", "M [kN·m]", "w [kN/mm]", "f [kN/mm]")],
)
def gauge_forces(positions: Positions, shears: Shears, moments: Moments, lever: Lever, points: Points = 21) -> Num:
    q, m = _splines(positions, shears, moments)
    z = np.linspace(0, positions[-1], int(points))
    return np.column_stack([z, q(z), m(z) / 1000, -q(z, 1), 2 * (q(z) - m(z, 1)) / lever])


@formula(
    Text(
        "Moments at the face carried by bearing, by friction and by the rest",
        "支圧抵抗・摩擦抵抗・その他の負担モーメントと割合",
    ),
    "",
    Example(_READINGS[:3], 120, (1, 1)),
    eq="31, 32",
    columns=(Text("name", "項目"), Text("kN·m", "kN·m"), Text("share", "割合")),
)
def gauge_shares(positions: Positions, shears: Shears, moments: Moments) -> Num:
    """−∫z·w dz and (e/2)·∫f dz, integrated by parts. The lever cancels."""
    q, _ = _splines(positions, shears, moments)
    area = q.integrate(0, positions[-1]) / 1000
    bearing, friction = positions[-1] * shears[-1] / 1000 - area, area + moments[0] - moments[-1]
    names = Text("bearing", "支圧"), Text("friction", "摩擦"), Text("others", "その他")
    parts = bearing, friction, moments[0] - bearing - friction
    return [(name, part, part / moments[0]) for name, part in zip(names, parts, strict=True)]


@formula(
    Text("Bearing stress on the top or bottom flange", "上下フランジそれぞれの支圧応力度"),
    "N/mm²",
    Example((8, -50, 125, 9, "top"), 35.6),
    eq="39, 40",
    signed=True,
)
def gauge_flange_stress(bearing: Bearing, web_stress: WebStress, b: Flange, web_t: WebT, flange: Which) -> Num:
    half, web = bearing * 1000 / 2, web_t * web_stress
    return step("σ", where(flange == 0, half - web, half + web) / b, "N/mm²", "39, 40")
