"""The symbolic value, which a formula's body cannot tell from an array, and the graph that it builds."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from xlfuncs.core.symbolic import operations as ops
from xlfuncs.core.symbolic.operations import Operation, Type
from xlfuncs.text import Text


class Label(NamedTuple):
    """What a reader is told of a value. `method` says how one that is searched for is found."""

    symbol: str
    meaning: Text = Text("", "")
    unit: str = ""
    equation: str = ""
    method: str = ""


def _binary(operation: Operation) -> Callable[[Expr, Any], Any]:
    return lambda self, other: self.graph.apply(operation, self, other)


def _reflected(operation: Operation) -> Callable[[Expr, Any], Any]:
    return lambda self, other: self.graph.apply(operation, other, self)


def _unary(operation: Operation) -> Callable[[Expr], Any]:
    return lambda self: self.graph.apply(operation, self)


class Expr:
    """An operation on other expressions and on constants. It stands for one value in each of any number of rows.

    `==` builds an expression too, so compare these with `is`. A set or a dict of them works; `in` on a list does not.
    """

    def __init__(self, graph: Graph, operation: Operation, operands: tuple[Any, ...]) -> None:
        self.graph, self.operation, self.operands = graph, operation, operands
        self.children = [operand for operand in operands if isinstance(operand, Expr)]
        self.order = len(graph.nodes)
        self.type: Type = _type_of_choice(*operands[1:]) if operation is ops.WHERE else operation.type
        self.may_fail: bool = self.type is Type.NUMBER and _may_fail(operation, operands)
        has_layers = operation is ops.STACK or any(child.layered for child in self.children)
        self.layered: bool = has_layers and operation is not ops.TOTAL

    __add__, __radd__ = _binary(ops.ADD), _reflected(ops.ADD)
    __sub__, __rsub__ = _binary(ops.SUBTRACT), _reflected(ops.SUBTRACT)
    __mul__, __rmul__ = _binary(ops.MULTIPLY), _reflected(ops.MULTIPLY)
    __truediv__, __rtruediv__ = _binary(ops.DIVIDE), _reflected(ops.DIVIDE)
    __pow__, __rpow__ = _binary(ops.POWER), _reflected(ops.POWER)
    __and__, __rand__ = _binary(ops.AND), _reflected(ops.AND)
    __or__, __ror__ = _binary(ops.OR), _reflected(ops.OR)
    __lt__, __le__ = _binary(ops.LESS), _binary(ops.AT_MOST)
    __gt__, __ge__ = _binary(ops.GREATER), _binary(ops.AT_LEAST)
    __neg__, __abs__, __invert__ = _unary(ops.NEGATE), _unary(ops.ABS), _unary(ops.NOT)
    __mod__ = _binary(ops.MODULO)
    __hash__ = object.__hash__

    def __eq__(self, other: object) -> Any:
        return self.graph.apply(ops.EQUAL, self, other)

    def __ne__(self, other: object) -> Any:
        return ~self.graph.apply(ops.EQUAL, self, other)

    def __bool__(self) -> bool:
        raise TypeError("a symbolic value is neither true nor false: branch with where() or when()")

    def any(self) -> np.bool_:
        """Some row may need what this guards."""
        return np.True_

    def all(self) -> np.bool_:
        """Some row may not."""
        return np.False_

    def sum(self, axis: int) -> Any:
        """Over the layers."""
        return self.graph.apply(ops.TOTAL, self)

    def __iter__(self) -> Iterator[Any]:
        """The layers of a stack."""
        if self.operation is not ops.STACK:
            raise TypeError("only a stack of layers can be looped over")
        return iter(self.operands)

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *operands: Any, **options: Any) -> Any:
        if method != "__call__" or options:
            return NotImplemented
        if ufunc in _COMPOSED:
            return _COMPOSED[ufunc](*operands)
        return self.graph.apply(_UFUNCS[ufunc], *operands) if ufunc in _UFUNCS else NotImplemented

    def __array_function__(self, function: Any, types: Any, args: tuple[Any, ...], options: Any) -> Any:
        if function is np.where:
            return self.graph.apply(ops.WHERE, *args)
        if function is np.any:
            return np.True_
        return () if function is np.shape else NotImplemented


_UFUNCS: dict[Any, Operation] = {
    operation.compute: operation for operation in vars(ops).values() if isinstance(operation, Operation)
} | {np.bitwise_and: ops.AND, np.bitwise_or: ops.OR, np.invert: ops.NOT}
_COMPOSED: dict[Any, Callable[..., Any]] = {
    np.isnan: lambda x: x != x,
    np.isfinite: lambda x: x == x,
    np.not_equal: lambda a, b: ~np.equal(a, b),
    np.ceil: lambda x: -np.floor(-x),
    np.fmax: lambda a, b: np.where((b > a) | np.isnan(a), b, a),
    np.fmin: lambda a, b: np.where((b < a) | np.isnan(a), b, a),
}


def type_of(value: Any) -> Type:
    if isinstance(value, Expr):
        return value.type
    if isinstance(value, str):
        return Type.TEXT
    return Type.TRUTH if isinstance(value, bool | np.bool_) else Type.NUMBER


def _type_of_choice(yes: Any, no: Any) -> Type:
    """A choice between a number and text is only ever shown, so it counts as text."""
    return type_of(yes) if type_of(no) is not Type.TEXT else Type.TEXT


def may_fail(value: Any) -> bool:
    """Whether `value` may be without a number."""
    return value.may_fail if isinstance(value, Expr) else _is_nan(value)


def _may_fail(operation: Operation, operands: tuple[Any, ...]) -> bool:
    by_constant = len(operands) == 2 and not isinstance(operands[1], Expr)
    if by_constant and (operation is ops.DIVIDE or (operation is ops.POWER and operands[1] in (2, 3, 4))):
        return may_fail(operands[0])
    return operation.fails or (not operation.absorbs and any(map(may_fail, operands)))


def _is_nan(value: Any) -> bool:
    return isinstance(value, float) and math.isnan(value)


def _is(value: Any, constant: float) -> bool:
    return not isinstance(value, Expr) and value == constant


def _constant(value: Any) -> Any:
    """Constants are numpy's scalars, so that ~ and .any() work on a result that turns out to be one."""
    if isinstance(value, np.ndarray):
        value = value.item()
    if isinstance(value, (Expr, str)):
        return value
    return np.bool_(value) if isinstance(value, (bool, np.bool_)) else np.float64(value)


