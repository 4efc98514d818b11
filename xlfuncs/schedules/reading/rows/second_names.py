"""Columns that were not read, but name a row's direction, case, end, floor, mark or position once more."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping
from typing import Any

from xlfuncs.checks.notes import doubt
from xlfuncs.core import Remark
from xlfuncs.schedules.identity import (
    DIFFERENT,
    LoadCase,
    MemberId,
    axis_of_direction,
    case_of,
    contradict,
    direction_key,
    label,
    load_of,
    mark_key,
    which_end,
)
from xlfuncs.schedules.identity.directions import is_only_a_sign
from xlfuncs.schedules.identity.spelling import names_floors
from xlfuncs.schedules.reading.findings import excerpt
from xlfuncs.schedules.reading.tables.table import Table, labels_in, texts_in
from xlfuncs.schedules.reading.tables.told_by_cells import is_column_mark, is_load, is_of_something_else
from xlfuncs.schedules.reading.words.heads import A_REMARK, NOT_NEEDED
from xlfuncs.schedules.reading.words.telling_words import field_told_by
from xlfuncs.schedules.reading.words.vocabulary import SECOND_MARKS
from xlfuncs.text import Text

Names = Mapping[str, Any]
"""The cells of one line that were read, by slot."""

_DISAGREES = Text(
    "{cell}: {value} under {head} disagrees with the {other} that was read; correct it, or pass over the column that "
    'does not hold, as with --ignore "{head}"',
    "{cell}: {head} の {value} が、読み込んだ {other} と一致しません。修正するか、使わない方の列を "
    '--ignore "{head}" のように指定してください',
)


def _other_direction(cell: Any, read: Names) -> bool:
    return not is_only_a_sign(cell) and direction_key(cell) != direction_key(read.get("direction"))


def _other_case(cell: Any, read: Names) -> bool:
    own = LoadCase.of({"case": cell})
    names = [read[slot] for slot in ("case", "term") if read.get(slot) is not None]
    return not names or any(own.likeness(LoadCase.of({"case": name})) is DIFFERENT for name in names)


def _other_end(cell: Any, read: Names) -> bool:
    ends = (which_end(case_of(read.get(slot)).end) for slot in ("end", "position", "case"))
    return any(contradict([which_end(cell)], [end]) for end in ends)


def _other_floor(cell: Any, read: Names) -> bool:
    return MemberId.of({"mark": "C1", "floor": cell}).likeness(MemberId.of({**read, "mark": "C1"})) is DIFFERENT


def _other_mark(cell: Any, read: Names) -> bool:
    own = {**read, "mark": label(read.get("prefix")) + label(read.get("mark"))}
    is_like = any(MemberId.of({**read, "mark": cell}).likeness(MemberId.of(names)) for names in (read, own))
    return is_column_mark(label(cell)) and not is_like


def _other_position(cell: Any, read: Names) -> bool:
    places = ({"mark": "C1", "position": read.get(slot)} for slot in ("position", "axis_x", "axis_y"))
    own = MemberId.of({"mark": "C1", "position": cell})
    return any(own.likeness(MemberId.of(place)) is DIFFERENT for place in places)


def _other_units(cell: Any, read: Names) -> bool:
    """Each force may have its own 単位, so only one that is not ours beside one that is, or the reverse, differs."""
    return len({field_told_by(label(unit), False) == "units" for unit in (cell, read.get("units"))}) > 1


_DIFFERS: dict[str, Callable[[Any, Names], bool]] = {
    "direction": _other_direction,
    "load_direction": lambda cell, read: direction_key(cell) != direction_key(read.get("load_direction")),
    "case": _other_case,
    "end": _other_end,
    "floor": _other_floor,
    "mark": _other_mark,
    **dict.fromkeys(("position", "axis_x", "axis_y"), _other_position),
    "units": _other_units,
}
_IS_OF_KIND: dict[str, Callable[[str], Any]] = {
    "direction": axis_of_direction,
    "case": lambda text: is_load(text) and (len(load_of(text)) > 1 or text == "L"),
    "end": which_end,
    "floor": names_floors,
}
_READ_FROM = {"case": ("case", "term"), "end": ("end", "position", "case")}  # any other kind, from its own column


def disagreements(table: Table) -> Iterator[tuple[int, list[tuple[int, Remark]]]]:
    """The index of each column that disagrees with one that was read, and the doubts that it casts."""
    for index in table.heads:
        kind = _kind_of_names(table, index)
        slot = next((slot for slot in _READ_FROM.get(kind, (kind,)) if slot in table.indexes), None)
        if kind not in _DIFFERS or slot is None:
            continue
        cells = zip(table.cells_under(index), names_by_line(table), strict=True)
        lines = [line for (line, cell), read in cells if cell is not None and _DIFFERS[kind](cell, read)]
        if lines:
            yield index, doubts_of_disagreement(table, index, slot, lines)


def _kind_of_names(table: Table, index: int) -> str:
    """What a column that was not read names, as all its cells or else its head show; blank for nothing."""
    head, cells = table.heads[index], table.columns[index]
    if head.field == "position" and not head.confirmed:  # 軸 may stand over X and Y
        return "direction" if all(map(axis_of_direction, labels_in(cells))) else ""
    if head.field or head.aside not in (None, A_REMARK, NOT_NEEDED):
        return ""
    texts = texts_in(cells)
    if head.repeats in ("direction", "load_direction") or not texts or is_of_something_else(head):
        return head.repeats
    told = next((kind for kind, is_one in _IS_OF_KIND.items() if all(map(is_one, texts))), "")
    if told == "floor" and head.aside == NOT_NEEDED:  # the level of its top
        return ""
    if told or head.repeats or head.name_key not in SECOND_MARKS:
        return told or head.repeats
    # A program's own labels may look like marks, but then they are not just those of the list.
    return "mark" if set(map(mark_key, texts)) <= set(map(mark_key, table.column("mark"))) else ""


def names_by_line(table: Table) -> Iterator[Names]:
    """A blank floor is that of the line before."""
    floor = None
    for place in range(len(table.lines)):
        read = {slot: table.columns[index][place] for slot, index in table.indexes.items()}
        floor = read["floor"] = floor if read.get("floor") is None else read["floor"]
        yield read


def doubts_of_disagreement(table: Table, index: int, slot: str, lines: Collection[int]) -> list[tuple[int, Remark]]:
    """A doubt for each of `lines`, and for the other lines of their marks, since their forces may belong together."""
    head, other = table.heads[index], table.heads[table.indexes[slot]]
    marks = dict(zip(table.lines, map(mark_key, table.column("mark")), strict=True))
    own: dict[int, Remark] = {}
    of_mark: dict[str, Remark] = {}
    for line in lines:
        cell = table.cell(line, index)
        words = {"value": excerpt(cell), "head": head.in_an_option, "other": other.in_an_option}
        text = _DISAGREES.fill(cell=table.address(line, index), **words)
        own[line] = doubt(text)
        for mark in (marks[line], mark_key(cell)) if slot == "mark" else (marks[line],):
            of_mark.setdefault(mark, own[line])
    return [(line, own.get(line, of_mark[mark])) for line, mark in marks.items() if mark in of_mark]
