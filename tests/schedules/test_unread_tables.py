"""A table that may hold members and was not read is a problem; what plainly holds none is not."""

import re
from itertools import product
from pathlib import Path

import openpyxl
import pytest

from tests.schedules.lists import HEADS, LIST, LOADED, SECTION, cells, outcome, saved
from xlfuncs.cli import main
from xlfuncs.schedules.reading import read_schedule

LISTS = Path(__file__).parents[1] / "data" / "lists"
RECORDS = "\n".join(f"2F,C{n},700x700,12-D25,2-D13@100,620,4100" for n in (2, 3, 4))
TABLES = {
    "unfamiliar heads": f"Etage,Pos,Querschnitt,Eisen,Buegel,Last,Biegung\n{RECORDS}",
    "no heads": RECORDS,
    "numbers only": "甲,乙,丙,丁\nC2,700,700,4100\nC3,650,650,3900",
    "other marks": "Pos,Bx,Hy,Last,Biegung\nK1,450,450,620,4100\nK2,450,450,620,4100",
    "no marks": "甲,乙,丙,丁\n700,700,12-D25,4100\n650,650,12-D25,3900",
    "bare inputs": "700,700,2600,30,25,4,345\n650,650,2600,30,25,4,345",
    "British bars": "Pos,Dims,Eisen\nCol A,450x450,8H25\nCol B,450x450,8H25",
    "round": "名,径,縦,横\nP1,φ800,16-D25,D13@100\nP2,800φ,16-D25,D13@100",
    "bars and hoops": "名,甲,配筋,乙\nP1,80,16-D25,D13@100",
    "sizes only": "甲,乙,丙\n2C1,700×700,打放し\n2C2,650×650,打放し",
}
HARMLESS = {
    "revisions": "版,日付,部材,変更前,変更後\n1,2026/4/1,C7,700x700,750x750\n2,2026/5/1,C8,12-D25,16-D25",
    "revisions in words": "Rev,What,Sheet\nA,C7 was 700x700 with 12-D25,S-12\nB,C8 の主筋を 16-D25 に変更,S-13",
    "undated revisions": "部材,変更前,変更後\nC7,700x700,750x750\nC8,12-D25,16-D25",
    "old and new": "No,対象,旧,新\n1,C7,600x600,650x800",
    "drawings": "図番,名称,縮尺,枚数,版\nS-01,伏図,100,2,1\nC-7,柱リスト,30,2,1",
    "basement": "階,面積,階高,重量,Ai\n1F,400,3500,5200,1\nB1,400,3500,5200,1",
    "piles": "杭リスト\n名,径,配筋,フープ\nP1,φ800,16-D25,D13@100",
    "a girder in one cell": "メモ\nG1 400x800 4-D25 D13@200",
    "cover": "構造計算書\n階数,8\n高さ,24.5\n延床面積,1200\n図面,S-01\nスパン,6000x7000",
    "memo": "メモ\n柱は 700x700 以上とする\n帯筋は D13@100 とする\n電話,0312345678",
    "materials": "階,コンクリート,鉄筋,せん断筋,径,スランプ\n1F,Fc30,SD345,SD295,D25,18\n2F,Fc27,SD345,SD295,D25,18",
    "storeys": "階,階高,面積,重量,Ai,Ci\nB1F,4000,300,4200,1,0.2\n1F,3000,300,4100,1.1,0.22",
    "grid lines": "通り,甲,乙,丙,丁\nX1,0,6000,1,2\nX2,6000,6000,1,2",
    "girders": "大梁リスト\nRef,Dims,Top,Links\nG1,400x800,4-D25,2-D13@200\nCG1,400x700,4-D25,2-D13@200",
    "girders by heads": "Ref,Dims,上端筋,あばら筋\nG1,400x800,4-D25,2-D13@200",
    "slabs": "スラブリスト\nRef,t,短辺,長辺,w\nS1,150,D13@200,D10@200,5.4\nCS1,180,D13@100,D10@200,6",
}


def turned(rows):
    return [list(column) for column in zip(*rows, strict=True)]


def beside(left, right, gap, down=0):
    right = [[]] * down + right
    left = left + [[None] * len(left[0])] * len(right)
    return [own + [None] * gap + other for own, other in zip(left, right + [[]] * len(left), strict=False)]


def hide(book):
    book["B"].sheet_state = "hidden"


