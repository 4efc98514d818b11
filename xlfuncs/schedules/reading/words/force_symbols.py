"""The symbols of forces, which may tell a load case and an axis: NL, MEx, Pu, My,Ed, V2, 曲げ-y."""

from __future__ import annotations

from typing import NamedTuple

from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.vocabulary import FIELDS, IDLE_WORDS, WORDS, key

_FIELD_OF_LETTER = {letter: field for field, letters in WORDS["force_letters"].items() for letter in letters}
_SUFFIXES = {
    (letter, suffix): entry
    for entry in WORDS["force_suffixes"]
    for letter in entry["letters"]
    for suffix in entry["suffixes"].split("|")
}
_AXIS = r"xx|yy|zz|22|33|[xyzXYZ23]"
_SYMBOL = regex(rf"(?P<letter>[A-Z])(?P<before>{_AXIS})?(?P<suffix>[A-Za-z]{{0,2}}?)(?P<after>{_AXIS})?")
_NAME_AND_SYMBOL = regex(r"(?P<name>.*?[^!-~])\(?(?P<symbol>[A-Z][!-~]{0,7})")
_NAME_AND_AXIS = regex(r"(?P<name>.{2,}?)[-_ ](?P<axis>[zZ23])")
_PUNCTUATION = regex(r"[\s_,.()\[\]]|-(?=.)")


class ForceSymbol(NamedTuple):
    field: str
    load: str = ""
    axis: str = ""  # x, y, z, 2 or 3
    may_be_capacity: bool = False  # as Mu is in a Japanese list


def force_symbol(text: str) -> ForceSymbol | None:
    """What a symbol says, alone or after the name of its force, as in "軸力 NL". None for any other text."""
    if symbol := _bare(text):
        return symbol
    if (found := _NAME_AND_SYMBOL.fullmatch(text)) and (symbol := _bare(found["symbol"])):
        name = key(found["name"])
        if name in IDLE_WORDS or FIELDS.get(name.removeprefix("factored")) == symbol.field:
            return symbol
    if (found := _NAME_AND_AXIS.fullmatch(text)) and (field := FIELDS.get(key(found["name"]), "")) in (
        "moment",
        "shear",
    ):
        return ForceSymbol(field, axis=found["axis"].lower())
    return None


def _bare(text: str) -> ForceSymbol | None:
    found = _SYMBOL.fullmatch(_PUNCTUATION.sub("", text))
    if not found or found["letter"] not in _FIELD_OF_LETTER or (found["before"] and found["after"]):
        return None
    field, axis = _FIELD_OF_LETTER[found["letter"]], (found["before"] or found["after"] or "")[:1].lower()
    if field == "axial" and axis not in ("", "x", "y"):
        return None
    if not found["suffix"]:
        return ForceSymbol(field, axis=axis)
    entry = _SUFFIXES.get((found["letter"], found["suffix"]))
    return entry and ForceSymbol(field, entry["load"], axis, entry.get("may_be_capacity", False))
