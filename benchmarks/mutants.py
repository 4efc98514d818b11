"""Put one small fault at a time into some modules, and list those that no test notices. For Linux and macOS.

python benchmarks/mutants.py [FILE OR FOLDER ...]     by default the checks, identity and the checked result

No file is changed. The tests are collected once. Each mutant gets a fork, in which the faulty code takes the place of
the functions' own, and the tests that reach its line are run. A line that runs on import needs a fresh import instead.
With --patience, a survivor may be one that a later test would have noticed: try those again with --only.
The usual tools skip properties and constants, where the verdict rule and the limits are, or run every test each time.
"""

from __future__ import annotations

import argparse
import ast
import contextlib
import functools
import gc
import importlib
import importlib.machinery
import io
import itertools
import math
import os
import pickle
import pkgutil
import re
import signal
import sys
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any, NamedTuple

import openpyxl  # noqa: F401  (loaded once, before any fork)
import pytest

ROOT = Path(__file__).resolve().parent.parent
TARGETS = (
    "xlfuncs/checks",
    "xlfuncs/schedules/identity",
    *(f"xlfuncs/schedules/{name}.py" for name in ("checked", "coverage", "siblings")),
)
TESTS = (
    "tests/checks",
    *(
        f"tests/schedules/test_{name}.py"
        for name in (
            "checked",
            "checked_members",
            "identity",
            "names",
            "parts_of_names",
            "blocks",
            "shared_rows",
            "pairing",
            "both_axes",
            "one_load_or_two",
            "joins",
            "filled_tubes",
        )
    ),
)
MOST_SECONDS = 30  # of CPU in one fork; beyond it the mutant is taken to hang
CRASHED = "crashed"  # stands for the failed test where there is none to name
CACHED = type(functools.cache(print))
SWAPS: dict[type, type] = {
    ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt, ast.Eq: ast.NotEq, ast.NotEq: ast.Eq,
    ast.Is: ast.IsNot, ast.IsNot: ast.Is, ast.In: ast.NotIn, ast.NotIn: ast.In,
    ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult,
}  # fmt: skip
OPPOSITES = {"min": "max", "max": "min", "minimum": "maximum", "maximum": "minimum", "any": "all", "all": "any"}

Line = tuple[str, int]  # a file and a line's number


class Mutant(NamedTuple):
    path: Path
    old: ast.expr
    new: ast.expr
    first_line: int  # of the statement

    def __str__(self) -> str:
        return f"{self.path.relative_to(ROOT)}:{self.old.lineno}: {ast.unparse(self.old)} -> {ast.unparse(self.new)}"

    def lines(self) -> set[Line]:
        return {(str(self.path), number) for number in range(self.first_line, self.old.end_lineno + 1)}

    def code(self) -> CodeType:
        """The whole module, with the fault in it."""
        old, new = self.old, self.new

        class Replace(ast.NodeTransformer):
            def visit(self, node: ast.AST) -> ast.AST:
                same = type(node) is type(old) and all(getattr(node, at) == getattr(old, at) for at in old._attributes)
                return ast.copy_location(new, node) if same else self.generic_visit(node)

        tree = Replace().visit(ast.parse(self.path.read_text("utf-8")))
        return compile(ast.fix_missing_locations(tree), str(self.path), "exec", dont_inherit=True)


def faults(node: ast.expr) -> Iterator[ast.expr]:
    """What could be mistyped for an expression."""
    match node:
        case ast.Compare(ops=operators):
            for wrong in range(len(operators)):
                swapped = [SWAPS[type(each)]() if place == wrong else each for place, each in enumerate(operators)]
                yield ast.Compare(node.left, swapped, node.comparators)
        case ast.BinOp(op=ast.BitAnd() | ast.BitOr()):
            yield from (node.left, node.right)
        case ast.BinOp() if type(node.op) in SWAPS:
            yield ast.BinOp(node.left, SWAPS[type(node.op)](), node.right)
        case ast.BoolOp(values=values):
            yield from (values[0], values[-1])
        case ast.UnaryOp(operand=operand) | ast.Call(func=ast.Name(id="abs"), args=[operand]):
            yield operand
        case ast.Call(func=ast.Name(id=name)) if name in OPPOSITES:
            yield ast.Call(ast.Name(OPPOSITES[name], ast.Load()), node.args, node.keywords)
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(value=value) if type(value) in (int, float):
            yield ast.Constant(value + 1 if type(value) is int else 1.1 * value or 1.0)


