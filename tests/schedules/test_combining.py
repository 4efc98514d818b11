"""Loads given apart. Every expected force is the plain sum of the listed ones."""

import pytest

from tests.schedules.lists import HEADS, SECTION, asked, listed, outcome, written
from tests.schedules.preparing import cells_of, doubts, prepared, prepared_text, supposed
from xlfuncs.schedules.identity.single_loads import possible_load, single_load

FORCES = "case", "axial", "moment", "shear"


@pytest.mark.parametrize(
    ("name", "meant"),
    [
        *((name, ("Ex", "", False)) for name in ("Ex", "EQX", "Kx", "X方向地震荷重", "水平荷重時X", "Seismic X")),
        *((name, ("Ey", "-", False)) for name in ("-Ey", "EY-", "地震力Y負", "EQYN")),
        ("Wx1", ("Wx1", "", False)),
        ("積雪荷重", ("S", "", False)),
        ("地震時", ("E", "", True)),
        ("X方向 地震時応力", ("Ex", "", True)),
        ("暴風時", ("W", "", True)),
        ("短期 Ex", ("Ex", "", True)),
        *(
            (name, None)
            for name in ("L", "L+Ex", "G+P-K", "短期", "短期(地震時)", "S", "Ds X+", "LC1", "保有水平耐力時", "")
        ),
    ],
)
def test_names_of_loads_by_themselves(name, meant):
    load = single_load(name)
    assert (load and (load.name, load.sign, load.may_be_combined)) == meant


def test_both_directions_end_by_end(design):
    heads = "ケース,N,X方向 柱頭M,X方向 柱脚M,X方向 Q,Y方向 柱頭M,Y方向 柱脚M,Y方向 Q"
    found = design(listed(heads, "L,1000,-30,20,-10,5,-6,4", "Ex,200,-300,310,-150,1,2,3", "Ey,-100,0,0,0,200,-210,90"))
    rows = {(direction, case): forces for direction, case, *forces in found("direction", *FORCES)}
    assert len(rows) == 20
    assert rows["X", "L+Ex 柱頭"] == [1200, -330, -160]
    assert rows["X", "L-Ex 柱脚"] == [800, -290, 140]
    assert rows["Y", "L-Ex 柱脚"] == [800, -8, 1]
    assert rows["Y", "L+Ey 柱脚"] == [900, -216, 94]
    assert (set(found.verdicts), asked(found)) == ({"OK"}, [])
    assert "L+Ex, L-Ex, L+Ey, L-Ey" in " ".join(text.en for text in found.result.conventions)
    assert "combined from L (" in found.notes


def test_the_long_term_moment_across_a_load_acts_with_it(design):
    lines = "X,L,1000,-20,10", "Y,L,1000,250,10", "X,Ex,0,-500,100"
    found = design(listed("方向,ケース,N,M,Q", *lines))
    assert ("Y", "L+Ex", 1000, 250, 10) in found("direction", *FORCES)
    assert found.result.members[0].verdict == "NG"
    assert design(listed("方向,ケース,N,M,Q", lines[0], lines[2])).result.members[0].verdict == "OK"


def test_heads_with_suffixes(design):
    found = design(listed("NL,ML,QL,NE,ME,QE", "1000,100,40,400,200,90"))
    assert found(*FORCES) == [("長期", 1000, 100, 40), ("L+E", 1400, 300, 130), ("L-E", 600, -100, -50)]
    assert found.verdicts == ["OK"] * 3


def test_an_earthquake_with_an_axial_force_for_each_direction_is_two_loads(design):
    found = design(listed("方向,ケース,N,M,Q", "X,L,1000,-9,9", "Y,L,1000,9,9", "X,E,90,450,99", "Y,E,50,-450,99"))
    assert {"L+Ex", "L-Ex", "L+Ey", "L-Ey", "L"} == set(found("case"))
    assert set(found.verdicts) == {"OK"}


