"""Whether a member's inputs already say what some text says."""

from __future__ import annotations

from typing import Any

from xlfuncs.schedules.reading.members.listed import ListedMember
from xlfuncs.schedules.reading.words.vocabulary import magnitude


def differs(member: ListedMember, name: str, cell: Any) -> str | None:
    """What the inputs give for `name` if a cell states otherwise, and blank if it agrees. None if they cannot tell."""
    restatement = member.member_type.listing.restated.get(name)
    if restatement is None or any(member.value(needed) is None for needed in restatement.needs):
        return None
    return restatement.differs(cell, {each: member.value(each) for each in member.member_type.inputs})


def has_already(member: ListedMember, field: str, text: str) -> bool:
    """Whether the text, in a column for `field`, would change nothing. False if that cannot be told."""
    member_type, row = member
    if field == "cover" and row.cells.get("cover") is not None:
        return bool(member_type.value_of("dt", text) == member_type.value_of("dt", row.cells["cover"]))
    if field in ("bars", "cover"):
        return differs(member, "total_bars" if field == "bars" else field, text) == ""
    names = [field, *member_type.listing.compound_cells.get(field, ()), *(["legs_across"] if "+" in text else [])]
    stated = {name: member_type.value_of(name, text) for name in names if name in member_type.inputs}
    if not stated or next(iter(stated.values())) is None:
        return False
    return all(magnitude(value) == magnitude(member.value(name)) for name, value in stated.items() if value is not None)
