"""What every shape of column says of a row that has a partner in the other direction."""

from xlfuncs.checks.comparisons import Check
from xlfuncs.text import Text

BOTH_AXES = Check(
    Text("Moments about both axes", "二軸曲げ"),
    Text("Mx with My", "二軸曲げ"),
    method=Text(
        "Mx and My of one case act together. Each is divided by the moment capacity in its direction (MX, MY), "
        "and the two are added. On a round section, their resultant Mr is divided by the capacity M, "
        "which is MA or Mu.",
        "同一ケースの Mx と My は同時に作用するものとし、各方向の曲げ耐力（MX、MY）に対する比の和で検定する。"
        "円形断面では、合成値 Mr の曲げ耐力 M（MA または Mu）に対する比による。",
    ),
    source=Text("As SS7 prints it (no clause was confirmed)", "SS7 の出力による（条文は未確認）"),
)
IF_TOGETHER = Text(
    "Mx and My have no case, so they may act together or be two envelopes: name their cases",
    "Mx・My にケース名がなく、同時に作用するか判断できません。ケース名を指定してください",
)
IF_THE_SAME = Text(
    "a row in the other direction may be of the same member and load: name the two alike, or tell them apart",
    "他方向の行が同じ部材・同じ荷重の可能性があります。階・符号・位置・ケースの表記をそろえるか、区別してください",
)
