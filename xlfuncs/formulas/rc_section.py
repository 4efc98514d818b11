"""The bars of a rectangular RC section: the arguments that describe them, and where they lie."""

from __future__ import annotations

import math
from typing import Annotated, NamedTuple

import numpy as np

from xlfuncs.core import PI, Num, Number, Record, given, maximum, note, plain, require, step, when, where
from xlfuncs.core.maths import stack
from xlfuncs.core.run import worded
from xlfuncs.core.symbolic.graph import Expr
from xlfuncs.formulas.quantities import either, hoop_legs
from xlfuncs.notation import bars as notation
from xlfuncs.notation.bars import parse_bar, parse_bars, parse_hoops
from xlfuncs.notation.grades import rebar_strength
from xlfuncs.text import Text

LEGEND = {
    "at": Text("Area of the tension bars", "引張鉄筋の断面積"),
    "ag": Text("Area of all main bars", "主筋の全断面積"),
    "dt2": Text("Face to the second layer", "縁から2段筋芯までの距離"),
    "dtg": Text("Face to the centroid of the tension bars", "縁から引張鉄筋重心までの距離"),
}


class BarSize(NamedTuple):
    diameter: Num
    area: Num
    mixed: Num = 0.0  # 1 where the text named further sizes or layers, which the faces must then describe
    perimeter: Num = 0.0  # for bond; 0 for a round bar


class Face(NamedTuple):
    """The bars on one face. With a plain count, all are the size of the corner bars."""

    number: Num  # in the outer layer, corners included
    between: Num  # area of the outer layer between the corners; NaN for a plain count
    largest: Num  # diameter; NaN for a plain count
    number2: Num
    area2: Num
    perimeter: Num = math.nan  # of all but the corner bars; NaN for a plain count


def _plain_bar(diameter: Num) -> BarSize:
    return BarSize(diameter, PI * diameter**2 / 4, 0 * diameter, PI * diameter)


def _size_of(bar: notation.Bar, is_mixed: bool = False) -> BarSize:
    return BarSize(*np.array([bar.diameter, bar.area, is_mixed, bar.perimeter], float))


def _corner_bar(text: str) -> BarSize:
    bars = parse_bars(text)
    return _size_of(bars.largest, len(bars.layers) > 1 or any(bar != bars.largest for _, bar in bars.layers[0]))


def _plain_face(number: Num) -> Face:
    return Face(number, math.nan * number, math.nan * number, 0 * number, 0 * number, math.nan * number)


def _named_face(text: str) -> Face:
    outer, *inner = ([bar for count, bar in layer for _ in range(count)] for layer in parse_bars(text).layers)
    areas, second = sorted(bar.area for bar in outer), inner[0] if inner else []
    largest = max(bar.diameter for bar in outer)
    perimeter = sum(sorted(bar.perimeter for bar in outer)[:-2]) + sum(bar.perimeter for bar in second)
    area2 = sum(bar.area for bar in second)
    return Face(*np.array([len(outer), sum(areas[:-2]), largest, len(second), area2, perimeter], float))


def _face(suffix: str, label: Text) -> Record:
    return Record(
        f"n{suffix}",
        label,
        low=2,
        high=60,
        whole=True,
        notation=_named_face,
        accepts="6-D22, 7/2-D35",
        build=_plain_face,
        symbols=(f"n{suffix}", f"a{suffix}m", "", "", f"a{suffix}2", f"ψ{suffix}"),
    )


def bars_area(text: str) -> float:
    return parse_bars(text).area


def _legs_across(text: str) -> int:
    return parse_hoops(text).legs_across or hoop_legs(text)


