"""Many members of one type, checked at once on arrays: cells in; verdicts, results, notes and suggestions out."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from copy import copy
from functools import cached_property, partial
from itertools import compress, islice
from typing import Any

import numpy as np

from xlfuncs.checks import Member
from xlfuncs.checks.checklist import NO_CONTEXT, Checklist, Context, Partners
from xlfuncs.checks.comparisons import NEVER, Comparison, any_fails, any_of
from xlfuncs.checks.hoops import DETAILING
from xlfuncs.checks.member_type import RATIO, Change, Cure, Failing, MemberType, OtherMethod, Output
from xlfuncs.checks.notes import KEPT, Note, Question, Severity
from xlfuncs.checks.settings import Settings, as_numbers
from xlfuncs.checks.terms import row_term
from xlfuncs.checks.verdicts import CHECK, ERROR, NG, NO_VERDICT, OK, WORST_FIRST
from xlfuncs.checks.ways import Alternative, OtherWays, Outcome, Way, outcomes, turning_on
from xlfuncs.core import Num
from xlfuncs.core.arguments import Parameter
from xlfuncs.core.run import Finding, Run
from xlfuncs.text import Text, joined

# Beside its own names, those that earlier releases offered from here.
__all__ = ["CHECK", "ERROR", "NG", "NO_VERDICT", "OK", "WORST_FIRST", "Batch", "Context", "Member", "Output", "at"]

_PARTNER_REFUSED = Text(
    "the row for the other direction is an ERROR, so the two moments were not added",
    "直交方向の行が ERROR のため、二軸曲げを検定していません",
)
_MAY_HOLD_ROWS = (np.ndarray, tuple)
_NO_OTHER_WAYS = OtherWays()
_IN_ANOTHER_WAY = Text("if {supposing}: {failure}", "{supposing}の場合: {failure}")
_NO_SUGGESTION = Text("no change of {what} alone passes", "{what}の変更だけでは満足しません")


def at(value: Any, row: Any) -> Any:
    """One row's part of an array, or of a record of arrays. An array of rows gives the parts of those."""
    if isinstance(value, np.ndarray):
        return value[row]
    if not isinstance(value, tuple) or isinstance(value, Text):
        return value
    parts = [at(part, row) if isinstance(part, _MAY_HOLD_ROWS) else part for part in value]
    return tuple.__new__(type(value), parts)


