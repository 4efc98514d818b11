"""Which other ways of meaning a list are tried, and the forces of each."""

import numpy as np
import pytest

from tests.schedules.lists import HEADS, SECTION, listed
from tests.schedules.preparing import cells_of, prepared, prepared_text, supposed
from xlfuncs.checks import RC_COLUMN
from xlfuncs.checks.conventions import Conventions
from xlfuncs.checks.settings import Settings
from xlfuncs.schedules.asking import prepare, tells_no_term
from xlfuncs.schedules.reading import read_range

TONNE = 9.80665  # kN
BASE = "符号,dia,tube_t,tube_fy,fill_fc,embed,fc,{}\n" + "B1,400,9,325,24,800,24,{}"


def two_tables(first, second):
    """Each is its heads and one line of forces. They are of two columns."""
    return f"{listed(*first)}\n\n{listed(*second).replace('C1', 'C2')}"


def in_the_other_way(found, force):
    (way,) = found.other_ways.ways
    return np.nan_to_num(way.values[force]).tolist()


@pytest.mark.parametrize(
    ("lines", "is_tried"),
    [
        ("L,0|L+E,-0.5", True),
        ("L,0|L+E,0", False),
        ("L+E,0.5|L-E,-900", False),
        ("L,0|L,0.5|L+E,-900", False),
        ("L,0|L,-0.5|L,600", True),
        ("L,-50|L,0.5|L,600", False),
    ],
)
def test_a_zero_is_neither_tension_nor_compression(lines, is_tried):
    assert supposed(prepared("ケース,N", *lines.split("|"))) == ["compression is negative"] * is_tried


def test_a_sign_is_turned_only_where_nothing_tells_it():
    assert in_the_other_way(prepared("ケース,N,M", "L,-600,1", "L,500C,1", "L,,1"), "axial") == [600, 500, 0]
    ours_and_theirs = two_tables(("case,axial", "L,-500"), ("ケース,N", "L,-600"))
    assert in_the_other_way(prepared_text(ours_and_theirs), "axial") == [-500, 600]
    assert supposed(prepared("case,axial", "L,-600")) == []
    assert supposed(prepared("ケース,N", "L,-600", compression="positive")) == []


def test_a_programs_heads_in_one_table_are_hint_enough():
    text = f"{listed('ケース,N', 'L,600')}\n\nStory,Column,Output Case,P,M2,M3\n1F,C1,L,700,1,1"
    assert "compression is negative" in supposed(prepared_text(text))


def test_only_forces_without_a_unit_are_tried_in_another():
    found = prepared("ケース,N,M (tf·m),Q", "L,100,20,50 kN", "L,200,20,")
    assert [in_the_other_way(found, force) for force in ("axial", "moment", "shear")] == [
        pytest.approx([100 * TONNE, 200 * TONNE]), pytest.approx([20 * TONNE] * 2), [50, 0]
    ]  # fmt: skip
    assert supposed(prepared("ケース,N (tf),M (tf·m)", "L,100,20")) == []
    apart = two_tables(("ケース,N,M (tf·m)", "L,100,20"), ("ケース,N,M", "L,100,20"))
    assert in_the_other_way(prepared_text(apart), "axial") == pytest.approx([100 * TONNE, 100])


def test_a_whole_number_is_tried_in_another_unit_too():
    heads, line = listed("ケース,N,M (tf·m)", "L,100,20").splitlines()
    rows = read_range([heads.split(","), [*line.split(",")[:-2], 100, 20]]).rows["rc_column"]
    found = prepare(RC_COLUMN, rows, Settings(basis="design"), Conventions())
    assert in_the_other_way(found, "axial") == [pytest.approx(100 * TONNE)]


def test_mx_and_my_change_places_but_not_qx_and_qy():
    found = prepared("ケース,N,Mx,My,Qx,Qy", "L,1000,10,20,30,40")
    assert supposed(found) == ["Mx is about the X axis"]
    assert (in_the_other_way(found, "moment"), in_the_other_way(found, "shear")) == ([20, 10], [30, 40])


def test_local_axes_change_places_with_their_shears():
    text = f"階,符号,{HEADS}\n1F,C1,{SECTION}\n\nStory,Column,Output Case,P,V2,V3,M2,M3\n1F,C1,L,700,30,40,20,10"
    found = prepared_text(text, compression="positive")
    assert supposed(found) == ["the local axes are turned"]
    assert (in_the_other_way(found, "moment"), in_the_other_way(found, "shear")) == ([20, 10], [40, 30])


def test_only_the_table_that_leaves_its_axes_open_is_turned():
    found = prepared_text(two_tables(("ケース,N,Mx,My", "L,1,10,20"), ("ケース,N,X方向 M,Y方向 M", "L,1,30,40")))
    assert in_the_other_way(found, "moment") == [20, 10, 30, 40]


@pytest.mark.parametrize(("moment", "is_untried"), [(10, True), (0, False)])
def test_a_moment_without_a_twin_cannot_be_turned(moment, is_untried):
    lone, other = ("方向,ケース,N,Mx,My", f"X,L,1,{moment},5"), ("ケース,N,M", "L,1,30")
    found = prepared_text(two_tables(lone, other))
    (untried,) = found.other_ways.untried.values()
    assert (untried.tolist(), in_the_other_way(found, "moment")) == ([is_untried, False], [moment, 30])


def test_every_combination_of_the_alternatives_is_tried():
    found = prepared("ケース,N,M", "L,-1000,50", "地震時,-100,200")
    assert [len(way.alternatives) for way in found.other_ways.ways] == [1, 1, 1, 2, 2, 2, 3]


def test_a_type_without_a_short_term_shear_is_not_asked_about_it():
    text = "\n".join([BASE.format("ケース,N,M,Q", "L,100,-5,1"), BASE.format("", "E,10,-5,1").partition("\n")[2]])
    found = prepared_text(text, short_shear="safety")
    assert (found.combinations, supposed(found)) == (["L+E", "L-E"], [])
    assert not prepared_text(BASE.format("N,M,Q", "100,5,1")).tries_terms


def test_the_rows_that_tell_no_term():
    lines = ",,,1000,", "L,,,1000,", ",長期,,1000,", ",,1/50,1000,", ",,,,"
    found = prepared("ケース,応力種別,目標部材角,N,M", *lines)
    assert (list(map(tells_no_term, found.rows)), found.tries_terms) == ([True, False, False, False, False], True)
    assert not prepared("ケース,N", "L,1000").tries_terms


def test_a_given_term_goes_to_the_rows_that_tell_none():
    found = prepared("ケース,N", "Ds,1000", "LC1,1000", "E,100", term="short")
    assert cells_of(found, "term") == ["", "short", ""]
