"""What a failing row is offered."""

import math

import pytest

from tests.checks.members import BASE, GOOD, TUBE, WALL, without
from tests.checks.outlines import checked, outline, words
from xlfuncs import formulas as f
from xlfuncs.checks import MEMBERS
from xlfuncs.checks.hoops import arrangements
from xlfuncs.checks.member_type import Failing

COLUMN = without(GOOD, "mark")
ROUND = without(COLUMN, "b", "depth", "bars_b", "bars_d", "legs_along", "legs_across") | {"dia": 800, "bars": 16}


def offers(kind, cells):
    """To a row whose failures rule out none."""
    member_type = MEMBERS[kind]
    values = {name: parameter.read(cells.get(name)) for name, parameter in member_type.inputs.items()}
    return list(member_type.cure.changes(Failing(dict.fromkeys(member_type.inputs) | cells, values, [])))


def names(changes):
    return [change.text.en for change in changes]


def test_hoops_come_lightest_first_but_a_close_spacing_counts_against_them():
    areas, weights = {"D10": 71.33, "D13": 126.7, "D16": 198.6}, {100: 1, 75: 1.1, 50: 1.6}
    steel = [
        hoops.legs * areas[hoops.bar.name] / hoops.spacing * weights[hoops.spacing]
        for hoops in arrangements("D10@100", range(2, 6))
    ]
    assert (len(steel), steel) == (36, sorted(steel))
    assert {hoops.spacing for hoops in arrangements(250, range(2, 3))} == {50, 75, 100}
    assert {hoops.bar.name[0] for hoops in arrangements("U12.6", range(2, 3))} == {"U"}


@pytest.mark.parametrize(("area", "thinnest"), [(126.7, "D13"), (129, "D13"), (130, "D16")])
def test_no_thinner_hoop_is_offered_than_the_row_has_but_for_rounding(area, thinnest):
    assert min(hoops.bar.name for hoops in arrangements("D13", range(2, 3), area)) == thinnest


@pytest.mark.parametrize(("bars", "legs", "counts"), [(4, 2, {2, 3, 4}), (12, 7, {7, 8}), (3, 4, {4})])
def test_each_leg_needs_a_bar_to_hold(bars, legs, counts):
    changes = offers("rc_column", COLUMN | {"bars_b": bars, "legs_along": legs})
    assert {change.cells["legs_along"] for change in changes} == counts
    assert changes[0].cells == {"hoop": "D13", "legs_along": legs, "spacing": 100}
    assert not any("legs_across" in change.cells for change in changes)


def test_for_drift_more_legs_across_the_load_come_last():
    changes = offers(
        "rc_column", COLUMN | {"legs_along": 2, "legs_across": 3, "bars_b": 5, "bars_d": 5, "target_drift": 0.02}
    )
    legs = [(change.cells["legs_along"], change.cells.get("legs_across")) for change in changes]
    assert {pair for pair in legs if pair[1]} == {(3, 4), (4, 5), (5, 5)}
    assert (legs[0], names(changes)[-1]) == ((2, None), "5+5-D16@50")


@pytest.mark.parametrize(("kind", "row"), [("rc_column", COLUMN | {"legs_along": 2}), ("round_column", ROUND)])
@pytest.mark.parametrize(("case", "shear"), [("終局", 1050), ("終局", 1200), ("L+Ex", 700), ("L+Ex", 1150)])
def test_the_suggestion_is_the_first_that_passes(kind, row, case, shear):
    row = row | {"hoop": "D10", "case": case, "shear": shear, "fwy": 490}
    changes = offers(kind, row)
    failing, *changed = checked(kind, [row, *(row | change.cells for change in changes)], margin=0.5)
    passing = [change.text for change, each in zip(changes, changed, strict=True) if each.verdict == "OK"]
    assert (failing.verdict, failing.suggestion) == ("NG", passing[0])


def test_hoops_are_offered_only_where_they_cure_every_failure_that_is_rated():
    row = COLUMN | {"legs_along": 2, "shear": 1050, "mark": "C1"}
    along_x, along_y = (row | {"direction": axis, "moment": 700} for axis in "XY")
    bent, enveloped, _ = checked("rc_column", [row | {"mark": "C2", "moment": 2000}, along_x, along_y])
    assert (bent.suggestion, "no change of hoops" in words(bent)) == (None, True)
    assert (enveloped.suggestion is not None, "(1<Mx/MX+My/MY?)" in outline(enveloped)) == (True, True)


def test_the_makers_formula_is_named_only_in_design_and_for_hoops_that_have_one():
    """QA is 858 kN, and 1,188 kN by the maker's."""
    rows = [COLUMN | {"case": "L+Ex", "bars_b": 8, "fwy": fwy, "shear": 900} for fwy in (685, 684)]
    found = [checked("rc_column", rows, basis=basis, short_shear="safety", margin=0.5) for basis in ("design", "paper")]
    assert ["(maker)" in outline(case) for cases in found for case in cases] == [True, False, False, False]


def test_no_tie_crosses_a_tube_or_a_round_column():
    of_tube, of_circle = offers("encased_tube", TUBE), offers("round_column", ROUND)
    assert {name[0] for name in names(of_tube)} == {"2"}
    assert (of_tube[0].cells, names(of_circle)[:2]) == ({"aw": 2 * 71.33, "spacing": 100}, ["D13@100", "D13@75"])
    assert len(of_circle) == 6


@pytest.mark.parametrize(("b", "legs"), [(150, {"2"}), (299, {"2"}), (300, {"2", "3"}), (700, set("234567"))])
def test_a_wall_is_offered_hoops_within_its_tests(b, legs):
    changes = offers("wall_column", WALL | {"b": b})
    ratios = [change.cells["aw"] / change.cells["spacing"] / b for change in changes]
    assert {name[0] for name in names(changes)} == legs
    assert min(ratios) >= 0.0022 and max(ratios) <= 0.0125
    assert ("2-D10@100" in names(changes)) == (b < 648)  # 142.66 / 0.22


def test_a_joint_is_offered_the_next_50_mm_that_passes():
    assert [change.cells["embed"] for change in offers("embedded_base", BASE)] == list(range(600, 2600, 50))
    needed = f.base_embed_req(500, 24, 1200, 180, 900)
    (case,) = checked("embedded_base", [BASE | {"moment": 1200, "embed": 510}])
    assert case.suggestion.en == f"embed {50 * math.ceil(needed / 50)}"
