"""Every cell is accounted for, and a number that was not understood leaves its member CHECK at best."""

import datetime

import openpyxl
import pytest

from tests.schedules.lists import HEADS, LIST, LOADED, SECTION, cells, saved, written
from tests.schedules.test_samples import LISTS, SAMPLES
from xlfuncs.cli import main
from xlfuncs.schedules.reading import read_schedule
from xlfuncs.schedules.reading.findings import NOT_UNDERSTOOD, READ, REMARK
from xlfuncs.text import UserError

TWO = f"{LOADED}\n1F,C2,{SECTION},2000,500,400"


def with_column(head, *values, text=TWO):
    return "\n".join(f"{line},{cell}" for line, cell in zip(text.splitlines(), (head, *values), strict=True))


def filled(path):
    if path.suffix == ".xlsx":
        return sum(cell is not None for sheet in openpyxl.load_workbook(path) for row in sheet.values for cell in row)
    return sum(bool(cell.strip()) for line in path.read_text("utf-8").splitlines() for cell in line.split(","))


@pytest.mark.parametrize("name", SAMPLES)
def test_the_account_adds_up_to_the_filled_cells(name):
    files = [LISTS / name, *LISTS.glob(f"{name.rpartition('.')[0]}-forces.csv")]
    account = read_schedule(files[0], files[1:]).account
    assert sum(map(account.count, (READ, REMARK, NOT_UNDERSTOOD))) == sum(map(filled, files))


@pytest.mark.parametrize("value", ["1600", "1600kN", "１６００", "△1600", "(1600)", "1500/1600", "8-D25", "#REF!", "0"])
def test_an_unknown_column_counts_against_the_row_that_has_a_number_in_it(read, value):
    found = read(with_column("謎", value, ""))
    assert found.verdicts == ["CHECK", "OK"]
    assert "O2" in found.notes
    assert '--map "謎=' + ("bars" if value == "8-D25" else "FIELD") in found.messages
    assert '--ignore "謎"' in found.messages


@pytest.mark.parametrize(
    ("head", "value"),
    [
        ("備考", "1600"),
        ("No.", "1"),
        ("test_shear", "637"),
        ("図面番号", "12"),
        ("仕上げ", "打放し"),
        ("図面", "S-12"),
        ("更新", "2026/4/1"),
        ("pw", "0.0072"),
        ("判定", "OK"),
        ("", "see drawing"),
    ],
)
def test_remarks_do_no_harm(read, head, value):
    found = read(with_column(head, value, value))
    assert (found.verdicts, found.messages) == (["OK", "OK"], "")
    assert found.result.schedule.account.count(NOT_UNDERSTOOD) == 0


def test_a_clean_workbook_with_titles_and_unrelated_sheets_exits_0(tmp_path, capsys):
    title = [
        ["○○ビル 柱リスト"],
        ["工事名", "○○ビル", "作成日", datetime.date(2026, 4, 1)],
        ["工事番号", 12345],
        ["延床面積", 1200],
    ]
    sheets = {
        "表紙": [["構造計算書"], ["階数", 8], ["高さ", 24.5]],
        "柱": [*title, *cells(TWO), [None, "合計", *[None] * 9, 4000], ["※ かぶりは 40 mm とする"]],
        "面積": "階,面積,重量\n1F,300,4200\n2F,300,4100",
        "数量": "単位: t\n鉄筋,D25,12.5",
    }
    path = saved(tmp_path / "in.xlsx", sheets)
    assert main(["check", str(path), "--lang", "en"]) == 0
    assert "RC columns: OK 2\n" in capsys.readouterr().out


def test_the_result_shows_the_account(tmp_path, capsys):
    path = written(tmp_path / "in.csv", "柱リスト\n" + with_column("謎", 1600, ""))
    assert main(["check", str(path), "--lang", "en"]) == 0
    summary = "Cells: 42 read, 1 remarks, 2 not understood"
    assert summary in capsys.readouterr().out
    book = openpyxl.load_workbook(tmp_path / "in-result.xlsx")
    assert summary in [cell.value for cell in book["Summary"]["A"]]
    assert ("O2:O3", "謎", "unknown head", None, "not understood", 2) in book["Columns read"].values


def test_an_unheaded_number(read):
    found = read({"柱": with_column("", 1600, "")})
    assert (found.verdicts, '--map "(O)=FIELD"' in found.messages) == (["CHECK", "OK"], True)
    assert read({"柱": with_column("", 1600, "")}, mapped={"(O)": "moment"}).verdicts == ["OK", "NG", "OK"]


def test_a_short_row(read):
    found = read(TWO.removesuffix(",400"))
    assert (found.verdicts, "3:3 has fewer cells" in found.notes) == (["OK", "CHECK"], True)
    assert read(with_column("備考", "a", "b").removesuffix(",b")).verdicts == ["OK", "OK"]


