"""What a list states twice must agree, and its own NG is never passed over.

SECTION has 12-D25 = 6,080 mm² in 700 × 700, so pg = 1.241%; pw = 4 × 126.7 / (700 × 100) = 0.724%; and under 2,000 kN
N/(b·D·Fc) = 0.136, or 0.119 with the bars. Its dt of 65 leaves a cover of 39.6.
"""

import csv
from pathlib import Path

import pytest

from tests.schedules.lists import HEADS, LIST, LOADED, SECTION, outcome, written
from xlfuncs.cli import main

SAMPLES = Path(__file__).parents[1] / "data" / "office-lists"
FACES = "階,符号,Dx×Dy,内法高さ,Fc,主筋X,主筋Y,dt,dt2,主筋強度,帯筋,帯筋強度,全主筋,N,Mx\n1F,C1,800×800,2600,Fc30,{},65,135,SD345,4-D13@100,SD295,{},2000,500"  # noqa: E501
ROUND = {"1.58,0.36,φ700": "OK", "1.58,0.41,12-D25": "OK", "1.24,,": "CHECK", ",0.72,": "CHECK", ",,φ600": "CHECK"}


def beside(head, cell, text=LOADED):
    heads, row = text.splitlines()
    return f"{heads},{head}\n{row},{cell}"


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("06-note-changes-member", "A4: a note gives 2-D10@100"),
        ("08-total-contradicts-faces", "E2: 主筋 is 12-D25, but by F2, G2 it is 20"),
        ("09-bars-do-not-fit", "clear gap of 1.9"),
        ("10-own-verdict-ng", "O2: the list itself says NG"),
        ("26-two-statements-of-bars", "Q2: main bars is 8-D19, but by H2, I2 it is 20"),
    ],
)
def test_the_samples(name, said):
    found = outcome(SAMPLES / f"{name}.csv", settings={"basis": "design"})
    assert (set(found.verdicts), said in found.notes) == ({"CHECK"}, True)


@pytest.mark.parametrize(
    ("head", "agreeing", "disagreeing"),
    [
        ("pg(%)", [1.24, 1.2, 1.25, "1.24%", 0.0124, "-"], [1.3, 1.27, 1, 1.66, 0.0166]),
        ("pw", [0.0072, 0.007, "0.72%", 0.72], [0.0036, "0.8%", 0.36]),
        ("帯筋比(%)", [0.72, 0.73, 0.7], [0.75, 0.36]),
        ("軸力比", [0.14, 0.13, 0.12, 0.16, "13.6%"], [0.1, 0.2, 0.01, 1.33]),
        ("かぶり", [40, 30, 50, 53], [54, 150, 4]),
    ],
)
def test_a_figure_beside_its_inputs(read, head, agreeing, disagreeing):
    cells = [*agreeing, *disagreeing]
    rows = [f"1F,C{number},{SECTION},2000,500,400,{cell}" for number, cell in enumerate(cells, 1)]
    found = read("\n".join([f"階,符号,{HEADS},N,M,Q,{head}", *rows]))
    assert found.verdicts == ["OK"] * len(agreeing) + ["CHECK"] * len(disagreeing)
    assert f"O{len(cells) + 1}: {head} is" in found.notes


@pytest.mark.parametrize(
    ("faces", "total", "verdict"),
    [
        ("6-D25,5-D25", "18-D25", "OK"),
        ("6-D25,5-D25", "18", "OK"),
        ("6-D25,5-D25", "18-D25+4-D25", "OK"),
        ("6-D25,5-D25", "16-D25", "CHECK"),
        ("6-D25,5-D25", "22-D25", "CHECK"),
        ("6-D25,5-D25", "18-D22", "CHECK"),
        ("2-D25+2-D22,4-D25", "8-D25+4-D22", "OK"),
        ("7/2-D25,7/2-D25", "24-D25", "OK"),
        ("7/2-D25,7/2-D25", "20-D25", "CHECK"),
    ],
)
def test_a_total_beside_the_faces(read, faces, total, verdict):
    assert read(FACES.format(faces, total)).verdicts[0] == verdict


