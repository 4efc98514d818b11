"""Names taken apart and held against each other, at the edges of each rule."""

import pytest

from xlfuncs.schedules.identity import DIFFERENT, MAYBE, SAME, LoadCase, MemberId, MemberIndex, floors_of, stems_meant
from xlfuncs.schedules.identity.places import place_key
from xlfuncs.schedules.identity.shared_names import (
    each_name,
    floors_named,
    is_open,
    is_part_of,
    is_shared,
    narrower_name,
)


def cells(name):
    """Of "floor|mark|position"."""
    return dict(zip(("floor", "mark", "position"), (part or None for part in name.split("|")), strict=False))


def member(name):
    return MemberId.of(cells(name))


@pytest.mark.parametrize(
    ("first", "second", "likeness"),
    [
        ("GL|C1", "0F|C1", MAYBE), ("GL|C1", "1F|C1", MAYBE), ("GL|C1", "2F|C1", DIFFERENT),
        ("M2|C1", "1~2F|C1", MAYBE), ("M2|C1", "2~3F|C1", DIFFERENT), ("Z1|C1", "Z2,3F|C1", MAYBE),
        ("B1F|C1", "B2~B1F|C1", SAME), ("B1F|C1", "1F|C1", DIFFERENT),
        ("1F|ALL", "1F|C1", MAYBE), ("1F|隅柱", "1F|C1", MAYBE), ("1F|C2柱", "1F|C1", DIFFERENT),
        ("1F|C1|X1-Y1, X2-Y2", "1F|C1|X2-Y2", SAME), ("1F|C1|X1-Y1, X2-Y2", "1F|C1|X1-Y2", DIFFERENT),
        ("1F|C1|X1, Y2", "1F|C1|X1-Y2", SAME), ("1F|C1|A~C-1", "1F|C1|C-1", SAME),
        ("1F|C1|A~C-1", "1F|C1|D-1", DIFFERENT), ("1F|C1|X3~X1-Y1", "1F|C1|X2-Y1", MAYBE),
        ("1F|C1|C~A-1", "1F|C1|B-1", MAYBE), ("1F|C1|X1-Y1, X2-Y1以外", "1F|C1|X3-Y1", MAYBE),
        ("1F|C1|X1A-Y1", "1F|C1|X1-Y1", DIFFERENT), ("1F|C1|X1’-Y1", "1F|C1|X1'-Y1", SAME),
        ("1F|C1|X1,2-Y1", "1F|C1|X2-Y1", MAYBE), ("1F|C1|X1-3/Y1", "1F|C1|X2-Y1", MAYBE),
        ("1F|C1|X1-Y1、2", "1F|C1|X1-Y2", MAYBE), ("1F|C1|A,B-1", "1F|C1|A-2", DIFFERENT),
        ("1F|C1 C2", "1F|C2", SAME), ("1F|C-1\u3000C-2", "1F|C1", SAME), ("1F|1C1\n1C2a", "1F|C2A", SAME),
        ("1F|C1 C2", "1F|C3", DIFFERENT), ("1F|C1 P1", "1F|P1", MAYBE), ("|B1 C1", "B1F|C1", SAME),
        ("|B1 C1", "|B2 C1", DIFFERENT), ("1F|X1Y1", "1F|X1Y2", DIFFERENT), ("1F|C 1", "1F|C1", SAME),
        ("1F|C1’", "1F|C1'", SAME), ("1F|C1”", "1F|C1''", SAME), ("1F|C1’", "1F|C1", DIFFERENT),
        ("1F|C1,A", "1F|C1A", SAME), ("1F|C5A・B", "1F|C5B", SAME), ("1F|C8、8A", "1F|C8A", SAME),
        ("1F|C1,P", "1F|P", SAME), ("1F|C5A・B", "1F|C5", DIFFERENT),
        ("1F|C6(A)", "1F|C6A", MAYBE), ("1F|C7-a", "1F|C7A", MAYBE), ("1F|C6/A", "1F|C6A", MAYBE),
        ("1F|C6(A)", "1F|C6B", DIFFERENT), ("1F|C2A~C", "1F|C2B", MAYBE), ("1F|C2A~C", "1F|C2D", DIFFERENT),
        ("1F|C3.4", "1F|C4", MAYBE), ("1F|C3/4", "1F|C4", MAYBE), ("1F|C3(4)", "1F|C4", DIFFERENT),
        ("B1F|BC1", "B1F|C1", MAYBE), ("PH1F|PHC1", "PH1F|C1", MAYBE), ("PHF|PC1", "PHF|C1", MAYBE),
        ("M2F|MC1", "M2F|C1", MAYBE), ("RF|RC1", "RF|C1", MAYBE), ("B1F|BC1", "B1F|C2", DIFFERENT),
        ("地階|BC1", "地階|C1", MAYBE), ("B1F|C1", "B1F|C2", DIFFERENT), ("1F|C1|X1-2", "1F|C1|X2-2", DIFFERENT),
        ("RF~PH|C1", "PH|C1", SAME), ("2F/Z1|C1", "3F|C1", MAYBE),
        ("1F|BC1", "1F|C1", DIFFERENT), ("2F|PC1", "2F|C1", DIFFERENT), ("B1F|B1", "B1F|1", DIFFERENT),
    ],
)  # fmt: skip
def test_likeness_by_itself_and_through_the_index(first, second, likeness):
    one, other = member(first), member(second)
    assert (one.likeness(other), other.likeness(one)) == (likeness, likeness)
    assert MemberIndex([other]).like(one).get(other, DIFFERENT) == likeness
    assert MemberIndex([one]).like(other).get(one, DIFFERENT) == likeness


