"""The name of a row's case: a load case, then the end of the column and the sign of the force."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Any, NamedTuple

from xlfuncs.notation.numbers import normalise
from xlfuncs.schedules.identity.likeness import DIFFERENT, MAYBE, SAME, Likeness
from xlfuncs.schedules.identity.spelling import label

_ENDS = {
    **dict.fromkeys(("柱頭", "上端", "上", "頭", "top"), "top"),
    **dict.fromkeys(("中央", "middle", "mid", "centre", "center"), "middle"),
    **dict.fromkeys(("柱脚", "下端", "下", "脚", "bottom", "bot", "base"), "bottom"),
}
END_WORDS = r"柱頭|柱脚|中央|上端|下端|(?<=[MQ])[上下]$|top|middle|bottom|bot|base"
"""A pattern for the ends that are known as such inside a longer text."""
LOAD_WORDS = (
    r"長期|常時|短期|地震時|暴風時|積雪時|終局時?|保有水平耐力時?|メカニズム時?"
    r"|(?<![a-z])(?:(?:long|short)(?:[- _]?term)?|ultimate|Ds(?:算定時|時)?"
    r"|(?:L|G\+P) ?[-+±] ?[EWKS][XY]?|G\+P|DS[XY][-+]?)(?![a-z])"
)
"""A pattern for the load cases that are known as such inside a longer text."""
LOAD_WORD = re.compile(LOAD_WORDS, re.IGNORECASE)

_SIGN = re.compile(r"正|負|\([-+]\)|N?(?:max|min)", re.IGNORECASE)
_JOINED_END = re.compile("(柱頭|柱脚)")
# An analysis program's ends, I and J. Either may be the top.
_LETTERS = {"I": "I", "J": "J", "始": "I", "終": "J"}
_LETTERED_END = re.compile(
    r"\(?((?<![A-Z])(?:[IJ][-_ ]?END|END[-_ ]?[IJ])(?![A-Z])|(?<![A-Z])[IJ] ?端部?|[始終]端)\)?", re.IGNORECASE
)
_REST_OF_A_POSITION = re.compile(r"[\W0-9XY]*[0-9][A-Z]?\W*|.*[通軸].*", re.IGNORECASE)  # as in J 3


def which_end(word: Any) -> str:
    """top, middle or bottom; "" for any other word."""
    return _ENDS.get(normalise(label(word)).casefold(), "")


@lru_cache(maxsize=1024)
def end_key(end: str) -> str:
    """What is equal for one end of a `CaseName`: top, middle, bottom, I or J; "" for none, or for several."""
    letters = [_LETTERS[letter] for letter in end.upper() if letter in _LETTERS]
    is_lettered = end.upper() in _LETTERS or _LETTERED_END.fullmatch(end)
    return letters[0] if is_lettered else which_end(end)


def likeness_of_ends(first: str, second: str) -> Likeness:
    """Of two results of `end_key`. A blank holds at each end, and I or J may be the top or the bottom."""
    if first == second or not first or not second:
        return SAME
    ends = {first, second}
    return MAYBE if ends & {"I", "J"} and ends & {"top", "bottom"} else DIFFERENT


class CaseName(NamedTuple):
    """Each part is as the user wrote it, or blank."""

    load: str = ""
    end: str = ""
    sign: str = ""

    @property
    def name(self) -> str:
        parts = (self.end, self.load, self.sign) if self.end.upper() in _LETTERS else self  # as `case_of` reads it
        return " ".join(part for part in parts if part)

    def within(self, outer: CaseName) -> CaseName:
        """This case, with what it leaves open taken from `outer`. Where both name a load, neither is lost."""
        loads = dict.fromkeys(load for load in (outer.load, self.load) if load)
        signs = dict.fromkeys(sign for sign in (outer.sign, self.sign) if sign)
        return CaseName(" ".join(loads), self.end or outer.end, " ".join(signs))


@lru_cache(maxsize=4096)
def case_of(cell: Any) -> CaseName:
    """The parts of a case's name, such as "L+Ex 柱頭". A bare I or J is an end only before a load: Case I has none."""
    text = normalise(label(cell))
    loads, ends, signs = [], _LETTERED_END.findall(text), []
    for word in _JOINED_END.sub(r" \1 ", _LETTERED_END.sub(" ", text)).split():
        if which_end(word):
            ends.append(word)
        elif _SIGN.fullmatch(word):
            signs.append(word)
        else:
            loads.append(word)
    is_lettered = len(loads) > 1 and loads[0].upper() in ("I", "J")
    if is_lettered and not ends and not _REST_OF_A_POSITION.fullmatch(" ".join(loads[1:])):
        ends.append(loads.pop(0))
    return CaseName(" ".join(loads), " ".join(ends), " ".join(signs))


def load_of(cell: Any) -> str:
    """The load case alone: L+Ex of "L+Ex 柱頭", and "" of "柱頭"."""
    return case_of(cell).load
