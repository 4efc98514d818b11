"""A working sheet that follows a list, row for row. Where X and Y are checked together, it has a row for each.

The two sheets are tied by position alone: the working sheet reads whole columns of the list, at a row number.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from xlfuncs.checks.comparisons import NEVER, any_of
from xlfuncs.checks.member_type import MemberType
from xlfuncs.core import Num, given, where
from xlfuncs.core.symbolic.graph import Expr, Label
from xlfuncs.core.symbolic.searches import WrittenOut
from xlfuncs.schedules.forms import HEAD_ROW, marking
from xlfuncs.schedules.reading.files.own_sheets import LIST_ROW, VERSION
from xlfuncs.sheets.forms.layout import InputList, Stated, axis_of, head_of, inputs_in
from xlfuncs.sheets.standalone import texts
from xlfuncs.sheets.standalone.across_rows import FIRST_ROW_WITH, in_twin_row
from xlfuncs.sheets.standalone.case_names import AXES, direction_rows
from xlfuncs.sheets.standalone.entries import IS_BLANK, looked_up, position_in
from xlfuncs.sheets.standalone.inputs import FILLED, Inputs
from xlfuncs.sheets.standalone.messages import filled, joined, number_as_text
from xlfuncs.sheets.standalone.package import StandaloneBook
from xlfuncs.sheets.standalone.words import SHEET, Table, Words
from xlfuncs.sheets.standalone.working import FIRST_ROW, Working, working_name
from xlfuncs.text import Text

_LINE = Text("{head} ({version})", "{head}（{version}）").fill(head=LIST_ROW, version=VERSION)
_PLACE = Label("place", Text("Row of this sheet, from 1", "このシートの行番号（1 から）"))
_AXIS = Label("axis", Text("Direction: X is 1, Y is 2", "方向（X は 1、Y は 2）"))
_FILLED = Label("filled", FILLED)
_NAME = Label("name", Text("The member, in one spelling", "部材名（表記を統一）"))
_WRITE_OUT = Text("write it out in every row", "省略せず各行に入力してください")
_NOT_LISTED = Text("{cell} is not listed on the sheet {sheet}", "{cell} はシート {sheet} にある表記ではありません")
_ACROSS = ("bars_d", "legs_across")  # the inputs that the column of the other axis holds


class WorkingRows:
    """`step` rows for each row of the list `own`. Build the graph, then `calculate` its results."""

    def __init__(self, own: InputList, step: int, title: Text, lang: str) -> None:
        self.own, self.step, self.lang, self.graph = own, step, lang, WrittenOut()
        self.sheet, self.size = working_name(title, lang), own.room * step
        self._leaves: dict[Expr, tuple[str, Any]] = {}  # the formula of each in the first row, and its values
        index, here = np.arange(self.size), f"ROW()-{FIRST_ROW}"
        row = here if step == 1 else f"INT(({here})/{step})"
        line = f"{row}+1+ROW({own.prefix}$A${HEAD_ROW + 1})"
        self.line = self._leaf(Label("row", _LINE), line, index // step + HEAD_ROW + 2.0)
        self.place = self._leaf(_PLACE, f"{here}+1", index + 1.0)
        self.axis: Num = self._leaf(_AXIS, f"MOD({here},2)+1", index % 2 + 1.0) if step > 1 else np.float64(1)

    def _leaf(self, label: Label, formula: str, values: np.ndarray) -> Expr:
        leaf: Expr = self.graph.label(self.graph.leaf(label.symbol, may_fail=False), label)
        self._leaves[leaf] = formula, values
        return leaf

    def of_other_axis(self, value: Any) -> Any:
        """The value in the row for the other direction of the same row of the list."""
        return in_twin_row(value, self.axis)

    def calculate(self, results: Sequence[Any]) -> None:
        self.working = Working(self.sheet, [self.line, self.place, self.axis, *results], self.size)
        self.working.calculate({leaf: values for leaf, (_, values) in self._leaves.items()})

    def write(self, book: StandaloneBook) -> None:
        self.working.write(book, {leaf: formula for leaf, (formula, _) in self._leaves.items()}, self.lang)


class ListRows(WorkingRows):
    """Reads the cells of the list. `inputs.refusals` gathers why a row cannot be calculated."""

    def __init__(self, member: MemberType, own: InputList, title: Text, words: Words) -> None:
        super().__init__(own, 2 if member.joins_directions else 1, title, words.lang)
        self.member, self.inputs = member, Inputs(member, self.graph, words)
        self.typed = {slot: self.inputs.entry(slot, head_of(slot)) for slot in own.slots}
        for slot in own.slots:
            letters, cells = own.letters(slot), np.array(own.cells(slot), dtype=object).repeat(self.step)
            self._leaves[self.inputs.cells[slot]] = f"INDEX({own.prefix}${letters}:${letters},$A{FIRST_ROW})", cells
        self.is_filled = self.graph.label(any_of(~self.is_blank(slot) for slot in own.slots), _FILLED)

    def settings(self, stated: Stated, names: Sequence[str]) -> dict[str, Num]:
        """Those in force."""
        settings = self.inputs.settings(names)
        for name in names:
            cells = np.array([stated.settings[name]] * self.size, dtype=object)
            self._leaves[self.inputs.setting_cells[name]] = stated.address(name), cells
        return settings

    def is_blank(self, slot: str) -> Num:
        return IS_BLANK(self.typed[slot]) if slot in self.typed else ~NEVER

    def own_words(self, *slots: str) -> list[str]:
        """The text that these columns start with, which is understood beside the usual words."""
        cells = (row.get(slot) for slot in slots for row in self.own.rows)
        return list(dict.fromkeys(cell for cell in cells if isinstance(cell, str)))

    def by_axis(self, cells: Mapping[str, Any], across: bool = False) -> Any:
        """Of some values by slot, that for this row's axis or for the other. A slot without an axis is for both."""
        first, last = sorted(cells)[0], sorted(cells)[-1]
        if not axis_of(first):
            return cells[first]
        return where(self.axis == AXES["Y" if across else "X"], cells[first], cells[last])

    def slots_of(self, name: str, own: InputList | None = None) -> list[str]:
        """The columns that hold an input, in this list or in another."""
        slots = (own or self.own).slots
        return [slot for slot in slots if name in inputs_in(self.member, slots, slot)]

    def entry_of(self, name: str) -> Any:
        """The cell that holds an input for this row's direction."""
        return self.by_axis({slot: self.typed[slot] for slot in self.slots_of(name)}, name in _ACROSS)

    def marking_of(self, name: str, own: InputList | None = None) -> Any:
        """What marks that cell in a note. Blank if the list has no column for it."""
        heads = {slot: self.marking(slot) for slot in self.slots_of(name, own)}
        return self.by_axis(heads, name in _ACROSS) if heads else ""

    def marking(self, slot: str) -> str:
        return marking(head_of(slot).to(self.lang))

    def refuse(self, condition: Num, slot: str, text: Text, **values: Any) -> None:
        self.inputs.refusals.append((condition, joined([self.marking(slot), filled(text, self.lang, **values)])))

    def value(self, name: str) -> Any:
        """An input that has a column to itself, or its default if it has none."""
        parameter, slots = self.member.inputs[name], self.slots_of(name)
        if not slots:
            return parameter.read(None)
        entry, table = self.entry_of(name), self.inputs.words.table(parameter.kind, self.own_words(*slots))
        return self.inputs.value_of(name, parameter, self.tidied(entry, table), table, self.marking_of(name))

    def tidied(self, entry: Expr, table: Table | None = None) -> Any:
        """An entry as it is if the table has it so; else as a number, or in half-width letters."""
        tidy = texts.NUMBER_IF_PLAIN(entry, texts.NARROW(entry))
        return where(given(position_in(table, entry)), entry, tidy) if table else tidy

    def listed(self, slot: str, rows: dict[str, tuple[float, ...]], heads: tuple[str, ...]) -> list[Num]:
        """The numbers that a column's word stands for; each is 0 where the cell is blank, or there is no column."""
        if slot not in self.typed:
            return [np.float64(0)] * len(heads)
        table = self.inputs.words.add(head_of(slot), heads, rows)
        position = position_in(table, self.tidied(self.typed[slot], table))
        cell = number_as_text(self.typed[slot])
        self.refuse(~self.is_blank(slot) & ~given(position), slot, _NOT_LISTED, cell=cell, sheet=SHEET)
        numbers = [where(given(position), looked_up(table, field, position), 0) for field in range(len(heads))]
        for number, head in zip(numbers, heads, strict=True):
            self.graph.label(number, Label(f"{slot}.{head}", head_of(slot), method=f"«{slot}»"))
        return numbers

    def way(self) -> tuple[Num, Any]:
        """Whether the list's row is for this row's direction; and what tells that direction's section from others."""
        if self.step == 1:
            return self.is_filled, self.spelt("direction")
        (direction,) = self.listed("direction", direction_rows(), ("axis",))
        return self.is_filled & ((direction == 0) | (direction == self.axis)), number_as_text(self.axis)

    def spelt(self, slot: str) -> Any:
        if slot not in self.typed:
            return ""
        self.refuse(texts.IS_DITTO(self.typed[slot]), slot, _WRITE_OUT)
        return texts.AS_FLOOR(self.typed[slot]) if slot == "floor" else texts.AS_NAME(self.typed[slot])

    def name(self, with_position: bool) -> Expr:
        """The floor and the mark. The reader takes a blank for the cell above, which a formula cannot."""
        floor, mark = self.spelt("floor"), self.spelt("mark")
        is_floor_above = FIRST_ROW_WITH(where(self.is_blank("floor"), 0, 1), 1) < self.place
        self.refuse(self.is_blank("floor") & is_floor_above, "floor", _WRITE_OUT)
        self.refuse(self.is_blank("mark"), "mark", _WRITE_OUT)
        one_floor = where(texts.IS_ONE_FLOOR(floor), floor, "")
        position = self.spelt("position") if with_position else ""
        name = joined(["|", floor, "|", texts.WITHOUT_FLOOR(mark, one_floor), "|", position, "|"])
        named: Expr = self.graph.label(where(self.is_filled, name, ""), _NAME)
        return named
