"""Filled forms of both released formats, and other schedules, carried into today's forms. Faulty lists get an alert."""

import contextlib
import io
import re
import shutil

import openpyxl
import pytest
from openpyxl.styles import Font

from tests.schedules.lists import LOADED, outcome, written
from tests.schedules.test_version2 import SAVED
from tests.sheets.list_forms import HEAD_ROW, Form, new_form
from xlfuncs.cli import main

BASES, COLUMNS = SAVED / "embedded_base-standalone-list-ja.xlsx", SAVED / "rc_column-standalone-list-en.xlsx"
BUILDING, FIRST = SAVED / "building-standalone-en.xlsx", SAVED.parent / "version1"
LIVE = [SAVED / "embedded_base-list-en.xlsx", FIRST / "rc_column-list-ja.xlsx", FIRST / "embedded_base-list-en.xlsx"]
ALERT = "DO NOT TRUST THE VERDICTS"
HEADS = "floor,mark,direction,case,b,depth,h,fc,bar,bars_b,bars_d,dt,dt2,fy,hoop,legs_along,legs_across,spacing,fwy,N,M"


@pytest.fixture
def carry(tmp_path, capsys):
    """Carries a file into new.xlsx, and returns what was printed."""

    def run(old, *options):
        output = ["-o", str(tmp_path / "new.xlsx"), "--force", "--lang", "en", "--rows", "1"]
        assert main(["new", "--from", str(old), *output, *options]) == 0
        return capsys.readouterr().out

    return run


def edited(source, path, change, sheet=0):
    """As a program saves it that rewrites every formula, and stores no values."""
    book = openpyxl.load_workbook(source)
    change(book.worksheets[sheet])
    book.save(path)
    return path


def typed(**cells):
    return lambda sheet: [sheet.__setitem__(address, cell) for address, cell in cells.items()]


def cells(rows, *heads, mark=None):
    """Of the filled rows, or of those with this mark."""
    return [tuple(row[head] for head in heads) for row in rows if row["mark"] and mark in (None, row["mark"])]


@pytest.mark.parametrize(
    ("old", "options"),
    [*((old, ()) for old in (*LIVE, COLUMNS, BUILDING)), (BASES, ("--standalone",))],
    ids=lambda value: getattr(value, "stem", None),
)
def test_a_released_list_keeps_its_results_settings_and_title_block(carry, tmp_path, old, options):
    said = carry(old, *options)
    was, now = outcome(old), outcome(tmp_path / "new.xlsx")
    assert sorted(now("mark", "verdict", "ratio"), key=str) == sorted(was("mark", "verdict", "ratio"), key=str)
    assert (now.messages, now.result.schedule.title_block) == ("", was.result.schedule.title_block)
    assert ("stricter" in said, "marked" in said) == (False, False)
    if "rc_column" in now.result.cases:
        assert (now.result.settings, now.result.settings.short_shear) == (was.result.settings, "safety")
        assert Form(tmp_path / "new.xlsx").settings["Short-term shear"][1] == "safety"


def test_rows_in_error_and_remarks_come_over_as_typed(carry, tmp_path):
    carry(BASES)
    form = Form(tmp_path / "new.xlsx")
    assert cells(form.members, "mark", "fc", "verdict")[3] == ("P4", "Fc二七", "ERROR")
    assert form.settings["Factor on the steel member's Mp"][1] == 1.3
    assert any(row["備考"] for row in form.forces)


def test_what_is_not_carried_is_named(carry, tmp_path):
    def change(sheet):
        typed(ZZ9000="控え")(sheet)
        for cell in sheet[10]:
            cell.font = Font(strike=True)
        sheet.parent.create_sheet("メモ")["A1"] = "打合せ"

    said = carry(edited(BASES, tmp_path / "old.xlsx", change))
    assert all(words in said for words in ("埋込み柱脚!B10", "メモ: this sheet was not", "formulas, comments"))
    assert "ZZ9000" in said or "(+" in said
    assert "P2" not in [row["mark"] for row in Form(tmp_path / "new.xlsx").members]


