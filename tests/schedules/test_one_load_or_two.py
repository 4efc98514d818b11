"""Which moments add, and which cases a member is asked for.

The column's short-term MA is 921 kN·m near N = 1,500 kN, so 640 passes with 30 across it, and fails with 380 or 640.
"""

import pytest

from tests.schedules.lists import HEADS
from xlfuncs.checks.terms import UNCLEAR, term_of
from xlfuncs.formulas.rc_allowable import LONG, SHORT
from xlfuncs.schedules.identity import Load
from xlfuncs.sheets.forms.carrying import carried

SECTION = "700,700,2800,Fc30,16-D25,65.4,SD345,4-D13@100,SD295"
BOTH, BY_DIRECTION = "ケース,N,Mx,My", "方向,ケース,N,M"
L, EX, EY = "L,1500,40,30", "L+Ex,1500,640,30", "L+Ey,1500,40,640"


@pytest.fixture
def checked(design):
    """Each member is given as its lines of forces."""

    def run(heads, *members, **options):
        sections = [f"符号,{HEADS}", *(f"C{number},{SECTION}" for number in range(1, len(members) + 1))]
        forces = [f"C{number},{line}" for number, lines in enumerate(members, 1) for line in lines]
        return design("\n".join(sections), "\n".join([f"符号,{heads}", *forces]), moments="along", **options)

    return run


def verdicts(found):
    return [member.verdict for member in found.result.members]


def at_both_ends(*lines):
    return [line.replace(",", f" {end},", 1) for end in ("柱頭", "柱脚") for line in lines]


@pytest.mark.parametrize(
    ("usual", "own", "lost"),
    [
        ([L, EX, EY], [L, EX], ["L+Ey"]),
        ([L, EX, EY], [L, EX, "L+S,1500,40,30"], ["L+Ey"]),
        ([L, EX, "L-Ex,1500,9,9"], [L, EX], ["L-Ex"]),
        ([L, EX, "L+Wx,1500,9,9"], [L, "L+Wx,1500,9,9"], ["L+Ex"]),
        (at_both_ends(L, EX), at_both_ends(L, EX)[:2], ["L 柱脚", "L+Ex 柱脚"]),
        (at_both_ends(L, EX), [L, EX], []),
        ([L, EX, EY], [L, EX, "G+P+Ky,1500,40,640"], []),
        ([L, EX, EY], [L, EX, "L-Ey,1500,40,640"], []),  # the governing sign
        (["Ds X+,1500,9,9", "Ds X-,1500,9,9"], ["Ds X-,1500,9,9"], []),
    ],
)
def test_a_member_is_asked_for_the_cases_that_the_others_all_have(checked, usual, own, lost):
    member = checked(BOTH, usual, usual, own).result.members[-1]
    assert (list(member.lost), member.verdict) == (lost, "CHECK" if lost else "OK")


@pytest.mark.parametrize(("whole", "in_part", "verdict"), [(1, 1, "OK"), (2, 2, "CHECK"), (3, 3, "OK")])
def test_it_takes_two_thirds_of_the_others_and_at_least_two(checked, whole, in_part, verdict):
    assert verdicts(checked(BOTH, *[[L, EX, EY]] * whole, *[[L, EX]] * in_part))[-1] == verdict


def test_snow_on_one_member_does_not_hide_the_earthquake_that_another_lost(checked):
    found = checked(BOTH, [L, EX, EY, "L+S,1500,40,30"], [L, EX, EY], [L, EX])
    assert [list(member.lost) for member in found.result.members] == [[], [], ["L+Ey"]]


def test_a_lost_case_without_a_name_goes_by_its_term(checked):
    whole = ["長期,1500,40,30", "短期,1500,640,30", "終局,1500,40,30"]
    assert list(checked("応力種別,N,Mx,My", whole, whole, whole[:2]).result.members[-1].lost) == ["終局"]


@pytest.mark.parametrize(("shared", "lost"), [([L, EX, EY], []), ([L, EX], ["L+Ey"])])
def test_a_case_is_not_lost_if_a_row_for_several_members_has_it(design, shared, lost):
    cases = {"C1": [L, EX, EY], "C2": [L, EX, EY], "C3": [L, EX, EY], "C4・C5": shared, "C5": [L, EX]}
    lines = [f"{mark},{SECTION},{line}" for mark, own in cases.items() for line in own]
    found = design("\n".join([f"符号,{HEADS},{BOTH}", *lines]), moments="along")
    assert list(found.result.members[-1].lost) == lost


