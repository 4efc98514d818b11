"""A section that is described for X and Y, as the formulas want it: relative to the load."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

from xlfuncs.cells import VALUE, is_blank
from xlfuncs.checks.listing import parsed
from xlfuncs.checks.notes import DRIFT_ONLY, doubt
from xlfuncs.core import Remark
from xlfuncs.notation.bars import parse_bar, parse_bars, parse_hoops, side_once_gathered
from xlfuncs.notation.grades import concrete_strength
from xlfuncs.notation.numbers import normalise, parse_number
from xlfuncs.notation.shapes import names_a_tube, parse_size
from xlfuncs.schedules.identity import ACROSS, label
from xlfuncs.schedules.reading.rows.row import DISAGREES, Draft, Row
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.vocabulary import FORCES, PER_DIRECTION
from xlfuncs.text import Text

_B_IS_DX = Text(
    "b×D does not say which side lies along X; b is assumed to. If it does, use {along}; if not, {across}",
    "b×D には X・Y の区別がないため、b を X 方向の寸法と仮定しました。そのとおりであれば {along}、逆であれば {across}",
)
_EXCHANGE = Text("exchange the two sides first", "二辺を入れ替えてから指定")
_ONE_WAY_ONLY = Text(
    "the row has X and Y columns, but describes its section for one direction; add a direction column",
    "X・Y の列がありますが、断面は一方向分の指定です。方向の列を追加してください",
)
_NO_DIRECTION = Text("the direction must be X or Y", "方向は X または Y で指定してください")
HOOPS_DIFFER = Text(
    "the X and Y hoops differ in size or spacing; Ru takes this direction's for both",
    "X・Y の帯筋の径または間隔が異なります。Ru は加力方向の値で計算しました",
)
_BY_DIRECTION = regex(r"X\s*[:=]\s*(.+?)[\s,/]*Y\s*[:=]\s*(.+)", re.IGNORECASE)
RELATIVE = frozenset({"bars_b", "bars_d", "legs_along", "legs_across", "jt"})
_OF_THE_SECTION = PER_DIRECTION - set(FORCES)


class _Side(NamedTuple):
    slot: str
    size: Any


def same_both_ways(row: Row) -> bool:
    """Whether the inputs that are relative to the load would read the same with the load turned."""
    pairs = (("b", "depth"), ("bars_b", "bars_d"), ("legs_along", "legs_across"))
    return all(row.cells.get(first) == row.cells[second] for first, second in pairs if second in row.cells)


def along_each_axis(row: Row, is_member: bool, swap_bars: bool) -> list[Row]:
    """A row for X and one for Y, or for the direction that it states. 主筋 X is in tension under load along X."""
    stated = row.cells.get("direction")
    is_axis = stated in ("X", "Y")
    if not is_blank(stated) and not is_axis:
        row = row.noted(Remark(VALUE, _NO_DIRECTION, "direction"))
    is_relative = not RELATIVE.isdisjoint(row.cells)
    if is_relative and not is_axis and ("size_xy" in row.cells or "size" in row.cells or not same_both_ways(row)):
        row = row.noted(Remark(VALUE, _ONE_WAY_ONLY))
    names, rows = _section_fields(tuple(row.cells)), []
    for along in [str(stated)] if is_axis else ["X", "Y"]:
        draft, across = Draft(row), ACROSS[along]
        draft.cells["direction"] = along
        _inputs_along(draft, names, along)
        if is_member:
            if "size_xy" in row.cells or not is_relative:  # beside relative inputs, b and depth are relative too
                _size(draft, along, across)
            _bars(draft, *((across, along) if swap_bars else (along, across)))
            _hoops(draft, along, across)
        rows.append(draft.done())
    return rows


@lru_cache(maxsize=256)
def _section_fields(slots: tuple[str, ...]) -> list[str]:
    """The fields of some slots that describe the section, and may do so for each direction."""
    return sorted(_OF_THE_SECTION.intersection(slot.partition(" ")[0] for slot in slots))


def _inputs_along(draft: Draft, names: Iterable[str], along: str) -> None:
    """Each of some inputs takes the cell for this direction, or its own half of a cell such as X:SD390 Y:SD345."""
    cells = draft.row.cells
    for name in names:
        slot = f"{name} {along}"
        if slot in cells and (cells[slot] is not None or name not in cells):
            draft.take(name, slot, cells[slot])
        elif name not in cells and f"{name} {ACROSS[along]}" in cells:
            draft.cells[name] = None  # the list has such a column, so this is a blank and not an absence
        text = draft.cells.get(name)
        if isinstance(text, str) and (both := _BY_DIRECTION.fullmatch(normalise(text))):
            draft.cells[name] = both[1] if along == "X" else both[2]


def _size(draft: Draft, along: str, across: str) -> None:
    sides = _sides(draft)
    if sides:
        draft.cells.pop("size", None)
        draft.take("depth", *sides[along])
        draft.take("b", *sides[across])


def _sides(draft: Draft) -> dict[str, _Side]:
    """The column's size along X and along Y."""
    cells = draft.row.cells
    if "depth X" in cells and "depth Y" in cells:
        return {axis: _Side(f"depth {axis}", cells[f"depth {axis}"]) for axis in "XY"}
    slot = "size_xy" if "size_xy" in cells else "size"
    if slot in cells:
        if names_a_tube(cells[slot]):  # it is the same both ways
            return {}
        size = parsed(parse_size, cells[slot])
        if size is None:  # the check of b then says what is wrong
            is_one_number = isinstance(cells[slot], float | int)
            return dict.fromkeys("XY", _Side(slot, f"{label(cells[slot])}×?" if is_one_number else cells[slot]))
        if size.fc:
            _concrete(draft, slot, size.fc)
        sides = {"X": _Side(slot, size.first), "Y": _Side(slot, size.second)}
    elif "b" in cells and "depth" in cells:
        sides = {"X": _Side("b", cells["b"]), "Y": _Side("depth", cells["depth"])}
    else:
        return {}
    if slot != "size_xy" and len({side.size for side in sides.values()} - {None}) > 1:
        draft.remarks.append(doubt(_which_is_dx(draft.row, sides["X"].slot)))
    return sides


