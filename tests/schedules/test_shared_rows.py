"""Rows that name several members, beside rows for one of them. The column's short-term MA is 920.9 at N = 1,500."""

import pytest

from xlfuncs.schedules.forms import form_results
from xlfuncs.sheets.forms.carrying import carried

HEADS = "断面,内法高さ,Fc,主筋,主筋材種,帯筋,帯筋材種,かぶり"
SECTION = "700×700,2800,Fc30,16-D25,SD345,4-D13@100,SD295,40"
FORCES = "方向,ケース,N,M,Q"
LONG = "X,L,1400,60,30", "Y,L,1400,50,25"
EX_ALONG_X, EX_ALONG_Y = "X,Ex,100,580,200", "Y,Ex,100,550,150"
WIDE_AND_NARROW = [
    ("2~3F,C1,", "3F,C1,"),
    ("3F,C1・C2,", "3F,C2,"),
    ("3F,C1,", "3F,C1,X1-Y1"),
    ("全階,C1,", "3F,C1,"),
    ("2~RF,C1,", "2F,C1,"),
]


def sections(*names):
    return "\n".join([f"階,符号,位置,{HEADS}", *(f"{name},{SECTION}" for name in names)])


def under(name, *lines):
    return [(name, line) for line in lines]


def table(rows, heads=FORCES):
    return "\n".join([f"階,符号,位置,{heads}", *map(",".join, rows)])


@pytest.fixture(params=["in a table", "in the list"])
def loaded(design, request):
    """Checks some forces, of which the first names the section, with signed loads."""

    def checked(rows, heads=FORCES, **conventions):
        texts = sections(rows[0][0]), table(rows, heads)
        if request.param == "in the list":
            texts = (table([(name, SECTION, line) for name, line in rows], f"{HEADS},{heads}"),)
        return design(*texts, load_signs="signed", moments="along", **conventions)

    return checked


def worst(found):
    member = min(found.result.members, key=lambda member: member.badness)
    return member.verdict, member.ratio


def of_ma(moment):
    return pytest.approx(moment / 920.9, abs=1e-3)


@pytest.mark.parametrize(("wide", "narrow"), WIDE_AND_NARROW)
def test_a_load_adds_along_x_and_y_under_overlapping_names(loaded, wide, narrow):
    assert worst(loaded(under(wide, *LONG, EX_ALONG_X) + under(narrow, EX_ALONG_Y))) == ("NG", of_ma(640 + 600))


@pytest.mark.parametrize("second", ["2~3F,C1,", "3F,C1,"])
def test_a_blank_moment_of_a_load_may_be_in_another_record(loaded, second):
    rows = under("2~3F,C1,", "L,1400,60,50,30,25", "Ex,100,580,,200,") + under(second, "Ex,100,,550,,150")
    assert worst(loaded(rows, "ケース,N,Mx,My,Qx,Qy")) == ("NG", of_ma(640 + 600))


@pytest.mark.parametrize(("moment", "verdict"), [(235, "CHECK"), (225, "OK")])
def test_loads_that_may_be_one_are_doubted_if_their_sum_fails(loaded, moment, verdict):
    rows = under("2F,C1,", *LONG, EX_ALONG_X, f"Y,地震時,100,{moment},150")
    assert worst(loaded(rows, seismic="alone"))[0] == verdict  # 640 + 50 + 231 = MA


@pytest.mark.parametrize(("wide", "narrow"), WIDE_AND_NARROW[:3])
def test_a_load_is_added_to_the_long_term_row_of_a_narrower_name(loaded, wide, narrow):
    found = loaded(under(wide, *LONG, EX_ALONG_X) + under(narrow, "X,L,1400,350,30", LONG[1]))
    assert worst(found) == ("NG", of_ma(930 + 50))
    assert [member.name for member in found.result.members if member.verdict == "NG"] == [
        narrow.replace(",", " ").strip()
    ]


