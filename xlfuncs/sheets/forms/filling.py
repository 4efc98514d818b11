"""Rows that each give one member, direction and case, as the two lists of a form: each section once, X beside Y."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import NamedTuple

from xlfuncs.cells import is_blank
from xlfuncs.checks.member_type import MemberType
from xlfuncs.checks.notes import Severity
from xlfuncs.schedules.identity import LoadCase, axis_of_direction, case_of
from xlfuncs.schedules.reading import DRIFT_ONLY, Row, label
from xlfuncs.schedules.reading.words.vocabulary import FORCES
from xlfuncs.sheets.forms.layout import (
    ASSUMED,
    InputList,
    Lists,
    axis_of,
    field_of,
    force_slots,
    inputs_in,
    plain_slots,
    section_inputs,
    sheet_names,
)
from xlfuncs.sheets.forms.sections import Cells, gives_back, plain, section_cells
from xlfuncs.sheets.styles import in_language
from xlfuncs.text import SEPARATOR, Text

_ONE_TO_A_CELL = Text(
    "{title}: the section of {name} cannot be written in the usual columns, so the list has a column for each input",
    "{title}: {name} の断面は通常の列で表せないため、入力項目ごとに列を分けたリストにしました",
)
_NUMBERED = Text(
    "{title}: {name} has several sections in one direction, which are numbered in the column of positions",
    "{title}: {name} は同じ方向に複数の断面があるため、位置の欄に番号を付けて区別しました",
)
_AS_AXIS = Text("{title}: the direction {name} was written as {axis}", "{title}: 方向 {name} は {axis} としました")


class FilledLists(NamedTuple):
    """`sources` has, for each row of forces, the places of the rows that it was made from.

    `member_sources` has, for each row of members, the places of the rows that are of it.
    """

    lists: Lists
    sources: list[list[int]]
    member_sources: list[list[int]]
    warnings: list[Text]


@dataclass
class _Member:
    """A name in the list, with a row that has its section in each direction."""

    names: Cells
    ways: dict[str, Row] = field(default_factory=dict)
    sources: list[int] = field(default_factory=list)


def filled_lists(member: MemberType, rows: Sequence[Row], lang: str, with_remarks: bool = False) -> FilledLists:
    """The lists have no room yet. `with_remarks` keeps the columns that only pass through."""
    return _Filling(member, rows, lang).done(with_remarks)


class _Filling:
    def __init__(self, member: MemberType, rows: Sequence[Row], lang: str) -> None:
        self.member, self.rows, self.lang = member, rows, lang
        self.warnings: list[Text] = []
        self.ways = [self._way_of(row) for row in rows]
        self.positions = [label(row.cells.get("position")) for row in rows]
        self.owners = self._owners()

    def done(self, with_remarks: bool) -> FilledLists:
        of_members, of_forces = sheet_names(self.member, self.lang)
        sources = self._rows_together()
        forces = self._forces(of_forces, sources)
        if with_remarks:
            self._add_remarks(forces, sources)
        members, member_sources = self._members(of_members)
        lists = Lists(self.member, members, forces)
        for own in (lists.members, lists.forces):
            self._translate_choices(own)
        return FilledLists(lists, sources, member_sources, list(dict.fromkeys(self.warnings)))

    def _translate_choices(self, own: InputList) -> None:
        """Into the words that their drop-downs offer."""
        for slot in own.slots:
            if parameter := self.member.inputs.get(field_of(slot)):
                for row in (row for row in own.rows if slot in row):
                    row[slot] = in_language(parameter.kind, row[slot], self.lang)

    def _way_of(self, row: Row) -> str:
        """X or Y for a type that joins them; for any other, whatever the row calls its direction."""
        direction = label(row.cells.get("direction"))
        if not self.member.joins_directions:
            return direction
        axis = axis_of_direction(direction) or "X"
        if direction not in ("", axis):
            self.warnings.append(_AS_AXIS.fill(title=self.member.title, name=direction, axis=axis))
        return axis

    def _section_of(self, row: Row) -> Hashable:
        values = ((self.member.value_of(name, row.cells.get(name)), name) for name in section_inputs(self.member))
        return tuple(label(row.cells.get(name)) if value is None else repr(value) for value, name in values)

    def _owners(self) -> list[_Member]:
        """The member of each row. One mark is one member, unless its sections differ."""
        sections = [self._section_of(row) for row in self.rows]
        names: list[Hashable] = [row.member.plain()._replace(place=frozenset()) for row in self.rows]
        by_position = bool(self._with_several(names, sections))
        if by_position:
            names = [row.member.plain() for row in self.rows]
            several = self._with_several(names, sections)
            numbers: dict[Hashable, dict[Hashable, int]] = defaultdict(dict)
            for index in (index for index, name in enumerate(names) if name in several):
                own = numbers[names[index], self.ways[index]]
                number = own.setdefault(sections[index], len(own) + 1)
                names[index] = names[index], number
                self.positions[index] = f"{self.positions[index]} ({number})".strip()
                self.warnings.append(_NUMBERED.fill(title=self.member.title, name=self.rows[index].name))
        members: dict[Hashable, _Member] = {}
        for index, (row, name) in enumerate(zip(self.rows, names, strict=True)):
            if name not in members:
                floor, mark = row.cells.get("floor"), row.cells.get("mark") or f"No.{len(members) + 1}"
                members[name] = _Member({"floor": floor, "mark": mark})
                if by_position:
                    members[name].names["position"] = self.positions[index] or None
            members[name].ways.setdefault(self.ways[index], _without_assumed_legs(row))
            members[name].sources.append(index)
        return [members[name] for name in names]

    def _with_several(self, names: Sequence[Hashable], sections: Sequence[Hashable]) -> set[Hashable]:
        found = defaultdict(set)
        for name, way, section in zip(names, self.ways, sections, strict=True):
            found[name, way].add(section)
        return {name for (name, _), own in found.items() if len(own) > 1}

    def _members(self, sheet: str) -> tuple[InputList, list[list[int]]]:
        """In the type's usual columns, if every section can be written in them; and the sources of each row."""
        members = list({id(owner): owner for owner in self.owners}.values())
        slots = self._with_every_input(self.member.listing.form or plain_slots(self.member))
        lines = [self._lines_of(owner, slots) for owner in members]
        misfit = next((owner for owner, own in zip(members, lines, strict=True) if not own), None)
        if misfit:
            name = next(iter(misfit.ways.values())).name
            self.warnings.append(_ONE_TO_A_CELL.fill(title=self.member.title, name=name))
            slots = self._with_every_input(plain_slots(self.member))
            lines = [self._line_for_each_way(owner, slots) for owner in members]
        rows = [line for own in lines for line in own]
        sources = [owner.sources for owner, own in zip(members, lines, strict=True) for _ in own]
        return InputList(sheet, ["floor", "mark", *_used(("position", "direction"), rows), *slots], rows), sources

    def _with_every_input(self, slots: Sequence[str]) -> list[str]:
        held = {name for slot in slots for name in inputs_in(self.member, slots, slot)}
        others = [name for name in section_inputs(self.member) if name not in held]
        return [*slots, *_used(others, [row.cells for row in self.rows])]

    def _lines_of(self, owner: _Member, slots: Sequence[str]) -> list[Cells]:
        """One row for both directions, or else one for each. None if the cells would be read as another section."""
        lines = self._line_for_each_way(owner, slots)
        is_per_axis = any(map(axis_of, slots))
        if self.member.joins_directions and (len(lines) > 1 or not is_per_axis):
            both: Cells = {}
            for line in lines:
                way = line["direction"]
                both |= {slot: cell for slot, cell in line.items() if slot not in both or axis_of(slot) == way}
            del both["direction"]
            is_alike = all(both[slot] == cell for line in lines for slot, cell in line.items() if slot != "direction")
            is_readable = all(self._is_readable(row) for row in owner.ways.values())
            if (is_alike or is_readable) and self._gives_back(owner, slots, [both] * len(lines)):
                return [both]
        return lines if self._gives_back(owner, slots, lines) else []

    def _is_readable(self, row: Row) -> bool:
        cells = ((name, row.cells.get(name)) for name in section_inputs(self.member))
        return all(is_blank(cell) or self.member.value_of(name, cell) is not None for name, cell in cells)

    def _gives_back(self, owner: _Member, slots: Sequence[str], lines: Sequence[Cells]) -> bool:
        pairs = zip(lines, owner.ways.items(), strict=True)
        return all(gives_back(self.member, slots, line, row, way) for line, (way, row) in pairs)

    def _line_for_each_way(self, owner: _Member, slots: Sequence[str]) -> list[Cells]:
        return [
            owner.names | {"direction": way or None} | section_cells(self.member, slots, row, way)
            for way, row in owner.ways.items()
        ]

    def _rows_together(self) -> list[list[int]]:
        """The rows of one member and load, X with Y, in the order of the input. A member without forces has none."""
        has_table = any(len(row.sources) > 1 for row in self.rows)
        groups: dict[Hashable, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
        for index, row in enumerate(self.rows):
            if has_table and len(row.sources) == 1 and all(row.cells.get(name) is None for name in FORCES):
                continue
            load = LoadCase.of(row.cells), label(plain(self.member.inputs["term"], row.cells.get("term")))
            name = id(self.owners[index]), self.positions[index], load
            groups[name if self.member.joins_directions else index][self.ways[index]].append(index)
        pairs = (pair for ways in groups.values() for pair in zip_longest(*ways.values()))
        together = [[index for index in pair if index is not None] for pair in pairs]
        return sorted(together, key=lambda own: self._place_in_input(own[0]))

    def _place_in_input(self, index: int) -> tuple[str, int]:
        sources = self.rows[index].sources
        return (sources[0].table.grid.prefix, sources[0].line) if sources else ("", 0)

    def _forces(self, sheet: str, sources: Sequence[Sequence[int]]) -> InputList:
        """A force that X and Y share has one column, unless they differ somewhere."""
        shared = [name for name in force_slots(self.member) if not axis_of(name)]
        split = [name for name in shared if any(len({self._cell(x, name) for x in own}) > 1 for own in sources)]
        slots = force_slots(self.member, split)
        rows = [self._forces_of(own, slots) for own in sources]
        direction = ["direction"] if self.member.joins_directions else _used(["direction"], rows)
        names = ["floor", "mark", "position", "case", "end"]
        return InputList(sheet, [*names, *slots, "term", *direction, *_used([ASSUMED], rows)], rows)

    def _cell(self, index: int, name: str) -> object:
        return plain(self.member.inputs[name], self.rows[index].cells.get(name))

    def _forces_of(self, indexes: Sequence[int], slots: Sequence[str]) -> Cells:
        """What the reader assumed or refused goes in the column of assumptions."""
        first = indexes[0]
        case = case_of(self.rows[first].cells.get("case"))
        cells: Cells = {"position": self.positions[first] or None} | self.owners[first].names
        cells |= {"case": case._replace(end="").name or None, "end": case.end or None}
        cells |= {"term": self._cell(first, "term"), "direction": None if indexes[1:] else self.ways[first] or None}
        for index in indexes:
            own = (slot for slot in slots if axis_of(slot) in ("", self.ways[index]))
            cells |= {slot: self._cell(index, field_of(slot)) for slot in own}
        typed = [label(self.rows[index].cells.get(ASSUMED)) for index in indexes]
        notes = (note for index in indexes for note in self.rows[index].notes if note.severity < Severity.INFORMATION)
        others = (note.text.to(self.lang) for note in notes if not any(x and x in note.text.en for x in typed))
        doubts = dict.fromkeys(filter(None, (*typed, *others)))
        return cells | {ASSUMED: SEPARATOR.to(self.lang).join(doubts) or None}

    def _add_remarks(self, forces: InputList, sources: Sequence[Sequence[int]]) -> None:
        for cells, own in zip(forces.rows, sources, strict=True):
            extras = [
                (head, cell) for index in own for head, cell in self.rows[index].extras.items() if cell is not None
            ]
            for head, cell in dict.fromkeys(extras):
                cells[head] = cell if cells.get(head) is None else f"{cells[head]}; {cell}"
                if head not in (*forces.remarks, *forces.slots):
                    forces.remarks.append(head)


def _without_assumed_legs(row: Row) -> Row:
    """Legs that were assumed must be typed before a drift is checked. A row that asks for one says so already."""
    if is_blank(row.cells.get("target_drift")) and any(remark.code == DRIFT_ONLY for remark in row.remarks):
        return replace(row, cells={**row.cells, "legs_across": None})
    return row


def _used(names: Iterable[str], rows: Sequence[Mapping[str, object]]) -> list[str]:
    return [name for name in names if any(not is_blank(row.get(name)) for row in rows)]
