"""Floors, marks and grid positions, each reduced to one spelling."""

from __future__ import annotations

import re
from functools import lru_cache
from string import digits
from typing import Any

from xlfuncs.notation.numbers import normalise, squeezed

_ROOF = 300  # above any floor, so that 2F~RF is a range like any other
_STOREY = r"第?(?:地下|[BM])?[0-9]+|R|PH[0-9]*|PHR|屋上"
_SUFFIX = r"(?:S?FL?|階|層)"
_RANGE = r"[~〜-]"
_KANJI = "一二三四五六七八九"
_IN_KANJI = re.compile(rf"[{_KANJI}]?十[{_KANJI}]?|[{_KANJI}]")
_LIST = re.compile("[,、・]")
_EVERY_FLOOR = re.compile(r"全階|各階|共通|全階共通|ALL")
_EVERY_MARK = frozenset({"全柱", "各柱", "全部材", "全て", "すべて", "共通", "その他", "ALL", "OTHERS", "TYPICAL"})
_IN_ENGLISH = re.compile(r"(?:STORE?Y|LEVEL|FLOOR)[-_]?([0-9]+)|([0-9]+)(?:ST|ND|RD|TH)(?:STORE?Y|FLOOR|FL?)")
_ONE_FLOOR = re.compile(rf"({_STOREY}){_SUFFIX}*")
_FLOOR_RANGE = rf"({_STOREY}){_SUFFIX}*{_RANGE}({_STOREY}){_SUFFIX}*"
_FLOOR_AND_MARK = re.compile(r"(B?[0-9]+)F?-?([A-Z].*)", re.IGNORECASE)
_MARK_RANGE = r"(.*?)([0-9]{1,2})[~〜](?:\1)?([0-9]{1,2})"
FLOOR_INITIALS = digits + "B"
"""A mark that begins with its floor begins with one of these."""
FLOOR_TITLE = rf"(?:(?:{_STOREY}){_SUFFIX}*(?:{_RANGE}|[,、・]))*(?:{_STOREY}){_SUFFIX}+"
"""A pattern for floors that are known as such wherever they stand, in squeezed text: 2F, but not 2."""


def label(cell: Any) -> str:
    """A floor or mark as text: 3.0 is 3."""
    if cell is None:
        return ""
    if isinstance(cell, float):
        return str(cell).removesuffix(".0")
    return str(cell).strip()


def _in_digits(found: re.Match[str]) -> str:
    """二 is 2, 十二 is 12 and 二十 is 20."""
    tens, ten, units = found[0].rpartition("十")
    return str((10 * (_KANJI.find(tens) + 1) if ten else 0) + (_KANJI.find(units) + 1 if units else 0))


def _level(storey: str) -> int | str:
    storey = storey.removeprefix("第").replace("地下", "B")
    if storey in ("R", "屋上"):
        return _ROOF
    if storey.isdigit():
        return int(storey)
    return -int(storey[1:]) if storey.startswith("B") else storey


def _floors_within(text: str) -> range | None:
    """2, 3 and 4 of 2~4F. None of a text that is no range of numbered floors."""
    found = re.fullmatch(_FLOOR_RANGE, text)
    ends = [level for level in map(_level, found.groups()) if isinstance(level, int)] if found else []
    return range(min(ends), max(ends) + 1) if len(ends) == 2 and max(map(abs, ends)) <= _ROOF else None


@lru_cache(maxsize=4096)
def floors_of(cell: Any) -> frozenset[int | str]:
    """The floors that a cell names. 3, 3F and 3F階 are one floor, and 2~4F is three. Empty means any."""
    floors: set[int | str] = set()
    for part in _LIST.split(_IN_KANJI.sub(_in_digits, squeezed(label(cell)))):
        if not part or _EVERY_FLOOR.fullmatch(part):
            continue
        if one := _ONE_FLOOR.fullmatch(part):
            floors.add(_level(one[1]))
        elif within := _floors_within(part):
            floors.update(within)
        elif english := _IN_ENGLISH.fullmatch(part):
            floors.add(int(english[1] or english[2]))
        else:
            floors.add(re.sub(rf"{_SUFFIX}+$", "", part))
    return frozenset(floors)


