"""What a member's check is written against, and the rule for the verdict.

A check is a body like a formula's: it never branches on a value, so it runs on arrays and on symbols alike.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from xlfuncs.cells import VALUE
from xlfuncs.checks.comparisons import ABSENT, ALWAYS, NEVER, Check, Comparison, Quantity, any_fails, any_of
from xlfuncs.checks.notes import Question, Severity, severity_of
from xlfuncs.checks.settings import DESIGN
from xlfuncs.checks.verdicts import CHECK, ERROR, NG, NO_VERDICT, OK, WORST_FIRST
from xlfuncs.core import Formula, Num, Record, Remark, anywhere, given, where
from xlfuncs.core.arguments import Parameter
from xlfuncs.core.run import Finding, Run
from xlfuncs.core.trace import Step
from xlfuncs.text import Text

_DEMANDS = {
    "axial": ("N", Text("the axial force", "軸力")),
    "shear": ("Qd", Text("the design shear", "設計用せん断力")),
    "moment": ("Md", Text("the design moment", "設計用曲げモーメント")),
    "target_drift": ("Rd", Text("the target drift", "目標部材角")),
}


class Observation(NamedTuple):
    """A note, for every row of its finding's mask. `doubts` is where it turns OK into CHECK."""

    finding: Finding
    doubts: Num
    formula: Formula | None = None  # whose note it is
    question: Question | None = None  # the one that it asks


class Partners(NamedTuple):
    """A member's other rows. Given a value for each row, each function gives the greatest of some of them, or NaN."""

    sure: Callable[[Num], Num] = lambda value: ABSENT  # along the other axis, under the same load
    possible: Callable[[Num], Num] = lambda value: (
        ABSENT
    )  # along the other axis, of what may be the same member and load
    alongside: Callable[[Num], Num] = lambda value: ABSENT  # in the same direction and at the same end, under any load
    ends: Callable[[Num], Num] = lambda value: ABSENT  # in the same direction and under the same load, at any end

    def any(self, value: Num) -> Num:
        """Along the other axis, sure or not."""
        return np.fmax(self.sure(value), self.possible(value))


class Context(NamedTuple):
    """What a check needs to know of each row beside its inputs."""

    case_term: Num = ABSENT  # what the name of its case says of its term
    lacks: Mapping[str, Num] = {}  # by input, where the list has no column for it
    partners: Partners = Partners()
    from_pushover: Num = NEVER  # by the name of its case
    end_spacing: Num = ABSENT  # of the hoops, where those that are its inputs are the middle's


NO_CONTEXT = Context()


class Call(NamedTuple):
    """A formula that a check has calculated. Where no comparison `needed` it, it only informs."""

    formula: Formula
    values: tuple[Any, ...]
    on: Num
    needed: Num
    outside: Num  # where it is outside its tested range

    @property
    def is_shown(self) -> Num:
        """Where a worked calculation shows it: one that nothing needed must be within its range."""
        return self.on & (self.needed | ~self.outside)

    def steps(self) -> list[Step]:
        """For a call of single values: run it again, recording its steps."""
        run = Run(steps=True)
        self.formula.on_values(run, self.values)
        return self.formula.explained(run.steps or ())


