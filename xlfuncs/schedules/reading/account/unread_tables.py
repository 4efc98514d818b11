"""Tables that may hold members and were not read. No verdict speaks for them, so each is a problem."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from xlfuncs.cells import is_blank
from xlfuncs.notation.numbers import normalise
from xlfuncs.schedules.identity import mark_key
from xlfuncs.schedules.reading.account.looks_like_member import (
    has_section,
    is_beside_the_point,
    is_like_a_member,
    is_like_a_revision,
)
from xlfuncs.schedules.reading.account.notes.revisions import is_before_or_after
from xlfuncs.schedules.reading.files.calc_sheets import has_calc_sheet_heads
from xlfuncs.schedules.reading.files.grids import Grid, LooseLine
from xlfuncs.schedules.reading.findings import NOT_UNDERSTOOD, Claim, Findings
from xlfuncs.schedules.reading.tables.areas import Area, runs
from xlfuncs.schedules.reading.tables.sheet import Sheet
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.schedules.reading.words.cell_kinds import (
    MARKS,
    OF_A_SECTION,
    QUANTITIES,
    CellKind,
    is_mark_of_other_member,
    is_prose,
    kind_of,
    words_of,
)
from xlfuncs.schedules.reading.words.choices import Choices, sheet_name
from xlfuncs.schedules.reading.words.heads import IGNORED, read_head
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.vocabulary import is_remark
from xlfuncs.text import Text

_OF_DRAWINGS = regex(r"図番|図面(?:番号|no\.?)?|(?:drawing|dwg|sheet)\.? ?(?:no\.?|number)?", re.IGNORECASE)
_UNREAD = Text(
    '{area} may hold members, but was not read or checked; name its heads with --map "HEAD=FIELD", '
    'or pass over it with --ignore "{name}"',
    '{area} は部材の表の可能性がありますが、読み込めず、検定していません。--map "見出し=項目名" で見出しを指定するか、'
    '--ignore "{name}" で無視できます',
)
_MAY_HOLD_MEMBERS = Text("a table that may hold members", "部材の可能性がある表")


def unread_tables(sheet: Sheet, choices: Choices, read_marks: frozenset[str]) -> Findings:
    """A problem for each unread block that looks like members. `read_marks` are the `mark_key`s of those read."""
    grid, findings = sheet.grid, Findings()
    if has_calc_sheet_heads(grid):  # a page of a report, since a live calc sheet has been made a list by now
        return findings
    gives_something = bool(sheet.tables or sheet.units or sheet.stated.settings)  # so it must not all be ignored
    sides = [side for table in sheet.tables for side in _sides(table, sheet.loose)]
    loose = [
        LooseLine(row, {column: cell for column, cell in cells.items() if not any(x.holds(row, column) for x in sides)})
        for row, cells in sheet.loose
    ]
    left_out = [area for table in sheet.left_out for area in _columns_among_others(table, read_marks)]
    for lines in (*(_lines_in(grid, area) for area in (*sides, *left_out)), loose):
        for block in _blocks(grid, lines):
            records = list(_records(grid, block, choices))
            records += [inner for record in records for inner in _in_one_cell(record, read_marks)]
            if any(_may_be_member(record, sheet, read_marks) for record in records):
                area = _extent(block, sheet.tables)
                address = area.address(grid)
                name = sheet_name(grid) if grid.name and not gives_something else address
                findings.unread.append(address)
                findings.problems.append(_UNREAD.fill(area=address, name=name))
                for row, cells in block:
                    columns = [column for column in cells if area.holds(row, column)]
                    findings.claims.append(Claim(grid, [row], columns, NOT_UNDERSTOOD, _MAY_HOLD_MEMBERS))
    return findings


def _columns_among_others(table: Table, read_marks: frozenset[str]) -> Iterator[Area]:
    """The lines under a title of beams or walls that have the mark of a column which is not listed."""
    marks = zip(table.lines, table.column("mark"), strict=True)
    new = [line for line, mark in marks if _is_new_column(mark, read_marks)]
    return (Area.around(*table.whole_lines(run)) for run in runs(new))


def _is_new_column(mark: Any, read_marks: frozenset[str]) -> bool:
    return kind_of(mark) == CellKind.COLUMN_MARK and mark_key(mark) not in read_marks


def _sides(table: Table, loose: Sequence[LooseLine]) -> Iterator[Area]:
    """Where another table may stand so near that its cells were taken for this one's unknown columns."""
    by_row = dict(loose)
    for indexes in _foreign_indexes(table):
        if table.transposed:
            yield Area(indexes, range(table.grid.width))
        else:
            top, bottom = table.first_row, table.last_row
            while any(column in indexes for column in by_row.get(top - 1, ())):
                top -= 1
            while any(column in indexes for column in by_row.get(bottom + 1, ())):
                bottom += 1
            yield Area(range(top, bottom + 1), indexes)


def _foreign_indexes(table: Table) -> Iterator[range]:
    """Heads that a gap sets apart and that are mostly unknown; or those that go with a second column of marks."""
    for group in runs(sorted(table.heads)):
        known = [index for index in group if table.heads[index].field]
        if 2 * len(known) < min(len(group), len(table.indexes)) and table.indexes.get("mark") not in group:
            yield group
        elif marks := [index for index in group if _holds_further_marks(table, index)]:
            start = 1 + max((index for index in known if index < marks[0]), default=group[0] - 1)
            stands_first = marks[0] < table.indexes.get("mark", -1) <= group[-1]
            yield range(start, min(index for index in known if index > marks[0]) if stands_first else group[-1] + 1)


