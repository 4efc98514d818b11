"""What a checker must know of a check beyond its formulas, and where the rule stands. The book prints these."""

from __future__ import annotations

from typing import NamedTuple

from xlfuncs.checks.comparisons import Check
from xlfuncs.checks.concrete import allowable, allowable_shear, both_axes, pushover, ultimate
from xlfuncs.checks.filled_tube import check as tube
from xlfuncs.checks.member_type import MemberType
from xlfuncs.checks.rc_column import RC_COLUMN
from xlfuncs.formulas.tube_ultimate import SHORT_UP_TO
from xlfuncs.text import Text


class Explanation(NamedTuple):
    words: Text
    source: Text | None = None  # None where the rule is this program's own, or its formulas cite it


def _rc_standard(article: int) -> Text:
    return Text(f"AIJ RC standard, article {article}", f"RC規準 {article}条")


_NOTIFICATION_594 = Text("Notification 594 of 2007", "平19国交告第594号")

_CFT = Text("AIJ CFT recommendations (at second hand)", "CFT指針（原典未確認）")
_OUR_OWN = Text("Our own", "本プログラム独自")
_THE_LOWER = Text(
    "{words} Where two formulas give Mu, the lower counts.", "{words}Mu を二つの式で求めた場合は小さい方を用いる。"
)

