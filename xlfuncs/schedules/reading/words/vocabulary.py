"""The fields, and the words of `vocabulary.toml` in the form in which they are looked up."""

from __future__ import annotations

import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from xlfuncs.checks import MEMBERS
from xlfuncs.core import Choice
from xlfuncs.core.arguments import Parameter
from xlfuncs.notation.numbers import normalise
from xlfuncs.text import Text

WORDS = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
NAMES: dict[str, str] = {field: names.strip() for field, names in WORDS["fields"].items()}
_OF_ANY_CASE = ("notes", "remarks", "general_notes", "blocks")  # sections

IDENTITY = ("floor", "mark", "position", "direction", "case")
"""What names a row of the results."""
LABELS = frozenset(
    {*IDENTITY, "load_direction", "axis_x", "axis_y", "prefix", "block", "end", "member_type", "units", "settings"}
)
"""Every field that is no input of a check."""
LOADS = ("axial", "moment", "shear")
FORCES = (*LOADS, "target_drift")
OF_A_CASE = frozenset({*FORCES, "term"})
PER_DIRECTION = frozenset(
    {"bars", "bar", "hoop", "legs_along", "spacing", "depth", "h", "dt", "dt2", "cover", "fy", "fwy", *FORCES}
)

HOOP_FIELDS = ("hoop", "legs_along", "spacing")
FACE_BARS = ("bars_b", "bars_d", "bars_each")
MAIN_BARS = ("bar", "bars", *FACE_BARS)
SIZES = ("size", "size_xy")
"""The fields that give both sides in one cell."""

PARAMETERS = {name: parameter for member in MEMBERS.values() for name, parameter in member.inputs.items()}
UNITS = {name: parameter.kind.unit for name, parameter in PARAMETERS.items() if not isinstance(parameter.kind, Choice)}
_READ_AS = {"cover": "dt"} | dict.fromkeys(SIZES, "b")
UNITS |= {field: UNITS[name] for field, name in _READ_AS.items()}


def parameter_of(field: str) -> Parameter:
    """What reads a cell of the field: a cover is read as dt is, and a size as its first side."""
    return PARAMETERS[_READ_AS.get(field, field)]


def magnitude(value: Any) -> Any:
    """Of what an input has read: a bar's diameter, a grade's strength, or the value itself."""
    return value[0] if isinstance(value, tuple) else value


@lru_cache(maxsize=8192)
def key(text: str) -> str:
    """One spelling of a head: lower case, without spaces and punctuation."""
    return re.sub(r"[\s_\-()\[\]:.]", "", normalise(text).casefold()).replace("×", "x").replace("*", "x")


def japanese(field: str) -> str:
    if field in NAMES:
        return NAMES[field].split("|")[0]
    return PARAMETERS[field].kind.label.ja


def field_name(field: str) -> Text:
    """What a message calls a field."""
    return Text(field, japanese(field))


def _keys(names: str) -> frozenset[str]:
    return frozenset(map(key, names.split("|")))


def _by_name(section: str) -> dict[str, str]:
    return {name: meaning for meaning, names in WORDS[section].items() for name in _keys(names)}


REINFORCEMENT, ASPECTS = _by_name("reinforcement"), _by_name("aspects")
FIELD_OF_ASPECT: dict[str, dict[str, str]] = WORDS["field_of_aspect"]
FIELDS = {name: FIELD_OF_ASPECT[kind]["whole"] for name, kind in REINFORCEMENT.items()}
FIELDS |= {key(name): field for field in PARAMETERS for name in (field, japanese(field))}
FIELDS |= {key(field): field for field in NAMES} | _by_name("fields")

IDLE_WORDS = _keys(WORDS["words"]["idle"])
CONCRETE = _keys(WORDS["words"]["concrete"])
SECOND_MARKS = _keys(WORDS["words"]["second_marks"])
SECOND_CASES = _keys(WORDS["words"]["second_cases"])
GROUPS = _keys(WORDS["words"]["groups"])
CAPACITIES = _keys(WORDS["words"]["capacities"])
MATERIALS = _keys(WORDS["words"]["materials"])
MATERIAL_OF = {
    **dict.fromkeys((*SIZES, "b", "depth"), "fc"),
    **dict.fromkeys(MAIN_BARS, "fy"),
    **dict.fromkeys(("hoop", "aw", "spacing", "legs_along", "legs_across"), "fwy"),
    **dict.fromkeys(("tube_d", "tube_t"), "tube_fy"),
}
"""A head that says only "material" is that of the field before it."""

VERDICT_HEADS = frozenset({"verdict", "判定"})
_OUTPUTS = [output for member in MEMBERS.values() for output in member.outputs]
RESULTS = frozenset(key(name) for output in _OUTPUTS for name in (output.name, output.ja))
"""The heads of our own results. They are remarks in a table that has our verdict and suggestion."""

DITTOS_ABOVE, DITTOS_LEFT = frozenset({"同上", "仝上", "↑"}), frozenset({"同左", "←"})
DITTOS = frozenset({*DITTOS_ABOVE, *DITTOS_LEFT, "〃", "″", "”", '"', "仝", "′′"})
"""Cells that stand for another: the one above, the one to the left, or either."""


@cache
def pattern(section: str, *names: str) -> re.Pattern[str]:
    """One of the vocabulary's regular expressions, or any of several. It is compiled only if a list needs it."""
    case = re.IGNORECASE if section in _OF_ANY_CASE else re.NOFLAG
    return re.compile("|".join(WORDS[section][name] for name in names), re.VERBOSE | case)


def kind_in(section: str, name: str) -> str:
    """The first of a section's patterns that is the whole of a `key`; blank if none is."""
    return next((kind for kind in WORDS[section] if pattern(section, kind).fullmatch(name)), "")


def is_remark(text: str) -> bool:
    """Whether a head or label, by itself, says that its cells are no input."""
    name = key(text).removesuffix("input").removesuffix("入力")
    return bool(pattern("asides", "remark").fullmatch(name) or kind_in("block_heads", name))


def is_for_notes(text: str) -> bool:
    """Whether a head or label stands over notes in words, as 備考 does."""
    return bool(pattern("remarks", "head").match(text))
