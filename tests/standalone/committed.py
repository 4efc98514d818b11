"""The standalone workbooks that are committed, against the code."""

import re
import runpy
from pathlib import Path

from tests.excel_rules.workbook import differing_parts

ROOT = Path(__file__).parents[2]


def built(step, folder):
    """The paths, within `folder`, of what a function of workbooks/build.py writes there."""
    for own in ("workbooks", "templates/standalone"):
        (folder / own).mkdir(parents=True)
    runpy.run_path(str(ROOT / "workbooks" / "build.py"))[step](folder)
    return [path.relative_to(folder) for path in folder.rglob("*.xlsx")]


def is_as_committed(path, folder):
    return all(_formulas(one) == _formulas(other) for one, other in differing_parts(folder / path, ROOT / path))


def _formulas(part):
    """Stored values are left out, and constants cut short: their last digits differ between machines."""
    return re.sub(rb"([0-9]{9})[0-9]+", rb"\1", re.sub(rb"<v>[^<]*</v>", b"", part))
