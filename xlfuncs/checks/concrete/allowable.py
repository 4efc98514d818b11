"""An RC column under long- or short-term forces."""

from __future__ import annotations

from typing import NamedTuple

from xlfuncs.checks import topics
from xlfuncs.checks.by_term import against_axial
from xlfuncs.checks.checklist import Checklist
from xlfuncs.checks.comparisons import Check, Comparison, quantity
from xlfuncs.checks.concrete.allowable_shear import WorkingShear, check_shear
from xlfuncs.checks.concrete.column import Column, against_moment
from xlfuncs.checks.concrete.sources import rc_standard
from xlfuncs.core import Num, where
from xlfuncs.text import Text

AXIAL = Check(
    Text("Axial force", "軸力"),
    topics.ALLOWABLE_AXIAL,
    "kN",
    method=Text(
        "NA is the allowable compression or, in tension, NAt.", "NA は許容圧縮力とし、引張軸力では NAt とする。"
    ),
    source=rc_standard(14),
)
MOMENT = Check(
    Text("Moment", "曲げ"),
    topics.ALLOWABLE_MOMENT,
    "kN·m",
    method=Text(
        "MA is that of the cracked elastic section under the case's own axial force.",
        "MA は、そのケースの軸力のもとでコンクリートまたは主筋が許容応力度に達するときの値とする。",
    ),
    source=rc_standard(14),
)


class Allowable(NamedTuple):
    ma: Num
    shear: WorkingShear
    comparisons: list[Comparison]


def check_allowable(checklist: Checklist, column: Column, on: Num, term: Num, span: Num) -> Allowable:
    """The rows where `on` holds, at the stresses of `term`."""
    of_axial = _axial_force(checklist, column, on, term)
    ma, of_moment = _moment(checklist, column, on, term, of_axial.capacity.value)
    shear = check_shear(checklist, column, on, term, span)
    return Allowable(ma, shear, [of_axial, of_moment, *shear.comparisons])


def _axial_force(checklist: Checklist, column: Column, on: Num, term: Num) -> Comparison:
    axial = column.axial
    compression = checklist.calculate(column.formulas.na, on & (axial >= 0), term=term)
    tension = checklist.calculate(column.formulas.na_tension, on & (axial < 0), term=term)
    na = quantity("NA", where(axial < 0, tension, compression))
    return against_axial(checklist, AXIAL, na, on)


def _moment(checklist: Checklist, column: Column, on: Num, term: Num, na: Num) -> tuple[Num, Comparison]:
    """At the allowable axial force no moment is allowed. Past it, the row fails by that force alone."""
    axial = column.axial
    has_capacity = on & (abs(axial) < na)
    ma = checklist.calculate(column.formulas.ma, has_capacity, term=term, axial=axial)
    comparison = against_moment(checklist, column, MOMENT, quantity("MA", where(has_capacity, ma, 0.0)))
    return ma, comparison.only_where(on & ~(abs(axial) > na)).rated_where(has_capacity)
