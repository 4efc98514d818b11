"""One member's pages: its verdict, charts and every case in brief, and then each case that is worked in full."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from xlfuncs.book import blocks, figures, findings, names
from xlfuncs.book.blocks import Block, Cell
from xlfuncs.book.catalogue import Catalogue, title_of
from xlfuncs.book.digits import figure, ratio_figure
from xlfuncs.book.inputs import as_read, chosen, is_factored, leading, meaning
from xlfuncs.book.japanese import plain_style
from xlfuncs.book.rich import COLON, SEMICOLON, Rich, amount, listed, named
from xlfuncs.book.working import Working, line_data, table_data, work
from xlfuncs.book.worst import MOST_FAILING, Worked
from xlfuncs.cells import is_blank
from xlfuncs.core import Choice
from xlfuncs.core.arguments import Parameter
from xlfuncs.core.run import Run
from xlfuncs.schedules.checked import CheckedCase, CheckedMember
from xlfuncs.schedules.identity import label
from xlfuncs.text import Text

_WHY = Text(
    "These cases are worked in full: the worst for each check and, if any members fail, up to {most} of the worst. "
    "Every other case is calculated in the same way, by the formulas of chapter 3. Where the moments about two axes "
    "are added, the direction that gives more of the sum is worked.",
    "検定項目ごとに最も不利なケースと、NG の部材があればその検定比の上位 {most} 部材までについて、計算過程を示す。"
    "他のケースも 3 章の式により同じ手順で計算している。二軸曲げは、比の大きい方向の計算を示す。",
).fill(most=MOST_FAILING)
_EVERY_MEMBER = Text("Every member of this book is worked in full.", "本書のすべての部材について計算過程を示す。")
_GOVERNS = Text("Governing case", "決定ケース")
_WHY_HEADS = Text("Member|Case|Why it is worked|Page", "部材|ケース|選定理由|頁")
_INPUT_HEADS = Text("Input||Value", "入力項目||値")
_COVER = Text("Cover", "かぶり厚さ")
_GOVERNING = Text("Governing case: {}", "決定ケース：{}")
_CASE = Text("Case: {}", "ケース：{}")
_WORKING = Text("Calculation", "計算過程")
_RATIO = Text("Ratio {}", "検定比 {}")
_SEE = Text("formula {}", "式は {} 節")
_AS_BEFORE = Text("worked above, under {}", "計算過程は前掲の {} に同じ")
_LIMITS = Text("Limits: ", "判定基準　")
_RESULT = Text(" By these: {}.", "　これによる判定は {} である。")


def index(worked: Worked, pages: Mapping[CheckedMember, int], lang: str) -> list[Block]:
    """The page of each worked member and, where only a few are worked, why these cases."""
    has_reasons = any(why for cases in worked.values() for why in cases.values())
    rows: list[list[Cell]] = [
        [
            blocks.name_cell(names.member_name(member)),
            blocks.name_cell(names.case_name(case, lang)),
            _in_one_line(why or [_GOVERNS], lang),
            blocks.page_cell(pages[member]),
        ]
        for member, cases in worked.items()
        for place, (case, why) in enumerate(cases.items())
        if why or place == 0
    ]
    table = blocks.table(blocks.columns_of(_WHY_HEADS, "2 2 4 12mm:right", lang), rows)
    return [blocks.paragraph((_WHY if has_reasons else _EVERY_MEMBER).to(lang)), table]


def _in_one_line(texts: Sequence[Text], lang: str) -> str:
    return SEMICOLON.to(lang).join(text.to(lang) for text in texts)


def _inputs(case: CheckedCase, drawings: list[Block], lang: str) -> Block:
    """The row as it was read, and its drawings."""
    parameters = case.type.inputs.values()
    rows = []
    for parameter in parameters:
        kind, cell = parameter.kind, case.row.cells.get(parameter.name)
        if not is_blank(cell):
            rows.append([meaning(kind, parameters, lang), named(kind.symbol), as_read(parameter, cell, lang)])
    if not is_blank(cover := case.row.cells.get("cover")):  # no argument, but the reader finds dt from it
        rows.append([_COVER.to(lang), "", f"{label(cover).removesuffix('mm').strip()} mm"])
    return {"kind": "inputs", "heads": _INPUT_HEADS.to(lang).split("|"), "rows": rows, "drawings": drawings}


def _derivation(case: CheckedCase, parameter: Parameter, value: float, known: Mapping[str, float]) -> Rich:
    """How the check came by an argument that is not as the row gives it."""
    if is_factored(case, parameter.name, value):
        return f"{figure(case.settings.fy_factor)} × {figure(case.values[parameter.name])} = "
    if parameter.name in findings.RESULTANTS and (symbol := findings.RESULTANTS[parameter.name][1]) in known:
        return [named(symbol), " = "] if math.isclose(known[symbol], value) else ""
    if parameter.name == "pw":
        return [named("aw/(b·s)"), " = "]
    return ""


def _bears_on(working: Working, parameter: Parameter, choice: Choice) -> bool:
    """Whether another of its options would give another result."""
    place, arguments = working.formula.parameters.index(parameter), list(working.arguments)
    for option in range(len(choice.options)):
        if option != working.arguments[place]:
            arguments[place] = np.float64(option)
            if working.formula.on_values(Run(), arguments) != working.value:
                return True
    return False


def _conditions(case: CheckedCase, working: Working, known: dict[str, float], lang: str) -> Rich:
    """The arguments that are neither the row's inputs nor `known` steps: defaults, settings and factored values."""
    values = case.values
    conditions: list[Rich] = []
    for parameter, argument in working.by_parameter():
        kind, value = parameter.kind, leading(argument)
        is_listed = parameter.name in values and not is_blank(case.row.cells.get(parameter.name))
        is_input = is_listed and value in (given := leading(values[parameter.name]), abs(given))
        if math.isnan(value) or is_input or math.isclose(known.get(kind.symbol, math.nan), value):
            continue
        words = meaning(kind, working.formula.parameters, lang)
        if isinstance(kind, Choice):
            if _bears_on(working, parameter, kind):
                conditions.append(words + COLON.to(lang) + chosen(kind, value).to(lang))
        else:
            number = amount(figure(value), kind.unit)
            derivation = _derivation(case, parameter, value, known)
            conditions.append([f"{words} ", named(kind.symbol), " = ", derivation, number])
    return listed(conditions, SEMICOLON.to(lang))


