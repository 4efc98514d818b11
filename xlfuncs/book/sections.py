"""A cross-section on the page, to scale and dimensioned. The load acts up and down."""

from __future__ import annotations

from collections.abc import Sequence

from xlfuncs.drawings.canvas import Canvas, Side, View, standard_scale
from xlfuncs.drawings.section import Section
from xlfuncs.drawings.shapes import Point
from xlfuncs.text import Text

_WIDTH = 72
_ROOM = 48  # for the section itself, each way
_LIST_WIDTH, _LIST_ROOM = 40, 26  # of one cell in the list of sections, and for the section in it
_MARGIN = 11  # for the dimensions below and to the left
_AXES: tuple[tuple[str, Point, Side], ...] = (("X", (8, 1), "right"), ("Y", (2, 7), "above"))

_SECTION = Text("Section, 1:{scale} (mm)", "断面図　S=1/{scale}（mm）")
_SCHEMATIC = Text("Section, 1:{scale} (mm); hoop schematic", "断面図　S=1/{scale}（mm、帯筋位置は模式）")
_WITH_NOTE = Text("{note}\n{caption}", "{note}\n{caption}")
_LOAD = Text("Load", "加力方向")
_LOAD_ALONG = Text("Load ({axis})", "加力方向（{axis}）")
_SCALE = Text("1:{scale}", "S=1/{scale}")


def drawn(section: Section, axis: str) -> Canvas:
    width, depth = section.size
    scale = standard_scale(width / _ROOM, depth / _ROOM)
    height = max(depth / scale, 16)
    canvas = Canvas(_WIDTH, height + _MARGIN + 7, _caption(section, scale))
    view = View((_WIDTH / 2 - 2, _MARGIN + height / 2), scale)
    for shape in section.shapes:
        canvas.line(view.line(shape.line), shape.pen, shape.fill)
    for bar in section.bars:
        canvas.disc(view.point(*bar.centre), bar.diameter / scale)
    _dimension(canvas, view, section)

    x, middle = view.x(width / 2) + 13, view.y(0)
    canvas.arrow((x, middle), (x, middle + 7))
    canvas.arrow((x, middle), (x, middle - 7))
    canvas.label((x, middle), _LOAD_ALONG.fill(axis=axis) if axis else _LOAD, "left", upright=True)
    return canvas


def scale_in_list(sections: Sequence[Section]) -> int:
    return standard_scale(*(side / _LIST_ROOM for section in sections for side in section.size))


def in_list(section: Section, axis: str, scale: int) -> Canvas:
    """Small, and in plan: one that is loaded along X is turned, so that X runs across."""

    def in_plan(point: Point) -> Point:
        return (point[1], point[0]) if axis == "X" else point

    across, up = in_plan(section.size)
    height = max(up / scale, 10)
    canvas = Canvas(_LIST_WIDTH, height + 10, _SCALE.fill(scale=scale))
    view = View((_LIST_WIDTH / 2 + 1, 4 + height / 2), scale)
    for shape in section.shapes:
        canvas.line(view.line(list(map(in_plan, shape.line))), "thin" if shape.pen == "hoop" else shape.pen, shape.fill)
    for bar in section.bars:
        canvas.disc(view.point(*in_plan(bar.centre)), bar.diameter / scale)
    (left, bottom), (right, top) = view.point(-across / 2, -up / 2), view.point(across / 2, up / 2)
    canvas.width_of(left, right, top + 2, top, across)
    if section.depth:
        canvas.height_of(bottom, top, right + 5, right, up)
    if axis:
        for name, tip, side in _AXES:
            canvas.arrow((2, 1), tip)
            canvas.label(tip, name, side)
    else:
        for y in (view.y(0) - 5, view.y(0) + 5):
            canvas.arrow((3, view.y(0)), (3, y))
    return canvas


def _caption(section: Section, scale: int) -> Text:
    caption = (_SCHEMATIC if section.hoop_is_schematic else _SECTION).fill(scale=scale)
    return _WITH_NOTE.fill(note=section.note, caption=caption) if section.note else caption


def _dimension(canvas: Canvas, view: View, section: Section) -> None:
    """The outline below and on the left, what is inside it on the right, and a plate's thickness from above."""
    width, depth = section.size
    left, bottom = view.point(-width / 2, -depth / 2)
    right, top = view.point(width / 2, depth / 2)
    canvas.width_of(left, right, bottom - 7, bottom if section.depth else view.y(0), section.width)
    if section.depth:
        canvas.height_of(bottom, top, left - 5, left, section.depth)
    if inner := section.inner_depth:
        canvas.height_of(view.y(-inner.value / 2), view.y(inner.value / 2), right + 6.5, right, inner)
    if inset := section.bar_inset:
        between = depth - 2 * inset
        low, high, x = view.y(-between / 2), view.y(between / 2), right + 6
        canvas.height_of(bottom, low, x, right, "")
        canvas.height_of(low, high, x, right, between)
        canvas.height_of(high, top, x, right, "")
        for y in (bottom - 3.5, top + 3.5):  # too short to hold their figures
            canvas.label((x, y), inset, "left", upright=True)
    if plate := section.plate:
        x, y = view.point(0, plate.top)
        canvas.arrow((x + 2, top + 3), (x, y))
        canvas.label((x + 2, top + 3.5), plate.thickness, "right")
