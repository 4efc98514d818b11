"""The cover: whose book it is, what it found, and exactly what it was made from."""

from __future__ import annotations

import hashlib
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from xlfuncs import files
from xlfuncs.book.blocks import Block
from xlfuncs.book.names import by_type, verdict_name
from xlfuncs.book.rich import COMMA
from xlfuncs.checks.verdicts import WORST_FIRST
from xlfuncs.file_names import readable
from xlfuncs.schedules.check import Result
from xlfuncs.schedules.checked import CheckedMember
from xlfuncs.schedules.reading.files.own_sheets import VERSION
from xlfuncs.text import Text

TITLE = Text("Structural calculations", "構造計算書")

_SUBTITLE = Text("Member checks", "部材の断面検定")
_SIGNERS = Text("Prepared by|Checked by", "作成|照査")
_RESULT = Text("Result", "検定結果")
_MEMBERS = Text("Members: {count} ({verdicts})", "{count} 部材（{verdicts}）")
_EXTRACT = Text("An extract of the input's {total} members", "入力データの全 {total} 部材からの抜粋")
_SHORTFALL = Text("{what} (see 1.4)", "{what}（1.4 節）")
_PROGRAM = Text("Program", "使用プログラム")
_INPUT = Text("Input", "入力データ")
_PAGES = Text("Pages", "総頁数")


class TitleBlock(NamedTuple):
    """What is blank is left for a pen."""

    project: str = ""
    date: str = ""
    prepared_by: str = ""
    checked_by: str = ""


TITLE_PARTS = (
    Text("the project's name", "工事名"),
    Text("the date", "日付"),
    Text("the author's name", "作成者名"),
    Text("the checker's name", "照査者名"),
)
"""What a message calls each field of a `TitleBlock`."""


class Source(NamedTuple):
    name: str
    checksum: str


def source_of(path: Path) -> Source:
    return Source(readable(path.name), hashlib.sha256(files.read_bytes(path)).hexdigest())


def _outcome(result: Result, members: Sequence[CheckedMember]) -> list[str]:
    lang = result.lang
    counts = Counter(member.verdict for member in members)
    parts = [f"{verdict_name(each, lang)} {counts[each]}" for each in WORST_FIRST if counts[each]]
    lines = [_MEMBERS.fill(count=len(members), verdicts=COMMA.to(lang).join(parts))]
    if len(members) < len(result.members):
        lines.append(_EXTRACT.fill(total=len(result.members)))
    return [line.to(lang) for line in lines]


def cover(
    result: Result, members: Sequence[CheckedMember], title: TitleBlock, sources: Sequence[Source], pages: int
) -> Block:
    lang = result.lang
    types = [member_type.title.to(lang) for member_type in by_type(members)]
    facts = [[_RESULT.to(lang), _outcome(result, members)], [_PROGRAM.to(lang), [VERSION]]]
    facts += [[_INPUT.to(lang), [source.name, f"SHA-256 {source.checksum}"]] for source in sources]
    facts.append([_PAGES.to(lang), [str(pages)]])
    shortfall = result.schedule.shortfall
    return {
        "kind": "cover",
        "title": TITLE.to(lang),
        "subtitle": _SUBTITLE.to(lang),
        "types": Text(", ", "・").to(lang).join(types),
        "project": title.project,
        "date": title.date,
        "roles": _SIGNERS.to(lang).split("|"),
        "signers": [title.prepared_by, title.checked_by],
        "shortfall": _SHORTFALL.fill(what=shortfall).to(lang) if shortfall else "",
        "facts": facts,
    }
