"""Each operation of a graph, as a spreadsheet spells it and as numpy computes it.

A number that is absent or has no value is NaN to numpy and an error to a spreadsheet. Both spread through arithmetic.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, IntEnum
from typing import Any

import numpy as np


class Type(Enum):
    NUMBER = "number"
    TRUTH = "truth"
    TEXT = "text"


class Rank(IntEnum):
    """How tightly an operator binds. A spreadsheet reads -2^2 as 4, so a negative is always put in brackets."""

    NEGATIVE = 0
    COMPARISON = 1
    JOIN = 2
    SUM = 3
    PRODUCT = 4
    POWER = 5
    ATOM = 6


@dataclass(frozen=True, eq=False)
class Operation:
    """`template` has {0}, {1}… for the operands, or {all} for any number of them.

    `fails` says that numbers can give no number, and `absorbs` that an operand without a number still gives a result.
    `numeric` marks those that would take a cell's text for a value, or pass over it, where arithmetic fails on it.
    `columns` is how many operands, from the first, stand for their cells in every row.
    With `rows_down`, each of those stands only for its cell so many rows below this one.
    `on_layers` is the spelling that works on each cell of a range inside SUMPRODUCT, where MIN, AND and IF do not.
    """

    template: str
    compute: Callable[..., Any]
    type: Type = Type.NUMBER
    rank: Rank = Rank.ATOM
    fails: bool = False
    absorbs: bool = False
    numeric: bool = False
    columns: int = 0
    on_layers: str = ""
    rows_down: tuple[int, ...] = ()

    def __call__(self, *operands: Any) -> Any:
        """The expression, in the graph of its operands. Of constants alone, its value."""
        for operand in operands:
            if hasattr(operand, "graph"):
                return operand.graph.apply(self, *operands)
        return np.asarray(self.compute(*operands))[()]


def _comparison(sign: str, compute: Callable[..., Any]) -> Operation:
    return Operation("{0}" + sign + "{1}", compute, Type.TRUTH, Rank.COMPARISON, numeric=True)


def _stack(*layers: Any) -> np.ndarray:
    return np.array(np.broadcast_arrays(*map(np.atleast_1d, layers)))


def _where(condition: Any, yes: Any, no: Any) -> Any:
    """numpy's own would turn a number beside text into text."""
    yes, no = (np.asarray(x, dtype=object) if isinstance(x, str) else x for x in (yes, no))
    return np.where(condition, yes, no)


def _join(*texts: Any) -> Any:
    joined = np.asarray("", dtype=object)
    for text in texts:
        joined = joined + np.asarray(text, dtype=object)
    return joined


def _no_value(*operands: Any) -> Any:
    raise TypeError("only a spreadsheet can evaluate this")


def spelt(template: str, type: Type = Type.NUMBER, fails: bool = False) -> Operation:
    """An operation that no stored value depends on."""
    return Operation(template, _no_value, type, fails=fails)


ADD = Operation("{0}+{1}", np.add, rank=Rank.SUM)
SUBTRACT = Operation("{0}-{1}", np.subtract, rank=Rank.SUM)
MULTIPLY = Operation("{0}*{1}", np.multiply, rank=Rank.PRODUCT)
DIVIDE = Operation("{0}/{1}", np.divide, rank=Rank.PRODUCT, fails=True)
POWER = Operation("{0}^{1}", np.power, rank=Rank.POWER, fails=True)
NEGATE = Operation("-{0}", np.negative, rank=Rank.NEGATIVE)
MODULO = Operation("MOD({0},{1})", np.mod, fails=True)
ABS = Operation("ABS({0})", np.abs)
FLOOR = Operation("INT({0})", np.floor)
SQRT = Operation("SQRT({0})", np.sqrt, fails=True)
EXP = Operation("EXP({0})", np.exp, fails=True)
LOG = Operation("LN({0})", np.log, fails=True)
SIN = Operation("SIN({0})", np.sin)
COS = Operation("COS({0})", np.cos)
ARCCOS = Operation("ACOS({0})", np.arccos, fails=True)
MINIMUM = Operation("MIN({0},{1})", np.minimum, numeric=True, on_layers="(({0}+{1}-ABS({0}-{1}))/2)")
MAXIMUM = Operation("MAX({0},{1})", np.maximum, numeric=True, on_layers="(({0}+{1}+ABS({0}-{1}))/2)")

LESS = _comparison("<", np.less)
AT_MOST = _comparison("<=", np.less_equal)
GREATER = _comparison(">", np.greater)
AT_LEAST = _comparison(">=", np.greater_equal)
EQUAL = _comparison("=", np.equal)
COMPARISONS = (LESS, AT_MOST, GREATER, AT_LEAST, EQUAL)

GIVEN = Operation("ISNUMBER({0})", lambda x: ~np.isnan(x), Type.TRUTH, absorbs=True)
AND = Operation("AND({0},{1})", np.logical_and, Type.TRUTH, on_layers="({0}*{1})")
OR = Operation("OR({0},{1})", np.logical_or, Type.TRUTH, on_layers="({0}+{1}>0)")
NOT = Operation("NOT({0})", np.logical_not, Type.TRUTH, on_layers="(1-{0})")
WHERE = Operation("IF({0},{1},{2})", _where, on_layers="({0}*{1}+(1-{0})*{2})")
JOIN = Operation("{all}", _join, Type.TEXT, Rank.JOIN)

STACK = Operation("_xlfn.HSTACK({all})", _stack)
"""One value for each layer of bars."""
TOTAL = Operation("SUMPRODUCT({0})", lambda layers: layers.sum(axis=0))
LEAF = spelt("")
"""A value that comes from outside the graph."""
KNOWN = Operation("{0}", lambda x: x, absorbs=True)
"""Its operand, where that is known to be a number: an input of a row whose inputs have all been read."""
