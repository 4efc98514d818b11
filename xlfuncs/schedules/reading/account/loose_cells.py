"""The cells that no table or setting took. A number among them counts against the members that it may belong to."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from enum import Enum, auto
from typing import Any, NamedTuple

from xlfuncs.notation.numbers import normalise
from xlfuncs.schedules.identity import label, load_of, mark_key
from xlfuncs.schedules.reading.account.doubts import REMOVE_OR_IGNORE, Doubts
from xlfuncs.schedules.reading.account.looks_like_member import is_beside_the_point
from xlfuncs.schedules.reading.files.grids import UNCALCULATED, Grid, Spot
from xlfuncs.schedules.reading.files.own_sheets import is_scope_line
from xlfuncs.schedules.reading.findings import NOT_UNDERSTOOD, Claim, Findings, excerpt
from xlfuncs.schedules.reading.members.listed import ListedMember
from xlfuncs.schedules.reading.members.matching import Matcher
from xlfuncs.schedules.reading.rows.row import Row, Source
from xlfuncs.schedules.reading.tables.areas import runs
from xlfuncs.schedules.reading.tables.sheet import Sheet
from xlfuncs.schedules.reading.tables.sheet_settings import names_a_setting
from xlfuncs.schedules.reading.tables.titles import is_title
from xlfuncs.schedules.reading.words.cell_kinds import holds_quantity, is_number, states_force
from xlfuncs.schedules.reading.words.choices import Choices, sheet_name
from xlfuncs.schedules.reading.words.general_notes import changes_inputs, tells_term
from xlfuncs.schedules.reading.words.heads import looks_like, read_head
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.vocabulary import FORCES, LABELS, is_remark
from xlfuncs.text import Text

_LIKE_A_SETTING = regex("余裕|安全率|割増|割り増|低減|倍率|margin|safety|factor", re.IGNORECASE)
_WORD = regex(r"[0-9A-Z]+(?:-[0-9]+)?")
_BESIDE_MARK = Text(
    "{cell} holds a number for {mark} in a table that was not read; {advice}",
    "{cell} に {mark} の数値がありますが、この表は読み込めていません。{advice}",
)
_STRAY = Text(
    "{cell}: {value} was not understood, and may belong to a member; {advice}",
    "{cell}: {value} を解釈できません。部材の値の可能性があります。{advice}",
)
_NO_TYPE = Text("{cell} has {name} in a table that was not read", "{cell} の {name} は読み込めていない表にあります")
_MAP_OR_IGNORE = Text(
    'name its heads with --map "HEAD=FIELD", or, if you know that it changes nothing, use --ignore "{name}"',
    '--map "見出し=項目名" で見出しを指定してください。'
    '影響しないと確認できた場合に限り --ignore "{name}" で無視できます',
)
_NUMBERS = Text("numbers outside the tables", "表の外の数値")
_UNREAD_TABLE = Text("numbers beside a member's mark", "部材の符号と並ぶ数値")


class _Whom(Enum):
    """A group of members that a stray may belong to."""

    EVERY_MEMBER = auto()
    ALL_ON_SHEET = auto()
    WITH_BLANK_FORCE = auto()  # on the stray's sheet
    WITHOUT_TERM = auto()  # on its sheet, with neither a term nor a load case


class _Stray(NamedTuple):
    """A loose quantity or warning word, with the text to its left or above it, which may say what it is."""

    row: int
    column: int
    cell: Any
    left: str
    above: str


class _Concern(NamedTuple):
    """Some strays that say the same thing, and the members that they count against."""

    strays: list[_Stray]
    members: Sequence[int]
    text: Text


def weigh_unclear_rows(doubts: Doubts, rows: Sequence[Row]) -> None:
    """Doubt each member that a table of no known type has a row for."""
    for row in rows:
        numbers = doubts.matcher.match(row.cells, by_floor_alone=False).found
        doubts.cast(_NO_TYPE.fill(cell=row.address(""), name=row.name), numbers)


def weigh_loose_cells(
    doubts: Doubts, sheet: Sheet, settled: Collection[tuple[Grid, Spot]], choices: Choices
) -> Findings:
    """Doubt a member for each loose cell of a sheet that may be its own, but for those that are `settled`."""
    strays = [stray for stray in _strays(sheet, choices) if (sheet.grid, (stray.row, stray.column)) not in settled]
    if not strays:
        return Findings()
    beside_marks = _beside_marks(sheet, strays, doubts.matcher)
    taken = {stray for concern in beside_marks for stray in concern.strays}
    others = [stray for stray in strays if stray not in taken and not sheet.is_of_other_members(stray.row)]
    by_label = _by_label(sheet, others, doubts)
    for concern in (*beside_marks, *by_label):
        doubts.cast(concern.text, concern.members)
    findings = Findings(warnings=[concern.text for concern in (*beside_marks[:1], *by_label)])
    unclear = [stray for concern in by_label for stray in concern.strays]
    unclear += [stray for stray in others if stray.cell == UNCALCULATED]  # it may turn out to be a mark or a head
    for group, what in ((taken, _UNREAD_TABLE), (unclear, _NUMBERS)):
        findings.claims += [Claim(sheet.grid, [x.row], [x.column], NOT_UNDERSTOOD, what) for x in group]
    return findings


def _strays(sheet: Sheet, choices: Choices) -> Iterator[_Stray]:
    """Each loose quantity or warning word whose label does not make it a remark, a floor or a position."""
    above: dict[int, str] = {}
    last_row = -1
    for line in sheet.loose:
        if line.row > last_row + 2:
            above = {}
        last_row, left = line.row, ""
        for column, cell in line.cells.items():
            is_quantity = holds_quantity(cell)
            if is_quantity or _is_unread_warning(sheet, line.row, cell):
                labels = (left, above.get(column, ""))
                names = (*labels, sheet.grid.address(line.row, column), label(cell))
                if not any(map(choices.ignores, names)) and not _is_harmless(*labels):
                    yield _Stray(line.row, column, cell, *labels)
            if is_quantity:
                left = ""
            elif isinstance(cell, str):
                left = cell
                is_unit_of_head = column in above and not read_head((cell,)).field and read_head((cell,)).unit
                if not is_unit_of_head:
                    above[column] = cell


def _is_unread_warning(sheet: Sheet, row: int, cell: Any) -> bool:
    """A note on a sheet with a list. A title that names a term has been read, if any rows follow it."""
    if not sheet.tables or not isinstance(cell, str) or is_scope_line(cell):
        return False
    if changes_inputs(cell):
        return True
    return tells_term(cell) and (not is_title(cell) or row > max(table.last_row for table in sheet.tables))


def _is_harmless(left: str, above: str) -> bool:
    is_label_column = read_head((above,)).field in LABELS - {"mark"}
    return is_label_column or (bool(left) and is_remark(left)) or (bool(above) and is_beside_the_point(above))


def _name_to_ignore(grid: Grid, stray: _Stray) -> str:
    """What --ignore may be given."""
    return " ".join((stray.above or stray.left).split()) or grid.address(stray.row, stray.column)


def _mark_in(cell: Any, matcher: Matcher) -> str:
    """The member's mark that a cell is, with perhaps its floor or position; or that a text with a force names."""
    if not isinstance(cell, str) or is_number(cell):
        return ""
    if matcher.called(mark_key(cell)):
        return cell
    text = normalise(cell).upper()
    is_a_name = not re.sub(r"[-_/,、・:()\s階層柱頭脚]|方向", "", _WORD.sub("", text))
    words = _WORD.findall(text) if is_a_name or states_force(cell) else []
    return next((word for word in words if not word.isdigit() and matcher.called(mark_key(word))), "")