def mutants_of(path: Path) -> Iterator[Mutant]:
    def within(node: ast.AST, first_line: int) -> Iterator[Mutant]:
        if isinstance(node, ast.stmt):
            first_line = node.lineno
        if isinstance(node, ast.expr):
            yield from (Mutant(path, node, fault, first_line) for fault in faults(node))
        hints = (getattr(node, "annotation", None), getattr(node, "returns", None))
        for child in ast.iter_child_nodes(node):
            if child not in (*hints, *getattr(node, "decorator_list", ())):
                yield from within(child, first_line)

    return within(ast.parse(path.read_text("utf-8")), 1)


def in_fork(work: Callable[[], Any]) -> Any:
    """What the work returns in a process of its own, or CRASHED."""
    reading, writing = os.pipe()
    if not (child := os.fork()):
        try:
            signal.setitimer(signal.ITIMER_PROF, MOST_SECONDS)
            with open(writing, "wb") as answer:
                pickle.dump(work(), answer)
        finally:
            os._exit(0)
    os.close(writing)
    with open(reading, "rb") as answer:
        given = answer.read()
    os.waitpid(child, 0)
    return pickle.loads(given) if given else CRASHED


def start_tracing(files: set[str]) -> set[Line]:
    """The set to which the lines of these files are added as they run, from now on."""
    reached: set[Line] = set()

    def trace(frame: Any, event: str, _: Any) -> Any:
        if frame.f_code.co_filename not in files:
            return None
        reached.add((frame.f_code.co_filename, frame.f_lineno))
        return trace

    sys.settrace(trace)
    return reached


class Tests:
    """A plugin that, once pytest has collected the tests, hands them to `work` instead of running them."""

    def __init__(self, work: Callable[[Tests], Any]) -> None:
        self.work = work
        self.items: dict[str, pytest.Item] = {}
        self.result: Any = CRASHED
        self.failed = False

    def collect(self, places: list[str]) -> Any:
        """What the work returns, or CRASHED if the tests cannot be collected."""
        options = ["-o", "addopts=", "--assert=plain", "--capture=no", "-p", "no:cacheprovider", "-p", "no:terminal"]
        with tempfile.TemporaryDirectory() as scratch:
            pytest.main([*options, "--basetemp", scratch, *places], [self])
        return self.result

    def first_failure(self, names: list[str]) -> str | None:
        items = [self.items.get(name) for name in names]
        if None in items:  # the fault has changed a test's parameters
            return CRASHED
        for item, following in itertools.pairwise([*items, None]):
            item.ihook.pytest_runtest_protocol(item=item, nextitem=following)
            if self.failed:
                return item.nodeid
        return None

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        if not session.testsfailed:
            self.items = {item.nodeid: item for item in session.items}
            self.result = self.work(self)
        return True

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, call: pytest.CallInfo) -> None:
        if call.excinfo and not call.excinfo.errisinstance(pytest.skip.Exception):
            self.failed = True
            call.excinfo = None  # to describe a failure takes longer than most tests


def silence() -> None:
    for stream in (sys.stdout, sys.stderr):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def inner_code(code: CodeType) -> Iterator[CodeType]:
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield constant
            yield from inner_code(constant)


def swap_in(mutant: Mutant, functions: list[FunctionType]) -> bool:
    """Give the faulty code to those functions of the module that hold the line. False if that cannot be done."""
    faulty, swapped = list(inner_code(mutant.code())), False
    for function in functions:
        sound = function.__code__
        held = {(code.co_filename, line) for code in (sound, *inner_code(sound)) for *_, line in code.co_lines()}
        if held & mutant.lines():
            place = (sound.co_name, sound.co_firstlineno, sound.co_freevars)
            twins = [code for code in faulty if (code.co_name, code.co_firstlineno, code.co_freevars) == place]
            if len(twins) != 1:
                return False
            function.__code__, swapped = twins[0], True
    return swapped


def failure_after_import(mutant: Mutant, names: list[str]) -> str | None:
    """Forget the project's modules, and import them again with the fault. The first of these tests to fail."""
    silence()
    for name in [name for name in sys.modules if name.partition(".")[0] in ("xlfuncs", "tests")]:
        del sys.modules[name]
    loader = importlib.machinery.SourceFileLoader
    plain = loader.get_code
    loader.get_code = lambda self, name: mutant.code() if self.path == str(mutant.path) else plain(self, name)
    files = sorted({name.partition("::")[0] for name in names})
    return Tests(lambda tests: tests.first_failure(names)).collect(files)


