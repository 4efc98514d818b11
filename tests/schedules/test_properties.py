"""Seeded: however a list is spoiled, a member that was NG does not become OK."""

import random

import pytest

from tests.schedules.lists import HEADS, SECTION, cells, saved, written
from xlfuncs.schedules.check import check_files
from xlfuncs.text import UserError

PASSING = {"N": 2000, "M": 500, "Q": 400}
FAILING = {"N": 16000, "M": 1500, "Q": 1400}
FORCE_HEADS = (
    {"軸力": "N", "曲げモーメント": "M", "せん断力": "Q"},
    {"N": "N", "柱頭M": "M", "柱脚M": "M", "Q": "Q"},
    {"axial": "N", "Mx": "M", "My": "M", "Qx": "Q", "Qy": "Q"},
)


def building(rng):
    """Sheets of three members, of which one fails by one cell; and that cell's sheet, row and column."""
    heads = rng.choice(FORCE_HEADS)
    marks = ["C1", "C2", "C3"]
    forces = [list(heads)] + [[PASSING[kind] for kind in heads.values()] for _ in marks]
    row, column = rng.randint(1, 3), rng.randrange(1, len(heads))
    forces[row][column] = FAILING[list(heads.values())[column]]
    names = [["階", "符号"]] + [["1F", mark] for mark in marks]
    sections = cells(HEADS + f"\n{SECTION}" * 3)
    if rng.random() < 0.5:
        sheets = {"柱": [a + b + c for a, b, c in zip(names, sections, forces, strict=True)]}
        name, column = "柱", column + 11
    else:
        sheets = {"柱": [a + b for a, b in zip(names, sections, strict=True)]}
        sheets["応力"] = [a + b for a, b in zip(names, forces, strict=True)]
        name, column = "応力", column + 2
    return sheets, name, row, column


def nonsense(rng):
    letters = rng.choice(["bcdfgjkpvwz", "ぬねのらりるれろ", "甲乙丙丁戊己", "kz_ 0123456789"])
    return rng.choice("z謎") + "".join(rng.choices(letters, k=rng.randint(2, 6)))


def put(rows, row, column, cell):
    rows += [[] for _ in range(row + 1 - len(rows))]
    rows[row] += [None] * (column + 1 - len(rows[row]))
    rows[row][column] = cell


def rename(rng, sheets, name, row, column):
    sheets[name][0][column] = rng.choice([nonsense(rng), nonsense(rng), None])


def move_cell(rng, sheets, name, row, column):
    """To any free cell of its sheet, above the heads too."""
    rows = sheets[name]
    cell, rows[row][column] = rows[row][column], None
    width = len(rows[0])
    rows[:0] = [[], []]
    while True:
        to_row, to_column = rng.randrange(len(rows) + 3), rng.randrange(width + 3)
        if not (2 <= to_row < 6 and to_column < width):
            return put(rows, to_row, to_column, cell)


def move_column(rng, sheets, name, row, column):
    """With or without its head: further right, below the table, or to a sheet of its own."""
    rows = sheets[name]
    moved = [line.pop(column) for line in rows]
    marks = [line[1] for line in rows]
    where = rng.choice(["right", "below", "sheet", "sheet with marks"])
    if where != "sheet" and rng.random() < 0.5:
        moved[0] = rng.choice([None, nonsense(rng)])
    if where == "sheet with marks":
        marks[0] = rng.choice([marks[0], nonsense(rng), None])
        sheets["別"] = [list(pair) for pair in zip(marks, moved, strict=True)]
    elif where == "sheet":
        sheets["別"] = [[cell] for cell in moved]
    else:
        down, across = (0, len(rows[0]) + rng.randint(0, 3)) if where == "right" else (6, rng.randrange(12))
        for number, cell in enumerate(moved, down):
            put(rows, number, across, cell)


def move_row(rng, sheets, name, row, column):
    """The failing line, shifted sideways or onto a sheet without heads."""
    if rng.random() < 0.5:
        sheets[name][row][:0] = [None] * rng.randint(1, 20)
    else:
        sheets["別"] = [sheets[name].pop(row)]


def verdicts(sheets, mark, folder, as_csv):
    if as_csv and len(sheets) == 1:
        lines = (",".join("" if cell is None else str(cell) for cell in row) for row in sheets["柱"])
        path = written(folder / "in.csv", "\n".join(lines))
    else:
        path = saved(folder / "in.xlsx", sheets)
    try:
        result = check_files(path, lang="en")
    except UserError:
        return "refused"
    own = [member.verdict for member in result.members if member.name == f"1F {mark}"]
    if own:
        return own[0]
    # The member itself is gone from the list, so the whole run must not look clean.
    messages = result.schedule.problems + result.schedule.warnings
    is_clean = {member.verdict for member in result.members} == {"OK"} and not messages
    return "OK" if is_clean else "gone"


def test_the_member_is_ng_before_its_list_is_spoiled(tmp_path):
    for seed in range(10):
        rng = random.Random(seed)
        sheets, _, row, _ = building(rng)
        assert verdicts(sheets, f"C{row}", tmp_path, as_csv=rng.random() < 0.5) == "NG"


@pytest.mark.parametrize("spoil", [rename, move_cell, move_column, move_row])
def test_an_ng_never_becomes_ok(tmp_path, spoil):
    for seed in range(60):
        rng = random.Random(seed)
        sheets, name, row, column = building(rng)
        mark, as_csv = f"C{row}", rng.random() < 0.5
        spoil(rng, sheets, name, row, column)
        assert verdicts(sheets, mark, tmp_path, as_csv) != "OK", f"{seed}: {sheets}"


@pytest.mark.parametrize("spoil", [rename, move_cell, move_column])
def test_nor_does_it_when_any_other_input_is_moved(tmp_path, spoil):
    for seed in range(40):
        rng = random.Random(seed)
        sheets, name, row, _ = building(rng)
        name = rng.choice(list(sheets))
        spoil(rng, sheets, name, row, rng.randrange(2, len(sheets[name][0])))
        assert verdicts(sheets, f"C{row}", tmp_path, as_csv=False) != "OK", f"{seed}: {sheets}"
