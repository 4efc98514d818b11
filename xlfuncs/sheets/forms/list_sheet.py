"""A list of members or of forces: the verdict, the ratio and the reason; the inputs; then further results.

Results are read off a working sheet by row number alone. So sorting, inserting, deleting, cutting and pasting cannot
leave a row with another's result.
"""

from __future__ import annotations

from typing import Any, NamedTuple

from xlfuncs.cells import column_letters
from xlfuncs.checks.member_type import MemberType
from xlfuncs.checks.verdicts import ERROR, shown
from xlfuncs.core.symbolic.printing import quoted
from xlfuncs.schedules.columns import Column
from xlfuncs.schedules.forms import FIRST_INPUT, FORCES_LINES, HEAD_ROW, MEMBER_LINES, OF_MEMBER, marking
from xlfuncs.schedules.reading.files.list_forms import LEADING_HEADS, NOTES_HEAD
from xlfuncs.schedules.reading.words.vocabulary import LABELS
from xlfuncs.sheets.fast_xlsx import HEAD, Book
from xlfuncs.sheets.forms.layout import (
    ASSUMED,
    Calculated,
    Calculation,
    InputList,
    Lists,
    field_of,
    head_of,
    inputs_in,
)
from xlfuncs.sheets.standalone.package import StandaloneBook
from xlfuncs.sheets.styles import INPUT, drop_down, offer
from xlfuncs.sheets.tables import VERDICTS, colour_verdicts, head_text, new_sheet, number_format, show_version, width_of
from xlfuncs.text import Text

_USUAL_CASES = Text(
    "L|L+Ex|L-Ex|L+Ey|L-Ey|long|short|ultimate|Ds X+|Ds X-|Ds Y+|Ds Y-",
    "L|L+Ex|L-Ex|L+Ey|L-Ey|長期|短期|終局|Ds X+|Ds X-|Ds Y+|Ds Y-",
)
_OFFERED = {"case": _USUAL_CASES, "end": Text("top|middle|bottom", "柱頭|中央|柱脚"), "direction": Text("X|Y", "X|Y")}

_OF_MEMBERS = Text(
    "One row for each floor and mark. The verdict is that of its worst row on the sheet {sheet}.",
    "階・符号ごとに 1 行入力します。判定はシート「{sheet}」のうち最も不利な行のものです。",
)
_OF_FORCES = Text(
    "One row for each member, case and end. Compression is positive.",
    "部材・ケース・端部ごとに 1 行入力します。N は圧縮が正です。",
)
_ALONG = Text(
    " Moment X and shear X are those under load along X: that moment bends about Y.",
    "X方向の M・Q は X 方向加力時の応力（M は Y 軸まわり）です。",
)
_THE_END = Text("End of the form ({room} rows)", "様式はここまで（{room} 行）")
_OVERFLOWS = Text(
    "! Rows past the {room} that this form has room for are not checked. Move them up, or make a longer form.",
    "! 上限の {room} 行を超えた行は検定されません。上に詰めるか、行数の多い様式を作成してください。",
)
_SEE_FORCES = Text("see the warning on the sheet {sheet}", "シート「{sheet}」の警告を確認してください")
_UNSHOWN = Text(
    "Some rows show no verdict: copy the result cells of another row to them.",
    "判定が表示されていない行があります。他の行の結果のセルをコピーしてください。",
)
_TALLY_ROW = HEAD_ROW - 1
_LOOKED_AT = 2000  # rows past the end in which an entry is noticed
_FONT = {"font_size": 10}
_ROW = _FONT | {"valign": "vcenter"}
_LINE_HEIGHT = 13.5
_LINE = {name: INPUT[name] for name in ("border", "border_color")}
_LEADING_WIDTHS = {"verdict": 6, "ratio": 5.5, "reason": 32}
_LEAST_WIDTHS = {"floor": 4, "end": 5, "direction": 4, "h": 7.5, "hoop": 10, "size": 9, "size_xy": 9, ASSUMED: 30}
_LEAST_WIDTH, _WIDEST, _NOTES_WIDTH = 6.5, 16, 100
_A3, _WIDEST_ON_A4 = 8, 125  # characters that print in 8 pt, even where a wider font stands in for Calibri


