"""Walls, parapets, footings, braces and dampers that may make a short column. Each gives a note, and leaves h alone."""

from __future__ import annotations

import itertools
import math
from typing import NamedTuple

from xlfuncs.schedules.stbridge.geometry import SLACK, Line
from xlfuncs.schedules.stbridge.model import Model
from xlfuncs.schedules.stbridge.parts import Name, Part, since_2
from xlfuncs.schedules.stbridge.places import DEVICES, FRAME_DAMPERS, GIRDERS, Placed, Places, Site
from xlfuncs.text import Text, UserError

ACROSS = 75  # degrees: a member further than this from the load's direction does not hold the column against it

_UNKNOWN = Text(
    "h does not allow for {kind} {name}, which meets the column: {reason}",
    "柱に取り付く{kind} {name} は h に未考慮（{reason}）",
)
_KINDS: list[tuple[str | Name, Text]] = [
    (GIRDERS, Text("girder", "梁")),
    ("StbSlab", Text("slab", "スラブ")),
    ("StbWall", Text("wall", "壁")),
    ("StbParapet", Text("parapet", "パラペット")),
    ("StbFooting StbStripFooting", Text("footing", "基礎")),
    ("StbFoundationColumn", Text("pedestal", "根巻き")),
    ("StbBrace", Text("brace", "ブレース")),
]
_DEVICE = Text("damper or isolator", "制振・免震装置")
_OPENING = Text("its opening may make a short column", "開口により短柱となる可能性あり")
_PART_WALL = Text(
    "a spandrel, hanging or wing wall may make a short column or stiffen it",
    "腰壁・垂れ壁・袖壁により短柱または壁付き柱となる可能性あり",
)
_SLIT = Text("its slits do not free it from both columns", "スリットが両側の柱際にはない")
_REACHES = Text("it reaches {length:g} mm into the clear height", "内法高さに {length:g} mm かかる")
_NO_HEIGHT = Text("the model does not give its height", "モデルに高さがありません")
_BETWEEN_FLOORS = Text("it bears on the column between the floors", "柱の中間に力を伝える")


class Span(NamedTuple):
    """Two levels."""

    low: float
    high: float

    def overlap(self, other: Span) -> float:
        return min(self.high, other.high) - max(self.low, other.low)


def unknown(member: Part, reason: Text) -> Text:
    """The note for a member that h does not allow for."""
    kind = next((kind for tags, kind in _KINDS if member.is_a(tags)), _DEVICE)
    return _UNKNOWN.fill(kind=kind, name=member.written("name") or f"id {member.written('id')}", reason=reason)


def notes(places: Places, site: Site, angle: float, clear: Span) -> list[Text]:
    """One for each member that comes into the `clear` height, for load at `angle` degrees from X."""
    found = [unknown(*unplaced) for unplaced in site.unplaced]
    # What stands on a node stands on its floor, though the girders there be set lower.
    storey = Span(max(clear.low, site.column.on_nodes[0].z), min(clear.high, site.column.on_nodes[-1].z))
    for neighbour in site.neighbours:
        member, reason = neighbour.member, None
        try:
            if member.is_a("StbWall"):
                reason = _wall(places, site, neighbour, angle, storey)
            elif member.is_a("StbParapet"):
                reason = _parapet(places.model, site, neighbour, angle, storey)
            elif member.is_a("StbFooting StbStripFooting StbFoundationColumn"):
                reason = _foundation(places.model, site, neighbour, clear)
            elif member.is_a("StbBrace") or member.is_a(DEVICES):
                reason = _strut(site, neighbour, angle, storey)
            elif member.is_a(FRAME_DAMPERS) and _plan_line(site, neighbour, angle, storey):
                reason = _BETWEEN_FLOORS
        except UserError as error:
            reason = error.text
        if reason:
            found.append(unknown(member, reason))
    return found


