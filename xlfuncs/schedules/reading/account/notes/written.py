"""Where a workbook has notes in words: in loose lines, under 備考, in cells' comments and in text boxes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from xlfuncs.schedules.identity import label
from xlfuncs.schedules.reading.account.notes.revisions import (
    announce_revisions,
    is_before,
    is_before_or_after,
    place_in_time,
)
from xlfuncs.schedules.reading.files.calc_sheets import has_calc_sheet_heads
from xlfuncs.schedules.reading.files.grids import LooseLine, Spot
from xlfuncs.schedules.reading.files.own_sheets import is_scope_line
from xlfuncs.schedules.reading.rows.row import Source
from xlfuncs.schedules.reading.tables.sheet import Sheet
from xlfuncs.schedules.reading.tables.table import Table, texts_in
from xlfuncs.schedules.reading.words.cell_kinds import (
    MARKS,
    holds_quantity,
    is_mark_of_other_member,
    is_number,
    is_prose,
    kind_of,
)
from xlfuncs.schedules.reading.words.choices import Choices
from xlfuncs.schedules.reading.words.heads import Head, read_head
from xlfuncs.schedules.reading.words.mentions import gives_a_value
from xlfuncs.schedules.reading.words.vocabulary import is_for_notes, is_remark


class WrittenNote(NamedTuple):
    sheet: Sheet
    address: str
    text: str
    spots: Sequence[Spot] = ()  # of its cells; a comment or a text box has none
    record: Source | None = None  # the one that it stands in
    lead: str = ""  # the line before, if that gives no value: it may name whom this one is about
    revision: tuple[str, tuple[int, ...]] | None = None  # its `place_in_time`, if it is one
    numbers: Sequence[str] = ()  # those that a revision has in cells of their own, but for the old ones


def notes_on(sheet: Sheet, choices: Choices) -> Iterator[WrittenNote]:
    """Those that give a bar, grade, size or force, and every revision."""
    if may_have_notes(sheet):
        found = [*_loose_lines(sheet, choices), *asides_on(sheet, gives_a_value)]
        yield from (note for note in found if not choices.ignores(note.address))


def asides_on(sheet: Sheet, matters: Callable[[str], object]) -> list[WrittenNote]:
    """The remarks in its tables, its comments and its text boxes, as far as their text `matters`."""
    if not may_have_notes(sheet):
        return []
    remarks = [note for table in sheet.as_read for note in _remarks(sheet, table, matters)]
    return remarks + [note for note in _annotations(sheet) if matters(note.text)]


def may_have_notes(sheet: Sheet) -> bool:
    """Not a sheet that is ignored, a program's own printout, or a page of a report."""
    return sheet.grid.searched and bool(sheet.tables or sheet.loose) and not has_calc_sheet_heads(sheet.grid)


def _holds_notes(head: Head) -> bool:
    return head.is_passed_through and (not head.aside or is_for_notes(head.text))


def _remarks(sheet: Sheet, table: Table, matters: Callable[[str], object]) -> Iterator[WrittenNote]:
    """The cells under 備考. Under an unknown head, those that are not in doubt already for holding a quantity."""
    for index, head in table.heads.items():
        if _holds_notes(head):
            texts = {
                text
                for text in texts_in(table.columns[index])
                if (head.aside or not holds_quantity(text)) and matters(text)
            }
            for line, cell in table.cells_under(index) if texts else ():
                if cell in texts:
                    text, spot = cell if head.aside else f"{head.text} {cell}", table.spot(line, index)
                    yield WrittenNote(sheet, sheet.grid.address(*spot), text, [spot], Source(table, line))


def _annotations(sheet: Sheet) -> Iterator[WrittenNote]:
    for address, spot, text in sheet.grid.look.annotations:
        spots = [spot] if spot else []
        records = [Source(table, table.lines[at]) for table in sheet.as_read for at, _ in table.cells_at(spots)]
        if not (spot and sheet.leaves_out(spot)):
            yield WrittenNote(sheet, sheet.grid.prefix + address, text, record=next(iter(records), None))


def _is_of_revisions(sheet: Sheet) -> bool:
    return not sheet.tables and announce_revisions(sheet.grid.names)


