"""What the checks found: the table of one case's checks with its notes, and the table of all a member's cases."""

from __future__ import annotations

import math
from collections.abc import Sequence

from xlfuncs.book import blocks, names
from xlfuncs.book.blocks import Block, Cell
from xlfuncs.book.digits import figure, ratio_figure
from xlfuncs.book.inputs import in_symbols
from xlfuncs.book.japanese import for_a_checker, plain_style
from xlfuncs.book.rich import COLON, SEMICOLON, Rich, amount, maths, named
from xlfuncs.book.working import Working
from xlfuncs.cells import told_apart
from xlfuncs.checks import MemberType
from xlfuncs.checks.comparisons import Comparison, Quantity
from xlfuncs.checks.member_type import Output
from xlfuncs.checks.notes import Note, Severity
from xlfuncs.checks.verdicts import CHECK, NO_VERDICT
from xlfuncs.core import Num
from xlfuncs.schedules.checked import CheckedCase, CheckedMember
from xlfuncs.schedules.reading.words.vocabulary import LOADS
from xlfuncs.text import Text

_CHECK_HEADS = Text("Check|Capacity||Demand|Ratio|Result", "検定項目|耐力・許容値||応力・必要値|検定比|結果")
_SUGGESTION = Text("Passes with: {change}", "修正案：{change}")
NOTHING_ASKED = Text("No force was given, so nothing was checked.", "応力の入力がないため、検定していない。")
_ALL_CASES = Text("Every case", "全ケースの検定結果")
_CASE = Text("Case", "ケース")
_DIRECTION = Text("Dir.", "方向")
_QUESTION = Text("turns on a question in 1.4", "1.4 節の確認事項による")
# Where the book has its own word, or its own symbol, for an output.
_HEADS = {"rank": Text("Rank", "部材種別")}
_SYMBOLS = {"q_amplified": "QD"}
_MOST_BESIDE_TERM = 6  # columns of figures; past that there is no room for the term, which 1.5 gives too
TENSION = Text("tension", "引張")
_TERM = Text("Term", "応力")
_LAST_HEADS = Text("Governed by|Ratio|Verdict|Notes", "決定項目|検定比|判定|注記")
_UNITS = Text("In kN and kN·m", "単位：kN、kN·m")
_NONE = Text("–", "–")
_DOUBT = Text("CHECK: ", "【要確認】")
RESULTANTS = {"moment": ("resultant_moment", "Mr"), "shear": ("resultant_shear", "Qr")}  # the output, and its symbol
_IN_BRACKETS = Text("; resultants of X and Y in brackets", "　括弧内は X・Y の合成値")


def _as_worked(quantity: Quantity, workings: Sequence[Working]) -> str:
    """Its symbol as the working has it, where that is a longer one: Mu may be Mud there, and NA may be NAt."""
    steps = (line.step for working in workings for line in working.lines)
    equal = [step.symbol for step in steps if math.isclose(step.value, quantity.value, rel_tol=1e-9)]
    akin = [symbol for symbol in equal if symbol.startswith(quantity.symbol)]
    return min(akin, key=len, default=quantity.symbol)


def _parts(quantity: Quantity) -> tuple[Num, ...]:
    return quantity.own_and_other or quantity.components


def x_first(case: CheckedCase, own_and_other: Sequence[str]) -> Sequence[str]:
    return own_and_other[::-1] if case.axis == "Y" else own_and_other


def _fractions(case: CheckedCase, quantity: Quantity, others: Sequence[CheckedCase]) -> list[str]:
    """The moment over the capacity, of this direction and of the other. Empty unless the other is among `others`."""
    own, other = _parts(quantity)
    for partner in others:
        sums = (_parts(each.demand) for each in partner.comparisons if partner.axis != case.axis)
        if own > 0 and other > 0 and (other, own) in sums:
            moments = (abs(each.values["moment"]) for each in (case, partner))
            return [
                f"{figure(moment)}/{figure(moment / part)}" for moment, part in zip(moments, (own, other), strict=True)
            ]
    return []


def _root_of_squares(parts: Sequence[str]) -> Rich:
    squares = (f"({part.replace('/', ' slash ')})^2" if "/" in part else f"{part}^2" for part in parts)
    return maths(f"sqrt({' + '.join(squares)})")


