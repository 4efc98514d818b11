"""The rules for a whole workbook."""

import itertools
import posixpath
import re
import zipfile
from typing import NamedTuple
from xml.etree import ElementTree

from tests.excel_rules.cells import MAIN, Cells, decoded, string_fault
from tests.excel_rules.circles import circle
from tests.excel_rules.copies import abridged
from tests.excel_rules.formulas import examined, is_a_name
from tests.excel_rules.schemas import schema_faults
from tests.excel_rules.syntax import area_of, length, references
from xlfuncs.memory import collector_paused
from xlfuncs.worksheet import FUNCTIONS

_ID = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_VALIDATION_TEXTS = {"promptTitle": 32, "errorTitle": 32, "prompt": 255, "error": 224}  # [MS-OI29500] 2.1.613
_MOST_IN_STYLES = {"cellXfs": 65_490, "fonts": 512, "fills": 256, "numFmts": 200}


class Fault(NamedTuple):
    rule: str
    place: str


class Package(NamedTuple):
    """A workbook's `parts` by name, with its worksheets abridged; and the `last_copies` of each of those."""

    suffix: str
    parts: dict
    last_copies: dict


@collector_paused()
def opened(path):
    with zipfile.ZipFile(path) as package:
        parts = {name: package.read(name) for name in package.namelist()}
    last_copies = {}
    for name in (name for name in parts if name.startswith("xl/worksheets/sheet")):
        parts[name], last_copies[name] = abridged(parts[name])
    return Package(path.suffix, parts, last_copies)


@collector_paused()
def rule_faults(package):
    """Where a workbook breaks Excel's rules. XML that is not well formed raises ParseError."""
    names = [name for name in package.parts if name.endswith((".xml", ".rels"))]
    parts = {name: ElementTree.fromstring(package.parts[name]) for name in names}
    return [Fault(*fault) for fault in _of_the_workbook(parts, package.last_copies)]


def faults(path):
    return rule_faults(opened(path))


def all_faults(path):
    """Against the Open XML schemas too."""
    package = opened(path)
    return [*rule_faults(package), *schema_faults(package)]


def differing_parts(one, other):
    """Of the XML that holds two workbooks' cells and names, each pair that is not the same."""
    with zipfile.ZipFile(one) as first, zipfile.ZipFile(other) as second:
        parts = (
            [x for x in own.infolist() if re.search("sheet|workbook|String", x.filename)] for own in (first, second)
        )
        pairs = zip(*parts, strict=True)
        return [(first.read(a), second.read(b)) for a, b in pairs if (a.CRC, a.file_size) != (b.CRC, b.file_size)]


def _of_the_workbook(parts, last_copies):
    book, styles, strings = parts["xl/workbook.xml"], parts["xl/styles.xml"], parts.get("xl/sharedStrings.xml", ())
    targets = {link.get("Id"): link.get("Target") for link in parts["xl/_rels/workbook.xml.rels"]}
    sheets, defined = list(book.iter(f"{MAIN}sheet")), list(book.iter(f"{MAIN}definedName"))
    functions = {*FUNCTIONS, *(name.get("name").upper() for name in defined)}
    yield from _of_sheet_names([sheet.get("name") for sheet in sheets])
    yield from _of_defined_names(defined, functions)
    for tag, most in _MOST_IN_STYLES.items():
        if len(styles.findall(f"{MAIN}{tag}/*")) > most:
            yield "too many styles", tag
    for number, string in enumerate(strings):
        if fault := string_fault(string):
            yield fault, f"shared string {number}"

    runs = {}
    for entry in sheets:
        name, part = entry.get("name"), posixpath.join("/xl", targets[entry.get(_ID)]).lstrip("/")
        sheet = parts[part]
        cells = Cells(sheet, last_copies[part], len(strings), len(styles.find(f"{MAIN}cellXfs")))
        runs[name] = cells.runs
        found = [*cells.faults, *_of_merged_cells(sheet, cells.runs), *_of_rules_on_cells(sheet), *_of_layout(sheet)]
        found += [(rule, run.address) for run in cells.runs for rule in _of_formula(run.text, run.entry, functions)]
        yield from ((rule, f"{name}!{place}") for rule, place in found)
    by_id = {sheet.get("sheetId"): runs[sheet.get("name")] for sheet in sheets}
    yield from _of_the_chain(parts.get("xl/calcChain.xml", ()), by_id)
    if cells_in_circle := circle(runs):
        yield "circular reference", ", ".join(cells_in_circle)