def _beside_marks(sheet: Sheet, strays: list[_Stray], matcher: Matcher) -> list[_Concern]:
    """The strays in a mark's own line, or else below it: in its column if marks run across, and in any if not.

    A mark heads the first run of lines that has strays. As the name of a sheet without a list, it heads them all.
    """
    grid = sheet.grid
    by_row = defaultdict(list)
    for stray in strays:
        by_row[stray.row].append(stray)
    by_mark: dict[str, list[_Stray]] = defaultdict(list)
    of_sheet = "" if sheet.tables else _mark_in(grid.name, matcher)
    by_name = {0: of_sheet} if of_sheet else {}
    heading = by_name
    lines = {line.row: line for line in sheet.loose}
    for run in runs(lines):
        for line in map(lines.__getitem__, run):
            marks = {column: mark for column, cell in line.cells.items() if (mark := _mark_in(cell, matcher))}
            in_line = by_row.get(line.row, [])
            if sheet.is_of_other_members(line.row):  # a wall names the columns at its sides, further along its line
                marks = {column: mark for column, mark in marks.items() if column in list(line.cells)[:2]}
            if marks and in_line:
                for mark in marks.values():
                    by_mark[mark] += in_line
            elif marks:
                heading = marks
            elif heading:
                for stray in in_line:
                    nearest = max((column for column in heading if column <= stray.column), default=min(heading))
                    by_mark[heading[nearest]].append(stray)
        if any(row in by_row for row in run):
            heading = by_name
    concerns = []
    for mark, group in by_mark.items():
        name = sheet_name(grid) if grid.name and not sheet.tables else _name_to_ignore(grid, group[0])
        cell = grid.address(group[0].row, group[0].column)
        text = _BESIDE_MARK.fill(cell=cell, mark=mark, advice=_MAP_OR_IGNORE.fill(name=name))
        concerns.append(_Concern(group, matcher.called(mark_key(mark)), text))
    return concerns


