"""What a type's module says is drawn for it, and how that module is found."""

from __future__ import annotations

import importlib
import importlib.util
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from xlfuncs.checks.terms import LONG, SHORT, ULTIMATE
from xlfuncs.checks.verdicts import ERROR
from xlfuncs.core import Formula, Num
from xlfuncs.drawings.canvas import Canvas
from xlfuncs.drawings.chart import Chart
from xlfuncs.drawings.section import Section
from xlfuncs.schedules.checked import CheckedCase
from xlfuncs.text import Text


@dataclass(frozen=True, kw_only=True)
class NMCurves:
    """How a type's check gives N-M curves. It must take `axial`, `moment` and `term`, and give `term` as an output."""

    capacities: Mapping[int, str] = field(default_factory=lambda: {ULTIMATE: "mu", SHORT: "ma", LONG: "ma"})
    """By term, the output that is the moment capacity."""
    too_much_axial: Callable[[Mapping[str, Any]], Num]
    """From the inputs, a force in kN that is more than the section can carry either way."""
    unaffected_by: tuple[str, ...] = ()
    """Inputs, beside the forces, in which a member's cases may differ and still share a chart."""
    demand: str = ""
    """The output that is the resultant moment. Where a case has it, that is held against the curves."""


@dataclass(frozen=True, kw_only=True)
class TypeDrawings:
    """Each function takes a case that is no ERROR."""

    size: Callable[[CheckedCase], str]
    """A few characters, for a list of members."""
    section: Callable[[CheckedCase], Section | None]
    steel: Callable[[CheckedCase], Sequence[Text]] = lambda case: ()
    """For the book's list of sections, short lines on what resists the case's direction. Otherwise it has the note."""
    in_size: tuple[str, ...] = ("b", "depth", "dia")
    in_steel: tuple[str, ...] = ()
    """The inputs that `size` and `steel` show, which a printed result need not repeat."""
    elevation: Callable[[CheckedCase], Canvas | None] = lambda case: None
    """For the book."""
    chart: Callable[[CheckedCase], Chart | None] = lambda case: None
    """For the calc sheet."""
    nm_curves: NMCurves | None = None


_NOTHING = TypeDrawings(size=lambda case: "", section=lambda case: None)


def drawings_of(case: CheckedCase) -> TypeDrawings:
    """Those of its type. Nothing is drawn for an ERROR, or for a type that has no module here."""
    return _NOTHING if case.verdict == ERROR else _found(case.type.name)


@cache
def _found(type_name: str) -> TypeDrawings:
    module = f"{__package__}.{type_name}"
    return importlib.import_module(module).DRAWINGS if importlib.util.find_spec(module) else _NOTHING


def steps_of(case: CheckedCase, formula: Formula) -> dict[str, float]:
    """By symbol, the values that the case's check found on its way through a formula."""
    return {step.symbol: step.value for call in case.calls if call.formula is formula for step in call.steps()}
