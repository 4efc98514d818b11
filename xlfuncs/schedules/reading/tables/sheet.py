"""All that one grid says by itself: its tables, titles, units and settings."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from xlfuncs.schedules.reading.files.grids import Grid, LooseLine, Spot
from xlfuncs.schedules.reading.files.own_sheets import is_earlier_result, is_for_printing, is_working_sheet
from xlfuncs.schedules.reading.findings import LEFT_OUT, READ, REMARK, STRUCK, Claim, Findings
from xlfuncs.schedules.reading.tables.areas import ignored_areas
from xlfuncs.schedules.reading.tables.material_lines import MaterialLine, is_about_materials, material_lines
from xlfuncs.schedules.reading.tables.other_members import without_other_members
from xlfuncs.schedules.reading.tables.search import find_tables
from xlfuncs.schedules.reading.tables.sheet_settings import SheetSettings, holds_settings, read_sheet_settings
from xlfuncs.schedules.reading.tables.stated_units import StatedUnits, units_stated_on
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.schedules.reading.tables.titles import TitleContext, Titles
from xlfuncs.schedules.reading.tables.unheaded_columns import with_unheaded_columns
from xlfuncs.schedules.reading.words.choices import Choices
from xlfuncs.schedules.reading.words.heads import IGNORED
from xlfuncs.text import Text

_TEXT = Text("titles and notes", "表題・注記")
_UNRELATED = Text("a sheet about something else", "部材と関係のないシート")
_OURS = Text("a sheet of an earlier result", "以前の計算結果のシート")
_FOR_PRINTING = Text("an earlier result, laid out for printing", "以前の結果の印刷用シート")
_WORKING = Text("a working sheet of a form", "計算用のシート")
_PASSED_OVER = Text("{area} was passed over, as asked", "{area} は指定により無視しました")
_UNITS = Text("units", "単位")
_MATERIALS = Text("materials", "使用材料")
_TITLE_LINES = 30


@dataclass(frozen=True)
class Sheet:
    """`tables` are those to be read. `loose` is what neither they nor a setting took."""

    grid: Grid
    titles: Titles
    stated: SheetSettings
    tables: Sequence[Table] = ()
    loose: Sequence[LooseLine] = ()
    units: Sequence[StatedUnits] = ()
    other_marks: frozenset[str] = frozenset()  # of the beams and walls
    left_out: Sequence[Table] = ()  # their tables
    materials: Sequence[MaterialLine] = ()
    as_read: Sequence[Table] = ()  # `tables`, once their cells have been read

    def leaves_out(self, spot: Spot) -> bool:
        """Whether a cell is in the record of a beam or a wall."""
        return any(any(table.cells_at([spot])) for table in self.left_out)

    def is_of_other_members(self, row: int) -> bool:
        return bool(self.titles.other_members(row))

    def contexts(self, table: Table) -> list[TitleContext]:
        rows = [table.first_row] * len(table.lines) if table.transposed else table.lines
        return self.titles.at(rows, table.last_column)


def _why_aside(grid: Grid, choices: Choices) -> Text | None:
    if grid.aside:
        return grid.aside
    if choices.ignores_sheet(grid):
        return IGNORED
    if is_working_sheet(grid.name):
        return _WORKING
    if is_for_printing(grid):
        return _FOR_PRINTING
    return _OURS if is_earlier_result(grid) else None


def sheet_of(grid: Grid, choices: Choices) -> tuple[Sheet, Findings]:
    """The grid's tables, titles and settings. Each cell is claimed as a remark, until a later stage reads it."""
    aside = _why_aside(grid, choices)
    everything = Claim(grid, range(len(grid.rows)), range(grid.width), REMARK, aside or _UNRELATED)
    if aside and aside != _OURS:
        return Sheet(grid, Titles(grid, []), SheetSettings([], {}, [])), Findings([everything])
    tables, loose = find_tables(grid, choices, search=grid.searched and not aside)
    loose, struck = _without_struck(grid, loose, tables)
    stated, of_settings = read_sheet_settings(
        grid, loose, bool(tables) or holds_settings(grid), choices, in_text=not aside
    )
    if aside:  # the summary of a result repeats the settings that it was made with
        return Sheet(grid, Titles(grid, []), stated), Findings.joined([Findings([everything]), of_settings])
    by_row = {line.row: line for line in stated.loose}
    tables = [with_unheaded_columns(table, by_row, choices) for table in tables]
    rest = _outside(stated.loose, tables)
    titles, materials = _titles_and_materials(grid, rest, bool(tables), choices)
    (kept, rest, other_marks, of_others), left_out = without_other_members(grid, titles, tables, rest)
    units, loose_rows = units_stated_on(grid, rest), {line.row for line in rest}
    materials = [found for found in materials if found.line.row in loose_rows]
    read_rows = {found.line.row for found in materials if found.is_understood}
    rest = [line for line in rest if line.row not in read_rows]
    sheet = Sheet(grid, titles, stated, kept, rest, units, other_marks, of_others, materials)
    findings = Findings([everything._replace(what=_TEXT if tables else _UNRELATED)])
    if tables:
        columns = range(grid.width)
        findings.claims += [Claim(grid, [x.row], columns, READ, _UNITS) for x in sheet.units if x.row >= 0 and x.units]
    read = [found.line for found in materials if found.is_understood]
    findings.claims += [Claim(grid, [line.row], list(line.cells), READ, _MATERIALS) for line in read]
    return sheet, Findings.joined([findings, struck, of_settings, left_out, _passed_over(grid, choices)])


