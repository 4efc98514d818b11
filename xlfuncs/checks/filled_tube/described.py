"""The checks of a filled tube, by name, method and source."""

from xlfuncs.checks import topics
from xlfuncs.checks.comparisons import Check
from xlfuncs.formulas.tube_ultimate import SHORT_UP_TO
from xlfuncs.text import Text

_CFT = Text("AIJ CFT recommendations (at second hand)", "CFT指針（原典未確認）")
_OUR_OWN = Text("Our own", "本プログラム独自")

AXIAL = Check(
    Text("Axial force", "軸力"),
    topics.ALLOWABLE_AXIAL,
    "kN",
    method=Text(
        "NA is the sum of the core's and the tube's allowable forces or, in tension, the tube's alone.",
        "NA は充填コンクリートと鋼管の許容軸力の和とし、引張軸力では鋼管のみの値とする。",
    ),
    source=_CFT,
)
MOMENT = Check(
    Text("Moment", "曲げ"),
    topics.ALLOWABLE_MOMENT,
    "kN·m",
    method=Text(
        "MA is that of the section under the case's own axial force, which the core takes first.",
        "MA は、そのケースの軸力を充填コンクリートが先に負担するものとした断面の値とする。",
    ),
    source=_CFT,
)
SHEAR = Check(
    Text("Shear", "せん断"),
    topics.ALLOWABLE_SHEAR,
    "kN",
    method=Text(
        "The tube alone carries the shear as given, with no further factor.",
        "与えられたせん断力を割り増さず、鋼管のみで負担するものとして検定する。",
    ),
    source=_CFT,
)
ULTIMATE_MOMENT = Check(
    MOMENT.name,
    topics.ULTIMATE_MOMENT,
    "kN·m",
    method=Text(
        "Mu is under the case's own axial force: fully plastic up to Lk/D of {short}, and with buckling beyond.",
        "Mu はそのケースの軸力に対する値とする。Lk/D が {short} 以下では全塑性耐力とし、"
        "{short} を超える場合は座屈を考慮する。",
    ).fill(short=SHORT_UP_TO),
    source=_CFT,
)
ULTIMATE_AXIAL = Check(
    AXIAL.name,
    Text("axial strength with buckling", "座屈を考慮した軸耐力"),
    "kN",
    method=Text(
        "Nu is the strength in compression at the buckling length Lk or, in tension, the tube's yield force sNy.",
        "Nu は座屈長さ Lk に応じた軸圧縮耐力とし、引張軸力では鋼管の降伏軸力 sNy とする。",
    ),
    source=_CFT,
)
YIELD_SHEAR = Check(
    SHEAR.name,
    Text("ultimate shear against the tube's yield", "終局時せん断力と鋼管の降伏の比較"),
    "kN",
    method=Text(
        "The short-term QA, at which the tube yields, is a lower bound. A case past it is to be confirmed.",
        "鋼管が降伏する短期の QA をせん断耐力の下限値とする。これを超える場合は要確認とする。",
    ),
    source=_OUR_OWN,
)
BUCKLING = Check(
    Text("Moment, with buckling", "曲げ（座屈を考慮）"),
    Text("buckling under working forces (estimated)", "長期・短期の座屈（推定）"),
    "kN·m",
    method=Text(
        "In compression at Lk/D over {short}, the section's N-M curve is shrunk by φ. Mxy is the sum of Mx and My "
        "on a square tube, and their resultant on a round one. A case past MAb is to be confirmed.",
        "Lk/D が {short} を超える圧縮材では、断面の N-M 曲線を φ 倍に縮小して確認する。"
        "Mxy は角形では Mx と My の和、円形では合成値とする。MAb を超える場合は要確認とする。",
    ).fill(short=SHORT_UP_TO),
    source=_OUR_OWN,
)
