"""From the cells of a list that hold several values, such as 2-D13@100 or P-500x6, to a type's inputs."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from xlfuncs.cells import VALUE, is_blank
from xlfuncs.checks.listing import is_notation
from xlfuncs.checks.member_type import MemberType
from xlfuncs.checks.notes import doubt
from xlfuncs.core import Remark
from xlfuncs.schedules.reading.rows.row import DISAGREES, Draft, Row
from xlfuncs.schedules.reading.words.telling_words import names_steel
from xlfuncs.schedules.reading.words.vocabulary import field_name
from xlfuncs.text import Text

_STEEL_LEFT_OUT = Text(
    "the type is {text}, but no steel is given, so the member was checked as RC",
    "種別は {text} ですが、鉄骨の指定がないため RC として検定しました",
)


def unpacked(row: Row, member_type: MemberType) -> Row:
    """The row with its blank inputs filled from the cells that hold several, and from the type's other fields."""
    draft, listing = Draft(row), member_type.listing
    for source in listing.compound_cells:
        if (text := row.cells.get(source)) is not None:
            _spread(draft, member_type, source, text)
    listing.complete(draft, member_type.value_of)
    if not listing.has_steel and names_steel(row.cells.get("member_type")):
        draft.remarks.append(doubt(_STEEL_LEFT_OUT.fill(text=row.cells["member_type"])))
    return draft.done()


@lru_cache(maxsize=4096, typed=True)
def _parts(member_type: MemberType, source: str, text: Any) -> dict[str, Any]:
    """The inputs that a cell holds, each with its value. One that should be there and cannot be read has None."""
    main, *others = member_type.listing.compound_cells[source]
    if not is_notation(text):
        diameter = member_type.value_of(main, text) if main == "dia" else None
        return {} if diameter is None else {main: diameter}
    parts = {name: value for name in (main, *others) if (value := member_type.value_of(name, text)) is not None}
    return parts if source in member_type.inputs else {main: None} | parts


def _spread(draft: Draft, member_type: MemberType, source: str, text: Any) -> None:
    """Give each input its part of the cell `source`. One that has a value of its own must agree."""
    for name, value in _parts(member_type, source, text).items():
        given = draft.cells.get(name)
        if is_blank(given):
            # Text that cannot be read goes to the input, whose own check then says what is wrong with it.
            keeps_text = value is None or isinstance(value, tuple) or name in ("shape", "aw")
            draft.take(name, source, text if keeps_text else float(value))
        elif value is not None and name != "fwy" and member_type.value_of(name, given) not in (None, value):
            draft.remarks.append(Remark(VALUE, DISAGREES.fill(name=field_name(name), text=text), name))
