"""The materials that a sheet states outside its tables: in notes, or in a block of labels and values."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from xlfuncs.notation.numbers import normalise
from xlfuncs.schedules.identity import label
from xlfuncs.schedules.reading.files.grids import Grid, LooseLine
from xlfuncs.schedules.reading.words.choices import Choices
from xlfuncs.schedules.reading.words.heads import Head, read_head
from xlfuncs.schedules.reading.words.material_notes import VALUES, Statement, is_grade, material_note, words_in
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.vocabulary import pattern

_MOST_CELLS = 16
_EXCEPTION = regex(r"\W*(?:ただし|但し|except\b)", re.IGNORECASE)
_MAY_STATE = regex(
    r"f'?c|fy|[A-Z]{2,5}[- ]?[0-9]{3}|B500|級|コンクリート|強度|かぶり|被り|筋|内法|"
    r"dt|h[0o]|cover|concrete|height|grade",
    re.IGNORECASE,
)
_OF_A_BLOCK = frozenset({"floor", "end", "member_type", "fc", "fy", "fwy", "cover", "dt", "h", "bars", "bar", "hoop"})


class MaterialLine(NamedTuple):
    """A loose line that states materials. One that is only half understood gives values, but no OK."""

    line: LooseLine
    statements: tuple[Statement, ...]
    is_understood: bool
    address: str


def is_about_materials(text: str) -> bool:
    return bool(pattern("notes", "sheet").search(text))


def states_materials(cells: Sequence[Any]) -> bool:
    """Whether a line says that and nothing else, and so is no record though it stands under a table's heads."""
    text = " ".join(map(label, cells))
    note = material_note(text) if len(cells) <= _MOST_CELLS and _MAY_STATE.search(normalise(text)) else None
    return bool(note and note.is_understood)


def may_be_block(heads: Sequence[Head]) -> bool:
    """Whether some heads name no member and no size, but only what a block of materials does."""
    return all(head.field in _OF_A_BLOCK for head in heads if head.field)


def is_block(heads: Mapping[int, Head], columns: Mapping[int, Sequence[Any]]) -> bool:
    """Whether what looks like a table is a block of materials: under 主筋 it has grades, and not bars."""
    if not may_be_block(list(heads.values())) or not any(head.field in ("fc", "fy", "bars") for head in heads.values()):
        return False
    bars = (columns[index][0] for index, head in heads.items() if head.field in ("bars", "hoop"))
    return all(cell is None or is_grade(cell) or states_materials([cell]) for cell in bars)


def material_lines(grid: Grid, loose: Sequence[LooseLine], choices: Choices) -> list[MaterialLine]:
    """Each line that states materials, and the heads over such lines, which state none."""
    found = []
    for line, heads, text in _in_words(loose):
        figured = [column for column, cell in line.cells.items() if re.search(r"\d", label(cell))]
        names = [*map(label, line.cells.values()), *(grid.address(line.row, column) for column in line.cells)]
        note = material_note(text) if figured and _MAY_STATE.search(normalise(text)) else None
        if note is None or any(map(choices.ignores, names)):
            continue
        address = grid.address(line.row, figured[0])
        statements = tuple(replace(statement, address=address) for statement in note.statements)
        if heads and note.is_understood:
            found.append(MaterialLine(heads, (), True, address))
        found.append(MaterialLine(line, statements, note.is_understood, address))
    return found


def _has_value(cell: Any) -> bool:
    return not isinstance(cell, str) or any(word.kind in VALUES for word in words_in(cell))


def _are_heads(line: LooseLine) -> bool:
    return line.is_all_text and not any(map(_has_value, line.cells.values()))


def _in_words(loose: Sequence[LooseLine]) -> Iterator[tuple[LooseLine, LooseLine | None, str]]:
    """Each line as one text, with the heads over its cells and the labels at its left that it does not repeat."""
    heads: LooseLine | None = None
    before, text = LooseLine(-2, {}), ""
    for line in (line for line in loose if len(line.cells) <= _MOST_CELLS):
        if line.row > before.row + 1:
            heads, before, text = None, LooseLine(-2, {}), ""
        if len(line.cells) > 1 and _are_heads(line):
            heads, before = line, LooseLine(line.row, {})
            continue
        if heads and len(line.cells.keys() & heads.cells.keys()) < 2:
            heads = None
        left = {at: cell for at, cell in before.cells.items() if at < min(line.cells) and not _has_value(cell)}
        before = LooseLine(line.row, left | dict(line.cells))
        own = " ".join(_under(heads.cells.get(at, "") if heads else "", cell) for at, cell in before.cells.items())
        text = f"{text}、{own}" if _EXCEPTION.match(own) else own
        yield line, heads, text


def _under(head: str, cell: Any) -> str:
    """A cell with its head. A bare 3 under 階 is the third floor."""
    if head and read_head((head,)).field == "floor":
        return label(cell) + ("階" if label(cell)[-1:].isdigit() else "")
    return f"{head} {label(cell)}".strip()
