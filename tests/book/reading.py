"""What a reader makes of the book: its pages' text, and the value of a line of its mathematics."""

import csv
import math
import re
import unicodedata
from functools import cache

import numpy as np
from pypdf import PdfReader

from xlfuncs.cli import main

_FUNCTIONS = {"frac": lambda a, b: a / b, "display": lambda x: x, "sqrt": math.sqrt, "sin": math.sin}
_FUNCTIONS |= {"cos": math.cos, "exp": math.exp}
_SPELLINGS = {" times ": " * ", " dot ": " * ", " thin ": " * ", " slash ": " / ", "^": "**", "π": "pi"}
_FONT_OR_STRINGS = re.compile(rb"(/[\w-]+) [\d.]+ Tf|Tm(.*?)T[Jj]")
# A glyph has two bytes, and the first is small. Typst writes a string of them with escapes, or else in hexadecimal.
_GLYPH_OR_HEX = re.compile(rb"(\\00[0-7](?:\\[0-7]{3}|\\.|.))|<([0-9A-F]+)>")


def evaluate(source):
    """Typst's notation with the usual precedence, knowing nothing of the record that it came from."""
    for spelling, operator in _SPELLINGS.items():
        source = source.replace(spelling, operator)
    return eval(source, {"pi": math.pi, **_FUNCTIONS})


def squeezed(text):
    """Without spaces, and with mathematical italics and minus signs as plain ones."""
    return re.sub(r"\s", "", unicodedata.normalize("NFKC", text)).replace("−", "-")


@cache
def _characters(to_unicode):
    """By glyph, from a font's table. The pieces of a tall root or bracket have none."""
    pairs = re.findall(r"<(\w+)> <(\w+)>", to_unicode.decode().partition("endcodespacerange")[2])
    return {int(glyph, 16): bytes.fromhex(text).decode("utf-16-be") for glyph, text in pairs}


@cache
def _glyphs(escaped, in_hex):
    unescaped = re.sub(rb"\\([()])", rb"\1", escaped).decode("unicode_escape").encode("latin-1")
    return np.frombuffer(unescaped + bytes.fromhex(in_hex.decode()), ">u2").tolist()


def _text_of(page):
    """In the order in which it is drawn. `extract_text` also finds where each word lies, and is many times slower."""
    fonts = {name: _characters(font["/ToUnicode"].get_data()) for name, font in page["/Resources"]["/Font"].items()}
    pieces, characters = [], {}
    for font, strings in _FONT_OR_STRINGS.findall(page.get_contents().get_data()):
        if font:
            characters = fonts[font.decode()]
        for escaped, in_hex in _GLYPH_OR_HEX.findall(strings):
            pieces += [characters.get(glyph, "") for glyph in _glyphs(escaped, in_hex)]
    return "".join(pieces)


class Book:
    def __init__(self, path):
        self.reader = PdfReader(path)
        self.pages = [squeezed(_text_of(page)) for page in self.reader.pages]
        self.text = "".join(self.pages)

    def bookmarks(self, outline=None, level=0):
        """Level, title and page number, from 1."""
        for item in self.reader.outline if outline is None else outline:
            if isinstance(item, list):
                yield from self.bookmarks(item, level + 1)
            else:
                yield level, item.title, self.reader.get_destination_page_number(item) + 1

    def members(self):
        """The text of each member, from its title to the next one's, without the running heads."""
        marks = [(title, page) for level, title, page in self.bookmarks() if level == 2]
        starts = []
        for title, page in marks:
            before = sum(map(len, self.pages[: page - 1]))
            titled = re.escape(squeezed(title)) + "(?=Case|Governingcase|Ratio|ケース|決定ケース|検定比)"
            starts.append(before + list(re.finditer(titled, self.pages[page - 1]))[-1].start())
        spans = zip(marks, starts, [*starts[1:], None], strict=True)
        return {title: self.text[start:end] for (title, _), start, end in spans}

    def font_sizes(self):
        sizes = set()
        for page in self.reader.pages:
            sizes |= set(re.findall(rb"([\d.]+) Tf", page.get_contents().get_data()))
        return sorted(map(float, sizes))


def write_csv(path, rows):
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(head for row in rows for head in row)))
        writer.writeheader()
        writer.writerows(rows)
    return path


def report(schedule, folder, *options, status=0):
    out = folder / "book.pdf"
    assert main(["report", str(schedule), "-o", str(out), "--force", *map(str, options)]) == status
    return Book(out)
