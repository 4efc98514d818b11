"""One call of a formula, traced: its lines as mathematics, and the tested ranges that its body states."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from xlfuncs.book import blocks, maths, rich
from xlfuncs.book.blocks import Cell
from xlfuncs.book.digits import figure
from xlfuncs.book.rich import Rich, amount
from xlfuncs.book.symbols import phrase, symbol
from xlfuncs.core import Formula, Num, Remark
from xlfuncs.core.arguments import Parameter
from xlfuncs.core.run import Finding, Run, Table
from xlfuncs.core.trace import Step, Traced
from xlfuncs.text import Text

_LONG = 70  # characters of notation, which may fill a line and leave no room for the result
_SUM = Text("Sum", "計")


class Line(NamedTuple):
    """A step, and what the book shows with it."""

    step: Step
    expression: Traced | None  # a search or a sum leaves none, and the step's formula then says how it went
    blocks: tuple[Num, ...]  # the conditions of the `when` blocks around it
    table: Table | None  # what it is a sum over

    @property
    def definition(self) -> str:
        """In symbols alone, in Typst's notation. It is the bare symbol if it passes on an input of the same name."""
        name = symbol(self.step.symbol)
        formula = phrase(self.step.formula) if self.expression is None else maths.in_symbols_alone(self.expression)
        if self.is_condition:
            return f"{formula} quad arrow.r quad {name}"
        return name if formula == name else f"{name} = {formula}"

    @property
    def is_condition(self) -> bool:
        """Whether the step's formula is an equation that the value satisfies."""
        return self.expression is None and "=" in self.step.formula

    def sides(self) -> maths.Equation:
        if self.expression is None:
            return maths.Equation(phrase(self.step.formula), "", maths.number(figure(self.step.value)).source)
        return maths.equation(self.expression)

    def stretches(self) -> list[str]:
        """With its numbers and result, cut where it may be broken. No side is said twice."""
        formula, numbers, result = self.sides()
        start = symbol(self.step.symbol) if formula == result else self.definition
        if numbers in ("", formula, result):
            return [f"{start} = {result}"]
        if len(numbers) > _LONG:
            return [start, f"= {numbers}", f"= {result}"]
        return [start, f"= {numbers} = {result}"]


class Range(NamedTuple):
    quantity: str | Text
    low: float | None
    high: float


class Working(NamedTuple):
    """One call."""

    formula: Formula
    arguments: Sequence[Any]
    value: float
    lines: list[Line]
    ranges: list[Range]

    def by_parameter(self) -> Iterator[tuple[Parameter, Any]]:
        return zip(self.formula.parameters, self.arguments, strict=True)

    @property
    def values(self) -> dict[str, float]:
        return {line.step.symbol: line.step.value for line in self.lines}


class _Recorder(Run):
    """Keeps the expression behind each step, and each range that is stated, met or not."""

    def __init__(self) -> None:
        super().__init__(notes=True, steps=True)
        self.expressions: dict[int, Traced] = {}  # by the step's place
        self.blocks: dict[int, tuple[Num, ...]] = {}
        self.tables = {}
        self.ranges: list[Range] = []

    def add_step(self, symbol: str, expression: Traced, unit: str, eq: str) -> None:
        assert self.steps is not None
        self.expressions[len(self.steps)] = expression
        self.blocks[len(self.steps)] = self.conditions
        self.steps.append(Step(symbol, "", "", float(expression.value), unit, eq))  # its plain text is not needed

    def record(self, into: list[Finding], mask: Num, remark: Remark) -> None:
        values = remark.values or {}
        high = values.get("high", values.get("limit"))
        if remark.code == "range" and "quantity" in values and high is not None and self.active:
            self.ranges.append(Range(values["quantity"], values.get("low"), high))
        super().record(into, mask, remark)


def work(formula: Formula, arguments: Sequence[Any]) -> Working:
    """The record that CALC_STEPS prints, for arguments that have been read and that the formula accepts."""
    run = _Recorder()
    value = float(formula.on_values(run, arguments))
    lines = [
        Line(step, run.expressions.get(place), run.blocks.get(place, ()), (run.tables or {}).get(place))
        for place, step in enumerate(formula.explained(run.steps or ()))
    ]
    return Working(formula, arguments, value, lines, run.ranges)


def line_data(line: Line, lang: str) -> dict[str, Any]:
    """A line for the Typst source, with its numbers and result."""
    step = line.step
    return {
        "meaning": step.meaning.to(lang),
        "equation": step.equation,
        "stretches": line.stretches(),
        "unit": step.unit,
    }


def _in_table(value: float, largest: float) -> Rich:
    """What an iteration left over of a zero prints as one."""
    return amount(figure(value if abs(value) > 1e-9 * largest else 0.0))


def table_data(table: Table, lang: str) -> dict[str, Any]:
    """With a last row of sums."""
    columns: list[tuple[Rich, str]] = [("", "left")]
    cells: list[list[Cell]] = [[*[""] * len(table.columns[0].values), _SUM.to(lang)]]
    for head, unit, values, is_summed in table.columns:
        if abs(values).max() >= 1e6:
            values, unit = values / 1e6, f"×10⁶ {unit}"
        largest = float(abs(values).max())
        columns.append(([rich.maths(phrase(head)), f"\n{unit}"], "right"))
        total = _in_table(float(values.sum()), largest) if is_summed else ""
        cells.append([*(_in_table(value, largest) for value in values.tolist()), total])
    rows = list(zip(*cells, strict=True))
    return {"caption": table.caption.to(lang), "table": blocks.table(columns, rows, dense=True)}
