"""Every line of checks and steps that a standalone calc sheet may show, each with the condition that it does.

A step is written out once for each branch that it may take, by the printer of the live sheets. Only its numbers
are left for the spreadsheet to put in.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from xlfuncs.checks.checklist import Call
from xlfuncs.checks.comparisons import ALWAYS, NEVER, Comparison, any_of
from xlfuncs.checks.verdicts import CHECK, NG, OK, shown
from xlfuncs.core import Num, Record, given, where
from xlfuncs.core.run import Run
from xlfuncs.core.symbolic import operations as ops
from xlfuncs.core.symbolic.graph import Expr, Graph, Label
from xlfuncs.core.symbolic.operations import Operation, Type
from xlfuncs.core.trace import Step, Traced, printed
from xlfuncs.recalc.values import as_decimal, rounded
from xlfuncs.schedules.calc_lines import (
    DIGITS,
    FIRST_HOLE,
    LAST_HOLE,
    Line,
    check_lines,
    in_notation,
    step_heads,
    step_lines,
)
from xlfuncs.schedules.worked import check_name
from xlfuncs.sheets.standalone.entries import as_text, each
from xlfuncs.sheets.standalone.form import Form
from xlfuncs.sheets.standalone.messages import joined, told_from

_SIGNS = {
    ops.ADD: "+", ops.SUBTRACT: "-", ops.MULTIPLY: "*", ops.DIVIDE: "/", ops.POWER: "^", ops.NEGATE: "neg",
    ops.ABS: "abs", ops.SQRT: "√", ops.SIN: "sin", ops.COS: "cos", ops.EXP: "exp",
    ops.MINIMUM: "min", ops.MAXIMUM: "max",
}  # fmt: skip
_OF_LONG_NUMBERS = ("N", "N·mm", "mm³", "mm⁴")
_HOLE = re.compile(f"([{FIRST_HOLE}-{LAST_HOLE}])")


def _round(value: float, places: float) -> float:
    return float(rounded(as_decimal(value), int(places))) if math.isfinite(value) else math.nan


def _to_digits(value: float) -> float:
    if not math.isfinite(value):
        return math.nan
    return _round(value, max(0, DIGITS - 1 - math.floor(math.log10(abs(value) + 1e-6))))


ROUND = Operation("ROUND({0},{1})", each(_round, float), numeric=True)
_TO_DIGITS = Operation(f"ROUND({{0}},MAX(0,{DIGITS - 1}-INT(LOG10(ABS({{0}})+0.000001))))", each(_to_digits, float))
_AS_TEXT = Operation('({0}&"")', each(lambda number: in_notation(as_text(number))), Type.TEXT)


class PossibleLine(NamedTuple):
    """It is on the sheet where `on` holds. Its cells are constants or expressions."""

    on: Any
    line: Line


class _Step(NamedTuple):
    """`names` are the symbols that its formula knows by then, and `on` is where it counts."""

    value: Expr
    label: Label
    names: Mapping[Expr, str]
    on: Num


class _Holes:
    """The texts that only the spreadsheet knows. While a line is laid out, one letter stands for each."""

    def __init__(self) -> None:
        self._letters: dict[Any, str] = {}

    def of_text(self, text: Any) -> str:
        if isinstance(text, str):
            return text
        return self._letters.setdefault(text, chr(ord(FIRST_HOLE) + len(self._letters)))

    def of_number(self, value: Expr) -> str:
        """In brackets where it is negative. A long one takes the room of two."""
        number = _TO_DIGITS(value)
        text = _AS_TEXT(number)
        letter, label = self.of_text(where(number < 0, joined(["(", text, ")"]), text)), value.graph.labels.get(value)
        return letter + LAST_HOLE if label and label.unit in _OF_LONG_NUMBERS else letter

    def filled(self, lines: Sequence[Line]) -> list[Line]:
        texts = {letter: text for text, letter in self._letters.items()} | {LAST_HOLE: ""}
        return [
            line._replace(working=joined(texts.get(part, part) for part in _HOLE.split(line.working))) for line in lines
        ]


def possible_lines(form: Form) -> list[PossibleLine]:
    """In the order of the sheet."""
    holes, lang = _Holes(), form.lang
    groups = [(check.on, _of_check(check, holes, lang)) for check in form.checklist.comparisons]
    groups.append((ALWAYS, [Line(), step_heads(lang)]))
    for step in _steps(form):
        value = _TO_DIGITS(step.value)
        groups += [(step.on & taken, step_lines(written, value, lang)) for taken, written in _written(step, holes)]
    return [
        PossibleLine(where(form.checklist.sound, on, NEVER), line)
        for on, lines in groups
        if on is not NEVER
        for line in holes.filled(lines)
    ]


def _of_check(comparison: Comparison, holes: _Holes, lang: str) -> list[Line]:
    capacity, demand, fails = comparison.capacity, comparison.demand, comparison.fails
    has = holes.of_text(told_from(capacity.value, demand.value))
    needs = holes.of_text(joined([where(fails, "< ", "≥ "), told_from(demand.value, capacity.value)]))
    verdict = where(fails, where(comparison.certain, shown(NG, lang), shown(CHECK, lang)), shown(OK, lang))
    ratio = where(capacity.value > 0, ROUND(comparison.ratio, 3), "")
    compared = f"{capacity.name.to(lang)} = {has} {needs} ({demand.name.to(lang)})"
    return check_lines(verdict, compared, ratio, check_name(comparison, lang))


def _steps(form: Form) -> list[_Step]:
    """Those of every formula. One counts only where none before it has the same symbol and value."""
    merged: dict[tuple[str, Expr], _Step] = {}
    for call in form.checklist.calls:
        for step in _steps_of(call, form.graph):
            key = step.label.symbol, step.value
            merged[key] = merged[key]._replace(on=merged[key].on | step.on) if key in merged else step
    steps: list[_Step] = []
    for step in merged.values():
        namesakes = [other for other in steps if other.label.symbol == step.label.symbol]
        is_said = any_of(where(other.on, other.value == step.value, NEVER) for other in namesakes)
        steps.append(step._replace(on=where(step.on, given(step.value) & ~is_said, NEVER)))
    return steps


def _steps_of(call: Call, graph: Graph) -> Iterator[_Step]:
    """Run the formula again. The graph makes each expression once, so these are the very ones of the check."""
    names: dict[Expr, str] = {}
    for parameter, value in zip(call.formula.parameters, call.values, strict=True):
        kind = parameter.kind
        fields = zip(value, kind.symbols, strict=True) if isinstance(kind, Record) else [(value, kind.symbol)]
        names |= {field: symbol for field, symbol in fields if isinstance(field, Expr) and symbol}
    graph.steps.clear()
    call.formula.on_values(Run(notes=True), call.values)
    for value, label, active in list(graph.steps):
        meaning = call.formula.family.legend.get(label.symbol, label.meaning)
        yield _Step(value, label._replace(meaning=meaning), dict(names), active & call.is_shown)
        names[value] = label.symbol


def _written(step: _Step, holes: _Holes) -> Iterator[tuple[Num, Step]]:
    """The step in symbols and numbers on each of its branches, with the condition for that branch."""
    symbol, meaning, unit, equation, method = step.label
    if method:
        yield ALWAYS, Step(symbol, method, "", math.nan, unit, equation, meaning)
        return
    taken: dict[tuple[str, str], Num] = {}
    for tree, choices in _branches(step.value, step.names, {}, holes):
        texts = printed(tree, lambda leaf: leaf.symbol, "·"), printed(tree, lambda leaf: leaf.value, "×")
        otherwise = any_of(~condition if holds else condition for condition, holds in choices.items())
        taken[texts] = taken.get(texts, NEVER) | ~otherwise
    for (formula, numbers), condition in taken.items():
        yield condition, Step(symbol, formula, numbers, math.nan, unit, equation, meaning)


def _branches(
    node: Any, names: Mapping[Expr, str], choices: Mapping[Expr, bool], holes: _Holes
) -> Iterator[tuple[Any, Mapping[Expr, bool]]]:
    """Each tree without a choice that a node may come to, with the choices made. A leaf's value is its hole."""
    if not isinstance(node, Expr):
        if math.isfinite(node):
            yield float(node), choices
    elif node in names or not _is_arithmetic(node):
        hole = holes.of_number(node)
        yield Traced(hole, names.get(node, hole)), choices
    elif node.operation is ops.WHERE:
        condition, yes, no = node.operands
        for holds in [choices[condition]] if condition in choices else [True, False]:
            yield from _branches(yes if holds else no, names, {**choices, condition: holds}, holes)
    else:
        found: list[tuple[tuple[Any, ...], Mapping[Expr, bool]]] = [((), choices)]
        for operand in node.operands:
            found = [
                ((*trees, tree), more) for trees, made in found for tree, more in _branches(operand, names, made, holes)
            ]
        yield from ((Traced(None, "", _SIGNS[node.operation], trees), made) for trees, made in found)


def _is_arithmetic(node: Expr) -> bool:
    """Whether a reader can follow it. Anything else, such as a look-up or a sum over layers, is shown as a number."""
    return not node.layered and (node.operation in _SIGNS or node.operation is ops.WHERE)
