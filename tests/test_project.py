"""Imports point one way, as the architecture page says."""

import ast
import graphlib
import re
from functools import cache
from importlib.util import resolve_name
from pathlib import Path

import pytest

from xlfuncs.checks import MEMBERS

ROOT = Path(__file__).parent.parent


@cache
def import_statements(source):
    return [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Import | ast.ImportFrom)]


def names_imported(source, package):
    """Every dotted name that a module of `package` imports, inside functions and under TYPE_CHECKING too."""
    for node in import_statements(source):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        else:
            origin = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{origin}.{alias.name}" for alias in node.names)


def order_in_the_docs(first_head):
    """The names in the first column of the architecture page's table that has that head, from the top down."""
    page = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    table = re.search(rf"^\| {first_head} \|.*\n((?:\|.*\n)+)", page, re.MULTILINE)[1]
    return [name for row in table.splitlines() for name in re.findall(r"`(\w+)`", row.split("|")[1])]


def parts_of(folder):
    """The modules and packages that stand directly in `folder`."""
    return {path.relative_to(folder).parts[0].removesuffix(".py") for path in folder.rglob("*.py")} - {"__init__"}


def imports_against(order, root, package):
    """Each (part, later part) of `package` where the first imports the second. What `__init__` offers is last."""
    folder, found = root.joinpath(*package.split(".")), set()
    parts = parts_of(folder)
    for path in folder.rglob("*.py"):
        part = path.relative_to(folder).parts[0].removesuffix(".py")
        if part not in order:
            continue
        for name in names_imported(path.read_text("utf-8"), ".".join(path.parent.relative_to(root).parts)):
            if name.startswith(f"{package}.") and not name.endswith(".__version__"):
                used = name.removeprefix(f"{package}.").partition(".")[0]
                if used in order[order.index(part) + 1 :] or used not in parts:
                    found.add((part, used))
    return found


SHARED_MODULES = {path.stem for path in (ROOT / "xlfuncs").glob("*.py")}
TABLES = {"xlfuncs": "package", "xlfuncs.schedules": "layer", "xlfuncs.schedules.reading": "stage"}


@pytest.mark.parametrize("package", TABLES)
def test_the_architecture_page_lists_every_part(package):
    parts = parts_of(ROOT.joinpath(*package.split(".")))
    assert sorted(order_in_the_docs(TABLES[package])) == sorted(
        parts - SHARED_MODULES if package == "xlfuncs" else parts
    )


@pytest.mark.parametrize("package", TABLES)
def test_imports_point_one_way(package):
    assert imports_against(order_in_the_docs(TABLES[package]), ROOT, package) == set()


@pytest.mark.parametrize(
    ("source", "against"),
    [
        ("import p.first", set()),
        ("import p.last", {("middle", "last")}),
        ("from p import last", {("middle", "last")}),
        ("from ..last import x", {("middle", "last")}),
        ("def f():\n    from p.last import x", {("middle", "last")}),
        ("from p import x", {("middle", "x")}),
    ],
)
def test_an_import_against_the_order_is_seen_however_it_is_written(source, against, tmp_path):
    (tmp_path / "p" / "middle").mkdir(parents=True)
    for name, text in {"first": "", "middle/module": source, "last": "import p.first"}.items():
        (tmp_path / "p" / f"{name}.py").write_text(text, "utf-8")
    assert imports_against(["first", "middle", "last"], tmp_path, "p") == against


def test_the_reader_names_no_member_type():
    names = re.compile("|".join(MEMBERS), re.IGNORECASE)
    modules = (ROOT / "xlfuncs" / "schedules" / "reading").rglob("*.py")
    assert [module.name for module in modules if names.search(module.read_text("utf-8"))] == []


def import_circle(folder):
    """The modules of one circle of imports in the package at `folder`, or none."""
    files = {
        ".".join(path.relative_to(folder.parent).with_suffix("").parts).removesuffix(".__init__"): path
        for path in folder.rglob("*.py")
    }
    imports = {}
    for module, path in files.items():
        package = module if path.stem == "__init__" else module.rpartition(".")[0]
        names = names_imported(path.read_text("utf-8"), package)
        imports[module] = {name if name in files else name.rpartition(".")[0] for name in names}
    try:
        graphlib.TopologicalSorter(imports).prepare()
    except graphlib.CycleError as error:
        return set(error.args[1])
    return set()


def test_no_modules_import_each_other_in_a_circle():
    assert import_circle(ROOT / "xlfuncs") == set()


@pytest.mark.parametrize(
    ("last", "circle"),
    [
        ("import os.path", set()),
        ("import p.a", {"p.a", "p.b", "p.b.c"}),
        ("from p import a", {"p.a", "p.b", "p.b.c"}),
        ("from ..a import x", {"p.a", "p.b", "p.b.c"}),
        ("def f():\n    from p.a import x", {"p.a", "p.b", "p.b.c"}),
        ("if TYPE_CHECKING:\n    from . import y", {"p.b", "p.b.c"}),
    ],
)
def test_a_circle_is_seen_however_it_is_written(last, circle, tmp_path):
    (tmp_path / "p" / "b").mkdir(parents=True)
    sources = {"__init__": "", "a": "from p.b import y", "b/__init__": "from . import c", "b/c": last}
    for name, source in sources.items():
        (tmp_path / "p" / f"{name}.py").write_text(source, "utf-8")
    assert import_circle(tmp_path / "p") == circle
