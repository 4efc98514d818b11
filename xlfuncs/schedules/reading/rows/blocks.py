"""The block of each row, as its mark, a column or a title gives it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any

from xlfuncs.schedules.identity import label
from xlfuncs.schedules.identity.blocks import NO_BLOCK, ZONE, Block, block_and_mark, one_spelling
from xlfuncs.schedules.reading.rows.row import Row
from xlfuncs.schedules.reading.tables.table import Table, labels_in
from xlfuncs.schedules.reading.tables.titles import TitleContext
from xlfuncs.schedules.reading.words.heads import IGNORED
from xlfuncs.schedules.reading.words.vocabulary import is_for_notes, kind_in, pattern

_NO_BRACKETS = str.maketrans("[]", "()")


def blocks_of(table: Table, contexts: Sequence[TitleContext]) -> dict[int, Block]:
    """By line, for the lines that have one. What a mark says comes before a column, and that before a title."""
    unread = (index for index, head in table.heads.items() if not head.field and head.aside != IGNORED)
    kinds = {index: kind for index in unread if (kind := _kind_of_column(table, index))}
    if not (kinds or in_marks(table) or any(context.block.name for context in set(contexts))):
        return {}
    blocks = [block_and_mark(mark)[0] for mark in table.column("mark")]
    for index, kind in kinds.items():
        blocks = list(map(Block.within, blocks, _down_a_column(table.columns[index], kind)))
    blocks = [block.within(context.block) for block, context in zip(blocks, contexts, strict=True)]
    return {line: block for line, block in zip(table.lines, blocks, strict=True) if block.name}


def _kind_of_column(table: Table, index: int) -> str:
    """Blank unless it names blocks. Under any head but that of notes, its cells may show that it does."""
    head, cells = table.heads[index], table.columns[index]
    if kind := kind_in("block_heads", head.name_key):
        return kind
    if not isinstance(cells[0], str) or not pattern("blocks", "name").fullmatch(cells[0]) or is_for_notes(head.text):
        return ""
    return "building" if all(map(pattern("blocks", "name").fullmatch, labels_in(cells))) else ""


def in_marks(table: Table) -> bool:
    """Whether any of its marks begins with a block, as in a result that is read back."""
    return any(block_and_mark(mark)[0].name for mark in table.texts.get("mark", ()) if mark.startswith("["))


def _down_a_column(cells: Sequence[Any], kind: str) -> list[Block]:
    """A blank is the block above."""
    blocks = [NO_BLOCK]
    for cell in cells:
        blocks.append(blocks[-1] if cell is None else _in_a_cell(label(cell).translate(_NO_BRACKETS), kind))
    return blocks[1:]


def _in_a_cell(name: str, kind: str) -> Block:
    if pattern("blocks", "every").fullmatch(name):
        return NO_BLOCK
    return Block.named(name + ZONE if kind == "zone" and not pattern("blocks", "name").fullmatch(name) else name)


def are_several(blocks: Sequence[Mapping[int, Block]]) -> bool:
    """Whether the results of `blocks_of` name different blocks."""
    named = {one_spelling(block) for by_line in blocks for block in by_line.values()}
    return any(one.excludes(other) for one, other in combinations(named, 2))


def in_block(row: Row, block: Block) -> Row:
    """The row with a cell for its block, which its mark then begins with."""
    cells = {**row.cells, "block": block}
    if cells.get("mark") is not None:
        cells["mark"] = block.before(label(block_and_mark(cells["mark"])[1]))
    return replace(row, cells=cells)
