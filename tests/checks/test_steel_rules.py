"""Which checks, notes and results the rows of the other types get. `outlines.py` says how to read an outline."""

import math

import pytest

from tests.checks.members import BASE, BEAM, H_BEAM, PIPE, TUBE, WALL, without
from tests.checks.outlines import assert_outlines, both_axes, checked, outline, results, words, worked
from tests.formulas import tubes_by_hand as by_hand
from xlfuncs import formulas as f
from xlfuncs.checks.filled_tube.working import moment_with_buckling

CFT = "filled_tube"
ROUND = {"shape": "round", "tube_d": 600, "tube_t": 16, "tube_fy": 325, "fc": 36, "length": 2400, "axial": 5000}
"""Nu = 21,238.3 and Mu = 2,512.5; MA = 978.4 long-term at 2,000 kN, and 1,433.5 short-term."""
SQUARE = ROUND | {"shape": "square", "tube_t": 19}
"""Nu = 25,721.1 and Mu = 3,921.3; MA = 1,963.8 long-term at 2,000 kN, and 2,935.8 short-term."""
LIGHT = {"moment": -100, "shear": -100}
ROUND_YIELD = math.pi * 584 * 16 / 2 * 325 / math.sqrt(3) / 1000


def test_design_gives_each_term_of_a_tube_its_own_checks():
    long, short, ultimate, unclear, pulled, at_zero, pushed, pulled_at_work, *_ = assert_outlines(
        CFT,
        [
            (ROUND | LIGHT | {"case": "L", "axial": 2000}, "OK NA≥N MA≥Md QA≥Qd"),
            (ROUND | LIGHT | {"case": "L+Ex"}, "OK NA≥N MA≥Md QA≥Qd"),
            (ROUND | LIGHT | {"case": "終局"}, "OK Nu≥N Mu≥Md QA≥Qd"),
            (ROUND | LIGHT | {"case": "LC3"}, "OK Nu≥N Mu≥Md QA≥Qd (NA≥N) (MA≥Md) (QA≥Qd)"),
            (ROUND | {"axial": -0.5}, "OK Nu≥N"),
            (ROUND | {"axial": 0}, "OK Nu≥N"),
            (ROUND | {"axial": 0.5}, "OK Nu≥N"),
            (ROUND | {"axial": -0.5, "case": "L"}, "OK NA≥N"),
            (ROUND | LIGHT | {"case": "Ds"}, "OK Nu≥N QA≥Qd (1.1≥Mr/M)"),
            (ROUND | {"axial": -20_000, "moment": 1}, "NG Nu<N"),
            (ROUND | {"axial": -20_000, "moment": 1, "case": "L"}, "NG NA<N"),
            (ROUND | {"shear": 1.001 * ROUND_YIELD}, "CHECK Nu≥N QA<Qd? | yield"),
            (without(ROUND, "axial") | {"moment": 5000}, "CHECK Mu<Md? | no-N"),
            (ROUND | {"length": None}, "CHECK Nu≥N | no-Lk"),
        ],
        basis="design",
    )
    at_work, at_ultimate = "allowable_axial cft_ma cft_qa", "cft_nu cft_mu cft_qa"
    assert [worked(case).removesuffix(" legal_limits") for case in (long, pulled_at_work, ultimate, unclear)] == [
        at_work,
        at_work,
        at_ultimate,
        f"{at_ultimate} {at_work} {at_work}",
    ]
    assert [worked(case).split()[:2] for case in (pulled, at_zero, pushed)] == [
        ["tensile_strength", "cft_mu"],
        ["cft_nu", "cft_mu"],
        ["cft_nu", "cft_mu"],
    ]
    assert results(long) == "ratio term na ma qa moment_ratio resultant_moment"
    assert results(unclear) == "ratio qa nu mu moment_ratio resultant_moment"
    assert [case.result("moment_ratio") for case in (long, short)] == pytest.approx([100 / 978.4, 100 / 1433.5], 1e-4)
    assert [case.result("qa") for case in (long, ultimate)] == pytest.approx([ROUND_YIELD / 1.5, ROUND_YIELD])
    steel, core = math.pi * 584 * 16 * 0.325, math.pi * 284**2 * 0.036
    assert [case.result("nu") for case in (pulled, at_zero)] == pytest.approx([steel, 0.85 * core + 1.27 * steel])
    at_each_sign = checked(CFT, [ROUND | {"case": "L", "axial": axial} for axial in (-0.5, 0)], basis="design")
    assert [case.result("na") for case in at_each_sign] == pytest.approx([steel / 1.5, steel / 1.5 + core / 3])


