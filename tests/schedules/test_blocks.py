"""Marks repeat in each block of a site, and name other members there."""

import pytest

from xlfuncs.schedules.identity import DIFFERENT, MAYBE, SAME, MemberId
from xlfuncs.schedules.reading import read_ranges
from xlfuncs.schedules.reading.files.grids import Grid

HEADS = "断面,内法高さ,Fc,主筋,主筋材種,帯筋,帯筋材種,かぶり"
SECTION = "700×700,2800,Fc30,16-D25,SD345,4-D13@100,SD295,40"


def sections(*names, heads="棟,階,符号"):
    return "\n".join([f"{heads},{HEADS}", *(f"{name},{SECTION}" for name in names)])


def forces(*names, heads="棟,階,符号"):
    """The axial forces are 1000, 1001 and so on."""
    return "\n".join([f"{heads},N,M,Q", *(f"{name},{axial},50,30" for axial, name in enumerate(names, 1000))])


def joined(*sheets):
    """Each row's name and axial force, and the problems. A sheet is its text, or its name and its text."""
    named = [sheet if isinstance(sheet, tuple) else ("", sheet) for sheet in sheets]
    schedule = read_ranges([Grid(name, cells_of(text)) for name, text in named])
    rows = [(row.name, row.cells.get("axial")) for row in schedule.rows["rc_column"]]
    return rows, [problem.en for problem in schedule.problems]


def cells_of(text):
    rows = [[float(cell) if cell.isdigit() else cell for cell in line.split(",")] for line in text.splitlines()]
    return [row + [""] * (max(map(len, rows)) - len(row)) for row in rows]


@pytest.mark.parametrize(
    ("first", "second", "likeness"),
    [
        ("[A棟] C1", "[Ａ]c1", SAME), ("[A棟] 2C1", "[Block A] C1・C2", SAME), ("[A棟] C1", "C1", MAYBE),
        ("[A棟] C1", "[A棟/1工区] C1", MAYBE), ("[A棟] C1", "[A棟] C2", DIFFERENT),
        ("[東棟] C1", "[西棟] C1", DIFFERENT),
        ("[A棟] 2C1", "[B棟] 2C1", DIFFERENT), ("[A棟/1工区] C1", "[A棟/2工区] C1", DIFFERENT),
    ],
)  # fmt: skip
def test_a_mark_may_begin_with_its_block(first, second, likeness):
    one, other = (MemberId.of({"floor": "2F", "mark": mark}) for mark in (first, second))
    assert one.likeness(other) is other.likeness(one) is likeness
    assert one.fits(other) == (likeness is not DIFFERENT)


@pytest.mark.parametrize(
    ("head", "first", "second"),
    [("棟", "A棟", "B棟"), ("棟名", "東棟", "西棟"), ("工区", "1工区", "2工区"), ("建物", "本館", "別館"),
     ("Block", "North", "South"), ("号棟", "1", "2"), ("区分", "A棟", "B棟")],
)  # fmt: skip
def test_a_block_without_forces_does_not_take_those_of_another(head, first, second):
    heads = f"{head},階,符号"
    found = joined(sections(f"{first},2F,C1", f"{second},2F,C1", heads=heads), forces(f"{first},2F,C1", heads=heads))
    assert found == ([(f"2F [{first}] C1", 1000), (f"2F [{second}] C1", None)], [])


@pytest.mark.parametrize(
    ("first", "second", "form"),
    [("A棟", "B棟", "{} {}"), ("A棟", "B棟", "{1}{0}"), ("管理棟", "校舎棟", "{}{}"), ("本館", "別館", "{1}({0})"),
     ("1工区", "2工区", "{1}_{0}"), ("Block A", "Block B", "{} {}"), ("高層棟", "低層棟", "{}2階{}")],
)  # fmt: skip
@pytest.mark.parametrize("is_title", [False, True])
def test_the_name_of_a_sheet_or_a_title_gives_the_block(first, second, form, is_title):
    listed, loaded = sections("2F,C1", heads="階,符号"), forces("2F,C1", heads="階,符号")
    sheets = [(form.format(first, "柱"), listed), (form.format(second, "柱"), listed)]
    if is_title:
        sheets = ["\n\n".join(map("\n".join, sheets))]
    found = joined(*sheets, (form.format(second, "応力"), loaded))
    assert found == ([(f"2F [{first}] C1", None), (f"2F [{second}] C1", 1000)], [])


