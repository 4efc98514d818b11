"""Enough of a book's calls, traced, to show every form of every formula that any of its cases took."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from xlfuncs.book.working import Working, work
from xlfuncs.checks import MemberType
from xlfuncs.core import Choice, Formula, Num
from xlfuncs.core.run import Run
from xlfuncs.schedules.checked import CheckedCase, CheckedMember
from xlfuncs.schedules.reading.words.vocabulary import LOADS


class Use(NamedTuple):
    member: CheckedMember
    case: CheckedCase
    working: Working


class _Branches(Run):
    """Keeps the condition of each `when` block that a body enters."""

    def __init__(self) -> None:
        self.seen: list[Num] = []
        super().__init__()

    def __setattr__(self, name: str, value: Any) -> None:
        if name == "conditions":
            self.seen += value[-1:]
        super().__setattr__(name, value)


def _unlike(member_type: MemberType, formula: Formula, calls: Sequence[tuple[Any, ...]]) -> list[int]:
    """The first call of each kind. Two are alike if they differ only in the size of their forces, and branch alike."""
    arguments, telling = [], []
    for parameter, values in zip(formula.parameters, zip(*calls, strict=True), strict=True):
        arguments.append(parameter.kind.stack(values, np.arange(len(calls))))
        table = np.array(arguments[-1])
        of_section = parameter.name in member_type.inputs and parameter.name not in LOADS
        telling.append(table if of_section or isinstance(parameter.kind, Choice) else np.sign(table))
    run = _Branches()
    formula.on_values(run, arguments)
    telling += [np.broadcast_to(condition, len(calls)) for condition in run.seen]
    _, first = np.unique(np.nan_to_num(np.vstack(telling), nan=np.inf), axis=1, return_index=True)
    return sorted(first.tolist())


def uses_in(members: Iterable[CheckedMember]) -> list[Use]:
    """By formula, in the order in which the members first call them."""
    calls: dict[tuple[MemberType, Formula], list[tuple[CheckedMember, CheckedCase, Any]]] = defaultdict(list)
    for member in members:
        for case in member.cases:
            for call in case.calls:
                calls[member.type, call.formula].append((member, case, call.values))
    uses = []
    for (member_type, formula), own in calls.items():
        for place in _unlike(member_type, formula, [values for _, _, values in own]):
            member, case, values = own[place]
            uses.append(Use(member, case, work(formula, values)))
    return uses
