"""What a note says of materials: 特記なき限り Fc24、D19 以上は SD345、かぶり 40 mm とする."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import pairwise
from typing import NamedTuple

from xlfuncs.checks.listing import parsed
from xlfuncs.notation.grades import concrete_strength, rebar_strength, steel_strength
from xlfuncs.notation.numbers import normalise, parse_number
from xlfuncs.schedules.identity import floors_of
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.vocabulary import UNITS, WORDS

STRONGEST_OF_ALL_BARS = 500  # N/mm²; a higher grade is seldom that of both the bars and the hoops
_LONGEST = 400
_HIGHEST = 300  # above any floor or size of bar
_LARGEST_HOOP = 16
_UP = regex(r"以上|[≥≧]|above|over|larger|up$", re.IGNORECASE)
_DOWN = regex(r"以下|未満|[≤≦]|below|under|smaller|^up to|^基礎", re.IGNORECASE)
_PLAUSIBLE = {"fc": (9, 200), "fy": (200, 1500), "cover": (15, 200), "dt": (25, 300), "h": (500, 20_000)}
_OF_BARS = ("fy", "fwy", "any_bars", "yield")
_SUBJECTS = (*_OF_BARS, "fc", "cover", "dt", "h", "nothing")
_PLACES = ("floors", "columns", "other_members")
_CONDITIONS = (*_PLACES, "sizes")
VALUES = ("concrete_grade", "bar_grade", "hoops", "number")


class Word(NamedTuple):
    kind: str  # its name under [notes] in the vocabulary; or "(", ")" or "unknown"
    text: str
    stands_after: bool = False  # the value that it is about


@dataclass(frozen=True)
class Statement:
    """One value for one field. Empty `floors` or `sizes` mean all."""

    field: str
    value: str | float
    floors: frozenset[int | str] = frozenset()
    sizes: frozenset[int] = frozenset()  # 19 for D19
    is_by_name: bool = True  # False for the grade of 鉄筋, which the main bars and the hoops share
    is_guess: bool = False  # a grade that is said of no bars in particular may not be that of the hoops
    is_default: bool = False  # its note says "unless noted"
    address: str = ""

    @property
    def narrowed_by(self) -> frozenset[str]:
        narrowing = {"floors": self.floors, "sizes": self.sizes, "name": self.is_by_name}
        return frozenset(name for name, is_narrowed in narrowing.items() if is_narrowed)


class MaterialNote(NamedTuple):
    statements: tuple[Statement, ...]  # for columns; it may have others for beams
    is_understood: bool


@dataclass
class _Clause:
    """A value, with the words that say what it is of and where it holds."""

    value: Word
    subjects: list[str]
    conditions: list[Word]
    follows_separator: bool


@cache
def _any_word() -> re.Pattern[str]:
    """ASCII, so that a word of Latin letters ends where Japanese begins."""
    kinds = (f"(?P<{kind}>{words})" for kind, words in WORDS["notes"].items() if kind != "sheet")
    return re.compile("|".join([*kinds, r"(?P<unknown>[A-Z]+[0-9]*|.)"]), re.VERBOSE | re.IGNORECASE | re.ASCII)


@lru_cache(maxsize=1024)
def words_in(text: str) -> tuple[Word, ...]:
    """Those that bear on the meaning."""
    words: list[Word] = []
    rest, place = normalise(text), 0
    while found := _any_word().match(rest, place):
        word, place = Word(found.lastgroup or "", found[0]), found.end()
        if word.kind == "bar_grade" and not parsed(rebar_strength, word.text.replace("-", "")):
            name = re.split("[- 0-9]", word.text)[0]
            if parsed(steel_strength, word.text):
                continue
            word, place = _first_word(name), found.start() + len(name)  # as in "cover 100"
        if word.text in ("(", ")", "[", "]"):
            words.append(Word("(" if word.text in "([" else ")", word.text))
        elif word.kind not in ("idle", "beside_the_point"):
            words.append(word)
    return tuple(words)


def _first_word(name: str) -> Word:
    found = _any_word().fullmatch(name)
    return Word((found and found.lastgroup) or "unknown", name)


def two_grades(cell: object) -> tuple[str, str] | None:
    """Those of the main bars and the hoops in SD345/SD295. None where the order may as well be the other."""
    grades = re.split(" ?[/,、・] ?", normalise(cell)) if isinstance(cell, str) else []
    strengths = [parsed(rebar_strength, grade) or 0 for grade in grades]
    if len(grades) != 2 or not all(strengths) or strengths[0] > STRONGEST_OF_ALL_BARS:
        return None
    return None if strengths[0] < strengths[1] <= STRONGEST_OF_ALL_BARS else (grades[0], grades[1])


def is_grade(cell: object) -> bool:
    return bool(parsed(rebar_strength, cell) or parsed(concrete_strength, cell))


@lru_cache(maxsize=1024)
def material_note(text: str) -> MaterialNote | None:
    """None if the text gives no grade, strength, cover or clear height."""
    if len(text) > _LONGEST or not re.search(r"\d", text):
        return None
    words = words_in(text)
    is_default = any(word.kind == "unless" for word in words)
    clauses, is_understood = _clauses(words)
    _carry_places(clauses)
    statements: list[Statement] = []
    gives_any = False
    for clause in clauses:
        found = _statements(clause, is_default)
        is_understood = is_understood and (bool(found) or "nothing" in clause.subjects)
        gives_any = gives_any or bool(found)
        kinds = {word.kind for word in clause.conditions}
        if "columns" in kinds or "other_members" not in kinds:
            statements += found
        elif "floors" in kinds and found:  # 3階床まで
            statements, is_understood = statements + found, False
    return MaterialNote(tuple(statements), is_understood) if gives_any else None


def _clauses(words: Sequence[Word]) -> tuple[list[_Clause], bool]:
    """Each value with its own words, and whether no word was left over."""
    clauses: list[_Clause] = []
    pending: list[Word] = []
    is_understood, is_parted, in_brackets = True, False, False
    for place, word in enumerate(words):
        if word.kind in VALUES:
            subjects = [other.kind for other in pending if other.kind in _SUBJECTS]
            conditions = [other for other in pending if other.kind not in _SUBJECTS]
            clauses.append(_Clause(word, subjects, conditions, is_parted))
            pending, is_parted = [], False
        elif word.kind in (*_SUBJECTS, *_CONDITIONS, "otherwise"):
            is_free = bool(clauses) and not is_parted and not pending
            if is_free and not _value_follows(words[place:], in_brackets) and _can_follow(clauses[-1], word):
                if word.kind in _SUBJECTS:
                    clauses[-1].subjects.append(word.kind)
                else:
                    clauses[-1].conditions.append(word._replace(stands_after=True))
            else:
                pending.append(word)
        elif word.kind in ("(", ")"):
            in_brackets = word.kind == "("
        elif word.kind == "separator":
            is_parted = is_parted or not in_brackets
        elif word.kind == "unknown":
            is_understood = False
    return clauses, is_understood and all(word.kind in (*_SUBJECTS, "columns") for word in pending)


def _value_follows(words: Sequence[Word], in_brackets: bool) -> bool:
    kinds = (word.kind for word in words if word.kind in (*VALUES, ")" if in_brackets else "separator"))
    return next(kinds, "") in VALUES


def _can_follow(clause: _Clause, word: Word) -> bool:
    """Whether a word after a value may be about it, as in SD345 (D19 以上) and SD295 (帯筋)."""
    if word.kind in _SUBJECTS:
        return clause.value.kind == "bar_grade" and not {"fy", "fwy"} & {*clause.subjects} and word.kind in _OF_BARS
    if word.kind == "sizes" and clause.value.kind == "concrete_grade":
        return False
    return not any(other.kind == word.kind and not other.stands_after for other in clause.conditions)


def _carry_places(clauses: Sequence[_Clause]) -> None:
    """In "1階 Fc30 SD390" the floor holds for both. Past a comma it does if it heads the note and is the only one."""
    placed = [clause for clause in clauses if any(word.kind in _PLACES for word in clause.conditions)]
    heads_the_note = len(placed) == 1 and placed[0] is clauses[0]
    seen: set[tuple[str, ...]] = set()
    for before, clause in pairwise(clauses):
        seen.add(_topic(before))
        kinds = {word.kind for word in clause.conditions}
        carries = not clause.follows_separator or heads_the_note or _topic(clause) in seen
        if carries and kinds.isdisjoint({*_PLACES, "otherwise"}):
            clause.conditions += [word for word in before.conditions if word.kind in _PLACES and not word.stands_after]
        is_too_large = "fwy" in before.subjects and min(_sizes(clause), default=0) > _LARGEST_HOOP
        if not clause.subjects and clause.value.kind == before.value.kind and not is_too_large:
            clause.subjects = list(before.subjects)


def _topic(clause: _Clause) -> tuple[str, ...]:
    return clause.value.kind, *clause.subjects


def _span(text: str, numbers: Sequence[int]) -> set[int]:
    """`numbers`, and all those above or below them if the text says so."""
    if _DOWN.search(text):
        return set(range(-_HIGHEST, max(numbers) + ("未満" not in text)))
    return set(range(min(numbers), _HIGHEST + 1)) if _UP.search(text) else set(numbers)


def _sizes(clause: _Clause) -> frozenset[int]:
    sizes: set[int] = set()
    for text in (word.text for word in clause.conditions if word.kind == "sizes"):
        numbers = [int(figures) for figures in re.findall("[0-9]+", text)]
        is_range = re.search(r"[0-9] ?(?:[-~〜]|to|から)", text)
        sizes |= _span(text, range(min(numbers), max(numbers) + 1) if is_range else numbers)
    return frozenset(sizes)


def _floors(clause: _Clause) -> frozenset[int | str]:
    floors: set[int | str] = set()
    for text in (word.text for word in clause.conditions if word.kind == "floors"):
        names = re.sub(r"^基礎 ?[-~〜]|^[A-Za-z]{4,}|以[上下]|and .*", "", re.sub("から|to(?= ?[0-9BR])", "~", text))
        levels = [level for level in floors_of(names) if isinstance(level, int)]
        floors |= _span(text, levels) if levels else {text}
    return frozenset(floors)


def _statements(clause: _Clause, is_default: bool) -> list[Statement]:
    """None if the value is of nothing that a list may lack. Hoops are taken only from a note that says "unless"."""
    kind, text, _ = clause.value
    common = Statement("", text, _floors(clause), is_default=is_default)
    last = clause.subjects[-1] if clause.subjects else ""
    if kind == "concrete_grade":
        return [replace(common, field="fc", value=re.sub("[ =:]", "", text))] if parsed(concrete_strength, text) else []
    if kind == "hoops":
        return [replace(common, field="hoop")] if is_default and last == "fwy" else []
    if kind == "number":
        field = "fy" if last in _OF_BARS else last
        number = parsed(lambda cell: parse_number(cell, UNITS[field]), text) if field in _PLAUSIBLE else None
        if number is None or not _PLAUSIBLE[field][0] <= number <= _PLAUSIBLE[field][1]:
            return []
        common = replace(common, value=number)
        if last not in _OF_BARS:
            return [replace(common, field=field)]
    else:
        common = replace(common, value=text.replace("-", ""))
    common = replace(common, sizes=_sizes(clause))
    if named := [field for field in ("fy", "fwy") if field in clause.subjects]:
        return [replace(common, field=field) for field in named]
    if last == "nothing":
        return []
    is_guess = "any_bars" not in clause.subjects and not common.sizes
    common = replace(common, is_by_name=False)
    return [replace(common, field="fy"), replace(common, field="fwy", is_guess=is_guess)]
