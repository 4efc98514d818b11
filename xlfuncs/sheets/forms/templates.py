"""A new form, which starts from some members of the type's example."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from xlfuncs.checks.member_type import MemberType
from xlfuncs.checks.terms import TERM_WORDS
from xlfuncs.schedules.reading import read_member
from xlfuncs.sheets.examples import example_rows
from xlfuncs.sheets.forms.filling import filled_lists
from xlfuncs.sheets.forms.layout import Stated
from xlfuncs.sheets.forms.workbook import Workbook, new_settings, setting_cells
from xlfuncs.sheets.standalone.package import StandaloneBook
from xlfuncs.text import Text

_MEMBERS = 3
_CASES = (Text("L", "L"), Text("L+E{axis}", "L+E{axis}"), Text("ultimate {AXIS}", "終局{AXIS}"))  # by term
_TURNED = {"b": "depth", "bars_b": "bars_d", "legs_along": "legs_across"}
_TURNED |= {second: first for first, second in _TURNED.items()}


def usual_room(standalone: bool) -> int:
    return 100 if standalone else 500


def list_template(member: MemberType, lang: str, standalone: bool, room: int | None = None) -> StandaloneBook:
    """Each list has `room` rows, and only as many examples as fit."""
    room = room or usual_room(standalone)
    rows = example_rows(member.name, lang)
    names = list(dict.fromkeys((row["floor"], row["mark"]) for row in rows))[-_MEMBERS:]
    while True:
        own = [row for row in rows if (row["floor"], row["mark"]) in names]
        cases = [read_member(member, case) for row in own for case in _cases(member, row, lang)]
        lists = filled_lists(member, cases, lang).lists
        if len(lists.forces.rows) <= room:
            break
        names.pop()
    lists.members.room = lists.forces.room = room
    workbook = Workbook(Stated(setting_cells([member], new_settings(lang)), {}, lang), standalone)
    workbook.add(lists, workbook.calculated(lists))
    return workbook.written()


def _cases(member: MemberType, row: Mapping[str, Any], lang: str) -> Iterator[Mapping[str, Any]]:
    """An example gives one direction. Where X and Y are checked together, Y gets the same forces."""
    if not member.joins_directions:
        yield row
        return
    words: Sequence[str] = [word.to(lang) for word in TERM_WORDS]
    case = _CASES[words.index(row["term"]) if row.get("term") in words else -1].to(lang)
    turned = {_TURNED[name] if _TURNED.get(name) in row else name: cell for name, cell in row.items()}
    for axis, cells in (("X", row), ("Y", turned)):
        yield {**cells, "direction": axis, "case": case.format(axis=axis.lower(), AXIS=axis), "term": None}
