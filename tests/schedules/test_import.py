import csv
from pathlib import Path

import openpyxl
import pytest

from tests.schedules.lists import outcome
from tests.schedules.stb_cases import CASES, V20
from xlfuncs.cli import main
from xlfuncs.schedules import stbridge
from xlfuncs.schedules.stbridge import import_model

LISTS = Path(__file__).parent.parent / "data" / "lists"
FRAME = """<?xml version="1.0" encoding="Shift_JIS"?><ST_BRIDGE version="{version}" xmlns="https://example.org/stb">
<StbCommon strength_concrete="Fc21" project_name="㈱試験"/><StbModel>
<StbNodes><StbNode id="1" X="0" Y="0" Z="0"/><StbNode id="2" X="0" Y="0" Z="3500"/>
<StbNode id="3" X="6000" Y="0" Z="3500"/></StbNodes>
<StbStories><StbStory id="1" name="1階" height="0"/><StbStory id="2" name="2階" height="3500" strength_concrete="Fc30"/>
</StbStories><StbMembers>
<StbColumn id="1" name="1C1" id_node_bottom="1" id_node_top="2" id_section="1" kind_structure="RC"/>
<StbColumn id="2" name="P1" id_node_bottom="1" id_node_top="2" id_section="1" kind_structure="CFT"/>
<StbColumn id="3" name="S1" id_node_bottom="1" id_node_top="2" id_section="9" kind_structure="S"/>
<StbColumn id="4" name="C9" id_node_bottom="1" id_node_top="2" id_section="9" kind_structure="RC"/>
<StbGirder id="5" id_node_start="2" id_node_end="3" id_section="1" kind_structure="RC"/></StbMembers><StbSections>
<StbSecColumn_RC id="1" name="C1" strength_concrete="FC0">{column}</StbSecColumn_RC>
<StbSecColumn_CFT id="1" name="P1"><StbSecSteelFigureColumn_CFT base_type="EMBEDDED">
<StbSecSteelColumn_CFT_Same shape="P" strength="STK400"/></StbSecSteelFigureColumn_CFT></StbSecColumn_CFT>
<StbSecBeam_RC id="1">{girder}</StbSecBeam_RC>
<StbSecSteel><StbSecPipe name="P" D="500" t="6"/></StbSecSteel></StbSections></StbModel></ST_BRIDGE>"""
COLUMNS = {
    "2.0.2": """<StbSecColumn_RC_Rect width_X="800" width_Y="600"/><StbSecBarArrangementColumn_RC center_start_X="70">
    <StbSecBarColumn_RC_RectSame D_main="D25" strength_main="SD345" N_main_X_1st="4" N_main_Y_1st="5" D_band="D13"
    strength_band="SD295" pitch_band="100" N_band_direction_X="3" N_band_direction_Y="2"/>
    </StbSecBarArrangementColumn_RC>""",
    "2.1.0": """<StbSecColumnRect width_X="800" width_Y="600"/><StbSecBarColumnRectSameSimple center_start_X="70"
    D_main="D25" strength_main="SD345" N_X="4" N_Y="5" D_hoop="D13" strength_hoop="SD295" pitch_hoop="100"
    N_hoop_X="3" N_hoop_Y="2"/>""",
}
GIRDERS = {
    "2.0.2": '<StbSecBeam_RC_Straight width="400" depth="700"/>',
    "2.1.0": '<StbSecFigureBeam_RC order="1"><StbSecBeamStraight width="400" depth="700"/></StbSecFigureBeam_RC>',
}


def model(folder, version="2.0.2"):
    text = FRAME.format(version=version, column=COLUMNS[version], girder=GIRDERS[version])
    (path := folder / "m.stb").write_text(text, encoding="cp932")
    return path


