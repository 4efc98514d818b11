"""Which checks, notes and results each row of an RC column gets. `outlines.py` says how to read an outline.

The column is that of test_shear.py. Its long-term QA is 307 kN times α, and its Qsu about 1,100 kN.
"""

import math

import pytest

from tests.checks.members import GOOD, SECTION, without
from tests.checks.outlines import assert_outlines, both_axes, checked, outline, results, words, worked
from tests.checks.test_shear import BJ, FS, QA_SAFETY, J, qas_at, qsu_at
from xlfuncs import formulas as f

RC = "rc_column"
COLUMN = without(GOOD, "mark")
LONG, SHORT, ULTIMATE, UNCLEAR = (COLUMN | {"case": case} for case in ("L", "L+Ex", "終局", "LC3"))
LIGHT = {"moment": 100, "shear": 100}
MA_LONG, MA_SHORT = f.rc_ma(700, 700, 2000, *SECTION, 345, ["long", "short"])
MU = min(formula(700, 700, 2000, *SECTION, 1.1 * 345) for formula in (f.rc_mu, f.rc_mu_ag))
DESIGN = {"basis": "design", "short_shear": "safety"}
FEW_HOOPS = {"h": 2000, "hoop": "D10", "legs_along": 2, "moment": 100}
"""pw is 0.204% and α is 1.5, so QA is 461 kN long-term and 463 kN short-term."""


def test_design_gives_each_term_its_own_checks():
    long, short, ultimate, unclear, *_ = assert_outlines(
        RC,
        [
            (LONG | LIGHT, "OK NA≥N MA≥Md QA≥Qd QAb≥Qd"),
            (SHORT | LIGHT, "OK NA≥N MA≥Md QA≥Qd QAb≥Qd"),
            (ULTIMATE | LIGHT, "OK Qsu≥1.25·Qd Mu≥Md Qsu≥Qd"),
            (UNCLEAR | LIGHT, "OK Qsu≥1.25·Qd Mu≥Md Qsu≥Qd (NA≥N) (MA≥Md) (QA≥Qd) (QAb≥Qd)"),
            (LONG, "OK NA≥N"),
            (ULTIMATE, "OK Qsu/Qfu≥n"),
            (ULTIMATE | {"shear": 0}, "OK Qsu/Qfu≥n Qsu≥Qd"),
            (ULTIMATE | {"shear": 0.5, "moment": 0}, "OK Qsu≥1.25·Qd Mu≥Md Qsu≥Qd"),
            (ULTIMATE | {"shear": 1000, "moment": 0}, "OK Qsu/Qfu≥n Mu≥Md Qsu≥Qd"),
            (LONG | {"target_drift": 0.01}, "CHECK NA≥N | no-drift"),
            (ULTIMATE | {"fy": 235}, "OK Qsu/Qfu≥n"),
        ],
        **DESIGN,
    )
    working = "rc_na rc_ma allowable_shear bond_shear"
    at_ultimate = "rc_mu rc_mu_ag lower_moment shear_at_higher rc_qsu_bars"
    assert worked(long) == worked(short) == f"shear_span {working} least_detailing"
    assert worked(ultimate) == f"shear_span {at_ultimate} least_detailing member_rank"
    assert worked(unclear) == f"shear_span {at_ultimate} {working} {working} least_detailing member_rank"
    assert all(step.meaning.en for step in unclear.steps)
    assert results(long) == results(short) == "ratio term ma qa bond_ratio moment_ratio"
    assert results(ultimate) == "ratio term mu moment_ratio qfu qsu qsu_hinges margin ru rank"
    assert results(unclear) == "ratio mu moment_ratio qfu qsu qsu_hinges margin ru rank"
    assert [case.result("moment_ratio") for case in (long, short, ultimate)] == pytest.approx(
        [100 / MA_LONG, 100 / MA_SHORT, 100 / MU]
    )
    assert ultimate.result("margin") == pytest.approx(qsu_at(1400) / ultimate.result("qfu"))


