"""A table on a sheet of its own: widths, number formats, coloured verdicts and page set-up."""

from __future__ import annotations

import itertools
import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

from xlfuncs.checks.verdicts import CHECK, ERROR, NG, NO_VERDICT, OK, shown
from xlfuncs.schedules.calc_lines import text_width, wrapped
from xlfuncs.schedules.columns import Column
from xlfuncs.schedules.reading import IDENTITY
from xlfuncs.schedules.reading.files.own_sheets import VERSION
from xlfuncs.sheets.fast_xlsx import HEAD, Book
from xlfuncs.text import Text

VERDICTS = (OK, CHECK, NG, ERROR, NO_VERDICT)
NOTHING_ASKED = Text("no check", "判定なし")
NOTES_WIDTH = 56
_SCALE = 74  # per cent, which prints 11 pt at 8.1
_PAGE, _PADDING = 152, 0.72  # the digits across a page at that scale, in the widest font, and those that a column adds
PAGE_HEIGHT = 680  # the points down a page at that scale, less a few to spare
_LINE = 16  # points
_WIDEST = 20  # a column of longer texts wraps
_LEAST_NOTES, _MOST_NOTES = 22, 80
_FEW_ROWS = 12  # so many are squeezed onto one page, if they can be
_COLOURS = {
    OK: ("#C6EFCE", "#00500F"),
    CHECK: ("#FFEB9C", "#7A4A00"),
    NG: ("#FFC7CE", "#9C0006"),
    ERROR: ("#5A5A5A", "#FFFFFF"),
}


def width_of(cells: Iterable[Any]) -> float:
    """A column width that shows these cells."""
    texts = (f"{cell:.7g}" if isinstance(cell, float) else str(cell or "") for cell in cells)
    widths = (sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1.1 for letter in text[:40]) for text in texts)
    return min(max(widths, default=0) + 2, 42)


