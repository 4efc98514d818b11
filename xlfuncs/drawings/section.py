"""A cross-section, in real mm from its centre, with the load along y."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from xlfuncs.cells import show_number
from xlfuncs.drawings.shapes import Disc, Measure, Point, Shape, box, circle
from xlfuncs.schedules.checked import CheckedCase
from xlfuncs.text import Text


class Plate(NamedTuple):
    """A thickness, to be pointed out where the plate's top face crosses the y axis."""

    thickness: Measure
    top: float


class Section(NamedTuple):
    width: Measure
    depth: Measure | None  # a round section has only its width
    shapes: Sequence[Shape]  # each is drawn over those before it
    bars: Sequence[Disc] = ()
    bar_inset: float | None = None  # from the top and bottom faces to the bars' centres
    inner_depth: Measure | None = None  # about the centre
    plate: Plate | None = None
    note: Text | None = None
    hoop_is_schematic: bool = False

    @property
    def size(self) -> Point:
        """Across the load, and along it."""
        return self.width.value, (self.depth or self.width).value


def width_by_depth(case: CheckedCase) -> str:
    """Such as 700×800."""
    return f"{show_number(case.values['b'])}×{show_number(case.values['depth'])}"


def concrete_rectangle(case: CheckedCase, *inside: Shape) -> Section:
    """Of the case's `b` and `depth`."""
    b, depth = case.values["b"], case.values["depth"]
    return Section(Measure("b", b), Measure("D", depth), [Shape(box(b, depth), fill="concrete"), *inside])


def filled_tube(size: float, wall: float, is_round: bool) -> tuple[list[Shape], Plate]:
    """The steel and the concrete in it, and the steel's thickness."""
    outside, inside = (circle(across) if is_round else box(across, across) for across in (size, size - 2 * wall))
    return [Shape(outside, "thin", "black"), Shape(inside, "thin", "concrete")], Plate(Measure("t", wall), size / 2)
