"""The workbook of named LAMBDAs, with their help and a check of each.

A stored result must never pass for a fresh one, so each is stored as "not run" and each call is volatile.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from xlfuncs.core import Formula
from xlfuncs.formulas import FORMULAS
from xlfuncs.memory import collector_paused
from xlfuncs.schedules.reading.files.own_sheets import VERSION
from xlfuncs.sheets.fast_xlsx import HEAD
from xlfuncs.sheets.self_check import ALL_OK, NOT_RUN, TOLERANCE
from xlfuncs.sheets.standalone.functions import HELPERS, definitions, parameter_name, why_left_out
from xlfuncs.sheets.standalone.package import StandaloneBook
from xlfuncs.sheets.standalone.words import SHEET, Words, usual_words
from xlfuncs.sheets.tables import colour_verdicts, line_counts, new_sheet
from xlfuncs.text import Text
from xlfuncs.worksheet import FUNCTIONS
from xlfuncs.worksheet.call import format_call

_ADVICE = (
    Text(
        "For Excel 365, with no Python and no macros. Enable editing, and the cell above must read ALL OK. "
        "This workbook has been tested in IronCalc, and has not run in Excel.",
        "Excel 365 用です。Python もマクロも不要です。編集を有効にし、上のセルが ALL OK になることを確認してください。"
        "このブックは IronCalc で試験しており、Excel では未確認です。",
    ),
    Text(
        "Add your own sheets here, or copy this sheet and {words} together into your workbook.",
        "このブックにシートを追加するか、このシートと {words} を一緒に自分のブックへコピーして使います。",
    ),
    Text(
        "Each argument is one value: a range gives #VALUE!, so fill the formula down. "
        "Text must be listed on {words}. No range notes are given: the standalone forms have them.",
        "引数は単一の値です。範囲は #VALUE! になるため、数式を下へコピーしてください。"
        "文字で指定できるのは {words} にある表記だけです。適用範囲の注記は出ません（単体版の様式には出ます）。",
    ),
)
_FUNCTION, _ABOUT = Text("Function", "関数"), Text("What it is", "内容")
_CHECK_HEADS = (_FUNCTION, _ABOUT, Text("Example", "例題の値"), Text("Result", "計算値"), Text("Check", "判定"))
_ARGUMENT_HEADS = (_FUNCTION, Text("Argument", "引数"), _ABOUT)
_LEFT_OUT_HEADS = (Text("Left out", "含まれない関数"), Text("Why", "理由"))
_NOT_A_FORMULA = Text("It explains a calculation or checks a list", "計算の説明またはリストの検定を行う関数")
_HEAD_ROW = 5
_ABOUT_WIDTH = 80
_RULED = {"bottom": 1, "bottom_color": "#D9D9D9", "text_wrap": True}


@collector_paused()
def lambda_book(lang: str) -> StandaloneBook:
    book, words = StandaloneBook(), Words(lang)
    formulas = [formula for formula in FORMULAS.values() if not why_left_out(formula)]
    for name, definition in HELPERS.items():
        book.define(name, definition)
    for formula in formulas:
        for name, definition in definitions(formula, words).items():
            book.define(name, definition, FUNCTIONS[name].help.to(lang) if name == formula.name else "")
    sheet = new_sheet(book, Text("Functions", "関数").to(lang))
    _write_verdict(book, sheet, len(formulas), lang)
    _write_checks(book, sheet, formulas, lang)
    _write_left_out(book, sheet, _HEAD_ROW + len(formulas) + 2, lang)
    _write_arguments(book, formulas, lang)
    words.write(book)
    return book


def _write_heads(book: StandaloneBook, sheet: Any, row: int, heads: Sequence[Text], lang: str) -> None:
    sheet.write_row(row, 0, [head.to(lang) for head in heads], book.style(**HEAD))


def _write_verdict(book: StandaloneBook, sheet: Any, count: int, lang: str) -> None:
    passed = f'COUNTIF(E{_HEAD_ROW + 2}:E{_HEAD_ROW + 1 + count},"OK")'
    large = book.style(bold=True, font_size=20, align="center", border=1)
    sheet.set_row(0, 42)
    sheet.merge_range("A1:E1", "", large)
    sheet.write_formula("A1", f'=IF({passed}={count},"{ALL_OK}","NG: "&({count}-{passed}))', large, NOT_RUN)
    for row, advice in enumerate(_ADVICE, 1):
        sheet.set_row(row, 32)
        sheet.merge_range(row, 0, row, 4, advice.fill(words=SHEET).to(lang), book.style(text_wrap=True))
    sheet.write(_HEAD_ROW - 1, 4, VERSION, book.style(align="right"))


def _write_checks(book: StandaloneBook, sheet: Any, formulas: Sequence[Formula], lang: str) -> None:
    for column, width in enumerate((28, _ABOUT_WIDTH, 14, 14, 9)):
        sheet.set_column(column, column, width)
    _write_heads(book, sheet, _HEAD_ROW, _CHECK_HEADS, lang)
    ruled, centred = book.style(**_RULED), book.style(**_RULED, align="center")
    for row, formula in enumerate(formulas, _HEAD_ROW + 1):
        about, expected = FUNCTIONS[formula.name].help.to(lang), formula.example.expected
        sheet.set_row(row, 15 * line_counts([about], _ABOUT_WIDTH)[0] + 3)
        sheet.write_row(row, 0, (formula.name, about, expected), ruled)
        call = format_call(formula.name, formula.example.args).removeprefix("=")
        sheet.write_dynamic_array_formula(row, 3, row, 3, f"=IF(NOW()>0,{call})", ruled, "-")
        wanted, got = f"C{row + 1}", f"D{row + 1}"
        close = f"ABS({got}-{wanted})<={TOLERANCE:f}*ABS({wanted})"
        agrees = f"EXACT({got},{wanted})" if isinstance(expected, str) else close
        sheet.write_formula(row, 4, f'=IFERROR(IF({agrees},"OK","NG"),"NG")', centred, "-")
    colour_verdicts(book, sheet, _HEAD_ROW + 1, _HEAD_ROW + len(formulas), 4, lang)
    sheet.hide_gridlines(2)
    sheet.repeat_rows(_HEAD_ROW)


def _write_left_out(book: StandaloneBook, sheet: Any, top: int, lang: str) -> None:
    reasons = {name: why_left_out(FORMULAS[name]) if name in FORMULAS else _NOT_A_FORMULA for name in FUNCTIONS}
    lines = [(name, reason.to(lang)) for name, reason in reasons.items() if reason]
    _write_heads(book, sheet, top, _LEFT_OUT_HEADS, lang)
    for row, line in enumerate(lines, top + 1):
        sheet.write_row(row, 0, line, book.style(**_RULED))


def _write_arguments(book: StandaloneBook, formulas: Sequence[Formula], lang: str) -> None:
    sheet = new_sheet(book, Text("Arguments", "引数").to(lang))
    for column, width in enumerate((28, 16, 100)):
        sheet.set_column(column, column, width)
    _write_heads(book, sheet, 0, _ARGUMENT_HEADS, lang)
    ruled, row = book.style(**_RULED), 1
    for formula in formulas:
        for parameter in formula.parameters:
            if not usual_words(parameter.kind):  # its help must not offer text that is not listed
                parameter = parameter._replace(kind=replace(parameter.kind, accepts=""))
            sheet.write_row(row, 0, (formula.name, parameter_name(parameter.name), parameter.help.to(lang)), ruled)
            row += 1
    sheet.autofilter(0, 0, row - 1, 2)
    sheet.freeze_panes(1, 0)
    sheet.repeat_rows(0)
