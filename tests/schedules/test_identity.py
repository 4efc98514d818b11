"""Whether two rows are of one member and one load. The expected answers are what an engineer means by the names."""

import random

import pytest

from xlfuncs.schedules.identity import (
    DIFFERENT,
    MAYBE,
    SAME,
    LoadCase,
    MemberId,
    MemberIndex,
    Station,
    direction_key,
    floors_of,
    mark_stem,
    way_of,
)
from xlfuncs.schedules.identity.spelling import names_floors


def member(name, record=None):
    """From "floor/mark/position"."""
    cells = dict(zip(("floor", "mark", "position"), (part or None for part in name.split("/")), strict=False))
    return MemberId.of(cells, record)


def load(name, term=None):
    return LoadCase.of({"case": name or None}, term)


MEMBERS = {
    SAME: [
        ("2F/C1", "2/c1"), ("２階/Ｃ-1", "2FL/C1"), ("2-3F/C1", "2F/C1"), ("2~4F/C1", "4・5階/C1"),
        ("全階/C1", "9F/C1"), ("2F/2C1", "2F/C1"), ("/2C1", "2F/C1"), ("B1F/B1C1", "地下1階/C1"),
        ("2-3F/2C1", "3F/2C1"), ("/C1", "/C1"), ("2F/C1,C2", "2F/C2"), ("2F/C1,2", "2F/C2"), ("/2・3C1", "3F/C1"),
        ("/2C1,2C2", "2F/C2"), ("2-3F/2C1,C2", "3F/C2"), ("2F/2C1,C2", "2F/C1"),
        ("2F/C1/X1-Y2", "2F/C1"), ("2F/C1/X1-Y2", "2F/C1/Y2X1"),
        ("2F/C1/1-2", "2F/C1/Y2-X1"), ("2F/C1/A-B", "2F/C1/YB-XA"), ("2F/C1/1-A", "2F/C1/A-1"),
        ("2階以上/C1", "4F/C1"), ("2階以上/C1", "2F/C1"), ("3階以下/C1", "3F/C1"), ("2階以上4階以下/C1", "4F/C1"),
        ("2階から4階まで/C1", "3F/C1"), ("2F to 4F/C1", "3F/C1"), ("L2-L4/C1", "3F/C1"), ("2階と4階/C1", "4F/C1"),
        ("PH1F/C1", "塔屋1階/C1"), ("Level 2/C1", "L2/C1"), ("2SL/C1", "2F/C1"), ("中2階/C1", "M2F/C1"),
        ("Roof/C1", "RF/C1"), ("Ground/C1", "GL/C1"), ("/2~4C1", "/3C1"), ("3F/2~4C1", "3F/C1"), ("/2階C1", "2F/C1"),
        ("/2C1~4C1", "/3C1"), ("/PHC1", "PHF/C1"), ("/PH1C1", "塔屋1階/C1"), ("/M2C1", "M2F/C1"),
        ("2F~PH2F/C1", "9F/C1"), ("2F~PH2F/C1", "PH1F/C1"), ("2F~PH2F/C1", "PH2F/C1"), ("B1F~M2F/C1", "1F/C1"),
        ("B1F~M2F/C1", "M2F/C1"), ("M2F~3F/C1", "2F/C1"), ("M2F~3F/C1", "3F/C1"),
        ("2F/柱C8", "2F/C8"), ("2F/C1&C2", "2F/C2"), ("2F/C1/X1~X3-Y1", "2F/C1/X2-Y1"), ("2F/C1/A~C-1", "2F/C1/1-B"),
        ("2F/C1/X1-Y1, X2-Y1", "2F/C1/X2-Y1"), ("2F/C1/X1通り~X3通り Y1通り", "2F/C1/X3-Y1"),
    ],
    MAYBE: [
        ("/C1", "2F/C1"), ("/2C1", "/C1"), ("/2C1", "3F/2C1"), ("2F/C1~C3", "2F/C3"), ("2F/C1~3", "2F/C1"),
        ("基準階/C1", "3F/C1"), ("基準階/C1", "/3C1"), ("最上階/C1", "基準階/C1"), ("Z2/C1", "2F/C1"),
        ("Z02/C1", "Z2/C1"),
        ("Z1-Z3/C1", "Z2-Z4/C1"), ("2階以外/C1", "3階以外/C1"), ("GL/C1", "1F/C1"), ("PH/C1", "PH1/C1"),
        ("2階以上/C1", "PH2/C1"), ("1~3F/C1", "M2/C1"), ("地階/C1", "B2F/C1"), ("Base/C1", "基礎/C1"),
        ("2F/C7(隅柱)", "2F/C7"), ("2F/C7(隅柱)", "2F/隅C7"), ("2F/CA(隅)", "2F/CA"), ("2F/C1-C3", "2F/C2"),
        ("2F/全柱", "2F/C1"), ("2F/隅柱", "2F/C1"), ("2F/全柱", "2F/隅柱"), ("/2-4C1", "/3C1"),
        ("2F/C1/隅柱", "2F/C1/X1-Y1"), ("2F/C1/X1", "2F/C1/X1-Y1"), ("2F/C1/A-1", "2F/C1/X1-Y1"),
        ("2F/C1/X1-X3 Y1", "2F/C1/X2-Y1"), ("2F/C1/X1~X3-Y1", "2F/C1/X2a-Y1"), ("2F/C1/X1-Y1以外", "2F/C1/X2-Y2"),
        ("2F/C1/X1-Y1~X3-Y1", "2F/C1/X2-Y1"), ("2F/C1/X01-Y1", "2F/C1/X1-Y1"), ("2F/C1/A1", "2F/C1/A-1"),
    ],
    DIFFERENT: [
        ("2F/C1", "3F/C1"), ("2-3F/C1", "4F/C1"), ("B1F/C1", "1F/C1"), ("2F/C1", "2F/C11"), ("2F/C1", "2F/C1A"),
        ("/2C1", "/3C1"), ("/2C1", "3F/C1"), ("2F/3C1", "2F/C1"), ("2F/C1,C2", "2F/C3"), ("2F/C1,2", "2F/P1,2"),
        ("/2・3C1", "/2・3C2"), ("/2C1,3C2", "2F/C2"), ("2F/C1~C3", "2F/C4"), ("2F/C1/X1-Y2", "2F/C1/X2-Y1"),
        ("2F/C1/1-2", "2F/C1/2-1"), ("2F/C1/A-B", "2F/C1/B-A"), ("2F/C1/1-2-3", "2F/C1/1-2-4"),
        ("2F/C1/X-Y", "2F/C1/Y-X"),
        ("2F", "2F/C1"), ("2F/C1", "2F"), ("/PH1C1", "PH2F/C1"), ("1F/PHC1", "1F/C1"), ("/RC1", "RF/C1"),
        ("/M2C1", "2F/C1"), ("2F~PH1F/C1", "1F/C1"), ("PH1~PH2/C1", "PH3/C1"), ("B1F~M2F/C1", "2F/C1"),
        ("M2F~3F/C1", "1F/C1"),
        ("2階以上/C1", "1F/C1"), ("3階以下/C1", "4F/C1"), ("2階から4階/C1", "5F/C1"), ("L2/C1", "Level 3/C1"),
        ("PH1/C1", "塔屋2階/C1"), ("屋上1/C1", "屋上2/C1"), ("Z1/C1", "Z2/C1"), ("A棟2F/C1", "B棟2F/C1"),
        *((f"{floor}/C1", "2F/C1") for floor in ("基礎", "ピット", "M2", "PH", "GL", "Roof", "Ground", "Base", "地階")),
        ("/2~4C1", "/5C1"), ("2F/C7(隅柱)", "2F/C70"), ("2F/C7A(隅柱)", "2F/C7"), ("2F/C1-1", "2F/C1-2"),
        ("2F/A棟C1", "2F/B棟C1"), ("2F/隅柱", "2F/中柱"), ("2F/柱1", "2F/柱2"), ("2F/C1'", "2F/C1"),
        ("2F/C1/X1~X3-Y1", "2F/C1/X4-Y1"), ("2F/C1/X1-Y1, X2-Y2", "2F/C1/X1-Y2, X2-Y1"), ("2F/C1/X1", "2F/C1/X2-Y1"),
        ("2F/C1/X1a-Y1", "2F/C1/X1-Y1"), ("2F/C1/隅柱", "2F/C1/中柱"), ("2F/C1/A1", "2F/C1/B1"),
        ("2F/C1/id 1", "2F/C1/id 2"), ("2F/C1/(1)", "2F/C1/(2)"),
    ],
}  # fmt: skip
LOADS = {
    SAME: [
        ("L", "長期"), ("長期", "常時"), ("G+P", "long-term"), ("DL+LL", "長期荷重時"), ("長期X", "長期Y"),
        ("LX", "L"), ("長期(X方向)", "Y方向 常時"), ("L+Ex", "G+P+Ex"), ("L+Ex", "DL+LL+EX"), ("L+Ex", "Ｌ ＋ Ｋｘ"),
        ("L+Ex", "短期 L+Ex"), ("L+Ex", "地震時X正"), ("L±Ex", "L-Ex"), ("Ds X+", "DSX+"),
        ("Ds算定時 X正加力", "DSX+"), ("DsX", "DsX-"), ("終局", "ultimate"), ("短期", "short"), ("積雪時X", "積雪時Y"),
        ("L 柱頭", "L top"), ("L 柱頭", "L"), ("L 正", "L (+)"), ("L Nmax 正", "L 正"), ("LC1", "lc 1"), ("", ""),
        ("L+Ex", "L+地震力X"), ("EQX", "Seismic X"), ("Wx", "Wind X"),
        ("LC3", "LC03"), ("ケース3", "CASE3"), ("L+Ex-", "L+Ex(負)"),
    ],
    MAYBE: [
        ("", "L"), ("", "L+Ex"), ("短期", "L+Ex"), ("短期X", "短期"), ("短期X", "L+Ex"), ("地震時", "短期"),
        ("L+E", "L+Ex"), ("終局", "Ds"), ("L+Ex", "L+1.5Ex"), ("EX", "L+Ex"), ("L", "L1"), ("LC1", "長期"),
        ("LC1 X", "LC1 Y"), ("X", "Y"), ("短期", "L+S"),
        ("3", "LC3"), ("L-Ex", "L+Ex-"), ("L+Ex", "L-Ex-"), ("COMB1", "組合せ2"), ("甲", "乙"), ("LC1~3", "LC2~4"),
        ("L+Ex 負", "L-Ex"),
    ],
    DIFFERENT: [
        ("L", "L+Ex"), ("長期", "短期"), ("短期", "終局"), ("L+Ex", "L+Ey"), ("L+Ex", "L-Ex"), ("L+Ex", "G+P-Ex"),
        ("L+Ex", "L+Wx"), ("L", "L+S"), ("短期X", "短期Y"), ("短期 L+Ex", "短期 L+Ey"), ("地震時", "暴風時"),
        ("DsX", "DsY"), ("Ds X+", "DSX-"), ("DsX 負", "DsX+"), ("Ds", "保有水平耐力時"), ("X正", "Y正"),
        ("X加力", "Y加力"), ("L1", "L2"), ("LC1", "LC2"), ("1.2D+1.0EX", "1.2D+1.0EY"), ("1.2D+1.0EX", "0.9D+1.0EX"),
        ("短期+X", "短期-X"), ("L+Ex+", "L+Ex-"), ("L 柱頭", "L 柱脚"),
        ("柱頭", "L bottom"), ("L 正", "L (-)"), ("L max", "L min"),
        ("L Nmax", "L Nmin"), ("L+X", "L+Y"), ("Seismic X", "Seismic Y"),
        ("ケース3", "ケース4"), ("3", "LC4"), ("COMB1", "COMB2"), ("ケースA", "ケースB"), ("L+Ex+", "L-Ex"),
        ("L+Ex-", "L-Ex-"), ("L+Ex-", "L+Ey-"), ("L+Ex 正", "L-Ex"), ("L+Ex 負", "L-Ey"), ("L+Ex 負", "L-Ex 負"),
    ],
}  # fmt: skip


