"""What the book calls a member, a case and a verdict, saying nothing twice, and how it groups members."""

from __future__ import annotations

from collections.abc import Iterable

from xlfuncs.checks import MemberType
from xlfuncs.checks.terms import TERM_WORDS
from xlfuncs.checks.verdicts import shown
from xlfuncs.schedules.checked import CheckedCase, CheckedMember
from xlfuncs.schedules.identity import axis_of_load, label, load_of, way_of
from xlfuncs.text import Text

_ALONG = Text("{case} (along {axis})", "{case}（{axis} 方向）")
_AXIS_ALONE = Text("along {axis}", "{axis} 方向")
_NO_VERDICT = Text("No verdict", "判定なし")


def by_type(members: Iterable[CheckedMember]) -> dict[MemberType, list[CheckedMember]]:
    groups: dict[MemberType, list[CheckedMember]] = {}
    for member in members:
        groups.setdefault(member.type, []).append(member)
    return groups


def verdict_name(verdict: str, lang: str) -> str:
    return shown(verdict, lang) or _NO_VERDICT.to(lang)


def written(member: CheckedMember, field: str) -> str:
    """Its floor, mark or position, as its first row has it."""
    return label(member.cases[0].row.cells.get(field))


def floors_in_mark(member: CheckedMember) -> frozenset[int | str]:
    """Its floors if its mark says them, as 3C1 does; otherwise none."""
    identity = member.cases[0].row.member
    plain = identity.plain()
    return plain.floors if plain.marks != identity.marks else frozenset()


def floor_with_mark(member: CheckedMember) -> str:
    """Such as "3F C1", but "3C1" where the mark says the floor."""
    mark = written(member, "mark")
    if not mark:
        return member.name
    return mark if len(floors_in_mark(member)) == 1 else f"{written(member, 'floor')} {mark}".strip()


def member_name(member: CheckedMember) -> str:
    position = written(member, "position") if written(member, "mark") else ""
    return f"{floor_with_mark(member)} {position}".strip()


def direction(case: CheckedCase) -> str:
    return label(case.row.cells.get("direction"))


def load_name(case: CheckedCase) -> str:
    """With its end, if it has one."""
    return label(case.row.cells.get("case"))


def case_name(case: CheckedCase, lang: str) -> str:
    """Its load or else its term, and its direction unless the load's name gives that, as Ds Y- does."""
    axis, sign = way_of(case.row.cells.get("direction"))
    load = load_name(case) or term_name(case, lang)
    if not axis:
        return f"{direction(case)} {load}".strip()
    if not sign and axis_of_load(load_of(load)) == axis:
        return load
    return (_ALONG if load else _AXIS_ALONE).fill(case=load, axis=axis + sign).to(lang)


def term_name(case: CheckedCase, lang: str) -> str:
    """Blank where it is unclear, or the type has only one."""
    term = case.result("term")
    return "" if term is None else TERM_WORDS[int(term)].to(lang)
