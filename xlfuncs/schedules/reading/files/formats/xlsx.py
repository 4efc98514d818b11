"""xlsx and xlsm. calamine reads the values; what it hides is read from the XML."""

from __future__ import annotations

import re
import zipfile
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring

from xlfuncs.cells import VALUE
from xlfuncs.files import sheet_parts, workbook_part
from xlfuncs.schedules.reading.files.formats.layout import Limits
from xlfuncs.schedules.reading.files.formats.markings import Markings, sheet_grid
from xlfuncs.schedules.reading.files.formats.number_formats import affixes_of
from xlfuncs.schedules.reading.files.formats.workbook import WorkbookFile
from xlfuncs.schedules.reading.files.formats.xlsx_annotations import add_annotations, add_margins
from xlfuncs.schedules.reading.files.formats.xlsx_cells import Cell, cells_in, in_usual_form, merged_areas
from xlfuncs.schedules.reading.files.formats.xlsx_values import Values
from xlfuncs.schedules.reading.files.grids import UNCALCULATED, Affixes, Grid, Spot

_FORMULA = re.compile(rb"\s*<(?:\w+:)?f\b")
_STYLE = re.compile(rb'\bs="([0-9]+)"')
_HIDDEN = re.compile(rb'<(?:\w+:)?(row|col)\b([^>]*\b(?:hidden="(?:1|true)"|(?:ht|width)="0")[^>]*)>')
# Quick tests of a whole sheet, each of which begins at a rare letter.
_ANY_ERROR = re.compile(rb'e"(?<=t="e")')
_ANY_FORMULA = re.compile(rb"f(?<=[<:]f)\b")
_ANY_HIDDEN = re.compile(rb'h(?:idden="(?:1|true)"|t="0"|="0")')
_PERCENT_FORMATS = {"9": "0%", "10": "0.00%"}  # the only built-in formats that show a unit


class _Styles(NamedTuple):
    """By the number of a cell style, or of a shared string."""

    struck: set[int]
    affixes: dict[int, Affixes]
    rich_texts: dict[int, Element]


def grids(file: WorkbookFile) -> list[Grid]:
    """With `file.calculate`, the formulas that have no stored value get theirs."""
    parts, limits = dict(sheet_parts(file.package)), Limits(file.path)
    sheets = {name: in_usual_form(file.package.read(part)) for name, part in parts.items()}
    values = Values(file.package, parts, sheets, limits)
    never_calculated = b"fullCalcOnLoad" in file.package.read(workbook_part(file.package))
    calculated: dict[str, dict[Spot, Any]] = defaultdict(dict)
    if file.calculate:
        for (name, row, column), value in file.calculate(file.data, file.path).values.items():
            calculated[name][row, column] = value
    styles = _styles(file.package)
    found = []
    for name, xml in sheets.items():
        unseen = _errors_and_uncalculated(xml, never_calculated)
        layout = values.layout(name, unseen | _not_stored(calculated[name], xml, never_calculated))
        markings = Markings(name in values.hidden, *_hidden_lines(xml), merges=list(merged_areas(xml)))
        _mark_cells(xml, styles, markings)
        add_annotations(file.package, parts[name], markings)
        add_margins(xml, markings)
        found.append(sheet_grid(name, layout, markings, limits))
    return found


def _not_stored(calculated: Mapping[Spot, Any], xml: bytes, never_calculated: bool) -> dict[Spot, Any]:
    """The calculated values of the cells that store none. The further cells of an array may simply be absent."""
    if not calculated:
        return {}
    stored = {cell.spot for cell in cells_in(xml) if cell.stored and _has_result(cell, never_calculated)}
    return {spot: value for spot, value in calculated.items() if spot not in stored}


def _has_result(cell: Cell, never_calculated: bool) -> bool:
    """Some libraries store 0 for every formula, and ask for the book to be calculated when it opens."""
    stored = cell.stored
    if not stored:
        return stored is not None and b't="str"' in cell.attributes
    return not (never_calculated and stored == b"0")


