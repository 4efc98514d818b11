"""A note on units, signs or axes counts against every member whose forces were read without it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from xlfuncs.checks.conventions import Conventions
from xlfuncs.notation.units import factor
from xlfuncs.schedules.reading.account.doubts import Doubts
from xlfuncs.schedules.reading.account.notes.written import asides_on
from xlfuncs.schedules.reading.tables.sheet import Sheet
from xlfuncs.schedules.reading.tables.stated_units import FORCE, StatedUnits, answered, force_unit_in, units_stated_in
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.schedules.reading.words.choices import Choices
from xlfuncs.schedules.reading.words.general_notes import speaks_of_forces
from xlfuncs.schedules.reading.words.vocabulary import LOADS
from xlfuncs.text import Text

_OTHER_UNIT = Text(
    "{cell} gives forces in {unit}, but they were not read so; state the unit in their heads, or with --force-unit",
    "{cell} に力の単位 {unit} とありますが、応力には適用していません。見出しか --force-unit で単位を指定してください",
)


def weigh_conventions(doubts: Doubts, sheets: Sequence[Sheet], choices: Choices, given: Conventions) -> None:
    """Doubt the members for each such note under 備考, in a comment, or on another sheet than their forces."""
    of_forces = [(sheet, table) for sheet in sheets for table in sheet.as_read if not table.fields.isdisjoint(LOADS)]
    for sheet in sheets:
        asides = [note for note in asides_on(sheet, _is_on_conventions) if not choices.ignores(note.address)]
        unread = [stated for note in asides if (stated := units_stated_in(note.text, note.address))]
        is_list_without_forces = bool(sheet.tables) and all(home is not sheet for home, _ in of_forces)
        for home, table in of_forces:
            own_units = [stated.units[FORCE] for stated in home.units if FORCE in stated.units]
            distant = [] if home is sheet else [x for x in sheet.units if not choices.ignores(x.address)]
            for stated in (*unread, *distant):
                texts = list(_on_signs_and_axes(answered(stated, given), table))
                if stated in unread and stated.is_of_all and table.unsaid.bare and not given.force_unit:
                    texts += [stated.doubts[FORCE]] if FORCE in stated.doubts else []
                if stated in unread or (is_list_without_forces and stated.units and not own_units):
                    texts += _on_the_unit(stated, table, own_units or [given.force_unit or FORCE])
                for text in texts:
                    doubts.cast(text, doubts.of_table(table))


def _is_on_conventions(text: str) -> bool:
    """A unit that is only mentioned, as t may be, counts where the text speaks of forces."""
    stated = units_stated_in(text, "")
    return bool(stated and (stated.units or stated.doubts or stated.is_of_all or speaks_of_forces(text)))


def _on_signs_and_axes(stated: StatedUnits, table: Table) -> Iterator[Text]:
    """Our own forms and results are in our conventions, whatever a note says."""
    if "axial" in stated.doubts and "axial" in table.fields and not table.unsaid.is_form:
        yield stated.doubts["axial"]
    if "axes" in stated.doubts and any(head.field == "moment" and head.direction for head in table.heads.values()):
        yield stated.doubts["axes"]


def _on_the_unit(stated: StatedUnits, table: Table, by_default: Sequence[str]) -> Iterator[Text]:
    """`by_default` are the units that a force without one in its head may have been read in."""
    unit = stated.units.get(FORCE, stated.named or FORCE)
    in_heads = [force_unit_in(head.unit) for head in table.heads.values() if head.field in LOADS]
    read_in = [own for each in in_heads for own in ([each] if each else by_default)]
    if factor(unit, FORCE) != 1 and all(factor(own, FORCE) != factor(unit, FORCE) for own in read_in):
        yield _OTHER_UNIT.fill(cell=stated.address, unit=unit)
