"""What a list of RC columns may state a second time, and how near to the inputs it must come.

Each function takes the cell and the row's values. It returns what the inputs give if that differs, and else nothing.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from xlfuncs.checks.listing import Restatement, Values, parsed
from xlfuncs.formulas.rc_flexure import BLOCK_STRESS
from xlfuncs.formulas.rc_shear import PW_CAP
from xlfuncs.notation.bars import parse_bars
from xlfuncs.notation.numbers import normalise, parse_number

_NEARNESS = 0.01  # tables of bar areas differ by this much
_DT_MARGIN = 35  # mm that dt may exceed what the cover gives: a list may round up, or give the legal least cover
_FIGURE = re.compile(r"[-+(\[△▲約]*([0-9]*\.?[0-9]+)")


class Figures(NamedTuple):
    """Of a section, in mm. Where a figure has several usual readings, ours comes first."""

    area: float
    bar_area: float
    bar_counts: Sequence[int]
    hoop_ratios: Sequence[float]


def restatements(
    figures: Callable[[Values], Figures], sizes: Sequence[str], bars: Sequence[str], legs: Sequence[str] = ()
) -> Mapping[str, Restatement]:
    """For a type whose `figures` come from these inputs, beside its bar, hoop and spacing."""
    every = (*sizes, *bars, *legs, "bar", "hoop", "spacing")
    return {
        "total_bars": Restatement(partial(_total, figures), every, shown=bars),
        "pg": Restatement(partial(_pg, figures), every, shown=bars),
        "pw": Restatement(partial(_pw, figures), every, shown=("hoop",)),
        "axial_ratio": Restatement(partial(_axial_ratio, figures), (*every, "axial", "fc", "fy"), shown=("axial",)),
        "cover": Restatement(_cover, ("dt", "bar", "hoop"), shown=("dt",)),
    }


def _is_near(cell: Any, values: Sequence[float], scales: Sequence[float], least_decimals: int) -> bool:
    """Whether a cell, times one of `scales`, is one of `values` rounded, or cut off after two decimals or more.

    A number does not show its last zeros, so it has `least_decimals` at least. A cell with no figure says nothing.
    """
    figure = _FIGURE.match(f"{cell:.6f}" if isinstance(cell, float | int) else normalise(str(cell)))
    if not figure:
        return True
    for scale in scales:
        listed = float(figure[1]) * scale
        decimals = max(len(f"{listed:.6f}".partition(".")[2].rstrip("0")), least_decimals)
        rounding = 10**-decimals if decimals > 1 else 0.5 * 10**-decimals
        if any(abs(listed - value) <= max(rounding, _NEARNESS * value) for value in values):
            return True
    return False


def _in_per_cent(cell: Any, ratios: Sequence[float]) -> str:
    percents = [100 * ratio for ratio in ratios]
    return "" if _is_near(cell, percents, scales=(1, 100), least_decimals=1) else f"{percents[0]:.2f}%"


def _pg(figures: Callable[[Values], Figures], cell: Any, values: Values) -> str:
    section = figures(values)
    counted = section.bar_counts[0]
    return _in_per_cent(cell, [section.bar_area * count / counted / section.area for count in section.bar_counts])


def _pw(figures: Callable[[Values], Figures], cell: Any, values: Values) -> str:
    """Some lists stop at the most that counts in shear."""
    ratios = figures(values).hoop_ratios
    return _in_per_cent(cell, [*ratios, min(ratios[0], PW_CAP)])


def _axial_ratio(figures: Callable[[Values], Figures], cell: Any, values: Values) -> str:
    """Over the concrete's strength, with or without 0.85 and the bars; in tension, over that of the bars too."""
    section = figures(values)
    concrete, steel = section.area * values["fc"], section.bar_area * values["fy"]
    net = concrete * (1 - section.bar_area / section.area)
    strengths = [concrete, BLOCK_STRESS * concrete, concrete + steel, BLOCK_STRESS * net + steel]
    strengths += [steel] if values["axial"] < 0 else []
    ratios = [abs(values["axial"]) * 1000 / strength for strength in strengths]
    return "" if _is_near(cell, ratios, scales=(1, 0.01), least_decimals=2) else f"{ratios[0]:.2f}"


def _total(figures: Callable[[Values], Figures], cell: Any, values: Values) -> str:
    """A plain count, or bars of the same count and area. In 16-D25+4-D25 the last may be core bars, which add."""
    if not re.search("[0-9]", normalise(str(cell))):
        return ""
    section = figures(values)
    mean_area = section.bar_area / section.bar_counts[0]
    ours = f"{section.bar_counts[0]} ({section.bar_area:,.0f} mm²)"
    if (bars := parsed(parse_bars, cell)) is None:
        count = parsed(parse_number, normalise(cell).removesuffix("本")) if isinstance(cell, str) else cell
        is_one_size = isinstance(cell, str) and parsed(parse_bars, f"1-{cell}")
        agrees = is_one_size.largest.diameter == values["bar"].diameter if is_one_size else count in section.bar_counts
        return "" if agrees else ours
    groups = [group for layer in bars.layers for group in layer]
    for counted in filter(None, (groups, groups[:-1])):
        count, area = sum(number for number, _ in counted), sum(number * bar.area for number, bar in counted)
        if count in section.bar_counts and abs(area / count / mean_area - 1) <= _NEARNESS:
            return ""
    return ours


def _cover(cell: Any, values: Values) -> str:
    """A list may measure it to the main bars, or round dt down, which comes to a hoop's diameter at most."""
    covers = [parsed(partial(parse_number, unit="mm"), part) for part in str(cell).split("/")]
    ours = values["dt"] - values["hoop"].diameter - values["bar"].diameter / 2
    most = ours + values["hoop"].diameter + 1
    agrees = None in covers or any(ours - _DT_MARGIN <= cover <= most for cover in covers)
    return "" if agrees else f"{ours:.0f} mm"
