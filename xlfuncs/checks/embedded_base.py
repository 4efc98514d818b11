"""Embedded bases of round filled tubes."""

from __future__ import annotations

from typing import Annotated

from xlfuncs.cells import VALUE
from xlfuncs.checks import embedded
from xlfuncs.checks.checklist import Checklist
from xlfuncs.checks.comparisons import quantity, resultant_of
from xlfuncs.checks.listing import Draft, Listing, ValueOf, parsed
from xlfuncs.checks.member_type import RATIO, MemberType, Output, inputs_of
from xlfuncs.core import Num, Remark, given, where
from xlfuncs.formulas.embedded_base import base_mu
from xlfuncs.formulas.filled_tube import cft_mp
from xlfuncs.formulas.quantities import ROUND, Moment, Shape, TubeFy, TubeT, concrete, kind_of
from xlfuncs.text import Text

FillFc = Annotated[Num, concrete("Fc", Text("Strength of the concrete in the tube", "充填コンクリート強度"))]

_TUBE = embedded.SteelMember(("tube_t", "tube_fy"), Text("the tube's thickness and strength", "鋼管の板厚と強度"))
_FILL_ASSUMED = Text(
    "the concrete in the tube is not given, so it is assumed to be the footing's",
    "充填コンクリート強度が空欄のため、フーチングと同じと仮定しました",
)
_TOGETHER = Text(
    "if Mx and My act together their resultant is {resultant}, over {symbol} = {capacity}: check it as one moment",
    "Mx・My が同時に作用すると合成値は {resultant} となり、{symbol} = {capacity} を超えます。合成して検定してください",
)
_NOT_ROUND = Text(
    "{text} is not round, the only shape of embedded base that is covered",
    "{text} は対象外です。埋込み柱脚は円形鋼管のみ扱えます",
)


def _note_resultant(checklist: Checklist, capacities: dict[str, Num]) -> None:
    """A round tube bends along the resultant of Mx and My. Mu depends on the shear too, so this is no failure."""
    moment = abs(checklist.values["moment"])
    resultant = resultant_of(moment, checklist.context.partners.any(moment))
    for symbol, capacity in capacities.items():
        only_together = (resultant > capacity) & ~(moment > capacity)
        checklist.note(only_together, "assumed", _TOGETHER, resultant=resultant, symbol=symbol, capacity=capacity)


def _check(checklist: Checklist) -> None:
    values = checklist.values
    mu = checklist.calculate(base_mu)
    fill = where(checklist.given("fill_fc"), values["fill_fc"], values["fc"])
    mp = checklist.calculate(cft_mp, _TUBE.is_given(checklist), fc=fill)
    embedded.check_joint(checklist, quantity("Mu", mu), mp, _TUBE)
    checklist.note(given(mp) & ~checklist.given("fill_fc"), "assumed", _FILL_ASSUMED)
    _note_resultant(checklist, {"Mu": mu, "Mp": mp})
    checklist.results |= {"mu": mu, "mp": mp}


def _refuse_unless_round(draft: Draft, value_of: ValueOf) -> None:
    shape = draft.cells.get("shape")
    if shape is not None and parsed(kind_of(Shape).read, str(shape)) != ROUND:
        draft.remarks.append(Remark(VALUE, _NOT_ROUND.fill(text=shape), "shape"))


EMBEDDED_BASE = MemberType(
    name="embedded_base",
    title=Text("Embedded bases", "埋込み柱脚"),
    place=4,
    inputs=inputs_of(base_mu, tube_t=TubeT, tube_fy=TubeFy, fill_fc=FillFc, moment=Moment),
    outputs=(RATIO, Output("mu", "Mu", "kN·m", 1), Output("mp", "Mp", "kN·m", 1)),
    check=_check,
    needs=embedded.NEEDS,
    cure=embedded.DEEPER,
    settings=embedded.SETTINGS,
    joins_directions=True,
    listing=Listing(
        signs=("dia", "embed"),
        vary_by_case=("model",),
        compound_cells={"steel": ("dia", "tube_t"), "tube_d": ("dia", "tube_t"), "dia": ("tube_t",)},
        other_fields=("shape",),
        complete=_refuse_unless_round,
    ),
    example="""
        floor mark dia tube_t tube_fy fill_fc embed fc axial shear moment
        1F P1 500 6 STK400 Fc30 650 Fc24 900 180 480
        1F P2 500 6 STK490 Fc36 420 Fc21 400 260 640
        1F P3 609.6 12.7 STK400 Fc30 900 Fc27 1500 380 1150
    """,
)