Bar = Annotated[
    BarSize,
    Record(
        "db",
        Text("Main bar diameter", "主筋径"),
        "mm",
        usual=(4, 60),
        accepts="D25",
        notation=either(lambda text: _size_of(parse_bar(text)), _corner_bar),
        build=_plain_bar,
        symbols=("db", "ab", "", "ψb"),
    ),
]
Hoop = Annotated[
    BarSize,
    Record(
        "dw",
        Text("Hoop diameter", "帯筋径"),
        "mm",
        usual=(2, 30),
        accepts="D13",
        notation=lambda text: _size_of(parse_hoops(text).bar),
        build=_plain_bar,
        symbols=("dw", "Aw", "", ""),
    ),
]
BarsB = Annotated[
    Face, _face("t", Text("Bars on the tension face, corners included", "引張側の主筋本数（隅筋を含む）"))
]
BarsD = Annotated[Face, _face("s", Text("Bars on each side face, corners included", "側面の主筋本数（隅筋を含む）"))]
Dt = Annotated[Num, Number("dt", Text("Face to bar centre", "縁から主筋芯までの距離"), "mm", usual=(10, 500))]
Dt2 = Annotated[
    Num, Number("dt2", Text("Face to the second layer's centre", "縁から2段筋芯までの距離"), "mm", usual=(20, 800))
]
Fy = Annotated[
    Num,
    Number(
        "σy",
        Text("Main bar yield strength", "主筋の降伏強度"),
        "N/mm²",
        usual=(150, 1600),
        notation=rebar_strength,
        accepts="SD345",
    ),
]
LegsAlong = Annotated[
    Num,
    Number(
        "nbo",
        Text("Hoop legs parallel to the load", "加力方向の帯筋本数"),
        low=2,
        high=60,
        whole=True,
        notation=hoop_legs,
    ),
]
LegsAcross = Annotated[
    Num,
    Number(
        "ndo",
        Text("Hoop legs across the load", "加力直交方向の帯筋本数"),
        low=2,
        high=60,
        whole=True,
        notation=_legs_across,
    ),
]

OUTSIDE_CONCRETE = Text("dt = {dt} puts bars outside the concrete", "dt = {dt} では鉄筋がコンクリートの外に出ます")
_CROWDED = Text(
    "{count} bars do not fit on a face of {size} mm with dt = {dt}",
    "幅 {size} mm の面に dt = {dt} で主筋 {count} 本は並びません",
)
_LARGER_THAN_CORNER = Text("{name} has bars larger than the corner bar", "{name} に隅筋（bar）より太い鉄筋があります")
_SMALLER_THAN_CORNER = Text(
    "{name} names smaller bars than the corners, which both faces share; its two end bars are taken as the corner size",
    "隅筋は両方向で共通のため、{name} の両端の2本は太い方の径と仮定しました",
)
_MIXED = Text(
    "bar names several sizes or layers: write each face in full in bars_b and bars_d, as 2-D22,2-D19",
    "bar に複数の径または段があります。bars_b と bars_d に各面の配筋（2-D22,2-D19 など）を指定してください",
)
_SECOND_LAYER = Text(
    "dt2 was not given: the second layer is assumed {dt2} mm from the face",
    "dt2 の指定がないため、2段筋の位置を縁から {dt2} mm と仮定しました",
)
_HOOPS_OVERLAP = Text(
    "spacing = {spacing} is less than the hoop diameter", "spacing = {spacing} が帯筋径より小さくなっています"
)
_LAYERS_CLASH = Text("a second layer at dt2 = {dt2} does not fit", "dt2 = {dt2} の位置に2段筋は納まりません")
_NO_SLOT = Text(
    "a standalone workbook takes at most {most} bars on a side face, and {second} in its second layer",
    "単体版のブックで扱える側面の主筋は {most} 本、その2段筋は {second} 本までです",
)
BY_SIZES = Text("bars given by size", "径ごとに本数を指定"), Text("bars given by count", "本数のみ指定")
_LAYERS = Text("two layers", "2段筋あり"), Text("one layer", "2段筋なし")
_SIDE_LAYERS = Text("two layers at the sides", "側面に2段筋あり"), Text("one layer at the sides", "側面に2段筋なし")
_DT2_ASSUMED = Text("where not given", "指定がない場合")
SIDE_SLOTS, SECOND_SIDE_SLOTS = 16, 8


class Layout(NamedTuple):
    """A checked arrangement of main bars. `outer` and `side` are areas: one tension face, one side between corners."""

    depth: Num
    dt: Num
    dt2: Num
    outer: Num
    side: Num
    tension: Face
    sides: Face
    at: Num
    ag: Num
    centroid: Num  # face to the centroid of the tension bars


def _between_corners(name: str, face: Face, bar: BarSize, size: Num, dt: Num) -> Num:
    require(given(face.largest) | (bar.mixed < 1), "bar", _MIXED)
    require(~(face.largest > bar.diameter + 0.5), name, _LARGER_THAN_CORNER, name=name)
    note(face.largest < bar.diameter - 0.5, "assumed", _SMALLER_THAN_CORNER, name, name=name)
    fits = (face.number - 1) * bar.diameter <= size - 2 * dt
    require(fits & (face.number2 <= face.number), name, _CROWDED, count=face.number + face.number2, size=size, dt=dt)
    return where(worded(given(face.between), *BY_SIZES), face.between, (face.number - 2) * bar.area)


