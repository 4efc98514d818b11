"""From what a list says of a section to a type's inputs, without the reader."""

import pytest

from xlfuncs.checks import MEMBERS


class Draft:
    def __init__(self, cells, extras=None, titles=(), others=None):
        self.cells, self.extras, self.titles, self.others = dict(cells), extras or {}, titles, others or {}
        self.remarks = []

    def texts_under(self, name):
        return frozenset(self.others.get(name, ()))

    def take(self, name, source, value):
        self.cells[name] = value


def completed(kind, cells, **more):
    """The cells that were filled in or changed, and each remark as its code and its argument."""
    draft = Draft(cells, **more)
    MEMBERS[kind].listing.complete(draft, MEMBERS[kind].value_of)
    changed = {name: cell for name, cell in draft.cells.items() if cell != cells.get(name)}
    return changed, [f"{remark.code} {remark.argument}".strip() for remark in draft.remarks]


def assert_completed(kind, table, given=None):
    assert [completed(kind, (given or {}) | cells) for cells, _, _ in table] == [tuple(line[1:]) for line in table]


def faces(bar, across, along):
    return {"bar": bar, "bars_b": across, "bars_d": along}


def test_a_total_of_bars_is_laid_out_on_the_faces():
    """Corners count in both faces. Of 7 gaps on half of 500×900, the width's share is 2.5."""
    weakest, refused = ["assumed bars"], ["#VALUE! bars"]
    table = [
        ({"bars": "12-D25"}, faces("D25", 4, 4), []),
        ({"bars": "20-D25"}, faces("D25", 6, 6), []),
        ({"bar": "16-D25"}, faces("D25", 5, 5), []),
        *(({"bars": count, "bar": "D25"}, {"bars_b": 4, "bars_d": 4}, []) for count in (12.0, "12")),
        ({"bars": "10-D25"}, faces("D25", "3-D25", "4-D25"), weakest),
        ({"bars": "38-D25"}, faces("D25", "10-D25", "11-D25"), weakest),
        ({"bars": "38-D25", "b": None}, faces("D25", "10-D25", "11-D25"), weakest),
        ({"bars": "38-D25", "depth": None}, faces("D25", "10-D25", "11-D25"), weakest),
        ({"bars": "38-D25", "b": 900}, faces("D25", "10-D25", "11-D25"), weakest),
        ({"bars": "14-D25", "b": 500, "depth": 900}, faces("D25", "3-D25", "6-D25"), weakest),
        ({"bars": "12-D25", "b": 699}, faces("D25", "3-D25", "5-D25"), weakest),
        ({"bars": "4-D25+4-D22"}, faces("D25", "2-D25,1-D22", "2-D25,1-D22"), weakest),
        ({"bars": "10-D25+6-D22"}, faces("D25", "2-D25,3-D22", "5-D25"), weakest),
        ({"bars": "6-D25", "b": 300}, faces("D25", "2-D25", "3-D25"), weakest),
        ({"bars": "4-D25", "b": 300}, faces("D25", "2-D25", "2-D25"), weakest),
        ({"bars": "8-D25+4-D22"}, faces("D25", "2-D25,2-D22", "4-D25"), weakest),
        *(({"bars": total}, {"bar": total}, refused) for total in ("2-D25", "11-D25", "2-D25+6-D22", "7-D25+1-D22")),
        ({"bars": "12-D25/4-D25"}, {"bar": "12-D25/4-D25"}, refused),
        ({"bars": 12}, {"bars_b": "12?", "bar": 12}, []),
        ({"bars": "many", "bar": "D25"}, {"bars_b": "many"}, []),
        ({"bar": "D25"}, {}, []),
        ({}, {}, []),
    ]
    assert_completed("rc_column", table, {"b": 700, "depth": 700})
    draft = Draft({"bars": "10-D25"})
    MEMBERS["rc_column"].listing.complete(draft, MEMBERS["rc_column"].value_of)
    assert "with 3-D25 in tension" in draft.remarks[0].text.en


def test_faces_that_a_list_gives():
    table = [
        ({"bars_each": "5-D25"}, faces("D25", "5-D25", "5-D25"), []),
        ({"bars_b": "4-D22", "bars_d": "2-D25+2-D22"}, {"bar": "D25"}, []),
        ({"bars_b": "4-D22", "bars_d": 4, "bar": "D25"}, {}, []),
        ({"bars_d": "4-D25", "bars": "12-D25"}, {"bar": "D25"}, []),
        *(
            ({"bars_b": face, "bars": total, "bar": "D25"}, {"bars_d": side} if side else {}, [])
            for face, total, side in (
                ("5-D25", "18-D25", 6),
                ("5-D25", "10-D25", 2),
                ("5-D25", "8-D25", None),
                ("5-D25", "15-D25", None),
                ("5-D22", "18-D25", None),
                ("5-D25/2-D25", "18-D25", None),
                ("5-D25", "14-D25+4-D22", None),
                ("5-D25", None, None),
                (5, "18-D25", None),
            )
        ),
        ({"bars_b": "5-D25", "bars_d": 3, "bars": "18-D25", "bar": "D25"}, {}, []),
    ]
    assert_completed("rc_column", table)


