"""Rectangular, round and filled-tube columns in one list, each row with the type that its own cells tell."""

from contextlib import closing

import openpyxl
import pytest

from tests.book.reading import Book, squeezed
from tests.schedules.lists import written
from xlfuncs.cli import main

HEADS = "階,符号,断面,内法高さ,Fc,主筋,主筋材種,帯筋,帯筋材種,dt,鋼管材種,座屈長さ"
RC = "2800,Fc30,16-D25,SD345,2-D13@100,SD295,70"
TUBE = "2800,Fc36,,,,,,BCP325,4800"
MIXED = f"""{HEADS},種別
1F,C1,700×700,{RC},,,RC
1F,C2,800φ,{RC},,,RC
1F,C3,φ800,{RC},,,RC
1F,C4,○-600×16,2800,Fc36,,,,,,STKN490,4800,CFT
1F,C5,□-600×600×19,{TUBE},CFT
1F,C6,□-600×600×19,{TUBE},
"""
FORCES = """階,符号,ケース,N,Mx,My,Qx,Qy
1F,C1,L,2000,100,100,50,50
1F,C2,L,2000,270,270,50,50
1F,C3,L,2000,290,290,50,50
1F,C4,L,2000,800,800,50,50
1F,C5,L,2000,300,300,50,50
1F,C6,L,2000,300,300,50,50
"""
# MA is 393.4 kN·m for the round column and 978.4 for the round tube.
EXPECTED = {"C1": "OK", "C2": "OK", "C3": "NG", "C4": "NG", "C5": "OK", "C6": "CHECK"}


def types_of(found):
    return {kind: list(dict.fromkeys(table["mark"].cells)) for kind, table in found.result.tables.items()}


@pytest.mark.parametrize("blank", ["", "-", "―"])
@pytest.mark.parametrize("size", ["断面", "Dx×Dy"])
def test_each_row_has_its_own_type_and_its_forces(read, size, blank):
    text = MIXED.replace("断面", size).replace(",,", f",{blank},").replace(",,", f",{blank},")
    found = read(text, FORCES, settings={"basis": "design"})
    assert types_of(found) == {"rc_column": ["C1"], "round_column": ["C2", "C3"], "filled_tube": ["C4", "C5", "C6"]}
    assert sorted(found("mark", "verdict")) == sorted([*EXPECTED.items()] * 2)


@pytest.mark.parametrize("first", [2, 4])
def test_any_type_may_come_first(read, first):
    heads, *rows = MIXED.splitlines()
    found = read("\n".join([heads, *rows[first:], *rows[:first]]), FORCES, settings={"basis": "design"})
    assert dict(found("mark", "verdict")) == EXPECTED


def test_to_a_book_and_a_standalone_workbook_with_the_same_verdicts(tmp_path):
    files = [str(written(tmp_path / "in.csv", MIXED)), "--forces", str(written(tmp_path / "f.csv", FORCES))]
    main(["check", *files, "--basis", "design", "--lang", "en", "--standalone", "-o", str(tmp_path / "plain.xlsx")])
    with closing(openpyxl.load_workbook(tmp_path / "plain.xlsx", data_only=True, read_only=True)) as book:
        titles = ("RC columns", "Round RC columns", "Filled tubes")
        rows = [
            row for title in titles for row in book[title].iter_rows(max_row=40, max_col=5, values_only=True) if row
        ]
    shown = {(mark, verdict) for verdict, _, _, floor, mark, *_ in rows if floor == "1F"}
    assert shown == set(EXPECTED.items())
    main(["report", *files, "--basis", "design", "--lang", "en", "-o", str(tmp_path / "book.pdf")])
    by_mark = next(text for text in Book(tmp_path / "book.pdf").pages if squeezed("Floor C1 C2 C3 C4 C5 C6") in text)
    assert squeezed("1F 0.46 0.97 1.04 NG 1.16 NG 0.31 0.31 CHECK") in by_mark  # an OK shows as its ratio alone


@pytest.mark.parametrize(
    ("sheet", "title", "mark", "verdict"),
    [
        ("柱", "", "C1", "CHECK"),
        ("柱", "", "CFT1", "OK"),
        ("RC・CFT柱", "", "C1", "OK"),
        ("柱", "CFT柱リスト", "C1", "OK"),
        ("柱", "※CFT柱は別紙", "C1", "CHECK"),
        ("柱", "S・CFT柱リスト", "C1", "CHECK"),
        ("CFT柱", "鉄骨柱", "C1", "CHECK"),
    ],
)
def test_among_rc_columns_a_tube_must_be_said_to_be_filled(read, sheet, title, mark, verdict):
    assert read({sheet: f"{title}\n{HEADS},N,M\n1F,{mark},□-600×600×19,{TUBE},2000,100"}).verdicts == [verdict]


