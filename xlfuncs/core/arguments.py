"""Kinds of argument, and how a cell or a range becomes numbers."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import chain
from numbers import Real
from typing import Any, NamedTuple, cast

import numpy as np

from xlfuncs.cells import ERRORS, NUM, VALUE, is_blank, show_number
from xlfuncs.core.maths import Num, anywhere
from xlfuncs.core.run import Remark, note, require
from xlfuncs.core.trace import Traced
from xlfuncs.notation.numbers import normalise, parse_number
from xlfuncs.text import Text, UserError

REQUIRED: Any = object()

BLANK = Text("{name} is blank", "{name} が空欄です")
_ERROR = Text("{name} holds the error {cell}", "{name} がエラー値 {cell} です")
_UNREADABLE = Text("{name}: {reason}", "{name}: {reason}")
_NOT_A_NUMBER = Text("{cell} is not a number", "{cell} は数値ではありません")
_A_DATE = Text(
    "{cell} is a date. Excel turns 1/50 into one: type =1/50 or 0.02",
    "{cell} は日付です。1/50 などは Excel が日付に変えるため、=1/50 または 0.02 と入力してください",
)
_NOT_A_CHOICE = Text("{cell} is not one of {choices}", "{cell} は使えません。{choices} のいずれかを指定してください")
_OUT_OF_BOUNDS = Text("{name} = {value} is impossible: it must be {bounds}", "{name} = {value} は不正です（{bounds}）")
_NOT_WHOLE = Text("{name} = {value} must be a whole number", "{name} = {value} は整数で指定してください")
_IMPLAUSIBLE = Text(
    "{name} = {value} is implausible in {unit} (usually {low} to {high}): check the unit",
    "{name} = {value} は {unit} の値として不自然です（通常 {low}～{high}）。単位を確認してください",
)


@dataclass(frozen=True)
class Number:
    """A numeric argument.

    Outside `low` to `high` it is impossible; `low=None` means above zero. Outside `usual` it is probably in
    the wrong unit. `notation` reads text that is no number, such as a grade, and `accepts` shows an example.
    """

    symbol: str
    label: Text
    unit: str = ""
    low: float | None = None
    high: float = math.inf
    usual: tuple[float, float] | None = None
    whole: bool = False
    notation: Callable[[str], Any] | None = None
    accepts: str = ""

    @property
    def help(self) -> Text:
        unit = f" [{self.unit}]" if self.unit else ""
        en, ja = (f", or text such as {self.accepts}", f"。{self.accepts} なども可") if self.accepts else ("", "")
        return Text(self.label.en + unit + en, self.label.ja + unit + ja)

    def read(self, cell: Any) -> Any:
        """The value of a cell that is neither blank nor an error."""
        if isinstance(cell, str):
            try:
                cell = parse_number(cell, self.unit)
            except UserError:
                if self.notation is None:
                    raise
                return self.notation(cell)
        if hasattr(cell, "isoformat"):
            raise UserError(_A_DATE, cell=str(cell).removesuffix(" 00:00:00"))
        if isinstance(cell, bool) or not isinstance(cell, Real | Decimal) or not -1e300 <= cast(float, cell) <= 1e300:
            raise UserError(_NOT_A_NUMBER, cell=str(cell)[:40])
        return self.from_number(np.float64(cell))

    def from_number(self, number: Num) -> Any:
        return number

    def stack(self, values: Sequence[Any], index: np.ndarray) -> Any:
        """`values[index]`, as the body takes it."""
        return np.array(values, dtype=float)[index]

    def traced(self, value: Any) -> Any:
        return Traced(value, self.symbol)

    def check(self, name: str, value: Num) -> None:
        """Refuse an impossible value and note an implausible one. NaN, which stands for absent, passes."""
        impossible = (value <= 0 if self.low is None else value < self.low) | (value > self.high)
        if anywhere(impossible):
            require(~impossible, name, _OUT_OF_BOUNDS, name=name, value=value, bounds=self._bounds())
        if self.whole:
            require(~(value % 1 > 0), name, _NOT_WHOLE, name=name, value=value)
        if self.usual and anywhere(odd := (value < self.usual[0]) | (value > self.usual[1])):
            unit = self.unit or Text("a decimal ratio", "小数（比）")
            low, high = self.usual
            note(odd, "unit", _IMPLAUSIBLE, name, name=name, value=value, unit=unit, low=low, high=high)

    def _bounds(self) -> Text:
        unit = f" {self.unit}" if self.unit else ""
        low, high = show_number(self.low or 0), show_number(self.high) + unit
        lower = Text("above 0", "0 より大きい値") if self.low is None else Text(f"at least {low}", f"{low} 以上")
        if self.high == math.inf:
            return lower if self.low is None else Text(lower.en + unit, f"{low}{unit} 以上")
        return Text(f"{lower.en} and at most {high}", f"{lower.ja}、{high} 以下")


@dataclass(frozen=True, kw_only=True)
class Record(Number):
    """An argument that stands for several numbers, as a bar does for a diameter and an area.

    `build` makes the named tuple from a plain number, which is its first field. `symbols` name the fields.
    """

    build: Callable[[Num], Any]
    symbols: tuple[str, ...]

    def from_number(self, number: Num) -> Any:
        return self.build(number)

    def stack(self, values: Sequence[Any], index: np.ndarray) -> Any:
        return values[0]._make(np.array(values, dtype=float).T[:, index])

    def traced(self, value: Any) -> Any:
        return value._make(map(Traced, value, self.symbols))

    def check(self, name: str, value: Any) -> None:
        super().check(name, value[0])


@dataclass(frozen=True, kw_only=True)
class Choice(Number):
    """One of a few options, each given as its name and then its other spellings. The body gets its index."""

    options: tuple[tuple[str, ...], ...]

    @property
    def names(self) -> list[str]:
        return [spellings[0] for spellings in self.options]

    @property
    def help(self) -> Text:
        return Text(*(f"{label}: {' / '.join(self.names)}" for label in self.label))

    def read(self, cell: Any) -> Any:
        word = f"{cell:g}" if isinstance(cell, float) else normalise(str(cell)).casefold()
        for index, spellings in enumerate(self.options):
            if word in map(str.casefold, spellings):
                return np.float64(index)
        raise UserError(_NOT_A_CHOICE, cell=repr(word[:40]), choices=", ".join(self.names))

    def traced(self, value: Any) -> Any:
        return value

    def check(self, name: str, value: Num) -> None:
        """Reading has already refused everything else."""


@dataclass(frozen=True)
class Series(Number):
    """A row or column taken as one value, such as a load history. The body gets a plain 1-D array."""

    def traced(self, value: Any) -> Any:
        return value


class Parameter(NamedTuple):
    """An argument in its place in one formula."""

    name: str
    kind: Number
    default: Any

    @property
    def optional(self) -> bool:
        return self.default is not REQUIRED

    @property
    def help(self) -> Text:
        en, ja = self.kind.help
        if not self.optional:
            return Text(en, ja)
        if self.default is None:
            return Text(f"{en}. Optional", f"{ja}。省略可")
        default = str(self.default).upper() if isinstance(self.default, bool) else self.default
        return Text(f"{en}. Default {default}", f"{ja}。省略時 {default}")

    def read(self, cell: Any) -> Any:
        """The value of one cell, or the Remark that says why it has none."""
        if is_blank(cell):
            if not self.optional:
                return Remark(VALUE, BLANK.fill(name=self.name), self.name)
            return self.absent() if self.default is None else self.kind.read(self.default)
        if isinstance(cell, str) and cell in ERRORS:
            return Remark(cell, _ERROR.fill(name=self.name, cell=cell), self.name)
        try:
            return self.kind.read(cell)
        except UserError as error:
            code = NUM if isinstance(cell, float) and math.isinf(cell) else VALUE
            return Remark(code, _UNREADABLE.fill(name=self.name, reason=error.text), self.name)

    def absent(self) -> Any:
        return self.kind.from_number(np.float64("nan"))

    def read_range(self, cells: np.ndarray | list[Any]) -> Column:
        """The values of many cells. Each distinct cell is read once."""
        types = {float} if isinstance(cells, np.ndarray) else set(map(type, cells))
        if types <= {float, int} and not isinstance(self.kind, Choice):
            numbers = np.asarray(cells, dtype=float)
            if np.isfinite(numbers).all():
                return Column(self.kind.from_number(numbers), np.False_, {})
        cells = cells.tolist() if isinstance(cells, np.ndarray) else cells
        if not types <= {float, int, str, type(None)}:  # True equals 1.0 as a key, and not every object is one
            cells = [str(x).upper() if isinstance(x, bool | np.bool_ | list | dict) else x for x in cells]
        distinct = {cell: index for index, cell in enumerate(dict.fromkeys(cells))}
        index = np.fromiter(map(distinct.__getitem__, cells), int, len(cells))
        values = [self.read(cell) for cell in distinct]
        bad = np.array([isinstance(value, Remark) for value in values])
        faults = {int(row): values[index[row]] for row in np.flatnonzero(bad[index])}
        absent = self.absent()
        stacked = self.kind.stack([absent if refused else x for x, refused in zip(values, bad, strict=True)], index)
        return Column(stacked, np.array([is_blank(cell) for cell in distinct])[index], faults)


class Column(NamedTuple):
    """A range once read: its values (NaN where refused), where it was blank, and the refusals by position."""

    values: Any
    blank: Num
    faults: dict[int, Remark]


def flatten(value: Any) -> tuple[np.ndarray | list[Any], tuple[int, ...]]:
    """The cells of a list, nested list or array, row by row, and its shape."""
    if not isinstance(value, list | tuple | range):
        array = np.asarray(value)
        return (array.ravel() if array.dtype.kind in "fiu" else array.ravel().tolist()), array.shape
    if not value or not isinstance(value[0], list | tuple | np.ndarray):
        return list(value), (len(value),)
    if not set(map(type, value)) <= {list, tuple, np.ndarray} or len(set(map(len, cast(Any, value)))) > 1:
        raise UserError(Text("the rows of a range differ in length", "範囲の行の長さがそろっていません"))
    return list(chain.from_iterable(cast(Any, value))), (len(value), len(value[0]))
