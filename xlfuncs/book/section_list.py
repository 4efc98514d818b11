"""The list of sections: each distinct one drawn once, in plan, with X across and Y up."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from xlfuncs.book import figures, names, sections
from xlfuncs.book.blocks import Block
from xlfuncs.book.inputs import meaning, strengths_of
from xlfuncs.cells import is_blank, show_number
from xlfuncs.drawings.section import Section
from xlfuncs.drawings.type_drawings import drawings_of
from xlfuncs.schedules.checked import CheckedCase, CheckedMember
from xlfuncs.schedules.identity import label, which_end
from xlfuncs.schedules.reading.words.vocabulary import FORCES
from xlfuncs.text import Text

INTRODUCTION = Text(
    "Each distinct section is drawn once, with the members that have it. Dimensions are in mm. Lines marked X give "
    "what resists forces along X. Where the input names no direction, an arrow shows that of the load.",
    "異なる断面を一度ずつ、その断面をもつ部材の符号とともに示す（単位：mm）。X の行は X 方向の応力に有効な配筋である。"
    "方向の指定がない断面は、加力方向を矢印で示す。",
)
_NOT_OF_A_SECTION = (*FORCES, "term", "h")
_IN_A_TABLE = 80  # sections, so that a long list can be set in parts
_SCHEMATIC = Text("Hoop schematic", "帯筋位置は模式")


class _Entry(NamedTuple):
    section: Section
    axis: str  # along which `section` is loaded
    lines: tuple[str, ...]


def _variants(cases: Sequence[CheckedCase]) -> list[list[CheckedCase]]:
    """The cases, in groups that have one section."""
    groups: dict[tuple[object, ...], list[CheckedCase]] = {}
    for case in cases:
        cells = (case.row.cells.get(name) for name in case.type.inputs if name not in _NOT_OF_A_SECTION)
        groups.setdefault((case.axis, *cells), []).append(case)
    return list(groups.values())


def _grades(case: CheckedCase, lang: str) -> str:
    """A bare strength gets its symbol."""
    grades = []
    for parameter in strengths_of(case.type):
        if not is_blank(cell := case.row.cells.get(parameter.name)):
            typed = label(cell)
            symbol = parameter.kind.symbol or meaning(parameter.kind, (), lang)
            grades.append(f"{symbol}={typed}" if typed[0].isdigit() else typed)
    return " / ".join(grades)


def _steel(case: CheckedCase, lang: str) -> list[str]:
    return [f"{case.axis} {line.to(lang)}".strip() for line in drawings_of(case).steel(case)]


def _is_at(case: CheckedCase, ends: Iterable[str]) -> bool:
    """One that names no end is at every one."""
    return which_end(case.end) in ("", *map(which_end, ends))


def _entries(member: CheckedMember, lang: str) -> Iterator[tuple[str, _Entry]]:
    """Each with the ends that have it, if the member has several. What is given along Y joins what is along X."""
    cases = [case for case in member.cases if case.calls]
    along_y = _variants([case for case in cases if case.axis == "Y"])
    has_x = any(case.axis == "X" for case in cases)
    drawn = _variants([case for case in cases if not (has_x and case.axis == "Y")])
    for group in drawn:
        case, ends = group[0], dict.fromkeys(each.end for each in group)
        if section := drawings_of(case).section(case):
            lines = _steel(case, lang)
            if case.axis == "X":
                at_its_ends = [other for other in along_y if any(_is_at(each, ends) for each in other)]
                lines += [line for other in at_its_ends or along_y for line in _steel(other[0], lang)]
            if not lines and section.note:
                lines.append(section.note.to(lang))
            if plate := section.plate:
                lines.append(f"{plate.thickness.symbol} = {show_number(plate.thickness.value)}")
            lines += [_grades(case, lang), *([_SCHEMATIC.to(lang)] if section.hoop_is_schematic else [])]
            where = "・".join(ends) if len(drawn) > 1 else ""
            yield where, _Entry(section, case.axis, tuple(dict.fromkeys(lines)))


def tables(members: Sequence[CheckedMember], lang: str) -> list[Block]:
    """Of members of one type, all to one scale. There are none if the type has no section to draw."""
    entries: dict[str, _Entry] = {}
    users: dict[str, dict[str, list[CheckedMember]]] = {}
    of_mark: dict[str, set[str]] = {}
    for member in members:
        for where, entry in _entries(member, lang):
            key, mark = repr(entry), f"{names.floor_with_mark(member)} {where}".strip()
            entries[key] = entry
            users.setdefault(key, {}).setdefault(mark, []).append(member)
            of_mark.setdefault(mark, set()).add(key)
    if not entries:
        return []
    scale = sections.scale_in_list([entry.section for entry in entries.values()])
    cells = []
    for key, entry in entries.items():
        marks = []
        for mark, own in users[key].items():  # a mark that has several sections is told apart by its positions
            positions = [names.written(member, "position") for member in own]
            marks.append(f"{mark} {' '.join(positions)}".strip() if len(of_mark[mark]) > 1 else mark)
        drawing = figures.as_block(sections.in_list(entry.section, entry.axis, scale), lang)
        cells.append({"marks": ", ".join(marks), "drawing": drawing, "lines": entry.lines})
    return [{"kind": "section_list", "cells": cells[at : at + _IN_A_TABLE]} for at in range(0, len(cells), _IN_A_TABLE)]
