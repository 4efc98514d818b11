"""The block that a member is in. Marks repeat in each block, so a mark may begin with it: [A棟] C1."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from xlfuncs.notation.numbers import squeezed
from xlfuncs.schedules.identity.likeness import contradict

ZONE = "工区"
_BLOCK_AND_MARK = re.compile(r"\[([^\[\]]+)\]\s*(\S.*)", re.DOTALL)
_ONLY_SAYS_BLOCK = re.compile(r"^(?:第|BLOCK|BUILDING|BLDG\.?)(?=.)|(?<=.)(?:号?棟|BLOCK|BUILDING)$")


class Block(NamedTuple):
    """A building and a zone of its works, as they are written. Either may be blank, and is then any."""

    building: str = ""
    zone: str = ""

    @staticmethod
    def named(name: str) -> Block:
        """Of A棟, 1工区 or A棟/1工区."""
        building, _, last = name.rpartition("/")
        return Block(building, last) if last.endswith(ZONE) else Block(name)

    @property
    def name(self) -> str:
        return "/".join(filter(None, self))

    def excludes(self, other: Block) -> bool:
        return contradict(one_spelling(self), one_spelling(other))

    def within(self, other: Block) -> Block:
        """With what it leaves blank taken from the other."""
        return Block(self.building or other.building, self.zone or other.zone)

    def before(self, mark: Any) -> Any:
        """A mark that begins with this block. A blank stays one."""
        return f"[{self.name}] {mark}" if self.name and mark is not None else mark


NO_BLOCK = Block()


@lru_cache(maxsize=1024)
def one_spelling(block: Block) -> Block:
    """A棟, A and Block A are one block."""
    return Block(*(_ONLY_SAYS_BLOCK.sub("", squeezed(part)) for part in block))


def block_and_mark(cell: Any) -> tuple[Block, Any]:
    """A棟 and C1 of [A棟] C1; of any other mark, no block and the cell as it is."""
    found = _BLOCK_AND_MARK.fullmatch(cell) if isinstance(cell, str) and cell.startswith("[") else None
    return (Block.named(found[1]), found[2]) if found else (NO_BLOCK, cell)


def without_block(cells: Mapping[str, Any]) -> Mapping[str, Any]:
    """The cells of a row, with its mark alone."""
    block, mark = block_and_mark(cells.get("mark"))
    return cells if block is NO_BLOCK else {**cells, "mark": mark}
