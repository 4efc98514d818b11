"""Which load a row is about, and whether two rows are about the same one."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from xlfuncs.checks.terms import TERM_WORDS, UNCLEAR, term_of, usual_spelling
from xlfuncs.formulas.rc_allowable import LONG
from xlfuncs.schedules.identity.case_names import case_of, end_key, likeness_of_ends
from xlfuncs.schedules.identity.directions import SIGNS, without_way
from xlfuncs.schedules.identity.families import Numbered, numbered
from xlfuncs.schedules.identity.likeness import DIFFERENT, MAYBE, SAME, Likeness, contradict
from xlfuncs.schedules.identity.spelling import label

GRAVITY = "gravity"
EARTHQUAKE = r"EQ?|EL|K|地震力?|水平力?|SEISMIC|(?:EARTH)?QUAKE"
WIND = r"WL?|暴?風(?:圧力?)?|WIND"
SNOW = r"SL|積?雪|SNOW"
SHORT_TERM = r"短期|SHORT(?:-?TERM)?"
"""These are patterns for words in a squeezed name."""
_ACTIONS = {
    "earthquake": EARTHQUAKE,
    "wind": WIND,
    "snow": rf"{SNOW}|(?<=[-+±0-9])S",  # S alone may stand for short-term
    "Ds": r"DS",
    "capacity": r"保有(?:水平)?(?:耐力)?|PUSHOVER",
}
_ANY_ACTION = "|".join(f"(?P<{action}>{words})" for action, words in _ACTIONS.items())
_COMBINATION = re.compile(rf"(?:(?P<base>.+)(?P<sign>[-+±])(?P<factor>[0-9.]*))?(?:{_ANY_ACTION})(?![A-Z])(?P<rest>.*)")
_ONLY_A_TERM = re.compile(rf"{SHORT_TERM}|終局|ULTIMATE|メカニズム")
_FILLER = re.compile(r"荷重|応力|算定|(?<!常)時|[()\[\]_:]")
_NUMBERED_CASE = re.compile(r"(?:(?P<case>(?:LOAD)?CASE|ケース)|(?P<word>LC|NO)|)[-.#]?0*(?P<number>[0-9]+)")


class Load(NamedTuple):
    """What the name of a load says, so that L+Ex, G+P+Kx and DL+LL+EX are equal. A part that it leaves open is ""."""

    term: str = ""  # long, short or ultimate
    action: str = ""  # gravity, or one of _ACTIONS
    axis: str = ""  # along which it acts
    rest: str = ""  # what is not understood, such as a number or a name of the user's own
    sign: str = ""

    @staticmethod
    @lru_cache(maxsize=4096)
    def of(name: str) -> Load:
        stem, axis, sign = without_way(usual_spelling(name))
        words = _FILLER.sub("", stem).strip()
        term = _term_word(term_of(stem)) or _term_word(term_of(words))
        if term_of(words) == LONG and not sign:  # 長期X is the one gravity load, as the frames along X carry it
            return Load(term, GRAVITY, rest=re.sub("[^0-9]", "", words))
        words = _ONLY_A_TERM.sub("", words).strip()
        if not words and not term and (sign or "加力" in name):  # X正 and X加力 are directions of a lateral load
            return Load("", "earthquake", axis, sign=SIGNS.get(sign, ""))
        found = _COMBINATION.fullmatch(words)
        if found is None:
            return Load(term, "", axis, _own_name(words.replace(" ", "")), SIGNS.get(sign, ""))
        action = next(action for action in _ACTIONS if found[action])
        rest = (found["factor"] or "") + found["rest"].replace(" ", "")
        if found["base"]:
            rest += ("" if term_of(found["base"]) == LONG else found["base"]) + SIGNS.get(sign, sign)
            sign = found["sign"]
        return Load(term, action, "" if action == "snow" else axis, rest, SIGNS.get(sign, ""))

    @property
    def is_pushover(self) -> bool:
        """Whether its forces come from a pushover analysis, as those of Ds and 保有水平耐力 do."""
        return self.action in ("Ds", "capacity")

    @property
    def may_be_reversed(self) -> bool:
        """Whether it has a second sign that is negative: L+Ex- is L-Ex, unless that is the sign of an eccentricity."""
        return self.rest.endswith("-")

    @property
    def numbered(self) -> Numbered:
        """Its `rest` as one of a family. 3, LC4 and ケース5 are of one, and so are the two signs."""
        if found := _NUMBERED_CASE.fullmatch(self.rest):
            return numbered(found["number"])
        if self.rest.endswith(("+", "-")):
            family, number = numbered(self.rest[:-1])
            return Numbered((family or self.rest[:-1], "signed"), (number, self.rest[-1]))
        return numbered(self.rest)

    def unsigned(self) -> Load:
        return Load(self.term, self.action, self.axis, self.rest)

    def certain_parts(self) -> Load:
        """Those that tell it from any other load. In an unknown name, X may be the axis of the load or of the frame."""
        axis = self.axis if self.term or self.action else ""
        return Load(self.term, self.action, axis, sign="" if self.may_be_reversed else self.sign)


def _own_name(name: str) -> str:
    """LC03 is LC3, and ケース3 is CASE3."""
    found = _NUMBERED_CASE.fullmatch(name)
    if found is None or not (found["case"] or found["word"]):
        return name
    return (found["word"] or "CASE") + found["number"]


def _term_word(term: float | None) -> str:
    return TERM_WORDS[int(term)].en if term is not None and term < UNCLEAR else ""


class Details(NamedTuple):
    """What a row adds to the name of its load. A row that leaves one open holds for every value of it."""

    end: str
    sign: str  # of the forces
    load_sign: str  # as in the load's name, or else the forces'
    bound: str  # MAX or MIN of the forces
    axial_bound: str  # NMAX or NMIN
    term: str  # as the row's own cell states it


class LoadCase(NamedTuple):
    load: Load
    details: Details

    @staticmethod
    def of(cells: Mapping[str, Any], stated_term: float | None = None) -> LoadCase:
        """`stated_term` is the value of the row's term, as the checks read it."""
        return _load_case(label(cells.get("case")), stated_term)

    def likeness(self, other: LoadCase) -> Likeness:
        """L+Ex is SAME as G+P+Ex, MAYBE 短期 or a blank, and DIFFERENT from L, L-Ex and L+Ey."""
        return _likeness(self, other)

    @property
    def term(self) -> str:
        """As its own cell states it, or else as its name does."""
        return self.details.term or self.load.term

    @property
    def may_be_two(self) -> bool:
        """Whether one name may stand for a load along X and another along Y, as 短期, L+E and Ds may."""
        load = self.load
        return not (load.axis or load.rest or load.action in (GRAVITY, "snow") or self.term == "long")

    @property
    def is_named_for_either_axis(self) -> bool:
        """Whether it `may_be_two` and tells a term or an action, which a blank does not."""
        return self.may_be_two and bool(self.term or self.load.action)

    def along(self, axis: str) -> LoadCase:
        """The one of those two that acts along an axis."""
        return self._replace(load=self.load._replace(term=self.term, axis=axis))

    def at_any_end(self) -> LoadCase:
        """What is equal in the rows for the two ends of a member under one load."""
        return LoadCase(self.load, self.details._replace(end="", term=self.term))