def test_the_paper_basis_gives_every_row_the_ultimate_checks_and_none_bond():
    long, ultimate, *_ = assert_outlines(
        RC,
        [
            (LONG | LIGHT, "OK Qsu/Qfu≥n Mu≥Md Qsu≥Qd NA≥N MA≥Md QA≥Qd"),
            (ULTIMATE | LIGHT, "OK Qsu/Qfu≥n Mu≥Md Qsu≥Qd"),
            (UNCLEAR | {"h": 1500}, "NG Qsu/Qfu<n (NA≥N)"),
            (LONG | {"shear": 308}, "NG Qsu/Qfu≥n Qsu≥Qd NA≥N QA<Qd"),
        ],
    )
    assert worked(ultimate) == "rc_mu shear_at_hinges rc_qsu_bars least_detailing member_rank"
    assert ultimate.result("qfu") == pytest.approx(f.rc_mu(700, 700, 2000, *SECTION, 345) / 1.4)
    assert long.result("rank") is None
    brittle, bare = checked(RC, [LONG | {"h": 1500, "shear": 1}, without(ULTIMATE, "h")])
    assert (brittle.verdict, brittle.result("rank"), worked(bare)) == ("NG", None, "rc_mu least_detailing")


def test_what_fails_on_some_terms_only_asks_for_the_term():
    assert_outlines(
        RC,
        [
            (UNCLEAR | {"moment": 1.01 * MA_LONG}, "CHECK (MA<Md?) | term"),
            (UNCLEAR | {"moment": 1.01 * MA_SHORT}, "CHECK (MA<Md?) | term"),
            (UNCLEAR | {"moment": 1.01 * MU}, "NG Mu<Md (MA<Md?)"),
            (UNCLEAR | {"h": 1500}, "CHECK Qsu/Qfu<n? | term"),
            (ULTIMATE | {"h": 1500}, "NG Qsu/Qfu<n"),
            (SHORT | {"moment": 1.01 * MA_SHORT}, "NG MA<Md"),
            (UNCLEAR | FEW_HOOPS | {"shear": 400}, "CHECK (QA<QD?) | (hinges) (whole) term"),
        ],
        "<",
        basis="design",
        short_shear="amplify",
    )


def test_a_list_without_axial_forces_or_heights():
    no_axial, no_height = without(COLUMN, "axial"), without(COLUMN, "h")
    at_zero, unranked, no_shear, *_ = assert_outlines(
        RC,
        [
            (no_axial | {"case": "L", "moment": 10}, "CHECK MA≥Md | no-N"),
            (no_axial | {"case": "終局"} | LIGHT, "CHECK Mu≥Md Qsu≥Qd | no-N"),
            (no_height | {"case": "終局"} | LIGHT, "CHECK Mu≥Md | no-h"),
            (no_height | {"case": "L", "shear": 308}, "NG NA≥N QA<Qd QAb≥Qd | no-h"),
            (no_axial | {"case": "L", "moment": 900}, "CHECK MA<Md? | no-N"),
            (no_axial | {"case": "終局", "moment": 900}, "CHECK Mu<Md? | no-N"),
            (no_axial | {"case": "Ds", "moment": 900}, "CHECK 1.1<Mx/MX+My/MY? | no-N"),
        ],
        **DESIGN,
    )
    assert at_zero.result("ma") == pytest.approx(f.rc_ma(700, 700, 0, *SECTION, 345, "long"))
    assert (results(unranked), results(no_shear)) == (
        "ratio term mu moment_ratio qfu qsu qsu_hinges margin",
        "ratio term mu moment_ratio",
    )


def test_the_allowable_axial_force_leaves_no_moment():
    pushed, pulled = f.rc_na(700, 700, *SECTION, 345, "long"), 215 * 12 * 506.7 / 1000
    cases = checked(RC, [LONG | {"axial": axial} for axial in (0.5, 0, -0.5)], **DESIGN)
    capacities = [case.comparisons[0].capacity.value for case in cases]
    assert capacities == pytest.approx([pushed, pushed, pulled])
    assert [worked(case).split()[:2] for case in cases] == [["rc_na", "rc_ma"]] * 2 + [["rc_na_tension", "rc_ma"]]
    table = [
        (LONG | {"axial": share * most, "moment": moment}, expected)
        for most in (capacities[0], -capacities[2])
        for share, moment, expected in (
            (0.99, 0.5, "OK NA≥N MA≥Md"),
            (1, 0, "OK NA≥N (MA≥Md)"),
            (1, 0.5, "NG NA≥N (MA<Md)"),
            (1.001, 0.5, "NG NA<N"),
        )
    ]
    *_, in_tension = assert_outlines(RC, [*table, (ULTIMATE | {"axial": -100}, "CHECK Qsu/Qfu≥n")], **DESIGN)
    assert "rc_na" not in worked(in_tension)


