"""What a list does not say is tried in every plausible way.

A row is OK if it passes in all of them, NG if it fails in all, and otherwise CHECK, with the question that settles it.
A check tries the ways that it can itself, by `in_every_way`. For `OtherWays`, which change the forces, it is run again.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from enum import IntEnum
from typing import NamedTuple, TypeVar

import numpy as np

from xlfuncs.checks.checklist import Checklist
from xlfuncs.checks.comparisons import NEVER, Comparison, any_fails, any_of
from xlfuncs.checks.notes import Question
from xlfuncs.core import Num
from xlfuncs.text import Text

_Key = TypeVar("_Key")


def fails_in_every_way(ways: Sequence[Sequence[Comparison]]) -> Num:
    """Each way is the comparisons that a row would get in it."""
    may_pass = (~any_of(comparison.fails & comparison.certain for comparison in way) for way in ways)
    return ~any_of(may_pass)


def in_every_way(
    checklist: Checklist, question: Question, is_open: Num, ways: Sequence[Sequence[Comparison]]
) -> list[Comparison]:
    """The comparisons of all the ways. Where the question `is_open`, a failure is certain only if every way has one."""
    comparisons = [comparison for way in ways for comparison in way]
    is_settled = ~is_open | fails_in_every_way(ways)
    checklist.ask(any_fails(comparisons) & ~is_settled, question)
    return [comparison.certain_where(is_settled) for comparison in comparisons]


class Alternative(NamedTuple):
    """The other answer to a question, beside the one that the rows were read by."""

    question: Question
    supposing: Text  # such as "compression is negative"
    as_read: Text  # such as "compression is positive"


class Way(NamedTuple):
    """The forces and settings of the rows, if some alternatives are so."""

    alternatives: tuple[Alternative, ...]
    values: Mapping[str, np.ndarray]
    settings: Mapping[str, np.ndarray]


class OtherWays(NamedTuple):
    """Every combination of the open alternatives, the simplest first."""

    ways: Sequence[Way] = ()
    untried: Mapping[Question, np.ndarray] = {}  # the rows that cannot be checked in the other way

    def part(self, rows: slice) -> OtherWays:
        def of(arrays: Mapping[_Key, np.ndarray]) -> dict[_Key, np.ndarray]:
            return {key: array[rows] for key, array in arrays.items()}

        return OtherWays([Way(x.alternatives, of(x.values), of(x.settings)) for x in self.ways], of(self.untried))

    def of_moments(self, rows: Sequence[int], axial_from: Sequence[int]) -> OtherWays:
        """For some rows without their shears, each with the axial force of another."""

        def of(arrays: Mapping[str, np.ndarray]) -> dict[str, np.ndarray]:
            return {name: x[axial_from if name == "axial" else rows] for name, x in arrays.items() if name != "shear"}

        return OtherWays([Way(x.alternatives, of(x.values), of(x.settings)) for x in self.ways])


class Outcome(IntEnum):
    """Of one row in one way."""

    PASSES = 0
    DOUBTED = 1
    MAY_FAIL = 2
    FAILS = 3  # or cannot be calculated


def outcomes(checklist: Checklist, size: int) -> np.ndarray:
    conditions = (checklist.errored | checklist.failed, any_fails(checklist.comparisons), checklist.doubtful)
    worst_first = (Outcome.FAILS, Outcome.MAY_FAIL, Outcome.DOUBTED)
    return np.select([np.broadcast_to(each, size) for each in conditions], worst_first, Outcome.PASSES)


def turning_on(found: Mapping[frozenset[Alternative], np.ndarray]) -> dict[Question, Num]:
    """From the outcomes in every way, the rows in which the answer to each question alone can change the outcome."""
    rows: dict[Question, Num] = {}
    for taken, outcome in found.items():
        for alternative in taken:
            differs = outcome != found[taken - {alternative}]
            rows[alternative.question] = rows.get(alternative.question, NEVER) | differs
    return rows
