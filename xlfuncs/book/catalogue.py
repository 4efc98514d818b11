"""Each formula that any case uses, once: its lines in symbols, source, tested range and record against tests."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import zip_longest

from xlfuncs.book import blocks
from xlfuncs.book.blocks import Block, Cell
from xlfuncs.book.conditions import Condition, as_it_was, of_branches
from xlfuncs.book.digits import figure
from xlfuncs.book.inputs import in_symbols, symbols_of
from xlfuncs.book.japanese import plain_style
from xlfuncs.book.names import member_name
from xlfuncs.book.rich import COMMA, SEMICOLON, Rich, listed, maths, named
from xlfuncs.book.symbols import phrase, symbol
from xlfuncs.book.uses import Use
from xlfuncs.book.working import Range
from xlfuncs.core import Formula
from xlfuncs.core.evidence import NONE_FOUND, Evidence
from xlfuncs.core.trace import Step
from xlfuncs.formulas import FORMULAS
from xlfuncs.schedules.checked import CheckedMember
from xlfuncs.text import Text

_FUNCTION = re.compile(r"[A-Z]+(?:_[A-Z]+)+")
_ASIDE = re.compile(rf": {_FUNCTION.pattern}.*")  # a title's remark on other worksheet functions
_VARIANTS = {
    "block": Text("stress block", "応力ブロック"),
    "capped": Text("capped", "上限あり"),
    "min": Text("lower bound", "荒川min式"),
}
_CRITERIA = Text("Limits", "判定基準")
_INTRODUCTION = Text(
    "These are all the formulas that any case in this book used, in the forms that were used. A condition in "
    "brackets says where a form applies. A line that formulas share is given once. "
    "A number at the right is the equation's number in the source.",
    "本書のいずれかのケースに適用した式をすべて示す。〔　〕内はその式を適用する条件である。"
    "複数の式に共通する行は初出の節にのみ示す。右端の番号は出典の式番号である。",
)
_LONG_CONDITION = 70  # characters of notation; one that is longer is left out unless it tells two forms apart
_OR = Text(" or ", " または ")
_USED_FOR = Text("as for {member}", "{member} などに適用")
_SYMBOLS = Text("Symbols of the inputs", "入力値の記号")
_LEGEND_HEADS = Text("Symbol|Meaning", "記号|意味")
_COMPARED = Text("Compared with", "照合")
_SOURCE = Text("Source", "出典")
_CAUTION = Text("Note", "注記")
_RANGE = Text("Tested range", "実験範囲")
_RECORD = Text("Against tests", "実験との対応")
_OVER_CALCULATED = Text("The table gives test over calculated value.", "下表に実験値/計算値を示す。")
_AS_IN = Text("As in {section}.", "{section} 節に同じ。")
_NO_RANGE = Text("None is stated.", "定めていない。")
_RECORD_HEADS = Text("Tests|Number|Mean|CoV|Least|1 or more", "試験体|体数|平均|変動係数|最小|1 以上の割合")


@dataclass
class _Form:
    """One way in which a symbol is found."""

    step: Step
    member: CheckedMember  # the first that takes it
    paths: dict[tuple[Condition, ...], None] = field(default_factory=dict)  # the conditions each time that it is taken

    @property
    def always(self) -> list[Condition]:
        first, *others = self.paths
        return [condition for condition in first if all(condition in other for other in others)]


@dataclass
class _Seen:
    """What has been seen of one formula, in the order seen."""

    forms: dict[str, dict[str, _Form]] = field(default_factory=dict)  # by symbol, then by its line in Typst's notation
    ranges: dict[Range, None] = field(default_factory=dict)

    def add(self, use: Use) -> None:
        lines = use.working.lines
        if any(line.step.symbol not in self.forms for line in lines):
            self.forms = _merged(self.forms, [line.step.symbol for line in lines])
        for line in lines:
            step, definition = line.step, line.definition
            if definition != symbol(step.symbol):
                path = [condition for block in line.blocks for condition in as_it_was(block)]
                form = self.forms[step.symbol].setdefault(definition, _Form(step, use.member))
                form.paths[tuple(dict.fromkeys([*path, *of_branches(line.expression)]))] = None
        self.ranges.update(dict.fromkeys(use.working.ranges))


class Catalogue:
    def __init__(self, uses: Iterable[Use]) -> None:
        seen: dict[Formula, _Seen] = {}
        for use in uses:
            seen.setdefault(use.working.formula, _Seen()).add(use)
        subjects = list(dict.fromkeys(formula.family.subject for formula in seen))
        self._seen = dict(sorted(seen.items(), key=lambda item: subjects.index(item[0].family.subject)))

    def section_of(self, formula: Formula) -> str:
        return f"3.{list(self._seen).index(formula) + 1}"

    def blocks(self, lang: str) -> list[Block]:
        found = [blocks.paragraph(_INTRODUCTION.to(lang))]
        found += [blocks.subhead(_SYMBOLS.to(lang)), _legend(self._seen, lang)]
        printed: set[str] = set()
        records: dict[object, str] = {}
        for formula, seen in self._seen.items():
            section = self.section_of(formula)
            found.append(blocks.heading(section, title_of(formula, lang)))
            first = records.setdefault(tuple(formula.record or ()), section)
            found.append({"kind": "facts", "rows": _facts(formula, seen, "" if first == section else first, lang)})
            if formula.record and first == section:
                found.append(_record(formula, lang))
            lines: list[Block] = []
            for forms in seen.forms.values():
                if not printed.issuperset(forms):
                    lines += _lines(forms, lang)
                printed.update(forms)
            found.append({"kind": "lines", "lines": lines})
        return found


def _legend(formulas: Iterable[Formula], lang: str) -> Block:
    """What the formulas take, in two columns. What they find is explained on its own line."""
    symbols: dict[tuple[str, str], None] = {}
    for formula in formulas:
        for parameter in formula.parameters:
            symbols.update(dict.fromkeys(symbols_of(parameter, formula.parameters, lang)))
    cells: list[list[Cell]] = [[named(name), words] for name, words in symbols]
    half = math.ceil(len(cells) / 2)
    rows = [left + right for left, right in zip_longest(cells[:half], cells[half:], fillvalue=["", ""])]
    return blocks.table(blocks.columns_of(_LEGEND_HEADS, "12mm 1", lang) * 2, rows, dense=True)


def title_of(formula: Formula, lang: str) -> str:
    """A formula that is titled as a variant of another function takes that one's title, which is in plain words."""
    title = formula.title
    if (named := _FUNCTION.search(title.ja)) and named[0] in FORMULAS:
        title = FORMULAS[named[0]].title
    return in_symbols(_ASIDE.sub("", title.to(lang)), formula.parameters)