def test_magnitudes(design):
    """With the least axial force, the greatest moment fails."""
    text = listed("ケース,N,M,Q", "L,1000,200,40", "E,900,350,90")
    found = design(text)
    assert (found.verdicts, asked(found)) == (["OK", "OK", "CHECK"], ["--load-signs"])
    assert design(text, load_signs="signed").verdicts == ["OK"] * 3
    for found in (design(text, load_signs="magnitudes"), design(text.replace("900,350,90", "±900,±350,±90"))):
        assert set(found(*FORCES, "verdict")[1:]) == {("L+E", 1900, 550, 130, "OK"), ("L-E", 100, 550, 130, "NG")}


def test_a_load_given_for_each_sign_is_added_once(design):
    found = design(listed("ケース,N,M,Q", "L,1000,-50,20", "Ex+,200,300,100", "Ex-,-210,-320,-110"))
    assert found(*FORCES)[1:] == [("L+Ex", 1200, 250, 120), ("L-Ex", 790, -370, -90)]


def test_wind_acts_both_ways_and_snow_one(design):
    found = design(listed("ケース,N,M,Q", "L,1000,50,20", "Wx,20,100,30", "積雪,150,10,5"))
    assert found(*FORCES)[1:] == [("L+Wx", 1020, 150, 50), ("L-Wx", 980, -50, -10), ("L+S", 1150, 60, 25)]


def test_a_combination_that_is_listed_too_comes_once_unless_it_differs(design):
    lines = "L,1000,50,20", "Ex,200,300,100"
    assert design(listed("ケース,N,M,Q", *lines, "L+Ex,1200,351,120"))("case") == ["L", "L-Ex", "L+Ex"]
    assert design(listed("ケース,N,M,Q", *lines, "L+Ex,1200,348,120"))("case") == ["L", "L+Ex", "L-Ex", "L+Ex"]


@pytest.mark.parametrize("heads", ["ケース,N,M,Q", "case,axial,moment,shear"])
@pytest.mark.parametrize("given", [{}, {"term": "short"}, {"term": "ultimate"}, {"settings": {"basis": "paper"}}])
def test_a_load_alone_is_never_ok(design, heads, given):
    found = design(listed(heads, "Ex,1000,10,10"), **given)
    assert (found.verdicts, "not a combination" in found.notes) == (["CHECK"], True)


def test_the_paper_basis_combines_nothing(read):
    assert read(listed("ケース,N,M,Q", "L,1000,50,20", "地震時,200,300,100"))("case", "axial") == [
        ("L", 1000), ("地震時", 200)
    ]  # fmt: skip


@pytest.mark.parametrize(("moment", "either", "alone", "combined"), [
    (200, "OK", "OK", "OK"), (550, "CHECK", "NG", "OK"), (900, "NG", "NG", "NG")
])  # fmt: skip
def test_seismic_may_be_the_load_or_the_combination(design, moment, either, alone, combined):
    text = listed("ケース,N,M,Q", "長期,1000,280,50", f"地震時,800,{moment},100")
    found = [design(text, seismic=answer, load_signs="signed") for answer in (None, "alone", "combined")]
    assert [each.result.members[0].verdict for each in found] == [either, alone, combined]
    assert asked(found[0]) == (["--seismic"] if either == "CHECK" else [])


def test_seismic_without_a_long_term_row(design):
    text = listed("ケース,N,M,Q", "地震時,1000,100,50")
    assert [design(text, seismic=x).verdicts[0] for x in (None, "alone", "combined")] == ["CHECK", "CHECK", "OK"]


def test_a_combined_shear_does_not_pass_as_the_design_shear(design):
    safety = {"short_shear": "safety"}
    found = design(listed("ケース,N,M,Q", "L,1000,-50,-20", "Ex,0,-300,-560"), settings=safety)
    assert (found.verdicts, asked(found)) == (["OK", "CHECK", "CHECK"], ["--short-shear"])
    assert design(listed("ケース,N,M,Q", "L+Ex,1000,-350,-580"), settings=safety).verdicts == ["OK"]


