"""Every doubt that the rest of the files casts on the members, in the order in which a row is told of them."""

from __future__ import annotations

from collections.abc import Sequence

from xlfuncs.checks.conventions import Conventions
from xlfuncs.schedules.reading.account.doubts import Doubts
from xlfuncs.schedules.reading.account.loose_cells import weigh_loose_cells, weigh_unclear_rows
from xlfuncs.schedules.reading.account.notes.in_words import weigh_words
from xlfuncs.schedules.reading.account.notes.on_conventions import weigh_conventions
from xlfuncs.schedules.reading.account.notes.on_values import weigh_values
from xlfuncs.schedules.reading.account.own_results import weigh_own_results
from xlfuncs.schedules.reading.account.two_statements import compare_bounds, compare_statements
from xlfuncs.schedules.reading.findings import Findings
from xlfuncs.schedules.reading.members.listed import ListedMember
from xlfuncs.schedules.reading.rows.row import Row
from xlfuncs.schedules.reading.tables.sheet import Sheet
from xlfuncs.schedules.reading.words.choices import Choices


def with_the_rest_weighed(
    members: list[ListedMember], sheets: Sequence[Sheet], unclear: Sequence[Row], choices: Choices, given: Conventions
) -> tuple[list[ListedMember], Findings]:
    """`unclear` are the rows of the tables of no known type."""
    doubts = Doubts(members)
    tables = [table for sheet in sheets for table in sheet.as_read]
    for table in tables:
        weigh_own_results(doubts, table)
        compare_bounds(doubts, table)
    compare_statements(doubts, tables)
    settled, of_values = weigh_values(doubts, sheets, choices)
    weigh_unclear_rows(doubts, unclear)
    of_loose_cells = [weigh_loose_cells(doubts, sheet, settled, choices) for sheet in sheets]
    for sheet in sheets:
        weigh_words(doubts, sheet, choices)
    weigh_conventions(doubts, sheets, choices, given)
    return doubts.noted_members(), Findings.joined([of_values, *of_loose_cells])
