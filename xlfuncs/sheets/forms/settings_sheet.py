"""A form's sheet of settings: the title block, the settings, and a short guide."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from xlfuncs.checks.settings import DESIGN, KINDS, in_words, read_settings
from xlfuncs.core import Choice
from xlfuncs.core.arguments import Parameter
from xlfuncs.core.symbolic.printing import quoted
from xlfuncs.schedules.forms import SETTINGS_SHEET
from xlfuncs.schedules.reading.files.list_forms import GUIDE
from xlfuncs.schedules.reading.tables.sheet_settings import TITLE_LABELS
from xlfuncs.schedules.wording import in_own_words
from xlfuncs.sheets.fast_xlsx import Book
from xlfuncs.sheets.forms.layout import (
    FIRST_SETTING,
    FIRST_TITLE,
    VALUE_COLUMN,
    Lists,
    Stated,
    axis_of,
    example_of,
    field_of,
    head_of,
    inputs_in,
    scope_lines,
)
from xlfuncs.sheets.forms.picture import section_picture
from xlfuncs.sheets.styles import INPUT, drop_down
from xlfuncs.sheets.tables import line_counts, new_sheet, show_version
from xlfuncs.text import Text

_IF_BLANK = Text("blank: {design}; on paper, {paper}", "空欄: 設計用 {design}、論文式 {paper}")
_ALWAYS = Text("blank: {value}", "空欄: {value}")
_EVERY_READING = Text("every reading", "全解釈で検定")
_HOW = (
    Text(
        "Type each section once on the first sheet, and its forces on the next, under the same floor and mark. "
        "Paste forces as values. A red cell is the one that the reason names; the last column has the notes in full.",
        "断面は最初のシートに 1 回だけ、応力は次のシートに同じ階・符号で入力します。"
        "応力は値として貼り付けます。"
        "赤いセルがエラーの箇所です。注記の全文は右端の列にあります。",
    ),
    Text(
        "The case tells the term: L is long, L+Ex short, and Ds or a blank ultimate. If it is a number, give the term. "
        "A position tells apart the members of one mark. A blank moment or shear is not checked.",
        "応力種別はケース名から判断します（L は長期、L+Ex は短期、Ds と空欄は終局）。"
        "番号のケースには応力種別を指定します。"
        "位置は同じ符号の部材を区別します。空欄の M・Q は検定しません。",
    ),
)
_BOTH_WAYS = Text(
    "The X and Y forces of a row act together. To check a row along one axis only, give its direction.",
    "同じ行の X方向・Y方向の応力は同時に作用するものとします。一方向だけ検定する行には方向を指定します。",
)
_MEANINGS = {
    "size": Text("Width across the load × depth along it", "幅（加力直交方向）× せい（加力方向）"),
    "size_xy": Text("Size along X × size along Y", "X 方向の寸法 × Y 方向の寸法"),
    "bars": Text(
        "Bars of one face in tension under load that way, corners included; 9/2-D25 with a second layer",
        "その方向の加力で引張となる 1 面の主筋（隅筋を含む）。寄筋は 9/2-D25",
    ),
    "hoop": Text("Any legs parallel to the load, the size and the spacing", "加力方向に平行な本数、径、間隔"),
}
_SUCH_AS = Text("{meaning}. Such as {example}", "{meaning}。例: {example}")
_WIDTHS = (33, 15, 37, 38)  # the last is under the picture
_FONT = {"font_size": 10}
_LINE_HEIGHT = 14


def _meaning_of(parameter: Parameter) -> Text:
    """Its help, less the notation that a standalone form may not take. A choice has its options in a drop-down."""
    if isinstance(parameter.kind, Choice) and not parameter.optional:
        return parameter.kind.label
    return parameter._replace(kind=replace(parameter.kind, accepts="")).help


class SettingsSheet:
    def __init__(self, book: Book, stated: Stated) -> None:
        self.book, self.stated, self.lang = book, stated, stated.lang
        self.sheet = new_sheet(book, SETTINGS_SHEET.to(self.lang))
        self.plain, self.bold = book.style(**_FONT), book.style(**_FONT, bold=True)
        self.wrapped = book.style(**_FONT, text_wrap=True, valign="top")
        self.row = 0

    def write(self, lists: Sequence[Lists]) -> None:
        sheet = self.sheet
        for column, width in enumerate(_WIDTHS):
            sheet.set_column(column, column, width)
        sheet.hide_gridlines(2)
        sheet.set_row(0, 21)
        sheet.write(0, 0, SETTINGS_SHEET.to(self.lang), self.book.style(bold=True, font_size=14))
        show_version(self.book, sheet, 0, VALUE_COLUMN + 1)
        self._write_title_block()
        self._write_settings()
        self.row = FIRST_SETTING + len(self.stated.settings) + 1
        picture = next(filter(None, (section_picture(self.book, own, self.lang) for own in lists)), None)
        if picture:
            self.book.place_chart(sheet, 0, len(_WIDTHS) - 1, picture)
            self.row = max(self.row, 16)
        self._heading(GUIDE)
        for text in (*_HOW, *[_BOTH_WAYS] * any(own.member.joins_directions for own in lists)):
            self._paragraph(text.to(self.lang))
        for own in lists:
            self.row += 1
            self._heading(own.member.title)
            self._write_legend(own)
            self._write_scope(own)
        if len(lists) == 1:
            sheet.fit_to_pages(1, 1)

    def _write_title_block(self) -> None:
        typed = self.book.style(**INPUT | _FONT | {"num_format": "@", "align": "left"})
        for row, (name, text) in enumerate(TITLE_LABELS.items(), FIRST_TITLE):
            self.sheet.write(row, 0, text.to(self.lang), self.plain)
            self.sheet.write(row, VALUE_COLUMN, self.stated.title_block.get(name), typed)

    def _write_settings(self) -> None:
        grey = self.book.style(**_FONT, font_color="#595959", indent=1)
        for row, (name, cell) in enumerate(self.stated.settings.items(), FIRST_SETTING):
            self.sheet.write(row, 0, KINDS[name].label.to(self.lang), self.plain)
            self.sheet.write(row, VALUE_COLUMN, cell, self.book.style(**INPUT | _FONT))
            drop_down(self.sheet, row, row, VALUE_COLUMN, name, KINDS[name], self.lang)
            self.sheet.write(row, VALUE_COLUMN + 1, self._hint(name), grey)

    def _hint(self, name: str) -> str:
        """What a blank stands for."""
        values = (getattr(read_settings({"basis": basis}), name) for basis in ("design", "paper"))
        design, paper = (_EVERY_READING if x == "unstated" else in_words(x, self.lang) for x in values)
        is_one = design == paper or name == "basis"
        return (_ALWAYS.fill(value=paper) if is_one else _IF_BLANK.fill(design=design, paper=paper)).to(self.lang)

    def _write_legend(self, lists: Lists) -> None:
        member, slots = lists.member, lists.members.slots
        for slot in (slot for slot in slots if axis_of(slot) != "Y"):
            name, inputs = field_of(slot), inputs_in(member, slots, slot)
            if not inputs:
                continue
            if inputs == [name]:
                meaning = _meaning_of(member.inputs[name])
            else:
                meaning = _SUCH_AS.fill(meaning=_MEANINGS[name], example=example_of(member, name))
            head = head_of(slot).to(self.lang) + (", Y" if axis_of(slot) else "")
            words = in_own_words(meaning.to(self.lang), member, self.lang)
            self.sheet.write_row(self.row, 0, (head, words), self.plain)
            self.sheet.set_row(self.row, _LINE_HEIGHT)
            self.row += 1

    def _write_scope(self, lists: Lists) -> None:
        """What is checked, by the basis in force, and what never is."""
        basis = KINDS["basis"]
        assert isinstance(basis, Choice)
        for on_paper, in_design in scope_lines(lists.member, self.lang):
            row = self._paragraph(on_paper, longest=max(on_paper, in_design, key=len))
            if on_paper != in_design and "basis" in self.stated.settings:
                cell = self.stated.address("basis").removeprefix(self.stated.prefix)
                is_design = ",".join(f"TRIM({cell})={quoted(word)}" for word in basis.options[DESIGN])
                stored = in_design if self.stated.settings["basis"] in basis.options[DESIGN] else on_paper
                formula = f"=IF(OR({is_design}),{quoted(in_design)},{quoted(on_paper)})"
                self.sheet.write_formula(row, 0, formula, self.wrapped, stored)

    def _heading(self, text: Text) -> None:
        self.sheet.write(self.row, 0, text.to(self.lang), self.bold)
        self.row += 1

    def _paragraph(self, text: str, longest: str = "") -> int:
        """Across the page. Returns its row."""
        self.sheet.merge_range(self.row, 0, self.row, len(_WIDTHS) - 1, "", self.wrapped)
        self.sheet.write(self.row, 0, text, self.wrapped)
        (lines,) = line_counts([longest or text], sum(_WIDTHS) + 15)
        self.sheet.set_row(self.row, _LINE_HEIGHT * lines + 1)
        self.row += 1
        return self.row - 1
