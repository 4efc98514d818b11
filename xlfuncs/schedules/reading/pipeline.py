"""The stages of reading, in their order: file → grids → tables → rows → members → joined with their forces."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from xlfuncs.checks.conventions import CONVENTIONS, Conventions, read_conventions
from xlfuncs.checks.member_type import MemberType
from xlfuncs.file_names import readable
from xlfuncs.schedules.identity import mark_key
from xlfuncs.schedules.identity.blocks import Block, block_and_mark
from xlfuncs.schedules.reading.account.tally import account_of
from xlfuncs.schedules.reading.account.unread_tables import unread_tables
from xlfuncs.schedules.reading.account.weighing import with_the_rest_weighed
from xlfuncs.schedules.reading.files.calc_sheets import inputs_of_calc_sheet
from xlfuncs.schedules.reading.files.faulty_lists import alert_on, is_faulty
from xlfuncs.schedules.reading.files.formats.workbook import Calculator
from xlfuncs.schedules.reading.files.grids import Grid
from xlfuncs.schedules.reading.files.list_forms import inputs_of_form
from xlfuncs.schedules.reading.files.opening import read_grids
from xlfuncs.schedules.reading.findings import NOT_UNDERSTOOD, Claim, Findings
from xlfuncs.schedules.reading.members.block_names import repeat_without_a_block, without_needless_blocks
from xlfuncs.schedules.reading.members.force_doubts import with_force_doubts
from xlfuncs.schedules.reading.members.joining import joined_to_members
from xlfuncs.schedules.reading.members.listed import (
    ListedMember,
    members_of,
    missing_columns,
    with_repeats_noted,
    with_unchecked_noted,
    without_blank_forces,
)
from xlfuncs.schedules.reading.members.sections import unpacked
from xlfuncs.schedules.reading.members.supplied import with_inputs_supplied
from xlfuncs.schedules.reading.rows.blocks import are_several, blocks_of, in_block, in_marks
from xlfuncs.schedules.reading.rows.conventions import in_our_conventions
from xlfuncs.schedules.reading.rows.dittos import without_dittos
from xlfuncs.schedules.reading.rows.fill_down import filled_down
from xlfuncs.schedules.reading.rows.hidden_and_struck import hidden_lines, struck_lines, without_struck_lines
from xlfuncs.schedules.reading.rows.hoop_zones import with_weaker_hoops
from xlfuncs.schedules.reading.rows.load_directions import with_ways_in_cases
from xlfuncs.schedules.reading.rows.packed_cells import (
    with_bar_names,
    with_both_signs,
    with_grades_apart,
    with_plain_numbers,
)
from xlfuncs.schedules.reading.rows.records import rows_of
from xlfuncs.schedules.reading.rows.row import Row
from xlfuncs.schedules.reading.rows.splitting import split_into_cases
from xlfuncs.schedules.reading.rows.stated_materials import with_materials
from xlfuncs.schedules.reading.rows.uneven_lines import with_line_doubts
from xlfuncs.schedules.reading.rows.unknown_columns import account_for_columns
from xlfuncs.schedules.reading.schedule import Schedule, language_of
from xlfuncs.schedules.reading.tables.areas import Area
from xlfuncs.schedules.reading.tables.purpose import Purpose, purpose_of
from xlfuncs.schedules.reading.tables.sheet import Sheet, sheet_of
from xlfuncs.schedules.reading.tables.sheet_settings import Setting, agreed_settings
from xlfuncs.schedules.reading.tables.stated_units import StatedUnits, units_elsewhere, units_for
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.schedules.reading.words.choices import Choices, choices_kept
from xlfuncs.schedules.reading.words.vocabulary import FORCES, japanese
from xlfuncs.text import Text, UserError
from xlfuncs.text import joined as in_one_line

_NO_SCHEDULE = Text(
    "{path} has no member schedule: no rows under heads such as mark, b, depth, fc. {how}",
    "{path} に部材リストがありません（符号、幅、せい、Fc などの見出しとその下の行が必要です）。{how}",
)
_NO_FORCES = Text(
    "{path} has no table of forces: no rows under heads such as mark, N, M, Q. {how}",
    "{path} に応力表がありません（符号、N、M、Q などの見出しとその下の行が必要です）。{how}",
)
_HOW = Text('Name other heads with --map "HEAD=FIELD"', '他の見出しは --map "見出し=項目名" で指定できます')
_UNKNOWN_TYPE = Text(
    '{cell}: these heads do not say which type of member this is; pass over the table with --ignore "{area}"',
    '{cell}: この見出しでは部材の種類を判別できません。この表は --ignore "{area}" で無視できます',
)
_NOT_UTF8 = Text(
    "the name of a file is not in UTF-8, and is shown as {name}", "ファイル名が UTF-8 でないため、{name} と表示します"
)
_NO_TYPE = Text("a table of no known type", "種類を判別できない表")
_NO_CHOICES = Choices()


class _File(NamedTuple):
    path: Path
    grids: list[Grid]


class _ReadTable(NamedTuple):
    """One table, read as far as it can be by itself."""

    table: Table
    purpose: Purpose | None
    rows: list[Row]
    settings: list[Setting]
    findings: Findings
    blocks: Mapping[int, Block]  # by line

    def placed(self, row: Row) -> Row:
        """One of its rows, in its block."""
        return in_block(row, self.blocks[row.line]) if row.line in self.blocks else row


def read_schedule(
    path: Path,
    force_files: Sequence[Path] = (),
    swap_bars: bool = False,
    choices: Choices = _NO_CHOICES,
    calculate: Calculator | None = None,
) -> Schedule:
    """The members in `path`, with their forces. `calculate` is used if a formula that may matter has no value."""

    def files(calculator: Calculator | None) -> list[_File]:
        paths = (path, *force_files)
        return [
            _addressed(file_path, read_grids(file_path, calculator), is_first=file_path is path) for file_path in paths
        ]

    plain = files(None)
    faulty = [file.path for file in plain if is_faulty(file.grids)]
    alerts = [alert_on(file_path) for file_path in faulty]
    try:
        schedule = _calculated_if_needed(plain, files, swap_bars, choices, calculate)
    except UserError as error:
        if not alerts:
            raise
        raise UserError(in_one_line([error.text, *alerts])) from None
    return replace(schedule, warnings=alerts + schedule.warnings, faulty_lists=faulty, alerts=alerts)


def _calculated_if_needed(
    plain: list[_File],
    files: Callable[[Calculator | None], list[_File]],
    swap_bars: bool,
    choices: Choices,
    calculate: Calculator | None,
) -> Schedule:
    """The schedule of the `plain` files, or of the same read again with `calculate`."""
    try:
        schedule = _schedule_of(plain, swap_bars, choices)
        if not (calculate and schedule.account.uncalculated):
            return schedule
    except UserError:
        if not (calculate and any(grid.has_uncalculated for file in plain for grid in file.grids)):
            raise
    return _schedule_of(files(calculate), swap_bars, choices)


def read_range(rows: list[list[Any]]) -> Schedule:
    """A schedule that arrives as a range of cells, from A1. Its forces are those in its own rows, blank or not."""
    return read_ranges([Grid("", rows)])


def read_ranges(grids: list[Grid]) -> Schedule:
    """A schedule that arrives as several ranges, such as the members, forces and settings of a form."""
    return _schedule_of([_File(Path("A1"), grids)], False, _NO_CHOICES, is_live=True)


def read_member(member: MemberType, cells: Mapping[str, Any]) -> Row:
    """One member, from the cells of a calc sheet."""
    return unpacked(Row(cells, {}, ()), member)


def _addressed(path: Path, grids: list[Grid], is_first: bool) -> _File:
    """Give each grid the prefix of its addresses. The name of a CSV is its title, as that of a sheet is."""
    file = "" if is_first else f"[{readable(path.name)}]"
    named = []
    for whole in grids:
        grid = inputs_of_calc_sheet(whole, japanese) or inputs_of_form(whole)
        captions = grid.captions if grid.name else (readable(path.stem),)
        named.append(replace(grid, prefix=file + grid.prefix, captions=captions, file_name=readable(path.stem)))
    return _File(path, named)


def _schedule_of(files: Sequence[_File], swap_bars: bool, choices: Choices, is_live: bool = False) -> Schedule:
    """The schedule of some files, of which the first holds the members and any others hold forces."""
    grids = [grid for file in files for grid in file.grids]
    choices = choices.over(choices_kept(grids)).for_sheets_of(grids)
    sheets: list[Sheet] = []
    reads: list[_ReadTable] = []
    findings: list[Findings] = []
    for file in files:
        if readable(file.path.name) != file.path.name:
            findings.append(Findings(warnings=[_NOT_UTF8.fill(name=readable(file.path.name))]))
        found = [sheet_of(grid, choices) for grid in file.grids]
        file_sheets = [sheet for sheet, _ in found]
        systems = [stated for sheet in (*sheets, *file_sheets) for stated in sheet.units if stated.is_of_all]
        elsewhere = units_elsewhere([x for sheet in file_sheets if not sheet.tables for x in sheet.units] + systems)
        stated = [x for sheet in (*sheets, *file_sheets) for x in sheet.stated.settings if x.name in CONVENTIONS]
        given = read_conventions({**agreed_settings(stated), **choices.conventions})
        file_reads = [x for sheet in file_sheets for x in _read_tables(sheet, elsewhere, swap_bars, given)]
        if file is not files[0] and not any(read.purpose == Purpose.JOINED for read in file_reads):
            raise UserError(_NO_FORCES, path=file.path, how=_HOW)
        for sheet in file_sheets:
            sheets.append(replace(sheet, as_read=[read.table for read in file_reads if read.table.grid is sheet.grid]))
        reads += file_reads
        findings += [of_sheet for _, of_sheet in found] + [read.findings for read in file_reads]
    has_blocks = _has_several_blocks(reads)
    if not has_blocks:
        reads = [read._replace(blocks={}) for read in reads]
    members, incomplete = _listed_members(reads, sheets, choices, files[0].path, Findings.joined(findings))
    members, of_members = _with_forces(members, reads, sheets)
    unclear = [row for read in reads if read.purpose == Purpose.UNCLEAR for row in read.rows]
    members, of_the_rest = with_the_rest_weighed(members, sheets, unclear, choices, given)
    if has_blocks:
        members = without_needless_blocks(members)
    if not is_live:
        members = without_blank_forces(members)
    written = {row.cells.get("mark") for _, row in members}
    marks = frozenset(mark_key(x) for mark in written for x in (mark, block_and_mark(mark)[1]))
    unread = [unread_tables(sheet, choices, marks) for sheet in sheets]
    whole = Findings.joined([*findings, incomplete, of_members, of_the_rest, *unread])
    rows: dict[str, list[Row]] = {}
    for member_type, row in members:
        rows.setdefault(member_type.name, []).append(row)
    settings = [setting for sheet in sheets for setting in sheet.stated.settings]
    return Schedule(
        rows,
        [(read.table.head_address(index), head) for read in reads for index, head in read.table.heads.items()],
        agreed_settings(settings + [setting for read in reads for setting in read.settings]),
        list(dict.fromkeys(whole.problems)),
        list(dict.fromkeys(whole.warnings)),
        account_of(grids, whole.claims),
        {name: text for sheet in reversed(sheets) for name, text in sheet.stated.title_block.items()},
        whole.unread,
        grids,
    )


def _read_tables(sheet: Sheet, elsewhere: StatedUnits, swap_bars: bool, given: Conventions) -> Iterator[_ReadTable]:
    before = None
    last_row = max((table.last_row for table in sheet.tables), default=0)
    for table in sheet.tables:
        purpose = purpose_of(table.heads.values())
        lists_members = purpose != Purpose.JOINED
        struck = struck_lines(table)
        table = before = without_dittos(table, before, struck | hidden_lines(table))
        table, seen = without_struck_lines(filled_down(with_line_doubts(table), lists_members), struck)
        if not table.lines:
            yield _ReadTable(table, None, [], [], seen, {})
            continue
        contexts = sheet.contexts(table)
        table = with_ways_in_cases(table, contexts)
        table, swings = with_plain_numbers(with_bar_names(table))
        table = in_our_conventions(table, units_for(table, sheet.units, last_row, elsewhere), given)
        table, settings, of_columns = account_for_columns(table)
        rows = with_weaker_hoops(table, with_grades_apart(table, rows_of(table, contexts)))
        rows = with_both_signs(split_into_cases(table, rows, lists_members, swap_bars), swings)
        findings = Findings.joined([of_columns, seen])
        if purpose == Purpose.UNCLEAR:
            area = table.whole_lines([*table.head_lines, *table.lines])
            address = Area.around(*area).address(table.grid)
            findings.problems.append(_UNKNOWN_TYPE.fill(cell=table.head_address(min(table.heads)), area=address))
            findings.unread.append(address)
            findings.claims.append(Claim(table.grid, *area, NOT_UNDERSTOOD, _NO_TYPE))
        yield _ReadTable(table, purpose, rows, settings, findings, blocks_of(table, contexts))


def _has_several_blocks(reads: Sequence[_ReadTable]) -> bool:
    if not any(read.blocks for read in reads):
        return False
    if are_several([read.blocks for read in reads]) or any(in_marks(read.table) for read in reads):
        return True
    lists = (read for read in reads if read.purpose == Purpose.MEMBERS)
    return repeat_without_a_block(read.placed(row) for read in lists for row in read.rows)


def _listed_members(
    reads: Sequence[_ReadTable], sheets: Sequence[Sheet], choices: Choices, path: Path, so_far: Findings
) -> tuple[list[ListedMember], Findings]:
    """The members of every list. It is an error if no list has the columns that its type needs."""
    lists = [read for read in reads if read.purpose == Purpose.MEMBERS]
    joined_fields = frozenset(name for read in reads if read.purpose == Purpose.JOINED for name in read.table.fields)
    members: list[ListedMember] = []
    for read in lists:
        listed = members_of(read.table, with_materials(read.table, read.rows, sheets, choices.given, joined_fields))
        members += [x._replace(row=read.placed(x.row)) for x in listed] if read.blocks else listed
    members = with_inputs_supplied(members)
    remaining, incomplete = iter(members), []
    for read in lists:
        listed = list(islice(remaining, len(read.rows)))
        if missing := missing_columns(read.table, listed, joined_fields):
            incomplete.append(missing)
    if len(incomplete) == len(lists):
        cause = next(iter(incomplete + so_far.problems), _NO_SCHEDULE.fill(path=path, how=_HOW))
        error = UserError(in_one_line([cause, *so_far.warnings[:3]]))
        if incomplete:
            error.language = language_of(head for read in lists for head in read.table.heads.values())
        raise error
    return members, Findings(warnings=incomplete)


def _with_forces(
    members: list[ListedMember], reads: Sequence[_ReadTable], sheets: Sequence[Sheet]
) -> tuple[list[ListedMember], Findings]:
    """The members with their heights and forces, and with the doubts that these cast."""
    left_out = {mark for sheet in sheets for mark in sheet.other_marks}
    tables = [read for read in reads if read.purpose == Purpose.JOINED]
    heights = [read.placed(row) for read in tables if read.table.fields.isdisjoint(FORCES) for row in read.rows]
    forces = [read.placed(row) for read in tables if not read.table.fields.isdisjoint(FORCES) for row in read.rows]
    members, of_repeats = with_repeats_noted(members)
    members, of_heights = joined_to_members(members, heights, left_out, are_forces=False)
    members, of_forces = joined_to_members(members, forces, left_out, are_forces=True)
    members, of_unchecked = with_unchecked_noted(with_force_doubts(members, [read.table for read in reads]))
    return members, Findings.joined([of_repeats, of_heights, of_forces, of_unchecked])