class Batch:
    """Made from columns of cells. Add what else is known of rows with `add_note`, then `run` it."""

    def __init__(
        self,
        member_type: MemberType,
        cells: Mapping[str, list[Any]],
        size: int,
        settings: Settings,
        context: Context = NO_CONTEXT,
    ) -> None:
        self.type, self.size, self.settings, self.context = member_type, size, settings, context
        self.cells = {name: cells.get(name) or [None] * size for name in member_type.inputs}
        self.notes: defaultdict[int, list[Note]] = defaultdict(list)
        self.suggestions: dict[int, Change] = {}
        self.errored, self._doubted = np.zeros((2, size), bool)
        self._failures: defaultdict[int, list[Comparison]] = defaultdict(list)
        self._as_read: defaultdict[int, list[Text]] = defaultdict(list)  # the answers that a row's outcome rests on
        self._answers: list[Num] = []  # of the partners, in the order asked; no suggestion changes them
        self.values = {name: self._read(parameter) for name, parameter in member_type.inputs.items()}
        partners = Partners(*(partial(self._ask, question) for question in context.partners))
        self.checklist = Checklist(self.values, as_numbers(settings), context._replace(partners=partners))

    def _read(self, parameter: Parameter) -> Any:
        """Every input is read, used or not, so that each bad cell is named. An implausible one is an error here."""
        name = parameter.name
        values, _, faults = parameter.read_range(self.cells[name])
        run = Run(notes=True)
        run.call(parameter.kind.check, name, values)
        for finding in (*run.faults, *(run.notes or ())):
            faults = {row: finding.at(row) for row in _rows(finding.mask)} | faults
        lacks = self._column(self.context.lacks.get(name, False))
        for row, remark in faults.items():
            if not lacks[row]:
                self.add_note(row, Note(Severity.ERROR, remark.text, remark.argument))
        return values

    def _column(self, value: Num) -> np.ndarray:
        return np.broadcast_to(value, self.size)

    def _ask(self, question: Callable[[Num], Num], value: Num) -> Num:
        self._answers.append(self._answer(question, value))
        return self._answers[-1]

    def _answer(self, question: Callable[[Num], Num], value: Num) -> Num:
        return question(self._column(value))

    def add_note(self, row: int, note: Note) -> None:
        self.notes[row].append(note)
        if note.severity is Severity.ERROR:
            self.errored[row] = True
        elif note.severity is Severity.DOUBT:
            self._doubted[row] = True

    def _check(self) -> None:
        self.checklist.errored = self.errored
        self.checklist.doubted = self._doubted
        self.type.run(self.checklist)
        self.errored = self.checklist.errored

    def run(self, other_ways: OtherWays = _NO_OTHER_WAYS) -> Batch:
        unreadable = self.errored.copy()
        self._check()
        if other_ways.ways:
            self._try_other_ways(other_ways.ways, unreadable)
        for question, rows in other_ways.untried.items():
            self._leave_open(question, rows & ~self.errored & ~self.checklist.failed)
        if self.type.joins_directions and self.errored.any():
            lost = self.context.partners.any(self.errored.astype(float)) > 0
            self.checklist.note(lost & self.checklist.given("moment"), "assumed", _PARTNER_REFUSED)
        self._put_in_words()
        if self.type.other_method:
            self._try_other_method(self.type.other_method)
        if self.type.cure:
            self._suggest(self.type.cure)
        return self

    def _try_other_ways(self, ways: Sequence[Way], unreadable: np.ndarray) -> None:
        """A row whose outcome is not the same in all of them is CHECK, and asks each question that it turns on."""
        as_read = outcomes(self._without_doubts_of_reader(), self.size)
        found: dict[frozenset[Alternative], np.ndarray] = {frozenset(): as_read}
        unexplained = as_read < Outcome.MAY_FAIL
        for way in ways:
            trial = self._checked_in(way, unreadable)
            found[frozenset(way.alternatives)] = outcomes(trial, self.size)
            supposing = joined(alternative.supposing for alternative in way.alternatives)
            for row, failure in _first_failures(trial, unexplained):
                self.add_note(row, Note(Severity.DOUBT, _IN_ANOTHER_WAY.fill(supposing=supposing, failure=failure)))
                unexplained[row] = False
        turning = turning_on(found)
        is_settled = ~any_of(turning.values())
        self.checklist.comparisons = [each.certain_where(is_settled) for each in self.checklist.comparisons]
        for question in sorted(turning):
            self._leave_open(question, turning[question])
        for alternative in dict.fromkeys(alternative for way in ways for alternative in way.alternatives):
            for row in _rows(turning[alternative.question]):
                self._as_read[row].append(alternative.as_read)

    def _without_doubts_of_reader(self) -> Checklist:
        checklist = copy(self.checklist)
        checklist.doubted = NEVER
        return checklist

    def _checked_in(self, way: Way, unreadable: np.ndarray) -> Checklist:
        partners = Partners(*(partial(self._answer, question) for question in self.context.partners))
        settings = {**self.checklist.settings, **way.settings}
        trial = Checklist({**self.values, **way.values}, settings, self.context._replace(partners=partners))
        trial.errored = unreadable
        self.type.run(trial)
        return trial

    def _leave_open(self, question: Question, rows: Num) -> None:
        note = Note(Severity.DOUBT, question.text, KEPT, question=question)
        for row in _rows(rows):
            self.add_note(row, note)

    def _put_in_words(self) -> None:
        for comparison in self.checklist.comparisons:
            for row in _rows(comparison.fails & ~self.errored):
                failed = at(comparison, row)
                self._failures[row].append(failed)
                text = failed.failure
                if row in self._as_read:
                    text = _IN_ANOTHER_WAY.fill(supposing=joined(self._as_read[row]), failure=text)
                self.notes[row].append(Note(Severity.FAILURE if failed.certain else Severity.DOUBT, text))
        for fault in self.checklist.faults:
            for row in _rows(fault.mask):
                self.notes[row].append(Note(Severity.ERROR, fault.at(row).text, fault.remark.argument))
        for finding, doubts, formula, question in self.checklist.observations:
            for severity, applies in ((Severity.DOUBT, doubts), (Severity.INFORMATION, ~doubts)):
                for rows in _rows_alike(finding, applies):
                    note = Note(severity, finding.at(rows[0]).text, formula=formula, question=question)
                    for row in rows:
                        self.notes[row].append(note)

    @cached_property
    def verdicts(self) -> list[str]:
        return [WORST_FIRST[index] for index in self._column(self.checklist.verdict).tolist()]

    @cached_property
    def terms(self) -> list[int]:
        return self._column(row_term(self.checklist)).astype(int).tolist()

    @cached_property
    def results(self) -> dict[str, list[float | None]]:
        """Each output, for each row."""
        with np.errstate(all="ignore"):
            found = self.checklist.results | {RATIO.name: self.checklist.ratio}
        return {
            name: np.where(self.errored | np.isnan(values), np.array(None), values).tolist()
            for name, values in found.items()
        }

    def _try_other_method(self, method: OtherMethod) -> None:
        rows = _rows(any_fails(self.checklist.comparisons) & method.applies(self.checklist) & ~self.errored)
        if rows:
            trial = self._trial([(row, {}) for row in rows], self.settings._replace(**method.settings))
            for place in _rows(~(trial.errored | any_fails(trial.comparisons))):
                self.notes[rows[place]].append(Note(Severity.INFORMATION, method.note))

    def _suggest(self, cure: Cure) -> None:
        """Give each failing row the first change that passes every one of its checks, by checking it again."""
        failing = _rows(self.checklist.failed & ~self.errored)
        trying = {row: cure.changes(self._failing(row)) for row in failing}
        at_once = 1  # doubles each time, since a round costs about the same for few changes as for hundreds
        while offers := [(row, change) for row, changes in trying.items() for change in islice(changes, at_once)]:
            for row, change in compress(offers, self._tried(offers)):
                self.suggestions.setdefault(row, change)
            trying = {row: trying[row] for row, _ in offers if row not in self.suggestions}
            at_once *= 2
        for row in failing:
            if row not in self.suggestions:
                self.notes[row].append(Note(Severity.INFORMATION, _NO_SUGGESTION.fill(what=cure.varies)))

    def _failing(self, row: int) -> Failing:
        cells = {name: column[row] for name, column in self.cells.items()}
        values = {name: at(value, row) for name, value in self.values.items()}
        return Failing(cells, values, self._failures[row])

    def _tried(self, offers: Sequence[tuple[int, Change]]) -> np.ndarray:
        """Whether each row, so changed, passes every comparison and the least detailing of hoops."""
        trial = self._trial([(row, change.cells) for row, change in offers], self.settings)
        fails = any_of(comparison.fails & comparison.rated for comparison in trial.comparisons)
        findings = (observation.finding for observation in trial.observations)
        breaks_detailing = any_of(finding.mask for finding in findings if finding.remark.code == DETAILING)
        return ~(trial.errored | fails | breaks_detailing)

    def _trial(self, changes: Sequence[tuple[int, Mapping[str, Any]]], settings: Settings) -> Checklist:
        """Some rows checked again, each with some cells changed, beside their partners as those are."""
        rows = [row for row, _ in changes]
        cells = {name: [column[row] for row in rows] for name, column in self.cells.items()}
        for place, (_, changed) in enumerate(changes):
            for name, cell in changed.items():
                cells[name][place] = cell
        answers = iter(self._answers)

        def as_before(_: Num) -> Num:
            return self._column(next(answers))[rows]

        context = Context(
            self._column(self.context.case_term)[rows],
            {name: self._column(lacks)[rows] for name, lacks in self.context.lacks.items()},
            Partners(*[as_before] * len(Partners._fields)),
            self._column(self.context.from_pushover)[rows],
        )
        trial = Batch(self.type, cells, len(rows), settings, context)
        trial._check()
        return trial.checklist


def _first_failures(checklist: Checklist, among: np.ndarray) -> Iterator[tuple[int, Text]]:
    """Each of some rows that is refused or fails, with the first cause."""
    left = among.copy()
    for fault in checklist.faults:
        yield from ((row, fault.at(row).text) for row in _rows(fault.mask & left))
        left &= ~fault.mask
    for comparison in checklist.comparisons:
        fails = comparison.fails & left & ~checklist.errored
        yield from ((row, at(comparison, row).failure) for row in _rows(fails))
        left &= ~fails


def _rows_alike(finding: Finding, among: Num) -> Iterable[list[int]]:
    """Some rows of a finding, in groups whose figures are the same, so that its words are filled in once for each."""
    rows = _rows(finding.mask & among)
    figures = [each[rows].tolist() for each in (finding.remark.values or {}).values() if isinstance(each, np.ndarray)]
    groups = defaultdict(list)
    for row, *of_the_row in zip(rows, *figures, strict=True):
        groups[tuple(of_the_row)].append(row)
    return groups.values()


def _rows(mask: Num) -> list[int]:
    return np.flatnonzero(mask).tolist()
