"""Circular references. Excel follows the whole of a range, even inside INDEX or on a branch that is not taken."""

import graphlib
import re
from collections import defaultdict
from functools import cache

from tests.excel_rules.syntax import area_of, references


def circle(runs_by_sheet):
    """The first cells of some runs of formulas that depend on each other, or an empty list."""
    in_column = defaultdict(list)
    for sheet, runs in runs_by_sheet.items():
        for run in runs:
            for column in range(run.area.left, run.area.right + 1):
                in_column[sheet, column].append(run)

    @cache
    def runs_in(sheet, area):
        near = (run for column in range(area.left, area.right + 1) for run in in_column.get((sheet, column), ()))
        return [f"{sheet}!{run.address}" for run in near if run.area.meets(area)]

    precedents = {
        f"{sheet}!{run.address}": {name for place in _read_by(run, sheet) for name in runs_in(*place)}
        for sheet, runs in runs_by_sheet.items()
        for run in runs
    }
    try:
        graphlib.TopologicalSorter(precedents).prepare()
    except graphlib.CycleError as error:
        return error.args[1]
    return []


def _read_by(run, own_sheet):
    """The sheets and areas that a run reads. Where each of its cells reads those above it, they are left out."""
    rows_below = 0 if run.entry == "array" else run.area.bottom - run.area.top
    for reference in references(run.text):
        sheet, area, moves = _place(reference)
        is_own_column = not sheet and area.left == area.right == run.area.left
        if not moves:
            yield sheet or own_sheet, area
        elif not (is_own_column and rows_below and area.bottom < run.area.top):
            yield sheet or own_sheet, area._replace(bottom=area.bottom + rows_below)


@cache
def _place(reference):
    """Its sheet if it names one, its area, and whether its last row moves when it is filled down."""
    sheet, _, address = reference.rpartition("!")
    return sheet.strip("'").replace("''", "'"), area_of(address), bool(re.search("[A-Z][0-9]+$", address))
