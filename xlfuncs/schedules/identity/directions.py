"""The axis and the sign that a direction, or the name of a load, stands for."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Any

from xlfuncs.notation.numbers import normalise, squeezed
from xlfuncs.schedules.identity.spelling import label

_WAY = re.compile(r"([-+±正負]?)([XY])(?:方向|軸|-?DIR(?:ECTION)?)?(?:加力)?\(?([-+±正負]?)\)?(?:方向|加力|側)?")
ACROSS = {"X": "Y", "Y": "X"}
SIGNS = {"+": "+", "正": "+", "(+)": "+", "-": "-", "負": "-", "(-)": "-"}
"""The sign that each word stands for."""
_IN_A_CASE = {"+": "(+)", "-": "(-)", "正": "正", "負": "負"}
_CROSSING_WORDS = {
    **dict.fromkeys(
        ("桁行", "桁行き", "けた行", "長辺", "長手", "強軸", "東西", "EW", "E-W", "LONGITUDINAL", "MAJOR"), "X"
    ),
    **dict.fromkeys(
        ("張間", "張り間", "梁間", "短辺", "短手", "弱軸", "南北", "NS", "N-S", "TRANSVERSE", "MINOR"), "Y"
    ),
}
_AXIS_OF_LOAD = re.compile(r"(?<![A-Z])(?:E|W|K|DS|U|L)?([XY])(?![A-Z])")


@lru_cache(maxsize=1024)
def way_of(cell: Any) -> tuple[str, str]:
    """The axis and the sign of a direction such as X, +X or X方向負加力; two blanks for anything else."""
    found = _WAY.fullmatch(squeezed(label(cell)))
    if found is None:
        return "", ""
    return found[2], _IN_A_CASE.get(found[1] or found[3], "")


def without_way(name: str) -> tuple[str, str, str]:
    """A squeezed name with a space for its direction; then that direction's axis and sign, if it has just one."""
    ways = list(_WAY.finditer(name))
    if len(ways) != 1:
        return name, "", ""
    before, axis, after = ways[0].groups()
    return f"{name[: ways[0].start()]} {name[ways[0].end() :]}", axis, after or before


@lru_cache(maxsize=1024)
def axis_of_direction(cell: Any) -> str:
    """X, Y or "". Of words such as 桁行 and 張間 it tells only that the two cross, and not which lies along X."""
    return way_of(cell)[0] or _CROSSING_WORDS.get(squeezed(label(cell)).removesuffix("方向"), "")


def is_only_a_sign(cell: Any) -> bool:
    """Whether a direction says only which way along an axis, as 正加力 does."""
    return bool(re.fullmatch("[-+±正負](?:加力|方向|側)?|POSITIVE|NEGATIVE", squeezed(label(cell))))


@lru_cache(maxsize=1024)
def direction_key(cell: Any) -> str:
    """What is equal for one direction: its axis, or else its own name in one spelling."""
    return axis_of_direction(cell) or squeezed(label(cell))


@lru_cache(maxsize=1024)
def axis_of_load(load: str) -> str:
    """The axis that a load case acts along, as L+Ex does along X; "" if it names none, or both."""
    axes = set(_AXIS_OF_LOAD.findall(normalise(load).upper()))
    return axes.pop() if len(axes) == 1 else ""