def _errors_and_uncalculated(xml: bytes, never_calculated: bool) -> dict[Spot, Any]:
    """The cells that calamine shows as blank or 0. Read as blanks they would drop a check."""
    if not _ANY_ERROR.search(xml) and not _ANY_FORMULA.search(xml):
        return {}
    found = {}
    array_ends: dict[int, int] = {}  # by column, the row under the last array formula that has no stored value
    for cell in cells_in(xml):
        row, column = cell.spot
        if b't="e"' in cell.attributes:
            found[cell.spot] = (cell.stored or b"").decode() or VALUE
        elif _FORMULA.match(cell.body) and not _has_result(cell, never_calculated):
            found[cell.spot] = UNCALCULATED
            if array := cell.array_area:
                array_ends.update(dict.fromkeys(array[1], array[0].stop))
        elif row < array_ends.get(column, 0) and not _has_result(cell, never_calculated):
            found[cell.spot] = UNCALCULATED
    return found


def _is_struck(font: Element) -> bool:
    strike = font.find("{*}strike")
    return strike is not None and strike.get("val") not in ("0", "false")


def _styles(package: zipfile.ZipFile) -> _Styles:
    styles = _Styles(set(), {}, {})
    if "xl/styles.xml" in package.namelist():
        root = fromstring(package.read("xl/styles.xml"))
        struck_fonts = {index for index, font in enumerate(root.iterfind("{*}fonts/{*}font")) if _is_struck(font)}
        custom_codes = {code.get("numFmtId"): code.get("formatCode", "") for code in root.iterfind("{*}numFmts/*")}
        codes = _PERCENT_FORMATS | custom_codes
        for number, style in enumerate(root.iterfind("{*}cellXfs/{*}xf")):
            if int(style.get("fontId", 0)) in struck_fonts:
                styles.struck.add(number)
            if affixes := affixes_of(codes.get(style.get("numFmtId"), "")):
                styles.affixes[number] = affixes
    if "xl/sharedStrings.xml" in package.namelist():
        xml = package.read("xl/sharedStrings.xml")
        if b"strike" in xml or styles.struck:
            texts = enumerate(fromstring(xml).iterfind("{*}si"))
            styles.rich_texts.update((number, text) for number, text in texts if text.find("{*}r") is not None)
    return styles


def _rich_text(cell: Cell, styles: _Styles) -> Element | None:
    if b't="s"' in cell.attributes:
        return styles.rich_texts.get(int(cell.stored or -1))
    if b't="inlineStr"' in cell.attributes and b"rPr" in cell.body:
        return fromstring(b"<c>" + re.sub(rb"(</?)\w+:", rb"\1", cell.body) + b"</c>").find("is")
    return None


def _runs(text: Element, cell_struck: bool) -> Iterator[tuple[str, bool]]:
    """Each run's words, and whether they are struck. A run without a font of its own has the cell's."""
    for run in text.iterfind("{*}r"):
        font = run.find("{*}rPr")
        yield run.findtext("{*}t") or "", cell_struck if font is None else _is_struck(font)


def _mark_cells(xml: bytes, styles: _Styles, markings: Markings) -> None:
    """Add what is struck, and what number formats show."""
    if not any(styles) and b"strike" not in xml:
        return
    for cell in cells_in(xml):
        numbered = _STYLE.search(cell.attributes)
        style = int(numbered[1]) if numbered else 0
        is_struck = style in styles.struck
        if (text := _rich_text(cell, styles)) is not None:
            markings.add_runs(cell.spot, list(_runs(text, is_struck)))
        elif is_struck:
            markings.struck.add(cell.spot)
        if style in styles.affixes:
            markings.affixes[cell.spot] = styles.affixes[style]


def _hidden_lines(xml: bytes) -> tuple[list[range], list[range]]:
    """The hidden rows, and the hidden columns."""
    rows, columns = [], []
    if _ANY_HIDDEN.search(xml):
        for tag, text in _HIDDEN.findall(xml):
            attributes = dict(re.findall(rb'(\w+)="([^"]*)"', text))
            if tag == b"row":
                rows.append(range(int(attributes[b"r"]) - 1, int(attributes[b"r"])))
            else:
                columns.append(range(int(attributes[b"min"]) - 1, int(attributes[b"max"])))
    return rows, columns