def test_on_the_paper_basis_a_tube_of_any_term_has_its_ultimate_strengths():
    long, short_column = assert_outlines(
        CFT,
        [
            (ROUND | LIGHT | {"case": "L"}, "OK Nu≥N Mu≥Md NA≥N MA≥Md QA≥Qd"),
            (ROUND | {"length": None}, "CHECK Nu≥N | no-Lk"),
        ],
    )
    assert [long.result("mu"), short_column.result("mu")] == pytest.approx([2512.5] * 2, abs=0.06)


def test_at_its_axial_strength_a_tube_has_no_moment_left():
    row = SQUARE | {"case": "Ds", "axial": -1}
    ultimate, long = checked(CFT, [row, row | {"case": "L"}], basis="design")
    nu, na = ultimate.result("nu"), long.result("na")
    table = [
        (row | {"axial": -nu, "moment": 0}, "OK Nu≥N (Mu≥Md)"),
        (row | {"axial": -nu, "moment": 1}, "NG Nu≥N (Mu<Md)"),
        (row | {"axial": 1 - nu, "moment": 0.1}, "OK Nu≥N (1.1≥Mx/MX+My/MY)"),
        (row | {"axial": 1 - nu, "moment": 0.1, "case": "終局"}, "OK Nu≥N Mu≥Md"),
    ]
    assert assert_outlines(CFT, table, basis="design")[1].result("moment_ratio") is None
    assert checked(CFT, [row | {"case": "L", "axial": -na, "moment": 1}], basis="design")[0].verdict == "NG"


def test_two_directions_of_a_tube():
    def moments(case, along_x, along_y, other_case=None):
        return {"case": case, "moment": along_x}, {"case": other_case or case, "moment": -along_y}

    at_work = {"axial": 2000}
    table = [
        *both_axes("C1", ROUND, *moments("終局", 0.6 * 2512, 0.8 * 2512), "OK 1≥Mr/M"),
        *both_axes("C2", ROUND, *moments("終局", 0.6 * 2513, 0.8 * 2513), "NG 1<Mr/M"),
        *both_axes("C3", SQUARE, *moments("終局", 1921, 2000), "OK 1≥Mx/MX+My/MY"),
        *both_axes("C4", SQUARE, *moments("終局", 1922, 2000), "NG 1<Mx/MX+My/MY"),
        *both_axes("C5", ROUND | at_work, *moments("LC3", 0.6 * 978, 0.8 * 978), "OK 1≥Mr/M (1≥Mr/MA)"),
        *both_axes("C6", ROUND | at_work, *moments("LC3", 0.6 * 979, 0.8 * 979), "CHECK 1≥Mr/M (1<Mr/MA?) | term"),
        *both_axes("C7", SQUARE, *moments("L+Ex", 2000, 935, "LC3"), "OK"),
        *both_axes(
            "C8",
            SQUARE,
            *moments("L+Ex", 2000, 937, "LC3"),
            "CHECK (1<Mx/MAx+My/MAy?) | same?",
            "CHECK (1<Mx/MAx+My/MAy?) | term",
        ),
    ]
    cases = assert_outlines(CFT, table, "/")
    assert [cases[row].result("resultant_moment") for row in (0, 4)] == [pytest.approx(2512), None]
    assert [cases[row].result("moment_ratio") for row in (0, 4)] == pytest.approx([1, 1], abs=3e-4)


