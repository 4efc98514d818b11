"""Checks and steps as the lines of a calc sheet.

A row does not grow when its formula gives a longer text, so each holds one line, and text is wrapped here.
"""

from __future__ import annotations

import re
from decimal import Decimal
from functools import cache, lru_cache
from itertools import zip_longest
from typing import Any, NamedTuple

from xlfuncs.cells import show_number
from xlfuncs.core.trace import Step
from xlfuncs.text import Text

DIGITS = 5
"""Those of a result, which are those that the next step puts in."""
WORKING_WIDTH, EQUATION_WIDTH, MEANING_WIDTH = 41, 4, 23
"""Of their columns. Small type fits a tenth more digits than that."""
FIRST_HOLE, LAST_HOLE = "\ue000", "\uf8ff"
"""A letter between these stands for a number that only the spreadsheet will know."""

_HOLE_WIDTH = 5
_WIDE_FROM = "\u2e80"
_JAPANESE = "\u2e80-\ud7ff\uff00-\uffef"
_PIECE = re.compile(rf".*?(?:[×·/](?!c?m)| +|[{_JAPANESE}][、。）]?|$)")  # a unit such as kN·m stays whole
_SHORTER = {"(10^6)": "10⁶", "√(3)": "√3", "9.869604": "π²"}
_MORE = Text("{count} more lines: the calculation book gives all", "ほか {count} 行（全体は計算書に出力）")
_STEP_HEADS = Text("Symbol|Formula and numbers||Result|Unit|Eq.|Quantity", "記号|式と代入||結果|単位|式|項目")
_CHECK_HEADS = Text("Check|Capacity and demand||Ratio|||Item", "検定|耐力と応力||検定比|||項目")


class Line(NamedTuple):
    """The cells of a row, from left to right. `gap` is under the column that holds the inputs' unseen names."""

    symbol: Any = ""
    working: Any = ""
    gap: Any = ""
    value: Any = ""
    unit: Any = ""
    equation: Any = ""
    meaning: Any = ""


def step_heads(lang: str) -> Line:
    return Line(*_STEP_HEADS.to(lang).split("|"))


def check_heads(lang: str) -> Line:
    return Line(*_CHECK_HEADS.to(lang).split("|"))


@cache
def _letter_width(letter: str) -> float:
    if FIRST_HOLE <= letter <= LAST_HOLE:
        return _HOLE_WIDTH
    if letter >= _WIDE_FROM:
        return 2.1
    if letter in " .,'()·/|-²³fijlrt":
        return 0.58
    return 1.35 if letter in "+×=≥<mwMQD" else 1.0


@lru_cache(maxsize=8192)
def text_width(text: str) -> float:
    """In digits, in the widest of the usual fonts."""
    return sum(map(_letter_width, text))


def wrapped(text: str, width: float) -> list[str]:
    """The lines that it takes in a column. It breaks after a space, a sign or a Japanese letter, never in a number."""
    lines, used = [""], 0.0
    for piece in filter(None, _PIECE.findall(text)):
        if lines[-1] and piece.strip() and used + text_width(piece.rstrip()) > 1.1 * width:
            lines.append("")
            used = 0.0
        lines[-1] += piece
        used += text_width(piece)
    return [line.rstrip() for line in lines]


def in_notation(text: str) -> str:
    """An expression as an engineer writes it: |N|, xc² and 0.000076, for abs(N), xc^2 and 7.6e-05."""
    while (start := text.find("abs(")) >= 0:
        end = start + len("abs(")
        while text.count("(", start, end) > text.count(")", start, end):
            end += 1
        text = f"{text[:start]}|{text[start + len('abs(') : end - 1]}|{text[end:]}"
    text = re.sub(r"\^([234])(?![0-9.])", lambda found: {"2": "²", "3": "³", "4": "⁴"}[found[1]], text)
    text = re.sub(r"[0-9]+\.[0-9]+", lambda found: _at_most_seven_digits(found[0]), text)
    text = re.sub(r"[0-9.]+e-0[5-9]", lambda found: f"{Decimal(found[0]):f}", text)
    for plain, shorter in _SHORTER.items():
        text = text.replace(plain, shorter)
    return text


def _at_most_seven_digits(number: str) -> str:
    return show_number(float(number), 7) if len(number.replace(".", "").lstrip("0")) > 7 else number


def step_lines(step: Step, value: Any, lang: str) -> list[Line]:
    """The formula, the numbers put in, and the `value` at their end. Numbers that only repeat it are left out."""
    formula, numbers = in_notation(step.formula), in_notation(step.numbers)
    is_arithmetic = bool(re.search(r".[ ×/^²³⁴(]|√", numbers)) and numbers != formula
    working = wrapped(f"{formula} = {numbers}" if is_arithmetic else formula, WORKING_WIDTH)
    if is_arithmetic and len(working) > 1:
        working = wrapped(formula, WORKING_WIDTH) + wrapped(f"= {numbers}", WORKING_WIDTH)
    lines = _side_by_side(step.symbol, working, step.meaning.to(lang), step.equation)
    last = len(working) - 1
    lines[last] = lines[last]._replace(value=value, unit=step.unit)
    return lines


def check_lines(verdict: Any, compared: str, ratio: Any, name: str) -> list[Line]:
    first, *others = _side_by_side(verdict, wrapped(compared, WORKING_WIDTH), name)
    return [first._replace(value=ratio), *others]


def in_room(lines: list[Line], room: int, lang: str) -> list[Line]:
    """Exactly so many lines. If there are more, the last says so."""
    if len(lines) <= room:
        return lines + [Line()] * (room - len(lines))
    return [*lines[: room - 1], Line("…", _MORE.fill(count=len(lines) - room + 1).to(lang))]


def _side_by_side(symbol: Any, working: list[str], meaning: str, equation: str = "") -> list[Line]:
    columns = {
        "symbol": [symbol],
        "working": working,
        "equation": wrapped(equation, EQUATION_WIDTH),
        "meaning": wrapped(meaning, MEANING_WIDTH),
    }
    return [Line(**dict(zip(columns, cells, strict=True))) for cells in zip_longest(*columns.values(), fillvalue="")]
