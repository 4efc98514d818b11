"""A form's inputs and settings: their values, and the reason why any is refused."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from xlfuncs.checks.comparisons import ABSENT, any_of
from xlfuncs.checks.member_type import MemberType
from xlfuncs.checks.settings import KINDS, in_force
from xlfuncs.core import Choice, Num, Record, where
from xlfuncs.core.arguments import BLANK, Parameter
from xlfuncs.core.run import Finding, Run
from xlfuncs.core.symbolic.graph import Expr, Graph, Label
from xlfuncs.core.symbolic.operations import Type
from xlfuncs.schedules.wording import in_own_words
from xlfuncs.sheets.standalone.entries import ENTRY, once_read, read
from xlfuncs.sheets.standalone.messages import filled, first_of, joined, listed, number_as_text, wording
from xlfuncs.sheets.standalone.words import SHEET, Table, Words, fields
from xlfuncs.text import Text

FILLED = Text("The row is filled in", "入力のある行")
_AS_TYPED = Text("{label}, as typed", "{label}（入力のまま）")
_PART = Text("{label}: {field}", "{label}: {field}")
_NOT_A_NUMBER = Text("{name}: {cell} is not a plain number", "{name}: {cell} は数値ではありません")
_NOT_A_CHOICE = Text(
    "{name}: {cell} is not one of {choices}", "{name}: {cell} は使えません。{choices} のいずれかを指定してください"
)
_NOT_LISTED = Text(
    "{name}: {cell} is neither a number nor listed on the sheet {sheet}",
    "{name}: {cell} は数値でも、シート {sheet} にある表記でもありません",
)
_IN_FORCE = Text("{label}, in force", "{label}（適用値）")
_REFUSED = Text("{label} is refused", "{label}が不正")


class Inputs:
    """The cells that a user types in. `cells` has a leaf for each, and `refusals` each condition with its reason."""

    def __init__(self, member: MemberType, graph: Graph, words: Words) -> None:
        self.member, self.graph, self.words, self.lang = member, graph, words, words.lang
        self.cells: dict[str, Expr] = {}
        self.setting_cells: dict[str, Expr] = {}
        self.entries: dict[str, Expr] = {}
        self.refusals: list[tuple[Num, Any]] = []

    @property
    def is_refused(self) -> Num:
        """For any of the `refusals` so far."""
        return any_of(condition for condition, _ in self.refusals)

    def refusal(self, on: Num) -> Any:
        """Their reasons in one line, where `on` holds."""
        return where(on, listed(self.refusals, self.lang), "")

    def entry(self, name: str, label: Text) -> Expr:
        """The cell called `name`, as a number or as tidy text."""
        self.cells[name] = self.graph.leaf(name, Type.TEXT)
        self.entries[name] = ENTRY(self.cells[name])
        self.graph.label(self.entries[name], Label(f"«{name}»", _AS_TYPED.fill(label=label), method=name))
        return self.entries[name]

    def value(self, name: str, parameter: Parameter) -> Any:
        """The value of the cell `name`, for use where nothing is refused."""
        entry = self.entry(name, parameter.kind.label)
        return self.value_of(name, parameter, entry, self.words.table(parameter.kind))

    def value_of(self, name: str, parameter: Parameter, entry: Expr, table: Table | None, marking: Any = "") -> Any:
        """The same, of any entry. `marking` stands before the reason why it is refused."""
        kind, reading = parameter.kind, read(parameter, entry, table)
        unreadable = _NOT_A_NUMBER if table is None else _NOT_LISTED
        if isinstance(kind, Choice):
            unreadable = _NOT_A_CHOICE
        if isinstance(marking, Expr) or marking:  # which names the cell already
            unreadable = Text(*(text.removeprefix("{name}: ") for text in unreadable))
        choices = ", ".join(kind.names) if isinstance(kind, Choice) else ""
        head = in_own_words(parameter.name, self.member, self.lang)
        reason = filled(unreadable, self.lang, name=head, cell=number_as_text(entry), sheet=SHEET, choices=choices)
        if not parameter.optional:
            reason = where(reading.blank, filled(BLANK, self.lang, name=head), reason)
        return self.accepted(name, parameter, reading.value, (reading.refused, reason), marking)

    def accepted(self, name: str, parameter: Parameter, value: Any, unread: tuple[Num, Any], marking: Any) -> Any:
        """A value that has been read, but for where and why it is `unread`. One that is impossible is refused too."""
        faults = [(mask, wording(remark, self.member, self.lang)) for mask, remark in _findings(parameter, value)]
        refused, reason = first_of([unread, *faults])
        self.refusals.append((refused, joined([marking, reason])))
        self.graph.label(refused, Label(f"{parameter.name}?", _REFUSED.fill(label=parameter.kind.label)))
        return self.known(name, parameter, value)

    def known(self, name: str, parameter: Parameter, value: Any) -> Any:
        """A value that was accepted, for use only where nothing is refused."""
        self._label(name, parameter, value)
        value = once_read(parameter, value)
        for finding in _findings(parameter, value):
            self.graph.rule_out(finding.mask)  # or each formula would test it again
        return value

    def settings(self, names: Iterable[str]) -> dict[str, Num]:
        """Every setting in force, of which those named have cells, in `setting_cells`."""
        chosen = dict.fromkeys(KINDS, ABSENT)
        for name in names:
            cell = f"setting {name}"
            chosen[name] = self.value(cell, Parameter(name, KINDS[name], None))
            self.setting_cells[name] = self.cells[cell]
        settings = in_force(chosen)
        for name, value in settings.items():
            self.graph.label(value, Label(name, _IN_FORCE.fill(label=KINDS[name].label)))
        return settings

    def _label(self, name: str, parameter: Parameter, value: Any) -> None:
        kind = parameter.kind
        label = Label(kind.symbol or parameter.name, kind.label, kind.unit, method=f"«{name}»")
        first, *others = fields(value)
        self.graph.label(first, label)
        if isinstance(kind, Record):
            for field, symbol, number in zip(value._fields[1:], kind.symbols[1:], others, strict=True):
                meaning = _PART.fill(label=kind.label, field=field)
                own = label._replace(symbol=symbol or f"{parameter.name}.{field}", meaning=meaning, unit="")
                self.graph.label(number, own)


def _findings(parameter: Parameter, value: Any) -> list[Finding]:
    """Where a value is impossible or implausible. A list refuses both."""
    run = Run(notes=True)
    run.call(parameter.kind.check, parameter.name, value)
    return [*run.faults, *(run.notes or ())]
