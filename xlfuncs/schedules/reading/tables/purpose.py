"""What a table is for, and which type of member a row is, told from the fields."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from enum import Enum, auto
from functools import lru_cache
from typing import Any

from xlfuncs.checks import MEMBERS
from xlfuncs.notation.numbers import squeezed
from xlfuncs.schedules.reading.words.heads import Head
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.vocabulary import FORCES, LABELS, OF_A_CASE

FIELDS_OF_TYPE = {
    name: frozenset({*member.inputs, *member.listing.compound_cells, *member.listing.other_fields, "assumed"})
    for name, member in MEMBERS.items()
}
"""Every field that has a meaning for each type."""

_OF_CONCRETE = [FIELDS_OF_TYPE[name] for name, member in MEMBERS.items() if not member.listing.has_steel]
SIGNS_OF_STEEL = frozenset(name for member in MEMBERS.values() for name in member.listing.signs).difference(
    *_OF_CONCRETE, ["beam_d"]
)
"""The fields that show a member to have steel in it. Any list of columns may give the depth of its girders."""
_TELLING_FIELDS = frozenset(name for member in MEMBERS.values() for name in member.listing.told_by)

_OTHER_MEMBERS = regex(
    r"(?:RC|SRC|S|鉄骨)?(?:(?:大|小|基礎|地中|片持ち?)?梁|(?:耐震|耐力|雑)?壁|(?:片持ち?)?(?:床|スラブ)|(?:独立|布)?基礎|杭"
    r"|(?:鉛直|水平)?ブレース|BEAMS?|GIRDERS?|WALLS?|SLABS?|FOOTINGS?|PILES?|BRACES?)"
    r"(?:部材|断面|情報|配筋|設計|応力|変位|リスト|一覧|表|LIST|SCHEDULE|FORCES|\(.*\))*"
)
_OTHER_HEADS = regex("あばら筋|スターラップ|上端筋|下端筋|腹筋|左端|右端|壁厚|縦筋|横筋|STIRRUP")


class Purpose(Enum):
    MEMBERS = auto()
    JOINED = auto()  # forces or heights, for members that are listed elsewhere
    UNCLEAR = auto()  # many inputs, but of no type


def names_other_members(title: str) -> bool:
    """Whether a title is that of beams, walls or the like, for which there is no formula here."""
    return bool(_OTHER_MEMBERS.fullmatch(squeezed(title).strip("【】[]<>《》■●◆□0123456789.")))


def are_heads_of_other_members(texts: Iterable[str]) -> bool:
    return any(_OTHER_HEADS.search(squeezed(text)) for text in texts if len(text) < 20)


@lru_cache(maxsize=1024)
def possible_types(fields: frozenset[str], of_its_list: frozenset[str] = frozenset()) -> list[str]:
    """The types that the fields give a sign or a hint of, the likeliest first."""
    listings = {name: member.listing for name, member in MEMBERS.items()}

    def fit(name: str) -> tuple[bool, bool, int, bool]:
        signs, against = listings[name].signs, listings[name].against
        wins_a_tie = bool(against) and (fields | of_its_list).isdisjoint(against)
        return fields.isdisjoint(against), not fields.isdisjoint(signs), len(fields & FIELDS_OF_TYPE[name]), wins_a_tie

    possible = [name for name, listing in listings.items() if fields & {*listing.signs, *listing.hints}]
    return sorted(possible, key=fit, reverse=True)


def types_of(fields: frozenset[str], rows: Sequence[Mapping[str, Any]]) -> list[str]:
    """That of each row. A cell such as 800φ tells it; or else the list's `fields` do, and which of them it fills."""
    telling = tuple(sorted(_TELLING_FIELDS & fields.union(*rows)))
    return [_told_type(telling, tuple(map(cells.get, telling))) or _likeliest(fields, cells) for cells in rows]


def _likeliest(fields: frozenset[str], cells: Mapping[str, Any]) -> str:
    """Of the types that the heads allow."""
    types = possible_types(fields)
    if len(types) == 1:
        return types[0]
    filled = frozenset(slot.partition(" ")[0] for slot, cell in cells.items() if cell is not None)
    stated = cells.get("member_type")
    return str(stated) if stated in types else next(iter(possible_types(filled, fields)), types[0])


@lru_cache(maxsize=4096)
def _told_type(fields: tuple[str, ...], cells: tuple[Any, ...]) -> str | None:
    """The type that a row's own cells tell, if any. `fields` are those of _TELLING_FIELDS that it has."""
    row = dict(zip(fields, cells, strict=True))
    return next((name for name, member in MEMBERS.items() if member.listing.tells(row)), None)


def purpose_of(heads: Collection[Head]) -> Purpose | None:
    """What a table with these heads is for. None if it gives no input, or does not say whose it is."""
    fields = frozenset(head.field for head in heads if head.field)
    inputs = fields - LABELS
    if possible_types(fields) and len(fields) > 3:
        return Purpose.MEMBERS
    if len(inputs - OF_A_CASE) > 3:
        return Purpose.UNCLEAR
    placed = "floor" in fields and ("position" in fields or {"axis_x", "axis_y"} <= fields)
    if ("mark" in fields or placed) and (inputs & set(FORCES) or inputs == {"h"}):
        return Purpose.JOINED
    # By floor alone, a bare h may as well be the height of the storey.
    is_clear_height = any(head.field == "h" and re.search("内法|clear", head.text.lower()) for head in heads)
    if "floor" in fields and inputs == {"h"} and is_clear_height:
        return Purpose.JOINED
    return None
