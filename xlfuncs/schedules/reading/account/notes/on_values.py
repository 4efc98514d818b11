"""A note that gives a member a bar, grade, size or force counts against it, unless the list says the same."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from xlfuncs.checks.listing import parsed
from xlfuncs.notation.shapes import parse_size
from xlfuncs.schedules.reading.account.doubts import Doubts
from xlfuncs.schedules.reading.account.notes.written import WrittenNote, notes_on
from xlfuncs.schedules.reading.files.grids import Grid, Spot
from xlfuncs.schedules.reading.findings import NOT_UNDERSTOOD, Claim, Findings
from xlfuncs.schedules.reading.members.agreement import has_already
from xlfuncs.schedules.reading.members.listed import ListedMember
from xlfuncs.schedules.reading.tables.sheet import Sheet
from xlfuncs.schedules.reading.words.choices import Choices
from xlfuncs.schedules.reading.words.general_notes import changes_inputs, tells_term
from xlfuncs.schedules.reading.words.mentions import COUNT, FORCE, GRADE, OF_MAIN_BARS, Mention, Value
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.vocabulary import SIZES
from xlfuncs.text import Text

_DIFFERS = Text(
    "{cell}: a note gives {value}, which the list does not have; correct the list, or, if you know that the note "
    'does not hold, use --ignore "{cell}"',
    "{cell}: 注記の {value} がリストに反映されていません。リストを修正してください。"
    '注記が該当しないと確認できた場合に限り --ignore "{cell}" で無視できます',
)
_CHANGES = Text("a note that may change a member", "部材を変更する可能性がある注記")
_AN_ORDER = regex("とする|にする|変更|全て|すべて|shall|changed?|revised?", re.IGNORECASE)
_A_LIMIT = regex("以[上下内]")
_AN_EXAMPLE = regex(r"例|表[記示わす]|示す|意味|の形|形式|\b(?:means|denotes?|legend|example)\b", re.IGNORECASE)
_COVER_SHEET = regex("表紙|cover", re.IGNORECASE)
_OF_COLUMNS = regex("柱|column", re.IGNORECASE)
_OF_A_SECTION = frozenset({"hoop", "spacing", "bars", "size"})
_FIELDS_OF = {"hoop_bar": ("hoop",), GRADE: ("fy",), "steel_grade": ("tube_fy", "beam_fy")}


class _Said(NamedTuple):
    """A value that a note gives one member, among others."""

    note: WrittenNote
    value: Value
    beside: Sequence[Value]


def weigh_values(doubts: Doubts, sheets: Sequence[Sheet], choices: Choices) -> tuple[set[tuple[Grid, Spot]], Findings]:
    """Doubt a member for each note that gives it what the list does not.

    What comes back are the loose cells of which nothing more need be said.
    """
    notes = [note for sheet in sheets for note in notes_on(sheet, choices)]
    said: dict[int, list[_Said]] = defaultdict(list)
    for note in notes:
        for mention in _mentions(note, doubts):
            for number in _concerned(note, mention, doubts):
                said[number] += [_Said(note, value, mention.values) for value in mention.values]
    counted: dict[str, tuple[WrittenNote, Text]] = {}
    for number, sayings in said.items():
        against: dict[str, _Said] = {}  # the first value of each note
        for saying in sayings:
            if _counts(saying, sayings, doubts.members[number]):
                against.setdefault(saying.note.address, saying)
        for cell, (note, value, _) in against.items():
            counted[cell] = note, _DIFFERS.fill(cell=cell, value=value.as_written)
            doubts.cast(counted[cell][1], [number])
    findings = Findings()
    for note, text in counted.values():
        findings.claims += [Claim(note.sheet.grid, [x], [y], NOT_UNDERSTOOD, _CHANGES) for x, y in note.spots]
        if not note.record:
            findings.warnings.append(text)
    settled = [note for note in notes if note.revision or (note.address in counted and _is_all_of_marks(note, doubts))]
    return {(note.sheet.grid, spot) for note in settled for spot in note.spots}, findings


def _mentions(note: WrittenNote, doubts: Doubts) -> list[Mention]:
    """Those with values. A revision's number that no word explains is a value of no field."""
    mentions = doubts.mentions_in(note.text)
    if note.lead and not any(mention.names_somebody for mention in mentions):
        mentions = doubts.mentions_in(f"{note.lead}。{note.text}")
    explained = {value.text for mention in mentions for value in mention.values}
    for mention in mentions:
        mention.values += [Value("", number, number) for number in note.numbers if number not in explained]
    return [mention for mention in mentions if mention.values]


