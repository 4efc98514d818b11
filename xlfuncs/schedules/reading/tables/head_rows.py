"""Rows of heads: whether a row is one, and what the heads of a table mean side by side."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from xlfuncs.cells import is_blank
from xlfuncs.notation.numbers import normalise
from xlfuncs.schedules.identity import CaseName
from xlfuncs.schedules.reading.files.programs import FRAME_CELLS
from xlfuncs.schedules.reading.tables.material_lines import states_materials
from xlfuncs.schedules.reading.tables.neighbours import told_by_neighbours
from xlfuncs.schedules.reading.words.cell_kinds import holds_quantity
from xlfuncs.schedules.reading.words.choices import Choices
from xlfuncs.schedules.reading.words.heads import (
    A_REMARK,
    EARLIER_RESULT,
    OWN_RESULT,
    Axes,
    Head,
    is_head_word,
    name_and_unit,
    read_head,
)
from xlfuncs.schedules.reading.words.material_notes import is_grade
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.vocabulary import (
    ASPECTS,
    FORCES,
    LABELS,
    MATERIAL_OF,
    MATERIALS,
    PARAMETERS,
    RESULTS,
    SECOND_MARKS,
    VERDICT_HEADS,
    key,
)

_TEXT_RESULTS = frozenset({*VERDICT_HEADS, "suggestion", "修正案", "notes", "注記"})
_SIZE_OF = {"bars": "bar", "legs_along": "hoop"}  # what a bare 径 gives after each
_FOR_DESIGN = regex("設計|Q[Dd]")
_FIELDS_OF_A_LIST = 8
_FIGURES = regex(r"[-0-9.,\s]*[0-9]\s*")


def head_texts(cells: Sequence[Any]) -> list[str]:
    return [cell.strip() if isinstance(cell, str) and cell not in FRAME_CELLS else "" for cell in cells]


def count_head_words(cells: Sequence[Any], choices: Choices) -> int:
    """How many words of a head a row holds; none if it holds data."""
    filled = [cell for cell in cells if not is_blank(cell) and cell not in FRAME_CELLS]
    if any(not isinstance(cell, str) or _FIGURES.fullmatch(normalise(cell)) for cell in filled):
        return 0
    words = [cell for cell in filled if is_head_word(cell) or choices.target(cell)]
    others_with_digits = [cell for cell in filled if cell not in words and re.search("[0-9]", cell)]
    if words and len(words) <= _FIELDS_OF_A_LIST and (any(map(is_grade, filled)) or states_materials(filled)):
        return 0
    return len(words) if len(words) > len(others_with_digits) or _name_a_table(words, others_with_digits) else 0


def _name_a_table(words: Sequence[str], others: Sequence[str]) -> bool:
    """Whether some words are heads however many `others`, such as item1, stand with them. Fc | Fc30 is no such pair."""
    fields = {read_head((word,)).field for word in words} - {""}
    if any(map(holds_quantity, others)):
        return len(fields) >= _FIELDS_OF_A_LIST
    return len(fields) >= 3 and not fields <= LABELS


def stacked_heads(block: Sequence[Sequence[str]]) -> list[tuple[str, ...]]:
    """The cells of each head, top to bottom. A CSV keeps a merged cell in its first column only, so it is spread."""
    stacks = [list(cells) for cells in zip(*block, strict=True)]
    for level in range(len(block) - 1):
        below = Counter(tuple(stack[level + 1 :]) for stack in stacks)
        next_below = Counter(read_head((stack[level + 1],)).field for stack in stacks)
        title, parent = "", None
        for stack in stacks:
            lower = tuple(stack[level + 1 :])
            if stack[level] or not any(lower) or stack[:level] != parent:
                title, parent = stack[level], stack[:level]
                if not any(lower):
                    title = ""
            elif _belongs_under(
                (*stack[:level], title), lower, below[lower] > 1, next_below[read_head(lower[:1]).field] > 1
            ):
                stack[level] = title
    return [tuple(stack) for stack in stacks]


def _belongs_under(titles: tuple[str, ...], lower: tuple[str, ...], repeated: bool, field_repeated: bool) -> bool:
    """A head that is clear by itself may as well be the next column, with nothing above it."""
    head = read_head(titles + lower)
    is_result = field_repeated and head.aside == OWN_RESULT and bool(read_head(lower).field)  # 検定比 over M and Q
    return repeated or is_result or head.field not in ("", read_head(lower).field)


def read_heads(stacks: Mapping[int, tuple[str, ...]], names: Mapping[int, str], choices: Choices) -> dict[int, Head]:
    """Each head by its index, leaving out the blank ones. `names` are those for heads without text, such as (P)."""
    heads: dict[int, Head] = {}
    before, is_of_program = Head(""), False
    texts = [read_head(cells).text for cells in stacks.values()]
    for index, cells in stacks.items():
        head = read_head(cells)
        last = next((cell for cell in reversed(cells) if cell), "")
        if not head.field and _is_grade_of_tube(key(last), before):
            head = Head(head.text, "tube_fy")
        elif not head.field and key(last) in MATERIALS and before.field in MATERIAL_OF:
            head = _material(head, before)
        elif not head.field and ASPECTS.get(head.name_key) == "size" and before.field in _SIZE_OF:
            head = before._replace(text=head.text, field=_SIZE_OF[before.field], unit=head.unit)
        is_of_program = is_of_program or (head.axes == Axes.LOCAL and not head.case.load)
        if not choices.means_another(head.text, texts):
            head = choices.applied(head, cells, names[index])
        if head.text:
            heads[index] = before = head
    if is_of_program:
        heads |= {index: head._replace(of_program=True) for index, head in heads.items() if head.field == "axial"}
    return heads


def _is_grade_of_tube(word: str, before: Head) -> bool:
    """A steel section may be a beam's, unless its head says tube. After any other section, 鋼種 is not the concrete."""
    if before.field == "steel":
        return word in MATERIALS and any(name in before.text.lower() for name in ("鋼管", "tube"))
    return before.field == "size" and word == "鋼種"


