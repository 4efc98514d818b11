"""Typst, run on the package's own source. Whatever a user wrote reaches it as data, and so is never code."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import pylopdf_fonts_jp
import typst

from xlfuncs.text import Text, UserError

_SOURCE = Path(__file__).parent / "typst"
_CACHE_AGE = 11  # Typst forgets a layout that so many documents in a row have not used

_UNPRINTABLE = re.compile(r'the text `"(.*?)"` could not be displayed', re.DOTALL)
_ESCAPE = re.compile(r"\\u\{(\w+)\}")
# Halves of a character, and 外字, for which a fallback font would print its own.
_NEVER_PRINTED = re.compile("[\ud800-\uf8ff\U000f0000-\U0010ffff]")
_NO_GLYPH = Text(
    'the book\'s fonts have no character {code} in "{text}": write it another way',
    "計算書のフォントにない文字 {code} が「{text}」にあります。別の文字に置き換えてください",
)


@cache
def _fonts() -> typst.Fonts:
    """Without the PC's own fonts, the book is the same everywhere."""
    return typst.Fonts(include_system_fonts=False, font_paths=[pylopdf_fonts_jp.sans_path().parent])


class Typesetter:
    """For one thread at a time."""

    def __init__(self) -> None:
        self._compiler = typst.Compiler(root=_SOURCE, font_paths=_fonts(), ignore_system_fonts=True)

    def pdf(self, data: dict[str, Any]) -> bytes:
        """One part of the book. It is set as PDF/A, under which a missing glyph is an error and not an empty box."""
        as_json = json.dumps(data, ensure_ascii=False)
        try:
            return self._archival("book.typ", {"data": as_json})
        except typst.TypstError as error:
            if unprintable := _UNPRINTABLE.search(error.message):
                characters = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), unprintable[1])
                raise _no_glyph(characters, data) from None
            raise

    def lacking(self, characters: Sequence[str]) -> list[str]:
        """Those that cannot be printed, found by halving, since Typst stops at the first."""
        if not characters or self._prints(characters):
            return []
        if len(characters) == 1:
            return list(characters)
        half = len(characters) // 2
        return self.lacking(characters[:half]) + self.lacking(characters[half:])

    def _prints(self, characters: Sequence[str]) -> bool:
        if any(map(_NEVER_PRINTED.match, characters)):
            return False
        try:
            self._archival("characters.typ", {"characters": json.dumps(list(characters))})
        except typst.TypstError:
            return False
        return True

    def _archival(self, source: str, inputs: dict[str, str]) -> bytes:
        pdf = self._compiler.compile(_SOURCE / source, sys_inputs=inputs, pdf_standards=["a-2b"], pdf_tags=False)
        assert isinstance(pdf, bytes)
        return pdf

    def page_numbers(self, pages: int) -> bytes:
        pdf = self._compiler.compile(_SOURCE / "numbers.typ", sys_inputs={"pages": str(pages)}, pdf_tags=False)
        assert isinstance(pdf, bytes)
        return pdf

    def forget(self) -> None:
        """Free every typesetter's layouts, about 3 MB a page, by setting empty documents until they have aged out."""
        for _ in range(_CACHE_AGE):
            self._compiler.compile(_SOURCE / "style.typ", format="svg", sys_inputs=None)


def code_of(character: str) -> str:
    return f"U+{ord(character):04X}"


def strings_in(data: Any) -> Iterator[str]:
    """At any depth, in no particular order."""
    waiting = [data]
    while waiting:
        item = waiting.pop()
        if isinstance(item, str):
            yield item
        elif isinstance(item, (dict, list, tuple)):
            waiting += item.values() if isinstance(item, dict) else item


def _no_glyph(characters: str, data: dict[str, Any]) -> UserError:
    """Names the shortest text that holds the characters, which is the nearest to what the user typed."""
    holders = [text for text in strings_in(data) if characters in text]
    code = " ".join(map(code_of, characters))
    return UserError(_NO_GLYPH, code=code, text=min(holders, key=len, default=characters)[:200])
