"""Floors and marks, each reduced to one spelling."""

from __future__ import annotations

import re
from functools import lru_cache
from math import ceil
from string import digits
from typing import Any

from xlfuncs.notation.numbers import squeezed
from xlfuncs.schedules.identity.blocks import block_and_mark

ROOF = 300  # above any floor, so that 2F~RF is a range like any other
BASEMENTS = range(-9, 0)
_STOREY = r"第?(?:地下|[BM])?[0-9]+|R|PH[0-9]*|PHR|屋上"
_SUFFIX = r"(?:S?FL?|階|層)"
_RANGE = r"[~〜-]"
_KANJI = "一二三四五六七八九"
_IN_KANJI = re.compile(rf"[{_KANJI}]?十[{_KANJI}]?|[{_KANJI}]")
_LIST = re.compile("[,、・]")
_EVERY_FLOOR = re.compile(r"全階|各階|共通|全階共通|ALL")
EVERY_MARK = frozenset({"全柱", "各柱", "全部材", "全て", "すべて", "共通", "その他", "ALL", "OTHERS", "TYPICAL"})
_IN_ENGLISH = re.compile(r"(?:STORE?Y|LEVEL|FLOOR)[-_]?([0-9]+)|([0-9]+)(?:ST|ND|RD|TH)(?:STORE?Y|FLOOR|FL?)")
_ONE_FLOOR = re.compile(rf"({_STOREY}){_SUFFIX}*")
_FLOOR_RANGE = rf"({_STOREY}){_SUFFIX}*{_RANGE}({_STOREY}){_SUFFIX}*"
_FLOOR_NAMES = {
    **dict.fromkeys(("ROOF", "屋根"), "R"),
    **dict.fromkeys(("G", "GF", "GFL", "GROUND", "GROUNDFLOOR"), "GL"),
    **dict.fromkeys(("地下", "地下階", "地階", "BASEMENT"), "B"),
    "PIT": "ピット",
    "FOUNDATION": "基礎",
}
# Other ways to write floors, each with its usual spelling. They are applied in this order.
_RESPELLINGS = (
    ("(?<=[0-9])(?:ST|ND|RD|TH)(?:STORE?Y|FLOORS?)?", "F"),
    ("塔屋|搭屋|ペントハウス|PENTHOUSE", "PH"),
    ("PH屋[上根]", "PHR"),
    ("^中(?=[0-9])", "M"),
    ("(?<=[0-9R])SL", "F"),
    ("(?:から|(?<![A-Z]{2})TO(?=[0-9BLR]))(.+?)(?:まで)?$", r"~\1"),
    ("(?:^|(?<=[-~〜]))(?:地上|STORE?Y|LEVELS?|FLOORS?|LV?L?)(?=[0-9])", ""),
    ("以上(.+)以下$", r"~\1"),
    ("(?:以上|ANDABOVE|ANDUP|[~〜])$", "~R"),
    ("^(.+)(?:以下|ANDBELOW)$", rf"B{-BASEMENTS[0]}~\1"),
)
_ALSO_A_LIST = re.compile("[/&]|及び|および|と")
_FLOOR_AND_MARK = re.compile(r"(B?[0-9]+(?:F?[~〜]B?[0-9]+)?)(?:F|階)?[-_]?([A-Z].*)", re.IGNORECASE)
_ODD_FLOOR_AND_MARK = re.compile(r"(PH[0-9]*|M[0-9]+)(?:F|階)?[-_]?([A-Z]+[0-9].*)", re.IGNORECASE)
_PENTHOUSE = re.compile("PH([1-9]?)")
_MEZZANINE = re.compile("M([1-9][0-9]?)")
_MARK_RANGE = r"(.*?)([0-9]{1,2})(?:(?:[~〜]|から)\1?|-(?=[A-Z])\1)([0-9]{1,2})"
_ON_A_RANGE_OF_FLOORS = re.compile(r"^(B?[0-9]+)F?([A-Z]+[0-9]+[A-Z]*)[~〜](B?[0-9]+)F?\2$")
_ONE_MARK = re.compile("[0-9]*(?P<letters>[A-Z]+)[0-9]+[A-Z]*'*")
_LETTERS_NUMBER_SUFFIX = re.compile("([0-9]*[A-Z]+)([0-9]+)([A-Z]?)")
_PRIMES = str.maketrans(dict.fromkeys("’‘′´`", "'") | dict.fromkeys('”“″"', "''"))
FLOOR_INITIALS = digits + "BMP["
"""A mark that holds its floor, perhaps after its block, begins with one of these."""
FLOOR_TITLE = rf"(?:(?:{_STOREY}){_SUFFIX}*(?:{_RANGE}|[,、・]))*(?:{_STOREY}){_SUFFIX}+"
"""A pattern for floors that are known as such wherever they stand, in squeezed text: 2F, but not 2."""


