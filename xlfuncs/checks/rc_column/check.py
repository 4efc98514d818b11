"""The rules of `checks/concrete`, with the formulas of a rectangle."""

from xlfuncs.checks.by_term import axial_force
from xlfuncs.checks.cautions import note_if_squat
from xlfuncs.checks.checklist import Checklist
from xlfuncs.checks.concrete.check import check_column
from xlfuncs.checks.concrete.column import Column, ColumnFormulas
from xlfuncs.checks.moment_ratios import check_both_axes
from xlfuncs.checks.rc_column import working
from xlfuncs.formulas.rc_allowable import rc_ma, rc_na, rc_na_tension
from xlfuncs.formulas.rc_approximate import rc_mu_ag
from xlfuncs.formulas.rc_drift import ru_rect
from xlfuncs.formulas.rc_flexure import rc_mu
from xlfuncs.formulas.rc_shear import rc_qsu_bars

_FORMULAS = ColumnFormulas(
    na=rc_na,
    na_tension=rc_na_tension,
    ma=rc_ma,
    qa=working.allowable_shear,
    bond=working.bond_shear,
    mu=rc_mu,
    mu_ag=rc_mu_ag,
    qsu=rc_qsu_bars,
    qsu_at_span=working.strength_at_span,
    ru=ru_rect,
    rank=working.member_rank,
    detailing=working.least_detailing,
)


def check_rectangle(checklist: Checklist) -> None:
    """Each direction resists its own forces."""
    moment, shear = abs(checklist.values["moment"]), abs(checklist.values["shear"])
    check_column(checklist, Column(_FORMULAS, axial_force(checklist), moment, shear, check_both_axes))
    note_if_squat(checklist)
