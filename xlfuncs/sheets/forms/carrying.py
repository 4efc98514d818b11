"""A checked file as a form. No row comes out better than `check` found it, and what is left behind is named."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from xlfuncs.checks import MEMBERS
from xlfuncs.checks.notes import Note
from xlfuncs.checks.settings import BEFORE_SHORT_SHEAR
from xlfuncs.checks.verdicts import CHECK, WORST_FIRST, shown
from xlfuncs.schedules.check import Result
from xlfuncs.schedules.checked import CheckedCase, CheckedMember, members_of
from xlfuncs.schedules.forms import HEAD_ROW, OF_MEMBER
from xlfuncs.schedules.reading import label
from xlfuncs.schedules.reading.files import own_sheets
from xlfuncs.schedules.reading.files.list_forms import is_released_list
from xlfuncs.schedules.reading.words.vocabulary import FORCES
from xlfuncs.schedules.wording import in_one_line
from xlfuncs.sheets.forms.filling import FilledLists, filled_lists
from xlfuncs.sheets.forms.layout import ASSUMED, Calculation, InputList, Stated, axis_of, field_of
from xlfuncs.sheets.forms.left_behind import left_behind
from xlfuncs.sheets.forms.workbook import Workbook, setting_cells, stated_settings
from xlfuncs.sheets.standalone.calculation import MOST_ROWS
from xlfuncs.sheets.standalone.package import StandaloneBook
from xlfuncs.text import Text, UserError

SPARE_ROWS = 20
TOO_LONG = Text(
    "{title}: a standalone list takes at most {most} rows, and there are {count}",
    "{title}: 単体版のリストは {most} 行までですが、{count} 行あります",
)
_STRICTER = Text(
    "{sheet}: the form is stricter than check in {count} rows, the first being row {row}: {notes}",
    "{sheet}: この様式では {count} 行の判定が check より厳しくなります。最初は {row} 行目です: {notes}",
)
_MARKED = Text(
    "{sheet}: {count} rows were marked, as they would show a better verdict than check gives; the first is row {row}",
    "{sheet}: そのままでは check より良い判定になる {count} 行に印を付けました。最初は {row} 行目です",
)
_MESSAGES_TITLE = Text("What was said when this form was made", "この様式の作成時の警告")


class Carried(NamedTuple):
    """`warnings` say where the form's verdicts are not those of the result, and what it leaves behind."""

    book: StandaloneBook
    warnings: list[Text]


def carried(result: Result, standalone: bool, overridden: Collection[str] = (), least_room: int = 0) -> Carried:
    """The settings that the file states, and those `overridden` by an option, are written out."""
    schedule, lang = result.schedule, result.lang
    is_released = any(map(is_released_list, schedule.grids))
    typed = {*schedule.settings, *overridden, *(BEFORE_SHORT_SHEAR if is_released else ())}
    stated = stated_settings(result.settings, lang, typed)
    members = [MEMBERS[name] for name in result.cases]
    workbook = Workbook(Stated(setting_cells(members, stated), schedule.title_block, lang), standalone)
    is_form = is_released or any(grid.is_form for grid in schedule.grids)
    warnings = []
    for member, cases in zip(members, result.cases.values(), strict=True):
        filled = filled_lists(member, [case.row for case in cases], lang, with_remarks=is_form)
        for own in (filled.lists.members, filled.lists.forces):
            if standalone and len(own.rows) > MOST_ROWS:
                raise UserError(TOO_LONG, title=member.title, most=MOST_ROWS, count=len(own.rows))
            own.room = max(len(own.rows) + SPARE_ROWS, least_room)
        calculation, said = _no_better(workbook, filled, cases, lang, standalone)
        workbook.add(filled.lists, calculation)
        warnings += [*filled.warnings, *said]
    if is_form:
        warnings = left_behind(schedule) + warnings
    book = workbook.written()
    if messages := [*schedule.problems, *schedule.warnings_but_alerts, *warnings]:
        sheet = book.add_sheet(own_sheets.MESSAGES.to(lang))
        sheet.write_column(0, 0, [text.to(lang) for text in (_MESSAGES_TITLE, *messages)])
    return Carried(book, warnings)


