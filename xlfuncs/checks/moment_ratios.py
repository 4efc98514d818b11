"""Moments about both axes by their ratios: these add on a rectangle, and on a circle make a resultant."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from xlfuncs.checks.by_term import WorkingRatios
from xlfuncs.checks.checklist import Checklist
from xlfuncs.checks.comparisons import LIMIT, Comparison, Quantity, any_fails, resultant_of
from xlfuncs.checks.concrete.both_axes import BOTH_AXES, IF_THE_SAME, IF_TOGETHER
from xlfuncs.checks.concrete.pushover import PUSHOVER_LIMIT, at_mu_by_definition, check_at_hinges
from xlfuncs.checks.terms import UNCLEAR, row_term
from xlfuncs.core import Num, given, where
from xlfuncs.text import Text

_SUM = Text("the X and Y moment ratios together", "X・Y の曲げ検定比の和")
_RESULTANT = Text("the resultant of the X and Y moment ratios", "X・Y の曲げ検定比の合成値")


def added(ratio: Num, other: Num, is_allowable: bool) -> Quantity:
    symbol = "Mx/MAx + My/MAy" if is_allowable else "Mx/MX + My/MY"
    return Quantity(symbol, _SUM, ratio + other, own_and_other=(ratio, other))


def resultant(ratio: Num, other: Num, is_allowable: bool) -> Quantity:
    symbol = "Mr/MA" if is_allowable else "Mr/M"
    return Quantity(symbol, _RESULTANT, resultant_of(ratio, other), components=(ratio, other))


def _at_most_one(total: Quantity) -> Comparison:
    return Comparison(BOTH_AXES, Quantity("1", LIMIT, np.float64(1)), total, given(total.value))


def check_both_axes(
    checklist: Checklist, ratio: Num, by_term: WorkingRatios, combined: Callable[[Num, Num, bool], Quantity] = added
) -> Num:
    """Returns each row's moment ratio with that of the other direction, if it has one.

    Mx and My of one named case act together. Without a case they may be two envelopes.
    Where either row does not tell its term, the two must pass on each working term that both may have.
    """
    partners, is_named = checklist.context.partners, given(checklist.context.case_term)
    has_axial, from_pushover = ~checklist.lacks("axial"), at_mu_by_definition(checklist)
    other = partners.sure(ratio)
    together = _at_most_one(combined(ratio, other, False)).only_where(~from_pushover)
    checklist.compare(together.certain_where(is_named & has_axial).rated_where(is_named))
    checklist.note(together.fails & ~is_named, "assumed", IF_TOGETHER)

    check_at_hinges(checklist, combined(ratio, where(given(other), other, 0.0), False))

    total, most = where(given(other), together.demand.value, ratio), where(from_pushover, PUSHOVER_LIMIT, 1.0)
    is_unclear, passes = row_term(checklist) == UNCLEAR, ~(total > most)
    if_long, if_short = (_at_most_one(combined(each, partners.any(each), True)) for each in by_term)
    if_long = if_long.only_where(is_unclear | (if_long.fails & passes))
    if_short = if_short.only_where(if_short.fails & passes & ~if_long.fails)
    as_given = _at_most_one(combined(ratio, partners.possible(ratio), False))
    as_given = as_given.only_where((as_given.demand.value > most) & passes & ~any_fails([if_long, if_short]))
    for comparison in (as_given, if_long, if_short):
        checklist.compare(comparison.as_a_possibility())
    checklist.note(as_given.fails | (any_fails([if_long, if_short]) & ~is_unclear), "assumed", IF_THE_SAME)
    return total
