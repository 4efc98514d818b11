"""A table as rows, each with its floor, mark, position, direction and case in one form."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import repeat
from typing import Any

from xlfuncs.cells import VALUE
from xlfuncs.checks.notes import doubt
from xlfuncs.checks.terms import ULTIMATE, UNCLEAR, term_of
from xlfuncs.core import Remark
from xlfuncs.notation.numbers import squeezed
from xlfuncs.schedules.identity import CaseName, case_of, label, load_of, way_of, which_end
from xlfuncs.schedules.reading.files.grids import UNCALCULATED
from xlfuncs.schedules.reading.rows.row import Row, Source
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.schedules.reading.tables.titles import TitleContext
from xlfuncs.schedules.reading.words.heads import EARLIER_RESULT
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.vocabulary import IDENTITY, LABELS
from xlfuncs.text import Text

_WHOLE_LENGTH = ("全断面", "全長", "全", "共通", "all")
_UNCALCULATED = Text(
    "the formula has no stored value, and was not calculated: save the file from a spreadsheet",
    "数式の計算結果が保存されておらず、計算もできません。表計算ソフトで保存し直してください",
)
_FRAME = regex(r"([XY][0-9]+[A-W']?)(?:通り?|フレーム|構面)?")
_SERVICE = regex(r"serv|\bSLS|\bASD|unfactored|working", re.IGNORECASE)
_TWO_TERMS = Text(
    "{cell}: the case {case} is of another term than the head {head}",
    "{cell}: ケース {case} と見出し {head} の応力種別が異なります",
)
ASSUMPTION = Text("assumed: {text}", "仮定値: {text}")
_AXIAL_RATIO = Text(
    "{cell}: {value} was read as an axial force in kN, but may be an axial ratio; "
    'if it is a force, say --map "{head}=N"',
    "{cell}: {value} を軸力 (kN) として読みましたが、軸力比の可能性があります。"
    '軸力であれば --map "{head}=N" を指定してください',
)


def rows_of(table: Table, contexts: Sequence[TitleContext]) -> list[Row]:
    """A row for each line of the table. `contexts` has what the titles say for each line."""
    inputs = {slot: table.columns[index] for slot, index in table.indexes.items() if slot not in LABELS}
    columns = _identity(table, contexts) | inputs
    if "member_type" in table.indexes:
        columns["member_type"] = table.column("member_type")
    remarks: dict[int, tuple[Remark, ...]] = defaultdict(tuple)
    for line, remark in (*table.remarks, *_remarks_on_inputs(table), *_remarks_on_terms(table)):
        remarks[line] += (remark,)
    records = zip(table.lines, _by_line(columns), _by_line(_extras(table)), strict=False)
    return [Row(cells, extras, (Source(table, line),), remarks.get(line, ())) for line, cells, extras in records]


def _by_line(columns: Mapping[str, Sequence[Any]]) -> Iterator[dict[str, Any]]:
    """Each line's cells under the names of their columns. Without columns, it has no end."""
    lines = zip(*columns.values(), strict=True) if columns else repeat(())
    return map(dict, map(zip, repeat(list(columns)), lines))


def _extras(table: Table) -> dict[str, Sequence[Any]]:
    extras: dict[str, Sequence[Any]] = {}
    for index, head in table.heads.items():
        if not head.field and head.aside != EARLIER_RESULT:  # the new results replace those
            extras[f"{head.text} ({index + 1})" if head.text in extras else head.text] = table.columns[index]
    return extras


def _identity(table: Table, contexts: Sequence[TitleContext]) -> dict[str, Sequence[Any]]:
    """The columns that name each row: those that the table has, and those that titles or other columns fill."""
    positions, ends = _positions_and_ends(table)
    directions, signs = _directions_and_signs(table, contexts)
    floors, marks = _floors(table, contexts), _marks(table)
    columns: dict[str, Sequence[Any]] = {
        "floor": floors,
        "mark": marks,
        "position": _where_frames_cross(positions, directions, list(zip(floors, marks, strict=True))),
        "direction": directions,
        "case": [
            _case(cell, context.load, end, sign)
            for cell, context, end, sign in zip(table.column("case"), contexts, ends, signs, strict=True)
        ],
    }
    return {name: columns[name] for name in IDENTITY if name in table.indexes or any(columns[name])}


def _floors(table: Table, contexts: Sequence[TitleContext]) -> list[Any]:
    """A blank floor is that of the line before, unless a title has named another since."""
    floors: list[Any] = []
    floor, titled = table.floor, ""
    for cell, context in zip(table.column("floor"), contexts, strict=True):
        if context.floor != titled and table.floor is None:
            floor = titled = context.floor
        if cell is not None:
            floor = cell
        floors.append(floor)
    return floors