def _no_better(
    workbook: Workbook, filled: FilledLists, cases: Sequence[CheckedCase], lang: str, standalone: bool
) -> tuple[Calculation, list[Text]]:
    """A row of forces that would come out better is marked, and the lists are calculated again.

    So is one row of a member that has lost a case, which cell formulas cannot see.
    """
    forces, marked = filled.lists.forces, set()
    ranks = {shown(verdict, lang): rank for rank, verdict in enumerate(WORST_FIRST)}
    right = [min((cases[index] for index in own), key=lambda case: case.badness) for own in filled.sources]
    members = members_of(cases)
    lost = _rows_for_lost_cases(members, filled, cases) if standalone else {}
    for index, notes in lost.items():
        _mark(forces, index, right[index], lang, spoil=False, more=notes)
    while True:
        calculation = workbook.calculated(filled.lists)
        found = zip(calculation.result("verdict").values, right, strict=False)
        gains = [ranks[verdict] - WORST_FIRST.index(case.verdict) for verdict, case in found]
        lenient = [index for index, gain in enumerate(gains) if gain > 0]
        if not lenient:
            break
        del calculation  # a long list's takes much memory
        for index in lenient:
            _mark(forces, index, right[index], lang, spoil=index in marked or right[index].verdict != CHECK)
        marked.update(lenient)
    marked.update(lost)
    said = [_MARKED.fill(sheet=forces.sheet, count=len(marked), row=_row(min(marked)))] if marked else []
    if stricter := [index for index, gain in enumerate(gains) if gain < 0 and index not in lost]:
        notes = calculation.result("notes").values[stricter[0]]
        said.append(_STRICTER.fill(sheet=forces.sheet, count=len(stricter), row=_row(stricter[0]), notes=notes))
    elif stricter := _stricter_members(calculation, filled, members, cases, ranks):
        sheet, notes = filled.lists.members.sheet, calculation.result(OF_MEMBER + "reason").values[stricter[0]]
        said.append(_STRICTER.fill(sheet=sheet, count=len(stricter), row=_row(stricter[0]), notes=notes))
    return calculation, said


def _rows_for_lost_cases(
    members: Sequence[CheckedMember], filled: FilledLists, cases: Sequence[CheckedCase]
) -> dict[int, list[Note]]:
    """The row of forces that governs each member that has lost a case, with the member's notes."""
    notes = {member.governing: member.own_notes for member in members if member.lost and not member.lacking}
    return {index: notes[cases[x]] for index, own in enumerate(filled.sources) for x in own if cases[x] in notes}


def _stricter_members(
    calculation: Calculation,
    filled: FilledLists,
    members: Sequence[CheckedMember],
    cases: Sequence[CheckedCase],
    ranks: Mapping[str, int],
) -> list[int]:
    """The rows of members that come out worse, as one does that has its long-term forces under a wider name."""
    right = {case: WORST_FIRST.index(member.verdict) for member in members for case in member.cases}
    found = zip(calculation.result(OF_MEMBER + "verdict").values, filled.member_sources, strict=False)
    return [index for index, (verdict, own) in enumerate(found) if ranks[verdict] < min(right[cases[x]] for x in own)]


def _row(index: int) -> int:
    """As a spreadsheet counts."""
    return HEAD_ROW + index + 2


def _mark(forces: InputList, index: int, right: CheckedCase, lang: str, spoil: bool, more: Sequence[Note] = ()) -> None:
    """Its notes leave the row CHECK at best. A `?` makes it ERROR, until the user has typed that force again."""
    cells = forces.rows[index]
    cells[ASSUMED] = in_one_line([*more, *right.notes], right.type, lang) or right.verdict
    if ASSUMED not in forces.slots:
        forces.slots.append(ASSUMED)
    if spoil:
        own = (slot for slot in forces.slots if field_of(slot) in FORCES and axis_of(slot) in ("", right.axis or "X"))
        slot = next(own, "term")
        cells[slot] = "? " + label(cells.get(slot))