def _plan_line(site: Site, panel: Placed, angle: float, clear: Span) -> Line | None:
    """An upright panel from end to end, if it is beside the column's clear height and not across the load."""
    pairs = itertools.combinations_with_replacement(panel.on_nodes, 2)
    line = max((Line(*pair) for pair in pairs), key=lambda line: line.plan_length)
    levels = [point.z for point in panel.points]
    is_beside = clear.overlap(Span(min(levels), max(levels))) > SLACK and site.meetings(panel, is_closed=True)
    return line if is_beside and line.angle_to(angle) <= ACROSS else None


def _wall(places: Places, site: Site, wall: Placed, angle: float, clear: Span) -> Text | None:
    """Nothing for one that is slit on both sides, or that fills its bay: that is a shear wall, with no short column."""
    member, line = wall.member, _plan_line(site, wall, angle, clear)
    if line is None or member.written("kind_structure") == "LOAD":
        return None
    left, right, upper, bottom = (member.number(f"slit_{edge}") for edge in ("left", "right", "upper", "bottom"))
    if left > 0 and right > 0 and any(map(site.touches, line)):
        return None
    if member.below(Name("StbOpen", "StbOpenId")) or member.written("id") in places.opened_walls:
        return _OPENING
    if left or right or upper or bottom:
        return _SLIT
    for end in line:
        corners = [index for index, node in enumerate(wall.on_nodes) if node.plan_distance(end) <= site.reach]
        levels = [wall.points[index].z for index in corners]
        is_whole = min(levels) <= clear.low + SLACK and max(levels) >= clear.high - SLACK
        is_on_column = any(wall.nodes[index] in places.column_nodes for index in corners)
        is_drawn_back = any(wall.points[index].plan_distance(end) > 2 * site.reach for index in corners)
        if not is_whole or not is_on_column or is_drawn_back:
            return _PART_WALL
    return None


def _reaching(clear: Span, solid: Span) -> Text | None:
    length = min(solid.high, clear.high) - clear.low
    return _REACHES.fill(length=round(length)) if clear.overlap(solid) > SLACK else None


def _largest(section: Part, *names: str) -> float:
    """Raises UserError if none of these is given."""
    size = max(section.numbers(*names), default=0)
    if not size:
        raise UserError(_NO_HEIGHT)
    return size


def _parapet(model: Model, site: Site, parapet: Placed, angle: float, clear: Span) -> Text | None:
    for meeting in site.meetings(parapet):
        if meeting.line.angle_to(angle) <= ACROSS and meeting.level < clear.high - SLACK:
            height = _largest(model.section(parapet.member, "StbSecParapet_RC"), "depth_H")
            return _reaching(clear, Span(meeting.level, meeting.level + height))
    return None


def _foundation(model: Model, site: Site, base: Placed, clear: Span) -> Text | None:
    member = base.member
    if member.is_a("StbStripFooting"):
        levels = [meeting.level for meeting in site.meetings(base) if meeting.node_level < clear.high]
    else:
        levels = [point.z for point in base.points if site.touches(point) and point.z < clear.high]
    if not levels:
        return None
    if member.is_a("StbFoundationColumn"):
        top = levels[0] + member.number("offset_Z") + member.number("length_WR")
    else:
        top = levels[0] + _largest(model.section(member, "StbSecFoundation_RC"), "depth", "depth_base")
    if member.is_a("StbFooting"):
        top += member.number("level_bottom") + member.number(since_2("thickness_add_top"))
    return _reaching(clear, Span(-math.inf, top))


def _strut(site: Site, strut: Placed, angle: float, clear: Span) -> Text | None:
    if Line(*strut.on_nodes).angle_to(angle) > ACROSS:
        return None
    for node, point in zip(strut.on_nodes, strut.points, strict=True):
        if (site.touches(node) or site.touches(point)) and clear.low + SLACK < point.z < clear.high - SLACK:
            return _BETWEEN_FLOORS
    return None
