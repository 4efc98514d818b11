"""The rows of every type in one list for paper: a line for each section, and under it one for each of its cases."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from itertools import chain, groupby, zip_longest
from typing import Any, NamedTuple

from xlfuncs.cells import is_blank, show_number, told_apart
from xlfuncs.checks.comparisons import Quantity
from xlfuncs.checks.member_type import MemberType
from xlfuncs.checks.terms import TERM_WORDS
from xlfuncs.checks.verdicts import ERROR, shown
from xlfuncs.drawings.type_drawings import drawings_of
from xlfuncs.schedules.checked import CheckedCase, CheckedMember
from xlfuncs.schedules.identity import label
from xlfuncs.schedules.reading.words.vocabulary import FORCES, LOADS, OF_A_CASE
from xlfuncs.schedules.wording import in_one_line, in_own_words
from xlfuncs.sheets.fast_xlsx import HEAD, Book, Look
from xlfuncs.sheets.styles import in_language
from xlfuncs.sheets.tables import NOTHING_ASKED, PAGE_HEIGHT, colour_verdicts, text_height
from xlfuncs.text import SEPARATOR, Text

WIDTHS = (17, 19, 9, 8, 9, 10, 9, 32, 32)
_TITLE = Text("Every row, under its section (mm, N/mm²)", "断面と各ケースの検定（mm、N/mm²）")
_HEADS = Text(
    "Member|Case|Verdict|Ratio|N [kN]|M [kN·m]|Q [kN]|Check that gives the ratio|Capacity and demand",
    "部材|ケース|判定|検定比|N [kN]|M [kN·m]|Q [kN]|検定比を決める項目|耐力と応力",
)
_VERDICT, _RATIO = 2, 3  # columns
_RANK = Text("rank {}", "部材種別 {}")
_SUGGESTION = Text("passes with {}", "修正案 {}")
_WHOLE_MEMBER = Text("as a whole", "部材全体")
_TITLE_HEIGHT, _HEAD_HEIGHT = 28, 18  # points
_EMPHASES: dict[str, dict[str, Any]] = {
    "plain": {},
    "section": {"top": 1, "top_color": "#A6A6A6", "bg_color": "#F2F2F2"},
    "type": {"bold": True, "top": 1},
}


class _Line(NamedTuple):
    """Its last cell runs to the end of the line."""

    cells: Sequence[Any]
    emphasis: str = "plain"

    @property
    def height(self) -> int:
        *others, last = (cell if isinstance(cell, str) else "" for cell in self.cells)
        heights = (text_height(text, (width,)) for text, width in zip(others, WIDTHS, strict=False))
        return max(text_height(last, WIDTHS[len(others) :]), *heights, 0)


def _typed(cell: Any) -> str:
    return show_number(cell, 7) if isinstance(cell, float) else label(cell)


def _inputs(case: CheckedCase, names: Sequence[str], lang: str) -> Iterator[str]:
    """Those of `names` that the row gives, each after its head. Fc24 needs none."""
    for name in names:
        if name in case.type.inputs and not is_blank(cell := case.row.cells.get(name)):
            typed = _typed(in_language(case.type.inputs[name].kind, cell, lang))
            head = Text(name.replace("_", " "), in_own_words(name, case.type, "ja")).to(lang)
            yield typed if name == "fc" and typed.startswith("Fc") else f"{head} {typed}"


def _pieces(text: str) -> list[str]:
    """What cells it shows: 7-D25 shows 7, D25 and 7-D25."""
    return re.findall("[A-Z]*[0-9.]+", text) + re.findall(r"[^\s,]+", text)


class _Sections:
    """The sections of one type in words. Most rows repeat one, so each is spelt once."""

    def __init__(self, member_type: MemberType, lang: str) -> None:
        self._names = [name for name in member_type.inputs if name not in OF_A_CASE]
        self._lang = lang
        self._spelt: dict[tuple[Any, ...], str] = {}

    def of(self, case: CheckedCase) -> str:
        key = case.verdict == ERROR, *map(case.row.cells.get, self._names)
        if key not in self._spelt:
            self._spelt[key] = self._in_words(case)
        return self._spelt[key]

    def _in_words(self, case: CheckedCase) -> str:
        """Its size and steel as the book spells them, and every input that those do not show as it was given."""
        drawings, cells, lang = drawings_of(case), case.row.cells, self._lang
        size, steel = drawings.size(case), [line.to(lang) for line in drawings.steel(case)]
        pieces = dict.fromkeys(drawings.in_size, _pieces(size))
        pieces |= dict.fromkeys(drawings.in_steel, _pieces(" ".join(steel)))
        others = [name for name in self._names if _typed(cells.get(name)) not in pieces.get(name, ())]
        return SEPARATOR.to(lang).join(filter(None, (size, *steel, *_inputs(case, others, lang))))


def _case_name(case: CheckedCase, lang: str) -> str:
    """With the term that it was checked for, or else the one that it gives."""
    term = case.result("term")
    if term is None:
        words = label(in_language(case.type.inputs["term"].kind, case.row.cells.get("term"), lang))
    else:
        words = TERM_WORDS[int(term)].to(lang)
    return case.title if words in case.title else f"{case.title} {words}".strip()


def _force(cell: Any) -> float | str:
    return float(show_number(cell)) if isinstance(cell, float) and math.isfinite(cell) else label(cell)


def _side(quantity: Quantity, number: str) -> str:
    if quantity.symbol == number:
        return number
    return f"{quantity.symbol} = {number}" if " " in quantity.symbol else f"{quantity.symbol} {number}"


def _governing(case: CheckedCase, lang: str) -> tuple[str, str]:
    """The name of the check that gives the ratio, and its two sides."""
    comparison = case.governing_comparison
    if comparison is None:
        return "", ""
    check, capacity, demand = comparison.check, comparison.capacity, comparison.demand
    has, needs = map(_side, (capacity, demand), told_apart(capacity.value, demand.value))
    return check.name.to(lang), f"{has} {comparison.sign} {needs} {check.unit}".strip()


def _case_lines(case: CheckedCase, name: str, lang: str) -> Iterator[_Line]:
    """Its verdict beside its forces, and under them its notes."""
    verdict = shown(case.verdict, lang) or NOTHING_ASKED.to(lang)
    forces = (_force(case.row.cells.get(force)) for force in LOADS)
    yield _Line([name, _case_name(case, lang), verdict, case.ratio, *forces, *_governing(case, lang)])
    notes = [
        *_inputs(case, [force for force in FORCES if force not in LOADS], lang),
        in_one_line(case.notes, case.type, lang),
    ]
    if case.suggestion:
        notes.append(_SUGGESTION.to(lang).format(case.suggestion.to(lang)))
    if any(notes):
        yield _Line([f"→ {SEPARATOR.to(lang).join(filter(None, notes))}"])


def _member_blocks(member: CheckedMember, sections: _Sections, lang: str) -> Iterator[list[_Line]]:
    """Each section with its cases, and then what holds for the member and for none of its rows."""
    by_section: dict[str, list[CheckedCase]] = {}
    for case in member.cases:
        by_section.setdefault(sections.of(case), []).append(case)
    rank = [_RANK.to(lang).format(member.rank)] if member.rank else []
    for section, cases in by_section.items():
        heading = _Line([f"{member.name}: {SEPARATOR.to(lang).join([section, *rank])}"], "section")
        yield [heading, *(line for case in cases for line in _case_lines(case, member.name, lang))]
    if member.own_notes:
        verdict, notes = shown(member.verdict, lang), in_one_line(member.own_notes, member.type, lang)
        yield [_Line([member.name, _WHOLE_MEMBER.to(lang), verdict, notes])]


def _blocks(members: Sequence[CheckedMember], lang: str) -> Iterator[list[_Line]]:
    """The lines, in groups that belong on one page."""
    for member_type, own in groupby(members, key=lambda member: member.type):
        sections = _Sections(member_type, lang)
        first, *others = (block for member in own for block in _member_blocks(member, sections, lang))
        yield [_Line([member_type.title.to(lang)], "type"), *first]
        yield from others


def _look(book: Book, emphasis: str, are_texts: Sequence[bool]) -> Look:
    """Of a line whose cells are texts or not. The last one's style runs to the end of the line."""
    styles = [
        book.style(
            text_wrap=True,
            align="left" if is_text else "center",
            num_format="0.00" if column == _RATIO else "General",
            **_EMPHASES[emphasis],
        )
        for column, is_text in enumerate(are_texts)
    ]
    return *styles, *[styles[-1]] * (len(WIDTHS) - len(styles))


