"""The words of a sheet's comments, text boxes, and page headers and footers."""

from __future__ import annotations

import html
import re
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring

from xlfuncs.files import linked_parts
from xlfuncs.schedules.reading.files.formats.markings import Markings
from xlfuncs.schedules.reading.files.formats.xlsx_cells import end_of_cells, spot_of

_CELL = re.compile(rb"\$?([A-Z]{1,3})\$?([0-9]{1,7})")
_MARGIN = re.compile(rb"<(?:\w+:)?(?:odd|even|first)(Header|Footer)\b[^>]*>([^<]+)")
_MARGIN_CODE = re.compile(r'&(?:"[^"]*"|K[0-9A-F+-]{6}|[0-9]+|[A-Z])')  # a font, a colour, a size or a field


def add_margins(sheet_xml: bytes, markings: Markings) -> None:
    """The left, centre and right of each page header and footer, as notes of their own."""
    for name, written in _MARGIN.findall(sheet_xml, end_of_cells(sheet_xml)):
        for part in re.split("&[LCR]", html.unescape(written.decode(errors="replace"))):
            if words := _MARGIN_CODE.sub("", part).strip():
                markings.margins.append((name.decode().lower(), words))


def add_annotations(package: zipfile.ZipFile, sheet_part: str, markings: Markings) -> None:
    """A threaded comment is there too: Excel keeps a plain copy of it for older versions."""
    for root in _linked(package, sheet_part, "comments"):
        for comment in root.iterfind("{*}commentList/{*}comment"):
            runs = (*comment.iterfind("{*}text/{*}t"), *comment.iterfind("{*}text/{*}r/{*}t"))
            cell = _CELL.match(comment.get("ref", "").encode())
            spot = spot_of(*cell.groups()) if cell else (0, 0)
            markings.comments.append((spot, "".join(run.text or "" for run in runs)))
    for root in _linked(package, sheet_part, "drawing"):
        for anchor in root:
            row, column = (int(anchor.findtext(f".//{{*}}from/{{*}}{name}") or 0) for name in ("row", "col"))
            for box in anchor.iterfind(".//{*}txBody"):
                lines = ("".join(run.text or "" for run in line.iterfind(".//{*}t")) for line in box.iterfind("{*}p"))
                markings.text_boxes.append(((row, column), "\n".join(lines)))


def _linked(package: zipfile.ZipFile, sheet_part: str, kind: str) -> Iterator[Element]:
    for part in linked_parts(package, sheet_part, kind).values():
        if part in package.namelist():
            yield fromstring(package.read(part), forbid_dtd=True)
