"""Bond of the main bars of an RC column under working shear: the AIJ RC standard, article 16.

The standard was not at hand. The rule reproduces the ratios that SS7 prints.
"""

from typing import Annotated

from xlfuncs.core import Example, Family, Num, Number, minimum, step, where
from xlfuncs.formulas import rc_allowable
from xlfuncs.formulas.quantities import Depth, Fc
from xlfuncs.formulas.rc_allowable import Term, is_long
from xlfuncs.formulas.rc_shear import LEGEND, Centroid, centroid_fits, lever_arm
from xlfuncs.notation.bars import parse_bars
from xlfuncs.text import Text, UserError

formula = Family(
    rc_allowable.formula.subject,
    Text("AIJ RC standard, article 16", "日本建築学会 RC規準 16条"),
    LEGEND
    | {
        "ψ": Text("Perimeter of the tension bars", "引張鉄筋の周長の和"),
        "fa": Text("Allowable bond stress", "許容付着応力度"),
        "QAb": Text("Shear that bond allows", "付着で決まる許容せん断力"),
    },
    predicts=False,
    compared=Text(
        "The standard was not at hand. Compared with the ratios that SS7 prints.",
        "規準の原文とは照合していない。SS7 が出力する検定比と照合した。",
    ),
)

ROUND_BARS = Text("bond is covered for deformed bars only", "付着の検定は異形鉄筋に限ります")


def _perimeter(text: str) -> float:
    groups = [group for layer in parse_bars(text).layers for group in layer]
    if not all(bar.perimeter for _, bar in groups):
        raise UserError(ROUND_BARS)
    return sum(count * bar.perimeter for count, bar in groups)


Perimeter = Annotated[
    Num,
    Number(
        "ψ",
        Text("Perimeter of the tension bars, second layer included", "引張鉄筋の周長の和（2段筋を含む）"),
        "mm",
        usual=(25, 10_000),
        notation=_perimeter,
        accepts="4-D19",
    ),
]


@formula(
    Text("Shear that the bond of an RC column's bars allows", "RC柱の主筋の付着で決まる許容せん断力"),
    "kN",
    Example((950, 30, "7-D25", 80, "short"), 1630.5975),
    caution=Text(
        "For deformed bars, against QL + QE. Splitting, anchorage and splices are left out.",
        "異形鉄筋が対象で、QL + QE に対して検定します。付着割裂、定着、継手は含みません。",
    ),
)
def rc_qa_bond(depth: Depth, fc: Fc, perimeter: Perimeter, dt: Centroid, term: Term) -> Num:
    """The shear Q at which τ = Q/(ψ·j) reaches the allowable bond stress."""
    centroid_fits(depth, dt)
    j = lever_arm(step("d", depth - dt, "mm"))
    long_term = minimum(fc / 10, 1.35 + fc / 25)
    fa = step("fa", where(is_long(term), long_term, 1.5 * long_term), "N/mm²")
    return step("QAb", perimeter * j * fa / 1000, "kN")