def _write_lines(book: Book, sheet: Any, first: int, lines: Sequence[_Line], heights: Sequence[int]) -> None:
    kinds = [(line.emphasis, tuple(isinstance(cell, str) for cell in line.cells)) for line in lines]
    looks = {kind: _look(book, *kind) for kind in dict.fromkeys(kinds)}
    for row, line in enumerate(lines, first):
        if len(line.cells) < len(WIDTHS):
            sheet.merge_across(row, len(line.cells) - 1, len(WIDTHS) - 1)
    columns = list(zip_longest(*(line.cells for line in lines)))
    book.fill(sheet, first, columns, [looks[kind] for kind in kinds], heights)


def _page_starts(above: Sequence[float], blocks: Sequence[Sequence[float]]) -> list[int]:
    """The rows that begin a page, given the heights of those above the list, and of its blocks. The first of these
    has the heads, which later pages repeat. Only a block of more than a page is parted."""
    starts, row, used = [], 0, 0.0
    for block in (*([height] for height in above), *blocks):
        for part in [block] if sum(block) <= PAGE_HEIGHT - _HEAD_HEIGHT else ([height] for height in block):
            if used + sum(part) > PAGE_HEIGHT:
                starts.append(row)
                used = _HEAD_HEIGHT if row > len(above) + 1 else 0
            row, used = row + len(part), used + sum(part)
    return starts


def write_list(book: Book, sheet: Any, above: Sequence[float], members: Sequence[CheckedMember], lang: str) -> None:
    """Under the rows whose heights are `above`, on a sheet whose columns have the WIDTHS."""
    head_row = len(above) + 1
    sheet.write_string(head_row - 1, 0, _TITLE.to(lang), book.style(bold=True, font_size=12, valign="bottom"))
    sheet.set_row(head_row - 1, _TITLE_HEIGHT)
    sheet.write_row(head_row, 0, _HEADS.to(lang).split("|"), book.style(**HEAD))
    sheet.set_row(head_row, _HEAD_HEIGHT)
    sheet.repeat_rows(head_row)
    blocks = list(_blocks(members, lang))
    lines = [line for block in blocks for line in block]
    heights = [[line.height for line in block] for block in blocks]
    _write_lines(book, sheet, head_row + 1, lines, list(chain(*heights)))
    colour_verdicts(book, sheet, head_row + 1, head_row + len(lines), _VERDICT, lang)
    first, *others = heights
    sheet.set_h_pagebreaks(_page_starts(above, [[_TITLE_HEIGHT, _HEAD_HEIGHT, *first], *others]))