def test_a_form_of_today_is_made_longer_with_nothing_lost(carry, tmp_path):
    old = new_form(tmp_path / "old.xlsx", "rc_column", 15)
    old = edited(old, old, typed(H5="7-D2x", F6="800x"))
    said = carry(old, "--rows", "40")
    before, after = Form(old), Form(tmp_path / "new.xlsx")
    assert (len(after.forces), said.count("  ! ")) == (40, 1)
    assert cells(after.members, *after.inputs(0)) == cells(before.members, *after.inputs(0))
    assert cells(after.forces, *after.inputs(1)) == cells(before.forces, *after.inputs(1))


@pytest.fixture(scope="module")
def two_ways(tmp_path_factory):
    """A standalone form of members with a row for X and one for Y, and what was said when it was made."""
    square = "700,700,2600,27,D25,4,4,66,,SD345,D13,3,3,100,SD295,620,350"
    rows = [
        "1F,C1,X,L top,700,800,2600,27,D25,4,5,66,,SD345,D13,3,2,100,SD295,620,300",
        "1F,C1,Y,L top,800,700,2400,27,D25,5,4,66,,SD345,D13,2,3,100,SD295,650,300",
        *(f"{name},{square}" for name in ("3-4F,ADDED,X,L", "4F,ADDED,Y,L")),  # `check` adds the two, and finds NG
        *(f"{name},{square}" for name in ("4F,UNSURE,X,short", "4F,UNSURE,Y,L+Ey")),  # they may add
        *(f"{name},{square}" for name in ("4F,APART,X,L+Ex", "4F,APART,Y,L+Ey")),
    ]
    folder = tmp_path_factory.mktemp("two_ways")
    source, new = written(folder / "in.csv", "\n".join([HEADS, *rows])), folder / "new.xlsx"
    with contextlib.redirect_stdout(io.StringIO()) as said:
        assert main(["new", "--from", str(source), "-o", str(new), "--lang", "en", "--rows", "1", "--standalone"]) == 0
    return Form(new), said.getvalue()


def test_x_and_y_rows_become_one_section_and_one_row_of_forces(two_ways):
    form, _ = two_ways
    heads = "Dx×Dy", "bars X", "bars Y", "hoop X", "hoop Y", "h X", "h Y"
    assert cells(form.members, *heads, mark="C1") == [
        ("800×700", "4-D25", "5-D25", "3-D13@100", "2-D13@100", 2600, 2400)
    ]
    heads = "case", "end", "axial X", "axial Y", "moment X", "moment Y", "verdict"
    assert cells(form.forces, *heads, mark="C1") == [("L", "top", 620, 650, 300, 300, "NG")]


def test_moments_on_two_rows_never_pass_where_check_adds_them(two_ways):
    form, said = two_ways
    for mark, verdict in (("ADDED", "ERROR"), ("UNSURE", "ERROR"), ("APART", "OK")):
        assert cells(form.forces, "verdict", mark=mark) == [(verdict,)] * 2
    first = str(HEAD_ROW + 1 + [row["mark"] for row in form.forces].index("ADDED"))
    assert re.findall(r"([0-9]+) rows were marked.* row ([0-9]+)", said) == [("2", first)]
    assert re.findall(r"stricter than check in ([0-9]+) rows, .*? row ([0-9]+)", said) == [("4", first)]


def test_bars_that_x_and_y_cannot_say_keep_a_column_for_each_input(carry, tmp_path):
    bars = {"C1": '"2-D25,2-D22",4,66,', "C2": "5/2-D25,6/2-D25,66,140"}
    rows = [f"1F,{mark},X,L,700,800,2600,27,D25,{own},SD345,D13,3,2,100,SD295,620,300" for mark, own in bars.items()]
    for row in rows:
        assert "a column for each input" in carry(written(tmp_path / "in.csv", f"{HEADS}\n{row}"))
    source = written(tmp_path / "in.csv", "\n".join([HEADS, *rows]))
    assert "a column for each input" in carry(source, "--standalone")
    ratios = [ratio for (ratio,) in cells(Form(tmp_path / "new.xlsx").forces, "ratio")]
    assert ratios == pytest.approx(outcome(source)("ratio"))


