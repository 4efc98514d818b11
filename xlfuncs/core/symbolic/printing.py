"""An expression as formula text."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

from xlfuncs.core.symbolic import operations as ops
from xlfuncs.core.symbolic.graph import Expr, may_fail, type_of
from xlfuncs.core.symbolic.operations import Rank, Type

_MOST_ARGUMENTS = 255
_LONGEST_LITERAL = 250  # Excel's limit is 255


def quoted(text: str) -> str:
    parts = [text[start : start + _LONGEST_LITERAL] for start in range(0, len(text), _LONGEST_LITERAL)] or [""]
    return "&".join('"' + part.replace('"', '""') + '"' for part in parts)


def mentions(node: Expr) -> list[Expr]:
    """The expressions in the text of `node`, each as often as it is printed there."""
    operation = node.operation
    template = operation.on_layers if node.layered and operation.on_layers else operation.template
    operands = [node.operands[place] for place in _places_in(template, len(node.operands))]
    return [operand for operand in operands if isinstance(operand, Expr)]


@cache
def _places_in(template: str, count: int) -> list[int]:
    return [place for place in range(count) for _ in range(max(template.count(f"{{{place}}}"), 1))]


def count_uses(nodes: Iterable[Expr]) -> Counter[Expr]:
    return Counter(child for node in nodes for child in mentions(node))


class Printer:
    """Prints down to the expressions that have `names`.

    NaN compares false where an error would spread, so a comparison that may meet one is wrapped in IFERROR.
    """

    def __init__(self, names: Mapping[Expr, str]) -> None:
        self.names = names

    def definition(self, node: Expr) -> str:
        """What `node` is made of, whether or not it has a name."""
        text, _ = self._operation(node, numeric=False)
        return text

    def text(self, value: Any, least: int = Rank.NEGATIVE, numeric: bool = False) -> str:
        """`value`, in brackets if it binds less tightly than `least`. `numeric` asks for a number or an error."""
        if not isinstance(value, Expr):
            text, rank = self.constant(value)
        elif value in self.names:
            text, rank = self.reference(value, numeric)
        else:
            text, rank = self._operation(value, numeric)
        return text if rank >= least else f"({text})"

    def reference(self, node: Expr, numeric: bool) -> tuple[str, Rank]:
        return self.names[node], Rank.ATOM

    def constant(self, value: Any) -> tuple[str, Rank]:
        if isinstance(value, str):
            return quoted(value), Rank.ATOM if len(value) <= _LONGEST_LITERAL else Rank.JOIN
        if type_of(value) is Type.TRUTH:
            return str(bool(value)).upper(), Rank.ATOM
        if math.isnan(value):
            return "NA()", Rank.ATOM
        if math.isinf(value):
            raise ValueError("a cell cannot hold infinity")
        if value == math.pi:
            return "PI()", Rank.ATOM
        return repr(float(value)).removesuffix(".0").upper(), Rank.NEGATIVE if value < 0 else Rank.ATOM

    def operand(self, node: Expr, place: int, numeric: bool) -> str:
        return self.text(node.operands[place], _least_rank(node.operation.rank, place), numeric)

    def guarded(self, comparison: str) -> tuple[str, Rank]:
        return f"IFERROR({comparison},FALSE)", Rank.ATOM

    def on_layers(self, node: Expr) -> str:
        """An operation that must work on each layer, in arithmetic alone."""
        return node.operation.on_layers.format(*(self.text(operand, Rank.ATOM) for operand in node.operands))

    def _operation(self, node: Expr, numeric: bool) -> tuple[str, Rank]:
        operation, operands = node.operation, node.operands
        if operation is ops.LEAF:
            return operands[0], Rank.ATOM
        if operation is ops.KNOWN:
            return self.text(operands[0], Rank.ATOM), Rank.ATOM
        if node.layered and operation.on_layers:
            return self.on_layers(node), Rank.ATOM
        if operation is ops.JOIN:
            return "&".join(self.text(operand, Rank.JOIN) for operand in operands), Rank.JOIN
        if operation in (ops.AND, ops.OR):
            terms = [self.text(term) for term in self._terms(node)]
            return called("AND" if operation is ops.AND else "OR", terms), Rank.ATOM
        numeric = operation.numeric or (numeric and operation is ops.WHERE)  # IF hands on whatever it is given
        parts = [self.operand(node, place, numeric) for place in range(len(operands))]
        text = operation.template.format(*parts, all=",".join(parts))
        if operation in ops.COMPARISONS and not node.layered and any(map(may_fail, operands)):
            return self.guarded(text)
        return text, operation.rank

    def _terms(self, node: Expr) -> list[Expr]:
        """The operands of a chain of ANDs, or of ORs."""
        terms = []
        for child in node.children:
            continues = child.operation is node.operation and child not in self.names
            terms += self._terms(child) if continues else [child]
        return list(dict.fromkeys(terms))


def called(function: str, terms: list[str]) -> str:
    """AND or OR of any number of terms, nested where there are more than a function takes."""
    if len(terms) > _MOST_ARGUMENTS:
        terms = [*terms[: _MOST_ARGUMENTS - 1], called(function, terms[_MOST_ARGUMENTS - 1 :])]
    return f"{function}({','.join(terms)})"


@cache
def _least_rank(rank: Rank, place: int) -> int:
    """How tightly an operand must bind to go without brackets. The order of the arithmetic is kept exactly."""
    if rank is Rank.ATOM:
        return Rank.NEGATIVE
    if rank in (Rank.NEGATIVE, Rank.POWER):
        return Rank.ATOM
    return rank if place == 0 and rank is not Rank.COMPARISON else rank + 1