def test_a_long_term_moment_across_the_load_comes_from_the_wider_name(loaded):
    rows = under("3F,C1,", LONG[0], "Y,L,1400,300,25") + under("3F,C1,X1-Y1", LONG[0], EX_ALONG_X)
    assert worst(loaded(rows)) == ("NG", of_ma(640 + 300))


def test_a_position_with_its_own_loads_is_not_mixed_with_the_usual_ones(loaded):
    rows = under("3F,C1,", *LONG, EX_ALONG_X) + under("3F,C1,X1-Y1", LONG[0], "Y,L,1400,300,25", "X,Ex,100,100,50")
    found = loaded(rows)
    assert worst(found)[0] == "OK"
    assert max(ratio for case, ratio in found("case", "ratio") if case == "L+Ex") == of_ma(640 + 50)


@pytest.mark.parametrize(("moment", "verdict"), [(285, "CHECK"), (275, "OK")])
def test_a_member_that_is_given_both_moments_twice(loaded, moment, verdict):
    rows = under("2~3F,C1,", "X,L+Ex,1500,640,99", "Y,L+Ex,1500,50,99")
    rows += under("3F,C1,", "X,L+Ex,1500,50,99", f"Y,L+Ex,1500,{moment},99")
    assert worst(loaded(rows))[0] == verdict


@pytest.mark.parametrize(
    ("listed", "given", "without_forces"),
    [
        ("2F,C1・C2a", "2F,C1", ["2F C2a"]),
        ("2~4F,C1", "2F,C1 4F,C1", ["3F C1"]),
        ("2~4F,C1", ",C1", []),
        ("2~4F,C1", "1~2F,C1 4~5F,C1", ["3F C1"]),
        ("2~4F,2C1", "2F,2C1 3F,C1", ["4F 2C1"]),
        ("2~3F,C1・C2", ",2C2 2~3F,C1", ["3F C2"]),
        ("2~3F,2C1・3C2", "2F,C1 3F,C2", []),
        (",2C1・3C1", "2F,C1", ["3C1"]),
        ("B2~1F,C1", "B1,C1 1F,C1", ["B2F C1"]),
        ("B9~3F,C1", "1F,C1 3F,C1", ["2F C1"]),
        ("2~RF,C1", "2F,C1 3F,C1", []),
        ("2~RF,C1 4F,C2", "2F,C1 3F,C1 4F,C2", ["4F C1"]),
        ("2~RF,C1", "3~RF,C1 2F,C1", []),
        ("全階,C1・C2", "2F,C1 4F,C2", []),
        ("全階,C1・C2", "2F,C1", ["全階 C2"]),
        ("2~3F,C1・C2 3F,C1", "2F,C1 3F,C1 2~3F,C2", []),
    ],
)
def test_a_member_of_a_shared_row_needs_forces(design, listed, given, without_forces):
    members = sections(*(f"{name}," for name in listed.split()))
    found = design(members, table((f"{name},", LONG[0]) for name in given.split()))
    lacking = [member for member in found.result.members if member.verdict != "OK"]
    assert [(member.name, member.verdict) for member in lacking] == [(name, "ERROR") for name in without_forces]
    assert found.notes.count("has no row for this member") == len(without_forces)


def test_a_member_of_a_shared_row_does_not_take_the_height_of_another(design):
    members = sections("2F,C1・C2,").replace("内法高さ,", "").replace("2800,", "")
    found = design({"柱": members, "高さ": "符号,内法高さ\nC1,2800", "応力": table(under("2F,C1・C2,", LONG[0]))})
    assert found("mark", "h", "verdict") == [("C1", 2800, "OK"), ("C2", None, "CHECK")]


@pytest.mark.parametrize("upper", ["3F,C1・C2,", "3F,3C1,"])
def test_forces_for_a_range_reach_a_floor_that_writes_the_mark_otherwise(design, upper):
    found = design(sections("2F,C1,", upper), table(under("2~3F,C1,", LONG[0])))
    assert [floor for floor, moment in found("floor", "moment") if moment] == ["2F", "3F"]


