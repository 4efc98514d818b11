"""Drawing-style lists: labels run down the left and marks across, with a block of rows for each storey."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from xlfuncs.cells import is_blank
from xlfuncs.notation.numbers import squeezed
from xlfuncs.schedules.identity import FLOOR_TITLE, label
from xlfuncs.schedules.reading.files.grids import Grid
from xlfuncs.schedules.reading.tables.head_rows import head_texts, read_heads, settled_heads, stacked_heads
from xlfuncs.schedules.reading.tables.material_lines import is_about_materials, may_be_block
from xlfuncs.schedules.reading.tables.neighbours import TOLD_APART
from xlfuncs.schedules.reading.tables.record_lines import with_records
from xlfuncs.schedules.reading.tables.sheet_settings import begins_line_of_settings
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.schedules.reading.tables.titles import is_title
from xlfuncs.schedules.reading.words.cell_kinds import CellKind, holds_quantity, kind_of
from xlfuncs.schedules.reading.words.choices import Choices
from xlfuncs.schedules.reading.words.heads import Head, is_head_word, read_head
from xlfuncs.schedules.reading.words.patterns import regex

_MOST_LABEL_COLUMNS = 6
_FLOOR = regex(rf"{FLOOR_TITLE}|(?:[BM]?[0-9]+|R|PH[0-9]*)(?:[~〜-][0-9]+)?")
_MARK = Head("符号", "mark")


@dataclass
class _Storey:
    marks: int | None  # the row that holds them
    floor: Any = None
    heads: dict[int, Head] = field(default_factory=dict)

    @property
    def is_block(self) -> bool:
        """Whether it is the block of materials over a list."""
        return self.marks is None and may_be_block(list(self.heads.values())) and bool(self.fields - {"floor"})

    @property
    def fields(self) -> set[str]:
        return {head.field for head in self.heads.values() if head.field}

    def has(self, head: Head) -> bool:
        """d after D is not the same label again: the heads beside them settle what each means."""
        same = [other for other in self.heads.values() if other.slot == head.slot]
        return any(other.text == head.text or head.field not in TOLD_APART for other in same)


def transposed_tables(grid: Grid, rows: Sequence[Sequence[Any]], choices: Choices) -> list[Table]:
    """The tables among `rows`, which are the grid's less what other tables hold."""
    if not _label_width(rows):
        return []
    columns = list(zip(*rows, strict=True))
    tables = []
    for start, end in pairwise([0, *_further_lists(columns, _label_width(rows)), len(columns)]):
        part = [row[start:end] for row in rows]
        width = _label_width(part)
        for storey in _storeys(grid, part, width, choices):
            if storey.marks is None:
                continue
            heads = settled_heads({storey.marks: _MARK} | storey.heads)
            lines = ((line, columns[line]) for line in range(start + width, end))
            if table := with_records(Table(grid, True, range(start, start + width), heads, floor=storey.floor), lines):
                tables.append(table)
    return tables


def _further_lists(columns: Sequence[Sequence[Any]], width: int) -> list[int]:
    """Where each list to the right of the first begins: with its labels, or the floors just before them."""
    starts, last_values = [], None
    for index in range(width, len(columns)):
        cells = [cell for cell in set(columns[index]) if cell != ""]
        values = sum(holds_quantity(cell) and not _is_floor(cell) for cell in cells)
        if values > 1:
            last_values = index
        elif last_values is not None and len({read_head((label(cell),)).field for cell in cells} - {""}) >= 3:
            starts.append(max(last_values + 1, index - 2))
            last_values = None
    return starts


def _label_width(rows: Sequence[Sequence[Any]]) -> int:
    """How many columns hold labels: up to the last that has two words of a head and no values."""
    words: Counter[int] = Counter()
    values: Counter[int] = Counter()
    for row in filter(any, rows):
        for index, cell in enumerate(row[:_MOST_LABEL_COLUMNS]):
            if isinstance(cell, str) and cell.strip() not in ("", "-") and is_head_word(cell):
                words[index] += 1
            elif holds_quantity(cell):
                values[index] += 1
    labelled = [index for index, count in words.items() if count > max(values[index], 1)]
    return max(labelled, default=-1) + 1


