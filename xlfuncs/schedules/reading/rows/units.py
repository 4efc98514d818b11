"""A table's numbers in our units, wherever theirs are stated: in the cell, its number format, its head or a title."""

from __future__ import annotations

import re
from typing import Any

from xlfuncs.checks.notes import doubt
from xlfuncs.core import Remark
from xlfuncs.notation.numbers import normalise, parse_number, squeezed
from xlfuncs.notation.units import converts, factor
from xlfuncs.schedules.identity import label
from xlfuncs.schedules.reading.files.grids import Affixes
from xlfuncs.schedules.reading.findings import refusal_at
from xlfuncs.schedules.reading.tables.stated_units import LENGTH, STRESS, StatedUnits, units_stated_in
from xlfuncs.schedules.reading.tables.table import Table, texts_in
from xlfuncs.schedules.reading.words.heads import Head
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.vocabulary import PARAMETERS, SIZES, UNITS, magnitude, parameter_of
from xlfuncs.text import Text, UserError

_PLAIN = regex(r"-?[0-9]+(?:\.[0-9]+)?")
TENSION_OR_COMPRESSION = regex(r"([0-9][0-9,.]*) ?([TC])$")
_SHOWN = Text(
    "{cell} is shown as {shown}, which was not understood; it was read as {value}",
    "{cell} の表示 {shown} を解釈できないため、{value} として読み込みました",
)
_TWO_UNITS = Text(
    "{cell} is shown in {shown}, but its head says {unit}; it was read as shown",
    "{cell} の表示単位 {shown} が見出しの {unit} と異なります。表示どおりに読み込みました",
)
_UNUSUAL_SCALE = Text(
    "{cell}: the sheet states {unit}, but {value} was read as {ours}, being implausible otherwise",
    "{cell}: 単位は {unit} とありますが、値が不自然になるため {value} {ours} として読み込みました",
)


def in_our_units(table: Table, stated: StatedUnits) -> Table:
    """Numbers stored as text become numbers too. Text that carries its own unit stays, for the check to read."""
    table = _as_shown(table)
    by_place = _stated_by_place(table, stated)
    is_stated_by_place = any(of_line.units or of_line.doubts for of_line in by_place)
    columns, remarks = {}, []
    for index, head in table.heads.items():
        if head.field not in UNITS:
            continue
        cells = table.columns[index]
        if head.unit or not is_stated_by_place:
            columns[index] = _converted(head, cells, _scale_of_head(table, index), has_unit=bool(head.unit))
        else:
            columns[index] = []
            for line, cell, of_line in zip(table.lines, cells, by_place, strict=True):
                value, doubts = _in_stated_unit(head, cell, of_line, table.address(line, index))
                columns[index].append(value)
                remarks += [(line, doubt(text)) for text in doubts]
        if head.field == "axial":
            signs = zip(table.lines, cells, by_place, strict=True)
            remarks += [
                (line, doubt(of_line.doubts["axial"]))
                for line, cell, of_line in signs
                if cell and "axial" in of_line.doubts
            ]
    return table.changed(columns, remarks)


def _stated_by_place(table: Table, stated: StatedUnits) -> list[StatedUnits]:
    """A column of units speaks for its own line."""
    if "units" not in table.indexes:
        return [stated] * len(table.lines)
    found = []
    for line, cell in zip(table.lines, table.column("units"), strict=True):
        in_cell = units_stated_in(label(cell), table.address(line, table.indexes["units"]), is_about_units=True)
        found.append(
            StatedUnits({**stated.units, **in_cell.units}, {**stated.doubts, **in_cell.doubts}) if in_cell else stated
        )
    return found


def _scale_of_head(table: Table, index: int) -> float:
    head = table.heads[index]
    if not head.unit or head.unit == "本":
        return 1.0
    try:
        return factor(head.unit, UNITS[head.field])
    except UserError as error:
        raise refusal_at(table.head_address(index), error) from None


