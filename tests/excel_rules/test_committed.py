"""Every committed workbook, against the Open XML schemas and Excel's own rules."""

from pathlib import Path

import pytest

from tests.excel_rules.workbook import all_faults

ROOT = Path(__file__).parents[2]
COMMITTED = sorted(path for folder in ("workbooks", "templates") for path in (ROOT / folder).rglob("*.xl[sa][xm]"))


@pytest.mark.parametrize("path", COMMITTED, ids=lambda path: path.relative_to(ROOT).as_posix())
def test_a_committed_workbook(path):
    assert all_faults(path) == []
