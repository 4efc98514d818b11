"""The working sheet of a list of forces: each row's check, in each direction, on the section that it names."""

from __future__ import annotations

from typing import Any

import numpy as np

from xlfuncs.checks.checklist import Context, Partners
from xlfuncs.checks.comparisons import ABSENT, NEVER, Comparison, any_of
from xlfuncs.checks.member_type import RATIO
from xlfuncs.checks.terms import TERM_WORDS, row_term
from xlfuncs.checks.verdicts import CHECK, ERROR, WORST_FIRST
from xlfuncs.core import Num, given, maximum, minimum, where
from xlfuncs.core.symbolic.graph import Label
from xlfuncs.schedules.forms import FORCES_LINES, NOT_LISTED, SAME_RATIO, longest_reason
from xlfuncs.schedules.reading.rows.records import ASSUMPTION
from xlfuncs.schedules.reading.words.vocabulary import OF_A_CASE
from xlfuncs.sheets.forms.layout import ASSUMED, Lists, Stated, axis_of
from xlfuncs.sheets.standalone import texts
from xlfuncs.sheets.standalone.across_rows import FIRST_ROW_WITH, first_row_on, greatest_of, on_sheet
from xlfuncs.sheets.standalone.case_names import CaseNumbers, case_rows, end_rows
from xlfuncs.sheets.standalone.checklist import SymbolicChecklist, verdict_for
from xlfuncs.sheets.standalone.entries import IS_BLANK, IS_EXACTLY, like
from xlfuncs.sheets.standalone.list_rows import ListRows
from xlfuncs.sheets.standalone.messages import filled, first_of, joined, listed, number_as_text, word_for, wording
from xlfuncs.sheets.standalone.section_rows import SectionRows
from xlfuncs.sheets.standalone.words import Words, fields
from xlfuncs.text import SEPARATOR, Text

UNLISTED = -1.0
"""The member of a row that names none."""
_PER_MEMBER, _PER_VERDICT = 10_000, 1000
"""A row's `standing` is its member's number times the first, and then the higher the worse the row is."""

_TITLE = Text("forces, {title}", "応力 {title}")
_NO_SUCH_WAY = Text("the list has no section for this direction", "この方向の断面がリストにありません")
_OTHER_WAY = Text("a force in the other direction is not checked", "他方向の応力は検定していません")
_APART = Text(
    "put both moments of a case on one row, or name the cases apart",
    "同じケースの X方向・Y方向の M は 1 行に入力してください",
)
_LACKS = Text(
    "not checked, for want of a moment or a shear, where others were: {what}", "他の部材にある応力がなく未検定: {what}"
)
_ABOVE_ANY_FORCE = 2.0**23  # kN
_MANY = 10_000  # more than there are rows, or names of cases


