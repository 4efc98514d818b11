"""A check, and its outcome for some rows: a capacity against a demand."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from xlfuncs.cells import told_apart
from xlfuncs.checks.verdicts import CHECK, NG, OK
from xlfuncs.core import Num, sqrt
from xlfuncs.text import Text

ALWAYS, NEVER, ABSENT = np.True_, np.False_, np.float64("nan")

LIMIT = Text("the limit", "上限")
"""The name of a capacity that is a fixed number."""
_EXCEEDS = Text("{demand} = {needs} exceeds {capacity} of {has}", "{demand} = {needs} が{capacity} {has} を超えます")
_FALLS_SHORT = Text(
    "{capacity} = {has} is less than {demand} = {needs}",
    "{capacity} = {has} が{demand} = {needs} を下回ります",
)


@dataclass(frozen=True, eq=False)
class Check:
    """One thing that a member must satisfy. Its `topic` goes into the text on what is checked."""

    name: Text
    topic: Text
    unit: str = ""
    in_design_only: bool = False
    method: Text | None = None  # what a checker must know of it beyond its formulas, for the book
    source: Text | None = None  # where the rule stands, unless its formulas cite that


class Quantity(NamedTuple):
    """One side of a comparison."""

    symbol: str
    name: Text
    value: Num
    factors: tuple[Num, ...] = ()  # where it is a product
    own_and_other: tuple[Num, ...] = ()  # where it is the sum of this row's part and the other direction's
    components: tuple[Num, ...] = ()  # the same two, where it is their resultant
    of_input: str = ""  # the name of the input whose magnitude it is


class Comparison(NamedTuple):
    """A check holds where the capacity is at least the demand. It is made only where `on` holds."""

    check: Check
    capacity: Quantity
    demand: Quantity
    on: Num = ALWAYS
    certain: Num = ALWAYS
    rated: Num = ALWAYS

    def only_where(self, applies: Num) -> Comparison:
        return self._replace(on=self.on & applies)

    def certain_where(self, applies: Num) -> Comparison:
        """Elsewhere a failure rests on something that the row does not say, and gives CHECK."""
        return self._replace(certain=self.certain & applies)

    def rated_where(self, applies: Num) -> Comparison:
        """Elsewhere it does not count in the row's ratio."""
        return self._replace(rated=self.rated & applies)

    def as_a_possibility(self) -> Comparison:
        """The comparison of something that may not be so: never certain, and never rated."""
        return self._replace(certain=NEVER, rated=NEVER)

    @property
    def fails(self) -> Num:
        """Whatever is not shown to pass fails."""
        return self.on & np.logical_not(self.capacity.value >= self.demand.value)

    @property
    def failure_wording(self) -> Text:
        """With places for the names `capacity` and `demand`, and for their figures `has` and `needs`."""
        return _EXCEEDS if self.capacity.name == LIMIT else _FALLS_SHORT

    @property
    def ratio(self) -> Num:
        return self.demand.value / self.capacity.value

    # The rest are for the comparison of one row.

    @property
    def verdict(self) -> str:
        if not self.fails:
            return OK
        return NG if self.certain else CHECK

    @property
    def sign(self) -> str:
        """What stands between the capacity and the demand."""
        return "<" if self.fails else "≥"

    @property
    def failure(self) -> Text:
        has, needs = told_apart(self.capacity.value, self.demand.value)
        return self.failure_wording.fill(capacity=self.capacity.name, has=has, demand=self.demand.name, needs=needs)


def quantity(symbol: str, value: Num) -> Quantity:
    """One that its symbol names well enough."""
    return Quantity(symbol, Text(symbol, symbol), value)


def resultant_of(own: Num, other: Num) -> Num:
    """Of two forces at right angles."""
    return sqrt(own**2 + other**2)


def any_of(conditions: Iterable[Num]) -> Num:
    found = NEVER
    for condition in conditions:
        found = found | condition
    return found


def any_fails(comparisons: Iterable[Comparison]) -> Num:
    return any_of(comparison.fails for comparison in comparisons)