@pytest.mark.parametrize(
    ("heads", "lines", "verdicts"),
    [
        ("ケース,N,M,Q", ["L,1000,,", "Ex,100,100,50"], "OK CHECK CHECK"),
        ("ケース,N,M,Q", ["L,1000,10,10", "Ex,,100,50"], "OK CHECK CHECK"),
        ("ケース,N,M,Q", ["L,1000,10,10", "Ex,100,abc,50"], "OK ERROR"),
        ("ケース,N,M,Q", ["L,1000,abc,10", "Ex,100,100,50"], "ERROR CHECK"),
        ("ケース,N,M,Q", ["D,1000,10,10", "L,1300,10,10"], "CHECK OK"),
        ("ケース,N,M,Q", ["G,700,10,10", "G+P,1000,10,10"], "OK OK"),
    ],
)
def test_what_is_missing_from_a_sum_counts_against_it(design, heads, lines, verdicts):
    assert design(listed(heads, *lines)).verdicts == verdicts.split()


def test_one_axial_force_for_both_loads_is_not_doubled(design):
    assert design(listed("N,ML,QL,ME,QE", "1000,50,20,200,90"))("axial") == [1000] * 3


@pytest.mark.parametrize("name", ["X正加力", "EX(偏心)", "地震時X 偏心考慮"])
def test_a_name_that_may_be_a_load_is_asked_about_beside_a_long_term_row(design, name):
    text = listed("ケース,N,M,Q", "L,1000,-50,20", f"{name},900,-100,50")
    found = design(text)
    assert (found.verdicts, asked(found)) == (["OK", "CHECK"], ["--seismic"])
    assert design(text, seismic="combined").verdicts == ["OK", "OK"]
    assert design(text, seismic="alone", term="short")("axial") == [1000, 1900, 100]


@pytest.mark.parametrize("name", ["L+Ex", "1.2D+1.0E", "短期 地震時", "長期+地震X", "Ds X+"])
def test_a_combination_is_not_asked_about(design, name):
    assert "--seismic" not in asked(design(listed("ケース,N,M,Q", "L,1000,-50,20", f"{name},900,-100,50")))


def test_a_programs_rows_are_added_station_by_station(design):
    lines = "L,0,1000,-30,20", "L,2.6,980,22,20", "EQX,0,100,-200,150", "EQX,2.6,100,190,150"
    found = design(listed("ケース,Station,N,M,Q", *lines))
    assert found("axial", "moment")[2:] == [(1100, -230), (900, 170), (1080, 212), (880, -168)]


@pytest.mark.parametrize(("heads", "cells", "verdict"), [("NE", "400", "CHECK"), ("NE,ME,QE", "400,0,0", "OK")])
def test_a_seismic_load_with_only_an_axial_force(design, heads, cells, verdict):
    found = design(listed(f"NL,ML,QL,{heads}", f"1000,100,40,{cells}"))
    assert found.verdicts == ["OK", verdict, verdict]


def test_names_that_may_be_a_load():
    names = "X正加力", "Wy(偏心)", "L+Seismic X", "終局 地震時", "LC1"
    assert [load and (load.name, load.may_be_combined) for load in map(possible_load, names)] == [
        ("Ex", True), ("Wy偏心", True), None, None, None
    ]  # fmt: skip


MAGNITUDES, ALONE = {"load_signs": "magnitudes"}, {"seismic": "alone"}


