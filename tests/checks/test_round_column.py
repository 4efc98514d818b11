"""Round RC columns, from a row to its verdict.

At N = 2,000 kN the column has MA = 393.4 and 787.9 kN·m, Mu = 1,294.1 kN·m, Qsu = 969.0 kN and a short-term
QA = 561.8 kN; tests/formulas/test_round_columns.py works those out.
"""

import pytest

from xlfuncs.drawings.nm_curve import member_charts
from xlfuncs.drawings.type_drawings import drawings_of

COLUMN = {"mark": "C1", "dia": 800, "h": 2800, "fc": 30, "bars": "16-D25", "dt": 70, "fy": 345}
COLUMN |= {"hoop": "D13@100", "fwy": 295, "axial": 2000}
AS_PAPER = {"basis": "design", "fy_factor": 1, "pt_on": "d"}


def both_ways(case, moments, shears=("", ""), **more):
    pairs = zip("XY", moments, shears, strict=True)
    return [COLUMN | {"case": case, "direction": axis, "moment": m, "shear": q} | more for axis, m, q in pairs]


def test_the_capacities(check):
    rows = (COLUMN | {"case": case, "moment": 100, "shear": 100} for case in ("L", "L+Ex", "終局"))
    found = check(*rows, short_shear="safety", **AS_PAPER)
    long, short, ultimate = found.rows
    assert (long["ma"], short["ma"], short["qa"]) == pytest.approx((393.445, 787.868, 561.769), rel=1e-5)
    assert (ultimate["mu"], ultimate["qfu"], ultimate["qsu"]) == pytest.approx((1294.08, 924.34, 969.008), rel=1e-5)
    assert short["bond_ratio"] == pytest.approx(100 / (4 * 80 * 0.875 * 638.98 * 1.5 * 2.55 / 1000), rel=1e-5)
    assert (found.verdicts, ultimate["rank"]) == (["OK"] * 3, "FA")


@pytest.mark.parametrize(("scale", "verdict"), [(0.999, "OK"), (1.001, "NG")])
@pytest.mark.parametrize(("case", "capacity"), [("L", 393.445), ("終局", 1294.08), ("Ds", 1.1 * 1294.08)])
def test_the_moments_act_as_their_resultant(check, case, capacity, scale, verdict):
    rows = both_ways(case, (0.6 * capacity * scale, -0.8 * capacity * scale), h=6000)
    assert check(*rows, **AS_PAPER).verdicts == [verdict] * 2


@pytest.mark.parametrize(("scale", "verdict"), [(0.999, "OK"), (1.001, "NG")])
def test_the_shears_act_as_their_resultant(check, scale, verdict):
    rows = both_ways("L+Ex", (10, 10), (-0.6 * 561.769 * scale, 0.8 * 561.769 * scale))
    assert check(*rows, basis="design", short_shear="safety").verdicts == [verdict] * 2


def test_each_shear_is_amplified_with_its_sign_before_they_are_combined(check):
    rows = both_ways("L", (10, 10), (60, 40)) + both_ways("L+Ex", (10, 10), (-180, 280))
    found = check(*rows, basis="design", short_shear="amplify")
    assert found("q_amplified")[2:] == pytest.approx([500, 500])  # of 60 - 1.5 × 240, and 40 + 1.5 × 240


def test_the_span_is_that_of_the_resultants(check):
    together = check(*both_ways("終局", (900, 0), (0, 500)), basis="design")
    alone = check(COLUMN | {"moment": 900, "shear": 500}, basis="design")
    assert together("qsu") == pytest.approx(alone("qsu") * 2)
    assert alone("qsu")[0] < 0.95 * alone("qsu_hinges")[0]


def test_forces_without_a_case_may_be_two_envelopes(check):
    def verdicts(*moments):
        return check(*both_ways("", moments, term="long"), basis="design").verdicts

    assert verdicts(270, 270) == ["OK", "OK"]
    assert verdicts(300, 300) == ["CHECK", "CHECK"]
    assert verdicts(400, 100) == ["NG", "CHECK"]
    assert verdicts(400, 0.5) == ["NG", "CHECK"]
    assert "name their cases" in check(*both_ways("", (300, 300), term="long")).notes


def test_too_much_axial_force_fails_whatever_the_moments(check):
    assert check(*both_ways("", (1, 300), term="long", axial=6100), basis="design").verdicts == ["NG", "NG"]


def test_a_column_that_fails_in_shear_is_offered_hoops(check):
    found = check(COLUMN, margin=1.1)  # 969.0 / 924.3 is under 1.1
    assert found("verdict", "rank") == [("NG", "FD")]
    assert check(COLUMN | {"hoop": found("suggestion")[0].split()[-1]}, margin=1.1).verdicts == ["OK"]


@pytest.mark.parametrize(
    ("passing", "doubted", "says"),
    [
        ({}, {"target_drift": "1/50"}, "drift cannot be checked"),
        ({"bars": "8-D25"}, {"bars": "10-D22"}, "under the 0.8%"),  # 0.806% and 0.770%
        ({"hoop": "D10@89"}, {"hoop": "D10@90"}, "under the 0.2%"),  # on the diameter
        ({"hoop": "D16@100"}, {"hoop": "D16@101"}, "wider than"),
        ({"bars": "32-D25"}, {"bars": "33-D25"}, "clear gap"),  # 39.3 and 37.3 mm, against 38.1
        ({"h": 12_000}, {"h": 12_001}, "times the least width"),
        ({"axial": 8290}, {"axial": 8300}, "over 0.55"),
    ],
)
def test_what_keeps_a_passing_row_from_ok(check, passing, doubted, says):
    row = COLUMN | {"h": 6000, "moment": 100}
    assert check(row | passing).verdicts == ["OK"]
    found = check(row | doubted)
    assert (found.verdicts, says in found.notes) == (["CHECK"], True)


@pytest.mark.parametrize(("h", "rank"), [(2001, "FA"), (1999, "FB")])
def test_the_rank_takes_the_height_over_the_diameter(check, h, rank):
    assert check(COLUMN | {"h": h, "hoop": "D16@50", "shear": 300}, margin=1)("rank") == [rank]


def test_the_drawings(check):
    (member,) = check(*both_ways("L", (150, 200))).result.members
    section = drawings_of(member.governing).section(member.governing)
    assert [round(abs(complex(*bar.centre))) for bar in section.bars] == [330] * 16
    (charts,) = member_charts([member])
    assert [[load.moment for load in chart.loads] for chart in charts] == [[250, 250]]
