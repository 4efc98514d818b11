"""A batch, on a made-up type whose capacity is its size times the setting `margin`.

It refuses a negative moment and the size 13, and doubts a moment of 6. A failure is certain from a moment of 20 on.
A moment of 30 also fails a comparison that is not rated. The size 14 breaks the detailing, and 15 has another doubt.
"""

from dataclasses import replace

import numpy as np
import pytest

from xlfuncs.checks.batch import Batch, at
from xlfuncs.checks.checklist import Context, Partners
from xlfuncs.checks.comparisons import Check, Comparison, quantity
from xlfuncs.checks.hoops import DETAILING
from xlfuncs.checks.listing import Listing
from xlfuncs.checks.member_type import Change, Cure, MemberType, OtherMethod
from xlfuncs.checks.notes import Note, Question, Severity
from xlfuncs.checks.settings import Settings
from xlfuncs.checks.ways import Alternative, OtherWays, Way
from xlfuncs.core import Number
from xlfuncs.core.arguments import REQUIRED, Parameter
from xlfuncs.text import Text


def text(words):
    return Text(words, words)


BENDING = Check(text("bending"), text("bending"))


def check(checklist):
    size, moment = checklist.values["size"], checklist.values["moment"]
    capacity = quantity("C", size * checklist.settings["margin"])
    checklist.compare(checklist.against(BENDING, capacity, "moment").certain_where(abs(moment) >= 20))
    checklist.compare(
        Comparison(BENDING, quantity("U", 0 * size), quantity("V", size), moment == 30).as_a_possibility()
    )
    checklist.refuse(moment < 0, text("negative"), "moment")
    checklist.refuse(size * checklist.settings["margin"] == 13, text("unlucky"), "size")
    checklist.note(moment == 6, "range", text("doubted"))
    checklist.note(size == 14, DETAILING, text("detailing"))
    checklist.note(size == 15, "range", text("size {size} at {moment}"), size=size, moment=moment)
    checklist.results["size"] = size


TYPE = MemberType(
    name="made_up",
    title=text("made up"),
    inputs={
        "size": Parameter("size", Number("", text("size"), usual=(1, 1000)), REQUIRED),
        "moment": Parameter("moment", Number("", text("moment"), low=-100), None),
    },
    outputs=(),
    check=check,
    needs=(),
    listing=Listing(),
    example="",
)
SIGN, UNIT = (Alternative(Question(text(f"{word}?")), text(word), text(f"no {word}")) for word in ("sign", "unit"))


def batch_of(moments, sizes=None, member_type=TYPE, **context):
    cells = {"moment": list(moments), "size": list(sizes or [10] * len(moments))}
    return Batch(member_type, cells, len(moments), Settings(), Context(**context))


def found(batch):
    """Each row's verdict and notes. A failure is cut down to its first letter, and information is in brackets."""

    def short(note):
        words = note.text.en.partition(" = ")[0]
        return f"({words})" if note.severity is Severity.INFORMATION else words

    return [", ".join([verdict, *map(short, batch.notes[row])]) for row, verdict in enumerate(batch.verdicts)]


def way(alternatives, moments):
    return Way(alternatives, {"moment": np.array(moments, float)}, {})


def test_each_bad_cell_is_an_error_unless_the_list_has_no_such_column():
    batch = batch_of([1, 1, 1, 1, -200, -25], [1000, 1001, "?", None, 0, 10]).run()
    assert batch.verdicts == ["OK"] + ["ERROR"] * 5
    arguments = [[note.argument for note in batch.notes[row]] for row in range(6)]
    assert arguments == [[], ["size"], ["size"], ["size"], ["size", "moment"], ["moment"]]
    assert "impossible" in batch.notes[4][0].text.en
    assert batch.results == {"size": [1000, *[None] * 5], "ratio": [0.001, *[None] * 5]}
    assert batch_of([None] * 2, [None] * 2, lacks={"size": np.array([True, False])}).run().verdicts == ["", "ERROR"]


def test_each_row_gets_a_note_with_its_own_figures():
    assert found(batch_of([1, 2, 1, 1], [15, 15, 15, 10]).run()) == [
        "CHECK, size 15 at 1",
        "CHECK, size 15 at 2",
        "CHECK, size 15 at 1",
        "OK",
    ]


def test_a_note_from_outside_counts_by_its_severity():
    batch = batch_of([1, 1, 1, 15, 25])
    for row, severity in enumerate((Severity.INFORMATION, Severity.DOUBT, Severity.ERROR)):
        batch.add_note(row, Note(severity, text("said")))
    assert found(batch.run()) == ["OK, (said)", "CHECK, said", "ERROR, said", "CHECK, C", "NG, C"]
    assert [batch.notes[row][0].severity for row in (3, 4)] == [Severity.DOUBT, Severity.FAILURE]


