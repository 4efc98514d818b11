"""How a type of member stands in an engineer's list: what tells it, and the cells that hold several inputs."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol, TypeAlias

from xlfuncs.core import Num, Remark
from xlfuncs.notation.numbers import parse_number
from xlfuncs.text import Text, UserError

ValueOf: TypeAlias = Callable[[str, Any], Any]
"""What the input of this name reads in a cell; None if nothing."""
Values: TypeAlias = Mapping[str, Any]
"""What each input of a row reads; None if nothing."""
HasWord: TypeAlias = Callable[[str, str], Num]
"""Whether the cell of the input of this name holds these capitals."""


class Restatement(NamedTuple):
    """Something that a list may state though it follows from the inputs, as pg does."""

    differs: Callable[[Any, Values], str]
    """What the inputs give, if that is not what the cell states; else blank."""
    needs: Sequence[str]
    shown: Sequence[str]
    """The inputs whose cells a note names."""


class Draft(Protocol):
    """A row that the reader is still making."""

    cells: dict[str, Any]
    remarks: list[Remark]

    @property
    def extras(self) -> Mapping[str, Any]:
        """The cells that no field took, by head."""

    @property
    def titles(self) -> Sequence[str]:
        """The name of its sheet or file, and the titles over and within its table."""

    def texts_under(self, name: str) -> frozenset[str]:
        """What any row of its table has in a field. Without a name, in the columns that no field took."""

    def take(self, name: str, source: str, value: Any) -> None:
        """Set `name` to a value that comes from the cell `source`."""


@dataclass(frozen=True)
class Listing:
    """Every name here is a field: an input, or one of the reader's vocabulary such as `size`."""

    signs: tuple[str, ...] = ()
    """A list that has any of these is of this type, though it has the `hints` of another."""
    hints: tuple[str, ...] = ()
    """A list that has any of these may be of this type."""
    against: tuple[str, ...] = ()
    """A row that has any of these is rather of another type. In a list without them, this type wins a tie."""
    told_by: tuple[str, ...] = ()
    """The fields that `tells` looks at."""
    tells: Callable[[Mapping[str, Any]], bool] = lambda cells: False
    """Whether a row is of this type, whatever its heads suggest. It gets those of `told_by` that the list has."""
    compound_cells: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """The inputs that a field may hold, as 2-D13@100 holds the legs and the spacing. It must hold the first."""
    other_fields: tuple[str, ...] = ()
    """What else has a meaning for the type, and is no input."""
    vary_by_case: tuple[str, ...] = ()
    """The inputs, beside N, M, Q and the term, in which two rows of one member may differ without a doubt."""
    complete: Callable[[Draft, ValueOf], None] = lambda draft, value_of: None
    """Works out inputs from those other fields."""
    doubts_of_words: Callable[[HasWord, Values], Mapping[Text, Num]] = lambda has_word, values: {}
    """The doubts of `complete` that rest on how an input is spelt, for a standalone form, which has no reader."""
    restated: Mapping[str, Restatement] = field(default_factory=dict)
    """What is compared with the inputs: any of total_bars, bars_each, cover, pg, pw and axial_ratio."""
    form: tuple[str, ...] = ()
    """The columns of a section in a list form, such as "size" or "hoop X". By default, one for each input."""
    has_steel: bool = True
    """False for reinforced concrete, where a list that says SRC casts a doubt."""
    supplies: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """By the name of a type that is another part of the same member: its fields, each with the input that gives it."""


def parsed(parse: Callable[[str], Any], cell: Any) -> Any:
    """None for what cannot be read: the check of that cell then says why."""
    if isinstance(cell, str):
        with suppress(UserError):
            return parse(cell)
    return None


def is_notation(cell: Any) -> bool:
    """Whether a cell holds text that is no plain number."""
    return isinstance(cell, str) and bool(cell.strip()) and parsed(parse_number, cell) is None