def _loose_lines(sheet: Sheet, choices: Choices) -> Iterator[WrittenNote]:
    """Each line is one note, in which a cell follows its head."""
    on_revisions = _is_of_revisions(sheet)
    heads: dict[int, str] = {}
    last_row, lead, in_revisions = -1, "", on_revisions
    for row, cells in sheet.loose:
        if row > last_row + 2:
            heads, in_revisions = {}, on_revisions
        lead, last_row = lead if row == last_row + 1 else "", row
        if choices.ignored:
            cells = {at: cell for at, cell in cells.items() if not _is_ignored(sheet, choices, row, at, heads)}
        texts = {column: cell for column, cell in cells.items() if isinstance(cell, str)}
        if any(map(gives_a_value, texts.values())) or (in_revisions and any(map(is_number, cells.values()))):
            if not _lists_other_member(sheet, row, list(texts.values())):
                note = _line_as_note(sheet, LooseLine(row, cells), heads, in_revisions)
                yield note._replace(lead=lead if len(cells) <= 2 and not in_revisions else "")
        elif len(texts) == len(cells):
            in_revisions = in_revisions or announce_revisions(texts.values())
            lead = " ".join(texts.values()) if len(texts) <= 2 else ""
            if len(texts) > 1 and MARKS.isdisjoint(map(kind_of, texts.values())):
                heads = texts if not heads or announce_revisions(texts.values()) else heads


def lines_in_words(sheet: Sheet) -> Iterator[WrittenNote]:
    """The words of every loose line but our own. Its address is that of its longest text."""
    on_revisions = _is_of_revisions(sheet)
    last_row, in_revisions = -1, on_revisions
    for row, cells in sheet.loose:
        texts = {column: cell for column, cell in cells.items() if isinstance(cell, str) and not is_number(cell)}
        follows = row <= last_row + 2 and (len(cells) > 1 or row == last_row + 1)
        in_revisions = on_revisions or (in_revisions and follows) or announce_revisions(texts.values())
        last_row = row
        if texts and not any(map(is_scope_line, texts.values())):
            spot = row, max(texts, key=lambda column: len(texts[column]))
            revision = ("", ()) if in_revisions else None
            yield WrittenNote(sheet, sheet.grid.address(*spot), " ".join(texts.values()), [spot], revision=revision)


def _is_ignored(sheet: Sheet, choices: Choices, row: int, column: int, heads: Mapping[int, str]) -> bool:
    return choices.ignores(sheet.grid.address(row, column)) or choices.ignores(heads.get(column, ""))


def _lists_other_member(sheet: Sheet, row: int, texts: Sequence[str]) -> bool:
    """Whether a line is one of a list of beams or walls, which may name the columns at their ends."""
    if any(map(is_prose, texts)):
        return False
    return sheet.is_of_other_members(row) or any(is_mark_of_other_member(text) and "-" not in text for text in texts)


def _after_its_head(cell: Any, head: str) -> str:
    if is_before(head):
        return "" if is_number(cell) else f"旧 {cell}"
    if read_head((head,)).field == "floor" and is_number(cell):
        return f"{label(cell)}階"
    is_plain = is_before_or_after(head) or is_remark(head) or not gives_a_value(label(cell))
    return label(cell) if is_plain else f"{head} {cell}".strip()


def _line_as_note(sheet: Sheet, line: LooseLine, heads: Mapping[int, str], is_revision: bool) -> WrittenNote:
    row, cells = line
    parts = (_after_its_head(cell, heads.get(column, "")) for column, cell in cells.items())
    current = {column: cell for column, cell in cells.items() if not is_before(heads.get(column, ""))}
    valued = [column for column, cell in current.items() if isinstance(cell, str) and gives_a_value(cell)]
    numbers = {
        column: label(cell)
        for column, cell in current.items()
        if is_revision and is_number(cell) and column > min(cells) and not _is_label(heads.get(column, ""))
    }
    address = sheet.grid.address(row, next(iter([*valued, *numbers]), min(cells)))
    spots = [(row, column) for column in (cells if is_revision else valued)]
    revision = place_in_time(cells) if is_revision else None
    text = "、".join(filter(None, parts))
    return WrittenNote(sheet, address, text, spots, revision=revision, numbers=list(numbers.values()))


def _is_label(head: str) -> bool:
    return is_remark(head) or read_head((head,)).field == "floor"
