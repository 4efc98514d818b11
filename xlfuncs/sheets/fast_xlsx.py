"""A workbook whose long tables are written straight as XML.

XlsxWriter lays out everything else, with a blank row for each look that a table's rows have, to fix its styles. Those
rows are then replaced, which is several times as fast as writing each cell through it.
"""

from __future__ import annotations

import datetime
import io
import math
import re
import zipfile
from collections.abc import Iterator, Sequence
from html import unescape
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

import xlsxwriter
from xlsxwriter.worksheet import Worksheet

from xlfuncs.cell_xml import number_text, sheet_name, text_element
from xlfuncs.cells import column_letters
from xlfuncs.text import Text, UserError

_TOO_LARGE = Text(
    "{sheet}: {rows} rows by {columns} columns is more than an Excel sheet holds",
    "{sheet}: {rows} 行 × {columns} 列は Excel のシートに収まりません",
)
_TEXT_RESULT = re.compile(r'( t="str"><f>[^<]*</f>)<v>([^<]*)</v>')
_STRETCHING_CHART = re.compile(
    r'<xdr:twoCellAnchor editAs="absolute">(<xdr:from>.*?</xdr:from>)<xdr:to>.*?</xdr:to>(.*?)</xdr:twoCellAnchor>'
)
_EMU_PER_PIXEL = 9525
_ROWS_AT_A_TIME = 5000
_HIGHEST_ROW = 409  # points, Excel's limit
CHART_SIZE = 310  # pixels square
HEAD = {
    "bold": True,
    "bg_color": "#DDE5F0",
    "border": 1,
    "border_color": "#A6A6A6",
    "text_wrap": True,
    "valign": "vcenter",
}

Look: TypeAlias = tuple[Any, ...]
"""The style of each cell of a row."""


def _content(cell: Any) -> str:
    """A cell's XML, from after its style."""
    if isinstance(cell, (float, int)) and math.isfinite(cell):
        return f' t="b"><v>{int(cell)}</v></c>' if type(cell) is bool else f"><v>{number_text(cell)}</v></c>"
    if cell is None or cell == "":
        return "/>"
    return f' t="inlineStr"><is>{text_element("t", str(cell))}</is></c>'


def _contents(cells: Sequence[Any]) -> list[str]:
    """Most columns repeat a few values, so each is spelt once. TRUE would pass for 1, and is spelt each time."""
    if bool in set(map(type, cells)):
        return list(map(_content, cells))
    spelt = {cell: _content(cell) for cell in set(cells)}
    return [spelt[cell] for cell in cells]


def _row_template(blank_row: str) -> str:
    """The XML of a row with the styles of a blank one. It takes its number, its height and its cells' contents."""
    styles = re.findall(r' s="([0-9]+)"', blank_row)
    cells = (f'<c r="{column_letters(index)}{{0}}" s="{style}"{{{index + 2}}}' for index, style in enumerate(styles))
    return '<row r="{0}" ht="{1}" customHeight="1">' + "".join(cells) + "</row>"


class _Table(NamedTuple):
    first: int  # the number of its first row
    columns: Sequence[Sequence[Any]]
    looks: Sequence[int]  # for each row, which of the blank rows has its styles
    heights: Sequence[int]

    def in_sheet(self, xml: str) -> Iterator[str]:
        """The sheet's XML, in pieces, with the table in place of its blank rows."""
        start, end = xml.index(f'<row r="{self.first}"'), xml.index("</sheetData>")
        templates = [_row_template(row) for row in xml[start:end].split("</row>")]
        last = self.first + len(self.looks) - 1
        yield re.sub(r'(<dimension ref="[A-Z]+[0-9]+:[A-Z]+)[0-9]+', rf"\g<1>{last}", xml[:start])
        for above in range(0, len(self.looks), _ROWS_AT_A_TIME):
            part = slice(above, above + _ROWS_AT_A_TIME)
            contents = zip(*(_contents(column[part]) for column in self.columns), strict=True)
            rows = zip(self.looks[part], self.heights[part], contents, strict=True)
            yield "".join(
                templates[look].format(str(number), min(height, _HIGHEST_ROW), *cells)
                for number, (look, height, cells) in enumerate(rows, self.first + above)
            )
        yield xml[end:]


