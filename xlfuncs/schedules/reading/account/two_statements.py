"""What a list states twice must agree, and its own NG is never passed over."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from xlfuncs.checks.terms import term_of
from xlfuncs.formulas.rc_allowable import LONG
from xlfuncs.notation.numbers import normalise
from xlfuncs.schedules.identity import LOAD_WORD, label, load_of
from xlfuncs.schedules.reading.account.own_capacities import capacities_in, under_their_forces
from xlfuncs.schedules.reading.members.agreement import differs, value_in
from xlfuncs.schedules.reading.members.listed import ListedMember
from xlfuncs.schedules.reading.rows.restated import Restated, restated_of, restating_columns
from xlfuncs.schedules.reading.rows.row import Source
from xlfuncs.schedules.reading.tables.head_rows import EARLIER_RESULT
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.schedules.reading.words.choices import IGNORED
from xlfuncs.schedules.reading.words.heads import NOT_NEEDED, OWN_RESULT, Head, name_and_unit
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.remarks import says_failure
from xlfuncs.schedules.reading.words.vocabulary import key, kind_in
from xlfuncs.text import Text

_DISAGREES = Text(
    "{cell}: {head} is {value}, but by {others} it is {ours}; correct one of them",
    "{cell}: {head} は {value} ですが、{others} からは {ours} となります。どちらかを修正してください",
)
_OWN_FAILURE = Text(
    '{cell}: the list itself says {value} under {head}; if that no longer holds, correct it or use --ignore "{head}"',
    '{cell}: リスト自身の {head} が {value} です。古い結果であれば修正するか、--ignore "{head}" を指定してください',
)
_IS_LESS = Text(
    "{cell}: {head} is {value}, which is less than the {ours} of {other}; correct one of them",
    "{cell}: {head} の {value} が {other} の {ours} を下回っています。どちらかを修正してください",
)
_MOST_METRES = 30  # a height up to this is not in mm
_SAYS_NG = regex(r"(?<![A-Z])N\.?G(?![A-Z])")
_FAILS = regex(r"^(?:[×✕✗X]|NO|OUT|不)$|OVER")
_FAILURE_MODE = regex("破壊|failure", re.IGNORECASE)
_IN_SHEAR = regex("(?:せん断|付着|SHEAR)(?:破壊)?型?")
_MARGIN = regex("余裕[度率]|^(?:Qsu|[QM][Aau][LS]?) ?/")
_FIGURE = regex(r"[0-9]*\.?[0-9]+")
_GIVE_AN_INPUT = {"cover": "dt", "bars_each": "bars_b"}  # unless that has a column too
_GIVE_IN_ITS_PLACE = (("bars", "bar"), ("size", "b"), ("size", "depth"), ("size_xy", "b"), ("size_xy", "depth"))


class _Compared(NamedTuple):
    number: int  # of the member
    stated: Restated
    ours: str  # blank if it agrees


def with_statements_compared(members: list[ListedMember], tables: Sequence[Table]) -> list[ListedMember]:
    """The members, each with a doubt for a cell that contradicts its inputs, or says that it fails."""
    failures = {record: texts for table in tables for record, texts in _own_failures(table).items()}
    restating = {table for table in tables if _restates_inputs(table)}
    bounds = {table: found for table in tables if (found := _bounding_columns(table))}
    capacities = {table: own for table in tables if (own := capacities_in(table))}
    if not (failures or restating or bounds or capacities):
        return members
    doubts: dict[int, list[Text]] = defaultdict(list)
    alike: dict[Hashable, list[_Compared]] = defaultdict(list)
    for number, member in enumerate(members):
        doubts[number] += [text for source in member.row.sources for text in failures.get(source, ())]
        if bounds:
            doubts[number] += _under_an_input(member, bounds)
        if capacities:
            doubts[number] += under_their_forces(member, _term(member), capacities)
        if any(source.table in restating for source in member.row.sources):
            doubts[number] += _passed_over(member)
            for stated in _statements(member):
                if _is_of_this_row(stated, member) and (ours := differs(member, stated.name, stated.cell)) is not None:
                    alike[_what_it_is_of(stated, member)].append(_Compared(number, stated, ours))
    for group in alike.values():
        rows = [members[compared.number] for compared in group]
        if all(compared.ours for compared in group) and not _may_be_of_another_load(group[0].stated, rows):
            for number, stated, ours in group:
                doubts[number].append(_disagreement(members[number], stated, ours))
    return [member.noted(*doubts[number]) if doubts[number] else member for number, member in enumerate(members)]


def _bounding_columns(table: Table) -> dict[int, str]:
    """By index, the input that a column is never less than, as 階高 is never less than the clear height."""
    asides = {index: head for index, head in table.heads.items() if head.aside == NOT_NEEDED}
    fields = {index: kind_in("at_least", key(name_and_unit(head.text)[0])) for index, head in asides.items()}
    return {index: field for index, field in fields.items() if field and table.heads[index].unit in ("", "mm", "m")}


def _under_an_input(member: ListedMember, bounds: Mapping[Table, Mapping[int, str]]) -> Iterator[Text]:
    for table, line in member.row.sources:
        for index, field in bounds.get(table, {}).items():
            text, ours = label(table.columns[index][table.places[line]]), value_in(member, field)
            if ours is None or not _FIGURE.fullmatch(text):
                continue
            stated = float(text) * (1000 if field == "h" and float(text) <= _MOST_METRES else 1)
            if 0 < round(stated) < round(ours):
                cell, other = table.address(line, index), member.row.address(field)
                head = table.heads[index].in_an_option
                yield _IS_LESS.fill(cell=cell, head=head, value=text, ours=f"{ours:g}", other=other)


def _restates_inputs(table: Table) -> bool:
    pairs = (*_GIVE_AN_INPUT.items(), *_GIVE_IN_ITS_PLACE)
    has_both = any({field, given} <= table.fields for field, given in pairs)
    return has_both or not {"ratio", "verdict"}.issuperset(restating_columns(table).values())


def _statements(member: ListedMember) -> Iterator[Restated]:
    row = member.row
    yield from restated_of(row)
    for field, given in _GIVE_AN_INPUT.items():
        if row.cells.get(field) is not None and row.address(field) != row.address(given):
            table, _, index = row.origin(field)
            yield Restated(field, row.cells[field], table.heads[index], row.address(field))


def _passed_over(member: ListedMember) -> Iterator[Text]:
    """Where an input was taken from a cell that holds several, its own cell must agree. A side may be either."""
    member_type, row = member
    table, line = source = row.sources[-1]
    for name, among in {"bar": ("bar",), "b": ("b", "depth"), "depth": ("b", "depth")}.items():
        if name in member_type.inputs and (stated := member_type.value_of(name, source.cell(name))) is not None:
            ours = [value for each in among if (value := value_in(member, each)) is not None]
            if ours and stated not in ours:
                index = table.indexes[name]
                yield _DISAGREES.fill(
                    cell=table.address(line, index),
                    head=table.heads[index].in_an_option,
                    value=label(source.cell(name)),
                    others=row.address(name),
                    ours=label(row.cells[name]),
                )


def _term(member: ListedMember) -> float:
    given = value_in(member, "term")
    return term_of(load_of(member.row.cells.get("case"))) if given is None else given


def _is_of_this_row(stated: Restated, member: ListedMember) -> bool:
    """It is not where its head names another direction or, for an axial ratio, another term."""
    row = member.row
    if stated.head.direction not in ("", row.cells.get("direction") or stated.head.direction):
        return False
    load = LOAD_WORD.search(normalise(stated.head.text)) if stated.name == "axial_ratio" else None
    return not load or _term(member) == term_of(load[0])


def _may_be_of_another_load(stated: Restated, rows: Sequence[ListedMember]) -> bool:
    """An axial ratio that stands apart from the forces may be the long-term one, though those are not given."""
    if stated.name != "axial_ratio" or LOAD_WORD.search(normalise(stated.head.text)):
        return False
    table_of_forces = rows[0].row.origin("axial")[0]
    return stated.head not in table_of_forces.heads.values() and all(_term(row) > LONG for row in rows)


def _what_it_is_of(stated: Restated, member: ListedMember) -> Hashable:
    """Rows of which one must agree. An axial ratio may be that of any of a mark's loads and positions."""
    own = member.row.member.plain()
    is_of_the_mark = stated.name == "axial_ratio" and own.marks
    return (own.floors, own.marks, stated.head.text, stated.cell) if is_of_the_mark else stated.address