def _key(value: Any) -> Any:
    """What tells an operand from any other. As numbers, NaN would differ from itself, and 1 would be TRUE."""
    if isinstance(value, Expr):
        return value.order
    return value.hex() if isinstance(value, float) else repr(value)


class Graph:
    """Every expression of one tracing, each made once. A subclass in `searches` says how it finds roots."""

    def __init__(self) -> None:
        self.nodes: dict[Any, Any] = {}
        self.labels: dict[Expr, Label] = {}
        self.steps: list[tuple[Expr, Label, Any]] = []  # each with the condition under which it counts

    def leaf(self, name: str, type: Type = Type.NUMBER, may_fail: bool = True) -> Expr:
        leaf: Expr = self.apply(ops.LEAF, name)
        leaf.type, leaf.may_fail = type, may_fail and type is Type.NUMBER
        return leaf

    def apply(self, operation: Operation, *operands: Any) -> Any:
        """The expression, or a simpler one or a constant with the same value."""
        operands = tuple(map(_constant, operands))
        key = (operation, *map(_key, operands))
        if key in self.nodes:
            return self.nodes[key]
        simpler = self._simplified(operation, operands)
        if simpler is not None:
            return simpler
        if operation is not ops.WHERE and (choice := next(filter(_chooses_for_all_layers, operands), None)) is not None:
            return self._on_each_branch(choice, operation, operands)
        node = self.nodes[key] = Expr(self, operation, operands)
        return node

    def rule_out(self, condition: Any) -> None:
        """From here on, take this condition for false wherever it is made again."""
        if isinstance(condition, Expr):
            self.nodes[(condition.operation, *map(_key, condition.operands))] = np.False_

    def label(self, value: Any, label: Label) -> Any:
        """Name a value, unless it has a name."""
        if isinstance(value, Expr):
            self.labels.setdefault(value, label)
        return value

    def find_root(self, f: Callable[[Any], Any], a: Any, b: Any, f_a: Any) -> Any:
        """Where `f` crosses zero, given that it does so between `a` and `b`."""
        raise NotImplementedError

    def find_peak(self, f: Callable[[Any], Any], a: Any, b: Any) -> Any:
        raise NotImplementedError

    def _on_each_branch(self, choice: Expr, operation: Operation, operands: tuple[Any, ...]) -> Any:
        """The operation moved inside a choice. So the choice ends up outside SUMPRODUCT, where IF can make it."""
        condition, *branches = choice.operands
        results = [self.apply(operation, *(branch if x is choice else x for x in operands)) for branch in branches]
        return self.apply(ops.WHERE, condition, *results)

    def _simplified(self, operation: Operation, operands: tuple[Any, ...]) -> Any:
        if operation is ops.LEAF or operation is ops.STACK:
            return None
        if not any(isinstance(operand, Expr) for operand in operands):
            with np.errstate(all="ignore"):
                return _constant(operation.compute(*operands))
        if operation is ops.WHERE:
            return _simpler_choice(*operands)
        if operation in ops.COMPARISONS:
            return self._simpler_comparison(operation, *operands)
        if operation in (ops.AND, ops.OR):
            return _simpler_logic(operation is ops.OR, *operands)
        if operation is ops.NOT and operands[0].operation is ops.NOT:
            return operands[0].operands[0]
        if operation is ops.GIVEN and not operands[0].may_fail:
            return np.True_
        if operation.type is Type.NUMBER and not operation.absorbs and any(map(_is_nan, operands)):
            return np.float64("nan")
        return _simpler_arithmetic(operation, *operands) if len(operands) == 2 else None

    def _simpler_comparison(self, operation: Operation, a: Any, b: Any) -> Any:
        """A cell holds neither NaN nor infinity, so a comparison with either is settled here."""
        if a is b and operation is ops.EQUAL:
            return self.apply(ops.GIVEN, a)
        symbol, constant = (a, b) if isinstance(a, Expr) else (b, a)
        if not isinstance(constant, float) or math.isfinite(constant):
            return None
        holds = operation.compute(0.0, b) if symbol is a else operation.compute(a, 0.0)
        return self.apply(ops.GIVEN, symbol) if holds else np.False_


