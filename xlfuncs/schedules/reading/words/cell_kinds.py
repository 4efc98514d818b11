"""What a cell looks like by itself, where no head says what it is, and whether it could change a verdict."""

from __future__ import annotations

import re
from enum import Enum, auto
from functools import lru_cache
from typing import Any

from xlfuncs.cells import ERRORS
from xlfuncs.notation.numbers import normalise, squeezed
from xlfuncs.notation.units import is_unit
from xlfuncs.schedules.identity import FLOOR_TITLE, label
from xlfuncs.schedules.reading.files.grids import UNCALCULATED
from xlfuncs.schedules.reading.words.patterns import regex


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

FIGURE = regex(r"[0-9]*\.?[0-9]+")
"""A number without a sign, a comma or a unit."""

_DATE = regex(r"(?:19|20)[0-9]{2}[-/.][0-9]{1,2}[-/.][0-9]{1,2}.*|[0-9]{1,2}/[0-9]{1,2}/(?:19|20)[0-9]{2}")
_PAGE = regex(r"- ?[0-9]{1,3} ?-")
_FIGURES = regex(r"[-+±△▲約(\[<>≦≧≤≥'~ ]*\.?[0-9][-+0-9.,/~()\[\] *]*(?:[eE][-+]?[0-9]+)?(.*)")
_FORCE = regex(
    r"[0-9] ?(?:kN|tf|kgf|ton|kips?|MN)(?! ?/ ?m)"
    r"|(?:\b(?!(?:no|page|ver|qty)\b)[NMQVP][a-z]{0,3}|軸力|せん断力?|モーメント) ?[=:] ?[-+±△▲]?[0-9]",
    re.IGNORECASE | re.ASCII,
)
_NOTATION = regex(r"[0-9]-[A-Z]{1,3}[0-9]|@ ?[0-9]|[0-9] ?[x×*] ?[0-9]|^(?:L?FC|SD|D)[0-9]+$", re.IGNORECASE)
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
    if is_number(cell) or _is_notation(cell):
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


def holds_quantity(cell: Any) -> bool:
    """A number, a force, bars, a size or a grade; or an error, which may hide any of them."""
    if isinstance(cell, str):
        return _text_holds_quantity(cell)
    return isinstance(cell, int | float) and not isinstance(cell, bool)


def is_number(cell: Any) -> bool:
    """A quantity that does not say what it is."""
    if not isinstance(cell, str):
        return holds_quantity(cell)
    text = normalise(cell)
    figures = _FIGURES.fullmatch(text)
    if figures and not _DATE.fullmatch(text) and not _PAGE.fullmatch(text):
        return figures[1] in ("", "C") or is_unit(figures[1])
    return cell in ERRORS or cell == UNCALCULATED


def plain_number(cell: Any) -> float | None:
    """That of a cell which holds only a FIGURE."""
    return float(label(cell)) if FIGURE.fullmatch(label(cell)) else None


def is_date(text: str) -> bool:
    return bool(_DATE.fullmatch(normalise(text)))


def _is_notation(text: str) -> bool:
    """Bars, hoops, a size or a grade."""
    return bool(_NOTATION.search(normalise(text)))


def states_force(cell: Any) -> bool:
    """Whether a text gives a force in words, as "Q = 1600" and "柱脚 900 kN" do."""
    return isinstance(cell, str) and bool(_FORCE.search(normalise(cell)))


@lru_cache(maxsize=4096)
def _text_holds_quantity(text: str) -> bool:
    return is_number(text) or states_force(text) or _is_notation(text)
