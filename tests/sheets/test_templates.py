"""Templates with changed inputs give the same numbers in real LibreOffice as `check` does."""

from pathlib import Path

import openpyxl
import pytest

from tests.sheets.test_list_forms import assert_as_check
from xlfuncs.checks import MEMBERS
from xlfuncs.schedules.check import check_files
from xlfuncs.schedules.reading.findings import NOT_UNDERSTOOD
from xlfuncs.worksheet import FUNCTIONS

ROOT = Path(__file__).parents[2]


def stored(path):
    return openpyxl.load_workbook(path, data_only=True).active


def shown(cells):
    return [None if cell == "" else cell for cell in cells]


def same(cells):
    return [pytest.approx(cell) if isinstance(cell, float) else cell for cell in shown(cells)]


@pytest.mark.parametrize("lang", ["en", "ja"])
@pytest.mark.parametrize("kind", MEMBERS)
def test_a_list_stores_the_verdicts_of_check_and_is_read_without_a_doubt(kind, lang):
    path = ROOT / "templates" / f"{kind}-list-{lang}.xlsx"
    result = check_files(path)
    assert "OK" in assert_as_check(path, lang, result)
    schedule = result.schedule
    assert (result.lang, schedule.problems, schedule.warnings, schedule.account.count(NOT_UNDERSTOOD)) == (
        lang,
        [],
        [],
        0,
    )


@pytest.mark.parametrize("path", sorted((ROOT / "workbooks").glob("paper-*.xlsx")), ids=lambda path: path.stem)
def test_the_papers_workbooks_are_live(office, tmp_path, path):
    office.recalculate(path, tmp_path / "saved.xlsx")
    before, after = (list(stored(book).values)[4:] for book in (path, tmp_path / "saved.xlsx"))
    assert [row[-1] for row in after[: len(before)]] == pytest.approx([row[-1] for row in before])


def test_an_emptied_list_is_blank_and_a_bad_setting_is_an_error():
    heads = ["b", "wall_b", "embed", "span", "lever", "fc"]
    assert FUNCTIONS["CHECK_TABLE"]("embedded_beam", [heads, [None] * 6], 1) == [[""] * 7]
    sheet = [["Arakawa's form", "max", *[None] * 4], heads, [125, 280, 400, 1500, 388, 27.1]]
    assert FUNCTIONS["CHECK_TABLE"]("embedded_beam", sheet, 1)[0][0] == "ERROR"