def test_a_standalone_form_marks_the_member_that_lost_a_case(checked):
    [warning] = carried(checked(BOTH, [L, EX, EY], [L, EX, EY], [L, EX]).result, standalone=True).warnings
    assert "1 rows were marked" in warning.en


@pytest.mark.parametrize(
    ("lines", "verdict"),
    [
        (["L+Ex,1500,640,0", "L+Ex,1500,0,640"], "CHECK"),
        (["L+Ex,1500,640,0", "L+Ex,1500,0,270"], "OK"),
        (["L+Ex,1500,640,0", "L+Ey,1500,0,640"], "OK"),
        (["短期,1500,640,0", "短期,1500,0,640"], "CHECK"),
        (["短期,1500,640,0", "短期,1600,0,640"], "OK"),
    ],
)
def test_a_zero_may_be_a_blank(checked, lines, verdict):
    assert verdicts(checked(BOTH, [L, *lines])) == [verdict]


@pytest.mark.parametrize(
    ("along_y", "verdict"),
    [
        (["Y,L,1500,290"], "CHECK"),
        (["Y,L,1500,270"], "OK"),
        (["Y,L,1500,380", "Y,L+Ex,1500,100"], "OK"),
        (["Y,L 柱脚,1500,380"], "OK"),
    ],
)
def test_the_long_term_moment_is_tried_where_a_case_has_none(checked, along_y, verdict):
    found = checked(BY_DIRECTION, ["X,L,1500,20", "X,L+Ex 柱頭,1500,640", *along_y])
    assert verdicts(found) == [verdict]
    assert ("the long-term one was tried" in found.notes) == (verdict == "CHECK")


@pytest.mark.parametrize(("along_x", "along_y", "verdict"), [(-20, -290, "CHECK"), (-380, -20, "OK")])
def test_it_is_the_one_across_the_case_whatever_its_sign(checked, along_x, along_y, verdict):
    lines = [f"X,L,1500,{along_x}", "X,L+Ex,1500,-640", f"Y,L,1500,{along_y}"]
    assert verdicts(checked(BY_DIRECTION, lines)) == [verdict]


def by_axis(case, axial_y, moment=640, word=""):
    return [f"X{word},{case},1500,{moment}", f"Y{word},{case},{axial_y},{moment}"]


@pytest.mark.parametrize(
    ("members", "expected"),
    [
        ([by_axis("短期", 1520)], ["OK"]),
        ([by_axis("短期", 1510)], ["NG"]),
        ([by_axis("L+E", 1500)], ["CHECK"]),
        ([by_axis("L+Ex", 1850)], ["NG"]),
        ([by_axis("L", 1850, 300)], ["NG"]),
        ([by_axis("短期", 1850), *[by_axis("短期", 1500)] * 3], ["OK", *["CHECK"] * 3]),
        ([by_axis("短期", 1850), *[by_axis("短期", 1500)] * 4], ["CHECK", *["NG"] * 4]),
        ([by_axis("Ds算定時", 1900, 800)], ["OK"]),
        ([by_axis("Ds算定時", 1500, 800)], ["NG"]),
        ([by_axis("Ds", 1500, 800, "方向 正加力")], ["OK"]),
    ],
)
def test_a_name_may_stand_for_a_load_along_each_axis(checked, members, expected):
    assert verdicts(checked(BY_DIRECTION, *members)) == expected


@pytest.mark.parametrize(("of_another", "verdict"), [(150, "OK"), (100, "CHECK")])
def test_an_earthquake_without_axial_force_is_split_as_the_others_are(checked, of_another, verdict):
    outer, inner = ([f"X,1500,40,{x},600", f"Y,1500,40,{y},600"] for x, y in ((100, of_another), (0, 0)))
    found = checked("方向,NL,ML,NE,ME", outer, inner)
    assert verdicts(found) == [verdict] * 2
    assert ("one load or two" in found.notes) == (verdict == "CHECK")


@pytest.mark.parametrize("name", ["2:G+P+Ex", "2 L+Ex", "LC2 (L+Ex)", "２．Ｌ＋Ｅｘ", "ケース2 L+Ex", "No.2 L+Ex"])
def test_a_number_before_a_case_changes_nothing(name):
    assert (term_of(name), Load.of(name)) == (SHORT, Load.of("L+Ex"))


def test_a_factor_is_no_number_and_a_term_keeps_its_own():
    assert [term_of(name) for name in ("1 長期", "3:L+E", "1.2 D+L", "2L+Ex", "LC2")] == [LONG, SHORT, *[UNCLEAR] * 3]
    assert Load.of("2 短期") != Load.of("3 短期")
