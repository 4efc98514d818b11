"""The columns of a form's two lists, which derive from the member type, and what a form holds.

A column of inputs is named by its slot, as the reader names it: a field, and perhaps an axis, such as "hoop X".
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol

from xlfuncs.cell_xml import sheet_name
from xlfuncs.cells import column_letters
from xlfuncs.checks.member_type import RATIO, MemberType, Output
from xlfuncs.checks.settings import KINDS, read_settings
from xlfuncs.schedules.forms import FIRST_INPUT, FORCES_SHEET, HEAD_ROW, SETTINGS_SHEET
from xlfuncs.schedules.reading.tables.sheet_settings import TITLE_LABELS
from xlfuncs.schedules.reading.words.vocabulary import FORCES, OF_A_CASE, field_name
from xlfuncs.sheets.standalone.package import StandaloneBook
from xlfuncs.text import Text

ASSUMED = "assumed"
"""The column whose text, if any, leaves a passing row CHECK."""
PARTS = {
    "size": ("b", "depth"),
    "size_xy": ("b", "depth"),
    "bars": ("bar", "bars_b", "bars_d"),
    "hoop": ("hoop", "legs_along", "legs_across", "aw", "spacing"),
}
"""The inputs that a cell may hold together."""
_EXAMPLES = {"size": "300x900", "size_xy": "800x700", "bars": "7-D25", "hoop": "4-D13@100"}

FIRST_TITLE = 1  # a row of the sheet of settings
FIRST_SETTING, VALUE_COLUMN = FIRST_TITLE + len(TITLE_LABELS) + 1, 1

_HEADS = {
    "size": Text("b×D", "b×D"),
    "size_xy": Text("Dx×Dy", "Dx×Dy"),
    "axial": Text("axial", "軸力 N"),
    "moment": Text("moment", "曲げ M"),
    "shear": Text("shear", "せん断力 Q"),
}
_SYMBOLS = {"axial": "N", "moment": "M", "shear": "Q"}


def field_of(slot: str) -> str:
    return slot.partition(" ")[0]


def axis_of(slot: str) -> str:
    return slot.partition(" ")[2]


def head_of(slot: str) -> Text:
    """Without its unit."""
    name, axis = field_of(slot), axis_of(slot)
    head = _HEADS.get(name) or field_name(name)
    if not axis:
        return head
    return Text(f"{head.en} {axis}", f"{axis}方向 {_SYMBOLS[name]}" if name in _SYMBOLS else f"{head.ja} {axis}")


def has_circular_hoops(member: MemberType) -> bool:
    """Whether no input counts their legs."""
    return member.inputs.keys().isdisjoint({"legs_along", "aw"})


def example_of(member: MemberType, name: str) -> str:
    """Of a cell that holds several inputs."""
    return "D13@100" if name == "hoop" and has_circular_hoops(member) else _EXAMPLES[name]


def axes_of(member: MemberType) -> tuple[str, ...]:
    """The directions that one row of forces gives."""
    return ("X", "Y") if member.joins_directions else ("",)


def section_inputs(member: MemberType) -> list[str]:
    """Every input that is no part of a load case."""
    return [name for name in member.inputs if name not in OF_A_CASE]


def plain_slots(member: MemberType) -> list[str]:
    """A column for each input of a section, but for those that a setting gives."""
    return [name for name in section_inputs(member) if name not in KINDS]


def force_slots(member: MemberType, split: Sequence[str] = ()) -> list[str]:
    """The moment and the shear have a column for each direction, and so have the forces in `split`."""
    slots = []
    for name in (name for name in FORCES if name in member.inputs):
        is_split = member.joins_directions and name in ("moment", "shear", *split)
        slots += [f"{name} {axis}" for axis in axes_of(member)] if is_split else [name]
    return slots


def inputs_in(member: MemberType, slots: Sequence[str], slot: str) -> list[str]:
    """Those that the column `slot` holds, in a list with these `slots`."""
    name, fields = field_of(slot), set(map(field_of, slots))
    parts = [part for part in PARTS.get(name, ()) if part in member.inputs and part not in fields - {name}]
    is_compound = len(parts) > 1 and ("spacing" in parts or name not in member.inputs)
    return parts if is_compound else [name] * (name in member.inputs)


@dataclass
class InputList:
    """One sheet of inputs. `rows` are keyed by slot, or by the head of one of the user's own `remarks`."""

    sheet: str
    slots: list[str]
    rows: list[dict[str, Any]]
    room: int = 0
    remarks: list[str] = field(default_factory=list)

    @property
    def prefix(self) -> str:
        return "'{}'!".format(self.sheet.replace("'", "''"))

    @property
    def last_row(self) -> int:
        """Counted from 0, as is the last column."""
        return HEAD_ROW + self.room

    @property
    def last_column(self) -> int:
        return FIRST_INPUT + len(self.slots) + len(self.remarks) - 1

    def letters(self, slot: str) -> str:
        return column_letters(FIRST_INPUT + self.slots.index(slot))

    def cells(self, slot: str) -> list[Any]:
        """For each row that there is room for."""
        return [row.get(slot) for row in self.rows] + [None] * (self.room - len(self.rows))


class Lists(NamedTuple):
    """The two lists of one member type."""

    member: MemberType
    members: InputList
    forces: InputList

    @property
    def details(self) -> dict[str, tuple[Output, str]]:
        """The results that stand after a row's forces, by name, each with its axis."""
        outputs = [x for x in self.member.outputs if x is not RATIO and x.name not in self.member.inputs]
        return {f"{x.name} {axis}".strip(): (x, axis) for axis in axes_of(self.member) for x in outputs}


def scope_lines(member: MemberType, lang: str) -> list[tuple[str, str]]:
    """The line on what is checked, and that on what never is: each on paper, and in design."""
    paper, design = (member.scope(read_settings({"basis": basis})).lines for basis in ("paper", "design"))
    return [(on_paper.to(lang), in_design.to(lang)) for on_paper, in_design in zip(paper, design, strict=True)]


def sheet_names(member: MemberType, lang: str) -> tuple[str, str]:
    """Of its members, and of their forces."""
    return sheet_name(member.title.to(lang)), sheet_name(FORCES_SHEET.fill(title=member.title).to(lang))


class Stated(NamedTuple):
    """What the sheet of settings holds. `settings` has every one that it has a cell for, None where that is blank."""

    settings: Mapping[str, Any]
    title_block: Mapping[str, str]
    lang: str

    @property
    def prefix(self) -> str:
        return f"'{SETTINGS_SHEET.to(self.lang)}'!"

    def address(self, name: str) -> str:
        row = FIRST_SETTING + list(self.settings).index(name)
        return f"{self.prefix}${column_letters(VALUE_COLUMN)}${row + 1}"


class Calculated(NamedTuple):
    """A result on a working sheet: its range, and its value in each row of the list.

    The range has `step` cells for each row of the list, of which this result is the one numbered `place`, from 1.
    """

    cells: str
    values: Sequence[Any]
    step: int = 1
    place: int = 1


class Calculation(Protocol):
    """What gives two lists their results, which are named as in `schedules.forms`."""

    when_missing: Text
    """Why a row may have none."""

    def result(self, name: str) -> Calculated: ...

    def write(self, book: StandaloneBook) -> None: ...
