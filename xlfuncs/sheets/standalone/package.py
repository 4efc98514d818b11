"""A workbook with what XlsxWriter cannot write: shared formulas, comments on names, and calculated print areas."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple
from xml.sax.saxutils import quoteattr

from xlfuncs.cell_xml import escaped, number_text, text_element
from xlfuncs.cells import column_letters
from xlfuncs.core.symbolic.lambdas import LONGEST
from xlfuncs.memory import collector_paused
from xlfuncs.sheets.fast_xlsx import Book

LONGEST_COMMENT = 255
"""Excel's limit for the comment on a name."""

_COMPRESSION = 4  # zlib's usual level takes half as long again, for a file that is 5% smaller
_BLOCK = 99
"""LibreOffice calculates 100 or more equal formulas in a column on several threads, and version 7.4 then leaves some
cells of a long chain wrong. So every other block of rows has its formulas in brackets. It counts a formula that
reads whole columns as many, so that has them in every other row."""
_WHOLE_COLUMN = re.compile(r"\$[A-Z]+(?:\$[0-9]+)?:\$")

_QUOTED = r""""[^"]*"|'[^']*'"""
_QUOTED_OR_RELATIVE_ROW = re.compile(rf"{_QUOTED}|(?<![\w.$])\$?[A-Z]{{1,3}}(?P<row>[0-9]+)(?![\w(!])")
# XlsxWriter stores a formula's empty text as no value at all.
_EMPTY_RESULT = re.compile(r'(<c r="\w+"(?: s="[0-9]+")?)(><f>[^<]*</f><v></v>)')
_PRINT_AREA = re.compile(r'(?P<tag><definedName name="_xlnm.Print_Area" localSheetId="(?P<sheet>[0-9]+)">)[^<]*')
_SPELT_OUT = {
    '<c:lang val="en-US"/>': '<c:lang val="en-US"/><c:roundedCorners val="0"/>',
    '<c:scatterStyle val="lineMarker"/>': '<c:scatterStyle val="lineMarker"/><c:varyColors val="0"/>',
    '<c:showSerName val="1"/>': '<c:showLegendKey val="0"/><c:showVal val="0"/><c:showCatName val="0"/>'
    '<c:showSerName val="1"/><c:showPercent val="0"/><c:showBubbleSize val="0"/>',
    "</c:yVal></c:ser>": '</c:yVal><c:smooth val="0"/></c:ser>',
    '<c:plotVisOnly val="1"/>': '<c:plotVisOnly val="1"/><c:dispBlanksAs val="gap"/>',
}
"""XlsxWriter leaves out of a chart what is off, as Excel 2007 does. In any other program's file, LibreOffice takes
what is left out to be on. Later versions of Excel write it out, like this."""


class Filled(NamedTuple):
    """A formula as it stands in the first row, and its value in each row that it is filled down to."""

    formula: str
    values: Sequence[Any]


class _MovingFormula:
    """A formula that is filled down, so that the rows of its relative references move."""

    def __init__(self, formula: str) -> None:
        xml = escaped(formula)
        self._longest_xml = LONGEST + len(xml) - len(formula)
        rows = [found.span("row") for found in _QUOTED_OR_RELATIVE_ROW.finditer(xml) if found["row"]]
        self._rows = [int(xml[start:end]) for start, end in rows]
        starts = [0, *(end for _, end in rows)]
        ends = [*(start for start, _ in rows), len(xml)]
        self._start, *self._after_rows = (xml[start:end] for start, end in zip(starts, ends, strict=True))
        unquoted = re.sub(_QUOTED, "", formula)
        self._run = 1 if _WHOLE_COLUMN.search(unquoted) else _BLOCK  # rows that are alike
        # [MS-XLS] 2.5.198.118 allows a shared formula neither a sheet's name nor an array constant.
        # Excel leaves such a reference unmoved, so that every row has the first row's result, or refuses the file.
        self.can_be_shared = self._run > 1 and not re.search("[!{]", unquoted)

    def xml(self, rows_down: int) -> str:
        """The formula so many rows below its first."""
        moved = [f"{row + rows_down}{after}" for row, after in zip(self._rows, self._after_rows, strict=True)]
        formula = self._start + "".join(moved)
        if rows_down // self._run % 2:
            formula = f"({formula})"
        if len(formula) > self._longest_xml:
            raise ValueError(f"a formula is too long for Excel: {formula[:80]}")
        return formula


def _formula_elements(formula: _MovingFormula, block: range, area: str, share_numbers: Iterator[int]) -> list[str]:
    """One for each row of a block in a column, whose cells are `area`. Sharing makes the file much smaller."""
    if not formula.can_be_shared or len(block) == 1:
        return [f"<f>{formula.xml(rows_down)}</f>" for rows_down in block]
    number = next(share_numbers)
    first = f'<f t="shared" ref="{area}" si="{number}">{formula.xml(block[0])}</f>'
    return [first, *[f'<f t="shared" si="{number}"/>'] * (len(block) - 1)]


@lru_cache(maxsize=256, typed=True)  # most columns repeat a few values
def _stored(value: Any) -> tuple[str, str]:
    """The attribute that gives a value's type, and its element."""
    if isinstance(value, str):
        return ' t="str"', text_element("v", value)
    if isinstance(value, bool):
        return ' t="b"', f"<v>{int(value)}</v>"
    return "", f"<v>{number_text(value)}</v>"


