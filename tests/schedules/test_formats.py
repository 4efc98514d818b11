"""Far cells, odd but lawful files, the limits, and workbooks that are refused for what they are."""

import datetime
import zipfile
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter

from tests.recalc.books import edited, packed, parts, with_rows
from tests.schedules.lists import LOADED, cells, outcome, saved, written
from tests.schedules.plain_xlsx import write_plain_xlsx
from xlfuncs.cli import main
from xlfuncs.files import read_bytes
from xlfuncs.recalc import calculate
from xlfuncs.schedules.reading.files.formats import layout
from xlfuncs.schedules.reading.files.grids import UNCALCULATED
from xlfuncs.schedules.reading.files.opening import read_grids
from xlfuncs.text import UserError

FILES = Path(__file__).parents[1] / "data" / "files"
NAMESPACES = " ".join(f'xmlns:{name}="urn:{name}"' for name in ("office", "table", "text", "style", "calcext"))


def ods(path, rows, columns="", styles=""):
    """One sheet, S, from the XML of its rows."""
    table = f'<table:table table:name="S" table:style-name="ta1">{columns}{rows}</table:table>'
    body = f"<office:body><office:spreadsheet>{table}</office:spreadsheet></office:body>"
    content = f"<office:document-content {NAMESPACES}>{styles}{body}</office:document-content>"
    with zipfile.ZipFile(path, "w") as package:
        package.writestr("content.xml", content)
    return path


def ods_row(*own, repeats=1, attributes=""):
    return f'<table:table-row table:number-rows-repeated="{repeats}" {attributes}>{"".join(own)}</table:table-row>'


def ods_cell(value=None, repeats=1, attributes=""):
    if isinstance(value, float):
        attributes += f' office:value-type="float" office:value="{value}"'
    text = "" if value is None else f"<text:p>{value}</text:p>"
    return f'<table:table-cell table:number-columns-repeated="{repeats}" {attributes}>{text}</table:table-cell>'


def in_format(suffix, folder, by_spot):
    """A file whose sheet S has these cells, by row and column from 0."""
    path = folder / f"in{suffix}"
    if suffix == ".xlsx":
        rows = {row: {column: x for (own, column), x in by_spot.items() if own == row} for row, _ in by_spot}
        write_plain_xlsx(path, {"S": rows})
        return path
    lines, before = [], -1
    for row in sorted({row for row, _ in by_spot}):
        width = max(column for own, column in by_spot if own == row) + 1
        values, gap, before = [by_spot.get((row, column)) for column in range(width)], row - before - 1, row
        if suffix == ".csv":
            lines.append("\n" * gap + ",".join("" if value is None else str(value) for value in values) + "\n")
        else:
            lines.append((ods_row(ods_cell(), repeats=gap) if gap else "") + ods_row(*map(ods_cell, values)))
    return written(path, "".join(lines)) if suffix == ".csv" else ods(path, "".join(lines))


def spots(rows, top=0, left=0):
    return {(row, column): x for row, line in enumerate(rows, top) for column, x in enumerate(line, left)}


def filled(path):
    """Each filled cell of a file, by its address."""
    return {
        grid.address(row, column): cell
        for grid in read_grids(path)
        for row, line in enumerate(grid.rows)
        for column, cell in enumerate(line)
        if cell != ""
    }


@pytest.fixture(params=[".xlsx", ".ods", ".csv"])
def save(request, tmp_path):
    return lambda by_spot: in_format(request.param, tmp_path, by_spot)


@pytest.mark.parametrize(
    "name, far",
    [
        ("stray-xfd.ods", "XFD1048576"),
        ("stray-xfd6000.ods", "XFD6000"),
        ("stray-iv65536.xls", "IV65536"),
        ("stray-cells-30-sheets.xlsx", "XFD1200"),
        ("stray-space-last-row.xlsx", None),
        ("error-on-memo-sheet.ods", "A1"),
    ],
)
def test_a_stray_cell_costs_little_and_is_accounted_for(name, far):
    assert sum(len(grid.rows) * grid.width for grid in read_grids(FILES / name)) < 5000
    found = outcome(FILES / name)
    assert found.verdicts == ["OK"]
    entries = found.result.schedule.account.entries
    assert far is None or any(entry.address.endswith(f"!{far}") for entry in entries)


