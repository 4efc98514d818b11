"""`check_files`, and the result of a whole schedule."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from xlfuncs.checks import MEMBERS, RC_COLUMN, MemberType
from xlfuncs.checks.conventions import Conventions, read_conventions
from xlfuncs.checks.notes import KEPT
from xlfuncs.checks.settings import BEFORE_SHORT_SHEAR, Settings, read_settings
from xlfuncs.checks.terms import WHICH_TERM
from xlfuncs.checks.verdicts import CHECK, ERROR
from xlfuncs.schedules.asking import WHICH_IS_LONG_TERM, prepare, tells_no_term
from xlfuncs.schedules.checked import CheckedCase, CheckedMember, members_of
from xlfuncs.schedules.checking import check_rows
from xlfuncs.schedules.columns import Column, whole_table
from xlfuncs.schedules.coverage import in_words
from xlfuncs.schedules.forces import unsaid_in, unsaid_of
from xlfuncs.schedules.in_force import conventions_in_words, options_in_words, treatment_in_words
from xlfuncs.schedules.reading import Calculator, Choices, Row, Schedule, key, label, read_schedule
from xlfuncs.schedules.reading.tables.head_rows import EARLIER_RESULT
from xlfuncs.schedules.reading.words.heads import name_and_unit
from xlfuncs.schedules.reasons import commonest_reasons
from xlfuncs.schedules.wording import in_one_line
from xlfuncs.text import SEPARATOR, Text, joined

_SINCE_SHORT_SHEAR = {key(head) for output in RC_COLUMN.outputs if output.name == "bond_ratio" for head in output.head}
_SCOPE = Text("{title}. {checked} {never}", "{title}　{checked}{never}")
_QUESTION = Text("{question} (rows: {count})", "{question}（{count} 行）")
_COVERED = Text("{title}, members checked for {what}: {count}", "{title}　検定した応力が「{what}」の部材: {count}")
_COVERED_IN_PART = Text(
    "{title}, members checked only for {what}, and so CHECK at best: {count}",
    "{title}　検定した応力が「{what}」のみで、要確認以下となる部材: {count}",
)


class Governing(NamedTuple):
    """A member's worst row, in plain values."""

    member: MemberType
    name: str
    case: str
    verdict: str
    ratio: float | None
    notes: str
    rows: tuple[int, ...] = ()  # the member's places in the rows of its type, the worst first


@dataclass
class Result:
    schedule: Schedule
    settings: Settings
    lang: str
    cases: dict[str, list[CheckedCase]]  # by member type, in the order of the input
    conventions: Sequence[Text] = ()  # those in force, with the options and how the loads were combined
    has_default_term: bool = False

    @cached_property
    def members(self) -> list[CheckedMember]:
        """By type, and then in the order of the input."""
        return [member for cases in self.cases.values() for member in members_of(cases)]

    @cached_property
    def worst_first(self) -> list[CheckedMember]:
        return sorted(self.members, key=lambda member: member.badness)

    @cached_property
    def governing(self) -> list[Governing]:
        """`worst_first`, in plain values."""
        places = {case: place for cases in self.cases.values() for place, case in enumerate(cases)}
        found = []
        for member in self.worst_first:
            rows = tuple(places[case] for case in sorted(member.cases, key=lambda case: case.badness))
            title, notes = member.governing.title, in_one_line(member.notes, member.type, self.lang)
            found.append(Governing(member.type, member.name, title, member.verdict, member.ratio, notes, rows))
        return found

    @cached_property
    def tables(self) -> dict[str, dict[str, Column]]:
        """By member type, and then by English head."""
        return {name: whole_table(MEMBERS[name], cases, self.lang) for name, cases in self.cases.items()}

    @cached_property
    def counts(self) -> dict[str, Counter[str]]:
        """The rows of each verdict, by member type."""
        return {name: Counter(case.verdict for case in cases) for name, cases in self.cases.items()}

    @cached_property
    def questions(self) -> list[Text]:
        """Each question whose answer would settle some rows that are CHECK or ERROR, with the number of those."""
        doubted = (case for cases in self.cases.values() for case in cases if case.verdict in (CHECK, ERROR))
        counts = Counter(
            question for case in doubted for question in {note.question for note in case.notes} if question
        )
        if self.has_default_term and WHICH_TERM in counts:
            counts[WHICH_IS_LONG_TERM] = counts.pop(WHICH_TERM)
        return [_QUESTION.fill(question=question.text, count=count) for question, count in sorted(counts.items())]

    @cached_property
    def reasons(self) -> list[Text]:
        """The commonest other reasons for CHECK, each with its number of rows."""
        return commonest_reasons(chain.from_iterable(self.cases.values()))

    @property
    def coverage(self) -> list[Text]:
        """For each type, how many members were checked for which terms and directions."""
        counts = Counter((member.type, member.loadings, bool(member.lacking)) for member in self.members)
        return [
            (_COVERED_IN_PART if lacks else _COVERED).fill(
                title=member_type.title, count=count, what=in_words(loadings)
            )
            for (member_type, loadings, lacks), count in counts.items()
        ]

    @property
    def caveats(self) -> list[Text]:
        return list(dict.fromkeys(text for name in self.cases for text in MEMBERS[name].caveats(self.settings)))

    def total(self, verdict: str) -> int:
        return sum(counts[verdict] for counts in self.counts.values())

    @property
    def scope(self) -> list[Text]:
        """For each type of member, what was checked and what never is."""
        types = [MEMBERS[name] for name in self.cases]
        lines = ((member_type.title, *member_type.scope(self.settings).lines) for member_type in types)
        return [_SCOPE.fill(title=title, checked=checked, never=never) for title, checked, never in lines]


