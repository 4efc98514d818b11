"""N-M curves, for any type that has them.

A curve comes from the type's own check, and has a corner at the axial force of each case that is held against it. So a
case lies outside its curve exactly when that check fails.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby, islice
from typing import NamedTuple

import numpy as np

from xlfuncs.checks.checklist import Context
from xlfuncs.checks.comparisons import ALWAYS
from xlfuncs.checks.terms import LONG, SHORT, TERM_WORDS, ULTIMATE, UNCLEAR
from xlfuncs.drawings.chart import Chart, Series
from xlfuncs.drawings.shapes import Line, Pen
from xlfuncs.drawings.sweep import Sweep
from xlfuncs.drawings.type_drawings import NMCurves, drawings_of
from xlfuncs.schedules.checked import CheckedCase, CheckedMember
from xlfuncs.schedules.identity import label
from xlfuncs.schedules.reading.words.vocabulary import LOADS
from xlfuncs.text import Text

PENS: dict[int, Pen] = {ULTIMATE: "thick", SHORT: "dashed", LONG: "dotted"}
NO_MOMENT = Text("N, with no M", "N（M なし）")

_AT_ONCE = 500  # sections whose curves are found together
_POINTS = 49
_PIECES, _CUTS = 7, 4  # so many cuts into so many pieces find each end to about a thousandth of the squash load
_WITHOUT_SHEAR = Context(lacks={"h": ALWAYS})  # which a curve does not need

_TITLE = Text("N-M curves", "N-M 相関図")
_ALONG = Text("{title}, along {axis}", "{title}（{axis} 方向）")
_OF_RESULTANTS = Text("{title}, with resultant moments", "{title}（X・Y の合成曲げ）")
_SECTION_OF = Text("{title}, section of {case}", "{title}　断面：{case}")


class Load(NamedTuple):
    """One case on a chart. Its moment is a magnitude, or NaN if none was given."""

    term: int
    moment: float
    axial: float
    governs: bool


class MemberChart(NamedTuple):
    """One section's curves by term, as points of moment and axial force, with every case on them."""

    title: Text
    curves: dict[int, Line]
    loads: list[Load]


def member_charts(members: Sequence[CheckedMember]) -> Iterator[list[MemberChart]]:
    """For each member in turn, a chart for each of its sections: one for each direction, unless it is round."""
    sections = {member: _by_section(member) for member in members}
    curves = _curves([cases for groups in sections.values() for cases in groups])
    for member, groups in sections.items():
        yield [
            MemberChart(title, next(curves), _loads(cases, member.governing))
            for title, cases in zip(_titles(groups), groups, strict=True)
        ]


def case_charts(cases: Sequence[CheckedCase]) -> Iterator[Chart | None]:
    """For each case in turn, the curves that it was held against, with its own point. None if it has no curves."""
    for case, curves in zip(cases, _curves([[case] for case in cases]), strict=True):
        shown = {term: curve for term, curve in curves.items() if _is_held_against(case, term)}
        yield _case_chart(case, shown) if shown else None


def _case_chart(case: CheckedCase, curves: dict[int, Line]) -> Chart:
    series = [Series(curve, PENS[term], TERM_WORDS[term]) for term, curve in curves.items()]
    point = None
    for load in _loads([case], case):
        if math.isnan(load.moment):
            widest = max(moment for curve in curves.values() for moment, _ in curve)
            series.append(Series([(0, load.axial), (widest, load.axial)], name=NO_MOMENT))
        else:
            point = load.moment, load.axial
    return Chart(_TITLE, "|M| [kN·m]", "N [kN]", series, point)


def _by_section(member: CheckedMember) -> list[list[CheckedCase]]:
    """Its cases that have curves, in groups that share them, X before Y."""
    groups: dict[tuple[object, ...], list[CheckedCase]] = {}
    is_round = _has_resultants(member.cases)
    for case in sorted(member.cases, key=lambda case: case.axis):
        if source := drawings_of(case).nm_curves:
            ignored = (*LOADS, "term", *source.unaffected_by)
            section = [value for name, value in case.values.items() if name not in ignored]
            key = "" if is_round else case.axis, case.settings, repr(section)  # as text, NaN equals NaN
            groups.setdefault(key, []).append(case)
    return list(groups.values())