def label(cell: Any) -> str:
    """A floor or mark as text: 3.0 is 3."""
    if cell is None:
        return ""
    if isinstance(cell, float):
        return str(cell).removesuffix(".0")
    return str(cell).strip()


def with_plain_primes(cell: Any) -> str:
    """As text, with ' for the ’ that a Japanese keyboard types, and for its like."""
    return label(cell).translate(_PRIMES)


def _in_digits(found: re.Match[str]) -> str:
    """二 is 2, 十二 is 12 and 二十 is 20."""
    tens, ten, units = found[0].rpartition("十")
    return str((10 * (_KANJI.find(tens) + 1) if ten else 0) + (_KANJI.find(units) + 1 if units else 0))


def _level(storey: str) -> int | str:
    storey = storey.removeprefix("第").replace("地下", "B")
    if storey in ("R", "屋上"):
        return ROOF
    if storey.isdigit():
        return int(storey)
    return -int(storey[1:]) if storey.startswith("B") else storey


def _height(floor: int | str) -> float | None:
    """What puts floors in order: M2 is between 1 and 2, and PH1 over the roof. None where that is not known."""
    if isinstance(floor, int):
        return floor if abs(floor) <= ROOF else None
    if mezzanine := _MEZZANINE.fullmatch(floor):
        return int(mezzanine[1]) - 0.5
    penthouse = _PENTHOUSE.fullmatch(floor)
    return ROOF + int(penthouse[1] or 1) if penthouse else None


def _floors_within(text: str) -> set[int | str]:
    """2, 3 and 4 of 2~4F, and 1 and M2 of 1F~M2F. None of a text that is no range of known floors."""
    found = re.fullmatch(_FLOOR_RANGE, text)
    ends = list(map(_level, found.groups())) if found else []
    heights = [height for height in map(_height, ends) if height is not None]
    if len(heights) < 2:
        return set()
    between = range(ceil(min(heights)), ceil(max(heights)))
    return {*ends, *(level if level <= ROOF else f"PH{level - ROOF}" for level in between)}


def _floors_understood(text: str) -> set[int | str]:
    """Those of one floor or one range; none if the text is neither."""
    if english := _IN_ENGLISH.fullmatch(text):
        return {int(english[1] or english[2])}
    for other, usual in _RESPELLINGS:
        text = re.sub(other, usual, text)
    if one := _ONE_FLOOR.fullmatch(text):
        return {_level(one[1])}
    return _floors_within(text)


@lru_cache(maxsize=4096)
def floors_of(cell: Any) -> frozenset[int | str]:
    """The floors that a cell names. 3, 3F and 3F階 are one floor, and 2~4F is three. Empty means any."""
    floors: set[int | str] = set()
    for part in _LIST.split(_IN_KANJI.sub(_in_digits, squeezed(label(cell)))):
        if not part or _EVERY_FLOOR.fullmatch(part):
            continue
        name = _FLOOR_NAMES.get(part, part)
        listed = list(map(_floors_understood, _ALSO_A_LIST.split(name)))
        floors.update(*listed if all(listed) else [{re.sub(rf"{_SUFFIX}+$", "", name)}])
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
    return re.sub(r"(?<=[A-Z])-(?=[0-9])", "", squeezed(with_plain_primes(cell)))