@pytest.mark.parametrize(
    ("lines", "given", "made"),
    [
        # At their worst, a moment and a shear grow away from zero.
        ("L,1000,-50,0.5|E,100,200,30", MAGNITUDES, "L+E,1100,-250,30.5|L-E,900,-250,30.5"),
        ("L,1000,0,20|E,100,-200,30", MAGNITUDES, "L+E,1100,200,50|L-E,900,200,50"),
        ("L,1000,50,20|±E,100,200,30", {}, "L+E,1100,250,50|L-E,900,250,50"),
        ("L,1000,50,20|E,100,200,±30", {}, "L+E,1100,250,50|L-E,900,250,50"),
        ("L,1000,50,20|E,±0.5,200,30", {}, "L+E,1000.5,250,50|L-E,999.5,250,50"),
        ("L 柱頭,1000,50,20|E,100,200,30", {}, "L+E 柱頭,1100,250,50|L-E 柱頭,900,250,50"),
        ("L,1000,50,20|E 柱脚,100,200,30", {}, "L+E 柱脚,1100,250,50|L-E 柱脚,900,250,50"),
        ("L,1000,50,20|E max,100,200,30", {}, "L+E max,1100,250,50|L-E max,900,-150,-10"),
        # What a load does not give.
        ("L,,50,20|E,100,200,30", {}, "L+E,,250,50|L-E,,-150,-10"),
        ("L,1000,50,20|E,100,,30", {}, "L+E,1100,,50|L-E,900,,-10"),
        ("L,1000,,20|積雪,100,,", {}, "L+S,1100,,20"),
        # A load for each sign is added as it is only where the list shows signs.
        ("L,1000,50,20|E 正,100,200,30|E 負,-90,-210,-40", {}, "L+E,1100,250,50|L-E,910,-160,-20"),
        (
            "L,1000,50,20|E+,0,200,30|E-,0.5,210,40",
            {},
            "L+E (+),1000,250,50|L-E (+),1000,-150,-10|L+E (-),1000.5,260,60|L-E (-),999.5,-160,-20",
        ),
        # A combination that is listed too.
        ("L,1000,50,20|E,100,200,30|L-E,900,-151,-10", {}, "L+E,1100,250,50|L-E,900,-151,-10"),
        ("L,1000,50,20|E,100,200,30|L-E,900,-148.95,-10", {}, "L+E,1100,250,50|L-E,900,-150,-10|L-E,900,-148.95,-10"),
        ("L,1000,50,20|E,100,200,30|L+W,1100,250,50", {}, "L+E,1100,250,50|L-E,900,-150,-10|L+W,1100,250,50"),
        # Which rows are long-term, and which are loads.
        ("LC1,1000,50,20|E,100,200,30", {"term": "long"}, "L+E,1100,250,50|L-E,900,-150,-10"),
        ("LC1,1000,50,20|E,100,200,30", {"term": "short"}, "E,100,200,30"),
        ("Ds,1000,50,20|E,100,200,30", {"term": "long"}, "E,100,200,30"),
        ("L,1000,50,20|E,100,200,30", {"seismic": "combined"}, "L+E,1100,250,50|L-E,900,-150,-10"),
        ("L,1000,50,20|X正加力,100,200,30", ALONE, "L+Ex (+),1100,250,50|L-Ex (+),900,-150,-10"),
    ],
)
def test_the_combinations_that_are_made(lines, given, made):
    found = cells_of(prepared("ケース,N,M,Q", *lines.split("|"), **given))
    assert [line for line in found[1:] if not line.startswith("L ")] == made.split("|")


def test_a_load_whose_own_cell_says_that_it_is_ultimate_is_not_combined():
    assert cells_of(prepared("ケース,応力種別,N", "L,,1000", "Ex,終局,100"), "case", "axial") == ["L,1000", "Ex,100"]


def test_a_listed_combination_stands_only_for_its_own_direction_and_term():
    def count(*listed_too):
        return len(prepared("方向,ケース,応力種別,N,M", "X,L,,1000,50", "X,E,,100,200", *listed_too).rows)

    assert [count(f"{row},1100,250") for row in ("X,L+E,短期", "Y,L+E,", "X,L+E,終局")] == [3, 4, 4]


