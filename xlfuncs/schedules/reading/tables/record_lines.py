"""Which of the lines under some heads are records. The others are titles, totals, footnotes or settings."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import tee
from operator import itemgetter
from typing import Any

from xlfuncs.cells import is_blank
from xlfuncs.checks.listing import parsed
from xlfuncs.notation.bars import parse_bar
from xlfuncs.schedules.identity import label
from xlfuncs.schedules.reading.files.programs import FRAME_CELLS
from xlfuncs.schedules.reading.tables.material_lines import is_block, states_materials
from xlfuncs.schedules.reading.tables.purpose import Purpose, names_other_members, purpose_of
from xlfuncs.schedules.reading.tables.sheet_settings import begins_line_of_settings
from xlfuncs.schedules.reading.tables.table import Table, texts_in
from xlfuncs.schedules.reading.tables.titles import is_title
from xlfuncs.schedules.reading.tables.told_by_cells import told_by_cells
from xlfuncs.schedules.reading.words.cell_kinds import MARKS, holds_quantity, is_number, kind_of
from xlfuncs.schedules.reading.words.heads import NOT_NEEDED, Head
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.vocabulary import ASPECTS, DITTOS, LABELS, OF_A_CASE

_NOTHING = frozenset({"", "-", "－", "―", "—", "ー", *FRAME_CELLS})
_TOTALS = frozenset(
    {"Total", "total", "TOTAL", "合計", "小計", "総計", "計", "最大", "最大値", "最小", "最小値", "平均"}
)
_COUNT_OF = {"bar": "bars", "bars": "bars", "hoop": "legs_along"}
_DIGIT = regex("[0-9]")
_FOOTNOTE = regex(
    r"\s*(?:[※#*]|注|備考|合計|以上|note|total|source|end\b)|.{30}|.*。|[^0-9]*[:：]|\s*- ?[0-9]+ ?-", re.IGNORECASE
)


def _is_filled(cell: Any) -> bool:
    return cell not in _NOTHING and not is_blank(cell)


def _tidy(cells: Sequence[Any]) -> list[Any]:
    """A column with None for each blank or lone dash."""
    blanks = {text for text in texts_in(cells) if text in _NOTHING or text.isspace()}
    return [None if cell in blanks else cell for cell in cells] if blanks else list(cells)


class _Sorter:
    """Sorts the lines under one set of heads, from the top down."""

    def __init__(self, heads: Mapping[int, Head], transposed: bool) -> None:
        self.transposed = transposed
        self.indexes = list(heads)
        self.inputs = [index for index, head in heads.items() if head.is_input]
        self.section = [index for index in self.inputs if heads[index].field not in OF_A_CASE]
        self.labels = [index for index, head in heads.items() if head.field in LABELS]
        self.mark = next((index for index, head in heads.items() if head.field == "mark"), None)
        self.lists_members = purpose_of(heads.values()) != Purpose.JOINED
        self.inputs_of = itemgetter(*self.inputs, self.inputs[0])  # one twice, to get a tuple even of one input
        self.records: list[int] = []
        self.totals: list[int] = []
        self.interrupted = False  # by what may be the heads of a table that was not recognised
        self.ended = False

    def add(self, line: int, cells: Sequence[Any]) -> None:
        if self.lists_members and self._is_full(cells):
            self.ended = not self.transposed and self._are_other_heads(cells)
            if not self.ended:
                self.records.append(line)
                self.interrupted = False
            return
        filled = list(dict.fromkeys(cells[index] for index in self.indexes if _is_filled(cells[index])))
        mark = None if self.mark is None else cells[self.mark]
        if not filled or begins_line_of_settings(filled[0]):
            return
        if kind_of(mark) not in MARKS and states_materials(filled):
            return
        if mark in _TOTALS or (filled[0] in _TOTALS and not _is_filled(mark or "")):
            self.totals.append(line)
        elif len(filled) == 1 and isinstance(filled[0], str) and not holds_quantity(filled[0]):
            self._add_lone_text(line, filled[0], is_mark=mark == filled[0] and cells.count(mark) == 1)
        elif not any(cell in DITTOS or _DIGIT.search(str(cell)) for cell in filled):
            self.interrupted = True
        elif not self.interrupted and self._is_record(cells):
            self.records.append(line)

    def _is_full(self, cells: Sequence[Any]) -> bool:
        """Whether a line gives most of a section, and so is a member whatever it is called."""
        inputs = self.inputs_of(cells)
        if len(different := set(inputs)) > 2 and "" not in different:
            return True
        given = [cells[index] for index in self.section if _is_filled(cells[index])]
        return 2 * len(given) > len(self.section) > 2 and (len(set(given)) > 2 or given[0] in DITTOS)

    def _are_other_heads(self, cells: Sequence[Any]) -> bool:
        """Whether a full line is all words, so that the lines below it are no longer under these heads."""
        if not self.records or self.mark is None or _DIGIT.search(str(cells[self.mark])):
            return False
        inputs = self.inputs_of(cells)
        return _is_filled(cells[self.mark]) and not any(map(holds_quantity, inputs)) and DITTOS.isdisjoint(inputs)

    def _add_lone_text(self, line: int, text: str, is_mark: bool) -> None:
        if names_other_members(text):
            self.ended = True
        elif is_mark and not (self.interrupted or is_title(text) or _FOOTNOTE.match(text)):
            self.records.append(line)

    def _is_record(self, cells: Sequence[Any]) -> bool:
        """A number that has strayed under the heads is no record: it may belong to any member."""
        inputs = [index for index in self.inputs if _is_filled(cells[index])]
        mark = "" if self.mark is None else cells[self.mark]
        if _is_filled(mark) and not is_number(mark):
            return bool(inputs) or not _FOOTNOTE.match(label(mark))
        is_named = any(_is_filled(cells[index]) for index in self.labels)
        if self.lists_members and self.mark is not None:
            return len(inputs) > 2 or (bool(inputs) and is_named)
        return len(inputs) > 1 or (bool(inputs) and (is_named or self.mark is None))


def _with_counts(heads: Mapping[int, Head], columns: Mapping[int, Sequence[Any]]) -> dict[int, Head]:
    """本数 is a quantity of columns, unless it stands next to bars or hoops whose cells give only their size."""
    found = dict(heads)
    for index, head in heads.items():
        if head.field or head.aside != NOT_NEEDED or ASPECTS.get(head.name_key) != "count":
            continue
        for beside in (at for at in (index - 1, index + 1) if at in heads):
            field = _COUNT_OF.get(heads[beside].field)
            if field and all(
                cell is None or cell in DITTOS or parsed(parse_bar, cell) for cell in set(columns[beside])
            ):
                count, size = heads[beside]._replace(text=head.text, field=field, unit=""), found[beside]
                if size.field == field:
                    size = size._replace(field="bar")
                if not {count.slot, size.slot} & {other.slot for at, other in found.items() if at != beside}:
                    found[index], found[beside] = count, size
                    break
    return found


def with_records(headed: Table, lines: Iterable[tuple[int, Sequence[Any]]]) -> Table | None:
    """A table that has only its heads so far, with the records among `lines`; None if it gives no input."""
    if not any(head.is_input for head in headed.heads.values()):
        return None
    lines, again = tee(lines)
    table = _sorted_out(headed, lines)
    if table is None or is_block(table.heads, table.columns):
        return None
    told = _with_counts(told_by_cells(table.heads, table.columns), table.columns)
    purpose = purpose_of(told.values())
    if purpose is None:
        return None
    if purpose != purpose_of(table.heads.values()):  # which lines are records depends on it
        return _sorted_out(replace(headed, heads=told), again)
    return replace(table, heads=told)


def _sorted_out(headed: Table, lines: Iterable[tuple[int, Sequence[Any]]]) -> Table | None:
    sorter, cells_of = _Sorter(headed.heads, headed.transposed), {}
    for line, cells in lines:
        # A drawing leaves a mark's column empty on the floors that do not have it.
        if headed.transposed and not any(_is_filled(cells[index]) for index in sorter.inputs):
            continue
        cells_of[line] = cells
        sorter.add(line, cells)
        if sorter.ended:
            break
    if not sorter.records:
        return None
    by_index = list(zip(*(cells_of[line] for line in sorter.records), strict=True))
    columns = {index: _tidy(by_index[index]) for index in headed.heads}
    return replace(headed, lines=sorter.records, columns=columns, totals=sorter.totals)
