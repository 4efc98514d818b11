"""The brief book: which cases it works, what it says of the rest, and whether a reader can follow it."""

import re

import numpy as np
import pytest

from tests.book.reading import report, squeezed, write_csv
from tests.book.test_book import BUILDING, COLUMN, WALL
from xlfuncs.book import materials, member_list, names, section_list, summary, worst
from xlfuncs.book.catalogue import Catalogue
from xlfuncs.book.japanese import for_a_checker, plain_style
from xlfuncs.book.uses import uses_in
from xlfuncs.book.working import work
from xlfuncs.formulas import FORMULAS, rc_ma
from xlfuncs.schedules.check import check_files

OBLONG = COLUMN | {"b": 600, "depth": 900, "bars_b": 4, "bars_d": 6, "legs_along": 2, "legs_across": 3}
TURNED = COLUMN | {"b": 900, "depth": 600, "bars_b": 6, "bars_d": 4, "legs_along": 3, "legs_across": 2}
LOADS = [
    # floor, mark, case, N, Mx, Qx, My, Qy
    ("3F", "3C1", "L", 1500, 60, 40, 50, 30),
    ("3F", "3C1", "L+Ey", -900, 30, 40, 150, 120),
    ("3F", "3C1", "Ds Y-", 1500, 100, 70, 700, 450),
    ("2F", "C1", "L", 3000, 200, 130, 30, 20),
    ("2F", "C1", "L+Ey", 3200, 90, 40, 550, 370),
    ("2F", "C1", "Ds Y-", 7000, 100, 70, 500, 300),
]
ROWS = [
    section | {"floor": floor, "mark": mark, "case": case, "direction": axis, "axial": n, "moment": m, "shear": q}
    for floor, mark, case, n, mx, qx, my, qy in LOADS
    for section, axis, m, q in ((OBLONG, "X", mx, qx), (TURNED, "Y", my, qy))
]


def members_of(folder, rows, **settings):
    return check_files(write_csv(folder / "list.csv", rows), settings=settings, lang="en").members


@pytest.fixture(scope="module")
def members(tmp_path_factory):
    return members_of(tmp_path_factory.mktemp("members"), ROWS, basis="design", short_shear="amplify")


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    folder = tmp_path_factory.mktemp("book")
    rows = [*ROWS, ROWS[0] | {"mark": "C2", "case": "L+Ex", "moment": 500, "shear": 520}]
    return report(write_csv(folder / f"{'long-name-' * 16}.csv", rows), folder, "--basis", "design", "--lang", "ja")


def test_the_worst_of_each_check_and_the_three_worst_that_fail_are_worked(tmp_path):
    shears = (300, 2000, 2600, 400, 2400, 2200)
    walls = members_of(tmp_path, [WALL | {"mark": f"W{q}", "shear": q} for q in shears])
    reasons = {member.name: len(*cases.values()) for member, cases in worst.a_few(walls).items()}
    assert reasons == {"1F W2600": 2, "1F W2400": 1, "1F W2200": 1}


def test_a_member_that_is_not_worked_still_has_its_numbers_and_an_error_its_cell(tmp_path):
    rows = [WALL, WALL | {"mark": "W2", "shear": 123}, WALL | {"mark": "W3", "fc": "oops"}]
    book = report(write_csv(tmp_path / "list.csv", rows), tmp_path, status=1)
    assert list(book.members()) == ["1F W1"]
    capacity, ratio = map(float, re.search(r"1FW2.*?Qd123Qsu([\d.]+?)(0\.\d\d)", book.text).groups())
    assert ratio == pytest.approx(123 / capacity, abs=0.005)
    assert re.search("1FW3.*?ERROR.*?G4.*?oops", book.text)


def test_the_direction_that_gives_more_of_a_sum_is_worked(members, tmp_path):
    rows = [
        COLUMN | {"case": "L+Ey", "direction": axis, "moment": m, "shear": 10} for axis, m in (("X", 50), ("Y", 500))
    ]
    (member,) = members_of(tmp_path, rows, basis="design")
    assert (member.governing.axis, member.leading.axis) == ("X", "Y")
    (case,) = (
        case
        for cases in worst.a_few(members).values()
        for case, why in cases.items()
        if any("both axes" in reason.en for reason in why)
    )
    assert case.values["moment"] == 550


