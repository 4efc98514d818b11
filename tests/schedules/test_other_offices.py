"""One column, listed in the words and layouts of many offices. Each must give the numbers of the plain list."""

import pytest

from tests.schedules.lists import DESIGN, outcome, saved, written
from xlfuncs.notation.bars import parse_bars, parse_hoops
from xlfuncs.notation.shapes import parse_size
from xlfuncs.schedules.identity import floors_of
from xlfuncs.schedules.reading.words.cell_kinds import states_force
from xlfuncs.schedules.reading.words.heads import read_head
from xlfuncs.text import UserError

HEADS = "符号,断面,主筋,帯筋,Fc,主筋材種,帯筋材種,内法高さ,dt"
CELLS = "C1,800×800,16-D25,4-D13@100,Fc30,SD345,SD295,2900,70"
FORCES = "長期N(kN),長期M(kNm),長期Q(kN),短期N(kN),短期M(kNm),短期Q(kN)"
VALUES = "2000,100,60,2400,450,280"
BY_ROW = "N(kN),M(kNm),Q(kN)"
NUMBERS = ("b", "depth", "axial", "moment", "shear", "ratio", "verdict")


@pytest.fixture
def check(tmp_path):
    def checked(text, **settings):
        path = written(tmp_path / "a.csv", text) if isinstance(text, str) else saved(tmp_path / "a.xlsx", text)
        return outcome(path, settings=DESIGN | settings)

    return checked


def wide(heads=HEADS, cells=CELLS, forces=FORCES):
    return f"{heads},{forces}\n{cells},{VALUES}"


def long(head, first, second):
    return f"{HEADS},{head},{BY_ROW}\n{CELLS},{first},2000,100,60\n{CELLS},{second},2400,450,280"


def apart(*lines):
    return {"柱": f"{HEADS}\n{CELLS}", "応力": "\n".join([f"符号,荷重,{BY_ROW}", *(f"C1,{line}" for line in lines)])}


def drawn(corner):
    pairs = zip(f"{HEADS},{FORCES}".split(",")[1:], f"{CELLS},{VALUES}".split(",")[1:], strict=True)
    return "\n".join([f"{corner},C1", *(f"{'1階' * (head == '断面')},{head},{cell}" for head, cell in pairs)])


SOUND = {
    "unknown heads": wide("柱種別,躯体寸法,縦筋,横筋,調合,縦筋材質,横筋材質,内法高さ,dt"),
    "english": wide("Type,Section Dim.,Long. Reinf.,Stirrups,Mix,Long. Steel Grade,Stirrup Grade,Clr. Height,dt"),
    "a head twice": wide("符号,断面,主筋,帯筋,Fc,主筋,帯筋,内法高さ,dt"),
    "a bare material": wide(
        "符号,断面,主筋,帯筋,材料,内法高さ,dt", "C1,□800,16-D25(SD345),4-D13@100(SD295),Fc30,2900,70"
    ),
    "by the neighbour": wide(
        "符号,断面,主筋,鉄筋材質,帯筋,鉄筋材質,Fc,内法高さ,dt", "C1,800角,16-D25,SD345,4-D13@100,SD295,30,2900,70"
    ),
    "a bare diameter": wide(HEADS.replace("主筋,", "主筋本数,主筋径,"), CELLS.replace("16-D25", "16,25")),
    "terms in brackets": wide(forces="N(長),M(長),Q(長),N_ST,M_ST,V_ST"),
    "terms under any head": long("Type of action", "Permanent", "Temporary"),
    "one letter": long("長短", "長", "短"),
    "cases for terms": long("応力種別", "常時", "L+E"),
    "no head for the marks": drawn("階,項目"),
    "a corner": drawn("階＼符号,"),
    "a title block": f"Client: Harbour Ltd,,Job No: 24117\n{wide()}\n\n設計は規準による。\n作成：2025.4.1\n- 12 -",
    "design conditions": {
        "設計条件": "項目,値,単位\nコンクリート設計基準強度,30,N/mm2\n主筋,SD345\n帯筋,SD295",
        "柱": wide("符号,断面,主筋,帯筋,内法高さ,dt", "C1,800×800,16-D25,4-D13@100,2900,70"),
    },
    "marks under Section": {
        "柱": f"階,{HEADS}\n2F,{CELLS}",
        "応力": f"Story,Elem,Section,Load,{BY_ROW}\nStory2,7,C1,長期,2000,100,60\nStory2,7,C1,短期,2400,450,280",
    },
    "dead and live": apart("固定,1600,80,45", "積載,400,20,15", "短期,2400,450,280"),
}