def _converted(head: Head, cells: Any, scale: float, has_unit: bool) -> list[Any]:
    def of_text(text: str) -> Any:
        if head.field in SIZES:
            return _scaled_size(text, scale)
        if _PLAIN.fullmatch(text):
            return float(text) * scale
        if head.field == "axial" and (signed := TENSION_OR_COMPRESSION.fullmatch(normalise(text))):
            if signed[2] == "C":
                return of_text(signed[1])
            return of_text(f"-{signed[1]}") if has_unit else text  # without a stated unit, T may be tonnes
        try:
            plain = parse_number(text)
        except UserError:
            return text
        return text if re.search("[%％‰本]", text) else plain * scale

    meant = {text: of_text(text) for text in texts_in(cells)}
    if scale != 1:
        cells = [cell * scale if type(cell) in (float, int) else cell for cell in cells]
    return list(map(meant.get, cells, cells) if meant else cells)


def _scaled_size(text: str, scale: float) -> str:
    if scale == 1:
        return text
    sides, bracket, grade = squeezed(text).partition("(")
    try:
        sides = re.sub(r"[0-9][0-9,.]*", lambda figure: f"{parse_number(figure[0]) * scale:g}", sides)
    except UserError:
        return text
    return sides + bracket + grade


def _in_stated_unit(head: Head, cell: Any, stated: StatedUnits, address: str) -> tuple[Any, list[Text]]:
    """A title that says "kN, m" seldom means the section's sizes, so such a unit holds only where it is plausible."""
    ours = UNITS[head.field]
    unit = stated.units.get(ours, ours)
    (bare,) = _converted(head, [cell], 1.0, ours in stated.units)
    (value,) = _converted(head, [cell], factor(unit, ours), ours in stated.units)
    if ours in (LENGTH, STRESS) and value != bare and _is_plausible(head, bare):
        if not _is_plausible(head, value):
            is_certain = not 0.02 < factor(unit, ours) < 50  # m for mm; a slip between cm and mm is not so plain
            return bare, [] if is_certain else [_UNUSUAL_SCALE.fill(cell=address, unit=unit, value=cell, ours=ours)]
        return value, []
    return value, [stated.doubts[ours]] if ours in stated.doubts and isinstance(bare, float | int) else []


def _is_plausible(head: Head, value: Any) -> bool:
    parameter = parameter_of(head.field)
    number = parameter.read(value)
    if isinstance(number, Remark) or parameter.kind.usual is None:
        return False
    low, high = parameter.kind.usual
    return bool(low <= magnitude(number) <= high)


def _as_shown(table: Table) -> Table:
    """A number whose format adds words to it becomes the text that the user sees, with all its digits."""
    columns: dict[int, list[Any]] = {}
    remarks = []
    for place, index in table.cells_at(table.grid.look.affixes):
        head, line, cell = table.heads[index], table.lines[place], table.columns[index][place]
        if head.field and type(cell) in (float, int):
            affixes = table.grid.look.affixes[table.spot(line, index)]
            shown, why = _shown(head, cell, affixes, table.address(line, index))
            if index not in columns:
                columns[index] = list(table.columns[index])
            columns[index][place] = shown
            if why:
                remarks.append((line, doubt(why)))
    return table.changed(columns, remarks)


def _shown(head: Head, number: float, affixes: Affixes, address: str) -> tuple[Any, Text | None]:
    figures = f"{number * 100 if '%' in affixes.after else number:.15g}"
    ours = UNITS.get(head.field)
    unit = affixes.after.strip("()[]")
    if ours is not None and unit and converts(unit, ours):
        differs = head.unit and converts(head.unit, ours) and factor(head.unit, ours) != factor(unit, ours)
        return f"{figures} {unit}", _TWO_UNITS.fill(cell=address, shown=unit, unit=head.unit) if differs else None
    text = affixes.before + figures + affixes.after
    if head.field not in PARAMETERS and ours is None:  # a floor, a mark or bars
        return text, None
    if head.field in PARAMETERS and not isinstance(PARAMETERS[head.field].read(text), Remark):
        return text, None
    # What stands only before a number, such as @ or N=, names it and leaves its value alone.
    return number, _SHOWN.fill(cell=address, shown=repr(text), value=f"{number:g}") if affixes.after else None
