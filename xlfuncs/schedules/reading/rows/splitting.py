"""A record that gives several directions, ends, signs or load cases, as one row for each."""

from __future__ import annotations

import itertools
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from xlfuncs.checks.notes import doubt
from xlfuncs.checks.terms import UNCLEAR, term_of
from xlfuncs.schedules.identity import LOAD_WORD, CaseName, MemberId, axis_of_load, case_of, which_end
from xlfuncs.schedules.identity.single_loads import single_load
from xlfuncs.schedules.reading.rows.directions import along_each_axis
from xlfuncs.schedules.reading.rows.row import Draft, Row
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.schedules.reading.words.heads import Head
from xlfuncs.schedules.reading.words.vocabulary import FORCES
from xlfuncs.text import Text

_PAIRED_SIGNS = ("", "正", "負", "(+)", "(-)")
_OTHER_WAY = Text(
    "{cell} is a force along {other}, which this row, being for {direction}, does not check",
    "{cell} は {other} 方向の応力ですが、この行は {direction} 方向のため検定していません",
)


class _Variant(NamedTuple):
    """One case of a record."""

    case: CaseName
    slots: Mapping[str, str]  # that each force is taken from
    own_slots: Sequence[str]  # those that are of this case alone, or else all


def split_into_cases(table: Table, rows: list[Row], lists_members: bool, swap_bars: bool) -> list[Row]:
    """A row for each direction, end and case of each record, with its cells keyed by plain fields."""
    heads = [head for head in table.heads.values() if head.field]
    forces = [head for head in heads if head.field in FORCES]
    by_end = [head for head in heads if head.case.end and head.field not in FORCES]
    if by_end:
        rows = [end for row in rows for end in _at_each_end(row, by_end)]
    if table.has_both_ways:
        rows = _with_other_ways_noted(rows, forces)
        rows = [way for row in rows for way in along_each_axis(row, lists_members, swap_bars)]
    if table.has_both_ways or any(head.case.name for head in forces):
        plans = {axis: _variants([head for head in forces if head.direction in ("", axis)]) for axis in ("X", "Y", "")}
        fields = {head.slot: head.field for head in forces}
        rows = [case for row in rows for case in _in_each_case(row, fields, plans, lists_members)]
    if not table.has_both_ways:
        rows = [_along_its_load(row) for row in rows]
    return rows


def _along_its_load(row: Row) -> Row:
    """A row without a direction has that of its load case, as L+Ey has Y."""
    case = row.cells.get("case")
    if case is None or row.cells.get("direction") or not (axis := axis_of_load(case_of(case).load)):
        return row
    draft = Draft(row)
    draft.cells["direction"] = axis
    return draft.done()


def _at_each_end(row: Row, heads: Sequence[Head]) -> list[Row]:
    """A section whose ends differ, once for each. A blank takes the plain head, or else the other end."""
    ends: dict[str, dict[str, str]] = defaultdict(dict)  # each end's slots, by the slot that they stand for
    for head in heads:
        ends[head.case.end][head._replace(case=CaseName()).slot] = head.slot
    drafts = {}
    for end in ends:
        draft = Draft(row)
        for slots in (ends[end], *ends.values()):
            for plain, slot in slots.items():
                is_of_this_end = slots is ends[end] and row.cells[slot] is not None
                if is_of_this_end or draft.cells.get(plain) is None:
                    draft.take(plain, slot, row.cells[slot])
        for head in heads:
            del draft.cells[head.slot]
        drafts[end] = draft
    first, *others = drafts.values()
    if all(other.cells == first.cells for other in others):
        return [first.done()]
    row_case = case_of(row.cells.get("case"))
    for end, draft in drafts.items():
        draft.cells["case"] = row_case.within(CaseName(end=end)).name
    stated = [draft for end, draft in drafts.items() if which_end(end) == which_end(row_case.end)]
    return [draft.done() for draft in stated or drafts.values()]


def _with_other_ways_noted(rows: list[Row], forces: Sequence[Head]) -> list[Row]:
    """A row for X that also holds a force along Y leaves it unchecked, unless the member's row for Y has it too."""

    def identity(row: Row, head: Head, axis: str) -> tuple[object, ...]:
        return MemberId.of(row.cells).plain(), axis, head.slot, row.cells[head.slot]

    directed = [head for head in forces if head.direction]
    stated = [row for row in rows if row.cells.get("direction") in ("X", "Y")]
    checked = {identity(row, head, row.cells["direction"]) for row in stated for head in directed}
    if not stated:
        return rows
    noted = []
    for row in rows:
        direction = row.cells.get("direction")
        for head in directed:
            if direction in ("X", "Y") and row.cells[head.slot] and identity(row, head, head.direction) not in checked:
                row = row.noted(
                    doubt(_OTHER_WAY.fill(cell=row.address(head.slot), other=head.direction, direction=direction))
                )
        noted.append(row)
    return noted


