"""SS7's CSV, which holds many tables: each of its blocks becomes a grid, as if it were a sheet.

No real export was at hand. The layout is that which open programs read, so a block of any other name is not searched.
"""

from __future__ import annotations

import itertools
import re
from dataclasses import replace
from typing import Any

from xlfuncs.notation.numbers import normalise
from xlfuncs.schedules.reading.files.grids import Grid, Look
from xlfuncs.text import Text

FRAME_CELLS = frozenset({"<unit>", "<data>", "<RE>"})
"""Cells that only frame a block."""

_BY_MARK, _BY_PLACE = "RC柱断面", "柱部材断面情報"
_KNOWN = (_BY_MARK, _BY_PLACE, "柱応力表(一次)", "柱応力表(二次)")
_SINGLE_LOAD = re.compile(r"[-+]?[GPS]", re.IGNORECASE)  # EX and WX are known as such in any list
_SAID_AGAIN = Text("柱部材断面情報 gives the same, column by column", "柱部材断面情報に柱ごとの同じ内容があります")
_UNENDED = Text("{cell}: the record does not end in <RE>", "{cell}: レコードが <RE> で終わっていません")
_NO_COMBINATION = Text(
    "{cell}: {case} is a load by itself, not a combination such as L+Ex",
    "{cell}: {case} は単独の荷重であり、L+Ex などの組合せ応力ではありません",
)


def recognises(grid: Grid) -> bool:
    return grid.width > 0 and any(row[0] == "<data>" for row in grid.rows)


def grids(grid: Grid) -> list[Grid]:
    """The preamble, and then each block."""
    firsts = [row[0] for row in grid.rows]
    starts = [line for line, cell in enumerate(firsts) if str(cell).startswith("name=")]
    edges = sorted({0, *starts, len(firsts)})
    blocks = [_block(grid, start, end) for start, end in itertools.pairwise(edges)]
    if any(block.name == _BY_PLACE for block in blocks):
        blocks = [replace(block, aside=_SAID_AGAIN) if block.name == _BY_MARK else block for block in blocks]
    return blocks


def _entry(cells: list[Any], name: str) -> str:
    found = (str(cell).removeprefix(f"{name}=") for cell in cells if str(cell).startswith(f"{name}="))
    return normalise(next(found, ""))


def _block(grid: Grid, start: int, end: int) -> Grid:
    rows = grid.rows[start:end]
    name, case = _entry(rows[0], "name"), _entry(rows[0], "case")
    block = Grid(
        name,
        rows,
        _part_of(grid.look, start, end),
        prefix=grid.prefix,
        file_rows=(grid.file_rows or range(end))[start:end],
        file_columns=grid.file_columns,
        searched=name in _KNOWN,
    )
    doubts, in_data = {}, False
    for line, row in enumerate(rows):
        if in_data and "<RE>" not in row:
            doubts[line] = _UNENDED
        elif in_data and _SINGLE_LOAD.fullmatch(case):
            doubts[line] = _NO_COMBINATION.fill(cell="{cell}", case=case)
        in_data = in_data or row[0] == "<data>"
    return replace(block, captions=(f"case={case}",) if case else (), doubts=doubts)


def _part_of(look: Look, start: int, end: int) -> Look:
    """The look of some rows, for an export that was saved again as a workbook."""
    rows = range(start, end)
    return replace(
        look,
        hidden_rows=frozenset(row - start for row in look.hidden_rows if row in rows),
        struck=frozenset((row - start, column) for row, column in look.struck if row in rows),
        corrected={(row - start, column): x for (row, column), x in look.corrected.items() if row in rows},
        annotations=[
            x._replace(spot=x.spot and (x.spot[0] - start, x.spot[1]))
            for x in look.annotations
            if x.spot is None or x.spot[0] in rows
        ],
        affixes={(row - start, column): x for (row, column), x in look.affixes.items() if row in rows},
    )
