"""Heads that mean one thing or another by the heads beside them: Mu, d, h, My."""

from __future__ import annotations

from collections.abc import Collection, Mapping

from xlfuncs.schedules.identity import CaseName, way_of
from xlfuncs.schedules.reading.tables.purpose import SIGNS_OF_STEEL
from xlfuncs.schedules.reading.words.heads import (
    MIDDLE,
    NOT_NEEDED,
    OWN_RESULT,
    TORSION,
    Axes,
    Head,
    in_local_axes,
    name_and_unit,
)
from xlfuncs.schedules.reading.words.vocabulary import FORCES, HOOP_FIELDS, SECOND_CASES, SIZES, key

TOLD_APART = ("depth", "h", "fc")
"""The fields of which a table may seem to have two, as D and d."""
_DEPTHS = frozenset({"depth", *SIZES})


def told_by_neighbours(heads: Mapping[int, Head]) -> dict[int, Head]:
    """The heads of one table, each as the others show it to be meant. What the user has mapped stays."""
    found = dict(heads)
    for rule in (
        _demand_or_capacity,
        _in_axes_of_the_table,
        _size_or_not,
        _of_the_frame,
        _second_meaning,
        _of_load_or_moment,
        _listed_pw,
        _zone,
    ):
        for index, head in found.items():
            if not head.confirmed or rule is _zone:
                found[index] = rule(head, [other for at, other in found.items() if at != index])
    return found


def _name(head: Head) -> str:
    """The last word of a head but its unit, in its own case."""
    words = [name for name, _ in map(name_and_unit, head.text.split()) if name]
    return words[-1] if words else ""


def _demand_or_capacity(head: Head, others: Collection[Head]) -> Head:
    """Mu is a demand beside Pu or Vu, and a capacity beside another moment or Qsu. Beside Nu it may be either."""
    if not (head.field and head.symbol and head.symbol.may_be_capacity):
        return head
    symbols = [other.symbol for other in others if other.symbol and other.symbol.load == head.symbol.load]
    if any(not symbol.may_be_capacity for symbol in symbols):
        return head
    is_given = any(
        other.field == head.field and not (other.symbol and other.symbol.may_be_capacity) for other in others
    )
    has_no_forces = not any(other.field in FORCES and other.field != "axial" and not other.symbol for other in others)
    is_among_results = has_no_forces and any(key(_name(other)) in ("qsu", "qmu", "qfu") for other in others)
    has_own_axial = head.field == "axial" or any(symbol.field == "axial" for symbol in symbols)
    is_capacity = (is_given or is_among_results) and not has_own_axial
    return Head(head.text, unit=head.unit, aside=OWN_RESULT if is_capacity else None, symbol=head.symbol)


def _in_axes_of_the_table(head: Head, others: Collection[Head]) -> Head:
    """Beside Mz or Vz, y is a local axis too, and x runs along the member: Mx is then a torsion."""
    if head.field not in ("moment", "shear") or head.axes == Axes.LOCAL or not head.direction:
        return head
    if not any(other.symbol and other.symbol.axis == "z" for other in others):
        return head
    if head.direction == "Y":
        return in_local_axes(head, "y")
    return head.unread(TORSION if head.field == "moment" else None)


def _size_or_not(head: Head, others: Collection[Head]) -> Head:
    """d beside D is the effective depth, and fc beside Fc an allowable stress. h is a depth, or a storey's height."""
    if head.field not in TOLD_APART:
        return head
    name, fields = _name(head), {other.field for other in others}
    has_depth = any(other.field in _DEPTHS and _name(other) != "d" for other in others)
    if name == "d":
        h_is_depth = sum(other.field == "h" for other in others) > 1
        return head.unread(OWN_RESULT) if has_depth or h_is_depth else head
    if name == "fc" and any(_name(other) == "Fc" for other in others):
        return head.unread(OWN_RESULT)
    if head.name_key == "h":
        if "b" in fields and not has_depth and ("h" in fields or "depth" not in fields):
            return head._replace(field="depth")
        if any(other.slot == "h" and key(_name(other)) != "h" for other in others):
            return head.unread(NOT_NEEDED)
    return head


def _of_the_frame(head: Head, others: Collection[Head]) -> Head:
    """In a list of RC columns, 梁せい is that of the girders, and Length that between the floors."""
    if head.field != "beam_d" and head.name_key != "length":
        return head
    fields = {other.field for other in others}
    is_reinforced = "hoop" in fields and fields.isdisjoint({*SIGNS_OF_STEEL, "span"})
    return head.unread(NOT_NEEDED) if is_reinforced else head


def _of_load_or_moment(head: Head, others: Collection[Head]) -> Head:
    """Beside 検討方向 or 方向, a 加力方向 or 地震方向 is the load's alone. By itself it is the row's direction."""
    if head.field not in ("direction", "load_direction") or not head.names_way_of_load:
        return head
    has_other = any(other.field == "direction" and (other.confirmed or not other.names_way_of_load) for other in others)
    return head._replace(field="load_direction" if has_other else "direction")


def _listed_pw(head: Head, others: Collection[Head]) -> Head:
    """Under X方向 or Y方向 and beside the hoops themselves, pw only says again what they give."""
    axis = way_of(head.text.split()[0])[0] if head.field == "pw" else ""
    if not axis or not any(other.field == "hoop" for other in others):
        return head
    return Head(head.text, unit=head.unit, direction=axis, aside=OWN_RESULT, restates="pw")


def _zone(head: Head, others: Collection[Head]) -> Head:
    """Hoops at 中央 are not those of one more section, if the list also has those of the ends."""
    if head.field not in HOOP_FIELDS or head.case.end != MIDDLE:
        return head
    has_ends = any(other.field in HOOP_FIELDS and other.case.end != MIDDLE and not other.is_middle for other in others)
    is_repeated = any(other.field in (head.field, "hoop") and other.case.end != MIDDLE for other in others)
    return head._replace(case=CaseName(), is_middle=True) if has_ends and is_repeated else head


def _second_meaning(head: Head, others: Collection[Head]) -> Head:
    """Where nothing else gives them, Concrete is its strength and not its curve, and a 荷重 without a unit the case."""
    if head.aside == TORSION and len(_name(head)) == 1 and not any(other.axes == Axes.LOCAL for other in others):
        return head.unread()  # a tension or a thickness, outside a program's table
    if head.field == "concrete" and head.text.isascii() and not any(other.field == "fc" for other in others):
        return head._replace(field="fc")
    if head.field or head.aside or key(head.text) not in SECOND_CASES:
        return head
    fields = {other.field for other in others}
    return Head(head.text, "case") if "axial" in fields and "case" not in fields else head