def test_the_sum_of_two_directions_can_be_added_up(book):
    x, y, total = map(float, re.search(r"=90/([\d.]+)\+550/([\d.]+)=[\d.]+\+[\d.]+=(\d\.\d{3})", book.text).groups())
    assert 90 / x + 550 / y == pytest.approx(total, abs=0.002)


def test_the_formulas_have_every_form_that_any_case_took(members):
    def forms(workings):
        return {(working.formula, line.definition) for working in workings for line in working.lines}

    every = [work(call.formula, call.values) for member in members for case in member.cases for call in case.calls]
    sampled = [use.working for use in uses_in(members)]
    assert len(sampled) < len(every)
    assert forms(sampled) == forms(every)


def test_each_form_of_a_symbol_says_where_it_applies(members):
    blocks = Catalogue(uses_in(members)).blocks("en")
    lines = [line for block in blocks if block["kind"] == "lines" for line in block["lines"]]

    def conditions(start):
        return [str(line["condition"]) for line in lines if line["stretches"][0].startswith(start)]

    long_term, short_term = conditions('attach(f, br: "ca") =')
    assert ("long-term" in long_term, "short-term" in short_term) == (True, True)
    within, beyond = conditions('attach(M, br: "ag") =')
    assert ('N ≤ attach(N, br: "b")' in within, 'N > attach(N, br: "b")' in beyond) == (True, True)


def test_the_allowable_stresses_of_the_materials(members):
    blocks = materials.tables(members, uses_in(members), "en")
    concrete, bars, hoops = (block["rows"][0][2:] for block in blocks if block["kind"] == "table")
    # Fc/3 and twice that; n; 0.49 + Fc/100 and 1.35 + Fc/25, each with 1.5 times that.
    assert concrete == ["30", "10", "20", "13", "13", "0.79", "1.185", "2.55", "3.825"]
    assert (bars, hoops) == (["345", "215", "345", "379.5"], ["295", "295"])


def test_one_concrete_is_not_taken_for_another_factored():
    bases = [member for member in check_files(BUILDING).members if "embed" in member.type.inputs]
    blocks = materials.tables(bases, uses_in(bases), "en")
    assert {len(block["heads"]) for block in blocks if block["kind"] == "table"} == {3}


def test_a_section_is_listed_once_with_x_across(members):
    ((cell,),) = (table["cells"] for table in section_list.tables(members, "en"))
    assert cell["marks"] == "3C1, 2F C1"
    assert cell["lines"][:4] == (
        "X bars 4-D25, dt 66",
        "X hoops 2-D13@100",
        "Y bars 6-D25, dt 66",
        "Y hoops 3-D13@100 (ties: 1)",
    )
    outline = next(line["points"] for line in cell["drawing"]["lines"] if line["fill"] == "concrete")
    scale = int(cell["drawing"]["caption"].removeprefix("1:"))
    assert np.ptp(outline, axis=0) * scale == pytest.approx([900, 600], abs=1)


def test_ends_that_differ_are_listed_apart(tmp_path):
    rows = [
        OBLONG | {"direction": "X", "case": f"L {end}", "bars_b": bars} for end, bars in (("top", 4), ("bottom", 5))
    ]
    (table,) = section_list.tables(members_of(tmp_path, rows), "en")
    assert [cell["marks"] for cell in table["cells"]] == ["1F C1 top", "1F C1 bottom"]


def test_the_bars_along_y_go_with_those_along_x_at_the_same_end_however_it_is_spelt(tmp_path):
    along_x = [OBLONG | {"direction": "X", "case": f"L {end}", "bars_b": n} for end, n in (("柱頭", 4), ("柱脚", 5))]
    along_y = [TURNED | {"direction": "Y", "case": f"L {end}", "bars_b": n} for end, n in (("上端", 6), ("下端", 7))]
    (table,) = section_list.tables(members_of(tmp_path, along_x + along_y), "en")
    bars = [re.findall(r"(\w) bars (\d)", " ".join(cell["lines"])) for cell in table["cells"]]
    assert bars == [[("X", "4"), ("Y", "6")], [("X", "5"), ("Y", "7")]]


@pytest.mark.parametrize(("total", "printed"), [(1.0003, "1.0003"), (0.9997, "0.9997"), (1.2, "1.200")])
def test_a_sum_near_its_limit_never_prints_as_the_limit(total, printed, tmp_path):
    moment = total / 2 * rc_ma(800, 800, 2000, 30, "D25", 5, 5, 66, 345, "long")
    rows = [COLUMN | {"case": "L", "direction": axis, "moment": moment, "shear": 10} for axis in "XY"]
    (block,) = member_list.table(members_of(tmp_path, rows, basis="design"), (), "en")["members"]
    (line,) = (line for line in block["lines"] if " + " in line[4])
    assert line[5:8] == [printed, "", "1"]


