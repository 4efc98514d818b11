"""Text with mathematics in it, as the Typst source takes it. A string is always printed as it stands."""

from __future__ import annotations

from typing import TypeAlias

from xlfuncs.book.digits import figure
from xlfuncs.book.maths import number
from xlfuncs.book.symbols import symbol
from xlfuncs.text import Text

Maths: TypeAlias = dict[str, str]
Rich: TypeAlias = str | Maths | list["Rich"]

COMMA, SEMICOLON, COLON = Text(", ", "、"), Text("; ", "、"), Text(": ", "：")


def maths(source: str) -> Maths:
    """`source` is run by Typst, so it is made only of the formulas' own symbols and of numbers."""
    return {"maths": source}


def named(name: str) -> Rich:
    """A symbol by itself."""
    return maths(symbol(name)) if name else ""


def amount(text: str, unit: str = "") -> Rich:
    """A number as printed, and its unit."""
    shown = maths(number(text).source) if "e" in text else text.replace("-", "−")
    return [shown, f"\u00a0{unit}"] if unit else shown


def stated(name: str, value: float, unit: str = "") -> Rich:
    """Such as "b = 700 mm"."""
    return [named(name), "\u00a0=\u00a0", amount(figure(value), unit)]


def listed(items: list[Rich], separator: str) -> Rich:
    pieces: list[Rich] = []
    for item in items:
        pieces += [separator, item] if pieces else [item]
    return pieces
