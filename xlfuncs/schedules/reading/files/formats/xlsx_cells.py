"""The cells in the XML of an xlsx sheet, found by pattern: a parser would take several times as long."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator
from typing import NamedTuple

from xlfuncs.schedules.reading.files.grids import Spot, cell_name

PACKED_WIDTH = 26
"""How many cells `packed` puts in a row."""

_CELL = re.compile(rb'(<(?:\w+:)?c) r="([A-Z]+)([0-9]+)"([^>]*)(?<!/)>(.*?)(</(?:\w+:)?c>)', re.DOTALL)
_STORED = re.compile(rb"<(?:\w+:)?v(?:\s[^>]*)?>([^<]*)<|<(?:\w+:)?v\s*/>")
_ROW_OR_CELL = re.compile(rb"(<(?:\w+:)?(row|c))(?=[\s/>])([^>]*)>")
_ADDRESS = re.compile(rb'\sr\s*=\s*"\$?([A-Za-z]*)\$?([0-9]+)"')
_UNUSUAL_CELL = re.compile(rb'<c(?! r="[A-Z]++[0-9]++")[\s/>]')
_UNUSUAL_ROW = re.compile(rb'w(?<=<row)[\s/>](?!r="[0-9]+")')  # a pattern is found soonest by a rare first letter
_AREA = rb"""ref=["']\$?([A-Z]{1,3})\$?([0-9]+):\$?([A-Z]{1,3})\$?([0-9]+)"""
_MERGE = re.compile(rb"mergeCell\s[^>]*?" + _AREA)
_ARRAY = re.compile(rb"""f\s(?=[^>]*t=["']array)[^>]*?""" + _AREA)
_DIMENSION = re.compile(rb"<(?:\w+:)?dimension\b[^>]*>(?:\s*</(?:\w+:)?dimension>)?")


class Cell(NamedTuple):
    spot: Spot
    attributes: bytes
    body: bytes

    @property
    def stored(self) -> bytes | None:
        found = _STORED.search(self.body)
        return (found[1] or b"") if found else None

    @property
    def array_area(self) -> tuple[range, range] | None:
        """The rows and the columns that the cell's formula fills, if it is an array of several cells."""
        found = _ARRAY.search(self.body)
        return _area(*found.groups()) if found else None


def in_usual_form(xml: bytes) -> bytes:
    """The sheet as the patterns expect it: each row and cell begins with its address, as Excel writes it.

    It loses its stated size, which some programs get wrong.
    """
    if size := _DIMENSION.search(xml):
        xml = xml.replace(size[0], b"", 1)
    if b"<sheetData" in xml and not _UNUSUAL_CELL.search(xml) and not _UNUSUAL_ROW.search(xml):
        return xml
    row = column = -1

    def addressed(tag: re.Match[bytes]) -> bytes:
        """A row or cell without an address follows the one before."""
        nonlocal row, column
        attributes = tag[3].replace(b"'", b'"')
        given = _ADDRESS.search(attributes)
        if tag[2] == b"row":
            row, column = int(given[2]) - 1 if given else row + 1, -1
            address = str(row + 1)
        else:
            row, column = spot_of(given[1].upper(), given[2]) if given else (row, column + 1)
            address = cell_name((row, column))
        return b'%s r="%s"%s>' % (tag[1], address.encode(), _ADDRESS.sub(b"", attributes))

    return _ROW_OR_CELL.sub(addressed, xml)


def _column(letters: bytes) -> int:
    index = 0
    for letter in letters:
        index = 26 * index + letter - ord("A") + 1
    return index - 1


def spot_of(letters: bytes, number: bytes) -> Spot:
    return int(number) - 1, _column(letters)


def _area(left: bytes, top: bytes, right: bytes, bottom: bytes) -> tuple[range, range]:
    return range(int(top) - 1, int(bottom)), range(_column(left), _column(right) + 1)


def cells_in(xml: bytes) -> Iterator[Cell]:
    """The cells that have more than a style."""
    for found in _CELL.finditer(xml):
        yield Cell(spot_of(found[2], found[3]), found[4], found[5])


def end_of_cells(xml: bytes) -> int:
    """Where the merged areas and the page's setup begin."""
    return max(xml.rfind(b"sheetData>"), 0)


def merged_areas(xml: bytes) -> Iterator[tuple[range, range]]:
    """The rows and the columns of each merged area."""
    return (_area(*corners) for corners in _MERGE.findall(xml, end_of_cells(xml)))


def cell_count(xml: bytes) -> int:
    """About how many `cells_in` would give."""
    return xml.count(b"</c>") or xml.count(b":c>")


def extent(xml: bytes) -> tuple[int, int]:
    """A height and a width that hold `cells_in`. The width is at least 26.

    For speed, the rows' own numbers speak for the cells of columns A to Z whose numbers have no more digits.
    """
    height = max(map(int, re.findall(rb'w r="([0-9]+)"[^>]*+(?<!/)', xml)), default=0)
    far = re.findall(rb'c r="(?![A-Z][0-9]{1,%d}")([A-Z]+)([0-9]+)"[^>]*+(?<!/)' % len(str(height)), xml)
    rows, columns = {number for _, number in far}, {letters for letters, _ in far}
    return max([height, *map(int, rows)]), max([25, *map(_column, columns)]) + 1


def packed(xml: bytes) -> bytes:
    """The sheet with `cells_in` moved, in their order, to fill the rows from A1."""
    places = itertools.count()

    def moved(cell: re.Match[bytes]) -> bytes:
        spot = divmod(next(places), PACKED_WIDTH)
        return b'%s r="%s"%s>%s%s' % (cell[1], cell_name(spot).encode(), cell[4], cell[5], cell[6])

    return _CELL.sub(moved, xml)
