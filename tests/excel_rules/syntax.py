"""A stored formula as nested calls of tokens. It shares no code with the product's reader or writers."""

import re
from typing import NamedTuple

from openpyxl.utils import column_index_from_string

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384

_TEXT = r'"[^"]*(?:""[^"]*)*"'
_SHEET = r"(?:'(?:[^']|'')+'|[\w.]++)!"
_COLUMN, _ROW = r"\$?[A-Z]{1,3}", r"\$?[0-9]+"
_REFERENCE = rf"(?:{_SHEET})?(?:{_COLUMN}{_ROW}(?::{_COLUMN}{_ROW})?|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW})(?![\w.(])"
_QUOTED = re.compile(f"({_TEXT}|'(?:[^']|'')+')")
_MOVING_CELL = re.compile(r"(?<![\w.])([A-Z]{1,3})([0-9]+)(?![\w.(!])")
_DECIMAL = re.compile(r"(?<![\w.])[0-9]+\.[0-9]+(?:E-[0-9]+)?(?![\w.])")
_VALUE_READ = re.compile(rf"[-+*/^&=<>(),]+|{_TEXT}|(?:ROW|COLUMN)S?\({_REFERENCE}\)|({_REFERENCE})|[\w.]+")
_TOKEN = re.compile(
    rf"""(?P<operator><>|<=|>=|[-+*/^&=<>%:])
    | (?P<closing>\)) | (?P<comma>,)
    | (?P<text>{_TEXT})
    | (?P<reference>{_REFERENCE})
    | (?P<number>[0-9]*\.?[0-9]+(?:[Ee][+-]?[0-9]+)?)
    | (?P<opening>[\w.]*\()
    | (?P<truth>(?:TRUE|FALSE)(?![\w.]))
    | (?P<name>[\w.]+)
    | (?P<error>\#[A-Z/0]+[!?]?)
    | (?P<array>\{{(?:{_TEXT}|[^"}}])*\}})
    | (?P<space>\s+) | (?P<unknown>.)""",
    re.VERBOSE,
)


class Token(NamedTuple):
    kind: str
    text: str


class Call(NamedTuple):
    """A function, or with no `name` a pair of brackets. Each argument is a list of tokens and calls."""

    name: str
    arguments: list


class Area(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int

    def meets(self, other):
        rows = self.top <= other.bottom and other.top <= self.bottom
        return rows and self.left <= other.right and other.left <= self.right

    def holds(self, row, column):
        return self.top <= row <= self.bottom and self.left <= column <= self.right


def length(text):
    """As Excel counts, in UTF-16 units."""
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


def area_of(address):
    """The area of B2, $B$2:C3, B:C or 2:3."""
    corners = re.findall(r"([A-Z]*)([0-9]*)(?::|$)", address.replace("$", ""))[: address.count(":") + 1]
    (left, top), (right, bottom) = corners[0], corners[-1]
    columns = (column_index_from_string(left), column_index_from_string(right)) if left else (1, LAST_COLUMN)
    return Area(int(top or 1), columns[0], int(bottom or LAST_ROW), columns[1])


def parse(formula):
    """The whole formula, as if in brackets. ValueError if it is no formula."""
    open_calls = [Call("", [[]])]
    for found in _TOKEN.finditer(formula):
        kind, current = found.lastgroup, open_calls[-1]
        if kind == "opening":
            open_calls.append(Call(found[0][:-1], [[]]))
            current.arguments[-1].append(open_calls[-1])
        elif kind == "closing" and len(open_calls) > 1:
            open_calls.pop()
        elif kind == "comma":
            current.arguments.append([])
        elif kind in ("closing", "unknown"):
            raise ValueError(f"stray {found[0]}")
        else:
            current.arguments[-1].append(Token(kind, found[0]))
    if len(open_calls) > 1:
        raise ValueError("a bracket is left open")
    return open_calls[0]


def _outside_quotes(formula, change):
    """Texts and the names of sheets stay."""
    parts = _QUOTED.split(formula)
    parts[::2] = map(change, parts[::2])
    return "".join(parts)


def with_moving_rows(formula, instead):
    """With `instead(row)` for each row that moves when it is filled down."""
    return _outside_quotes(formula, lambda text: _MOVING_CELL.sub(lambda cell: cell[1] + instead(cell[2]), text))


def in_outline(formula):
    """With one cell for all that move, and one number for all with a point. No rule tells those apart."""
    return _outside_quotes(formula, lambda text: _DECIMAL.sub("0.5", _MOVING_CELL.sub("A1", text)))


def references(formula):
    """Those whose values it depends on, as it does not on that of ROW(A1)."""
    return set(_VALUE_READ.findall(formula)) - {""}


def tokens(call):
    """Every token inside a call."""
    for argument in call.arguments:
        for item in argument:
            if isinstance(item, Token):
                yield item
            else:
                yield from tokens(item)
