"""Round RC columns. Their design rules are in `checks/concrete`."""

from collections.abc import Iterator

from xlfuncs.checks.concrete import described
from xlfuncs.checks.concrete.suggestions import BY_MAKER, hoops_may_cure, worth_trying
from xlfuncs.checks.concrete.ultimate import DRIFT
from xlfuncs.checks.hoops import HOOPS
from xlfuncs.checks.listing import Listing
from xlfuncs.checks.member_type import Change, Cure, Failing, MemberType, Output, inputs_of
from xlfuncs.checks.round_column import cells
from xlfuncs.checks.round_column.check import check_circle
from xlfuncs.checks.round_column.restated import RESTATED
from xlfuncs.formulas.quantities import Moment, Shear
from xlfuncs.formulas.rc_drift import Target
from xlfuncs.formulas.rc_round_flexure import rc_round_mu
from xlfuncs.formulas.rc_round_shear import LEGS, rc_round_qsu
from xlfuncs.formulas.strong_hoops import HoopGrade
from xlfuncs.text import Text

_ON_THE_SQUARE = Text(
    "A round column's shear is that of the square of equal area, with two hoop legs and a quarter of the bars in "
    "tension. That rests on one open program; taking bond and rank on the same square is our own choice.",
    "円形柱のせん断は、等断面積の正方形（帯筋 2 本、引張鉄筋は全主筋の 1/4）に置換して検定する。この置換の根拠は"
    "公開プログラム 1 件のみであり、付着と部材種別への準用は本プログラム独自の扱いである。",
)
_RESULTANTS = Text(
    "A round column is checked on Mr, Qr and QDr: the resultants of Md, Qd and QD along X and Y, or "
    "the force itself where only one direction is given.",
    "円形柱は、X・Y 方向の Md・Qd・QD を合成した Mr・Qr・QDr（一方向のみの場合はその値）で検定する。",
)
_ORDER = "dia h fc bar bars dt fy hoop spacing fwy axial moment shear target_drift form capped concrete term"
_INPUTS = inputs_of(rc_round_mu, ["concrete"]) | inputs_of(
    rc_round_qsu, ["form", "capped"], fwy=HoopGrade, moment=Moment, shear=Shear, target_drift=Target
)


def _more_hoops(row: Failing) -> Iterator[Change]:
    if hoops_may_cure(row):
        for hoops in worth_trying(row, range(LEGS, LEGS + 1)):
            name = f"{hoops.bar.name}@{hoops.spacing}"
            yield Change(Text(name, name), {"hoop": hoops.bar.name, "spacing": hoops.spacing})


ROUND_COLUMN = MemberType(
    name="round_column",
    title=Text("Round RC columns", "RC円形柱"),
    place=6,
    inputs={name: _INPUTS[name] for name in _ORDER.split()},
    outputs=(
        *(output for output in described.OUTPUTS if output.name != "ru"),
        Output("resultant_moment", "合成曲げ", "kN·m", 1, in_brief=False),
        Output("resultant_shear", "合成せん断", "kN", 1, in_brief=False),
    ),
    check=check_circle,
    needs=(DRIFT.topic, *described.NEEDS),
    caveats=lambda settings: [_RESULTANTS, _ON_THE_SQUARE, *described.caveats(settings)],
    cure=Cure(HOOPS, _more_hoops),
    other_method=BY_MAKER,
    settings=described.SETTINGS,
    may_lack=("h", "axial"),
    joins_directions=True,
    listing=Listing(
        told_by=cells.TOLD_BY,
        tells=cells.is_round,
        vary_by_case=("h", "form", "capped", "concrete"),
        compound_cells={"hoop": ("spacing", "fwy")},
        other_fields=(*cells.SIZES, *cells.FACE_BARS, "legs_along", "cover", "shape"),
        complete=cells.complete,
        restated=RESTATED,
        form=("dia", "fc", "bar", "bars", "fy", "dt", "hoop", "fwy", "h"),
        has_steel=False,
    ),
    example="""
        floor mark direction dia h fc bar bars dt fy hoop spacing fwy axial moment shear term
        2F C3 X 700 2800 Fc30 D25 12 66 SD345 D13 100 SD295 900 60 40 long
        2F C3 X 700 2800 Fc30 D25 12 66 SD345 D13 100 SD295 1100 330 230 short
        2F C3 X 700 2800 Fc30 D25 12 66 SD345 D13 100 SD295 1300 640 450 ultimate
        1F C3 X 800 3000 Fc30 D25 16 70 SD345 D13 100 SD295 1600 90 55 long
        1F C3 X 800 3000 Fc30 D25 16 70 SD345 D13 100 SD295 1850 520 340 short
        1F C3 X 800 3000 Fc30 D25 16 70 SD345 D13 100 SD295 2000 1050 700 ultimate
    """,
    calc_sheet_row=5,
)