def _chooses_for_all_layers(value: Any) -> bool:
    """Whether `value` is one set of layers or another, by a condition that is the same for every layer."""
    if not isinstance(value, Expr) or value.operation is not ops.WHERE:
        return False
    condition, *branches = value.operands
    return not condition.layered and all(isinstance(branch, Expr) and branch.layered for branch in branches)


def _simpler_choice(condition: Any, yes: Any, no: Any) -> Any:
    if not isinstance(condition, Expr):
        return yes if condition else no
    return yes if _key(yes) == _key(no) else None


def _simpler_logic(deciding: bool, a: Any, b: Any) -> Any:
    """`deciding` is the constant that settles the result: true for or, false for and."""
    for constant, other in ((a, b), (b, a)):
        if not isinstance(constant, Expr):
            return np.bool_(deciding) if bool(constant) == deciding else other
    return a if a is b else None


def _simpler_arithmetic(operation: Operation, a: Any, b: Any) -> Any:
    if type_of(a) is not Type.NUMBER or type_of(b) is not Type.NUMBER:
        return None
    if operation in (ops.ADD, ops.SUBTRACT) and _is(b, 0):
        return a
    if operation in (ops.MULTIPLY, ops.DIVIDE) and _is(b, 1):
        return a
    if (operation is ops.ADD and _is(a, 0)) or (operation is ops.MULTIPLY and _is(a, 1)):
        return b
    if operation is ops.MULTIPLY and _is(a, 0) and not may_fail(b):
        return a
    return None


def needed_by(results: Iterable[Any]) -> list[Expr]:
    """The expressions that `results` rest on, themselves included, each after its operands."""
    found: set[Expr] = set()
    waiting = [result for result in results if isinstance(result, Expr)]
    while waiting:
        node = waiting.pop()
        if node not in found:
            found.add(node)
            waiting += node.children
    return sorted(found, key=lambda node: node.order)
