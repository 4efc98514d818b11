"""The term of a row's forces: long, short or ultimate."""

from __future__ import annotations

import math
import re
from functools import lru_cache
from typing import Annotated

from xlfuncs.checks.checklist import Checklist
from xlfuncs.checks.notes import Question
from xlfuncs.core import Choice, Num, where
from xlfuncs.formulas.rc_allowable import LONG, SHORT, TERM_NAMES
from xlfuncs.notation.numbers import normalise, squeezed
from xlfuncs.text import Text

ULTIMATE, UNCLEAR = 2, 3
TERM_WORDS = (Text("long", "長期"), Text("short", "短期"), Text("ultimate", "終局"))
TERM_OPTIONS = (*TERM_NAMES, ("ultimate", "終局", "終局時"))

RowTerm = Annotated[
    Num,
    Choice(
        "",
        Text("Term of loading", "応力種別（長期・短期・終局）"),
        options=TERM_OPTIONS,
    ),
]

_PERMANENT = r"(?:L|G\+P|DL?\+LL?|固定\+積載|長期|常時|鉛直(?:荷重)?)"
OTHER_SPELLINGS = {
    **dict.fromkeys(("長", "LT", "PERMANENT", "鉛直荷重", "鉛直荷重時", "鉛直時"), "長期"),
    **dict.fromkeys(("短", "ST", "TEMPORARY"), "短期"),
}
SHORT_WORDS = ("短期", "地震時", "暴風時")
ULTIMATE_WORDS = ("終局", "保有", "メカニズム", "ULTIMATE", "PUSHOVER")
_LATERAL = r"(?:EQ?|K|W)[XY]?"
_WHICH_WAY = r"[-+]?[0-9]*(?:方向)?(?:\(?[正負左右](?:加力)?\)?|\([-+]\))?"
_LATERAL_PART = rf"{_LATERAL}(?:[-+±][0-9.]+{_LATERAL})?{_WHICH_WAY}"  # as EX, EX(正) and EX+0.3EY
_LATERAL_FIRST = re.compile(rf"([-+±]?)([0-9.]*{_LATERAL})\+({_PERMANENT})")
_WITH_A_DIRECTION = re.compile(rf"({_PERMANENT})\+([XY])(?:方向)?([正負])(?:加力)?時?")
# Snow is long-term in some regions and short-term in others, so its names do not tell.
_NAMES = {
    LONG: re.compile(rf"^(?:{_PERMANENT}|LONG(?:[-_]?TERM)?)(?:荷重|応力)?時?[XY]?[0-9]*$"),
    SHORT: re.compile(rf"{'|'.join(SHORT_WORDS)}|^SHORT|^{_PERMANENT}[-+±][0-9.]*(?:{_LATERAL_PART}|地震.*|風.*)$"),
    ULTIMATE: re.compile(rf"{'|'.join(ULTIMATE_WORDS)}|(?<![A-Z])DS[XY]?(?![A-Z])"),
}
_LONG_BY_ITSELF = re.compile("[^-+±]*(?:長期|常時)[^-+±]*")  # as in 長期・短期, and not as a part of a sum
_NUMBERED = re.compile(
    r"(?:LC|(?:LOAD ?)?CASE|NO|ケース)?[-.# ]*[0-9]+(?:\s*\((?P<within>.+)\)|(?:\s*[:)_]|\.(?![0-9])|\s)(?P<after>.+))"
)
_ONE_LOAD = re.compile(
    rf"{_PERMANENT}|[GPD]|[DL]L|固定|積載|(?:{_PERMANENT}[-+±][0-9.]*|[-+±]?)(?:EQ?|K|W)[XY][-+]?[0-9]*"
)
_ONLY_ULTIMATE = Text(
    "only ultimate strength is checked for this type, but the forces are long- or short-term",
    "この部材は終局耐力のみを検定しますが、応力は長期または短期のものです",
)
_MAY_NOT_BE_ULTIMATE = Text(
    "only ultimate strength is checked for this type, and the case does not say that it is ultimate",
    "この部材は終局耐力のみを検定しますが、ケース名からは終局時の応力と判断できません",
)
_CASE_IS_LONG = Text(
    "the case is long-term by its name, but the term is not; correct one of the two",
    "ケース名は長期ですが、応力種別が長期ではありません。どちらかを修正してください",
)
WHICH_TERM = Question(
    Text(
        "are the forces long-term, short-term or ultimate? Say --term long, short or ultimate, or give the term",
        "長期・短期・終局のいずれの応力ですか。応力種別を入力するか、--term long・short・ultimate を指定してください",
    )
)


def _after_number(load: str) -> str:
    """L+Ex of 2:L+Ex, 2 L+Ex and LC2 (L+Ex), in capitals; any other name as it is."""
    found = _NUMBERED.fullmatch(normalise(load).upper())
    return (found["within"] or found["after"]) if found else load


def without_number(load: str) -> str:
    """A squeezed name. It keeps its number unless the rest tells one load: 2 短期 and 3 短期 are two."""
    rest = squeezed(_after_number(load))
    return rest if _ONE_LOAD.fullmatch(rest) else squeezed(load)


def usual_spelling(load: str) -> str:
    """The name of a load, squeezed, with its long-term part first: L+EX for Ex+L, and L-EX for L+X負."""
    name = without_number(load)
    if found := _WITH_A_DIRECTION.fullmatch(name):
        return f"{found[1]}{'+' if found[3] == '正' else '-'}E{found[2]}"
    found = _LATERAL_FIRST.fullmatch(name)
    return f"{found[3]}{found[1] or '+'}{found[2]}" if found else OTHER_SPELLINGS.get(name, name)


@lru_cache(maxsize=1024)
def term_of(load: str) -> float:
    """What the name of a load case says: NaN if there is none, and UNCLEAR if it tells no one term."""
    if not load.strip():
        return math.nan
    name = usual_spelling(load)
    terms = [term for term, pattern in _NAMES.items() if pattern.search(name)]
    if terms != [LONG] and _LONG_BY_ITSELF.fullmatch(name):
        return UNCLEAR
    if not terms and (rest := _after_number(load)) != load and not _NUMBERED.fullmatch(rest):
        return term_of(rest)
    return terms[0] if len(terms) == 1 else UNCLEAR


def row_term(checklist: Checklist) -> Num:
    """From the row's own term, or else its case. A row with neither is ultimate, unless its list `lacks` the term."""
    case_term = checklist.context.case_term
    of_case = where(case_term <= UNCLEAR, case_term, where(checklist.lacks("term"), UNCLEAR, ULTIMATE))
    return where(checklist.given("term"), checklist.values["term"], of_case)


def is_pushover(checklist: Checklist) -> Num:
    return checklist.context.from_pushover & (row_term(checklist) == ULTIMATE)


def note_term_against_case(checklist: Checklist) -> None:
    """Long-term forces have the lowest strengths, so a row that passes on another term may fail on its case's."""
    checklist.note((checklist.context.case_term == LONG) & (checklist.values["term"] > LONG), "assumed", _CASE_IS_LONG)


def note_unless_ultimate(checklist: Checklist) -> None:
    """For a type that has no allowable strengths: working forces that pass its ultimate strength earn no OK."""
    term = row_term(checklist)
    checklist.note(term <= SHORT, "assumed", _ONLY_ULTIMATE)
    checklist.note(term == UNCLEAR, "assumed", _MAY_NOT_BE_ULTIMATE)
    checklist.ask(term == UNCLEAR, WHICH_TERM)
    note_term_against_case(checklist)
