"""Standalone forms in LibreOffice with nothing of ours installed, against `check`, after their inputs are changed."""

import csv
import random
from pathlib import Path

import openpyxl
import pytest

from tests.sheets.list_forms import Form, new_form
from tests.standalone.compare import agrees
from xlfuncs.checks import MEMBERS
from xlfuncs.cli import main
from xlfuncs.schedules.check import check_files
from xlfuncs.sheets.examples import example_rows

ROOT = Path(__file__).parents[2]
FORMS = ROOT / "templates" / "standalone"
SPOILERS = ["", "?", "D2?", "SD*", "abc", -5.0, 0.0, 1e9]
OTHERS = {
    "fc": ["Fc21", "Fc36", 30.0, 48.0],
    "bar": ["D19", "D25", "D32"],
    "hoop": ["D10", "D13", "D16"],
    "fy": ["SD345", "SD390", "SD490"],
    "fwy": ["SD295", "KH785", "SBPD1275/1420"],
    "aw": ["2-D10", "2-D13", "4-D13"],
    "model": [1, 2, 3],
    "bars": [8.0, 11.0, 20.0, "16-D25"],
    "bars_b": [3.0, 4.0, 6.0],
    "bars_d": [2.0, 4.0, 7.0],
    "legs_along": [2.0, 3.0],
    "legs_across": [2.0, 3.0],
    "target_drift": [None, "1/100", "1/50", 0.015],
    "term": [None, None, None, "long", "short", "ultimate"],
    "shape": ["round", "square"],
}
FORCES = ("axial", "moment", "shear")


def random_row(rng, kind):
    row = dict(rng.choice(example_rows(kind, "en")))
    for name in MEMBERS[kind].inputs:
        if name in OTHERS and rng.random() < 0.3:
            row[name] = rng.choice(OTHERS[name])
        elif name in FORCES and isinstance(row.get(name), float):
            row[name] = round(row[name] * rng.choice([0.2, 0.5, 1, 1, 1.5, -0.2]) * rng.uniform(0.7, 1.3), 1)
        elif name not in OTHERS and isinstance(row.get(name), float) and rng.random() < 0.2:
            row[name] = round(row[name] * rng.uniform(0.8, 1.25), 1)
    if kind == "rc_column" and rng.random() < 0.2:
        row |= {"bars_b": f"5/2-{row['bar']}", "bars_d": f"6/2-{row['bar']}", "dt2": rng.choice([None, 140.0])}
    if rng.random() < 0.15:
        row[rng.choice([name for name in row if name in MEMBERS[kind].inputs])] = rng.choice(SPOILERS) or None
    return row


def checked(rows, heads, settings, path):
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, heads, extrasaction="ignore")
        writer.writeheader()
        writer.writerows(rows)
    (table,) = check_files(path, settings=settings, lang="en").tables.values()
    return table


def test_a_building_keeps_its_verdicts_and_stored_values(bare_office, tmp_path, capsys):
    source, written, saved = ROOT / "workbooks/example-building-ja.xlsx", tmp_path / "out.xlsx", tmp_path / "saved.xlsx"
    assert main(["check", str(source), "--standalone", "-o", str(written), "--lang", "en"]) == 0
    assert "  ! " not in capsys.readouterr().out
    bare_office.recalculate(written, saved)
    original, again = check_files(source, lang="en"), check_files(saved)
    for number, (kind, table) in enumerate(original.tables.items()):
        assert again.tables[kind]["verdict"].cells == table["verdict"].cells
        stored, calculated = Form(written, 2 * number), Form(saved, 2 * number)
        for before, after in zip(stored.members + stored.forces, calculated.members + calculated.forces, strict=True):
            assert [head for head in before if not agrees(before[head], after[head])] == []


def test_a_long_list_is_right_after_a_full_recalculation(bare_office, tmp_path):
    """LibreOffice calculates a long run of equal formulas on several threads."""
    rng = random.Random(0)
    rows = [random_row(rng, "embedded_base") | {"mark": f"M{number}"} for number in range(120)]
    expected = checked(rows, ["mark", *MEMBERS["embedded_base"].inputs], {}, tmp_path / "in.csv")
    main(["check", str(tmp_path / "in.csv"), "--standalone", "-o", str(tmp_path / "out.xlsx")])
    bare_office.recalculate(tmp_path / "out.xlsx", tmp_path / "saved.xlsx")
    form = Form(tmp_path / "saved.xlsx")
    forces = form.forces[: len(rows)]
    assert [row["verdict"] for row in form.members] == [row["verdict"] for row in form.forces]
    for name, head in (("verdict", "verdict"), ("mu", "mu X"), ("mp", "mp X")):
        assert all(agrees(row[head], cell or None) for row, cell in zip(forces, expected[name].cells, strict=True))


@pytest.mark.parametrize("folder", [FORMS, FORMS.parent], ids=["standalone", "live"])
def test_a_calc_sheet_is_a_schedule_with_its_basis(folder):
    result = check_files(folder / "rc_column-sheet-ja.xlsx", lang="en")
    assert (result.settings.basis, result.tables["rc_column"]["mark"].cells) == ("design", ["2F C1"])


@pytest.mark.parametrize("standalone", [False, True], ids=["live", "standalone"])
@pytest.mark.parametrize("kind", ["embedded_beam", "rc_column"])
def test_a_filled_list_goes_through_report_and_recalc(tmp_path, kind, standalone):
    source = new_form(tmp_path / "form.xlsx", kind, 5, standalone, "ja")
    assert main(["report", str(source), "-o", str(tmp_path / "report.xlsx")]) == 0
    assert main(["recalc", str(source), "-o", str(tmp_path / "again.xlsx")]) == 0
    stored, again = Form(source), Form(tmp_path / "again.xlsx")
    for before, after in zip(stored.members + stored.forces, again.members + again.forces, strict=True):
        assert [head for head in before if not agrees(before[head], after[head])] == []


def test_a_sheet_of_the_user_that_starts_with_a_hash_is_read(tmp_path):
    book = openpyxl.load_workbook(ROOT / "workbooks" / "example-building.xlsx")
    book["Wall columns"].title = "#1棟"
    book.save(tmp_path / "in.xlsx")
    assert len(check_files(tmp_path / "in.xlsx").tables["wall_column"]["verdict"].cells) == 4


def test_new_writes_a_standalone_form(tmp_path):
    assert main(["new", "embedded_beam", "--standalone", "--rows", "3", "-o", str(tmp_path / "list.xlsx")]) == 0
    assert len(check_files(tmp_path / "list.xlsx").tables["embedded_beam"]["verdict"].cells) == 3