@pytest.mark.parametrize(
    ("reading", "made", "steps", "qa", "qd"),
    [
        ("safety", "QA≥Qd QAb≥Qd", "allowable_shear", QA_SAFETY, None),
        ("amplify", "QA≥QD QAb≥Qd | (whole)", "allowable_shear amplified_shear", QA_SAFETY, 150),
        ("damage", "QAS≥Qd QAb≥Qd", "allowable_shear", qas_at(1400), None),
        (
            "unstated",
            "QA≥Qd QA≥QD QAS≥Qd QAb≥Qd | (whole)",
            "allowable_shear allowable_shear amplified_shear",
            QA_SAFETY,
            150,
        ),
    ],
)
def test_a_reading_of_the_shear_bears_on_short_term_rows_alone(reading, made, steps, qa, qd):
    table = [
        (SHORT | LIGHT | {"shear": -100}, f"OK {made}"),
        (LONG | LIGHT | {"moment": 160}, "OK QA≥Qd QAb≥Qd"),
        (ULTIMATE | LIGHT, "OK Qsu≥1.25·Qd Qsu≥Qd"),
        (SHORT, "OK"),
        (SHORT | {"shear": 0}, f"OK {made.removesuffix(' | (whole)')}"),
        (SHORT | {"shear": 0.5}, f"OK {made}"),
    ]
    short, long, ultimate, unloaded, *_ = assert_outlines(RC, table, "Q", basis="design", short_shear=reading)
    assert worked(short) == f"shear_span rc_na rc_ma {steps} bond_shear least_detailing"
    assert (short.result("qa"), short.result("q_amplified")) == (pytest.approx(qa), qd)
    assert worked(long) == "shear_span rc_na rc_ma allowable_shear bond_shear least_detailing"
    assert "M/Qd" not in [step.symbol for step in unloaded.steps]
    assert "allowable" not in worked(ultimate) and "bond" not in worked(unloaded)
    assert ("M/Qd" in [step.symbol for step in short.steps]) == (reading in ("damage", "unstated"))
    assert {step.symbol: step.value for step in long.steps}["M/Qd"] == pytest.approx(1600 / 635)


def test_an_unstated_reading_shows_the_way_in_which_the_row_does_worst():
    """QA for safety is 761 kN and QAS 608 kN. With α = 1.5 they are equal, and a long-term shear over Q eases QD."""
    rows = []
    for mark, h, long_shear in (("C1", 2800, 0), ("C2", 2800, 290), ("C3", 2800, 400), ("C4", 2000, 400)):
        forces = {"mark": mark, "h": h, "bars_b": 7, "moment": 10}
        rows += [SHORT | forces | {"shear": 300}, LONG | forces | {"shear": long_shear}]
    found = [(case.result("qa"), case.result("q_amplified")) for case in checked(RC, rows, basis="design")[::2]]
    by_damage = (pytest.approx(qas_at(1400)), None)
    assert found == [(pytest.approx(QA_SAFETY), 450), by_damage, by_damage, (pytest.approx(QA_SAFETY), None)]
    eased = checked(RC, rows[4:6], basis="design", short_shear="amplify")[0]
    assert (eased.result("q_amplified"), outline(eased, "QD")) == (250, "OK QA≥QD")


def test_qd_takes_the_long_term_shear_that_makes_it_greatest():
    shears, long_shears = (-50, 30, 50, 66, 67, 80, 250), (100, 300)
    rows = [SHORT | {"shear": shear} for shear in shears] + [LONG | {"shear": shear} for shear in long_shears]
    cases = checked(RC, [row | {"mark": "C1"} for row in rows], basis="design", short_shear="amplify")[:-2]
    greatest = [max(abs(ql + 1.5 * (shear - ql)) for ql in long_shears) for shear in shears]
    assert [case.result("q_amplified") for case in cases] == pytest.approx(greatest)


