"""The account of every cell: each that is not blank ends as read, as a remark, or as not understood."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

import numpy as np

from xlfuncs.cells import is_blank
from xlfuncs.schedules.reading.files.grids import UNCALCULATED, Grid
from xlfuncs.schedules.reading.findings import NOT_UNDERSTOOD, READ, REMARK, Claim
from xlfuncs.schedules.reading.tables.areas import Area
from xlfuncs.schedules.reading.tables.table import texts_in
from xlfuncs.text import Text

_SUMMARY = Text(
    "Cells: {read} read, {remarks} remarks, {unknown} not understood",
    "セル: 読込 {read}、備考 {remarks}、不明 {unknown}",
)
_UNCLAIMED = Text("part of no table", "どの表にも属さないセル")


class Entry(NamedTuple):
    """`address` spans the cells that are counted."""

    address: str
    cell_count: int
    fate: Text
    what: Text
    head: str = ""
    unit: str = ""


@dataclass(frozen=True)
class Account:
    entries: Sequence[Entry] = ()
    uncalculated: bool = False  # a formula without a stored value stands where it may matter

    def count(self, fate: Text) -> int:
        return sum(entry.cell_count for entry in self.entries if entry.fate == fate)

    def summary(self) -> Text:
        return _SUMMARY.fill(read=self.count(READ), remarks=self.count(REMARK), unknown=self.count(NOT_UNDERSTOOD))


def account_of(grids: Sequence[Grid], claims: Iterable[Claim]) -> Account:
    """What became of every cell. Whatever no stage has claimed is not understood."""
    by_grid = defaultdict(list)
    for claim in claims:
        by_grid[claim.grid].append(claim)
    entries: list[Entry] = []
    uncalculated = False
    for grid in grids:
        whole = Claim(grid, range(len(grid.rows)), range(grid.width), NOT_UNDERSTOOD, _UNCLAIMED)
        grid_claims = [whole, *by_grid[grid]]
        owners = np.zeros((len(grid.rows), grid.width), np.int32)
        first_like: dict[object, int] = {}  # claims that say the same make one entry, but each table's column its own
        for number, claim in enumerate(grid_claims[1:], 1):
            is_column = len(claim.rows) * len(claim.columns) > 1 and claim.head
            number = number if is_column else first_like.setdefault((claim.fate, claim.what, claim.head), number)
            owners[np.ix_(np.asarray(claim.rows, int), np.asarray(claim.columns, int))] = number
        texts = frozenset().union(*map(texts_in, zip(*grid.rows, strict=True)))
        entries += _entries(grid, grid_claims, owners, ~_where(grid, set(filter(is_blank, texts))))
        if UNCALCULATED in texts:
            numbers = set(owners[_where(grid, {UNCALCULATED})])
            uncalculated = uncalculated or any(grid_claims[number].fate != REMARK for number in numbers)
    return Account(entries, uncalculated)


def _where(grid: Grid, texts: set[str]) -> np.ndarray:
    """For each cell of the grid, whether it is one of some texts."""
    shape = len(grid.rows), grid.width
    if not texts:
        return np.zeros(shape, bool)
    return np.fromiter(map(texts.__contains__, chain.from_iterable(grid.rows)), bool).reshape(shape)


def _entries(grid: Grid, claims: list[Claim], owners: np.ndarray, filled: np.ndarray) -> list[Entry]:
    """An entry for each claim that is left with a filled cell, in the order of the sheet."""
    for spot in grid.copies:
        filled[spot] = False
    if not filled.any():
        return []
    rows, columns = np.nonzero(filled)
    numbers = owners[rows, columns]
    order = np.argsort(numbers, kind="stable")
    found = []
    for cells in np.split(order, np.flatnonzero(np.diff(numbers[order])) + 1):
        claim = claims[numbers[cells[0]]]
        top, bottom = int(rows[cells[0]]), int(rows[cells[-1]])
        left, right = int(columns[cells].min()), int(columns[cells].max())
        address = Area.around((top, bottom), (left, right)).address(grid) if len(cells) > 1 else grid.address(top, left)
        found.append((top, left, Entry(address, len(cells), claim.fate, claim.what, claim.head, claim.unit)))
    return [entry for _, _, entry in sorted(found, key=lambda placed: placed[:2])]
