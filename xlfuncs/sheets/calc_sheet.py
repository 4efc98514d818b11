"""Calc sheets: live as a template, or as plain values with pictures in a report."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from xlsxwriter.utility import xl_range_abs

from xlfuncs.cells import is_blank
from xlfuncs.checks.member_type import MemberType
from xlfuncs.checks.settings import in_words
from xlfuncs.schedules.calc_lines import in_room
from xlfuncs.schedules.checked import CheckedCase, CheckedMember
from xlfuncs.schedules.reading import IDENTITY, label
from xlfuncs.schedules.reading.files.calc_sheets import NAME_COLUMN, VALUE_COLUMN
from xlfuncs.schedules.worked import worked, worked_from_cells
from xlfuncs.sheets.calc_page import LAST_COLUMN, CalcPage, Content, lines_across
from xlfuncs.sheets.fast_xlsx import CHART_SIZE, Book
from xlfuncs.sheets.pictures import Drawer
from xlfuncs.sheets.styles import array_formula

_PICTURE_COLUMNS = (0, 3)
_SPARE_LINES = 24


def _inputs(member: MemberType, cells: Mapping[str, Any], settings: Mapping[str, Any]) -> dict[str, Any]:
    """Every input, then the settings that bear on the member and that it does not override."""
    own = {name: cells.get(name) for name in member.inputs}
    return own | {name: settings.get(name) for name in member.settings if is_blank(own.get(name))}


def fullest(member: MemberType, examples: Sequence[Mapping[str, Any]], lang: str) -> tuple[int, int]:
    """The lines that a form needs for its checks and steps, and for its references, with some to spare.

    They are found by trying the examples on either basis and under each term.
    """
    tried = [
        worked_from_cells(member.name, [list(pair) for pair in _inputs(member, cells, {"basis": basis}).items()], lang)
        for basis in ("paper", "design")
        for term in ("short", "ultimate")
        for cells in ({**example, "term": term} for example in (examples[member.calc_sheet_row], examples[-1]))
    ]
    lines = max(len(content.lines) for content in tried)
    return lines + max(lines // 4, _SPARE_LINES), max(lines_across(content.references) for content in tried) + 2


def add_calc_sheet(book: Book, member: MemberType, examples: Sequence[Mapping[str, Any]], lang: str) -> None:
    """A live one. The settings but the basis are left blank, and so follow it."""
    example = examples[member.calc_sheet_row]
    cells = _inputs(member, example, {"basis": in_words("design", lang)})
    content = worked_from_cells(member.name, [list(pair) for pair in cells.items()], lang)
    page = CalcPage(book, member.title.to(lang), member, lang, is_form=True)
    page.title_block(f"{example['floor']} {example['mark']}")
    page.inputs(cells)
    rows = page.input_rows.values()
    inputs = xl_range_abs(min(rows), NAME_COLUMN, max(rows), VALUE_COLUMN)

    def call(part: str, room: int = 1) -> str:
        return f'CALC_SHEET("{member.name}",{inputs},"{part}",{room},"{lang}")'

    room, reference_lines = fullest(member, examples, lang)
    page.verdict(Content(content.verdict, call("verdict")), Content(content.reason, call("reason")))
    page.notes(Content(content.notes, call("notes")))
    page.references(Content(content.references, call("references")), reference_lines)
    room = min(room, page.lines_left)
    lines = [list(line) for line in in_room(content.lines, room, lang)]
    array_formula(page.sheet, page.lay_out_lines(room), 0, call("lines", room), lines, page.line_styles)


def add_report(
    book: Book, members_of: Mapping[CheckedCase, CheckedMember], lang: str, progress: Callable[[float, str], None]
) -> None:
    """A sheet for each of some cases, which are given with their members."""
    cases, pages = list(members_of), []
    for number, case in enumerate(cases, 1):
        member, row, content = case.type, case.row, worked(case, lang, members_of[case])
        in_force = {name: in_words(value, lang) for name, value in case.settings._asdict().items()}
        title = " ".join(filter(None, (label(row.cells.get(name)) for name in IDENTITY)))
        progress(number / len(cases), title)
        name = re.sub(r"[\[\]:*?/\\'\x00-\x1f]", "_", f"{number} {title}")[:31].strip()
        page = CalcPage(book, name, member, lang, is_form=False)
        page.title_block(title)
        page.verdict(Content(content.verdict), Content(content.reason))
        page.inputs({name: cell for name, cell in _inputs(member, row.cells, in_force).items() if not is_blank(cell)})
        page.notes(Content(content.notes))
        page.references(Content(references := content.references), lines_across(references))
        page.lines([list(map(Content, line)) for line in content.lines])
        pages.append(page)
    drawer = Drawer(book, lang)  # after the pages, so that the first one opens
    for page, charts in zip(pages, drawer.charts(cases), strict=True):
        _add_pictures(page, charts)


def _add_pictures(page: CalcPage, charts: Sequence[Any]) -> None:
    """Two to a row."""
    row = page.row
    for number, chart in enumerate(charts):
        down, across = divmod(number, len(_PICTURE_COLUMNS))
        row = page.row + 1 + down
        page.sheet.set_row_pixels(row, CHART_SIZE + 10)
        page.book.place_chart(page.sheet, row, _PICTURE_COLUMNS[across], chart)
    page.sheet.print_area(0, 0, row, LAST_COLUMN)