@pytest.mark.parametrize(
    ("reading", "short_term"),
    [
        ("damage", "CHECK QAS<Qd? | moment"),
        ("safety", "OK"),
        ("unstated", "CHECK QA<QD? QAS<Qd? | (whole) moment reading"),
    ],
)
def test_a_working_shear_alone_is_tried_at_the_shortest_span(reading, short_term):
    column, at_best = {"bars_b": 7}, BJ * 4 / (1400 / 635 + 1) * FS
    (exactly,) = checked(RC, [LONG | column | LIGHT], basis="design")
    table = [
        (LONG | column | {"shear": exactly.result("qa")}, "CHECK QA<Qd? | moment"),
        (LONG | column | {"shear": 1.001 * at_best}, "NG QA<Qd"),
        (LONG | column | {"shear": 1.001 * at_best, "moment": 100}, "NG QA<Qd"),
        (LONG | column | {"shear": 300}, "OK"),
        (SHORT | column | {"shear": 0.999 * qas_at(1400)}, short_term),
    ]
    assert_outlines(RC, table, "<", basis="design", short_shear=reading)


@pytest.mark.parametrize(
    ("reading", "within"),
    [
        ("safety", "CHECK QAb<Qd? | bond-on-QD"),
        ("unstated", "CHECK QAb<Qd? | (whole) reading"),
        ("amplify", "NG QAb<Qd | (whole)"),
        ("damage", "NG QAb<Qd"),
    ],
)
def test_a_failure_in_bond_is_certain_unless_the_shear_may_be_qd(reading, within):
    weak, most = {"bar": "D32", "bars_b": 2, "bars_d": 5, "moment": 100, "spacing": 60}, 2 * 100 * J * 2.55 / 1000
    whole = " | (whole)" * ("whole" in within)
    table = [
        (SHORT | weak | {"shear": 1.499 * 1.5 * most}, within),
        (SHORT | weak | {"shear": 1.501 * 1.5 * most}, f"NG QAb<Qd{whole}"),
        (LONG | weak | {"shear": 1.001 * most}, "NG QAb<Qd"),
        (LONG | LIGHT | {"fy": 295}, "OK QAb≥Qd"),
        (LONG | LIGHT | {"fy": 294}, "CHECK | round-bars"),
        (LONG | LIGHT | {"bar": "R25"}, "CHECK | round-bars"),
    ]
    *_, of_round_bars = assert_outlines(RC, table, "QAb", basis="design", short_shear=reading)
    assert "bond" not in worked(of_round_bars)


def test_shear_at_the_ultimate_state():
    """At h = 1,500 Qsu is under Qfu, so only the shear that is given can show that there is no shear failure."""
    squat, most = ULTIMATE | {"h": 1500}, qsu_at(750) / 1.25
    cases = assert_outlines(
        RC,
        [
            (squat | {"moment": 100, "shear": 0.999 * most}, "OK Qsu≥1.25·Qd Qsu≥Qd | (hinges)"),
            (squat | {"moment": 100, "shear": 1.001 * most}, "NG Qsu<1.25·Qd Qsu≥Qd"),
            (squat | {"shear": 0.999 * most}, "CHECK Qsu<1.25·Qd? Qsu≥Qd | moment"),
            (squat | {"shear": 1.001 * most}, "NG Qsu<1.25·Qd Qsu≥Qd"),
            (squat | {"shear": 300}, "OK Qsu≥1.25·Qd Qsu≥Qd | (hinges)"),
            (ULTIMATE | {"shear": 1.001 * qsu_at(1400)}, "NG Qsu/Qfu≥n Qsu<Qd"),
            (ULTIMATE | {"moment": 640, "shear": 400}, "OK Qsu≥1.25·Qd Qsu≥Qd"),
            (ULTIMATE | {"moment": 560, "shear": 400}, "OK Qsu≥1.25·Qd Qsu≥Qd"),
            (ULTIMATE | {"moment": 5000}, "NG Qsu/Qfu≥n"),
            (squat | {"moment": 1000, "shear": 0.999 * most}, "NG Qsu<1.25·Qd Qsu≥Qd"),
        ],
        "Qsu",
        **DESIGN,
    )
    assert [case.result("qsu") for case in cases[4:8]] == pytest.approx(list(map(qsu_at, (1e9, 1400, 1600, 1400))))
    assert cases[2].result("qsu") == pytest.approx(qsu_at(750 * cases[2].result("qfu") / (0.999 * most)))
    assert [case.result("rank") for case in cases[5:]] == [3, 0, 0, 0, 3]
    assert ["longest_span" in worked(case) for case in cases[4:8]] == [True, True, False, False]
    assert ["strength_at_span" in worked(case) for case in cases[4:8]] == [True, False, True, False]


