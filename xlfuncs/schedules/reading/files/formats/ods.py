"""OpenDocument spreadsheets, read from their XML: calamine would lay out every blank cell, and hide the errors."""

from __future__ import annotations

import re
import zipfile
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import product
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring

from xlfuncs.cells import is_blank
from xlfuncs.schedules.reading.files.formats.layout import FilledRows, Limits, laid_out
from xlfuncs.schedules.reading.files.formats.markings import Markings, sheet_grid
from xlfuncs.schedules.reading.files.formats.ods_cells import Strikes, runs_of, text_of, value_of
from xlfuncs.schedules.reading.files.formats.workbook import WorkbookFile
from xlfuncs.schedules.reading.files.grids import Affixes, Grid

_LINE_THROUGH = ("text-line-through-style", "text-line-through-type")
_SHOWN_NUMBER = re.compile(r"[-−+△▲(]?(.*?)[-−]?[0-9][0-9.,]*(?:E[-+][0-9]+)?([^0-9]*[23²]?)\)?")


class _Block(NamedTuple):
    """A filled cell, with the rows and the columns that it is repeated over."""

    rows: range
    columns: range
    cell: Element
    value: Any


def grids(file: WorkbookFile) -> list[Grid]:
    content = _part(file.package, "content.xml")
    tables = content.findall("body/spreadsheet/table")
    if not tables:
        raise ValueError("the document has no sheet")
    strikes = _strikes([_part(file.package, "styles.xml"), content])
    hiding = {x.get("name") for x in content.iter("style") if x.find("table-properties[@display='false']") is not None}
    found, limits = [], Limits(file.path)
    for table in tables:
        name = table.attrib["name"]
        markings = Markings(hidden=table.get("style-name") in hiding)
        blocks = _blocks(table, limits)
        layout = laid_out(name, _filled(blocks), limits)
        _mark_lines(table, markings)
        _mark_cells(table, blocks, strikes, markings)
        found.append(sheet_grid(name, layout, markings, limits))
    return found


def _part(package: zipfile.ZipFile, name: str) -> Element:
    """A part of the package, without namespaces."""
    if name not in package.namelist():
        return Element("absent")
    root = fromstring(package.read(name))
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        attributes: dict[str, str] = {}
        for full_name, value in element.items():
            attribute = full_name.rpartition("}")[2]
            if attribute not in attributes or value == "error":  # LibreOffice gives an error a second value-type
                attributes[attribute] = value
        element.attrib = attributes
    return root


def _strikes(parts: Iterable[Element]) -> Strikes:
    """For each style that says so, itself or through its parent, whether it strikes text through."""
    strikes: dict[str | None, bool] = {}
    for part in parts:
        for style in part.iter("style"):
            properties = [part.attrib for part in style.iterfind("text-properties")]
            lines = [each[name] for each in properties for name in _LINE_THROUGH if name in each]
            if lines:
                strikes[style.get("name")] = "none" not in lines
            elif style.get("parent-style-name") in strikes:
                strikes[style.get("name")] = strikes[style.get("parent-style-name")]
    return strikes


def _numbered(elements: Iterable[Element], repeats: str) -> Iterator[tuple[range, Element]]:
    """Rows, columns or cells, each with the numbers of all those that it stands for."""
    start = 0
    for element in elements:
        end = start + max(int(element.get(repeats, 1)), 1)
        yield range(start, end), element
        start = end


def _lines(group: Element, tag: str) -> Iterator[Element]:
    """The rows or columns of a table, in whatever groups they stand, but not those of a table drawn in a cell."""
    for element in group:
        if element.tag == tag:
            yield element
        elif element.tag in (f"{tag}s", f"{tag}-group", tag.replace("-", "-header-") + "s"):
            yield from _lines(element, tag)


def _rows(table: Element) -> Iterator[tuple[range, Element]]:
    return _numbered(_lines(table, "table-row"), "number-rows-repeated")


def _columns(table: Element) -> Iterator[tuple[range, Element]]:
    return _numbered(_lines(table, "table-column"), "number-columns-repeated")


def _cells(row: Element) -> Iterator[tuple[range, Element]]:
    cells = (cell for cell in row if cell.tag in ("table-cell", "covered-table-cell"))
    return _numbered(cells, "number-columns-repeated")


def _blocks(table: Element, limits: Limits) -> list[_Block]:
    """They are held to the limits before any is repeated."""
    blocks: list[_Block] = []
    row_count = cell_count = 0
    for rows, row in _rows(table):
        in_row = [_Block(rows, columns, cell, x) for columns, cell in _cells(row) if not is_blank(x := value_of(cell))]
        if in_row:
            row_count += len(rows)
            cell_count += len(rows) * sum(len(block.columns) for block in in_row)
            limits.require_room(row_count, cell_count, table.attrib["name"], (rows[-1], in_row[-1].columns[-1]))
            blocks += in_row
    return blocks


def _filled(blocks: Iterable[_Block]) -> FilledRows:
    """The repeats of a row share its cells."""
    by_rows: dict[range, dict[int, Any]] = {}
    for block in blocks:
        by_rows.setdefault(block.rows, {}).update(dict.fromkeys(block.columns, block.value))
    return {row: cells for rows, cells in by_rows.items() for row in rows}


def _is_hidden(line: Element) -> bool:
    return line.get("visibility", "visible") != "visible"


def _mark_lines(table: Element, markings: Markings) -> None:
    """Add the hidden rows and columns, and the merged areas."""
    markings.hidden_columns += [columns for columns, column in _columns(table) if _is_hidden(column)]
    for rows, row in _rows(table):
        if _is_hidden(row):
            markings.hidden_rows.append(rows)
        for columns, cell in _cells(row):
            down, across = int(cell.get("number-rows-spanned", 1)), int(cell.get("number-columns-spanned", 1))
            if down * across > 1:
                tops = rows[:1] if is_blank(value_of(cell)) else rows  # blank ones may run to the foot of the sheet
                markings.merges += [(range(top, top + down), range(columns[0], columns[0] + across)) for top in tops]


def _mark_cells(table: Element, blocks: Iterable[_Block], strikes: Strikes, markings: Markings) -> None:
    """Add comments, what is struck, and what formats show. A cell without a style has that of its column."""
    starts, column_styles = [0], [""]
    for columns, line in _columns(table):
        column_styles[-1] = line.get("default-cell-style-name", "")
        starts.append(columns.stop)
        column_styles.append("")
    for rows, columns, cell, _ in blocks:
        if (comment := cell.find("annotation")) is not None:
            markings.comments.append(((rows[0], columns[0]), text_of(comment)))
        if affixes := _affixes(cell):
            markings.affixes.update(dict.fromkeys(product(rows, columns), affixes))
        for column in columns:
            style = cell.get("style-name", column_styles[bisect_right(starts, column) - 1])
            runs = list(runs_of(cell, strikes.get(style, False), strikes))
            for row in rows:
                markings.add_runs((row, column), runs)


def _affixes(cell: Element) -> Affixes | None:
    if cell.get("value-type") not in ("float", "percentage"):
        return None
    shown = _SHOWN_NUMBER.fullmatch(text_of(cell).strip())
    return Affixes(shown[1].strip(), shown[2].strip(" )")) if shown and any(shown.groups()) else None
