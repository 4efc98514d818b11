"""The moments of a pushover, which are at the program's own Mu wherever a hinge has formed."""

from __future__ import annotations

import numpy as np

from xlfuncs.checks.checklist import Checklist
from xlfuncs.checks.comparisons import LIMIT, Check, Comparison, Quantity
from xlfuncs.checks.concrete.both_axes import BOTH_AXES
from xlfuncs.checks.terms import is_pushover
from xlfuncs.core import Num, given
from xlfuncs.text import Text

PUSHOVER_LIMIT = 1.1
"""On a pushover's moment ratio, about both axes together."""
AT_HINGES = Check(
    Text("Moments of a pushover", "増分解析の曲げ"),
    BOTH_AXES.topic,
    method=Text(
        "Wherever a pushover has formed a hinge, its moment is at that program's own Mu. So the sum of the two "
        "directions' ratios (on a round section, their resultant) may reach {limit}, and counts in a member's "
        "ratio only past that.",
        "増分解析の曲げモーメントは、ヒンジ位置で解析上の Mu に達している。このため両方向の比の和"
        "（円形断面では合成値）の上限を {limit} とし、これを超える場合に限り部材の検定比に含める。",
    ).fill(limit=PUSHOVER_LIMIT),
)


def at_mu_by_definition(checklist: Checklist) -> Num:
    return checklist.in_design & is_pushover(checklist)


def check_at_hinges(checklist: Checklist, ratio: Quantity) -> None:
    """It counts in the row's ratio only where it fails."""
    limit = Quantity(f"{PUSHOVER_LIMIT}", LIMIT, np.float64(PUSHOVER_LIMIT))
    at_hinges = Comparison(AT_HINGES, limit, ratio, given(ratio.value) & at_mu_by_definition(checklist))
    checklist.compare(at_hinges.certain_where(~checklist.lacks("axial")).rated_where(at_hinges.fails))