class Trial:
    """What each test reaches and costs without a fault, and from that, whether a mutant survives."""

    def __init__(self, tests: Tests, files: set[str], on_import: set[Line], patience: float) -> None:
        self.tests, self.on_import, self.patience = tests, on_import, patience
        self.seconds: dict[str, float] = {}
        self.reached: dict[str, set[Line]] = {}
        self.kills: dict[Path, Counter[str]] = defaultdict(Counter)
        gc.unfreeze()  # the tests freeze what they have imported, which hides it from `get_objects`
        caches = [each for each in gc.get_objects() if type(each) is CACHED and each.__module__.startswith("xlfuncs")]
        for name in tests.items:
            start, self.reached[name] = time.process_time(), start_tracing(files)
            with contextlib.redirect_stdout(io.StringIO()):
                if tests.first_failure([name]):
                    print(name, file=sys.stderr)
                    pytest.exit("a test fails")
            sys.settrace(None)
            self.seconds[name] = time.process_time() - start
            for cache in caches:  # or they would hide a line from the next test, and a fault from every one
                cache.cache_clear()
        self.functions = defaultdict(list)
        for each in gc.get_objects():
            if type(each) is FunctionType:
                self.functions[each.__code__.co_filename].append(each)
        gc.freeze()

    def _likeliest(self, mutant: Mutant, names: list[str]) -> list[str]:
        """As many as there is patience for: the quick, those that found faults in the file, and a few of each kind."""
        kills, of_the_kind, costs = self.kills[mutant.path], Counter(), {}
        for name in names:
            of_the_kind[function := name.partition("[")[0]] += 1
            costs[name] = self.seconds[name] * of_the_kind[function] / (1 + 10 * kills[name]) ** 2
        names = sorted(names, key=costs.get)
        starts = itertools.accumulate((self.seconds[name] for name in names), initial=0)
        return [name for name, start in zip(names, starts, strict=False) if start < self.patience]

    def _failure_after_swap(self, mutant: Mutant, names: list[str]) -> str | None:
        silence()
        if swap_in(mutant, self.functions[str(mutant.path)]):
            return self.tests.first_failure(names)
        return failure_after_import(mutant, names)

    def survives(self, mutant: Mutant) -> bool:
        lines = mutant.lines()
        if lines & self.on_import:
            names = self._likeliest(mutant, list(self.reached))  # a constant may be read anywhere
            failed = in_fork(lambda: failure_after_import(mutant, names))
        else:
            names = self._likeliest(mutant, [name for name, seen in self.reached.items() if lines & seen])
            failed = in_fork(lambda: self._failure_after_swap(mutant, names))
        if failed:
            self.kills[mutant.path][failed] += 1
        return not failed


def without_line_number(listed: str) -> str:
    return re.sub(r":\d+:", ":", listed, count=1)


def main() -> str | None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("targets", nargs="*", default=TARGETS, help="the files and folders to put faults in")
    parser.add_argument("--tests", nargs="+", default=TESTS, help="the test files and folders to run")
    parser.add_argument("--only", type=Path, help="an earlier run's output: try its survivors alone")
    parser.add_argument("--patience", type=float, default=math.inf, help="the most seconds of tests for one mutant")
    options = parser.parse_args()

    places = [ROOT / target for target in options.targets]
    paths = [path for place in places for path in ([place] if place.is_file() else sorted(place.rglob("*.py")))]
    mutants = [mutant for path in paths for mutant in mutants_of(path)]
    if options.only:
        listed = set(map(without_line_number, options.only.read_text("utf-8").splitlines()))
        mutants = [mutant for mutant in mutants if without_line_number(str(mutant)) in listed]

    os.chdir(ROOT)
    sys.path.insert(0, str(ROOT))
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    files = set(map(str, paths))
    on_import = start_tracing(files)
    for module in pkgutil.walk_packages([str(ROOT / "xlfuncs")], "xlfuncs."):  # or each fork would import them again
        if not module.name.endswith("__main__"):
            importlib.import_module(module.name)

    def try_all(tests: Tests) -> int:
        sys.settrace(None)
        survived = 0
        for mutant in filter(Trial(tests, files, on_import, options.patience).survives, mutants):
            print(mutant, flush=True)
            survived += 1
        return survived

    survived = Tests(try_all).collect(list(options.tests))
    if survived == CRASHED:
        return "the tests fail without any fault"
    print(f"{survived} of {len(mutants)} mutants survived")
    return None


if __name__ == "__main__":
    sys.exit(main())
