"""`xlfuncs check`, from a file to its verdicts."""

import datetime
import runpy
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from tests.excel_rules.workbook import differing_parts
from tests.schedules.lists import saved
from xlfuncs.cli import main
from xlfuncs.notation.bars import parse_hoops

ROOT = Path(__file__).parents[2]
EXAMPLE = ROOT / "workbooks" / "example-building.xlsx"
MASUO = ROOT / "tests" / "data" / "masuo_columns.csv"
HEADS = "mark,b,depth,h,axial,fc,bar,bars_b,bars_d,dt,fy,hoop,legs_along,legs_across,spacing,fwy"
KC785 = dict(
    zip(
        HEADS.split(","),
        ["C1", "300", "400", "1200", "2142", "35.7", "D19", "4", "5", "38", "384", "D10", "4", "2", "80", "839"],
        strict=True,
    )
)


def test_masuos_table_3(check):
    code, rows = check(MASUO)
    assert code == 0
    assert [float(rows[i]["qsu"]) for i in (0, 3, 6, 9)] == pytest.approx([575, 623, 544, 778], rel=0.005)
    assert [float(rows[i]["qfu"]) for i in (0, 6, 9)] == pytest.approx([580, 504, 857], rel=0.02)
    assert [rows[i]["verdict"] for i in (3, 9)] == ["OK", "NG"]
    assert rows[0]["test_shear"] == "637"
    assert check(MASUO, "--strict")[0] == 1


def test_the_aci_369_columns(check, outside_data):
    code, rows = check(outside_data / "aci369_columns.csv")
    assert (code, len(rows)) == (0, 266)
    ratio = np.array([float(r["test_shear"]) / min(float(r["qfu"]), float(r["qsu"])) for r in rows])
    assert (ratio.mean(), ratio.std(ddof=1) / ratio.mean()) == pytest.approx((1.147, 0.143), abs=0.0006)
    flexural = [r for r in rows if r["ru"] and float(r["margin"]) >= 1]
    n = np.array([1000 * float(r["axial"]) / float(r["fc"]) / float(r["b"]) / float(r["depth"]) for r in flexural])
    drift = np.array([float(r["test_drift"]) / float(r["ru"]) for r in flexural])
    for picked, count, median, safe in (((n >= 0.2) & (n <= 0.61), 93, 1.33, 0.72), (n < 0.2, 72, 0.80, 0.40)):
        assert picked.sum() == count
        assert (np.median(drift[picked]), np.mean(drift[picked] >= 1)) == pytest.approx((median, safe), abs=0.005)


@pytest.mark.parametrize(
    ("change", "verdict", "says"),
    [
        ({"target_drift": "1/100"}, "OK", ""),
        ({"target_drift": "1/20"}, "NG", "Ru ="),
        ({"shear": -700}, "NG", "shear = 700"),
        ({"moment": -400}, "NG", "Mu ="),
        ({"h": 2400}, "OK", "h/D = 6"),
        ({"h": 2400, "target_drift": 0.01}, "CHECK", "h/D = 6"),
        ({"axial": 0}, "OK", "only under axial compression"),
        ({"axial": 0, "target_drift": 0.01}, "ERROR", "E2"),
        ({"target_drfit": 0.05}, "CHECK", "target_drift"),
        ({"fc": 240}, "ERROR", "F2"),
        ({"h": 2.8}, "ERROR", "D2"),
        ({"fy": "SD354"}, "ERROR", "K2"),
        ({"dt": ""}, "ERROR", "J2: dt is blank"),
        ({"shear": "5OO"}, "ERROR", "Q2"),
        ({"hoop": "2-D10@80"}, "ERROR", "disagrees"),
        ({"axial": "2,142"}, "ERROR", "more cells"),
    ],
)
def test_verdicts(check, change, verdict, says):
    code, (row,) = check([KC785 | change])
    assert (row["verdict"], code) == (verdict, int(verdict == "ERROR"))
    assert says in row["notes"]


