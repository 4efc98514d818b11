"""Whether a cell that was not read holds something that could change a verdict."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Any

from xlfuncs.cells import ERRORS
from xlfuncs.notation.numbers import normalise
from xlfuncs.notation.units import is_unit
from xlfuncs.schedules.reading.files.grids import UNCALCULATED
from xlfuncs.schedules.reading.words.patterns import regex

_DATE = regex(r"(?:19|20)[0-9]{2}[-/.][0-9]{1,2}[-/.][0-9]{1,2}.*|[0-9]{1,2}/[0-9]{1,2}/(?:19|20)[0-9]{2}")
_PAGE = regex(r"- ?[0-9]{1,3} ?-")
_FIGURES = regex(r"[-+±△▲約(\[<>≦≧≤≥'~ ]*\.?[0-9][-+0-9.,/~()\[\] *]*(?:[eE][-+]?[0-9]+)?(.*)")
_FORCE = regex(
    r"[0-9] ?(?:kN|tf|kgf|ton|kips?|MN)(?! ?/ ?m)"
    r"|(?:\b(?!(?:no|page|ver|qty)\b)[NMQVP][a-z]{0,3}|軸力|せん断力?|モーメント) ?[=:] ?[-+±△▲]?[0-9]",
    re.IGNORECASE | re.ASCII,
)
_NOTATION = regex(r"[0-9]-[A-Z]{1,3}[0-9]|@ ?[0-9]|[0-9] ?[x×*] ?[0-9]|^(?:L?FC|SD|D)[0-9]+$", re.IGNORECASE)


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


def is_date(text: str) -> bool:
    return bool(_DATE.fullmatch(normalise(text)))


def is_notation(cell: Any) -> bool:
    """Bars, hoops, a size or a grade."""
    return isinstance(cell, str) and bool(_NOTATION.search(normalise(cell)))


def states_force(cell: Any) -> bool:
    """Whether a text gives a force in words, as "Q = 1600" and "柱脚 900 kN" do."""
    return isinstance(cell, str) and bool(_FORCE.search(normalise(cell)))


@lru_cache(maxsize=4096)
def _text_holds_quantity(text: str) -> bool:
    return is_number(text) or states_force(text) or is_notation(text)
