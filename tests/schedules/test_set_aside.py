"""What only seems everyday: heads with a telling word, names of sheets and files, legends, and page margins."""

import pytest

from tests.schedules.lists import HEADS, SECTION, listed, saved, written
from xlfuncs.cli import main
from xlfuncs.schedules.reading.words.general_notes import is_plain_name, name_casts_doubt

LONG = "長期N,長期M,長期Q"
LIST = listed(LONG, "900,60,40")


def cases(counting, harmless):
    return [(x, True) for x in counting.split("|")] + [(x, False) for x in harmless.split("|")]


@pytest.mark.parametrize("heads", ["X方向本数,Y方向本数", "X本数,Y本数", "本数(X),本数(Y)", "本数X,本数Y", "nx,ny"])
def test_counts_by_direction_are_the_bars_of_each_face(design, heads):
    found = design(listed(f"{heads},{LONG}", "3,5,900,60,40"))
    assert [tuple(map(int, faces)) for faces in found("bars_b", "bars_d")] == [(3, 5), (5, 3)]


def test_counts_by_direction_must_agree_with_the_total(design):
    assert set(design(listed(f"X本数,Y本数,{LONG}", "4,4,900,60,40")).verdicts) == {"OK"}
    assert set(design(listed(f"X本数,Y本数,{LONG}", "5,5,900,60,40")).verdicts) == {"CHECK"}


def test_counts_after_hoops_without_legs_are_their_legs(design):
    text = LIST.replace("帯筋,", "帯筋,X本数,Y本数,").replace("4-D13@100", "D13@100,3,4")
    assert design(text)("legs_along") == [3, 4]


@pytest.mark.parametrize(
    ("column", "counts"),
    cases(
        "本数(片側) 2|柱頭本数 8|本数(中子) 0|X方向長さ 400|高さ(腰壁) 1200|腰壁天端 1200|負担重量 900|欠損断面積 9000"
        "|打設強度 18|数量 8-D19|柱長 500x500|短期合計 3000|高さ(有効) 900|階高 2599|階高 2.5|呼び強度 27|QA/QD 0.99"
        "|余裕率 0.7|必要断面積 9000",
        "本数 4|本数(本) 4|階高 3500|鉄筋重量(kg) 300|主筋重量 250|仕口部帯筋 2-D13@150|回転角 90|コンクリート数量 1.4"
        "|階高 2600|階高 3.5|呼び強度 30|QA/QD 1",
    ),
)
def test_a_head_that_says_more_is_not_set_aside(design, column, counts):
    head, cell = column.split()
    assert design(listed(f"{LONG},{head}", f"900,60,40,{cell}")).verdicts == ["CHECK" if counts else "OK"]


@pytest.mark.parametrize(("angle", "verdict"), [(0, "OK"), (90, "CHECK")])
def test_a_turn_counts_where_x_and_y_differ(design, angle, verdict):
    assert set(design(listed(f"X本数,Y本数,{LONG},回転角", f"4,4,900,60,40,{angle}")).verdicts) == {verdict}


@pytest.mark.parametrize(("cells", "is_ok"), [("4-D25,4-D25", True), ("3-D25,5-D25", False)])
def test_bars_by_short_and_long_side(design, cells, is_ok):
    assert (design(listed(f"主筋(短辺),主筋(長辺),{LONG}", f"{cells},900,60,40")).verdicts == ["OK"]) == is_ok


def test_a_term_and_an_end_in_one_bracket(design):
    assert design(listed("長期N,曲げ(長期・柱頭),長期Q", "900,60,40"))("case", "moment") == [("長期 柱頭", 60)]


@pytest.mark.parametrize(
    ("name", "counts"),
    cases(
        "応力(積載未入力)|柱(仮)|柱リスト_暫定|応力_積載なし|応力(2本分)|応力_Co=0.1|施工時応力"
        "|forces_unfactored|Columns draft|単位応力",
        "Sheet1|柱リスト_2024|応力(X)|rev2|桜町マンション|桜町_応力|応力 (2)|応力1|応力_rev2"
        "|forces-2026-10-01|応力(最終)"
        "|(仮称)桜町ビル|Element Forces - Columns|長期応力|応力 A棟|応力_1F|Forces|地震時応力|設計応力"
        "|Filled tubes forces|桜町応力",
    ),
)
def test_names(name, counts):
    assert name_casts_doubt(name) == counts


def test_names_count_against_the_rows(design, tmp_path):
    forces = f"階,符号,{LONG}\n1F,C1,900,60,40"
    assert design({"柱": f"階,符号,{HEADS}\n1F,C1,{SECTION}", "応力(積載未入力)": forces}).verdicts == ["CHECK"]
    assert design(saved(tmp_path / "柱_暫定.xlsx", {"柱": LIST})).verdicts == ["CHECK"]


