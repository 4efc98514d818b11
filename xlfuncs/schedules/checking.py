"""Rows that have been read, put through the checks of their member type."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from xlfuncs.checks import MemberType
from xlfuncs.checks.batch import Batch
from xlfuncs.checks.checklist import Context, Partners
from xlfuncs.checks.concrete.both_axes import IF_THE_SAME
from xlfuncs.checks.notes import Note, Severity
from xlfuncs.checks.settings import Settings
from xlfuncs.checks.terms import ULTIMATE, term_of
from xlfuncs.checks.ways import OtherWays
from xlfuncs.formulas.rc_allowable import LONG
from xlfuncs.schedules.asking import tells_no_term
from xlfuncs.schedules.checked import CheckedCase
from xlfuncs.schedules.combining import ALONE
from xlfuncs.schedules.forces import stated_term
from xlfuncs.schedules.identity import MAYBE, Load, MemberId
from xlfuncs.schedules.identity.single_loads import single_load
from xlfuncs.schedules.pairing import Pairing
from xlfuncs.schedules.reading import Row, load_of
from xlfuncs.schedules.reading.account.own_results import worse_ranks
from xlfuncs.schedules.reading.rows.hoop_zones import END_SPACING
from xlfuncs.schedules.siblings import Siblings
from xlfuncs.schedules.stand_ins import IF_LONG_TERM_ACTS, StandIn, stand_ins, under_load_of
from xlfuncs.schedules.two_loads import IF_ONE_LOAD, likeness_across
from xlfuncs.text import Text

_BATCH = 10_000  # rows at a time: bounds the memory, and paces the progress bar
_NO_OTHER_WAYS = OtherWays()


def check_rows(
    member_type: MemberType,
    rows: list[Row],
    settings: Settings,
    done: Callable[[int], None] = lambda count: None,
    other_ways: OtherWays = _NO_OTHER_WAYS,
) -> list[CheckedCase]:
    """A row's verdict may depend on the row for the other direction, so give a member's rows together."""
    cases, across = [], likeness_across(member_type, rows)
    for place in batches(rows, _BATCH):
        part = rows[place]
        pairing, siblings, ways = Pairing(part, across[place]), Siblings(part), other_ways.part(place)
        partners = Partners(pairing.sure, pairing.possible, siblings.alongside, siblings.ends)
        batch = _batch(member_type, part, settings, partners).run(ways)
        for index, likeness in enumerate(across[place]):
            if likeness is MAYBE:
                batch.notes[index] = _reworded(batch.notes[index], IF_ONE_LOAD)
        if settings.basis == "design" and (found := stand_ins(member_type, part, pairing)):
            _try_stand_ins(batch, part, found, ways)
        _doubt_worse_ranks(batch, part)
        cases += [CheckedCase(row, batch, index) for index, row in enumerate(part)]
        done(len(part))
    return cases


def batches(rows: Sequence[Row], size: int) -> Iterator[slice]:
    """The list in runs of `size` rows, or as many more as keep together all that may be of one member."""
    start = 0
    if len(rows) > size:
        places = np.arange(len(rows), dtype=float)
        reach = np.maximum.accumulate(Siblings(rows).whole_member(places))
        for cut in (np.flatnonzero(reach[:-1] < places[1:]) + 1).tolist():
            if cut - start >= size:
                yield slice(start, cut)
                start = cut
    if rows:
        yield slice(start, len(rows))


def _reworded(notes: list[Note], text: Text) -> list[Note]:
    """With `text` for the note that a row has a possible partner."""
    return [note._replace(text=text) if note.text == IF_THE_SAME else note for note in notes]


def _try_stand_ins(batch: Batch, rows: Sequence[Row], found: Sequence[StandIn], ways: OtherWays) -> None:
    """Each pair is checked apart, as possible partners. Its short-term row gets the doubts of a sum that fails."""
    shorts, longs = [each.short for each in found], [each.long for each in found]
    tried = [under_load_of(rows[short], rows[own]) for short, own in zip(shorts * 2, shorts + longs, strict=True)]
    partners = Partners(possible=lambda values: np.roll(values, len(found)))
    trial = _batch(batch.type, tried, batch.settings, partners).run(ways.of_moments(shorts + longs, shorts * 2))
    for index, short in enumerate(shorts):
        doubts = [note for note in trial.notes[index] if note.severity is Severity.DOUBT]
        if any(note.text == IF_THE_SAME or note.question for note in doubts):
            for note in _reworded(doubts, IF_LONG_TERM_ACTS):
                if all(note.text != said.text for said in batch.notes[short]):
                    batch.add_note(short, note)


def _batch(member_type: MemberType, rows: Sequence[Row], settings: Settings, partners: Partners) -> Batch:
    present = set().union(*(row.cells for row in rows))
    cells = {name: [row.cells.get(name) for row in rows] for name in member_type.inputs if name in present}
    loads = [load_of(row.cells.get("case")) for row in rows]
    batch = Batch(member_type, cells, len(rows), settings, _context(member_type, rows, loads, settings, partners))
    alone = {load for load in set(loads) if (single := single_load(load)) and not single.may_be_combined}
    for index, row in enumerate(rows):
        if row.remarks:
            _add_readers_notes(batch, index, row)
        if loads[index] in alone and stated_term(member_type, row) not in (LONG, ULTIMATE):
            batch.add_note(index, Note(Severity.DOUBT, ALONE.fill(load=loads[index]), by_reader=True))
    return batch


def _context(
    member_type: MemberType, rows: Sequence[Row], loads: Sequence[str], settings: Settings, partners: Partners
) -> Context:
    case_term = np.array(list(map(term_of, loads)), float)
    from_pushover = np.array([Load.of(load).is_pushover for load in loads])
    lacks = {name: np.array([name not in row.cells for row in rows]) for name in member_type.may_lack}
    if settings.basis == "design" and not all(loads):
        lacks["term"] = np.array(list(map(tells_no_term, rows)))
    end_spacing = np.array([row.cells.get(END_SPACING, np.nan) for row in rows])
    return Context(case_term, lacks, partners, from_pushover, end_spacing)


def _add_readers_notes(batch: Batch, index: int, row: Row) -> None:
    """The reader's own refusal of a cell says more than that it is unreadable, and takes the place of that."""
    notes = row.notes
    refused = {note.argument for note in notes if note.severity is Severity.ERROR}
    batch.notes[index] = [x for x in batch.notes[index] if row.origins.get(x.argument, x.argument) not in refused]
    for note in notes:
        batch.add_note(index, note)


def _doubt_worse_ranks(batch: Batch, rows: Sequence[Row]) -> None:
    """A list's own rank is that of the member, so it is held against the worst of its rows."""
    if not any(row.extras or row.cells.get("member_type") for row in rows):
        return
    ranked = {index: int(rank) for index, rank in enumerate(batch.results.get("rank", ())) if rank is not None}
    worst: dict[MemberId, int] = {}
    for index, rank in ranked.items():
        member = rows[index].member.plain()
        worst[member] = max(rank, worst.get(member, rank))
    for index in ranked:
        for text in worse_ranks(rows[index], worst[rows[index].member.plain()]):
            batch.add_note(index, Note(Severity.DOUBT, text, by_reader=True))