class Checklist:
    """Any number of members of one type: their inputs, and what a check finds of them.

    `values` has each input, NaN where blank, and `settings` each setting in force, a choice as its index.
    """

    def __init__(self, values: Mapping[str, Any], settings: Mapping[str, Num], context: Context = NO_CONTEXT) -> None:
        self.values, self.settings, self.context = values, settings, context
        self.faults: list[Finding] = []
        self.observations: list[Observation] = []
        self.comparisons: list[Comparison] = []
        self.calls: list[Call] = []
        self.results: dict[str, Num] = {}
        self.topics: dict[Text, Num] = {}  # what the check may cover, and whether it does on this basis
        self.errored: Num = NEVER
        self.doubted: Num = NEVER  # for a reason that the check cannot see, such as a cell that was not understood

    @property
    def in_design(self) -> Num:
        return self.settings["basis"] == DESIGN

    def lacks(self, name: str) -> Num:
        """Where the list has no column for an input, which is not the same as a blank cell."""
        return self.context.lacks.get(name, NEVER)

    def given(self, name: str) -> Num:
        value = self.values[name]
        return given(value[0] if isinstance(value, tuple) else value)

    def add_fault(self, fault: Finding) -> None:
        """Each row keeps only its first."""
        if anywhere(mask := fault.mask & ~self.errored):
            self.faults.append(Finding(mask, fault.remark))
            self.errored = self.errored | mask

    def refuse(self, applies: Num, text: Text, argument: str, **values: Any) -> None:
        self.add_fault(Finding(applies, Remark(VALUE, text, argument, values)))

    def note(self, applies: Num, code: str, text: Text, doubts: Num = ALWAYS, **values: Any) -> None:
        """Unless its code is "info", it turns OK into CHECK where `doubts` holds."""
        self._add_note(Finding(applies, Remark(code, text, "", values)), doubts)

    def ask(self, applies: Num, question: Question) -> None:
        """Where the verdict turns on something that the list does not say."""
        if anywhere(mask := applies & ~self.errored):
            self.observations.append(
                Observation(Finding(mask, Remark("assumed", question.text)), ALWAYS, None, question)
            )

    def _add_note(self, finding: Finding, doubts: Num, formula: Formula | None = None) -> None:
        if anywhere(mask := finding.mask & ~self.errored):
            doubts = doubts if severity_of(finding.remark.code) is Severity.DOUBT else NEVER
            self.observations.append(Observation(Finding(mask, finding.remark), doubts, formula))

    def calculate(
        self, formula: Formula, on: Num = ALWAYS, needed: Num = ALWAYS, doubts: Num = ALWAYS, **instead: Any
    ) -> Num:
        """A formula's value where `on` holds, and NaN elsewhere. It takes the inputs named like its arguments.

        Where it is not `needed`, a refusal only informs. Its notes count against OK where it is needed and `doubts`.
        """
        on = on & ~self.errored
        if not anywhere(on):
            return ABSENT
        known = {**self.values, **instead}
        values = [_as_argument(known[p.name], p) if p.name in known else p.read(None) for p in formula.parameters]
        run = Run(notes=True)
        run.active = on
        value = formula.on_values(run, values)
        for fault in run.faults:
            self.add_fault(Finding(fault.mask & on & needed, fault.remark))
            self._add_note(Finding(fault.mask & on & ~needed, fault.remark._replace(code="info")), NEVER, formula)
            on = on & ~fault.mask
        outside: Num = NEVER
        for finding in run.notes or ():
            self._add_note(Finding(finding.mask & on, finding.remark), needed & doubts, formula)
            if finding.remark.code == "range":
                outside = outside | finding.mask
        self.calls.append(Call(formula, tuple(values), on, needed, outside))
        return where(on, value, ABSENT)

    def against(self, check: Check, capacity: Quantity, name: str) -> Comparison:
        """A capacity against the input `name`, where that is given. Forces count by magnitude."""
        demand = Quantity(*_DEMANDS[name], abs(self.values[name]), of_input=name)
        return Comparison(check, capacity, demand, self.given(name))

    def compare(self, comparison: Comparison) -> None:
        self.topics[comparison.check.topic] = self.in_design if comparison.check.in_design_only else ALWAYS
        if anywhere(comparison.on):
            self.comparisons.append(comparison)

    def cover(self, topic: Text) -> None:
        """Say that a topic is checked. `compare` does so itself; a rule that only gives notes must."""
        self.topics[topic] = ALWAYS

    @property
    def failed(self) -> Num:
        return any_of(comparison.fails & comparison.certain for comparison in self.comparisons)

    @property
    def doubtful(self) -> Num:
        of_notes = any_of(note.finding.mask & note.doubts for note in self.observations)
        return self.doubted | of_notes | any_fails(self.comparisons)

    @property
    def ratio(self) -> Num:
        """The highest demand over capacity."""
        highest = ABSENT
        for comparison in self.comparisons:
            highest = where(comparison.on & comparison.rated, np.fmax(highest, comparison.ratio), highest)
        return where(self.errored, ABSENT, highest)

    @property
    def verdict(self) -> Num:
        """An index into WORST_FIRST."""
        index = WORST_FIRST.index
        asked = any_of(comparison.on for comparison in self.comparisons)
        passing = where(asked, where(self.doubtful, index(CHECK), index(OK)), index(NO_VERDICT))
        return where(self.errored, index(ERROR), where(self.failed, index(NG), passing))


def _as_argument(value: Any, parameter: Parameter) -> Any:
    """Where a formula takes a plain number, a record stands for its first field."""
    return value[0] if isinstance(value, tuple) and not isinstance(parameter.kind, Record) else value