def test_a_sum_is_along_its_load_where_the_long_term_row_has_no_direction():
    found = prepared("方向,ケース,N,M", ",L,1000,50", "X,E,100,200", "X,L+E,1100,250")
    assert cells_of(found, "direction", "case") == [",L", "X,L-E", "X,L+E"]


def test_a_load_without_a_direction_is_added_at_its_worst_along_each():
    found = prepared("方向,ケース,N,M", "X,L,1000,50", "Y,L,1000,-20", ",E,100,200", "Y,L+E,1100,180")
    assert cells_of(found, "direction", "case", "moment")[2:5] == ["X,L+E,250", "X,L-E,250", "Y,L-E,-220"]


def test_the_rows_across_a_load_take_its_names_and_its_term():
    lines = "2-3F,X,長期,,1000,50", "2-3F,Y,長期,,1000,20", "2F,X,短期,積雪,100,5"
    found = prepared_text(
        "\n".join([f"階,方向,応力種別,ケース,N,M,符号,{HEADS}", *(f"{x},C1,{SECTION}" for x in lines)])
    )
    assert cells_of(found, "floor", "direction", "term", "axial", "moment")[2:] == [
        "2F,X,短期,1100,55",
        "2F,Y,短期,1100,20",
    ]
    assert "combined from 長期 (" in found.rows[2].remarks[-1].text.en


@pytest.mark.parametrize(
    ("load", "along_y", "names"), [("E", 90, "L+E L-E"), ("Ex", 50, "L+Ex L-Ex"), ("積雪", 50, "L+S")]
)
def test_what_stays_one_load_along_both_axes(load, along_y, names):
    found = prepared("方向,ケース,N,M", "X,L,1000,9", "Y,L,1000,9", f"X,{load},90,1", f"Y,{load},{along_y},1")
    assert found.combinations == names.split()


def test_the_loads_of_a_type_without_an_axial_force():
    lines = (f"G1,125,280,400,1500,388,27,{forces}" for forces in ("L,50", "E,200"))
    found = prepared_text("\n".join(["mark,b,wall_b,embed,span,lever,fc,case,moment", *lines]))
    assert cells_of(found, "case", "moment") == ["L,50", "L+E,250", "L-E,-150"]


def test_each_record_is_combined_within_itself():
    found = prepared("NL,ML,NE,ME", "1000,50,100,200", "2000,60,300,400")
    assert cells_of(found, "axial") == ["1000", "1100", "900", "2000", "2300", "1700"]


def test_a_load_at_a_station_of_its_own_is_added_to_each_long_term_row():
    found = prepared("ケース,Station,N", "L,0,1000", "L,2.6,980", "積雪,1.3,100")
    assert cells_of(found, "axial")[2:] == ["1100", "1080"]


@pytest.mark.parametrize(
    ("lines", "given", "doubt"),
    [
        ("L,1000,,20|E,100,,", {}, "E has no shear"),
        ("L,1000,,|E,100,,", {}, ""),
        ("L,1000,50,20|積雪,100,,", {}, ""),
        ("L,1000,,20|E,100,0,30", {}, ""),
        ("L,,50,20|E,,200,30", {}, ""),
        ("L荷重,1300,10,10|D荷重,1000,10,10", {}, "D荷重 is only a part"),
        ("L,1300,10,10|長期,2300,20,20|D,1000,10,10", {}, ""),
        ("D,1000,10,10", {}, "D is only a part"),
        ("E,100,200,30", ALONE, ""),  # checking says so, by its name
    ],
)
def test_the_doubts_of_combining(lines, given, doubt):
    found = doubts(prepared("ケース,N,M,Q", *lines.split("|"), **given))[-1]
    assert (found.startswith(doubt), bool(found)) == (True, bool(doubt))


