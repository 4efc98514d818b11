"""A live form: its members, forces and settings arrive as three ranges, and each of their rows gets its results."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from xlfuncs.cells import is_blank
from xlfuncs.checks import MEMBERS, MemberType
from xlfuncs.checks.conventions import Conventions
from xlfuncs.checks.notes import Note, Severity
from xlfuncs.checks.settings import read_settings
from xlfuncs.checks.verdicts import CHECK, ERROR, shown
from xlfuncs.schedules.asking import prepare
from xlfuncs.schedules.checked import CheckedCase, CheckedMember, members_of
from xlfuncs.schedules.checking import check_rows
from xlfuncs.schedules.identity import MemberId, axis_of_load, direction_key, label, load_of
from xlfuncs.schedules.live import type_named, with_blanks
from xlfuncs.schedules.reading import Schedule, read_ranges
from xlfuncs.schedules.reading.files.grids import Grid
from xlfuncs.schedules.reading.files.list_forms import LEADING_HEADS
from xlfuncs.schedules.reading.words.heads import read_head
from xlfuncs.schedules.wording import head_in_form, in_one_line
from xlfuncs.text import SEPARATOR, Text, UserError, shortened

HEAD_ROW, FIRST_INPUT = 3, len(LEADING_HEADS)
"""Where the heads of a new form's inputs begin, counted from 0."""
FORCES_SHEET = Text("{title} forces", "{title} 応力")
SETTINGS_SHEET = Text("Settings", "計算条件")
OF_MEMBER = "member "
"""What begins the name of a result on the list of members."""
MEMBER_LINES, FORCES_LINES = 3, 2
"""The lines that a row of each list has for its reason. No program makes a row taller when a result grows."""
_ON_A_LINE = {"en": 33, "ja": 17}  # characters
SAME_RATIO = 1e-9
"""Two directions whose ratios differ by less are equally bad."""

NOT_LISTED = Text("no such floor and mark in the list", "この階・符号はリストにありません")
TWICE = Text("this floor and mark are listed twice", "同じ階・符号が重複しています")
NO_FORCES = Text("the sheet of forces has no row for it", "応力のシートに行がありません")
NO_FORCES_ALONG = Text(
    "the sheet of forces has no row for it along {axis}", "応力のシートに {axis} 方向の行がありません"
)
_NO_FORCES_FOR = Text("the sheet of forces has no row for {names}", "応力のシートに {names} の行がありません")
_NOT_CHECKED = Text("the row is incomplete, and was not checked", "入力が足りないため検定していません")

Results = dict[str, Any]


def marking(head: str) -> str:
    """What stands before a note on the cell under a head. The sheet colours the cell when it finds this."""
    return f"[{head}] "


def form_results(
    kind: str, members: list[list[Any]], forces: list[list[Any]], settings: list[list[Any]], lang: str
) -> tuple[list[Results], list[Results]]:
    """The results by name of each row under the heads of `members`, and of `forces`.

    What would stop `xlfuncs check` makes every filled row an ERROR.
    """
    member_type = type_named(kind)
    title = member_type.title
    listed, loaded = _grid(title.to(lang), members), _grid(FORCES_SHEET.fill(title=title).to(lang), forces)
    stated = Grid("", with_blanks(settings), prefix=f"{SETTINGS_SHEET.to(lang)}!")

    def on_both_lists(
        of_members: Mapping[int, Results], of_forces: Mapping[int, Results], otherwise: Text
    ) -> tuple[list[Results], list[Results]]:
        error = _error(otherwise.to(lang))
        return (
            _on_filled_rows(listed, of_members, error, longest_reason(MEMBER_LINES, lang)),
            _on_filled_rows(loaded, of_forces, error, longest_reason(FORCES_LINES, lang)),
        )

    try:
        schedule = read_ranges([listed, loaded, stated])
        chosen = read_settings(schedule.settings)
        prepared = {name: prepare(MEMBERS[name], rows, chosen, Conventions()) for name, rows in schedule.rows.items()}
        by_type = [check_rows(MEMBERS[name], x.rows, chosen, other_ways=x.other_ways) for name, x in prepared.items()]
    except UserError as error:
        return on_both_lists({}, {}, error.text)

    checked = [member for cases in by_type for member in members_of(cases)]
    cases = [case for cases in by_type for case in cases]
    twice = _listed_twice(cases)
    of_forces = _of_forces(member_type, cases, lang) | _problems(schedule, loaded, lang)
    of_members = _of_members(checked, lang)
    repeated = _error(_marking_of("mark", listed) + TWICE.to(lang))
    of_members |= dict.fromkeys(twice, repeated)
    of_forces |= {x.row.sources[0].line: repeated for x in cases if x.row.line in twice and _has_forces(x)}
    return on_both_lists(of_members, of_forces, _NOT_CHECKED)


