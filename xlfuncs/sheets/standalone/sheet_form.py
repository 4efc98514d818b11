"""A standalone calc sheet. A sheet beside it lists every line that it may show, and numbers those that are in use."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from xlsxwriter.utility import xl_range_abs, xl_rowcol_to_cell

from xlfuncs.checks.member_type import MemberType
from xlfuncs.checks.settings import KINDS
from xlfuncs.checks.verdicts import ERROR, OK
from xlfuncs.core import given, where
from xlfuncs.core.symbolic.graph import Expr
from xlfuncs.core.symbolic.operations import Operation, Type
from xlfuncs.schedules.calc_lines import Line, step_heads
from xlfuncs.schedules.reading.files.calc_sheets import NAME_COLUMN, VALUE_COLUMN
from xlfuncs.schedules.worked import LONGEST_REASON, RATIO_IS, SOURCES, input_label
from xlfuncs.sheets.calc_page import WIDTHS, CalcPage, Content, lines_across
from xlfuncs.sheets.calc_sheet import fullest
from xlfuncs.sheets.fast_xlsx import HEAD
from xlfuncs.sheets.standalone.entries import each
from xlfuncs.sheets.standalone.form import Form
from xlfuncs.sheets.standalone.messages import filled, joined
from xlfuncs.sheets.standalone.package import StandaloneBook
from xlfuncs.sheets.standalone.steps import ROUND, possible_lines
from xlfuncs.sheets.standalone.words import Words
from xlfuncs.sheets.standalone.working import Working, set_aside, working_name
from xlfuncs.text import Text, shortened

_LINES = Text("lines", "の行")
_NUMBER = Text("Line of the calc sheet", "計算書の行")
_MORE = Text("More lines are on the sheet {sheet}", "続きはシート {sheet} にあります")
_SHORTENED = Operation('IF(LEN({0})>{1},LEFT({0},{1})&"…",{0})', each(shortened), Type.TEXT)
_NUMBER_COLUMN = len(WIDTHS)  # of the sheet of lines


class SheetForm:
    """It starts with its type's row of the `examples`, and with the `settings`."""

    def __init__(
        self, member: MemberType, words: Words, examples: Sequence[Mapping[str, Any]], settings: Mapping[str, Any]
    ) -> None:
        self.lang, example = words.lang, examples[member.calc_sheet_row]
        self.form = form = Form(_by_labels(member, self.lang), [x for x in member.inputs if x not in KINDS], words)
        self.member_name = f"{example['floor']} {example['mark']}"
        self.room, _ = fullest(member, examples, self.lang)
        self.cells = {name: (settings if name in KINDS else example).get(name) for name in form.cells}
        self.lines = [(on, Line(*(_only_where(on, cell) for cell in line))) for on, line in possible_lines(form)]
        self.lines_name = working_name(_LINES, self.lang)
        self.reason, self.references = self._reason(), self._references()
        results = [form.verdict, form.notes, self.reason, self.references]
        results += [cell for on, line in self.lines for cell in (on, *line)]
        self.working = Working(working_name(form.member.title, self.lang), results, 1)
        self.working.calculate({form.cells[name]: np.array([cell], dtype=object) for name, cell in self.cells.items()})

    def _reason(self) -> Any:
        """As `Worked.reason`."""
        form, ratio = self.form, self.form.checklist.ratio
        start = where(given(ratio), filled(RATIO_IS, self.lang, ratio=ROUND(ratio, 3)), "")
        notes = where(form.verdict == OK, "", form.notes)
        return _SHORTENED(joined([where(form.checklist.sound, start, ""), notes]), LONGEST_REASON[self.lang])

    def _references(self) -> Any:
        checked, never = self.form.scope()
        sources = dict.fromkeys(call.formula.family.source.to(self.lang) for call in self.form.checklist.calls)
        return joined([checked, "\n", never, "\n", SOURCES.fill(sources=" / ".join(sources)).to(self.lang)])

    def _content(self, result: Any, if_error: str = "") -> Content:
        if not isinstance(result, Expr):
            return Content(result)
        return Content(self.working.stored(result)[0], f'IFERROR(INDEX({self.working.column(result)},1),"{if_error}")')

    def write(self, book: StandaloneBook) -> None:
        name = self.form.member.title.to(self.lang)
        page = CalcPage(book, name, self.form.member, self.lang, is_form=True)
        page.title_block(self.member_name)
        page.inputs(self.cells)
        page.verdict(self._content(self.form.verdict, ERROR), self._content(self.reason))
        page.notes(self._content(self.form.notes, ERROR))
        references = self._content(self.references)
        page.references(references, lines_across(references.value) + 1)
        in_use = self._write_possible_lines(book)
        page.lines(self._looked_up(in_use, min(self.room, page.lines_left)))
        page.sheet.protect(options={"format_columns": True, "format_rows": True})
        addresses = {
            leaf: f"'{name}'!{xl_rowcol_to_cell(page.input_rows[own], VALUE_COLUMN, True, True)}"
            for own, leaf in self.form.cells.items()
        }
        self.working.write(book, addresses, self.lang)

    def _write_possible_lines(self, book: StandaloneBook) -> list[list[Any]]:
        """Each with its number if it is in use. Returns the values of those that are."""
        sheet, in_use = book.add_sheet(self.lines_name), []
        sheet.write_row(0, 0, [*step_heads(self.lang), _NUMBER.to(self.lang)], book.style(**HEAD))
        for column, width in enumerate((*WIDTHS, 12)):
            sheet.set_column(column, column, width)
        for row, (on, line) in enumerate(self.lines, 1):
            for column, cell in enumerate(line):
                self.working.show(sheet, row, column, cell)
            if is_on := self.working.stored(on)[0]:
                in_use.append([self.working.stored(cell)[0] for cell in line])
            above = xl_range_abs(0, _NUMBER_COLUMN, row - 1, _NUMBER_COLUMN)
            number = f'=IF({self.working.column(on)},MAX({above})+1,"")'
            sheet.write_formula(row, _NUMBER_COLUMN, number, None, len(in_use) if is_on else "")
        sheet.freeze_panes(1, 0)
        set_aside(sheet)
        return in_use

    def _column(self, column: int) -> str:
        return f"'{self.lines_name}'!{xl_range_abs(1, column, len(self.lines), column)}"

    def _looked_up(self, in_use: list[list[Any]], room: int) -> list[list[Content]]:
        """The n-th line looks up the one numbered n. The last only says if there are more."""
        numbers, lines = self._column(_NUMBER_COLUMN), []
        for number in range(1, room):
            line = []
            for column, value in enumerate(in_use[number - 1] if number <= len(in_use) else Line()):
                found = f"INDEX({self._column(column)},MATCH({number},{numbers},0))"
                shown = f'IF({found}="","",{found})' if column == VALUE_COLUMN else f'{found}&""'
                line.append(Content("") if column == NAME_COLUMN else Content(value, f'IFERROR({shown},"")'))
            lines.append(line)
        more = _MORE.fill(sheet=self.lines_name).to(self.lang)
        last = [Content("")] * len(WIDTHS)
        last[1] = Content(more if len(in_use) >= room else "", f'IF(MAX({numbers})>={room},"{more}","")')
        return [*lines, last]


def _by_labels(member: MemberType, lang: str) -> MemberType:
    """The type with its inputs named as the sheet labels them, for its errors."""
    inputs = {name: own._replace(name=input_label(own.kind, member, lang)) for name, own in member.inputs.items()}
    return replace(member, inputs=inputs)


def _only_where(on: Any, cell: Any) -> Any:
    """So that a line that is not in use is not calculated."""
    return where(on, cell, "") if isinstance(cell, Expr) else cell
