"""A list form as a user has it: its cells by their heads, and what `check` makes of the same file."""

import random

import openpyxl

from xlfuncs.checks import MEMBERS
from xlfuncs.checks.verdicts import WORST_FIRST, shown
from xlfuncs.cli import main

HEAD_ROW = 4
RANKS = {shown(verdict, lang) or None: rank for rank, verdict in enumerate(WORST_FIRST) for lang in ("en", "ja")}


def new_form(path, kind, rows, standalone=False, lang="en"):
    options = ["--rows", str(rows), "--lang", lang, "-o", str(path), *["--standalone"] * standalone]
    assert main(["new", kind, *options]) == 0
    return path


class Form:
    """The values that a file stores. `members` and `forces` have a dict for each row, by head without its unit."""

    def __init__(self, path, first_sheet=0, rows=None):
        """With `rows`, only so many of each list."""
        book = openpyxl.load_workbook(path, read_only=True, data_only=True)
        self.names = book.sheetnames[first_sheet : first_sheet + 2]
        self.grids = [
            list(book[name].iter_rows(max_row=rows and HEAD_ROW + rows + 1, values_only=True)) for name in self.names
        ]
        self.settings_sheet = next(name for name in book.sheetnames if name in ("Settings", "計算条件"))
        self.settings = {row[0]: (line, row[1] or None) for line, row in enumerate(book[self.settings_sheet].values, 1)}
        book.close()
        self.heads = [[head.partition("\n")[0] for head in grid[HEAD_ROW - 1] if head] for grid in self.grids]
        self.members, self.forces = (
            [{head: None if cell == "" else cell for head, cell in zip(heads, row, strict=False)} for row in own]
            for heads, own in zip(self.heads, (grid[HEAD_ROW:-1] for grid in self.grids), strict=True)
        )

    def inputs(self, sheet):
        """The heads of the inputs of the members (0) or the forces (1)."""
        heads = self.heads[sheet]
        ends = [at for at, head in enumerate(heads) if head in ("notes", "注記", "term", "応力種別")]
        return heads[3 : ends[0] + sheet + (heads[ends[0] + sheet :][:1] in (["direction"], ["方向"]))]

    def typing(self, members, forces, settings=()):
        """The changes that paste these rows over the examples, each list as one block."""
        changes = {f"{self.settings_sheet}!B{self.settings[label][0]}": cell for label, cell in dict(settings).items()}
        for sheet, (rows, before) in enumerate(((members, self.members), (forces, self.forces))):
            heads = self.inputs(sheet)
            block = [[row.get(head) for head in heads] for row in (*rows, *[{}] * (len(before) - len(rows)))]
            corner = f"{openpyxl.utils.get_column_letter(3 + len(heads))}{HEAD_ROW + len(before)}"
            changes[f"{self.names[sheet]}!D{HEAD_ROW + 1}:{corner}"] = block
        return changes


def by_place(result):
    """The worst member of each row of the list, and the worst case of each row of forces, by their places."""
    members, forces = {}, {}
    for member in reversed(result.worst_first):
        members |= {case.row.line - HEAD_ROW: member for case in member.cases}
    cases = [case for own in result.cases.values() for case in own if len(case.row.sources) > 1]
    for case in sorted(cases, key=lambda case: case.badness, reverse=True):
        forces[case.row.sources[0].line - HEAD_ROW] = case
    return members, forces


SPOILERS = ["?", "D2?", "SD*", "abc", "7-", "800x", -5.0, 0.0, 1e9, None, None]
OTHERS = {
    "Dx×Dy": ["800x800", "７００×９００", "900 X 750", "850*850"],
    "b×D": ["700x750", "３００×９５０"],
    "fc": ["Fc21", "Ｆｃ３６", "fc30", 30.0, "48"],
    "bars": [11.0, "16-D25", "２０－Ｄ２５"],
    "bars X": ["5-D25", "７－Ｄ２５", "6/2-D29", "5/3-D25", "4-d32"],
    "bars Y": ["5-D25", "6-D29", "6/2-D29", "7/4-D25"],
    "hoop X": ["4-D13@100", "２－Ｄ１３＠１００", "D13@100", "3-D16 @ 75"],
    "hoop Y": ["4-D13@100", "3-D13@150"],
    "hoop": ["2-D10@100", "２－Ｄ１３＠１００"],
    "fy": ["SD345", "ＳＤ３９０", "SD490"],
    "fwy": ["SD295A", "KH785", "SBPD1275/1420"],
    "dt2": [140.0, "145.50"],
    "model": [1, 2, 3],
    "shape": ["round", "square"],
}
CASES = [None, "L", "DL+LL", "L+Ex", "Ｌ－Ｅｘ", "G+P-K", "短期X", "Ds X+", "終局", "1"]


def random_rows(form, kind, seed, count):
    """Members and `count` rows of forces, from the examples of an English form. Some are spoiled."""
    rng = random.Random(seed)
    examples = [row for row in form.members if row["mark"]]
    members, forces = [], []
    while len(forces) < count:
        example = rng.choice(examples)
        names = {"floor": f"{len(members) % 9 + 1}F", "mark": f"M{len(members)}"}
        members.append(_varied(rng, example, form.inputs(0)[2:]) | names)
        loads = [row for row in form.forces if (row["floor"], row["mark"]) == (example["floor"], example["mark"])]
        for number in range(rng.choice([2, 3, 4])):
            forces.append(_random_forces(rng, form, kind, loads, number) | names)
    return members, forces[:count]


def _random_forces(rng, form, kind, loads, number):
    heads = [head for head in form.inputs(1) if head.startswith(("axial", "moment", "shear"))]
    row = {head: rng.choice([load[head] for load in loads if load[head] is not None] or [None]) for head in heads}
    for head in (head for head in heads if row[head] is not None):
        row[head] = round(row[head] * rng.choice([0.1, 0.3, 0.3, 1, -0.2]) * rng.uniform(0.7, 1.3), 1)
    if MEMBERS[kind].joins_directions or rng.random() < 0.2:
        row["case"] = "L" if number == 0 and rng.random() < 0.5 else rng.choice(CASES)
    row |= {"end": rng.choice([None, "top", "柱脚"]), "position": rng.choice([None, None, None, "X1-Y2"])}
    row |= {"target_drift": rng.choice([None] * 6 + ["1/100", "0.020"]), "term": rng.choice([None] * 8 + ["short"])}
    if rng.random() < 0.06:
        row[rng.choice(heads)] = rng.choice(SPOILERS[:4])
    return row


def _varied(rng, example, heads):
    row = {head: example[head] for head in heads}
    for head in heads:
        if head in OTHERS and rng.random() < 0.25:
            row[head] = rng.choice(OTHERS[head])
        elif head not in OTHERS and isinstance(row[head], int | float) and rng.random() < 0.15:
            row[head] = round(row[head] * rng.uniform(0.85, 1.2), 1)
    if rng.random() < 0.15:
        row[rng.choice(heads)] = rng.choice(SPOILERS)
    return row
