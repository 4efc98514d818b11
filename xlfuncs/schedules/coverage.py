"""Which terms and directions were checked for a member, and which it lacks that others of its type have."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from xlfuncs.checks.terms import TERM_WORDS, UNCLEAR
from xlfuncs.schedules.identity import MemberId, MemberIndex
from xlfuncs.text import Text, joined

_TERMS = (*TERM_WORDS, Text("unclear term", "種別不明"))
_NONE = Text("no moment or shear", "曲げ・せん断なし")


class Loading(NamedTuple):
    """A term and a direction for which a member has a moment or a shear. The axis is blank if none is named."""

    term: int
    axis: str


class Coverage(NamedTuple):
    checked: frozenset[Loading]
    lacking: frozenset[Loading]  # that others of its type have


def in_words(loadings: Collection[Loading]) -> Text:
    """Such as "long XY; short X"."""
    terms = []
    for term in sorted({loading.term for loading in loadings}):
        axes = "".join(sorted(loading.axis for loading in loadings if loading.term == term))
        terms.append(Text(*(f"{word} {axes}".strip() for word in _TERMS[term])))
    return joined(terms) if terms else _NONE


def coverage(checked: Mapping[MemberId, frozenset[Loading]]) -> dict[MemberId, Coverage]:
    """From the loadings of the rows under each name. An unclear term is asked of nobody.

    Rows under other names, such as a range of floors or no position, count where they give it for the whole member.
    """
    expected = {loading for loadings in checked.values() for loading in loadings if loading.term != UNCLEAR}
    missing = {loadings: _missing(expected, loadings) for loadings in set(checked.values())}
    by_own_rows = {loadings: Coverage(loadings, lacking) for loadings, lacking in missing.items()}
    found = {member: by_own_rows[loadings] for member, loadings in checked.items()}
    index = MemberIndex(checked if any(missing.values()) else ())
    for member, (loadings, lacking) in found.items():
        if lacking and (same := index.same(member)):
            elsewhere = {
                loading
                for loading in lacking
                if member.is_within([other for other in same if loading not in missing[checked[other]]])
            }
            found[member] = Coverage(loadings | elsewhere, lacking - elsewhere)
    return found


def _missing(expected: Iterable[Loading], loadings: frozenset[Loading]) -> frozenset[Loading]:
    """A loading that names no axis is met by one of its term along either."""
    terms = {loading.term for loading in loadings}
    return frozenset(x for x in expected if x not in loadings and (x.axis or x.term not in terms))
