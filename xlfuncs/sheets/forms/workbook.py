"""A whole form, live or standalone, from lists that are already filled."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from xlfuncs.checks.member_type import MemberType
from xlfuncs.checks.settings import KINDS, Settings, in_words, read_settings
from xlfuncs.memory import collector_paused
from xlfuncs.sheets.forms.layout import Calculation, Lists, Stated
from xlfuncs.sheets.forms.list_sheet import ListSheet
from xlfuncs.sheets.forms.live import LiveCalculation
from xlfuncs.sheets.forms.settings_sheet import SettingsSheet
from xlfuncs.sheets.standalone.calculation import StandaloneCalculation
from xlfuncs.sheets.standalone.package import StandaloneBook
from xlfuncs.sheets.standalone.words import Words


def stated_settings(settings: Settings, lang: str, typed: Collection[str] = ()) -> dict[str, Any]:
    """The basis, and each setting that departs from it or was `typed`. The others follow a change of basis."""
    usual = read_settings({"basis": settings.basis})._asdict()
    values = settings._asdict().items()
    return {name: in_words(value, lang) for name, value in values if name in ("basis", *typed) or value != usual[name]}


def new_settings(lang: str) -> dict[str, Any]:
    """Those that a new form states."""
    return stated_settings(read_settings({"basis": "design"}), lang)


def setting_cells(members: Iterable[MemberType], stated: Mapping[str, Any]) -> dict[str, Any]:
    """A cell for each setting that bears on any of these types. The basis comes first, and bears on all."""
    names = {"basis", *(name for member in members for name in member.settings)}
    return {name: stated.get(name) for name in KINDS if name in names}


class Workbook:
    """Calculate each type's lists, perhaps more than once, and add the last calculation."""

    def __init__(self, stated: Stated, standalone: bool) -> None:
        self.stated, self.words = stated, Words(stated.lang) if standalone else None
        self._added: list[tuple[Lists, Calculation]] = []

    @collector_paused()
    def calculated(self, lists: Lists) -> Calculation:
        if self.words is None:
            return LiveCalculation(lists, self.stated)
        return StandaloneCalculation(lists, self.stated, self.words)

    def add(self, lists: Lists, calculation: Calculation) -> None:
        self._added.append((lists, calculation))

    @collector_paused()
    def written(self) -> StandaloneBook:
        book = StandaloneBook()
        for lists, calculation in self._added:
            for own in (lists.members, lists.forces):
                ListSheet(lists, own, calculation, self.stated.lang).write(book)
        SettingsSheet(book, self.stated).write([lists for lists, _ in self._added])
        for _, calculation in self._added:
            calculation.write(book)
        if self.words is not None:
            self.words.write(book)
        return book
