"""Which checks each row of an RC column gets, by its term and the basis."""

from __future__ import annotations

import numpy as np

from xlfuncs.checks import article77
from xlfuncs.checks.by_term import RowTerms, compare_by_term, note_term_and_axial, working_ratios
from xlfuncs.checks.checklist import Checklist
from xlfuncs.checks.comparisons import ABSENT
from xlfuncs.checks.concrete.allowable import check_allowable
from xlfuncs.checks.concrete.column import Column
from xlfuncs.checks.concrete.shear_span import own_span
from xlfuncs.checks.concrete.ultimate import check_ultimate, rank_of
from xlfuncs.checks.least_concrete import note_weak_concrete
from xlfuncs.checks.terms import ULTIMATE, row_term
from xlfuncs.core import where
from xlfuncs.formulas.rc_allowable import SHORT
from xlfuncs.text import Text

_AXIAL_RATIO = Text("the axial ratio", "軸力比")
_NO_HEIGHT = Text(
    "the list gives no clear height, so Qfu, Qsu and Ru are not calculated nor slenderness checked; add 内法高さ (h)",
    "内法高さがないため、Qfu・Qsu・Ru の計算と細長さの確認をしていません。内法高さの列を追加してください",
)
_NO_DRIFT = Text("the target drift is not checked on this row", "この行では目標部材角を検定していません")


def check_column(checklist: Checklist, column: Column) -> None:
    terms = RowTerms(checklist)
    is_working = terms.is_working

    span = own_span(checklist, column)
    ultimate = check_ultimate(checklist, column, terms.gets_ultimate, span)
    allowable = check_allowable(checklist, column, terms.gets_allowable, terms.of_allowable, span)
    if_short = check_allowable(checklist, column, terms.is_unclear, np.float64(SHORT), span)
    compare_by_term(checklist, ultimate.comparisons, allowable.comparisons, if_short.comparisons)

    own_ratio = column.moment / where(is_working, allowable.ma, ultimate.mu)
    by_term = working_ratios(checklist, column.moment / allowable.ma, column.moment / if_short.ma)
    moment_ratio = column.check_both_axes(checklist, own_ratio, by_term)

    note_weak_concrete(checklist)
    checklist.cover(article77.WHOLE)
    checklist.cover(_AXIAL_RATIO)
    checklist.calculate(column.formulas.detailing, axial=column.axial, end_spacing=checklist.context.end_spacing)

    checklist.results |= {
        "term": terms.shown,
        "ma": where(is_working, allowable.ma, ABSENT),
        "qa": where(is_working, allowable.shear.qa, ABSENT),
        "q_amplified": where(is_working, allowable.shear.qd, ABSENT),
        "bond_ratio": where(is_working, allowable.shear.bond_ratio, ABSENT),
        "mu": ultimate.mu,
        "moment_ratio": moment_ratio,
        "qfu": ultimate.qfu,
        "qsu": ultimate.qsu,
        "qsu_hinges": ultimate.qsu_hinges,
        "margin": ultimate.qsu_hinges / ultimate.qfu,
        "ru": ultimate.ru,
        "rank": rank_of(checklist, column, (row_term(checklist) >= ULTIMATE) & ~checklist.lacks("axial"), ultimate),
    }
    note_term_and_axial(checklist)
    checklist.note(checklist.lacks("h"), "assumed", _NO_HEIGHT)
    checklist.note(checklist.given("target_drift") & ~terms.gets_ultimate, "assumed", _NO_DRIFT)
