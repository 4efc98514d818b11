"""Rectangular RC columns. Their design rules are in `checks/concrete`."""

from xlfuncs.checks.concrete import described
from xlfuncs.checks.concrete.suggestions import BY_MAKER
from xlfuncs.checks.hoops import HOOPS
from xlfuncs.checks.listing import Listing
from xlfuncs.checks.member_type import Cure, MemberType, inputs_of
from xlfuncs.checks.rc_column.cells import complete
from xlfuncs.checks.rc_column.check import check_rectangle
from xlfuncs.checks.rc_column.restated import RESTATED
from xlfuncs.checks.rc_column.suggestions import more_hoops
from xlfuncs.formulas.quantities import Moment, Shear
from xlfuncs.formulas.rc_drift import Target, ru_rect
from xlfuncs.formulas.rc_flexure import Concrete
from xlfuncs.formulas.rc_shear import Capped, Form
from xlfuncs.formulas.strong_hoops import HoopGrade
from xlfuncs.text import Text

RC_COLUMN = MemberType(
    name="rc_column",
    title=Text("RC columns", "RC柱"),
    place=1,
    inputs=inputs_of(
        ru_rect,
        ["legs_across"],
        fwy=HoopGrade,
        moment=Moment,
        shear=Shear,
        target_drift=Target,
        form=Form,
        capped=Capped,
        concrete=Concrete,
    ),
    outputs=described.OUTPUTS,
    check=check_rectangle,
    needs=described.NEEDS,
    caveats=described.caveats,
    cure=Cure(HOOPS, more_hoops),
    other_method=BY_MAKER,
    settings=described.SETTINGS,
    may_lack=("h", "axial"),
    joins_directions=True,
    listing=Listing(
        hints=("bar", "bars", "bars_b", "bars_d", "bars_each"),
        vary_by_case=("h", "form", "capped", "concrete"),
        compound_cells={"size": ("b", "depth", "fc"), "hoop": ("legs_along", "spacing", "fwy")},
        other_fields=("size_xy", "bars", "bars_each", "cover", "shape"),
        complete=complete,
        restated=RESTATED,
        form=("size_xy", "fc", "bars X", "bars Y", "fy", "dt", "dt2", "hoop X", "hoop Y", "fwy", "h X", "h Y"),
        has_steel=False,
    ),
    example="""
        floor mark direction b depth h fc bar bars_b bars_d dt fy hoop legs_along legs_across spacing fwy axial moment shear target_drift term
        8F C1 X 700 700 2200 Fc27 D25 4 4 66 SD345 D13 3 3 100 SD295 480 90 75 - long
        8F C1 X 700 700 2200 Fc27 D25 4 4 66 SD345 D13 3 3 100 SD295 620 380 310 - short
        8F C1 X 700 700 2200 Fc27 D25 4 4 66 SD345 D13 3 3 100 SD295 700 560 470 - ultimate
        4F C1 X 750 750 2400 Fc30 D25 5 5 66 SD345 D13 4 4 100 KH785 2600 110 85 - long
        4F C1 X 750 750 2400 Fc30 D25 5 5 66 SD345 D13 4 4 100 KH785 3100 620 500 - short
        4F C1 X 750 750 2400 Fc30 D25 5 5 66 SD345 D13 4 4 100 KH785 3500 1080 900 1/67 ultimate
        2F C1 X 800 800 2600 Fc33 D29 5 5 68 SD390 D13 5 5 100 KH785 3700 130 95 - long
        2F C1 X 800 800 2600 Fc33 D29 5 5 68 SD390 D13 5 5 100 KH785 4400 860 640 - short
        2F C1 X 800 800 2600 Fc33 D29 5 5 68 SD390 D13 5 5 100 KH785 4900 1520 1170 1/50 ultimate
        1F C1 X 850 850 3000 Fc36 D29 5 5 68 SD390 D13 4 4 100 KH785 4300 160 105 - long
        1F C1 X 850 850 3000 Fc36 D29 5 5 68 SD390 D13 4 4 100 KH785 5200 1100 720 - short
        1F C1 X 850 850 3000 Fc36 D29 5 5 68 SD390 D13 4 4 100 KH785 5800 1980 1320 1/50 ultimate
        6F C2 X 650 800 2400 Fc27 D25 4 5 66 SD345 D13 3 3 100 KH785 1100 100 80 - long
        6F C2 X 650 800 2400 Fc27 D25 4 5 66 SD345 D13 3 3 100 KH785 1250 450 370 - short
        6F C2 X 650 800 2400 Fc27 D25 4 5 66 SD345 D13 3 3 100 KH785 1400 760 640 1/50 ultimate
        1F C2 X 750 900 3000 Fc36 D29 5 6 68 SD390 D13 4 2 100 KH785 5200 170 110 - long
        1F C2 X 750 900 3000 Fc36 D29 5 6 68 SD390 D13 4 2 100 KH785 8200 1050 700 - short
        1F C2 X 750 900 3000 Fc36 D29 5 6 68 SD390 D13 4 2 100 KH785 11000 2100 1400 1/50 ultimate
    """,  # noqa: E501
    calc_sheet_row=8,
)