def _disagreement(member: ListedMember, stated: Restated, ours: str) -> Text:
    shown = member.member_type.listing.restated[stated.name].shown
    others = ", ".join(sorted(set(map(member.row.address, shown))))
    scale = 100 if stated.head.field and normalise(stated.head.unit) == "%" else 1  # an input was read as a ratio
    value = f"{stated.cell * scale:g}" if isinstance(stated.cell, float) else label(stated.cell)[:30]
    return _DISAGREES.fill(cell=stated.address, head=stated.head.in_an_option, value=value, others=others, ours=ours)


def _own_failures(table: Table) -> dict[Source, list[Text]]:
    """Our own earlier results are no second opinion."""
    found = defaultdict(list)
    for index, head in table.heads.items():
        if not head.field and head.aside not in (IGNORED, EARLIER_RESULT):
            failing = {cell for cell in set(table.columns[index]) - {None} if _says_it_fails(cell, head)}
            for line, cell in zip(table.lines, table.columns[index], strict=True) if failing else ():
                if cell in failing:
                    value = f"{cell:.3f}".rstrip("0") if isinstance(cell, float) else label(cell)[:30]
                    text = _OWN_FAILURE.fill(cell=table.address(line, index), value=value, head=head.in_an_option)
                    found[Source(table, line)].append(text)
    return found


def _says_it_fails(cell: Any, head: Head) -> bool:
    """A word of failure under any head; a figure over 1 under that of a verdict or a ratio; a margin under 1."""
    if not isinstance(cell, str) and head.aside != OWN_RESULT:
        return False
    text = normalise(str(cell)).upper()
    if head.aside == OWN_RESULT and _MARGIN.search(head.text) and _FIGURE.fullmatch(text):
        return 0 < float(text) < 1
    if _FAILURE_MODE.search(head.text) and _IN_SHEAR.fullmatch(text):
        return True
    is_failure = bool(_SAYS_NG.search(text)) or (not _FIGURE.fullmatch(text) and says_failure(text))
    if head.restates not in ("ratio", "verdict"):
        return is_failure
    limit = 100 if "%" in text + normalise(head.text) else 1
    if isinstance(cell, float | int):
        return cell is False or abs(cell) > limit
    is_over = head.restates == "ratio" and any(float(figure) > limit for figure in _FIGURE.findall(text))
    return is_over or is_failure or bool(_FAILS.search(text))
