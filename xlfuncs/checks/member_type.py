"""A type of member: its inputs, its results, its check, and what a failing row is offered."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from xlfuncs.cells import is_blank
from xlfuncs.checks.checklist import Checklist
from xlfuncs.checks.comparisons import ALWAYS, Comparison
from xlfuncs.checks.listing import Listing
from xlfuncs.checks.settings import Settings, as_numbers
from xlfuncs.checks.terms import RowTerm
from xlfuncs.core import Formula, Num, Remark
from xlfuncs.core.arguments import Parameter
from xlfuncs.formulas.quantities import kind_of
from xlfuncs.text import Text

CHECKED = Text("Checked: {what} (each where a row calls for it).", "検定項目: {what}（該当する行のみ）。")
_NEVER = Text("Never checked: {what}.", "検定しない項目: {what}。")


class Output(NamedTuple):
    """A result. `ja` is its Japanese head, or its symbol. A result in words is an index into `words`."""

    name: str
    ja: str
    unit: str = ""
    decimals: int | None = 2
    words: Sequence[Text] = ()
    in_brief: bool = True  # whether the book's table of a member's cases has room for it

    @property
    def head(self) -> Text:
        return Text(self.name, self.ja)


RATIO = Output("ratio", "検定比", in_brief=False)


class Failing(NamedTuple):
    """One row that fails: its cells, their values, and the comparisons that it fails."""

    cells: Mapping[str, Any]
    values: Mapping[str, Any]
    comparisons: Sequence[Comparison]


class Change(NamedTuple):
    """A suggestion in words, and the cells that it sets."""

    text: Text
    cells: Mapping[str, Any]


class Cure(NamedTuple):
    """`changes` gives what to try for a row that fails, in order of preference. `varies` says what they change."""

    varies: Text
    changes: Callable[[Failing], Iterator[Change]]


class OtherMethod(NamedTuple):
    """Settings that the engineer may choose instead. A row that would then pass, and does not now, gets the note."""

    settings: Mapping[str, Any]
    applies: Callable[[Checklist], Num]  # the rows for which they could change anything
    note: Text


class Scope(NamedTuple):
    checked: Text
    never: Text

    @property
    def lines(self) -> list[Text]:
        return [CHECKED.fill(what=self.checked), _NEVER.fill(what=self.never)]


@dataclass(frozen=True, eq=False, kw_only=True)
class MemberType:
    name: str
    """That of its module in `checks`, and of its module in `drawings`."""
    title: Text
    inputs: Mapping[str, Parameter]
    outputs: tuple[Output, ...]
    check: Callable[[Checklist], None]
    needs: tuple[Text, ...]
    """Topics that its design needs. Those that `check` does not cover are stated as never checked."""
    listing: Listing
    example: str
    """Its rows of the example building, under their heads: spaces between cells, and - for a blank."""
    calc_sheet_row: int = 0
    """The row of the example that a new calc sheet starts with."""
    caveats: Callable[[Settings], Sequence[Text]] = lambda settings: ()
    """What a summary says once of all its results."""
    cure: Cure | None = None
    other_method: OtherMethod | None = None
    settings: tuple[str, ...] = ()
    """Those that bear on it."""
    may_lack: tuple[str, ...] = ()
    """The inputs without whose column it still gives capacities."""
    joins_directions: bool = False
    """Whether a row is checked together with those for the other direction."""
    place: int = 99
    """Where it stands among the types."""

    def scope(self, settings: Settings) -> Scope:
        """From the check itself, which never branches on a value: it covers the same topics on a refused row."""
        blanks = {name: parameter.absent() for name, parameter in self.inputs.items()}
        checklist = Checklist(blanks, as_numbers(settings))
        checklist.errored = ALWAYS
        self.run(checklist)
        covered = [topic for topic, applies in checklist.topics.items() if applies]
        never = [topic for topic in self.needs if topic not in covered]
        return Scope(_listed(covered), _listed(never))

    def run(self, checklist: Checklist) -> None:
        with np.errstate(all="ignore"):  # a refused row may go on to divide by zero
            self.check(checklist)

    @lru_cache(maxsize=16_384, typed=True)  # noqa: B019, since a type lives as long as the program
    def value_of(self, name: str, cell: Any) -> Any:
        """What the input `name` reads in a cell; None if nothing."""
        value = self.inputs[name].read(cell)
        return None if isinstance(value, Remark) or is_blank(cell) else value


def _listed(topics: Sequence[Text]) -> Text:
    return Text(", ".join(topic.en for topic in topics), "、".join(topic.ja for topic in topics))


def inputs_of(formula: Formula, optional: Sequence[str] = (), **more: Any) -> dict[str, Parameter]:
    """A formula's arguments, those named made optional, and `more` optional ones given as Annotated aliases.

    One of `more` that the formula has already is read as that kind, and stays as required as it was.
    Every type takes the term of a row's forces. It is optional, since the name of the case may tell it.
    """
    inputs = {p.name: p._replace(default=None) if p.name in optional else p for p in formula.parameters}
    for name, alias in more.items():
        inputs[name] = Parameter(name, kind_of(alias), inputs[name].default if name in inputs else None)
    return inputs | {"term": Parameter("term", kind_of(RowTerm), None)}