def _holds_further_marks(table: Table, index: int) -> bool:
    """Whether a column that was not read names columns that the table does not list, before two more unread ones."""
    head = table.heads[index]
    if head.field or head.aside == IGNORED or is_remark(head.text):
        return False
    marks = {mark_key(cell) for cell in set(table.columns[index]) if kind_of(cell) == CellKind.COLUMN_MARK}
    unknown_after = sum(at > index and not (other.field or other.aside) for at, other in table.heads.items())
    return bool(marks) and unknown_after >= 2 and not marks <= set(map(mark_key, table.column("mark")))


def _lines_in(grid: Grid, area: Area) -> Iterator[LooseLine]:
    for row in area.rows:
        seen = (column for column in area.columns if (row, column) not in grid.copies)
        kept = (column for column in seen if (row, column) not in grid.look.struck)
        yield LooseLine(row, {at: grid.rows[row][at] for at in kept if not is_blank(grid.rows[row][at])})


def _blocks(grid: Grid, lines: Iterable[LooseLine]) -> Iterator[list[LooseLine]]:
    """Lines that follow one another, with one blank row at most between two."""
    block: list[LooseLine] = []
    for line in (line for line in lines if line.cells):
        skipped = range(block[-1].row + 1, line.row) if block else ()
        if len(skipped) > 1 or any(any(grid.rows[row]) for row in skipped):
            yield block
            block = []
        block.append(line)
    if block:
        yield block


class _Record(NamedTuple):
    """A row or a column of a block."""

    row: int  # of its last cell
    cells: list[Any]
    fields: frozenset[str]


def _records(grid: Grid, block: Sequence[LooseLine], choices: Choices) -> Iterator[_Record]:
    """Each row and then each column, without the quantities that are remarks or are to be ignored."""
    heads: dict[int, str] = {}
    columns: dict[int, list[tuple[int, Any, str]]] = defaultdict(list)
    for row, cells in block:
        if is_like_a_revision(cells.values()):
            continue
        first = next(iter(cells.values()))
        row_head = first if isinstance(first, str) and kind_of(first) == CellKind.WORDS else ""
        if len(cells) > 1 and QUANTITIES.isdisjoint(map(kind_of, cells.values())):
            heads |= {column: cell for column, cell in cells.items() if isinstance(cell, str)}
        across = []
        is_section = has_section(list(cells.values()))  # and so no remark, whatever its heads
        for column, cell in cells.items():
            head = heads.get(column, "")
            if choices.ignored and any(map(choices.ignores, (head, row_head, grid.address(row, column)))):
                continue
            if kind_of(cell) in MARKS and _is_no_member(cell, head, row_head):
                continue
            is_aside = is_before_or_after(head) or (is_beside_the_point(head) and not is_section)
            if kind_of(cell) not in QUANTITIES or not is_aside:
                across.append((row, cell, head))
                if kind_of(cell) not in QUANTITIES or not is_beside_the_point(row_head):
                    columns[column].append((row, cell, row_head))
        if across:
            yield _record(across)
    yield from map(_record, columns.values())


def _is_no_member(mark: str, *heads: str) -> bool:
    """Whether its head makes a mark a drawing's number, as C-1 may be, or a floor, as B1 may be."""
    may_be_floor = kind_of(mark) == CellKind.OTHER_MARK
    return any(
        _OF_DRAWINGS.fullmatch(normalise(head)) or (may_be_floor and read_head((head,)).field == "floor")
        for head in heads
    )


def _record(placed: Sequence[tuple[int, Any, str]]) -> _Record:
    """Each cell comes with its row and its head."""
    heads = {head for _, cell, head in placed if kind_of(cell) in QUANTITIES}
    fields = frozenset(read_head((head,)).field for head in heads)
    return _Record(placed[-1][0], [cell for _, cell, _ in placed], fields)


def _in_one_cell(record: _Record, read_marks: frozenset[str]) -> Iterator[_Record]:
    """Each cell that has a mark and a section, as C5 600x600 12-D25 has. A sentence must give a new mark it all."""
    for cell in record.cells:
        if isinstance(cell, str) and len(words := words_of(cell)) > 2:
            kinds = set(map(kind_of, words))
            marks = {mark_key(word) for word in words if kind_of(word) in MARKS}
            is_whole_and_new = kinds >= OF_A_SECTION and not marks <= read_marks
            is_of_columns = not all(map(is_mark_of_other_member, marks))
            if is_of_columns and (is_whole_and_new if is_prose(cell) else len(kinds & OF_A_SECTION) >= 2):
                yield record._replace(cells=words)


def _may_be_member(record: _Record, sheet: Sheet, read_marks: frozenset[str]) -> bool:
    """Under a title of beams or walls only a new column counts; in an SS7 block of another name, only its section."""
    mark = next((cell for cell in record.cells if kind_of(cell) in MARKS), "")
    is_new_column = _is_new_column(mark, read_marks)
    if not sheet.grid.searched:
        return is_new_column and has_section(record.cells)
    is_of_others = sheet.is_of_other_members(record.row) and not is_new_column
    return not is_of_others and is_like_a_member(record.cells, record.fields)


def _extent(block: Sequence[LooseLine], tables: Sequence[Table]) -> Area:
    """The block without the titles and notes at its ends, which may bear on others, and clear of tables beside it."""
    widest = max(len(line.cells) for line in block)
    spots = [(row, column) for row, cells in block if 2 * len(cells) > widest for column in cells]
    for table in tables:
        mark = table.indexes.get("mark", min(table.indexes.values()))
        last_row, edge = (mark, table.lines[0]) if table.transposed else (table.last_row, mark)
        if table.first_row <= spots[-1][0] and spots[0][0] <= last_row:
            left, right = [spot for spot in spots if spot[1] < edge], [spot for spot in spots if spot[1] > edge]
            spots = max(left, right, key=len) or spots
    return Area.around([row for row, _ in spots], [column for _, column in spots])