def test_members_that_share_a_section_keep_their_own_forces(design):
    rows = under("2F,C1,", "X,L+Ex,1500,640,99", "Y,L+Ex,1500,50,99")
    rows += under("2F,C2,", "X,L+Ex,1500,50,99", "Y,L+Ex,1500,640,99")
    found = design(sections("2F,C1・C2,"), table(rows))
    assert found("mark", "verdict", "ratio") == [(mark, "OK", of_ma(690)) for mark in ("C1", "C1", "C2", "C2")]
    rows = under("2F,C1,", "X,L,1400,300,99", "X,Ex,100,100,50") + under("2F,C2,", "X,L,1400,20,9", "X,Ex,100,750,99")
    found = design(sections("2F,C1・C2,"), table(rows))
    assert [cells for cells in found("case", "mark", "moment") if cells[0] == "L+Ex"] == [
        ("L+Ex", "C1", 400),
        ("L+Ex", "C2", 770),
    ]


def test_forces_for_a_range_go_to_each_floor_that_others_tell_apart(design):
    found = design(sections("2~3F,C1,"), table(under("2~3F,C1,", *LONG, EX_ALONG_X) + under("3F,C1,", EX_ALONG_Y)))
    assert [(member.name, member.verdict) for member in found.result.members] == [("2F C1", "OK"), ("3F C1", "NG")]


def test_a_form_says_that_a_member_lacks_what_a_wider_name_gave_it(design):
    rows = under("2~3F,C1,", *LONG, "X,L+Ex,1500,300,99") + under("3F,C1,", "X,L+Ex,1500,400,99")
    found = design(sections("2~3F,C1,"), table(rows))
    assert [member.verdict for member in found.result.members] == ["OK", "OK"]
    [warning] = carried(found.result, standalone=True).warnings
    assert "stricter than check in 1 rows, the first being row 6" in warning.en


@pytest.mark.parametrize(
    ("loaded", "verdict", "notes"),
    [(["G1", "G2"], "OK", ""), (["G1"], "ERROR", "the sheet of forces has no row for G2")],
)
def test_a_live_list_names_the_member_of_a_shared_row_that_has_no_forces(loaded, verdict, notes):
    members = [["mark", "b", "wall_b", "embed", "span", "lever", "fc"], ["G1・G2", 125, 280, 400, 1500, 388, 27.1]]
    forces = [["mark", "moment"], *([mark, 100] for mark in loaded)]
    (found,), _ = form_results("embedded_beam", members, forces, [[None]], "en")
    assert (found["verdict"], found["notes"]) == (verdict, notes)


@pytest.mark.parametrize("places", ["X1~X3-Y1", "X1-Y1・X2-Y1・X3-Y1"])
def test_each_position_of_a_row_takes_its_own_forces_on_each_floor(design, places):
    names = ["2F,C1,X1-Y1", "2F,C1,Y1/X2", "2F,C1,X3-Y1", "3F,C1,X1-Y1", "3F,C1,X3-Y1"]
    found = design(sections(f"2~3F,C1,{places}"), table([row for name in names for row in under(name, *LONG)]))
    verdicts = {member.name: member.verdict for member in found.result.members}
    assert verdicts == {name.replace(",", " "): "OK" for name in names} | {"3F C1 X2-Y1": "ERROR"}


@pytest.mark.parametrize(("exception", "is_joined"), [("X2-Y1", True), ("X2~X3-Y1", False)])
def test_a_position_in_two_rows_takes_forces_only_if_one_is_for_it_alone(design, exception, is_joined):
    listed = sections("2F,C1,X1~X2-Y1") + f"\n2F,C1,{exception},{SECTION.replace('700', '800')}"
    found = design(listed, table(under("2F,C1,X1-Y1", *LONG) + under("2F,C1,X2-Y1", *LONG)))
    cases = [member.governing for member in found.result.members if member.name == "2F C1 X2-Y1"]
    assert [(case.row.cells["b"], case.row.cells["axial"]) for case in cases] == [
        (800, 1400) if is_joined else (700, None)
    ]
