"""The one member of a calc sheet: from the cells that a user types in to the verdict and the notes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from xlfuncs.checks.comparisons import any_of
from xlfuncs.checks.member_type import MemberType
from xlfuncs.checks.terms import UNCLEAR, row_term
from xlfuncs.checks.verdicts import ERROR
from xlfuncs.core import where
from xlfuncs.core.symbolic.graph import Label
from xlfuncs.core.symbolic.searches import WrittenOut
from xlfuncs.sheets.forms.layout import scope_lines
from xlfuncs.sheets.standalone.checklist import SymbolicChecklist, verdict_for
from xlfuncs.sheets.standalone.entries import IS_BLANK
from xlfuncs.sheets.standalone.inputs import FILLED, Inputs
from xlfuncs.sheets.standalone.messages import first_of, wording
from xlfuncs.sheets.standalone.texts import has_word
from xlfuncs.sheets.standalone.words import Words
from xlfuncs.text import Text


class Form:
    """`columns` name its inputs that have cells. `cells` has the leaf of each of those, and of each setting."""

    def __init__(self, member: MemberType, columns: Sequence[str], words: Words) -> None:
        self.member, self.lang, self.graph = member, words.lang, WrittenOut()
        inputs = Inputs(member, self.graph, words)
        values = {
            name: inputs.value(name, parameter) if name in columns else parameter.read(None)
            for name, parameter in member.inputs.items()
        }
        in_use = self.graph.label(any_of([~IS_BLANK(inputs.entries[name]) for name in columns]), Label("used", FILLED))
        settings = inputs.settings(member.settings)
        self.cells = {name: inputs.cells[name] for name in columns} | inputs.setting_cells

        self.checklist = checklist = SymbolicChecklist(inputs, in_use & ~inputs.is_refused, values, settings)
        self.graph.rule_out(row_term(checklist) == UNCLEAR)  # only a case can leave the term unclear
        checklist.run()
        of_words = member.listing.doubts_of_words(lambda name, word: has_word(inputs.entries[name], word), values)
        checklist.doubt([(condition, text.to(self.lang)) for text, condition in of_words.items()])

        verdict = where(checklist.sound, verdict_for(checklist.verdict, self.lang), where(in_use, ERROR, ""))
        self.verdict = self.graph.label(verdict, Label("verdict", Text("Verdict", "判定")))
        for output in member.outputs:  # so that their working stands before that of the notes
            checklist.output(output)
        _, fault = first_of([(mask, wording(remark, member, self.lang)) for mask, remark in checklist.faults])
        self.notes = checklist.notes(inputs.refusal(in_use), fault)

    def scope(self) -> list[Any]:
        """What is checked, by the settings in force, and what never is."""
        lines = scope_lines(self.member, self.lang)
        return [where(self.checklist.in_design, in_design, on_paper) for on_paper, in_design in lines]
