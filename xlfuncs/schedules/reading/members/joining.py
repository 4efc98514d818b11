"""Forces and heights that are kept in tables of their own, joined to their members."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from xlfuncs.cells import VALUE
from xlfuncs.checks.member_type import MemberType
from xlfuncs.checks.notes import doubt
from xlfuncs.core import Remark
from xlfuncs.schedules.identity import CaseName, Load, LoadCase, MemberId, Station, case_of, label, mark_key
from xlfuncs.schedules.identity.blocks import block_and_mark
from xlfuncs.schedules.identity.shared_names import is_shared, narrower_name
from xlfuncs.schedules.reading.findings import NOT_UNDERSTOOD, REMARK, Claim, Findings
from xlfuncs.schedules.reading.members.block_names import repeat_across_blocks
from xlfuncs.schedules.reading.members.listed import ListedMember, reads_alike, same_section, with_doubts
from xlfuncs.schedules.reading.members.matching import Match, Matcher
from xlfuncs.schedules.reading.members.sharing import left_over, positions_left_over, told_apart
from xlfuncs.schedules.reading.rows.blocks import in_block
from xlfuncs.schedules.reading.rows.directions import same_both_ways
from xlfuncs.schedules.reading.rows.row import Row
from xlfuncs.schedules.reading.words.vocabulary import LABELS, LOADS, OF_A_CASE, SIZES, field_name
from xlfuncs.text import Text

_NO_LOAD = Load()
_WHICH_WAY = Text(
    "there are forces along X and Y, but the row does not say which direction it describes",
    "応力は X・Y 両方向にありますが、この行がどちらの方向の断面か指定されていません",
)
_NO_FORCES = Text("the table of forces has no row for this member", "応力表にこの部材の行がありません")
_NO_MEMBER = Text(
    "{cell}: forces for {name}, which is in no schedule", "{cell}: 応力表の {name} に対応する部材がありません"
)
_NO_SUCH = Text(
    "{cell}: the forces for {name} were not joined, since the list does not have it with the {field} {value}",
    "{cell}: 部材リストに{field}が {value} の {name} がないため、この応力は検定していません",
)
_AMBIGUOUS = Text(
    "{cell}: the forces for {name} were not joined, since they fit both {first} and {second}; {remedy}",
    "{cell}: {name} の応力は {first} と {second} の両方に該当するため、検定していません。{remedy}",
)
_GIVE = Text("give them their {field}", "{field}を指定してください")
_BLOCK = Text("block", "棟・工区")
_ONE_SECTION = Text("list the member once", "部材の重複をなくしてください")
_DIFFERS = Text("{cell} differs from the member's own {name}", "{cell} が部材リストの{name}と異なります")
_NOT_JOINED = Text("forces that were not joined", "部材に対応しない応力")
_OF_OTHERS = Text("for a member that is not checked", "検定しない部材の値")


def joined_to_members(
    members: list[ListedMember], rows: Sequence[Row], left_out: Collection[str], are_forces: bool
) -> tuple[list[ListedMember], Findings]:
    """Each member once for each of its rows. `left_out` has the marks of the beams and walls, whose rows are theirs."""
    if not rows:
        return members, Findings()
    matcher, findings = Matcher(members), Findings()
    cases: dict[int, list[Row]] = defaultdict(list)
    doubts: dict[int, dict[Text, None]] = defaultdict(dict)
    identities = list(map(_identity, rows))
    repeats = Counter(identities)
    strays = []
    for row, identity in zip(rows, identities, strict=True):
        match = _in_its_own_list(row, matcher.match(row.cells, by_floor_alone=not are_forces), members)
        failure = _failure(row, match, members, matcher, is_repeated=repeats[identity] > 1)
        if failure is None:
            for number in _of_its_load(row, match.found, members):
                cases[number].append(row)
            continue
        table, line = row.sources[0]
        area = table.whole_lines([line])
        if _is_of_others(row, match, left_out, are_forces):
            findings.claims.append(Claim(table.grid, *area, REMARK, _OF_OTHERS))
        else:
            findings.problems.append(failure)
            findings.claims.append(Claim(table.grid, *area, NOT_UNDERSTOOD, _NOT_JOINED))
            for number in match.found or match.near:
                doubts[number][failure] = None
            if match.cause == "mark":
                strays.append(failure)
    given = {name for row in rows for name in row.cells}
    members = with_doubts(members, {number: list(texts)[:3] for number, texts in doubts.items()})
    joined = {number: _cases(members[number], own) for number, own in cases.items()}
    without_rows, at_positions = left_over(members, joined), positions_left_over(members, joined)
    found = []
    for number, member in enumerate(members):
        own = joined.get(number, [])
        found += told_apart(own) if is_shared(matcher.stations[number].member) else own
        for other in without_rows.get(number, []) + at_positions.get(number, []) if own else [member]:
            found.append(_alone(other, given) if are_forces else other)
    if strays:  # forces under a mark that nobody has may be those that a member lacks
        loads = given.intersection(LOADS)
        found = [x.noted(strays[0]) if any(x.row.cells.get(name) is None for name in loads) else x for x in found]
    return _each_once(found), findings


def _in_its_own_list(row: Row, match: Match, members: Sequence[ListedMember]) -> Match:
    """A form names each sheet of forces after its list, since a tube and its base may share a mark."""
    grid = row.sources[0].table.grid
    if not grid.is_form:
        return match
    own = [number for number in match.found if grid.name.startswith(members[number].row.sources[-1].table.grid.name)]
    return match._replace(found=own) if own else match


def _is_of_others(row: Row, match: Match, left_out: Collection[str], are_forces: bool) -> bool:
    """Whether a row that fits no member does no harm: a beam's forces, or the height of something not listed."""
    mark = mark_key(block_and_mark(row.cells.get("mark"))[1])
    if are_forces:
        return match.cause == "mark" and bool(mark) and mark in left_out
    return match.cause == "mark" or (match.cause in ("floor", "block") and not mark)


