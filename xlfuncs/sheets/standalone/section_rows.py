"""The working sheet of a list of members: each section as the inputs of the check, relative to the load.

A cell that holds several inputs is split at its separators, and the parts are looked up.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from xlfuncs.checks.comparisons import NEVER, any_of
from xlfuncs.checks.rc_column.cells import TWO_LEGS
from xlfuncs.checks.round_column import ROUND_COLUMN
from xlfuncs.core import Num, given, maximum, minimum, where
from xlfuncs.core.symbolic.graph import Expr, Label
from xlfuncs.formulas.quantities import kind_of
from xlfuncs.formulas.rc_section import BarSize, Face, Hoop
from xlfuncs.notation.bars import GATHERED
from xlfuncs.schedules.forms import TWICE
from xlfuncs.schedules.reading.rows.directions import HOOPS_DIFFER
from xlfuncs.sheets.forms.layout import (
    Lists,
    axis_of,
    example_of,
    field_of,
    has_circular_hoops,
    inputs_in,
    section_inputs,
)
from xlfuncs.sheets.standalone import texts
from xlfuncs.sheets.standalone.across_rows import COUNT_OF, FIRST_ROW_WITH
from xlfuncs.sheets.standalone.entries import IS_BLANK, NUMBER, like, looked_up, position_in
from xlfuncs.sheets.standalone.list_rows import ListRows
from xlfuncs.sheets.standalone.messages import filled, joined, number_as_text
from xlfuncs.sheets.standalone.words import Words, fields
from xlfuncs.text import Text

_UNREADABLE = Text("{cell} cannot be read; write it as {example}", "{cell} は読めません（例: {example}）")
_BLANK = Text("is blank; write it as {example}", "空欄です（例: {example}）")
_ROUND = Text("a round column goes in the form {name}", "円形柱は{title}の様式（{name}）に入力してください").fill(
    name=ROUND_COLUMN.name, title=ROUND_COLUMN.title
)
_DIAMETER_SIGNS = "Φ⌀Ø○"
_WHICH_WAY = Text("say which direction the row describes", "どちらの方向の断面か指定してください")
_READY = Label("ready", Text("The section has been read", "断面を読み取り済み"))


class SectionRows(ListRows):
    """What other sheets read: `member_name`, `key`, `ready`, `refusal`, `values`, and the conditions of `doubts`."""

    def __init__(self, lists: Lists, words: Words) -> None:
        super().__init__(lists.member, lists.members, lists.member.title, words)
        member, slots = self.member, self.own.slots
        self.doubts: dict[Text, Num] = {}
        self.drift_doubts: dict[Text, Num] = {}  # which count only where a drift is checked
        self.is_per_axis = any(map(axis_of, slots))
        self.member_name = self.name(with_position=True)
        self.member_number = FIRST_ROW_WITH(self.member_name, self.member_name)
        is_on, way = self.way()
        self.key = where(is_on, joined([self.member_name, way]), "")
        self.refuse(COUNT_OF(self.key, self.key) > 1, "mark", TWICE)
        if "direction" in slots and any(map(axis_of, member.listing.form)) and not self.is_per_axis:
            self.refuse(self.is_blank("direction"), "direction", _WHICH_WAY)

        read: dict[str, Any] = {}
        for name in dict.fromkeys(field_of(slot) for slot in slots if len(inputs_in(member, slots, slot)) > 1):
            read |= {"size": self._size, "size_xy": self._size, "bars": self._bars, "hoop": self._hoops}[name](name)
        read |= {name: self.value(name) for name in section_inputs(member) if name not in read}
        self.ready = self.graph.label(where(is_on, ~self.inputs.is_refused, NEVER), _READY)
        self.refusal = self.inputs.refusal(is_on)
        self.values = {name: self._where_ready(value) for name, value in read.items()}
        self.doubts |= member.listing.doubts_of_words(
            lambda name, word: texts.has_word(self.entry_of(name), word), self.values
        )
        for doubts in (self.doubts, self.drift_doubts):
            doubts |= {text: where(self.ready, condition, NEVER) for text, condition in doubts.items()}
        numbers = [number for value in self.values.values() for number in fields(value)]
        names = [self.member_name, self.member_number, self.key]
        self.calculate([*names, self.ready, self.refusal, *numbers, *self.doubts.values(), *self.drift_doubts.values()])

    def entry_of(self, name: str) -> Any:
        """Beside a total of bars such as 16-D25, a blank bar is of that size."""
        entry = super().entry_of(name)
        if name != "bar" or not {"bar", "bars"} <= self.typed.keys():
            return entry
        _, size = self._counts_and_size(texts.NARROW(self.typed["bars"]))
        return where(self.is_blank("bar"), size, entry)

    def _counts_and_size(self, text: Expr) -> tuple[Any, Any]:
        """The two parts of 7-D25, of 9/2-D25, or of 7D25."""
        (counts, size), (count, number) = texts.split(text, "-"), texts.split(text, "D")
        has_dash = texts.CONTAINS(text, "-") | texts.CONTAINS(text, "/")
        return where(has_dash, counts, count), where(has_dash, size, joined(["D", number]))

    def _where_ready(self, value: Any) -> Any:
        return like(value, [where(self.ready, x, np.nan) if isinstance(x, Expr) else x for x in fields(value)])

    def _accepted(self, cell: str, values: dict[str, Any], may_be_blank: Num = NEVER) -> dict[str, Any]:
        """Those of the inputs that the type has, from the `cell` that holds them. Each must have been found."""
        accepted = {}
        for name in (name for name in values if name in self.member.inputs):
            entry, example = self.entry_of(name), example_of(self.member, cell)
            unreadable = filled(_UNREADABLE, self.lang, cell=number_as_text(entry), example=example)
            reason = where(IS_BLANK(entry), _BLANK.fill(example=example).to(self.lang), unreadable)
            refused = ~given(fields(values[name])[0]) & ~may_be_blank
            parameter = self.member.inputs[name]
            accepted[name] = self.inputs.accepted(
                name, parameter, values[name], (refused, reason), self.marking_of(name)
            )
        return accepted

    def _bar(self, text: Expr) -> BarSize:
        table = self.inputs.words.table(kind_of(Hoop))
        assert table is not None
        position = position_in(table, text)
        return BarSize(*(looked_up(table, field, position) for field in range(len(table.heads))))

    def _size(self, cell: str) -> dict[str, Any]:
        """Dx×Dy, or b×D."""
        text = texts.AS_SIZE(self.entry_of("b"))
        first, second = map(NUMBER, texts.split(text, "X"))
        if cell == "size_xy":
            self.refuse(any_of(texts.CONTAINS(text, sign) for sign in _DIAMETER_SIGNS), cell, _ROUND)
        depth_is_first = self.axis == 1 if cell == "size_xy" else NEVER
        sides = {"b": where(depth_is_first, second, first), "depth": where(depth_is_first, first, second)}
        return self._accepted(cell, sides)

    def _face(self, name: str) -> tuple[Num, Num, BarSize]:
        """7-D25 or 9/2-D25: the bars of each layer, and their size. The first is NaN if any part is unreadable."""
        counts, size = self._counts_and_size(texts.NARROW(self.entry_of(name)))
        outer, inner = map(NUMBER, texts.split(counts, "/"))
        bar, has_two = self._bar(size), texts.CONTAINS(counts, "/")
        is_read = given(bar.area) & (~has_two | ((inner >= 1) & (inner % 1 == 0)))
        return where(is_read, outer, np.nan), where(has_two, inner, 0), bar

    def _bars(self, cell: str) -> dict[str, Any]:
        """Second layers are 寄筋, as in `side_once_gathered`. The corners have the larger size."""
        (outer, inner, bar), (side, side_inner, side_bar) = self._face("bars_b"), self._face("bars_d")
        moved = minimum(minimum(where(given(inner), inner, 0), GATHERED), maximum(side - 2, 0))
        faces = {
            "bars_b": _face_of(outer, inner, bar),
            "bars_d": _face_of(side - moved, maximum(side_inner - GATHERED, 0), side_bar),
        }
        is_side_larger = side_bar.diameter > bar.diameter
        corner = BarSize(*(where(is_side_larger, *pair) for pair in zip(side_bar, bar, strict=True)))
        is_refused_already = ~given(outer)
        return self._accepted(cell, faces) | self._accepted(cell, {"bar": corner}, may_be_blank=is_refused_already)

    def _set_of_hoops(self, name: str) -> tuple[Num, Num, BarSize, Num]:
        """4-D13@100: whether it gives the legs; those, or else 2; the bar; and the spacing."""
        before, spacing = texts.split(texts.AS_HOOPS(self.entry_of(name)), "@")
        legs, size = self._counts_and_size(before)
        has_legs = texts.CONTAINS(before, "-") | given(NUMBER(legs))
        bar = self._bar(where(has_legs, size, before))
        return has_legs, where(has_legs, NUMBER(legs), 2), bar, NUMBER(spacing)

    def _hoops(self, cell: str) -> dict[str, Any]:
        has_legs, legs, bar, spacing = self._set_of_hoops("spacing")
        area = where(has_legs & (legs % 1 == 0), legs * bar.area, np.nan)
        if has_circular_hoops(self.member):  # which have two legs, and no more
            spacing = where(legs == 2, spacing, np.nan)
        values = self._accepted(cell, {"hoop": bar, "legs_along": legs, "aw": area, "spacing": spacing})
        if "legs_along" in values:
            self.doubts[TWO_LEGS] = ~has_legs
        if "legs_across" in self.member.inputs and self.is_per_axis:
            _, across, other, other_spacing = self._set_of_hoops("legs_across")
            is_blank = IS_BLANK(self.entry_of("legs_across"))
            across = where(given(other.area) & given(other_spacing), across, np.nan)
            values |= self._accepted(cell, {"legs_across": across}, may_be_blank=is_blank)
            self.drift_doubts[HOOPS_DIFFER] = ~is_blank & ((other.area != bar.area) | (other_spacing != spacing))
        elif "legs_across" in self.member.inputs:
            values["legs_across"] = self.member.inputs["legs_across"].read(None)
        return values


def _face_of(outer: Num, inner: Num, bar: BarSize) -> Face:
    """A face whose bars are all of one size."""
    between = outer - 2
    return Face(outer, between * bar.area, bar.diameter, inner, inner * bar.area, (between + inner) * bar.perimeter)