def _material(head: Head, before: Head) -> Head:
    """The material of the field before. After 主筋 X and 主筋 Y it is that of both, unless its head says otherwise."""
    field = MATERIAL_OF[before.field]
    words = normalise(head.text)
    direction = before.direction if before.direction in words.upper() and field != "fc" else ""
    end = before.case.end if before.case.end in words else ""
    return Head(head.text, field, direction=direction, case=CaseName(end=end))


def settled_heads(heads: Mapping[int, Head]) -> dict[int, Head]:
    """The heads of one table, with what depends on their neighbours decided. No two of them share a slot."""
    named = _with_a_mark(_without_results(told_by_neighbours(heads)))
    return _without_repeats(_without_unclear_cases(_with_design_shear_placed(named)))


def _without_results(heads: Mapping[int, Head]) -> dict[int, Head]:
    """In a template or an earlier result, the capacities are not inputs."""
    names = {index: head.name_key for index, head in heads.items()}
    verdict = next((index for index, name in names.items() if name in VERDICT_HEADS), None)
    found = dict(heads)
    # A list's own column of verdicts is a remark like any other, and passes through.
    if verdict is not None and not {"suggestion", "修正案"}.isdisjoint(names.values()):
        inputs = {head.field for index, head in heads.items() if index < verdict}
        is_template = not inputs.isdisjoint(PARAMETERS)  # its results stand after all its inputs
        for index, head in heads.items():
            is_input = head.confirmed or (head.field and not (is_template and index > verdict))
            if names[index] in RESULTS | _TEXT_RESULTS and not is_input:
                found[index] = Head(head.text, aside=EARLIER_RESULT)
    return found


def _with_a_mark(heads: Mapping[int, Head]) -> dict[int, Head]:
    found = dict(heads)
    has_mark = any(head.field == "mark" for head in heads.values())
    for index, head in heads.items():
        if not head.field and not head.aside and key(head.text) in SECOND_MARKS:
            found[index] = Head(head.text, aside=A_REMARK) if has_mark else Head(head.text, "mark")
            has_mark = True
    return found


def _with_design_shear_placed(heads: Mapping[int, Head]) -> dict[int, Head]:
    """Where all other forces are 長期 or 短期, and only the short-term shear is lacking, QD is that shear."""
    forces = [head for head in heads.values() if head.field in FORCES]
    plain = [head for head in forces if not head.case.load]
    loads = {head.case.load for head in forces}
    of_shears = {head.case.load for head in forces if head.field == "shear"}
    if loads != {"", "長期", "短期"} or of_shears != {"", "長期"}:
        return dict(heads)
    if not all(head.field == "shear" and _FOR_DESIGN.search(normalise(head.text)) for head in plain):
        return dict(heads)
    return {at: x._replace(case=x.case._replace(load="短期")) if x in plain else x for at, x in heads.items()}


def _without_unclear_cases(heads: Mapping[int, Head]) -> dict[int, Head]:
    """Beside a plain M, a 短期M or an Mmax may be a case, a part of it or an envelope: the user has to say."""
    plain = {head.field for head in heads.values() if head.field in FORCES and head.case == CaseName()}
    found = dict(heads)
    for index, head in heads.items():
        qualified = head.case.load or head.case.sign in ("max", "min")
        if head.field in plain and qualified and not head.confirmed:
            found[index] = head.unread()
    return found


def _without_repeats(heads: Mapping[int, Head]) -> dict[int, Head]:
    """A force that the user has mapped becomes a case of its own. Any other second head is not understood."""

    def gives_way(index: int) -> bool:
        head = heads[index]
        return head.confirmed if head.field in FORCES else not head.confirmed

    found, taken = {}, set()
    for index in sorted(heads, key=gives_way):
        head = heads[index]
        if head.field and head.slot in taken:
            if head.confirmed and head.field in FORCES:
                name = name_and_unit(head.text)[0] or head.text
                # A further N goes with every case.
                further_case = CaseName(sign=name) if head.field == "axial" else CaseName(name)
                head = head._replace(case=head.case.within(further_case))
            else:
                repeats = head.field if head.field in LABELS else ""
                head = head.unread(A_REMARK if head.field in LABELS - {"case"} else None)._replace(repeats=repeats)
        taken.add(head.slot)
        found[index] = head
    return dict(sorted(found.items()))


def heads_of_each_table(heads: Mapping[int, Head]) -> list[dict[int, Head]]:
    """The heads of each table on a row. A table begins where the mark comes again, with the labels just before it."""
    tables: list[dict[int, Head]] = [{}]
    for index, head in heads.items():
        fields = {other.field for other in tables[-1].values()}
        more_inputs = any(other.is_input for at, other in heads.items() if at > index)
        if head.field == "mark" and "mark" in fields and fields - LABELS - {""} and more_inputs:
            first = index
            while (before := heads.get(first - 1)) and (before.field in LABELS or before.aside):
                first -= 1
            tables.append({at: tables[-1].pop(at) for at in range(first, index)})
        tables[-1][index] = head
    return tables
