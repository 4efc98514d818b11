"""Small lists for the reader's tests, and their results in a form that is easy to assert on.

The column of SECTION has Mu = 1,155 kN·m and Qsu = 1,131 kN at N = 2,000 kN, so 500 and 400 pass and 1,500 fails.
"""

from typing import NamedTuple

import openpyxl

from tests.schedules.plain_xlsx import is_plain, write_plain_xlsx
from xlfuncs.schedules.check import check_files

HEADS = "幅,せい,内法高さ,Fc,主筋,dt,主筋強度,帯筋,帯筋強度"
SECTION = "700,700,2600,Fc30,12-D25,65,SD345,4-D13@100,SD295"
DESIGN = {"basis": "design", "short_shear": "amplify"}
LIST = f"階,符号,{HEADS}\n1F,C1,{SECTION}"
LOADED = f"階,符号,{HEADS},N,M,Q\n1F,C1,{SECTION},2000,500,400"


class Outcome(NamedTuple):
    rows: list[dict]
    messages: str
    result: object

    def __call__(self, *names):
        """Those cells of each row; the cell itself if one is named."""
        picked = [tuple(row.get(name) for name in names) for row in self.rows]
        return [cells[0] for cells in picked] if len(names) == 1 else picked

    @property
    def verdicts(self):
        return self("verdict")

    @property
    def notes(self):
        return " | ".join(self("notes"))


def outcome(path, forces=(), **options):
    result = check_files(path, forces, lang="en", **options)
    rows = [
        dict(zip(table, cells, strict=True))
        for table in result.tables.values()
        for cells in zip(*(column.cells for column in table.values()), strict=True)
    ]
    messages = " | ".join(text.en for text in result.schedule.problems + result.schedule.warnings)
    return Outcome(rows, messages, result)


def listed(heads, *lines, title=""):
    return "\n".join([*filter(None, [title]), f"階,符号,{HEADS},{heads}", *(f"1F,C1,{SECTION},{x}" for x in lines)])


def asked(found):
    """The option that each question of the summary names."""
    return [next(word for word in text.en.split() if word.startswith("--")) for text in found.result.questions]


def cells(text):
    """The rows of a CSV text as a workbook would hold them."""

    def cell(word):
        try:
            return float(word)
        except ValueError:
            return word or None

    return [[cell(word) for word in line.split(",")] for line in text.splitlines()]


def written(path, text):
    path.write_text(text, encoding="utf-8")
    return path


def saved(path, sheets, change=None):
    """Each sheet is its rows, or a CSV text. `change` is given the workbook of openpyxl before it is saved."""
    sheets = {name: cells(rows) if isinstance(rows, str) else list(rows) for name, rows in sheets.items()}
    if not change and all(is_plain(cell) for rows in sheets.values() for row in rows for cell in row):
        numbered = {name: {n: dict(enumerate(row)) for n, row in enumerate(rows)} for name, rows in sheets.items()}
        write_plain_xlsx(path, numbered)
        return path
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if change:
        change(book)
    book.save(path)
    return path
