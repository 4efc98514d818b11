"""Lists that name one member or load in two ways. Each moment alone is 0.69 of the capacity, so two together fail."""

import pytest

from tests.schedules.lists import DESIGN, outcome, written
from xlfuncs.sheets.standalone.case_names import CaseNumbers, case_rows
from xlfuncs.sheets.standalone.words import key

HEADS = "断面,内法高さ,Fc,主筋,主筋材種,帯筋,帯筋材種,かぶり"
SECTION = "700×700,2800,Fc30,16-D25,SD345,4-D13@100,SD295,40"
USUAL = {"階": "2F", "符号": "C1", "位置": "X1-Y1", "ケース": "L+Ex"}


def checked(tmp_path, *rows):
    """Each row is its direction, and the names in which it is not as USUAL."""
    lines = [f"{','.join(USUAL)},方向,応力種別,{HEADS},N,M,Q"]
    for direction, names in rows:
        cells = ",".join(f'"{name}"' for name in (USUAL | names).values())
        lines.append(f"{cells},{direction},短期,{SECTION},1500,640,200")
    return outcome(written(tmp_path / "list.csv", "\n".join(lines)), settings=DESIGN)


@pytest.mark.parametrize(
    ("head", "first", "second", "verdict"),
    [
        ("階", "2階以上", "4F", "NG"),
        ("階", "基準階", "3F", "CHECK"),
        ("階", "屋上1", "屋上2", "OK"),
        ("符号", "C12/C13", "C13", "NG"),
        ("符号", "C7(隅柱)", "C7", "CHECK"),
        ("符号", "C1", "C1A", "OK"),
        ("位置", "X1~X3-Y1", "X2-Y1", "NG"),
        ("位置", "隅柱", "X1-Y1", "CHECK"),
        ("ケース", "LC3", "LC03", "NG"),
        ("ケース", "L-Ex", "L+Ex-", "CHECK"),
        ("ケース", "ケース3", "ケース4", "OK"),
    ],
)
def test_moments_under_two_names(tmp_path, head, first, second, verdict):
    assert checked(tmp_path, ("X", {head: first}), ("Y", {head: second})).verdicts == [verdict] * 2


def test_a_sound_list_with_floors_of_every_kind_stays_ok(tmp_path):
    floors = ["基礎", "ピット", "Base", "GL", "1F", "M2", "2F", "Z1", "Z2", "基準階", "Roof", "PH"]
    rows = [(axis, {"階": floor, "ケース": f"L+E{axis}"}) for floor in floors for axis in "XY"]
    assert set(checked(tmp_path, *rows).verdicts) == {"OK"}


@pytest.mark.parametrize(("heads", "names"), [("階,符号", "3F,C1"), ("符号", "3C1")])
def test_forces_do_not_join_a_section_that_only_may_be_theirs(tmp_path, heads, names):
    sections = written(tmp_path / "list.csv", f"階,符号,{HEADS}\n基準階,C1,{SECTION}")
    forces = written(tmp_path / "forces.csv", f"{heads},方向,ケース,N,M,Q\n{names},X,L+Ex,1500,640,200")
    found = outcome(sections, [forces], settings=DESIGN)
    assert (found("moment"), "forces for" in found.messages, "OK" in found.verdicts) == ([None], True, False)


@pytest.mark.parametrize(
    ("own", "are_apart"),
    [("LC3 LC4", True), ("COMB1 COMB2", True), ("LC3 3", False), ("COMB1 組合せ2", False), ("L-Ex L+Ex-", False)],
)
def test_a_standalone_list_tells_only_different_loads_apart(own, are_apart):
    rows = case_rows(own.split())
    first, second = (CaseNumbers(*rows[key(word)]).parts_of_load for word in own.split())
    assert any(one and other and one != other for one, other in zip(first, second, strict=True)) is are_apart
