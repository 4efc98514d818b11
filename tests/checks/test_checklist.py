"""The verdict rule, on a formula that refuses x over 10, is outside its tests over 5, and informs over 3."""

import random
from typing import Annotated

import numpy as np
import pytest

from xlfuncs.checks import MEMBERS
from xlfuncs.checks.checklist import Checklist
from xlfuncs.checks.comparisons import Check, Comparison, quantity
from xlfuncs.checks.notes import Question
from xlfuncs.checks.verdicts import WORST_FIRST
from xlfuncs.checks.ways import in_every_way
from xlfuncs.core import Example, Family, Num, Number, note, require
from xlfuncs.sheets.examples import example_rows
from xlfuncs.text import Text

REFUSED, OUTSIDE, INFORMS, OTHER = (Text(word, word) for word in ("refused", "outside", "informs", "other"))
CHECK = Check(OTHER, OTHER)
YES, NO = np.True_, np.False_


@Family(OTHER, OTHER)(OTHER, "", Example((1,), 2))
def doubled(x: Annotated[Num, Number("x", OTHER)]) -> Num:
    require(x <= 10, "x", REFUSED)
    require(x <= 10.5, "x", OTHER)
    note(x > 5, "range", OUTSIDE)
    note(x > 8, "range", OUTSIDE)
    note(x > 3, "info", INFORMS)
    return 2 * x


def checklist_of(*xs):
    checklist = Checklist({"x": np.array(xs, float)}, {})
    checklist.errored = np.zeros(len(xs), bool)
    return checklist


def compared(has, needs, on=YES):
    return Comparison(CHECK, quantity("a", np.array(has, float)), quantity("b", np.array(needs, float)), np.array(on))


def verdicts(checklist):
    return [WORST_FIRST[index] for index in np.broadcast_to(checklist.verdict, checklist.errored.shape)]


def said(checklist, row):
    findings = [*checklist.faults, *(observation.finding for observation in checklist.observations)]
    return sorted({finding.remark.text.en for finding in findings if finding.mask[row]})


@pytest.mark.parametrize(
    ("x", "on", "needed", "doubts", "verdict", "notes", "is_shown"),
    [
        (1, YES, YES, YES, "OK", [], True),
        (4, YES, YES, YES, "OK", ["informs"], True),
        (6, YES, YES, YES, "CHECK", ["informs", "outside"], True),
        (6, YES, YES, NO, "OK", ["informs", "outside"], True),
        (4, YES, NO, YES, "OK", ["informs"], True),
        (6, YES, NO, YES, "OK", ["informs", "outside"], False),
        (11, YES, YES, YES, "ERROR", ["refused"], False),
        (11, YES, NO, YES, "OK", ["refused"], False),
        (6, NO, YES, YES, "OK", [], False),
        (11, NO, YES, YES, "OK", [], False),
        (11, NO, NO, YES, "OK", [], False),
    ],
)
def test_what_a_formula_does_to_a_row_whatever_its_neighbours(x, on, needed, doubts, verdict, notes, is_shown):
    checklist = checklist_of(x, 1, 9, 12, 12)
    rows = np.array([on, YES, YES, YES, YES]), np.array([needed, YES, YES, YES, NO])
    value = checklist.calculate(doubled, *rows, doubts)
    checklist.compare(compared([1] * 5, [1] * 5))
    assert verdicts(checklist)[:2] == [verdict, "OK"]
    assert (said(checklist, 0), said(checklist, 1), checklist.calls[0].is_shown[0]) == (notes, [], is_shown)
    np.testing.assert_equal(value[0], 2 * x if on and x <= 10 else np.nan)


def test_a_refused_row_keeps_its_first_reason_and_gets_nothing_more():
    checklist, everywhere = checklist_of(6, 6, 6), np.ones(3, bool)
    checklist.refuse(np.array([YES, NO, NO]), OTHER, "x")
    checklist.refuse(np.array([YES, YES, NO]), REFUSED, "x")
    checklist.note(everywhere, "info", INFORMS)
    checklist.ask(everywhere, Question(OUTSIDE))
    assert np.isnan(checklist.calculate(doubled)).tolist() == [True, True, False]
    assert [said(checklist, row) for row in range(3)] == [["other"], ["refused"], ["informs", "outside"]]
    assert verdicts(checklist) == ["ERROR", "ERROR", ""]


def test_the_verdict_and_the_ratio_of_some_comparisons():
    checklist = checklist_of(*[1] * 5)
    checklist.compare(
        compared([4, 4, 4, 4, np.nan], [1, 5, 5, 5, 1], on=[YES, YES, YES, NO, YES]).certain_where(
            np.array([YES, YES, NO, YES, YES])
        )
    )
    checklist.compare(compared([2] * 5, [1] * 5).rated_where(np.array([NO, YES, YES, YES, YES])))
    assert verdicts(checklist) == ["OK", "NG", "CHECK", "OK", "NG"]
    assert checklist.ratio.tolist() == [0.25, 1.25, 1.25, 0.5, 0.5]


def test_an_open_question_gives_ng_only_where_every_way_fails_for_certain():
    checklist, is_open = checklist_of(*[1] * 5), np.array([YES, YES, YES, YES, NO])
    first = compared([1] * 5, [1, 2, 2, 2, 2])
    second = compared([1] * 5, [1, 1, 2, 2, 1]).certain_where(np.array([YES, YES, YES, NO, YES]))
    for comparison in in_every_way(checklist, Question(OTHER), is_open, [[first], [second]]):
        checklist.compare(comparison)
    assert verdicts(checklist) == ["OK", "CHECK", "NG", "CHECK", "NG"]
    assert [row for row in range(5) if said(checklist, row)] == [1, 3]


@pytest.mark.parametrize(
    ("has", "certain", "verdict", "sign"), [(1, YES, "OK", "≥"), (0.9, YES, "NG", "<"), (0.9, NO, "CHECK", "<")]
)
def test_one_comparison_in_words(has, certain, verdict, sign):
    comparison = compared(has, 1).certain_where(certain)
    assert (comparison.verdict, comparison.sign) == (verdict, sign)


@pytest.mark.parametrize("basis", ["paper", "design"])
@pytest.mark.parametrize("kind", MEMBERS)
def test_a_member_is_checked_alike_by_itself_and_among_others(check, kind, basis):
    rng, rows = random.Random(kind), []
    for number in range(8):
        row = rng.choice(example_rows(kind, "en")) | {
            "mark": f"M{number}",
            "term": "",
            "case": rng.choice(["L", "L+Ex", "Ds", "LC1"]),
        }
        for name in ("axial", "moment", "shear"):
            if row.get(name):
                row[name] *= rng.choice([-1, 0.3, 1, 3, 8])
        rows.append({name: "" if cell is None else cell for name, cell in row.items()})
    together = check(*rows, basis=basis)
    for row, found in zip(rows, together("verdict", "ratio", "suggestion", "notes"), strict=True):
        (verdict, ratio, suggestion, notes) = check(row, basis=basis)("verdict", "ratio", "suggestion", "notes")[0]
        assert found[:3] == (verdict, pytest.approx(ratio), suggestion)
        assert verdict == "ERROR" or found[3] == notes