def test_a_far_number_on_the_sheet_of_the_list_counts_against_it(save):
    found = outcome(save(spots(cells(LOADED)) | {(1_048_575, 16_383): 1500.0}))
    assert found.verdicts == ["CHECK"]
    assert "XFD1048576: 1500" in found.notes


def test_a_far_list_has_its_true_addresses(save):
    heads, row = cells(LOADED)
    path = save(spots([heads, [*row[:-1], "#REF!"]], top=99_999, left=702) | {(100_000, 16_383): 7.0})
    found = outcome(path)
    assert found.verdicts == ["ERROR"]
    assert "AAN100001: shear holds the error #REF!" in found.notes
    assert "(XFD)" in found.rows[0]


def test_blank_runs_of_any_length_keep_every_address(save):
    lines = [0, 10, 21, 33, 46, 5000]  # 9 to 12 blanks between them, and many
    found = filled(save({(line, line): "x" for line in lines}))
    assert [address.removeprefix("S!") for address in found] == ["A1", "K11", "V22", "AH34", "AU47", "GJI5001"]


def test_a_sparse_xlsx_keeps_its_look_and_its_types(tmp_path):
    def dress(book):
        sheet = book["S"]
        sheet["CV500"], sheet["CW500"], sheet["CV900"] = 5, datetime.datetime(2026, 4, 1, 9), "#N/A"
        sheet["CV500"].number_format, sheet["CV500"].font = '0"tf"', openpyxl.styles.Font(strike=True)
        sheet["XFD1048576"].font = openpyxl.styles.Font(bold=True)
        sheet.merge_cells("CV500:CV501")
        sheet.row_dimensions[900].hidden = True
        sheet.column_dimensions.group("CW", "XFD", hidden=True)

    path = saved(tmp_path / "in.xlsx", {"S": []}, dress)
    moment = datetime.datetime(2026, 4, 1, 9)
    assert filled(path) == {"S!CV500": 5, "S!CW500": moment, "S!CV501": 5, "S!CV900": "#N/A"}
    (grid,) = read_grids(path)
    assert {grid.address(*spot) for spot in grid.look.struck} == {"S!CV500", "S!CV501"}
    assert {grid.address(*spot): x.after for spot, x in grid.look.affixes.items()} == {"S!CV500": "tf", "S!CV501": "tf"}
    assert [grid.row_name(row) for row in grid.look.hidden_rows] == ["900"]
    assert [grid.column_name(column) for column in grid.look.hidden_columns] == ["CW"]


def test_a_merge_of_the_whole_sheet_is_cut_to_the_cells_in_use(tmp_path):
    data = in_format(".xlsx", tmp_path, {(0, 0): "title", (1_048_575, 16_383): "x"}).read_bytes()
    merge = '</sheetData><mergeCells><mergeCell ref="A1:XFD1048575"/></mergeCells>'
    (tmp_path / "in.xlsx").write_bytes(edited(data, "</sheetData>", merge))
    found = filled(tmp_path / "in.xlsx")
    assert (found["S!XFD1048575"], found["S!XFD1048576"], len(found) < 200) == ("title", "x", True)


def test_a_dimension_of_whole_rows_is_read():
    assert len(outcome(FILES / "odd-dimension.xlsx").rows) >= 2


@pytest.mark.parametrize("size", ["1:3", "A:C", "A1:XFD1048576", "C3:A1", ""])
def test_the_stated_size_of_a_sheet_does_not_matter(tmp_path, size):
    data = edited(with_rows('<row r="2"><c r="B2"><v>1</v></c></row>'), 'ref="A1"', f'ref="{size}"')
    (tmp_path / "in.xlsx").write_bytes(data)
    assert filled(tmp_path / "in.xlsx") == {"S!B2": 1}


