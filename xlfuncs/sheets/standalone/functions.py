"""The worksheet functions as named LAMBDAs."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from xlfuncs.core import Formula, Num, Series, where
from xlfuncs.core.run import Finding, Run
from xlfuncs.core.symbolic.graph import Expr, Graph
from xlfuncs.core.symbolic.lambdas import as_lambdas
from xlfuncs.core.symbolic.operations import Type, spelt
from xlfuncs.core.symbolic.printing import quoted
from xlfuncs.core.symbolic.searches import HALVE_DEFINITION, Looping
from xlfuncs.sheets.standalone.entries import ENTRY, UNREADABLE, once_read, read
from xlfuncs.sheets.standalone.words import Words
from xlfuncs.text import Text

HELPERS = {
    "xlf.halve": HALVE_DEFINITION,
    "xlf.entry": f'_xlfn.LAMBDA(_xlpm.x,IF(COUNTA(_xlpm.x&"")>1,"{UNREADABLE}",{ENTRY.template.format("_xlpm.x")}))',
}
"""The names that the functions share. To xlf.entry, a range is unreadable."""

_ARGUMENT = spelt("xlf.entry({0})", Type.TEXT)
_OPTIONAL_ARGUMENT = spelt('IF(_xlfn.ISOMITTED({0}),"",xlf.entry({0}))', Type.TEXT)
_ITS_ERROR = spelt("IF(ISERROR({0}),{0},#VALUE!)", fails=True)

_TAKES_SERIES = Text("It takes or gives a table", "表を引数または結果とする関数")
_SCANS = Text("It scans 126 hoop ratios for the first that passes", "帯筋比を 126 通り走査する関数")


def why_left_out(formula: Formula) -> Text | None:
    if formula.columns or any(isinstance(parameter.kind, Series) for parameter in formula.parameters):
        return _TAKES_SERIES
    return _SCANS if formula.name == "WALL_PW_REQ" else None


def parameter_name(name: str) -> str:
    """One that Excel would take for a cell, such as dt2, gets a trailing underscore."""
    return name + "_" if re.fullmatch(r"[a-z]{1,3}[0-9]+|r|c", name) else name


def definitions(formula: Formula, words: Words) -> dict[str, str]:
    """The formula's own name, and any further ones that it needs, with their LAMBDAs."""
    graph = Looping()
    leaves = [(graph.leaf(parameter_name(p.name)), p.optional) for p in formula.parameters]
    entries = [_OPTIONAL_ARGUMENT(leaf) if optional else _ARGUMENT(leaf) for leaf, optional in leaves]
    errors = [_ITS_ERROR(leaf) for leaf, _ in leaves]
    values, refusals = [], []
    for parameter, entry, error in zip(formula.parameters, entries, errors, strict=True):
        reading = read(parameter, entry, words.table(parameter.kind))
        values.append(once_read(parameter, reading.value))
        refusals.append((reading.refused, error))

    run = Run()
    result = formula.on_values(run, values)
    if formula.labels:
        result = spelt(f"CHOOSE({{0}}+1,{','.join(map(quoted, formula.labels))})")(result)
    for refused, error in reversed([*refusals, *_errors(graph, run.faults)]):
        result = where(refused, error, result)
    return as_lambdas(formula.name, leaves, result)


def _errors(graph: Graph, faults: Sequence[Finding]) -> list[tuple[Num, Expr]]:
    """Where each error applies, in order. Neighbours with the same error become one."""
    errors: list[tuple[Any, Expr]] = []
    for mask, remark in faults:
        error = graph.leaf(remark.code)
        earlier = errors.pop()[0] if errors and errors[-1][1] is error else np.False_
        errors.append((earlier | mask, error))
    return errors
