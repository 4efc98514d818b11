"""Inputs and settings in an engineer's words and symbols."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import Any

from xlfuncs.book.digits import figure
from xlfuncs.book.rich import Rich, amount, listed, stated
from xlfuncs.cells import show_number
from xlfuncs.checks import MemberType
from xlfuncs.checks.settings import option_words
from xlfuncs.core import Choice, Number, Remark
from xlfuncs.core.arguments import Parameter
from xlfuncs.formulas.rc_section import BarSize, Face
from xlfuncs.schedules.checked import CheckedCase
from xlfuncs.schedules.identity import label
from xlfuncs.text import Text

STRESS = "N/mm²"
_OPTIONS = {
    "d": Text("b·d", "b·d"),
    "D": Text("b·D", "b·D"),
    "mean": Text("mean", "荒川mean式"),
    "min": Text("min", "荒川min式"),
    "safety": Text("for safety", "安全性確保"),
    "amplify": Text("for safety, with QE amplified", "安全性確保（QE を割増し）"),
    "damage": Text("damage control", "損傷制御"),
}
_NEVER_WORDS = re.compile(r"f[cy]|fwy|dia|.*_.*")
# For whoever types the list, and not for its reader.
_HINT = re.compile(r", 0\.006 for 0\.6%|（0\.6% は 0\.006）|,? \(?twice the shear span\)?|（せん断スパンの ?2 ?倍）")
# What comes with a bar or a face of bars, by its field.
_PARTS = {
    "area": (Text("{}: area of one bar", "{}に対する 1 本の断面積"), "mm²"),
    "between": (Text("{}: area between the corners", "{}のうち隅筋以外の断面積"), "mm²"),
    "area2": (Text("{}: area of the second layer", "{}のうち 2 段筋の断面積"), "mm²"),
    "perimeter": (Text("{}: perimeter of one bar", "{}に対する 1 本の周長"), "mm"),
}
_PERIMETER_OF_FACE = Text("{}: perimeter, less the corners", "{}のうち隅筋以外の周長")
_COUNT = re.compile(r", corners included|本数（隅筋を含む）")


def chosen(kind: Choice, index: float) -> Text:
    spellings = kind.options[int(index)]
    return _OPTIONS.get(spellings[0]) or option_words(spellings)


def in_symbols(text: str, parameters: Iterable[Parameter]) -> str:
    """`text` with a symbol for each argument's name, where that name is not an ordinary word of the sentence."""
    for parameter in parameters:
        name, symbol = parameter.name, parameter.kind.symbol
        if symbol and name in text:
            in_arithmetic = rf"(?<=[·/]){name}(?!\w)|(?<!\w){name}(?=[·/²]| =)"
            pattern = rf"\b{name}\b" if _NEVER_WORDS.fullmatch(name) else in_arithmetic
            text = re.sub(pattern, symbol, text, flags=re.ASCII)
    return text


def meaning(kind: Number, parameters: Iterable[Parameter], lang: str) -> str:
    return in_symbols(_HINT.sub("", kind.label.to(lang)), parameters)


def leading(value: Any) -> float:
    """The number that an argument stands for first, as a bar does for its diameter."""
    return float(value[0] if isinstance(value, tuple) else value)


def strengths_of(member_type: MemberType) -> list[Parameter]:
    """The inputs that are the strength of a material."""
    return [parameter for parameter in member_type.inputs.values() if parameter.kind.unit == STRESS]


def is_factored(case: CheckedCase, name: str, argument: float) -> bool:
    """Whether a formula's argument is the case's input of that name, times the factor for ultimate strengths."""
    return name == "fy" and argument == case.values[name] * case.settings.fy_factor


def _areas(kind: Number, value: Any) -> list[Rich]:
    """The areas and perimeters that come with a bar or a face of bars, under the formulas' symbols."""
    if not isinstance(value, BarSize | Face):
        return []
    symbols = dict(zip(value._fields, getattr(kind, "symbols", ()), strict=True))
    fields = [field for field in _PARTS if symbols.get(field) and getattr(value, field) > 0]
    return [stated(symbols[field], getattr(value, field), _PARTS[field][1]) for field in fields]


def symbols_of(parameter: Parameter, parameters: Iterable[Parameter], lang: str) -> Iterator[tuple[str, str]]:
    """Its symbol with its meaning, and those of the areas and perimeters that come with it."""
    kind, blank = parameter.kind, parameter.absent()
    words = meaning(kind, parameters, lang)
    if kind.symbol:
        yield kind.symbol, words
    if isinstance(blank, BarSize | Face):
        for field, name in zip(blank._fields, getattr(kind, "symbols", ()), strict=True):
            if name and field in _PARTS:
                part = _PERIMETER_OF_FACE if isinstance(blank, Face) and field == "perimeter" else _PARTS[field][0]
                yield name, part.to(lang).format(_COUNT.sub("", words))


def as_read(parameter: Parameter, cell: Any, lang: str) -> Rich:
    """What a cell stands for and, if it holds notation, what was typed: "345 N/mm² (SD345)"."""
    kind, value = parameter.kind, parameter.read(cell)
    typed = label(cell)
    if isinstance(value, Remark):
        return typed
    if isinstance(kind, Choice):
        return chosen(kind, value).to(lang)
    number = leading(value)
    shown = amount(show_number(number, 7) if number == round(number, 3) else figure(number), kind.unit)
    is_notation = isinstance(cell, str) and not re.fullmatch(r"[-+\d.]+", typed)
    details = listed([typed, *_areas(kind, value)] if is_notation else _areas(kind, value), ", ")
    return [shown, " (", details, ")"] if details else shown
