"""The arguments that several subjects share: symbol, label, unit, limits and the notation that each accepts."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Annotated, Any, NamedTuple

from xlfuncs.core import Choice, Num, Number, Record, note, require, step, where
from xlfuncs.notation.bars import parse_hoops
from xlfuncs.notation.grades import concrete_strength, rebar_strength, steel_strength
from xlfuncs.notation.shapes import parse_size, parse_tube
from xlfuncs.text import Text, UserError

KGF_CM2 = 0.0980665
"""1 kgf/cm² in N/mm²."""

ES = 205_000
"""Young's modulus of steel, in N/mm²."""

MOST_HOOPS = 0.1
"""No member holds a higher hoop ratio. A larger number is a percentage typed as a ratio."""

_NOT_GIVEN = Text("{text} does not give {what}", "{text} には{what}がありません")
_THICK_PLATE = Text(
    "the plate is over 40 mm thick, so the grade's strength is {fy} N/mm²",
    "板厚が 40 mm を超えるため、基準強度を {fy} N/mm² としました",
)
_WALL_TOO_THICK = Text(
    "tube_t = {t} leaves no hollow in a tube of {d} mm", "tube_t = {t} は外径 {d} mm の鋼管には厚すぎます"
)


def part(value: Any, text: str, what: Text) -> Any:
    """A part of some notation, which must be there."""
    if value is None:
        raise UserError(_NOT_GIVEN, text=repr(text), what=what)
    return value


def either(first: Callable[[str], Any], second: Callable[[str], Any]) -> Callable[[str], Any]:
    """Read text one way, or else the other. If neither works, the first way explains."""

    def read(text: str) -> Any:
        try:
            return first(text)
        except UserError as error:
            try:
                return second(text)
            except UserError:
                raise error from None

    return read


def hoop_legs(text: str) -> int:
    return int(part(parse_hoops(text).legs, text, Text("the number of legs, as 2-D13 does", "本数（2-D13 の 2）")))


def hoop_spacing(text: str) -> float:
    return float(part(parse_hoops(text).spacing, text, Text("a spacing, as @100 does", "間隔（@100 など）")))


def hoop_strength(text: str) -> float:
    return float(part(parse_hoops(text).bar.strength, text, Text("a strength", "強度の情報")))


def size_strength(text: str) -> float:
    return float(part(parse_size(text).fc, text, Text("a concrete grade", "コンクリート強度")))


def kind_of(annotated: Any) -> Number:
    """The argument that an `Annotated` alias of the formulas carries."""
    return annotated.__metadata__[-1]


def length(symbol: str, label: Text, least: float = 50, most: float = 50_000, **more: Any) -> Number:
    """A member's dimension. Under 10 mm it can only be metres; outside `least` to `most` it is suspect."""
    return Number(symbol, label, "mm", low=10, usual=(least, most), **more)


def concrete(symbol: str, label: Text) -> Number:
    return Number(
        symbol, label, "N/mm²", usual=(9, 150), notation=either(concrete_strength, size_strength), accepts="Fc24"
    )


class Steel(NamedTuple):
    """A plate's yield strength, up to 40 mm thick and over. They differ only where a grade was given."""

    thin: Num
    thick: Num


def steel(label: Text) -> Record:
    return Record(
        "σy",
        label,
        "N/mm²",
        usual=(150, 1000),
        accepts="SN490",
        notation=lambda text: Steel(*steel_strength(text)),
        build=lambda fy: Steel(fy, fy),
        symbols=("σy", "σy"),
    )


def plate_strength(fy: Steel, thickness: Num) -> Num:
    note((thickness > 40) & (fy.thick < fy.thin), "info", _THICK_PLATE, fy=fy.thick)
    return where(thickness > 40, fy.thick, fy.thin)


def tube_wall(outside: Num, tube_t: Num) -> None:
    require(2 * tube_t < outside, "tube_t", _WALL_TOO_THICK, t=tube_t, d=outside)


def magnitude(symbol: str, force: Num, unit: str) -> Num:
    """A shear or a moment, which counts whichever way it acts."""
    return step(symbol, abs(force), unit)


def tube_size(text: str) -> float:
    return parse_tube(text).size


class TubeShape(Choice):
    """A tube's shape by name, or from its designation."""

    def read(self, cell: Any) -> Any:
        is_designation = isinstance(cell, str) and any(map(str.isdigit, cell))
        return super().read(parse_tube(cell).shape if is_designation else cell)


ROUND = 0

Width = Annotated[
    Num, length("b", Text("Width across the load", "幅（加力直交方向）"), notation=lambda t: parse_size(t).first)
]
Depth = Annotated[
    Num, length("D", Text("Depth along the load", "せい（加力方向）"), notation=lambda t: parse_size(t).second)
]
Height = Annotated[Num, length("h", Text("Clear height, twice the shear span", "内法高さ（せん断スパンの2倍）"), 100)]
Embed = Annotated[Num, length("d", Text("Embedded length", "埋込み長さ"))]
Span = Annotated[Num, length("l0", Text("Shear span, face to contraflexure", "フェイスから反曲点までの長さ"), 100)]
Fc = Annotated[Num, concrete("Fc", Text("Concrete strength", "コンクリート強度"))]
Axial = Annotated[Num, Number("N", Text("Axial force, compression positive", "軸力（圧縮を正）"), "kN", low=-math.inf)]
Shear = Annotated[Num, Number("Qd", Text("Design shear", "設計用せん断力"), "kN", low=-math.inf)]
Moment = Annotated[Num, Number("Md", Text("Design moment", "設計用曲げモーメント"), "kN·m", low=-math.inf)]
HoopArea = Annotated[
    Num,
    Number(
        "aw",
        Text("Area of one set of hoops", "1組の帯筋の断面積"),
        "mm²",
        low=0,
        usual=(0, 20_000),
        notation=lambda text: hoop_legs(text) * parse_hoops(text).bar.area,
        accepts="2-D13",
    ),
]
Spacing = Annotated[
    Num, Number("s", Text("Hoop spacing", "帯筋間隔"), "mm", low=5, usual=(20, 2000), notation=hoop_spacing)
]
HoopRatio = Annotated[
    Num,
    Number(
        "pw", Text("Hoop ratio, 0.006 for 0.6%", "帯筋比（0.6% は 0.006）"), low=0, high=MOST_HOOPS, usual=(0, 0.04)
    ),
]
Fwy = Annotated[
    Num,
    Number(
        "σwy",
        Text("Hoop yield strength", "帯筋の降伏強度"),
        "N/mm²",
        usual=(150, 1600),
        notation=either(rebar_strength, hoop_strength),
        accepts="SD295",
    ),
]
Shape = Annotated[
    Num,
    TubeShape(
        "",
        Text("Tube shape", "鋼管の形状"),
        options=(
            ("round", "円形", "円", "丸", "丸形", "円形鋼管", "circular"),
            ("square", "角形", "角", "角型", "角形鋼管", "box"),
        ),
    ),
]
TubeD = Annotated[
    Num, length("sD", Text("Tube outside size", "鋼管の外径"), 20, notation=tube_size, accepts="P-355.6x9.5")
]
TubeT = Annotated[
    Num,
    Number(
        "t", Text("Tube wall thickness", "鋼管の板厚"), "mm", usual=(1, 150), notation=lambda t: parse_tube(t).thickness
    ),
]
TubeFy = Annotated[Steel, steel(Text("Tube yield strength", "鋼管の降伏強度"))]
