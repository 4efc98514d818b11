"""Characters that the fonts lack, names of files that are not UTF-8, and the cover of a book that lacks a table."""

import os
import shutil
import sys
from pathlib import Path

import openpyxl
import pytest

from tests.book.reading import Book, report, write_csv
from tests.book.test_book import WALL
from tests.schedules.lists import LIST, LOADED, saved
from xlfuncs.cli import main
from xlfuncs.file_names import readable

LISTS = Path(__file__).parents[1] / "data" / "lists"
SHIFT_JIS = "柱表".encode("cp932").decode("utf-8", "surrogateescape")
NAMES = [
    ("柱表-张", "柱表-张"),
    pytest.param(SHIFT_JIS, "柱表", marks=pytest.mark.skipif(sys.platform != "linux", reason="names are not bytes")),
]


def test_an_author_is_printed_with_a_code_and_the_warning_names_the_cell(tmp_path, capsys):
    book = report(LISTS / "gaiji-author.xlsx", tmp_path)
    assert "[U+E000]田" in book.pages[0]
    assert "メモ!B1: the book's fonts have no character U+E000" in capsys.readouterr().out
    assert "メモ!B1:thebook" in book.text


def test_options_sheets_cases_and_notes(tmp_path, capsys):
    text = LOADED.replace(",Q\n", ",Q,ケース,謎\n") + ",地震😀,12-D25\U000f0001"
    path = saved(tmp_path / "in.xlsx", {"张": text})
    book = report(path, tmp_path, "--project", "陈ビル", "--checked-by", "髙﨑\x07葛\U000e0100", "--lang", "en")
    for words in ("[U+9648]ビル", "髙﨑[U+0007]葛", "地震[U+1F600]", "[U+5F20]!P2", "12-D25[U+F0001]"):
        assert words in book.text
    out = capsys.readouterr().out
    for place, code in [
        ("the project's name", "9648"),
        ("the checker's name", "0007"),
        ("the name of the sheet 张", "5F20"),
        ("张!O2", "1F600"),
        ("张!P2", "F0001"),
    ]:
        assert f"{place}: the book's fonts have no character U+{code}" in out
    assert out.count("fonts have no") == 5


def test_a_mark_stops_the_book_and_names_its_cell(tmp_path, capsys):
    schedule = write_csv(tmp_path / "list.csv", [WALL, WALL | {"mark": "W张"}])
    assert main(["report", str(schedule), "-o", str(tmp_path / "book.pdf")]) == 2
    assert "B3: the book's fonts have no character U+5F20" in capsys.readouterr().err
    assert list(report(schedule, tmp_path, "--mark", "W1").members()) == ["1F W1"]


def test_a_letter_and_an_accent_that_no_one_font_has_are_refused(tmp_path, capsys):
    schedule = write_csv(tmp_path / "list.csv", [WALL])
    assert main(["report", str(schedule), "-o", str(tmp_path / "book.pdf"), "--project", "柱\u20d7"]) == 2
    assert "write it another way" in capsys.readouterr().err


@pytest.mark.parametrize(("name", "shown"), NAMES)
@pytest.mark.parametrize("run", ["check .xlsx", "check .csv", "report .xlsx", "report .pdf"])
def test_names_of_files(name, shown, run, tmp_path, capfd):
    command, suffix = run.split()
    folder = tmp_path / name
    folder.mkdir()
    path = shutil.move(saved(tmp_path / "in.xlsx", {"A": LIST}), folder / f"{name}.xlsx")
    forces = folder / f"{name}.csv"
    forces.write_text("符号,N,M,謎\nC1,2000,500,1", encoding="utf-8")  # its note names this file
    out = folder / f"{name}-out{suffix}"
    assert main([command, str(path), "--forces", str(forces), "-o", str(out)]) == 0
    printed = capfd.readouterr().out
    assert f"{shown}{os.sep}{shown}-out{suffix}" in printed
    if suffix == ".pdf":
        assert f"{shown}.xlsx".replace("张", "[U+5F20]") in Book(out).pages[0]
        assert ("ファイル名 柱表-张.xlsx" if "张" in name else "UTF-8") in printed
    elif suffix == ".csv":
        assert f"[{shown}.csv]D2" in out.read_text("utf-8-sig")
    else:
        values = [cell for sheet in openpyxl.load_workbook(out) for row in sheet.values for cell in row]
        assert any(f"[{shown}.csv]D" in str(cell) for cell in values)


@pytest.mark.parametrize(("name", "shown"), NAMES)
def test_a_refusal_that_names_such_a_file(name, shown, tmp_path, capfd):
    assert main(["check", str(tmp_path / f"{name}.xlsx"), "--lang", "ja"]) == 2
    assert "見つかりません" in capfd.readouterr().err


def test_a_name_in_no_known_encoding():
    assert readable("a\udc81.csv") == "a\\x81.csv"


@pytest.mark.parametrize(("lang", "words"), [("en", "isnotchecked:B!A1:G4"), ("ja", "検定していない:B!A1:G4")])
def test_the_cover_names_a_table_that_was_not_read(lang, words, tmp_path):
    assert words in report(LISTS / "unread-table.xlsx", tmp_path, "--lang", lang, status=1).pages[0]
