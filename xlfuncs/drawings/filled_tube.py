"""The drawings of a round or square filled tube."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from xlfuncs.cells import show_number
from xlfuncs.core import Num
from xlfuncs.drawings.section import Section, filled_tube
from xlfuncs.drawings.shapes import Measure
from xlfuncs.drawings.type_drawings import NMCurves, TypeDrawings
from xlfuncs.formulas.quantities import ROUND
from xlfuncs.schedules.checked import CheckedCase


def _size(case: CheckedCase) -> str:
    """Such as ○-600×16."""
    sign = "○" if case.values["shape"] == ROUND else "□"
    return f"{sign}-{show_number(case.values['tube_d'])}×{show_number(case.values['tube_t'])}"


def _section(case: CheckedCase) -> Section:
    size, is_round = Measure("sD", case.values["tube_d"]), case.values["shape"] == ROUND
    shapes, plate = filled_tube(size.value, case.values["tube_t"], is_round)
    return Section(size, None if is_round else size, shapes, plate=plate)


def _too_much_axial(values: Mapping[str, Any]) -> Num:
    """That of a square tube with thin walls, which is more than a round one gains by confinement."""
    size = values["tube_d"]
    return (size**2 * values["fc"] + 4 * size * values["tube_t"] * values["tube_fy"].thin) / 1000


DRAWINGS = TypeDrawings(
    size=_size,
    section=_section,
    nm_curves=NMCurves(too_much_axial=_too_much_axial, demand="resultant_moment"),
)
