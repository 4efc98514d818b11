"""SS7's block CSV, in the layout that open programs read. No real export was at hand."""

from openpyxl.comments import Comment

from tests.schedules.lists import saved

PREAMBLE = "ApName,Super Build/SS7\nVersion,1.1\n\nname=基本事項\n項目,値\n<data>\n軒高,24.5,<RE>\n\n"
BY_MARK = """name=RC柱断面
階,柱符号,添字,コンクリート,,,主筋本数,,,,主筋径,,,,主筋材料,,,,主筋dt1,,,,帯筋本数,,帯筋径,帯筋ピッチ,帯筋材料
,,,Dx,Dy,材料,柱頭,,柱脚,,柱頭,,柱脚,,柱頭,,柱脚,,柱頭,,柱脚,,X,Y,,,
,,,,,,X,Y,X,Y,X,Y,X,Y,X,Y,X,Y,X,Y,X,Y,,,,,
<unit>,,,mm,mm,,,,,,,,,,,,,,mm,mm,mm,mm,,,,mm,
<data>
1F,C1,1,800,700,Fc30,4,5,6,7,D25,D25,D25,D25,SD345,SD345,SD390,SD390,65,66,67,68,3,4,D13,100,SD295,<RE>

"""
END = "主筋,,,帯筋,"
PARTS = "本数-径,材料,1段目dt,本数-径@ピッチ,材料"
BY_PLACE = f"""name=柱部材断面情報
階,X軸,Y軸,符号,ｺﾝｸﾘｰﾄ,,柱頭,,,,,,,,,,柱脚,,,,,,,,,
,,,,Dx×Dy,材料,X方向,,,,,Y方向,,,,,X方向,,,,,Y方向,,,,
,,,,,,{END},{END},{END},{END}
,,,,,,{PARTS},{PARTS},{PARTS},{PARTS}
<data>
1F,X1,Y1,1C1,800×700,Fc30,4-D25,SD345,65,3-D13@100,SD295,5-D25,SD345,66,4-D13@100,SD295,\
6-D25,SD390,67,3-D13@100,SD295,7-D25,SD390,68,4-D13@100,SD295,<RE>

"""
HEIGHTS = "階,内法高さ\n1F,4000"


def forces(case, end=",<RE>"):
    return f"""name=柱応力表(二次),case={case}
階,X軸,Y軸,符号,X方向,,,,Y方向,,,,柱頭N,柱脚N
,,,,柱頭M,柱脚M,柱頭Q,柱脚Q,柱頭M,柱脚M,柱頭Q,柱脚Q,,
<unit>,,,,kNm,kNm,kN,kN,kNm,kNm,kN,kN,kN,kN
<data>
1F,X1,Y1,1C1,101,102,103,104,105,106,107,108,2000,2050{end}

"""


NAMES = ("direction", "case", "depth", "bars_b", "fy", "dt", "legs_along", "legs_across", "axial", "moment", "shear")
EXPECTED = [
    ("X", "DSX+ 柱頭", 800, "4-D25", "SD345", 65, 3, 4, 2000, 101, 103),
    ("Y", "DSX+ 柱頭", 700, "5-D25", "SD345", 66, 4, 3, 2000, 105, 107),
    ("X", "DSX+ 柱脚", 800, "6-D25", "SD390", 67, 3, 4, 2050, 102, 104),
    ("Y", "DSX+ 柱脚", 700, "7-D25", "SD390", 68, 4, 3, 2050, 106, 108),
]


def test_sections_and_forces_in_one_file(read):
    for sections in (BY_MARK, BY_PLACE, BY_MARK + BY_PLACE):
        found = read(PREAMBLE + sections + forces("DSX+"), HEIGHTS)
        assert (found(*NAMES), found.messages) == (EXPECTED, "")
        assert set(found("mark", "position", "verdict")) == {("1C1", "X1-Y1", "OK")}


def test_a_load_by_itself_is_no_combination(read):
    found = read(BY_MARK + forces("EX"), HEIGHTS)
    assert (set(found.verdicts), "not a combination" in found.notes) == ({"CHECK"}, True)


def test_what_differs_from_the_known_layout_is_not_understood(read):
    unknown_block = "name=柱設計応力表\n階,符号,M\n<data>\n1F,1C1,9000,<RE>\n"
    for text in (forces("DSX+", end=""), forces("DSX+").replace("柱脚Q,,", "柱脚V,,"), forces("DSX+") + unknown_block):
        assert set(read(BY_MARK + text, HEIGHTS).verdicts) == {"CHECK"}
    assert set(read(BY_MARK + forces("DSX+") + unknown_block, HEIGHTS, ignored=["柱設計応力表"]).verdicts) == {"OK"}


def test_cells_are_named_by_their_place_in_the_file(read):
    found = read(BY_MARK + forces("DSX+").replace("101", "1O1"), HEIGHTS)
    assert "E14: " in found.rows[0]["notes"]


def test_a_comment_stays_on_its_record_in_an_export_saved_as_a_workbook(read, tmp_path):
    def comment(book):
        book["S"]["E14"].comment = Comment("たぶんもっとある", "")

    found = read(saved(tmp_path / "in.xlsx", {"S": BY_MARK + forces("DSX+")}, comment), HEIGHTS)
    assert (set(found.verdicts), "S!E14: " in found.notes) == ({"CHECK"}, True)