def _identity(row: Row) -> tuple[Any, ...]:
    return Station.of(row.cells), LoadCase.of(row.cells), row.cells.get("term"), row.block


def _failure(
    row: Row, match: Match, members: Sequence[ListedMember], matcher: Matcher, is_repeated: bool
) -> Text | None:
    """Why a row cannot be joined, if it cannot."""
    if match.cause == "mark":
        return _NO_MEMBER.fill(cell=row.address("mark"), name=row.name or "?")
    if match.cause == "block":
        name = label(block_and_mark(row.cells.get("mark"))[1]) or row.name
        return _NO_SUCH.fill(cell=row.address("mark"), name=name, field=_BLOCK, value=row.block.name)
    if match.cause:
        field, value = field_name(match.cause), label(row.cells[match.cause])
        name = label(row.cells.get("mark")) or row.name
        return _NO_SUCH.fill(cell=row.address(match.cause), name=name, field=field, value=value)
    if len(match.found) == 1:
        return None
    wanted = row.member
    is_in_two_blocks = _has_forces(row) and _are_of_two_blocks([members[number].row for number in match.found])
    firsts: dict[tuple[Any, ...], int] = {}
    for number in match.found:
        station, first = matcher.stations[number], match.found[0]
        listed, listed_first = station.member.plain(), matcher.stations[first].member.plain()
        remedy = None
        if is_in_two_blocks and members[number].row.block != members[first].row.block:
            remedy = _GIVE.fill(field=_BLOCK)
        elif not wanted.floors and listed.floors != listed_first.floors and _has_forces(row):
            remedy = _GIVE.fill(field=field_name("floor"))
        elif is_repeated and not wanted.place and listed.place != listed_first.place:
            remedy = _GIVE.fill(field=field_name("position"))
        elif _has_forces(row):
            # One mark at several positions shares its forces, as does one mark on each floor of a range.
            place = listed.place and (wanted.place or listed.place)
            for floor in listed.floors & wanted.floors or listed.floors or [None]:
                first = firsts.setdefault((floor, place, station.direction, station.end), number)
                if first != number and not same_section(members[first], members[number]):
                    remedy = _ONE_SECTION
                    break
        if remedy:
            places = {"first": members[first].row.address(""), "second": members[number].row.address("")}
            return _AMBIGUOUS.fill(cell=row.address("mark"), name=row.name, remedy=remedy, **places)
    return None


def _are_of_two_blocks(rows: Sequence[Row]) -> bool:
    return len({row.block for row in rows}) > 1 and repeat_across_blocks(rows)


def _has_forces(row: Row) -> bool:
    return any(row.cells.get(name) is not None for name in LOADS)


def _of_its_load(row: Row, numbers: Sequence[int], members: Sequence[ListedMember]) -> Sequence[int]:
    """Where the list has a row for each load case itself, those of the same case."""
    load = _load(row)
    if len(numbers) < 2 or load == _NO_LOAD:
        return numbers
    loads = {number: _load(members[number].row) for number in numbers}
    if load not in loads.values():
        return numbers
    return [number for number, listed_load in loads.items() if listed_load in (load, _NO_LOAD)]