def test_a_bad_row_leaves_the_others_and_text_stays_text(check, tmp_path):
    code, rows = check([KC785 | {"b": "?"}, KC785 | {"mark": "=1+1"}])
    assert (code, [row["verdict"] for row in rows], rows[1]["mark"]) == (1, ["ERROR", "OK"], "'=1+1")
    main(["check", str(tmp_path / "in.csv")])
    book = openpyxl.load_workbook(tmp_path / "in-result.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.value == "=1+1"]
    assert [cell.data_type for cell in cells] == ["s", "s", "s"]


def test_settings_change_the_result_and_are_printed(check):
    _, (row,) = check([KC785 | {"spacing": 60, "fwy": 552}], "--form", "min", "--capped", "--margin", "0.8")
    assert (float(row["qsu"]), row["verdict"]) == (pytest.approx(497.6272), "OK")
    assert "form=min" in row["settings"]


def test_the_example_building(check, tmp_path):
    code, rows = check(EXAMPLE)
    assert code == 0
    assert len({row["member_type"] for row in rows}) == 7
    assert {row["verdict"] for row in rows} == {"OK", "NG", "CHECK"}
    shapes = {"round": "円形", "square": "角形", "": ""}  # an input comes back as it was typed
    assert check(EXAMPLE.with_stem("example-building-ja"))[1] == [row | {"shape": shapes[row["shape"]]} for row in rows]
    assert main(["check", str(EXAMPLE.with_stem("example-building-ja")), "-o", str(tmp_path / "r.xlsx")]) == 0
    book = openpyxl.load_workbook(tmp_path / "r.xlsx")
    assert book.sheetnames[0] == "概要"
    assert book["RC柱"].freeze_panes
    assert book["RC柱"].auto_filter.ref
    assert [row["verdict"] for row in check(tmp_path / "r.xlsx")[1]] == [row["verdict"] for row in rows]


def test_every_suggestion_passes_when_put_back(check):
    failing = [row for source in (EXAMPLE, MASUO) for row in check(source)[1] if row["suggestion"]]
    assert len({row["member_type"] for row in failing}) == 5
    for row in failing:
        words = row["suggestion"]
        if words.startswith("embed"):
            row["embed"] = words.split()[1]
        else:
            legs, across, bar, spacing = parse_hoops(words)
            rc = {"hoop": bar.name, "legs_along": legs, "legs_across": across or row.get("legs_across")}
            row |= {"spacing": spacing} | (rc if row["member_type"] == "rc_column" else {"aw": f"{legs}-{bar.name}"})
        inputs = {
            name: cell for name, cell in row.items() if cell != "" and name not in ("notes", "verdict", "settings")
        }
        assert check([inputs])[1][0]["verdict"] in ("OK", "CHECK"), words


@pytest.mark.parametrize(("encoding", "separator"), [("cp932", ","), ("utf-16", "\t"), ("utf-8-sig", ";")])
def test_a_list_as_drawn_equals_the_clean_one(check, encoding, separator):
    lines = [
        "柱リスト",
        "",
        "階|符号|ｺﾝｸﾘｰﾄ|主筋||帯筋||材料||dt|内法高さ|軸力",
        "||Dx×Dy|X|Y|X|Y|主筋|帯筋|||",
        "|||||||||cm|m|tf",
        "1F|Ｃ１|400ｘ300 (Fc36)|4-D19|5-D19|4-D10@ 80|2-D10@80|SD390|KH785|3.8|1.2|200",
        "|C2|〃|同上|〃|〃|〃|〃|〃|〃|〃|△20",
    ]
    _, rows = check("\n".join(lines).replace("|", separator), encoding=encoding)
    x = KC785 | {"fc": 36, "fy": 390, "fwy": 785}
    y = x | {"b": 400, "depth": 300, "bars_b": 5, "bars_d": 4, "legs_along": 2, "legs_across": 4}
    _, clean = check([side | {"axial": 9.80665 * tonnes} for tonnes in (200, -20) for side in (x, y)])
    assert [(row["floor"], row["direction"]) for row in rows] == [("1F", "X"), ("1F", "Y")] * 2
    for name in ("mu", "qsu", "ru"):
        assert [float(row[name] or 0) for row in rows] == pytest.approx([float(row[name] or 0) for row in clean])


def test_a_transposed_list_with_forces_on_a_sheet_of_their_own(check, tmp_path):
    def storey(floor, bars):
        labels = ("b×D", "主筋", "帯筋", "かぶり", "Fc", "主筋材種", "帯筋材種", "内法高さ")
        values = ("800x800", bars, "4-D13@100", 40, "Fc36", "SD390", "KH785", 2800)
        return [
            [floor if not i else None, label, value, "-"]
            for i, (label, value) in enumerate(zip(labels, values, strict=True))
        ]

    forces = [
        ["階", "符号", "ケース", "N", "Q"],
        [2, "C1", "L", 3000, 100],
        [2, "c1", "E", 3500, 2500],
        [9, "C9", "E", 1, 1],
    ]
    path = saved(
        tmp_path / "in.xlsx",
        {"柱": [["階", "符号", "C1", "C2"], *storey("2F", "16-D29"), *storey("1F", "15-D29")], "応力": forces},
    )
    code, rows = check(path)
    assert [(row["floor"], row["case"], row["verdict"]) for row in rows] == [
        ("2F", "L", "OK"),
        ("2F", "E", "NG"),
        ("1F", "", "ERROR"),
    ]
    assert (code, rows[0]["bars_b"], float(rows[0]["dt"])) == (1, "5", pytest.approx(40 + 12.7 + 14.3))
    assert "柱!C11: this total" in rows[2]["notes"]


@pytest.mark.parametrize(
    ("cell", "says"), [("#REF!", "#REF!"), ("=MACRO(50)", "no stored value"), (datetime.date(1950, 1, 1), "date")]
)
def test_a_cell_that_could_pass_for_blank_never_drops_its_check(check, tmp_path, cell, says):
    code, (row,) = check(saved(tmp_path / "in.xlsx", {"S": [[*KC785, "target_drift"], [*KC785.values(), cell]]}))
    assert (code, row["verdict"]) == (1, "ERROR")
    assert "S!Q2" in row["notes"]
    assert says in row["notes"]


@pytest.mark.parametrize(
    "data",
    [
        b"",
        b"a,b\n1,2",
        b"PK\x03\x04junk",
        b"\xd0\xcf\x11\xe0junk",
        b"\x81\x00\xff" * 9,
        b"mark,b,depth,bar\nC1,1,2,D19",
        b"a\n" * 300_000,
    ],
    ids=range(7),
)
def test_an_unreadable_file_gets_one_line(tmp_path, capsys, data):
    (tmp_path / "in.csv").write_bytes(data)
    assert main(["check", str(tmp_path / "in.csv")]) == 2
    assert len(capsys.readouterr().err.splitlines()) == 1
    assert len(list(tmp_path.iterdir())) == 1


def test_no_file_is_replaced_unasked(tmp_path):
    (out := tmp_path / "out.csv").write_text("mine")
    assert main(["check", str(MASUO), "-o", str(out)]) == 2
    assert main(["check", str(out), "-o", str(out), "--force"]) == 2
    assert out.read_text() == "mine"


def test_eval_and_functions(capsys):
    assert main(["eval", "--steps", "=EMBED_FB(125,280,27.1)"]) == 0
    assert capsys.readouterr().out.startswith("36.08737 N/mm²\nFB = 1.8·√(Bc/b)")
    assert main(["eval", "=EMBED_FB(125,,27.1)"]) == 1
    assert "wall_b is blank" in capsys.readouterr().out
    assert main(["functions", "ru_rect"]) == 0
    assert "legs_along" in capsys.readouterr().out
    assert main(["functions", "RU_RCT"]) == 2


def test_committed_files_are_what_the_code_builds(tmp_path):
    for folder in ("workbooks", "docs", "templates"):
        (tmp_path / folder).mkdir()
    runpy.run_path(str(ROOT / "workbooks" / "build.py"))["build"](tmp_path)

    def formula_text(cell):
        return getattr(cell, "text", cell)

    def comparable(cell):
        """The last digits of an iterated result differ between machines."""
        return pytest.approx(cell, rel=1e-8) if isinstance(cell, float) else formula_text(cell)

    def content(path, form):
        if path.suffix == ".md":
            return path.read_text("utf-8")
        rows = [row for sheet in openpyxl.load_workbook(path) for row in ([sheet.title], *sheet.values)]
        return [[form(cell) for cell in row] for row in rows]

    built = list(tmp_path.glob("*/*"))
    assert len(built) >= 3
    for path in built:
        committed = ROOT / path.relative_to(tmp_path)
        if path.suffix == ".md" or differing_parts(path, committed):
            assert content(path, comparable) == content(committed, formula_text), "run python workbooks/build.py"


@pytest.mark.parametrize("suffix", [".ods", ".xls"])
def test_other_formats_equal_the_xlsx_and_keep_their_errors(check, office, tmp_path, suffix):
    other = tmp_path / f"in{suffix}"
    office.recalculate(EXAMPLE, other)
    assert check(other) == check(EXAMPLE)
    office.recalculate(EXAMPLE, other, {"RC columns!T2": "=1/0"})
    _, rows = check(other)
    assert "T2: shear holds the error #DIV/0!" in rows[0]["notes"]


def test_decimal_commas(check):
    cells = KC785 | {"h": "1 200", "axial": "2.142,0", "fc": "35,7"}
    assert check(";".join(cells) + "\n" + ";".join(cells.values())) == check([KC785])


def test_a_section_for_one_direction_is_not_checked_in_the_other(check, tmp_path):
    assert {row["verdict"] for row in check([KC785 | {"Qx": 100, "Qy": 100}])[1]} == {"ERROR"}
    _, (row,) = check([KC785 | {"direction": "X", "Qx": 100, "Qy": 9000}])
    assert (row["verdict"], float(row["qsu"])) == ("CHECK", pytest.approx(623, rel=0.005))
    assert "S2 is a force along Y" in row["notes"]
    (tmp_path / "forces.csv").write_text("mark,direction,shear\nC1,X,100\nC1,Y,100")
    assert {row["verdict"] for row in check([KC785], "--forces", str(tmp_path / "forces.csv"))[1]} == {"ERROR"}


@pytest.mark.parametrize("head", ["required_margin", "M1", "shear (poundal)", "design_force"])
def test_a_column_that_may_be_a_dropped_check_is_no_ok(check, head):
    assert check([KC785 | {head: 9000}])[1][0]["verdict"] == "CHECK"


def test_a_column_without_a_head_passes_through(check):
    assert check([KC785 | {"": "see drawing", "shear": 100}])[1][0]["(Q)"] == "see drawing"


@pytest.mark.parametrize(
    ("change", "verdict"),
    [({"moment": ""}, "OK"), ({"h": 180}, "CHECK"), ({"moment": 99999}, "CHECK"), ({"shear2": 9000}, "CHECK")],
)
def test_a_height_in_cm_or_an_unchecked_force_is_no_ok(check, change, verdict):
    wall = {"b": 200, "depth": 600, "h": 900, "jt": 510, "pw": 0.006, "fwy": 1275, "fc": 40, "shear": 1000}
    assert check([wall | change])[1][0]["verdict"] == verdict