def test_a_failure_for_safety_is_not_tried_at_a_shorter_span():
    (case,) = checked(RC, [SHORT | {"bars_b": 7, "shear": 1.001 * QA_SAFETY}], **DESIGN)
    assert (outline(case, "<"), worked(case).count("allowable_shear")) == ("NG QA<Qd", 1)


def test_a_margin_under_one_is_noted_only_where_a_shear_is_given_and_passes():
    squat = ULTIMATE | {"h": 1500, "moment": 100}
    table = [(squat, "OK"), (squat | {"shear": 1.01 * qsu_at(750)}, "NG Qsu<Qd")]
    assert_outlines(RC, table, "<", basis="design", margin=0.5)


def test_drift():
    row = ULTIMATE | {"axial": 4000, "fwy": 490}
    ru = f.ru_rect(700, 700, 2800, 4000, *SECTION, 1.1 * 345, "D13", 4, 4, 100, 490)
    weak = row | {"h": 2200, "legs_along": 2, "moment": 100, "shear": 500}
    cases = assert_outlines(
        RC,
        [
            (row | {"target_drift": 0.999 * ru}, "OK Ru≥Rd"),
            (row | {"target_drift": 1.001 * ru}, "NG Ru<Rd"),
            (weak | {"target_drift": 0.001}, "CHECK Ru≥Rd | shear-first"),
            (weak, "OK | (hinges)"),
            (row | {"legs_across": None}, "OK"),
            (row | {"legs_across": None, "target_drift": 0.01}, "ERROR"),
            (row | {"axial": 0}, "OK"),
            (row | {"axial": 0, "target_drift": 0.01}, "ERROR"),
            (without(row, "axial"), " | no-N"),
        ],
        "Ru",
        **DESIGN,
    )
    assert [words(cases[4]), "RU_RECT" in [getattr(note.formula, "name", "") for note in cases[8].notes]] == ["", False]


@pytest.mark.parametrize(
    ("settings", "own", "counts"),
    [
        ({"basis": "design"}, {}, 490),
        ({"basis": "design"}, {"capped": False}, 1275),
        ({"basis": "design", "capped": False}, {"capped": True}, 490),
        ({"capped": True}, {}, 1275),
        ({"hoop_formula": "maker"}, {}, 25 * 30),
    ],
)
def test_the_hoop_strength_that_counts_goes_by_the_rows_own_choice_first(settings, own, counts):
    (case,) = checked(RC, [ULTIMATE | {"fwy": 1275} | own], pt_on="D", **settings)
    assert case.result("qsu") == pytest.approx(qsu_at(1400, counts))


def test_the_figures_of_the_rank():
    rows = [ULTIMATE | forces for forces in ({"moment": 0.6, "shear": 0.4}, {"moment": 0, "shear": 400}, {"shear": 0})]
    cases = checked(RC, rows, **DESIGN)
    steps = [{step.symbol: step.value for step in case.steps} for case in cases]
    assert [each["h0/D"] for each in steps] == pytest.approx([3000 / 700, 4, 4])
    assert [each["τu/Fc"] * 30 * BJ for each in steps] == pytest.approx([0.4, 400, cases[2].result("qfu")])
    for settings, rank in ((DESIGN, 2), ({}, 0)):  # 2M/Q is 0.5 mm
        assert checked(RC, [ULTIMATE | {"moment": 0.1, "shear": 400}], **settings)[0].result("rank") == rank


def shares(capacity, along_x, along_y, case_x, case_y=None):
    return {"case": case_x, "moment": along_x * capacity}, {"case": case_y or case_x, "moment": -along_y * capacity}


