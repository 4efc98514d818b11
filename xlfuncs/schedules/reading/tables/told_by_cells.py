"""Heads that the vocabulary does not settle, told by cells that leave no doubt. Plain numbers never tell."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

from xlfuncs.checks.listing import parsed
from xlfuncs.checks.terms import TERM_OPTIONS, UNCLEAR, term_of
from xlfuncs.notation.bars import parse_bars, parse_hoops
from xlfuncs.notation.grades import concrete_strength, rebar_strength
from xlfuncs.notation.numbers import normalise, squeezed
from xlfuncs.notation.shapes import parse_size
from xlfuncs.schedules.identity import load_of
from xlfuncs.schedules.identity.single_loads import is_part_of_gravity, single_load
from xlfuncs.schedules.identity.spelling import names_floors
from xlfuncs.schedules.reading.tables.everyday_or_not import with_section_columns_told
from xlfuncs.schedules.reading.tables.purpose import are_heads_of_other_members
from xlfuncs.schedules.reading.tables.table import labels_in
from xlfuncs.schedules.reading.words.cell_kinds import CellKind, is_mark_of_other_member, kind_of
from xlfuncs.schedules.reading.words.heads import Head
from xlfuncs.schedules.reading.words.material_notes import STRONGEST_OF_ALL_BARS, two_grades
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.vocabulary import FORCES, MAIN_BARS, MATERIAL_OF, MATERIALS, SIZES, key, pattern

_LINE = r"[0-9]+[A-W']?(?:通り?)?"
_GRID_LINES = {
    "axis_x": regex(f"X{_LINE}"),
    "axis_y": regex(f"Y{_LINE}"),
    "position": regex(f"[XY]{_LINE}(?:[-/,・]?[XY]{_LINE})?"),
}
_GIVEN_BY = {
    "size": (*SIZES, "b", "depth", "dia"),
    "bars": MAIN_BARS,
    "hoop": ("hoop", "aw"),
    "case": ("case", "term"),
}
_TERMS = frozenset(name.casefold() for names in TERM_OPTIONS for name in names)
_FEWEST_BARS = 8  # fewer are more likely those of one face


def told_by_cells(heads: Mapping[int, Head], columns: Mapping[int, Sequence[Any]]) -> dict[int, Head]:
    """The heads, with a field for each that only its cells explain. Two columns that would share one get none."""
    heads = with_section_columns_told(heads, columns)
    found = dict(heads)
    for index, head in heads.items():
        if not head.confirmed and _is_belied(head, columns[index]):
            found[index] = head.unread()
    unknown = {
        index: texts
        for index, head in found.items()
        if not (head.field or head.aside or head.confirmed) and (texts := labels_in(columns[index]))
    }
    for index, texts in unknown.items():
        if field := _label_told(texts, {head.field for head in found.values()}):
            found[index] = Head(found[index].text, field, is_told_by_cells=True)
    if unknown and _may_list_columns(found, columns):
        told = {index: _input_told(index, texts, found) for index, texts in unknown.items() if not found[index].field}
        counts = Counter(head.field for head in told.values())
        for index, head in told.items():
            if head.field and counts[head.field] == 1 and _lacks(found.values(), head.field):
                is_shared = head.is_of_all_bars and not counts["fwy"]
                text, unit = found[index].text, found[index].unit
                found[index] = head._replace(text=text, unit=unit, is_told_by_cells=True, is_of_all_bars=is_shared)
    # What the cells did not explain either is read as it is headed, for its check to refuse.
    found |= {index: head for index, head in heads.items() if head.field and not found[index].field}
    return _with_terms_as_cases(found, columns)


def _all_are(read: Callable[[str], Any], texts: Collection[str]) -> bool:
    return bool(texts) and all(parsed(read, text) for text in texts)


def is_column_mark(text: str) -> bool:
    return kind_of(squeezed(text)) == CellKind.COLUMN_MARK


def is_load(text: str) -> bool:
    load = load_of(text)
    return term_of(load) < UNCLEAR or bool(single_load(load)) or is_part_of_gravity(load)


def _is_belied(head: Head, cells: Sequence[Any]) -> bool:
    """Whether a word of two meanings has the other: Section over marks, 主筋 or Steel over grades, 材料 over Fc30."""
    if head.slot == "size":
        return _all_are(is_column_mark, labels_in(cells))
    if head.slot == "member_type":
        return _all_are(lambda text: term_of(load_of(text)) < UNCLEAR, labels_in(cells))
    if head.slot in ("bars", "hoop", "steel"):
        return _all_are(rebar_strength, labels_in(cells))
    if head.slot in ("fc", "fy", "fwy") and key(head.text) in MATERIALS:
        texts, other = labels_in(cells), rebar_strength if head.field == "fc" else concrete_strength
        return _all_are(other, texts) or _all_are(two_grades, texts)
    return False


def _label_told(texts: Collection[str], taken: Collection[str]) -> str:
    """Marks and grid lines are headed in many ways, but C1, X1, Y2 and X1-Y2 speak for themselves."""
    if "mark" not in taken and _all_are(is_column_mark, texts):
        return "mark"
    fitting = (field for field, line in _GRID_LINES.items() if all(line.fullmatch(squeezed(text)) for text in texts))
    return next((field for field in fitting if field not in taken), "")


def _may_list_columns(heads: Mapping[int, Head], columns: Mapping[int, Sequence[Any]]) -> bool:
    marks = {text for index, head in heads.items() if head.field == "mark" for text in labels_in(columns[index])}
    if are_heads_of_other_members(head.text for head in heads.values()):
        return _all_are(is_column_mark, marks)
    return not any(map(is_mark_of_other_member, marks))


def _lacks(heads: Collection[Head], field: str) -> bool:
    if field == "case":
        forces = [head for head in heads if head.field in FORCES]
        if not forces or any(head.case.load for head in forces):
            return False
    return not any(head.field in _GIVEN_BY.get(field, (field,)) for head in heads)


def _says(head: Head, words: str) -> bool:
    return bool(pattern("told_by_cells", words).search(normalise(head.text).lower()))


def is_of_something_else(head: Head) -> bool:
    """Whether it has a word such as 梁, 上階 or 決定, so that its cells are not about the row itself."""
    return _says(head, "of_something_else")


def _input_told(index: int, texts: Collection[str], heads: Mapping[int, Head]) -> Head:
    """What the cells of an unknown head are, unless it says that they are of something else or of a part."""
    head = heads[index]
    if is_of_something_else(head):
        return Head("")
    if _all_are(names_floors, texts):
        return Head("", "floor")
    says_enough = any(len(text) > 1 for text in texts)  # one letter may be anything
    if (_all_are(is_load, texts) and says_enough) or texts == {"L", "S"}:
        return Head("", "case")
    if _says(head, "of_a_part"):
        return Head("")
    if _all_are(concrete_strength, texts):
        return Head("", "fc")
    if _all_are(rebar_strength, texts):
        return _grade_told(index, texts, heads)
    if _all_are(two_grades, texts) and _says(head, "main") == _says(head, "hoops") and _lacks(heads.values(), "fwy"):
        return Head("", "fy", is_of_all_bars=True)
    if _all_are(parse_size, texts) and _says(head, "size"):
        return Head("", "size")
    if _all_are(lambda text: parse_hoops(text).spacing, texts):
        return Head("", "hoop")
    if _all_are(lambda text: sum(count for count, _ in parse_bars(text).layers[0]) >= _FEWEST_BARS, texts):
        return Head("", "bars")
    return Head("")


def _grade_told(index: int, texts: Collection[str], heads: Mapping[int, Head]) -> Head:
    """Whose grade it is: as its head says, or else of the bars before it, or else of all the bars."""
    is_main, is_hoops = _says(heads[index], "main"), _says(heads[index], "hoops")
    if is_main != is_hoops:
        return Head("", "fy" if is_main else "fwy")
    before = MATERIAL_OF.get(heads[index - 1].field) if index - 1 in heads else None
    has_other = any(
        head.field == "fy" or (at != index and head.text == heads[index].text) for at, head in heads.items()
    )
    if before == "fy" or (before == "fwy" and has_other):
        return Head("", before)
    if _says(heads[index], "all_bars") and max(map(rebar_strength, texts)) <= STRONGEST_OF_ALL_BARS:
        return Head("", "fy", is_of_all_bars=True)
    return Head("")


def _with_terms_as_cases(heads: Mapping[int, Head], columns: Mapping[int, Sequence[Any]]) -> dict[int, Head]:
    """常時 and 地震時 under 応力種別 are the names of cases, which tell their terms."""
    found = dict(heads)
    for index, head in heads.items():
        if head.field == "term" and not any(other.field == "case" for other in heads.values()):
            texts = labels_in(columns[index])
            if _all_are(is_load, texts) and not all(normalise(text).casefold() in _TERMS for text in texts):
                found[index] = head._replace(field="case", is_told_by_cells=True)
    return found
