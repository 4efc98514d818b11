"""Single words that bear on a field wherever they stand, as 長期, 引張, 軽量 and SRC do."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Any

from xlfuncs.checks.terms import term_of
from xlfuncs.formulas.rc_allowable import LONG, SHORT
from xlfuncs.notation.numbers import normalise
from xlfuncs.notation.units import converts, factor
from xlfuncs.schedules.identity import load_of, way_of
from xlfuncs.schedules.reading.words.patterns import regex

_WORDS_OF_FIELD = {
    "axial": regex(r"引張り?(?:力|軸力)?|引き?抜き?力?|tension|tensile|uplift|T", re.IGNORECASE),
    "fc": regex(r"軽量(?:コン(?:クリート)?)? ?\(?[12一二]?種?\)?|LC[12]?|light-?weight(?: concrete)?", re.IGNORECASE),
    "shape": regex(r"(?:円|丸|八角)形?(?:柱|断面)?|round|circle|circular|octagon(?:al)?", re.IGNORECASE),
}
_SQUARE = regex(r"角[形型]?(?:鋼管)?|square|box", re.IGNORECASE)
_WITH_STEEL = regex(r"(?:SRC|CFT|CES|SC|鉄骨鉄筋コンクリート)造?柱?", re.IGNORECASE)


def is_working_load(load: str) -> bool:
    """Whether it is long- or short-term."""
    return term_of(load) in (LONG, SHORT)


def _is_another_unit(word: str) -> bool:
    """Of a force or a moment. One letter alone is more likely a type, or a yes or no."""
    return len(word) > 1 and any(converts(word, ours) and factor(word, ours) != 1 for ours in ("kN", "kN·m"))


def names_steel(cell: Any) -> bool:
    """Whether a cell says that a member has steel in it."""
    return isinstance(cell, str) and bool(_WITH_STEEL.fullmatch(normalise(cell)))


@lru_cache(maxsize=4096)
def field_told_by(word: str, is_round: bool) -> str:
    """The field that a cell bears on by itself: 長期 on the case, 引張 on the axial force, 軽量 on the concrete.

    Of shapes, only the one counts that the member is not taken to have.
    """
    if is_working_load(load_of(word)):
        return "case"
    if way_of(word)[0] and word != "x":  # that one is a tick
        return "direction"
    if _is_another_unit(word):
        return "units"
    if names_steel(word):
        return "member_type"
    patterns = _WORDS_OF_FIELD | {"shape": _SQUARE} if is_round else _WORDS_OF_FIELD
    return next((field for field, words in patterns.items() if words.fullmatch(normalise(word))), "")
