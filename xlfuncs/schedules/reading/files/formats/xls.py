"""The old binary xls, through xlrd: calamine would hand an error cell over as a blank."""

from __future__ import annotations

import io
from collections.abc import Iterator
from contextlib import suppress
from itertools import compress
from typing import Any

import xlrd

from xlfuncs.cells import VALUE, is_blank
from xlfuncs.schedules.reading.files.formats.layout import FilledRows, Limits, laid_out
from xlfuncs.schedules.reading.files.formats.markings import Markings, sheet_grid
from xlfuncs.schedules.reading.files.formats.number_formats import affixes_of
from xlfuncs.schedules.reading.files.formats.workbook import WorkbookFile
from xlfuncs.schedules.reading.files.grids import Affixes, Grid


def grids(file: WorkbookFile) -> list[Grid]:
    book = xlrd.open_workbook(
        file_contents=file.data, formatting_info=True, ragged_rows=True, on_demand=True, logfile=io.StringIO()
    )
    shown = {number: affixes_of(code.format_str or "") for number, code in book.format_map.items()}
    found, limits = [], Limits(file.path)
    for number in range(book.nsheets):
        sheet = book.sheet_by_index(number)
        filled: FilledRows = {}
        for row, column, cell in _filled_cells(sheet):
            filled.setdefault(row, {})[column] = _value(book, cell)
        layout = laid_out(sheet.name, filled, limits)
        found.append(sheet_grid(sheet.name, layout, _markings(book, sheet, filled, shown), limits))
        book.unload_sheet(number)
    return found


def _filled_cells(sheet: Any) -> Iterator[tuple[int, int, Any]]:
    """The row, the column and xlrd's cell. The type of an empty cell is 0."""
    for row in filter(sheet.row_len, range(sheet.nrows)):
        for column in compress(range(sheet.row_len(row)), sheet.row_types(row)):
            if not is_blank(sheet.cell_value(row, column)):
                yield row, column, sheet.cell(row, column)


def _value(book: Any, cell: Any) -> Any:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(cell.value, VALUE)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype == xlrd.XL_CELL_DATE:
        with suppress(OverflowError):  # a number that no date has
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
    return cell.value


def _runs(book: Any, text: str, fonts: list[tuple[int, int]]) -> list[tuple[str, bool]]:
    """Each run's words, and whether they are struck. `fonts` has where each run starts, and its font."""
    ends = [start for start, _ in fonts[1:]] + [len(text)]
    return [(text[start:end], book.font_list[font].struck_out) for (start, font), end in zip(fonts, ends, strict=True)]


def _markings(book: Any, sheet: Any, filled: FilledRows, shown: dict[int, Affixes | None]) -> Markings:
    """`shown` is by the number of a number format."""
    markings = Markings(
        hidden=bool(sheet.visibility),
        hidden_rows=[range(row, row + 1) for row, info in sheet.rowinfo_map.items() if info.hidden],
        hidden_columns=[range(column, column + 1) for column, info in sheet.colinfo_map.items() if info.hidden],
        merges=[(range(top, bottom), range(left, right)) for top, bottom, left, right in sheet.merged_cells],
    )
    for row, cells in filled.items():
        for column in cells:
            text = str(sheet.cell_value(row, column))
            style = book.xf_list[sheet.cell_xf_index(row, column)]
            fonts = [(0, style.font_index), *sheet.rich_text_runlist_map.get((row, column), ())]
            markings.add_runs((row, column), _runs(book, text, fonts))
            if around := shown.get(style.format_key):
                markings.affixes[row, column] = around
    return markings