def _titles_and_materials(
    grid: Grid, loose: list[LooseLine], has_tables: bool, choices: Choices
) -> tuple[Titles, list[MaterialLine]]:
    """The 1階 or 基礎 that labels a material is no title. Materials under 【大梁】 are not the columns'."""
    names = (grid.name, *(cell for line in loose[:_TITLE_LINES] for cell in line.cells.values()))
    is_for_lists = has_tables or any(isinstance(name, str) and is_about_materials(name) for name in names)
    materials = material_lines(grid, loose, choices) if is_for_lists and grid.searched else []
    labelled = {found.line.row for found in materials if found.is_understood and len(found.line.cells) > 1}
    titles = Titles(grid, [line for line in loose if line.row not in labelled])
    return titles, [found for found in materials if not titles.other_members(found.line.row)]


def _passed_over(grid: Grid, choices: Choices) -> Findings:
    """An ignored range is always named, since rows that are added later may slide into it."""
    areas = ignored_areas(grid, choices)
    claims = [Claim(grid, *area, REMARK, IGNORED) for area in areas]
    return Findings(claims, warnings=[_PASSED_OVER.fill(area=area.address(grid)) for area in areas])


def _without_struck(grid: Grid, loose: list[LooseLine], tables: list[Table]) -> tuple[list[LooseLine], Findings]:
    """A struck title, unit or setting does not count."""
    struck, findings = grid.look.struck, Findings()
    kept = []
    for line in loose:
        gone = [column for column in line.cells if (line.row, column) in struck]
        if gone:
            findings.claims.append(Claim(grid, [line.row], gone, REMARK, STRUCK))
            if tables:
                findings.warnings.append(LEFT_OUT.fill(cell=grid.address(line.row, gone[0])))
        if cells := {column: cell for column, cell in line.cells.items() if column not in gone}:
            kept.append(LooseLine(line.row, cells))
    return kept, findings


def _outside(loose: Sequence[LooseLine], tables: Sequence[Table]) -> list[LooseLine]:
    """The loose cells that did not become an unheaded column."""

    def is_taken(row: int, column: int) -> bool:
        spots = ((table, *table.spot(row, column)) for table in tables if table.first_row <= row <= table.last_row)
        return any(line in table.places and index in table.heads for table, line, index in spots)

    lines = (LooseLine(row, {at: cell for at, cell in cells.items() if not is_taken(row, at)}) for row, cells in loose)
    return [line for line in lines if line.cells]