def _of_formula(text, entry, functions):
    found = examined(text)
    yield from found.faults
    if entry == "shared":
        yield from found.shared
    if entry != "array":
        yield from found.plain
    if found.functions - functions:
        yield "unknown function, or a newer one without _xlfn."


def _of_sheet_names(names):
    for number, name in enumerate(names):
        is_taken = name.lower() in ("history", *map(str.lower, names[:number]))
        if is_taken or not 0 < length(name) <= 31 or re.search(r"[\[\]:*?/\\]|^'|'$", name):
            yield "bad name of a sheet", name


def _of_defined_names(defined, functions):
    seen = set()
    for entry in defined:
        name = entry.get("name")
        key = name.lower(), entry.get("localSheetId")
        if key in seen or not is_a_name(name):
            yield "bad defined name", name
        seen.add(key)
        if length(decoded(entry.get("comment", ""))) > 255:  # [MS-OI29500] 2.1.568
            yield "comment of a name over 255 characters", name
        yield from ((rule, name) for rule in _of_formula(decoded(entry.text), "array", functions))


def _of_merged_cells(sheet, runs):
    merged = [(each.get("ref"), area_of(each.get("ref"))) for each in sheet.iterfind(f"{MAIN}mergeCells/*")]
    for (address, one), (_, other) in itertools.combinations(merged, 2):
        if one.meets(other):
            yield "merged cells overlap", address
    for run in runs:
        if run.entry == "array" and any(run.area.meets(area) for _, area in merged):
            yield "array formula in merged cells", run.address


def _of_rules_on_cells(sheet):
    for validation in sheet.iterfind(f"{MAIN}dataValidations/*"):
        place, source = validation.get("sqref"), validation.findtext(f"{MAIN}formula1", "")
        if any(length(decoded(validation.get(name, ""))) > most for name, most in _VALIDATION_TEXTS.items()):
            yield "message of a validation too long", place
        yield from ((rule, place) for rule in examined(source).faults)  # a list that is typed out is a text
    for formatting in sheet.iterfind(f"{MAIN}conditionalFormatting"):
        for formula in formatting.iter(f"{MAIN}formula"):
            found = examined(formula.text)
            yield from ((rule, formatting.get("sqref")) for rule in found.faults)
            if any("!" in reference for reference in references(formula.text)):
                yield "conditional format names a sheet", formatting.get("sqref")


def _of_layout(sheet):
    previous = 0
    for columns in sheet.iterfind(f"{MAIN}cols/*"):
        if int(columns.get("min")) <= previous:
            yield "column widths overlap", columns.get("min")
        if float(columns.get("width", 0)) >= 256:  # the file adds a margin of under one character
            yield "column over 255 characters wide", columns.get("min")
        previous = int(columns.get("max"))
    if any(length(decoded(text.text or "")) > 255 for text in sheet.iterfind(f"{MAIN}headerFooter/*")):
        yield "header or footer over 255 characters", "page"
    if any(len(sheet.findall(f"{MAIN}{tag}/*")) > 1026 for tag in ("rowBreaks", "colBreaks")):
        yield "over 1,026 page breaks", "page"


def _of_the_chain(chain, runs_by_sheet_id):
    sheet_id = None
    for link in chain:
        sheet_id, cell = link.get("i", sheet_id), area_of(link.get("r"))
        if not any(run.area.meets(cell) for run in runs_by_sheet_id.get(sheet_id, ())):
            yield "calculation chain lists a cell without a formula", link.get("r")
