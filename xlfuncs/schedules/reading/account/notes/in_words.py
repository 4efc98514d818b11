"""Words that give no value to compare, and still cast doubt: in a member's row, in a comment, or in a loose note."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import filterfalse
from typing import Any, NamedTuple

from xlfuncs.notation.numbers import normalise
from xlfuncs.schedules.identity import label
from xlfuncs.schedules.reading.account.doubts import REMOVE_OR_IGNORE, Doubts
from xlfuncs.schedules.reading.account.notes.written import lines_in_words, may_have_notes
from xlfuncs.schedules.reading.files.grids import Annotation, Grid, Spot
from xlfuncs.schedules.reading.findings import excerpt
from xlfuncs.schedules.reading.rows.row import Source
from xlfuncs.schedules.reading.tables.sheet import Sheet
from xlfuncs.schedules.reading.tables.stated_units import units_stated_in
from xlfuncs.schedules.reading.tables.table import Table, texts_in
from xlfuncs.schedules.reading.words import remarks
from xlfuncs.schedules.reading.words.cell_kinds import is_number, is_prose
from xlfuncs.schedules.reading.words.choices import Choices
from xlfuncs.schedules.reading.words.general_notes import (
    is_title_of_old_list,
    name_casts_doubt,
    names_an_old_sheet,
    says_something_unknown,
)
from xlfuncs.schedules.reading.words.heads import IGNORED, OWN_RESULT, Head, read_head
from xlfuncs.schedules.reading.words.mentions import gives_a_value
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.vocabulary import IDENTITY, SECOND_CASES, is_for_notes, pattern
from xlfuncs.text import Text

_DOUBTS = Text(
    "{cell}: {words} may bear on the check; {advice}", "{cell}: {words} は検定に影響する可能性があります。{advice}"
)
_NAME_DOUBTS = Text(
    'the name of the sheet {name} casts doubt on its list; rename it if the list holds, or use --ignore "{name}"',
    "シート名 {name} から、有効なリストか判断できません。有効であればシート名を変更し、"
    'そうでなければ --ignore "{name}" を指定してください',
)
_FILE_NAME_DOUBTS = Text(
    "the name of the file {name} casts doubt on its list; rename it if the list holds",
    "ファイル名 {name} から、有効なリストか判断できません。有効であればファイル名を変更してください",
)
_AUTHOR = regex(r"\A[^\n:：]{1,20}[:：]\s*\n")
_FIGURE = regex(r"[0-9]+(?:,[0-9]{3})*(?:\.[0-9]+)?")
_AN_EXAMPLE = regex(r"の形|例|e\.g\.|example", re.IGNORECASE)
_SLIT, _WALL = regex("スリット|slit", re.IGNORECASE), regex("壁|wall", re.IGNORECASE)
_PLAIN_NAME = regex("(?:[-+0-9階]|[長短]期|[A-FLSXY][sxy]?(?![A-Z]{2}))+")  # as 3F, C1A, X1-Y2 and L+Ex are


class _Doubt(NamedTuple):
    address: str
    words: str
    members: Sequence[int]


def weigh_words(doubts: Doubts, sheet: Sheet, choices: Choices) -> None:
    """Doubt a member once for each cell of such words on a sheet."""
    if not may_have_notes(sheet):
        return
    for text in _on_names(sheet.grid) if sheet.as_read else ():
        doubts.cast(text, doubts.on_sheet(sheet.grid))
    in_rows = (x for table in sheet.as_read for x in (*_in_heads(table, doubts), *_in_rows(sheet, table, doubts)))
    for cell, words, numbers in (*in_rows, *_in_comments(sheet, doubts), *_in_lines(sheet, doubts)):
        if not choices.ignores(cell):
            text = _DOUBTS.fill(cell=cell, words=repr(excerpt(words)), advice=REMOVE_OR_IGNORE.fill(name=cell))
            doubts.cast(text, doubts.untouched_by(cell, numbers))


def _on_names(grid: Grid) -> Iterator[Text]:
    """An old file was chosen by the user, but an old sheet may only have been left in it."""
    if names_an_old_sheet(grid.name) or name_casts_doubt(grid.name):
        yield _NAME_DOUBTS.fill(name=grid.name)
    if name_casts_doubt(grid.file_name):
        yield _FILE_NAME_DOUBTS.fill(name=grid.file_name)


def _in_heads(table: Table, doubts: Doubts) -> Iterator[_Doubt]:
    """A word in or over the head of an input, such as 暫定 or 変更前, counts against the whole table."""
    for index, head in table.heads.items():
        has_more_words = (" " in head.text or head.is_told_by_cells) and not read_head((head.text,)).field
        counts = has_more_words and head.is_input and head.field != "assumed" and not head.confirmed
        if counts and (remarks.holds_back(head.text) or names_an_old_sheet(head.text)):
            yield _Doubt(table.head_address(index), head.text, doubts.of_table(table))


def _in_rows(sheet: Sheet, table: Table, doubts: Doubts) -> Iterator[_Doubt]:
    """A failure is left to `own_results`, unless it stands in the row's own name."""
    for index, head in table.heads.items():
        if not (head.field in IDENTITY or head.is_passed_through) or head.text.startswith("test"):
            continue
        cells = [str(cell) if cell is False else cell for cell in table.columns[index]]
        if head.field:
            words = set(filterfalse(_PLAIN_NAME.fullmatch, texts_in(cells)))
            doubting = {word for word in words if remarks.holds_back(word) or remarks.says_failure(word)}
            if head.name_key in SECOND_CASES:  # 状態 may be that of the column, and not of the load
                doubting |= set(filter(remarks.warns, words))
        else:
            words = {text for text in texts_in(cells) if not text.replace(".", "", 1).isdecimal()}
            has_passes = not is_for_notes(head.text) and any(remarks.has("passed", normalise(word)) for word in words)
            doubting = {word for word in words if _doubts_its_row(word, head, has_passes, sheet)}
        for line, cell in zip(table.lines, cells, strict=True) if doubting else ():
            if cell in doubting and not (_is_on_slits(head) and _has_no_wall(table, line)):
                numbers = [*doubts.of_record(Source(table, line)), *_named(cell, doubts)]
                yield _Doubt(
                    table.address(line, index), cell if is_for_notes(head.text) else f"{head.text} {cell}", numbers
                )


