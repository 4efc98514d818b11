"""Tables of revisions, which say what a member was and what it has become."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import Any

from xlfuncs.notation.numbers import squeezed
from xlfuncs.schedules.identity import label
from xlfuncs.schedules.reading.words.cell_kinds import is_date
from xlfuncs.schedules.reading.words.patterns import regex

_CHANGE = "(?:変更|修正|改訂|改定|訂正)"
_BEFORE = regex(rf"{_CHANGE}前.{{0,3}}|旧.{{0,3}}|前|従来|当初|原設計|BEFORE|WAS|FROM|(?:OLD|PREVIOUS|ORIGINAL)[A-Z]*")
_AFTER = regex(rf"{_CHANGE}(?:後.{{0,3}}|内容)|新.{{0,3}}|後|今回|AFTER|NOW|TO|(?:NEW|REVISED)[A-Z]*")
_TITLE = regex(
    rf"[^0-9]{{0,6}}(?:{_CHANGE}(?:履歴|記録|一覧|リスト|内容)|改訂|REV\.?|REVISIONS?|CHANGELOG)[^0-9]{{0,8}}"
)
_SERIAL = regex(r"(?:REV|R|NO|VER|V|第|△|#)?\.?([0-9]{1,3}|[A-Z])[版回]?")


def is_before(head: str) -> bool:
    return bool(_BEFORE.fullmatch(squeezed(head)))


def is_before_or_after(head: str) -> bool:
    return is_before(head) or bool(_AFTER.fullmatch(squeezed(head)))


def announce_revisions(texts: Iterable[str]) -> bool:
    """Whether some heads, a title or the name of a sheet stand over revisions."""
    return any(is_before(text) or _TITLE.fullmatch(squeezed(text)) for text in texts)


def place_in_time(cells: Mapping[int, Any]) -> tuple[str, tuple[int, ...]]:
    """What a revision is told by, and what sorts it among those told by the same: its number, or else its date."""
    texts = [label(cell) for cell in cells.values()]
    if serial := _SERIAL.fullmatch(squeezed(texts[0])):
        return ("number", (int(serial[1]),)) if serial[1].isdigit() else ("letter", (ord(serial[1]),))
    for text in filter(is_date, texts):
        numbers = tuple(map(int, re.findall("[0-9]+", text)))
        if numbers[0] > 1900:  # 4/5/2026 may be of April or of May
            return "date", numbers[:3]
    return "", ()
