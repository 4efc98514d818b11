"""Positions on the grid, each reduced to one spelling, and whether two are one."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Hashable, Sequence
from functools import lru_cache
from itertools import product
from math import prod
from typing import Any

from xlfuncs.notation.numbers import normalise
from xlfuncs.schedules.identity.families import Numbered, may_be_several, numbered
from xlfuncs.schedules.identity.likeness import DIFFERENT, MAYBE, SAME, Likeness
from xlfuncs.schedules.identity.spelling import with_plain_primes

_MOST_POINTS = 400  # in one range
_BETWEEN_LINES = re.compile(r"[-/,、・×:\s]+|(?<=[0-9'])(?=[XY][0-9])")
_RANGE = re.compile(r"([A-Z]*)([0-9]{1,3})~\1?([0-9]{1,3})")
_RANGE_OF_LETTERS = re.compile(r"([XY]?)([A-Z])~\1?([A-Z])")
_NUMBERED_LINE = re.compile(r"([A-Z]*)([0-9]+)([A-Z]?'*)")
_LETTERED_LINE = re.compile(r"([XY]?)([A-Zぁ-ヿ])('*)")
_BOTH_LINES = re.compile(r"([A-W])([0-9]+)|([0-9]+)([A-W])")
_IN_PLAN = {
    **dict.fromkeys(("隅柱", "隅", "角柱", "CORNER"), "corner"),
    **dict.fromkeys(("側柱", "EDGE"), "edge"),
    **dict.fromkeys(("中柱", "内柱", "INTERIOR"), "interior"),
}


@lru_cache(maxsize=4096)
def place_key(cell: Any) -> frozenset[str]:
    """The points that a position names, each as its grid lines with spaces between. Empty means any.

    X1-Y2, Y2/X1, X1Y2 and 1-2 are one point. "X1-Y1, X2-Y1" and X1~X2-Y1 are two.
    """
    text = re.sub("通り?芯?|軸", "-", normalise(with_plain_primes(cell)).upper())
    text = re.sub(r"[-\s]*(?:[~〜]|から)\s*", "~", text)
    listed = [_lines(part) for part in re.split(r"[,、・;\n]", text)]
    if any(len(lines) != 2 for lines in listed) or may_be_several(text.replace("~", "")):
        listed = [_lines(text)]
    return frozenset(point for lines in listed if lines for point in _points(lines))


def _lines(text: str) -> list[str]:
    return [line for line in _BETWEEN_LINES.split(text) if line]


def _points(lines: Sequence[str]) -> list[str]:
    spans = list(map(_lines_within, lines))
    if len(lines) > 2 or prod(map(len, spans)) > _MOST_POINTS:
        return [_point(lines)]
    return list(map(_point, product(*spans)))


def _lines_within(line: str) -> list[str]:
    """X1, X2 and X3 of X1~X3; of anything else, itself."""
    if found := _RANGE.fullmatch(line):
        return [f"{found[1]}{number}" for number in range(int(found[2]), int(found[3]) + 1)] or [line]
    if found := _RANGE_OF_LETTERS.fullmatch(line):
        return [found[1] + chr(code) for code in range(ord(found[2]), ord(found[3]) + 1)] or [line]
    return [line]


def _point(lines: Sequence[str]) -> str:
    are_numbers = all(map(str.isdigit, lines))
    are_alike = are_numbers or all(map(str.isalpha, lines))
    if len(lines) == 2 and are_alike and {line[0] for line in lines if line[1:]} != {"X", "Y"}:
        return f"X{lines[0]} Y{lines[1]}"  # only their order tells the two apart
    return "-".join(lines) if are_numbers else " ".join(sorted(set(lines)))


def _numbered_line(line: str, is_exact: bool) -> Numbered:
    if found := _NUMBERED_LINE.fullmatch(line):
        return Numbered((found[1], "number"), (int(found[2]), found[3] if is_exact else ""))
    if found := _LETTERED_LINE.fullmatch(line):
        return Numbered((found[1], "letter"), (found[2], found[3] if is_exact else ""))
    return Numbered("in plan", _IN_PLAN[line]) if line in _IN_PLAN else numbered(line)


@lru_cache(maxsize=2**14)
def _coordinates(point: str, is_exact: bool) -> dict[Hashable, Hashable]:
    """Its number in each family of lines of which it names just one. Unless `is_exact`, X1A and X1' count as X1."""
    both = _BOTH_LINES.fullmatch(point)
    names = filter(None, both.groups()) if both else point.split()
    lines = [_numbered_line(line, is_exact) for line in names if not may_be_several(point)]
    if len(lines) > 2 and any(map(str.isdigit, point.split())) and re.search("[A-Z][0-9]", point):
        return {}  # the 2 of X1,2-Y1 may be another line of either family
    counts = Counter(line.family for line in lines)
    return {family: number for family, number in lines if family and counts[family] == 1}


@lru_cache(maxsize=2**14)
def numbered_place(place: frozenset[str]) -> Numbered:
    """Only a single point has a number."""
    coordinates = _coordinates(min(place), True) if len(place) == 1 else None
    return Numbered(frozenset(coordinates), frozenset(coordinates.items())) if coordinates else Numbered()


def likeness_of_places(first: frozenset[str], second: frozenset[str]) -> Likeness:
    """Two points differ if they are on different lines of one family. A range may hold lines such as X1A."""
    if not first or not second or first & second:
        return SAME
    is_exact = len(first) == len(second) == 1
    points = ([_coordinates(point, is_exact) for point in place] for place in (first, second))
    may_meet = (all(one[family] == other[family] for family in one.keys() & other) for one, other in product(*points))
    return MAYBE if any(may_meet) else DIFFERENT