def _side(
    case: CheckedCase, quantity: Quantity, symbol: str, number: str, unit: str, others: Sequence[CheckedCase] = ()
) -> Rich:
    """Such as "1.25·Qd = 1.25 × 400 = 500 kN"."""
    if symbol == number:
        return number
    pieces: list[Rich] = [named(symbol), " = "]
    if quantity.factors:
        pieces.append(" × ".join(map(figure, quantity.factors)) + " = ")
    if _parts(quantity):
        for parts in filter(None, (_fractions(case, quantity, others), list(map(figure, _parts(quantity))))):
            in_order = x_first(case, parts)
            pieces += [_root_of_squares(in_order) if quantity.components else " + ".join(in_order), " = "]
    return [*pieces, amount(number, unit)]


def is_tension(case: CheckedCase, comparison: Comparison) -> bool:
    """Whether its demand is the magnitude of an axial tension."""
    return comparison.demand.of_input == "axial" and case.values["axial"] < 0


def _check_row(
    case: CheckedCase, comparison: Comparison, workings: Sequence[Working], others: Sequence[CheckedCase], lang: str
) -> list[Cell]:
    check, capacity, demand = comparison.check, comparison.capacity, comparison.demand
    has, needs = told_apart(capacity.value, demand.value, figure)
    asked = _side(case, demand, demand.symbol, needs, check.unit, others)
    return [
        check.name.to(lang),
        _side(case, capacity, _as_worked(capacity, workings), has, check.unit),
        comparison.sign,
        [asked, f" ({TENSION.to(lang)})"] if is_tension(case, comparison) else asked,
        ratio_of(comparison),
        blocks.verdict_cell(comparison.verdict, lang),
    ]


def ratio_of(comparison: Comparison) -> str:
    """In brackets if it does not count in the case's ratio."""
    if not comparison.capacity.value > 0:
        return ratio_figure(None)
    return ratio_figure(comparison.ratio) if comparison.rated else f"({ratio_figure(comparison.ratio)})"


def _head(output: Output) -> Text:
    return _HEADS.get(output.name) or Text(output.name.replace("_", " ").capitalize(), output.ja)


def _in_words(case: CheckedCase, lang: str) -> list[str]:
    """The results that are no numbers, such as the term and the rank."""
    found = []
    for output in case.type.outputs:
        if output.words and (words := case.words(output)):
            found.append(_head(output).to(lang) + COLON.to(lang) + words.to(lang))
    return found


def _worded(note: Note, case: CheckedCase, lang: str) -> str:
    """An error quotes its cell, and is not reworded."""
    if note.severity is Severity.ERROR:
        return plain_style(note.to(lang))
    text = note.to(lang, lambda words: in_symbols(words, case.type.inputs.values()))
    text = _QUESTION.to(lang) if note.question and case.verdict == CHECK else for_a_checker(text)
    return _DOUBT.to(lang) + text if note.severity is Severity.DOUBT else text


def notes_of(case: CheckedCase, lang: str) -> list[str]:
    """A failed check needs no note, since its table shows it."""
    notes = (note for note in case.worked_notes if note.severity is not Severity.FAILURE)
    return list(dict.fromkeys(_worded(note, case, lang) for note in notes))


def lack_of(member: CheckedMember, lang: str) -> list[str]:
    """What keeps the member from OK beside the notes of its cases."""
    return [_worded(note, member.governing, lang) for note in member.own_notes]


def suggestion_of(case: CheckedCase, lang: str) -> str:
    """Blank if it has none."""
    return _SUGGESTION.fill(change=case.suggestion).to(lang) if case.suggestion else ""


def governing_check(case: CheckedCase, lang: str) -> str:
    comparison = case.governing_comparison
    return comparison.check.name.to(lang) if comparison else ""


def of_case(
    case: CheckedCase, workings: Sequence[Working], lang: str, others: Sequence[CheckedCase] = ()
) -> list[Block]:
    """The checks, and then what the engineer must know of them. `others` are the member's cases."""
    found = []
    if checks := case.comparisons:
        columns = blocks.columns_of(_CHECK_HEADS, "37mm 38mm:right 6mm:center 67mm 12mm:right 15mm:center", lang)
        found.append(blocks.table(columns, [_check_row(case, check, workings, others, lang) for check in checks]))
    notes = notes_of(case, lang)
    if case.verdict == NO_VERDICT:
        notes.insert(0, NOTHING_ASKED.to(lang))
    if suggestion := suggestion_of(case, lang):
        notes.append(suggestion)
    if words := _in_words(case, lang):
        notes.insert(0, SEMICOLON.to(lang).join(words))
    if notes:
        found.append(blocks.bullets(notes))
    return found


