"""Two columns that name the same kind of thing: both are read, or they agree, or the rows are in doubt."""

import pytest

from tests.schedules.lists import HEADS, LIST, SECTION

# Each of these moments passes by itself, and the two do not pass together.
BOTH = "\n1F,C1,短期,{x},X,2000,500\n1F,C1,短期,{x},Y,2000,480"
LONG_TERM = "\n1F,C1,長期,,X,1800,40\n1F,C1,長期,,Y,1800,30"


@pytest.mark.parametrize(
    ("heads", "way", "case"),
    [
        ("加力方向,検討方向", "X", "短期X"),
        ("地震方向,応力方向", "Y方向負", "短期Y 負"),
    ],
)
def test_the_direction_of_the_load_belongs_to_the_case(design, heads, way, case):
    found = design(LIST, f"階,符号,ケース,{heads},N,M{LONG_TERM}{BOTH.format(x=way)}")
    assert found("case", "direction") == [("長期", "X"), ("長期", "Y"), (case, "X"), (case, "Y")]
    assert found.verdicts == ["OK", "OK", "NG", "NG"]


def test_loads_along_two_axes_are_not_added_whichever_column_comes_first(design):
    lines = (
        "短期,X,X,2000,500",
        "短期,Y,X,2000,30",
        "短期,X,Y,2000,40",
        "短期,Y,Y,2000,480",
        "長期,X,,1800,40",
        "長期,Y,,1800,30",
    )
    found = design(LIST, "階,符号,応力種別,検討方向,加力方向,N,M" + "".join(f"\n1F,C1,{line}" for line in lines))
    assert (found.verdicts, found("case")[:4]) == (["OK"] * 6, ["短期X", "短期X", "短期Y", "短期Y"])


@pytest.mark.parametrize(("head", "way"), [("加力方向", "X"), ("方向", "X方向加力")])
def test_a_load_along_x_has_both_its_moments_checked(design, head, way):
    forces = f"階,符号,ケース,{head},N,Mx,My\n1F,C1,長期,,1800,40,30\n1F,C1,短期,{way},2000,500,480"
    found = design(LIST, forces, settings={"moments": "along"})
    assert found("case", "direction", "moment", "verdict")[2:] == [("短期X", "X", 500, "NG"), ("短期X", "Y", 480, "NG")]


@pytest.mark.parametrize(
    ("heads", "agreeing", "disagreeing"),
    [
        ("方向,検討方向", "X,正", ",Y"),
        ("方向,成分", "X,X", "X,Y"),
        ("加力方向,軸", "X,X", "X,Y"),
        ("加力方向,検討方向", "X,X", "X,Y"),  # there is no case for the load's to go to
        ("検討方向,ケース,加力方向", "Y,DsY,Y", "Y,DsX,Y"),
        ("方向,ケース,加力方向", "X,Ds,X", "正,Ds,X"),
        ("ケース,荷重ケース", "終局,DsX", "終局,長期"),
        ("応力種別,ケース,区分", "終局,DsX,終局", "終局,DsX,長期"),
        ("端部,部位", "柱頭,top", "柱頭,柱脚"),
        ("位置,箇所名", "柱頭,柱頭", "柱頭,柱脚"),
        ("層", "1階", "2階"),
        ("単位,unit", "kN,kN·m", "kN,tf·m"),
        ("柱符号", "1C1", "C2"),
        ("位置,通り", "X1-Y1,Y1", "X1-Y1,Y2"),
    ],
)
def test_a_second_column_of_names_must_agree(read, heads, agreeing, disagreeing):
    lines = (f"1F,{names},{SECTION},2000,500" for names in (f"C1,{agreeing}", f"C3,{disagreeing}"))
    found = read("\n".join([f"階,符号,{heads},{HEADS},N,M", *lines]))
    assert (found.verdicts, "disagrees with" in found.notes) == (["OK", "CHECK"], True)


def test_a_disagreement_names_its_cell_and_counts_against_the_whole_mark(read):
    lines = (f"1F,{names},{SECTION},2000,100" for names in ("C1,X,X", "C1,X,Y", "C2,X,X"))
    text = "\n".join([f"階,符号,方向,応力方向,{HEADS},N,M", *lines])
    found = read(text)
    assert (found.verdicts, "D3: Y under 応力方向" in found("notes")[0]) == (["CHECK", "CHECK", "OK"], True)
    assert read(text, ignored=["方向"])("direction") == ["X", "Y", "X"]


def test_a_column_stands_where_its_two_frames_cross(design):
    lines = ("Y1,L,X,1800,40", "X2,L,Y,1800,30", "Y1,L+Ex,X,2000,500", "X2,L+Ex,Y,2000,480")
    forces = "階,符号,フレーム,ケース,方向,N,M" + "".join(f"\n1F,C1,{line}" for line in lines)
    assert design(LIST, forces)("position", "verdict") == [("X2-Y1", verdict) for verdict in ("OK", "OK", "NG", "NG")]
    assert "X2-Y1" not in design(LIST, f"{forces}\n1F,C1,X3,L,Y,1800,30")("position")


def test_forces_without_a_mark_join_one_of_a_sections_positions(read):
    members = f'階,符号,位置,{HEADS}\n1F,C1,"X1-Y1, X1-Y2, X1-Y3",{SECTION}'
    found = read(members, "階,位置,N,M\n1F,X1-Y1,2000,500\n1F,Y2/X1,2000,1500")
    assert found("position", "verdict") == [("X1-Y1", "OK"), ("Y2/X1", "NG"), ("X1-Y3", "ERROR")]
