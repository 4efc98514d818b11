"""The type that docs/architecture.md adds, in a copy of the package and through every output."""

import csv
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

from tests.book.reading import Book, squeezed

ROOT = Path(__file__).parent.parent
LIST = """floor,mark,case,side,fc,axial
1F,P1,L,400,Fc21,1000
1F,P2,L,400,Fc21,1200
1F,P3,L,400,?,1000
1F,P4,L+Ex,400,Fc21,2200
1F,P5,Ds,400,Fc21,100
"""
COMMANDS = [
    "check list.csv -o result.csv",
    "check list.csv -o result.xlsx",
    "check list.csv --standalone -o standalone.xlsx",
    "report list.csv -o report.xlsx",
    "report list.csv -o book.pdf",
    "new pedestal -o live-list.xlsx",
    "new pedestal --sheet -o live-sheet.xlsx",
    "new pedestal --standalone -o plain-list.xlsx",
    "new pedestal --standalone --sheet -o plain-sheet.xlsx --lang ja",
]
RUN = "import sys; from xlfuncs.cli import main; [main(command.split()) for command in sys.argv[1:]]"
NA = 400 * 400 * 21 / 3 / 1000


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("new-type")
    shutil.copytree(ROOT / "xlfuncs", folder / "xlfuncs")
    page = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    modules = dict(re.findall(r"```python\n# (xlfuncs/\S+)\n(.*?)```", page, re.DOTALL))
    assert list(modules) == ["xlfuncs/checks/pedestal.py", "xlfuncs/drawings/pedestal.py"]
    for name, source in modules.items():
        (folder / name).write_text(source, "utf-8")
    (folder / "list.csv").write_text(LIST, "utf-8")
    environment = os.environ | {"XLFUNCS_LANG": "en", "XLFUNCS_DEBUG": "1", "PYTHONUTF8": "1"}
    command = [sys.executable, "-c", RUN, *COMMANDS]
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stderr) == (0, "")
    (folder / "terminal.txt").write_text(done.stdout, "utf-8")
    return folder


def values(path):
    book = openpyxl.load_workbook(path, data_only=True)
    return [cell for sheet in book for row in sheet.values for cell in row if cell is not None]


def test_the_terminal_and_the_csv(folder):
    assert "Pedestals: OK 2, NG 1, ERROR 2" in (folder / "terminal.txt").read_text("utf-8")
    with (folder / "result.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert [row["verdict"] for row in rows] == ["OK", "NG", "ERROR", "OK", "ERROR"]
    assert float(rows[1]["ratio"]) == pytest.approx(1200 / NA)
    assert float(rows[3]["ratio"]) == pytest.approx(2200 / (2 * NA))
    assert "Checked: allowable axial force (each where a row calls for it). Never checked: buck" in rows[0]["settings"]


@pytest.mark.parametrize("name", ["result", "standalone", "report"])
def test_the_workbooks_of_a_list(folder, name):
    found = values(folder / f"{name}.xlsx")
    assert all(value in found for value in ("OK", "NG", "ERROR", pytest.approx(NA)))


@pytest.mark.parametrize("name", ["live-list", "live-sheet", "plain-list", "plain-sheet"])
def test_the_forms_start_from_its_example(folder, name):
    found = values(folder / f"{name}.xlsx")
    assert all(value in found for value in ("OK", pytest.approx(500 * 500 * 24 / 3 / 1000)))


def test_its_drawing_is_in_the_report_and_in_the_book(folder):
    assert [len(sheet._charts) for sheet in openpyxl.load_workbook(folder / "report.xlsx")][:3] == [1, 1, 0]
    text = Book(folder / "book.pdf").text
    for words in ("Pedestals", "400×400", "Section, 1:10", "1120", "over the whole area"):
        assert squeezed(words) in text