def test_two_shears_of_a_tube():
    def shears(share):
        return {"shear": 0.6 * share * ROUND_YIELD}, {"shear": -0.8 * share * ROUND_YIELD}

    long = ROUND | {"case": "L"}
    table = [
        *both_axes("C1", ROUND, *shears(0.999), "OK"),
        *both_axes("C2", ROUND, *shears(1.001), "CHECK | together"),
        *both_axes("C3", SQUARE, *shears(1.5), "OK"),
        *both_axes("C4", long, *shears(1.001 / 1.5), "CHECK | together"),
        *both_axes("C5", long, *shears(1.3 / 1.5), "CHECK | together", "NG QA<Qd"),
    ]
    assert_outlines(CFT, table, "<")


def test_buckling_under_working_forces():
    """At Lk = 4,800 the square tube's MAb is 1,852.9 kN·m."""
    row = SQUARE | {"case": "L", "axial": 2000, "length": 4800}
    table = [
        (row | {"moment": -1852}, "OK (MAb≥Mxy)"),
        (row | {"moment": -1854}, "CHECK (MAb<Mxy?) | buckles"),
        (row | {"moment": 1964}, "NG"),
        (row, "OK (MAb≥Mxy)"),
        (row | {"axial": 0.5, "length": 2401}, "OK (MAb≥Mxy)"),
        (row | {"length": 2400}, "OK"),
        (row | {"axial": 0}, "OK"),
        (row | {"case": "終局"}, "OK"),
        (row | {"case": "LC3", "moment": 1964}, "CHECK (MAb<Mxy?) | term"),
        *both_axes("C1", row, {"moment": 1000}, {"moment": -854}, "CHECK (MAb<Mxy?) | buckles"),
        *both_axes("C2", row | {"shape": "round"}, {"moment": 300}, {"moment": -400}, "OK (MAb≥Mxy)"),
        (row | {"axial": 13_357}, "CHECK (MAb<Mxy?) | buckles"),  # NA is 13,357.3, and next to no MA is left
    ]
    cases = assert_outlines(CFT, table, "MAb", basis="design")
    assert [cases[row].comparisons[-1].demand.value for row in (3, 9, 11)] == [0, 1854, 500]


@pytest.mark.parametrize("length", [2500, 4800, 7200, 15_000])
def test_buckling_takes_the_more_of_what_it_takes_from_nu_and_from_mu(length):
    _, core, _, steel = by_hand.buckling("square", 600, 19, 325, 36, length)
    area, inertia, core_inertia = 600**2 - 562**2, (600**4 - 562**4) / 12, 562**4 / 12
    euler = math.pi**2 * (1000 * (3.32 * 6 + 6.9) * core_inertia / 5 + 205_000 * inertia) / length**2
    share = min((core + steel) / (562**2 * 36 + area * 325), 1 - core / euler)
    expected = share * 1963.8 - (1 - share) * 2000 * inertia / 300 / area / 1000
    assert moment_with_buckling("square", 600, 19, 325, 36, 2000, length, 1963.8) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("kind", "row"), [("wall_column", WALL), ("encased_tube", TUBE), ("embedded_base", BASE), ("embedded_beam", BEAM)]
)
def test_a_type_with_ultimate_strengths_alone_says_so_of_other_forces(kind, row):
    notes = {"終局": "OK", "L": "CHECK | ultimate", "L+Ex": "CHECK | ultimate", "LC3": "CHECK | term ultimate?"}
    assert_outlines(kind, [(row | {"case": case}, expected) for case, expected in notes.items()], "<")


