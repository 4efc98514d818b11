"""A member's check, run on symbols: from the values of its inputs to its results and notes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from xlfuncs.checks.checklist import NO_CONTEXT, Checklist, Context
from xlfuncs.checks.comparisons import NEVER, any_of
from xlfuncs.checks.member_type import RATIO, Output
from xlfuncs.checks.verdicts import WORST_FIRST, shown
from xlfuncs.core import Formula, Num, given, where
from xlfuncs.core.symbolic.graph import Label
from xlfuncs.sheets.standalone.inputs import Inputs
from xlfuncs.sheets.standalone.messages import filled, listed, told_from, word_for, wording
from xlfuncs.text import Text

_READY = Label("ready", Text("Every input has been read", "すべての入力を読み取り済み"))
_SOUND = Label("sound", Text("No formula has refused the row", "どの式もエラーでない"))
_NOTES = Label("notes", Text("Notes", "注記"))
_RESULT = Text("The result {name}", "結果 {ja}")
_AXIAL_RATIO = Text(
    "axial = {value} was read in kN, but may be an axial ratio",
    "軸力 {value} を kN として読みましたが、軸力比の可能性があります",
)


class SymbolicChecklist(Checklist):
    """A checklist whose values are cells of a sheet. It gives the steps of each formula their meanings.

    It is `ready` where every input has been read and, once it has run, `sound` where no formula refuses them either.
    """

    def __init__(
        self,
        inputs: Inputs,
        ready: Num,
        values: Mapping[str, Any],
        settings: Mapping[str, Num],
        context: Context = NO_CONTEXT,
    ) -> None:
        super().__init__(values, settings, context)
        self.member, self.graph, self.lang = inputs.member, inputs.graph, inputs.lang
        self.ready = self.graph.label(ready, _READY)
        self._doubts: list[tuple[Num, Any]] = []

    def run(self) -> None:
        self.member.run(self)
        self.sound = self.graph.label(where(self.ready, ~self.errored, NEVER), _SOUND)

    def calculate(self, formula: Formula, *conditions: Num, **instead: Any) -> Num:
        value = super().calculate(formula, *conditions, **instead)
        for node, label in self.graph.labels.items():
            if not label.meaning.en and label.symbol in formula.family.legend:
                self.graph.labels[node] = label._replace(meaning=formula.family.legend[label.symbol])
        return value

    def doubt(self, doubts: Sequence[tuple[Num, Any]]) -> None:
        """What the reader of a schedule would doubt: each a condition, with its note. A tiny axial force is added."""
        self._doubts = list(doubts)
        if "axial" in self.values:
            axial = self.values["axial"]
            self._doubts.append(((abs(axial) > 0) & (abs(axial) < 1), filled(_AXIAL_RATIO, self.lang, value=axial)))
        self.doubted = any_of(condition for condition, _ in self._doubts)

    def output(self, output: Output) -> Any:
        """A result as a cell shows it: blank where it has none, or the row is not sound."""
        value = self.ratio if output is RATIO else self.results[output.name]
        if output.words:
            value = word_for(value, [word.to(self.lang) for word in output.words])
        else:
            value = where(given(value), value, "")
        meaning = _RESULT.fill(name=output.name, ja=output.ja)
        return self.graph.label(where(self.sound, value, ""), Label(output.name, meaning, output.unit))

    def notes(self, refusal: Any, fault: Any) -> Any:
        """The `refusal` of a row that is not ready, the `fault` of one that is not sound, or else what was found."""
        return self.graph.label(where(self.sound, self._found(), where(self.ready, fault, refusal)), _NOTES)

    def _found(self) -> Any:
        """The failed checks, the doubts, and the notes, those that only inform last."""
        failures = []
        for comparison in self.comparisons:
            capacity, demand = comparison.capacity, comparison.demand
            has, needs = told_from(capacity.value, demand.value), told_from(demand.value, capacity.value)
            values = {"capacity": capacity.name, "demand": demand.name, "has": has, "needs": needs}
            failures.append((comparison.fails, filled(comparison.failure_wording, self.lang, **values)))
        found = sorted(self.observations, key=lambda observation: observation.doubts is NEVER)
        notes = [(finding.mask, wording(finding.remark, self.member, self.lang)) for finding, *_ in found]
        return listed([*failures, *self._doubts, *notes], self.lang)


def verdict_for(rank: Num, lang: str) -> Any:
    """The word for an index into WORST_FIRST."""
    return word_for(rank, [shown(verdict, lang) for verdict in WORST_FIRST])
