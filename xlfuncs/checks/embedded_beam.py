"""Steel beams embedded in wall columns."""

from __future__ import annotations

from xlfuncs.checks import embedded
from xlfuncs.checks.checklist import Checklist
from xlfuncs.checks.comparisons import ABSENT, quantity
from xlfuncs.checks.listing import Listing
from xlfuncs.checks.member_type import RATIO, MemberType, Output, inputs_of
from xlfuncs.core import given, where
from xlfuncs.core.run import OUTSIDE
from xlfuncs.formulas.embedded_beam import EMBED_TESTED, BeamDepth, BeamFy, FlangeT, WebT, embed_mf, h_beam_mp
from xlfuncs.formulas.quantities import Moment
from xlfuncs.text import Text

_LEVER_WITHIN = 2  # mm
_PLATES = ("lever", "beam_d", "web_t", "flange_t")  # what a designation such as H-400x200x8x13 gives beside the width

_BEAM = embedded.SteelMember(
    ("beam_d", "web_t", "flange_t", "beam_fy"),
    Text("the beam's depth, web, flanges and strength", "梁せい、ウェブ厚、フランジ厚、梁の強度"),
)
_LEVER = Text(
    "the distance between the flanges is not the beam's depth less one flange",
    "フランジ芯間距離が、梁せい − フランジ厚 と一致しません",
)
_DEPTHS = Text("embedment/beam depth", "埋込み長さ/梁せい")


def _check(checklist: Checklist) -> None:
    values = checklist.values
    mf = checklist.calculate(embed_mf)
    mp = checklist.calculate(h_beam_mp, _BEAM.is_given(checklist))
    embedded.check_joint(checklist, quantity("Mf", mf), mp, _BEAM)

    depths, (low, high) = values["embed"] / values["beam_d"], EMBED_TESTED
    checklist.note(depths < low, "range", OUTSIDE, quantity=_DEPTHS, value=depths, low=low, high=high)
    lever = values["beam_d"] - values["flange_t"]
    checklist.note(abs(values["lever"] - lever) > _LEVER_WITHIN, "assumed", _LEVER)
    checklist.results |= {"mf": mf, "mp": mp, "fails_first": where(given(mp), where(mf < mp, 0, 1), ABSENT)}


EMBEDDED_BEAM = MemberType(
    name="embedded_beam",
    title=Text("Embedded beams", "埋込み鉄骨梁"),
    place=5,
    inputs=inputs_of(embed_mf, beam_d=BeamDepth, web_t=WebT, flange_t=FlangeT, beam_fy=BeamFy, moment=Moment),
    outputs=(
        RATIO,
        Output("mf", "Mf", "kN·m", 1),
        Output("mp", "Mp", "kN·m", 1),
        Output("fails_first", "先行する破壊", "", None, (Text("bearing", "支圧破壊"), Text("beam", "梁降伏"))),
    ),
    check=_check,
    needs=embedded.NEEDS,
    cure=embedded.DEEPER,
    settings=embedded.SETTINGS,
    listing=Listing(
        signs=("wall_b", "lever", "beam_d"),
        hints=("span",),
        vary_by_case=("span", "bolt"),
        compound_cells={"steel": ("b", *_PLATES), "b": _PLATES},
    ),
    example="""
        floor mark b lever beam_d web_t flange_t beam_fy wall_b embed span fc moment
        2F G1 200 387 400 8 13 SN400B 450 600 2800 Fc30 260
        3F G2 200 484 500 10 16 SN490B 450 420 3000 Fc27 560
        RF G3 150 291 300 6.5 9 SN400B 600 450 2400 Fc30 85
    """,
)