def test_an_input_beside_the_cell_that_it_was_taken_from(read):
    assert [read(beside("主筋径", bar)).verdicts for bar in ("D25", "D22")] == [["OK"], ["CHECK"]]
    faces = FACES.format("6-D25,5-D25", "")
    assert [read(beside("幅,せい", sides, faces)).verdicts[0] for sides in ("800,800", "800,700")] == ["OK", "CHECK"]


def test_a_round_column(read):
    """12-D25 in 700φ is 1.58%. Two legs of D13@100 are 0.36% of the diameter, and 0.41% of the equal square's side."""
    rows = [f"C{n},φ700,2600,Fc30,12-D25,65,SD345,D13@100,SD295,1000,300,{cells}" for n, cells in enumerate(ROUND, 1)]
    found = read("\n".join(["符号,断面,内法高さ,Fc,主筋,dt,主筋強度,帯筋,帯筋強度,N,M,pg,pw,備考", *rows]))
    assert found.verdicts == list(ROUND.values())


@pytest.mark.parametrize(
    ("head", "ratio", "forces", "verdicts"),
    [
        ("軸力比", 0.14, ["L,2000", "L+Ex,3000"], {"OK"}),
        ("軸力比", 0.2, ["L,2000", "L+Ex,3000"], {"OK"}),
        ("軸力比", 0.14, ["L+Ex,3000"], {"OK"}),
        ("軸力比", 0.14, ["L,204", "L+Ex,306"], {"CHECK"}),
        ("長期軸力比", 0.2, ["L,2000", "L+Ex,3000"], {"CHECK", "OK"}),
        ("終局軸力比", 0.4, ["L,2000", "L+Ex,3000"], {"OK"}),
    ],
)
def test_an_axial_ratio_may_be_that_of_any_load(read, head, ratio, forces, verdicts):
    table = "符号,ケース,N,M\n" + "\n".join(f"C1,{each},100" for each in forces)
    assert set(read(beside(head, ratio, LIST), table).verdicts) == verdicts


@pytest.mark.parametrize(
    ("head", "passing", "failing"),
    [
        ("検定比", [1, 0.99, "95%", "0.85 (0.92)", "-"], [1.001, "105%", "1.12*"]),
        ("せん断余裕度", [1, 1.3], [0.99]),
        ("DCR (%)", [100], [101]),
        ("判定", ["OK", "○", "可"], ["要確認", "NG", "ＮＧ", "×", "不可", "N.G."]),
        ("Status", ["Pass"], ["FAIL", "Not OK"]),
        ("備考", ["ENG. 確認済"], ["×", "せん断NG"]),
    ],
)
def test_the_lists_own_result(read, head, passing, failing):
    rows = [f"1F,C{number},{SECTION},2000,500,400,{cell}" for number, cell in enumerate([*passing, *failing], 1)]
    text = "\n".join([f"階,符号,{HEADS},N,M,Q,{head}", *rows])
    assert read(text).verdicts == ["OK"] * len(passing) + ["CHECK"] * len(failing)
    assert set(read(text, ignored=[head]).verdicts) == {"OK"}


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_our_own_ng_is_no_second_opinion(read, tmp_path, lang):
    out = tmp_path / "out.csv"
    main(
        ["check", str(written(tmp_path / "in.csv", LOADED.replace(",500,", ",1500,"))), "-o", str(out), "--lang", lang]
    )
    heads, row = csv.reader(out.read_text("utf-8-sig").splitlines())
    assert "NG" in row
    with out.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([heads, ["500" if cell in ("1500", "1500.0") else cell for cell in row]])
    assert read(out).verdicts == ["OK"]


@pytest.mark.parametrize(("rank", "verdict"), [("FA", "OK"), ("FB", "CHECK"), ("FC", "CHECK")])
def test_a_lists_own_rank_must_not_be_worse_than_ours(read, rank, verdict):
    """h0/D = 3.7, σ0/Fc = 0.14, pt = 0.41% and τu/Fc = 0.034 are all within the limits of FA."""
    assert read(beside("部材ランク", rank))("rank", "verdict") == [("FA", verdict)]


def test_a_lists_own_rank_may_be_the_same_as_ours(read):
    """Under 5,500 kN, σ0/Fc = 0.374 is past the 0.35 of FA."""
    assert "list itself" not in read(beside("部材ランク", "FB", LOADED.replace("2000", "5500"))).notes
