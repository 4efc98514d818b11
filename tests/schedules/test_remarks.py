"""Words without a value count against a member, unless they are everyday ones."""

from pathlib import Path

import pytest
from openpyxl.comments import Comment

from tests.schedules.lists import DESIGN, HEADS, SECTION, asked, outcome, saved

LINES = (f"階,符号,{HEADS},長期N,長期M,長期Q", f"1F,C1,{SECTION},900,60,40", f"1F,C2,{SECTION},900,60,40")
LIST = "\n".join(LINES)
NOBODY, C2, BOTH = ["OK", "OK"], ["OK", "CHECK"], ["CHECK", "CHECK"]


def with_column(*cells):
    return "\n".join(f"{line},{cell}" for line, cell in zip(LINES, cells, strict=True))


NOT_EVERYDAY = [
    "中子筋なし、中央部は倍ピッチ",
    "隅柱、腰壁付き",
    "設備配管を内蔵",
    "上階の柱を受ける",
    "北側は一回り小さい",
    "Fc30 は仮",
    "4-D13@100 は端部のみ",
    "打放し。主筋を一本切った",
    "車両衝突",
    "所長に相談",
    "TBC",
    "打増しを含む寸法",
    "継手位置で主筋半減",
    "上階増築予定",
    "旧図による",
    "Fc30 (試験で強度出ず)",
    "alternate links left out",
    "corner; carries the crane",
    "※",
]
EVERYDAY = [
    "EV横",
    "X1-Y2",
    "階段室まわり",
    "コンクリート打放し",
    "主筋は機械式継手",
    "重ね継手不可",
    "意匠図と照合済",
    "配筋詳細図 S-12 参照",
    "変更なし",
    "C1と同じ",
    "特になし",
    "耐震壁付き",
    "確認済み(田中)",
    "長期で決定",
    "施主確認済み",
    "Edge column at grid B",
    "Fair-faced concrete",
]


def test_a_remark_counts_against_its_row_unless_it_is_an_everyday_one(read):
    remarks = ["", *EVERYDAY, *NOT_EVERYDAY]
    lines = [f"1F,C{number},{SECTION},900,60,40,{remark}" for number, remark in enumerate(remarks, 1)]
    text = "\n".join([f"{LINES[0]},備考", *lines])
    cells = {remark: f"O{row}" for row, remark in enumerate(remarks, 2) if remark in NOT_EVERYDAY}
    found = dict(zip(remarks, read(text)("verdict", "notes"), strict=True))
    assert {remark: verdict for remark, (verdict, _) in found.items()} == {
        remark: "CHECK" if remark in cells else "OK" for remark in remarks
    }
    assert [remark for remark, cell in cells.items() if f"{cell}: " not in found[remark][1]] == []
    assert set(read(text, ignored=cells.values()).verdicts) == {"OK"}


@pytest.mark.parametrize(
    ("column", "expected"),
    [
        (("確認", "済", "不可"), C2),
        (("所見", "", "耐力が足りない"), C2),
        (("Review", "", "Rejected"), C2),
        (("照査", "○", "▲"), C2),
        (("印", "", "×"), C2),
        (("判定", "OK", "条件付"), C2),
        (("状況", "", "保留"), C2),
        (("腰壁", "無", "有"), C2),
        (("中子筋", "あり", "なし"), C2),
        (("現場メモ", "", "丸鋼使用"), C2),
        (("伝達", "", "半分しか入っていない"), C2),
        (("確認", "TRUE", "FALSE"), C2),
        (("Status", "Issued", "Approved"), NOBODY),
        (("確認", "済", "済"), NOBODY),
        (("担当", "佐藤", "鈴木"), NOBODY),
        (("用途", "事務室", "書斎"), NOBODY),
        (("仕上げ", "○", "×"), NOBODY),
    ],
)
def test_words_under_any_head(read, column, expected):
    assert read(with_column(*column)).verdicts == expected


@pytest.mark.parametrize(("footnote", "expected"), [("※1 タイル張り", NOBODY), ("※1 杭の芯ずれを負担", C2)])
def test_a_sign_counts_as_its_footnote_does(read, footnote, expected):
    assert read(f"{with_column('備考', '', '※1')}\n\n{footnote}").verdicts == expected


def test_a_hold_in_a_mark(read):
    assert read(LIST.replace("C2", "C2(仮)")).verdicts == C2