def check_files(
    path: Path,
    forces: Sequence[Path] = (),
    settings: Mapping[str, Any] | None = None,
    lang: str | None = None,
    swap_bars: bool = False,
    progress: Callable[[float], None] = lambda share: None,
    *,
    mapped: Mapping[str, str] | None = None,
    ignored: Iterable[str] = (),
    calculate: Calculator | None = None,
    term: str | None = None,
    moments: str | None = None,
    compression: str | None = None,
    force_unit: str | None = None,
    seismic: str | None = None,
    load_signs: str | None = None,
    given: Mapping[str, Any] | None = None,
) -> Result:
    """Check a schedule. `settings` override the file's own, and the language defaults to that of its heads.

    `mapped`, `ignored` and `given` are --map, --ignore and --set. `calculate`, such as `recalc.calculate`, gives their
    values to formulas that have none stored. The rest are the list's conventions, which `settings` may hold too.
    """
    mapped, ignored = mapped or {}, list(ignored)
    named = zip(Conventions._fields, (term, moments, compression, force_unit, seismic, load_signs), strict=True)
    asked = dict(settings or {}) | {name: value for name, value in named if value}
    choices = replace(Choices.of(mapped, ignored, given), conventions=asked)
    schedule = read_schedule(path, forces, swap_bars, choices, calculate)
    stated = (BEFORE_SHORT_SHEAR if _is_of_a_release(schedule) else {}) | schedule.settings | asked
    chosen, answers, lang = read_settings(stated), read_conventions(stated), lang or schedule.language
    prepared = {name: prepare(MEMBERS[name], rows, chosen, answers) for name, rows in schedule.rows.items()}
    total, finished = sum(len(each.rows) for each in prepared.values()), 0

    def done(count: int) -> None:
        nonlocal finished
        finished += count
        progress(finished / total)

    cases = {name: check_rows(MEMBERS[name], x.rows, chosen, done, x.other_ways) for name, x in prepared.items()}
    for case in chain.from_iterable(cases.values()):
        if case.verdict == CHECK:
            case.row = _with_open_points_kept(case, lang)
    options = [*(("--map", f"{head}={field}") for head, field in mapped.items()), *(("--ignore", x) for x in ignored)]
    options += [("--set", f"{name}={value}") for name, value in (given or {}).items()]
    conventions = [
        *conventions_in_words(answers, chosen, unsaid_in(chain.from_iterable(schedule.rows.values()))),
        *treatment_in_words(prepared.values()),
        *options_in_words([*options, ("--swap-bars", "")] if swap_bars else options),
    ]
    schedule = replace(schedule, rows={name: each.rows for name, each in prepared.items()})
    return Result(schedule, chosen, lang, cases, conventions, bool(answers.term))


def _is_of_a_release(schedule: Schedule) -> bool:
    """Whether its columns stand in a form or a result that was saved before the short-term shear had a setting."""
    results = {key(name_and_unit(head.text)[0]) for _, head in schedule.readings if head.aside == EARLIER_RESULT}
    if not results or not results.isdisjoint(_SINCE_SHORT_SHEAR):
        return False
    types = [name for name in schedule.rows if "short_shear" in MEMBERS[name].settings]
    return types == [RC_COLUMN.name] and all(unsaid_of(row).is_form for row in schedule.rows[RC_COLUMN.name])


def _with_open_points_kept(case: CheckedCase, lang: str) -> Row:
    """Its row, with what is open among its assumptions: a result that is read back is asked nothing."""
    row = case.row
    kept = [x.text for x in case.notes if x.argument == KEPT or (x.question == WHICH_TERM and tells_no_term(row))]
    if not kept:
        return row
    texts = filter(None, (label(row.cells.get("assumed")), joined(kept).to(lang)))
    return replace(row, cells={**row.cells, "assumed": SEPARATOR.to(lang).join(texts)})