@lru_cache(maxsize=4096)
def _likeness(one: LoadCase, other: LoadCase) -> Likeness:
    if {one.details.sign, other.details.sign} == {"-", ""} and contradict([one.load.sign], [other.load.sign]):
        # The 負 of "L+Ex 負" is the sign of its forces, unless it is that of the load.
        unsigned = (LoadCase(own.load._replace(sign=""), own.details._replace(load_sign="")) for own in (one, other))
        return min(MAYBE, _likeness(*unsigned))
    details = one.details
    if likeness_of_ends(details.end, other.details.end) is MAYBE:
        return min(MAYBE, _likeness(one._replace(details=details._replace(end="")), other))
    if one.load.may_be_reversed != other.load.may_be_reversed:
        details = details._replace(load_sign="")
    if contradict(details, other.details) or one.load.numbered.excludes(other.load.numbered):
        return DIFFERENT
    if one.load.unsigned() == other.load.unsigned():
        return SAME
    first, second = ((*own.load.certain_parts(), own.term) for own in (one, other))
    return DIFFERENT if contradict(first, second) else MAYBE


@lru_cache(maxsize=4096)
def _load_case(text: str, stated_term: float | None) -> LoadCase:
    name = case_of(text)
    load, words = Load.of(name.load), set(name.sign.upper().split())
    signs = {SIGNS[word] for word in words if word in SIGNS}
    sign = signs.pop() if len(signs) == 1 else ""
    details = Details(
        end=end_key(name.end),
        sign=sign,
        load_sign=load.sign or sign,
        bound=" ".join(sorted(words & {"MAX", "MIN"})),
        axial_bound=" ".join(sorted(words & {"NMAX", "NMIN"})),
        term=_term_word(stated_term),
    )
    return LoadCase(load, details)
