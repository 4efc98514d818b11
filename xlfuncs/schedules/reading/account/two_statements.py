"""What a list states twice must agree: its pg, pw, axial ratio, cover and total of bars, with its inputs."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from typing import Any, NamedTuple

from xlfuncs.checks.terms import term_of
from xlfuncs.formulas.rc_allowable import LONG
from xlfuncs.notation.numbers import normalise
from xlfuncs.notation.units import converts, factor
from xlfuncs.schedules.identity import LOAD_WORD, label
from xlfuncs.schedules.reading.account.doubts import Doubts
from xlfuncs.schedules.reading.findings import excerpt
from xlfuncs.schedules.reading.members.agreement import differs
from xlfuncs.schedules.reading.members.listed import ListedMember
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.schedules.reading.words.heads import NOT_NEEDED, OF_A_CHECK, Head
from xlfuncs.schedules.reading.words.vocabulary import UNITS, kind_in
from xlfuncs.text import Text

_DISAGREES = Text(
    "{cell}: {head} is {value}, but by {others} it is {ours}; correct one of them",
    "{cell}: {head} は {value} ですが、{others} からは {ours} となります。どちらかを修正してください",
)
_IS_LESS = Text(
    "{cell}: {head} is {value}, which is less than the {ours} of {other}; correct one of them",
    "{cell}: {head} の {value} が {other} の {ours} を下回っています。どちらかを修正してください",
)
_IS_FAR_MORE = Text(
    "{cell}: {head} is {value}, but the clear height of {other} is only {ours}; correct one of them, or, if girders "
    'or walls take up the rest, use --ignore "{head}"',
    "{cell}: {head} の {value} に対し、{other} の内法高さ {ours} が小さすぎます。どちらかを修正してください。"
    '梁せいや腰壁による差であれば --ignore "{head}" を指定してください',
)
_MOST_BESIDE_CLEAR_HEIGHT = 2000  # mm of a storey, which is more than any but the deepest girder takes
_MOST_METRES = 30  # a height up to this is not in mm
_GIVE_AN_INPUT = {"cover": "dt", "bars_each": "bars_b"}  # unless that has a column too
_GIVE_IN_ITS_PLACE = (("bars", "bar"), ("size", "b"), ("size", "depth"), ("size_xy", "b"), ("size_xy", "depth"))


class _Restated(NamedTuple):
    """One cell, which no check reads. `head` has its direction and unit; only a plain pw is in our units."""

    name: str  # a key of `Listing.restated`
    cell: Any
    head: Head
    address: str


class _Compared(NamedTuple):
    number: int  # of the member
    stated: _Restated
    ours: str  # blank if it agrees


def compare_statements(doubts: Doubts, tables: Sequence[Table]) -> None:
    """Doubt a member for each cell that contradicts its inputs."""
    restating = {number for table in tables if _restates_inputs(table) for number in doubts.of_table(table)}
    alike: dict[Hashable, list[_Compared]] = defaultdict(list)
    for number in sorted(restating):
        member = doubts.members[number]
        for text in _passed_over(member):
            doubts.cast(text, [number])
        for stated in _statements(member):
            if _is_of_this_row(stated, member) and (ours := differs(member, stated.name, stated.cell)) is not None:
                alike[_what_it_is_of(stated, member)].append(_Compared(number, stated, ours))
    for group in alike.values():
        rows = [doubts.members[compared.number] for compared in group]
        if all(compared.ours for compared in group) and not _may_be_of_another_load(group[0].stated, rows):
            for (number, stated, ours), member in zip(group, rows, strict=True):
                doubts.cast(_disagreement(member, stated, ours), [number])


def compare_bounds(doubts: Doubts, table: Table) -> None:
    """Doubt a member for a cell that is less than the input which it bounds, or a height far above its clear one."""
    for index, head in table.heads.items():
        field = kind_in("at_least", head.name_key) if head.aside == NOT_NEEDED else ""
        for number, cell, figure in doubts.figures_under(table, index) if field else ():
            member = doubts.members[number]
            stated, ours = _in_our_unit(figure, head.unit, field), member.value(field)
            if not stated or ours is None:
                continue
            excess = round(stated) - round(ours)
            if excess < 0 or (field == "h" and excess > _MOST_BESIDE_CLEAR_HEIGHT):
                values = {"value": label(figure), "ours": f"{ours:g}", "other": member.row.address(field)}
                text = _IS_LESS if excess < 0 else _IS_FAR_MORE
                doubts.cast(text.fill(cell=cell, head=head.in_an_option, **values), [number])


def _in_our_unit(figure: float, unit: str, field: str) -> float:
    """A small height is in metres, unless its head names a unit other than mm."""
    if converts(unit, UNITS[field]) and factor(unit, UNITS[field]) != 1:
        return figure * factor(unit, UNITS[field])
    return figure * 1000 if field == "h" and figure <= _MOST_METRES else figure


def _restating_columns(table: Table) -> dict[int, str]:
    """By index, what each column states that follows from the inputs: pg, pw, axial_ratio or total_bars."""
    names = {index: head.restates for index, head in table.heads.items() if head.restates not in ("", *OF_A_CHECK)}
    has_main_bars = not table.fields.isdisjoint({"bar", "bars", "bars_b", "bars_each"})
    if "pw" in table.indexes and has_main_bars and "jt" not in table.fields:  # for a wall column it is an input
        names[table.indexes["pw"]] = "pw"
    if "bars" in table.indexes and not table.indexes.keys().isdisjoint({"bars_b", "bars_each", "bars X", "bars Y"}):
        names[table.indexes["bars"]] = "total_bars"
    return names


def _restates_inputs(table: Table) -> bool:
    pairs = (*_GIVE_AN_INPUT.items(), *_GIVE_IN_ITS_PLACE)
    has_both = any({field, given} <= table.fields for field, given in pairs)
    return has_both or bool(_restating_columns(table))


def _statements(member: ListedMember) -> Iterator[_Restated]:
    """Those of the member's own line and of the line of its forces, in whichever direction."""
    row = member.row
    for table, line in row.sources:
        for index, name in _restating_columns(table).items():
            if (cell := table.cell(line, index)) is not None:
                yield _Restated(name, cell, table.heads[index], table.address(line, index))
    for field, given in _GIVE_AN_INPUT.items():
        if row.cells.get(field) is not None and row.address(field) != row.address(given):
            table, _, index = row.origin(field)
            yield _Restated(field, row.cells[field], table.heads[index], row.address(field))


