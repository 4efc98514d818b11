"""What a list does not say is tried in every plausible way.

At N = 1,000 kN the column of SECTION allows about 300 kN·m long-term and 650 short-term, and has Mu of about 950.
"""

from itertools import product
from pathlib import Path

import pytest

from tests.schedules.lists import DESIGN, asked, cells, listed, outcome, written
from xlfuncs.cli import main
from xlfuncs.schedules.check import check_files
from xlfuncs.text import UserError

SAMPLES = Path(__file__).parents[1] / "data" / "office-lists"
OBLONG_HEADS = "階,符号,Dx,Dy,Fc,主筋X,主筋Y,主筋材種,帯筋X,帯筋Y,帯筋材種,かぶり,内法高さ"
OBLONG = "2,C1,900,500,24,4-D25,4-D25,SD345,4-D13@100,4-D13@100,SD295,40,3200"


def oblong(heads, *lines):
    return "\n".join([f"{OBLONG_HEADS},{heads}", *(f"{OBLONG},{line}" for line in lines)])


@pytest.mark.parametrize(
    ("moment", "unsaid", "by_term"),
    [(100, "OK", "OK OK OK"), (500, "CHECK", "NG OK OK"), (800, "CHECK", "NG NG OK"), (1500, "NG", "NG NG NG")],
)
def test_a_row_without_a_term(design, moment, unsaid, by_term):
    text = listed("N,M,Q", f"1000,{moment},100")
    found = design(text)
    assert (found.verdicts, asked(found)) == ([unsaid], ["--term"] if unsaid == "CHECK" else [])
    assert [design(text, term=term).verdicts[0] for term in ("long", "short", "ultimate")] == by_term.split()


def test_a_term_that_a_row_tells_stands(design):
    found = design(listed("ケース,N,M,Q", "長期,1000,500,100", "LC1,1000,500,100"), term="ultimate")
    assert found("term", "verdict") == [("long", "NG"), ("ultimate", "OK")]


@pytest.mark.parametrize("heads", ["axial,moment,shear", "軸力 (kN),曲げモーメント,せん断力"])
def test_our_own_heads_are_asked_nothing(design, heads):
    for line in ("1000,800,100", "-300,300,100"):
        found = design(listed(heads, line))
        assert (found("term"), asked(found)) == (["ultimate"], [])
        assert "CHECK" not in found.verdicts or "if " not in found.notes


def test_the_paper_basis_keeps_its_defaults_and_prints_them(read):
    found = read(oblong("N,Mx,My", "1200,800,50"))
    assert (found.verdicts, asked(found)) == (["OK", "OK"], [])
    (defaults,) = found.result.conventions
    assert all(word in defaults.en for word in ("positive", "kN", "along X", "ultimate"))


def test_moments_along_or_about(design):
    text = oblong("ケース,N,Mx,My", "終局,1200,800,50")
    found = design(text)
    assert (found.verdicts, asked(found)) == (["CHECK"] * 2, ["--moments"])
    assert "if Mx is about the X axis" in found.notes
    assert design(text, moments="along")("moment", "verdict") == [(800, "OK"), (50, "OK")]
    assert design(text, moments="about")("moment", "verdict") == [(50, "NG"), (800, "NG")]
    assert design(oblong("ケース,N,Mx,My", "終局,1200,200,50")).verdicts == ["OK"] * 2
    assert design(oblong("ケース,N,Mx,My", "終局,1200,2000,50")).verdicts == ["NG"] * 2


def test_a_failure_in_only_the_way_that_is_shown_is_not_certain(design):
    found = design(oblong("ケース,N,Mx,My", "終局,1200,50,800"))
    for case in found.result.cases["rc_column"]:
        assert (case.verdict, case.suggestion) == ("CHECK", None)
        assert {comparison.verdict for comparison in case.comparisons} == {"OK", "CHECK"}
        assert "FAILURE" not in [note.severity.name for note in case.notes]


@pytest.mark.parametrize("given", [{}, {"moments": "about"}])
def test_heads_that_state_the_direction_stand(design, given):
    assert design(oblong("ケース,N,X方向 M,Y方向 M", "終局,1200,800,50"), **given).verdicts == ["OK"] * 2


@pytest.mark.parametrize(("given", "verdict"), [(None, "CHECK"), ("along", "CHECK"), ("about", "OK")])
def test_a_note_on_the_axes_must_agree_with_the_option(design, given, verdict):
    text = oblong("ケース,N,Mx,My", "終局,1200,100,50") + "\n\n※MxはX軸まわりの曲げを示す"
    assert design(text, moments=given).verdicts == [verdict] * 2


