"""Inputs that one part of a member takes from another, as an embedded base takes its tube from the column on it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from xlfuncs.cells import is_blank
from xlfuncs.checks import MEMBERS
from xlfuncs.checks.notes import Severity, doubt
from xlfuncs.core import Remark
from xlfuncs.schedules.identity import SAME, MemberId, MemberIndex, label
from xlfuncs.schedules.reading.members.listed import ListedMember, with_doubts
from xlfuncs.schedules.reading.rows.row import Draft
from xlfuncs.schedules.reading.words.vocabulary import field_name, magnitude
from xlfuncs.text import Text

_MOST_COMPARED = 10_000  # members, for any one

_TAKEN = Text("taken from {name} ({title}, {where}): {fields}", "{fields}は{title} {name}（{where}）の値です")
_DISAGREES = Text(
    "{field} is {own} in {own_cell}, but {other} in {other_cell} for the same member",
    "同じ部材の{field}が、{own_cell} では {own}、{other_cell} では {other} です",
)
_WHICH = Text(
    "nothing was taken from {title}, since both {first} and {second} may be this member: give its floor and position",
    "{first} と {second} の両方に該当するため、{title}の値は使っていません。階と位置を指定してください",
)
_IN_DOUBT = Text(
    "{name} ({title}, {where}) is the same member, and was not read without doubt",
    "同じ部材である{title} {name}（{where}）の読み込みに疑義があります",
)


def with_inputs_supplied(members: list[ListedMember]) -> list[ListedMember]:
    """The members, in their order, with the blanks filled that `Listing.supplies` names. Disagreements are doubts."""
    listed = {member.member_type.name for member in members}
    for giver in (member_type for name, member_type in MEMBERS.items() if name in listed):
        for taker in listed & giver.listing.supplies.keys():
            members = _supplied(members, giver.name, taker)
    return members


def _supplied(members: list[ListedMember], giver: str, taker: str) -> list[ListedMember]:
    fields = MEMBERS[giver].listing.supplies[taker]
    rows_of: dict[MemberId, list[int]] = defaultdict(list)
    for number, member in enumerate(members):
        if member.member_type.name == giver:
            rows_of[member.row.member].append(number)
    index, found = MemberIndex(rows_of), list(members)
    disputed: dict[int, list[Text]] = {}
    for number, member in enumerate(members):
        if member.member_type.name != taker:
            continue
        alike = index.like(member.row.member, _MOST_COMPARED) or {}
        alike = {name: likeness for name, likeness in alike.items() if name.fits(member.row.member)}
        if not alike:
            continue
        same = [name for name, likeness in alike.items() if likeness is SAME]
        givers = {row: members[row] for name in same or alike for row in rows_of[name]}
        disputes = {row: text for row, other in givers.items() if (text := _disagreement(member, other, fields))}
        if not same and len(disputes) < len(givers):  # its own cells tell which of them it may be
            givers, disputes = {row: other for row, other in givers.items() if row not in disputes}, {}
        disputed |= {row: [text] for row, text in disputes.items()}
        found[number] = _filled_from(member, list(givers.values()), fields).noted(*list(disputes.values())[:1])
    return with_doubts(found, disputed)


def _value(member: ListedMember, name: str) -> Any:
    return magnitude(member.value(name))


def _disagreement(taker: ListedMember, giver: ListedMember, fields: Mapping[str, str]) -> Text | None:
    for name, source in fields.items():
        own, other = _value(taker, name), _value(giver, source)
        if own is not None and other is not None and own != other:
            return _DISAGREES.fill(
                field=field_name(name),
                own=label(taker.row.cells[name]),
                own_cell=taker.row.address(name),
                other=label(giver.row.cells[source]),
                other_cell=giver.row.address(source),
            )
    return None


def _filled_from(taker: ListedMember, givers: Sequence[ListedMember], fields: Mapping[str, str]) -> ListedMember:
    member_type, draft, first = taker.member_type, Draft(taker.row), givers[0]
    blanks = {name: source for name, source in fields.items() if is_blank(draft.cells.get(name))}
    for other in givers[1:]:
        if any(_value(other, source) != _value(first, source) for source in blanks.values()):
            places = {"first": first.row.address(""), "second": other.row.address("")}
            draft.remarks.append(doubt(_WHICH.fill(title=first.member_type.title, **places)))
            draft.cells |= {name: None for name in blanks if name in member_type.inputs}
            return ListedMember(member_type, draft.done())

    draft.cells |= {name: first.row.cells.get(source) for name, source in blanks.items()}
    member_type.listing.complete(draft, member_type.value_of)
    taken = [field_name(name) for name in blanks if name in member_type.inputs and not is_blank(draft.cells[name])]
    if taken:
        words = Text(", ".join(name.en for name in taken), "・".join(name.ja for name in taken))
        draft.remarks.append(Remark("info", _TAKEN.fill(fields=words, **_named(first))))
    doubtful = [other for other in givers if any(note.severity <= Severity.DOUBT for note in other.row.notes)]
    if taken and doubtful:
        draft.remarks.append(doubt(_IN_DOUBT.fill(**_named(doubtful[0]))))
    return ListedMember(member_type, draft.done())


def _named(member: ListedMember) -> dict[str, Any]:
    return {"name": member.row.name, "title": member.member_type.title, "where": member.row.address("")}
