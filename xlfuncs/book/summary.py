"""The results at a glance: the count of verdicts, the ratios by floor and mark, and the ranks by floor."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from xlfuncs.book import blocks, names
from xlfuncs.book.blocks import Block, Cell
from xlfuncs.book.digits import ratio_figure
from xlfuncs.checks.verdicts import CHECK, ERROR, NG, NO_VERDICT, OK
from xlfuncs.formulas.rc_member_rank import RANKS
from xlfuncs.notation.numbers import normalise
from xlfuncs.schedules.checked import CheckedMember
from xlfuncs.schedules.identity import floor_and_mark, floors_of
from xlfuncs.text import Text

_MARKS_ACROSS = 13
_COUNT_HEADS = Text("Member type|Members|Cases", "部材の種類|部材数|ケース数")
_NO_RANK = Text("No rank", "判定なし")
_FLOOR = Text("Floor", "階")
_KEY = Text(
    "Each cell is the ratio of a member's governing case, and is darker as that nears 1. "
    "Where several share a floor and mark, it shows the worst.",
    "各欄は決定ケースの検定比で、1 に近いほど濃く示す。同じ階・符号に複数の部材があれば最も悪いものを示す。",
)


def counts(members: Sequence[CheckedMember], lang: str) -> Block:
    """Members by their worst verdict."""
    verdicts = (OK, CHECK, NG, ERROR, NO_VERDICT)
    columns = blocks.columns_of(_COUNT_HEADS, "1 right right", lang)
    columns += [(names.verdict_name(verdict, lang), "right") for verdict in verdicts]
    rows = []
    for member_type, own in names.by_type(members).items():
        found = Counter(member.verdict for member in own)
        numbers = [len(own), sum(len(member.cases) for member in own), *(found[verdict] for verdict in verdicts)]
        rows.append([member_type.title.to(lang), *map(str, numbers)])
    return blocks.table(columns, rows)


def _floors_and_marks(members: Sequence[CheckedMember]) -> dict[CheckedMember, tuple[str, str]]:
    """The row and column of each. A floor or mark keeps its first spelling, and 3C1 goes in the column of C1."""
    floors: dict[Hashable, str] = {}
    marks: dict[Hashable, str] = {}
    found = {}
    for member in members:
        floor, mark = names.written(member, "floor"), names.written(member, "mark")
        plain = member.cases[0].row.member.plain()
        if names.floors_in_mark(member):
            floor_in_mark, mark = floor_and_mark(normalise(mark), plain.floors)
            floor = floor or floor_in_mark
        column = marks.setdefault(plain.marks, mark) if plain.marks else member.name
        found[member] = floors.setdefault(plain.floors, floor), column
    return found


def _from_the_top(floors: Iterable[str]) -> list[str]:
    """Floors that are not numbered, such as a penthouse, come first."""

    def height(floor: str) -> tuple[float, str]:
        return max((level for level in floors_of(floor) if isinstance(level, int)), default=math.inf), floor

    return sorted(floors, key=height, reverse=True)


def _natural(mark: str) -> list[str]:
    """Sorts C2 before C10."""
    return [part.zfill(12) if part.isdigit() else part for part in re.split(r"(\d+)", mark)]


def _map_cell(verdict: str, ratio: float | None, lang: str) -> dict[str, Any]:
    share = min(ratio or 0, 1)
    return {**blocks.verdict_cell(verdict, lang), "ratio": ratio_figure(ratio), "share": share}


def ratio_maps(members: Sequence[CheckedMember], pages: Mapping[CheckedMember, int], lang: str) -> list[Block]:
    """Floors down and marks across, in as many strips as the marks need. Members that share a cell show the worst."""
    worst: dict[str, dict[str, CheckedMember]] = {}  # by mark, then by floor
    marks: list[str] = []
    places = _floors_and_marks(members)
    for own in names.by_type(members).values():
        marks += sorted({places[member][1] for member in own} - set(marks), key=_natural)
    for member in sorted(members, key=lambda member: member.badness):
        floor, mark = places[member]
        worst.setdefault(mark, {}).setdefault(floor, member)

    def cell(member: CheckedMember | None) -> dict[str, Any] | None:
        if member is None:
            return None
        return _map_cell(member.verdict, member.ratio, lang) | ({"page": pages[member]} if member in pages else {})

    samples = ((OK, 0.5), (OK, 0.8), (OK, 0.95), (CHECK, 0.8), (NG, 1.2))
    key = [_map_cell(verdict, ratio, lang) for verdict, ratio in samples]
    strips: list[Block] = [{"kind": "map_key", "text": _KEY.to(lang), "cells": key}]
    across = math.ceil(len(marks) / math.ceil(len(marks) / _MARKS_ACROSS))
    for start in range(0, len(marks), across):
        strip = marks[start : start + across]
        floors = _from_the_top({floor for mark in strip for floor in worst[mark]})
        rows = [{"floor": floor or "–", "cells": [cell(worst[mark].get(floor)) for mark in strip]} for floor in floors]
        strips.append({"kind": "ratio_map", "corner": _FLOOR.to(lang), "marks": strip, "rows": rows})
    return strips


def ranks(members: Sequence[CheckedMember], lang: str) -> Block:
    """On each floor, how many members have each rank."""
    floors: dict[str, Counter[str]] = {}
    for member, (floor, _) in _floors_and_marks(members).items():
        floors.setdefault(floor, Counter())[member.rank] += 1
    columns = [(_FLOOR.to(lang), "1"), *((rank or _NO_RANK.to(lang), "1:right") for rank in (*RANKS, ""))]
    rows: list[list[Cell]] = [
        [blocks.name_cell(floor or "–"), *(str(floors[floor][rank] or "–") for rank in (*RANKS, ""))]
        for floor in _from_the_top(floors)
    ]
    return blocks.table(columns, rows)
