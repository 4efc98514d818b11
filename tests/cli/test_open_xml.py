"""Every kind of workbook that a command writes, against the Open XML schemas and Excel's own rules."""

import csv
import re
import shutil
from pathlib import Path

import pytest

from tests.excel_rules.workbook import all_faults
from tests.hosts.books import write_book
from xlfuncs.cli import main
from xlfuncs.sheets.examples import example_rows

ROOT = Path(__file__).parents[2]
INPUTS = {
    "building.xlsx": "workbooks/example-building.xlsx",
    "paper.xlsx": "workbooks/paper-sagawa.xlsx",
    "list.xlsx": "templates/embedded_base-list-ja.xlsx",
    "model.stb": "tests/data/lists/45-ends.stb",
}
UNCALCULATED = {
    "A1": '=" 柱"&CHAR(1)',
    "A2": "=1/0",
    "A3": "=1>0",
    "A4": "=-1*0",
    "A5": "=1E-300/1E+10",
    "A6": '=""',
    "B1:B2": "=EMBED_FB({1;300},280,27)",
}
# Every template that `new` writes as an .xlsx is among the committed files, in both languages.
COMMANDS = [
    "check building.xlsx -o out/a.xlsx --lang en",
    "check building.xlsx -o out/a.xlsx --lang ja",
    "check list.xlsx -o out/a.xlsx --lang ja",
    "check list.xlsx --standalone -o out/a.xlsx --lang ja",
    "report building.xlsx -o out/a.xlsx --lang ja",
    "import model.stb -o out/a.xlsx --lang en",
    "import model.stb -o out/a.xlsx --lang ja",
    "new embedded_beam -o out/a.xlsx --lang ja",
    "new embedded_beam --sheet -o out/a.xlsx --lang ja",
    "new embedded_beam --standalone -o out/a.xlsx --lang ja",
    "new embedded_beam --standalone --sheet -o out/a.xlsx --lang ja",
    "new embedded_beam -o out/a.xlsm --lang en",
    "new rc_column --sheet -o out/a.xlsm --lang ja",
    "lambdas -o out/a.xlsx --lang ja",
    "recalc paper.xlsx list.xlsx uncalculated.xlsx -o out --lang ja",
    "self-check -o out/a.xlsx --lang ja",
    "self-check -o out/a.xlsm --lang en",
    "wrap building.xlsx -o out/a.xlsm --lang ja",
    "install excel --to out --lang en",
    "install excel --to out --lang ja",
]
WRITE_NO_WORKBOOK = {"eval", "functions", "uninstall", "doctor"}


@pytest.mark.parametrize("command", COMMANDS)
def test_what_a_command_writes(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, source in INPUTS.items():
        shutil.copy(ROOT / source, name)
    write_book("uncalculated.xlsx", UNCALCULATED)
    assert main(command.split()) in (0, 1)  # recalc gives 1 for a cell in error
    written = list(Path("out").iterdir())
    assert written
    assert [fault for path in written for fault in all_faults(path)] == []


@pytest.mark.parametrize("command", ["check", "check --standalone", "report"])
def test_awkward_text_in_a_schedule(command, tmp_path):
    """It comes back as a mark, and inside the notes on a cell that cannot be read."""
    texts = ["a\x01b", "_x0041_", "<&>", "\ufffe", "#N/A", "😀" * 17_000]
    example = example_rows("embedded_beam", "en")[0]
    rows = [example | {"mark": text} for text in texts] + [example | {"fc": text} for text in texts]
    with (tmp_path / "in.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, example)
        writer.writeheader()
        writer.writerows(rows)
    assert main([*command.split(), str(tmp_path / "in.csv"), "-o", str(tmp_path / "out.xlsx")]) in (0, 1)
    assert all_faults(tmp_path / "out.xlsx") == []


def test_no_command_is_left_out(capsys):
    with pytest.raises(SystemExit):
        main(["--help"])
    offered = set(re.findall(r"(?m)^    ([\w-]+)", capsys.readouterr().out))
    assert offered == {command.split()[0] for command in COMMANDS} | WRITE_NO_WORKBOOK
