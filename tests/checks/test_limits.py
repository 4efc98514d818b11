"""Each limit, on both of its sides."""

import math

import pytest

from tests.checks.members import BASE, BEAM, GOOD, H_BEAM, PIPE, TUBE, WALL, without
from tests.checks.outlines import checked, words
from xlfuncs import formulas as f
from xlfuncs.schedules.reading.rows.hoop_zones import END_SPACING

HOOPED = WALL | {"pw": "", "aw": 250, "spacing": 100}
TUBE_SQUASH = ((700**2 - math.pi / 4 * 406.4**2) * 24 + math.pi * (406.4 - 12.7) * 12.7 * 235) / 1000
BOX = TUBE | {"shape": "square", "tube_d": 400, "tube_t": 16}
BOX_SQUASH = ((700**2 - 400**2) * 24 + 4 * 384 * 16 * 235) / 1000
FILLED = {"shape": "round", "tube_d": 600, "tube_t": 16, "tube_fy": 325, "fc": 36, "length": 4800, "axial": 1000}
ZONED = GOOD | {END_SPACING: 100}


def kind_of(row):
    signs = {"jt": "wall_column", "lever": "embedded_beam", "dia": "embedded_base", "length": "filled_tube"}
    return next((kind for sign, kind in signs.items() if sign in row), "encased_tube" if "aw" in row else "rc_column")


@pytest.mark.parametrize(
    ("row", "name", "inside", "outside", "says"),
    [
        (GOOD | {"depth": 760.05}, "b", 1000, 1000.1, "under the 0.8%"),
        (GOOD | {"legs_along": 2, "depth": 400}, "b", 1267, 1267.1, "under the 0.2%"),
        (GOOD | {"spacing": 40}, "hoop", 6, 5.99, "under the 6 mm"),
        (GOOD, "spacing", 100, 100.1, "wider than the 100 mm"),
        (GOOD | {"bar": 6}, "spacing", 90, 90.1, "wider than the 90 mm"),
        (GOOD | {"depth": 900}, "h", 10_500, 10_501, "over the 15 of"),
        (GOOD | {"b": 900}, "h", 10_500, 10_501, "over the 15 of"),
        (GOOD, "h", 10_500, 14_000, "20 times the least width"),
        (ZONED, "spacing", 150, 150.1, "wider than the 150 mm"),
        (ZONED | {"bar": 8}, "spacing", 120, 120.1, "wider than the 120 mm"),
        (ZONED, END_SPACING, 100, 100.1, "wider than the 100 mm"),
        (GOOD | {"spacing": 151}, END_SPACING, math.nan, 100, "at mid-height"),
        (GOOD | {"bar": 20, "bars_b": 11}, "b", 630, 629.9, "is under 30 mm"),
        (GOOD | {"bar": 16, "bars_d": 11}, "depth", 540, 539.9, "is under 25 mm"),
        (GOOD, "axial", 8085, 8086, "is over 0.55"),
        (GOOD, "h", 700, 699, "less than the depth"),
        (WALL, "pw", 0.002, 0.00199, "under the 0.2%"),
        (WALL, "pw", 0.0003, 0.000299, "under 0.03%"),
        (HOOPED, "spacing", 100, 100.1, "wider than the 100 mm"),
        (HOOPED, "pw", 0.0125 / 0.971, 0.0125 / 0.969, "pw disagrees"),
        (HOOPED, "pw", 0.0125 / 1.029, 0.0125 / 1.031, "pw disagrees"),
        (HOOPED, "aw", 250, "", "pw is blank"),
        (WALL, "h", 3000, 3001, "over the 15 of"),
        (WALL, "h", 600, 599, "less than the depth"),
        (WALL, "axial", 2400, 2401, "N/(Fc·b·D)"),
        (WALL, "axial", -1440, -1441, "N/(Fc·b·D)"),
        (TUBE, "axial", 0.3299 * TUBE_SQUASH, 0.3301 * TUBE_SQUASH, "N/N0"),
        (BOX, "axial", 0.3299 * BOX_SQUASH, 0.3301 * BOX_SQUASH, "N/N0"),
        (TUBE, "axial", 0, -1, "N/N0"),
        (TUBE, "spacing", 100, 100.1, "wider than the 100 mm"),
        (TUBE, "h", 700, 699, "less than the depth"),
        (H_BEAM, "embed", 400, 399, "embedment/beam depth"),
        (H_BEAM, "lever", 389, 389.1, "not the beam's depth less one flange"),
        (H_BEAM, "lever", 385, 384.9, "not the beam's depth less one flange"),
        (H_BEAM, "moment", -302.1, -302.3, "exceeds the steel member's own Mp"),
        (H_BEAM, "web_t", 8, "", "not checked against the plastic moment"),
        (H_BEAM, "embed", 400, 200, "depth = 0.5 is"),
        (FILLED, "fc", 24, 23.9, "under the 24"),
        (FILLED | {"tube_d": 500}, "tube_t", 12, 11.9, "under the 12 mm"),
        (FILLED, "tube_d", 800, 801, "over the 50 of"),
        (FILLED | {"shape": "square"}, "tube_d", 544, 545, "over the 34 of"),
        (FILLED, "length", 7200, 7210, "over the 12 of"),
        (FILLED, "length", 1200, 1199, "check its unit"),
        (PIPE, "fill_fc", 24, "", "assumed to be the footing's"),
    ],
)
def test_a_note_begins_just_past_its_limit(row, name, inside, outside, says):
    kind = kind_of(row)
    within, past = checked(kind, [without(row, "mark") | {name: value} for value in (inside, outside)])
    assert (says in words(within), says in words(past), past.verdict == "OK") == (False, True, False)