@pytest.mark.parametrize(
    ("note", "counts"),
    cases(
        "赤字は仮定値|黄色は変更箇所|網掛けはNG|( )内は旧値|*印は要確認|太字は既存"
        "|Shaded rows have changed|Values in red are guesses"
        "|一部未確定|要再検討|Preliminary|一部の柱に腰壁が付く|※は仮定値|*:別途検討|別物件からの流用"
        "|上記に1.5を乗じること|柱には腰壁が取り付く|【変更前】|変更前",
        "黄色は入力セル|青字は入力値、黒字は自動計算|凡例：黄色のセルに入力してください"
        "|太字は決定ケース|Yellow cells are inputs"
        "|検定比が1.0を超える場合は赤字|赤坂ビル|Green Park Tower|2027年竣工予定|継手位置は未定"
        "|付着は別途検討|柱に腰壁が付く箇所はスリットを設ける",
    ),
)
def test_notes_that_name_nobody(design, note, counts):
    assert design({"柱": f"{LIST}\n\n{note}"}).verdicts == ["CHECK" if counts else "OK"]


@pytest.mark.parametrize(("words", "counts"), cases("応力は暫定値|C1は8-D19に変更", "桜町ビル 柱リスト|&P / &N"))
def test_page_footers(design, tmp_path, words, counts):
    def add_footer(book):
        book["柱"].oddFooter.center.text = words

    assert design(saved(tmp_path / "in.xlsx", {"柱": LIST}, add_footer)).verdicts == ["CHECK" if counts else "OK"]


def test_a_word_of_doubt_in_the_head_of_an_input(design):
    assert design(LIST.replace("主筋,", "主筋(仮),")).verdicts == ["CHECK"]


def test_a_column_of_tensions_is_not_lightly_ignored(design):
    assert "only if you know" in design(listed(f"{LONG},長期N 向き", "900,60,40,引張")).notes


def test_a_listed_pw_is_quoted_in_its_own_unit(design):
    assert "pw(%) is 0.1, but" in design(listed(f"{LONG},pw(%)", "900,60,40,0.10")).notes


def test_a_missing_column_is_reported_in_the_language_of_the_list(tmp_path, capsys):
    path = written(tmp_path / "in.csv", LIST.replace("Fc,", "").replace("Fc30,", ""))
    assert (main(["check", str(path)]), "列が必要" in capsys.readouterr().err) == (2, True)


@pytest.mark.parametrize(
    ("column", "verdicts"),
    [
        ("QAS 199", "OK CHECK"), ("QAS 200", "OK OK"), ("QAL 39", "CHECK OK"), ("QAL 40", "OK OK"), ("QA 100", "OK OK"),
        ("短期許容曲げ 299", "OK CHECK"), ("短期許容曲げ 300", "OK OK"), ("Mu 299", "OK CHECK"), ("Mu 300", "OK OK"),
        ("破壊形式 せん断", "CHECK CHECK"), ("破壊形式 曲げ", "OK OK"),
    ],
)  # fmt: skip
def test_a_lists_own_capacity_under_its_force(design, column, verdicts):
    head, cell = column.split()
    found = design(listed(f"{LONG},短期N,短期M,短期Q,{head}", f"900,60,40,1000,300,200,{cell}"))
    assert found.verdicts == verdicts.split()


@pytest.mark.parametrize(
    ("title", "counts"),
    cases(
        "柱リスト(帯筋@200)|柱リスト(σB=13.5)|柱リスト(強度 13.5N/mm2)|柱リスト(主筋 8-D22)",
        "柱リスト(帯筋@100)|柱リスト(強度 30N/mm2)|記入例 8-D22|帯筋は@150以下",
    ),
)
def test_a_title_with_a_value_that_no_member_has(design, title, counts):
    assert design(listed(LONG, "900,60,40", title=title)).verdicts == ["CHECK" if counts else "OK"]


@pytest.mark.parametrize(
    "title", ["柱リスト（短期）", "柱 断面検定（地震時）", "柱断面検定（長期・短期）", "終局時 柱応力"]
)
@pytest.mark.parametrize("heads", [f"{LONG},短期N,短期M,短期Q", "NL,ML,QL,NS,MS,QS"])
def test_a_heads_term_stands_under_any_title(design, title, heads):
    """A moment of 600 kN·m is allowed in the short term only."""
    found = design(listed(heads, "2000,600,40,2000,600,100", title=title))
    assert found("term", "verdict") == [("long", "NG"), ("short", "OK")]


def test_a_title_of_two_terms_tells_none(design):
    assert design(listed("N,M,Q", "2000,600,40", title="柱応力（長期・短期）")).verdicts == ["CHECK"]


def test_a_title_does_not_make_a_seismic_load_a_combination(design):
    text = listed("NL,ML,QL,NE,ME,QE", "2000,300,40,100,700,100")
    assert design(f"柱リスト（短期）\n{text}")("verdict", "ratio") == design(text)("verdict", "ratio")


