"""How far a girder or beam reaches above and below its line where it meets a column, and how far beside it."""

from __future__ import annotations

from typing import NamedTuple

from xlfuncs.schedules.stbridge.model import Model
from xlfuncs.schedules.stbridge.parts import Name, Part, added
from xlfuncs.text import Text, UserError

_ORDER = ("START", "HAUNCH_S", "CENTER", "HAUNCH_E", "END")
_DEPTH_IS_A = "StbSecRoll-H StbSecBuild-H StbSecRoll-BOX StbSecBuild-BOX StbSecRoll-T StbSecRoll-C StbSecRoll-L"
_DEPTH_IS_A_TOO = Name(v21="StbSecBuild-HAssymmetric StbSecBuild-T StbSecRoll-2C StbSecRoll-2L")
_WIDTH_IS_B = "StbSecRoll-H StbSecBuild-H StbSecRoll-BOX StbSecBuild-BOX"
_WIDTHS: list[str | Name] = [
    "width",
    Name(v1="width_center"),
    *(Name(v1=f"width_{end}", v21=f"{end}_width") for end in ("start", "end")),
]
_SHIFTS = [Name(v21=f"{end}horizontal_offset") for end in ("", "start_", "end_")]
_SHAPES: list[str | Name] = ["shape", Name(v21="start_shape"), Name(v21="end_shape")]
_UNDEFINED = Text("the model leaves its section undefined", "モデルで断面が未定義です")
_NO_DEPTH = Text("the model does not give its depth", "モデルにせいがありません")
_DEEPEST = Text(
    "girder {name} changes depth or level near the column, and h takes its deepest part",
    "梁 {name} は柱の近くでせい・レベルが変わるため、h は最も不利な断面による",
)
_HAUNCH_ABOVE = Text(
    "girder {name} has a haunch on top, and h allows for it both above and below",
    "梁 {name} は上側ハンチのため、h は上下両側にハンチを考慮",
)
_TURNED = Text(
    "girder {name} is turned about its axis, and h takes it as upright", "梁 {name} は材軸回りの回転を無視して h を算定"
)


class Faces(NamedTuple):
    """Levels from the girder's line, upwards."""

    soffit: float
    top: float


class Profile(NamedTuple):
    """The faces that h is measured to, and what is assumed of each."""

    faces: Faces
    of_soffit: list[Text]
    of_top: list[Text]


Stretch = list[Faces]  # one length of a girder: one section if it is straight, or those at its start and end


def profile(model: Model, girder: Part, end: str | None) -> Profile:
    """At its "start" or "end", or with None somewhere between. Raises UserError if the depth is unknown."""
    name, (structure, section) = girder.written("name"), _section(model, girder)
    stretches = _stretches(model, section, structure)
    everywhere = [faces for stretch in stretches for faces in stretch]
    if not everywhere or any(faces.soffit >= faces.top for faces in everywhere):
        raise UserError(_NO_DEPTH)
    if end == "end":
        stretches = [stretch[::-1] for stretch in reversed(stretches)]
    # A section given by its outer and inner ends may lie either way round.
    if end is None or section.flag("isOutin"):
        near = possible = everywhere
    else:
        near = [faces for stretch in (stretches[:-1] if len(stretches) > 2 else stretches) for faces in stretch]
        possible = near[:1]
    soffit, top = _envelope(near)
    of_soffit = [_DEEPEST.fill(name=name)] if any(faces.soffit != soffit for faces in possible) else []
    of_top = [_DEEPEST.fill(name=name)] if any(faces.top != top for faces in possible) else []
    assumed = []
    haunch = max(faces.soffit for faces in everywhere) - soffit
    if girder.written(Name("type_haunch_V", "type_haunch_V")) in ("TOP", "BOTH") and haunch:
        top += haunch
        assumed.append(_HAUNCH_ABOVE.fill(name=name))
    if abs((girder.number("rotate") + 90) % 180 - 90) > 1:
        assumed.append(_TURNED.fill(name=name))
    top += girder.number(added("top"))
    soffit -= girder.number(added("bottom"))
    return Profile(Faces(soffit, top), of_soffit + assumed, of_top + assumed)


