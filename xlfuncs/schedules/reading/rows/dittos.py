"""Cells that repeat another: 同上, 同左 and 〃, each by its own meaning."""

from __future__ import annotations

from typing import Any, NamedTuple

from xlfuncs.checks.notes import doubt
from xlfuncs.core import Remark
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.schedules.reading.words.vocabulary import DITTOS, DITTOS_ABOVE, DITTOS_LEFT
from xlfuncs.text import Text

_ALIKE = ({"b", "depth"}, {"bars_b", "bars_d"}, {"legs_along", "legs_across"}, {"fy", "fwy"}, {"fc", "fill_fc"})
_EITHER = Text(
    "{cell}: {ditto} was read as {taken}, but may mean {other}",
    "{cell}: {ditto} を {taken} と読みましたが、{other} を指す可能性があります",
)
_HIDDEN = Text("the hidden or struck {cell}", "非表示または取り消し線の {cell}")


class _Meant(NamedTuple):
    value: Any
    where: Text | str


class _Resolver:
    """Reads a table's dittos line by line, so that a ditto of a ditto is already known."""

    def __init__(self, table: Table, before: Table | None, unseen: frozenset[int]) -> None:
        self.table, self.before, self.unseen = table, before, unseen
        self.columns = {index: list(cells) for index, cells in table.columns.items()}
        self.remarks: list[tuple[int, Remark]] = []

    def resolve(self, place: int, index: int) -> None:
        """A ditto that points at nothing stays, and its check then refuses it."""
        ditto = self.columns[index][place].strip()
        meanings = self._meanings(ditto, place, index)
        if not meanings:
            return
        taken, line = meanings[0], self.table.lines[place]
        self.columns[index][place] = taken.value
        other = next((meant for meant in meanings if meant.value != taken.value), None)
        if other and self.table.heads[index].field:
            cell = self.table.address(line, index)
            self.remarks.append(
                (line, doubt(_EITHER.fill(cell=cell, ditto=ditto, taken=taken.where, other=other.where)))
            )

    def _meanings(self, ditto: str, place: int, index: int) -> list[_Meant]:
        """What a ditto may mean, the likeliest first."""
        if not self.table.transposed:
            if ditto in DITTOS_LEFT:
                return self._earlier_heads(place, index)
            return self._earlier_lines(place, index) or self._page_before(index)
        if ditto in DITTOS_LEFT:
            return self._earlier_lines(place, index)
        heads, storey = self._earlier_heads(place, index), self._storey_above(place, index)
        under_a_ditto = index - 1 in self.columns and self.table.columns[index - 1][place] in DITTOS
        above = storey if storey and under_a_ditto else heads + storey
        return above if ditto in DITTOS_ABOVE else above + self._earlier_lines(place, index)

    def _at(self, place: int, index: int) -> _Meant:
        return _Meant(self.columns[index][place], self.table.address(self.table.lines[place], index))

    def _earlier_lines(self, place: int, index: int) -> list[_Meant]:
        """The line before as the user sees it, and the one that really stands there if that is hidden."""
        if place == 0:
            return []
        lines = self.table.lines
        if lines[place] in self.unseen or lines[place - 1] not in self.unseen:
            return [self._at(place - 1, index)]
        visible = next((earlier for earlier in reversed(range(place)) if lines[earlier] not in self.unseen), None)
        hidden = self._at(place - 1, index)
        if visible is None:
            return []
        return [self._at(visible, index), _Meant(hidden.value, _HIDDEN.fill(cell=hidden.where))]

    def _earlier_heads(self, place: int, index: int) -> list[_Meant]:
        """The neighbour, if it holds the same kind of thing, and the same direction at the column's other end."""
        heads = self.table.heads
        head, earlier = heads[index], [at for at in heads if at < index]
        found = []
        if earlier:
            pair = {head.field, heads[earlier[-1]].field}
            if len(pair) == 1 or pair in _ALIKE:
                found.append(earlier[-1])
        same_field = [at for at in earlier if heads[at].field == head.field]
        found += [at for at in same_field if heads[at].direction == head.direction][-1:] or same_field[-1:]
        return [self._at(place, at) for at in found]

    def _page_before(self, index: int) -> list[_Meant]:
        before, slot = self.before, self.table.heads[index].slot
        if before is None or before.transposed or before.indexes.get(slot) != index:
            return []
        return [_Meant(before.columns[index][-1], before.address(before.lines[-1], index))]

    def _storey_above(self, place: int, index: int) -> list[_Meant]:
        before, slot, line = self.before, self.table.heads[index].slot, self.table.lines[place]
        if before is None or not before.transposed or slot not in before.indexes or line not in before.places:
            return []
        return [_Meant(before.cell(line, before.indexes[slot]), before.address(line, before.indexes[slot]))]


def without_dittos(table: Table, before: Table | None, unseen: frozenset[int]) -> Table:
    """The table with each ditto replaced by the cell that it stands for.

    `before` is the sheet's previous table, already resolved. `unseen` are the hidden and struck lines.
    """
    dittos = {text for texts in table.texts.values() for text in texts if text.strip() in DITTOS}
    if not dittos:
        return table
    resolver = _Resolver(table, before, unseen)
    for place in range(len(table.lines)):
        for index, cells in table.columns.items():
            if cells[place] in dittos:
                resolver.resolve(place, index)
    return table.changed(resolver.columns, resolver.remarks)