def _merged(known: dict[str, dict[str, _Form]], symbols: list[str]) -> dict[str, dict[str, _Form]]:
    """A symbol that only some branches have goes in before the next one that is known."""
    order, place = list(known), len(known)
    for name in reversed(symbols):
        if name in order:
            place = order.index(name)
        else:
            order.insert(place, name)
    return {name: known.get(name, {}) for name in order}


def _worded(conditions: Iterable[Condition], lang: str) -> Rich:
    return listed([each.to(lang) if isinstance(each, Text) else maths(each) for each in conditions], COMMA.to(lang))


def _condition(form: _Form, others: list[_Form], lang: str) -> Rich:
    """What holds whenever it is taken. If that does not tell it from the others, what else does, or who takes it."""
    always = form.always
    told = [
        each for each in always if len(each) <= _LONG_CONDITION or any(each not in other.always for other in others)
    ]
    parts = [_worded(told, lang)] if told else []
    if any(set(always) <= set(other.always) for other in others):
        rests = [[each for each in path if each not in always] for path in form.paths]
        if all(rests):
            parts.append(listed([_worded(rest, lang) for rest in rests], _OR.to(lang)))
        elif not parts or any(set(always) == set(other.always) for other in others):
            parts.append(_USED_FOR.fill(member=member_name(form.member)).to(lang))
    return [Text("[", "〔").to(lang), listed(parts, COMMA.to(lang)), Text("]", "〕").to(lang)] if parts else ""