PLACES = {
    "own sheet": lambda table: {"A": LOADED, "B": table},
    "hidden sheet": lambda table: {"A": LOADED, "B": table},
    "transposed": lambda table: {"A": LOADED, "B": turned(table)},
    "above": lambda table: {"A": [*table, [], *cells(LOADED)]},
    "under": lambda table: {"A": [*cells(LOADED), [], *table]},
    "right": lambda table: {"A": beside(cells(LOADED), table, gap=1)},
    "right and lower": lambda table: {"A": beside(cells(LOADED), table, gap=2, down=1)},
    "left": lambda table: {"A": beside(table, cells(LOADED), gap=1)},
    "under a transposed list": lambda table: {"A": [*turned(cells(LOADED)), [], [], *table]},
    "under girders": lambda table: {"A": LOADED, "B": [*cells(HARMLESS["girders"]), [], *table]},
}


def advised_in(schedule):
    return [re.search('--ignore "(.*)"', text.en)[1] for text in schedule.problems]


def advised(found):
    return advised_in(found.result.schedule)


def is_told_apart(table, place):
    """Lines without heads that meet a table are taken for part of it, and only C marks tell columns from girders."""
    if place == "under girders":
        return "C2" in TABLES[table]
    return table not in ("no heads", "bare inputs") or place not in ("under", "right", "left")


@pytest.mark.parametrize(("table", "place"), [pair for pair in product(TABLES, PLACES) if is_told_apart(*pair)])
def test_it_is_a_problem_until_it_is_ignored_as_advised(table, place, tmp_path):
    change = hide if place == "hidden sheet" else None
    path = saved(tmp_path / "in.xlsx", PLACES[place](cells(TABLES[table])), change)
    schedule = read_schedule(path)
    assert schedule.unread
    cleared = outcome(path, ignored=advised_in(schedule))
    assert (cleared("mark", "verdict"), cleared.result.schedule.problems) == ([("C1", "OK")], [])


def test_lines_without_heads_under_a_table_are_errors(read):
    assert read(f"{LOADED}\n\n{RECORDS}").verdicts == ["OK", "ERROR", "ERROR", "ERROR"]


def test_it_touches_the_table_that_was_read(read):
    found = read({"A": beside(cells(LOADED), cells(TABLES["numbers only"]), gap=0)})
    assert found.result.schedule.unread == ["A!O1:R3"]


@pytest.mark.parametrize("place", ["own sheet", "hidden sheet", "under"])
@pytest.mark.parametrize("table", HARMLESS)
def test_what_holds_no_columns_is_no_problem(table, place, tmp_path):
    assert read_schedule(saved(tmp_path / "in.xlsx", PLACES[place](cells(HARMLESS[table])))).problems == []


@pytest.mark.parametrize(
    "text", ["C5 600x600 12-D25 D13@100", "P5:600 × 600、12-D25", "C5は600x600、主筋12-D25、帯筋D13@100とする"]
)
def test_a_member_in_one_cell(read, text):
    assert read({"A": LOADED, "B": [[text]]}).result.schedule.unread == ["B!A1:A1"]


def test_a_whole_section_is_no_remark(read):
    assert read({"A": LOADED, "B": "名,備考,備考\nC5,600x600,12-D25"}).result.schedule.unread == ["B!A1:C2"]


GIRDERS = "G1,400,800,4-D25,D13@200\nG2,400,800,4-D25,D13@200"


@pytest.mark.parametrize(
    ("name", "head", "mark"), [("B", "あばら筋", "C5"), ("B", "あばら筋・帯筋", "P5"), ("柱リスト2", "あばら筋", "P5")]
)
def test_a_column_among_girders_is_read(read, name, head, mark):
    found = read({"A": LOADED, name: f"符号,b,D,主筋,{head}\n{GIRDERS}\n{mark},600,600,12-D25,D13@100"})
    assert found("mark", "verdict") == [("C1", "OK"), (mark, "ERROR")]
    assert f"{name}!2:3: beams or walls left out" in found.messages


@pytest.mark.parametrize("heads", ["大梁リスト\n符号,b,D,主筋,あばら筋", "\n名,甲,乙,上端筋,あばら筋"])
def test_a_column_among_girders_that_cannot_be_read(read, heads):
    found = read({"A": LOADED, "B": f"{heads}\n{GIRDERS}\nC5,600,600,12-D25,D13@100"})
    assert (found.verdicts, found.result.schedule.unread) == (["OK"], ["B!A5:E5"])
    assert read({"A": LOADED, "B": f"{heads}\n{GIRDERS}"}).result.schedule.problems == []