@pytest.mark.parametrize("row", [2, 1_048_576])
@pytest.mark.parametrize(
    "own",
    [
        '<c/><c><v>1</v></c><c t="e"><v>#REF!</v></c>',
        "<c r='B{row}'><v>1</v></c><c t='e' r='C{row}'><v>#REF!</v></c>",
        '<c s="0" r="b{row}"><v>1</v></c><c t="e"><v>#REF!</v></c>',
    ],
)
def test_cells_need_not_be_addressed_as_excel_does_it(tmp_path, row, own):
    (tmp_path / "in.xlsx").write_bytes(with_rows(f'<row r="{row}">{own.format(row=row)}</row>'))
    assert filled(tmp_path / "in.xlsx") == {f"S!B{row}": 1, f"S!C{row}": "#REF!"}


@pytest.mark.parametrize(
    "attributes, shown, value",
    [
        ('office:value-type="string" office:string-value="" calcext:value-type="error"', "#DIV/0!", "#DIV/0!"),
        ('calcext:value-type="error" office:value-type="float" office:value="0"', "Err:502", "#VALUE!"),
        ('table:formula="of:=NA()" office:value-type="float" office:value="0"', "#N/A", "#N/A"),
        ('table:formula="of:=1+1"', None, UNCALCULATED),
        ('office:value-type="percentage" office:value="0.006"', "0.6%", 0.006),
        ('office:value-type="boolean" office:boolean-value="false"', "FALSE", False),
        ('office:value-type="date" office:date-value="2026-04-01"', "4/1", datetime.datetime(2026, 4, 1)),
        ('office:value-type="time" office:time-value="PT01H30M00S"', "1:30", datetime.timedelta(minutes=90)),
        ("", 'a<text:s text:c="2"/><text:span>b<text:tab/></text:span>c</text:p><text:p>d', "a  b\tc\nd"),
        ("", "<text:ruby><text:ruby-base>柱</text:ruby-base><text:ruby-text>はしら</text:ruby-text></text:ruby>", "柱"),
    ],
)
def test_the_values_of_an_ods(tmp_path, attributes, shown, value):
    assert filled(ods(tmp_path / "in.ods", ods_row(ods_cell(shown, attributes=attributes)))) == {"S!A1": value}


def test_repeats_groups_and_hiding_in_an_ods(tmp_path):
    hidden = 'table:visibility="collapse"'
    rows = f"<table:table-header-rows>{ods_row(ods_cell(1.0, 2), repeats=2)}</table:table-header-rows>"
    rows += f"<table:table-row-group>{ods_row(ods_cell(None, 16_384), repeats=1_000_000)}</table:table-row-group>"
    rows += ods_row(ods_cell(None, 99), ods_cell("x"), attributes=hidden)
    columns = '<table:table-column table:number-columns-repeated="99"/>'
    columns += f'<table:table-column table:number-columns-repeated="16285" {hidden} table:default-cell-style-name="c"/>'
    styles = '<style:style style:name="ta1"><style:table-properties table:display="false"/></style:style>'
    styles += '<style:style style:name="c"><style:text-properties style:text-line-through-style="solid"/></style:style>'
    path = ods(tmp_path / "in.ods", rows, columns, styles)
    assert filled(path) == {"S!A1": 1, "S!B1": 1, "S!A2": 1, "S!B2": 1, "S!CV1000003": "x"}
    (grid,) = read_grids(path)
    (row,), (column,) = grid.look.hidden_rows, grid.look.hidden_columns
    assert (grid.address(row, column), grid.look.struck, grid.look.hidden) == ("S!CV1000003", {(row, column)}, True)


def test_an_ods_that_repeats_a_value_over_the_whole_sheet_is_refused(tmp_path):
    with pytest.raises(UserError, match="S!XFD1048576 is past the limit"):
        read_grids(ods(tmp_path / "in.ods", ods_row(ods_cell(1.0, 16_384), repeats=1_048_576)))


def test_the_limit_of_filled_rows(save, monkeypatch):
    monkeypatch.setattr(layout, "MAX_ROWS", 3)
    assert len(filled(save({(row, 1): "x" for row in (0, 1, 900)}))) == 3
    with pytest.raises(UserError, match="B951 is past the limit"):
        read_grids(save({(row, 1): "x" for row in (0, 1, 900, 950)}))


