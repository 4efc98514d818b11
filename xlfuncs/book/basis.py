"""The first chapter: settings, scope, materials, the input, loads, the checks, and how to read the book."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import groupby

from xlfuncs.book import blocks
from xlfuncs.book.blocks import Block, Cell
from xlfuncs.book.inputs import as_read, meaning
from xlfuncs.book.japanese import plain_style
from xlfuncs.book.names import by_type
from xlfuncs.book.rich import COMMA, named
from xlfuncs.book.worst import Outcome, of_each_check
from xlfuncs.checks.settings import KINDS
from xlfuncs.checks.verdicts import CHECK, ERROR, NG, OK
from xlfuncs.core.arguments import Parameter
from xlfuncs.schedules.check import Result
from xlfuncs.schedules.checked import CheckedMember
from xlfuncs.schedules.coverage import Loading, in_words
from xlfuncs.schedules.identity import load_of
from xlfuncs.text import Text

_LOADS_LISTED = 60  # of one term

_CHAPTER = Text("Basis", "検討条件")
_SETTINGS = Text("Method and settings", "検討方針と計算条件")
_MATERIALS = Text("Materials and allowable stresses", "使用材料と許容応力度")
_SCOPE = Text("What was checked, and what was not", "検討した項目と検討していない項目")
_READING = Text("The input", "入力データの読取り")
_LOADS = Text("Load combinations", "荷重の組合せ")
_CHECKS = Text("The checks", "検定の方法")
_CONVENTIONS = Text("Verdicts and conventions", "判定と表記")

_METHODS = {
    "paper": Text(
        "Each member is checked against the forces given for it, by the formulas of chapter 3 as their papers state "
        "them. Factors of design practice apply only where a setting says so. The analysis is not part of this book.",
        "与えられた応力に対し、3 章の式を原論文のとおりに適用して各部材を検定する。設計実務上の割増しや上限は、"
        "計算条件に示すものに限り考慮する。応力解析は本書の範囲外である。",
    ),
    "design": Text(
        "Each member is checked against the forces given for it, by the formulas of chapter 3 with the caps and "
        "factors of design practice. The analysis is not part of this book.",
        "与えられた応力に対し、3 章の式に設計実務上の上限と割増しを考慮して各部材を検定する。"
        "応力解析は本書の範囲外である。",
    ),
}
_SETTING_HEADS = Text("Setting|Value", "計算条件|設定")
_LOAD_HEADS = Text("Term and directions|Load cases", "応力種別と検定方向|荷重ケース")
_UNNAMED = Text("(unnamed)", "（名称なし）")
_CHECK_HEADS = Text("Check|Holds if|Method|Source", "検定項目|判定式|方法|準拠")
_SCOPE_HEADS = Text(
    "Member type|Has a ratio in this book|Checked wherever a case calls for it|Never checked",
    "部材の種類|本書で検定比を求めた項目|該当する応力があれば検討する項目|検討していない項目",
)
_VERDICT_HEADS = Text("Verdict|Meaning", "判定|意味")
_PROBLEMS = Text("Could not be read, and so is not checked in this book", "読み取れず、本書で検討していないもの")
_QUESTIONS = Text("Questions whose answers would settle some verdicts", "確認事項（回答により判定が確定するもの）")
_IN_FORCE = Text("Conventions in force", "入力値の扱い")
_COMBINED = Text(
    "The forces of each case are as the input gives them, unless 1.4 says how they were combined.",
    "各ケースの応力は入力値による。荷重別の応力を組み合わせた場合は、その方法を 1.4 節に示す。",
)
_WARNINGS = Text("Warnings", "読取り時の注意")
_MEANINGS = {
    OK: Text("Every check passes, and nothing casts doubt on it.", "すべての検定を満足し、確認を要する注記もない。"),
    CHECK: Text(
        "No check is known to fail, but a note needs the engineer's judgement, such as a value outside the tests.",
        "不適合は確定していないが、式の実験範囲外であるなど、設計者の判断を要する注記がある。",
    ),
    NG: Text("A check fails.", "満足しない検定がある。"),
    ERROR: Text(
        "The input is wrong or missing, and nothing was checked.", "入力に誤りまたは不足があり、検定していない。"
    ),
}
_RULES = (
    Text(
        "A ratio is demand over capacity. A member's governing case is the one with the worst verdict, and among "
        "those the highest ratio. A ratio in brackets is not counted: it rests on something that the input does "
        "not say, or 1.6 gives the reason.",
        "検定比は応力（必要値）を耐力で除した値である。判定が最も悪いケースのうち、検定比が最大のものを決定ケースとする。"
        "括弧内の検定比は入力から確定できない仮定によるもの、または 1.6 節に示すもので、部材の検定比には含めない。",
    ),
    Text(
        "Lengths are in mm, stresses in N/mm², forces in kN and moments in kN·m. Compression is positive. Moments "
        "and shears count by their magnitude.",
        "単位は長さ mm、応力度 N/mm²、力 kN、モーメント kN·m とする。軸力は圧縮を正とし、曲げモーメントとせん断力は"
        "絶対値で検定する。",
    ),
    Text(
        "An N-M chart shows one direction alone or, for a round section, the resultant moments.",
        "N-M 相関図は各方向単独の耐力を示す。円形断面では合成曲げを示す。",
    ),
    Text(
        "The calculation carries every digit, and only the print is rounded.",
        "計算は丸めずに行い、表示のみを丸めている。",
    ),
)


def _settings(result: Result, members: Sequence[CheckedMember], lang: str) -> list[Block]:
    """The basis, and the settings that bear on the members of this book."""
    types = by_type(members)
    names = [name for name in KINDS if any(name in member_type.settings for member_type in types)]
    values = result.settings._asdict()
    inputs = [parameter for member_type in types for parameter in member_type.inputs.values()]
    parameters = [Parameter(name, KINDS[name], None) for name in names]
    rows = [[meaning(each.kind, inputs, lang), as_read(each, values[each.name], lang)] for each in parameters]
    method = blocks.paragraph(_METHODS[result.settings.basis].to(lang))
    return [method, blocks.table(blocks.columns_of(_SETTING_HEADS, "1 1", lang), rows)] if rows else [method]


def _loads(members: Sequence[CheckedMember], lang: str) -> list[Block]:
    """The load cases of each term, and the directions in which they give a moment or a shear."""
    loads: dict[int, dict[str, None]] = {}
    loadings: dict[int, set[Loading]] = {}
    for case in (case for member in members for case in member.cases):
        if loading := case.loading:
            loads.setdefault(loading.term, {})[load_of(case.row.cells.get("case")) or _UNNAMED.to(lang)] = None
            loadings.setdefault(loading.term, set()).add(loading)
    rows: list[list[Cell]] = [
        [in_words(loadings[term]).to(lang), blocks.names_cell(list(loads[term]), _LOADS_LISTED)]
        for term in sorted(loads)
    ]
    return [blocks.table(blocks.columns_of(_LOAD_HEADS, "40mm 1", lang), rows)] if rows else []


def _checks(made: Sequence[Outcome], lang: str) -> list[Block]:
    """Each check that was made: what it compares, how, and where the rule stands."""
    rows: list[list[Cell]] = []
    for member_type, outcomes in groupby(made, key=lambda outcome: outcome.member.type):
        rows.append([blocks.band(member_type.title.to(lang))])
        for _, _, (check, capacity, demand, *_) in outcomes:
            inequality = [named(capacity.symbol), " ≥ ", named(demand.symbol)]
            words = (text.to(lang) if text else "–" for text in (check.method, check.source))
            rows.append([check.name.to(lang), inequality, *words])
    return [blocks.table(blocks.columns_of(_CHECK_HEADS, "30mm 33mm 1 25mm", lang), rows)] if rows else []


def _scope(result: Result, members: Sequence[CheckedMember], made: Sequence[Outcome], lang: str) -> Block:
    rows = []
    for member_type in by_type(members):
        scope = member_type.scope(result.settings)
        topics = dict.fromkeys(each.comparison.check.topic.to(lang) for each in made if each.member.type is member_type)
        rated = COMMA.to(lang).join(topics) or "–"
        rows.append([member_type.title.to(lang), rated, scope.checked.to(lang), scope.never.to(lang)])
    return blocks.table(blocks.columns_of(_SCOPE_HEADS, "22mm 1 1 1", lang), rows)


def _listed(texts: Iterable[Text], lang: str) -> Block:
    return blocks.bullets([plain_style(text.to(lang)) for text in texts])


def _reading(result: Result, warnings: Sequence[Text], lang: str) -> list[Block]:
    schedule = result.schedule
    found = [blocks.paragraph(schedule.account.summary().to(lang))]
    for title, texts in (
        (_IN_FORCE, result.conventions),
        (_PROBLEMS, schedule.problems),
        (_QUESTIONS, result.questions),
        (_WARNINGS, [*schedule.warnings, *warnings]),
    ):
        if texts:
            found += [blocks.subhead(title.to(lang)), _listed(texts, lang)]
    return found


def chapter(
    result: Result, members: Sequence[CheckedMember], materials: list[Block], warnings: Sequence[Text]
) -> list[Block]:
    """`warnings` are the book's own, beside those of the reader."""
    lang, made = result.lang, of_each_check(members)
    verdicts: list[list[Cell]] = [
        [blocks.verdict_cell(verdict, lang), words.to(lang)] for verdict, words in _MEANINGS.items()
    ]
    return [
        blocks.heading("1", _CHAPTER.to(lang), new_page=True),
        blocks.heading("1.1", _SETTINGS.to(lang)),
        *_settings(result, members, lang),
        blocks.heading("1.2", _SCOPE.to(lang)),
        _scope(result, members, made, lang),
        _listed((*result.coverage, *result.caveats), lang),
        blocks.heading("1.3", _MATERIALS.to(lang)),
        *materials,
        blocks.heading("1.4", _READING.to(lang)),
        *_reading(result, warnings, lang),
        blocks.heading("1.5", _LOADS.to(lang)),
        blocks.paragraph(_COMBINED.to(lang)),
        *_loads(members, lang),
        blocks.heading("1.6", _CHECKS.to(lang)),
        *_checks(made, lang),
        blocks.heading("1.7", _CONVENTIONS.to(lang)),
        blocks.table(blocks.columns_of(_VERDICT_HEADS, "center 1", lang), verdicts),
        _listed(_RULES, lang),
    ]