def half_width(model: Model, girder: Part) -> float:
    """The furthest that it reaches to either side. 0 if its section is unknown, which `profile` reports."""
    try:
        structure, section = _section(model, girder)
        width = _steel_width(model, section) if structure == "S" else _greatest(section.numbers(*_WIDTHS))
        thickening = max(girder.number(added(side)) for side in ("left", "right"))
        return width / 2 + _greatest(section.numbers(*_SHIFTS)) + thickening
    except UserError:
        return 0


def _section(model: Model, girder: Part) -> tuple[str, Part]:
    """Whether it is RC, SRC or S, and its section."""
    structure = girder.written("kind_structure")
    if structure not in ("RC", "SRC", "S"):
        raise UserError(_UNDEFINED)
    return structure, model.section(girder, f"StbSecBeam_{structure}")


def _greatest(lengths: list[float]) -> float:
    return max(map(abs, lengths), default=0)


def _steel_width(model: Model, section: Part) -> float:
    """Of an H, a box or a pipe. Other shapes are narrow."""
    shapes = [model.shape(figure.written(name)) for name in _SHAPES for figure in section.carrying(name)]
    widths = [shape.number("B") for shape in shapes if shape.is_a(_WIDTH_IS_B)]
    return max(widths + [shape.number("D") for shape in shapes if shape.is_a("StbSecPipe")], default=0)


def _envelope(sections: list[Faces]) -> Faces:
    return Faces(min(faces.soffit for faces in sections), max(faces.top for faces in sections))


def _faces(depth: float, offset: float = 0) -> Faces:
    return Faces(offset - depth, offset)


def _stretches(model: Model, section: Part, structure: str) -> list[Stretch]:
    """From the start to the end. The steel of an SRC girder is inside its concrete."""
    if section.version == "v21":
        holders = section.below("StbSecSteelBeam_S_Shape" if structure == "S" else f"StbSecFigureBeam_{structure}")
        holders.sort(key=lambda holder: holder.number("order"))
        return [_stretch_21(model, holder, structure) for holder in holders]
    if structure == "S":
        figures = _by_position(section.carrying("shape"), Name(v20="StbSecSteelBeam_S_Straight"))
        return [[_faces(_steel_depth(model, figure.written("shape")))] for figure in figures]
    straight = Name("StbSecStraight", f"StbSecBeam_{structure}_Straight")
    varying = section.below(Name(v20=f"StbSecBeam_{structure}_Taper StbSecBeam_{structure}_Haunch"))
    depths = [figure.number("depth") for figure in _by_position(section.below(straight) + varying, straight)]
    for figure in section.below(Name(v1="StbSecHaunch StbSecTaper")):
        depths += filter(None, (figure.number(f"depth_{where}") for where in ("start", "center", "end")))
    return [[_faces(depth)] for depth in depths]


def _by_position(figures: list[Part], straight: Name) -> list[Part]:
    def rank(figure: Part) -> int:
        position = "" if figure.is_a(straight) else figure.written("pos")
        return _ORDER.index(position if position in _ORDER else "CENTER")

    return sorted(figures, key=rank)


def _stretch_21(model: Model, holder: Part, structure: str) -> Stretch:
    """In 2.1 a straight figure has one section, and a taper has one at its start and one at its end."""

    def faces(figure: Part, end: str = "") -> Faces:
        depth = _steel_depth(model, figure.written(f"{end}shape")) if structure == "S" else figure.number(f"{end}depth")
        return _faces(depth, figure.number(f"{end}vertical_offset"))

    beam = "StbSecSteelBeam" if structure == "S" else "StbSecBeam"
    stretch = [faces(straight) for straight in holder.below(f"{beam}Straight")]
    stretch += [faces(taper, end) for taper in holder.below(f"{beam}Taper") for end in ("start_", "end_")]
    return stretch or [_faces(0)]


def _steel_depth(model: Model, name: str) -> float:
    """0 for a shape that has none, such as a maker's product."""
    shape = model.shape(name)
    if shape.is_a("StbSecPipe"):
        return shape.number("D")
    if shape.is_a("StbSecLipC") or shape.is_a(Name(v21="StbSecLip2C")):
        return shape.number("H")
    return shape.number("A") if shape.is_a(_DEPTH_IS_A) or shape.is_a(_DEPTH_IS_A_TOO) else 0