def _limits(working: Working, lang: str) -> str:
    """What a rule holds its lines against and, if it gives a word such as a rank, that word."""
    formula = working.formula
    if not formula.limits:
        return ""
    result = _RESULT.to(lang).format(formula.labels[int(working.value)]) if formula.labels else ""
    caution = " " + plain_style(formula.caution.to(lang)) if formula.caution else ""
    return _LIMITS.to(lang) + formula.limits.to(lang) + result + caution


def _working(
    case: CheckedCase, workings: list[Working], catalogue: Catalogue, earlier: dict[object, str], lang: str
) -> Iterator[Block]:
    """Each formula under its title. A line that an earlier formula had is repeated only if it has a limit.

    `earlier` names the case that first made each call, and is added to. A later one gives only the result.
    """
    known: dict[str, float] = {}
    name = names.case_name(case, lang)
    for working in workings:
        lines, limits = [], _limits(working, lang)
        first = earlier.setdefault((working.formula, repr(working.arguments)), name)
        results = [line for line in working.lines if line.step.value == working.value]
        is_repeated = bool(first and first != name and results and not limits)
        for line in results[-1:] if is_repeated else working.lines:
            if known.get(line.step.symbol) != line.step.value or f"{line.step.symbol} ≤" in limits:
                if line.table and not is_repeated:
                    lines.append(table_data(line.table, lang))
                lines.append(line_data(line, lang))
        if lines:
            reference = _SEE.to(lang).format(catalogue.section_of(working.formula))
            if is_repeated:
                reference = _AS_BEFORE.to(lang).format(first)
            yield {
                "kind": "working",
                "title": title_of(working.formula, lang),
                "reference": reference,
                "conditions": _conditions(case, working, known, lang),
                "lines": lines,
                "limits": limits,
            }
        known |= working.values


def opening(member: CheckedMember, charts: list[Block], lang: str) -> list[Block]:
    """The member's title, and what holds for all its cases."""
    name = names.case_name(member.leading, lang)
    title = {
        "kind": "member",
        "name": names.member_name(member),
        "type": member.type.title.to(lang),
        "case": (_GOVERNING if len(member.cases) > 1 else _CASE).to(lang).format(name) if name else "",
        "ratio": _RATIO.to(lang).format(ratio_figure(member.ratio)),
        "verdict": blocks.verdict_cell(member.verdict, lang),
    }
    found = [title]
    if lack := findings.lack_of(member, lang):
        found.append(blocks.bullets(lack))
    if len(member.cases) > 1:
        found += findings.of_member(member, lang)
    return [*found, {"kind": "drawings", "drawings": charts}]


def worked_cases(
    member: CheckedMember, cases: Mapping[CheckedCase, Sequence[Text]], catalogue: Catalogue, lang: str
) -> Iterator[Block]:
    """For each case, with why it is worked: its checks and notes, its inputs and section, and then the working.

    One that was asked for has no reason, and refers to no earlier case.
    """
    earlier: dict[object, str] = {}
    for case, why in cases.items():
        workings = [work(call.formula, call.values) for call in case.calls]
        title = f"{_WORKING.to(lang)}　{names.case_name(case, lang)}".strip()
        yield {"kind": "case", "title": title, "aside": _in_one_line(why, lang)}
        yield from findings.of_case(case, workings, lang, member.cases)
        yield _inputs(case, figures.of_case(case, lang), lang)
        yield from _working(case, workings, catalogue, earlier if why else {}, lang)