def examples(table):
    return [(*pair, likeness) for likeness, pairs in table.items() for pair in pairs]


@pytest.mark.parametrize(("first", "second", "likeness"), examples(MEMBERS))
def test_members(first, second, likeness):
    assert member(first).likeness(member(second)) is likeness


@pytest.mark.parametrize(("first", "second", "likeness"), examples(LOADS))
def test_loads(first, second, likeness):
    assert load(first).likeness(load(second)) is likeness


def test_rows_without_a_mark():
    assert member("2F", "row 1").likeness(member("2F", "row 1")) is SAME
    assert member("2F", "row 1").likeness(member("2F", "row 2")) is DIFFERENT
    assert member("2F//X1-Y1", "row 1").likeness(member("2F//X1-Y1", "row 2")) is MAYBE
    assert member("2F//X1-Y1", "row 1").likeness(member("2F//X1-Y2", "row 2")) is DIFFERENT


def test_a_stated_term():
    long, short = 0, 1
    assert load("A", long).likeness(load("A")) is SAME
    assert load("A", long).likeness(load("A", short)) is DIFFERENT
    assert load("", long).likeness(load("L")) is MAYBE
    assert load("", long).likeness(load("L+Ex")) is DIFFERENT


def test_every_spelling_of_a_member_has_one_key():
    assert len({member(name).plain() for name in ("2F/C1", "2/c1", "2階/2C1", "/2C1", "/2F-C1")}) == 1
    assert len({member(name).plain() for name in ("2F/C1", "2-3F/C1", "/C1", "2F/3C1", "2F/C1/X1-Y1")}) == 5


