"""Hoops that differ between the ends and the middle. The weaker serve for the strengths."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from xlfuncs.cells import VALUE
from xlfuncs.checks.listing import parsed
from xlfuncs.checks.notes import doubt
from xlfuncs.core import Remark
from xlfuncs.notation.bars import Bar, parse_hoops
from xlfuncs.notation.numbers import squeezed
from xlfuncs.schedules.identity import label
from xlfuncs.schedules.reading.rows.row import Draft, Row
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.schedules.reading.words.cell_kinds import plain_number
from xlfuncs.schedules.reading.words.heads import Head
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.vocabulary import HOOP_FIELDS
from xlfuncs.text import Text

END_SPACING = "spacing at the ends"
"""The key of a row's cell that has it, where the row's own hoops are those of the middle."""

_TWO_SPACINGS = regex(r"(.*@|@?)([0-9]{2,3})(?:/@?([0-9]{2,3})|\(@?([0-9]{2,3})\))")
_MIDDLE_USED = Text(
    "the strengths are those with the hoops of the middle, {middle}; those of the ends are {ends}",
    "耐力は中央部の帯筋 {middle} で計算しました（端部は {ends}）",
)
_NEITHER_WEAKER = Text(
    "the hoops of the ends and of the middle are each weaker or wider in some way; those of the middle were used",
    "端部と中央部の帯筋のどちらが不利か一概に決まりません。中央部の帯筋で計算しました",
)
_UNREADABLE = Text(
    "{cell}: the hoops of the ends and of the middle cannot both be read, as 4-D13@100 and 4-D13@150",
    "{cell}: 端部と中央部の帯筋を読み取れません（例: 4-D13@100 と 4-D13@150）",
)


class _Zone(NamedTuple):
    legs: float | None
    across: int | None
    bar: Bar
    spacing: float

    @property
    def text(self) -> str:
        legs = f"{self.legs:g}{f'+{self.across}' if self.across else ''}-" if self.legs else ""
        return f"{legs}{self.bar.name}@{self.spacing:g}"

    def is_no_better_than(self, other: _Zone) -> bool:
        pairs = zip(self._steel(), other._steel(), strict=True)
        is_same_make = self.bar.strength == other.bar.strength
        return is_same_make and self.spacing >= other.spacing and all(own <= others for own, others in pairs)

    def _steel(self) -> list[float]:
        return [(legs or 2) * self.bar.area / self.spacing for legs in (self.legs, self.across or self.legs)]


def with_weaker_hoops(table: Table, rows: list[Row]) -> list[Row]:
    """Rows that are still keyed by slot, each with one set of hoops."""
    heads = {index: head for index, head in table.heads.items() if head.field in HOOP_FIELDS}
    cells = {cell for index in heads for cell in table.columns[index]}
    if not any(head.is_middle for head in heads.values()) and not any(map(_two_spacings, cells)):
        return rows
    return [_with_one_zone(row, list(heads.values())) for row in rows]


def _two_spacings(cell: Any) -> tuple[str, str] | None:
    """The cell as it is for the ends and for the middle, if it is like 4-D13@100(200) or 100/200."""
    found = _TWO_SPACINGS.fullmatch(squeezed(cell)) if isinstance(cell, str) else None
    return (found[1] + found[2], found[1] + (found[3] or found[4])) if found else None


def _with_one_zone(row: Row, heads: list[Head]) -> Row:
    draft = Draft(row)
    for head in heads:
        if head.is_middle:
            del draft.cells[head.slot]
    sets = [head for head in heads if head.field == "hoop" and not head.is_middle and row.cells[head.slot] is not None]
    if not any(_two_spacings(row.cells[x.slot]) or (x.is_middle and row.cells[x.slot] is not None) for x in heads):
        return draft.done()
    zones = [(_zone(row.cells, heads, head, False), _zone(row.cells, heads, head, True)) for head in sets]
    pairs = [(ends, middle) for ends, middle in zones if ends and middle]
    if not pairs or len(pairs) < len(sets):
        return draft.done().noted(Remark(VALUE, _UNREADABLE.fill(cell=row.address(heads[-1].slot)), "hoop"))
    ends_are_weaker = all(ends.is_no_better_than(middle) for ends, middle in pairs)
    for head in heads:
        if head.field != "hoop" and not head.is_middle:  # the text of the hoops now says it
            draft.cells[head.slot] = None
    for head, (ends, middle) in zip(sets, pairs, strict=True):
        draft.cells[head.slot] = (ends if ends_are_weaker else middle).text
    if not ends_are_weaker:
        draft.cells[END_SPACING] = max(ends.spacing for ends, _ in pairs)
        draft.remarks.append(Remark("info", _MIDDLE_USED.fill(ends=pairs[0][0].text, middle=pairs[0][1].text)))
        if not all(middle.is_no_better_than(ends) for ends, middle in pairs):
            draft.remarks.append(doubt(_NEITHER_WEAKER))
    return draft.done()


def _zone(cells: Mapping[str, Any], heads: list[Head], of: Head, is_middle: bool) -> _Zone | None:
    """The hoops in the direction and at the end of the head `of`. What the middle leaves out is as at the ends."""
    parts: dict[str, Any] = {}
    fitting = [head for head in heads if head.direction in ("", of.direction) and head.case.end in ("", of.case.end)]
    for head in sorted(fitting, key=lambda head: (head.is_middle, HOOP_FIELDS.index(head.field), head.direction)):
        cell = cells[head.slot]
        if cell is None or (head.is_middle and not is_middle):
            continue
        cell = both[is_middle] if (both := _two_spacings(cell)) else cell
        if hoops := parsed(parse_hoops, cell):
            stated = {"hoop": hoops.bar, "legs_along": hoops.legs, "spacing": hoops.spacing}
            parts |= {name: part for name, part in stated.items() if part}
            parts |= {"across": hoops.legs_across} if hoops.legs else {}
        elif (number := plain_number(squeezed(label(cell)).removeprefix("@"))) and (
            head.field != "hoop" or head.is_middle
        ):
            parts["legs_along" if head.field == "legs_along" else "spacing"] = number
        else:
            return None
    if "hoop" not in parts or "spacing" not in parts:
        return None
    return _Zone(parts.get("legs_along"), parts.get("across"), parts["hoop"], parts["spacing"])
