"""The drawings of a round RC column."""

from __future__ import annotations

import math

from xlfuncs.cells import show_number
from xlfuncs.drawings.rc_column import NOT_IN_CURVES, bar_name, hoops_of, too_much_axial
from xlfuncs.drawings.section import Section
from xlfuncs.drawings.shapes import Disc, Measure, Shape, circle
from xlfuncs.drawings.type_drawings import NMCurves, TypeDrawings
from xlfuncs.schedules.checked import CheckedCase
from xlfuncs.text import Text

_STEEL = Text("Bars {bars}, dt {dt}. Hoops {hoops}", "主筋 {bars}　帯筋 {hoops}　dt={dt}")


def _section(case: CheckedCase) -> Section:
    """A bar lies at the bottom, as the formulas have one at the tension edge."""
    values = case.values
    dia, count, size = values["dia"], int(values["bars"].number), values["bar"].diameter
    radius = dia / 2 - values["dt"]
    angles = (2 * math.pi * place / count for place in range(count))
    bars = [Disc((radius * math.sin(angle), -radius * math.cos(angle)), size) for angle in angles]
    shapes = [Shape(circle(dia), fill="concrete"), Shape(circle(2 * radius + size + values["hoop"].diameter), "hoop")]
    note = _STEEL.fill(bars=f"{count}-{bar_name(case, 'bar')}", dt=show_number(values["dt"], 4), hoops=hoops_of(case))
    return Section(Measure("D", dia), None, shapes, bars, note=note)


DRAWINGS = TypeDrawings(
    size=lambda case: f"{show_number(case.values['dia'])}φ",
    section=_section,
    nm_curves=NMCurves(
        too_much_axial=lambda values: too_much_axial(values["dia"] ** 2, values),
        unaffected_by=NOT_IN_CURVES,
        demand="resultant_moment",
    ),
)
