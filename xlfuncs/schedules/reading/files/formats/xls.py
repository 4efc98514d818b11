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


def _unstruck(book: Any, text: str, runs: list[tuple[int, int]]) -> str:
    """The part of a text whose font is not struck. A run is where it starts, and its font."""
    ends = [start for start, _ in runs[1:]] + [len(text)]
    parts = [
        text[start:end] for (start, font), end in zip(runs, ends, strict=True) if not book.font_list[font].struck_out
    ]
    return "".join(parts).strip()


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
            runs = [(0, style.font_index), *sheet.rich_text_runlist_map.get((row, column), ())]
            left = _unstruck(book, text, runs)
            if not left:
                markings.struck.add((row, column))
            elif left != text.strip():
                markings.corrected[row, column] = left
            if around := shown.get(style.format_key):
                markings.affixes[row, column] = around
    return markings
