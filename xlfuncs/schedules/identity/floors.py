"""Whether floors that are named differently may yet be one."""

from __future__ import annotations

import re
from functools import lru_cache

from xlfuncs.schedules.identity.families import Numbered, numbered
from xlfuncs.schedules.identity.spelling import BASEMENTS, ROOF

# Floors that are understood, but have no number. Each has the others that it may be.
_MAY_BE: dict[str, frozenset[int | str]] = {
    "GL": frozenset({0, 1}),
    "B": frozenset(BASEMENTS),
    "PH": frozenset({ROOF, "PH1"}),
    "PHR": frozenset({ROOF}),
    "ピット": frozenset(),
    "基礎": frozenset(),
    "BASE": frozenset({"基礎"}),
}
_PENTHOUSE = re.compile("PH[0-9]+")
_MEZZANINE = re.compile("M([0-9]+)")


def numbered_floor(floor: int | str) -> Numbered:
    """A name with a dash between two numbers, as Z1-Z3, may be a range, and so has no number."""
    if isinstance(floor, int):
        return Numbered("floor", floor)
    return Numbered() if re.search("[0-9].*[-/&].*[0-9]", floor) else numbered(floor)


@lru_cache(maxsize=4096)
def may_share_a_floor(first: frozenset[int | str], second: frozenset[int | str]) -> bool:
    """Of two results of `floors_of` that have none in common: 基準階 may be 3F, but M3 may not."""
    return any(
        _may_be_among(floor, others)
        for floors, others in ((first, second), (second, first))
        for floor in floors
        if isinstance(floor, str)
    )


def _may_be_among(name: str, others: frozenset[int | str]) -> bool:
    if name in _MAY_BE:
        return bool(_MAY_BE[name] & others)
    if _PENTHOUSE.fullmatch(name):  # its columns stand on the roof
        return ROOF in others
    if mezzanine := _MEZZANINE.fullmatch(name):
        return {int(mezzanine[1]) - 1, int(mezzanine[1])} <= others
    return not all(numbered_floor(name).excludes(numbered_floor(other)) for other in others)