def test_the_loads_of_one_section_share_a_station():
    def station(direction, case):
        return Station.of({"mark": "C1", "direction": direction, "case": case})

    assert station("X", "L 柱頭") == station("x", "L+Ex top")
    assert station("Y", "L 柱頭") != station("X", "L 柱頭") != station("X", "L 柱脚")


def test_a_comparison_is_symmetric():
    rng = random.Random(0)
    names = [f"{name}//".split("/") for *pair, _ in examples(MEMBERS) for name in pair] + [["", "", ""]] * 9
    members = [member("/".join(rng.choice(names)[part] for part in range(3)), rng.randrange(3)) for _ in range(120)]
    words = [name for *pair, _ in examples(LOADS) for name in pair]
    loads = [load(rng.choice(words), rng.choice([None, None, 0, 1, 2])) for _ in range(120)]
    for items in (members, loads):
        found = {(one, other): one.likeness(other) for one in items for other in items}
        assert [pair for pair, likeness in found.items() if found[pair[::-1]] is not likeness] == []
        assert {found[one, one] for one in items} == {SAME}
        assert set(found.values()) == {SAME, MAYBE, DIFFERENT}


@pytest.mark.parametrize("varied", [(0,), (1,), (2,), (0, 1, 2)], ids=["floors", "marks", "positions", "all"])
def test_the_index_finds_what_comparing_all_pairs_finds(varied):
    rng = random.Random(1)
    names = [f"{name}//".split("/")[:3] for *pair, _ in examples(MEMBERS) for name in pair]
    usual = "2F", "C1", ""
    mixed = ([rng.choice(names)[n] if n in varied else usual[n] for n in range(3)] for _ in range(150))
    each = ([name[n] if n in varied else usual[n] for n in range(3)] for name in names)
    members = {member("/".join(name), 0) for name in (each if len(varied) == 1 else mixed)}
    index = MemberIndex(members)
    for one in members:
        assert index.like(one, 9999) == {other: found for other in members if (found := one.likeness(other))}


