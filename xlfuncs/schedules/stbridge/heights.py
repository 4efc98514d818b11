"""A column's clear height, between the girders and slabs that hold it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from xlfuncs.schedules.stbridge import girders, obstacles
from xlfuncs.schedules.stbridge.geometry import SLACK, Line, encloses
from xlfuncs.schedules.stbridge.model import Model
from xlfuncs.schedules.stbridge.parts import Name, added, since_2
from xlfuncs.schedules.stbridge.places import GIRDERS, Placed, Places, Site
from xlfuncs.text import Text, UserError

_ALONG = 45.01  # degrees: a girder this near to the load's direction holds the column
_STRAIGHT = 10  # mm
_SLAB_DEPTHS: dict[str, tuple[str | Name, list[str | Name]]] = {
    "RC": ("StbSecSlab_RC", ["depth", Name(v21="base_depth"), Name(v21="tip_depth")]),
    "DECK": (since_2("StbSecSlabDeck"), [Name(v20="depth", v21="top_concrete")]),
    "PRECAST": (since_2("StbSecSlabPrecast"), [Name(v20="depth_concrete", v21="depth_top_concrete")]),
}
_NO_GIRDER = Text(
    "no girder above, so h runs to the slab or the column's top", "上端に大梁がないため h はスラブ下端または柱頭まで"
)
_MID_HEIGHT = Text(
    "a girder or slab frames in at mid-height, so h is the shortest clear length",
    "中間に梁・スラブが取り付くため h は最短の内法長さ",
)
_STEP = Text(
    "girders or slabs at one end leave {gap:g} mm of column free between them, which is not checked",
    "段差のある梁・スラブの間の柱（{gap:g} mm）は未検討",
)
_LEANS = Text("the column leans, and h is measured vertically", "斜め柱の h は鉛直距離")
_BENT = Text("the column bends between its ends, and is taken as straight", "中間節点で折れる柱を直線材と仮定")
_SKEW = Text(
    "girder {name} meets the column at a slant, and h does not allow for it", "斜めに取り付く梁 {name} は h に未考慮"
)
_ON_GROUND = Text(
    "slab {name} on the ground meets the column, and h does not allow for it", "土間 {name} による拘束は h に未考慮"
)


class Height(NamedTuple):
    clear: float
    assumed: list[Text]


class _Hold(NamedTuple):
    """A girder or slab where it meets the column. One with a `doubt` may or may not hold it, and is not counted."""

    node_level: float
    soffit: float
    top: float
    is_girder: bool
    of_soffit: Sequence[Text] = ()
    of_top: Sequence[Text] = ()
    doubt: Text | None = None


def clear_height(places: Places, site: Site, angle: float) -> Height:
    """For load at `angle` degrees from the model's X axis."""
    foot, head = site.column.on_nodes[0].z, site.column.on_nodes[-1].z
    bottom, top = site.column.points[0].z, site.column.points[-1].z
    found, assumed = _holds(places.model, site, angle)
    holds = [hold for hold in found if not hold.doubt]
    at_foot = [hold for hold in holds if hold.node_level <= foot + SLACK]
    at_head = [hold for hold in holds if hold.node_level >= head - SLACK]
    between = [hold for hold in holds if foot + SLACK < hold.node_level < head - SLACK]
    # A column that the model stops short of its girder is free only between its own ends.
    lows, highs = [hold.top for hold in at_foot], [hold.soffit for hold in at_head]
    low = max(lows if any(hold.is_girder for hold in at_foot) and bottom <= foot else [*lows, bottom])
    high = min(highs if any(hold.is_girder for hold in at_head) and top >= head else [*highs, top])
    if not any(hold.is_girder for hold in at_head):
        assumed.append(_NO_GIRDER)
    if between:
        assumed.append(_MID_HEIGHT)
    for end in filter(None, (at_foot, at_head)):
        gaps = _free_lengths(min(hold.top for hold in end), max(hold.soffit for hold in end), end)
        assumed += [_STEP.fill(gap=round(gap)) for gap in gaps if gap > site.reach]  # less is part of the joint
    assumed += [note for hold in at_foot + between for note in hold.of_top]
    assumed += [note for hold in at_head + between for note in hold.of_soffit]
    assumed += [hold.doubt for hold in found if hold.doubt and hold.top > low + SLACK and hold.soffit < high - SLACK]
    assumed += _of_the_axis(site.column) + obstacles.notes(places, site, angle, obstacles.Span(low, high))
    return Height(round(min(_free_lengths(low, high, between), default=high - low), 1), assumed)