def _is_floor(cell: Any) -> bool:
    return bool(_FLOOR.fullmatch(squeezed(label(cell))))


def _heads_by_row(grid: Grid, rows: Sequence[Sequence[Any]], width: int, choices: Choices) -> dict[int, Head]:
    labels = []
    for row in rows:
        texts = head_texts(["" if cell != "" and _is_floor(cell) else cell for cell in row[:width]])
        first = next(filter(None, texts), "")
        is_no_head = begins_line_of_settings(first) or (is_title(first) and not is_head_word(first))
        labels.append([""] * width if is_no_head else texts)
    stacks = dict(enumerate(stacked_heads(list(zip(*labels, strict=True)))))
    heads = read_heads(stacks, {line: f"({grid.row_name(line)})" for line in stacks}, choices)
    if not any(head.field == "mark" for head in heads.values()):  # the corner may say 階, 項目 or 階＼符号
        corners = (line for line, head in heads.items() if head.field in ("", "floor", "units") and not head.aside)
        heads |= {line: Head(heads[line].text, "mark") for line in corners if _holds_column_marks(rows[line][width:])}
    # A line without values is a head only if it is known as one: otherwise it is a title or a footnote.
    return {line: head for line, head in heads.items() if head.field or any(rows[line][width:])}


def _holds_marks(cells: Sequence[Any]) -> bool:
    filled = [cell for cell in cells if not is_blank(cell)]
    return bool(filled) and all(
        re.fullmatch("[0-9]*[A-Z]{1,3}-?[0-9]+[A-Z]?", squeezed(label(cell))) for cell in filled
    )


def _holds_column_marks(cells: Sequence[Any]) -> bool:
    return {kind_of(cell) for cell in cells if not is_blank(cell)} == {CellKind.COLUMN_MARK}


def _begins_block(cells: Sequence[Any]) -> bool:
    """Whether a row holds only a title such as 使用材料."""
    texts = {label(cell) for cell in cells} - {""}
    return len(texts) == 1 and all(
        len(text) < 12 and is_about_materials(text) and not is_head_word(text) for text in texts
    )


def _storeys(grid: Grid, rows: Sequence[Sequence[Any]], width: int, choices: Choices) -> list[_Storey]:
    """A block ends where a label comes again, or a floor stands alone. One without marks has those above it."""
    heads = _heads_by_row(grid, rows, width, choices)
    storeys: list[_Storey] = []
    marks = None
    for line, row in enumerate(rows):
        head = heads.get(line)
        floor = next((cell for cell in row[:width] if cell != "" and _is_floor(cell)), None)
        is_first_field = bool(head and head.field and not storeys)
        comes_again = bool(head and head.field and storeys and storeys[-1].has(head))
        is_mark = bool(head and head.field == "mark")
        marks_of_the_next = is_mark and bool(storeys) and len(storeys[-1].heads) > 2 and storeys[-1].marks is not None
        follows_block = is_mark and bool(storeys) and storeys[-1].is_block
        if storeys and _begins_block(row):
            marks = None
            storeys.append(_Storey(None))
        if is_mark or (not head and not storeys and _holds_marks(row[width:])):
            marks = line
        if is_first_field or comes_again or marks_of_the_next or follows_block or (floor and not head):
            only_marks = storeys and all(other.field == "mark" for other in storeys[-1].heads.values())
            storeys.append(_Storey(marks, storeys[-1].floor if only_marks and not floor else None))
        if storeys:
            storey = storeys[-1]
            storey.floor = storey.floor or floor
            if is_mark or storey.marks is None:
                storey.marks = marks
            if head:
                storey.heads[line] = head
    return storeys