def test_local_axes_turn_with_their_shears(design):
    forces = "Story,Column,Output Case,P,V2,V3,M2,M3\n2,C1,Ds,-1200,300,20,50,800"
    sources = f"{OBLONG_HEADS}\n{OBLONG}", forces
    assert sorted(asked(design(*sources))) == ["--compression", "--moments"]
    names = "axial", "moment", "shear"
    assert design(*sources, moments="about", compression="negative")(*names) == [(1200, 800, 300), (1200, 50, 20)]
    assert design(*sources, moments="along", compression="negative")(*names) == [(1200, 50, 20), (1200, 800, 300)]


@pytest.mark.parametrize(
    ("lines", "is_asked"),
    [
        (["L,-600,20,10", "L+Ex,900,500,100"], True),
        (["L+Ex,-900,500,100"], True),
        (["L,600,20,10", "L+Ex,-900,500,100"], False),
        (["L,600,20,10", "L,-50,20,10", "L+Ex,900,500,100"], True),
        (["L,600,20,10", "L,700,20,10", "L,-50,20,10", "L+Ex,900,500,100"], False),
    ],
)
def test_when_the_sign_is_asked(design, lines, is_asked):
    assert asked(design(listed("ケース,N,M,Q", *lines))) == (["--compression"] if is_asked else [])


def test_a_failure_in_one_reading_says_in_which(design):
    assert "if compression is positive: " in design(listed("ケース,N,M,Q", "L+Ex,-900,500,100")).notes
    assert "if compression" not in design(listed("ケース,N,M,Q", "L+Ex,-900,5000,100")).notes


@pytest.mark.parametrize("name", ["DL+LL+EQX", "D+L-EQY", "EQX+L"])
def test_eq_in_a_combination_is_an_earthquake(design, name):
    assert design(listed("ケース,N,M,Q", f"{name},1000,500,100"))("term", "verdict") == [("short", "OK")]


def test_compression_negative(design):
    text = listed("ケース,N (kN),M,Q", "L,-600,20,10", "L+Ex,900,500,100", "L-Ex,900C,500,100", "L+Ey,-0.9 MN,500,100")
    assert design(text, compression="negative")("axial", "verdict") == [
        (600, "OK"), (-900, "NG"), (900, "OK"), (900, "OK")
    ]  # fmt: skip


@pytest.mark.parametrize("title", ["柱応力 (t; m)", "柱応力 (ton)", "応力はトン単位", "Column forces in tonnes"])
def test_a_unit_that_a_title_names(design, title):
    text = listed("ケース,N,M,Q", "短期,120,50,90", title=title)
    found = design(text)
    assert (found.verdicts, asked(found)) == (["CHECK"], ["--force-unit"])
    assert design(text, force_unit="kN").verdicts == ["OK"]
    in_tonnes = design(text, force_unit="t")
    assert in_tonnes("moment", "shear", "verdict") == [(pytest.approx(490.33, 1e-4), pytest.approx(882.6, 1e-4), "NG")]


@pytest.mark.parametrize("title", ["スケルトン棟 柱応力", "柱応力 (kN)", "柱リスト"])
def test_titles_that_name_no_other_unit(design, title):
    assert design(listed("ケース,N,M,Q", "短期,120,50,90", title=title)).verdicts == ["OK"]


def test_a_unit_that_the_list_states_stands(design):
    assert design(listed("ケース,N,M,Q", "短期,120,50,90", title="単位: tf"), force_unit="kN").verdicts == ["NG"]
    assert design(listed("ケース,N (kN),M (kNm),Q (kN)", "短期,120,50,90"), force_unit="tf").verdicts == ["OK"]
    assert asked(design(listed("ケース,N,M (tf·m),Q", "短期,120,20,90"))) == ["--force-unit"]


@pytest.mark.parametrize("label", ["term", "Default term", "既定の応力種別"])
def test_a_convention_as_a_setting_on_a_sheet(design, label):
    sheets = {"柱": cells(listed("N,M,Q", "1000,500,100")), "設定": [[label, "長期"]]}
    assert (design(sheets).verdicts, design(sheets, term="short").verdicts) == (["NG"], ["OK"])


def test_an_answer_that_is_no_choice_is_refused(design):
    with pytest.raises(UserError, match="positive, negative"):
        design(listed("N,M,Q", "1000,500,100"), compression="minus")


