"""Which rows are partners or siblings. A row is written as "floor/mark/direction/case", and each has a moment."""

import random
from dataclasses import replace

import numpy as np
import pytest

from xlfuncs.schedules import checking
from xlfuncs.schedules.identity import LoadCase
from xlfuncs.schedules.pairing import Pairing
from xlfuncs.schedules.reading import Row
from xlfuncs.schedules.siblings import Siblings


def row(name, record, moment=100.0):
    parts = (part or None for part in name.split("/"))
    cells = dict(zip(("floor", "mark", "direction", "case", "position"), parts, strict=False))
    return Row(cells | {"moment": moment}, {}, (record,))


def rows_of(*names):
    return [row(name, number) for number, name in enumerate(names)]


def partners(rows):
    """The numbers of each row's sure partners, and of its possible ones."""
    pairing = Pairing(rows)
    found = []
    for greatest in (pairing.sure, pairing.possible):
        is_partner = np.array([greatest(flags) == 1 for flags in np.eye(len(rows))])
        found.append([np.flatnonzero(column).tolist() for column in is_partner.T])
    return tuple(found)


def test_a_row_takes_the_greatest_of_its_partners():
    pairing = Pairing(rows_of("2/C1/X/L", "2/C1/Y/L 柱頭", "2/C1/Y/L 柱脚", "2/C1/Y/L 柱脚", "2/C1/Y/", "2/C1/Y/LC1"))
    values = np.array([1.0, 2.0, 5.0, 3.0, 9.0, 7.0])
    np.testing.assert_equal(pairing.sure(values), [5, 1, 1, 1, np.nan, np.nan])
    np.testing.assert_equal(pairing.possible(values), [9, np.nan, np.nan, np.nan, 1, 1])


def test_a_range_pairs_with_each_of_its_floors_which_stay_apart():
    rows = rows_of("2-3/C1/X/L", "2/C1/Y/L", "3/C1/Y/L", "4/C1/Y/L")
    assert partners(rows) == ([[1, 2], [0], [0], []], [[]] * 4)


@pytest.mark.parametrize("other", ["全階/C1/{}/L", "2-3/C1/{}/", "2/C1/{}/L/X1-Y1", "2/C1/{}/", "/C1/{}/L"])
def test_rows_that_have_partners_under_their_own_names_are_not_mixed(other):
    rows = rows_of("2/C1/X/L", "2/C1/Y/L", other.format("X"), other.format("Y"))
    assert partners(rows) == ([[1], [0], [3], [2]], [[]] * 4)
    rows[3] = row(other.format("Y"), 3, moment=None)
    sure, possible = partners(rows)
    assert sorted(sure[1] + possible[1]) == [0, 2]


@pytest.mark.parametrize("other", ["2-3/C1/{}/L", "2/C1,C2/{}/常時", "2-3/2C1/{}/L"])
def test_two_names_that_give_one_member_the_same_load_may_act_together_unless_each_is_one_record(other):
    names = "2/C1/X/L", "2/C1/Y/L", other.format("X"), other.format("Y")
    assert partners(rows_of(*names)) == ([[1], [0], [3], [2]], [[3], [2], [1], [0]])
    assert partners(list(map(row, names, "aabc")))[1] == [[3], [2], [1], [0]]
    assert partners(list(map(row, names, "aabb")))[1] == [[]] * 4


def test_records_that_give_both_moments_are_not_mixed():
    rows = [row(f"2/C1/{axis}/L", record) for record, axis in ("aX", "aY", "bX", "bY", "cY")]
    assert partners(rows)[0] == [[1, 4], [0], [3, 4], [2], [0, 2]]


@pytest.mark.parametrize(("cases", "of_first"), [(("長期X", "長期Y"), [1, 3]), (("長期", "長期"), [1])])
def test_a_zero_for_the_other_frames_is_a_blank(cases, of_first):
    moments = {"X": (300.0, 0.0), "Y": (0.0, 300.0)}
    rows = [row(f"2/C1/{axis}/{cases[record]}", record, moments[axis][record]) for record in (0, 1) for axis in "XY"]
    assert partners(rows)[0][0] == of_first


def test_batches_change_no_partner():
    rng = random.Random(0)
    floors, cases = ["2", "3", "2-3", ""], ["L", "常時", "L+Ex", "短期", ""]
    names = [
        f"{rng.choice(floors)}/C{number // 6 + rng.randrange(2)}/{rng.choice('XY')}/{rng.choice(cases)}"
        for number in range(300)
    ]
    rows, values = rows_of(*names), np.array([rng.random() for _ in names])
    whole = Pairing(rows)
    batches = list(checking.batches(rows, 10))
    assert len(batches) > 5
    assert all(len(rows[batch]) >= 10 for batch in batches[:-1])
    for question in (Pairing.sure, Pairing.possible):
        in_parts = np.concatenate([question(Pairing(rows[batch]), values[batch]) for batch in batches])
        np.testing.assert_equal(in_parts, question(whole, values))


