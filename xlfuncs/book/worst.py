"""The worst outcome of each check, and from those the cases that the book works in full."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import NamedTuple

from xlfuncs.checks.comparisons import Comparison
from xlfuncs.checks.verdicts import NG, WORST_FIRST
from xlfuncs.schedules.checked import CheckedCase, CheckedMember
from xlfuncs.text import Text

MOST_FAILING = 3  # members that are worked for failing

_WORST_FOR = Text("Worst for: {check}", "{check}で最も不利")
_WITH_SYMBOL = Text("{name} ({symbol})", "{name}（{symbol}）")
_FAILS = Text("Among the worst that fail", "NG の部材のうち検定比が上位")
_FIRST = Text("The first of its type, for which no force was checked", "検定した応力がない種類の最初の部材")


class Outcome(NamedTuple):
    """One check of one case."""

    member: CheckedMember
    case: CheckedCase
    comparison: Comparison

    @property
    def badness(self) -> tuple[int, bool, float, float]:
        """What sorts the worst first. Of two directions that share a sum, that is the one that gives more of it."""
        comparison = self.comparison
        is_a_number = comparison.capacity.value > 0 and not math.isnan(comparison.demand.value)
        ratio = comparison.ratio if is_a_number else math.inf
        return WORST_FIRST.index(comparison.verdict), not comparison.rated, -ratio, -self.case.own_part(comparison)


def worst_of(members: Iterable[CheckedMember], key: Callable[[Outcome], Hashable]) -> list[Outcome]:
    """The worst of each group that has one `key`, in the order in which the groups first come."""
    groups: dict[Hashable, list[Outcome]] = {}
    for member in members:
        for case in member.cases:
            for comparison in case.comparisons:
                outcome = Outcome(member, case, comparison)
                groups.setdefault(key(outcome), []).append(outcome)
    return [min(outcomes, key=lambda outcome: outcome.badness) for outcomes in groups.values()]


def of_each_check(members: Iterable[CheckedMember]) -> list[Outcome]:
    """For each type apart."""
    return worst_of(members, lambda outcome: (outcome.member.type, outcome.comparison.check))


Worked = dict[CheckedMember, dict[CheckedCase, list[Text]]]
"""The cases that are worked in full, each with the reasons for it."""


def every_member(members: Iterable[CheckedMember], all_cases: bool) -> Worked:
    return {member: {case: [] for case in (member.leading, *(member.cases if all_cases else ()))} for member in members}


def a_few(members: Sequence[CheckedMember]) -> Worked:
    """The worst for each check, the worst that fail, and at least one of each type. They keep their order."""
    found: Worked = {member: {} for member in members}
    outcomes = of_each_check(members)
    namesakes = Counter((member.type, comparison.check.name) for member, _, comparison in outcomes)
    for member, case, comparison in outcomes:
        name = comparison.check.name
        if namesakes[member.type, name] > 1:
            name = _WITH_SYMBOL.fill(name=name, symbol=comparison.capacity.symbol)
        found[member].setdefault(case, []).append(_WORST_FOR.fill(check=name))
    failing = sorted((member for member in members if member.verdict == NG), key=lambda member: member.badness)
    for member in failing[:MOST_FAILING]:
        found[member].setdefault(member.leading, []).append(_FAILS)
    worked_types = {member.type for member, cases in found.items() if cases}
    for member in members:
        if member.type not in worked_types and member.governing.calls:
            found[member][member.governing] = [_FIRST]
            worked_types.add(member.type)
    return {member: cases for member, cases in found.items() if cases}
