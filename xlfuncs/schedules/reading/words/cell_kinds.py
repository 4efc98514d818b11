"""What a cell looks like by itself, where no head says what it is."""

from __future__ import annotations

import re
from enum import Enum, auto
from functools import lru_cache
from typing import Any

from xlfuncs.notation.numbers import normalise, squeezed
from xlfuncs.schedules.identity import FLOOR_TITLE
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.quantities import holds_quantity, is_date, is_notation, is_number


class CellKind(Enum):
    COLUMN_MARK = auto()
    OTHER_MARK = auto()
    SIZE = auto()
    BARS = auto()
    HOOPS = auto()
    QUANTITY = auto()  # any other
    DATE = auto()
    WORDS = auto()


MARKS = frozenset({CellKind.COLUMN_MARK, CellKind.OTHER_MARK})
OF_A_SECTION = frozenset({CellKind.SIZE, CellKind.BARS, CellKind.HOOPS})
QUANTITIES = OF_A_SECTION | {CellKind.QUANTITY}

_MARK = regex(rf"(?:{FLOOR_TITLE}|B?[0-9]*)[-_]?(?P<letters>[A-Z]{{1,3}}|柱)[-_.]?[0-9]+[A-Z']?(?:[-,、・/~(].*)?")
_PLAIN_MARK = regex("[AC-Z][0-9]+")
_COLUMN_LETTERS = regex("[A-Z]*C|C[XY]|COL|柱")
_OTHER_LETTERS = regex("[A-Z]*[GBW][XY]?|[GW][A-Z]*|[CF]?S|F")
_GRID_LETTERS = ("X", "Y")
_SIZE = regex(r"(?<![0-9.])[12]?[0-9]{3}[X×*][12]?[0-9]{3}(?![0-9])|^[ΦФØ⌀○◯□]-?[12]?[0-9]{3}$|^[12]?[0-9]{3}[ΦФØ⌀角]$")
_BARS = regex(r"[0-9]-[A-Z]{1,3}[0-9]{2}|^[0-9]{1,2}[DHTYΦ#][0-9]{1,2}$")
_PROSE = regex(r"[ぁ-ん]|→|⇒|->| was |(?:[A-Za-z]{2,} +){2}")
_WORD = regex(r"[0-9A-ZΦ□@×*+.'#-]+")


@lru_cache(maxsize=4096, typed=True)
def kind_of(cell: Any) -> CellKind:
    if not isinstance(cell, str):
        return CellKind.QUANTITY if holds_quantity(cell) else CellKind.WORDS
    if cell.replace(".", "", 1).isdecimal():  # as most cells of a long CSV are
        return CellKind.QUANTITY
    if is_date(cell):
        return CellKind.DATE
    if is_prose(cell):
        return CellKind.WORDS
    text = squeezed(cell)
    if re.search("@[0-9]", text):
        return CellKind.HOOPS
    if _SIZE.search(text):
        return CellKind.SIZE
    mark = None if re.fullmatch(FLOOR_TITLE, text) else _MARK.fullmatch(text)
    if mark and _COLUMN_LETTERS.fullmatch(mark["letters"]) and not re.fullmatch("L?FC[0-9]+", text):
        return CellKind.COLUMN_MARK
    if _BARS.search(text):
        return CellKind.BARS
    if is_number(cell) or is_notation(cell):
        return CellKind.QUANTITY
    return CellKind.OTHER_MARK if mark and mark["letters"] not in _GRID_LETTERS else CellKind.WORDS


def is_plain_mark(text: str) -> bool:
    """As C1 is, with no floor before it and no word after. B1 may be a floor."""
    return bool(_PLAIN_MARK.fullmatch(text))


def is_mark_of_other_member(cell: Any) -> bool:
    """As G1, FB2, EW18 and S1 are: those of beams, walls, slabs and footings."""
    mark = _MARK.fullmatch(squeezed(cell)) if isinstance(cell, str) else None
    return bool(mark and _OTHER_LETTERS.fullmatch(mark["letters"]))


def is_prose(text: str) -> bool:
    return bool(_PROSE.search(normalise(text)))


def words_of(text: str) -> list[str]:
    """The marks, sizes, bars and other Latin words of a text, as they would stand in cells of their own."""
    return _WORD.findall(re.sub(r"(?<=[0-9]) ?([X×*@]) ?(?=[0-9])", r"\1", normalise(text).upper()))
