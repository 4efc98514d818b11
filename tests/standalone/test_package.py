"""Formulas that are filled down, as another program reads them back."""

import re
import zipfile

import openpyxl
import pytest

from tests.excel_rules.workbook import faults
from xlfuncs.sheets.standalone.package import Filled, StandaloneBook

ROWS = 250


def filled(path, formulas, rows=ROWS):
    """The XML of a sheet with the formulas from row 2 down. Each cell stores a third of its row's number."""
    book = StandaloneBook()
    sheet = book.add_sheet("working")
    book.add_sheet("A1's")
    sheet.write(0, 0, "head")
    book.fill_down(sheet, 1, [Filled(formula, [row / 3 for row in range(2, rows + 2)]) for formula in formulas])
    book.save(path)
    with zipfile.ZipFile(path) as package:
        return package.read("xl/worksheets/sheet1.xml").decode()


@pytest.mark.parametrize("rows", [1, 2, 99, 100, 101, ROWS])
def test_a_list_of_any_length_keeps_the_rules(tmp_path, rows):
    filled(tmp_path / "a.xlsx", ["'A1''s'!B2", "A2+1", "SUM({1,2})+B2", "'A1''s'!$B$2", "C2"], rows)
    assert faults(tmp_path / "a.xlsx") == []


def test_a_formula_that_names_a_sheet_is_written_in_each_row(tmp_path):
    filled(tmp_path / "a.xlsx", ["'A1''s'!B2&\"C2\"&LOG10($D2)+SUM(E$2:F2,$G$2,H:H)*1E5"])
    cells = openpyxl.load_workbook(tmp_path / "a.xlsx").active
    for row in (2, 3, 100, 200, ROWS + 1):
        assert cells[f"A{row}"].value == f"='A1''s'!B{row}&\"C2\"&LOG10($D{row})+SUM(E$2:F{row},$G$2,H:H)*1E5"


def test_no_hundred_formulas_in_a_column_are_alike(tmp_path):
    filled(tmp_path / "a.xlsx", ["'A1''s'!B2", "A2+1"])
    for column in openpyxl.load_workbook(tmp_path / "a.xlsx").active.iter_cols(min_row=2):
        in_brackets = [cell.row for cell in column if cell.value.startswith("=(")]
        assert in_brackets == list(range(101, 200))


def test_no_two_neighbours_that_read_whole_columns_are_alike(tmp_path):
    filled(tmp_path / "a.xlsx", ["MATCH(B2,$B$2:$B$5,0)", "INDEX('A1''s'!$D:$D,A2)"], rows=4)
    for column in openpyxl.load_workbook(tmp_path / "a.xlsx").active.iter_cols(min_row=2):
        assert [cell.value.startswith("=(") for cell in column] == [False, True, False, True]


def test_the_other_formulas_are_shared_and_numbered_in_order(tmp_path):
    xml = filled(tmp_path / "a.xlsx", ["'A1''s'!B2", 'A2&"!"'])
    assert re.findall(r'ref="([\w:]+)" si="(\d+)"', xml) == [("B2:B100", "0"), ("B101:B199", "1"), ("B200:B251", "2")]


def test_a_long_list_stores_whole_values(tmp_path):
    filled(tmp_path / "a.xlsx", ["ROW()/3"])
    cells = openpyxl.load_workbook(tmp_path / "a.xlsx", data_only=True).active["A"][1:]
    assert [cell.value for cell in cells] == [row / 3 for row in range(2, ROWS + 2)]


def test_a_formula_that_grows_too_long_further_down_is_refused(tmp_path):
    formula = "'A1''s'!B2".rjust(8192)
    filled(tmp_path / "a.xlsx", [formula], rows=8)
    with pytest.raises(ValueError, match="too long for Excel"):
        filled(tmp_path / "a.xlsx", [formula], rows=9)


@pytest.mark.parametrize("first", [2, 11])
def test_spare_rows_are_copies_of_the_last(tmp_path, first):
    book = StandaloneBook()
    sheet = book.add_sheet("list")
    sheet.write_formula("A12", '=IF(COUNTA($D12:$E12)>$A$12,"D12",12)', book.style(bold=True), "")
    sheet.write("A13", "end")
    book.fill_up(sheet, first, 11)
    book.save(tmp_path / "a.xlsx")
    *cells, end = openpyxl.load_workbook(tmp_path / "a.xlsx").active["A"][first:]
    expected = [(f'=IF(COUNTA($D{row}:$E{row})>$A$12,"D12",12)', True) for row in range(first + 1, 13)]
    assert ([(cell.value, cell.font.bold) for cell in cells], end.value) == (expected, "end")
