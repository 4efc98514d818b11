"""The rows of a list as members of a type, each with the arguments of its formulas."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from xlfuncs.cells import VALUE
from xlfuncs.checks import MEMBERS
from xlfuncs.checks.member_type import MemberType
from xlfuncs.checks.notes import doubt
from xlfuncs.checks.terms import term_of
from xlfuncs.schedules.identity import load_of, mark_key
from xlfuncs.schedules.reading.findings import NOT_UNDERSTOOD, Claim, Findings, in_a_row
from xlfuncs.schedules.reading.members.sections import unpacked
from xlfuncs.schedules.reading.rows.row import Row
from xlfuncs.schedules.reading.tables.purpose import FIELDS_OF_TYPE, types_of
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.schedules.reading.words.cell_kinds import is_plain_mark
from xlfuncs.schedules.reading.words.vocabulary import FORCES, LABELS, OF_A_CASE, field_name
from xlfuncs.text import Text

# What a list may say of a member though its formulas have no use for it: it follows from the inputs, or adds strength.
_HARMLESS = frozenset({"pw", "aw", "bar", "bars", "bars_b", "bars_d", "fy", "dt", "cover", "legs_across"})
_NOT_CHECKED = Text(
    '{cell}: {name} is not checked for {title}; pass over it with --ignore "{head}"',
    '{cell}: {title}では{name}を検定しません。--ignore "{head}" で無視できます',
)
_UNUSED = Text("not checked for this type of member", "この種類の部材では検定しない項目")
_MISSING = Text(
    '{cell}: {title} need a column for {names}; a value that all rows share may be given with --set "FIELD=VALUE"',
    '{cell}: {title}には {names} の列が必要です。全行に共通の値は --set "項目名=値" でも指定できます',
)
_TWICE = Text(
    "{name} is listed twice with different sections, in {first} and {second}",
    "{name} が {first} と {second} に異なる断面で重複しています",
)
_NOT_TURNED = Text(
    "{name} has the same b and depth for X and for Y, in {first} and {second}, but they are relative to the load",
    "{name} の幅とせいが X 方向（{first}）と Y 方向（{second}）で同じです。幅・せいは加力方向を基準に指定します",
)


class ListedMember(NamedTuple):
    """A row, and the type of member that it is."""

    member_type: MemberType
    row: Row

    def value(self, name: str) -> Any:
        """None if its type has no such input, or its row no readable cell for it."""
        return self.member_type.value_of(name, self.row.cells.get(name)) if name in self.member_type.inputs else None

    @property
    def term(self) -> float:
        """As its own cell states it, or else as its load case tells it."""
        given = self.value("term")
        return term_of(load_of(self.row.cells.get("case"))) if given is None else given

    def noted(self, *texts: Text) -> ListedMember:
        return ListedMember(self.member_type, self.row.noted(*map(doubt, texts)))


def with_doubts(members: Sequence[ListedMember], doubts: Mapping[int, Iterable[Text]]) -> list[ListedMember]:
    """`doubts` are by the number of their member."""
    noted = list(members)
    for number, texts in doubts.items():
        noted[number] = noted[number].noted(*texts)
    return noted


def members_of(table: Table, rows: Sequence[Row]) -> list[ListedMember]:
    """Each row with its type, and with the inputs of that type."""
    types = map(MEMBERS.__getitem__, types_of(table.fields, [row.cells for row in rows]))
    return [ListedMember(member_type, unpacked(row, member_type)) for member_type, row in zip(types, rows, strict=True)]


def missing_columns(table: Table, members: list[ListedMember], joined_fields: frozenset[str]) -> Text | None:
    """What a list lacks without which none of its rows can be calculated."""
    by_type = defaultdict(list)
    for member in members:
        by_type[member.member_type].append(member)
    missing = [_missing_for_type(table, of_type, joined_fields) for of_type in by_type.values()]
    return missing[0] if all(missing) else None


def _missing_for_type(table: Table, members: list[ListedMember], joined_fields: frozenset[str]) -> Text | None:
    member_type, first = members[0]
    if any(remark.code == VALUE for remark in first.remarks):
        return None
    needed = [name for name, parameter in member_type.inputs.items() if not parameter.optional]
    wanted = [name for name in needed if name not in (*member_type.may_lack, *joined_fields)]
    absent = [name for name in wanted if not any(name in member.row.cells for member in members)]
    if not absent:
        return None
    names = in_a_row(map(field_name, absent))
    return _MISSING.fill(cell=table.head_address(min(table.heads)), title=member_type.title, names=names)


def with_unchecked_noted(members: list[ListedMember]) -> tuple[list[ListedMember], Findings]:
    """The members, with a doubt for each force or other input that their type has no check for."""
    findings, found, warned = Findings(), [], set()
    known = {name: fields | LABELS | _HARMLESS for name, fields in FIELDS_OF_TYPE.items()}
    for member in members:
        member_type, row = member
        if known[member_type.name].issuperset(row.cells):
            found.append(member)
            continue
        for name in sorted(row.cells.keys() - known[member_type.name]):
            if " " in name or row.cells[name] is None:  # a slot, whose cell its field has taken
                continue
            table, line, index = row.origin(name)
            head = table.heads[index]
            text = _NOT_CHECKED.fill(
                cell=table.address(line, index), name=field_name(name), title=member_type.title, head=head.in_an_option
            )
            member = member.noted(text)
            findings.claims.append(Claim(table.grid, *table.area([line], [index]), NOT_UNDERSTOOD, _UNUSED, head.text))
            if (table, index) not in warned:
                warned.add((table, index))
                findings.warnings.append(text)
        found.append(member)
    return found, findings


def without_blank_forces(members: list[ListedMember]) -> list[ListedMember]:
    """A list whose columns for forces are all still empty is one without forces, and not one with many mistakes."""
    if len(members) < 2 or any(member.row.cells.get(name) is not None for member in members for name in FORCES):
        return members
    found = []
    for member_type, row in members:
        cells = {name: cell for name, cell in row.cells.items() if name != "axial" or name not in member_type.may_lack}
        found.append(ListedMember(member_type, replace(row, cells=cells)))
    return found


def reads_alike(member_type: MemberType, name: str, one: Any, other: Any) -> bool:
    """Whether an input reads the same in two cells. They are compared as text, since a value may hold NaN."""
    return one == other or repr(member_type.value_of(name, one)) == repr(member_type.value_of(name, other))


def same_section(first: ListedMember, second: ListedMember) -> bool:
    """Two parts of one member, as a tube and its base, count as the same: `supplied.py` compares those."""
    types = first.member_type, second.member_type
    if types[0] != types[1]:
        return types[0].name in types[1].listing.supplies or types[1].name in types[0].listing.supplies
    names = types[0].inputs.keys() - OF_A_CASE - set(types[0].listing.vary_by_case)
    return all(reads_alike(types[0], name, first.row.cells.get(name), second.row.cells.get(name)) for name in names)


def with_repeats_noted(members: list[ListedMember]) -> tuple[list[ListedMember], Findings]:
    """The members, with a doubt on rows that name the same member but differ in its section."""
    if _have_plain_marks_of_their_own(members):
        return members, Findings()
    by_name = defaultdict(list)
    for number, member in enumerate(members):
        by_name[member.row.member].append(number)
    by_member: dict[Hashable, list[int]] = defaultdict(list)
    for name, numbers in by_name.items():
        for key in name.each_member():
            by_member[key] += numbers
    if len({member.member_type for member in members}) > 1:  # each part of a member must agree with itself too
        for key, numbers in list(by_member.items()):
            for number in numbers:
                by_member[key, members[number].member_type].append(number)
    repeated = {tuple(sorted(numbers)) for numbers in by_member.values() if len(numbers) > 1}
    notes: dict[int, Text] = {}
    for rows in sorted(repeated):
        notes |= _clashes({number: members[number] for number in rows})
    noted = with_doubts(members, {number: [text] for number, text in notes.items()})
    return noted, Findings(warnings=list(dict.fromkeys(notes.values())))


def _have_plain_marks_of_their_own(members: Sequence[ListedMember]) -> bool:
    """A quick test, since a long list that a program wrote repeats no member."""
    marks = [mark_key(member.row.cells.get("mark")) for member in members]
    return len(set(marks)) == len(marks) and all(map(is_plain_mark, marks))


def _clashes(members: Mapping[int, ListedMember]) -> dict[int, Text]:
    """Each row of one member is compared with the first one for each direction at its end."""
    firsts: dict[tuple[str, str], int] = {}
    groups: dict[int, list[int]] = defaultdict(list)
    clashes = {}
    for number, member in members.items():
        station = member.row.station
        groups[firsts.setdefault((station.direction, station.end), number)].append(number)
        for (direction, end), earlier in firsts.items():
            if end == station.end and (text := _clash(members[earlier], member, direction == station.direction)):
                clashes[number] = clashes[earlier] = text
    return {number: clashes[first] for first, group in groups.items() if first in clashes for number in group} | clashes


def _clash(first: ListedMember, second: ListedMember, same_direction: bool) -> Text | None:
    one, other = first.row, second.row
    if one.sources[-1] == other.sources[-1]:
        return None
    if same_direction:
        text = None if same_section(first, second) else _TWICE
    else:
        sizes = [(row.cells.get("b"), row.cells.get("depth")) for row in (one, other)]
        both_ways = {one.cells.get("direction"), other.cells.get("direction")} == {"X", "Y"}
        is_oblong = None not in sizes[0] and len(set(sizes[0])) == 2
        text = _NOT_TURNED if both_ways and is_oblong and sizes[0] == sizes[1] else None
    return text and text.fill(name=other.name, first=one.address(""), second=other.address(""))
