"""What finding a root or a peak means in a graph: a fixed number of halvings, written out or as a loop."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from xlfuncs.core.symbolic.graph import Expr, Graph, Label
from xlfuncs.core.symbolic.operations import spelt
from xlfuncs.text import Text

_ROOT_TRIAL = Text("Trial value: the search for a root halves its interval", "求根の試行値（二分法）")
_ROOT = Text("The root, by the secant through the last two trials", "解（最後の 2 つの試行値による割線法）")
_PEAK_TRIAL = Text("Trial value: the search for a peak halves its interval", "最大値探索の試行値（二分法）")
_SLOPE_STEP = 1e-6


class WrittenOut(Graph):
    """For plain cells, which cannot loop: each trial is a cell.

    Twenty halvings leave a root within 5e-7 of its interval, and the secant then squares that.
    """

    ROOT_HALVINGS = 20
    PEAK_HALVINGS = 12

    def find_root(self, f: Callable[[Any], Any], a: Any, b: Any, f_a: Any) -> Any:
        before, last = self._halve(lambda x: f(x) * f_a > 0, a, b, self.ROOT_HALVINGS, _ROOT_TRIAL)
        f_before, f_last = f(before), f(last)
        strides = np.where(f_last == f_before, 0, f_last / (f_before - f_last))
        root = last + (last - before) * np.minimum(np.maximum(strides, -1), 1)
        return self.label(root, Label("x", _ROOT))

    def find_peak(self, f: Callable[[Any], Any], a: Any, b: Any) -> Any:
        nudge = _SLOPE_STEP * (b - a)
        _, last = self._halve(lambda x: f(x + nudge) > f(x), a, b, self.PEAK_HALVINGS, _PEAK_TRIAL)
        return last

    def _halve(self, go_on: Callable[[Any], Any], a: Any, b: Any, times: int, meaning: Text) -> tuple[Any, Any]:
        """The last two trials. Each moves half as far as the one before: towards `b` where `go_on` holds."""
        before = last = (a + b) / 2
        for count in range(1, times + 1):
            share = 0.5 ** (count + 1)
            before, last = last, last + (b - a) * np.where(go_on(last), share, -share)
            self.label(last, Label(f"x({count})", meaning))
        return before, last


HALVE = spelt("xlf.halve({0},{1},{2})", fails=True)
FUNCTION = spelt("_xlfn.LAMBDA({0},{1})")
"""A condition on a variable, as a function of it."""

HALVE_DEFINITION = (
    "_xlfn.LAMBDA(_xlpm.go_on,_xlpm.a,_xlpm.b,_xlfn.REDUCE((_xlpm.a+_xlpm.b)/2,_xlfn.SEQUENCE(44),"
    "_xlfn.LAMBDA(_xlpm.x,_xlpm.i,_xlpm.x+(_xlpm.b-_xlpm.a)*IF(_xlpm.go_on(_xlpm.x),1,-1)/2^(_xlpm.i+1))))"
)


class Looping(Graph):
    """For LAMBDAs, which hand a condition to the one named xlf.halve."""

    def find_root(self, f: Callable[[Any], Any], a: Any, b: Any, f_a: Any) -> Any:
        x = self._variable()
        return HALVE(FUNCTION(x, f(x) * f_a > 0), a, b)

    def find_peak(self, f: Callable[[Any], Any], a: Any, b: Any) -> Any:
        x = self._variable()
        return HALVE(FUNCTION(x, f(x + _SLOPE_STEP * (b - a)) > f(x)), a, b)

    def _variable(self) -> Expr:
        return self.leaf(f"x_{len(self.nodes)}")
