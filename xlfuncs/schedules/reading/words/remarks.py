"""Whether words without a value cast doubt on a member. A member's own remark does, unless it is an everyday one."""

from __future__ import annotations

import re
from functools import lru_cache

from xlfuncs.notation.numbers import normalise
from xlfuncs.schedules.reading.words.mentions import gives_a_value
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.vocabulary import pattern

_CLAUSE_END = regex(r"[。、\n;※]|[.,] |ただし|但し|だが|\bbut\b", re.IGNORECASE)
_WORDS = regex(r"[^\W\d_a-zA-Z]|[a-zA-Z]{3}")
_SAYS_MORE = regex(r"[ぁ-ん]|(?:[a-zA-Z]{3,}[^a-zA-Z]+){2}[a-zA-Z]{3}")  # than a name does


def has(kind: str, text: str) -> bool:
    return bool(pattern("remarks", kind).search(text))


def without(kind: str, text: str) -> str:
    return pattern("remarks", kind).sub(" ", text)


def _clauses(text: str) -> list[str]:
    """Without what is settled, as 変更済 and 問題なし are."""
    return [without("settled", clause) for line in text.splitlines() for clause in _CLAUSE_END.split(normalise(line))]


@lru_cache(maxsize=4096)
def says_failure(text: str) -> bool:
    """Not of a detail, as 重ね継手不可 is."""
    return any(has("failure", clause) and not has("detail", clause) for clause in _clauses(text))


@lru_cache(maxsize=4096)
def holds_back(text: str) -> bool:
    """Whether it says that something of the structure is not final."""
    return any(has("hold", clause) and not has("detail", clause) for clause in _clauses(text))


@lru_cache(maxsize=4096)
def warns(text: str) -> bool:
    """Whether it tells of a failure, a hold or a weakness; or of a change, without a value to compare."""
    clauses = [clause for clause in _clauses(text) if not has("detail", clause)]
    is_change = not gives_a_value(text) and any(has("change", clause) for clause in clauses)
    is_weak = lacks_a_slit(text) or any(has("weakness", clause) for clause in clauses)
    return is_change or is_weak or says_failure(text) or holds_back(text)


def lacks_a_slit(text: str) -> bool:
    """Whether it says that a wall is not parted from a column, and not only what holds if so."""
    return any(has("no_slit", clause) and not has("legend", clause) for clause in _clauses(text))


def adds_a_load(text: str) -> bool:
    """Whether it tells of a further load, without saying that the forces have it."""
    sentences = re.split("[。\n]", normalise(text))
    is_added = any(has("new_load", sentence) and not has("legend", sentence) for sentence in sentences)
    return is_added and not has("allowed_for", normalise(text))


def _on_inputs(text: str) -> list[str]:
    """The clauses that speak of what is checked."""
    return [clause for clause in _clauses(text) if has("input", without("name", clause)) and not has("detail", clause)]


@lru_cache(maxsize=4096)
def speaks_of_inputs(text: str) -> bool:
    """A value is compared with the list's, and counts here only if the words limit it."""
    return any(not gives_a_value(clause) or has("reservation", clause) for clause in _on_inputs(text))


@lru_cache(maxsize=4096)
def qualifies_inputs(text: str) -> bool:
    """Whether a general note says that the inputs are not final, not whole, or not as they are listed."""
    if has("legend", normalise(text)):
        return False
    clauses = [clause for clause in _on_inputs(text) if not has("others", clause)]
    return withdraws(text) or any(has(kind, x) for x in clauses for kind in ("hold", "failure", "reservation"))


@lru_cache(maxsize=4096)
def is_provisional(text: str) -> bool:
    """Whether a note that need name no input says that something is not final, or that some columns are weak."""
    clauses = [x.strip() for x in _clauses(text) if not any(has(kind, x) for kind in ("detail", "others", "legend"))]
    is_of_some = has("some", text) and not has("others", normalise(text)) and warns(text)
    return is_of_some or any(has("provisional", clause) for clause in clauses)


@lru_cache(maxsize=4096)
def said_of_marked_cells(text: str) -> str:
    """What a note says of the cells that it picks out by their look, unless it is a harmless legend; else blank."""
    plain = normalise(text)
    if not has("look", plain):
        return ""
    rest = without("look", plain)
    is_a_rule = has("legend", rest.replace("凡例", "")) and not holds_back(rest)  # as 1.0 を超える場合は赤字
    return "" if is_a_rule or is_everyday(without("of_a_legend", rest)) else rest


def withdraws(text: str) -> bool:
    """Whether it says that the list is out of date."""
    return any(has("outdated", x) and not has("detail", x) and not has("others", x) for x in _clauses(text))


@lru_cache(maxsize=4096)
def is_everyday(remark: str) -> bool:
    """Whether all of a remark is on details, places, references or checks that were made, or gives values."""
    return not warns(remark) and not speaks_of_inputs(remark) and all(map(_is_understood, _clauses(remark)))


def _is_understood(clause: str) -> bool:
    if has("detail", clause):
        return True
    if gives_a_value(clause):
        return not has("reservation", clause)
    return all(map(_is_everyday_phrase, re.split("[()]", clause)))


def _is_everyday_phrase(phrase: str) -> bool:
    """Beside everyday words it may have a name, as that of a room or a person, but nothing that reads as a verb."""
    rest = without("everyday", without("name", phrase))
    unknown = without("idle", rest)
    is_known = rest != phrase and not _SAYS_MORE.search(unknown) and not has("reservation", phrase)
    return is_known or not _WORDS.search(without("idle", phrase))
