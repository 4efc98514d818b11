"""The results of a standalone form, from three working sheets: sections, forces, and each member's worst row."""

from __future__ import annotations

from typing import Any

from xlfuncs.checks.verdicts import CHECK, ERROR, WORST_FIRST
from xlfuncs.core import given, where
from xlfuncs.schedules.forms import MEMBER_LINES, NO_FORCES, NO_FORCES_ALONG, OF_MEMBER
from xlfuncs.sheets.forms.layout import Calculated, Lists, Stated, axes_of
from xlfuncs.sheets.standalone.across_rows import first_row_on, greatest_on, on_sheet
from xlfuncs.sheets.standalone.entries import IS_BLANK
from xlfuncs.sheets.standalone.force_rows import UNLISTED, ForceRows, in_words
from xlfuncs.sheets.standalone.list_rows import WorkingRows
from xlfuncs.sheets.standalone.messages import first_of
from xlfuncs.sheets.standalone.package import StandaloneBook
from xlfuncs.sheets.standalone.section_rows import SectionRows
from xlfuncs.sheets.standalone.words import Words
from xlfuncs.text import Text

MOST_ROWS = 3000
"""Each row looks at every other for its member's, so the work grows with the square of this."""

_WORST = Text("worst, {title}", "集計 {title}")
_STRAY_FORCES = Text(
    "some forces name no member of the list, and may be this one's",
    "リストにない符号の応力があり、この部材の可能性があります",
)


class _WorstRows(WorkingRows):
    """For each row of the list of members, the results of its worst row of forces."""

    def __init__(self, sections: SectionRows, forces: ForceRows) -> None:
        lang = sections.lang
        super().__init__(sections.own, 1, _WORST.fill(title=sections.member.title), lang)
        own_rows = [sections.step * (self.place - 1) + axis for axis in range(1, sections.step + 1)]
        is_filled = ~IS_BLANK(on_sheet(sections.working, sections.member_name, own_rows[0]))
        number = on_sheet(sections.working, sections.member_number, own_rows[0])
        standing = greatest_on(forces.working, forces.standing, forces.member_number, number)
        worst = where(standing > 0, first_row_on(forces.working, forces.standing, standing), 1)
        found = {name: on_sheet(forces.working, value, worst) for name, value in forces.for_member.items()}

        rank_of = WORST_FIRST.index
        has_strays = given(first_row_on(forces.working, forces.member_number, where(is_filled, UNLISTED, 0)))
        found = _unless(has_strays & (found["rank"] > rank_of(CHECK)), found, CHECK, _STRAY_FORCES.to(lang))
        refusals = [on_sheet(sections.working, sections.refusal, row) for row in own_rows]
        faults = [*((~IS_BLANK(text), text) for text in refusals), (~(standing > 0), NO_FORCES.to(lang))]
        if sections.is_per_axis:  # each direction is then a member to `check`, and needs its forces
            for axis, row in zip(axes_of(sections.member), own_rows, strict=True):
                is_ready = on_sheet(sections.working, sections.ready, row)
                is_loaded = given(first_row_on(forces.working, forces.section_row, row))
                faults.append((is_ready & ~is_loaded, NO_FORCES_ALONG.fill(axis=axis).to(lang)))
        is_faulty, fault = first_of(faults)
        found = _unless(is_faulty, found, ERROR, fault) | {"ratio": where(is_faulty, "", found["ratio"])}
        self.results = {
            name: where(is_filled, value, "") for name, value in in_words(found, MEMBER_LINES, lang).items()
        }
        self.calculate(list(self.results.values()))


def _unless(condition: Any, found: dict[str, Any], verdict: str, why: Any) -> dict[str, Any]:
    instead = {"rank": WORST_FIRST.index(verdict), "reason": why, "notes": why}
    return found | {name: where(condition, value, found[name]) for name, value in instead.items()}


class StandaloneCalculation:
    when_missing = Text(
        "not calculated: the row is past the end of the form, or a number is too large",
        "計算できません。行が様式の範囲外か、数値が大きすぎます",
    )

    def __init__(self, lists: Lists, stated: Stated, words: Words) -> None:
        self.lists = lists
        self.sections = SectionRows(lists, words)
        self.forces = ForceRows(lists, self.sections, stated, words)
        self.worst = _WorstRows(self.sections, self.forces)

    def result(self, name: str) -> Calculated:
        rows: WorkingRows = self.forces
        place = 1
        if name.startswith(OF_MEMBER):
            rows, node = self.worst, self.worst.results[name.removeprefix(OF_MEMBER)]
        elif name in self.forces.results:
            node = self.forces.results[name]
        else:
            output, axis = self.lists.details[name]
            node, place = self.forces.details[output.name], axes_of(self.lists.member).index(axis) + 1
        values = rows.working.stored(node)[place - 1 :: rows.step]
        return Calculated(rows.working.column(node), values, rows.step, place)

    def write(self, book: StandaloneBook) -> None:
        for rows in (self.sections, self.forces, self.worst):
            rows.write(book)
