"""A saved live list has fixed heads over CHECK_TABLE's array, so no column of a released layout may ever move."""

from dataclasses import replace

import pytest

from tests.schedules.lists import outcome, written
from xlfuncs.checks import MEMBERS
from xlfuncs.checks.member_type import Output
from xlfuncs.schedules.live import live_columns
from xlfuncs.sheets.examples import example_rows
from xlfuncs.worksheet import FUNCTIONS

UNCHANGED = {
    "wall_column": "verdict ratio qsu hoop_stress hoops_yield suggestion notes",
    "encased_tube": "verdict ratio qu q_tube q_casing suggestion notes",
    "embedded_base": "verdict ratio mu mp suggestion notes",
    "embedded_beam": "verdict ratio mf mp fails_first suggestion notes",
}
RELEASED = [
    *((kind, layout, heads) for kind, heads in UNCHANGED.items() for layout in (None, 1, 2)),
    ("rc_column", None, "verdict ratio mu qfu qsu margin ru suggestion notes term ma qa moment_ratio rank"),
    ("rc_column", 1, "verdict ratio mu qfu qsu margin ru suggestion notes term ma qa moment_ratio rank"),
    ("rc_column", 2, "verdict ratio term ma qa mu moment_ratio qfu qsu margin ru rank suggestion notes"),
]


@pytest.fixture(scope="module")
def examples(tmp_path_factory):
    """The cells of each type's example, and what checking them as a file gives."""
    found, path = {}, tmp_path_factory.mktemp("examples") / "list.csv"
    for kind in ("rc_column", *UNCHANGED):
        rows = example_rows(kind, "en")
        cells = [list(rows[0]), *(["" if cell is None else cell for cell in row.values()] for row in rows)]
        found[kind] = cells, outcome(written(path, "\n".join(",".join(map(str, row)) for row in cells)))
    return found


@pytest.mark.parametrize(("kind", "layout", "heads"), RELEASED)
def test_each_value_comes_under_its_released_head(kind, layout, heads, examples):
    cells, by_name = examples[kind]
    expected = [["" if cell is None else cell for cell in row] for row in by_name(*heads.split())]
    found = FUNCTIONS["CHECK_TABLE"](kind, cells, len(cells) - 1, "en", layout)
    assert [row[: len(heads.split())] for row in found] == expected


@pytest.mark.parametrize(("kind", "layout", "heads"), RELEASED)
def test_a_new_output_comes_after_them_wherever_it_is_declared(kind, layout, heads):
    grown = replace(MEMBERS[kind], outputs=(Output("new", "新"), *reversed(MEMBERS[kind].outputs)))
    names = [column.name for column in live_columns(grown, [], "en", layout or 1)]
    assert (names[: len(heads.split())], "new" in names) == (heads.split(), True)


RESULTS_OF_A_FORM = {
    "rc_column": "ma qa q_amplified bond_ratio mu moment_ratio qfu qsu qsu_hinges margin ru rank",
    "wall_column": "qsu hoop_stress hoops_yield",
    "encased_tube": "qu q_tube q_casing",
    "embedded_base": "mu mp",
    "embedded_beam": "mf mp fails_first",
}


@pytest.mark.parametrize(("kind", "names"), RESULTS_OF_A_FORM.items())
def test_the_results_that_a_saved_form_asks_for_keep_their_names(kind, names):
    assert set(names.split()) <= {output.name for output in MEMBERS[kind].outputs}


def test_a_form_gets_its_results_in_the_order_that_it_names_them():
    members = [["mark", "b", "wall_b", "embed", "span", "lever", "fc"], ["G1", 125, 280, 400, 1500, 388, 27.1]]
    forces = [["mark", "moment"], ["G1", 100], [None, None], ["G1", 400]]
    names = ["mf", "member verdict", "verdict", "no such result", "member ratio", "reason", "member reason"]
    mf = pytest.approx(316.6303)  # as in the example of EMBED_MF
    assert FUNCTIONS["CHECK_FORM"]("embedded_beam", members, forces, None, [names], "en") == [
        [mf, "NG", "OK", "", pytest.approx(400 / 316.6303), "Moment", "Moment → embed 500"],
        [""] * 7,
        [mf, "", "NG", "", "", "Moment → embed 500", ""],
    ]