def test_in_a_file_of_forces_whose_sheet_has_the_name_of_the_list(tmp_path):
    path = saved(tmp_path / "in.xlsx", {"B": LIST})
    forces = saved(tmp_path / "f.xlsx", {"A": "符号,N,M,Q\nC1,2000,500,400", "B": TABLES["unfamiliar heads"]})
    assert advised(outcome(path, [forces])) == ["[f.xlsx]B"]
    cleared = outcome(path, [forces], ignored=["[f.xlsx]B"])
    assert (cleared.verdicts, cleared.messages) == (["OK"], "")


def test_an_ignored_range_is_named_and_leaves_the_notes_around_it(read):
    text = f"{LOADED}\n\n{TABLES['unfamiliar heads']}\n※ 全柱 Q=1600 とする"
    assert advised(read(text)) == ["A4:G7"]
    found = read(text, ignored=["a4:g7"])
    assert (found.verdicts, "A4:G7 was passed over" in found.messages) == (["CHECK"], True)


def test_the_advice_keeps_the_table_beside_it(read):
    rows = beside(cells(LOADED), cells(TABLES["unfamiliar heads"]), gap=1)
    rows[3][0] = "以上"
    found = read({"A": rows}, ignored=advised(read({"A": rows})))
    assert (found("mark", "verdict"), found.result.schedule.problems) == ([("C1", "OK")], [])


def test_the_advice_keeps_a_setting_on_the_same_sheet(read):
    sheets = {"A": LOADED, "B": f"必要余裕度,1.5\n\n{TABLES['unfamiliar heads']}"}
    assert advised(read(sheets)) == ["B!A3:G6"]
    assert read(sheets, ignored=["B!A3:G6"]).result.settings.margin == 1.5


def test_a_table_of_no_known_type_can_be_ignored(read):
    sheets = {"A": LOADED, "B": "符号,b,depth,h,fc\nC2,700,700,2600,30"}
    assert advised(read(sheets)) == ["B!A1:E2"]
    assert read(sheets, ignored=["B!A1:E2"]).result.schedule.problems == []


@pytest.mark.parametrize("command", [["check"], ["check", "--strict"], ["report"]])
def test_the_exit_code_and_the_first_sheet_say_so(command, tmp_path, capsys):
    out = tmp_path / "out.xlsx"
    arguments = [*command, str(LISTS / "unread-table.xlsx"), "-o", str(out), "--force"]

    def first_sheet():
        return " ".join(str(cell.value) for cell in openpyxl.load_workbook(out).worksheets[0]["A"][:6])

    assert main(arguments) == 1
    assert '--ignore "B"' in capsys.readouterr().out
    assert "was not read, and is not checked: B!A1:G4" in first_sheet()
    assert main([*arguments, "--ignore", "B"]) == 0
    assert "not read" not in first_sheet()


@pytest.mark.parametrize("command", [["check"], ["report"]])
def test_our_own_sheets_are_no_problem(command, tmp_path):
    out = tmp_path / "out.xlsx"
    main([*command, str(LISTS / "unread-table.xlsx"), "-o", str(out)])
    book = openpyxl.load_workbook(out)
    sheet = book.create_sheet("list")
    for row in cells(LOADED.replace("C1", "C9")):
        sheet.append(row)
    book.save(out)
    assert outcome(out).result.schedule.unread == []


def test_further_heads_that_hold_digits(read):
    found = read(LISTS / "twenty-extra-heads.xlsx")
    assert found("mark", "verdict") == [("C1", "OK"), ("C2", "NG"), ("C3", "NG"), ("C4", "NG")]
    assert found.result.schedule.problems == []


@pytest.mark.parametrize("head", ["item{}", "D{}", "{}月"])
def test_any_number_of_such_heads(read, head):
    heads = ",".join(head.format(number) for number in range(10, 50))
    assert read(f"階,符号,{HEADS},N,M,{heads}\n1F,C1,{SECTION},2000,1500" + "," * 40).verdicts == ["NG"]


def test_such_heads_over_forces(read):
    heads = ",".join(f"item{number}" for number in range(20))
    assert read(LIST, f"符号,N,M,{heads}\nC1,2000,1500" + "," * 20).verdicts == ["NG"]