def test_terms_under_the_head_of_a_type(design):
    found = design(listed("種別,N,M,Q", "長期,2000,600,40", "短期,2000,600,100"))
    assert found("term", "verdict") == [("long", "NG"), ("short", "OK")]


@pytest.mark.parametrize(("head", "verdict"), [("割増率", "CHECK"), ("Factor", "CHECK"), ("No.", "OK"), ("整理", "OK")])
def test_a_factor_is_no_serial_number(design, head, verdict):
    text = listed(f"{LONG},{head}", "900,60,40,1") + f"\n1F,C2,{SECTION},900,60,40,2"
    assert design(text).verdicts == [verdict] * 2


@pytest.mark.parametrize("name", ["Sheet1", "柱断面リスト", "b-forces", "Columns_2", "応力表_1A", "10k"])
def test_a_plain_name_casts_no_doubt_by_the_general_rule_either(name):
    assert is_plain_name(name)
    assert not is_plain_name(f"{name} ")
    assert not name_casts_doubt(f"{name} ")


@pytest.mark.parametrize(
    ("column", "counts"),
    cases(
        "部材ランク=FD|部材種別=FD|種別=ＦＤ|Rank=FD|区分=Dランク|備考=FD|備考=部材ランク FD"
        "|スリット=無|耐震スリット=なし|スリットの有無=×|スリット=部分|Slit=No|備考=スリット 無|備考=部分スリット"
        "|状態=撤去後再利用|区分=既存|工事区分=移設|Condition=Reused"
        "|柱長=4601|階高=4.7|階高(cm)=461|Column length=9000|H=6000|柱長=2599|階高(cm)=259|特記=屋上に水槽を増設",
        "部材ランク=FA|部材種別=FA|種別=RC|スリット=有|スリット=三方|スリット=不要|スリット=-|備考=スリット有|区分=新設"
        "|柱長=4600|階高=4.6|階高(cm)=460|柱長=2600|H=3500",
    ),
)
def test_a_column_that_tells_of_a_weaker_member(design, column, counts):
    head, cell = column.split("=")
    text = listed(f"{LONG},{head}", f"900,60,40,{cell}")
    assert design(text).verdicts == ["CHECK" if counts else "OK"]


@pytest.mark.parametrize(("head", "cell"), [("部材種別", "FD"), ("柱長", 9000)])
def test_such_a_column_is_ignored_as_advised(design, head, cell):
    text = listed(f"{LONG},{head}", f"900,60,40,{cell}")
    assert (f'--ignore "{head}"' in design(text).notes, design(text, ignored=[head]).verdicts) == (True, ["OK"])


@pytest.mark.parametrize(("wall", "is_named"), [("無", False), ("-", False), ("有", True)])
def test_no_slit_is_needed_where_there_is_no_wall(design, wall, is_named):
    assert ("スリット 無" in design(listed(f"{LONG},腰壁,スリット", f"900,60,40,{wall},無")).notes) == is_named


@pytest.mark.parametrize("sheet", ["柱", "メモ"])
@pytest.mark.parametrize(
    ("note", "counts"),
    cases(
        "屋上に設備架台を追加する|太陽光パネルを後付けする|3階に書庫を増設|将来、屋上に水槽を設置|倉庫に用途変更する"
        "|A plant deck is to be added on the roof|Additional equipment on level 3|追加設備は含まない。水槽を増設"
        "|腰壁にはスリットを設けない|C1はFD|C1は撤去後再利用",
        "屋上に設備架台を追加する（考慮済み）|屋上設備の追加はない|屋上に設備架台あり|設備を追加する場合は設計者に連絡"
        "|耐震壁にはスリットを設けない|腰壁にはスリットを設ける|部材種別はFA～FDで示す|FD部材はない|型枠は再利用する",
    ),
)
def test_a_note_that_changes_the_building(design, sheet, note, counts):
    sheets = {"柱": f"{LIST}\n\n{note}"} if sheet == "柱" else {"柱": LIST, sheet: note}
    assert design(sheets).verdicts == ["CHECK" if counts else "OK"]


def test_a_load_that_a_revision_added_is_in_the_forces(design):
    assert design({"柱": LIST, "改訂履歴": "版,内容\n1,屋上に設備架台を追加"}).verdicts == ["OK"]


@pytest.mark.parametrize(("length", "ending"), [(40, "ぬ'"), (41, "ぬ…'")])
def test_a_quotation_that_is_cut_short_says_so(design, length, ending):
    assert f"'{'ぬ' * 39}{ending}" in design(listed(f"{LONG},備考", f"900,60,40,{'ぬ' * length}")).notes


@pytest.mark.parametrize("note", ["※ 全柱 Q=1600 とする", "単位: kips"])
def test_a_row_is_told_once_of_a_note(design, note):
    (case,) = design(f"{LIST}\n\n{note}").result.cases["rc_column"]
    assert sum(x.text.en.startswith("A4:") for x in case.notes) == 1