def _which_is_dx(row: Row, slot: str) -> Text:
    def mapped(name: str, target: str) -> str:
        table, _, index = row.origin(name)
        return f'--map "{table.heads[index].in_an_option}={target}"'

    if slot == "size":
        return _B_IS_DX.fill(along=mapped(slot, "Dx×Dy"), across=_EXCHANGE)
    along, across = (f"{mapped('b', b)} {mapped('depth', depth)}" for b, depth in (("Dx", "Dy"), ("Dy", "Dx")))
    return _B_IS_DX.fill(along=along, across=across)


def _concrete(draft: Draft, slot: str, fc: float) -> None:
    """The grade that stands beside a size, as in 800×700 (Fc24)."""
    given = draft.cells.get("fc")
    if is_blank(given) or parsed(parse_size, given):
        draft.take("fc", slot, fc)
    elif fc not in (given, parsed(concrete_strength, given), parsed(lambda text: parse_number(text, "N/mm²"), given)):
        draft.remarks.append(Remark(VALUE, DISAGREES.fill(name="Fc", text=draft.row.cells[slot]), "fc"))


def _bars(draft: Draft, tension: str, side: str) -> None:
    cells = draft.row.cells
    if "bars X" not in cells and "bars Y" not in cells:
        return
    if cells.get("bars") is not None and cells.get("bars X") is None and cells.get("bars Y") is None:
        return  # a total stands for them
    draft.cells.pop("bars", None)
    _size_from_total(draft)
    sizes = {axis: parsed(parse_bar, cells.get(f"bar {axis}")) for axis in "XY"}
    for name, axis in (("bars_b", tension), ("bars_d", side)):
        face = cells.get(f"bars {axis}")
        count = parsed(parse_number, face) if sizes[axis] and isinstance(face, str) else face
        if sizes[axis] and isinstance(count, float | int):
            face = f"{count:g}-{sizes[axis].name}"
        draft.take(name, f"bars {axis}", face)
    _gather_at_corners(draft)
    if all(sizes.values()):  # the corners have the larger size
        largest = max("XY", key=lambda axis: sizes[axis].diameter)
        draft.take("bar", f"bar {largest}", sizes[largest].name)


def _size_from_total(draft: Draft) -> None:
    """Beside faces that are only counted, a total of one size, as 16-D25, gives the size."""
    cells = draft.row.cells
    are_counts = not any(parsed(parse_bars, cells.get(f"bars {axis}")) for axis in "XY")
    total = parsed(parse_bars, cells.get("bars")) if are_counts and is_blank(draft.cells.get("bar")) else None
    if total and len({bar for layer in total.layers for _, bar in layer}) == 1:
        draft.take("bar", "bars", total.largest.name)


def _gather_at_corners(draft: Draft) -> None:
    """In a list with X and Y bars, a second layer is 寄筋."""
    tension, side = (parsed(parse_bars, draft.cells[name]) for name in ("bars_b", "bars_d"))
    if tension and len(tension.layers) > 1 and not side:  # a plain count is of the corner bars' size
        side = parsed(parse_bars, f"{label(draft.cells['bars_d'])}-{tension.largest.name}")
    if side and any(len(face.layers) > 1 for face in (tension, side) if face):
        draft.cells["bars_d"] = side_once_gathered(tension, side).text


def _hoops(draft: Draft, along: str, across: str) -> None:
    cells = draft.row.cells
    hoops = parsed(parse_hoops, draft.cells.get("hoop"))
    if f"legs_along {across}" in cells:
        draft.take("legs_across", f"legs_along {across}", cells[f"legs_along {across}"])
    elif f"hoop {across}" in cells:
        other = parsed(parse_hoops, cells[f"hoop {across}"])
        draft.take("legs_across", f"hoop {across}", (other.legs or 2) if hoops and other else cells[f"hoop {across}"])
        if hoops and other and (hoops.bar, hoops.spacing) != (other.bar, other.spacing):
            draft.remarks.append(Remark(DRIFT_ONLY, HOOPS_DIFFER))
    elif hoops and hoops.legs_across and along == "Y":  # 4+2-D10@80 is written for load along X
        draft.take("legs_along", "hoop", hoops.legs_across)
        draft.take("legs_across", "hoop", hoops.legs)
        draft.cells["hoop"] = hoops.bar.name + (f"@{hoops.spacing:g}" if hoops.spacing else "")