def test_ranks_are_counted_by_floor(tmp_path):
    # σ0/Fc is 0.10, 0.40 and 0.10.
    loads = (("1F", "C1", 2000), ("1F", "C2", 7700), ("2F", "C1", 2000))
    rows = [COLUMN | {"floor": f, "mark": mark, "axial": n, "h": 5000, "fwy": 785} for f, mark, n in loads]
    table = summary.ranks(members_of(tmp_path, rows), "en")
    assert [[row[0]["name"], *row[1:3]] for row in table["rows"]] == [["2F", "1", "–"], ["1F", "1", "1"]]


@pytest.mark.parametrize("concrete", ["e-function", "block"])
@pytest.mark.parametrize("axial", [-500, 3000, 17000])
def test_the_table_of_bars_gives_the_ultimate_moment(concrete, axial):
    formula = FORMULAS["RC_MU"]
    cells = (800, 800, axial, 30, "D25", "5/2-D25", 5, 66, 345, concrete, 130)
    working = work(formula, [parameter.read(cell) for parameter, cell in zip(formula.parameters, cells, strict=True)])
    (table,) = (line.table for line in working.lines if line.table)
    y, area, _, steel, _, _, displaced, *_ = (column.values for column in table.columns)
    x, mean, at = (float(re.search(rf"{name} ([\d.]+)", table.caption.en)[1]) for name in ("x =", "σc is", "y0 ="))
    forces, whole = (steel - displaced) * area, mean * 800 * x
    assert area.sum() == pytest.approx(20 * 506.7)
    assert (whole + forces.sum()) / 1e3 == pytest.approx(axial, abs=2)
    assert (whole * (400 - at) + forces @ (400 - y)) / 1e6 == pytest.approx(working.value, rel=1e-3)


def test_labels_read_once(members):
    assert list(map(names.member_name, members)) == ["3C1", "2F C1"]
    assert [names.case_name(case, "en") for case in members[0].cases[-2:]] == ["Ds Y- (along X)", "Ds Y-"]


def test_the_japanese_is_that_of_a_report(book):
    assert not re.search("ます|ません|ました|です|ください|ランク|dt2=dt2", book.text)
    assert all(words in book.text for words in ("部材種別", "荒川mean式", "中子筋", "RC規準16条", "昭55建告第1792号"))
    account = re.search("1.4入力データの読取りセル.*?1.5荷重の組合せ", book.text)[0]
    assert squeezed("--short-shear") in account
    assert not re.search("セル|見出し|--", book.text.replace(account, ""))


def test_the_basis_gives_the_conventions_and_the_loads(book):
    assert re.search("入力値の扱い.*軸力は圧縮が正.*1.5荷重の組合せ.*長期XYL短期XYL\\+Ey,L\\+Ex終局XYDsY-", book.text)


def test_a_rank_and_the_least_detailing_show_their_limits(book):
    worked = "".join(book.members().values())
    assert re.search("判定基準FA:σ0/Fc≤0.35.*?これによる判定はF[A-D]である", worked)
    assert "判定基準pg≥0.8%" in worked


def test_a_long_file_name_stays_on_the_cover(book):
    assert "long-name-" * 16 in book.pages[0]


@pytest.mark.parametrize(
    ("polite", "plain"),
    [
        ("上限を超えています", "上限を超えている"),
        ("耐力がありません。座屈は考慮しません。", "耐力がない。座屈は考慮しない。"),
        ("満足しますが、下回ります", "満足するが、下回る"),
        ("帯筋では足りません。納まりません", "帯筋では足りない。納まらない"),
        ("2 本と仮定しました", "2 本と仮定した"),
        ("不要であることを示します。対象外です", "不要であることを示す。対象外である"),
        ("判断できません。指定してください", "判断できない。指定すること"),
        ("備考「確認してください」は読めません", "備考「確認してください」は読めない"),
    ],
)
def test_plain_style(polite, plain):
    assert plain_style(polite) == plain


def test_a_checker_is_not_told_to_add_a_column():
    assert for_a_checker("軸力がありません。軸力の列を追加してください") == "軸力がない。"
