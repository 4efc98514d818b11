"""A sheet's filled cells laid out as rows, within limits. Far cells cost no more than near ones."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from xlfuncs.schedules.reading.files.grids import Spot, cell_name
from xlfuncs.text import Text, UserError

MAX_ROWS = 200_100  # that are filled, on a sheet: 200,000 members, and room for their heads and titles
MAX_CELLS = 20_000_000  # that are laid out, in a file
MAX_MERGED_CELLS = 5_000_000  # in a file

_MARGIN = 5
"""How many blank lines are kept on each side of a filled one. No rule of reading may look further than twice this."""

FilledRows: TypeAlias = dict[int, dict[int, Any]]
"""The cells that are not blank, by their row and then their column in the file."""

_TOO_MANY_ROWS = Text(
    "{path}: {cell} is past the limit of 200,000 filled rows on a sheet; delete the rows that are not needed",
    "{path}: {cell} は 1 シートの上限（入力のある行 20 万行）を超えています。不要な行を削除してください",
)
_TOO_MANY_CELLS = Text(
    "{path}: the rows and columns in use, out to {cell}, pass the limit of 20 million cells in a file; "
    "delete those that are not needed",
    "{path}: {cell} までの使用中の行と列が、1 ファイルの上限（2,000 万セル）を超えています。"
    "不要な行や列を削除してください",
)
_TOO_MANY_MERGED = Text(
    "{path}: the merged area at {cell} passes the limit of 5 million merged cells in a file; unmerge it",
    "{path}: {cell} の結合範囲で、1 ファイルの上限（結合セル 500 万個）を超えます。結合を解除してください",
)


class Layout(NamedTuple):
    """Rows of equal length, and the row and the column of the file that each of its own is."""

    rows: list[list[Any]]
    file_rows: Sequence[int]
    file_columns: Sequence[int]


class Limits:
    """The room that is left for one file. What passes a limit is refused by its sheet and cell."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._cells = 0
        self._merged_cells = 0

    def has_room(self, height: int, width: int) -> bool:
        return height <= MAX_ROWS and self._cells + height * width <= MAX_CELLS

    def require_room(self, filled_rows: int, cells: int, sheet: str, last: Spot) -> None:
        """For a sheet that is still being read, and has come as far as `last`."""
        if filled_rows > MAX_ROWS:
            raise self._refusal(_TOO_MANY_ROWS, sheet, last)
        if self._cells + cells > MAX_CELLS:
            raise self._refusal(_TOO_MANY_CELLS, sheet, last)

    def take_cells(self, cells: int, sheet: str, last: Spot) -> None:
        self.require_room(0, cells, sheet, last)
        self._cells += cells

    def take_merged_cells(self, cells: int, sheet: str, first: Spot) -> None:
        self._merged_cells += cells
        if self._merged_cells > MAX_MERGED_CELLS:
            raise self._refusal(_TOO_MANY_MERGED, sheet, first)

    def _refusal(self, text: Text, sheet: str, spot: Spot) -> UserError:
        cell = cell_name(spot)
        return UserError(text, path=self._path, cell=f"{sheet}!{cell}" if sheet else cell)


def laid_out(sheet: str, filled: Mapping[int, Mapping[int, Any]], limits: Limits) -> Layout:
    """The rows that hold `filled`, with each long run of blank rows or columns cut short."""
    if not filled:
        return Layout([], (), ())
    if len(filled) > MAX_ROWS:
        first_over = sorted(filled)[MAX_ROWS]
        limits.require_room(len(filled), 0, sheet, (first_over, min(filled[first_over])))
    file_rows, file_columns = _with_margins(filled), _with_margins(set().union(*filled.values()))
    limits.take_cells(len(file_rows) * len(file_columns), sheet, (file_rows[-1], file_columns[-1]))
    rows = []
    for row in file_rows:
        cells = filled.get(row)
        rows.append([cells.get(column, "") for column in file_columns] if cells else [""] * len(file_columns))
    return Layout(rows, file_rows, file_columns)


def _with_margins(filled_lines: Iterable[int]) -> list[int]:
    """The rows or columns to keep: the filled ones, and the blank ones near those or near the sheet's edge."""
    kept: list[int] = []
    before = -1
    for line in sorted(filled_lines):
        blanks = range(before + 1, line)
        kept += blanks if len(blanks) <= 2 * _MARGIN else [*blanks[:_MARGIN], *blanks[-_MARGIN:]]
        kept.append(line)
        before = line
    return kept


def places_of(lines: range, kept: Sequence[int]) -> range:
    """Where some rows or columns of the file stand among those that were `kept`."""
    return range(bisect_left(kept, lines.start), bisect_left(kept, lines.stop))
