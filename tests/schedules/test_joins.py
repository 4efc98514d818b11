"""Forces and heights in tables of their own."""

import pytest

from tests.schedules.lists import HEADS, LIST, LOADED, SECTION

BIGGER = SECTION.replace("700,700", "800,800")


@pytest.mark.parametrize(
    ("listed", "given"),
    [
        ("3F,C1", "3,c1"),
        ("3階,C1", "3FL,Ｃ-1"),
        ("2F~4F,C1", "3階,C1"),
        ("2・3階,C1", "3F,C1"),
        ("B1~2F,C1", "地下1階,C1"),
        ("3F,C1", "2-4F,C1"),
        ("5F~RF,C1", "7F,C1"),
        ("3F,3C1", "3F,C1"),
        ("3F,C1", ",3C1"),
        ("3F,C1", "3F,3F-C1"),
        (",3C1", "3F,C1"),
        (",2C1", "3F,2C1"),
        ("3F,C1・C2", "3F,C2"),
        ("全階,C1", "9F,C1"),
    ],
)
def test_floors_and_marks_however_they_are_written(read, listed, given):
    found = read(f"階,符号,{HEADS}\n{listed},{SECTION}", f"階,符号,N,M\n{given},2000,1500")
    with_forces = [verdict for verdict, moment in found("verdict", "moment") if moment]
    assert (with_forces, found.messages) == (["NG"], "")


@pytest.mark.parametrize(
    ("heads", "one", "other"),
    [
        ("位置", "X1-Y2", "X2-Y1"),
        ("通り", "Y2/X1", "X2Y1"),
        ("X通り,Y通り", "X1,Y2", "X2,Y1"),
        ("X軸,Y軸", "1,2", "2,1"),
    ],
)
def test_grid_axes_however_they_are_headed(read, heads, one, other):
    members = f"階,符号,位置,{HEADS}\n1F,C1,X1-Y2,{SECTION}\n1F,C1,X2-Y1,{SECTION}"
    with_marks = read(members, f"符号,{heads},N,M\nC1,{other},2000,1500\nC1,{one},2000,500")
    by_place = read(members, f"階,{heads},N,M\n1F,{other},2000,1500\n1F,{one},2000,500")
    assert with_marks.verdicts == by_place.verdicts == ["OK", "NG"]


@pytest.mark.parametrize("heads", ["X,Y", "Yフレーム,Xフレーム", "軸,フレーム", "東西,南北"])
def test_grid_lines_speak_for_themselves(read, heads):
    members = f"符号,所在,{HEADS}\nC1,X1-Y2,{SECTION}\nC1,X2-Y1,{SECTION}"
    found = read(members, f"符号,{heads},N,M\nC1,X2,Y1,2000,1500\nC1,X1,Y2,2000,500")
    assert found("position", "verdict") == [("X1-Y2", "OK"), ("X2-Y1", "NG")]


def test_a_marks_forces_hold_at_each_of_its_positions(read):
    members = f"符号,位置,{HEADS}\nC1,X1-Y1,{SECTION}\nC1,X2-Y1,{SECTION}"
    assert read(members, "符号,N,M\nC1,2000,1500").verdicts == ["NG", "NG"]
    found = read(members, "符号,N,M\nC1,2000,1500\nC1,2000,500")
    assert (len(found.rows), "give them their position" in found.messages) == (2, True)


@pytest.mark.parametrize(
    ("second", "given", "remedy"),
    [("2F", "", "give them their floor"), ("1F", "1F", "list the member once"), ("1~3F", "1F", "list the member once")],
)
def test_an_ambiguous_join_is_reported_and_not_multiplied(read, second, given, remedy):
    found = read(f"{LOADED}\n{second},C1,{BIGGER},2000,500,400", f"階,符号,M\n{given},C1,600")
    assert (found("verdict", "moment"), remedy in found.messages) == ([("CHECK", 500)] * 2, True)
    assert found.result.schedule.problems


def test_the_floor_in_a_mark_chooses_the_member_and_names_the_row(read):
    by_mark = f"符号,{HEADS}\n2C1,{SECTION}\n3C1,{SECTION}"
    found = read(by_mark, "階,符号,N,M\n3F,C1,2000,1500\n2F,C1,2000,500")
    assert found("mark", "verdict") == [("2C1", "OK"), ("3C1", "NG")]
    forces = "符号,方向,ケース,N,M\n2C1,X,終局,2000,900\n3C1,Y,終局,2000,900"
    found = read(f"階,符号,{HEADS}\n2-3F,C1,{SECTION}", forces)
    assert found("floor", "verdict") == [("2", "OK"), ("3", "OK")]


