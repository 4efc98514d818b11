"""The directions, ends and names of cases that a standalone list understands, with what the reader makes of each."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable
from typing import NamedTuple

from xlfuncs.checks.terms import OTHER_SPELLINGS, SHORT_WORDS, ULTIMATE_WORDS, term_of
from xlfuncs.core import Num
from xlfuncs.schedules.identity import GRAVITY, Load, LoadCase, axis_of_direction, axis_of_load, case_of, which_end
from xlfuncs.sheets.standalone.words import key

_TERMS = ("長期", "常時", *SHORT_WORDS, "short", *ULTIMATE_WORDS, "終局時", "保有水平耐力時", "Ds算定時", "Ds")
_GRAVITY = ("L", "G+P", "DL+LL")
_WAYS = [f"{axis}{sign}" for axis in "XY" for sign in ("", "+", "-", "正", "負")]
_LOADS = (
    *(*_TERMS, *_GRAVITY, "long", *OTHER_SPELLINGS),
    *(f"{term}{space}{way}" for term in _TERMS for space in ("", " ") for way in _WAYS),
    *(f"{base}{sign}{load}" for base in _GRAVITY for sign in "+-±" for load in "EKWS"),
    *(f"{base}{sign}{load}{axis}" for base in _GRAVITY for sign in "+-±" for load in "EKW" for axis in "xy"),
    *map(str, range(1, 21)),
)
_ENDS = ("柱頭", "中央", "柱脚", "上端", "下端", "頭", "脚", "top", "middle", "bottom", "base")
AXES = {"X": 1.0, "Y": 2.0}


class CaseNumbers(NamedTuple):
    """What a case's name says, in numbers. Each but `term` is 0 where it says nothing."""

    term: Num  # that of `term_of`
    case: Num  # the same for all its spellings
    from_pushover: Num
    named_axis: Num  # the one that the name has in it, as 短期X has
    frame_axis: Num  # of a gravity load that is named for the frames along one axis, as 長期X is
    # The certain parts of its `Load`.
    load_term: Num
    action: Num
    load_axis: Num
    rest: Num
    sign: Num

    @property
    def parts_of_load(self) -> tuple[Num, ...]:
        return self.load_term, self.action, self.load_axis, self.rest, self.sign


def direction_rows() -> dict[str, tuple[float, ...]]:
    return {key(word): (AXES[axis_of_direction(word)],) for word in ("X", "Y", "X方向", "Y方向")}


def end_rows(more: Iterable[str]) -> dict[str, tuple[float, ...]]:
    numbers = {"top": 1.0, "middle": 2.0, "bottom": 3.0}
    return {key(word): (numbers[which_end(word)],) for word in (*_ENDS, *more) if which_end(word)}


def case_rows(more: Iterable[str]) -> dict[str, tuple[float, ...]]:
    """A term of -1 stands for a name without a load. One that names an end is left out: that has its own column.

    Numbers tell loads apart only within a family, so they are given for one: the commonest among the list's own names.
    """
    more = list(more)
    families = Counter(LoadCase.of({"case": word}).load.numbered.family for word in more)
    del families[""]
    family = max(families, key=families.__getitem__, default=Load.of("1").numbered.family)
    numbers: dict[Hashable, float] = {"": 0.0}

    def number(part: Hashable) -> float:
        return numbers.setdefault(part, float(len(numbers)))

    rows: dict[str, tuple[float, ...]] = {}
    for word in (word for word in (*_LOADS, *more) if not case_of(word).end):
        name, case = case_of(word).load, LoadCase.of({"case": word})
        load = case.load
        named_axis = AXES.get(axis_of_load(name), 0.0)
        certain = load.certain_parts()
        rest = load.numbered if load.numbered.family == family else ""
        sign = "" if load.may_be_reversed else case.details.load_sign
        parts = map(number, (certain.term, certain.action, certain.axis, rest, sign))
        rows[key(word)] = (
            float(term_of(name) if name else -1),
            number(case),
            float(load.is_pushover),
            named_axis,
            named_axis if load.action == GRAVITY else 0.0,
            *parts,
        )
    return rows
