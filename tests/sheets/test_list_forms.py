"""List forms, live and standalone, typed into in real LibreOffice and held against `check` on the saved file."""

import csv
import re
import zipfile

import openpyxl
import pytest

from tests.excel_rules.workbook import faults
from tests.sheets.list_forms import HEAD_ROW, RANKS, Form, by_place, new_form, random_rows
from tests.sheets.test_print import printed
from tests.standalone.compare import agrees
from xlfuncs.checks import MEMBERS
from xlfuncs.checks.settings import KINDS
from xlfuncs.checks.verdicts import shown
from xlfuncs.schedules.check import check_files

BOTH = pytest.mark.parametrize("standalone", [False, True], ids=["live", "standalone"])
SETTINGS = [
    *((kind, {"basis": "design"}) for kind in MEMBERS),
    ("embedded_base", {"basis": "paper"}),
    ("rc_column", {"basis": "paper"}),
    ("rc_column", {"short_shear": "amplify", "concrete": "block", "margin": 1.3, "pt_on": "d", "form": "min"}),
]


def typed_in(office, source, members, forces, settings=()):
    """Only what opening and editing calculate is calculated, as for a user."""
    saved = source.with_name("saved.xlsx")
    office.recalculate(source, saved, Form(source).typing(members, forces, settings), calculate=False)
    return saved


def assert_as_check(saved, lang, result=None):
    """Returns the verdicts of the rows of forces. `result` is that of checking the file, if it has been."""
    members, cases = by_place(result or check_files(saved))
    form = Form(saved, rows=1 + max(*members, *cases))
    verdict, ratio, reason = form.heads[0][:3]
    wrong = []
    for index, case in cases.items():
        row = form.forces[index]
        expected = {verdict: shown(case.verdict, lang) or None, ratio: case.ratio}
        for output in (x for x in case.type.outputs if not x.words and x.name != "ratio"):
            head = f"{output.head.to(lang)} {case.axis * case.type.joins_directions}".strip()
            expected[head] = case.result(output.name)
        if not all(agrees(row[head], cell) for head, cell in expected.items()):
            wrong.append((row, expected, case.notes))
        assert row[reason] or not row[verdict]
    for index, member in members.items():
        row, is_loaded = form.members[index], all(len(case.row.sources) > 1 for case in member.cases)
        expected = (shown(member.verdict, lang) or None, member.ratio) if is_loaded else ("ERROR", None)
        if "for want of" in (row[reason] or ""):  # a standalone list may then show another case's ratio
            expected = expected[:1]
        if not all(map(agrees, (row[verdict], row[ratio]), expected)):
            wrong.append((row, expected, member.notes))
    assert wrong == []
    return [row[verdict] for row in form.forces[: len(cases)]]


@BOTH
@pytest.mark.parametrize(("kind", "settings"), SETTINGS)
def test_random_and_spoiled_rows_give_the_results_of_check(office, tmp_path, kind, settings, standalone):
    source = new_form(tmp_path / "form.xlsx", kind, 24, standalone)
    members, forces = random_rows(Form(source), kind, f"{kind} {settings}", 24)
    saved = typed_in(office, source, members, forces, {KINDS[name].label.en: cell for name, cell in settings.items()})
    assert len(set(assert_as_check(saved, "en"))) > 1


@BOTH
def test_the_top_floor_of_a_real_building(office, outside_data, tmp_path, standalone):
    """From a sample report of Super Build/SS7 (tkanyama/CalcCheck), which passes every column."""
    folder = outside_data.parent / "buildings"
    if not folder.is_dir():
        pytest.skip("the real buildings are not beside the checkout")

    def top_floor(name):
        with (folder / name).open(encoding="utf-8-sig", newline="") as file:
            return [
                {head: cell or None for head, cell in row.items()} for row in csv.DictReader(file) if row["階"] == "3F"
            ]

    members = [
        row | {"主筋強度": row["主筋 材料"], "帯筋強度": row["帯筋 材料"]} for row in top_floor("a-sections.csv")
    ]
    forces = [
        row | {"位置": f"{row['X軸']}-{row['Y軸']}", "端部": end, "軸力 N": float(row["N"])}
        | {f"{axis}方向 M": float(row[f"{axis}方向 {end}M"]) for axis in "XY"}
        for row in top_floor("a-forces.csv")
        for end in ("柱頭", "柱脚")
    ]  # fmt: skip
    source = new_form(tmp_path / "form.xlsx", "rc_column", len(forces), standalone, "ja")
    saved = typed_in(office, source, members, forces, {"短期せん断力の扱い": "QE を割増し"})
    assert assert_as_check(saved, "ja") == ["OK"] * 80
    assert [row["判定"] for row in Form(saved).members if row["符号"]] == ["OK"] * 8


