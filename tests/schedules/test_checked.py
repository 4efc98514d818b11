"""Every output renders one checked record, and so says the same of it."""

from dataclasses import replace

import openpyxl
import pytest

from tests.schedules.lists import HEADS, SECTION, outcome, written
from xlfuncs import formulas as f
from xlfuncs.book import findings
from xlfuncs.checks import MEMBERS, topics
from xlfuncs.checks.comparisons import Check, quantity
from xlfuncs.checks.member_type import Output
from xlfuncs.checks.notes import Severity
from xlfuncs.checks.settings import Settings
from xlfuncs.cli import main
from xlfuncs.schedules.checked import members_of
from xlfuncs.schedules.checking import check_rows
from xlfuncs.schedules.coverage import Loading, coverage
from xlfuncs.schedules.identity import MemberId
from xlfuncs.schedules.worked import worked
from xlfuncs.text import Text

MA = f.rc_ma(700, 700, 2000, 30, "D25", 4, 4, 65, 345, "long")


@pytest.fixture
def checked(tmp_path):
    def run(heads, *rows, **settings):
        lines = [f"階,符号,{HEADS},{heads}", *(f"1F,C1,{SECTION},{row}" for row in rows)]
        return outcome(written(tmp_path / "list.csv", "\n".join(lines)), settings=settings).result

    return run


@pytest.mark.parametrize(("drift", "verdict", "severity"), [("", "OK", "INFORMATION"), (0.005, "CHECK", "DOUBT")])
def test_the_book_marks_a_note_exactly_where_it_causes_the_check(checked, drift, verdict, severity):
    (case,) = checked("N,目標部材角", f"4000,{drift}").cases["rc_column"]
    (note,) = (note for note in case.notes if "legs across" in note.text.en)
    (printed,) = (text for text in findings.notes_of(case, "en") if "legs across" in text)
    assert (case.verdict, note.severity.name, printed.startswith("CHECK: ")) == (verdict, severity, verdict == "CHECK")


@pytest.mark.parametrize(("share", "sign"), [(1 + 1e-6, "<"), (1 - 1e-6, "≥")])
def test_numbers_that_differ_never_print_alike(checked, share, sign):
    (case,) = checked("ケース,N,M", f"L,2000,{MA * share}", basis="design").cases["rc_column"]
    (line,) = (part.split() for part in worked(case, "en").checks.split(",   ") if part.startswith("MA"))
    _, _, has, printed_sign, needs, *_ = line
    assert (printed_sign, float(has) < float(needs), has == needs) == (sign, sign == "<", False)
    table = findings.of_case(case, [], "en")[0]
    _, capacity, book_sign, demand, _, _ = next(row for row in table["rows"] if row[0] == "Moment")
    assert (book_sign, capacity[-1] == demand[-1]) == (sign, False)


def test_the_highest_check_and_the_worst_case_govern(checked):
    rows = ["L,2000,100,250", f"L,2000,{0.95 * MA},100", "L,2000,10,10"]
    (member,) = checked("ケース,N,M,Q", *rows, basis="design").members
    assert [findings.governing_check(case, "en") for case in member.cases] == ["Shear", "Moment", "Axial force"]
    assert (member.governing, member.ratio) == (member.cases[1], pytest.approx(0.95))
    (member,) = checked("ケース,N,M,仮定", "L,2000,10,Fc", f"L,2000,{0.95 * MA},", basis="design").members
    assert (member.governing, member.verdict) == (member.cases[0], "CHECK")


def test_notes_come_in_the_order_of_their_weight(checked):
    failing, refused = checked("N,M,仮定", "100,1500,Fc", "x,1,Fc").cases["rc_column"]
    assert [note.severity for note in failing.notes[:2]] == [Severity.FAILURE, Severity.DOUBT]
    assert {note.severity for note in failing.notes[2:]} == {Severity.INFORMATION}
    assert (refused.notes[0].severity, refused.notes[0].cell) == (Severity.ERROR, "L3")
    assert (refused.comparisons, refused.steps, refused.ratio, refused.governing_comparison) == ([], [], None, None)


def test_a_new_check_is_stated_as_checked_and_shows_in_the_books_table(checked):
    plain = MEMBERS["rc_column"]

    def with_cover(checklist):
        plain.check(checklist)
        checklist.results["qc"] = capacity = 2 * checklist.values["dt"]
        check = Check(Text("Cover", "かぶり"), topics.COVER, "kN")
        checklist.compare(checklist.against(check, quantity("Qc", capacity), "shear"))

    grown = replace(plain, check=with_cover, outputs=(*plain.outputs, Output("qc", "Qc", "kN", 1)))
    before, after = plain.scope(Settings()), grown.scope(Settings())
    assert ("cover" in before.checked.en, "cover" in before.never.en) == (False, True)
    assert ("cover" in after.checked.en, "cover" in after.never.en) == (True, False)
    rows = checked("N,Q", "2000,260").schedule.rows["rc_column"]
    (member,) = members_of(check_rows(grown, rows, Settings()))
    (line,) = findings.of_member(member, "en")[1]["rows"]
    assert line[-5:-2] == ["130.0", "Cover", "2.00"]


@pytest.mark.parametrize("kind", MEMBERS)
def test_nothing_is_both_checked_and_never_checked(kind):
    scope = MEMBERS[kind].scope(Settings())
    checked, never = (set(text.ja.split("、")) for text in scope)
    assert (len(checked) > 1, len(never) > 1, checked & never) == (True, True, set())