def layout(b: Num, depth: Num, bar: BarSize, bars_b: Face, bars_d: Face, dt: Num, dt2: Num) -> Layout:
    """Corner bars belong to both faces and count once. A second layer lies `dt2` in from its own face."""
    require(2 * dt >= bar.diameter, "dt", OUTSIDE_CONCRETE, dt=dt)
    inner = _between_corners("bars_b", bars_b, bar, b, dt)
    side = _between_corners("bars_d", bars_d, bar, depth, dt)
    outer = where(worded(given(bars_b.between), *BY_SIZES), 2 * bar.area + inner, bars_b.number * bar.area)
    two_layers, doubled = plain(bars_b.number2 > 0), plain(bars_b.number2 + bars_d.number2 > 0)
    at = step("at", where(worded(two_layers, *_LAYERS), outer + bars_b.area2, outer), "mm²")
    two_at_sides = worded(plain(bars_d.number2 > 0), *_SIDE_LAYERS)
    ag = step("ag", 2 * (at + where(two_at_sides, side + bars_d.area2, side)), "mm²")
    second = centroid = dt
    if doubled.any():
        with when(doubled):
            # The least clear gap is 1.5 diameters, or 1.25 times a 25 mm aggregate; ribs add about 15% to a bar.
            usual = dt + maximum(1.5 * bar.diameter, 32) + 1.15 * bar.diameter
            note(~given(dt2), "assumed", _SECOND_LAYER, "dt2", dt2=usual)
            second = step("dt2", where(worded(given(dt2), None, _DT2_ASSUMED), dt2, usual), "mm")
            room = (2 * second + bar.diameter <= depth) & (2 * second + bar.diameter <= b)
            require(room & (second >= dt + bar.diameter), "dt2", _LAYERS_CLASH, dt2=second)
        with when(two_layers):
            centroid = step("dtg", (outer * dt + bars_b.area2 * second) / at, "mm")
    centroid = where(worded(two_layers, *_LAYERS), centroid, dt)
    return Layout(depth, dt, second, outer, side, bars_b, bars_d, at, ag, centroid)


def layers(bars: Layout, shape: tuple[int, ...]) -> tuple[np.ndarray, np.ndarray]:
    """Depths from the compression face and areas, a row for each layer. Side bars are evenly spaced."""
    depth, dt, dt2, outer, side, tension, sides = map(plain, bars[:7])
    rows = [(dt, outer), (depth - dt, outer)]
    if (tension.number2 > 0).any():
        rows += [(dt2, tension.area2), (depth - dt2, tension.area2)]
    for k in range(1, _most(sides.number, SIDE_SLOTS) - 1):
        y = dt + (depth - 2 * dt) * k / (sides.number - 1)
        rows.append((y, where(k < sides.number - 1, 2 * side / (sides.number - 2), 0.0)))
    for k in range(_most(sides.number2, SECOND_SIDE_SLOTS)):
        y = dt2 + (depth - 2 * dt2) * where(sides.number2 > 1, k / (sides.number2 - 1), 0.5)
        rows.append((y, where(k < sides.number2, 2 * sides.area2 / sides.number2, 0.0)))
    return stack([np.minimum(y, depth) for y, _ in rows], shape), stack([area for _, area in rows], shape)


def _most(counts: Num, slots: int) -> int:
    """The largest count, passing over the elements that were refused. Plain cells have room for a fixed number."""
    if isinstance(counts, Expr):
        require(counts <= slots, "bars_d", _NO_SLOT, most=SIDE_SLOTS, second=SECOND_SIDE_SLOTS)
        return slots
    usable = counts[counts <= 60]
    return int(usable.max()) if usable.size else 0


def hoops_fit(bar: BarSize, dt: Num, hoop: BarSize, spacing: Num) -> None:
    require(dt >= bar.diameter / 2 + hoop.diameter, "dt", OUTSIDE_CONCRETE, dt=dt)
    require(spacing >= hoop.diameter, "spacing", _HOOPS_OVERLAP, spacing=spacing)
