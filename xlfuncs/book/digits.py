"""Numbers with the digits that an engineer would write."""

from __future__ import annotations

import math
from functools import lru_cache

from xlfuncs.cells import show_number

DIGITS = 4


@lru_cache(maxsize=4096)
def figure(value: float, digits: int = DIGITS) -> str:
    """Four significant digits, with a decimal kept in the thousands, where forces lie. A short number stays whole."""
    if 1000 <= abs(value) < 10_000:
        digits = max(digits, 5)
    if abs(value) >= 1e7:
        return f"{value:.{digits - 1}e}"
    in_full = show_number(value, 12)
    if len(in_full.replace(".", "").strip("-0")) <= 5:
        return in_full
    return show_number(value, digits)


def ratio_figure(ratio: float | None) -> str:
    """Two decimals, as in the results of `check`, but a ratio over 1 never reads 1.00."""
    if ratio is None or math.isnan(ratio):
        return "–"
    if ratio > 999:
        return ">999"
    return f"{max(ratio, 1.01) if ratio > 1 else ratio:.2f}"
