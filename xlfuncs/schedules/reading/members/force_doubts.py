"""Doubts that show only once a member has its forces: assumed legs, forces without a unit, torsion, and diagonals."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from xlfuncs.checks.listing import parsed
from xlfuncs.notation.numbers import parse_number
from xlfuncs.notation.units import converts, factor, is_imperial
from xlfuncs.schedules.identity import axis_of_direction, label
from xlfuncs.schedules.identity.directions import is_only_a_sign
from xlfuncs.schedules.reading.members.listed import ListedMember, with_doubts
from xlfuncs.schedules.reading.rows.row import Source
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.schedules.reading.words.heads import TORSION, Head
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.vocabulary import LOADS, key
from xlfuncs.text import Text

_ALONG_ONLY = ("legsalong", "加力方向本数")
_DIAGONAL = regex(r"45|135|斜|対角|diagonal", re.IGNORECASE)
_NEGLIGIBLE_TORSION = 0.75 * 0.083  # of √Fc·A²/p in N and mm: the threshold of ACI 318M, 22.7.4, with its φ
_SAME_LEGS = Text(
    "{cell} gives the legs of the hoops for one direction, and they were taken for the other too; add legs_across",
    "{cell} の帯筋本数は一方向のものですが、直交方向も同じと仮定しました。直交帯筋本数の列を追加してください",
)
_NO_UNIT = Text(
    "{cell} has no unit and was read in kN and m, though {other} is in {unit}; put the unit in its head",
    "{cell} は単位がないため kN・m 系で読み込みましたが、{other} の単位は {unit} です。見出しに単位を書いてください",
)
_NO_AXIS = Text(
    "the direction {direction} is neither X nor Y, so its moment is checked about one axis alone: give Mx and My",
    "方向 {direction} は X・Y のいずれでもないため、一軸曲げとして検定しました。Mx と My で指定してください",
)
_TWISTED = Text(
    '{cell}: a torsion of {value} may be too large to neglect, and is not checked; pass over it with --ignore "{head}"',
    "{cell}: ねじりモーメント {value} は無視できない可能性がありますが、検定していません。"
    '--ignore "{head}" で無視できます',
)


def with_force_doubts(members: list[ListedMember], tables: Iterable[Table]) -> list[ListedMember]:
    heads = [(table, head) for table in tables for head in table.heads.values()]
    if any(_may_lack_legs_across(table, head) for table, head in heads):
        members = _with_legs_doubted(members)
    if any(head.field and is_imperial(head.unit) for _, head in heads):
        members = [member.noted(*_without_units(member)) for member in members]
    if any(head.aside == TORSION for _, head in heads):
        members = [member.noted(*_torsions(member)) for member in members]
    return _with_odd_directions_doubted(members)


def _may_lack_legs_across(table: Table, head: Head) -> bool:
    return head.field == "legs_along" and key(head.text) in _ALONG_ONLY and None in table.column("legs_across")


def _with_legs_doubted(members: list[ListedMember]) -> list[ListedMember]:
    """Where one line serves for X and for Y. Two legs need no doubt, since every hoop has them both ways."""
    numbers_of: dict[Source, list[int]] = defaultdict(list)
    for number, (_, row) in enumerate(members):
        numbers_of[row.sources[-1]].append(number)
    doubts: dict[int, list[Text]] = {}
    for source, numbers in numbers_of.items():
        is_both_ways = {"X", "Y"} <= {members[number].row.cells.get("direction") for number in numbers}
        gives_across = source.cell("legs_across") is not None or "+" in label(source.cell("hoop"))
        if is_both_ways and not gives_across and source.cell("legs_along") not in (None, 2):
            cell = source.table.address(source.line, source.table.indexes["legs_along"])
            doubts |= {number: [_SAME_LEGS.fill(cell=cell)] for number in numbers}
    return with_doubts(members, doubts)


def _without_units(member: ListedMember) -> list[Text]:
    """In a list in inches or kips, a bare number is no more likely to be in kN. Only the first is named."""
    heads = [(table.head_address(at), head) for table, _ in member.row.sources for at, head in table.heads.items()]
    imperial = [(cell, head.unit) for cell, head in heads if head.field and is_imperial(head.unit)]
    forces = ((cell, head) for cell, head in heads if head.field in LOADS and not head.unit)
    bare = [cell for cell, head in forces if isinstance(member.row.cells.get(head.field), float)]
    return [_NO_UNIT.fill(cell=bare[0], other=imperial[0][0], unit=imperial[0][1])] if bare and imperial else []


def _torsions(member: ListedMember) -> Iterator[Text]:
    for table, line in member.row.sources:
        for index, head in table.heads.items():
            cell = table.cell(line, index) if head.aside == TORSION else None
            number = parsed(parse_number, cell) if isinstance(cell, str) else cell
            if cell is None or number == 0:
                continue
            unit = head.unit or "kN·m"
            size = abs(number) * factor(unit, "kN·m") if isinstance(number, float) and converts(unit, "kN·m") else None
            if size is None or size > _negligible_torsion(member):
                yield _TWISTED.fill(cell=table.address(line, index), value=label(cell), head=head.in_an_option)


def _negligible_torsion(member: ListedMember) -> float:
    """In kN·m, for a rectangle or a circle of concrete. It is 0 for any other section."""
    b, depth, dia, fc = (member.value(name) or 0.0 for name in ("b", "depth", "dia", "fc"))
    if not fc or not (dia or (b and depth)):
        return 0.0
    area, perimeter = (math.pi * dia**2 / 4, math.pi * dia) if dia else (b * depth, 2 * (b + depth))
    return float(_NEGLIGIBLE_TORSION * math.sqrt(fc) * area**2 / perimeter / 1e6)


def _with_odd_directions_doubted(members: list[ListedMember]) -> list[ListedMember]:
    """A moment along a diagonal is doubted, and so is one in an unknown direction of a member that has several."""
    directed = {
        number: row
        for number, (member_type, row) in enumerate(members)
        if member_type.joins_directions and row.cells.get("direction") is not None
    }
    off_axis = [number for number, row in directed.items() if not axis_of_direction(row.cells["direction"])]
    if not off_axis:
        return members
    directions = defaultdict(set)
    for row in directed.values():
        for name in row.member.each_member():
            directions[name].add(label(row.cells["direction"]))
    doubts = {}
    for number in off_axis:
        row = directed[number]
        direction = label(row.cells["direction"])
        has_others = any(len(directions[name]) > 1 for name in row.member.each_member())
        is_doubted = _DIAGONAL.search(direction) or (has_others and not is_only_a_sign(direction))
        if is_doubted and row.cells.get("moment") is not None:
            doubts[number] = [_NO_AXIS.fill(direction=direction)]
    return with_doubts(members, doubts)
