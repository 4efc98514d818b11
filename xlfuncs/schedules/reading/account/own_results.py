"""A list's own NG is never passed over: a word of failure, FD, a ratio over 1, or a capacity under its force."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from xlfuncs.checks.terms import ULTIMATE
from xlfuncs.formulas.rc_allowable import LONG, SHORT
from xlfuncs.formulas.rc_member_rank import FD, RANKS
from xlfuncs.notation.numbers import normalise
from xlfuncs.schedules.identity import label
from xlfuncs.schedules.reading.account.doubts import Doubts
from xlfuncs.schedules.reading.findings import excerpt
from xlfuncs.schedules.reading.rows.row import Row, Source
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.schedules.reading.words.cell_kinds import FIGURE
from xlfuncs.schedules.reading.words.heads import OF_A_CHECK, OWN_RESULT, Head
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.remarks import says_failure
from xlfuncs.schedules.reading.words.vocabulary import kind_in
from xlfuncs.text import Text

_OWN_FAILURE = Text(
    '{cell}: the list itself says {value} under {head}; if that no longer holds, correct it or use --ignore "{head}"',
    '{cell}: リスト自身の {head} が {value} です。古い結果であれば修正するか、--ignore "{head}" を指定してください',
)
_UNDER_ITS_FORCE = Text(
    '{cell}: the list\'s own {head} is {value}, under the {force} of {other}; correct it, or use --ignore "{head}"',
    "{cell}: リスト自身の {head} = {value} が {other} の {force} を下回ります。"
    '修正するか、--ignore "{head}" を指定してください',
)
_WORSE_RANK = Text(
    "{cell}: the list itself gives the rank {rank}, but these inputs give {ours}; correct one of them, or, if its "
    'beams make it so, use --ignore "{head}"',
    "{cell}: リスト自身の部材種別は {rank} ですが、入力値からは {ours} となります。どちらかを修正してください。"
    '梁の種別による差であれば --ignore "{head}" を指定してください',
)
_OUR_UNITS = regex(r"(?:kN(?:.?m)?)?")
_OF_LONG = regex("長期|l$")
_OF_SHORT = regex("短期|s$")
_OF_ULTIMATE = regex("終局|u$")
_SAYS_NG = regex(r"(?<![A-Z])N\.?G(?![A-Z])")
_FAILS = regex(r"^(?:[×✕✗X]|NO|OUT|不)$|OVER")
_FAILURE_MODE = regex("破壊|failure", re.IGNORECASE)
_IN_SHEAR = regex("(?:せん断|付着|SHEAR)(?:破壊)?型?")
_MARGIN = regex("余裕[度率]|^(?:Qsu|[QM][Aau][LS]?) ?/")


def weigh_own_results(doubts: Doubts, table: Table) -> None:
    """Our own earlier results are no second opinion."""
    for index, head in table.heads.items():
        if head.is_passed_through or head.field == "member_type":  # 部材種別 may be the rank
            _weigh_failures(doubts, table, index)
        is_in_our_units = head.aside == OWN_RESULT and _OUR_UNITS.fullmatch(head.unit)
        if is_in_our_units and (force := kind_in("capacity_for", head.name_key)):
            _weigh_capacities(doubts, table, index, force)


def _weigh_failures(doubts: Doubts, table: Table, index: int) -> None:
    head = table.heads[index]
    failing = {cell for cell in set(table.columns[index]) - {None} if _says_it_fails(cell, head)}
    for line, cell in table.cells_under(index):
        if cell in failing:
            value = f"{cell:.3f}".rstrip("0") if isinstance(cell, float) else excerpt(cell)
            text = _OWN_FAILURE.fill(cell=table.address(line, index), value=value, head=head.in_an_option)
            doubts.cast(text, doubts.of_record(Source(table, line)))


def _says_it_fails(cell: Any, head: Head) -> bool:
    """A word of failure under any head; a figure over 1 under that of a verdict or a ratio; a margin under 1."""
    if not isinstance(cell, str) and head.aside != OWN_RESULT:
        return False
    text = normalise(str(cell)).upper()
    if head.aside == OWN_RESULT and _MARGIN.search(head.text) and FIGURE.fullmatch(text):
        return 0 < float(text) < 1
    if _FAILURE_MODE.search(head.text) and _IN_SHEAR.fullmatch(text):
        return True
    is_failure = bool(_SAYS_NG.search(text)) or (not FIGURE.fullmatch(text) and says_failure(text))
    if head.restates not in OF_A_CHECK:
        return is_failure
    limit = 100 if "%" in text + normalise(head.text) else 1
    if isinstance(cell, float | int):
        return cell is False or abs(cell) > limit
    is_over = head.restates == "ratio" and any(float(figure) > limit for figure in FIGURE.findall(text))
    return is_over or is_failure or bool(_FAILS.search(text))


def _weigh_capacities(doubts: Doubts, table: Table, index: int, force: str) -> None:
    highest_term, head = _highest_term(table, table.heads[index], force), table.heads[index].in_an_option
    for number, cell, capacity in doubts.figures_under(table, index):
        member = doubts.members[number]
        size = abs(member.value(force) or 0)
        if 0 < capacity < size and not member.term > highest_term:
            values = {"value": f"{capacity:g}", "force": f"{size:g}", "other": member.row.address(force)}
            doubts.cast(_UNDER_ITS_FORCE.fill(cell=cell, head=head, **values), [number])


def _highest_term(table: Table, capacity: Head, force: str) -> int:
    """Of the forces that it must bear. One that names no term is held to short-term forces only if all are so."""
    name = capacity.name_key
    if _OF_ULTIMATE.search(name):
        return ULTIMATE
    loads = {head.case.load for head in table.heads.values() if head.field == force}
    return SHORT if _OF_SHORT.search(name) or (len(loads) == 1 and not _OF_LONG.search(name)) else LONG


def worse_ranks(row: Row, ours: int) -> Iterator[Text]:
    """A doubt for each cell of a row that gives a worse rank than its check did. FD is in doubt already."""
    for table, line in row.sources:
        for index, head in table.heads.items():
            if head.is_passed_through or head.field == "member_type":
                cell = normalise(label(table.cell(line, index)))
                for rank in RANKS[ours + 1 : FD]:
                    if re.search(f"(?<![A-Z0-9]){rank}(?! ?[-=:0-9]|[A-Z])", cell):
                        values = {"head": head.in_an_option, "rank": rank, "ours": RANKS[ours]}
                        yield _WORSE_RANK.fill(cell=table.address(line, index), **values)
