"""What titles and the names of sheets say about the rows below them: block, floor, load case, direction, type."""

from __future__ import annotations

import sys
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from xlfuncs.notation.numbers import normalise, squeezed
from xlfuncs.schedules.identity import FLOOR_TITLE, LOAD_WORD
from xlfuncs.schedules.identity.blocks import NO_BLOCK, Block
from xlfuncs.schedules.reading.files.grids import Grid, LooseLine
from xlfuncs.schedules.reading.tables.purpose import names_other_members
from xlfuncs.schedules.reading.tables.sheet_settings import names_a_setting
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.vocabulary import pattern

_LONGEST = 30
_PLAIN_WORDS = (
    r"(?:[-_:・の【】()\[\]<>■●◆]|RC|柱|断面|リスト|一覧|表|配筋|設計用|応力|COLUMNS?|LIST|SCHEDULE|FORCES?)*"
)
_FLOOR = regex(rf"{_PLAIN_WORDS}(?:({FLOOR_TITLE})|(?:FLOOR|STOREY|STORY|LEVEL)(B?[0-9]+)){_PLAIN_WORDS}")
_AXIS = regex(r"([XY])(?:方向|-?DIRECTION)")
_OF_A_BLOCK = regex("棟|館|工区|BLOCK|BUILDING|BLDG")
_COLUMNS = regex(r"^【|柱|応力|COLUMN|FORCE")


class TitleContext(NamedTuple):
    floor: str = ""
    load: str = ""
    direction: str = ""
    other_members: str = ""  # the title under which beams, walls or the like stand
    block: Block = NO_BLOCK


def may_be_title(text: str) -> bool:
    """A long text, or one that starts as a note does, is none."""
    return len(text) <= _LONGEST and not text.lstrip().startswith(("※", "注", "*"))


def _stated(title: str) -> dict[str, Any]:
    """The parts of a context that one title sets."""
    if title.startswith("case="):
        return {"load": title.removeprefix("case=")}
    if not title or not may_be_title(title) or names_a_setting(title):
        return {}
    stated: dict[str, Any] = {}
    # "Short columns" names no load case.
    loads = [load for load in LOAD_WORD.findall(normalise(title)) if load.lower() not in ("long", "short")]
    if title.strip().lower() in ("long", "short"):
        loads = [title.strip()]
    if loads:
        stated["load"] = " ".join(dict.fromkeys(loads))
    rest = squeezed(LOAD_WORD.sub("", normalise(title)))
    axes = set(_AXIS.findall(rest))
    if len(axes) == 1:
        stated["direction"] = axes.pop()
    if floor := _FLOOR.fullmatch(_AXIS.sub("", rest)):
        stated["floor"] = floor[1] or floor[2]
    if names_other_members(title):
        stated["other_members"] = title.strip()
    elif _COLUMNS.search(rest):
        stated["other_members"] = ""
    if _OF_A_BLOCK.search(rest) and (blocks := _blocks_in(normalise(title))):
        stated["block"] = _all_of(blocks)
    return stated


def _blocks_in(title: str) -> list[Block]:
    """One with a letter or a number, as A棟, may stand anywhere. Any other, as 管理棟, must be a word of its own."""
    apart = pattern("blocks", "beside").split(LOAD_WORD.sub(" ", title))
    names = pattern("blocks", "in_a_title").findall(title.replace("_", " "))
    return [Block.named(name) for name in names or filter(pattern("blocks", "word").fullmatch, apart)]


def _all_of(blocks: Sequence[Block]) -> Block:
    """A棟 1工区 is one block. A title that names two buildings is of neither."""
    parts = (set(filter(None, names)) for names in zip(*blocks, strict=True))
    return Block(*(names.pop() if len(names) == 1 else "" for names in parts))


def is_title(text: str) -> bool:
    return bool(_stated(text))


class Titles:
    """The titles of one grid. Each holds from its row down, until another says otherwise."""

    def __init__(self, grid: Grid, loose: Sequence[LooseLine]) -> None:
        self._first = TitleContext()
        for caption in grid.names:
            self._first = self._first._replace(**_stated(caption))
        self._lines = []
        for line in loose:
            if line.is_all_text and len(line.cells) <= 4:
                titles = {column: stated for column, text in line.cells.items() if (stated := _stated(text))}
                self._lines += [(line.row, titles)] if titles else []
        self._rows = [row for row, _ in self._lines]
        self._contexts: dict[int, list[TitleContext]] = {}

    def at(self, rows: Sequence[int], last_column: int) -> list[TitleContext]:
        """The context of each row, for a table that ends at `last_column`. Titles to its right are another's."""
        if last_column not in self._contexts:
            self._contexts[last_column] = list(self._after_each_line(last_column))
        contexts = self._contexts[last_column]
        return [contexts[bisect_left(self._rows, row)] for row in rows]

    def _after_each_line(self, last_column: int) -> Iterator[TitleContext]:
        context = self._first
        yield context
        for _, titles in self._lines:
            for column, stated in titles.items():
                if column <= last_column:
                    context = context._replace(**stated)
                    context = context._replace(block=context.block.within(self._first.block))
            yield context

    def other_members(self, row: int, last_column: int = sys.maxsize) -> str:
        """The title of the beams, walls or the like that a row stands under; else blank."""
        return self.at([row], last_column)[0].other_members
