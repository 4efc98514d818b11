"""The result workbook: a summary, a sheet for each member type, the account of every cell, and a sheet for paper."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from xlfuncs import __version__
from xlfuncs.checks import MEMBERS
from xlfuncs.checks.settings import KINDS, in_words
from xlfuncs.checks.verdicts import shown
from xlfuncs.schedules import coverage
from xlfuncs.schedules.check import Result
from xlfuncs.schedules.checked import CheckedMember
from xlfuncs.schedules.columns import Column
from xlfuncs.schedules.reading import Schedule
from xlfuncs.schedules.reading.files.own_sheets import FOR_PRINTING
from xlfuncs.schedules.wording import in_one_line
from xlfuncs.sheets import printed_list
from xlfuncs.sheets.fast_xlsx import HEAD, Book
from xlfuncs.sheets.styles import leave_unprinted
from xlfuncs.sheets.tables import (
    NOTHING_ASKED,
    VERDICTS,
    colour_verdicts,
    new_sheet,
    print_small,
    row_heights,
    text_height,
    write_table,
)
from xlfuncs.text import SEPARATOR, Text

_FEW, _WORST = 40, 15  # of more members than a few, only the worst stand at the top
_WIDTHS = (24, 14, 11, 8, 8, 9, 15, 52)
_TITLE_HEIGHT, _LINE_HEIGHT = 28, 18  # points
_RATIO, _TEXTS = 4, (0, 1, 2, 6, 7)  # columns of the table of members
MOST_PRINTED_ROWS = 1000  # a longer result gets no sheet for paper, which would slow `check` down
_SUMMARY, _TITLE = Text("Summary", "概要"), Text("Member check", "部材検定の結果")
_PRINTED = Text("For printing", "検定一覧")
_HOW_TO_PRINT = Text("To print, use the last sheet, '{sheet}'.", "印刷には、最後のシート「{sheet}」を使います。")
_SETTINGS = Text("Settings", "計算条件")
_ALARM = {"bold": True, "font_color": "#9C0006", "bg_color": "#FFC7CE"}
_EVERY_MEMBER = Text("Members, worst first, each by its governing case", "部材別の支配ケース（厳しい順）")
_WORST_MEMBERS = Text("The worst members", "厳しい部材")
_MEMBER_HEADS = Text(
    "Floor and mark|Type|Case|Verdict|Ratio|Rank|Checked for|Notes",
    "階・符号|種別|ケース|判定|検定比|ランク|検定した応力|注記",
)
_ACCOUNT_HEADS = Text("Cell|Head|Read as|Unit given|Account|Cells", "セル|見出し|解釈|見出しの単位|区分|セル数")


class _Summary:
    """The first sheet, or the one for paper, written from the top down."""

    def __init__(
        self, book: Book, lang: str, name: Text = _SUMMARY, title: Text = _TITLE, widths: tuple[int, ...] = _WIDTHS
    ) -> None:
        self.book, self.lang, self.widths, self.row = book, lang, widths, 1
        self.sheet = new_sheet(book, name.to(lang))
        self.sheet.hide_gridlines(2)
        self.sheet.set_margins(0.3, 0.3, 0.5, 0.7)
        print_small(self.sheet)
        self.sheet.set_default_row(_LINE_HEIGHT)
        for column, width in enumerate(widths):
            self.sheet.set_column(column, column, width)
        self.sheet.set_row(0, _TITLE_HEIGHT)
        self.heights = {0: _TITLE_HEIGHT}  # of the title and the paragraphs, by row
        self.sheet.write_string(0, 0, title.to(lang), book.style(bold=True, font_size=15))
        self.left = book.style(align="left")

    def line(self, cells: Sequence[Any], style: Any = None) -> None:
        words = [cell.to(self.lang) if isinstance(cell, Text) else cell for cell in cells]
        self.sheet.write_row(self.row, 0, words, style or self.left)
        self.row += 1

    def section(self, title: Text) -> None:
        self.row += 1
        self.line([title], self.book.style(bold=True, font_size=12))

    def paragraphs(self, texts: Sequence[Text], **look: Any) -> None:
        """Each across the whole page, on as many lines as it takes."""
        wrapped = self.book.style(text_wrap=True, valign="top", **look)
        for text in (each.to(self.lang) for each in texts):
            self.sheet.merge_range(self.row, 0, self.row, len(self.widths) - 1, text, wrapped)
            self.heights[self.row] = text_height(text, self.widths) + 2
            self.sheet.set_row(self.row, self.heights[self.row])
            self.row += 1

    def opening(self, schedule: Schedule, source: str) -> None:
        """What was read and, before any verdict, what was not."""
        self.line([Text("Schedule", "入力ファイル"), source])
        self.line(["xlfuncs", __version__])
        self.line([schedule.account.summary()])
        if schedule.shortfall:
            self.paragraphs([schedule.shortfall], **_ALARM)

    def messages(self, schedule: Schedule) -> None:
        if schedule.problems or schedule.warnings:
            self.section(Text("To look into", "確認が必要な事項"))
            self.paragraphs([*schedule.problems, *schedule.warnings])

    def counts(self, result: Result) -> None:
        self.row += 1
        verdicts = [shown(verdict, self.lang) or NOTHING_ASKED for verdict in VERDICTS]
        self.line([Text("Rows", "行数"), *verdicts], self.book.style(**HEAD))
        for name, counts in result.counts.items():
            self.line([MEMBERS[name].title, *(counts[verdict] for verdict in VERDICTS)])
        self.line(
            [Text("Total", "合計"), *map(result.total, VERDICTS)], self.book.style(align="left", bold=True, top=1)
        )

    def settings(self, result: Result) -> None:
        self.section(_SETTINGS)
        wrapped = self.book.style(text_wrap=True)
        for name, value in result.settings._asdict().items():
            label = KINDS[name].label.to(self.lang)
            self.sheet.set_row(self.row, row_heights([([label], _WIDTHS[0])], 1)[0])
            self.line([label, in_words(value, self.lang)])
            self.sheet.write_string(self.row - 1, 0, label, wrapped)

    def settings_in_brief(self, result: Result) -> None:
        self.section(_SETTINGS)
        settings = result.settings._asdict().items()
        each = (f"{KINDS[name].label.to(self.lang)}: {in_words(value, self.lang)}" for name, value in settings)
        text = SEPARATOR.to(self.lang).join(each)
        self.paragraphs([Text(text, text)])

    def overview(self, result: Result, source: str) -> None:
        """All that comes before any member."""
        self.opening(result.schedule, source)
        self.counts(result)
        if result.questions:
            self.section(Text("What the list does not say", "入力から判断できない条件"))
            self.paragraphs(result.questions)
        if result.reasons:
            self.section(Text("The commonest reasons for CHECK", "要確認の主な理由"))
            self.paragraphs(result.reasons)
        self.messages(result.schedule)

    def scope(self, result: Result, coverage_lines: Sequence[Text]) -> None:
        """What follows the settings."""
        self.paragraphs(result.conventions)
        self.section(Text("What was checked", "検定の範囲"))
        self.paragraphs([*result.scope, *coverage_lines, *result.caveats])

    def members(self, title: Text, members: Sequence[CheckedMember], comes_last: bool = False) -> None:
        """A table that `comes_last` on the sheet is written much faster."""
        self.section(title)
        self.line(_MEMBER_HEADS.to(self.lang).split("|"), self.book.style(**HEAD))
        rows = [(*self._in_brief(member), in_one_line(member.notes, member.type, self.lang)) for member in members]
        columns = list(zip(*rows, strict=True))
        ruled = {"align": "left", "text_wrap": True, "bottom": 4, "bottom_color": "#BFBFBF"}
        styles = [self.book.style(**ruled)] * len(_WIDTHS)
        styles[_RATIO] = self.book.style(**ruled, num_format="0.00")
        colour_verdicts(self.book, self.sheet, self.row, self.row + len(rows) - 1, _RATIO - 1, self.lang)
        heights = row_heights([(cells, _WIDTHS[at]) for at, cells in enumerate(columns) if at in _TEXTS], len(rows))
        if comes_last:
            self.book.fill(self.sheet, self.row, columns, [tuple(styles)] * len(rows), heights)
            return
        for cells, height in zip(rows, heights, strict=True):
            self.sheet.set_row(self.row, height)
            for column, (cell, style) in enumerate(zip(cells, styles, strict=True)):
                self.sheet.write(self.row, column, cell, style)
            self.row += 1

    def _in_brief(self, member: CheckedMember) -> tuple[Any, ...]:
        names = member.name, member.type.title.to(self.lang), member.governing.title
        checked_for = coverage.in_words(member.loadings).to(self.lang)
        return *names, shown(member.verdict, self.lang), member.ratio, member.rank, checked_for


def _summary(book: Book, result: Result, source: str) -> Any:
    summary = _Summary(book, result.lang)
    summary.overview(result, source)
    members = result.worst_first
    is_long = len(members) > _FEW
    summary.members(_WORST_MEMBERS if is_long else _EVERY_MEMBER, members[:_WORST] if is_long else members)
    summary.settings(result)
    summary.scope(result, result.coverage)
    if is_long and len(members) < sum(map(result.total, VERDICTS)):  # with one row each, the other sheets say it all
        summary.members(_EVERY_MEMBER, members, comes_last=True)
    return summary.sheet


def _for_printing(book: Book, result: Result, source: str) -> None:
    """All that the summary says, with every row in place of its table of members."""
    page = _Summary(book, result.lang, _PRINTED, FOR_PRINTING, printed_list.WIDTHS)
    page.overview(result, source)
    page.settings_in_brief(result)
    covered = " / ".join(line.to(result.lang) for line in result.coverage)
    page.scope(result, [Text(covered, covered)])
    above = [page.heights.get(row, _LINE_HEIGHT) for row in range(page.row)]
    printed_list.write_list(book, page.sheet, above, result.members, result.lang)


def add_problems(book: Book, result: Result, source: str) -> None:
    """A summary of only what could not be read, to stand before the calc sheets of a report."""
    summary = _Summary(book, result.lang)
    summary.opening(result.schedule, source)
    summary.messages(result.schedule)


def _account(book: Book, result: Result) -> None:
    lang = result.lang
    rows = [
        (entry.address, entry.head, entry.what.to(lang), entry.unit, entry.fate.to(lang), entry.cell_count)
        for entry in result.schedule.account.entries
    ]
    heads = _ACCOUNT_HEADS.to(lang).split("|")
    columns = [Column(head, head, list(cells)) for head, cells in zip(heads, zip(*rows, strict=True), strict=True)]
    leave_unprinted(write_table(book, Text("Columns read", "列の解釈").to(lang), columns, lang))


def write_xlsx(result: Result, path: Path, source: str) -> None:
    book = Book()
    summary = _summary(book, result, source)
    tables = [
        write_table(book, MEMBERS[name].title.to(result.lang), list(table.values()), result.lang)
        for name, table in result.tables.items()
    ]
    _account(book, result)
    if sum(map(result.total, VERDICTS)) <= MOST_PRINTED_ROWS:
        _for_printing(book, result, source)
        summary.write_string(0, 3, _HOW_TO_PRINT.fill(sheet=_PRINTED).to(result.lang), book.style())
        for sheet in (summary, *tables):
            leave_unprinted(sheet)
    book.save(path)