@pytest.mark.parametrize("name", ["Z{}/C1", "2F/C1-{}", "2F/柱{}", "2F/C1/id {}", "2F/C1/No.{}", "2F/C1-X{}-Y1"])
def test_the_index_compares_no_others_of_a_numbered_family(name):
    members = [member(name.format(number)) for number in range(1, 20)]
    assert MemberIndex(members).like(members[0], at_most=2) == {members[0]: SAME}


def test_a_row_is_within_others_only_at_their_points():
    both, first, second = (member(f"2F/C1/{place}") for place in ("X1~X2-Y1", "X1-Y1", "X2-Y1"))
    assert [both.is_within([first]), both.is_within([first, second]), first.is_within([both])] == [False, True, True]


@pytest.mark.parametrize(
    ("cell", "way"), [("X", ("X", "")), ("-Y", ("Y", "(-)")), ("X方向正加力", ("X", "正")), ("Z", ("", ""))]
)
def test_the_axis_and_sign_of_a_direction(cell, way):
    assert way_of(cell) == way


def test_the_spellings_of_a_direction():
    cells = ["x方向", "桁行", "-Y", "短辺方向", "a 面", "Ａ面", None]
    assert list(map(direction_key, cells)) == ["X", "X", "Y", "Y", "A面", "A面", ""]


