"""Round and square concrete-filled tubes. `check.py` has the checks, and `cells.py` says whether a tube is filled."""

from xlfuncs.checks import topics
from xlfuncs.checks.filled_tube.cells import TOLD_BY, complete, has_tube_for_section
from xlfuncs.checks.filled_tube.check import DESIGN_FC_FACTOR, check_tube
from xlfuncs.checks.filled_tube.grades import doubts_of_grade
from xlfuncs.checks.listing import Listing
from xlfuncs.checks.member_type import RATIO, MemberType, Output, inputs_of
from xlfuncs.checks.settings import Settings
from xlfuncs.checks.terms import TERM_WORDS
from xlfuncs.formulas.quantities import Moment, Shear
from xlfuncs.formulas.tube_ultimate import SHORT_UP_TO, cft_mu
from xlfuncs.text import Text

_ONE_SOURCE = Text(
    "Filled tubes: the strengths (AIJ CFT recommendations) and the limits (Notification 464) rest on one open program, "
    "Squid-N/SEPIKA, and were not read in the original. Mu steps down where Lk/D passes {short}. Buckling under long- "
    "and short-term forces is our own estimate, and the short-term shear is not amplified.",
    "CFT柱の耐力式（CFT指針）と構造規定（告示464号）は公開プログラム Squid-N／SEPIKA のみにより、原典は未確認である。"
    "Mu は Lk/D が {short} を超えると不連続に下がる。"
    "長期・短期の座屈は独自の推定であり、短期せん断力の割増しは行わない。",
).fill(short=SHORT_UP_TO)
_SHARP_CORNERS = Text(
    "A square tube's corners are taken as sharp, which overstates a cold-formed one by several per cent.",
    "角形鋼管は角部の丸みを無視するため、冷間成形角形鋼管では耐力を数 % 過大に評価する。",
)
_REDUCED = Text(
    "The ultimate strengths of filled tubes take {factor} of the concrete's strength.",
    "CFT柱の終局耐力は、コンクリート強度を {factor} 倍して求める。",
).fill(factor=DESIGN_FC_FACTOR)

_TUBE = ("shape", "tube_d", "tube_t")
_INPUTS = inputs_of(cft_mu, ["length"], moment=Moment, shear=Shear)


def _caveats(settings: Settings) -> list[Text]:
    return [_ONE_SOURCE, _SHARP_CORNERS, *([_REDUCED] if settings.basis == "design" else [])]


FILLED_TUBE = MemberType(
    name="filled_tube",
    title=Text("Filled tubes", "CFT柱"),
    place=7,
    inputs={name: _INPUTS[name] for name in (*_TUBE, "tube_fy", "fc", "length", "axial", "moment", "shear", "term")},
    outputs=(
        RATIO,
        Output("term", "応力種別", "", None, TERM_WORDS),
        Output("na", "NA", "kN", 1),
        Output("ma", "MA", "kN·m", 1),
        Output("qa", "QA", "kN", 1),
        Output("nu", "Nu", "kN", 1),
        Output("mu", "Mu", "kN·m", 1),
        Output("moment_ratio", "曲げ検定比", in_brief=False),
        Output("resultant_moment", "合成曲げ", "kN·m", 1, in_brief=False),
    ),
    check=check_tube,
    needs=(
        Text("ultimate shear strength", "せん断終局耐力"),
        Text("deformation capacity and member rank", "変形性能・部材種別"),
        topics.JOINTS,
        Text("load transfer to the core", "充填コンクリートへの応力伝達"),
        Text("the tube before it is filled", "施工時の鋼管"),
        Text("the factors for cold-formed tubes", "冷間成形角形鋼管の応力割増し"),
        Text("splices and welds", "継手・溶接"),
        Text("fire", "耐火"),
    ),
    caveats=_caveats,
    settings=("basis",),
    may_lack=("axial",),
    joins_directions=True,
    listing=Listing(
        signs=("tube_d", "tube_t", "tube_fy", "steel"),
        against=("embed", "b", "depth", "size_xy", "hoop", "aw", "spacing", "fwy"),
        told_by=TOLD_BY,
        tells=has_tube_for_section,
        compound_cells={"size": _TUBE, "size_xy": _TUBE, "steel": _TUBE, "tube_d": ("shape", "tube_t")},
        other_fields=("h", "fill_fc", "filled"),
        complete=complete,
        doubts_of_words=doubts_of_grade,
        supplies={
            "embedded_base": {
                "shape": "shape",
                "dia": "tube_d",
                "tube_t": "tube_t",
                "tube_fy": "tube_fy",
                "fill_fc": "fc",
            }
        },
    ),
    example="""
        floor mark shape tube_d tube_t tube_fy fc length axial moment shear term
        1F CF1 round 600 16 STKN490B Fc36 4800 2400 210 95 long
        1F CF1 round 600 16 STKN490B Fc36 4800 3300 980 440 short
        1F CF1 round 600 16 STKN490B Fc36 4800 4100 1650 740 ultimate
        1F CF2 square 600 19 BCP325 Fc36 5400 4300 380 170 long
        1F CF2 square 600 19 BCP325 Fc36 5400 5900 1900 850 short
        1F CF2 square 600 19 BCP325 Fc36 5400 7200 2900 1300 ultimate
    """,
    calc_sheet_row=2,
)