def test_members_sort_by_verdict_and_then_by_ratio(tmp_path):
    rows = {"C1": "L,2000,200", "C2": "L,2000,300", "C3": "L,x,300", "C4": "L,2000,100", "C5": "L+Ex,x,1"}
    lines = [f"階,符号,{HEADS},ケース,N,M", *(f"1F,{mark},{SECTION},{row}" for mark, row in rows.items())]
    result = outcome(written(tmp_path / "list.csv", "\n".join(lines)), settings={"basis": "design"}).result
    assert [(member.name, member.verdict) for member in result.worst_first] == [
        ("1F C3", "ERROR"), ("1F C5", "ERROR"), ("1F C2", "OK"), ("1F C1", "OK"), ("1F C4", "OK"),
    ]  # fmt: skip
    assert not any("not checked" in note.text.en for member in result.members for note in member.notes)


def test_a_step_that_formulas_share_comes_once_and_one_that_differs_comes_again(checked):
    (case,) = checked("ケース,N,M,Q", "終局,2000,800,400", basis="design").cases["rc_column"]
    symbols = [step.symbol for step in case.steps]
    assert (symbols.count("ag"), symbols.count("Qsu")) == (1, 2)


def test_the_governing_comparison_gives_the_ratio_and_one_that_is_only_possible_does_not(checked):
    rows = "X,Ds,2000,700", "Y,終局,2000,700"
    for case in checked("方向,ケース,N,M", *rows).cases["rc_column"]:
        assert case.governing_comparison.ratio == case.ratio < 1 < max(each.ratio for each in case.comparisons)


def test_a_case_has_a_loading_if_it_has_a_moment_or_a_shear(checked):
    cases = checked("方向,ケース,N,M,Q", "X,L,1,1,", "Y,L+E,1,,1", "X,L+E,1,,", "X,L,x,1,1").cases["rc_column"]
    assert [case.loading for case in cases] == [(0, "X"), (1, "Y"), None, None]


LONG_X, LONG_Y, LONG, SHORT_X = Loading(0, "X"), Loading(0, "Y"), Loading(0, ""), Loading(1, "X")


@pytest.mark.parametrize(
    ("loadings", "lacking"),
    [
        ({"2/C1": {LONG_X}, "2/C2": {LONG}}, [set(), {LONG_X}]),
        ({"2/C1": {LONG_X}, "2/C2": {LONG_Y}}, [{LONG_Y}, {LONG_X}]),
        ({"2/C1": {SHORT_X}, "2/C2": {LONG, SHORT_X}}, [{LONG}, set()]),
        ({"2/C1": {SHORT_X}, "2-3/C1": {LONG_X}, "2/C2": {LONG_X, SHORT_X}}, [set(), {SHORT_X}, set()]),
    ],
)
def test_what_a_member_lacks(loadings, lacking):
    named = {name: dict(zip(("floor", "mark"), name.split("/"), strict=True)) for name in loadings}
    found = coverage({MemberId.of(named[name]): frozenset(own) for name, own in loadings.items()})
    assert [each.lacking for each in found.values()] == lacking


def test_what_a_member_lacks_is_the_first_of_its_doubts(tmp_path):
    lines = [
        f"mark,case,axial,moment,{HEADS}",
        f"C1,Ds,2000,100,{SECTION}",
        f"C2,Ds,2000,,{SECTION}".replace("@100", "@150"),
    ]
    _, member = outcome(written(tmp_path / "list.csv", "\n".join(lines)), settings={"basis": "design"}).result.members
    doubts = [note for note in member.notes if note.severity is Severity.DOUBT]
    assert (len(doubts) > 1, doubts[0].text.en.startswith("not checked"), doubts[0].by_reader) == (True, True, True)


WALL = "mark,case,b,depth,h,jt,fc,aw,spacing,fwy,shear,{}\nW1,DsX,300,1000,2000,880,Fc36,2-D13,100,SD295,300,\n"


@pytest.mark.parametrize(
    ("head", "cell", "verdict"), [("moment", "", "OK"), ("moment", "900", "CHECK"), ("ZZ", "900", "CHECK")]
)
def test_a_row_without_a_verdict_counts_against_its_member_if_it_held_something(tmp_path, head, cell, verdict):
    text = WALL.format(head) + f"W1,B,300,1000,2000,880,Fc36,2-D13,100,SD295,,{cell}"
    (member,) = outcome(written(tmp_path / "list.csv", text)).result.members
    assert ([case.verdict for case in member.cases], member.verdict) == (["OK", ""], verdict)
    assert [note.text.en.startswith("3:3: nothing was checked") for note in member.own_notes] == [True] * bool(cell)


def test_a_calc_sheet_says_what_keeps_its_member_from_ok(tmp_path):
    lines = [f"1F,{mark},{SECTION},{case},2000,100,80" for mark, case in (("C1", "L"), ("C1", "L+Ex"), ("C2", "L"))]
    path = written(tmp_path / "list.csv", "\n".join([f"階,符号,{HEADS},ケース,N,M,Q", *lines]))
    options = ["--basis", "design", "--short-shear", "safety", "--lang", "en"]
    assert main(["report", str(path), *options, "-o", str(tmp_path / "out.xlsx")]) == 0
    sheets = openpyxl.load_workbook(tmp_path / "out.xlsx").worksheets[:3]
    found = [(sheet["B4"].value, "The member as a whole is CHECK" in sheet["C4"].value) for sheet in sheets]
    assert found == [("OK", False), ("OK", False), ("OK", True)]