@pytest.mark.parametrize("version", COLUMNS)
def test_a_small_frame(tmp_path, version):
    found = import_model(model(tmp_path, version))
    names = ("floor", "mark", "b", "depth", "h", "fc", "bars_b", "bars_d", "dt", "legs_along", "legs_across")
    assert [tuple(row[name] for name in names) for row in found.rows["rc_column"]] == [
        ("1階", "C1", 600, 800, 2800, "Fc30", "4-D25", "5-D25", 70, 3, 2),
        ("1階", "C1", 800, 600, 3500, "Fc30", "5-D25", "4-D25", 70, 2, 3),
    ]
    assert [bool(row["assumed"].en) for row in found.rows["rc_column"]] == [False, True]
    assert [found.rows["embedded_base"][0][name] for name in ("dia", "embed", "fill_fc")] == [500, None, "Fc30"]
    assert [(row["direction"], row["tube_d"]) for row in found.rows["filled_tube"]] == [("X", 500), ("Y", 500)]
    assert [row["mark"] for row in found.left_out] == ["S1", "C9"]
    assert import_model(tmp_path / "m.stb", swap_bars=True).rows["rc_column"][0]["bars_b"] == "5-D25"


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_an_import_is_a_schedule_and_an_assumption_is_no_ok(tmp_path, lang):
    schedule, forces, out = (str(tmp_path / name) for name in ("s.xlsx", "f.csv", "r.csv"))
    assert main(["import", str(model(tmp_path)), "-o", schedule, "--lang", lang]) == 0
    (tmp_path / "f.csv").write_text("floor,mark,axial,shear\n1,C1,500,100\n1,P1,500,100", encoding="utf-8")
    assert main(["check", schedule, "--forces", forces, "-o", str(tmp_path / "unfilled.csv")]) == 1
    book = openpyxl.load_workbook(schedule)
    heads = next(book.worksheets[2].rows)
    embed = next(head for head in heads if head.value.startswith(("embed", "埋込")))
    embed.offset(row=1).value = 700  # which no model gives
    book.save(schedule)
    assert main(["check", schedule, "--forces", forces, "-o", out, "--lang", "en"]) == 0
    rows = csv.DictReader((tmp_path / "r.csv").read_text("utf-8-sig").splitlines())
    assert [row["verdict"] for row in rows] == ["OK", "CHECK", "CHECK", "CHECK", "CHECK"]


@pytest.mark.parametrize(
    "text", ['<!DOCTYPE a [<!ENTITY b "c">]><ST_BRIDGE version="2.0.2">&b;</ST_BRIDGE>', "<a/>", "<"]
)
def test_what_is_no_model_is_refused(tmp_path, text):
    (tmp_path / "m.stb").write_text(text)
    assert main(["import", str(tmp_path / "m.stb")]) == 2
    assert len(list(tmp_path.iterdir())) == 1


def test_the_sample_models(outside_data, tmp_path, monkeypatch):
    imported = []
    monkeypatch.setattr(stbridge, "import_model", lambda *given: imported.append(import_model(*given)) or imported[-1])
    samples = sorted((outside_data / "stbridge").glob("*.stb"))
    codes = [main(["import", str(path), "-o", str(tmp_path / f"{path.stem}.xlsx")]) for path in samples]
    assert codes == [0 if found.rows else 2 for found in imported]


def test_a_real_model_is_not_all_assumptions(outside_data):
    """It has shear walls, slabs, parapets and footings. Three of its 17 columns have a pinned end."""
    rows = import_model(outside_data / "stbridge" / "STBDotNet_ver2_Sample1.stb").rows["rc_column"]
    assert sorted(row["h"] for row in rows) == [4200 - 800] * 16 + [5000 - 800] * 18
    assert ["not fixed" in row["assumed"].en for row in rows if row["assumed"].en] == [True] * 6


@pytest.mark.parametrize("name", ["stb21-haunch", "stb21-vertical-offset", "stb21-straight1200"])
def test_a_girder_that_reaches_down_1200_fails_the_column(tmp_path, name):
    assert main(["import", str(LISTS / f"{name}.stb"), "-o", str(tmp_path / "list.xlsx")]) == 0
    found = outcome(tmp_path / "list.xlsx", [LISTS / "stb21-forces.csv"])
    assert found("h", "verdict") == [(3500 - 1200, "NG")] * 2


@pytest.mark.parametrize(
    ("title", "verdicts"),
    [
        ("plain", ["OK", "OK"]),
        ("round", ["OK", "OK"]),
        ("filled box", ["CHECK", "CHECK"]),  # until its buckling length is filled in
        ("undefined girder", ["CHECK", "OK"]),
        ("spandrel", ["CHECK", "OK"]),
        ("second layer", ["CHECK", "CHECK"]),  # its depth is not imported
    ],
)
def test_a_note_keeps_its_own_row_from_ok(tmp_path, title, verdicts):
    (case,) = (case for case in CASES if (case.version, case.title) == (V20, title))
    (tmp_path / "m.stb").write_text(case.text, encoding="utf-8")
    (tmp_path / "f.csv").write_text("floor,mark,axial,shear\n1F,C1,500,100", encoding="utf-8")
    assert main(["import", str(tmp_path / "m.stb"), "-o", str(tmp_path / "list.xlsx")]) == 0
    assert outcome(tmp_path / "list.xlsx", [tmp_path / "f.csv"]).verdicts == verdicts
