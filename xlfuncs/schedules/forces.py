"""The forces of rows as numbers, and what their tables leave unsaid about them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from xlfuncs.checks import RC_COLUMN, MemberType
from xlfuncs.checks.notes import KEPT, doubt
from xlfuncs.core import Remark
from xlfuncs.schedules.identity import LoadCase
from xlfuncs.schedules.reading import Row
from xlfuncs.schedules.reading.rows.conventions import as_typed
from xlfuncs.schedules.reading.tables.unsaid import Unsaid
from xlfuncs.schedules.reading.words.vocabulary import LOADS
from xlfuncs.text import Text

AXIAL, MOMENT, SHEAR = range(len(LOADS))
ROUNDING = 1.0  # kN or kN·m, by which two printed values of one force may differ
DECIMALS = 9  # of a sum, so that 0.1 + 0.2 shows as 0.3

_NOT_ADDED = Text(
    "{force} was not combined with the loads: give the combinations yourself",
    "{force}は組み合わせていません。組合せ後の応力を指定してください",
)


def forces_of(member_type: MemberType, rows: Sequence[Row]) -> np.ndarray:
    """A line for each row and a column for each of LOADS; NaN where there is no number."""
    forces = np.full((len(rows), len(LOADS)), np.nan)
    for column, name in enumerate(LOADS):
        if name in member_type.inputs:
            values, _, faults = member_type.inputs[name].read_range([row.cells.get(name) for row in rows])
            forces[:, column] = values
            forces[list(faults), column] = np.nan
    return forces


def is_readable(row: Row, forces: Iterable[float]) -> bool:
    """Whether each of its forces is blank or a number. `forces` is its line of `forces_of`."""
    return all(row.cells.get(name) is None for name, force in zip(LOADS, forces, strict=True) if math.isnan(force))


def summed_row(base: Row, names: Mapping[str, Any], totals: Iterable[float], remarks: Iterable[Remark]) -> Row:
    """A row that stands for the sum of several: one of them under other `names`, with the totals as its forces."""
    cells = {**base.cells, **names}
    for name, total in zip(LOADS, totals, strict=True):
        if not math.isnan(total):
            cells[name] = total
        elif name in cells:
            cells[name] = None
    once = {(remark.code, remark.text): remark for remark in remarks}
    return Row(cells, base.extras, base.sources, tuple(once.values()), base.origins)


def other_forces_doubted(member_type: MemberType, parts: Sequence[Row]) -> list[Remark]:
    """A doubt for each input in kN or kN·m, beside N, M and Q, that a part of a sum has: it is not added."""
    inputs = member_type.inputs
    others = (name for name in inputs if inputs[name].kind.unit in ("kN", "kN·m") and name not in LOADS)
    given = (name for name in others if any(row.cells.get(name) for row in parts))
    return [doubt(_NOT_ADDED.fill(force=inputs[name].kind.label), KEPT) for name in given]


def stated_term(member_type: MemberType, row: Row) -> float:
    """What the row's own cell says of its term, or NaN."""
    cell = row.cells.get("term")
    value = None if cell is None else member_type.value_of("term", cell)
    return math.nan if value is None else float(value)


def load_case_of(row: Row) -> LoadCase:
    """With the term that its own cell states, which every type reads alike."""
    return LoadCase.of(row.cells, stated_term(RC_COLUMN, row))


def unsaid_in(rows: Iterable[Row]) -> set[Unsaid]:
    """That of each table that some rows come from."""
    return {table.unsaid for table in {source.table for row in rows for source in row.sources}}


def unsaid_of(row: Row) -> Unsaid:
    """That of the table that gives the row its forces."""
    return row.sources[0].table.unsaid if row.sources else Unsaid()


def station_of(row: Row) -> list[object]:
    """How far along the member an analysis program's row is."""
    return [cell for head, cell in row.extras.items() if "station" in head.casefold()]


def has_plus_minus(row: Row) -> bool:
    return any("±" in as_typed(*row.origin(name)) for name in LOADS if row.cells.get(name) is not None)
