"""The member rank of an RC column (部材種別), FA to FD.

Notification 1792 was not at hand. The limits are those of one open program, and SS7's printout confirms those on h/D.
"""

from typing import NamedTuple

from xlfuncs.core import Example, Family, Num, step, where
from xlfuncs.formulas.quantities import Axial, Depth, Fc, Height, Shear, Width, magnitude
from xlfuncs.formulas.rc_shear import Centroid, TensionArea, centroid_fits
from xlfuncs.text import Text

formula = Family(
    Text("RC columns: member rank", "RC柱の部材種別"),
    Text("Notification 1792 of 1980", "昭55建告第1792号"),
    {
        "h0/D": Text("Clear height over depth", "内法高さとせいの比"),
        "σ0/Fc": Text("Axial ratio", "軸力比"),
        "ptD": Text("Tension bar ratio, on b·D", "引張鉄筋比（b·D に対する値）"),
        "Qm": Text("Shear at the mechanism", "メカニズム時のせん断力"),
        "τu/Fc": Text("Shear stress over the concrete's strength", "平均せん断応力度と Fc の比"),
    },
    predicts=False,
    compared=Text(
        "The notification was not at hand, and its number is from memory. The limits follow one open program; "
        "what SS7 prints confirms those on h0/D.",
        "告示の原文および番号は確認していない。制限値は公開プログラム 1 件により、h0/D は SS7 の出力と照合した。",
    ),
)

RANKS = ("FA", "FB", "FC", "FD")
FA, FB, FC, FD = range(4)


class RankLimits(NamedTuple):
    """What a column of one rank keeps to, by Notification 1792 of 1980. None is no limit."""

    axial_ratio: float  # the most σ0/Fc
    shear_ratio: float  # the most τu/Fc
    height_ratio: float | None = None  # the least h0/D
    pt: float | None = None  # the most, in per cent

    def hold(self, axial_ratio: Num, shear_ratio: Num, height_ratio: Num, pt: Num) -> Num:
        of_stresses = (axial_ratio <= self.axial_ratio) & (shear_ratio <= self.shear_ratio)
        if self.height_ratio is None:
            return of_stresses
        return of_stresses & (height_ratio >= self.height_ratio) & (pt <= self.pt)

    def __str__(self) -> str:
        of_stresses = f"σ0/Fc ≤ {self.axial_ratio}, τu/Fc ≤ {self.shear_ratio}"
        if self.height_ratio is None:
            return of_stresses
        return f"{of_stresses}, h0/D ≥ {self.height_ratio}, pt ≤ {self.pt}%"


FA_LIMITS = RankLimits(axial_ratio=0.35, shear_ratio=0.1, height_ratio=2.5, pt=0.8)
FB_LIMITS = RankLimits(axial_ratio=0.45, shear_ratio=0.125, height_ratio=2.0, pt=1.0)
FC_LIMITS = RankLimits(axial_ratio=0.55, shear_ratio=0.15)
_LIMITS = Text("FA: {fa}. FB: {fb}. FC: {fc}. Otherwise FD.", "FA：{fa}。FB：{fb}。FC：{fc}。それ以外は FD。")


@formula(
    Text("Member rank of an RC column, FA to FD", "RC柱の部材種別（FA～FD）"),
    "",
    Example((1100, 1100, 3000, 1708.1, 30, "10-D25", 80, 1202.3), "FA"),
    caution=Text(
        "A column that can fail in shear is FD, and its beams can change its rank.",
        "せん断破壊する柱は FD です。接続する梁により種別が変わることがあります。",
    ),
    limits=_LIMITS.fill(fa=FA_LIMITS, fb=FB_LIMITS, fc=FC_LIMITS),
    labels=RANKS,
)
def rc_rank(
    b: Width, depth: Depth, h: Height, axial: Axial, fc: Fc, at: TensionArea, dt: Centroid, shear: Shear
) -> Num:
    """The worst of four ratios governs."""
    centroid_fits(depth, dt)
    height = step("h0/D", h / depth)
    stress = step("σ0/Fc", axial * 1000 / (b * depth * fc))
    pt = step("ptD", 100 * at / (b * depth), "%")
    tau = step("τu/Fc", magnitude("Qm", shear, "kN") * 1000 / (b * 7 / 8 * (depth - dt) * fc))
    is_fa, is_fb, is_fc = (limits.hold(stress, tau, height, pt) for limits in (FA_LIMITS, FB_LIMITS, FC_LIMITS))
    return where(is_fa, FA, where(is_fb, FB, where(is_fc, FC, FD)))