def _with_escaped_results(sheet: str) -> str:
    """XlsxWriter leaves control characters in a formula's stored text, and no program opens such a file."""
    return _TEXT_RESULT.sub(lambda found: found[1] + text_element("v", unescape(found[2])), sheet)


def _with_fixed_sizes(drawing: str) -> str:
    """XlsxWriter ties both corners of a chart to cells. Those of `place_chart` get one corner and a size."""
    side = CHART_SIZE * _EMU_PER_PIXEL
    anchor = rf'<xdr:oneCellAnchor>\1<xdr:ext cx="{side}" cy="{side}"/>\2</xdr:oneCellAnchor>'
    return _STRETCHING_CHART.sub(anchor, drawing)


class _Sheet(Worksheet):
    def set_row(self, row: int, height: float | None = None, *more: Any, **named: Any) -> Any:
        """XlsxWriter itself takes any height, and a row's comes from the length of its text."""
        return super().set_row(row, height and min(height, _HIGHEST_ROW), *more, **named)

    def merge_across(self, row: int, first: int, last: int) -> None:
        """Merge cells that `Book.fill` writes. `merge_range` would write them itself."""
        self.merge.append([row, first, row, last])


class Book:
    """`workbook` is XlsxWriter's. Text is never taken for a formula or a link."""

    def __init__(self) -> None:
        self._buffer = io.BytesIO()
        options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
        self.workbook = xlsxwriter.Workbook(self._buffer, options)
        self.workbook.set_properties({"created": datetime.datetime(2000, 1, 1)})  # so that a build is repeatable
        self._tables: dict[str, _Table] = {}
        self._styles: dict[frozenset[tuple[str, Any]], Any] = {}

    def add_sheet(self, name: str) -> Any:
        sheet = self.workbook.add_worksheet(sheet_name(name), _Sheet)
        # Even with the options above, `write` takes {=…} for an array formula.
        sheet.add_write_handler(
            str, lambda own, row, column, text, *style: own.write_string(row, column, text, *style) if text else None
        )
        return sheet

    def style(self, **properties: Any) -> Any:
        key = frozenset(properties.items())
        if key not in self._styles:
            self._styles[key] = self.workbook.add_format({"valign": "vcenter"} | properties)
        return self._styles[key]

    def fill(
        self, sheet: Any, row: int, columns: Sequence[Sequence[Any]], looks: Sequence[Look], heights: Sequence[int]
    ) -> None:
        """A table from column A of `row` down, with a look and a height in points for each of its rows.

        It must come last on its sheet.
        """
        rows = row + len(columns[0])
        if rows > sheet.xls_rowmax or len(columns) > sheet.xls_colmax:
            raise UserError(_TOO_LARGE, sheet=sheet.name, rows=rows, columns=len(columns))
        places: dict[Look, int] = {}
        place_of_row = [places.setdefault(look, len(places)) for look in looks]
        for look, place in places.items():
            for column, style in enumerate(look):
                sheet.write_blank(row + place, column, None, style)
        if places:
            self._tables[f"xl/worksheets/sheet{sheet.index + 1}.xml"] = _Table(row + 1, columns, place_of_row, heights)

    def place_chart(self, sheet: Any, row: int, column: int, chart: Any) -> None:
        """A square chart that stays square, whatever a program takes a column's width to be."""
        chart.set_size({"width": CHART_SIZE, "height": CHART_SIZE})
        sheet.insert_chart(row, column, chart, {"x_offset": 2, "object_position": 3})

    def save(self, path: Path) -> None:
        self.workbook.close()
        with (
            zipfile.ZipFile(self._buffer) as source,
            zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as out,
        ):
            for name in source.namelist():
                with out.open(name, "w") as part:
                    if name in self._tables:
                        for piece in self._tables[name].in_sheet(_with_escaped_results(source.read(name).decode())):
                            part.write(piece.encode())
                    elif name.startswith("xl/worksheets/sheet"):
                        part.write(_with_escaped_results(source.read(name).decode()).encode())
                    elif name.startswith("xl/drawings/drawing"):
                        part.write(_with_fixed_sizes(source.read(name).decode()).encode())
                    else:
                        part.write(source.read(name))
