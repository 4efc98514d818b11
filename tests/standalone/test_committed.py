"""The standalone workbooks that are committed, against the code."""

import re
import runpy
from pathlib import Path

from tests.excel_rules.workbook import differing_parts
from xlfuncs.checks import MEMBERS

ROOT = Path(__file__).parents[2]


def test_committed_workbooks_have_the_formulas_that_the_code_builds(tmp_path):
    def formulas(part):
        """Stored values are left out, and constants cut short: their last digits differ between machines."""
        return re.sub(rb"([0-9]{9})[0-9]+", rb"\1", re.sub(rb"<v>[^<]*</v>", b"", part))

    def differ(path):
        pairs = differing_parts(tmp_path / path, ROOT / path)
        return any(formulas(one) != formulas(other) for one, other in pairs)

    for folder in ("workbooks", "templates"):
        (tmp_path / folder).mkdir()
    runpy.run_path(str(ROOT / "workbooks" / "build.py"))["build_standalone"](tmp_path)
    built = [path.relative_to(tmp_path) for path in tmp_path.rglob("*.xlsx")]
    assert len(built) == 2 + 4 * len(MEMBERS)
    assert [path for path in built if differ(path)] == []
