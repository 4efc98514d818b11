"""Rebuild the committed workbooks, templates and function reference: python workbooks/build.py"""

import runpy
from pathlib import Path

from xlfuncs.checks import MEMBERS
from xlfuncs.sheets import self_check
from xlfuncs.sheets.examples import building, sheet_template
from xlfuncs.sheets.forms.templates import list_template
from xlfuncs.sheets.standalone import templates as standalone
from xlfuncs.sheets.standalone.lambda_book import lambda_book
from xlfuncs.text import LANGUAGES
from xlfuncs.worksheet.reference import page

STANDALONE = Path("templates", "standalone")


def build(root: Path) -> None:
    building("en").save(root / "workbooks" / "example-building.xlsx")
    building("ja").save(root / "workbooks" / "example-building-ja.xlsx")
    runpy.run_path(str(Path(__file__).with_name("printout.py")))["book"]().save(
        root / "workbooks" / "ss7-printout.xlsx"
    )
    self_check.build(root / "workbooks" / "self-check.xlsx")
    for kind, member in MEMBERS.items():
        for lang in LANGUAGES:
            list_template(member, lang, standalone=False).save(root / "templates" / f"{kind}-list-{lang}.xlsx")
            sheet_template(kind, lang).save(root / "templates" / f"{kind}-sheet-{lang}.xlsx")
    for name, book in runpy.run_path(str(Path(__file__).with_name("papers.py")))["books"]().items():
        book.save(root / "workbooks" / f"paper-{name}.xlsx")
    (root / "docs" / "functions.md").write_text(page(), encoding="utf-8")


def build_standalone_lists(root: Path) -> None:
    for lang in LANGUAGES:
        for kind, member in MEMBERS.items():
            list_template(member, lang, standalone=True).save(root / STANDALONE / f"{kind}-list-{lang}.xlsx")


def build_standalone_sheets(root: Path) -> None:
    """The calc sheets, and the workbooks of LAMBDAs."""
    for lang in LANGUAGES:
        lambda_book(lang).save(root / "workbooks" / f"lambdas-{lang}.xlsx")
        for kind, member in MEMBERS.items():
            standalone.sheet_template(member, lang).save(root / STANDALONE / f"{kind}-sheet-{lang}.xlsx")


if __name__ == "__main__":
    checkout = Path(__file__).resolve().parent.parent
    for step in (build, build_standalone_lists, build_standalone_sheets):
        step(checkout)
