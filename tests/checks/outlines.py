"""Rows put straight through their checks, with no file and no reader, and what was found in a few words.

An outline gives the verdict, each comparison, and after a bar the notes by the names in NOTES:

    CHECK NA≥N MA<Md? (QA<QD?) | term (whole)

A failure with ? is not certain. A comparison in brackets is left out of the ratio, and a note in brackets only informs.
"""

from xlfuncs.checks import MEMBERS
from xlfuncs.checks.notes import Severity
from xlfuncs.checks.settings import read_settings
from xlfuncs.schedules.checking import check_rows
from xlfuncs.schedules.reading import Row

NOTES = {
    "term": "Say --term",
    "reading": "--short-shear",
    "moment": "give the moment M",
    "whole": "times the whole shear",
    "bond-on-QD": "bond fails on QD",
    "round-bars": "deformed bars only",
    "no-N": "gives no axial force",
    "no-h": "gives no clear height",
    "no-drift": "drift is not checked",
    "hinges": "with hinges at both ends it would fail",
    "shear-first": "yields in flexure first, but",
    "no-case": "have no case",
    "same?": "may be of the same member",
    "partner": "other direction is an ERROR",
    "maker": "--hoop-formula maker",
    "no-Lk": "no buckling length",
    "buckles": "estimate with buckling",
    "yield": "past the tube's yield",
    "together": "their resultant is",
    "ultimate": "but the forces are long- or short-term",
    "ultimate?": "does not say that it is ultimate",
    "needs-Mp": "in design the joint must exceed",
    "part-Mp": "not checked against the plastic moment",
    "over-Mp": "steel member's own Mp",
    "fill": "assumed to be the footing's",
}


def checked(kind, rows, **settings):
    """The checked cases. A row without a mark is a member by itself."""
    rows = [Row({"mark": f"M{number}"} | row, {}, ()) for number, row in enumerate(rows)]
    return check_rows(MEMBERS[kind], rows, read_settings(settings))


def words(case):
    return " | ".join(note.text.en for note in case.notes)


def outline(case, only=""):
    """With `only`, of the comparisons just those that have it in a symbol."""
    parts = [case.verdict]
    for each in case.comparisons:
        made = f"{each.capacity.symbol}{each.sign}{each.demand.symbol}".replace(" ", "")
        made += "?" * (each.verdict == "CHECK")
        if only in made:
            parts.append(made if each.rated else f"({made})")
    notes = {
        f"({name})" if note.severity is Severity.INFORMATION else name
        for note in case.notes
        for name, phrase in NOTES.items()
        if phrase in note.text.en
    }
    return " ".join(parts + ["|"] * bool(notes) + sorted(notes))


def assert_outlines(kind, table, only="", **settings):
    """`table` has rows, each with its outline. Returns the cases."""
    cases = checked(kind, [row for row, _ in table], **settings)
    found = [
        (outline(case, only), expected, row, words(case)) for case, (row, expected) in zip(cases, table, strict=True)
    ]
    wrong = [line for line in found if line[0] != line[1]]
    assert not wrong, "\n".join(map(str, wrong))
    return cases


def both_axes(mark, row, along_x, along_y, outline_x, outline_y=None):
    """Two lines of such a table, for one member."""
    return [
        (row | {"mark": mark, "direction": "X"} | along_x, outline_x),
        (row | {"mark": mark, "direction": "Y"} | along_y, outline_y or outline_x),
    ]


def worked(case):
    """The formulas of its worked calculation."""
    return " ".join(call.formula.name.lower() for call in case.calls)


def results(case):
    """The names of the outputs that it has."""
    return " ".join(output.name for output in case.type.outputs if case.result(output.name) is not None)
