"""A sheet of working cells: a row for each member, under heads that let a reviewer follow a result back."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from xlfuncs.cell_xml import sheet_name
from xlfuncs.cells import column_letters
from xlfuncs.core.symbolic import operations as ops
from xlfuncs.core.symbolic.cells import NO_VALUE, Cell, CellPrinter, Row, evaluate
from xlfuncs.core.symbolic.graph import Expr, Label
from xlfuncs.core.symbolic.operations import Rank, Type
from xlfuncs.core.symbolic.printing import Printer
from xlfuncs.schedules.reading.files import own_sheets
from xlfuncs.sheets.fast_xlsx import HEAD
from xlfuncs.sheets.standalone.package import Filled, StandaloneBook
from xlfuncs.sheets.styles import leave_unprinted
from xlfuncs.text import Text

_HEAD_ROWS = 6
FIRST_ROW = _HEAD_ROWS + 1
"""As a spreadsheet counts."""

_ABOUT = Text(
    "Working cells. The heads give symbol, meaning, unit, equation number and formula. "
    "{none} is a value that does not exist; a blank lies on a branch that is not taken.",
    "計算過程です。見出しは上から記号、意味、単位、式番号、式です。"
    "{none} は値がないこと、空欄は該当しない分岐を示します。",
)
_UNNAMED = {
    Type.NUMBER: Text("Intermediate value", "中間値"),
    Type.TRUTH: Text("Condition", "条件"),
    Type.TEXT: Text("Part of the notes", "注記の一部"),
}
_LONGEST_HEAD = 240


def working_name(title: Text, lang: str) -> str:
    """Cut to the length that a sheet's name may have, so that formulas name it as the workbook does."""
    return sheet_name(own_sheets.WORKING.fill(title=title).to(lang))


def set_aside(sheet: Any) -> None:
    """It is not printed, and a reviewer can change nothing but the sizes of its rows and columns."""
    leave_unprinted(sheet)
    sheet.protect(options={"format_columns": True, "format_rows": True})


class _InSymbols(Printer):
    """For a reader, who needs none of the guards."""

    def guarded(self, comparison: str) -> tuple[str, Rank]:
        return comparison, Rank.COMPARISON

    def on_layers(self, node: Expr) -> str:
        return node.operation.template.format(*map(self.text, node.operands))

    def constant(self, value: Any) -> tuple[str, Rank]:
        text, rank = super().constant(value)
        return {"NA()": NO_VALUE, "PI()": "π"}.get(text, text), rank


class Working:
    """The cells that give `results`, in `size` rows."""

    def __init__(self, name: str, results: Sequence[Any], size: int) -> None:
        self.name, self.size = name, size
        self.row = Row(results)
        self.labels = self.row.nodes[0].graph.labels
        self.values: dict[Expr, Any] = {}
        self._letters: dict[Expr, list[str]] = {}  # a stack has a column for each layer
        for index, cell in enumerate(self.row.cells):
            self._letters.setdefault(cell.node, []).append(column_letters(index))

    def calculate(self, leaves: Mapping[Expr, Any]) -> None:
        """Work out the stored values, from each leaf's value in every row."""
        in_cells = {cell.value for cell in self.row.cells if isinstance(cell.value, Expr)}
        self.values = evaluate(self.row.nodes, leaves, in_cells)

    def stored(self, result: Any) -> list[Any]:
        """What a result's cell holds in each row."""
        if not isinstance(result, Expr):
            return [result] * self.size
        return self.row.stored(Cell(result), self.values, self.size)

    def values_of(self, result: Expr) -> np.ndarray:
        """The same as numpy has it, with NaN for no number."""
        return np.broadcast_to(self.values[result], self.size)

    def column(self, node: Expr) -> str:
        """The node's cells in every row, for use on any sheet."""
        return f"'{self.name}'!{self._in_every_row(node)}"

    def show(self, sheet: Any, row: int, column: int, result: Any) -> None:
        """Put a result of the first row in a cell of another sheet."""
        if isinstance(result, Expr):
            formula = f"=IFERROR('{self.name}'!{self._in_first_row(result)},\"\")"
            sheet.write_formula(row, column, formula, None, self.stored(result)[0])
        else:
            sheet.write(row, column, result)

    def _label(self, node: Expr) -> Label:
        if node in self.labels:
            return self.labels[node]
        return Label(f"[{self._letters[node][0]}]", _UNNAMED[node.type])

    def write(self, book: StandaloneBook, leaves: Mapping[Expr, str], lang: str) -> None:
        """`leaves` gives the formula of each leaf as it stands in the first row."""
        sheet = book.add_sheet(self.name)
        sheet.write(0, 0, _ABOUT.fill(none=NO_VALUE).to(lang))
        self._write_heads(book, sheet, lang)
        names = {node: self._in_first_row(node) for node in self._letters}
        printer = CellPrinter({**leaves, **names}, self._in_every_row)
        columns = []
        for cell in self.row.cells:
            formula = leaves[cell.node] if cell.node.operation is ops.LEAF else self.row.formula(cell, printer)
            columns.append(Filled(formula, self.row.stored(cell, self.values, self.size)))
        book.fill_down(sheet, FIRST_ROW - 1, columns)
        sheet.freeze_panes(_HEAD_ROWS, 0)
        set_aside(sheet)

    def _write_heads(self, book: StandaloneBook, sheet: Any, lang: str) -> None:
        cells = self.row.cells
        named = book.style(**HEAD, align="center")
        unnamed = book.style(**HEAD | {"bold": False, "bg_color": "#F2F2F2"}, align="center")
        small = book.style(**HEAD | {"bold": False, "bg_color": "#F2F2F2", "valign": "top"}, font_size=8)
        sheet.set_column(0, len(cells) - 1, 18)
        sheet.set_row(2, 48)
        sheet.set_row(5, 70)
        in_symbols = _InSymbols({node: self._label(node).symbol for node in self._letters})
        for index, cell in enumerate(cells):
            label = self._label(cell.node)
            symbol = label.symbol if cell.layer is None else f"{label.symbol}({cell.layer + 1})"
            heads = (symbol, label.meaning.to(lang), label.unit, label.equation)
            sheet.write_column(1, index, heads, named if cell.node in self.labels else unnamed)
            written = in_symbols.definition(cell.node) if cell.layer is None else in_symbols.text(cell.value)
            if len(written) > _LONGEST_HEAD:
                written = written[:_LONGEST_HEAD] + "…"
            sheet.write(5, index, label.method or written, small)

    def _in_first_row(self, node: Expr) -> str:
        letters = self._letters[node]
        first = f"{letters[0]}{FIRST_ROW}"
        return f"{first}:{letters[-1]}{FIRST_ROW}" if node.layered else first

    def _in_every_row(self, node: Expr) -> str:
        letters = self._letters[node][0]
        return f"${letters}${FIRST_ROW}:${letters}${FIRST_ROW + self.size - 1}"