@pytest.mark.parametrize("row", [GOOD, WALL, TUBE, BASE, BEAM])
@pytest.mark.parametrize(("basis", "least"), [("paper", 12), ("design", 18)])
def test_the_weakest_concrete(row, basis, least):
    kind, strengths = kind_of(row), (11.9, 12, 17.9, 18)
    found = [words(case) for case in checked(kind, [row | {"fc": fc} for fc in strengths], basis=basis)]
    assert [("article 74" in notes, "RC standard covers" in notes) for notes in found] == [
        (fc < 12, 12 <= fc < least) for fc in strengths
    ]


@pytest.mark.parametrize(
    ("row", "capacity", "force"),
    [
        (BASE, "mu", "moment"),
        (BEAM, "mf", "moment"),
        (WALL, "qsu", "shear"),
        (TUBE, "qu", "shear"),
        (GOOD, "mu", "moment"),
    ],
)
def test_a_force_passes_up_to_the_capacity_whichever_way_it_acts(check, row, capacity, force):
    (most,) = check(row)(capacity)
    found = check(*(row | {force: repr(share * most)} for share in (1, -1, 1.0001, -1.0001)))
    assert (found.verdicts, found("ratio")[2:]) == (["OK", "OK", "NG", "NG"], [pytest.approx(1.0001)] * 2)


@pytest.mark.parametrize(("share", "verdict"), [(0.70, "OK"), (0.72, "CHECK")])
def test_a_bases_moments_count_by_magnitude_in_their_resultant(check, share, verdict):
    (mu,) = check(BASE)("mu")
    rows = [BASE | {"mark": "P1", "direction": axis, "moment": -share * mu} for axis in "XY"]
    assert check(*rows).verdicts == [verdict] * 2


@pytest.mark.parametrize(("fc", "n"), [(27, 15), (27.1, 13), (36, 13), (36.1, 11), (48, 11), (48.1, 9)])
def test_the_modular_ratio(fc, n):
    na = f.rc_na(700, 700, fc, "D25", 4, 4, 65, 345, "long")
    assert na == pytest.approx(fc / 3 * (490_000 + n * 12 * 506.7) / 1000)


@pytest.mark.parametrize(
    ("name", "limit", "ranks"),
    [
        ("axial", 0.35 * 30_000, "AB"), ("axial", 0.45 * 30_000, "BC"), ("axial", 0.55 * 30_000, "CD"),
        ("shear", 0.1 * 23_625, "AB"), ("shear", 0.125 * 23_625, "BC"), ("shear", 0.15 * 23_625, "CD"),
        ("at", 8000, "AB"), ("at", 10_000, "BC"), ("h", -2500, "AB"), ("h", -2000, "BC"),
    ],
)  # fmt: skip
def test_the_ranks(name, limit, ranks):
    """b·D·Fc = 30,000 kN and b·j·Fc = 23,625 kN. The height is a least value, and so is listed as negative."""
    column = {"b": 1000, "depth": 1000, "h": 3000, "axial": 0, "fc": 30, "at": 4000, "dt": 100, "shear": 0}
    found = [f.rc_rank(**column | {name: abs(value)}) for value in (limit - 1e-6, limit + 0.1)]
    assert found == [f"F{rank}" for rank in ranks]


@pytest.mark.parametrize(("depth", "noted"), [(799, False), (800, True)])
def test_method_a_is_noted_for_walls(depth, noted):
    notes = f.aij_shear_a.notes(200, depth, 1600, 700, 0.004, 295, 30)
    assert any("such walls" in note.text.en for note in notes) == noted


def test_hoop_legs_turn_with_the_direction(check):
    row = {name: cell for name, cell in GOOD.items() if not name.startswith(("legs", "spacing", "bars"))}
    found = check(row | {"主筋 X": 4, "主筋 Y": 4, "hoop": "4+2-D13@100"})
    assert found("direction", "legs_along", "legs_across") == [("X", 4, 2), ("Y", 2, 4)]


@pytest.mark.parametrize(("spacing", "noted"), [(120, False), (121, True)])
def test_hoops_at_mid_height_are_within_15_bar_diameters(check, spacing, noted):
    row = without(GOOD, "hoop", "spacing", "legs_along", "legs_across") | {"bar": 8}
    found = check(row | {"帯筋(端部)": "4-D13@80", "帯筋(中央)": f"4-D13@{spacing}"})
    assert ("at mid-height" in found.notes) == noted


def test_a_bases_resultant_takes_the_other_directions_largest_magnitude(check):
    (mu,) = check(BASE)("mu")
    moments = (("X", 0.72), ("Y", -0.72), ("Y", 0.1))
    rows = [BASE | {"mark": "P1", "direction": axis, "moment": share * mu} for axis, share in moments]
    assert check(*rows).verdicts == ["CHECK", "CHECK", "OK"]


@pytest.mark.parametrize(("name", "other", "is_doubted"), [("h", 3000, False), ("fc", 36, True)])
def test_two_rows_of_a_member_may_differ_only_in_what_varies_by_case(check, name, other, is_doubted):
    row = GOOD | {"moment": 300, "shear": 200}
    found = check(row | {"case": "Ds1"}, row | {"case": "Ds2", name: other})
    assert ("different sections" in found.notes) == is_doubted
