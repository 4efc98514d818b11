"""The materials, where each is used, and the allowable stresses and strengths that the checks took for it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import Any

from xlfuncs.book import blocks
from xlfuncs.book.blocks import Block, Cell
from xlfuncs.book.digits import figure
from xlfuncs.book.inputs import STRESS, is_factored, leading, meaning, strengths_of
from xlfuncs.book.names import by_type
from xlfuncs.book.rich import COLON, SEMICOLON, Rich, listed, named
from xlfuncs.book.uses import Use
from xlfuncs.cells import is_blank
from xlfuncs.checks.terms import TERM_WORDS, ULTIMATE
from xlfuncs.checks.verdicts import ERROR
from xlfuncs.core.arguments import Parameter
from xlfuncs.core.trace import Traced, taken
from xlfuncs.schedules.checked import CheckedMember
from xlfuncs.schedules.identity import label
from xlfuncs.text import Text

_FLOORS_LISTED = 12
# A stress that is found from one strength alone is a property of that material. So are these, which may be constants.
_ALSO_OF = {"fc": ("nr",), "fy": ("ft",), "fwy": ("wft", "σwe")}
_FLOORS = Text("Floors", "使用階")
_GRADE = Text("Material", "材料")
_FACTORED = Text("with the factor for ultimate strengths", "終局耐力の計算に用いる値")
_UNITS = Text(
    "In N/mm². Only the values that a check used are given. Where a material has two, they turn on the bars or the "
    "hoops: chapter 3 has the conditions.",
    "単位は N/mm² とし、検定に用いた値のみを示す。一つの材料に複数の値がある場合、その適用条件は 3 章による。",
)


@dataclass
class _Material:
    names: dict[str, None] = field(default_factory=dict)  # as they were typed
    floors: dict[str, None] = field(default_factory=dict)
    values: defaultdict[tuple[str, int], set[float]] = field(default_factory=lambda: defaultdict(set))  # symbol, term


def _materials(members: Sequence[CheckedMember], name: str) -> dict[float, _Material]:
    """By strength."""
    found: dict[float, _Material] = defaultdict(_Material)
    for member in members:
        sound = (case for case in member.cases if case.verdict != ERROR)
        case_with = {(case.row.cells.get(name), case.row.cells.get("floor")): case for case in sound}
        for cell, floor in sorted(case_with, key=str):
            if not is_blank(cell):
                material = found[leading(case_with[cell, floor].values[name])]
                material.names[label(cell)] = material.floors[label(floor)] = None
    return dict(sorted(found.items()))


def _inputs_of(node: Any) -> Iterator[str]:
    """The symbols of what an expression was found from, through any steps."""
    node = taken(node)
    if isinstance(node, Traced):
        yield from chain.from_iterable(map(_inputs_of, node.operands)) if node.operands else [node.symbol]


def _is_found_from_alone(expression: Traced | None, symbol: str) -> bool:
    inputs = _inputs_of(expression)
    return next(inputs, None) == symbol and all(other == symbol for other in inputs)


def _add_properties(materials: dict[float, _Material], parameter: Parameter, uses: Sequence[Use]) -> dict[str, Text]:
    """Returns the meaning of each symbol that it added."""
    meanings = {}
    for _, case, working in uses:
        strength = leading(case.values[parameter.name])
        if strength not in materials:
            continue
        arguments = {each.name: leading(value) for each, value in working.by_parameter()}
        values, term = materials[strength].values, int(arguments.get("term", ULTIMATE))
        taken_as = arguments.get(parameter.name)
        if taken_as != strength:  # the formula takes it factored, or takes another material
            if taken_as and is_factored(case, parameter.name, taken_as):
                values[parameter.kind.symbol, term].add(taken_as)
                meanings[parameter.kind.symbol] = _FACTORED
            continue
        for step, expression, *_ in working.lines:
            is_its_own = step.unit == STRESS and _is_found_from_alone(expression, parameter.kind.symbol)
            if is_its_own or step.symbol in _ALSO_OF.get(parameter.name, ()):
                values[step.symbol, term].add(step.value)
                meanings[step.symbol] = step.meaning
    return meanings


def _of_input(
    parameter: Parameter, members: Sequence[CheckedMember], uses: Sequence[Use], lang: str
) -> Iterator[Block]:
    materials = _materials(members, parameter.name)
    if not materials:
        return
    meanings = _add_properties(materials, parameter, uses)
    keys = sorted(
        {key for each in materials.values() for key in each.values},
        key=lambda key: (list(meanings).index(key[0]), key[1]),
    )
    columns: list[tuple[Rich, str]] = [(_GRADE.to(lang), "24mm"), (_FLOORS.to(lang), "1")]
    columns.append((named(parameter.kind.symbol), "right"))
    columns += [([named(symbol), "\n", TERM_WORDS[term].to(lang)], "right") for symbol, term in keys]
    rows: list[list[Cell]] = [
        [
            blocks.name_cell(", ".join(material.names)),
            blocks.names_cell(list(filter(None, material.floors)), _FLOORS_LISTED),
            figure(strength),
            *(" / ".join(map(figure, sorted(material.values[key]))) or "–" for key in keys),
        ]
        for strength, material in materials.items()
    ]
    yield blocks.subhead(meaning(parameter.kind, (), lang), members[0].type.title.to(lang))
    yield blocks.table(columns, rows)
    if meanings:
        legend: list[Rich] = [[named(symbol), COLON.to(lang), words.to(lang)] for symbol, words in meanings.items()]
        yield blocks.small_print(listed(legend, SEMICOLON.to(lang)))


def tables(members: Sequence[CheckedMember], uses: Sequence[Use], lang: str) -> list[Block]:
    """One for each type, and each of its inputs that is a strength."""
    found = [blocks.paragraph(_UNITS.to(lang))]
    for member_type, own in by_type(members).items():
        own_uses = [use for use in uses if use.member.type is member_type]
        for parameter in strengths_of(member_type):
            found += _of_input(parameter, own, own_uses, lang)
    return found