_EXPLANATIONS: dict[Check, Explanation] = {
    allowable.AXIAL: Explanation(
        Text("NA is the allowable compression or, in tension, NAt.", "NA は許容圧縮力とし、引張軸力では NAt とする。"),
        _rc_standard(14),
    ),
    allowable.MOMENT: Explanation(
        Text(
            "MA is that of the cracked elastic section under the case's own axial force.",
            "MA は、そのケースの軸力のもとでコンクリートまたは主筋が許容応力度に達するときの値とする。",
        ),
        _rc_standard(14),
    ),
    allowable_shear.SHEAR: Explanation(
        Text(
            "The shear as given, with no further factor. A short-term one checked so is the design shear QD.",
            "与えられたせん断力を割り増さずに検定する。短期に適用する場合は、設計用せん断力 QD とみなす。",
        ),
        _rc_standard(15),
    ),
    allowable_shear.AMPLIFIED: Explanation(
        Text(
            "The shear given is QL + QE. Its seismic part is amplified to give QD, which is not capped by the "
            "shear at flexural yield.",
            "与えられたせん断力を QL + QE とし、地震時の分を割り増して QD とする。曲げ降伏時のせん断力による"
            "頭打ちは考慮しない。",
        ),
        _rc_standard(15),
    ),
    allowable_shear.DAMAGE_CONTROL: Explanation(
        Text(
            "The shear given is QL + QE, and is held against QAS with no factor.",
            "与えられたせん断力を QL + QE とし、割り増さずに損傷制御のための許容せん断力 QAS と比較する。",
        ),
        _rc_standard(15),
    ),
    allowable_shear.BOND: Explanation(
        Text(
            "The bond stress Q/(ψ·j) under the shear as given may not pass fa. QAb is the shear that reaches it.",
            "与えられたせん断力による付着応力度 Q/(ψ·j) が fa 以下であることを、せん断力 QAb に換算して検定する。",
        ),
        _rc_standard(16),
    ),
    both_axes.BOTH_AXES: Explanation(
        Text(
            "Mx and My of one case act together. Each is divided by the moment capacity in its direction (MX, MY), "
            "and the two are added. On a round section, their resultant Mr is divided by the capacity M, "
            "which is MA or Mu.",
            "同一ケースの Mx と My は同時に作用するものとし、各方向の曲げ耐力（MX、MY）に対する比の和で検定する。"
            "円形断面では、合成値 Mr の曲げ耐力 M（MA または Mu）に対する比による。",
        )
    ),
    pushover.AT_HINGES: Explanation(
        Text(
            "Wherever a pushover has formed a hinge, its moment is at that program's own Mu. So the sum of the two "
            "directions' ratios (on a round section, their resultant) may reach {limit}, and counts in a member's "
            "ratio only past that.",
            "増分解析の曲げモーメントは、ヒンジ位置で解析上の Mu に達している。このため両方向の比の和"
            "（円形断面では合成値）の上限を {limit} とし、これを超える場合に限り部材の検定比に含める。",
        ).fill(limit=pushover.PUSHOVER_LIMIT)
    ),
    ultimate.MARGIN: Explanation(
        Text(
            "No shear failure with hinges at both ends: Qsu is at the shear span h/2, and n is the required margin.",
            "両端が曲げ降伏してもせん断破壊しないことを確認する。Qsu はせん断スパンを h/2 とした値、"
            "n は必要せん断余裕度である。",
        ),
        _NOTIFICATION_594,
    ),
    ultimate.FACTORED_SHEAR: Explanation(
        Text(
            "No shear failure under {factor} times the shear given, with Qsu at the case's own shear span. "
            "It takes the place of the shear margin where it asks less.",
            "与えられたせん断力の {factor} 倍に対してせん断破壊しないことを確認する。Qsu はそのケースの"
            "せん断スパンによる。せん断余裕度より検定比が小さい場合に、これに代えて用いる。",
        ).fill(factor=ultimate.ON_DESIGN_SHEAR),
        _NOTIFICATION_594,
    ),
    ultimate.SHEAR: Explanation(
        Text(
            "Qsu is at the shear span M/Q on the design basis, and otherwise at h/2.",
            "Qsu のせん断スパンは、設計用では M/Q、論文式では h/2 とする。",
        )
    ),
    ultimate.MOMENT: Explanation(
        Text(
            "Mu is under the case's own axial force.",
            "Mu はそのケースの軸力に対する値とする。",
        )
    ),
    tube.ULTIMATE_AXIAL: Explanation(
        Text(
            "Nu is the strength in compression at the buckling length Lk or, in tension, the tube's yield force sNy.",
            "Nu は座屈長さ Lk に応じた軸圧縮耐力とし、引張軸力では鋼管の降伏軸力 sNy とする。",
        ),
        _CFT,
    ),
    tube.ULTIMATE_MOMENT: Explanation(
        Text(
            "Mu is under the case's own axial force: fully plastic up to Lk/D of {short}, and with buckling beyond.",
            "Mu はそのケースの軸力に対する値とする。Lk/D が {short} 以下では全塑性耐力とし、"
            "{short} を超える場合は座屈を考慮する。",
        ).fill(short=SHORT_UP_TO),
        _CFT,
    ),
    tube.AXIAL: Explanation(
        Text(
            "NA is the sum of the core's and the tube's allowable forces or, in tension, the tube's alone.",
            "NA は充填コンクリートと鋼管の許容軸力の和とし、引張軸力では鋼管のみの値とする。",
        ),
        _CFT,
    ),
    tube.SHEAR: Explanation(
        Text(
            "The tube alone carries the shear as given, with no further factor.",
            "与えられたせん断力を割り増さず、鋼管のみで負担するものとして検定する。",
        ),
        _CFT,
    ),
    tube.MOMENT: Explanation(
        Text(
            "MA is that of the section under the case's own axial force, which the core takes first.",
            "MA は、そのケースの軸力を充填コンクリートが先に負担するものとした断面の値とする。",
        ),
        _CFT,
    ),
    tube.BUCKLING: Explanation(
        Text(
            "In compression at Lk/D over {short}, the section's N-M curve is shrunk by φ. Mxy is the sum of Mx and My "
            "on a square tube, and their resultant on a round one. A case past MAb is to be confirmed.",
            "Lk/D が {short} を超える圧縮材では、断面の N-M 曲線を φ 倍に縮小して確認する。"
            "Mxy は角形では Mx と My の和、円形では合成値とする。MAb を超える場合は要確認とする。",
        ).fill(short=SHORT_UP_TO),
        _OUR_OWN,
    ),
    tube.YIELD_SHEAR: Explanation(
        Text(
            "The short-term QA, at which the tube yields, is a lower bound. A case past it is to be confirmed.",
            "鋼管が降伏する短期の QA をせん断耐力の下限値とする。これを超える場合は要確認とする。",
        ),
        _OUR_OWN,
    ),
}


def explanation_of(member_type: MemberType, check: Check) -> Explanation | None:
    """Only a rectangular RC column has a second formula for Mu."""
    found = _EXPLANATIONS.get(check)
    if found and member_type is RC_COLUMN and check in (ultimate.MOMENT, pushover.AT_HINGES):
        return found._replace(words=_THE_LOWER.fill(words=found.words))
    return found