OPEN = {
    "term": listed("N,M,Q", "1000,800,100"),
    "moments": oblong("ケース,N,Mx,My", "終局,1200,800,50"),
    "unit": listed("ケース,N,M,Q", "短期,120,50,90", title="応力はトン単位"),
    "seismic": listed("ケース,N,M,Q", "地震時,1000,100,50"),
}


@pytest.mark.parametrize(
    ("question", "output"), [*product(OPEN, ["out.csv", "out.xlsx"]), ("term", "out.xlsx --standalone")]
)
def test_an_open_question_stays_open_in_what_is_written(tmp_path, question, output):
    text, (name, *more) = OPEN[question], output.split()
    main(["check", str(written(tmp_path / "in.csv", text)), "--basis", "design", "-o", str(tmp_path / name), *more])
    assert set(outcome(tmp_path / name).verdicts) == {"CHECK"}


def test_a_result_is_not_converted_again(tmp_path):
    source = written(tmp_path / "in.csv", listed("ケース,N,M,Q", "L,-100,10,5"))
    main(["check", str(source), "--compression", "negative", "--force-unit", "tf", "-o", str(tmp_path / "out.xlsx")])
    again = outcome(tmp_path / "out.xlsx", compression="negative", force_unit="tf")
    assert again("axial") == [pytest.approx(980.665)]


@pytest.mark.parametrize(
    ("results", "meant"),
    [("verdict,suggestion", "safety"), ("verdict,suggestion,bond_ratio", "unstated"), ("備考", "unstated")],
)
def test_a_released_form_or_result_gives_the_design_shear(read, results, meant):
    text = listed(f"case,axial,moment,shear,{results}", "L+Ex,1000,300,500")
    assert read(text, settings={"basis": "design"}).result.settings.short_shear == meant
    assert read(text, settings=DESIGN).result.settings.short_shear == "amplify"


@pytest.mark.parametrize(
    ("name", "given", "verdict"),
    [
        ("01-tonnes-in-title.csv", {}, "NG"),
        ("02-compression-negative.csv", {}, "CHECK"),
        ("02-compression-negative.csv", {"compression": "negative"}, "NG"),
        ("03-long-and-seismic-not-added.xlsx", {}, "CHECK"),
        ("03-long-and-seismic-not-added.xlsx", {"seismic": "alone"}, "NG"),
        ("05-allowable-title-checked-as-ultimate.csv", {}, "CHECK"),
        ("05-allowable-title-checked-as-ultimate.csv", {"term": "short"}, "NG"),
        ("07-moment-about-axis.csv", {}, "CHECK"),
        ("07-moment-about-axis.csv", {"moments": "about"}, "NG"),
    ],
)
def test_samples(name, given, verdict):
    forces = list(SAMPLES.glob(f"{name[:2]}-*-forces.csv"))
    found = outcome(SAMPLES / name, forces, settings={"basis": "design"}, **given)
    assert [member.verdict for member in found.result.members] == [verdict]


def test_the_label_of_a_blank_setting_names_no_load(design):
    assert design(listed("axial,moment", "1000,800", title="地震時せん断力の割増係数"))("term") == ["ultimate"]


def test_an_option_in_a_japanese_note_can_be_typed(tmp_path):
    result = check_files(written(tmp_path / "in.csv", OPEN["term"]), settings=DESIGN, lang="ja")
    assert "--term long" in result.tables["rc_column"]["notes"].cells[0]


def test_a_list_in_several_batches(design, monkeypatch):
    monkeypatch.setattr("xlfuncs.schedules.checking._BATCH", 2)
    lines = [f"{OBLONG.replace('C1', f'C{moment}')},終局,1200,{moment},50" for moment in (200, 800, 2000)]
    found = design("\n".join([f"{OBLONG_HEADS},ケース,N,Mx,My", *lines]))
    assert found.verdicts == ["OK", "OK", "CHECK", "CHECK", "NG", "NG"]


@pytest.mark.parametrize(
    ("mapped", "other", "questions"),
    [({}, 700, ["--compression"]), ({"P": "axial"}, 700, []), ({"P": "axial"}, -1, ["--compression"])],
)
def test_a_programs_axial_force_that_is_mapped_and_never_negative_is_ours(design, mapped, other, questions):
    forces = f"Story,Column,P,M2,M3\n2,C1,1500,10,20\n2,C1,{other},10,20"
    assert asked(design(f"{OBLONG_HEADS}\n{OBLONG}", forces, mapped=mapped, term="long")) == questions


def test_a_range_of_axial_force_with_compression_negative(design):
    assert sorted(design(listed("ケース,N,M,Q", "L+E,200±500,50,20"), compression="negative")("axial")) == [-700, 300]
