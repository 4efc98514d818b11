"""Whom a note or a cell is about, and the doubts that have been cast on each member."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from xlfuncs.schedules.reading.files.grids import Grid
from xlfuncs.schedules.reading.members.listed import ListedMember, with_doubts
from xlfuncs.schedules.reading.members.matching import Matcher
from xlfuncs.schedules.reading.rows.row import Source
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.schedules.reading.words.cell_kinds import plain_number
from xlfuncs.schedules.reading.words.mentions import Mention, mentions_in
from xlfuncs.text import Text

REMOVE_OR_IGNORE = Text(
    'put what it says into the list and remove it, or, if you know that it changes nothing, use --ignore "{name}"',
    '内容をリストに反映して記述を削除してください。影響しないと確認できた場合に限り --ignore "{name}" で無視できます',
)


class Doubts:
    """A member goes by its number in `members`."""

    def __init__(self, members: Sequence[ListedMember]) -> None:
        self.members = members
        self.everybody = range(len(members))
        self._cast: dict[int, dict[Text, None]] = defaultdict(dict)

    def cast(self, text: Text, numbers: Iterable[int]) -> None:
        for number in numbers:
            self._cast[number][text] = None

    def untouched_by(self, cell: str, numbers: Iterable[int]) -> list[int]:
        """Those of some members that no doubt about the cell has been given yet."""

        def texts(number: int) -> list[Text]:
            return [
                *(remark.text for remark in self.members[number].row.remarks if remark.code != "info"),
                *self._cast.get(number, ()),
            ]

        return [number for number in numbers if not any(text.en.startswith(f"{cell}:") for text in texts(number))]

    def noted_members(self) -> list[ListedMember]:
        return with_doubts(self.members, self._cast)

    @cached_property
    def matcher(self) -> Matcher:
        return Matcher(self.members)

    @cached_property
    def _by_record(self) -> dict[Source, list[int]]:
        found = defaultdict(list)
        for number, member in enumerate(self.members):
            for source in member.row.sources:
                found[source].append(number)
        return found

    def of_record(self, record: Source) -> list[int]:
        return self._by_record.get(record, [])

    def of_table(self, table: Table) -> list[int]:
        return [number for line in table.lines for number in self.of_record(Source(table, line))]

    def figures_under(self, table: Table, index: int) -> Iterator[tuple[int, str, float]]:
        """Each member that has a plain number in a column, with the address of that cell and the number."""
        for line, cell in table.cells_under(index):
            if (figure := plain_number(cell)) is not None:
                address = table.address(line, index)
                yield from ((number, address, figure) for number in self.of_record(Source(table, line)))

    def on_sheet(self, grid: Grid) -> list[int]:
        return [
            number for record, numbers in self._by_record.items() if record.table.grid is grid for number in numbers
        ]

    def mentions_in(self, note: str) -> list[Mention]:
        return mentions_in(note, self.matcher.called)

    def named_by(self, mention: Mention) -> list[int]:
        """A member whose floor is not known may be on any."""
        numbers: Sequence[int] = self.everybody
        if mention.marks and not mention.of_all:
            numbers = sorted({number for mark in mention.marks for number in self.matcher.called(mark)})
        if not mention.floors:
            return list(numbers)
        floors = ((number, self.matcher.stations[number].member.plain().floors) for number in numbers)
        return [number for number, own in floors if not own or own & mention.floors]