def test_moments_about_both_axes():
    total, working = "Mx/MX+My/MY", "Mx/MAx+My/MAy"
    no_axial = without(COLUMN, "axial")
    lines = [
        (COLUMN, shares(MU, 0.6, 0.399, "終局"), f"OK 1≥{total}"),
        (COLUMN, shares(MU, 0.6, 0.401, "終局"), f"NG 1<{total}"),
        (COLUMN, shares(MA_LONG, 0.6, 0.399, "L"), f"OK 1≥{total}"),
        (COLUMN, shares(MA_LONG, 0.6, 0.401, "L"), f"NG 1<{total}"),
        (COLUMN, shares(MA_SHORT, 0.6, 0.401, "L+Ex"), f"NG 1<{total}"),
        (COLUMN, shares(MU, 0.6, 0.399, None), f"OK (1≥{total})"),
        (COLUMN, shares(MU, 0.6, 0.401, None), f"CHECK (1<{total}?) | no-case"),
        (no_axial, shares(400, 1, 1, "終局"), f"CHECK 1<{total}? | no-N"),
        (COLUMN, shares(MU, 0.6, 0.499, "Ds"), f"OK (1.1≥{total})"),
        (COLUMN, shares(MU, 0.6, 0.501, "Ds"), f"NG 1.1<{total}"),
        # The two may be one load.
        (COLUMN, shares(MU, 0.6, 0.399, "Ds", "終局"), f"OK (1.1≥{total})", "OK"),
        (COLUMN, shares(MU, 0.6, 0.401, "Ds", "終局"), f"OK (1.1≥{total})", f"CHECK (1<{total}?) | same?"),
        (
            COLUMN,
            shares(MU, 0.6, 0.501, "Ds", "終局"),
            f"CHECK (1.1≥{total}) (1<{total}?) | same?",
            f"CHECK (1<{total}?) | same?",
        ),
        (COLUMN, shares(MU, 1.01, 0.1, "終局", "Ds"), "NG", f"CHECK (1.1≥{total}) (1<{total}?) | same?"),
        (COLUMN, shares(MA_SHORT, 0.6, 0.401, "L+Ex", "短期"), f"CHECK (1<{working}?) | same?"),
        (COLUMN, shares(MA_SHORT, 1.01, 0.1, "L+Ex", "短期"), "NG", f"CHECK (1<{working}?) | same?"),
        # One, or both, of no clear term.
        (COLUMN, shares(MA_LONG, 0.6, 0.399, "LC3"), f"OK 1≥{total} (1≥{working})"),
        (COLUMN, shares(MA_LONG, 0.6, 0.401, "LC3"), f"CHECK 1≥{total} (1<{working}?) | term"),
        (COLUMN, shares(MA_SHORT, 0.55, 0.55, "LC3"), f"CHECK 1≥{total} (1<{working}?) | term"),
        (COLUMN, shares(MA_LONG, 0.6, 0.399, "L", "LC3"), "OK", f"OK (1≥{working})"),
        (
            COLUMN,
            shares(MA_LONG, 0.6, 0.401, "L", "LC3"),
            f"CHECK (1<{working}?) | same?",
            f"CHECK (1<{working}?) | term",
        ),
        (COLUMN, shares(MA_SHORT, 0.7, 0.299, "L+Ex", "LC3"), "OK"),
        (
            COLUMN,
            shares(MA_SHORT, 0.7, 0.301, "L+Ex", "LC3"),
            f"CHECK (1<{working}?) | same?",
            f"CHECK (1<{working}?) | term",
        ),
        # A refused partner.
        (COLUMN, ({"case": "終局", "moment": 10}, {"case": "終局", "fc": "?"}), "CHECK | partner", "ERROR"),
        (COLUMN, ({"case": "終局"}, {"case": "終局", "fc": "?"}), "OK", "ERROR"),
    ]
    table = [
        line
        for number, (row, forces, *outlines) in enumerate(lines)
        for line in both_axes(f"C{number}", row, *forces, *outlines)
    ]
    cases = assert_outlines(RC, table, "Mx", **DESIGN)
    assert [cases[row].result("moment_ratio") for row in (0, 16, 20)] == pytest.approx([0.999, 1.099, 0.6])


def test_a_pushover_on_the_paper_basis_or_of_a_working_term_is_like_any_other_load():
    assert_outlines(RC, [(COLUMN | {"case": "Ds", "moment": 100}, "OK Mu≥Md")], "M")
    assert_outlines(RC, [(COLUMN | {"case": "Ds", "term": "long", "moment": 100}, "OK MA≥Md")], "M", **DESIGN)


ROUND = {"dia": 800, "h": 6000, "fc": 30, "bar": "D25", "bars": 16, "dt": 70, "fy": 345, "hoop": "D13"}
ROUND |= {"spacing": 100, "fwy": 295, "axial": 2000}
AS_PAPER = DESIGN | {"fy_factor": 1, "pt_on": "d"}


