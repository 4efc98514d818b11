"""The standalone calc sheets, which start from a row of the example building."""

from __future__ import annotations

from xlfuncs.checks.member_type import MemberType
from xlfuncs.memory import collector_paused
from xlfuncs.sheets.examples import example_rows
from xlfuncs.sheets.forms.workbook import new_settings
from xlfuncs.sheets.standalone.package import StandaloneBook
from xlfuncs.sheets.standalone.sheet_form import SheetForm
from xlfuncs.sheets.standalone.words import Words


@collector_paused()
def sheet_template(member: MemberType, lang: str) -> StandaloneBook:
    book, words = StandaloneBook(), Words(lang)
    SheetForm(member, words, example_rows(member.name, lang), new_settings(lang)).write(book)
    words.write(book)
    return book