def _variants(heads: Sequence[Head]) -> list[_Variant]:
    """Every case that the heads of one direction make. Each head is in at least one."""
    variants = []
    for case, fitting in _narrowed(heads, CaseName(), CaseName._fields):
        by_field = defaultdict(list)
        for head in fitting:
            by_field[head.field].append(head)
        for chosen in itertools.product(*by_field.values()):
            extremes = [_extreme(head) for head in chosen if _is_extreme(head)]
            slots = {head.field: head.slot for head in chosen}
            own_slots = [head.slot for head in chosen if head.case.name] or list(slots.values())
            variants.append(_Variant(CaseName(sign=" ".join(extremes)).within(case), slots, own_slots))
    return variants


def _is_extreme(head: Head) -> bool:
    """Nmax and Nmin are not known to act with any one moment, so each is taken with all."""
    return head.field == "axial" and head.case.sign not in _PAIRED_SIGNS


def _extreme(head: Head) -> str:
    return f"N{head.case.sign}" if head.case.sign in ("max", "min") else head.case.sign


def _narrowed(heads: Sequence[Head], case: CaseName, parts: Sequence[str]) -> Iterator[tuple[CaseName, Sequence[Head]]]:
    """Each value of the first of `parts` (load, end, sign) with the heads that hold there, narrowed by the rest."""
    if not parts:
        yield case, heads
        return
    part = parts[0]

    def value_of(head: Head) -> str:
        return "" if part == "sign" and _is_extreme(head) else getattr(head.case, part)

    named = [head for head in heads if value_of(head)]
    plain = [head for head in heads if not value_of(head)]
    values = list(dict.fromkeys(map(value_of, named)))
    if not values or {head.field for head in named} & {head.field for head in plain}:
        values.insert(0, "")
    for value in values:
        fitting = [head for head in named if value_of(head) == value]
        named_fields = {head.field for head in fitting}
        fitting += [head for head in plain if head.field not in named_fields]
        if part != "load" and not any(head.field == "axial" for head in fitting):
            fitting += [head for head in heads if head.field == "axial"]  # at mid-height, that of either end
        yield from _narrowed(fitting, case._replace(**{part: value}), parts[1:])


def _in_each_case(row: Row, fields: Mapping[str, str], plans: dict[str, list[_Variant]], is_member: bool) -> list[Row]:
    """A case whose own cells are all blank is not made. A member stays, though it has no case at all.

    `fields` has the field of each slot of a force.
    """
    variants = plans.get(row.cells.get("direction") or "", plans[""])
    row_case = case_of(row.cells.get("case"))
    if (
        row_case.end
        and any(which_end(variant.case.end) == which_end(row_case.end) for variant in variants)
        and _is_one_end(row)
    ):
        other_end = {"top": "bottom", "bottom": "top"}.get(which_end(row_case.end))
        variants = [variant for variant in variants if which_end(variant.case.end) != other_end]
    given = [variant for variant in variants if any(row.cells[slot] is not None for slot in variant.own_slots)]
    if not given and not is_member:
        return []
    rows = []
    for variant in given or variants[:1]:
        draft = Draft(row)
        for slot in fields:
            del draft.cells[slot]
        draft.cells |= dict.fromkeys(fields.values())
        for field, slot in variant.slots.items():
            draft.take(field, slot, row.cells[slot])
        if given and any(variant.case):
            draft.cells["case"] = _name_within(variant.case, _unless_overruled(row, row_case, variant.case.load))
        rows.append(draft.done())
    return rows


@lru_cache(maxsize=1024)
def _name_within(case: CaseName, outer: CaseName) -> str:
    return case.within(outer).name


def _unless_overruled(row: Row, row_case: CaseName, load: str) -> CaseName:
    """The load that a title names gives way to a head's own, if that is of another term or is a single load."""
    if not (load and row_case.load) or case_of(row.sources[-1].cell("case")).load:
        return row_case
    is_other_term = term_of(load) != UNCLEAR and term_of(load) != term_of(row_case.load)
    is_overruled = (is_other_term or single_load(load)) and LOAD_WORD.search(row_case.load)
    return row_case._replace(load="") if is_overruled else row_case


def _is_one_end(row: Row) -> bool:
    """Whether the row is one end of a section that its record gives for both, so that the other has a row too."""
    return any(head.case.end and head.field not in FORCES for head in row.sources[-1].table.heads.values())
