"""For a column with allowable and ultimate strengths: which a row gets, and how far a failure stands."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from xlfuncs.checks.checklist import Checklist
from xlfuncs.checks.comparisons import ABSENT, Check, Comparison, Quantity, any_fails
from xlfuncs.checks.terms import UNCLEAR, WHICH_TERM, note_term_against_case, row_term
from xlfuncs.checks.ways import fails_in_every_way
from xlfuncs.core import Num, where
from xlfuncs.formulas.rc_allowable import LONG, SHORT
from xlfuncs.text import Text

_NO_AXIAL = Text(
    "the list gives no axial force, so the capacities are those at N = 0; add 軸力 (N), or a table of forces",
    "軸力がないため、N = 0 の耐力を示しています。軸力の列か応力表を追加してください",
)


class RowTerms:
    """Which strengths each row is held against. One of unclear term gets all: long-term, short-term and ultimate."""

    def __init__(self, checklist: Checklist) -> None:
        term = row_term(checklist)
        self.is_working, self.is_unclear = term <= SHORT, term == UNCLEAR
        self.gets_ultimate = ~(self.is_working & checklist.in_design)  # on the paper basis, every row
        self.gets_allowable = self.is_working | self.is_unclear
        self.of_allowable = where(term == SHORT, SHORT, LONG)
        self.shown = where(self.is_unclear, ABSENT, term)


def axial_force(checklist: Checklist) -> Num:
    """0 where the list has no column for it."""
    return where(checklist.lacks("axial"), 0.0, checklist.values["axial"])


def against_axial(checklist: Checklist, check: Check, capacity: Quantity, on: Num) -> Comparison:
    return checklist.against(check, capacity, "axial").only_where(on & ~checklist.lacks("axial"))


class WorkingRatios(NamedTuple):
    """Each row's moment ratio on each working term. It is NaN in a row that cannot be of that term."""

    long: Num
    short: Num


def working_ratios(checklist: Checklist, allowable: Num, if_short: Num) -> WorkingRatios:
    """From the ratio on a row's own working term, which is long where it is unclear, and there the short-term one."""
    is_short = row_term(checklist) == SHORT
    return WorkingRatios(where(is_short, ABSENT, allowable), where(is_short, allowable, if_short))


def compare_by_term(
    checklist: Checklist,
    ultimate: Sequence[Comparison],
    allowable: Sequence[Comparison],
    if_short: Sequence[Comparison],
) -> None:
    """Without an axial force no failure is certain. Nor is that of an unclear term, unless it fails on every term."""
    term = row_term(checklist)
    has_axial, is_working = ~checklist.lacks("axial"), term <= SHORT
    fails_on_every_term = fails_in_every_way([ultimate, allowable, if_short])
    is_settled = (term != UNCLEAR) | ~checklist.in_design | fails_on_every_term
    for comparison in ultimate:
        checklist.compare(comparison.certain_where(has_axial & is_settled))
    for comparison in allowable:
        checklist.compare(comparison.certain_where(has_axial & is_working).rated_where(is_working))
    for comparison in if_short:  # nearly always implied by the long-term ones, so shown only where not
        unforeseen = comparison.fails & ~any_fails(allowable)
        checklist.compare(comparison.only_where(unforeseen).as_a_possibility())


def note_term_and_axial(checklist: Checklist) -> None:
    """Once every comparison is made: ask for the term or the axial force, where the verdict turns on it."""
    is_unclear = row_term(checklist) == UNCLEAR
    checklist.ask(is_unclear & any_fails(checklist.comparisons) & ~checklist.failed, WHICH_TERM)
    note_term_against_case(checklist)
    checklist.note(checklist.lacks("axial"), "assumed", _NO_AXIAL)