def test_the_legs_of_hoops():
    table = [
        ({"hoop": "D13@100"}, {"legs_along": 2, "legs_across": 2}, ["assumed hoop"]),
        ({"hoop": "D13@100", "legs_across": 3}, {"legs_along": 2}, ["assumed hoop"]),
        ({"hoop": "D13@100", "legs_along": 4}, {"legs_across": 2}, []),
        ({"hoop": "2-D13", "legs_along": 2}, {"legs_across": 2}, []),
        ({"hoop": "3-D13@100", "legs_along": 3}, {"legs_across": 3}, ["assumed for drift hoop"]),
        ({"hoop": "4+3-D13@100", "legs_along": 4}, {"legs_across": 3}, []),
        ({"hoop": "4-D13@100", "legs_along": 4, "legs_across": 2}, {}, []),
        ({"hoop": "D13"}, {}, []),
    ]
    assert_completed("rc_column", table)


def test_dt_from_the_cover():
    table = [
        ({"cover": 40}, {"dt": pytest.approx(40 + 12.7 + 25.4 / 2)}, []),
        ({"cover": 10}, {"dt": pytest.approx(10 + 12.7 + 25.4 / 2)}, []),
        ({"cover": 9.9}, {"dt": 9.9}, []),
        ({"cover": "thick"}, {"dt": "thick"}, []),
        ({"cover": 40, "hoop": None}, {"dt": 40}, []),
        ({"cover": 40, "bar": None}, {"dt": 40}, []),
        ({"cover": 40, "dt": 70}, {}, []),
        ({"cover": " "}, {}, []),
    ]
    assert_completed("rc_column", table, {"bar": "D25", "hoop": "D13"})


def test_a_shape_that_is_not_the_types_is_refused():
    whole = faces("D25", 4, 4) | {"legs_along": 2, "legs_across": 2, "dt": 65}
    refused = ["#VALUE! shape"]
    assert_completed("rc_column", [({"shape": "矩形"}, {}, []), ({"shape": "L形"}, {}, refused)], whole)
    for kind in ("round_column", "embedded_base"):
        assert_completed(kind, [({"shape": "円形"}, {}, []), ({"shape": "角形"}, {}, refused), ({}, {}, [])])


@pytest.mark.parametrize(
    ("kind", "its_rows", "others"),
    [
        (
            "round_column",
            [
                {"size": "800φ"},
                {"dia": 800, "bars": "16-D25"},
                {"dia": 800, "bars": None},
                {"dia": None, "bars": "16-D25"},
                {"dia": 800, "b": None, "bars": "16-D25", "embed": None},
                {"shape": "円形", "size": 800, "bars": "16-D25"},
            ],
            [
                {"size": "800φ", "tube_t": 12},
                {"dia": 800},
                {"dia": 800, "bars": None, "embed": None},
                {"dia": None, "b": 700, "bars": "16-D25"},
                {"shape": "角形", "size": 800, "bars": "16-D25"},
                {"shape": "円形", "size": "800x800", "bars": "16-D25"},
                {"shape": "円形", "bars": "16-D25"},
            ],
        ),
        ("filled_tube", [{"size": "○-600×16"}], [{"size": "○-600×16", "embed": 900}, {"size": "700x700"}]),
        ("rc_column", [], [{"size": "700x700"}]),
    ],
)
def test_what_tells_a_rows_type(kind, its_rows, others):
    assert list(filter(MEMBERS[kind].listing.tells, its_rows + others)) == its_rows


def test_the_cells_of_a_round_column():
    total = {"bars": "16-D25", "bar": "D25"}
    table = [
        ({"size": "800φ"}, {"dia": 800}, []),
        ({"dia": 800, "b": 800, "depth": 700}, {}, ["#VALUE! depth"]),
        ({"size": "800φ(Fc30)"}, {"dia": 800, "fc": 30}, []),
        ({"size": "800φ(Fc30)", "fc": "Fc30"}, {"dia": 800}, []),
        ({"size": "800φ(Fc30)", "fc": 24}, {"dia": 800}, ["#VALUE! fc"]),
        ({"size": "800φ", "fc": 24}, {"dia": 800}, []),
        ({"bars_b": "16-D25"}, total, []),
        ({"bars_b": "16-D25", "bars_d": "16-D25"}, total, ["assumed bars_b"]),
        ({"bars_b": "16-D25", "bars_d": "16-D25", **total}, {}, []),
        ({"bars_b": "16-D25", "bars_d": "12-D25"}, total, ["#VALUE! bars_d"]),
        ({"bars_b": "12-D25", **total}, {}, ["#VALUE! bars_b"]),
        ({"bar": "16-D25"}, {"bars": "16-D25"}, []),
        ({"bar": "D25"}, {}, []),
        ({"bar": "D22", "bars": "16-D25"}, {}, []),
        ({"bars": 16}, {}, []),
        ({"bars": "many"}, {"bar": "many"}, []),
        ({"hoop": "2-D13@100"}, {}, []),
        ({"hoop": "3-D13@100"}, {}, ["info hoop"]),
        ({"legs_along": 3.0}, {}, ["info hoop"]),
    ]
    assert_completed("round_column", table)


