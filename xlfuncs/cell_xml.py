"""Texts and numbers as a worksheet's XML spells them, for every writer that does not go through XlsxWriter."""

from __future__ import annotations

import math
import re
import sys
from html import escape

LONGEST_TEXT = 32_767
"""The most that a cell holds, in UTF-16 units."""
_LONGEST_SHEET_NAME = 31

_NOT_IN_XML = r"\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff"
# Each of those is spelt _xHHHH_. So is an underscore that would otherwise seem to begin such a spelling.
_NEEDS_SPELLING = re.compile(rf"[{_NOT_IN_XML}]|_(?=x[0-9A-Fa-f]{{4}}[_{_NOT_IN_XML}])")


def escaped(text: str) -> str:
    """`text` as the content of an element, from which Excel reads back the very same text."""
    return escape(_NEEDS_SPELLING.sub(lambda found: f"_x{ord(found[0]):04X}_", text), quote=False)


def text_element(tag: str, text: str) -> str:
    """An element that holds as much of `text` as a cell can, with any spaces at its ends."""
    text = _cut_to(LONGEST_TEXT, text)
    space = ' xml:space="preserve"' if text != text.strip() else ""
    return f"<{tag}{space}>{escaped(text)}</{tag}>"


def sheet_name(name: str) -> str:
    """As much of `name` as a sheet's tab holds, with a hyphen for whatever would need escaping."""
    return _cut_to(_LONGEST_SHEET_NAME, _NEEDS_SPELLING.sub("-", name))


def _cut_to(most_units: int, text: str) -> str:
    if 2 * len(text) <= most_units:
        return text
    units = 0
    for index, character in enumerate(text):
        units += 2 if ord(character) > 0xFFFF else 1
        if units > most_units:
            return text[:index]
    return text


def as_held(number: float) -> float:
    """The number that a cell holds for it. Excel has no -0 and no subnormal number: they are 0."""
    return 0.0 if abs(number) < sys.float_info.min else float(number)


def number_text(number: float) -> str:
    """The fewest digits that give back exactly what a cell holds."""
    if type(number) is float and 1e-4 <= abs(number) < 1e16:  # nearly all: Python writes these without an exponent
        return repr(number).removesuffix(".0")
    if not math.isfinite(number):
        raise ValueError(f"a cell cannot hold {number}")
    return repr(as_held(number)).removesuffix(".0").upper()