def _is_on_slits(head: Head) -> bool:
    return not head.field and bool(_SLIT.search(normalise(head.text)))


def _has_no_wall(table: Table, line: int) -> bool:
    """Whether a line says so under each head on walls, and so needs no slit."""
    heads = {index: head for index, head in table.heads.items() if not (head.field or _is_on_slits(head))}
    cells = [label(table.cell(line, index)) for index, head in heads.items() if _WALL.search(head.text)]
    return bool(cells) and all(remarks.has("absent", normalise(cell) or "-") for cell in cells)


def _doubts_its_row(cell: str, head: Head, has_passes: bool, sheet: Sheet) -> bool:
    """Under 備考 all counts that is not everyday. Other heads may stand over names of any kind."""
    text, name = normalise(cell), normalise(head.text)
    if remarks.says_failure(cell) or (remarks.has("detail", name) and not is_for_notes(head.text)) or is_number(cell):
        return False
    if remarks.lacks_a_slit(f"{name} {text}") or remarks.adds_a_load(cell):
        return True
    if not head.aside and (remarks.warns(name) or remarks.speaks_of_inputs(name)):
        is_absent = remarks.has("absent", text)
        if remarks.warns(name):  # as 腰壁 over 有
            return not is_absent
        if is_absent and text.isalpha():  # as 中子筋 over なし
            return True
    if sign := pattern("remarks", "sign").match(text):
        rest = text[sign.end() :].strip()
        return not remarks.is_everyday(rest) if rest else not _has_everyday_footnote(text, sheet)
    if is_for_notes(head.text):
        return not _is_everyday(cell)
    if remarks.has("of_a_check", name) and text.upper() in ("NO", "FALSE"):
        return True
    if has_passes and not (remarks.has("passed", text) or remarks.has("absent", text) or text.upper()[:2] == "OK"):
        return True
    is_sentence = head.aside != OWN_RESULT and is_prose(cell) and not remarks.has("absent", text)
    return remarks.warns(cell) or (is_sentence and (remarks.speaks_of_inputs(cell) or remarks.has("reservation", text)))


def _is_everyday(remark: str) -> bool:
    """Units, signs and axes are left to `on_conventions`."""
    clauses = re.split("[。、\n]", remark)
    return remarks.is_everyday("、".join(x for x in clauses if remarks.warns(x) or not units_stated_in(x, "")))


def _has_everyday_footnote(sign: str, sheet: Sheet) -> bool:
    lines = (normalise(note.text) for note in lines_in_words(sheet))
    footnotes = [line[len(sign) :] for line in lines if re.match(re.escape(sign) + "(?![0-9])", line)]
    return bool(footnotes) and all(map(_is_everyday, footnotes))


def _named(text: str, doubts: Doubts, by_mark: bool = False) -> list[int]:
    mentions = doubts.mentions_in(text)
    naming = (x for x in mentions if x.marks or (x.names_somebody and not by_mark))
    return [number for mention in naming for number in doubts.named_by(mention)]


def _in_comments(sheet: Sheet, doubts: Doubts) -> Iterator[_Doubt]:
    """One on a record counts against it, and one on a head against the whole table. Any other is a loose note."""
    grid = sheet.grid
    for annotation in grid.look.annotations:
        text, spot = _AUTHOR.sub("", annotation.text), _spot_of(annotation, grid)
        if spot and sheet.leaves_out(spot):
            continue
        table = next((table for table in sheet.as_read if spot and _holds(table, spot)), None)
        if table and spot:
            records = [Source(table, line) for line in _lines_doubted(text, table, spot)]
            numbers = [number for record in records for number in doubts.of_record(record)]
            numbers += _named(text, doubts) if records else []
        else:
            numbers = _concerned_by_note(text, sheet, doubts)
        yield _Doubt(grid.prefix + annotation.cell, text, numbers)


