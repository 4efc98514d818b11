"""What each type says of itself, the settings, and the order of notes."""

import math

import pytest

from xlfuncs import checks
from xlfuncs.checks import MEMBERS
from xlfuncs.checks.concrete import allowable
from xlfuncs.checks.concrete import working as concrete_working
from xlfuncs.checks.concrete.allowable_shear import BOND, CHECKS_OF_QA
from xlfuncs.checks.conventions import Conventions, read_conventions
from xlfuncs.checks.filled_tube import working as tube_working
from xlfuncs.checks.notes import DRIFT_ONLY, Note, Severity, severity_of
from xlfuncs.checks.rc_column import working as rc_working
from xlfuncs.checks.round_column import working as round_working
from xlfuncs.checks.settings import Settings, described, in_words, read_settings
from xlfuncs.checks.terms import LONG, SHORT, UNCLEAR, term_of, usual_spelling
from xlfuncs.checks.verdicts import shown
from xlfuncs.core import Formula
from xlfuncs.text import Text, UserError

WORKINGS = (concrete_working, rc_working, round_working, tube_working)


def test_the_types_in_their_order():
    assert (
        " ".join(MEMBERS) == "rc_column wall_column encased_tube embedded_base embedded_beam round_column filled_tube"
    )
    assert [hasattr(checks, name) for name in ("WALL_COLUMN", "Wall_column", "NO_SUCH")] == [True, False, False]
    assert [name for name, each in MEMBERS.items() if each.joins_directions] == [
        *("rc_column", "embedded_base", "round_column", "filled_tube")
    ]
    assert [name for name, each in MEMBERS.items() if not each.listing.has_steel] == [
        *("rc_column", "wall_column", "round_column")
    ]


def test_forces_are_shown_to_one_decimal():
    outputs = [output for each in MEMBERS.values() for output in each.outputs]
    assert {output.decimals for output in outputs if output.unit.startswith("kN")} == {1}


def test_which_inputs_may_be_blank():
    inputs = MEMBERS["rc_column"].inputs
    assert [inputs[name].optional for name in ("fwy", "b", "legs_across", "moment")] == [False, False, True, True]
    assert [MEMBERS["rc_column"].value_of("moment", cell) for cell in ("5", None, "?")] == [5, None, None]


def test_each_formula_of_a_check_gives_its_example():
    own = [
        each
        for module in WORKINGS
        for name, each in vars(module).items()
        if isinstance(each, Formula) and not name.startswith("rc_")
    ]
    for formula in own:
        args, expected, _ = formula.example
        assert formula(*args) == (expected if isinstance(expected, str) else pytest.approx(expected, rel=1e-5))


@pytest.mark.parametrize(("basis", "has_bond"), [("paper", False), ("design", True)])
def test_the_scope_comes_from_the_check(basis, has_bond):
    checked, never = MEMBERS["rc_column"].scope(read_settings({"basis": basis}))
    assert ("bond" in checked.en, "bond" in never.en, "cover" in never.en) == (has_bond, not has_bond, True)
    assert "allowable shear" in checked.en


@pytest.mark.parametrize(
    ("kind", "settings", "words"),
    [("filled_tube", {"basis": "design"}, "take 0.85"), ("round_column", {"short_shear": "damage"}, "Damage control")],
)
def test_a_caveat_that_goes_with_a_setting(kind, settings, words):
    assert [words in str(MEMBERS[kind].caveats(each)) for each in (Settings(), Settings(**settings))] == [False, True]


def test_the_articles_that_the_checks_cite():
    cited = (allowable.AXIAL, allowable.MOMENT, *CHECKS_OF_QA, BOND)
    articles = [check.source.en[-2:] for check in cited]
    assert articles == ["14", "14", "15", "15", "15", "16"]


def test_what_each_basis_sets():
    paper, design = (read_settings({"basis": basis}) for basis in (None, "設計用"))
    factors = [(each.margin, each.fy_factor, each.mp_factor, each.shear_factor) for each in (paper, design)]
    assert factors == [(1, 1, 1, 1.5), (1.1, 1.1, 1.2, 1.5)]
    assert (paper.basis, design.basis, design.capped, design.short_shear) == ("paper", "design", "TRUE", "unstated")


@pytest.mark.parametrize(
    ("name", "least", "most"),
    [("margin", 0.001, 5), ("fy_factor", 0.5, 1.5), ("mp_factor", 0.5, 3), ("shear_factor", 1, 3)],
)
def test_the_bounds_of_a_setting(name, least, most):
    assert [getattr(read_settings({name: value}), name) for value in (least, most)] == [least, most]
    for value in (least - 0.001, most + 0.001, "some"):
        with pytest.raises(UserError, match=name):
            read_settings({name: value})


def test_settings_in_words_are_read_back():
    settings = read_settings({"basis": "design", "concrete": "block", "short_shear": "amplify"})
    in_japanese = {name: in_words(value, "ja") for name, value in settings._asdict().items()}
    assert read_settings(in_japanese) == settings
    assert [value for _, value in described(settings, ["basis", "short_shear", "capped", "pt_on", "margin"])] == [
        *(("design", "設計用"), ("amplify", "QE を割増し"), ("yes", "あり"), ("D", "D"), ("1.1", "1.1"))
    ]


def test_conventions():
    assert read_conventions({"term": "長期", "force_unit": "t", "other": 1}) == Conventions("long", force_unit="tf")
    with pytest.raises(UserError, match="moments"):
        read_conventions({"moments": "sideways"})


def test_the_names_of_loads():
    assert [usual_spelling(name) for name in ("Ex+L", "-Ex+L", "長")] == ["L+EX", "L-EX", "長期"]
    assert [term_of(name) for name in ("長期", "L+Ex", "長期・短期", "短期 終局", "LC1")] == [
        LONG,
        SHORT,
        *[UNCLEAR] * 3,
    ]
    assert math.isnan(term_of(" "))


def test_the_order_of_a_rows_notes():
    error, failure, doubt, information = (Note(severity, Text("a", "a")) for severity in Severity)
    by_reader = [note._replace(by_reader=True) for note in (error, information, doubt)]
    notes = [information, doubt, *by_reader[1:], failure, error, by_reader[0]]
    assert sorted(notes, key=lambda note: note.place) == [
        error,
        by_reader[0],
        failure,
        *by_reader[1:],
        doubt,
        information,
    ]
    assert [note.to("en", str.upper) for note in (error._replace(cell="B2"), by_reader[0])] == ["B2: A", "a"]


def test_how_much_a_remark_counts():
    found = [severity_of(code) for code in ("#NUM!", "info", "range", "new", DRIFT_ONLY)]
    assert found == [Severity.ERROR, Severity.INFORMATION, *[Severity.DOUBT] * 3]
    assert [severity_of(code, asks_drift=False) for code in (DRIFT_ONLY, "range")] == [
        Severity.INFORMATION,
        Severity.DOUBT,
    ]


def test_only_check_has_a_japanese_word():
    assert [shown("CHECK", "ja"), shown("CHECK", "en"), shown("OK", "ja")] == ["要確認", "CHECK", "OK"]
