"""The values of an xlsx, through calamine. It lays out every blank cell, so a sparse sheet is handed to it packed."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Mapping
from typing import Any

from python_calamine import CalamineWorkbook, SheetVisibleEnum

from xlfuncs.cells import is_blank
from xlfuncs.files import workbook_part
from xlfuncs.schedules.reading.files.formats.layout import FilledRows, Layout, Limits, laid_out
from xlfuncs.schedules.reading.files.formats.xlsx_cells import PACKED_WIDTH, cell_count, cells_in, extent, packed
from xlfuncs.schedules.reading.files.grids import Spot

_MOST_BLANKS_TO_A_CELL = 8  # on a sheet that is laid out as it stands, which is the quicker way
_FEW_CELLS = 5000  # so many may be laid out however few are filled


class Values:
    """`sheets` has the XML of each worksheet by its name, and `parts` its part of the package."""

    def __init__(
        self, package: zipfile.ZipFile, parts: Mapping[str, str], sheets: Mapping[str, bytes], limits: Limits
    ) -> None:
        self._limits = limits
        self._sparse = {name: xml for name, xml in sheets.items() if not _is_compact(xml, limits)}
        for name, xml in self._sparse.items():
            _require_room(name, xml, limits)
        handed = {parts[name]: packed(xml) if name in self._sparse else xml for name, xml in sheets.items()}
        self._book = CalamineWorkbook.from_filelike(_with_parts(package, handed))
        self.hidden = {x.name for x in self._book.sheets_metadata if x.visible != SheetVisibleEnum.Visible}

    def layout(self, name: str, instead: Mapping[Spot, Any]) -> Layout:
        """A sheet's values, with those of `instead` in the place of what calamine gives."""
        rows = self._book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        height, width = len(rows), len(rows[0]) if rows else 0
        if name in self._sparse:
            values = _unpacked(self._sparse[name], rows)
        elif all(row < height and column < width for row, column in instead):
            self._limits.take_cells(height * width, name, (height - 1, width - 1))
            for (row, column), value in instead.items():
                rows[row][column] = value
            return Layout(rows, range(height), range(width))
        else:
            values = {(row, column): value for row, line in enumerate(rows) for column, value in enumerate(line)}
        values.update(instead)
        filled: FilledRows = {}
        for (row, column), value in values.items():
            if not is_blank(value):
                filled.setdefault(row, {})[column] = value
        return laid_out(name, filled, self._limits)


def _is_compact(xml: bytes, limits: Limits) -> bool:
    height, width = extent(xml)
    return limits.has_room(height, width) and height * width <= _MOST_BLANKS_TO_A_CELL * cell_count(xml) + _FEW_CELLS


def _require_room(name: str, xml: bytes, limits: Limits) -> None:
    """Refuse a sheet that is past the limits before its values take any memory."""
    if limits.has_room(cell_count(xml), 1):
        return
    rows = set()
    for count, cell in enumerate(cells_in(xml), 1):
        rows.add(cell.spot[0])
        limits.require_room(len(rows), count, name, cell.spot)


def _unpacked(xml: bytes, rows: list[list[Any]]) -> dict[Spot, Any]:
    """The values of a packed sheet, each at the spot that it has in `xml`."""
    values = {}
    for place, cell in enumerate(cells_in(xml)):
        row, column = divmod(place, PACKED_WIDTH)
        if row < len(rows) and column < len(rows[row]):
            values[cell.spot] = rows[row][column]
    return values


def _with_parts(package: zipfile.ZipFile, replaced: Mapping[str, bytes]) -> io.BytesIO:
    """A copy of the package with some parts replaced, and without pictures and the like."""
    needed = {name for name in package.namelist() if name.lower().endswith((".xml", ".rels"))}
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as copy:
        for name in sorted({*needed, workbook_part(package), *replaced}):
            copy.writestr(name, replaced[name] if name in replaced else package.read(name))
    file.seek(0)
    return file
