"""Doubts that show only once a member has its forces: assumed legs, forces without a unit, and torsion."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator

from xlfuncs.checks.listing import parsed
from xlfuncs.notation.numbers import parse_number
from xlfuncs.notation.units import converts, factor, is_imperial
from xlfuncs.schedules.identity import label
from xlfuncs.schedules.reading.members.agreement import value_in
from xlfuncs.schedules.reading.members.listed import ListedMember
from xlfuncs.schedules.reading.rows.row import Source
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.schedules.reading.words.heads import TORSION, Head
from xlfuncs.schedules.reading.words.vocabulary import FORCES, key
from xlfuncs.text import Text

_ALONG_ONLY = ("legsalong", "加力方向本数")
_NEGLIGIBLE_TORSION = 0.75 * 0.083  # of √Fc·A²/p in N and mm: the threshold of ACI 318M, 22.7.4, with its φ
_SAME_LEGS = Text(
    "{cell} gives the legs of the hoops for one direction, and they were taken for the other too; add legs_across",
    "{cell} の帯筋本数は一方向のものですが、直交方向も同じと仮定しました。直交帯筋本数の列を追加してください",
)
_NO_UNIT = Text(
    "{cell} has no unit and was read in kN and m, though {other} is in {unit}; put the unit in its head",
    "{cell} は単位がないため kN・m 系で読み込みましたが、{other} の単位は {unit} です。見出しに単位を書いてください",
)
_TWISTED = Text(
    '{cell}: a torsion of {value} may be too large to neglect, and is not checked; pass over it with --ignore "{head}"',
    "{cell}: ねじりモーメント {value} は無視できない可能性がありますが、検定していません。"
    '--ignore "{head}" で無視できます',
)


def with_force_doubts(members: list[ListedMember], tables: Iterable[Table]) -> list[ListedMember]:
    heads = [(table, index, head) for table in tables for index, head in table.heads.items()]
    if any(_may_lack_legs_across(table, head) for table, _, head in heads):
        members = _with_legs_doubted(members)
    if any(head.field and is_imperial(head.unit) for _, _, head in heads):
        members = [member.noted(*list(_without_units(member))[:1]) for member in members]
    if any(head.aside == TORSION for _, _, head in heads):
        members = [member.noted(*_torsions(member)) for member in members]
    return members


def _may_lack_legs_across(table: Table, head: Head) -> bool:
    return head.field == "legs_along" and key(head.text) in _ALONG_ONLY and None in table.column("legs_across")


def _with_legs_doubted(members: list[ListedMember]) -> list[ListedMember]:
    """Where one line serves for X and for Y. Two legs need no doubt, since every hoop has them both ways."""
    directions: dict[Source, set[object]] = defaultdict(set)
    for _, row in members:
        if row.sources[-1].cell("legs_across") is None:
            directions[row.sources[-1]].add(row.cells.get("direction"))
    doubts = {}
    for source, found in directions.items():
        legs = source.cell("legs_along")
        if {"X", "Y"} <= found and legs not in (None, 2) and "+" not in label(source.cell("hoop")):
            doubts[source] = _SAME_LEGS.fill(cell=source.table.address(source.line, source.table.indexes["legs_along"]))
    return (
        [x.noted(doubts[x.row.sources[-1]]) if x.row.sources[-1] in doubts else x for x in members]
        if doubts
        else members
    )


def _without_units(member: ListedMember) -> Iterator[Text]:
    """In a list in inches or kips, a bare number is no more likely to be in kN."""
    heads = [(table, index, head) for table, _ in member.row.sources for index, head in table.heads.items()]
    imperial = next(
        ((table, index, head) for table, index, head in heads if head.field and is_imperial(head.unit)), None
    )
    for table, index, head in heads:
        if (
            imperial
            and head.field in FORCES[:3]
            and not head.unit
            and isinstance(member.row.cells.get(head.field), float)
        ):
            other, unit = imperial[0].head_address(imperial[1]), imperial[2].unit
            yield _NO_UNIT.fill(cell=table.head_address(index), other=other, unit=unit)


def _torsions(member: ListedMember) -> Iterator[Text]:
    for table, line in member.row.sources:
        for index, head in table.heads.items():
            cell = table.columns[index][table.places[line]] if head.aside == TORSION else None
            number = parsed(parse_number, cell) if isinstance(cell, str) else cell
            if cell is None or number == 0:
                continue
            unit = head.unit or "kN·m"
            size = abs(number) * factor(unit, "kN·m") if isinstance(number, float) and converts(unit, "kN·m") else None
            if size is None or size > _negligible_torsion(member):
                yield _TWISTED.fill(
                    cell=table.address(line, index), value=label(cell), head=" ".join(head.text.split())
                )


def _negligible_torsion(member: ListedMember) -> float:
    """In kN·m, for a rectangle or a circle of concrete. It is 0 for any other section."""
    b, depth, dia, fc = (value_in(member, name) or 0.0 for name in ("b", "depth", "dia", "fc"))
    if not fc or not (dia or (b and depth)):
        return 0.0
    area, perimeter = (math.pi * dia**2 / 4, math.pi * dia) if dia else (b * depth, 2 * (b + depth))
    return float(_NEGLIGIBLE_TORSION * math.sqrt(fc) * area**2 / perimeter / 1e6)
