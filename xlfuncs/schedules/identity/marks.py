"""What a mark that is more than a plain one, such as C7(隅柱) or 全柱, may stand for."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache

from xlfuncs.schedules.identity.families import numbered
from xlfuncs.schedules.identity.spelling import BASEMENTS, EVERY_MARK, ROOF

_PLAIN = re.compile(r"[A-Z0-9]+'*(?:[-_][0-9]+)*")
_MARK = re.compile(r"[A-Z]+[0-9]+[A-Z]*'*|^[A-Z]+(?=\(|[^ -~])")
_WITH_ITS_FLOOR = re.compile(r"(?<![A-Z])(?:B[0-9]+F?|(?<=[0-9])F)(?=[A-Z]+[0-9])")
_RUN_TOGETHER = re.compile("(?![BM][0-9]|PH)(?:[A-Z]+[0-9]+){2,}")  # but for a floor and a mark, as B1C1
_SHORTENED = re.compile("([0-9]*[A-Z]+)([0-9]+)([A-Z]?[^A-Z0-9].*)")
_SUFFIXES = re.compile("(?<![A-Z0-9])([A-Z])(?:[~〜]([A-Z]))?(?![A-Z0-9])")
_FURTHER_NUMBER = re.compile("(?<=[./&+])[0-9]+[A-Z]?(?![A-Z0-9])")
_KIND_OF_COLUMN = re.compile("[^ -~]+柱")


@lru_cache(maxsize=4096)
def marks_mentioned(mark: str) -> frozenset[str]:
    """C7 of the `mark_key` C7(隅柱). None of a plain mark, such as C7A or C7-1."""
    return frozenset(() if _PLAIN.fullmatch(mark) else _MARK.findall(_WITH_ITS_FLOOR.sub("", mark)))


@lru_cache(maxsize=2**14)
def marks_guessed(mark: str, floors: frozenset[int | str]) -> frozenset[str]:
    """The plain marks that a `mark_key` on these floors may be short for, though it does not spell them out."""
    guessed = set(_spelt_out(mark))
    if _RUN_TOGETHER.fullmatch(mark):
        guessed.update(re.findall("[A-Z]+[0-9]+", mark))
    for floor in floors:
        for letters in _letters_of(floor):
            if mark.startswith(letters) and mark.removeprefix(letters)[:1].isalpha():
                guessed.add(mark.removeprefix(letters))
    return frozenset(guessed)


def _spelt_out(mark: str) -> Iterator[str]:
    """C6A of C6(A) and C6-A, C2B of C2A~C, and C4 of C3.4 and C3/4."""
    found = _SHORTENED.fullmatch(mark)
    if found is None:
        return
    letters, number, rest = found.groups()
    for first, last in _SUFFIXES.findall(rest):
        yield from (letters + number + chr(code) for code in range(ord(first), ord(last or first) + 1))
    yield from (letters + further for further in _FURTHER_NUMBER.findall(rest))


def _letters_of(floor: int | str) -> tuple[str, ...]:
    """Those that may stand for a floor before a mark, as in BC1. They may as well be the mark's own."""
    if floor == ROOF:
        return ("R",)
    if floor in BASEMENTS or floor == "B":
        return ("B",)
    if str(floor).startswith("PH"):
        return ("PH", "P")
    return ("M",) if str(floor).startswith("M") else ()


def is_of_a_group(mark: str) -> bool:
    """Whether it stands for members that have marks of their own, as 全柱 and 隅柱 may."""
    return mark in EVERY_MARK or (mark[-1] == "柱" and bool(_KIND_OF_COLUMN.fullmatch(mark)))


def may_be_one_mark(first: str, second: str) -> bool:
    """Of two unequal marks. 隅柱 may be C1 but not 中柱, and A棟C1 may be C1 but not B棟C1."""
    if is_of_a_group(first) and is_of_a_group(second):
        return first in EVERY_MARK or second in EVERY_MARK
    if is_of_a_group(first) or is_of_a_group(second):
        return True
    in_first, in_second = marks_mentioned(first), marks_mentioned(second)
    if in_first and in_first == in_second:
        return not numbered(first).excludes(numbered(second))
    return first in in_second or second in in_first