def _lines(forms: dict[str, _Form], lang: str) -> Iterator[Block]:
    """The forms of one symbol, under one meaning."""
    for place, (source, form) in enumerate(forms.items()):
        step = form.step
        line: Block = {
            "meaning": "" if place else step.meaning.to(lang),
            "equation": step.equation,
            "stretches": [source],
            "unit": f"　({step.unit})" if step.unit else "",
        }
        condition = _condition(form, [other for other in forms.values() if other is not form], lang)
        yield line | {"condition": condition} if condition else line


def _range(formula: Formula, tested: Range, lang: str) -> Rich:
    if isinstance(tested.quantity, Text):
        quantity: Rich = tested.quantity.to(lang)
    else:
        quantity = maths(phrase(in_symbols(f"{tested.quantity} =", formula.parameters).removesuffix(" =")))
    units = {parameter.name: parameter.kind.unit for parameter in formula.parameters}
    high = f"{figure(tested.high)} {units.get(str(tested.quantity), '')}".strip()
    low = "" if tested.low is None else f"{figure(tested.low)} ≤ "
    return [low.replace(" ", "\u00a0"), quantity, f" ≤ {high}".replace(" ", "\u00a0")]


def _facts(formula: Formula, seen: _Seen, same_record: str, lang: str) -> list[list[Rich]]:
    """`same_record` is an earlier section that has its record against tests, if any does."""
    ranges = listed([_range(formula, tested, lang) for tested in seen.ranges], Text(";  ", "、　").to(lang))
    facts: list[list[Rich]] = [[_SOURCE.to(lang), formula.family.source.to(lang)]]
    if formula.family.compared:
        facts.append([_COMPARED.to(lang), formula.family.compared.to(lang)])
    if formula.limits:
        facts.append([_CRITERIA.to(lang), formula.limits.to(lang)])
    if formula.caution:
        facts.append([_CAUTION.to(lang), plain_style(in_symbols(formula.caution.to(lang), formula.parameters))])
    if ranges or formula.record is not None:
        facts.append([_RANGE.to(lang), ranges or _NO_RANGE.to(lang)])
    if formula.record:
        words = _AS_IN.fill(section=same_record) if same_record else _OVER_CALCULATED
        facts.append([_RECORD.to(lang), words.to(lang)])
    elif formula.record is not None:
        facts.append([_RECORD.to(lang), plain_style(NONE_FOUND.to(lang))])
    return facts


def _tests(evidence: Evidence, lang: str) -> str:
    """Which tests, from where, and with which of the formula's options."""
    _, _, options = evidence.calculated.removesuffix(")").partition(" (")
    variants = [_VARIANTS.get(option, Text(option, option)) for option in options.split(", ") if option]
    details = SEMICOLON.to(lang).join(words.to(lang) for words in (evidence.source, *variants))
    return Text("{} ({})", "{}（{}）").to(lang).format(evidence.tests.to(lang), details)


def _record(formula: Formula, lang: str) -> Block:
    rows = [
        [
            in_symbols(_tests(evidence, lang), formula.parameters),
            str(evidence.size),
            *(f"{statistic:.2f}" for statistic in (evidence.mean, evidence.cov, evidence.least)),
            f"{evidence.reached:.0%}",
        ]
        for evidence in formula.record or ()
    ]
    return blocks.table(blocks.columns_of(_RECORD_HEADS, "1 right right right right right", lang), rows)
