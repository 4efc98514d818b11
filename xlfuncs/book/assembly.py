"""The book in its order. It is set in parts, since the typesetter holds about 3 MB for each page of a part.

The front matter gives the pages of what follows it. So it is set first to count its pages, again once
those have theirs, and once more if the contents then run on to another page.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from xlfuncs.book import basis, blocks, figures, materials, member_list, members, names, section_list, summary
from xlfuncs.book.binding import Binding, Heading, Part, headings_of, page_count, read_part
from xlfuncs.book.blocks import Block
from xlfuncs.book.catalogue import Catalogue
from xlfuncs.book.cover import TITLE, TITLE_PARTS, TitleBlock, cover, source_of
from xlfuncs.book.glyphs import Glyphs
from xlfuncs.book.typeset import Typesetter
from xlfuncs.book.uses import uses_in
from xlfuncs.book.worst import Worked, a_few, every_member
from xlfuncs.schedules.check import Governing, Result
from xlfuncs.schedules.checked import CheckedMember
from xlfuncs.schedules.reading.files.own_sheets import VERSION
from xlfuncs.text import Text

_PART_SIZE = 320_000  # characters of data in one part, which make some 30 pages
_AT_ONCE = 2  # parts
_LIST_ROWS = 200  # members in one table of results
_MEMBER = 3  # the level of a member's heading
_MEMBERS_SHARE = 0.9  # of the time; the rest goes to the front matter

_FILE_NAME = Text("the name of the file {name}", "ファイル名 {name}")
_CONTENTS = Text("Contents", "目次")
_RESULTS = Text("Results", "検定結果一覧")
_COUNTS = Text("Verdicts", "判定の集計")
_MAP = Text("Ratios by floor and mark", "検定比図")
_LIST = Text("Each member", "部材別の検定結果")
_RANKS = Text("Ranks by floor", "階別の部材種別")
_RANKS_KEY = Text("The number of members of each rank. See 1.2 too.", "部材種別ごとの部材数を示す（1.2 節も参照）。")
_REASONS = Text("The cases that are worked in full", "詳細計算を示すケース")
_FORMULAS = Text("Formulas", "計算式")
_SECTIONS = Text("List of sections", "断面リスト")
_MEMBERS = Text("Worked calculations", "詳細計算")


class _AsSet(NamedTuple):
    """What is known only once the whole book has been set, and what the front matter tells. It starts at its least."""

    headings: Sequence[Heading] = ()
    last_page: int = 1
    warnings: Sequence[Text] = ()  # of characters that were printed as codes


class _Book:
    def __init__(
        self, result: Result, members: list[CheckedMember], worked: Worked, title: TitleBlock, inputs: Sequence[Path]
    ) -> None:
        self.result, self.members, self.worked, self.title = result, members, worked, title
        self.sources = [source_of(file) for file in inputs]
        self.typesetters = [Typesetter() for _ in range(_AT_ONCE)]
        self.glyphs = Glyphs()
        self.glyphs.refuse_in_marks(members)
        self.running_title: str = self.glyphs.printable(f"{title.project}　{TITLE.to(result.lang)}".strip())
        uses = uses_in(members)
        self._catalogue, self._materials = Catalogue(uses), materials.tables(members, uses, result.lang)
        has_ranks = any(member.rank for member in members)
        self._results_sections = [_COUNTS, _MAP, *[_RANKS] * has_ranks, *[_REASONS] * bool(worked), _LIST]

    def _results_heading(self, title: Text) -> Block:
        return blocks.heading(f"2.{self._results_sections.index(title) + 1}", title.to(self.result.lang))

    def _member_list_runs(self) -> Iterator[list[Block]]:
        lang = self.result.lang
        run = [self._results_heading(_LIST), blocks.paragraph(member_list.KEY.to(lang))]
        for member_type, own in names.by_type(self.members).items():
            run.append(blocks.subhead(member_type.title.to(lang)))
            for start in range(0, len(own), _LIST_ROWS):
                yield [*run, member_list.table(own[start : start + _LIST_ROWS], self.worked, lang)]
                run = []

    def back_runs(self) -> Iterator[list[Block]]:
        """What gives no page numbers: each member's results, formulas, sections, and then a worked member at a time."""
        lang, catalogue = self.result.lang, self._catalogue
        yield from self._member_list_runs()
        yield [blocks.heading("3", _FORMULAS.to(lang), new_page=True), *catalogue.blocks(lang)]
        run = [blocks.heading("4", _SECTIONS.to(lang), new_page=True)]
        run.append(blocks.paragraph(section_list.INTRODUCTION.to(lang)))
        for member_type, own in names.by_type(self.members).items():
            for place, table in enumerate(section_list.tables(own, lang)):
                yield [*run, *([] if place else [blocks.subhead(member_type.title.to(lang))]), table]
                run = []
        yield run
        run = [blocks.heading("5", _MEMBERS.to(lang), new_page=True)]
        for section, (member_type, own) in enumerate(names.by_type(self.worked).items(), 1):
            run.append(blocks.heading(f"5.{section}", member_type.title.to(lang)))
            for member, charts in zip(own, figures.charts(own, lang), strict=True):
                run += members.opening(member, charts, lang)
                run += members.worked_cases(member, self.worked[member], catalogue, lang)
                yield run
                run = []

    def front_runs(self, as_set: _AsSet) -> Iterator[list[Block]]:
        """Everything that gives page numbers, in runs that each start a page. Without headings, every page is 1."""
        lang, (headings, last_page, warnings) = self.result.lang, as_set
        numbers = [heading.page for heading in headings if heading.level == _MEMBER] or [1] * len(self.worked)
        pages = dict(zip(self.worked, numbers, strict=True))
        contents = [heading._asdict() for heading in headings if heading.level < _MEMBER]
        yield [
            cover(self.result, self.members, self.title, self.sources, last_page),
            {"kind": "contents", "title": _CONTENTS.to(lang), "entries": contents},
            *basis.chapter(self.result, self.members, self._materials, warnings),
        ]
        run = [blocks.heading("2", _RESULTS.to(lang), new_page=True)]
        run += [self._results_heading(_COUNTS), summary.counts(self.members, lang)]
        run += [self._results_heading(_MAP), *summary.ratio_maps(self.members, pages, lang)]
        if _RANKS in self._results_sections:
            run += [self._results_heading(_RANKS), blocks.paragraph(_RANKS_KEY.to(lang))]
            run.append(summary.ranks(self.members, lang))
        if self.worked:
            run += [self._results_heading(_REASONS), *members.index(self.worked, pages, lang)]
        yield run

    def set_parts(self, runs: Iterable[list[Block]]) -> Iterator[Part]:
        """Each typesetter sets a part on a thread of its own, while this one binds the last and works out the next.

        They go in rounds, since to free the memory of one would undo the work of another that is still busy.
        The last round's layouts are kept, so that to set the front matter again takes little time.
        """
        batches = map(self.glyphs.printable, _batches(runs))
        with ThreadPoolExecutor(_AT_ONCE) as threads:
            finished: list[Part] = []
            contents = list(islice(batches, _AT_ONCE))
            while contents:
                running = threads.map(self._set_part, self.typesetters, contents)
                yield from finished
                contents = list(islice(batches, _AT_ONCE))
                finished = list(running)
                if contents:
                    self.typesetters[0].forget()
            yield from finished

    def _set_part(self, typesetter: Typesetter, content: list[Block]) -> Part:
        data = {"lang": self.result.lang, "running_title": self.running_title, "blocks": content}
        return read_part(typesetter.pdf(data), _titles(content))

    def _glyph_warnings(self) -> list[Text]:
        given = {_FILE_NAME.fill(name=source.name): source.name for source in self.sources}
        given |= dict(zip(TITLE_PARTS, self.title, strict=True))
        return self.glyphs.warnings(given, self.result.schedule.grids)

    def settled_front(self, back: list[Part]) -> tuple[list[Part], _AsSet]:
        """The front matter, set until what it tells is true of the book that it makes.

        That ends: it starts at its shortest, and the contents, warnings and longer numbers can only lengthen it.
        """
        told = _AsSet()
        while True:
            front = list(self.set_parts(self.front_runs(told)))
            as_set = _AsSet(headings_of(front + back), page_count(front + back), self._glyph_warnings())
            if as_set == told:
                return front, as_set
            told = as_set


