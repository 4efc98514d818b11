"""The drawings of a rectangular RC column."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from xlfuncs.cells import show_number
from xlfuncs.checks.rc_column.working import least_detailing
from xlfuncs.checks.terms import ULTIMATE
from xlfuncs.core import Num
from xlfuncs.drawings.cage import rectangular_cage
from xlfuncs.drawings.chart import Chart, Series
from xlfuncs.drawings.section import Section, concrete_rectangle, width_by_depth
from xlfuncs.drawings.shapes import Shape
from xlfuncs.drawings.sweep import Sweep
from xlfuncs.drawings.type_drawings import NMCurves, TypeDrawings, steps_of
from xlfuncs.formulas.rc_drift import ru_rect
from xlfuncs.schedules.checked import CheckedCase
from xlfuncs.schedules.reading import label
from xlfuncs.text import Text

NOT_IN_CURVES = ("h", "hoop", "legs_along", "legs_across", "spacing", "fwy", "target_drift", "form", "capped")
_MOST_STEEL = 0.15  # a share of the section that no column's bars reach
_DRIFT_RATIOS = (0.15, 0.65)  # the axial ratios that the chart of Ru spans: a little more than was tested
_DRIFT_POINTS = 40
_BAR_NAME = re.compile(r"[A-Z]+\d+(?:\.\d+)?")

_STEEL = Text("{bars} main bars. Hoops {legs}-{hoops}", "主筋 {bars} 本　帯筋 {legs}-{hoops}")
_BARS = Text("bars {bars}, dt {dt}", "主筋 {bars}　dt {dt}")
_HOOPS = Text("hoops {hoops}", "帯筋 {hoops}")
_HOOPS_AND_TIES = Text("hoops {hoops} (ties: {ties})", "帯筋 {hoops}（中子筋 {ties}）")
_DRIFT = Text("Ru against axial force", "Ru と軸力の関係")


def _section(case: CheckedCase) -> Section:
    values = case.values
    has_second_layer = values["bars_b"].number2 > 0 or values["bars_d"].number2 > 0
    cage = rectangular_cage(values, steps_of(case, least_detailing)["dt2"] if has_second_layer else values["dt"])
    section = concrete_rectangle(case, *(Shape(line, "hoop") for line in (cage.hoop, *cage.ties)))
    return section._replace(bars=cage.bars, bar_inset=values["dt"], note=_steel_in_words(case, len(cage.bars)))


def hoops_of(case: CheckedCase) -> str:
    """Such as D13@100."""
    return f"{bar_name(case, 'hoop')}@{show_number(case.values['spacing'])}"


def _steel_in_words(case: CheckedCase, bars: int) -> Text:
    """The legs along the load come first."""
    values = case.values
    legs = "×".join(show_number(values[way]) for way in ("legs_along", "legs_across") if values[way] > 0)
    return _STEEL.fill(bars=bars, legs=legs, hoops=hoops_of(case))


def bar_name(case: CheckedCase, name: str) -> str:
    typed = _BAR_NAME.search(label(case.row.cells.get(name)))
    return typed[0] if typed else f"{show_number(case.values[name].diameter, 4)}φ"


def _steel_along(case: CheckedCase) -> list[Text]:
    """The bars of the tension face, and the hoop legs along the load."""
    values, face = case.values, case.values["bars_b"]
    typed = label(case.row.cells.get("bars_b"))
    bars = f"{face.number:g}-{bar_name(case, 'bar')}" if math.isnan(face.between) else typed
    legs = int(values["legs_along"])
    hoops = f"{legs}-{hoops_of(case)}"
    return [
        _BARS.fill(bars=bars, dt=show_number(values["dt"], 4)),
        (_HOOPS_AND_TIES if legs > 2 else _HOOPS).fill(hoops=hoops, ties=legs - 2),
    ]


def _drift_chart(case: CheckedCase) -> Chart | None:
    """None unless the worked calculation shows Ru."""
    ru = case.result("ru")
    if ru is None or not any(call.formula is ru_rect for call in case.calls):
        return None
    values = case.values
    axial, target = values["axial"], values["target_drift"]
    low, high = (ratio * values["b"] * values["depth"] * values["fc"] / 1000 for ratio in _DRIFT_RATIOS)
    forces = np.union1d(np.linspace(min(low, axial), max(high, axial), _DRIFT_POINTS), [axial])
    (drifts,) = Sweep([case]).results("ru", ULTIMATE, [forces])
    series = [Series([(force, drift) for force, drift in zip(forces, drifts, strict=True) if drift > 0])]
    if not math.isnan(target):
        series.append(Series([(forces[0], target), (forces[-1], target)], "dashed"))
    return Chart(_DRIFT, "N [kN]", "Ru [rad]", series, (axial, ru))


def too_much_axial(area: Num, values: Mapping[str, Any]) -> Num:
    """In kN, for an RC section of at most this area."""
    return area * (values["fc"] + _MOST_STEEL * values["fy"]) / 1000


DRAWINGS = TypeDrawings(
    size=width_by_depth,
    section=_section,
    steel=_steel_along,
    in_steel=("bar", "bars_b", "dt", "hoop", "legs_along", "spacing"),
    chart=_drift_chart,
    nm_curves=NMCurves(
        too_much_axial=lambda values: too_much_axial(values["b"] * values["depth"], values), unaffected_by=NOT_IN_CURVES
    ),
)