def _by_label(sheet: Sheet, strays: list[_Stray], doubts: Doubts) -> list[_Concern]:
    """Strays beside no mark, gathered by whom they may concern."""
    groups: dict[_Whom | str, list[_Stray]] = defaultdict(list)
    forces = {read_head((stray.above,)).field for stray in strays}.intersection(FORCES)
    is_table_of_forces = sheet.grid.searched and "axial" in forces and len(forces) > 1  # but of nobody's
    for stray in strays:
        if is_table_of_forces and read_head((stray.above,)).field in forces:
            groups[_Whom.EVERY_MEMBER].append(stray)
        elif whom := _who_is_concerned(sheet, stray):
            groups[whom].append(stray)
    concerns = []
    for whom, group in groups.items():
        numbers = [number for number, member in enumerate(doubts.members) if _is_concerned(member, whom, sheet.grid)]
        if numbers or sheet.tables:
            first = group[0]
            cell, name = sheet.grid.address(first.row, first.column), _name_to_ignore(sheet.grid, first)
            text = _STRAY.fill(cell=cell, value=excerpt(first.cell), advice=REMOVE_OR_IGNORE.fill(name=name))
            concerns.append(_Concern(group, doubts.untouched_by(cell, numbers) if len(group) == 1 else numbers, text))
    return concerns


def _who_is_concerned(sheet: Sheet, stray: _Stray) -> _Whom | str:
    """The members that a stray counts against: a group, or the slot whose blank it may fill. Blank for nobody."""
    labels = [text for text in (stray.left, stray.above) if text]
    heads = [head for text in labels if (head := read_head((text,))).is_input]
    if is_number(stray.cell) and any(map(names_a_setting, labels)) and not heads:
        return _Whom.EVERY_MEMBER
    if not sheet.tables:  # a sheet about something else, unless it gives just what members lack
        return next((head.slot for head in heads if head.field in FORCES and sheet.grid.searched), "")
    if changes_inputs(stray.cell):
        return _Whom.ALL_ON_SHEET
    if tells_term(stray.cell) and not states_force(stray.cell):
        return _Whom.WITHOUT_TERM
    is_force = any(head.field in FORCES for head in heads) or any(looks_like(text, ()) for text in labels)
    if is_force or states_force(stray.cell) or any(map(_LIKE_A_SETTING.search, labels)):
        return _Whom.ALL_ON_SHEET
    if not is_number(stray.cell):
        return ""
    if heads:
        return heads[0].slot
    is_in_title = stray.row < sheet.tables[0].first_row
    return _Whom.WITH_BLANK_FORCE if stray.left or is_in_title else _Whom.ALL_ON_SHEET


def _is_concerned(member: ListedMember, whom: _Whom | str, grid: Grid) -> bool:
    sources = member.row.sources
    if whom is _Whom.EVERY_MEMBER:
        return True
    here = [source for source in sources if source.table.grid is grid]
    if whom is _Whom.ALL_ON_SHEET:
        return bool(here)
    if whom is _Whom.WITH_BLANK_FORCE:
        return any(map(_has_blank_force, here))
    if whom is _Whom.WITHOUT_TERM:
        return bool(here) and member.row.cells.get("term") is None and not load_of(member.row.cells.get("case"))
    field = whom.partition(" ")[0]
    is_given = member.row.cells.get(whom) is not None or any(source.cell(whom) is not None for source in sources)
    return field in member.member_type.inputs and not is_given


def _has_blank_force(source: Source) -> bool:
    return any(source.cell(head.slot) is None for head in source.table.heads.values() if head.field in FORCES)