def test_a_round_column_is_checked_on_resultants():
    """test_round_column.py gives its capacities."""
    lines = [
        *both_axes("C1", ROUND | {"case": "L"}, {"moment": 30, "shear": 6}, {"moment": -40, "shear": -8}, ""),
        *both_axes("C2", ROUND | {"case": "L+Ex"}, {"shear": 0.3}, {"shear": 0.4}, ""),
        *both_axes("C3", ROUND | {"case": "終局"}, {"moment": 100, "shear": 100}, {"moment": 0}, ""),
        *both_axes("C4", ROUND | {"case": "L+Ex"}, {"shear": 100}, {}, ""),
    ]
    rows = [row for row, _ in lines] + [ROUND | {"case": "Ds", "moment": 1294.08}]
    long, _, short, _, ultimate, _, _, unloaded, pushover = checked(
        "round_column", rows, **AS_PAPER | {"short_shear": "amplify"}
    )
    assert [outline(case) for case in (long, short, ultimate, unloaded, pushover)] == [
        "OK NA≥N MA≥Mr QA≥Qr QAb≥Qr",
        "OK NA≥N QA≥QDr QAb≥Qr | (whole)",
        "OK Qsu≥1.25·Qr Mu≥Mr Qsu≥Qr",
        "OK NA≥N",
        "OK Qsu/Qfu≥n (1.1≥Mr/Mu)",
    ]
    assert [long.result("resultant_moment"), long.result("resultant_shear")] == pytest.approx([50, 10])
    assert short.result("q_amplified") == pytest.approx(0.75)
    assert results(ultimate).endswith("margin rank resultant_moment resultant_shear")
    assert "resultant" not in worked(ultimate) + worked(unloaded)
    assert [case.result("moment_ratio") for case in (long, pushover)] == pytest.approx([50 / 393.445, 1], rel=1e-5)
    assert worked(pushover) == "rc_round_mu shear_at_hinges rc_round_qsu round_least_detailing round_member_rank"


def test_a_round_columns_failure_is_certain_only_on_forces_that_surely_act_together():
    long, short = ROUND | {"term": "long"}, ROUND | {"term": "short"}
    table = [
        *both_axes("C1", long, {"moment": 393}, {"moment": 394}, "CHECK MA<Mr? | no-case", "NG MA<Mr"),
        *both_axes("C2", long, {"moment": 100}, {"moment": 100}, "OK"),
        *both_axes("C11", ROUND, {"moment": 0.5, "shear": 0.3}, {"moment": 0.5, "shear": 0.4}, "OK"),
        *both_axes("C3", long | {"case": "L"}, {"moment": 300}, {"moment": 300}, "NG MA<Mr"),
        *both_axes("C4", ROUND, *shares(787, 1, 0.5, "L+Ex", "短期"), "CHECK MA<Mr? | same?"),
        *both_axes("C5", short, {"shear": 561}, {"shear": 100}, "CHECK QA<Qr? | no-case"),
        *both_axes("C6", short, {"shear": 563}, {"shear": 100}, "NG QA<Qr", "CHECK QA<Qr? | no-case"),
        # The other direction's moment may lengthen the span, and so lower a shear strength.
        *both_axes("C7", short, {"shear": 563, "moment": 100}, {"moment": 100}, "CHECK QA<Qr? | no-case", "OK"),
        *both_axes(
            "C8",
            short | {"shear": 0.5},
            {"moment": 789},
            {"moment": 10, "shear": 100},
            "NG MA<Mr",
            "CHECK MA<Mr? | no-case",
        ),
        *both_axes("C9", long | {"axial": 6100}, {"moment": 1, "shear": 1}, {"moment": 300}, "NG NA<N"),
        *both_axes("C10", ROUND | {"h": 2800}, {"moment": 1}, {"moment": 300}, "NG Qsu/Qfu<n"),
    ]
    assert_outlines("round_column", table, "<", **AS_PAPER)


def test_a_round_columns_steps_are_on_the_square_of_equal_area():
    side = math.sqrt(math.pi) * 400
    rows = [ROUND | {"case": case, "h": 2800, "moment": 160, "shear": 100} for case in ("L", "終局")]
    long, ultimate = ({step.symbol: step.value for step in x.steps} for x in checked("round_column", rows, **AS_PAPER))
    assert (long["M/Qd"], long["ψ"]) == pytest.approx((1600 / (side - 70), 4 * 80))
    assert (ultimate["h0/D"], ultimate["at"]) == pytest.approx((3200 / 800, 4 * 506.7))
    assert (long["pg"], long["pw0"]) == pytest.approx((100 * 16 * 506.7 / side**2, 100 * 2 * 126.7 / 80_000))
