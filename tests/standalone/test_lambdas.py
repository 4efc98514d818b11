"""The named LAMBDAs, evaluated by IronCalc, against the worksheet functions."""

import random
import re
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest

from tests.standalone.compare import agrees
from xlfuncs.core import Choice
from xlfuncs.core.symbolic.lambdas import LONGEST
from xlfuncs.formulas import FORMULAS
from xlfuncs.sheets.self_check import ALL_OK, NOT_RUN
from xlfuncs.sheets.standalone.functions import why_left_out
from xlfuncs.sheets.standalone.lambda_book import lambda_book
from xlfuncs.sheets.standalone.words import usual_words
from xlfuncs.worksheet import FUNCTIONS
from xlfuncs.worksheet.call import format_call

ironcalc = pytest.importorskip("ironcalc")

INCLUDED = [formula for formula in FORMULAS.values() if not why_left_out(formula)]
SPOILED = (None, 0, -1, 1e4, "abc", "D2?", "SD*", "#N/A", "#DIV/0!", " ", 2.5)
CALLS_EACH = 40
COLUMN = (800, 800, 5000, 36, "D29", 5, 5, 70, 390)
TYPED = {
    'EMBED_FB(125,280," fc27 ")': ("EMBED_FB", 125, 280, 27),
    'EMBED_FB("125",280,"27.1")': ("EMBED_FB", 125, 280, 27.1),
    "EMBED_MF(125,280,400,1500,388,27.1,,100)": ("EMBED_MF", 125, 280, 400, 1500, 388, 27.1, 0.4, 100),
    "EMBED_MF(125,280,400,1500,388,27.1,Z1)": ("EMBED_MF", 125, 280, 400, 1500, 388, 27.1, 0.4),
    'RC_MU(800,800,5000,36,"Ｄ２９",5,5,70,"ＳＤ３９０")': ("RC_MU", *COLUMN),
    'RC_MU(800,800,5000,36,"D29",5,5,70,390,"ブロック")': ("RC_MU", *COLUMN, "block"),
    'RC_MU(1500,1500,0,36,"D29",5,16,70,390)': ("RC_MU", 1500, 1500, 0, 36, "D29", 5, 16, 70, 390),
}
REFUSED = {
    "EMBED_FB({125;130},280,27.1)": "#VALUE!",
    "EMBED_FB(Z1,280,27.1)": "#VALUE!",
    'EMBED_FB("H-400x125x9x12",280,27.1)': "#VALUE!",
    'EMBED_FB(125,280,"1/50")': "#VALUE!",
    "EMBED_FB(125,280,TRUE)": "#VALUE!",
    'RC_MU(1500,1500,0,36,"D29",5,17,70,390)': "#NUM!",
}


def random_call(formula, chance):
    """The example's arguments, scaled, with optional ones filled in, words for numbers, and a few spoiled."""
    args = [*formula.example.args, *[None] * len(formula.parameters)][: len(formula.parameters)]
    for index, parameter in enumerate(formula.parameters):
        words = usual_words(parameter.kind)
        if isinstance(parameter.kind, Choice) or (words and chance.random() < 0.1):
            args[index] = chance.choice(words)
        elif isinstance(args[index], int | float) and not parameter.kind.whole:
            args[index] = float(f"{args[index] * chance.uniform(0.75, 1.3):.5g}")
        if parameter.name == "axial":
            args[index] = round(args[index] * chance.uniform(-0.5, 1.5), 1)
    if chance.random() < 0.25:
        args[chance.randrange(len(args))] = chance.choice(SPOILED)
    while args[-1] is None and formula.parameters[len(args) - 1].optional:
        args.pop()
    return tuple(args)


def is_too_wide(formula, args):
    """More side bars than a standalone workbook has room for."""
    side = dict(zip((p.name for p in formula.parameters), args, strict=False)).get("bars_d")
    counts = re.match(r"([0-9]+)(?:/([0-9]+))?-", str(side))
    return bool(counts) and (int(counts[1]) > 16 or int(counts[2] or 0) > 8)


@pytest.fixture(scope="module")
def calls():
    chance = random.Random(14)
    drawn = [(formula, random_call(formula, chance)) for formula in INCLUDED for _ in range(CALLS_EACH)]
    return [(formula.name, args) for formula, args in drawn if not is_too_wide(formula, args)]


@pytest.fixture(scope="module")
def results(calls, tmp_path_factory):
    """The workbook's own verdict, and the value of each call typed into a new sheet."""
    typed = [*(format_call(*call)[1:] for call in calls), *TYPED, *REFUSED]
    book, path = lambda_book("en"), tmp_path_factory.mktemp("lambdas") / "book.xlsx"
    sheet = book.add_sheet("Mine")
    for row, call in enumerate(typed):
        sheet.write_dynamic_array_formula(row, 0, row, 0, "=" + call)
    book.save(path)
    model = ironcalc.load_from_xlsx(str(path), "en", "UTC")
    model.evaluate()
    values = {call: model.get_cell_value(sheet.index, row, 1) for row, call in enumerate(typed, 1)}
    return values | {"verdict": model.get_cell_value(0, 1, 1)}


def test_the_self_check_passes(results):
    assert results["verdict"] == ALL_OK


def test_random_calls_give_the_same_numbers_and_errors(calls, results):
    expected = {format_call(name, args)[1:]: FUNCTIONS[name](*args) for name, args in calls}
    assert [(call, results[call], value) for call, value in expected.items() if not agrees(results[call], value)] == []
    errors = [value for value in expected.values() if str(value).startswith("#")]
    assert {"#NUM!", "#VALUE!", "#N/A", "#DIV/0!"} == set(errors)
    assert len(errors) < len(expected) / 2


@pytest.mark.parametrize("call", TYPED)
def test_text_blanks_and_gaps(call, results):
    name, *args = TYPED[call]
    assert results[call] == pytest.approx(FUNCTIONS[name](*args), rel=1e-9)


@pytest.mark.parametrize("call", REFUSED)
def test_what_a_lambda_cannot_do_is_an_error(call, results):
    assert results[call] == REFUSED[call]


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_the_file_keeps_within_excels_limits_and_accounts_for_every_function(lang):
    """The committed file, which another test holds against what the code builds."""
    with zipfile.ZipFile(Path(__file__).parents[2] / "workbooks" / f"lambdas-{lang}.xlsx") as package:
        names = ElementTree.fromstring(package.read("xl/workbook.xml")).findall(".//{*}definedName")
        strings, first = (package.read(f"xl/{part}.xml").decode() for part in ("sharedStrings", "worksheets/sheet1"))
    lambdas = {name.get("name"): name for name in names if not name.get("name").startswith("_xlnm")}
    assert {name for name in lambdas if not name.startswith("xlf.")} == {formula.name for formula in INCLUDED}
    for name, element in lambdas.items():
        assert len(element.text) <= LONGEST
        assert name.startswith("xlf.") or 0 < len(element.get("comment")) <= 255
        assert not re.search(r"_xl(pm|op)\.([a-z]{1,3}[0-9]+|r|c)\b", element.text)
    assert all(f">{name}<" in strings for name in FUNCTIONS)
    assert f"<v>{NOT_RUN}</v>" in first
