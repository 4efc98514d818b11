"""The rules for the cells of a worksheet: their order, stored values and shared formulas."""

import re
from dataclasses import dataclass
from functools import cache

from openpyxl.utils import column_index_from_string

from tests.excel_rules.formulas import is_too_long
from tests.excel_rules.syntax import LAST_COLUMN, LAST_ROW, Area, area_of, length

MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_FORMULA, _VALUE, _INLINE = f"{MAIN}f", f"{MAIN}v", f"{MAIN}is"
_ERRORS = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A", "#GETTING_DATA")
_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?([Ee][+-]?[0-9]+)?")


@dataclass
class Run:
    """Cells with one formula, which is `text` in the first. `entry` is "normal", "shared" or "array"."""

    address: str
    text: str
    entry: str
    area: Area


def decoded(text):
    return re.sub("_x([0-9A-Fa-f]{4})_", lambda found: chr(int(found[1], 16)), text)


def text_fault(text):
    """What is wrong with a cell's text, or None."""
    if len(text) > 16_000 and length(decoded(text)) > 32_767:
        return "text over 32,767 characters"
    if text.count("\n") > 253:
        return "over 253 line feeds"
    return None


def string_fault(string):
    """What is wrong with an inline or a shared string, or None."""
    parts = [(part.text or "", part.get(_SPACE)) for part in string.iter(f"{MAIN}t")]
    if any(text != text.strip(" \t\n") and space != "preserve" for text, space in parts):
        return "spaces at the ends are not preserved"
    return text_fault("".join(text for text, _ in parts))


@cache
def _value_fault(kind, text, strings):
    if kind == "str":
        return text_fault(text)
    if kind == "n":
        # XlsxWriter stores nothing for a formula that is yet to be calculated.
        is_sound = not text or (_NUMBER.fullmatch(text) and _is_held(float(text), text))
    elif kind == "s":
        is_sound = text.isdigit() and int(text) < strings
    else:
        is_sound = text in {"b": ("0", "1"), "e": _ERRORS}.get(kind, ())
    return None if is_sound else "bad stored value"


def _is_held(number, text):
    return 2.2250738585072014e-308 <= abs(number) <= 1.7976931348623157e308 if number else not text.startswith("-")


class Cells:
    """The `faults` of a sheet's cells, each with an address, and their formulas as `runs`.

    The sheet is abridged, and `last_copies` says how. The workbook has so many shared `strings` and `styles`.
    """

    def __init__(self, sheet, last_copies, strings, styles):
        self.faults, self.runs = [], []
        self._last_copies, self._strings, self._styles = last_copies, strings, styles
        self._last_rows = set(last_copies.values())
        self._shared = {}  # the area of each shared formula, by its number
        dimension = sheet.find(f"{MAIN}dimension")
        self._stated = area_of("A:XFD" if dimension is None else dimension.get("ref"))
        previous = 0
        for row in sheet.find(f"{MAIN}sheetData"):
            number = int(row.get("r"))
            if not previous < number <= LAST_ROW:
                self.faults.append(("row out of order or off the sheet", f"row {number}"))
            if float(row.get("ht", 0)) > 409.5:
                self.faults.append(("row over 409 points high", f"row {number}"))
            self._read_row(row, number)
            previous = number

    def _read_row(self, row, number):
        previous, digits = 0, str(number)
        for cell in row:
            address = cell.get("r")
            letters = address.rstrip("0123456789")
            column = column_index_from_string(letters)
            if not previous < column <= LAST_COLUMN or address != letters + digits:
                self.faults.append(("cell out of order or off the sheet", address))
            elif not self._stated.holds(number, column):
                self.faults.append(("cell outside the dimension", address))
            if int(cell.get("s", 0)) >= self._styles:
                self.faults.append(("no such style", address))
            for part in cell:
                if fault := self._read_part(part, cell, number, column):
                    self.faults.append((fault, address))
            previous = column

    def _read_part(self, part, cell, row, column):
        """The fault of a cell's formula or value, or None."""
        if part.tag == _VALUE:
            return _value_fault(cell.get("t", "n"), part.text or "", self._strings)
        if part.tag == _INLINE:
            return string_fault(part)
        if part.tag != _FORMULA:
            return None
        entry, text = part.get("t", "normal"), part.text
        if entry == "shared" and not text:
            area = self._shared.get(part.get("si"))
            return None if area and area.holds(row, column) else "cell is outside its shared formula"
        if entry == "normal":
            text = decoded(text or "")
            if row not in self._last_rows or is_too_long(text):  # else the run of its original stands for it
                area = Area(row, column, self._last_copies.get(row, row), column)
                self.runs.append(Run(cell.get("r"), text, entry, area))
            return None
        area = area_of(part.get("ref"))
        self.runs.append(Run(cell.get("r"), decoded(text), entry, area))
        if entry == "shared" and self._shared.setdefault(part.get("si"), area) is not area:
            return "two shared formulas have one number"
        return None if (area.top, area.left) == (row, column) else "formula is not in the first cell of its range"
