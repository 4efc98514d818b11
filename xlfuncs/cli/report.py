"""`xlfuncs report`."""

from __future__ import annotations

import argparse
import datetime
from pathlib import Path
from typing import TYPE_CHECKING

from xlfuncs import files
from xlfuncs.cli._schedule import add_schedule, checked, print_alerts
from xlfuncs.cli._shared import WRITTEN, Commands, add_command, add_output, output_path, progress_bar
from xlfuncs.file_names import readable, readable_path
from xlfuncs.text import Text, UserError

if TYPE_CHECKING:
    from xlfuncs.schedules.check import Result
    from xlfuncs.schedules.checked import CheckedMember

_LONG_LIST = 30  # sheets; past this a workbook is slow to write and hard to find one's way in
COVER = {
    "project": "the project's name",
    "date": "the date, as it is to be printed; today if the schedule has none",
    "prepared_by": "who prepared the book",
    "checked_by": "who checked it",
}

_NO_MARK = Text("no member has the mark {mark}", "符号 {mark} の部材はありません")
_NO_MEMBERS = Text("{path} has no member to report", "{path} には計算書にする部材がありません")
_PDF_ONLY = Text("{option} is for the PDF: add -o book.pdf", "{option} は PDF 用です。-o book.pdf を付けてください")
_TRY_PDF = Text(
    "This workbook has {count} sheets. For one PDF with contents and a summary, give -o book.pdf",
    "このブックは {count} シートになります。-o book.pdf と指定すると、目次と一覧表の付いた 1 冊の PDF になります",
)


def register(commands: Commands) -> None:
    summary = "write a schedule's calculation book as a PDF, or its calc sheets as a workbook"
    parser = add_command(commands, "report", summary, _report)
    add_schedule(parser)
    parser.add_argument("--mark", nargs="+", action="extend", default=[], help="only these members, in full")
    add_output(parser, "a .pdf or an .xlsx; FILE-report.xlsx beside FILE if not given")
    book = parser.add_argument_group("the PDF")
    book.add_argument(
        "--members",
        choices=("few", "all"),
        default="few",
        help="which are worked in full: the worst for each check and the worst that fail, or all",
    )
    book.add_argument("--all-cases", action="store_true", help="work every case of every member in full")
    for name, meaning in COVER.items():
        book.add_argument(_option(name), metavar="TEXT", help=meaning)


def _option(name: str) -> str:
    return "--" + name.replace("_", "-")


def _chosen(result: Result, marks: list[str]) -> list[CheckedMember]:
    """The members with these marks, or all of them."""
    from xlfuncs.schedules.identity import MemberId

    chosen: set[CheckedMember] = set()
    unknown = set()
    for mark in marks:
        wanted = MemberId.of({"mark": mark})
        found = [member for member in result.members if wanted.fits(member.governing.row.member)]
        chosen.update(found)
        if not found:
            unknown.add(mark)
    if unknown:
        raise UserError(_NO_MARK, mark=", ".join(sorted(unknown)))
    return [member for member in result.members if not marks or member in chosen]


def _write_pdf(args: argparse.Namespace, result: Result, members: list[CheckedMember], out: Path) -> None:
    from xlfuncs.book import TitleBlock, write_book

    if not members:
        raise UserError(_NO_MEMBERS, path=args.file)
    today = datetime.date.today()
    dated = Text(today.isoformat(), f"{today.year}年{today.month}月{today.day}日").to(result.lang)
    given = {name: readable(getattr(args, name)) for name in COVER if getattr(args, name) is not None}
    title = TitleBlock(**({"date": dated} | result.schedule.title_block | given))
    inputs, in_full = [args.file, *args.forces], args.members == "all" or bool(args.mark)
    with progress_bar() as show, files.writing(out, args.force) as scratch:
        warnings = write_book(result, members, title, inputs, scratch, args.all_cases, show, in_full=in_full)
    result.schedule.warnings.extend(warnings)


def _write_workbook(args: argparse.Namespace, result: Result, members: list[CheckedMember], out: Path) -> None:
    from xlfuncs.sheets.calc_sheet import add_report
    from xlfuncs.sheets.fast_xlsx import Book
    from xlfuncs.sheets.results import add_problems

    chosen = {case: member for member in members for case in member.cases}
    cases = {case: chosen[case] for of_a_type in result.cases.values() for case in of_a_type if case in chosen}
    if len(cases) > _LONG_LIST:
        print(_TRY_PDF.fill(count=len(cases)).to(result.lang), flush=True)
    book = Book()
    if result.schedule.problems:
        add_problems(book, result, readable(args.file.name))
    with progress_bar() as show, files.writing(out, args.force) as scratch:
        add_report(book, cases, result.lang, show)
        book.save(scratch)


def _report(args: argparse.Namespace) -> int:
    from xlfuncs.checks.verdicts import ERROR

    out = output_path(args, args.file, "report", (".xlsx", ".pdf"))
    as_pdf = out.suffix.lower() == ".pdf"
    for name in COVER:
        if getattr(args, name) is not None and not as_pdf:
            raise UserError(_PDF_ONLY, option=_option(name))
    result = checked(args)
    members = _chosen(result, args.mark)
    write = _write_pdf if as_pdf else _write_workbook
    write(args, result, members, out)

    schedule = result.schedule
    for text in schedule.problems + schedule.warnings_but_alerts:
        print(f"  ! {text.to(result.lang)}")
    print(WRITTEN.to(result.lang).format(readable_path(out)))
    print_alerts(result)
    return int(bool(schedule.problems) or any(member.verdict == ERROR for member in members))
