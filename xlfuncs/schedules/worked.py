"""One case as a calc sheet shows it."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from xlfuncs.cells import is_blank, show_number, told_apart
from xlfuncs.checks.comparisons import Comparison
from xlfuncs.checks.member_type import MemberType
from xlfuncs.checks.notes import Note, Severity
from xlfuncs.checks.settings import BEFORE_SHORT_SHEAR, KINDS, read_settings
from xlfuncs.checks.verdicts import ERROR, OK, shown
from xlfuncs.core import Number
from xlfuncs.core.evidence import record_summary
from xlfuncs.core.trace import Step
from xlfuncs.schedules.calc_lines import DIGITS, Line, check_lines, step_heads, step_lines
from xlfuncs.schedules.checked import CheckedCase, CheckedMember
from xlfuncs.schedules.checking import check_rows
from xlfuncs.schedules.live import type_named
from xlfuncs.schedules.reading import read_member
from xlfuncs.schedules.wording import in_one_line, in_own_words
from xlfuncs.text import Text, UserError, shortened

RATIO_IS = Text("Ratio {ratio}. ", "検定比 {ratio}　")
SOURCES = Text("Sources: {sources}", "出典: {sources}")
LONGEST_REASON = {"en": 125, "ja": 62}
"""How many letters fit beside the verdict."""

_PASSES_WITH = Text(". Passes with {change}", "。修正案: {change}")
_OF_MEMBER = Text("The member as a whole is {verdict}: {why}", "部材全体では{verdict}: {why}")
_NO_INPUT = Text("{name} is no input of this member", "{name} はこの部材の入力項目ではありません")


class StepLine(NamedTuple):
    """The cells of a step, from left to right, on the calc sheets of format versions 1 and 2."""

    symbol: str
    meaning: str
    formula: str
    numbers: str
    value: float
    unit: str
    equation: str


class Worked(NamedTuple):
    """A calc sheet's content. It has no case if its settings or the names of its inputs were refused."""

    verdict: str
    notes: str
    lang: str
    case: CheckedCase | None = None
    of_member: str = ""  # what keeps the whole member from OK, whatever this case gives

    @property
    def reason(self) -> str:
        """What stands beside the verdict: the ratio and, unless it is OK, how the notes begin."""
        ratio = self.case.ratio if self.case else None
        start = "" if ratio is None else RATIO_IS.fill(ratio=f"{round(ratio, 3):g}").to(self.lang)
        return shortened(start + (self.of_member if self.verdict == OK else self.notes), LONGEST_REASON[self.lang])

    @property
    def lines(self) -> list[Line]:
        """Its checks, and then its steps under their heads."""
        if self.case is None or self.case.verdict == ERROR:
            return []
        lang, lines = self.lang, []
        for comparison in self.case.comparisons:
            verdict, ratio = shown(comparison.verdict, lang), _ratio(comparison)
            lines += check_lines(verdict, _in_numbers(comparison, lang), ratio, check_name(comparison, lang))
        lines += [Line(), step_heads(lang)]
        for step in self.case.steps:
            lines += step_lines(step, float(show_number(step.value, DIGITS)), lang)
        return lines

    @property
    def references(self) -> str:
        """What was checked, by which formulas, and their records against tests: a paragraph for each."""
        if self.case is None:
            return ""
        lang, formulas = self.lang, [call.formula for call in self.case.calls]
        texts = [line.to(lang) for line in self.case.type.scope(self.case.settings).lines]
        if sources := dict.fromkeys(formula.family.source.to(lang) for formula in formulas):
            texts.append(SOURCES.fill(sources=" / ".join(sources)).to(lang))
        tested = (formula for formula in formulas if formula.record)
        texts += [f"{formula.title.to(lang)}: {record_summary(formula.record).to(lang)}" for formula in tested]
        return "\n".join(dict.fromkeys(texts))

    @property
    def checks(self) -> str:
        """In one line, for format versions 1 and 2."""
        return ",   ".join(_in_numbers(each, self.lang) for each in (self.case.comparisons if self.case else ()))

    @property
    def steps(self) -> list[StepLine]:
        return [_step_line(step, self.lang) for step in (self.case.steps if self.case else ())]


def check_name(comparison: Comparison, lang: str) -> str:
    check = comparison.check
    return f"{check.name.to(lang)} [{check.unit}]" if check.unit else check.name.to(lang)


def input_label(kind: Number, member_type: MemberType, lang: str) -> str:
    """What stands beside an input's cell."""
    return in_own_words(kind.label.to(lang), member_type, lang).replace("·fc", "·Fc")


def worked(case: CheckedCase, lang: str, member: CheckedMember | None = None) -> Worked:
    notes = in_one_line([_by_label(note, case.type) for note in case.worked_notes], case.type, lang)
    if case.suggestion:
        notes += _PASSES_WITH.fill(change=case.suggestion).to(lang)
    of_member = ""
    if member and member.own_notes:
        why = in_one_line(member.own_notes, case.type, lang)
        of_member = _OF_MEMBER.fill(verdict=shown(member.verdict, lang), why=why).to(lang)
    return Worked(shown(case.verdict, lang), "\n".join(filter(None, (notes, of_member))), lang, case, of_member)


def _by_label(note: Note, member_type: MemberType) -> Note:
    """An error about an input begins with that input's label."""
    if note.severity is not Severity.ERROR or note.argument not in member_type.inputs:
        return note
    kind = member_type.inputs[note.argument].kind
    return note._replace(text=_labelled(note.text, note.argument, kind.label))


def _labelled(text: Text, name: str, label: Text) -> Text:
    def begun(words: str, own: str) -> str:
        return own + words.removeprefix(name) if re.match(rf"{name}[: ]", words) else f"{own}: {words}"

    return Text(begun(text.en, label.en), begun(text.ja, label.ja))


def _ratio(comparison: Comparison) -> float | str:
    return round(float(comparison.ratio), 3) if comparison.capacity.value > 0 else ""


def _step_line(step: Step, lang: str) -> StepLine:
    """The value has six digits, since no one number format suits both a strain and a section modulus."""
    value = float(f"{step.value:.6g}")
    return StepLine(step.symbol, step.meaning.to(lang), step.formula, step.numbers, value, step.unit, step.equation)


def _in_numbers(comparison: Comparison, lang: str) -> str:
    capacity, demand = comparison.capacity, comparison.demand
    has, needs = told_apart(capacity.value, demand.value)
    if demand.own_and_other:
        needs = " + ".join(show_number(part, 4) for part in demand.own_and_other) + f" = {needs}"
    return f"{capacity.name.to(lang)} = {has} {comparison.sign} {needs} ({demand.name.to(lang)})"


def worked_from_cells(kind: str, pairs: list[list[Any]], lang: str) -> Worked:
    """From names and values. The settings are among them."""
    member_type, cells = type_named(kind), {name: value for name, value in pairs if not is_blank(name)}
    try:
        for name in cells.keys() - {*member_type.inputs, *KINDS}:
            raise UserError(_NO_INPUT, name=name)
        settings = read_settings(BEFORE_SHORT_SHEAR | cells)  # a newer sheet names it, though it be blank
    except UserError as error:
        name = re.split("[: ]", error.text.en)[0]
        text = _labelled(error.text, name, KINDS[name].label) if name in KINDS else error.text
        return Worked(ERROR, text.to(lang), lang)
    row = read_member(member_type, dict.fromkeys(member_type.may_lack) | cells)
    (case,) = check_rows(member_type, [row], settings)
    return worked(case, lang)
