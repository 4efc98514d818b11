"""A long sheet, less the rows that are copies of others. They can break no rule that those do not.

A row is a copy if filling an earlier row down gives its very text, but for the values that it stores. The earlier row
and its last copy stay whole, so a rule that is broken further down, as a range ends or a formula grows, is still seen.
The copies in between keep their `<row>`, and each stored value that is new to the sheet.
"""

import re
from functools import cached_property
from itertools import count
from typing import NamedTuple

from tests.excel_rules.syntax import with_moving_rows

_ROW = re.compile(rb'(<row r="([0-9]+)"[^>]*(?<!/)>)(.*)', re.DOTALL)
_CELL_WITH_VALUE = re.compile(
    rb'(<c r="[^"]++"(?: s="[0-9]++")?+)( t="[a-z]++"|)(>(?:<f[^>]*+>(?:[^<]*+</f>)?+)?+)(<v[^>]*+>[^<]*+</v>)'
)
_ADDRESS_OR_FORMULA = re.compile(r'(<c r="[A-Z]+)([0-9]+)|(<f(?: [^>]*[^/])?>)([^<]*)')
_MARK = "\ud800"  # no text that was decoded holds it


class Abridged(NamedTuple):
    """`last_copies` has the number of the last copy of each row that has any."""

    xml: bytes
    last_copies: dict


def _marked(row):
    return f"{_MARK}{row}{_MARK}"


def _with_rows_marked(found):
    cell, row, tag, formula = found.groups()
    return cell + _marked(row) if cell else tag + with_moving_rows(formula, _marked)


class _Original:
    """A row that later ones may be copies of. `bare` is its cells without their stored values."""

    def __init__(self, number, bare):
        self.number, self.bare = number, bare

    @cached_property
    def _parts(self):
        """Its text, in turn with each number of a row that moves when it is filled down."""
        return _ADDRESS_OR_FORMULA.sub(_with_rows_marked, self.bare.decode()).split(_MARK)

    def filled_down_to(self, number):
        parts, rows = self._parts.copy(), self._parts[1::2]
        moved = {row: str(int(row) + number - self.number) for row in set(rows)}
        parts[1::2] = map(moved.get, rows)
        return "".join(parts).encode()


def abridged(sheet):
    """From the XML of a worksheet."""
    before, opening, rest = sheet.partition(b"<sheetData>")
    rows = rest.split(b"</row>")
    short, last_copies, last_places = {}, {}, {}
    originals, values = {}, set()
    for place, row in enumerate(rows[:-1]):
        if not (found := _ROW.fullmatch(row)):
            continue
        start, number, parts = found[1], int(found[2]), _CELL_WITH_VALUE.split(found[3])
        addresses, stored = parts[1::5], list(zip(parts[2::5], parts[4::5], strict=True))
        parts[2::5], parts[4::5] = [b""] * len(stored), [b"<v/>"] * len(stored)
        bare = b"".join(parts)
        likeness = bare.translate(None, b"0123456789")
        new_values = set(stored) - values
        values |= new_values
        original = originals.get(likeness)
        if original and original.filled_down_to(number) == bare:
            new = sorted(map(dict(zip(stored, count())).get, new_values))
            short[place] = start + b"".join(b"%s%s>%s</c>" % (addresses[at], *stored[at]) for at in new)
            last_copies[original.number], last_places[original] = number, place
        else:
            originals[likeness] = _Original(number, bare)
    for place in short.keys() - last_places.values():
        rows[place] = short[place]
    return Abridged(before + opening + b"</row>".join(rows), last_copies)
