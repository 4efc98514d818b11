"""Small lists as they are to be checked in design: combined, and with the other ways in which they may be meant."""

import tempfile
from pathlib import Path

from tests.schedules.lists import listed, written
from xlfuncs.checks import MEMBERS
from xlfuncs.checks.conventions import Conventions
from xlfuncs.checks.settings import Settings
from xlfuncs.schedules.asking import prepare
from xlfuncs.schedules.reading import read_schedule


def prepared_text(text, short_shear="amplify", **given):
    """Of a CSV text with members of one type."""
    with tempfile.TemporaryDirectory() as folder:
        ((kind, rows),) = read_schedule(written(Path(folder, "in.csv"), text)).rows.items()
    return prepare(MEMBERS[kind], rows, Settings(basis="design", short_shear=short_shear), Conventions(**given))


def prepared(heads, *lines, **given):
    """Of one column, with these lines of forces."""
    return prepared_text(listed(heads, *lines), **given)


def cells_of(found, *names):
    """Those cells of each row, as a line of a list. By default its case and its forces."""
    cells = ([row.cells.get(name) for name in names or ("case", "axial", "moment", "shear")] for row in found.rows)
    return [",".join("" if x is None else f"{x:g}" if isinstance(x, float) else str(x) for x in line) for line in cells]


def doubts(found):
    return ["; ".join(x.text.en for x in row.remarks if x.code == "assumed") for row in found.rows]


def supposed(found):
    """Each alternative that is tried, in words."""
    return [way.alternatives[0].supposing.en for way in found.other_ways.ways if len(way.alternatives) == 1]