def test_floors_in_words_and_ranges():
    assert [floors_of(f"{number}階") for number in ("三", "十", "十二", "二十", "二十三")] == [
        {3},
        {10},
        {12},
        {20},
        {23},
    ]
    assert floors_of("2-300") == set(range(2, 301)) == floors_of("2F~RF")
    assert floors_of("2-301") == {"2-301"}  # no building has so many, so it is a name
    assert list(map(floors_of, ["PH1-PH2", "Story2", "3rd floor"])) == [{"PH1", "PH2"}, {2}, {3}]
    assert list(map(names_floors, ["2F", "Story2", "2", "C2"])) == [True, True, False, False]


def test_the_stem_of_a_mark():
    assert list(map(mark_stem, ["C01", "C1A", "C12'", "CL", "2C3", "柱"])) == ["C1", "C1", "C12", "C1", "2C3", "柱"]


def test_a_floor_is_taken_out_of_a_mark_only_where_nothing_is_lost():
    assert member("2-3F/2C1").plain() == member("2-3F/C1")
    assert member("/2C1,C1").plain() == member("/2C1,C1")
    assert member("2F/2C1,C2~C4").all_marks() == {"2C1", "C1", "C2~C4", "C2", "C3", "C4"}


@pytest.mark.parametrize(
    ("listed", "wanted", "has"),
    [("3F/2C1", "/2C1", True), ("2F/C1", "/2C1", True), ("2F/C1,C2", "2F/C2", True), ("2F/C1", "2F/C1,C2", False)],
)
def test_having_the_marks_of_another(listed, wanted, has):
    assert member(listed).has_marks_of(member(wanted)) is has


@pytest.mark.parametrize(
    ("others", "is_within"),
    [("全階/C1,C2", True), ("2F/C1,C2 3-4F/C1,C2", True), ("2-3F/C1 2F/C2", False), ("2-3F/C1", False), ("", False)],
)
def test_a_member_is_within_others_that_leave_none_of_it_out(others, is_within):
    assert member("2-3F/C1,C2").is_within(list(map(member, others.split()))) is is_within


@pytest.mark.parametrize(
    ("first", "second", "shares"),
    [("2-3F/C1", "3F/C1", True), ("2F/2C1", "2F/C1", True), ("/C1", "/C1,C2", True), ("2F/C1", "3F/C1", False)],
)
def test_the_keys_of_each_member_of_a_row(first, second, shares):
    assert bool(set(member(first).each_member()) & set(member(second).each_member())) is shares


def test_the_index_compares_only_those_that_may_be_on_the_floor_and_gives_up_past_its_limit():
    members = [member(f"{floor}/C1") for floor in ("2F", "2-3F", "", "3F", "4F")]
    index = MemberIndex(members)
    assert index.like(members[0], at_most=3) == {members[0]: SAME, members[1]: SAME, members[2]: MAYBE}
    assert (index.like(members[0], at_most=2), index.same(members[0])) == (None, [members[1]])
    assert MemberIndex(member(f"2F/C1/X{line}-Y1") for line in range(501)).same(members[0]) == []


def test_the_loads_of_a_pushover():
    assert [load(name).load.is_pushover for name in ("Ds X+", "保有水平耐力時", "終局", "L+Ex")] == [
        True,
        True,
        False,
        False,
    ]


@pytest.mark.parametrize(
    ("floor", "mark", "fits"), [("3F", "C1", True), ("", "C1", True), ("基準階", "C1", False), ("3F", "全柱", False)]
)
def test_a_guess_at_a_name_may_be_the_member_but_does_not_fit(floor, mark, fits):
    listed, other = MemberId.of({"floor": "3F", "mark": "C1"}), MemberId.of({"floor": floor, "mark": mark})
    assert (bool(listed.likeness(other)), listed.fits(other)) == (True, fits)