def _figure_heads(member_type: MemberType, lang: str) -> dict[str, Rich]:
    """By name: each force, and after it the results in its unit, which it is checked against; then any others."""
    forces = [member_type.inputs[name] for name in LOADS if name in member_type.inputs]
    outputs = [output for output in member_type.outputs if output.in_brief and not output.words]
    symbols = {output.name: output.ja for output in outputs if output.ja.isascii()} | _SYMBOLS
    heads = {each.name: named(symbols[each.name]) if each.name in symbols else _head(each).to(lang) for each in outputs}
    in_order: dict[str, Rich] = {}
    for force in forces:
        in_order[force.name] = named(force.kind.symbol)
        if force.name != "axial":  # which shares its unit with the shear
            in_order |= {output.name: heads[output.name] for output in outputs if output.unit == force.kind.unit}
    return in_order | heads


def _figures(case: CheckedCase) -> dict[str, str]:
    """The forces and results that a case has, as they are printed."""
    forces = {name: float(case.values[name]) for name in LOADS if name in case.values}
    figures = {name: f"{value:.1f}" for name, value in forces.items() if not math.isnan(value)}
    for output in case.type.outputs:
        if not output.words and (value := case.result(output.name)) is not None:
            figures[output.name] = f"{value:.{output.decimals}f}"
    return {name: text.replace("-", "−") for name, text in figures.items()}


def _add_resultants(heads: dict[str, Rich], figures: list[dict[str, str]]) -> bool:
    """Put a round section's resultants under its forces, in brackets. Returns whether it has any."""
    found = False
    for force, (resultant, symbol) in RESULTANTS.items():
        if with_both := [own for own in figures if force in own and resultant in own]:
            heads[force], found = [heads[force], " (", named(symbol), ")"], True
            for own in with_both:
                own[force] += f"\n({own[resultant]})"
    if found and "q_amplified" in heads:
        heads["q_amplified"] = named("QDr")
    return found


def of_member(member: CheckedMember, lang: str) -> list[Block]:
    """A line for each case. A note is printed once, and the lines that it applies to give its number."""
    figures = [_figures(case) for case in member.cases]
    heads = _figure_heads(member.type, lang)
    shown = [name for name in heads if any(name in own for own in figures)]
    has_resultants = _add_resultants(heads, figures)
    terms = [output for output in member.type.outputs if output.name == "term" and len(shown) <= _MOST_BESIDE_TERM]
    notes: dict[str, int] = {}
    rows: list[list[Cell]] = []
    for case, own in zip(member.cases, figures, strict=True):
        numbers = sorted(notes.setdefault(note, len(notes) + 1) for note in notes_of(case, lang))
        name = names.load_name(case) or ("" if terms else names.term_name(case, lang))
        rows.append(
            [
                blocks.name_cell(name or ("" if case.title else case.row.address(""))),
                blocks.name_cell(names.direction(case)),
                *((case.words(term) or _NONE).to(lang) for term in terms),
                *(own.get(name, _NONE.to(lang)) for name in shown),
                governing_check(case, lang),
                ratio_figure(case.ratio),
                blocks.verdict_cell(case.verdict, lang),
                ", ".join(map(str, numbers)),
            ]
        )
    columns: list[tuple[Rich, str]] = [(_CASE.to(lang), "3"), (_DIRECTION.to(lang), "8mm:center")]
    if terms:
        columns.append((_TERM.to(lang), "left"))
    columns += [(heads[name], "right") for name in shown]
    columns += blocks.columns_of(_LAST_HEADS, "6:center right center 10mm", lang)
    return [
        blocks.subhead(_ALL_CASES.to(lang), _UNITS.to(lang) + _IN_BRACKETS.to(lang) * has_resultants),
        blocks.table(columns, rows, dense=True),
        {"kind": "footnotes", "items": list(notes)},
    ]