class ForceRows(ListRows):
    """`results` are those of a row of the list, in its first row here, and `details` those of each direction.

    The list of members reads `member_number`, `section_row`, `standing` and `for_member`.
    """

    def __init__(self, lists: Lists, sections: SectionRows, stated: Stated, words: Words) -> None:
        super().__init__(lists.member, lists.forces, _TITLE.fill(title=lists.member.title), words)
        self.lists, self.sections = lists, sections
        self.is_on, way = self.way()
        self._find_section(way)
        self._read_load()
        self.values = {name: self.value(name) for name in self.member.inputs if name in OF_A_CASE}
        self._refuse_moments_apart()
        self.values |= {name: self._of_section(name) for name in sections.values}
        settings = self.settings(stated, list(dict.fromkeys(("basis", *self.member.settings))))
        self.ready = where(self.is_on, ~self.inputs.is_refused, NEVER)

        self.checklist = SymbolicChecklist(self.inputs, self.ready, self.values, settings, self._context())
        self.checklist.run()
        self.sound = self.checklist.sound
        self.checklist.doubt(self._doubts())
        self._conclude()
        shown_on_lists = [*self.results.values(), *self.details.values(), *self.for_member.values()]
        self.calculate([self.member_number, self.section_row, self.standing, *shown_on_lists])

    def _find_section(self, way: Any) -> None:
        sections = self.sections
        name = self.name(with_position="position" in sections.own.slots)
        number = first_row_on(sections.working, sections.member_name, name)
        self.member_number = where(self.is_on, where(given(number), number, UNLISTED), 0)
        row = first_row_on(sections.working, sections.key, joined([name, way]))
        self.section_row = where(self.is_on, where(given(row), row, 0), 0)
        self.refuse(~given(number) & ~self.is_blank("mark"), "mark", NOT_LISTED)
        self.refuse(given(number) & ~given(row), "direction", _NO_SUCH_WAY)
        refusal = joined([sections.own.sheet, ": ", self._on_its_section(sections.refusal)])
        self.inputs.refusals.append((given(row) & ~self._on_its_section(sections.ready), refusal))

    def _on_its_section(self, value: Any) -> Any:
        return on_sheet(self.sections.working, value, maximum(self.section_row, 1))

    def _of_section(self, name: str) -> Any:
        value = self.sections.values[name]
        numbers = [self._on_its_section(number) for number in fields(value)]
        return self.inputs.known(name, self.member.inputs[name], like(value, numbers))

    def _read_load(self) -> None:
        self.case = CaseNumbers(*self.listed("case", case_rows(self.own_words("case")), CaseNumbers._fields))
        (self.end,) = self.listed("end", end_rows(self.own_words("end")), ("end",))
        position = joined(["|", self.spelt("position")])
        self.position = where(self.is_blank("position"), 0, FIRST_ROW_WITH(position, position))
        self.position = self.graph.label(where(given(self.position), self.position, 0), _number_of("position"))
        self.one_member = self.graph.label(self.member_number * _MANY + self.position, _number_of("member"))

    def _refuse_moments_apart(self) -> None:
        """`check` may add a row's only moment to that of another row. Here, moments add only within a row."""
        if self.step == 1 or "moment" not in self.values:
            return
        case, moment, term = self.case, self.values["moment"], self.values["term"]
        is_placeholder = (moment == 0) & (case.frame_axis == 3 - self.axis)
        has_moment = where(self.is_on, given(moment) & ~is_placeholder, NEVER)
        is_alone = has_moment & ~self.of_other_axis(has_moment) & (self.member_number > 0)
        own, other = (2 * self.member_number + axis for axis in (self.axis, 3 - self.axis))
        tags = (self.position, self.end, *case.parts_of_load, where(given(term), term + 1, 0))
        is_apart = where(is_alone, given(greatest_of(0.0, has_moment, own, other, tags)), NEVER)
        self.inputs.refusals.append((is_apart, joined([self.marking_of("moment"), _APART.to(self.lang)])))

    def _context(self) -> Context:
        case, line = self.case, 2 * self.member_number + self.axis
        load, has_end = (2 * self.one_member + self.axis) * _MANY + case.case, self.end > 0

        def other_axis(value: Num) -> Num:
            return self.of_other_axis(where(self.ready, value, ABSENT)) if self.step > 1 else ABSENT

        def alongside(value: Num) -> Num:
            tags = self.position, self.end  # a row that names neither holds at each
            return greatest_of(value + _ABOVE_ANY_FORCE, self.ready, line, line, tags) - _ABOVE_ANY_FORCE

        def ends(value: Num) -> Num:
            return where(has_end, greatest_of(value, self.ready & has_end, load, load, ()), ABSENT)

        case_term = where(self.is_blank("case") | (case.term < 0), ABSENT, case.term)
        partners = Partners(sure=other_axis, alongside=alongside, ends=ends)
        return Context(case_term, partners=partners, from_pushover=case.from_pushover > 0)

    def _doubts(self) -> list[tuple[Num, Any]]:
        """What the reader of a schedule would doubt. Each is a condition, with its note."""
        sections, lang = self.sections, self.lang
        doubts = [(self._on_its_section(condition), text.to(lang)) for text, condition in sections.doubts.items()]
        for text, condition in sections.drift_doubts.items():
            doubts.append((self.checklist.given("target_drift") & self._on_its_section(condition), text.to(lang)))
        if ASSUMED in self.typed:
            doubts.append((~self.is_blank(ASSUMED), filled(ASSUMPTION, lang, text=self.typed[ASSUMED])))
        for name in (name for name in self.values if any(map(axis_of, self.slots_of(name)))):
            across = self.by_axis({slot: self.typed[slot] for slot in self.slots_of(name)}, across=True)
            is_nothing = IS_BLANK(across) | IS_EXACTLY(number_as_text(across), "0")
            doubts.append((~self.is_blank("direction") & ~is_nothing, _OTHER_WAY.to(lang)))
        return doubts

    def _notes(self) -> Any:
        """A fault comes after the head of its cell."""
        faults = []
        for mask, remark in self.checklist.faults:
            own = self.own if remark.argument in OF_A_CASE else self.sections.own
            marking = self.marking_of(remark.argument, own)
            faults.append((mask, joined([marking, wording(remark, self.member, self.lang)])))
        refusal = self.inputs.refusal(self.is_on)
        _, fault = first_of(faults)
        return self.checklist.notes(refusal, fault)

    def _governs(self, comparison: Comparison) -> Num:
        """Whether it gives the row's ratio."""
        ratio = self.checklist.ratio
        return comparison.on & comparison.rated & (comparison.ratio >= ratio)

    def _governing(self) -> Any:
        """The name of the check that gives the ratio."""
        names = [(self._governs(x), x.check.name.to(self.lang)) for x in self.checklist.comparisons]
        return first_of([*names, (NEVER, "")])[1]

    def _conclude(self) -> None:
        checklist, rank_of = self.checklist, WORST_FIRST.index
        rank = where(self.sound, checklist.verdict, where(self.is_on, rank_of(ERROR), len(WORST_FIRST)))
        rank = self.graph.label(rank, Label("rank", Text("Verdict, 0 the worst", "判定（0 が最も不利）")))
        ratio, notes = where(self.sound, checklist.ratio, ABSENT), self._notes()
        is_doubted = rank == rank_of(CHECK)
        why = where(self.sound & ~is_doubted, where(given(ratio), self._governing(), ""), notes)
        badness = _badness(rank, ratio)
        has_axis = self._is_of_one_axis(why, is_doubted, badness)
        axis = word_for(self.axis - 1, ["X", "Y"]) if self.step > 1 else ""
        reason = joined([where(has_axis, joined([axis, ": "]), ""), why])
        self.details = {output.name: checklist.output(output) for output, _ in self.lists.details.values()}
        own = {"rank": rank, "ratio": checklist.output(RATIO), "reason": reason, "notes": notes}
        self.results = self._of_both_axes(own, badness) if self.step > 1 else in_words(own, FORCES_LINES, self.lang)

        lacks, lacking = self._lacking()
        is_lowered = lacks & (rank > rank_of(CHECK))
        member_rank = where(is_lowered, rank_of(CHECK), rank)
        load = [joined([number_as_text(self.typed[slot]), " "]) for slot in ("position", "case", "end")]
        load = [where(self.is_blank(slot), "", x) for slot, x in zip(("position", "case", "end"), load, strict=True)]
        named = where(has_axis & (self.case.named_axis != self.axis), axis, "")
        self.for_member = own | {
            "rank": member_rank,
            "reason": where(is_lowered, _after(load[0], lacking), _after(joined([*load, named]), why)),
            "notes": where(is_lowered, lacking, notes),
        }
        self.standing = where(self.is_on, self.member_number * _PER_MEMBER + _badness(member_rank, ratio), 0)

    def _is_of_one_axis(self, why: Any, is_doubted: Num, badness: Num) -> Num:
        """Whether a reason is this direction's own: not a sum over both, nor just what the other direction has too."""
        if self.step == 1:
            return NEVER
        sums = (x for x in self.checklist.comparisons if x.demand.own_and_other)
        is_sum = where(self.sound & ~is_doubted, any_of(map(self._governs, sums)), NEVER)
        is_as_bad = abs(badness - self.of_other_axis(badness)) < SAME_RATIO
        is_shared = is_as_bad & IS_EXACTLY(why, self.of_other_axis(why))
        return self.sound & ~IS_BLANK(why) & ~is_sum & ~is_shared

    def _of_both_axes(self, own: dict[str, Any], badness: Num) -> dict[str, Any]:
        """In the row for X: the results of the worse direction, and the notes of both."""
        other = {name: self.of_other_axis(value) for name, value in own.items()}
        governs = badness >= self.of_other_axis(badness)
        found = {name: where(governs, value, other[name]) for name, value in own.items()}
        x, y = own["notes"], other["notes"]
        has_x, has_y = (~IS_BLANK(notes) for notes in (x, y))
        between = where(has_x & has_y, SEPARATOR.to(self.lang), "")
        apart = joined([where(has_x, joined(["X: ", x]), ""), between, where(has_y, joined(["Y: ", y]), "")])
        both = where(IS_EXACTLY(x, y), x, apart)
        found["notes"] = where(self.is_blank("direction"), both, joined([x, y]))
        results = in_words(found, FORCES_LINES, self.lang)
        return {name: where(self.axis == 1, value, "") for name, value in results.items()}

    def _lacking(self) -> tuple[Num, Any]:
        """Whether the row's member lacks a term and direction that others have, as `coverage` says; and which."""
        is_loaded = any_of(self.checklist.given(name) for name in ("moment", "shear") if name in self.values)
        if is_loaded is NEVER:
            return NEVER, ""
        loading = where(self.sound, where(is_loaded, 2 * row_term(self.checklist) + self.axis, 0), 0)
        at_position, anywhere = (10 * member + loading for member in (self.one_member, self.member_number))
        items = []
        for term, word in enumerate(TERM_WORDS):
            for axis, letter in enumerate("XY" if self.step > 1 else " ", 1):
                wanted = 2 * term + axis
                here = given(FIRST_ROW_WITH(at_position, 10 * self.one_member + wanted))
                for_all = given(FIRST_ROW_WITH(at_position, 10 * _MANY * self.member_number + wanted))
                somewhere = given(FIRST_ROW_WITH(anywhere, 10 * self.member_number + wanted))
                has = where(self.position > 0, here | for_all, somewhere)
                is_lacking = where(given(FIRST_ROW_WITH(loading, wanted)), ~has, NEVER)
                items.append((is_lacking, f"{word.to(self.lang)} {letter}".strip()))
        counts = self.sound & self.checklist.in_design
        lacks = where(counts, any_of(condition for condition, _ in items), NEVER)
        return lacks, filled(_LACKS, self.lang, what=listed(items, self.lang))


def in_words(found: dict[str, Any], lines: int, lang: str) -> dict[str, Any]:
    """The results as a list shows them: the verdict for its rank, and the reason cut short."""
    return {
        "verdict": verdict_for(found["rank"], lang),
        "ratio": found["ratio"],
        "reason": texts.CUT(found["reason"], longest_reason(lines, lang)),
        "notes": found["notes"],
    }


def _after(load: Any, why: Any) -> Any:
    """A reason after the load that it is for, if that has a name."""
    name = texts.TRIM(load)
    return joined([name, where(IS_BLANK(name) | IS_BLANK(why), "", ": "), why])


def _badness(rank: Num, ratio: Num) -> Num:
    """By verdict, and then by ratio."""
    return (len(WORST_FIRST) - rank) * _PER_VERDICT + where(ratio > 0, minimum(ratio, _PER_VERDICT - 1), np.float64(0))


def _number_of(name: str) -> Label:
    return Label(f"{name}#", Text("The same number in rows that name the same", "同じ名前の行に共通の番号"))
