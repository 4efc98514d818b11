"""The invented lists and models of tests/data/lists, each a way in which a reader can give a false OK."""

from pathlib import Path

import pytest

from tests.schedules.lists import outcome
from xlfuncs.cli import main
from xlfuncs.text import UserError

LISTS = Path(__file__).parents[1] / "data" / "lists"

# A list, its verdicts, and words that its notes or messages must hold.
SAMPLES = {
    "01-end-moments.csv": (["NG", "NG"], ["1500", "1600"]),
    "02-other-force-heads.csv": (["NG"] * 3, ["'MS'", "'QE'", "'短期曲げモーメント'", "'Nmax'"]),
    "03-force-sheet-dropped.xlsx": (["NG"], ["1500", "1400"]),
    "04-heads-after-row-100.xlsx": (["OK", "NG"], []),
    "05-same-as-left.csv": (["OK", "OK", "OK", "NG"], ["904.1"]),
    "07-ditto-over-hidden-row.xlsx": (["OK", "CHECK", "NG"], ["904.1", "hidden or struck 柱!J3"]),
    "08-tension-T.csv": (["ERROR", "NG"], ["tension or tonnes"]),
    "09-unit-in-title.csv": (["NG"], ["1471"]),
    "11-unit-in-number-format.xlsx": (["NG", "NG"], ["1471"]),
    "12-n-is-axial-ratio.csv": (["CHECK", "NG"], ["axial ratio"]),
    "13-direction-label.csv": (["ERROR", "ERROR"], ["which direction"]),
    "14-margin-label.csv": (["NG"], ["1.273", "1.5"]),
    "15-hidden-sheet.xlsx": (["OK", "CHECK"], ["hidden sheet '旧応力'"]),
    "16-struck-row.xlsx": (["NG"], ["柱!2:2 is struck through"]),
    "17-struck-text.xlsx": (["OK", "OK"], ["N2 was read as 450", "M3 was read as 500"]),
    "18-unjoined-forces-ok.csv": (["CHECK"], ["floor Z1"]),
    "20-axes-cross-join.csv": (["OK", "NG"], []),
    "22-sheet-per-floor.xlsx": (["OK", "OK"], []),
    "23-duplicate-mark.csv": (["CHECK", "CHECK"], ["listed twice"]),
    "24-printed-list.csv": (["OK", "OK"], []),
    "25-grades-no-space.csv": (["OK", "OK"], []),
    "26-transposed-list.csv": (["OK"] * 4, []),
    "27-top-bottom-heads.xlsx": (["OK", "NG"], []),
    "28-side-by-side.csv": (["OK", "NG"], []),
    "29-position-top-bottom.csv": (["OK", "NG"], []),
    "30-shape-column.csv": (["OK"], []),
    "31-floor-range.csv": (["OK", "ERROR", "ERROR"], ["has no row for this member"]),
    "33-ss7-style.csv": (["NG"] * 4, ["MA ="]),  # G+P is long-term
}


def checked(name):
    path = LISTS / name
    forces = path.with_name(f"{path.stem}-forces.csv")
    return outcome(path, [forces] if forces.exists() else [])


@pytest.mark.parametrize("name", SAMPLES)
def test_verdicts(name):
    found, (verdicts, words) = checked(name), SAMPLES[name]
    assert found.verdicts == verdicts
    assert [word for word in words if word not in found.notes + found.messages] == []


@pytest.mark.parametrize(
    ("name", "names", "expected"),
    [
        ("01-end-moments.csv", ("case", "moment"), [("柱頭", 1500), ("柱脚", 1600)]),
        ("17-struck-text.xlsx", ("moment", "shear"), [(500, 450), (500, 400)]),
        ("20-axes-cross-join.csv", ("position", "moment"), [("X1-Y1", 500), ("X2-Y1", 1500)]),
        ("22-sheet-per-floor.xlsx", ("floor", "b", "moment"), [("2階", 700, 500), ("1階", 800, 1200)]),
        ("24-printed-list.csv", ("mark", "depth", "h"), [("3C7", 750, 2300), ("3C7", 650, 2300)]),
        ("25-grades-no-space.csv", ("direction", "fy"), [("X", "SD345"), ("Y", "SD390")]),
        ("26-transposed-list.csv", ("floor", "fy", "fwy"), [("3F 階", "SD345", "SD295")] * 4),
        ("29-position-top-bottom.csv", ("position", "case"), [("X1-Y1", "柱頭"), ("X1-Y1", "柱脚")]),
        ("31-floor-range.csv", ("floor", "axial"), [("3F", 2000), ("2F", None), ("4F", None)]),
        ("33-ss7-style.csv", ("axial", "moment"), [(2000, 500), (2050, 1500), (2000, 300), (2050, 300)]),
    ],
)
def test_what_was_read(name, names, expected):
    assert checked(name)(*names) == expected


@pytest.mark.parametrize("name", ["09-unit-in-title.csv", "11-unit-in-number-format.xlsx"])
def test_tonnes(name):
    assert checked(name)("ratio")[0] == pytest.approx(150 * 9.80665 / 1155.2, abs=0.001)


def test_excel_2003_xml_is_named():
    with pytest.raises(UserError, match="Excel 2003 XML"):
        checked("32-xml-2003.xls")


def imported(name, forces, folder):
    assert main(["import", str(LISTS / name), "-o", str(folder / "list.xlsx")]) == 0
    return outcome(folder / "list.xlsx", [LISTS / forces])


def test_a_column_turned_by_90_degrees(tmp_path):
    found = imported("40-rotated.stb", "40-forces.csv", tmp_path)
    assert found("direction", "depth") == [("X", 500), ("Y", 900)]
    assert (found.verdicts[0], found("mu")[0]) == ("NG", pytest.approx(708, abs=1))


def test_a_raised_girder_at_the_foot(tmp_path):
    found = imported("41-raised-bottom-girder.stb", "stb-forces.csv", tmp_path)
    assert found("h") == [1800, 2600]
    assert (found.verdicts[0], found("ratio")[0]) == ("NG", pytest.approx(1.079, abs=0.001))


def test_a_girder_at_mid_height(tmp_path):
    found = imported("43-girder-at-mid-height.stb", "stb-forces.csv", tmp_path)
    assert found("h") == [900, 2600]
    assert (found.verdicts[0], "mid-height" in found("assumed")[0]) == ("NG", True)


def test_core_bars(tmp_path):
    found = imported("44-core-bars.stb", "stb-forces.csv", tmp_path)
    assert (found.verdicts, "8 core bars" in found.notes) == (["CHECK", "CHECK"], True)


def test_the_end_survives_a_join(tmp_path):
    found = imported("45-ends.stb", "45-forces.csv", tmp_path)
    assert found("case", "bars_b") == [("E1 TOP", "3-D25")] * 2 + [("E1 BASE", "4-D25")] * 2


def test_an_import_of_nothing_is_an_error(tmp_path, capsys):
    assert main(["import", str(LISTS / "46-nothing-imported.stb"), "-o", str(tmp_path / "list.xlsx")]) == 2
    printed = capsys.readouterr()
    assert ("nothing could be imported" in printed.err, "not an encased" in printed.out) == (True, True)
    assert not list(tmp_path.iterdir())
