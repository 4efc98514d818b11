"""What the rules need of a type of RC column: its formulas, and the forces on its section."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from xlfuncs.checks.by_term import WorkingRatios
from xlfuncs.checks.checklist import Checklist
from xlfuncs.checks.comparisons import Check, Comparison, Quantity
from xlfuncs.core import Formula, Num


class ColumnFormulas(NamedTuple):
    """Each takes the type's inputs by their names."""

    na: Formula
    na_tension: Formula
    ma: Formula
    qa: Formula  # takes `span`, `purpose` and `hoop_formula` too
    bond: Formula
    mu: Formula
    qsu: Formula
    qsu_at_span: Formula  # takes `span` for h
    rank: Formula
    detailing: Formula
    mu_ag: Formula | None = None  # a second ultimate moment: design takes the safer of the two
    ru: Formula | None = None


class ForceSymbols(NamedTuple):
    """Of the moment, the shear and the amplified shear that a section resists."""

    moment: str = "Md"
    shear: str = "Qd"
    amplified: str = "QD"


class Column(NamedTuple):
    """The rows being checked. `moment` and `shear` are the magnitudes that the section resists, NaN where not given."""

    formulas: ColumnFormulas
    axial: Num
    moment: Num
    shear: Num
    check_both_axes: Callable[[Checklist, Num, WorkingRatios], Num]
    """Given each row's moment ratio, and those on each working term, returns the ratio to show."""
    design_shear: Callable[[Num], Num] = lambda qd: qd
    """The amplified shear that the section resists, from that of the row's own direction."""
    symbols: ForceSymbols = ForceSymbols()


def against_moment(checklist: Checklist, column: Column, check: Check, capacity: Quantity) -> Comparison:
    return _with_demand(checklist.against(check, capacity, "moment"), column.symbols.moment, column.moment)


def against_shear(checklist: Checklist, column: Column, check: Check, capacity: Quantity) -> Comparison:
    return _with_demand(checklist.against(check, capacity, "shear"), column.symbols.shear, column.shear)


def _with_demand(comparison: Comparison, symbol: str, value: Num) -> Comparison:
    return comparison._replace(demand=comparison.demand._replace(symbol=symbol, value=value))