@pytest.mark.parametrize(
    ("note", "expected"),
    [
        ("C2 はせん断で不可", C2),
        ("C2 には看板が載る", C2),
        ("C2 スリーブ貫通", C2),
        ("応力は暫定値", BOTH),
        ("軸力に柱の自重は含まない", BOTH),
        ("中子筋は設けない", BOTH),
        ("Forces exclude the new plant room", BOTH),
        ("1階の柱は短柱となる", BOTH),
        ("帯筋は 1 本おきに配置", BOTH),
        ("寸法は仕上げを含む", BOTH),
        ("隅柱は軸力を割増すこと", BOTH),
        ("赤字は変更予定", BOTH),
        ("応力は各ケースの最大値のみを示す", NOBODY),
        ("C2 は北側の隅柱", NOBODY),
        ("(仮称)港町ビル 1階柱断面リスト", NOBODY),
        ("応力は一貫計算の結果による", NOBODY),
        ("検定比が 1 を超える場合は NG", NOBODY),
        ("梁の配筋は別途梁リストによる", NOBODY),
    ],
)
def test_a_note_under_the_list(read, note, expected):
    assert read(f"{LIST}\n\n{note}").verdicts == expected


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("メモ", "C2 の上に水槽を置く", C2),
        ("条件", "応力には地震時の割増しを含まない", BOTH),
        ("方針", "応力が許容値を超えないことを確認した\n積雪荷重は考慮しない\n2,仮定荷重", NOBODY),
        ("指摘", "No,対象,結果\n1,C2,不適合", C2),
        ("表紙", "構造計算書\n最新の解析は未反映", BOTH),
        ("改訂履歴", "版,内容\n1,C2 の断面変更（リスト未反映）", C2),
        ("改訂履歴", "版,内容\n0,暫定版\n1,C2 の断面を変更\n2,応力を見直し", NOBODY),
        ("表紙", "(仮称)港町ビル\n鉄筋コンクリート造 3階建\n単位は SI 単位系による\n無断転載不可", NOBODY),
    ],
)
def test_a_note_on_another_sheet(read, name, text, expected):
    assert read({"柱": LIST, name: text}).verdicts == expected


@pytest.mark.parametrize(
    ("cell", "text", "expected"),
    [
        ("M3", "再解析で1450に増加。未反映", C2),
        ("M3", "計算書では 600", C2),
        ("M3", "たぶんもっとある", C2),
        ("M1", "出力の 0.5 掛け", BOTH),
        ("M3", "山田:\n2026/4/1 確認済", NOBODY),
        ("M3", "60 は計算書 p.12 による", NOBODY),
        ("L1", "圧縮を正とする", NOBODY),
    ],
)
def test_a_comment_on_a_cell_that_was_read(tmp_path, cell, text, expected):
    def comment(book):
        book["柱"][cell].comment = Comment(text, "")

    assert outcome(saved(tmp_path / "in.xlsx", {"柱": LIST}, comment)).verdicts == expected


@pytest.mark.parametrize(
    "cover",
    [
        "本書の応力はすべて重力単位系による",
        "3,工学単位を用いる",
        "単位系,MKS",
        "Units are US customary",
        "Loads in kips",
    ],
)
def test_a_system_of_units_on_the_cover(read, cover):
    sheets = {"表紙": cover, "柱": LIST}
    assert read(sheets, settings=DESIGN).verdicts == BOTH
    in_kn = LIST.replace("長期N,長期M,長期Q", "長期N(kN),長期M(kNm),長期Q(kN)")
    assert read(sheets | {"柱": in_kn}, settings=DESIGN).verdicts == NOBODY


def test_a_system_of_units_asks_for_the_unit(read):
    assert asked(read({"表紙": "従来単位による", "柱": LIST}, settings=DESIGN)) == ["--force-unit"]


@pytest.mark.parametrize(
    ("cover", "expected"),
    [("軸力は負が圧縮", BOTH), ("Negative values denote compression", BOTH), ("Compression positive", NOBODY)],
)
def test_a_sign_convention_on_the_cover(read, cover, expected):
    assert read({"表紙": cover, "柱": LIST}).verdicts == expected


@pytest.mark.parametrize("name", ["version1/rc_column-list-ja", "version2/embedded_base-standalone-list-ja"])
def test_the_instructions_of_a_released_form_are_no_note(name):
    assert "!A2" not in outcome(Path(__file__).parents[1] / "data" / f"{name}.xlsx").notes


def test_each_reason_for_check_is_given_once_with_its_rows(read):
    (reason,) = read(with_column("備考", "保留", "保留")).result.reasons
    assert reason.en.startswith("O2: '保留'")
    assert reason.en.endswith("(rows: 2)")
    assert reason.en.index("into the list") < reason.en.index("--ignore")
    assert read(LIST).result.reasons == []