@pytest.mark.parametrize(("joins", "beside_an_error"), [(True, "CHECK"), (False, "OK")])
def test_a_moment_whose_partner_is_refused_earns_no_ok(joins, beside_an_error):
    partners = Partners(possible=lambda value: value[[1, 0, 1, 4, 3]])
    batch = batch_of([1, -1, None, 1, 1], member_type=replace(TYPE, joins_directions=joins), partners=partners).run()
    assert (batch.verdicts, batch.notes[2]) == ([beside_an_error, "ERROR", "", "OK", "OK"], [])


def test_a_row_is_asked_a_question_if_its_outcome_is_another_in_the_other_way():
    table = {
        (1, 2): "OK",
        (1, 6): "CHECK, sign?",
        (1, 15): "CHECK, if sign: C, sign?",
        (1, 30): "CHECK, if sign: C, sign?",
        (1, -25): "CHECK, if sign: negative, sign?",
        (6, 6): "CHECK, doubted",
        (6, 15): "CHECK, if sign: C, sign?, doubted",
        (15, 16): "CHECK, C",
        (15, 25): "CHECK, sign?, if no sign: C",
        (25, 1): "CHECK, sign?, if no sign: C",
        (25, 26): "NG, C",
        (25, -1): "NG, C",
        (-1, 1): "ERROR, sign?, negative",
    }
    as_read, otherwise = zip(*table, strict=True)
    assert found(batch_of(as_read).run(OtherWays([way((SIGN,), otherwise)]))) == list(table.values())


def test_what_the_reader_doubts_or_refuses_is_the_same_in_every_way():
    batch = batch_of([1, 1], [10, "?"])
    batch.add_note(0, Note(Severity.DOUBT, text("said")))
    batch.run(OtherWays([way((SIGN,), [2, 2])]))
    assert (batch.verdicts, [len(batch.notes[row]) for row in (0, 1)]) == (["CHECK", "ERROR"], [1, 1])


def test_of_two_questions_a_row_is_asked_those_that_it_turns_on():
    ways = [way((SIGN,), [25, 1, 1, 25]), way((UNIT,), [1, 25, 1, 25]), way((SIGN, UNIT), [25, 25, 25, 25])]
    batch = batch_of([1] * 4).run(OtherWays(ways))
    assert found(batch) == [
        "CHECK, if sign: C, sign?",
        "CHECK, if unit: C, unit?",
        "CHECK, if sign; unit: C, sign?, unit?",
        "CHECK, if sign: C, sign?, unit?",
    ]


def test_a_way_may_have_other_settings():
    halved = Way((UNIT,), {}, {"margin": np.array([0.5, 0.5])})
    assert batch_of([5, 5.1]).run(OtherWays([halved])).verdicts == ["OK", "CHECK"]


def test_a_way_that_cannot_be_tried_keeps_a_row_from_ok_and_no_more():
    untried = OtherWays(untried={SIGN.question: np.array([True, True, True, False])})
    assert found(batch_of([1, 25, -1, 1]).run(untried)) == ["CHECK, sign?", "NG, C", "ERROR, negative", "OK"]


def test_a_failing_row_is_offered_the_first_change_that_passes():
    def larger(row):
        assert (row.cells["size"], row.values["size"], row.comparisons[0].check) == (10, 10, BENDING)
        return (Change(text(f"{size}"), {"size": size}) for size in (13, 14, 15, 25, 30, 40))

    def strict(checklist):
        check(checklist)
        checklist.comparisons[0] = checklist.comparisons[0]._replace(certain=checklist.values["moment"] != 11)

    batch = batch_of(
        [12, 26, 30, 41, 11, 1, -25], member_type=replace(TYPE, check=strict, cure=Cure(text("size"), larger))
    )
    batch.run()
    assert {row: change.text.en for row, change in batch.suggestions.items()} == {0: "15", 1: "30", 2: "30"}
    assert ["no change of size" in notes for notes in found(batch)] == [False] * 3 + [True] + [False] * 3


def test_a_row_that_would_pass_by_another_method_says_so():
    method = OtherMethod({"margin": 2}, lambda checklist: checklist.values["size"] != 11, text("other"))
    batch = batch_of([20, 21, 1, 20, 12, -20], [10, 10, 10, 11, 6.5, 10], replace(TYPE, other_method=method)).run()
    assert found(batch) == ["NG, C, (other)", "NG, C", "OK", "NG, C", "CHECK, C", "ERROR, negative"]
    refused = batch_of([20], member_type=replace(TYPE, other_method=method))
    refused.add_note(0, Note(Severity.ERROR, text("said")))
    assert found(refused.run()) == ["ERROR, said"]


def test_one_rows_part_of_a_record():
    name = text("a")
    record = quantity("a", np.array([1, 2]))._replace(name=name, factors=(3, np.array([4, 5])))
    assert (at(record, 1), at(record, 1).name is name) == (("a", name, 2, (3, 5), (), (), ""), True)
    assert at(np.float64(7), 1) == 7
