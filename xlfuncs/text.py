"""Words for users, in English and Japanese, and the exception that carries them."""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

LANGUAGES = ("en", "ja")

_POWER = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
# The first spelling that the encoding has is taken.
_SPELLINGS = {
    "·": ("・", "*"),
    "≤": ("≦", "<="),
    "≥": ("≧", ">="),
    "×": ("x",),
    "−": ("-",),
    "–": ("-",),
    "—": ("-",),
    "±": ("+/-",),
    "√": ("sqrt",),
    "→": ("->",),
    "…": ("...",),
}


class Text(NamedTuple):
    """One message in both languages."""

    en: str
    ja: str

    def to(self, lang: str) -> str:
        return self.ja if lang == "ja" else self.en

    def fill(self, **values: object) -> Text:
        """Fill the `{fields}`. A value that is itself a Text goes in in the matching language."""
        if Text not in map(type, values.values()):
            return Text(self.en.format_map(values), self.ja.format_map(values))
        return Text(
            self.en.format(**{k: v.en if isinstance(v, Text) else v for k, v in values.items()}),
            self.ja.format(**{k: v.ja if isinstance(v, Text) else v for k, v in values.items()}),
        )


SEPARATOR = Text("; ", "；")


def joined(texts: Iterable[Text]) -> Text:
    """Several messages as one line, each said once."""
    parts = list(dict.fromkeys(texts))
    return Text(SEPARATOR.en.join(t.en for t in parts), SEPARATOR.ja.join(t.ja for t in parts))


def shortened(text: str, longest: float) -> str:
    """With an ellipsis in place of whatever comes after so many characters."""
    return text[: int(longest)] + "…" if len(text) > longest else text


def spelled(text: str, encoding: str) -> str:
    """`text` for an encoding that lacks some of its symbols: mm^2 for mm², phi for φ, and at worst an escape."""
    text = _POWER.sub(lambda power: "^" + unicodedata.normalize("NFKC", power[0]).replace("−", "-"), text)
    return "".join(_spelled_character(character, encoding) for character in text)


def _spelled_character(character: str, encoding: str) -> str:
    spellings = [character, *_SPELLINGS.get(character, ())]
    name = unicodedata.name(character, "")
    if name.startswith("GREEK") and "LETTER" in name:
        letter = name.split()[-1]
        spellings.append(letter.title() if character.isupper() else letter.lower())
    spellings.append(unicodedata.normalize("NFKC", character))
    for spelling in spellings:
        if spelling.encode(encoding, "ignore").decode(encoding) == spelling:
            return spelling
    return character.encode("ascii", "backslashreplace").decode()


def default_language() -> str:
    """The language to use where nothing else says: XLFUNCS_LANG, then the locale's, then English."""
    for name in ("XLFUNCS_LANG", "LC_ALL", "LC_MESSAGES", "LANG"):
        if value := os.environ.get(name):
            return "ja" if value.lower().startswith("ja") else "en"
    import locale

    return "ja" if (locale.getlocale()[0] or "").lower().startswith("ja") else "en"


class UserError(ValueError):
    """Something that the user can put right. The command line prints it as one line."""

    language = ""  # that of the file at fault, if it is known

    def __init__(self, text: Text, /, **values: object) -> None:
        self.text = text.fill(**values) if values else text
        super().__init__(self.text.en)