def line_counts(notes: Iterable[str], width: int) -> list[int]:
    """How many lines each note takes. A Japanese letter is three bytes long and two characters wide."""
    return [int((len(text) + len(text.encode())) / 1.9 // width) + 1 for text in notes]


@lru_cache(maxsize=4096)
def text_height(text: str, widths: tuple[float, ...]) -> int:
    """The points that a text takes across columns of these widths. Closer than `line_counts`, and slower."""
    room = _across(widths) - _PADDING
    if "\n" not in text and text_width(text) <= room:
        return _LINE
    lines = (line for paragraph in text.split("\n") for line in wrapped(paragraph, room / 1.1))  # which adds a tenth
    return _LINE * sum(max(math.ceil(text_width(line) / room), 1) for line in lines)


def colour_verdicts(book: Book, sheet: Any, first: int, last: int, column: int, lang: str) -> None:
    for verdict, (fill, ink) in _COLOURS.items():
        style = book.workbook.add_format({"bg_color": fill, "font_color": ink, "bold": True})
        rule = {"type": "cell", "criteria": "==", "value": f'"{shown(verdict, lang)}"', "format": style}
        sheet.conditional_format(first, column, last, column, rule)


def number_format(column: Column) -> dict[str, str]:
    if column.decimals is None:
        return {"align": "left" if column.name == "notes" else "center"}
    return {"num_format": f"#,##0.{'0' * column.decimals}".rstrip(".")}


def new_sheet(book: Book, name: str) -> Any:
    sheet = book.add_sheet(name)
    sheet.set_paper(9)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.set_margins(0.5, 0.5, 0.6, 0.7)
    # LibreOffice gives a footer the height of Latin letters, and clips a Japanese name. The empty line makes room.
    sheet.set_footer(f"&L&11{VERSION}\n &C&11&A&R&11&P / &N")
    return sheet


def show_version(book: Book, sheet: Any, row: int, column: int, align: str = "left") -> None:
    """On the screen. In print it is in every footer too."""
    sheet.write(row, column, VERSION, book.style(font_color="#595959", align=align))


def print_small(sheet: Any) -> None:
    """At the least scale that is legible."""
    sheet.set_print_scale(_SCALE)


def print_in_pages(sheet: Any, repeated: int, page_starts: Sequence[int] = ()) -> None:
    """Print a wide table at a fixed, legible scale, its first `repeated` columns on every page across."""
    print_small(sheet)
    sheet.print_across()
    if repeated:
        sheet.repeat_columns(0, repeated - 1)
    if page_starts:
        sheet.set_v_pagebreaks(list(page_starts))


def head_text(column: Column) -> str:
    return f"{column.head}\n[{column.unit}]" if column.unit else column.head


def _longest(column: Column) -> list[Any]:
    """The cells of a column that may be the widest."""
    if column.decimals is None:
        return sorted(set(column.cells) - {None}, key=lambda cell: len(str(cell).encode()))[-20:]
    numbers = [cell for cell in column.cells if cell] or [0]
    return [f"{number:,.{column.decimals}f}" for number in (min(numbers), max(numbers))]


def _head_width(column: Column) -> float:
    """A head takes two lines if it can, and breaks only between its words, or its Japanese letters."""
    words = re.findall("[!-~]+|.", column.head)
    return max(width_of([*words, f"[{column.unit}]"]) - 2, min(width_of([column.head]) / 2, _WIDEST))


def _across(widths: Iterable[float]) -> float:
    return sum(width + _PADDING for width in widths)


class _Layout:
    """The widths of a table's columns, and the pages across that it takes, with `repeated` columns on each."""

    def __init__(self, columns: Sequence[Column], repeated: int, lang: str) -> None:
        self._names, self._repeated = [column.name for column in columns], repeated
        self._notes = [index for index, name in enumerate(self._names) if name == "notes"]
        self._needed = [width_of(_longest(column)) - 1.5 for column in columns]
        is_japanese = lang == "ja"  # whose heads break anywhere; others are turned on end to be squeezed
        units = [text_width(f"[{column.unit}]") if is_japanese else 0 for column in columns]
        self.widths = self._widths(units, _LEAST_NOTES)
        is_squeezed = len(columns[0].cells) <= _FEW_ROWS and _across(self.widths) <= _PAGE
        roomy = self._widths(map(_head_width, columns), NOTES_WIDTH)
        if not is_squeezed or _across(roomy) <= _PAGE:
            self.widths, is_squeezed = roomy, False
        self.turns_heads = is_squeezed and not is_japanese
        self.pages = self._pages()
        for notes in self._notes:
            page = next(page for page in self.pages if notes in page)
            self.widths[notes] = min(self.widths[notes] + _PAGE - self._taken(page), _MOST_NOTES)

    def _widths(self, of_heads: Iterable[float], of_notes: float) -> list[float]:
        widths = [max(min(own, _WIDEST), head, 5) for own, head in zip(self._needed, of_heads, strict=True)]
        return [of_notes if index in self._notes else width for index, width in enumerate(widths)]

    def _taken(self, indices: Iterable[int]) -> float:
        return _across(self.widths[index] for index in (*range(self._repeated), *indices))

    def _pages(self) -> list[list[int]]:
        """The results, the notes and the inputs each start a page, unless the one before has room for all of them."""
        edges = [edge for notes in self._notes for edge in (notes - ("suggestion" in self._names), notes + 1)]
        pages: list[list[int]] = [[]]
        for start, end in itertools.pairwise([self._repeated, *edges, len(self._names)]):
            for index in range(start, end):
                together = range(start, end) if index == start else [index]
                if pages[-1] and self._taken([*pages[-1], *together]) > _PAGE:
                    pages.append([])
                pages[-1].append(index)
        return pages

    @property
    def wrapping(self) -> list[int]:
        """The columns with a text that is wider than they are."""
        return [index for index, own in enumerate(self._needed) if own > self.widths[index] or index in self._notes]


def _write_heads(book: Book, sheet: Any, columns: Sequence[Column], layout: _Layout) -> None:
    """At the top of their cells, clear of the filters' buttons."""
    look = {"bold": False, "valign": "top", "align": "center", "rotation": 90 * layout.turns_heads}
    sheet.write_row(0, 0, map(head_text, columns), book.style(**HEAD | look))
    if layout.turns_heads:
        height = 7 * max(text_width(column.head) for column in columns)
    else:
        lines = (
            len(wrapped(column.head, width)) + bool(column.unit)
            for column, width in zip(columns, layout.widths, strict=True)
        )
        height = _LINE * max(lines)
    sheet.set_row(0, height + 14)


def write_table(book: Book, name: str, columns: list[Column], lang: str) -> Any:
    """One sheet with frozen heads, filters and coloured verdicts.

    What names a row, and its verdict, stay in view and are on every printed page.
    """
    sheet, size, names = new_sheet(book, name), len(columns[0].cells), [column.name for column in columns]
    frozen = names.index("verdict") + 1 if "verdict" in names else 0
    repeated = frozen or sum(name in IDENTITY for name in names)
    layout, styles = _Layout(columns, repeated, lang), []
    _write_heads(book, sheet, columns, layout)
    for index, column in enumerate(columns):
        sheet.set_column(index, index, layout.widths[index])
        look = number_format(column) | {"text_wrap": index in layout.wrapping}
        styles.append(book.style(bottom=4, bottom_color="#BFBFBF", **look))
    if frozen:
        colour_verdicts(book, sheet, 1, size, frozen - 1, lang)
    sheet.freeze_panes(1, frozen)
    sheet.autofilter(0, 0, size, len(columns) - 1)
    sheet.repeat_rows(0)
    sheet.set_margins(0.3, 0.3, 0.5, 0.7)
    if len(layout.pages) > 1:
        print_in_pages(sheet, repeated, [page[0] for page in layout.pages[1:]])
    heights = row_heights([(columns[index].cells, layout.widths[index]) for index in layout.wrapping], size)
    book.fill(sheet, 1, [column.cells for column in columns], [tuple(styles)] * size, heights)
    return sheet


def row_heights(wrapping: Iterable[tuple[Sequence[Any], float]], size: int) -> list[int]:
    """The points that each of `size` rows takes, given the cells and the width of each column that wraps."""
    lines = [1] * size
    for cells, width in wrapping:
        lines = list(map(max, lines, line_counts((str(cell or "") for cell in cells), int(width))))
    return [_LINE * count + 2 for count in lines]