def test_two_sections_of_one_mark_are_numbered_and_stay_in_doubt(carry, tmp_path):
    rows = [f"1F,C1,X,L,700,800,2600,27,D25,{bars},5,66,,SD345,D13,3,2,100,SD295,620,100" for bars in (4, 5)]
    assert "numbered" in carry(written(tmp_path / "in.csv", "\n".join([HEADS, *rows])))
    found = cells(Form(tmp_path / "new.xlsx").forces, "position", "verdict")
    assert found == [("(1)", "CHECK"), ("(2)", "CHECK")]


def test_a_tube_and_its_base_keep_their_own_forces(carry, tmp_path):
    tube = "floor,mark,shape,tube_d,tube_t,tube_fy,fc,length,axial,moment\n1F,P1,round,500,9,STK400,30,3000,900,200"
    base = "floor,mark,dia,embed,fc,axial,shear,moment\n1F,P1,500,650,24,950,180,480"
    source = written(tmp_path / "in.csv", f"{tube}\n\n{base}")
    carry(source)
    was, now = outcome(source), outcome(tmp_path / "new.xlsx")
    assert (now("axial", "verdict", "ratio"), now.messages) == (was("axial", "verdict", "ratio"), "")


def test_a_flag_of_check_wins_over_the_setting(tmp_path):
    main(["check", str(BASES), "--standalone", "--mp-factor", "1.5", "-o", str(tmp_path / "new.xlsx"), "--lang", "en"])
    assert Form(tmp_path / "new.xlsx").settings["Factor on the steel member's Mp"][1] == 1.5


@pytest.mark.parametrize(
    "options", ["rc_column --rows 0", "rc_column --standalone --rows 3001", "rc_column --sheet --rows 5", "x --from y"]
)
def test_options_that_make_no_form(tmp_path, options):
    assert main(["new", *options.split(), "-o", str(tmp_path / "new.xlsx")]) == 2
    assert list(tmp_path.iterdir()) == []


@pytest.fixture(scope="module")
def saved_again(tmp_path_factory):
    return edited(BASES, tmp_path_factory.mktemp("saved") / "old.xlsx", lambda sheet: None)


@pytest.mark.parametrize(("command", "code"), [("check", 1), ("report", 1), ("recalc", 0)])
def test_the_alert_comes_once_and_last_with_the_command(saved_again, tmp_path, capsys, command, code):
    old = shutil.copy(saved_again, tmp_path)
    assert main([command, str(old), "--lang", "en"]) == code
    said = capsys.readouterr().out
    assert said.count(ALERT) == 1
    assert ALERT in said.splitlines()[-1]
    assert said.endswith(f'python -m xlfuncs check "{old}" --standalone -o "{tmp_path / "old-new.xlsx"}"\n')


def test_the_alert_leaves_the_exit_code_and_is_in_the_result(tmp_path):
    assert main(["check", str(BUILDING), "-o", str(tmp_path / "result.xlsx")]) == 0
    assert any(
        ALERT in str(cell) for row in openpyxl.load_workbook(tmp_path / "result.xlsx")["Summary"].values for cell in row
    )


def test_the_alert_is_given_of_a_file_of_forces_even_if_that_is_refused(tmp_path, capsys):
    main(["check", str(written(tmp_path / "list.csv", LOADED)), "--forces", str(BASES), "--lang", "en"])
    assert f"{ALERT} SHOWN IN {BASES}" in "".join(capsys.readouterr())


@pytest.mark.parametrize(
    "name", ["embedded_base-list-en.xlsx", "embedded_beam-standalone-sheet-ja.xlsx", "building-result-en.xlsx"]
)
def test_other_files_of_the_release_have_no_alert(name):
    assert outcome(SAVED / name).messages == ""


def test_a_new_list_has_no_alert(tmp_path):
    new_form(tmp_path / "list.xlsx", "wall_column", 4, standalone=True)
    assert outcome(edited(tmp_path / "list.xlsx", tmp_path / "saved.xlsx", lambda sheet: None)).messages == ""