def test_an_embedded_joint_against_its_steel_member():
    mf, mp = f.embed_mf(200, 450, 600, 2800, 387, 30), (200 * 13 * 387 + 8 * 374**2 / 4) * 235e-6
    stronger_beam = H_BEAM | {"beam_fy": 1.001 * 235 * mf / mp}
    table = [
        (H_BEAM, "OK Mf≥Md Mf≥Mp"),
        (stronger_beam, "NG Mf≥Md Mf<Mp"),
        (BEAM, "OK Mf≥Md"),
        (H_BEAM | {"web_t": None}, "CHECK Mf≥Md | part-Mp"),
        (H_BEAM | {"moment": -1.001 * mp}, "CHECK Mf≥Md Mf≥Mp | over-Mp"),
        (H_BEAM | {"moment": 0.999 * mp}, "OK Mf≥Md Mf≥Mp"),
    ]
    cases = assert_outlines("embedded_beam", table)
    assert [case.result("fails_first") for case in cases[:3]] == [1, 0, None]
    assert (cases[0].result("mf"), cases[0].result("mp")) == pytest.approx((mf, mp))
    table = [(H_BEAM, "OK Mf≥Md Mf≥α·Mp"), (BEAM, "CHECK Mf≥Md | needs-Mp")]
    in_design, _ = assert_outlines("embedded_beam", table, basis="design")
    assert in_design.comparisons[1].demand.value == pytest.approx(1.2 * mp)


def test_a_base_takes_its_fill_and_its_other_direction():
    row = PIPE | {"embed": 700}
    mu, mp = f.base_mu(500, 550, 24, 180, 900), f.cft_mp(500, 6, 235, 30, 900)

    def moments(resultant):
        return {"moment": 0.6 * resultant}, {"moment": -0.8 * resultant}

    table = [
        (row, "OK"),
        (row | {"fill_fc": None}, "CHECK | fill"),
        *both_axes("P1", BASE, *moments(0.999 * mu), "OK"),
        *both_axes("P2", BASE, *moments(1.001 * mu), "CHECK | together"),
        *both_axes("P3", BASE, *moments(1.3 * mu), "CHECK | together", "NG Mu<Md"),
        *both_axes("P4", row, *moments(1.001 * mp), "CHECK | together"),
    ]
    filled, assumed, *_ = assert_outlines("embedded_base", table, "<")
    assert [filled.result("mp"), assumed.result("mp")] == pytest.approx([mp, f.cft_mp(500, 6, 235, 24, 900)])
    assert filled.result("mu") == pytest.approx(f.base_mu(500, 700, 24, 180, 900))


def test_a_force_exactly_at_its_capacity_passes_alone_but_not_with_another():
    for kind, row, force, output, note in (
        ("embedded_base", BASE, "moment", "mu", "together"),
        (CFT, ROUND, "shear", "qa", "together"),
        (CFT, ROUND | {"case": "終局"}, "moment", "mu", "same?"),
    ):
        most = checked(kind, [row])[0].result(output)
        rows = [
            row | {"mark": mark, "direction": axis, force: value} | ({"case": None} if axis == "Y" else {})
            for mark, other in (("C1", 0), ("C2", 10))
            for axis, value in (("X", most), ("Y", other))
        ]
        alone, _, with_another, _ = checked(kind, rows)
        assert (alone.verdict, with_another.verdict, note in outline(with_another)) == ("OK", "CHECK", True)
    mp = checked("embedded_beam", [H_BEAM])[0].result("mp")
    assert checked("embedded_beam", [H_BEAM | {"moment": mp}])[0].verdict == "OK"


def test_the_results_of_a_wall_column_and_an_encased_tube():
    stress = f.wall_hoop_stress(200, 600, 0.006, 40)
    rows = [
        WALL | {"fwy": 1.001 * stress},
        WALL | {"fwy": 0.999 * stress},
        WALL | {"pw": None, "aw": 120, "spacing": 100},
    ]
    elastic, yielding, from_hoops, bare = checked("wall_column", [*rows, WALL | {"pw": 0}])
    assert [elastic.result("hoops_yield"), yielding.result("hoops_yield")] == [0, 1]
    assert from_hoops.result("qsu") == pytest.approx(f.wall_shear(200, 600, 900, 510, 0.006, 1275, 40))
    assert "check the unit" not in words(bare)
    (tube,) = checked("encased_tube", [TUBE])
    qu, of_tube = f.src_shear_b(*list(TUBE.values())[:-1]), f.tube_shear("round", 406.4, 12.7, 235, 2600)
    assert [tube.result(name) for name in ("qu", "q_tube", "q_casing")] == pytest.approx([qu, of_tube, qu - of_tube])
