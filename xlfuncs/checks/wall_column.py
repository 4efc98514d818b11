"""Wall columns: shear by the model that applies."""

from __future__ import annotations

from collections.abc import Iterator

from xlfuncs.checks import article77, topics
from xlfuncs.checks.cautions import note_if_squat, note_if_untested
from xlfuncs.checks.checklist import Checklist
from xlfuncs.checks.comparisons import ABSENT, Check, quantity
from xlfuncs.checks.hoops import HOOPS, arrangements
from xlfuncs.checks.least_concrete import note_weak_concrete
from xlfuncs.checks.listing import Listing
from xlfuncs.checks.member_type import RATIO, Change, Cure, Failing, MemberType, Output, inputs_of
from xlfuncs.checks.terms import note_unless_ultimate
from xlfuncs.core import Num, given, minimum, where
from xlfuncs.formulas.quantities import Axial, HoopArea, Shear, Spacing
from xlfuncs.formulas.wall_column import PW_TESTED, wall_hoop_stress, wall_qsu
from xlfuncs.text import Text

AXIAL_RATIO_TESTED = (-0.3, 0.5)  # Watari and Watanabe, Table 1
_AGREE_WITHIN = 0.03  # a listed pw is rounded
_LEAST_PLAUSIBLE_PW = 3e-4  # under it, a percentage was divided by 100 twice
_WIDTH_FOR_A_LEG = 100  # mm

_SHEAR = Check(Text("Shear", "せん断"), topics.ULTIMATE_SHEAR, "kN")
_ACROSS = Text("shear across the wall", "面外のせん断")
_NO_HOOPS = Text(
    "pw is blank, and no hoops such as 2-D13@100 stand for it",
    "帯筋比が空欄で、帯筋（2-D13@100 など）の指定もありません",
)
_TWO_RATIOS = Text("pw disagrees with aw/(b·s)", "帯筋比が aw/(b·s) と一致しません")
_TINY = Text("pw is under {least:.2%}: check the unit", "帯筋比が {least:.2%} 未満です。単位を確認してください")


def _hoop_ratio(checklist: Checklist) -> Num:
    """As it is given, or else from the hoops."""
    values = checklist.values
    from_bars = values["aw"] / (values["b"] * values["spacing"])
    pw = where(checklist.given("pw"), values["pw"], from_bars)
    checklist.refuse(~given(pw), _NO_HOOPS, "pw")
    checklist.refuse(abs(pw - from_bars) > _AGREE_WITHIN * pw, _TWO_RATIOS, "pw")
    checklist.refuse((pw > 0) & (pw < _LEAST_PLAUSIBLE_PW), _TINY.fill(least=_LEAST_PLAUSIBLE_PW), "pw")
    return pw


def _check(checklist: Checklist) -> None:
    values = checklist.values
    pw = _hoop_ratio(checklist)
    qsu = checklist.calculate(wall_qsu, pw=pw)
    stress = checklist.calculate(wall_hoop_stress, pw=pw)
    yields = where(given(stress), where(stress > values["fwy"], 1, 0), ABSENT)
    checklist.results |= {"qsu": qsu, "hoop_stress": stress, "hoops_yield": yields}
    checklist.compare(checklist.against(_SHEAR, quantity("Qsu", qsu), "shear"))

    axial_ratio = values["axial"] * 1000 / (values["fc"] * values["b"] * values["depth"])
    note_if_untested(checklist, "N/(Fc·b·D)", axial_ratio, AXIAL_RATIO_TESTED)
    note_weak_concrete(checklist)
    checklist.cover(article77.HOOPS_AND_SLENDERNESS)
    article77.hoop_ratio(checklist.note, 100 * pw)
    article77.hoop_spacing(checklist.note, values["spacing"])
    article77.slenderness(checklist.note, values["h"], minimum(values["b"], values["depth"]))
    note_if_squat(checklist)
    note_unless_ultimate(checklist)


def _more_hoops(row: Failing) -> Iterator[Change]:
    b = row.values["b"]
    most_legs = max(int(b // _WIDTH_FOR_A_LEG), 2)
    for hoops in arrangements(row.cells["aw"], range(2, most_legs + 1)):
        if PW_TESTED[0] <= hoops.steel / b <= PW_TESTED[1]:
            yield Change(hoops.text(), {"pw": None, "aw": hoops.area, "spacing": hoops.spacing})


WALL_COLUMN = MemberType(
    name="wall_column",
    title=Text("Wall columns", "壁柱"),
    place=2,
    inputs=inputs_of(wall_qsu, ["pw"], aw=HoopArea, spacing=Spacing, axial=Axial, shear=Shear),
    outputs=(
        RATIO,
        Output("qsu", "Qsu", "kN", 1),
        Output("hoop_stress", "帯筋応力度", "N/mm²", 0, in_brief=False),
        Output("hoops_yield", "帯筋の降伏", "", None, (Text("no", "降伏しない"), Text("yes", "降伏する"))),
    ),
    check=_check,
    needs=(topics.ULTIMATE_MOMENT, *topics.ALLOWABLE, _ACROSS, topics.BOND, topics.JOINTS, topics.BUCKLING),
    cure=Cure(HOOPS, _more_hoops),
    listing=Listing(
        signs=("jt",),
        hints=("pw",),
        vary_by_case=("h", "rp"),
        compound_cells={"size": ("b", "depth", "fc"), "hoop": ("aw", "spacing", "fwy"), "aw": ("spacing",)},
        other_fields=("size_xy",),
        form=("size", "h", "jt", "fc", "hoop", "fwy", "pw", "rp"),
        has_steel=False,
    ),
    example="""
        floor mark b depth h jt fc aw spacing fwy shear
        3F WC1 300 900 1800 780 Fc36 2-U12.6 100 SBPD1275/1420 1750
        2F WC2 300 1000 2000 880 Fc36 2-D13 100 SD295 1050
        1F WC3 300 900 2400 780 Fc30 2-D10 150 SD295 900
        1F WC4 250 1200 2400 1080 Fc30 2-D13 100 SD345 950
    """,
)