def _marks(table: Table) -> Sequence[Any]:
    if "prefix" not in table.indexes:
        return table.column("mark")
    pairs = zip(table.column("prefix"), table.column("mark"), strict=True)
    return [mark and label(prefix) + label(mark) for prefix, mark in pairs]


def _positions_and_ends(table: Table) -> tuple[list[Any], list[str]]:
    """位置 holds the grid position in some lists, and the end of the column in others."""
    if table.fields.isdisjoint({"position", "end", "axis_x", "axis_y"}):
        return [None] * len(table.lines), [""] * len(table.lines)
    positions, ends = [], []
    cells = (table.column(name) for name in ("position", "end", "axis_x", "axis_y"))
    for position, end, x, y in zip(*cells, strict=True):
        parts = case_of(position)
        if parts.end or label(position) in _WHOLE_LENGTH:
            position, end = parts.load if parts.end else None, end or parts.end
        if x is not None or y is not None:
            lines = [label(line) for line in (x, y) if line is not None]
            if position is not None and len(lines) == 1 and lines[0] not in label(position):
                lines = sorted([*lines, label(position)])  # it holds the other axis
            position = "-".join(lines)
        positions.append(position or None)
        ends.append("" if label(end) in _WHOLE_LENGTH else label(end))
    return positions, ends


def _where_frames_cross(positions: list[Any], directions: Sequence[Any], names: Sequence[tuple[Any, Any]]) -> list[Any]:
    """A floor and mark whose X rows are all in the frame Y1, and whose Y rows are all in X2, stands at X2-Y1."""
    if not (any(positions) and any(directions)):
        return positions
    frames: dict[tuple[Any, Any], set[tuple[Any, str]]] = defaultdict(set)
    for name, direction, position in zip(names, directions, positions, strict=True):
        frames[name].add((direction, squeezed(label(position))))
    crossings = {}
    for (floor, mark), own in frames.items():
        along = dict(own)
        if mark is not None and len(own) == 2 and along.keys() == {"X", "Y"}:
            x, y = _FRAME.fullmatch(along["Y"]), _FRAME.fullmatch(along["X"])
            if x and y and (x[1][0], y[1][0]) == ("X", "Y"):
                crossings[floor, mark] = f"{x[1]}-{y[1]}"
    return [crossings.get(name, position) for name, position in zip(names, positions, strict=True)]


def _directions_and_signs(table: Table, contexts: Sequence[TitleContext]) -> tuple[list[Any], list[str]]:
    if "direction" not in table.indexes and not any(context.direction for context in contexts):
        return [None] * len(table.lines), [""] * len(table.lines)
    directions, signs = [], []
    for cell, context in zip(table.column("direction"), contexts, strict=True):
        axis, sign = way_of(cell)
        titled = None if table.has_both_ways else context.direction
        directions.append(axis or cell or titled or None)
        signs.append(sign)
    return directions, signs


def _case(cell: Any, titled: str, end: str, sign: str) -> Any:
    if not (titled or end or sign):
        return cell
    case = case_of(cell)
    of_end = CaseName(end=end) if which_end(end) else CaseName(end)
    return case.within(CaseName("" if case.load else titled, sign=sign)).within(of_end).name


def _remarks_on_inputs(table: Table) -> list[tuple[int, Remark]]:
    remarks = []
    for slot, index in table.indexes.items():
        head, cells = table.heads[index], table.cells_under(index)
        if UNCALCULATED in table.columns[index]:
            remarks += [(line, Remark(VALUE, _UNCALCULATED, slot)) for line, cell in cells if cell == UNCALCULATED]
        elif head.field == "assumed":
            remarks += [(line, doubt(ASSUMPTION.fill(text=cell))) for line, cell in cells if cell is not None]
        elif head.field == "axial" and not head.confirmed:
            for line, cell in cells:
                if type(cell) in (float, int) and (head.text == "n" or 0 < abs(cell) < 1):
                    text = _AXIAL_RATIO.fill(cell=table.address(line, index), value=f"{cell:g}", head=head.in_an_option)
                    remarks.append((line, doubt(text)))
    return remarks


def _remarks_on_terms(table: Table) -> list[tuple[int, Remark]]:
    """A head such as Pu or NS tells a term, and the case of a row may tell another."""
    by_term = {term_of(head.case.load): head for head in table.heads.values() if head.field and head.case.load}
    if len(by_term) != 1 or "case" not in table.indexes or UNCLEAR in by_term:
        return []
    ((term, head),) = by_term.items()
    remarks = []
    for line, cell in zip(table.lines, table.column("case"), strict=True):
        is_service = term == ULTIMATE and _SERVICE.search(label(cell))
        if is_service or (term_of(load_of(cell)) < UNCLEAR and term_of(load_of(cell)) != term):
            address = table.address(line, table.indexes["case"])
            remarks.append((line, doubt(_TWO_TERMS.fill(cell=address, case=label(cell), head=repr(head.text)))))
    return remarks
