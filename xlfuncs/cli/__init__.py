"""The `xlfuncs` command. Each public module of this package adds its commands through `register`."""

from __future__ import annotations

import argparse
import importlib
import os
import pkgutil
import sys
from collections.abc import Sequence

from xlfuncs import __version__
from xlfuncs.cli._options_file import take_options_file
from xlfuncs.cli._shared import language
from xlfuncs.cli._streams import discard_output, is_closed_pipe, set_encodings
from xlfuncs.cli._wildcards import expand_wildcards
from xlfuncs.files import explain
from xlfuncs.memory import collect_seldom
from xlfuncs.text import Text, UserError, default_language

_FAULT = Text(
    "internal error, please report it (XLFUNCS_DEBUG=1 shows the details): {error}",
    "内部エラーです。開発元にお知らせください（XLFUNCS_DEBUG=1 で詳細を表示）: {error}",
)


def _parser() -> argparse.ArgumentParser:
    description = "Tested formulas for concrete and composite columns."
    parser = argparse.ArgumentParser(prog="python -m xlfuncs", description=description)
    parser.add_argument("--version", action="version", version=f"xlfuncs {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in pkgutil.iter_modules(__path__):
        if not module.name.startswith("_"):
            importlib.import_module(f"{__name__}.{module.name}").register(commands)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit code. A failure is one line and code 2, never a traceback."""
    set_encodings()
    if argv is None:  # the process is ours, and not that of a program which calls us
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # or numpy starts one for each core, which we never use
        collect_seldom()
    try:
        try:
            return _run(_parser().parse_args(argv))
        finally:
            print(end="", flush=True)  # a closed pipe shows here, and not as Python ends
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        return _output_failed(error)


def _output_failed(error: OSError) -> int:
    """A reader that has seen enough is no fault. A full disk is."""
    closed = is_closed_pipe(error)
    if not closed:
        print(f"xlfuncs: {explain(error, 'stdout').text.to(default_language())}", file=sys.stderr, flush=True)
    discard_output()
    return 141 if closed else 2


def _run(args: argparse.Namespace) -> int:
    try:
        if getattr(args, "options", None):
            take_options_file(args)
        expand_wildcards(args)
        return int(args.run(args))
    except UserError as error:
        message, args.lang = error.text, getattr(args, "lang", None) or error.language
    except OSError as error:
        if is_closed_pipe(error):
            raise
        message = explain(error, error.filename).text
    except Exception as error:
        if os.environ.get("XLFUNCS_DEBUG"):
            raise
        message = _FAULT.fill(error=repr(error))
    print(f"xlfuncs: {message.to(language(args))}", file=sys.stderr)
    return 2