def test_the_limit_of_cells(save, monkeypatch):
    monkeypatch.setattr(layout, "MAX_CELLS", 12 * 12)  # two filled lines each way, and ten blank ones between
    assert len(filled(save({(0, 0): "x", (999, 701): "x"}))) == 2
    with pytest.raises(UserError, match=r"out to (S!)?ZZ1001, pass the limit"):
        read_grids(save({(0, 0): "x", (999, 701): "x", (1000, 701): "x"}))


def test_the_sheets_of_a_book_share_the_limit_of_cells(tmp_path, monkeypatch):
    path = saved(tmp_path / "in.xlsx", {"one": "a,b", "two": "c,d"})
    monkeypatch.setattr(layout, "MAX_CELLS", 4)
    assert len(filled(path)) == 4
    monkeypatch.setattr(layout, "MAX_CELLS", 3)
    with pytest.raises(UserError, match="two!B1"):
        read_grids(path)


def test_the_limit_of_merged_cells(tmp_path, monkeypatch):
    path = saved(tmp_path / "in.xlsx", {"S": "a,b,c\nd\ne"}, lambda book: book["S"].merge_cells("B2:C3"))
    monkeypatch.setattr(layout, "MAX_MERGED_CELLS", 4)
    assert len(read_grids(path)[0].copies) == 3
    monkeypatch.setattr(layout, "MAX_MERGED_CELLS", 3)
    with pytest.raises(UserError, match="merged area at S!B2"):
        read_grids(path)


def test_the_cells_of_an_array_that_was_never_calculated_are_not_read_as_zero(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "in.xlsx") as book:
        sheet = book.add_worksheet()
        for spot, value in spots(cells(LOADED)).items():
            sheet.write(*spot, value)
        sheet.write_array_formula("M2:N2", "{={1,3}*500}")
        book.add_worksheet().write("XFD1048576", "x")
    assert filled(tmp_path / "in.xlsx")["Sheet1!N2"] == UNCALCULATED
    assert outcome(tmp_path / "in.xlsx", calculate=calculate)("shear", "verdict") == [(1500, "NG")]


def refusal(command, path, capsys):
    assert main([command, str(path), "--lang", "en"]) == 2
    return capsys.readouterr().err


@pytest.mark.parametrize("command", ["check", "report", "recalc"])
@pytest.mark.parametrize("suffix", [".xlsx", ".xls", ".ods"])
def test_a_password_is_named(tmp_path, capsys, command, suffix):
    path = tmp_path / ("in.xlsx" if command == "recalc" else f"in{suffix}")
    path.write_bytes((FILES / f"password{suffix}").read_bytes())
    assert "is protected by a password; open it" in refusal(command, path, capsys)


def test_an_ods_that_is_encrypted_part_by_part_is_named(tmp_path):
    manifest = b"<manifest:file-entry><manifest:encryption-data/></manifest:file-entry>"
    (tmp_path / "in.ods").write_bytes(packed({"content.xml": b"\x9c\x01", "META-INF/manifest.xml": manifest}))
    with pytest.raises(UserError, match="password"):
        read_bytes(tmp_path / "in.ods")


@pytest.mark.parametrize(
    "command, name", [("check", "in.xlsb"), ("check", "in.xlsx"), ("report", "in.xlsx"), ("recalc", "in.xlsx")]
)
def test_an_xlsb_is_named(tmp_path, capsys, command, name):
    own = parts(with_rows(""))
    own["xl/workbook.bin"] = own.pop("xl/workbook.xml")
    (tmp_path / name).write_bytes(packed(own))
    assert "binary workbook (.xlsb), which is not read; open it" in refusal(command, tmp_path / name, capsys)


def test_recalc_names_an_xls_that_is_called_xlsx(tmp_path, capsys):
    (tmp_path / "in.xlsx").write_bytes((FILES / "stray-iv65536.xls").read_bytes())
    assert "such as .xls" in refusal("recalc", tmp_path / "in.xlsx", capsys)