@pytest.mark.parametrize(
    ("second", "verdict"),
    [
        ("2,c1,", "CHECK"),
        ("2F,2C1,", "CHECK"),
        ("2-3F,C1・C2,", "CHECK"),
        ("3F,C1,", "OK"),
        ("2F,3C1,", "OK"),
        ("2F,C1,X1-Y1", "OK"),
    ],
)
def test_a_member_has_one_section_however_it_is_named(read, second, verdict):
    found = read(f"階,符号,位置,{HEADS},N\n2F,C1,,{SECTION},2000\n{second},{BIGGER},2000")
    assert (found.verdicts, "listed twice" in found.notes) == ([verdict] * 2, verdict == "CHECK")


def test_forces_join_the_row_of_their_load_under_any_spelling(read):
    members = f"符号,ケース,{HEADS},N\nC1,L,{SECTION},1000\nC1,L+Ex,{SECTION},2000"
    found = read(members, "符号,ケース,M\nC1,G+P+Ex,200\nC1,常時,100")
    assert found("axial", "moment") == [(1000, 100), (2000, 200)]


def test_forces_under_a_mistyped_mark(read):
    found = read(f"階,符号,{HEADS},N\n1F,C1,{SECTION},2000\n1F,C2,{SECTION},2000", "符号,M\nCl,1500\nC2,500")
    assert (found.verdicts, "Cl, which is in no schedule" in found.messages) == (["CHECK", "OK"], True)


def test_an_unjoined_case_counts_though_others_joined(read):
    assert read(LIST, "階,符号,N,M\n1F,C1,2000,500\n11F,C1,2000,1500").verdicts == ["CHECK"]


def test_lines_that_continue_the_one_before(read):
    found = read(LIST, "階,符号,ケース,位置,N,M\n1F,C1,終局,柱頭,2000,500\n,,,柱脚,2000,1500")
    assert found("case", "verdict") == [("終局 柱頭", "OK"), ("終局 柱脚", "NG")]


def test_heights_by_floor_and_forces_by_mark(read):
    members = LIST.replace("内法高さ,", "").replace("2600,", "")
    found = read({"柱": members, "高さ": "階,内法高さ\n2F,2400\n1F,2600", "応力": "符号,N\nC1,2000"})
    assert (found("h", "axial", "verdict"), found.messages) == ([(2600, 2000, "OK")], "")


@pytest.mark.parametrize(("head", "same", "other"), [("内法高さ", "2600", "3000"), ("断面", "700x700", "800x800")])
def test_a_table_of_forces_that_repeats_the_section(read, head, same, other):
    assert read(LIST, f"符号,{head},N\nC1,{same},2000").verdicts == ["OK"]
    assert read(LIST, f"符号,{head},N\nC1,{other},2000").verdicts == ["CHECK"]


def test_own_forces_stay_a_case_and_are_not_multiplied(read):
    members = f"符号,ケース,{HEADS},N,M\nC1,A,{SECTION},2000,1500\nC1,B,{SECTION},2000,100"
    found = read(members, "符号,ケース,N,M\nC1,C,1000,200")
    assert sorted(found("case", "moment")) == [("A", 1500), ("B", 100), ("C", 200)]


@pytest.mark.parametrize(
    "heads_and_ways", [("方向", "X", "Y"), ("方向", "+X", "Y方向負加力"), ("ケース", "L+EX", "L-EY")]
)
def test_a_section_for_one_direction_is_not_used_for_both(read, heads_and_ways):
    head, x, y = heads_and_ways
    oblong = "500,900,2600,Fc30,4-D25,4-D25,65,SD345,4-D13@100,SD295"
    heads = HEADS.replace("主筋,", "引張側主筋,側面主筋,")
    assert read(f"符号,{heads}\nC1,{oblong}", f"符号,{head},N\nC1,{x},2000\nC1,{y},2000").verdicts == ["ERROR"] * 2
    in_one = read(f"符号,{heads},{head},N\nC1,{oblong},{x},2000\nC1,{oblong},{y},2000")
    assert in_one.verdicts == ["CHECK"] * 2