def mark_stem(mark: str) -> str:
    """What is left of a `mark_key` when the usual slips and variants are set aside: C1 of C01, C1A, C1' and CL."""
    found = re.fullmatch(r"([0-9]*[A-Z]+?)0*([0-9]+|[IL]$)[^0-9]*", mark)
    if found is None:
        return mark
    return found[1] + (found[2] if found[2].isdigit() else "1")


def stems_meant(mark: str) -> set[str] | None:
    """The `mark_stem` of each mark that a `mark_key` may have been meant for. None if that is any, as for a range."""
    if not mark or mark in EVERY_MARK or re.search("[~〜]", mark):
        return None
    return {mark_stem(name) for name in (mark, *re.findall("[A-Z]+[0-9]+", mark))}


def marks_of(cell: Any) -> frozenset[str]:
    """The `mark_key` of each mark that a cell lists. "C1, C2" and "C1,2" are two marks, and so is "2,3C1"."""
    if apart := _marks_between_spaces(cell):
        return apart
    whole = mark_key(cell)
    if whole.isalnum() and whole.isascii():
        return frozenset([whole])
    whole = _ON_A_RANGE_OF_FLOORS.sub(r"\1~\3\2", whole)  # 2C1~4C1 is 2~4C1
    named = _ALSO_A_LIST.split(whole.removeprefix("柱").removesuffix("柱"))  # C1/C2 and 柱C1
    if all(map(_ONE_MARK.fullmatch, named)):
        return frozenset(named)
    parts = [part for part in _LIST.split(whole) if part]
    if not parts:
        return frozenset()
    first, last = parts[0], parts[-1]
    before = first.rstrip(digits)
    after = last.lstrip(digits) if first.isdigit() else ""
    marks: list[str] = []
    for part in parts:
        marks.append(before + part + after if part.isdigit() else _in_full(part, marks[-1] if marks else ""))
    return frozenset(marks)


def _marks_between_spaces(cell: Any) -> frozenset[str]:
    """Those of "C1 C2", or of a cell with one on each line. They have the same letters, as "B1 C1" has not."""
    words = label(cell).split()
    if len(words) < 2:
        return frozenset()
    marks = frozenset(map(mark_key, words))
    letters = {found["letters"] if (found := _ONE_MARK.fullmatch(mark)) else "" for mark in marks}
    return marks if len(letters) == 1 and all(letters) else frozenset()


def _in_full(part: str, previous: str) -> str:
    """In a list, 8A after C8 is C8A, A after C1 is C1A, and B after C5A is C5B."""
    found = _LETTERS_NUMBER_SUFFIX.fullmatch(previous)
    if found is None:
        return part
    letters, number, suffix = found.groups()
    if re.fullmatch("[0-9]+[A-Z]", part):
        return letters + part
    next_suffix = chr(ord(suffix) + 1) if suffix else "A"
    return letters + number + part if part == next_suffix else part


def marks_within(mark: str) -> list[str]:
    """C1, C2 and C3 of the `mark_key` C1~C3; none of a mark that is no range."""
    found = None if mark.isalnum() and mark.isascii() else re.fullmatch(_MARK_RANGE, mark)
    return [f"{found[1]}{number}" for number in range(int(found[2]), int(found[3]) + 1)] if found else []


def floor_and_mark(mark: str, floors: frozenset[int | str]) -> tuple[str, str]:
    """3 and C1 of 3C1, unless the member is known to be on other `floors` only; else "" and the mark as it is."""
    block, alone = block_and_mark(mark)
    found = _FLOOR_AND_MARK.fullmatch(alone) or _ODD_FLOOR_AND_MARK.fullmatch(alone)
    if found and (not floors or floors_of(found[1]) & floors):
        return found[1], block.before(found[2])
    return "", mark
