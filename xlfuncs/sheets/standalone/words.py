"""The text that a standalone workbook understands. A formula cannot parse, so the parsers' answers are tabulated."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from xlfuncs.cells import column_letters
from xlfuncs.core import Choice, Number, Record
from xlfuncs.notation.bars import BAR_NAMES, HOOP_NAMES
from xlfuncs.notation.grades import HOOP_GRADES, REBAR_GRADES, STEEL_GRADES
from xlfuncs.schedules.reading.files import own_sheets
from xlfuncs.sheets.fast_xlsx import HEAD, Book
from xlfuncs.sheets.styles import leave_unprinted
from xlfuncs.text import Text, UserError

SHEET = own_sheets.WORDS
_ABOUT = Text(
    "The text that an input may hold, and what it stands for. Case and spaces at the ends do not matter.",
    "入力に使える表記とその値です。大文字・小文字の別と前後の空白は問いません。",
)
_FIRST_ROW = 4

_BARS = (*BAR_NAMES, *HOOP_NAMES, "D6", "S10", "S13", "S16", "T10", "T13", "T16", "R9", "R13")
_HIGH_STRENGTH = ("USD590", "USD685", "KH685", "SHD685", "SPR685", "KH785", "KSS785", "KW785", "MK785", "SPR785")
_OTHER_STEEL = ("SM400", "SM400A", "SM400B", "SN400", "SN400A", "SN400C", "SM490", "SM490B", "SN490", "SN490C")
_COUNTED = [f"{count}{dash}{bar}" for dash in ("-", "") for bar in BAR_NAMES for count in range(2, 25)]
_MANY = [f"{count}{dash}{bar}" for dash in ("-", "") for bar in BAR_NAMES for count in range(26, 42, 2)]
_TWO_LAYERS = [
    f"{outer}/{inner}-D{size}"
    for size in (19, 22, 25, 29, 32, 35, 38, 41)
    for outer in range(3, 11)
    for inner in range(2, outer + 1)
]
_CONCRETE = [f"Fc{strength}" for strength in range(12, 151)]
_REBAR = (*REBAR_GRADES, *HOOP_GRADES, "SD295A", "SD295B", "SR235", *_HIGH_STRENGTH, "SBPD1275", "SBPD1275/1420")
_STEEL = (*STEEL_GRADES, *_OTHER_STEEL)

# By the example that an argument's help gives. Notation that holds several inputs, as H-400x125x9x12 does, has none.
_WORDS: dict[str, Iterable[str]] = {
    "Fc24": _CONCRETE,
    "SD345": _REBAR,
    "SD295": _REBAR,
    "SN490": _STEEL,
    "D25": _BARS,
    "D13": _BARS,
    "2-D13": [f"{legs}-{bar}" for bar in HOOP_NAMES for legs in range(2, 9)],
    "4-D19": _COUNTED,
    "16-D29": [*_COUNTED, *_MANY],
    "6-D22, 7/2-D35": [*_COUNTED, *_TWO_LAYERS],
    "1/50": [f"1/{number}" for number in (*range(10, 201), 250, 300, 400, 500)],
}
FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}
_FEW = 60  # so many words are listed in full-width letters too


def trimmed(text: str) -> str:
    """What TRIM makes of a cell, once its full-width spaces are plain ones."""
    return " ".join(filter(None, text.replace("\u3000", " ").split(" ")))


def key(text: str) -> str:
    """The spelling by which a cell is looked up."""
    return trimmed(text).upper()


def goes_by_case(kind: Number) -> bool:
    """Whether two options differ only as d and D do, which no lookup can tell apart."""
    return isinstance(kind, Choice) and len(set(map(key, kind.names))) < len(kind.names)


def fields(value: Any) -> tuple[Any, ...]:
    """The numbers of an argument's value: several for a record, otherwise one."""
    return tuple(value) if isinstance(value, tuple) else (value,)


def usual_words(kind: Number) -> list[str]:
    if isinstance(kind, Choice):
        words = [spelling for spellings in kind.options for spelling in spellings]
    else:
        words = list(_WORDS.get(kind.accepts, ()))
    if len(words) <= _FEW and not goes_by_case(kind):
        words += [word.translate(FULL_WIDTH) for word in words]
    return words


def _rows(kind: Number, words: Iterable[str]) -> dict[str, tuple[float, ...]]:
    """The numbers of each word that can be read, by its key."""
    rows = {}
    for word in words:
        with suppress(UserError):
            rows[key(word)] = tuple(map(float, fields(kind.read(word))))
    return rows


@cache
def _usual_rows(kind: Number) -> dict[str, tuple[float, ...]]:
    return _rows(kind, usual_words(kind))


class Table(NamedTuple):
    """Words, and the numbers that each stands for, from the column `left` of the sheet."""

    sheet: str
    left: int
    title: str
    heads: tuple[str, ...]
    rows: dict[str, tuple[float, ...]]

    def range(self, column: int) -> str:
        """Column 0 holds the words."""
        letters = column_letters(self.left + column)
        return f"'{self.sheet}'!${letters}${_FIRST_ROW}:${letters}${_FIRST_ROW + len(self.rows) - 1}"

    def numbers(self, field: int) -> np.ndarray:
        return np.array([row[field] for row in self.rows.values()])


class Words:
    """The tables of one workbook. Arguments that read the same words alike share a table."""

    def __init__(self, lang: str) -> None:
        self.lang = lang
        self.tables: list[Table] = []

    def table(self, kind: Number, more: Iterable[str] = ()) -> Table | None:
        """The table for an argument, holding the usual words and `more`. None if it has no use for one."""
        if goes_by_case(kind):
            return None
        rows = _usual_rows(kind) | _rows(kind, more)
        heads = kind.from_number(np.float64(1))._fields if isinstance(kind, Record) else (kind.unit,)
        return self.add(kind.label, heads, rows) if rows else None

    def add(self, title: Text, heads: tuple[str, ...], rows: dict[str, tuple[float, ...]]) -> Table:
        for table in self.tables:
            if table.rows == rows:
                return table
        left = sum(len(table.heads) + 2 for table in self.tables)
        self.tables.append(Table(SHEET.to(self.lang), left, title.to(self.lang), heads, rows))
        return self.tables[-1]

    def write(self, book: Book) -> None:
        sheet = book.add_sheet(SHEET.to(self.lang))
        sheet.write(0, 0, _ABOUT.to(self.lang))
        head = book.style(**HEAD)
        sheet.set_row(_FIRST_ROW - 2, 48)
        for table in self.tables:
            sheet.set_column(table.left, table.left, 22)
            sheet.write_row(_FIRST_ROW - 2, table.left, (table.title, *table.heads), head)
            for row, (word, numbers) in enumerate(table.rows.items(), _FIRST_ROW - 1):
                sheet.write_row(row, table.left, (word, *numbers))
        sheet.freeze_panes(_FIRST_ROW - 1, 0)
        leave_unprinted(sheet)
        sheet.protect()