@pytest.mark.parametrize("name", SOUND)
def test_a_sound_list_is_the_plain_one(check, name):
    plain = check(wide())
    assert plain.verdicts == ["OK", "OK"]
    assert check(SOUND[name])(*NUMBERS) == plain(*NUMBERS)


@pytest.mark.parametrize(
    ("head", "field"),
    [
        *((head, "fy") for head in ("主筋材", "主筋鋼材", "主筋の材質", "主筋σy", "主筋材料強度")),
        *((head, "bars") for head in ("主筋全数", "主筋総数", "主筋合計本数")),
        ("帯筋 (本数-径@間隔)", "hoop"),
        ("帯筋X本数", "legs_along X"),
        ("Y方向幅", "depth Y"),
        ("長期M上", "moment 長期 上"),
        ("Conc. Strength", "fc"),
        ("Tie Yield", "fwy"),
        ("帯筋総数", ""),
    ],
)
def test_a_head_by_its_parts(head, field):
    assert read_head((head,)).slot == field


@pytest.mark.parametrize(
    ("head", "other"),
    [("Fc", "基礎の調合"), ("Fc", "変更前"), ("主筋", "引張鉄筋"), ("断面", "仕上寸法")],
)
def test_cells_do_not_tell_what_may_be_of_something_else(check, head, other):
    with pytest.raises(UserError):
        check(wide(HEADS.replace(f",{head},", f",{other},")))


def test_two_columns_that_may_be_one_field_are_neither(check):
    with pytest.raises(UserError, match="fc"):
        check(wide(HEADS.replace("Fc", "甲,乙"), CELLS.replace("Fc30", "Fc30,Fc18")))


def test_one_grade_for_all_bars_gives_way_to_a_note_on_the_hoops(check):
    text = wide(HEADS.replace("主筋材種,帯筋材種", "Steel grade"), CELLS.replace(",SD295", ""))
    assert check(text)("fwy") == check(wide(cells=CELLS.replace("SD295", "SD345")))("fwy")
    assert check(f"特記なき限り 帯筋 SD295\n{text}")("fwy") == check(wide())("fwy") != check(text)("fwy")


@pytest.mark.parametrize(("dead", "live"), [("固定", "積載"), ("D", "L"), ("DL", "LL"), ("G", "P")])
def test_dead_and_live_loads_combine_with_the_earthquake(check, dead, live):
    found = check(apart(f"{dead},1600,80,45", f"{live},400,20,15", "E,400,350,220"))
    assert found("case", "axial") == [("G+P", 2000), ("L+E", 2400), ("L-E", 1600)]
    assert found("moment")[:2] == [100, 450]


@pytest.mark.parametrize(
    "lines",
    [
        ["D,1600,80,45", "L,2000,100,60"],  # L may be the whole
        ["DL,1600,80,45", "LL,400,20,15", "長期,2000,100,60"],
        ["DL,1600,80,45", "LL,400,20,15", "LL,300,20,15"],
        ["DL,1600,80,45", "LL,400,20,15", "設備,300,20,15"],
        ["DL,1600,80,45", "LL,400,,15"],
        ["DL,1600,80,45"],
    ],
)
def test_parts_that_leave_a_doubt_are_not_summed(check, lines):
    assert "G+P" not in check(apart(*lines))("case")


def test_notation():
    assert {parse_size(text)[:2] for text in ("□800", "800角", "800□", "800 sq", "B800×D800", "800mm×800mm")} == {
        (800, 800)
    }
    assert {parse_bars(text).text for text in ("16本-D25", "D25×16", "D25-16本", "16×D25")} == {"16-D25"}
    assert {parse_hoops(text) for text in ("D13@100(4本)", "D13-4本@100")} == {parse_hoops("4-D13@100")}
    assert floors_of("Story2") == floors_of("2nd floor") == floors_of("2F")
    assert states_force("N: 2400") and not states_force("Job No: 24117")