def _rows_xml(first: int, columns: Sequence[Filled]) -> Iterator[str]:
    """The rows from the one numbered `first` down."""
    formulas = [_MovingFormula(column.formula) for column in columns]
    size = len(columns[0].values)
    share_numbers = count()
    for start in range(0, size, _BLOCK):
        block = range(start, min(start + _BLOCK, size))
        rows = [str(first + rows_down) for rows_down in block]
        by_column = []
        for index, (column, formula) in enumerate(zip(columns, formulas, strict=True)):
            letter = column_letters(index)
            elements = _formula_elements(formula, block, f"{letter}{rows[0]}:{letter}{rows[-1]}", share_numbers)
            cells = zip(rows, elements, map(_stored, column.values[start : block.stop]), strict=True)
            by_column.append([f'<c r="{letter}{row}"{kind}>{f}{v}</c>' for row, f, (kind, v) in cells])
        for row, *own in zip(rows, *by_column, strict=True):
            yield f'<row r="{row}">{"".join(own)}</row>'


def _with_spare_rows(sheet: str, rows: range) -> str:
    """A sheet's XML with the rows of these numbers, which are copies of the last of them."""
    start = sheet.index(f'<row r="{rows[-1]}"')
    last = sheet[start : sheet.index("</row>", start)] + "</row>"
    between = re.sub(rf'(<row r="|<c r="[A-Z]+|\$[A-Z]+){rows[-1]}\b', "\\1\0", last).split("\0")
    return sheet[:start] + "".join(str(row).join(between) for row in rows[:-1]) + sheet[start:]


def _part_of(sheet: Any) -> str:
    return f"xl/worksheets/sheet{sheet.index + 1}.xml"


class StandaloneBook(Book):
    def __init__(self) -> None:
        super().__init__()
        self._filled: dict[str, tuple[int, Sequence[Filled]]] = {}
        self._spare_rows: dict[str, range] = {}
        self._comments: dict[str, str] = {}
        self._print_areas: dict[int, str] = {}
        self.is_for_excel = False

    def print_in_excel(self, sheet: Any, formula: str) -> None:
        """A print area that is calculated, for a book that `is_for_excel`. LibreOffice would print the whole sheet."""
        self._print_areas[sheet.index] = formula

    def fill_down(self, sheet: Any, row: int, columns: Sequence[Filled]) -> None:
        """Formulas from column A of `row` down. They must come last on their sheet."""
        self._filled[_part_of(sheet)] = row + 1, columns

    def fill_up(self, sheet: Any, first: int, last: int) -> None:
        """Copy the row `last` into those from `first`, which are unwritten. Only references such as $D7 move."""
        self._spare_rows[_part_of(sheet)] = range(first + 1, last + 2)

    def define(self, name: str, formula: str, comment: str = "") -> None:
        self.workbook.define_name(name, "=" + formula)
        if len(comment) > LONGEST_COMMENT:
            comment = comment[: LONGEST_COMMENT - 1] + "…"
        if comment:
            self._comments[name] = comment

    @collector_paused()
    def save(self, path: Path) -> None:
        plain: Any = io.BytesIO()
        super().save(plain)
        with (
            zipfile.ZipFile(plain) as source,
            zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=_COMPRESSION) as out,
        ):
            for name in source.namelist():
                with out.open(name, "w") as part:
                    for text in self._completed(name, source.read(name).decode()):
                        part.write(text.encode())

    def _completed(self, name: str, xml: str) -> Iterator[str]:
        if name == "docProps/app.xml" and self._filled:
            yield xml.replace("Microsoft Excel", "xlfuncs")
        elif name == "xl/workbook.xml":
            if self._filled:
                # LibreOffice trusts the stored values of a file that says it is Excel's, and then misses a change
                # to a cell that was stored as empty text. It calculates any other file afresh.
                xml = re.sub(r"<fileVersion [^>]*/>", "", xml)
            if self.is_for_excel:
                xml = _PRINT_AREA.sub(self._calculated_area, xml)
            yield re.sub(r'<definedName name="([^"]*)"', self._with_comment, xml)
        elif name.startswith("xl/charts/chart"):
            for short, in_full in _SPELT_OUT.items():
                xml = xml.replace(short, in_full)
            yield xml
        elif name in self._filled:
            first, columns = self._filled[name]
            corner = f"{column_letters(len(columns) - 1)}{first + len(columns[0].values) - 1}"
            before, after = xml.split("</sheetData>")
            yield re.sub(r'<dimension ref="[^"]*"', f'<dimension ref="A1:{corner}"', before)
            yield from _rows_xml(first, columns)
            yield "</sheetData>" + after
        else:
            xml = _EMPTY_RESULT.sub(r'\1 t="str"\2', xml)
            yield _with_spare_rows(xml, self._spare_rows[name]) if name in self._spare_rows else xml

    def _calculated_area(self, area: re.Match[str]) -> str:
        formula = self._print_areas.get(int(area["sheet"]))
        return area["tag"] + escaped(formula) if formula else area[0]

    def _with_comment(self, start_tag: re.Match[str]) -> str:
        comment = self._comments.get(start_tag[1])
        return f"{start_tag[0]} comment={quoteattr(comment)}" if comment else start_tag[0]
