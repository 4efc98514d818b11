"""A title or a general note that speaks of the forces or of another input casts doubt, unless all of it is known."""

from __future__ import annotations

import re
from functools import lru_cache, partial
from typing import Any

from xlfuncs.notation.numbers import normalise
from xlfuncs.schedules.identity import LOAD_WORD
from xlfuncs.schedules.reading.words import remarks
from xlfuncs.schedules.reading.words.mentions import gives_a_value
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.telling_words import is_working_load
from xlfuncs.schedules.reading.words.vocabulary import pattern

_SENTENCE_END = regex(r"[。;※]|(?<![0-9])\. ")
_KNOWN = ("title_block", "design", "combination", "conventions", "section", "plain")
_BETWEEN_PARTS = regex(r"[_-]|(?<=[^ -~]) | (?=[^ -~])")
_WHOSE_FORCES = regex(r"(?<!単位)(?<!unit )(?:応力(?:表|一覧|リスト)?|forces) *$", re.IGNORECASE)  # after any name
_SERIAL = regex(
    r"(?:rev|ver|v|r|no)?\.? ?(?<![0-9.=/])[0-9]+(?=\)?$)"
    r"|最[新終]版?|[確決]定版?|提出用?|(?:修正|変更)後|改訂?|の?コピー|final|copy",
    re.IGNORECASE,
)
_PLAIN_PART = regex(
    "(?:[Ss]heet|[Cc]olumns?|[Ss]ections?|[Ff]orces|[Ll]ist|[Ss]chedule|柱?(?:断面)?(?:リスト|応力表?)?)[0-9]*"
    "|[A-Ca-c]|[0-9]+[A-Fa-k]"
)
_OF_FORCES = regex(r"応力(?!度|種別)|断面力|軸力|せん断力|モーメント|\b(?:forces?|moments?|shears?)\b", re.IGNORECASE)
_SCALED = regex(
    r"[0-9] ?倍|[×x*] ?10|1/10|(?:multipl\w+|factor(?:ed)?|scaled?|divided?) (?:by|of) [0-9]", re.IGNORECASE
)
_LIGHTWEIGHT = regex(r"軽量コン|light-?weight concrete", re.IGNORECASE)
_WORD_OR_NUMBER = regex(r"[^\W_]")


_words = partial(pattern, "general_notes")


@lru_cache(maxsize=4096)
def says_something_unknown(note: str, is_beside_a_list: bool) -> bool:
    """Away from a list, only what is plainly said of the forces counts."""
    sentences = [part.strip() for line in note.splitlines() for part in _SENTENCE_END.split(normalise(line))]
    return any(_is_on_inputs(each, is_beside_a_list) and not _is_known(each) for each in sentences)


def is_plain_name(name: str) -> bool:
    """A quick test for the usual names of sheets and files, which say nothing: Sheet1, 柱リスト, b-forces."""
    return all(map(_PLAIN_PART.fullmatch, re.split("[-_]", name)))


@lru_cache(maxsize=256)
def name_casts_doubt(name: str) -> bool:
    """The name of a sheet or file is a title, but a part of it between underscores may be a project's or a serial."""
    if is_plain_name(name):
        return False
    parts = [_SERIAL.sub(" ", part) for part in _BETWEEN_PARTS.split(normalise(name))]
    whole = " ".join(parts)
    in_japanese = re.sub("[ -'*-~]", " ", whole)  # an English word of doubt is too often a part of another phrase
    is_open = remarks.holds_back(in_japanese) or remarks.is_provisional(whole) or remarks.has("unfinished", whole)
    if is_open or says_something_unknown(name, False):
        return True
    is_limited = _words("forces").search(whole) and remarks.has("reservation", remarks.without("settled", whole))
    return bool(is_limited) or any(says_something_unknown(_WHOSE_FORCES.sub("", part), True) for part in parts)


def names_an_old_sheet(name: str) -> bool:
    return not is_plain_name(name) and bool(_words("superseded").search(normalise(name)))


def is_title_of_old_list(text: str) -> bool:
    """As 【変更前】 is, with nothing beside it."""
    return bool(_words("superseded").fullmatch(normalise(text).strip("【】[]()<>■●・: ")))


def speaks_of_forces(text: str) -> bool:
    return bool(_OF_FORCES.search(normalise(text)))


def changes_inputs(cell: Any) -> bool:
    """Whether a note says that the forces are to be scaled, or that the concrete is lightweight."""
    if not isinstance(cell, str):
        return False
    text = normalise(cell)
    return bool(_LIGHTWEIGHT.search(text) or (_OF_FORCES.search(text) and _SCALED.search(text)))


def tells_term(cell: Any) -> bool:
    """Whether a note speaks of long- or short-term forces."""
    if not isinstance(cell, str):
        return False
    text = normalise(cell)
    return bool(_OF_FORCES.search(text)) and any(map(is_working_load, LOAD_WORD.findall(text)))


def _is_on_inputs(sentence: str, is_beside_a_list: bool) -> bool:
    """A value of an input, such as Fc24, is compared with the list's own elsewhere."""
    if subject := _words("forces" if is_beside_a_list else "listed_forces").search(sentence):
        opening = sentence[: subject.start()]  # it may make them the forces of a beam, or of a joint
        return not _words("of_others").search(opening) or bool(_words("left_out").search(sentence))
    if _words("as_found").search(sentence):
        return not remarks.has("others", sentence)
    if not (is_beside_a_list and _words("inputs").search(sentence)):
        return False
    if _words("doubtful").search(sentence):
        return True
    return not (gives_a_value(sentence) or remarks.has("detail", sentence) or remarks.has("others", sentence))


def _is_known(sentence: str) -> bool:
    rest = _words(*_KNOWN).sub(" ", sentence)
    if _words("combination").search(sentence) or not _words("predicate").search(sentence):
        rest = _words("one_load").sub(" ", rest)
    return not _WORD_OR_NUMBER.search(rest) and not _words("doubtful").search(sentence)