@pytest.mark.parametrize(
    "table",
    [
        "対象,甲,乙\nC1,1500,1400",
        "階,符号,甲,乙\n1F,C1,1500,1400",
        "1F C1,1500",
        "C1,C9\n1500,100",
        "1C1\n,1500",
        "C1 の柱脚は M=1600",
    ],
)
@pytest.mark.parametrize("place", ["sheet", "below", "above"])
def test_an_unread_table_that_holds_the_mark(read, table, place):
    sheets = {
        "sheet": {"柱": TWO, "別": table},
        "below": {"柱": f"{TWO}\n\n{table}"},
        "above": {"柱": f"{table}\n\n{TWO}"},
    }
    found = read(sheets[place])
    assert found.verdicts[0] == "CHECK"
    assert place == "below" or found.verdicts[1] == "OK"


def test_a_force_that_the_type_does_not_check(read):
    wall = "符号,b,depth,h,jt,pw,fwy,fc,Q\nW1,200,600,900,510,0.006,1275,40,500"
    assert read(wall).verdicts == ["OK"]
    found = read(wall, "符号,M\nW1,9999")
    assert (found.verdicts, "[f0.csv]B2" in found.notes) == (["CHECK"], True)
    assert read(wall, "符号,Q,M\nW1,500,9999", ignored=["M"]).verdicts == ["OK"]


@pytest.mark.parametrize(
    "line", ["安全率,1.5", "曲げモーメント,1500", "※ 全柱 Q=1600 とする", "※ 軸力は引張を正とする"]
)
def test_a_statement_that_was_not_understood(read, line):
    found = read(f"{line}\n{TWO}")
    assert (found.verdicts, "1" in found.notes) == (["CHECK", "CHECK"], True)


def test_map_and_ignore(read, check):
    text = with_column("MS", 1600, 100).replace(",400,100", ",100,100")
    assert read(text, ignored=["ms"]).verdicts == ["OK", "OK"]
    assert read(text, mapped={"MS": "moment"})("case", "moment")[:2] == [(None, 500), ("短期", 1600)]
    assert read(text, mapped={"MS": "柱脚M (tf·m)"})("moment")[1] == pytest.approx(1600 * 9.80665)
    assert [row["verdict"] for row in check(text, "--map", "MS=moment")[1]] == ["OK", "NG", "OK", "OK"]
    assert [row["verdict"] for row in check(text, "--ignore", "MS")[1]] == ["OK", "OK"]
    assert [check(text, "--map", pair)[0] for pair in ("MS", "MS=nothing")] == [2, 2]


def test_a_mapped_axial_force_goes_with_every_moment(read):
    found = read(f"階,符号,{HEADS},N,M,N9,M9\n1F,C1,{SECTION},2000,500,-500,600", mapped={"N9": "N", "M9": "M"})
    assert sorted(found("axial", "moment")) == [(-500, 500), (-500, 600), (2000, 500), (2000, 600)]


def test_heads_that_are_all_unknown_can_be_mapped(read):
    sheets = {"柱": f"{LOADED}", "応力": "対象,甲,乙\nC1,2000,1500"}
    assert read(sheets, mapped={"対象": "mark", "甲": "N", "乙": "M"}).verdicts == ["OK", "NG"]
    assert read(sheets, ignored=["応力"]).verdicts == ["OK"]


@pytest.mark.parametrize("kept", ["map,MS=moment\nignore,謎", "読み替え,MS,曲げモーメント\n無視,謎"])
def test_choices_kept_in_the_workbook(read, kept):
    text = with_column("謎", 1, 1, text=with_column("MS", 1600, ""))
    assert read({"柱": text, "設定": kept}).verdicts == ["OK", "NG", "OK"]
    assert read(f"{kept}\n{text}", ignored=["MS"]).verdicts == ["OK", "OK"]


def test_a_refusal_shows_the_option(read):
    with pytest.raises(UserError, match='--map "縁端=dt"'):
        read(LOADED.replace("dt", "縁端"))
    with pytest.raises(UserError, match="--map"):
        read(LIST, "甲,乙\nC1,1")


def test_formulas_without_stored_values_are_calculated(check, tmp_path):
    forces = [["符号", "N", "M"], ["=柱!B2", "=1000*2", '=1.3*RC_MU(700,700,B2,30,"D25",4,4,65,345)']]
    _, (row,) = check(saved(tmp_path / "in.xlsx", {"柱": LIST, "応力": forces}))
    assert (row["verdict"], float(row["ratio"])) == ("NG", pytest.approx(1.3))


@pytest.mark.parametrize(
    "text",
    [
        f"{TWO}\n- 1 -",
        f"{TWO}\n最大,,,,,,,,,,,2000,500,400",
        "\n".join(f"{number or ''},{line}" for number, line in enumerate(TWO.splitlines())),
    ],
)
def test_page_numbers_extremes_and_serial_numbers_are_remarks(read, text):
    found = read(text)
    assert (found.verdicts, found.messages) == (["OK", "OK"], "")


@pytest.mark.parametrize(
    ("name", "table", "verdict"),
    [("設定", "margin,1.5", "NG"), ("別", "margin,1.5", "CHECK"), ("別", "階,N,M\n1F,2000,1500", "CHECK")],
)
def test_a_setting_or_forces_on_a_sheet_without_marks(read, name, table, verdict):
    assert read({"柱": LOADED, name: table}).verdicts == [verdict]