def _passed_over(member: ListedMember) -> Iterator[Text]:
    """Where an input was taken from a cell that holds several, its own cell must agree. A side may be either."""
    member_type, row = member
    table, line = source = row.sources[-1]
    for name, among in {"bar": ("bar",), "b": ("b", "depth"), "depth": ("b", "depth")}.items():
        if name in member_type.inputs and (stated := member_type.value_of(name, source.cell(name))) is not None:
            ours = [value for each in among if (value := member.value(each)) is not None]
            if ours and stated not in ours:
                index = table.indexes[name]
                yield _DISAGREES.fill(
                    cell=table.address(line, index),
                    head=table.heads[index].in_an_option,
                    value=label(source.cell(name)),
                    others=row.address(name),
                    ours=label(row.cells[name]),
                )


def _is_of_this_row(stated: _Restated, member: ListedMember) -> bool:
    """It is not where its head names another direction or, for an axial ratio, another term."""
    row = member.row
    if stated.head.direction not in ("", row.cells.get("direction") or stated.head.direction):
        return False
    load = LOAD_WORD.search(normalise(stated.head.text)) if stated.name == "axial_ratio" else None
    return not load or member.term == term_of(load[0])


def _may_be_of_another_load(stated: _Restated, rows: Sequence[ListedMember]) -> bool:
    """An axial ratio that stands apart from the forces may be the long-term one, though those are not given."""
    if stated.name != "axial_ratio" or LOAD_WORD.search(normalise(stated.head.text)):
        return False
    table_of_forces = rows[0].row.origin("axial")[0]
    return stated.head not in table_of_forces.heads.values() and all(row.term > LONG for row in rows)


def _what_it_is_of(stated: _Restated, member: ListedMember) -> Hashable:
    """Rows of which one must agree. An axial ratio may be that of any of a mark's loads and positions."""
    own = member.row.member.plain()
    is_of_the_mark = stated.name == "axial_ratio" and own.marks
    return (own.floors, own.marks, stated.head.text, stated.cell) if is_of_the_mark else stated.address


def _disagreement(member: ListedMember, stated: _Restated, ours: str) -> Text:
    shown = member.member_type.listing.restated[stated.name].shown
    others = ", ".join(sorted(set(map(member.row.address, shown))))
    scale = 100 if stated.head.field and normalise(stated.head.unit) == "%" else 1  # an input was read as a ratio
    value = f"{stated.cell * scale:g}" if isinstance(stated.cell, float) else excerpt(stated.cell)
    return _DISAGREES.fill(cell=stated.address, head=stated.head.in_an_option, value=value, others=others, ours=ours)