TUBE = {"shape": "round", "tube_d": 600, "tube_t": 16, "tube_fy": "STKN490B", "fc": 36, "length": 4800}
DOUBTED = {"assumed": "CFT?"}


def test_the_grade_of_a_tube():
    def line(shape, grade, wall, is_doubted):
        return {"shape": shape, "tube_fy": grade, "tube_t": wall}, {}, ["assumed tube_fy"] * is_doubted

    table = [
        *(line("round", grade, 16, True) for grade in ("BCR295", "BCP325", "STKR400")),
        *(line("square", grade, 16, False) for grade in ("BCR295", "STKR400", "SN490B")),
        *(line("square", "BCR295", wall, wall > 28) for wall in (28, 28.5)),
        *(line("square", "BCP325", wall, wall > 40) for wall in (40, 40.5)),
        line("square", "STK400", 16, True),
        line("round", 325, 50, False),
        line("?", "STK400", 16, False),
    ]
    assert_completed("filled_tube", table, TUBE)


def test_whether_a_tubes_own_cells_say_that_it_is_filled():
    table = [
        ({}, {}, []),
        ({"fc": None}, {}, ["#VALUE! fc"]),
        ({"fc": None, "hoop": None}, {}, ["#VALUE! fc"]),
        ({"fill_fc": 42}, {"fc": 42}, []),
        ({"fill_fc": 36, "hoop": None}, {}, []),
        ({"fill_fc": None}, DOUBTED, ["assumed fill_fc"]),
        ({"fill_fc": None, "assumed": "said"}, {}, ["assumed fill_fc"]),
        ({"fill_fc": None, "fc": None}, {}, ["#VALUE! fc"]),
        ({"embed": None}, {}, []),
        ({"embed": None, "length": None}, {}, ["#VALUE! embed"]),
        ({"length": None}, {}, []),
        *(({"filled": word}, {}, []) for word in ("有", "CFT")),
        *(({"filled": word}, {}, ["#VALUE! filled"]) for word in ("なし", "中空")),
        *(({"filled": word}, DOUBTED, ["assumed filled"]) for word in (None, "一部")),
        *(({"member_type": word}, {}, []) for word in ("CFT", "隅柱", "-")),
        *(({"member_type": word}, {}, ["#VALUE! member_type"]) for word in ("S", "中空")),
        ({"member_type": "SRC"}, DOUBTED, ["assumed member_type"]),
        ({"hoop": None}, DOUBTED, ["assumed fc"]),
        ({"hoop": None, "mark": "CFT1"}, {}, []),
        ({"hoop": None, "member_type": "CFT"}, {}, []),
    ]
    assert_completed("filled_tube", table, TUBE)


@pytest.mark.parametrize(
    ("cells", "around", "remarks"),
    [
        *(({}, {"extras": {"備考": cell}}, []) for cell in ("外周", "CFT", 5)),
        *(({}, {"extras": {"備考": cell}}, ["assumed"]) for cell in ("S", "中空", "一部CFT")),
        ({"hoop": None}, {"extras": {"構造": "CFT"}}, []),
        ({}, {"titles": ["柱リスト"]}, []),
        *(({}, {"titles": ["柱リスト", title]}, ["assumed fc"]) for title in ("RC・S造 柱リスト", "中空")),
        ({"hoop": None}, {"titles": ["柱リスト", "CFT柱"]}, []),
        ({"member_type": None}, {"others": {"member_type": ["隅柱", "SRC"]}}, ["assumed member_type"]),
        ({"member_type": "隅柱"}, {"others": {"member_type": ["隅柱", "CFT"]}}, ["assumed member_type"]),
        ({"member_type": "SRC"}, {"others": {"member_type": ["SRC"]}}, ["assumed member_type"]),
        ({"member_type": "隅柱"}, {"others": {"member_type": ["隅柱", "側柱"]}}, []),
        *(({}, {"others": {"": ["外周", word]}}, ["assumed"]) for word in ("CFT", "S")),
        ({}, {"others": {"": ["外周"]}}, []),
    ],
)
def test_whether_the_list_round_a_tube_leaves_it_filled(cells, around, remarks):
    assert completed("filled_tube", TUBE | cells, **around)[1] == remarks


@pytest.mark.parametrize(
    ("cells", "added"), [({"steel": "?"}, True), ({"size": "?", "tube_d": 600}, True), ({}, False)]
)
def test_a_tube_that_cannot_be_read_is_still_a_column_of_the_list(cells, added):
    draft = Draft(cells)
    MEMBERS["filled_tube"].listing.complete(draft, MEMBERS["filled_tube"].value_of)
    assert ("tube_t" in draft.cells, draft.cells.get("tube_d")) == (added, cells.get("tube_d"))
