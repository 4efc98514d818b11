"""What our own writers put in a cell, against what XlsxWriter writes for the same value."""

import math
import re
import zipfile

import numpy as np
import openpyxl
import pytest
import xlsxwriter

from tests.excel_rules.cells import decoded
from tests.excel_rules.workbook import faults
from xlfuncs.cell_xml import escaped, number_text, text_element
from xlfuncs.sheets.fast_xlsx import Book
from xlfuncs.text import UserError

TEXTS = ["柱 C1", " a", "a\u3000", "a\nb", "a\r\n", "\x00\x1f\t.", "_x0041_", "_x41_", "<&>\"'", "\ufffe\uffff", "😀"]
NUMBERS = [0.0, 600.0, -2.5, 1e-5, 1.5e300, 12, np.float64(0.25)]


def part(path, name):
    with zipfile.ZipFile(path) as package:
        return package.read(name).decode()


def test_texts_and_numbers_are_spelt_as_xlsxwriter_spells_them(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "peer.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, TEXTS)
        sheet.write_row(1, 0, NUMBERS)
    strings = re.findall("<si>(.*?)</si>", part(path, "xl/sharedStrings.xml").replace("\r\n", "\n"), re.DOTALL)
    assert [text_element("t", text) for text in TEXTS] == strings
    numbers = re.findall('2"><v>(.*?)</v>', part(path, "xl/worksheets/sheet1.xml"))
    assert [number_text(number) for number in NUMBERS] == numbers


@pytest.mark.parametrize("text", ["_x0041_x0042_", "_x0041\x01", "_x005F_", "\ud800"])
def test_a_text_that_looks_like_an_escape_comes_back(text):
    assert decoded(escaped(text).encode().decode()) == text


def test_a_number_keeps_every_digit_that_excel_has():
    assert number_text(0.1 + 0.2) == "0.30000000000000004"
    assert [number_text(number) for number in (-0.0, 2e-308, 3e-308)] == ["0", "0", "3E-308"]
    for number in (math.nan, math.inf):
        with pytest.raises(ValueError, match="cannot hold"):
            number_text(number)


def test_a_long_text_is_cut_between_characters():
    assert text_element("t", "a" * 32_767) == text_element("t", "a" * 32_768) == f"<t>{'a' * 32_767}</t>"
    assert text_element("t", "😀" * 20_000) == f"<t>{'😀' * 16_383}</t>"


def test_a_table_keeps_the_type_of_each_value(tmp_path):
    book, cells = Book(), [True, np.float64(0.1), -0.0, math.inf, "=1", None, 7]
    sheet = book.add_sheet("a")
    sheet.write_formula(0, 0, "=A2", None, " <\x01")
    book.fill(sheet, 1, [cells], [(book.style(),)] * len(cells), [18] * len(cells))
    book.save(path := tmp_path / "a.xlsx")
    assert faults(path) == []
    found = [(cell.data_type, cell.value) for cell in openpyxl.load_workbook(path).active["A"][1:]]
    assert found == [("b", True), ("n", 0.1), ("n", 0), ("s", "inf"), ("s", "=1"), ("n", None), ("n", 7)]
    assert '<v xml:space="preserve"> &lt;_x0001_</v>' in part(path, "xl/worksheets/sheet1.xml")


def test_a_table_longer_than_a_sheet_is_refused():
    book = Book()
    sheet = book.add_sheet("a")
    book.fill(sheet, 1, [range(1_048_575)], [], [])
    with pytest.raises(UserError, match="1048577 rows"):
        book.fill(sheet, 1, [range(1_048_576)], [], [])