@pytest.mark.parametrize(
    ("along_x", "along_y"),
    [("2/C1/X/L", "2/C1/Y/L"), ("2/C1/X/A{}", "2/C1/Y/"), ("2/C1/X//X{}-Y1", "2/C1/Y/A{}"), ("Z{}/C1/X/L", "/C1/Y/L")],
)
def test_a_member_with_very_many_rows_loses_no_partner_and_is_not_compared_pair_by_pair(along_x, along_y, monkeypatch):
    count, compared, likeness = 600, [], LoadCase.likeness
    monkeypatch.setattr(LoadCase, "likeness", lambda *pair: compared.append(1) or likeness(*pair))
    pairing = Pairing(rows_of(*(name.format(number) for name in (along_x, along_y) for number in range(count))))
    values = np.arange(2.0 * count)
    greatest = np.fmax(pairing.sure(values), pairing.possible(values))
    assert greatest.tolist() == [2 * count - 1] * count + [count - 1] * count
    assert len(compared) <= 2 * count


def test_other_ends_and_signs_are_no_partners():
    rows = rows_of("2/C1/X/L 柱頭", "2/C1/Y/L 柱脚", "2/C1/X/L+Ex", "2/C1/Y/L-Ex")
    assert partners(rows) == ([[]] * 4, [[]] * 4)


@pytest.mark.parametrize("blank", [0, 1])
def test_a_row_without_a_moment_leaves_its_partner_open_to_others(blank):
    rows = rows_of("2/C1/X/L", "2/C1/Y/L", "2-3/C1/X/L", "2-3/C1/Y/L")
    rows[blank] = row(f"2/C1/{'XY'[blank]}/L", blank, moment=None)
    assert partners(rows)[0][1 - blank] == [blank, 2 + blank]


def test_a_zero_under_a_lateral_load_is_a_moment():
    moments = {"aX": 300.0, "aY": 0.0, "bX": 100.0, "bY": 200.0}
    rows = [row(f"2/C1/{axis}/L+Ex", record, moment) for (record, axis), moment in moments.items()]
    assert partners(rows)[0] == [[1], [0], [3], [2]]


def test_a_record_of_forces_keeps_its_moments_together_though_each_direction_has_its_own_section():
    rows = [row(f"2/C1/{axis}/L", record) for record in "ab" for axis in "XY"]
    rows = [replace(each, sources=(*each.sources, each.cells["direction"])) for each in rows]
    assert partners(rows)[0] == [[1], [0], [3], [2]]


def test_batches_are_as_short_as_they_may_be():
    rows = rows_of(*(f"2/C{number}/X/L" for number in (1, 2, 3, 4, 4, 5, 6, 7, 8)))
    batches = checking.batches(rows, 2)
    assert [batch.stop for batch in batches] == [2, 5, 7, 9]


def test_a_row_that_may_be_of_too_many_members_keeps_the_list_in_one_batch():
    rows = rows_of("/C1/X/L", *(f"Z{number}/C1/Y/L" for number in range(500)), "2/C2/X/L")
    assert list(checking.batches(rows, 2)) == [slice(0, 502)]


def siblings(question, rows):
    """The numbers of the rows that each row finds by a method of `Siblings`."""
    found = Siblings(rows)
    is_sibling = np.array([question(found, flags) == 1 for flags in np.eye(len(rows))])
    return [np.flatnonzero(column).tolist() for column in is_sibling.T]


@pytest.mark.parametrize(
    ("names", "of_first"),
    [
        (["2/C1/X/L+Ex top", "2/C1/X/L top", "2/C1/X/L bottom", "2/C1/X/L", "2/C1/Y/L top", "3/C1/X/L"], [0, 1, 3]),
        (["2/C1/X/L+Ex", "2/C1//L", "2/C1/X/L-Ex"], [0, 1, 2]),  # its only direction
        (["2/C1/X/L+Ex", "2/C1//L", "2/C1/Y/L+Ey"], [0]),
        (["2/C1/X/L+Ex", "2-3/C1//L", "2/C1,C2/Y/L", "/C1/X/L"], [0, 1]),
        (["2/C1/A面/L+E", "2/C1/a面/L", "2/C1/B面/L"], [0, 1]),
    ],
)
def test_the_rows_alongside(names, of_first):
    assert siblings(Siblings.alongside, rows_of(*names))[0] == of_first


def test_the_ends_of_a_member_under_one_load():
    rows = rows_of("2/C1/X/Ds top", "2/C1/X/Ds bottom", "2/C1/X/Ds", "2/C1/X/Ds", "2/C1/Y/Ds top", "2/C1/X/L top")
    assert siblings(Siblings.ends, rows) == [[0, 1], [0, 1], [2], [3], [4], [5]]


@pytest.mark.parametrize(
    ("load", "terms", "are_one"), [("", "終局 短期", False), ("", "終局 ultimate", True), ("Ds", "終局", True)]
)
def test_the_ends_have_one_term(load, terms, are_one):
    rows = rows_of(f"2/C1/X/{load} top", f"2/C1/X/{load} bottom")
    for each, term in zip(rows, terms.split(), strict=False):
        each.cells["term"] = term
    assert (siblings(Siblings.ends, rows)[0] == [0, 1]) is are_one
