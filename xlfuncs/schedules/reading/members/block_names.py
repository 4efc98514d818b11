"""Whether the members' names need their blocks."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from itertools import product

from xlfuncs.schedules.identity import MemberId, MemberIndex, Station
from xlfuncs.schedules.identity.blocks import Block, block_and_mark, without_block
from xlfuncs.schedules.reading.members.listed import ListedMember
from xlfuncs.schedules.reading.rows.row import Row, Source
from xlfuncs.schedules.reading.words.vocabulary import FORCES


def repeat_without_a_block(rows: Iterable[Row]) -> bool:
    """Whether a section is listed in a block and again in none, as on the sheets 増築棟 and 柱リスト."""
    records: dict[Hashable, set[Source]] = defaultdict(set)
    with_block: set[Hashable] = set()
    without: set[Hashable] = set()
    for row in rows:
        fields = row.sources[-1].table.fields
        if fields.isdisjoint(FORCES):
            key = fields, Station.of(without_block(row.cells), row.sources[-1:]).plain()
            records[key].add(row.sources[-1])
            (with_block if row.block.name else without).add(key)
    return any(len(records[key]) > 1 for key in with_block & without)


def repeat_across_blocks(rows: Sequence[Row]) -> bool:
    """Whether two rows of different blocks might be taken for one member, but for their blocks."""
    blocks: dict[MemberId, set[Block]] = defaultdict(set)
    for row in rows:
        if "block" in row.cells:
            blocks[MemberId.of(without_block(row.cells), row.sources[-1:])].add(row.block)
    index = MemberIndex(blocks)
    for name, own in blocks.items():
        alike = index.like(name)
        others = {block for other in (blocks if alike is None else alike) for block in blocks[other]}
        if any(one.excludes(other) for one, other in product(own, others)):
            return True
    return repeat_without_a_block(rows)


def without_needless_blocks(members: list[ListedMember]) -> list[ListedMember]:
    """The members with their marks as the list has them, if those tell them apart."""
    if repeat_across_blocks([member.row for member in members]):
        return members
    if any(block_and_mark(member.row.sources[-1].cell("mark"))[0].name for member in members):
        return members
    return [ListedMember(member_type, replace(row, cells=without_block(row.cells))) for member_type, row in members]
