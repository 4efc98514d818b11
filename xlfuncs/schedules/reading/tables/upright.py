"""Tables whose heads run across."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import compress
from typing import Any, NamedTuple

from xlfuncs.schedules.reading.files.grids import Grid
from xlfuncs.schedules.reading.tables.head_rows import (
    count_head_words,
    head_texts,
    heads_of_each_table,
    read_heads,
    settled_heads,
    stacked_heads,
)
from xlfuncs.schedules.reading.tables.record_lines import with_records
from xlfuncs.schedules.reading.tables.sheet_settings import begins_line_of_settings
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.schedules.reading.words.choices import Choices
from xlfuncs.schedules.reading.words.heads import Head, is_qualifier

_MOST_HEAD_ROWS = 5


class _Heading(NamedTuple):
    lines: range
    heads: Mapping[int, Head]

    def overlaps(self, other: _Heading) -> bool:
        return min(self.heads) <= max(other.heads) and min(other.heads) <= max(self.heads)


def upright_tables(grid: Grid, rows: Sequence[Sequence[Any]], choices: Choices) -> list[Table]:
    """The tables among `rows`, which are the grid's less what other tables hold. Each runs to the next heads."""
    headings: list[_Heading] = []
    for line in compress(range(len(rows)), map(_may_be_heads, rows)):
        if not headings or line >= headings[-1].lines.stop:
            headings += _headings_at(grid, rows, line, choices)
    tables = []
    for number, heading in enumerate(headings):
        below = (other.lines.start for other in headings[number + 1 :] if other.overlaps(heading))
        lines = range(heading.lines.stop, next(below, len(rows)))
        if table := with_records(
            Table(grid, False, heading.lines, heading.heads), ((line, rows[line]) for line in lines)
        ):
            tables.append(table)
    return tables


def _may_be_heads(cells: Sequence[Any]) -> bool:
    """A quick test, since nearly every row is a record."""
    if float in map(type, cells) or not any(cells):
        return False
    return not any(str(cell).isdigit() for cell in cells)


def _is_head_row(cells: Sequence[Any], choices: Choices) -> bool:
    texts = [text for text in head_texts(cells) if text]
    is_statement = bool(texts) and len(set(texts)) <= 3 and begins_line_of_settings(texts[0])
    return count_head_words(cells, choices) > 0 and not is_statement


def _begins_heads(cells: Sequence[Any], choices: Choices) -> bool:
    """Two words of a head, or one such as 短期 that stands over some columns and not at the left, as a title does."""
    if not _is_head_row(cells, choices):
        return False
    texts = head_texts(cells)
    words = {text for text in texts if text}
    if len(words) == 1:
        return not texts[0] and is_qualifier(words.pop())
    return count_head_words(cells, choices) >= 2


def _headings_at(grid: Grid, rows: Sequence[Sequence[Any]], start: int, choices: Choices) -> list[_Heading]:
    """The heads that begin on a row: one set for each table that stands there."""
    if not _begins_heads(rows[start], choices):
        return []
    end = start + 1
    while end < min(start + _MOST_HEAD_ROWS, len(rows)) and _is_head_row(rows[end], choices):
        end += 1
    headings = _headings_of(grid, rows, range(start, end), choices)
    if headings and start and _has_repeats(rows, range(start, end)) and _may_be_heads(rows[start - 1]):
        # Group titles that are not known by themselves, such as those of load cases, tell repeated heads apart.
        taller = range(start - 1, end)
        if not _has_repeats(rows, taller):
            return _headings_of(grid, rows, taller, choices) or headings
    return headings


def _stacks(rows: Sequence[Sequence[Any]], lines: range) -> list[tuple[str, ...]]:
    return stacked_heads([head_texts(rows[line]) for line in lines])


def _has_repeats(rows: Sequence[Sequence[Any]], lines: range) -> bool:
    stacks = [stack for stack in _stacks(rows, lines) if any(stack)]
    return len(set(stacks)) < len(stacks)


def _headings_of(grid: Grid, rows: Sequence[Sequence[Any]], lines: range, choices: Choices) -> list[_Heading]:
    stacks = dict(enumerate(_stacks(rows, lines)))
    heads = read_heads(stacks, {index: f"({grid.column_name(index)})" for index in stacks}, choices)
    headings = []
    for table_heads in map(settled_heads, heads_of_each_table(heads)):
        fields = {head.field for head in table_heads.values()} - {""}
        if len(fields) >= 3 or (len(fields) == 2 and not fields.isdisjoint({"mark", "floor"})):
            headings.append(_Heading(lines, table_heads))
    return headings