@pytest.mark.parametrize(("sheet", "verdict"), [("柱", "OK"), ("S柱リスト", "CHECK"), ("中空鋼管", "CHECK")])
def test_among_tubes_alone_fc_is_the_fill_unless_a_title_speaks_of_steel(read, sheet, verdict):
    text = "符号,断面,鋼管材種,Fc,座屈長さ,N,M\nC1,600φ×16,STKN490,Fc36,4800,2000,100"
    assert read({sheet: text}).verdicts == [verdict]


@pytest.mark.parametrize(
    ("heads", "cells", "verdict"),
    [
        ("柱径,主筋", "800,16-D25", "OK"),
        ("柱径,主筋径,主筋本数", "800,D25,16", "OK"),
        ("柱径,主筋径", "800φ,16-D25", "OK"),
        ("形状,断面,主筋", "円形,800,16-D25", "OK"),
        ("断面,主筋", "800φ (Fc30),16-D25", "OK"),
        ("断面,主筋", "800φ (Fc24),16-D25", "ERROR"),
        ("幅,せい,主筋", ",800φ,16-D25", "OK"),
        ("幅,せい,主筋", "700,800φ,16-D25", "ERROR"),
        ("形状,断面,主筋", "矩形,800φ,16-D25", "ERROR"),
        ("形状,柱径,主筋", "八角形,800,16-D25", "ERROR"),
        ("柱径,主筋径,主筋", "800,D22,16-D25", "ERROR"),
        ("柱径,主筋", "800,12/4-D25", "ERROR"),
        ("Dx×Dy,主筋X,主筋Y", "800φ,16-D25,", "OK"),
        ("Dx×Dy,主筋,主筋X,主筋Y", "800φ,16-D25,,", "OK"),
        ("Dx×Dy,主筋X,主筋Y", "800φ,16-D25,16-D25", "CHECK"),  # or 32 in all?
        ("Dx×Dy,主筋X,主筋Y", "800φ,16-D25,12-D25", "ERROR"),
        ("Dx,Dy,主筋", "800φ,,16-D25", "OK"),
        ("断面,主筋,種別", "800φ,16-D25,SRC", "CHECK"),
    ],
)
def test_a_round_column_as_lists_write_it(read, heads, cells, verdict):
    rest = "内法高さ,Fc,主筋材種,帯筋,帯筋材種,dt,N\n{},2800,Fc30,SD345,D13@100,SD295,70,2000"
    found = read(f"符号,{heads},{rest.format(f'C1,{cells}')}")
    assert (list(found.result.tables), set(found.verdicts)) == (["round_column"], {verdict}), found.notes
    if verdict != "ERROR":
        assert found("mu") == pytest.approx([1294.08] * len(found.rows), rel=1e-5)


def test_a_round_shape_beside_b_and_d_is_never_a_rectangle(read):
    found = read(f"符号,形状,幅,せい,内法高さ,Fc,主筋,主筋材種,帯筋,帯筋材種,dt,N\nC1,円形,800,800,{RC},2000")
    assert (found.verdicts, "800φ" in found.notes) == (["ERROR"], True)


@pytest.mark.parametrize(
    "text",
    [
        "符号,柱径,埋込み長さ,Fc,主筋,N,Q\nP1,500φ,650,Fc24,8-D25,900,180",
        "符号,柱径,埋込み長さ,Fc,N,Q\nP1,500,,Fc24,900,180",
    ],
)
def test_an_embedded_base_keeps_its_rows(read, text):
    assert list(read(text).result.tables) == ["embedded_base"]


def test_a_round_casing_is_no_plain_column(read):
    found = read(f"{HEADS},鋼管,N\n1F,C1,800φ,{RC},STK400,,P-400x12,2000\n1F,C2,800φ,{RC},,,,2000")
    assert dict(found("mark", "verdict")) == {"C1": "ERROR", "C2": "OK"}


def test_a_result_of_three_types_reads_back(read, tmp_path):
    files = [str(written(tmp_path / "in.csv", MIXED)), "--forces", str(written(tmp_path / "f.csv", FORCES))]
    main(["check", *files, "--basis", "design", "--lang", "en", "-o", str(tmp_path / "out.csv")])
    assert dict(read(tmp_path / "out.csv")("mark", "verdict")) == EXPECTED


@pytest.mark.parametrize(("field", "value", "cell"), [("length", 4800, "4800"), ("tube_fy", "BCP325", "BCP325")])
def test_set_serves_only_the_rows_whose_type_has_the_field(read, field, value, cell):
    text = f"{HEADS},種別,N\n1F,C1,700×700,{RC},,,RC,2000\n1F,C5,□-600×600×19,{TUBE.replace(cell, '')},CFT,2000"
    if field == "length":
        text = text.replace("座屈長さ", "備考")
    found = read(text, given={field: value})
    assert (types_of(found), found.verdicts) == ({"rc_column": ["C1"], "filled_tube": ["C5"]}, ["OK", "OK"])
    assert ["from --set" in notes for notes in found("notes")] == [False, True]
