"""What each stage hands on beside its result: its messages, and what it made of each cell."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from xlfuncs.schedules.identity import label
from xlfuncs.schedules.reading.files.grids import Grid
from xlfuncs.text import Text, UserError, shortened

READ, REMARK, NOT_UNDERSTOOD = Text("read", "読込"), Text("remark", "備考"), Text("not understood", "不明")
"""The three fates of a cell."""

STRUCK = Text("struck through", "取り消し線")
LEFT_OUT = Text("{cell} is struck through, and was left out", "{cell} は取り消し線があるため除外しました")
_AT = Text("{cell}: {reason}", "{cell}: {reason}")
_LONGEST_QUOTE = 40


class Claim(NamedTuple):
    """What a stage made of the cells where some rows and columns cross. A later claim overrides an earlier one."""

    grid: Grid
    rows: Sequence[int]
    columns: Sequence[int]
    fate: Text
    what: Text
    head: str = ""
    unit: str = ""


@dataclass
class Findings:
    """What a stage has to say beside its value. A problem is something that could not be checked."""

    claims: list[Claim] = field(default_factory=list)
    problems: list[Text] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)  # the address of each table among the problems

    @staticmethod
    def joined(parts: Iterable[Findings]) -> Findings:
        whole = Findings()
        for part in parts:
            whole.claims += part.claims
            whole.problems += part.problems
            whole.warnings += part.warnings
            whole.unread += part.unread
        return whole


def refusal_at(cell: str, error: UserError) -> UserError:
    """The same error, with the cell that it is about."""
    return UserError(_AT, cell=cell, reason=error.text)


def excerpt(cell: Any) -> str:
    """A cell as a message quotes it: on one line, and with an ellipsis if it is cut short."""
    return shortened(" ".join(label(cell).split()), _LONGEST_QUOTE)


def in_a_row(texts: Iterable[Text]) -> Text:
    """Some names, with commas between them."""
    english, japanese = zip(*texts, strict=True)
    return Text(", ".join(english), "、".join(japanese))