def head_cells(member: MemberType, own: InputList, lang: str) -> list[str]:
    """Of the inputs, with their units, and of the user's remarks."""
    heads = []
    for slot in own.slots:
        name = field_of(slot)
        unit = member.inputs[name].kind.unit if inputs_in(member, own.slots, slot) == [name] else ""
        heads.append(head_text(Column(slot, head_of(slot).to(lang), [], unit)))
    return heads + own.remarks


class _Result(NamedTuple):
    column: int
    head: str
    width: float
    look: dict[str, Any]


class ListSheet:
    def __init__(self, lists: Lists, own: InputList, calculation: Calculation, lang: str) -> None:
        self.lists, self.own, self.calculation, self.lang = lists, own, calculation, lang
        self.lists_members = own is lists.members
        self.first, self.last = HEAD_ROW + 1, own.last_row
        self.results = self._results()
        # The spare rows are all alike, and XlsxWriter is slow, so it writes only the last of them.
        self.first_spare = min(self.first + len(own.rows), self.last)
        self.written = [*range(self.first, self.first_spare), self.last]

    def write(self, book: StandaloneBook) -> None:
        sheet = new_sheet(book, self.own.sheet)
        self._write_top(book, sheet)
        widths = self._write_inputs(book, sheet)
        for name, result in self.results.items():
            self._write_result(book, sheet, name, result)
        for row in self.written:
            sheet.set_row(row, _LINE_HEIGHT * (MEMBER_LINES if self.lists_members else FORCES_LINES))
        book.fill_up(sheet, self.first_spare, self.last)
        end = _THE_END.fill(room=self.own.room).to(self.lang)
        sheet.write(self.last + 1, self.results["reason"].column, end, book.style(**_FONT, font_color="#595959"))
        self._colour(book, sheet)
        sheet.freeze_panes(self.first, FIRST_INPUT + self.own.slots.index("mark") + 1)
        sheet.set_selection(self.first, FIRST_INPUT, self.first, FIRST_INPUT)
        self._set_up_pages(book, sheet, [*_LEADING_WIDTHS.values(), *widths])

    def _results(self) -> dict[str, _Result]:
        looks: dict[str, dict[str, Any]] = {
            "verdict": {"align": "center"},
            "ratio": {"num_format": "0.00", "align": "center"},
            "reason": {"align": "left", "text_wrap": True},
        }
        results = {
            name: _Result(column, head.to(self.lang), _LEADING_WIDTHS[name], looks[name])
            for column, (name, head) in enumerate(LEADING_HEADS.items())
        }
        details = {} if self.lists_members else self.lists.details
        for column, (name, (output, axis)) in enumerate(details.items(), self.own.last_column + 1):
            shown_as = Column(name, f"{output.head.to(self.lang)} {axis}".strip(), [], output.unit, output.decimals)
            width = min(max(width_of([shown_as.head]) - 2, 8), _WIDEST)
            results[name] = _Result(column, head_text(shown_as), width, number_format(shown_as))
        notes = _Result(self.own.last_column + 1 + len(details), NOTES_HEAD.to(self.lang), _NOTES_WIDTH, {})
        return results | {"notes": notes}

    def _calculated(self, name: str) -> Calculated:
        return self.calculation.result(OF_MEMBER + name if self.lists_members else name)

    def _write_top(self, book: Book, sheet: Any) -> None:
        how = _OF_MEMBERS.fill(sheet=self.lists.forces.sheet).to(self.lang)
        if not self.lists_members:
            how = _OF_FORCES.to(self.lang) + (_ALONG.to(self.lang) if self.lists.member.joins_directions else "")
        sheet.set_row(0, 21)
        sheet.write(0, 0, self.own.sheet, book.style(bold=True, font_size=14))
        show_version(book, sheet, 0, FIRST_INPUT)
        sheet.write(1, 0, how, book.style(**_FONT))
        self._write_tally(book, sheet)
        sheet.set_row(HEAD_ROW, 40)

    def _write_tally(self, book: Book, sheet: Any) -> None:
        """The count of each verdict; or a warning of rows that are past the end, or have no result cells."""
        verdicts, marks = self._calculated("verdict"), self.own.letters("mark")
        words = [shown(verdict, self.lang) for verdict in VERDICTS if verdict]
        counts = '&"    "&'.join(f'"{word} "&COUNTIF({verdicts.cells},"{word}")' for word in words)
        stored = "    ".join(f"{word} {list(verdicts.values).count(word)}" for word in words)
        head, bottom = HEAD_ROW + 1, self.last + _LOOKED_AT
        named, shown_for = f"${marks}${head}:${marks}${bottom}", f"$A${head}:$A${bottom}"
        overflows = f"SUMPRODUCT((1-ISBLANK({named}))*(ROW({named})>ROW($A${head})+{self.own.room}))>0"
        unshown = f"SUMPRODUCT((1-ISBLANK({named}))*ISBLANK({shown_for}))>0"
        of_overflow, of_unshown = _OVERFLOWS.fill(room=self.own.room).to(self.lang), _UNSHOWN.to(self.lang)
        formula = f"=IF({overflows},{quoted(of_overflow)},IF({unshown},{quoted(of_unshown)},{counts}))"
        sheet.write_formula(_TALLY_ROW, 0, formula, book.style(**_FONT, bold=True), stored)
        red = book.workbook.add_format({"font_color": "#C00000"})
        is_warning = f'=LEFT($A${_TALLY_ROW + 1},{len(words[0])})<>"{words[0]}"'
        sheet.conditional_format(_TALLY_ROW, 0, _TALLY_ROW, 0, _rule(is_warning, red))

    def _write_inputs(self, book: Book, sheet: Any) -> list[float]:
        """Returns the width of each column."""
        member, widths = self.lists.member, []
        head_style = book.style(**HEAD, **_FONT, align="center")
        columns = zip((*self.own.slots, *self.own.remarks), head_cells(member, self.own, self.lang), strict=True)
        for column, (slot, head) in enumerate(columns, FIRST_INPUT):
            name, cells = field_of(slot) if slot in self.own.slots else "", self.own.cells(slot)
            look = _ROW | {"font_color": INPUT["font_color"]}
            look |= {"align": "left"} if name == ASSUMED else {"align": "center", "text_wrap": True}
            if name in ("target_drift", "position"):
                look["num_format"] = "@"  # or Excel makes a date of 1/50, and of 1-2
            sheet.write(HEAD_ROW, column, head, head_style)
            style = book.style(**look)
            for row in self.written:
                sheet.write(row, column, cells[row - self.first], style)
            typed = min(0.9 * width_of([*cells[:300], *_unbroken(head), "9/2-D25" * (name == "bars")]) - 1, _WIDEST)
            widths.append(max(typed, _LEAST_WIDTHS.get(name, _LEAST_WIDTH)))
            sheet.set_column(column, column, widths[-1])
            if name in _OFFERED:
                offer(sheet, self.first, self.last, column, _OFFERED[name].to(self.lang).split("|"))
            elif name and name not in LABELS and inputs_in(member, self.own.slots, slot) == [name]:
                drop_down(sheet, self.first, self.last, column, name, member.inputs[name].kind, self.lang)
        return widths

    def _write_result(self, book: Book, sheet: Any, name: str, result: _Result) -> None:
        head_look = HEAD | _FONT | {"bg_color": "#EDEDED", "align": "left" if name == "notes" else "center"}
        sheet.write(HEAD_ROW, result.column, result.head, book.style(**head_look))
        sheet.set_column(result.column, result.column, result.width)
        calculated, style = self._calculated(name), book.style(**_ROW | result.look)
        place = f"ROW()-ROW($A${HEAD_ROW + 1})"
        if calculated.step > 1:
            place = f"{calculated.step}*({place}-1)+{calculated.place}"
        missing = {"verdict": ERROR, "reason": self.calculation.when_missing.to(self.lang)}.get(name)
        see_forces = _SEE_FORCES.fill(sheet=self.lists.forces.sheet).to(self.lang)
        unchecked = {"verdict": ERROR, "reason": see_forces}.get(name)
        for row in self.written:
            formula = f"IFERROR(INDEX({calculated.cells},{place}),{self._if_filled(row, missing)})"
            if self.lists_members and unchecked:  # forces that are not checked may be any member's
                overflows = f'LEFT({self.lists.forces.prefix}$A${_TALLY_ROW + 1},1)="{_OVERFLOWS.en[0]}"'
                formula = f"IF({overflows},{self._if_filled(row, unchecked)},{formula})"
            sheet.write_formula(row, result.column, f"={formula}", style, calculated.values[row - self.first])

    def _typed(self, first: int, last: int) -> str:
        return f"${column_letters(FIRST_INPUT)}{first + 1}:${column_letters(self.own.last_column)}{last + 1}"

    def _if_filled(self, row: int, text: str | None) -> str:
        return f'IF(COUNTA({self._typed(row, row)})>0,{quoted(text)},"")' if text else '""'

    def _colour(self, book: Book, sheet: Any) -> None:
        """A cell that the notes name is red. The filled rows and the next are yellow and ruled, so no others print."""
        first, last, add_format = self.first, self.last, book.workbook.add_format
        colour_verdicts(book, sheet, first, last, 0, self.lang)
        notes = f"${column_letters(self.results['notes'].column)}{first + 1}"
        red = add_format({"bg_color": "#FF9C9C", "font_color": "#000000", **_LINE})
        for column, slot in enumerate(self.own.slots, FIRST_INPUT):
            is_named = f"=ISNUMBER(FIND({quoted(marking(head_of(slot).to(self.lang)))},{notes}))"
            sheet.conditional_format(first, column, last, column, _rule(is_named, red))
        in_use = f"=COUNTA({self._typed(first - 1, first)})>0"
        yellow = add_format({"bg_color": INPUT["bg_color"], **_LINE})
        sheet.conditional_format(first, FIRST_INPUT, last, self.own.last_column, _rule(in_use, yellow))
        sheet.conditional_format(first, 1, last, FIRST_INPUT - 1, _rule(in_use, add_format(_LINE)))

    def _set_up_pages(self, book: StandaloneBook, sheet: Any, widths: list[float]) -> None:
        """Only the inputs are the print area, since LibreOffice passes over a page on which that is empty."""
        if sum(widths) > _WIDEST_ON_A4:
            sheet.set_paper(_A3)
        sheet.set_margins(0.4, 0.4, 0.6, 0.7)
        sheet.print_area(0, FIRST_INPUT, self.last, self.own.last_column)
        prefix, first, last = self.own.prefix, column_letters(FIRST_INPUT), column_letters(self.own.last_column)
        typed = f"{prefix}${first}${HEAD_ROW + 1}:${last}${self.last + 1}"
        last_filled = f"SUMPRODUCT(MAX((1-ISBLANK({typed}))*ROW({typed})))"
        book.print_in_excel(sheet, f"{prefix}${first}$1:INDEX({prefix}${last}:${last},{last_filled})")
        sheet.repeat_columns(0, FIRST_INPUT - 1)
        sheet.repeat_rows(0, HEAD_ROW)


def _unbroken(head: str) -> list[str]:
    """The parts of a head that cannot be wrapped: its Latin words, and its unit."""
    return [word for word in head.split() if word.isascii() or word.startswith("[")]


def _rule(formula: str, style: Any) -> dict[str, Any]:
    return {"type": "formula", "criteria": formula, "format": style}