@pytest.mark.parametrize(
    ("heads", "lines", "given", "is_asked"),
    [
        ("ケース,N,M", "L,1000,50|X正加力,100,200", {"term": "ultimate"}, False),
        ("ケース,N,M", "X正加力,100,200", {}, False),
        ("ケース,N,M", "E,100,200", {}, False),
        ("ケース,N,M", "地震時,100,200", {}, True),
        ("case,axial,moment", "地震時,100,200", {}, False),
        ("ケース,応力種別,N,M", "L,,1000,50|X正加力,終局,100,200", {}, False),
    ],
)
def test_when_a_row_that_was_not_combined_is_asked_about(heads, lines, given, is_asked):
    assert bool(prepared(heads, *lines.split("|"), **given).other_ways.untried) is is_asked


@pytest.mark.parametrize(
    ("lines", "ways"),
    [
        ("L,1000,-0.5,20|E,100,200,-0.5", []),
        ("L,1000,-50,20|E,100,0,0.5", ["the loads are magnitudes"]),
        ("L,1000,-50,20|W,100,-200,30|地震時,100,200,30", ["地震時 includes the long-term load"]),
    ],
)
def test_what_is_tried_of_the_combinations(lines, ways):
    assert supposed(prepared("ケース,N,M,Q", *lines.split("|"))) == ways


def test_only_a_name_that_may_be_a_combination_is_tried_as_one():
    (way,) = prepared("ケース,N,M", "L,1000,-50", "W,100,-200", "地震時,800,300").other_ways.ways
    assert way.values["axial"].tolist() == [1000, 1100, 900, 800, 800]


@pytest.mark.parametrize(
    ("lines", "given", "made"),
    [
        ("G 柱頭,,700,-30|P top,長期,300,10", {}, "G+P 柱頭,1000,-20"),
        ("G,,700,-30|P,,300,10", MAGNITUDES, "G+P,1000,40"),
        ("D,,-700,30|L,,-300,10", {}, "G+P,-1000,40"),
        ("G,,700,|P,,300,|X正加力,,9,9|積雪,,9,9", {"seismic": "combined"}, "G+P,1000,"),
    ],
)
def test_a_dead_and_a_live_load_are_summed(lines, given, made):
    found = prepared("ケース,応力種別,N,M", *lines.split("|"), **given)
    assert cells_of(found, "case", "axial", "moment")[0] == made


@pytest.mark.parametrize(
    "lines",
    [
        "D,,700,30|L,,700,10",
        "D,,700,30|L,,-800,10",
        "G,,700,30|P,短期,300,10",
        "G,,700,30|P,,300,abc",
        "G,,700,±30|P,,300,±10",
        "G 柱頭,,700,30|P 柱頭,,300,10|G 柱脚,,700,30",
    ],
)
def test_a_dead_and_a_live_load_that_leave_a_doubt_stay_apart(lines):
    assert not any("G+P" in case for case in cells_of(prepared("ケース,応力種別,N,M", *lines.split("|")), "case"))


def test_a_sum_keeps_the_direction_and_end_of_its_first_part():
    found = prepared("方向,ケース,N", "X,G,700", "X,P,300", "Y,P,200", "Y,G,600")
    assert cells_of(found, "direction", "axial") == ["X,1000", "Y,800"]
    assert [row.line for row in found.rows] == [1, 3]


@pytest.mark.parametrize("cases", [("L", "Ex"), ("DL", "LL")])
@pytest.mark.parametrize(("bolt", "is_doubted"), [("", False), ("50", True)])
def test_a_force_beside_n_m_and_q_is_not_left_out_of_a_sum_in_silence(tmp_path, cases, bolt, is_doubted):
    heads = "mark,case,b,wall_b,embed,span,lever,fc,moment,bolt"
    lines = [f"G1,{case},200,450,600,2800,387,30,50,{own}" for case, own in zip(cases, (bolt, ""), strict=True)]
    found = outcome(written(tmp_path / "list.csv", "\n".join([heads, *lines])), settings={"basis": "design"})
    assert ("was not combined with the loads" in found.notes) == is_doubted