BASE = {"floor": "1F", "dia": 500, "embed": 650, "fc": "Fc24", "tube_t": 6, "tube_fy": "STK400", "fill_fc": "Fc30"}
LOAD = {"floor": 1, "axial": 900, "moment X": 300, "moment Y": 100, "shear X": 100, "shear Y": 50}


@BOTH
def test_an_error_names_its_head(office, tmp_path, standalone):
    members = [BASE | {"mark": mark} for mark in ("P1", "P2", "ｐ２", "P3", "P4", "P5")]
    members[3]["embed"] = "deep"
    forces = [LOAD | {"mark": mark} for mark in ("P1", "P2", "P3", "P4", "P9")]
    forces[3]["shear Y"] = "?"
    form = Form(typed_in(office, new_form(tmp_path / "form.xlsx", "embedded_base", 8, standalone), members, forces))
    for rows, heads in (
        (form.members, ["[mark] this floor and mark are listed twice"] * 2 + ["[embed]", "[shear Y]", "has no row"]),
        (form.forces, ["listed twice", "[embed]", "[shear Y]", "[mark]"]),
    ):
        assert [(row["verdict"], head in row["reason"]) for row, head in zip(rows[1:], heads, strict=False)] == [
            ("ERROR", True)
        ] * len(heads)
    assert form.forces[0]["verdict"] == "OK"
    assert form.grids[1][HEAD_ROW - 2][0].split() == ["OK", "1", "CHECK", "0", "NG", "0", "ERROR", "4"]


@BOTH
@pytest.mark.parametrize(
    ("edits", "marks"),
    [
        ({"A5:Z7": {"sort_down_by": 4}}, ["WC4", "WC3", "WC2"]),
        ({"A6:Z6": {"copy_to": "A8"}}, ["WC2", "WC3", "WC4", "WC3"]),
        ({"A5": {"insert_rows": 1}, "A7:Z7": {"copy_to": "A5"}}, ["WC3", "WC2", "WC3", "WC4"]),
        ({"A5": {"delete_rows": 1}}, ["WC3", "WC4"]),
    ],
)
def test_a_row_keeps_its_own_verdict_when_rows_move(office, tmp_path, standalone, edits, marks):
    source, saved = new_form(tmp_path / "form.xlsx", "wall_column", 6, standalone), tmp_path / "saved.xlsx"
    changes = {f"Wall columns forces!{address}": edit for address, edit in edits.items()}
    changes["Wall columns!A5:Z7"] = {"sort_down_by": 4}
    office.recalculate(source, saved, changes, calculate=False)
    form, verdicts = Form(saved), {"WC2": "OK", "WC3": "NG", "WC4": "CHECK"}
    for rows, expected in ((form.forces, marks), (form.members, ["WC4", "WC3", "WC2"])):
        found = [(row["mark"], row["verdict"]) for row in rows if row["mark"] or row["verdict"]]
        assert found == [(mark, verdicts[mark] if mark in marks else "ERROR") for mark in expected]


@BOTH
def test_forces_pushed_past_the_end_leave_no_member_ok(office, tmp_path, standalone):
    source, saved = new_form(tmp_path / "form.xlsx", "wall_column", 3, standalone), tmp_path / "saved.xlsx"
    office.recalculate(source, saved, {"Wall columns forces!A6": {"insert_rows": 1}}, calculate=False)
    form = Form(saved)
    assert form.grids[1][HEAD_ROW - 2][0].startswith("! Rows past the 3")
    assert {RANKS[row["verdict"]] for row in form.members} == {RANKS["ERROR"]}


@BOTH
@pytest.mark.parametrize("lang", ["en", "ja"])
def test_only_the_filled_rows_print(office, tmp_path, standalone, lang):
    source = new_form(tmp_path / "form.xlsx", "embedded_beam" if standalone else "rc_column", 200, standalone, lang)
    pages, least = printed(office, source, tmp_path / "out.pdf")
    assert (["NG" in page for page in pages], least >= 8) == ([True, True, False], True)


def test_what_is_in_view_while_typing(tmp_path):
    for sheet in openpyxl.load_workbook(new_form(tmp_path / "form.xlsx", "rc_column", 5, lang="ja")).worksheets[:2]:
        assert [cell.value for cell in sheet[HEAD_ROW][:5]] == ["判定", "検定比", "理由", "階", "符号"]
        assert sheet.freeze_panes == "F5"


def test_a_form_for_excel_calculates_its_print_area(tmp_path):
    path = new_form(tmp_path / "form.xlsm", "embedded_beam", 5)
    with zipfile.ZipFile(path) as package:
        areas = re.findall(r'Print_Area" localSheetId="[01]">([^<]*)', package.read("xl/workbook.xml").decode())
    assert (["$D$1:INDEX(" in area for area in areas], faults(path)) == ([True, True], [])
