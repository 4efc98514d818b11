"""Ends named I and J, the cases that --term answers for, and loads that only their axial forces tell apart.

Near N = 1,500 kN the column's short-term MA is 921 kN·m. So 640 passes with 30 across it and fails with 640, and it
fails as a long-term moment.
"""

import pytest

from tests.schedules.lists import HEADS
from xlfuncs.schedules.identity import DIFFERENT, MAYBE, SAME, CaseName, Load, LoadCase, case_of, floors_of

SECTION = f"符号,{HEADS}\nC1,700,700,2800,Fc30,16-D25,65.4,SD345,4-D13@100,SD295"


@pytest.fixture
def checked(design):
    def run(heads, *lines, **options):
        return design(SECTION, "\n".join([f"符号,{heads}", *(f"C1,{line}" for line in lines)]), **options)

    return run


@pytest.mark.parametrize("end", ["I", "j", "I端", "J-End", "I End", "End J", "始端"])
def test_a_lettered_end_is_no_part_of_the_load(end):
    case = case_of(f"{end} L+Ex")
    assert case == case_of(case.name) == CaseName("L+Ex", end)


@pytest.mark.parametrize("name", ["I", "Case I", "J 3", "J 1~3", "I X2", "J 通り", "WIND END"])
def test_a_letter_that_may_number_a_case_or_a_grid_line_is_no_end(name):
    assert case_of(name) == CaseName(name)


@pytest.mark.parametrize(
    ("other", "likeness"),
    [("L i端", SAME), ("L", SAME), ("J L", DIFFERENT), ("L 柱頭", MAYBE), ("L 柱脚", MAYBE), ("L 中央", DIFFERENT),
     ("L+Ex 柱頭", DIFFERENT)],
)  # fmt: skip
def test_either_lettered_end_may_be_the_top(other, likeness):
    assert LoadCase.of({"case": "I L"}).likeness(LoadCase.of({"case": other})) is likeness


def test_lettered_ends_keep_their_terms_and_their_own_moments(checked):
    lines = "L+Ex,I,X,1500,640", "L+Ex,I,Y,1500,30", "L+Ex,J,X,1500,30", "L+Ex,J,Y,1500,640", "長期,I,X,1500,640"
    assert checked("ケース,部位,方向,N,M", *lines, term="short").verdicts == ["OK", "OK", "OK", "OK", "NG"]


def test_a_load_is_added_at_each_end_that_it_may_be_at(checked):
    lines = "L,I,1500,40", "L,J,1500,10", "Ex,I,0,500", "Ex,柱脚,0,200"
    at_i, at_either = [40 + 500, 40 - 500], [40 + 200, 10 + 200] * 2  # at its worst, where the end is not certain
    assert sorted(checked("ケース,部位,N,M", *lines)("moment")) == sorted([40, 10, *at_i, *at_either])


@pytest.mark.parametrize(("name", "usual"), [("鉛直", "L"), ("鉛直+X正", "L+Ex"), ("鉛直荷重+Y方向負加力", "L-Ey")])
def test_the_vertical_load_is_the_long_term_one(name, usual):
    assert Load.of(name) == Load.of(usual)


@pytest.mark.parametrize(
    ("term", "held", "answered"),
    [
        (
            "short",
            ["A 長期", "DL+LL (1)", "Gravity", "長期(L+S)", "G+P+0.7S"],
            ["LC1", "L+S", "長期+積雪", "L+Ex+0.3Ey"],
        ),
        ("ultimate", ["常時 A", "1.2D+1.6L", "L+S"], ["LC1", "1.2D+L+Ex"]),
    ],
)
def test_a_default_term_is_not_given_to_a_case_that_may_be_long_term(checked, term, held, answered):
    lines = [f"{name},1500,640" for name in (*held, *answered)]
    found = checked("ケース,N,M", "L,1500,40", *lines, term=term, seismic="combined")
    assert found.verdicts == ["OK", *["CHECK"] * len(held), *["OK"] * len(answered)]
    assert [question.en.partition(" to ")[0] for question in found.result.questions] == ["--term was not applied"]


def test_one_of_several_unclear_cases_may_be_the_long_term_one(checked):
    lines = "LC1,1500,640", "LC2,1500,640"
    assert checked("ケース,N,M", *lines, term="short").verdicts == ["CHECK", "CHECK"]
    assert checked("ケース,N,M", "L,1500,40", *lines, term="short").verdicts == ["OK"] * 3


@pytest.mark.parametrize(
    ("second", "verdicts"),
    [
        (["X,1450,30", "Y,1450,640"], {"OK"}),
        (["X,1500,30", "Y,1500,640"], {"OK", "NG"}),
        (["X,1450,30", "Y,1450,30", "Y,1495,640"], {"OK", "NG"}),  # the last has no partner of its own
    ],
)
def test_pairs_with_their_own_axial_force_are_not_mixed(checked, second, verdicts):
    lines = [f"短期,{line}" for line in ("X,1500,640", "Y,1500,30", *second)]
    assert set(checked("ケース,方向,N,M", *lines).verdicts) == verdicts


@pytest.mark.parametrize(("name", "floors"), [("1st", {1}), ("2nd-4th", {2, 3, 4}), ("2nd to 3rd Floors", {2, 3})])
def test_ordinal_floors(name, floors):
    assert floors_of(name) == floors


@pytest.mark.parametrize(
    ("case", "term", "moment", "verdict"),
    [
        ("長期", "短期", 640, "CHECK"),
        ("G+P", "終局", 640, "CHECK"),
        ("長期", "短期", 950, "NG"),
        ("長期", "長期", 640, "NG"),
        ("長期", "長期", 100, "OK"),
        ("LC1", "短期", 640, "OK"),
        ("L+Ex", "終局", 640, "OK"),
    ],
)
def test_a_long_term_case_earns_no_ok_on_another_term(checked, case, term, moment, verdict):
    [row] = checked("ケース,応力種別,N,M", f"{case},{term},1500,{moment}").rows
    assert row["verdict"] == verdict
    assert verdict != "CHECK" or "long-term by its name" in row["notes"]


@pytest.mark.parametrize("case", ["L+Ex(正)", "L+Ex(負)", "G+P+Kx(右加力)", "L+Ex方向正加力", "L+Ex(-)", "L+Ex+0.3Ey"])
def test_a_sum_with_an_earthquake_is_short_term_whichever_way_it_acts(checked, case):
    assert checked("ケース,N,Mx,My", f"{case},1500,640,30").verdicts == ["OK", "OK"]
    assert checked("ケース,N,Mx,My", f"{case},1500,640,640").verdicts == ["NG", "NG"]


@pytest.mark.parametrize("case", ["L+Ex(仮)", "L+Ex+0.35S", "L+S(正)"])
def test_a_sum_with_anything_else_tells_no_term(checked, case):
    assert checked("ケース,N,M", f"{case},1500,640").verdicts == ["CHECK"]
