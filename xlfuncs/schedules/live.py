"""A released live list: a schedule that arrives as a range of cells, and whose results go back into a fixed array."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from xlfuncs.cells import is_blank
from xlfuncs.checks import MEMBERS, MemberType
from xlfuncs.checks.settings import BEFORE_SHORT_SHEAR, read_settings
from xlfuncs.checks.verdicts import ERROR
from xlfuncs.schedules.checked import CheckedCase
from xlfuncs.schedules.checking import check_rows
from xlfuncs.schedules.columns import Column, result_columns
from xlfuncs.schedules.reading import read_range
from xlfuncs.text import Text, UserError

_FIRST_LAYOUT = {
    "rc_column": "verdict ratio mu qfu qsu margin ru suggestion notes term ma qa moment_ratio rank",
    "wall_column": "verdict ratio qsu hoop_stress hoops_yield suggestion notes",
    "encased_tube": "verdict ratio qu q_tube q_casing suggestion notes",
    "embedded_base": "verdict ratio mu mp suggestion notes",
    "embedded_beam": "verdict ratio mf mp fails_first suggestion notes",
}
_LAYOUTS = {
    1: _FIRST_LAYOUT,
    2: _FIRST_LAYOUT
    | {"rc_column": "verdict ratio term ma qa mu moment_ratio qfu qsu margin ru rank suggestion notes"},
}
"""The columns that saved lists have heads for. Never change one: any other column comes after these."""

_OTHER_TYPE = Text("the heads are those of another member type", "見出しが別の種類の部材のものです")


def type_named(kind: str) -> MemberType:
    if kind not in MEMBERS:
        raise UserError(_OTHER_TYPE)
    return MEMBERS[kind]


def with_blanks(rows: Iterable[Iterable[Any]]) -> list[list[Any]]:
    """With "" for each None, as both the reader and a sheet want an empty cell."""
    return [["" if cell is None else cell for cell in row] for row in rows]


def live_columns(member_type: MemberType, cases: Sequence[CheckedCase], lang: str, layout: int) -> list[Column]:
    """The columns of CHECK_TABLE, in the order of a layout."""
    columns = {column.name: column for column in result_columns(member_type, cases, lang)}
    saved = _LAYOUTS.get(layout, _LAYOUTS[max(_LAYOUTS)]).get(member_type.name, "").split()
    return [columns[name] for name in dict.fromkeys([*saved, *columns])]


def table_results(kind: str, cells: list[list[Any]], count: int, lang: str, layout: int = 1) -> list[list[Any]]:
    """The results of the last `count` rows. What would stop `xlfuncs check` makes every filled row an ERROR."""
    member_type, rows = type_named(kind), with_blanks(cells)
    names, first = [column.name for column in live_columns(member_type, [], lang, layout)], len(rows) - count
    results: list[list[Any]] = [[""] * len(names) for _ in rows[first:]]
    try:
        schedule = read_range(rows)
        if list(schedule.rows) != [kind]:
            raise UserError(_OTHER_TYPE)
        cases = check_rows(member_type, schedule.rows[kind], read_settings(BEFORE_SHORT_SHEAR | schedule.settings))
    except UserError as error:
        failed = [{"verdict": ERROR, "notes": error.text.to(lang)}.get(name, "") for name in names]
        return [blank if all(map(is_blank, row)) else failed for row, blank in zip(rows[first:], results, strict=True)]
    lines = [case.row.line - first for case in cases]
    if min(lines) < 0 or len(set(lines)) < len(lines):
        raise ValueError("each row of the list must be one member in one direction")
    columns = live_columns(member_type, cases, lang, layout)
    for index, line in enumerate(lines):
        results[line] = [column.cells[index] for column in columns]
    return with_blanks(results)