def _holds(table: Table, spot: Spot) -> bool:
    line, index = table.spot(*spot)
    return index in table.heads and (line in table.places or line in table.head_lines)


def _lines_doubted(comment: str, table: Table, spot: Spot) -> Sequence[int]:
    line, index = table.spot(*spot)
    head, cell = table.heads[index], table.grid.rows[spot[0]][spot[1]]
    is_on_head = line in table.head_lines
    if head.aside == IGNORED or (is_on_head and (table.unsaid.is_form or _AN_EXAMPLE.search(comment))):
        return []
    if is_on_head and not head.field:
        return table.lines if remarks.qualifies_inputs(comment) else []
    if (head.field and _has_other_number(comment, cell)) or not _is_everyday(comment.replace(label(cell) or " ", " ")):
        return table.lines if is_on_head else [line]
    return []


def _spot_of(annotation: Annotation, grid: Grid) -> Spot | None:
    """A text box is on the cell where it begins."""
    if annotation.spot:
        return annotation.spot
    letters = annotation.cell.rstrip("0123456789")
    rows = (row for row in range(len(grid.rows)) if letters + grid.row_name(row) == annotation.cell)
    columns = [column for column in range(grid.width) if grid.column_name(column) == letters]
    return next(((row, column) for row in rows for column in columns), None)


def _has_other_number(text: str, cell: Any) -> bool:
    def figures(words: str) -> set[float]:
        return {float(figure.replace(",", "")) for figure in _FIGURE.findall(words)}

    clauses = (x for x in re.split("[。、\n]", text) if not remarks.has("detail", x))
    return bool(figures(remarks.without("reference", normalise(" ".join(clauses)))) - figures(normalise(label(cell))))


def _in_lines(sheet: Sheet, doubts: Doubts) -> Iterator[_Doubt]:
    """A revision tells what was done, and counts only if it says that the list still lacks it."""
    forms = [table for table in sheet.as_read if table.unsaid.is_form and table.lines and not table.transposed]
    start = min((table.lines[0] for table in forms), default=0)  # above it, a form has our own instructions
    for note in lines_in_words(sheet):
        if note.spots[0][0] < start:
            continue
        if note.revision is None:
            is_of_others = sheet.is_of_other_members(note.spots[0][0])
            yield _Doubt(note.address, note.text, [] if is_of_others else _concerned_by_note(note.text, sheet, doubts))
        elif sheet.tables and is_title_of_old_list(note.text):
            yield _Doubt(note.address, note.text, doubts.on_sheet(sheet.grid))
        elif remarks.withdraws(note.text):
            yield _Doubt(note.address, note.text, _named(note.text, doubts) or doubts.everybody)
        elif remarks.holds_back(note.text):
            yield _Doubt(note.address, note.text, _named(note.text, doubts, by_mark=True))


def _concerned_by_note(text: str, sheet: Sheet, doubts: Doubts) -> list[int]:
    """Those that it names. If it names nobody, all on its sheet, or all if that has no list."""
    if remarks.adds_a_load(text):  # whichever columns carry it
        return _named(text, doubts, by_mark=True) or list(doubts.everybody)
    if remarks.lacks_a_slit(text):
        return _named(text, doubts) or list(doubts.everybody)
    is_sentence = is_prose(text)
    if of_marked := remarks.said_of_marked_cells(text):  # which cells have that look is not known
        if sheet.tables:
            return doubts.on_sheet(sheet.grid)
        if remarks.is_provisional(of_marked):
            return list(doubts.everybody)
    is_unfinished = bool(sheet.tables) and (
        (remarks.has("unfinished", text) and not remarks.has("others", text))
        or remarks.is_provisional(text)
        or is_title_of_old_list(text)
    )
    is_unexplained = says_something_unknown(text, bool(sheet.tables))
    warns, qualifies = remarks.warns(text), is_unfinished or is_unexplained or remarks.qualifies_inputs(text)
    if not (warns or qualifies or is_sentence):
        return []
    if mentions := [x for x in doubts.mentions_in(text) if x.names_somebody]:
        if any(mention.marks for mention in mentions):
            counts = warns or qualifies or (remarks.speaks_of_inputs(text) and not gives_a_value(text))
            is_unknown = not gives_a_value(text) and not _is_everyday(text)
            return _named(text, doubts) if counts or is_unknown else []
        is_of_columns = not remarks.has("others", normalise(text)) and (sheet.tables or "柱" in text)
        return _named(text, doubts) if qualifies or (warns and is_of_columns) else []
    if sheet.tables:
        return doubts.on_sheet(sheet.grid) if qualifies else []
    is_open = remarks.holds_back(text) or remarks.says_failure(text) or remarks.has("partial", normalise(text))
    return list(doubts.everybody) if is_unexplained or remarks.withdraws(text) or (qualifies and is_open) else []
