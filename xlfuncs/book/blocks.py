"""The blocks that a page is made of, as data. book.typ sets each kind."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, TypeAlias

from xlfuncs.book.rich import Rich
from xlfuncs.checks.verdicts import shown
from xlfuncs.text import Text

Block: TypeAlias = dict[str, Any]
Cell: TypeAlias = Rich | dict[str, Any]


def heading(number: str, title: str, new_page: bool = False) -> Block:
    """A chapter such as 2, or a section such as 2.1."""
    return {"kind": "heading", "level": number.count(".") + 1, "title": f"{number}　{title}", "new_page": new_page}


def subhead(title: str, aside: str = "") -> Block:
    return {"kind": "subhead", "title": title, "aside": aside}


def paragraph(text: Rich) -> Block:
    return {"kind": "paragraph", "text": text}


def small_print(text: Rich) -> Block:
    return {"kind": "small_print", "text": text}


def bullets(items: Sequence[Rich]) -> Block:
    return {"kind": "bullets", "items": items}


def table(columns: Sequence[tuple[Rich, str]], rows: Sequence[Sequence[Cell]], dense: bool = False) -> Block:
    """Each column is a head and a form, such as "right", "2" or "12mm:right".

    A bare number is a share of the room that is left. A column with no width fits its cells, which is slower to set.
    """
    heads, forms = zip(*columns, strict=True)
    return {"kind": "table", "heads": heads, "forms": forms, "rows": rows, "dense": dense}


def columns_of(heads: Text, forms: str, lang: str) -> list[tuple[Rich, str]]:
    """From heads parted by | and forms parted by spaces."""
    return list(zip(heads.to(lang).split("|"), forms.split(), strict=True))


def verdict_cell(verdict: str, lang: str) -> dict[str, Any]:
    return {"code": verdict, "word": shown(verdict, lang) or "–"}


def name_cell(name: str) -> dict[str, Any]:
    """A user's own words, which may be too long for their column."""
    return {"name": name}


def names_cell(names: Sequence[str], most: int) -> dict[str, Any]:
    """The first so many of them."""
    return name_cell(", ".join([*names[:most], "…"] if len(names) > most else names))


def page_cell(page: int) -> dict[str, Any]:
    return {"page": page}


def band(title: str) -> dict[str, Any]:
    """A row of one cell, across the table."""
    return {"band": title}
