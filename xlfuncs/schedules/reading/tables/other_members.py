"""Beams, walls and the like in a list: no formula here covers them, so they are named and left out."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from xlfuncs.notation.numbers import squeezed
from xlfuncs.schedules.identity import label, mark_key
from xlfuncs.schedules.reading.files.grids import Grid, LooseLine
from xlfuncs.schedules.reading.findings import REMARK, Claim, Findings
from xlfuncs.schedules.reading.tables.areas import runs
from xlfuncs.schedules.reading.tables.purpose import (
    Purpose,
    are_heads_of_other_members,
    names_other_members,
    purpose_of,
)
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.schedules.reading.tables.titles import Titles
from xlfuncs.schedules.reading.words.cell_kinds import MARKS, CellKind, is_mark_of_other_member, kind_of
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.vocabulary import DITTOS
from xlfuncs.text import Text

_OTHERS = Text("left out: no formula covers these members", "対象外（適用できる式がない部材）")
_NOT_COVERED = Text(
    "{cell}: {title} left out; no formula covers them", "{cell}: {title}は対象外です（適用できる式がありません）"
)
_BEAMS_OR_WALLS = Text("beams or walls", "梁または壁")
_OF_COLUMNS = regex("柱|帯筋|フープ|COLUMN|HOOP")
_MOST_RUNS = 4


class Remaining(NamedTuple):
    tables: list[Table]
    loose: list[LooseLine]
    other_marks: frozenset[str]
    left_out: list[Table]  # each with only its lines of beams or walls


def _speaks_of_columns(grid: Grid, heads: Iterable[str]) -> bool:
    """Whether some heads, or the name of their sheet, say that columns are listed, if perhaps not only columns."""
    return any(_OF_COLUMNS.search(squeezed(text)) for text in (*heads, *grid.names))


def _is_other(mark: Any, among_columns: bool) -> bool:
    """Under a head such as あばら筋, C5 is still a column. Where columns are spoken of too, so is any doubtful mark."""
    return is_mark_of_other_member(mark) if among_columns else kind_of(mark) != CellKind.COLUMN_MARK


def _marks_down(table: Table) -> Iterator[Any]:
    """The mark of each line. A blank or a ditto is that of the line before."""
    mark = None
    for cell in table.column("mark"):
        mark = mark if cell is None or cell in DITTOS else cell
        yield mark


def _lines_of_others(titles: Titles, table: Table) -> tuple[Sequence[int], Any]:
    """The lines of a table that list beams or walls, and what they are called there."""
    title = titles.other_members(table.first_row, table.last_column)
    texts = [head.text for head in table.heads.values()]
    has_hoops = not table.fields.isdisjoint({"hoop", "aw", "pw"})
    is_column_list = "size_xy" in table.fields or (has_hoops and not table.fields.isdisjoint({"h", "axial"}))
    is_embedded = not table.fields.isdisjoint({"embed", "jt", "tube_d", "tube_fy"})
    may_be_others = not (is_column_list or is_embedded or purpose_of(table.heads.values()) == Purpose.JOINED)
    if may_be_others and title:
        return table.lines, title
    types = dict(zip(table.lines, table.column("member_type"), strict=True))
    others = {
        line: kind
        for line, kind in types.items()
        if kind and "embed" not in table.fields and names_other_members(label(kind))
    }
    if may_be_others and are_heads_of_other_members(texts):
        among_columns = _speaks_of_columns(table.grid, texts)
        called_columns = {line for line, kind in types.items() if _OF_COLUMNS.search(squeezed(label(kind)))}
        return [
            line
            for line, mark in zip(table.lines, _marks_down(table), strict=True)
            if line in others or (_is_other(mark, among_columns) and line not in called_columns)
        ], _BEAMS_OR_WALLS
    return list(others), ", ".join(dict.fromkeys(others.values()))


def _under_heads_of_others(grid: Grid, loose: Sequence[LooseLine]) -> set[int]:
    """The rows from heads such as あばら筋 or 壁厚 down to the next blank one, but for those of columns."""
    rows: set[int] = set()
    last_row, among_columns, is_other = None, False, True
    for line in loose:
        texts = list(line.texts.values())
        if line.is_all_text and len(texts) > 2 and are_heads_of_other_members(texts):
            among_columns, is_other = _speaks_of_columns(grid, texts), True
        elif line.row - 1 != last_row:
            continue
        if marks := [text for text in texts if kind_of(text) in MARKS]:
            # B1 before C5 is its floor, but C5 after W18 is the column at its side.
            is_floor = len(marks) > 1 and re.fullmatch("B[0-9]", squeezed(marks[0]))
            is_other = _is_other(marks[1] if is_floor else marks[0], among_columns)
        last_row = line.row
        if is_other:
            rows.add(line.row)
    return rows


def _addresses(table: Table, lines: Sequence[int]) -> str:
    """Each run of lines, as in 柱!2:4, 柱!7:7."""
    places = runs(table.places[line] for line in lines)
    ends = [(table.line_address(table.lines[run[0]]), table.line_address(table.lines[run[-1]])) for run in places]
    spans = [f"{first.rpartition(':')[0]}:{last.rpartition(':')[2]}" for first, last in ends]
    return ", ".join(spans if len(spans) <= _MOST_RUNS else [*spans[: _MOST_RUNS - 1], "…", spans[-1]])


def without_other_members(
    grid: Grid, titles: Titles, tables: Sequence[Table], loose: Sequence[LooseLine]
) -> tuple[Remaining, Findings]:
    findings = Findings()
    kept: list[Table] = []
    left_out: list[Table] = []
    marks: set[str] = set()
    named: dict[Any, str] = {}  # where each title first stands
    untitled = _under_heads_of_others(grid, loose)
    for line in loose:
        title: Text | str = titles.other_members(line.row + 1)
        if title or line.row in untitled:
            title = title or _BEAMS_OR_WALLS
            named.setdefault(title, grid.address(line.row, min(line.cells)))
            marks.update(map(mark_key, line.texts.values()))
            findings.claims.append(Claim(grid, [line.row], list(line.cells), REMARK, _OTHERS))
    for table in tables:
        lines, title = _lines_of_others(titles, table)
        if lines:
            if title == _BEAMS_OR_WALLS or title not in named:
                findings.warnings.append(_NOT_COVERED.fill(cell=_addresses(table, lines), title=title))
            left_out.append(table.without(set(table.lines).difference(lines)))
            marks.update(mark_key(table.column("mark")[table.places[line]]) for line in lines)
            area = table.whole_lines([*table.head_lines, *lines])
            findings.claims.append(Claim(grid, *area, REMARK, _OTHERS))
        if len(lines) < len(table.lines):
            kept.append(table.without(lines))
    findings.warnings += [_NOT_COVERED.fill(cell=cell, title=title) for title, cell in named.items()]
    return Remaining(kept, [line for line in loose if line.row not in untitled], frozenset(marks), left_out), findings
