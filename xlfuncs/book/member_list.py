"""A small block for each member: the governing case of each check in each term, and what else must be known of it."""

from __future__ import annotations

import re
from collections.abc import Container, Sequence

from xlfuncs.book import blocks, findings, names
from xlfuncs.book.blocks import Block, Cell
from xlfuncs.book.digits import figure, ratio_figure
from xlfuncs.book.worst import Outcome, worst_of
from xlfuncs.cells import told_apart
from xlfuncs.checks.comparisons import Quantity
from xlfuncs.checks.verdicts import NO_VERDICT, OK
from xlfuncs.drawings.type_drawings import drawings_of
from xlfuncs.schedules.checked import CheckedCase, CheckedMember
from xlfuncs.schedules.coverage import in_words
from xlfuncs.text import SEPARATOR, Text

KEY = Text(
    "Each line is the worst case of one check in one term, in kN and kN·m. Under a member's name stand its width and "
    "depth in its governing case, the terms and directions for which it has a moment or a shear, and its "
    "ratio and verdict.",
    "検定項目・応力種別ごとに最も不利なケースを示す（単位：kN、kN·m）。部材名の下は、断面（決定ケースの幅×せい）、曲げまたはせん断を"
    "検定した応力種別と方向、部材の検定比と判定である。",
)
_HEADS = Text(
    "Member|Term|Check|Dir.|Case|Demand|Capacity|Ratio|Result",
    "部材|応力|検定項目|方向|ケース|応力・必要値|耐力・許容値|検定比|結果",
)
_RANK = Text("Rank {}", "部材種別 {}")
_WORKED = Text("Worked in chapter 5", "5 章に詳細計算")
_AND_MORE = Text("{case} and {count} more", "{case} ほか {count} ケース")
_NUMBER = re.compile(r"[-−]?[\d.]+")


def _side(case: CheckedCase, quantity: Quantity, number: str, other_side: str) -> list[str]:
    """A symbol and its value. A sum of two directions gives its parts, and more digits if it is near its limit."""
    if parts := quantity.own_and_other:
        total = f"{quantity.value:.3f}"
        terms = findings.x_first(case, [f"{part:.3f}" for part in parts])
        return [" + ".join(terms), number if float(total) == float(other_side) else total]
    return ["" if quantity.symbol == number else quantity.symbol, number]


def _line(outcome: Outcome, lang: str) -> list[Cell]:
    _, case, comparison = outcome
    has, needs = told_apart(comparison.capacity.value, comparison.demand.value, figure)
    verdict, demand = comparison.verdict, _side(case, comparison.demand, needs, has)
    if findings.is_tension(case, comparison):
        demand[0] = f"{findings.TENSION.to(lang)} {demand[0]}"
    return [
        names.term_name(case, lang),
        comparison.check.name.to(lang),
        blocks.name_cell(names.direction(case)),
        blocks.name_cell(names.load_name(case)),
        *demand,
        *_side(case, comparison.capacity, has, needs),
        findings.ratio_of(comparison),
        verdict if verdict == OK else blocks.verdict_cell(verdict, lang),
    ]


def _of_cases(text: str, which: str) -> str:
    return f"{text}　[{which}]" if which else text


def _notes(member: CheckedMember, lang: str) -> list[str]:
    """Notes that differ only in their numbers come once, from the worst case that has one."""
    kinds: dict[str, list[tuple[str, str]]] = {}
    cases = sorted(member.cases, key=lambda case: case.badness)
    for case in cases:
        for note in findings.notes_of(case, lang):
            kinds.setdefault(_NUMBER.sub("", note), []).append((names.case_name(case, lang), note))
    found = findings.lack_of(member, lang)
    if member.verdict == NO_VERDICT:
        found.append(findings.NOTHING_ASKED.to(lang))
    for (name, note), *others in kinds.values():
        is_general = len(others) + 1 == len(cases) and all(note == other for _, other in others)
        which = _AND_MORE.fill(case=name, count=len(others)).to(lang) if others else name
        found.append(note if is_general or not name else _of_cases(note, which))
    if suggestion := findings.suggestion_of(member.governing, lang):
        found.append(_of_cases(suggestion, names.case_name(member.governing, lang)))
    return found


def _block(member: CheckedMember, lang: str) -> Block:
    outcomes = worst_of([member], lambda outcome: (outcome.case.term, outcome.comparison.check))
    outcomes.sort(key=lambda outcome: outcome.case.term)
    facts = [
        drawings_of(member.governing).size(member.governing),
        *in_words(member.loadings).to(lang).split(SEPARATOR.to(lang)),
    ]
    if member.rank:
        facts.append(_RANK.to(lang).format(member.rank))
    return {
        "name": names.member_name(member),
        "facts": list(filter(None, facts)),
        "ratio": ratio_figure(member.ratio),
        "verdict": blocks.verdict_cell(member.verdict, lang),
        "lines": [_line(outcome, lang) for outcome in outcomes],
        "notes": _notes(member, lang),
    }


def table(members: Sequence[CheckedMember], worked: Container[CheckedMember], lang: str) -> Block:
    """Of members of one type."""
    own = [_block(member, lang) | {"worked": _WORKED.to(lang) if member in worked else ""} for member in members]
    return {"kind": "member_list", "heads": _HEADS.to(lang).split("|"), "members": own}