def _titles(groups: list[list[CheckedCase]]) -> Iterator[Text]:
    sections_along = Counter(cases[0].axis for cases in groups)
    ends_along = Counter((cases[0].axis, cases[0].end) for cases in groups)
    for cases in groups:
        first = cases[0]
        title = _ALONG.fill(title=_TITLE, axis=first.axis) if first.axis else _TITLE
        if first.axis and _has_resultants(cases):
            title = _OF_RESULTANTS.fill(title=_TITLE)
        end = first.end
        is_told_by_end = end and ends_along[first.axis, end] == 1
        name = end if is_told_by_end else label(first.row.cells.get("case")) or first.title
        yield _SECTION_OF.fill(title=title, case=name) if sections_along[first.axis] > 1 else title


def _is_held_against(case: CheckedCase, term: int) -> bool:
    """A case of unclear term is held against every curve. On the paper basis, any case is against the ultimate one."""
    source = drawings_of(case).nm_curves
    has_ultimate = source is not None and case.result(source.capacities.get(ULTIMATE, "")) is not None
    return case.term in (term, UNCLEAR) or (term == ULTIMATE and has_ultimate)


def _resultant(case: CheckedCase) -> float | None:
    source = drawings_of(case).nm_curves
    return case.result(source.demand) if source and source.demand else None


def _has_resultants(cases: Sequence[CheckedCase]) -> bool:
    return any(_resultant(case) is not None for case in cases)


def _moment(case: CheckedCase) -> float:
    demand = _resultant(case)
    return abs(case.values["moment"]) if demand is None else demand


def _loads(cases: Sequence[CheckedCase], governing: CheckedCase) -> list[Load]:
    """Of the cases that have an axial force. Two directions that share a sum govern together."""
    loads = [Load(case.term, _moment(case), case.values["axial"], case.badness == governing.badness) for case in cases]
    return [load for load in loads if not math.isnan(load.axial)]


def _curves(groups: list[list[CheckedCase]]) -> Iterator[dict[int, Line]]:
    """For each group of cases in turn, its curves by term. Neighbours that are checked alike are swept together."""
    for (source, _), alike in groupby(groups, key=lambda cases: (drawings_of(cases[0]).nm_curves, cases[0].settings)):
        while run := list(islice(alike, _AT_ONCE)):
            yield from _swept(run, source) if source else ({} for _ in run)


def _swept(groups: list[list[CheckedCase]], source: NMCurves) -> list[dict[int, Line]]:
    sweep = Sweep([cases[0] for cases in groups], _WITHOUT_SHEAR)
    found: list[dict[int, Line]] = [{} for _ in groups]
    for term, output in source.capacities.items():
        forces = []
        for cases, (tension, compression) in zip(groups, _ends(sweep, source, term), strict=True):
            of_cases = [case.values["axial"] for case in cases if _is_held_against(case, term)]
            forces.append(np.union1d(np.linspace(tension, compression, _POINTS), np.nan_to_num(of_cases)))
        for curves, axial, moments in zip(found, forces, sweep.results(output, term, forces), strict=True):
            holds = moments > 0
            if points := list(zip(moments[holds].tolist(), axial[holds].tolist(), strict=True)):
                curves[term] = [(0, points[0][1]), *points, (0, points[-1][1])]
    return found


def _ends(sweep: Sweep, source: NMCurves, term: int) -> np.ndarray:
    """The greatest tension and compression that leave each section some moment.

    Each is sought outwards from N = 0 in ever shorter steps, several to a run of the check, since a run is costly.
    """
    step = np.outer(source.too_much_axial(sweep.values), [-1, 1])
    reached = np.zeros_like(step)
    for _ in range(_CUTS):
        step = step / _PIECES
        forces = np.stack([reached + count * step for count in range(1, _PIECES)], axis=-1)
        moments = sweep.results(source.capacities[term], term, forces.reshape(len(forces), -1))
        holds = np.reshape(moments, forces.shape) > 0
        steps_that_hold = np.logical_and.accumulate(holds, axis=-1).sum(axis=-1)
        reached = reached + steps_that_hold * step
    return reached
