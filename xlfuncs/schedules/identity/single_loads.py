"""Names of loads by themselves, such as Ex, as against those of combinations, such as L+Ex."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from xlfuncs.checks.terms import usual_spelling, without_number
from xlfuncs.schedules.identity.directions import SIGNS, without_way
from xlfuncs.schedules.identity.loads import EARTHQUAKE, SHORT_TERM, SNOW, WIND, Load

_NAME = re.compile(
    rf"(?P<before>[-+±]?)(?:(?P<E>{EARTHQUAKE})|(?P<W>{WIND})|(?P<S>{SNOW}))"
    r"(?P<when>時?)(?P<number>[0-9]*)(?P<after>[-+±正負PN]?)(?:加力時?)?"
)
_FILLER = re.compile(r"荷重時?|応力|LOADS?|CASE|のみ|単独|[()\[\]_:・ ]")
_SUM = rf"{SHORT_TERM}|[^XY(][-+±][0-9.]*(?:{EARTHQUAKE}|{WIND})"
DEAD, LIVE, LIVE_OR_WHOLE = "dead", "live", "live or whole"
_PARTS_OF_GRAVITY = {
    **dict.fromkeys(("G", "D", "DL", "DEAD", "固定"), DEAD),
    **dict.fromkeys(("P", "LL", "LIVE", "積載"), LIVE),
    "SDL": "superimposed",
    "L": LIVE_OR_WHOLE,
}
_SIGNS = SIGNS | {"P": "+", "N": "-", "±": "±"}


class SingleLoad(NamedTuple):
    letter: str  # E, W or S
    axis: str
    number: str
    sign: str  # +, - or ±, if its name has one
    may_be_combined: bool  # 地震時 is the load alone in some offices, and its sum with the long-term load in others

    @property
    def name(self) -> str:
        """As it stands in the name of a combination, such as Ex."""
        return f"{self.letter}{self.axis.lower()}{self.number}"


@lru_cache(maxsize=1024)
def single_load(load: str) -> SingleLoad | None:
    """The earthquake, wind or snow that a name stands for. None for a combination, and for any other name."""
    text, says_short = re.subn(SHORT_TERM, "", usual_spelling(load))
    text, axis, sign = without_way(text)
    found = _NAME.fullmatch(_FILLER.sub("", text))
    if found is None or (says_short and found["when"]):
        return None
    letter = next(letter for letter in "EWS" if found[letter])
    sign = _SIGNS.get(sign or found["before"] or found["after"], "")
    return SingleLoad(letter, axis, found["number"], sign, bool(says_short or found["when"]))


@lru_cache(maxsize=1024)
def possible_load(load: str) -> SingleLoad | None:
    """The same for a name such as X正加力 or EX(偏心), which may as well be that of a combination, of any term."""
    text, known = usual_spelling(load), Load.of(load)
    if known.action not in ("earthquake", "wind") or re.search(_SUM, text) or known.term == "ultimate":
        return None
    number = re.sub(r"\W", "", known.rest)
    return SingleLoad("W" if known.action == "wind" else "E", known.axis, number, known.sign, True)


def part_of_gravity(load: str) -> str:
    """Which part of the long-term load a name may be that of; blank for none."""
    return _PARTS_OF_GRAVITY.get(_FILLER.sub("", without_number(load)), "")


def is_part_of_gravity(load: str) -> bool:
    """Whether a name is that of the dead load or the live load alone."""
    return part_of_gravity(load) not in ("", LIVE_OR_WHOLE)