def _is_all_of_marks(note: WrittenNote, doubts: Doubts) -> bool:
    is_general = changes_inputs(note.text) or tells_term(note.text)
    return not is_general and all(mention.marks for mention in _mentions(note, doubts))


def _concerned(note: WrittenNote, mention: Mention, doubts: Doubts) -> list[int]:
    """A note that names nobody is about its own row, or about its sheet if it orders or contradicts a section."""
    own = doubts.of_record(note.record) if note.record else []
    grid = note.sheet.grid
    if mention.marks or mention.of_all:
        return list(dict.fromkeys(own + doubts.named_by(mention)))
    if mention.floors and note.record:
        marks = [mark for number in own for mark in doubts.matcher.stations[number].member.plain().marks]
        return list(dict.fromkeys(own + doubts.named_by(Mention(marks, mention.floors))))
    if mention.floors:
        is_of_columns = not note.sheet.is_of_other_members(note.spots[0][0]) if note.spots else True
        is_loose_bar = all(value.field in ("bar", COUNT) for value in mention.values)
        is_beside_the_point = _COVER_SHEET.match(grid.name) or (is_loose_bar and not note.sheet.tables)
        counts = _OF_COLUMNS.search(note.text) or (is_of_columns and not is_beside_the_point)
        return doubts.named_by(mention) if counts else []
    if note.record or _A_LIMIT.search(note.text):
        return own
    is_section = any(value.field in _OF_A_SECTION for value in mention.values) or "変更" in note.text
    is_order = is_section and _AN_ORDER.search(note.text)
    return doubts.on_sheet(grid) if is_order or _fits_nobody(note, mention, doubts) else []


def _fits_nobody(note: WrittenNote, mention: Mention, doubts: Doubts) -> bool:
    """Whether it gives a section or a concrete that no member on its sheet has, and not as an example."""
    values = [value for value in mention.values if value.field in _OF_A_SECTION | {"fc"}]
    if not values or _AN_EXAMPLE.search(note.text) or note.revision:
        return False
    members = [doubts.members[number] for number in doubts.on_sheet(note.sheet.grid)]
    return any(not any(_is_listed(value, mention.values, member) for member in members) for value in values)


def _counts(saying: _Said, others: Sequence[_Said], member: ListedMember) -> bool:
    """An old value counts only if the list still has it, and the note gives no new one to compare instead."""
    note, value, beside = saying
    if note.revision and any(_is_later(other, saying) for other in others):
        return False
    if value.is_old:
        has_new = any(other.field == value.field and not other.is_old for other in beside)
        return not has_new and (value.field in (FORCE, COUNT) or _is_listed(value, beside, member))
    if (
        value.field == "bar"
        and not re.search(OF_MAIN_BARS, note.text.upper())
        and has_already(member, "hoop", value.text)
    ):
        return not value.is_final
    return not (value.is_final and _is_listed(value, beside, member))


def _is_later(other: _Said, saying: _Said) -> bool:
    """Whether a later revision gives the same field anew."""
    own, later = saying.note.revision, other.note.revision
    is_same_field = other.value.field == saying.value.field not in ("", FORCE, GRADE) and not other.value.is_old
    return bool(own and later and is_same_field and own[0] == later[0] and later[1] > own[1])


def _is_listed(value: Value, beside: Sequence[Value], member: ListedMember) -> bool:
    """A bare grade is that of the main bars, or of the hoops where that of the main bars stands beside it."""
    if value.field == "size":
        return _has_size(member, value.text)
    if value.field == GRADE and has_already(member, "fwy", value.text):
        return any(other.field in (GRADE, "fy") and has_already(member, "fy", other.text) for other in beside)
    return any(has_already(member, field, value.text) for field in _FIELDS_OF.get(value.field, (value.field,)))


def _has_size(member: ListedMember, text: str) -> bool:
    """In the order of the list's own cell, if it has one: b and depth turn with the load."""
    size = parsed(parse_size, text)
    cells = (source.cell(slot) for source in member.row.sources for slot in SIZES)
    if own := next(filter(None, (parsed(parse_size, cell) for cell in cells)), None):
        return bool(size) and own[:2] == size[:2]
    ways = [(size.first, size.second), (size.second, size.first)] if size else []
    return any(has_already(member, "b", f"{b:g}") and has_already(member, "depth", f"{depth:g}") for b, depth in ways)
