"""How a workbook's sheet is dressed, and the grid that this and its values make."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from xlfuncs.schedules.reading.files.formats.layout import Layout, Limits, places_of
from xlfuncs.schedules.reading.files.grids import Affixes, Annotation, Grid, Look, Spot, cell_name


@dataclass
class Markings:
    """What becomes a grid's `Look`, still by the rows and columns of the file. A range costs the same at any length."""

    hidden: bool = False
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    merges: list[tuple[range, range]] = field(default_factory=list)  # the rows and the columns of each
    struck: set[Spot] = field(default_factory=set)
    corrected: dict[Spot, str] = field(default_factory=dict)
    affixes: dict[Spot, Affixes] = field(default_factory=dict)
    comments: list[tuple[Spot, str]] = field(default_factory=list)
    text_boxes: list[tuple[Spot, str]] = field(default_factory=list)
    margins: list[tuple[str, str]] = field(default_factory=list)  # header or footer, and its words

    def add_runs(self, spot: Spot, runs: Sequence[tuple[str, bool]]) -> None:
        """Mark a cell as struck or as corrected, from its runs of words and whether each is struck."""
        if any(words.strip() for words, is_struck in runs if is_struck):
            if left := "".join(words for words, is_struck in runs if not is_struck).strip():
                self.corrected[spot] = left
            else:
                self.struck.add(spot)


def sheet_grid(name: str, layout: Layout, markings: Markings, limits: Limits) -> Grid:
    """A workbook's sheet as it is seen: struck words gone, and a merged area's value in each of its cells.

    The grid takes the rows of `layout` over.
    """
    rows = layout.rows
    struck = set(_placed(dict.fromkeys(markings.struck), layout))
    corrected, affixes = _placed(markings.corrected, layout), _placed(markings.affixes, layout)
    for (row, column), text in corrected.items():
        rows[row][column] = text
    copies = set()
    for down, across in _placed_merges(name, layout, markings, limits):
        first = (down.start, across.start)
        for spot in [(row, column) for row in down for column in across][1:]:
            rows[spot[0]][spot[1]] = rows[down.start][across.start]
            copies.add(spot)
            if first in struck:
                struck.add(spot)
            if first in affixes:
                affixes[spot] = affixes[first]
    hidden_rows = _placed_lines(markings.hidden_rows, layout.file_rows)
    hidden_columns = _placed_lines(markings.hidden_columns, layout.file_columns)
    annotations = _annotations(markings, layout)
    return Grid(
        name,
        rows,
        Look(markings.hidden, hidden_rows, hidden_columns, frozenset(struck), corrected, affixes, annotations),
        frozenset(copies),
        prefix=f"{name}!",
        file_rows=layout.file_rows,
        file_columns=layout.file_columns,
    )


def _annotations(markings: Markings, layout: Layout) -> list[Annotation]:
    in_file = _placed({spot: spot for spot, _ in markings.comments}, layout)
    in_grid = {file_spot: spot for spot, file_spot in in_file.items()}
    comments = [Annotation(cell_name(spot), in_grid.get(spot), text) for spot, text in markings.comments]
    boxes = [Annotation(cell_name(spot), None, text) for spot, text in markings.text_boxes]
    return comments + boxes + [Annotation(name, None, text) for name, text in markings.margins]


def _placed(by_spot: dict[Spot, Any], layout: Layout) -> dict[Spot, Any]:
    """The same things by their spots in the layout, without those of the blank cells that it has left out."""
    if not by_spot:
        return {}
    rows = {row: place for place, row in enumerate(layout.file_rows)}
    columns = {column: place for place, column in enumerate(layout.file_columns)}
    return {
        (rows[row], columns[column]): thing
        for (row, column), thing in by_spot.items()
        if row in rows and column in columns
    }


def _placed_lines(stretches: Iterable[range], kept: Sequence[int]) -> frozenset[int]:
    return frozenset(place for lines in set(stretches) for place in places_of(lines, kept))


def _placed_merges(name: str, layout: Layout, markings: Markings, limits: Limits) -> list[tuple[range, range]]:
    """As much of each merged area as lies in the layout."""
    placed = []
    for rows, columns in markings.merges:
        down, across = places_of(rows, layout.file_rows), places_of(columns, layout.file_columns)
        if down and across:
            limits.take_merged_cells(len(down) * len(across), name, (rows.start, columns.start))
            # A first cell that was left out is blank, so it has nothing to spread.
            if (layout.file_rows[down.start], layout.file_columns[across.start]) == (rows.start, columns.start):
                placed.append((down, across))
    return placed