def test_a_blank_block_is_the_one_above_and_a_mark_may_hold_its_floor():
    listed = sections("A棟,2C1", ",3C1", "B棟,2C1", ",3C1", heads="棟,符号")
    rows, _ = joined(listed, forces("B,2F,C1", ",3F,C1", "A,3F,C1"))
    assert rows == [("[A棟] 2C1", None), ("3F [A棟] 3C1", 1002), ("2F [B棟] 2C1", 1000), ("3F [B棟] 3C1", 1001)]


def test_forces_of_a_block_that_is_not_listed_are_reported():
    rows, [problem] = joined(sections("B棟,2F,C1"), forces("A棟,2F,C1"))
    assert rows == [("2F C1", None)]
    assert "the list does not have it with the block A棟" in problem


def test_forces_without_a_block_join_only_where_one_block_has_the_member():
    listed = sections("共通,2F,C1", "A棟,2F,C1", "B棟,2F,C1", "B棟,2F,C2")
    rows, [problem] = joined(listed, forces("2F,C1", "2F,C2", heads="階,符号"))
    assert rows == [("2F C1", None), ("2F [A棟] C1", None), ("2F [B棟] C1", None), ("2F [B棟] C2", 1001)]
    assert "give them their block" in problem


@pytest.mark.parametrize("second", ["A棟", "B棟"])
@pytest.mark.parametrize("loaded", [forces("2F,C1", "2F,C2", heads="階,符号"), forces("A棟,2F,C1", "共通,2F,C2")])
def test_names_that_do_not_repeat_stay_as_they_are(second, loaded):
    assert joined(sections("A棟,2F,C1", f"{second},2F,C2"), loaded) == ([("2F C1", 1000), ("2F C2", 1001)], [])


def test_a_section_without_a_block_serves_each_and_each_must_have_all_its_forces():
    rows, _ = joined(sections("2F,C1・C2", heads="階,符号"), forces("A棟,2F,C1", "A棟,2F,C2", "B棟,2F,C1"))
    assert rows == [("2F [A棟] C1", 1000), ("2F [A棟] C2", 1001), ("2F [B棟] C1", 1002), ("2F [B棟] C2", None)]


def test_a_member_that_is_listed_again_without_a_block_is_another():
    listed, loaded = sections("2F,C1", heads="階,符号"), forces("2F,C1", heads="階,符号")
    lists = ("柱リスト", listed), ("増築棟 柱", listed)
    assert joined(*lists, ("増築棟 応力", loaded)) == ([("2F C1", None), ("2F [増築棟] C1", 1000)], [])
    rows, [problem] = joined(*lists, ("応力", loaded))
    assert [axial for _, axial in rows] == [None, None]
    assert "give them their block" in problem


def test_heights_by_floor_stay_in_their_block():
    listed = sections("A棟,2F,C1", "B棟,2F,C2").replace("内法高さ,", "").replace("2800,", "")
    grids = [Grid("", cells_of(text)) for text in (listed, "棟,階,内法高さ\nA棟,2F,2500\nB棟,2F,3100")]
    rows = read_ranges(grids).rows["rc_column"]
    assert [(row.name, row.cells["h"]) for row in rows] == [("2F C1", 2500), ("2F C2", 3100)]


@pytest.mark.parametrize(("second", "verdicts"), [("B棟", ["OK", "OK"]), ("A棟", ["NG"])])
def test_moments_add_only_within_a_block(design, second, verdicts):
    """MA is 920.9, so 640 with 100 passes and 640 with 640 does not."""
    loads = [("A棟", "X", 640), ("A棟", "Y", 100), (second, "X", 100), (second, "Y", 640)]
    lines = (f"{block},2F,C1,{SECTION},{axis},L+Ex,1500,{moment},200" for block, axis, moment in loads)
    found = design("\n".join([f"棟,階,符号,{HEADS},方向,ケース,N,M,Q", *lines]), moments="along")
    assert [member.governing.verdict for member in found.result.members] == verdicts