def names_floors(text: str) -> bool:
    """Whether a text says by itself that it names floors, as 2F and Story2 do."""
    return bool(re.fullmatch(FLOOR_TITLE, squeezed(text)) or _IN_ENGLISH.fullmatch(squeezed(text)))


@lru_cache(maxsize=1024)
def is_every_floor(cell: Any) -> bool:
    """Whether a cell says so, as 全階 does. A blank does not."""
    return bool(_EVERY_FLOOR.fullmatch(squeezed(label(cell))))


def mark_key(cell: Any) -> str:
    """C1, c1 and C-1 are one mark."""
    if type(cell) is str and cell.isascii() and cell.isalnum():  # as nearly all are, in a list of thousands
        return cell.upper()
    return re.sub(r"(?<=[A-Z])-(?=[0-9])", "", squeezed(label(cell)))


def mark_stem(mark: str) -> str:
    """What is left of a `mark_key` when the usual slips and variants are set aside: C1 of C01, C1A, C1' and CL."""
    found = re.fullmatch(r"([0-9]*[A-Z]+?)0*([0-9]+|[IL]$)[^0-9]*", mark)
    if found is None:
        return mark
    return found[1] + (found[2] if found[2].isdigit() else "1")


def stems_meant(mark: str) -> set[str] | None:
    """The `mark_stem` of each mark that a `mark_key` may have been meant for. None if that is any, as for a range."""
    if not mark or mark in _EVERY_MARK or re.search("[~〜]", mark):
        return None
    return {mark_stem(name) for name in (mark, *re.findall("[A-Z]+[0-9]+", mark))}


def marks_of(cell: Any) -> frozenset[str]:
    """The `mark_key` of each mark that a cell lists. "C1, C2" and "C1,2" are two marks, and so is "2,3C1"."""
    whole = mark_key(cell)
    if whole.isalnum():
        return frozenset([whole])
    parts = [part for part in _LIST.split(whole) if part]
    if not parts:
        return frozenset()
    first, last = parts[0], parts[-1]
    before = first.rstrip(digits)
    after = last.lstrip(digits) if first.isdigit() else ""
    return frozenset(before + part + after if part.isdigit() else part for part in parts)


def marks_within(mark: str) -> list[str]:
    """C1, C2 and C3 of the `mark_key` C1~C3; none of a mark that is no range."""
    found = None if mark.isalnum() else re.fullmatch(_MARK_RANGE, mark)
    return [f"{found[1]}{number}" for number in range(int(found[2]), int(found[3]) + 1)] if found else []


def floor_and_mark(mark: str, floors: frozenset[int | str]) -> tuple[str, str]:
    """3 and C1 of 3C1, unless the member is known to be on other `floors` only; else "" and the mark as it is."""
    found = _FLOOR_AND_MARK.fullmatch(mark)
    if found and (not floors or floors_of(found[1]) <= floors):
        return found[1], found[2]
    return "", mark


@lru_cache(maxsize=4096)
def place_key(cell: Any) -> frozenset[str]:
    """The grid lines of a position. X1-Y2, Y2/X1, X1Y2 and 1-2 are one place. Empty means any."""
    text = re.sub("通り?芯?|軸", "-", normalise(label(cell)).upper())
    lines = [line for line in re.split(r"[-/,、・×:\s]+|(?<=[0-9'])(?=[XY][0-9])", text) if line]
    are_alike = all(map(str.isdigit, lines)) or all(map(str.isalpha, lines))
    if len(lines) == 2 and are_alike and {line[0] for line in lines if line[1:]} != {"X", "Y"}:
        return frozenset({f"X{lines[0]}", f"Y{lines[1]}"})  # only their order tells the two apart
    return frozenset(lines)
