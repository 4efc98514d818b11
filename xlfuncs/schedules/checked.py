"""What checking found: of one case, and of one member. Every output only renders these."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from xlfuncs.cells import is_blank
from xlfuncs.checks import MemberType
from xlfuncs.checks.batch import Batch, at
from xlfuncs.checks.checklist import Call
from xlfuncs.checks.comparisons import Comparison
from xlfuncs.checks.member_type import RATIO, Output
from xlfuncs.checks.notes import Note, Severity
from xlfuncs.checks.settings import Settings
from xlfuncs.checks.terms import UNCLEAR
from xlfuncs.checks.verdicts import CHECK, ERROR, NO_VERDICT, OK, WORST_FIRST
from xlfuncs.core.trace import Step
from xlfuncs.formulas.rc_member_rank import RANKS
from xlfuncs.schedules.coverage import Loading, coverage, in_words
from xlfuncs.schedules.identity import MemberId, axis_of_direction, case_of, label, way_of
from xlfuncs.schedules.lost_cases import lost_cases
from xlfuncs.schedules.reading import Row
from xlfuncs.schedules.wording import by_heads_of_form
from xlfuncs.text import Text, joined

_LACKS = Text(
    "not checked, for want of a moment or a shear, where others of its type were: {what}",
    "同種の他の部材では検定している次の応力がなく、未検定です: {what}",
)
_LOST = Text(
    "not checked under cases that nearly all others of its type have: {what}",
    "同種の他の部材のほとんどにある次のケースがなく、未検定です: {what}",
)
_UNCHECKED = Text("{cell}: nothing was checked in this row. {why}", "{cell}: この行は何も検定していません。{why}")


def _badness(verdict: str, ratio: float | None) -> tuple[int, float]:
    """What sorts the worst first: by verdict, and then by ratio."""
    return WORST_FIRST.index(verdict), -(ratio or 0)


class CheckedCase:
    """One row of a list: a member in one direction, under one load. What few outputs need is worked out on demand."""

    def __init__(self, row: Row, batch: Batch, index: int) -> None:
        self.row, self._batch, self._index = row, batch, index
        self.type: MemberType = batch.type
        self.settings: Settings = batch.settings
        self.verdict: str = batch.verdicts[index]
        self.ratio: float | None = self.result(RATIO.name)
        self.notes: list[Note] = sorted(batch.notes.get(index, ()), key=lambda note: note.place)
        if self.verdict == ERROR:
            self.notes = list(map(self._with_cell, self.notes))
            if any(source.table.grid.is_form for source in row.sources):
                self.notes = by_heads_of_form(self.notes, row)

    def _with_cell(self, note: Note) -> Note:
        return note._replace(cell=self.row.address(note.argument)) if note.severity is Severity.ERROR else note

    @property
    def title(self) -> str:
        """Its direction and the name of its case."""
        return f"{label(self.row.cells.get('direction'))} {label(self.row.cells.get('case'))}".strip()

    @property
    def axis(self) -> str:
        """X, Y or blank."""
        axis, _ = way_of(self.row.cells.get("direction"))
        return axis

    @property
    def end(self) -> str:
        """As the name of its case writes it, or blank."""
        return case_of(self.row.cells.get("case")).end

    @property
    def term(self) -> int:
        """The one that it was checked for. It is UNCLEAR too where the type does not tell terms apart."""
        term = self.result("term")
        return UNCLEAR if term is None else int(term)

    @property
    def badness(self) -> tuple[int, float]:
        return _badness(self.verdict, self.ratio)

    @property
    def loading(self) -> Loading | None:
        """None unless a moment or a shear was checked. A type that is checked along one axis only has no direction."""
        if self.verdict in (ERROR, NO_VERDICT) or not self._has_moment_or_shear:
            return None
        axis = axis_of_direction(self.row.cells.get("direction")) if self.type.joins_directions else ""
        return Loading(self._batch.terms[self._index], axis)

    @property
    def _has_moment_or_shear(self) -> bool:
        return not (is_blank(self.row.cells.get("moment")) and is_blank(self.row.cells.get("shear")))

    @property
    def doubt_of_member(self) -> Note | None:
        """Why it keeps its member from OK, if it has no verdict but holds a force or an unread cell."""
        if self.verdict != NO_VERDICT:
            return None
        doubts = [note for note in self.notes if note.severity is Severity.DOUBT]
        has_axial = not is_blank(self.row.cells.get("axial"))
        if not self._has_moment_or_shear and not any(note.by_reader or has_axial for note in doubts):
            return None
        why = joined(note.text for note in doubts)
        return Note(Severity.DOUBT, _UNCHECKED.fill(cell=self.row.address(""), why=why), by_reader=True)

    @property
    def suggestion(self) -> Text | None:
        change = self._batch.suggestions.get(self._index)
        return change.text if change else None

    def result(self, name: str) -> float | None:
        """The output of this name. None where this case, or its type, has none."""
        values = self._batch.results.get(name)
        return values[self._index] if values else None

    def words(self, output: Output) -> Text | None:
        """An output that is in words."""
        index = self.result(output.name)
        return None if index is None else output.words[int(index)]

    @cached_property
    def values(self) -> dict[str, Any]:
        """The inputs as the formulas read them, NaN where blank."""
        return {name: at(value, self._index) for name, value in self._batch.values.items()}

    @cached_property
    def comparisons(self) -> list[Comparison]:
        """The checks that were made, in plain numbers."""
        return [at(each, self._index) for each in self._made()]

    @cached_property
    def governing_comparison(self) -> Comparison | None:
        """The one that gives the ratio. A long list asks each case for it, so the others are not put in numbers."""
        index = self._index
        rated = (each for each in self._made() if at(each.rated, index))
        highest = max(rated, key=lambda x: at(x.demand.value, index) / at(x.capacity.value, index), default=None)
        return at(highest, index)

    def own_part(self, comparison: Comparison | None) -> float:
        """Of a sum over two directions. Of anything else that they share, such as a resultant, it is its moment."""
        parts = comparison.demand.own_and_other if comparison else ()
        part = parts[0] if parts else abs(self.values.get("moment", 0.0))
        return 0.0 if math.isnan(part) else float(part)

    def _made(self) -> list[Comparison]:
        """The comparisons of the whole batch that were made of this case."""
        if self.verdict == ERROR:
            return []
        return [each for each in self._batch.checklist.comparisons if at(each.on, self._index)]

    @cached_property
    def calls(self) -> list[Call]:
        """The formulas that its worked calculation shows, each with its arguments."""
        if self.verdict == ERROR:
            return []
        calls = (at(call, self._index) for call in self._batch.checklist.calls if at(call.on, self._index))
        return [call for call in calls if call.is_shown]

    @property
    def steps(self) -> list[Step]:
        """The lines of its worked calculation. One that several formulas share comes once."""
        steps: dict[tuple[str, str], Step] = {}
        for call in self.calls:
            for step in call.steps():
                steps.setdefault((step.symbol, step.numbers or step.formula), step)
        return list(steps.values())

    @property
    def worked_notes(self) -> list[Note]:
        """The notes for its worked calculation: not those of a formula that is left out of it."""
        formulas = {None, *(call.formula for call in self.calls)}
        return [note for note in self.notes if note.formula in formulas]


class CheckedMember:
    """A member, with its cases in the order of the input.

    It has the verdict and the ratio of its governing case, but is no better than CHECK if it has `own_notes`.
    """

    def __init__(
        self,
        cases: Sequence[CheckedCase],
        loadings: frozenset[Loading],
        lacking: frozenset[Loading],
        lost: Sequence[str] = (),
    ) -> None:
        self.cases, self.loadings = cases, loadings
        self.lacking = lacking  # the loadings that others of its type have
        self.lost = lost  # the names of the cases that nearly all of those have
        self.governing = min(cases, key=lambda case: case.badness)
        self.type, self.verdict, self.ratio = self.governing.type, self.governing.verdict, self.governing.ratio
        self.own_notes = self._own_notes()
        if self.own_notes:
            self.verdict = min(self.verdict, CHECK, key=WORST_FIRST.index)
        self.badness = _badness(self.verdict, self.ratio)

    def _own_notes(self) -> list[Note]:
        """What holds for it as a whole: a loading or case that it lacks, and a row that its OK seems to cover."""
        notes = []
        if self.lacking and self.verdict != ERROR:
            notes.append(Note(Severity.DOUBT, _LACKS.fill(what=in_words(self.lacking)), by_reader=True))
        elif self.lost and self.verdict != ERROR:
            notes.append(Note(Severity.DOUBT, _LOST.fill(what=", ".join(self.lost)), by_reader=True))
        if self.verdict == OK:
            notes += filter(None, (case.doubt_of_member for case in self.cases))
        return notes

    @property
    def name(self) -> str:
        """As its first row writes it. One without a mark is known by its place in the file."""
        row = self.cases[0].row
        return row.name if row.cells.get("mark") else f"{row.name} {row.address('')}".strip()

    @property
    def leading(self) -> CheckedCase:
        """The case to work: of two directions that govern together by their sum, the one that gives more of it."""
        return min(self.cases, key=lambda case: (case.badness, -case.own_part(case.governing_comparison)))

    @property
    def notes(self) -> list[Note]:
        """Its own, and those of its governing case."""
        return sorted([*self.own_notes, *self.governing.notes], key=lambda note: note.place)

    @property
    def rank(self) -> str:
        """The worst of its cases', or blank."""
        ranks = [rank for case in self.cases if (rank := case.result("rank")) is not None]
        return RANKS[int(max(ranks))] if ranks else ""


def members_of(cases: Sequence[CheckedCase]) -> list[CheckedMember]:
    """The cases of one type, by member, in the order of the input. Only in design can a member lack anything."""
    groups: dict[MemberId, list[CheckedCase]] = {}
    for case in cases:
        groups.setdefault(case.row.member.plain(), []).append(case)
    loaded = {member: {case: x for case in own if (x := case.loading)} for member, own in groups.items()}
    loadings = {member: frozenset(own.values()) for member, own in loaded.items()}
    in_design = cases[0].settings.basis == "design"
    lost = lost_cases({member: [case.row for case in own] for member, own in loaded.items()}) if in_design else {}
    return [
        CheckedMember(groups[member], checked, lacking if in_design else frozenset(), lost.get(member, ()))
        for member, (checked, lacking) in coverage(loadings).items()
    ]
