"""Columns whose heads seem everyday, but whose cells and neighbours show that they bear on the section."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from xlfuncs.checks.listing import parsed
from xlfuncs.notation.bars import parse_hoops
from xlfuncs.notation.numbers import normalise
from xlfuncs.schedules.reading.tables.table import labels_in, texts_in
from xlfuncs.schedules.reading.words.cell_kinds import OF_A_SECTION, kind_of, states_force
from xlfuncs.schedules.reading.words.heads import NOT_NEEDED, Head
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.vocabulary import FACE_BARS, HOOP_FIELDS, key, pattern

_COUNT = regex("[0-9]{1,2}本?")
_NOT_TURNED = frozenset({"0", "0°", "0度", "180", "180°", "180度"})

Columns = Mapping[int, Sequence[Any]]


def with_section_columns_told(heads: Mapping[int, Head], columns: Columns) -> dict[int, Head]:
    """The heads, with the counts of each face read, and with no aside that hides a part of the section."""
    found = dict(heads)
    for index, head in heads.items():
        axis = "" if head.confirmed else _axis_of_count(head, columns[index])
        field = axis and _what_is_counted(index, heads, columns)
        if field and all(other.slot != f"{field} {axis}" for other in found.values()):
            found[index] = Head(head.text, field, direction=axis, is_told_by_cells=True)
    for index, head in found.items():
        if head.aside == NOT_NEEDED and not head.confirmed and _bears_on_section(head, columns[index], found):
            found[index] = head.unread()
    return found | _sides_alike(heads, columns)


def _axis_of_count(head: Head, cells: Sequence[Any]) -> str:
    """X or Y for a head such as X方向本数 or nx over small whole numbers; else blank. Nx is a force."""
    if head.field and not (head.field == "axial" and head.text.startswith("n") and not head.unit):
        return ""
    named = pattern("unsettled", "count_along").fullmatch(head.name_key)
    if not named or head.text.startswith(("Nx", "Ny", "NX", "NY")):
        return ""
    are_counts = all(_COUNT.fullmatch(normalise(text)) for text in labels_in(cells))
    return (named[1] or named[2]).upper() if are_counts else ""


def _what_is_counted(index: int, heads: Mapping[int, Head], columns: Columns) -> str:
    """The legs of hoops just before that give none, or else the main bars; blank if it may be either or neither."""
    before = [head for at, head in heads.items() if at < index and not _axis_of_count(head, columns[at])]
    last = before[-1].field if before else ""
    hoops = {cell for at, head in heads.items() if head.field == "hoop" for cell in columns[at]}
    fields = {head.field for head in heads.values()}
    has_legs = "legs_along" in fields or any((x := parsed(parse_hoops, cell)) and x.legs for cell in hoops)
    if last in HOOP_FIELDS and not has_legs:
        return "legs_along"
    lacks_faces = not fields.isdisjoint({"bars", "bar"}) and fields.isdisjoint(FACE_BARS)
    return "bars" if lacks_faces and (has_legs or last in ("bars", "bar")) else ""


def _bears_on_section(head: Head, cells: Sequence[Any], heads: Mapping[int, Head]) -> bool:
    """A turn matters where X and Y are told apart. Only a detail has bars of its own, and only a weight a force."""
    name = head.name_key
    if pattern("unsettled", "turn").fullmatch(name):
        has_axes = any(other.direction or other.field == "size_xy" for other in heads.values())
        return has_axes and not set(map(normalise, labels_in(cells))) <= _NOT_TURNED
    if any(pattern("asides", "detailing").fullmatch(key(word)) for word in (name, *head.text.split())):
        return False
    texts = texts_in(cells)
    may_be_weight = pattern("asides", "quantity").fullmatch(name)
    return any(kind_of(text) in OF_A_SECTION or (states_force(text) and not may_be_weight) for text in texts)


def _sides_alike(heads: Mapping[int, Head], columns: Columns) -> dict[int, Head]:
    """主筋(短辺) and 主筋(長辺) do not say which is along X. If they are the same, that does not matter."""
    unknown = (index for index, head in heads.items() if not (head.field or head.confirmed))
    sides = [index for index in unknown if pattern("unsettled", "side_bars").fullmatch(heads[index].name_key)]
    if len(sides) != 2 or any(head.field in FACE_BARS for head in heads.values()):
        return {}
    first, second = sides
    if list(columns[first]) != list(columns[second]):
        return {}
    return {
        first: Head(heads[first].text, "bars_each", is_told_by_cells=True),
        second: Head(heads[second].text, aside=NOT_NEEDED),
    }