def _of_the_axis(column: Placed) -> list[Text]:
    axis = Line(column.points[0], column.points[-1])
    assumed = [_LEANS] if axis.plan_length > 0.05 * abs(axis.end.z - axis.start.z) else []
    if any(point.plan_distance(axis.at_level(point.z)) > _STRAIGHT for point in column.points[1:-1]):
        assumed.append(_BENT)
    return assumed


def _holds(model: Model, site: Site, angle: float) -> tuple[list[_Hold], list[Text]]:
    """Those on the column's nodes or between them, or that reach in from beyond; and a note on each unreadable one."""
    foot, head = site.column.on_nodes[0].z, site.column.on_nodes[-1].z
    holds: list[_Hold] = []
    unknown = []
    for neighbour in site.neighbours:
        try:
            if neighbour.member.is_a(GIRDERS):
                holds += _girder(model, site, neighbour, angle)
            elif neighbour.member.is_a("StbSlab"):
                holds += _slab(model, site, neighbour)
        except UserError as error:
            if any(foot - SLACK <= x.node_level <= head + SLACK for x in site.meetings(neighbour)):
                unknown.append(obstacles.unknown(neighbour.member, error.text))
    is_beside = [foot - SLACK <= x.node_level <= head + SLACK or (x.top > foot and x.soffit < head) for x in holds]
    return [hold for hold, counts in zip(holds, is_beside, strict=True) if counts], unknown


def _girder(model: Model, site: Site, girder: Placed, angle: float) -> Iterator[_Hold]:
    for meeting in site.meetings(girder):
        line = meeting.line
        if (slant := line.angle_to(angle)) > obstacles.ACROSS:
            continue
        is_at_start, is_at_end = site.touches(girder.on_nodes[0]), site.touches(girder.on_nodes[-1])
        end = None if is_at_start == is_at_end else "start" if is_at_start else "end"
        faces, of_soffit, of_top = girders.profile(model, girder.member, end)
        # A sloping girder is higher or lower at the column's faces than at its centre.
        half = site.reach / max(line.plan_length, SLACK)
        levels = [line.at(share).z for share in (max(0, meeting.share - half), min(1, meeting.share + half))]
        doubt = _SKEW.fill(name=girder.member.written("name")) if slant > _ALONG else None
        soffit, top = min(levels) + faces.soffit, max(levels) + faces.top
        yield _Hold(meeting.node_level, soffit, top, True, of_soffit, of_top, doubt)


def _slab(model: Model, site: Site, slab: Placed) -> Iterator[_Hold]:
    member = slab.member
    levels = [(meeting.node_level, meeting.level) for meeting in site.meetings(slab, is_closed=True)]
    if not levels and encloses(slab.on_nodes, site.axes(slab.on_nodes[0].z)[0]):
        levels = [(node.z, point.z) for node, point in zip(slab.on_nodes, slab.points, strict=True)]
    if not levels or (structure := member.written("kind_structure") or "RC") == "LOAD":
        return
    tags, names = _SLAB_DEPTHS.get(structure, _SLAB_DEPTHS["RC"])
    section = model.section(member, tags)
    depths = section.numbers(*names) or [0]
    depth = max(depths) + member.number(added("bottom"))
    topping = member.number(added("top", v1="upper"))
    if member.written(Name("type_haunch", "type_haunch")) in ("TOP", "BOTH"):
        topping += max(depths) - min(depths)
    is_on_ground = structure == "RC" and section.flag("isEarthen")
    doubt = _ON_GROUND.fill(name=member.written("name")) if is_on_ground else None
    for node_level, level in levels:
        yield _Hold(node_level, level - depth, level + topping, False, doubt=doubt)


def _free_lengths(low: float, high: float, between: list[_Hold]) -> Iterator[float]:
    for hold in sorted(between, key=lambda hold: hold.soffit):
        if min(hold.soffit, high) > low + SLACK:
            yield min(hold.soffit, high) - low
        low = max(low, hold.top)
    if high > low + SLACK:
        yield high - low