@pytest.mark.parametrize(("position", "points"), [("X1~X20-Y1~Y20", 400), ("X1~X401-Y1", 1), ("X1~X2-Y1-Z1", 1)])
def test_a_range_is_spelt_out_up_to_400_points_in_plan(position, points):
    assert len(place_key(position)) == points


@pytest.mark.parametrize(
    ("first", "second", "likeness"),
    [
        ("X正", "L+Ex", MAYBE), ("X正", "L+Wx", DIFFERENT), ("X加力", "L+Wx", DIFFERENT), ("LC3", "CASE3", MAYBE),
        ("3", "CASE3", MAYBE), ("L+Ex1+", "L+Ex2+", DIFFERENT), ("L+Ex1+", "L+Ex1-", DIFFERENT),
        ("L+Ex 正", "Ex 負", DIFFERENT), ("短期 負", "L+Ex", DIFFERENT), ("L max", "L", SAME), ("L Nmax", "L", SAME),
        ("L max", "L min", DIFFERENT), ("L Nmax", "L Nmin", DIFFERENT),
    ],
)  # fmt: skip
def test_loads(first, second, likeness):
    assert LoadCase.of({"case": first}).likeness(LoadCase.of({"case": second})) == likeness


def test_a_mark_that_nobody_has_may_be_meant_for_any_if_it_is_blank_a_range_or_all():
    assert [stems_meant(mark) for mark in ("", "全柱", "C1~C4", "C01A")] == [None, None, None, {"C1"}]


@pytest.mark.parametrize(
    ("name", "shared", "open_ended"),
    [
        ("2F|C1", False, False), ("全階|C1", False, False), ("2F|C1,C2", True, False), ("2~3F|C1", True, False),
        ("2~RF|C1", True, True), ("3F以下|C1", True, True), ("B9F|C1", False, False),
    ],
)  # fmt: skip
def test_shared_and_open_names(name, shared, open_ended):
    assert (is_shared(member(name)), is_open(member(name))) == (shared, open_ended)


@pytest.mark.parametrize(
    ("floors", "known"), [(["B1~2F"], {-1, 1, 2}), (["0F"], {0}), (["1F", "2~RF", "3F以下"], {1}), (["2~3F"], {2, 3})]
)
def test_the_floors_that_names_show_to_exist(floors, known):
    assert floors_named(member(f"{floor}|C1") for floor in floors) == known


@pytest.mark.parametrize(
    ("name", "other", "is_part"),
    [
        ("3F|C1", "2~3F|C1", True), ("2~3F|C1", "3F|C1", False), ("3F|C1", "3F|C1", False), ("|C1", "3F|C1", False),
        ("|C1", "|C1,C2", True), ("3F|C1|X1-Y1", "3F|C1", True), ("3F|C1", "3F|C1|X1-Y1", False),
        ("3F|C1|X1-Y1", "2~3F|C1|X1-Y1", True),
    ],
)  # fmt: skip
def test_a_narrower_name(name, other, is_part):
    assert is_part_of(member(name), member(other)) == is_part


@pytest.mark.parametrize(
    ("name", "known", "each"),
    [
        ("2F|C1", "2F", [""]),
        ("2~3F|C1,C2", "", ["C1 2F", "C1 3F", "C2 2F", "C2 3F"]),
        ("|2~3C1", "", ["2F", "3F"]),
        ("2~3F|2C1,3C1", "", ["2C1 2F", "3C1 3F"]),
        ("2~RF|C1", "1~3F", ["2F", "3F"]),
        ("1~RF|C1", "", [""]),
        ("2~RF,PH1|C1", "2F", ["2F", "PH1"]),
        ("2F以下|C1", "B1F,2F", ["B1F", "1F", "2F"]),
        ("2F以下,ピット|C1", "", ["1F", "2F", "ピット"]),
        ("B1~1F|C1", "0F", ["B1F", "0F", "1F"]),
        ("0~1F|C1", "", ["0F", "1F"]),
    ],
)
def test_each_member_of_a_shared_name(name, known, each):
    assert [" ".join(one.values()) for one in each_name(cells(name), floors_of(known))] == each


@pytest.mark.parametrize(
    ("listed", "given", "narrower"),
    [
        ("2~4F|C1", "3F|C1", {"floor": "3F"}), ("|C1", "3F|C1", {"floor": "3F"}), ("|C1", "|c1", {}),
        ("2~3F|C1", "2F,3F|C1", {}), ("3F|C1", "2~4F|C1", {}), ("2~4F|C1", "3~6F|C1", {"floor": "3F,4F"}),
        ("2~RF|C1", "1~3F,5~RF|C1", {"floor": "2F,3F,5F~RF"}), ("2~4F|C1", "|C1", {}),
        ("2~4F|C1", "|3C1", {"floor": "3"}), ("2~4F|3C1", "|3C1", {}),
        ("2F|C1a,C2", "2F|C1A", {"mark": "C1a"}), ("2F|C1,C2", "2F|C2,C1", {}), ("2F|C1,C2", "2F|", {}),
    ],
)  # fmt: skip
def test_what_a_row_of_forces_narrows_in_its_members_name(listed, given, narrower):
    assert narrower_name(cells(listed), cells(given)) == narrower
