"""`xlfuncs check`."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from xlfuncs import files
from xlfuncs.cli._schedule import add_schedule, checked, print_alerts
from xlfuncs.cli._settings import settings_given
from xlfuncs.cli._shared import WRITTEN, Commands, add_command, add_output, output_path, progress_bar
from xlfuncs.file_names import readable, readable_path
from xlfuncs.memory import collector_paused
from xlfuncs.text import Text, joined, shortened

if TYPE_CHECKING:
    from xlfuncs.schedules.check import Result

_MOST_MEMBERS, _MOST_MESSAGES, _LONGEST_NOTE = 5, 12, 160
_SETTINGS = Text("Settings: {settings}", "計算条件: {settings}")
_SETTING = Text("{label}: {value}", "{label}: {value}")
_IN_PART = Text(
    " (rows). Members that lack a term, a direction or a case: {count}", "（行数）。応力の一部が未入力の部材: {count}"
)
_MORE = Text("… and {count} more, on the summary sheet", "… ほか {count} 件（概要シートに記載）")


def register(commands: Commands) -> None:
    parser = add_command(commands, "check", "check a member schedule and write the results", _check)
    add_schedule(parser)
    add_output(parser, "an .xlsx or .csv; FILE-result.xlsx beside FILE if not given")
    parser.add_argument("--standalone", action="store_true", help="write live lists that need no Python or macro")
    parser.add_argument("--strict", action="store_true", help="exit 1 if any row is NG")


@collector_paused()
def _check(args: argparse.Namespace) -> int:
    from xlfuncs.checks.verdicts import ERROR, NG

    out = output_path(args, args.file, "result", (".xlsx",) if args.standalone else (".xlsx", ".csv"))
    name = readable(args.file.name)
    with progress_bar() as show:
        show(0, name)
        result = checked(args, lambda share: show(0.3 + 0.5 * share, name))
        show(0.8, readable(out.name))
        write = _write_standalone if args.standalone else _write
        write(result, out, args)
    _print_verdicts(result)
    _print_questions_and_reasons(result)
    _print_reading(result, all_messages=args.standalone or out.suffix.lower() == ".csv")
    _print_basis(result)
    print(WRITTEN.to(result.lang).format(readable_path(out)))
    print_alerts(result, out if args.standalone and not args.forces else None)
    failed = result.total(ERROR) or result.schedule.problems or (args.strict and result.total(NG))
    return 1 if failed else 0


def _write(result: Result, out: Path, args: argparse.Namespace) -> None:
    from xlfuncs.sheets.csv_files import write_csv
    from xlfuncs.sheets.results import write_xlsx

    with files.writing(out, args.force) as scratch:
        if out.suffix.lower() == ".csv":
            write_csv(result, scratch)
        else:
            write_xlsx(result, scratch, readable(args.file.name))


def _write_standalone(result: Result, out: Path, args: argparse.Namespace) -> None:
    from xlfuncs.sheets.forms.carrying import carried

    book, warnings = carried(result, standalone=True, overridden=settings_given(args))
    with files.writing(out, args.force) as scratch:
        book.save(scratch)
    result.schedule.warnings.extend(warnings)


def _print_verdicts(result: Result) -> None:
    from xlfuncs.checks import MEMBERS
    from xlfuncs.checks.verdicts import ERROR, NG, shown
    from xlfuncs.schedules.wording import in_one_line
    from xlfuncs.sheets.tables import NOTHING_ASKED, VERDICTS

    lang = result.lang
    for name, counts in result.counts.items():
        tally = [f"{shown(x, lang) or NOTHING_ASKED.to(lang)} {counts[x]}" for x in VERDICTS if counts[x]]
        lacking = sum(bool(member.lacking or member.lost) for member in result.members if member.type.name == name)
        in_part = _IN_PART.fill(count=lacking).to(lang) if lacking else ""
        print(f"{MEMBERS[name].title.to(lang)}: {', '.join(tally)}{in_part}")
    worst = [x for x in result.worst_first[:_MOST_MEMBERS] if x.verdict in (ERROR, NG) or x.own_notes]
    if not any(member.verdict for member in result.worst_first):
        worst = result.worst_first[:1]  # its notes say what to add
    for member in worst:
        notes = shortened(" ".join(in_one_line(member.notes, member.type, lang).split()), _LONGEST_NOTE)
        names = shown(member.verdict, lang), member.name, member.governing.title
        print(f"  {' '.join(filter(None, names))}: {notes}")


def _print_questions_and_reasons(result: Result) -> None:
    for text in result.questions:
        print(f"  ? {text.to(result.lang)}")
    for text in result.reasons:
        print(f"  - {text.to(result.lang)}")


def _print_reading(result: Result, all_messages: bool) -> None:
    """A workbook lists every message, so the terminal need not."""
    lang, schedule = result.lang, result.schedule
    messages = [*schedule.problems, *schedule.warnings_but_alerts]
    if not all_messages and len(messages) > _MOST_MESSAGES:
        messages[_MOST_MESSAGES:] = [_MORE.fill(count=len(messages) - _MOST_MESSAGES)]
    for text in messages:
        print(f"  ! {text.to(lang)}")
    print(schedule.account.summary().to(lang))


def _print_basis(result: Result) -> None:
    from xlfuncs.checks import MEMBERS
    from xlfuncs.checks.settings import KINDS, described

    names = [name for name in KINDS if any(name in MEMBERS[kind].settings for kind in result.cases)]
    if names:
        settings = (_SETTING.fill(label=label, value=value) for label, value in described(result.settings, names))
        print(_SETTINGS.fill(settings=joined(settings)).to(result.lang))
    for text in (*result.conventions, *result.scope, *result.coverage, *result.caveats):
        print(text.to(result.lang))
