"""A capacity that a list gives beside a greater force is that list's own NG."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from xlfuncs.checks.terms import ULTIMATE
from xlfuncs.formulas.rc_allowable import LONG, SHORT
from xlfuncs.schedules.reading.members.agreement import value_in
from xlfuncs.schedules.reading.members.listed import ListedMember
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.schedules.reading.words.heads import OWN_RESULT, name_and_unit
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.vocabulary import key, kind_in
from xlfuncs.text import Text

_UNDER_ITS_FORCE = Text(
    '{cell}: the list\'s own {head} is {value}, under the {force} of {other}; correct it, or use --ignore "{head}"',
    "{cell}: リスト自身の {head} = {value} が {other} の {force} を下回ります。"
    '修正するか、--ignore "{head}" を指定してください',
)
_OUR_UNITS = regex(r"(?:kN(?:.?m)?)?")
_OF_LONG = regex("長期|l$")
_OF_SHORT = regex("短期|s$")
_OF_ULTIMATE = regex("終局|u$")


class Capacity(NamedTuple):
    force: str  # the field
    highest_term: int  # a force of a higher term may exceed it


def capacities_in(table: Table) -> dict[int, Capacity]:
    """By index. One that names no term may be long-term, so it is held to short-term forces only if all are so."""
    found = {}
    for index, head in table.heads.items():
        if head.aside != OWN_RESULT or not _OUR_UNITS.fullmatch(head.unit):
            continue
        name = key(name_and_unit(head.text)[0])
        if force := kind_in("capacity_for", name):
            loads = {each.case.load for each in table.heads.values() if each.field == force}
            is_short = _OF_SHORT.search(name) or (len(loads) == 1 and not _OF_LONG.search(name))
            found[index] = Capacity(force, ULTIMATE if _OF_ULTIMATE.search(name) else SHORT if is_short else LONG)
    return found


def under_their_forces(
    member: ListedMember, term: float, capacities: Mapping[Table, Mapping[int, Capacity]]
) -> Iterator[Text]:
    for table, line in member.row.sources:
        for index, capacity in capacities.get(table, {}).items():
            cell, force = table.columns[index][table.places[line]], value_in(member, capacity.force)
            if force is None or term > capacity.highest_term or not re.fullmatch(r"[0-9]*\.?[0-9]+", str(cell)):
                continue
            if 0 < float(cell) < abs(force):
                yield _UNDER_ITS_FORCE.fill(
                    cell=table.address(line, index),
                    head=table.heads[index].in_an_option,
                    value=f"{float(cell):g}",
                    force=f"{abs(force):g}",
                    other=member.row.address(capacity.force),
                )
