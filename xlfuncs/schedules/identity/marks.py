"""What a mark that is more than a plain one, such as C7(隅柱) or 全柱, may stand for."""

from __future__ import annotations

import re
from functools import lru_cache

from xlfuncs.schedules.identity.families import numbered
from xlfuncs.schedules.identity.spelling import EVERY_MARK

_PLAIN = re.compile(r"[A-Z0-9]+'*(?:[-_][0-9]+)*")
_MARK = re.compile(r"[A-Z]+[0-9]+[A-Z]*'*|^[A-Z]+(?=\(|[^ -~])")
_WITH_ITS_FLOOR = re.compile(r"(?<![A-Z])(?:B[0-9]+F?|(?<=[0-9])F)(?=[A-Z]+[0-9])")
_KIND_OF_COLUMN = re.compile("[^ -~]+柱")


@lru_cache(maxsize=4096)
def marks_mentioned(mark: str) -> frozenset[str]:
    """C7 of the `mark_key` C7(隅柱). None of a plain mark, such as C7A or C7-1."""
    return frozenset(() if _PLAIN.fullmatch(mark) else _MARK.findall(_WITH_ITS_FLOOR.sub("", mark)))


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