def _batches(runs: Iterable[list[Block]]) -> Iterator[list[Block]]:
    """The blocks of each part: as many whole runs as it has room for."""
    batch: list[Block] = []
    size = 0
    for run in runs:
        own = len(json.dumps(run))
        if batch and size + own > _PART_SIZE:
            yield batch
            batch, size = [], 0
        batch += run
        size += own
    yield batch


def _titles(content: list[Block]) -> Iterator[tuple[int, str]]:
    """The level and title of each heading in some blocks."""
    for block in content:
        if block["kind"] == "heading":
            yield block["level"], block["title"]
        elif block["kind"] == "member":
            yield _MEMBER, block["name"]


def _in_order(result: Result, members: Sequence[CheckedMember | Governing]) -> list[CheckedMember]:
    """A `Governing` is in plain values, and so stands for the member that has its type and name."""
    chosen = {(each.member, each.name) if isinstance(each, Governing) else each for each in members}
    return [member for member in result.members if member in chosen or (member.type, member.name) in chosen]


def write_book(
    result: Result,
    members: Sequence[CheckedMember | Governing],
    title: TitleBlock,
    inputs: Sequence[Path],
    path: Path,
    all_cases: bool = False,
    progress: Callable[[float, str], None] = lambda share, name: None,
    *,
    in_full: bool = False,
) -> list[Text]:
    """Write the book of some or all of a result's `members`. `inputs` are the files that it was read from.

    It works a few cases in full; with `in_full`, each member's governing one; and with `all_cases`, every one.
    Returns a warning for each character that had to be printed as its code.
    """
    chosen = _in_order(result, members)
    worked = every_member(chosen, all_cases) if in_full or all_cases else a_few(chosen)
    book = _Book(result, chosen, worked, title, inputs)
    binding, done = Binding(), 0
    for part in book.set_parts(book.back_runs()):
        binding.insert(len(binding.parts), part)
        done += sum(heading.level == _MEMBER for heading in part.headings)
        if done:
            progress(_MEMBERS_SHARE * done / len(worked), list(worked)[done - 1].name)
    front, as_set = book.settled_front(binding.parts)
    for place, part in enumerate(front):
        binding.insert(place, part)
    author = book.glyphs.printable(title.prepared_by)
    properties = {"/Title": book.running_title, "/Author": author, "/Creator": VERSION}
    binding.save(book.typesetters[0].page_numbers(as_set.last_page), properties, path)
    progress(1, "")
    return list(as_set.warnings)
