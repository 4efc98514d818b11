"""Cells that say two things: bars with their grade, two covers, and a force of either sign."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, TypeAlias

from xlfuncs.cells import VALUE
from xlfuncs.checks.listing import parsed
from xlfuncs.checks.notes import doubt
from xlfuncs.core import Remark
from xlfuncs.notation.bars import parse_bar
from xlfuncs.notation.grades import rebar_strength
from xlfuncs.notation.numbers import normalise, parse_number
from xlfuncs.schedules.identity import CaseName, case_of, label
from xlfuncs.schedules.reading.rows.row import DISAGREES, Draft, Row
from xlfuncs.schedules.reading.tables.table import Table, texts_in
from xlfuncs.schedules.reading.words.material_notes import two_grades
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.vocabulary import FORCES, MATERIAL_OF, field_name
from xlfuncs.text import Text

Swings: TypeAlias = Mapping[tuple[int, str], float]
"""By line and slot, the least value of an axial force as a share of its greatest: -1 for ±500."""

_GRADE = regex(r"[(\[]? ?((?<![A-Z0-9])(?:[A-Z]{2,5}|B) ?[0-9]{3,4}[ABC]?(?:/1420)?|[0-9]{3,4}級) ?[)\]]?", re.I)
_TWO_NUMBERS = regex(r"([0-9]{2,3}(?:\.[0-9]+)?) ?/ ?([0-9]{2,3}(?:\.[0-9]+)?)")
_PLUS_MINUS = regex(r"([0-9][0-9,.]*)? ?(?:±|\+/-) ?([0-9].*)")
_GRADES_DIFFER = Text(
    "the bars are of several grades, and the lowest was taken for all",
    "鉄筋の材種が複数あるため、最も低いものを使用しました",
)
_LARGER_COVER = Text(
    "{cell}: of {text}, the larger was taken as the cover", "{cell}: {text} のうち大きい方をかぶりとしました"
)


def with_plain_numbers(table: Table) -> tuple[Table, Swings]:
    """The table with 500 for ±500, 1700 for 1200±500, and 70 for a cover of 70/37.7."""
    columns, swings, remarks = {}, {}, []
    for index, head in table.heads.items():
        if head.field not in (*FORCES, "cover"):
            continue
        if not re.search("[±/／]", "".join(texts_in(table.columns[index]))):
            continue
        cells = columns[index] = list(table.columns[index])
        for place, (line, cell) in enumerate(zip(table.lines, cells, strict=True)):
            text = normalise(cell) if isinstance(cell, str) else ""
            if head.field == "cover" and (found := _TWO_NUMBERS.fullmatch(text)):
                cells[place] = max(map(float, found.groups()))
                said = _LARGER_COVER.fill(cell=table.address(line, index), text=text)
                # The second may be the gap to a second layer, and then is no cover.
                remarks.append((line, Remark("info", said) if cells[place] == float(found[1]) else doubt(said)))
            elif head.field != "cover" and (found := _PLUS_MINUS.fullmatch(text)):
                middle, swing = parsed(parse_number, found[1] or "0"), parsed(parse_number, found[2])
                if middle is not None and swing is not None:
                    cells[place] = middle + swing
                    if head.field == "axial" and swing:
                        swings[line, head.slot] = (middle - swing) / (middle + swing)
                elif head.field != "axial" and not found[1]:  # it has a unit of its own
                    cells[place] = found[2]
    return (table.changed(columns, remarks) if columns else table), swings


def with_bar_names(table: Table) -> Table:
    """Beside a total of bars, a bare diameter such as 25 is D25 where its grade is that of a JIS deformed bar."""

    def named(size: Any, grade: Any) -> Any:
        is_deformed = normalise(label(grade)).upper().startswith("SD") and label(size).isdecimal()
        return f"D{label(size)}" if is_deformed and parsed(parse_bar, f"D{label(size)}") else size

    if "bars" not in table.indexes or "bar" not in table.indexes:
        return table
    sizes = [slot for slot in ("bar", "hoop") if slot in table.indexes]
    return table.changed(
        {table.indexes[x]: list(map(named, table.column(x), table.column(MATERIAL_OF[x]))) for x in sizes}
    )


def with_both_signs(rows: list[Row], swings: Swings) -> list[Row]:
    """A row for the greatest and one for the least value of each axial force that has two."""
    if not swings:
        return rows
    found = []
    for row in rows:
        share = swings.get((row.line, row.origins.get("axial", "axial")))
        if share is None:
            found.append(row)
            continue
        values = (row.cells["axial"], row.cells["axial"] * share)
        for name, value in (("Nmax", max(values)), ("Nmin", min(values))):
            draft = Draft(row)
            draft.cells["axial"] = value
            draft.cells["case"] = CaseName(sign=name).within(case_of(row.cells.get("case"))).name
            found.append(draft.done())
    return found


@lru_cache(maxsize=1024)
def _bars_and_grade(cell: Any) -> tuple[str, str] | None:
    """16-D25 and SD345 of "16-D25 (SD345)"."""
    text = normalise(cell) if isinstance(cell, str) else ""
    found = [match for match in _GRADE.finditer(text) if parsed(rebar_strength, match[1])]
    if len(found) != 1:
        return None
    bars = f"{text[: found[0].start()]} {text[found[0].end() :]}".strip(" ,、:/")
    return (bars, found[0][1]) if bars else None


def with_grades_apart(table: Table, rows: list[Row]) -> list[Row]:
    """Rows that are still keyed by slot, with any grade in a cell of bars or hoops moved to its own field."""
    slots = {
        head.slot: MATERIAL_OF[head.field]
        for index, head in table.heads.items()
        if MATERIAL_OF.get(head.field) in ("fy", "fwy") and any(map(_bars_and_grade, texts_in(table.columns[index])))
    }
    if any(head.is_of_all_bars for head in table.heads.values()):
        rows = list(map(_with_grade_of_hoops, rows))
    return [_with_grades_apart(row, slots) for row in rows] if slots else rows


def _with_grade_of_hoops(row: Row) -> Row:
    draft = Draft(row)
    if grades := two_grades(row.cells.get("fy")):
        draft.take("fwy", "fy", grades[1])
        draft.cells["fy"] = grades[0]
    return draft.done()


def _with_grades_apart(row: Row, slots: Mapping[str, str]) -> Row:
    draft = Draft(row)
    grades: dict[str, dict[str, str]] = {"fy": {}, "fwy": {}}
    for slot, field in slots.items():
        if found := _bars_and_grade(row.cells[slot]):
            draft.cells[slot], grades[field][slot] = found
    for field, by_slot in grades.items():
        if not by_slot:
            continue
        slot = min(by_slot, key=lambda slot: rebar_strength(by_slot[slot]))
        strengths = set(map(rebar_strength, by_slot.values()))
        own = [cell for name, cell in row.cells.items() if name.split()[0] == field and cell is not None]
        if not own:
            draft.take(field, slot, by_slot[slot])
            draft.remarks += [doubt(_GRADES_DIFFER)] if len(strengths) > 1 else []
        elif {parsed(rebar_strength, cell) or cell for cell in own} != strengths:
            draft.remarks.append(Remark(VALUE, DISAGREES.fill(name=field_name(field), text=row.cells[slot]), field))
    return draft.done()