def _load(row: Row) -> Load:
    return LoadCase.of(row.cells).load


def _alone(member: ListedMember, given: Collection[str]) -> ListedMember:
    """A member that no forces were joined to. What the tables give for others is a blank here, not an absence."""
    member_type, row = member
    blanks = {name: None for name in ("h", *LOADS) if name in given and name not in row.cells}
    alone = ListedMember(member_type, replace(row, cells={**row.cells, **blanks}))
    return alone if _has_forces(row) else alone.noted(_NO_FORCES)


def _cases(member: ListedMember, rows: Sequence[Row]) -> list[ListedMember]:
    """Forces in the member's own row stay a case of their own if the table replaces any of them."""
    member_type, listed_row = member
    directions = {row.cells.get("direction") for row in rows} - {None}
    if len(directions) > 1 and not listed_row.cells.get("direction") and not same_both_ways(listed_row):
        listed_row = listed_row.noted(Remark(VALUE, _WHICH_WAY))
    cases = [ListedMember(member_type, _merged(member_type, listed_row, row)) for row in rows]
    listed_forces = [name for name in OF_A_CASE if listed_row.cells.get(name) is not None]
    replaced = any(row.cells.get(name) not in (None, listed_row.cells[name]) for row in rows for name in listed_forces)
    renamed = _load(listed_row) != _NO_LOAD and not any(_load(row) in (_NO_LOAD, _load(listed_row)) for row in rows)
    if _has_forces(listed_row) and (replaced or renamed):
        return [ListedMember(member_type, listed_row), *cases]
    return cases


def _merged(member_type: MemberType, member: Row, row: Row) -> Row:
    cells, origins, remarks = dict(member.cells), dict(member.origins), [*member.remarks, *row.remarks]
    for name, cell in row.cells.items():
        listed_cell = cells.setdefault(name, None)
        if cell is None or name in LABELS:
            continue
        if name not in OF_A_CASE and _differs(member_type, name, member.cells, cell):
            remarks.append(doubt(_DIFFERS.fill(cell=row.address(name), name=field_name(name))))
        if listed_cell is None or name in OF_A_CASE or name == "h":
            cells[name], origins[name] = cell, row.origins.get(name, name)
    cells |= _names(member.cells, row.cells)
    merged = Row(cells, {**row.extras, **member.extras}, row.sources + member.sources, tuple(remarks), origins)
    return in_block(merged, member.block.within(row.block)) if row.block.name else merged


def _differs(member_type: MemberType, name: str, member: Mapping[str, Any], cell: Any) -> bool:
    """Whether a table of forces that repeats a height or a size says otherwise than the list."""
    if name in member_type.inputs:
        return member.get(name) is not None and not reads_alike(member_type, name, member[name], cell)
    if name in SIZES and "depth" in member_type.inputs:
        sides = {member_type.value_of(side, cell) for side in ("b", "depth")}
        return sides != {member_type.value_of(side, member.get(side)) for side in ("b", "depth")}
    return name in ("hoop", "bars", "steel", "cover") and cell not in member.values()


def _names(member: Mapping[str, Any], row: Mapping[str, Any]) -> dict[str, Any]:
    """The more exact floor and mark, and the position, direction and case that either gives."""
    names = {name: row[name] for name in ("position", "direction") if row.get(name) and not member.get(name)}
    names |= narrower_name(member, row)
    if row.get("position") and MemberId.of(row).place < MemberId.of(member).place:
        names["position"] = row["position"]
    if row.get("case") is not None:
        names["case"] = row["case"] if member.get("case") is None else _case_of_both(member["case"], row["case"])
    return names


def _case_of_both(listed_cell: Any, cell: Any) -> Any:
    listed, case = case_of(listed_cell), case_of(cell)
    merged = case.within(CaseName("" if case.load else listed.load, listed.end))
    return cell if merged == case else merged.name


def _each_once(members: list[ListedMember]) -> list[ListedMember]:
    """A list with a row for each of its own cases would otherwise take each row of forces several times."""
    seen, found = set(), []
    for member in members:
        row = member.row
        identity = (row.sources[0], tuple(row.cells.items())) if len(row.sources) > 1 else id(row)
        if identity not in seen:
            seen.add(identity)
            found.append(member)
    return found