def as_columns(of_members: Sequence[Results], of_forces: Sequence[Results], names: Sequence[str]) -> list[list[Any]]:
    """The named results side by side, with blanks under the shorter list."""
    rows = []
    for index in range(max(len(of_members), len(of_forces), 1)):
        found = dict(of_forces[index]) if index < len(of_forces) else {}
        if index < len(of_members):
            found |= {OF_MEMBER + name: cell for name, cell in of_members[index].items()}
        rows.append(list(map(found.get, names)))
    return with_blanks(rows)


def _grid(sheet: str, cells: list[list[Any]]) -> Grid:
    """Its addresses are those of a form in which nothing was inserted above or before the inputs."""
    rows, columns = range(HEAD_ROW, HEAD_ROW + len(cells)), range(FIRST_INPUT, FIRST_INPUT + len(cells[0]))
    return Grid("", with_blanks(cells), prefix=f"{sheet}!", file_rows=rows, file_columns=columns, is_form=True)


def _on_filled_rows(grid: Grid, found: Mapping[int, Results], otherwise: Results, longest: int) -> list[Results]:
    """The results of each row under the heads, with a reason of at most `longest` characters. A blank row has none."""
    rows = ({} if all(map(is_blank, row)) else found.get(line, otherwise) for line, row in enumerate(grid.rows[1:], 1))
    return [row | {"reason": shortened(row["reason"], longest)} if row else row for row in rows]


def longest_reason(lines: int, lang: str) -> int:
    """The characters that fit before the … of one that is cut short."""
    return lines * _ON_A_LINE[lang] - 1


def _error(text: str) -> Results:
    return {"verdict": ERROR, "reason": text, "notes": text}


def _marking_of(field: str, grid: Grid) -> str:
    heads = (cell for cell in grid.rows[0] if isinstance(cell, str) and read_head((cell,)).field == field)
    return marking(next(heads, field))


def _has_forces(case: CheckedCase) -> bool:
    return len(case.row.sources) > 1


def _listed_twice(cases: Iterable[CheckedCase]) -> set[int]:
    """The lines of the list that name a member and direction which another does."""
    lines = defaultdict(set)
    for case in cases:
        source = case.row.sources[-1]
        names = {name: source.cell(name) for name in ("floor", "mark", "position")}
        names["floor"] = names["floor"] or case.row.cells.get("floor")  # a blank is the floor above
        member = MemberId.of(names).plain()
        if member.marks:
            for axis in label(source.cell("direction")).split() or "XY":
                lines[member, direction_key(axis)].add(source.line)
    return {line for same in lines.values() if len(same) > 1 for line in same}


def _problems(schedule: Schedule, forces: Grid, lang: str) -> dict[int, Results]:
    """The rows of forces that the reader could not join to a member. Its message begins with a cell of theirs."""
    by_cell = {problem.en.partition(": ")[0]: problem for problem in schedule.problems}
    found = {}
    for line in range(1, len(forces.rows) if by_cell else 0):
        for column in range(forces.width):
            if problem := by_cell.get(forces.address(line, column)):
                head = marking(label(forces.rows[0][column]))
                found[line] = _error(head + problem.to(lang).partition(": ")[2])
    return found


def _note_in_words(note: Note, case: CheckedCase, lang: str) -> str:
    """An error comes after the head of its cell."""
    head = _head_of(note, case)
    if head:
        note = note._replace(text=Text(*(text.removeprefix(f"{head}: ") for text in note.text)))
    return (head and marking(head)) + in_one_line([note._replace(cell="")], case.type, lang)


def _head_of(note: Note, case: CheckedCase) -> str:
    """That of the cell which an error is about, without its unit. Blank for any other note."""
    return head_in_form(case.row, note.argument) if note.severity is Severity.ERROR else ""


def _notes(notes: Sequence[Note], case: CheckedCase, lang: str) -> str:
    return SEPARATOR.to(lang).join(dict.fromkeys(_note_in_words(note, case, lang) for note in notes))


def _reason(verdict: str, notes: Sequence[Note], case: CheckedCase, lang: str) -> str:
    """What is wrong or in doubt; or else the check that gives the ratio, with a change that would pass."""
    if verdict == ERROR:
        return _notes(notes, case, lang)
    if verdict == CHECK:
        return _notes([note for note in notes if note.severity is not Severity.INFORMATION], case, lang)
    governing = case.governing_comparison
    reason = governing.check.name.to(lang) if governing else ""
    return f"{reason} → {case.suggestion.to(lang)}" if case.suggestion else reason


def _own_axis(verdict: str, case: CheckedCase, others: Iterable[CheckedCase], lang: str) -> str:
    """The direction that a reason is of. Blank for a sum over both, and where the other direction has just the same."""
    reason, governing = _reason(case.verdict, case.notes, case, lang), case.governing_comparison
    is_sum = verdict != CHECK and governing is not None and bool(governing.demand.own_and_other)
    if verdict == ERROR or not case.type.joins_directions or not reason or is_sum:
        return ""
    for other in others:
        is_twin = other.axis != case.axis and other.row.sources[0].line == case.row.sources[0].line
        is_as_bad = other.verdict == case.verdict and abs((other.ratio or 0) - (case.ratio or 0)) < SAME_RATIO
        if is_twin and is_as_bad and _reason(other.verdict, other.notes, other, lang) == reason:
            return ""
    return case.axis


def _after(names: Iterable[str], reason: str) -> str:
    """A reason after the names of what it is for."""
    return ": ".join(filter(None, (" ".join(filter(None, names)), reason)))


def _of_forces(member_type: MemberType, cases: Iterable[CheckedCase], lang: str) -> dict[int, Results]:
    by_line = defaultdict(list)
    for case in filter(_has_forces, cases):
        by_line[case.row.sources[0].line].append(case)
    return {line: _of_one_row(member_type, own, lang) for line, own in by_line.items()}


def _of_one_row(member_type: MemberType, cases: Sequence[CheckedCase], lang: str) -> Results:
    """The verdict of its worse direction, and the capacities of each."""
    worst = min(cases, key=lambda case: case.badness)
    by_axis = {case.axis: case for case in sorted(cases, key=lambda case: case.badness, reverse=True)}
    cases = [by_axis[axis] for axis in sorted(by_axis)]  # a load that was combined with either sign has two each
    notes = {case.axis: text for case in cases if (text := _notes(case.notes, case, lang))}
    is_alike = len(notes) == len(cases) and len(set(notes.values())) == 1
    parts = [*notes.values()][:1] if is_alike else [f"{axis}: {text}" for axis, text in notes.items()]
    own_axis = _own_axis(worst.verdict, worst, cases, lang)
    found: Results = {
        "verdict": shown(worst.verdict, lang),
        "ratio": worst.ratio,
        "reason": _after([own_axis], _reason(worst.verdict, worst.notes, worst, lang)),
        "notes": SEPARATOR.to(lang).join(parts),
    }
    for case in cases:
        for output in member_type.outputs:
            name = f"{output.name} {case.axis}" if member_type.joins_directions else output.name
            words = case.words(output) if output.words else None
            found.setdefault(name, words.to(lang) if words else case.result(output.name))
    return found


def _of_members(members: Iterable[CheckedMember], lang: str) -> dict[int, Results]:
    """Each line of the list with the worst of its positions."""
    by_line = defaultdict(list)
    for member in members:
        for line in {case.row.line for case in member.cases}:
            by_line[line].append(member)
    return {line: _of_one_member(own, lang) for line, own in by_line.items()}


def _of_one_member(positions: Sequence[CheckedMember], lang: str) -> Results:
    worst = min(positions, key=lambda member: member.badness)
    unloaded = [case for member in positions for case in member.cases if not _has_forces(case)]
    if unloaded:
        of_section = [note for note in unloaded[0].notes if _head_of(note, unloaded[0])]
        has_some = any(_has_forces(case) for member in positions for case in member.cases)
        lack = NO_FORCES_ALONG.fill(axis=unloaded[0].axis) if has_some and unloaded[0].axis else NO_FORCES
        if has_some and (whole := [member.name for member in positions if not any(map(_has_forces, member.cases))]):
            lack = _NO_FORCES_FOR.fill(names=", ".join(whole))
        return _error(_notes(of_section, unloaded[0], lang) or lack.to(lang))
    case = worst.governing
    position, load = (label(case.row.cells.get(name)) for name in ("position", "case"))
    axis = _own_axis(worst.verdict, case, worst.cases, lang)
    if axis == axis_of_load(load_of(load)):  # as in 短期X, which says it already
        axis = ""
    reason = _reason(worst.verdict, worst.notes, case, lang)
    return {
        "verdict": shown(worst.verdict, lang),
        "ratio": worst.ratio,
        "reason": _after([position, load, axis], reason),
        "notes": _notes(worst.notes, case, lang),
    }
