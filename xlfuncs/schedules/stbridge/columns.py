"""One column of a model: its concrete, and its size and height for load along the building's X and Y."""

from __future__ import annotations

from typing import Any, NamedTuple

from xlfuncs.schedules.stbridge.heights import clear_height
from xlfuncs.schedules.stbridge.parts import Name, Part, added, since_2
from xlfuncs.schedules.stbridge.places import Places
from xlfuncs.text import Text, UserError

EDGES = ("start_X", "end_X", "start_Y", "end_Y")

_NOT_RECTANGULAR = Text(
    "the section is not a rectangle, nor a circle of plain RC", "長方形断面でも RC の円形断面でもありません"
)
_UPSIDE_DOWN = Text("its top node is not above its bottom node", "柱頭の節点が柱脚の節点より上にありません")
_LEGS = Text("2 hoop legs", "帯筋本数 2")
_SKEW = Text(
    "the column is turned by {angle}°, so X and Y are its own axes nearest to the building's",
    "柱が {angle}° 回転しているため、X・Y は建物の軸に近い方の部材軸",
)
_THICKENED = Text(
    "concrete added to the column's faces is not counted, though it can raise Qfu",
    "柱の増打ちは未算入（Qfu が増える可能性あり）",
)
_PINNED = Text(
    "an end of the column is not fixed in the model, but both are taken to be, which can overstate its shear strength",
    "モデルではピン・ばね端があるが両端固定と仮定（せん断耐力が過大となる可能性あり）",
)


class Side(NamedTuple):
    """A column under load in one direction. `along` and `across` are the section's own axes, X or Y."""

    along: str
    across: str
    cells: dict[str, Any]
    assumed: list[Text]


class Bars(NamedTuple):
    """The bars of a whole column or of one end, as the elements on which this version keeps each kind of value."""

    counts: Part
    sizes: Part  # and grades
    covers: Part
    end: str | None  # as the model calls it


class Hoops(NamedTuple):
    legs: int
    size: str
    cells: dict[str, Any]
    assumed: list[Text]


class Column:
    def __init__(self, places: Places, member: Part) -> None:
        self.model, self.member, self._places = places.model, member, places
        self.structure = member.written("kind_structure")
        self.section = self.model.section(member, f"StbSecColumn_{self.structure}")
        own = member.text("strength_concrete") or self.section.text("strength_concrete")
        self.fc = own or self.model.concrete_under(member.written("id_node_top")) or None

    @property
    def length(self) -> float:
        """From node to node, vertically."""
        bottom, top = (self.model.point(self.member.written(f"id_node_{end}")) for end in ("bottom", "top"))
        return top.z - bottom.z

    def sides(self) -> list[Side]:
        """For load along the building's X, then Y. A column turned by 90° has its own Y along X."""
        figures = self.section.below(Name("StbSecRect", f"StbSecColumn_{self.structure}_Rect", "StbSecColumnRect"))
        if not figures:
            raise UserError(_NOT_RECTANGULAR)
        size = {axis: figures[0].number(since_2(f"width_{axis}", v1=f"D{axis}")) for axis in "XY"}
        sides = self.directions(max(size.values()) / 2, self.member.number("rotate"))
        return [side._replace(cells=side.cells | {"b": size[side.across], "depth": size[side.along]}) for side in sides]

    def directions(self, reach: float, turn: float = 0) -> list[Side]:
        """The same without the size. `reach` is half the column's larger side, and `turn` in degrees."""
        if self.length <= 0:
            raise UserError(_UPSIDE_DOWN)
        site = self._places.site(self.member, reach)
        quarters = round(turn / 90)
        skew = turn - 90 * quarters
        of_column = self._assumed() + ([_SKEW.fill(angle=f"{turn:g}")] if abs(skew) > 1 else [])
        own_x, own_y = ("Y", "X") if quarters % 2 else ("X", "Y")
        sides = []
        for direction, along, across, angle in (("X", own_x, own_y, skew), ("Y", own_y, own_x, skew + 90)):
            h, assumed = clear_height(self._places, site, angle)
            sides.append(Side(along, across, {"direction": direction, "h": h, "fc": self.fc}, assumed + of_column))
        return sides

    def _assumed(self) -> list[Text]:
        thickenings = [self.member.number(added(edge)) for edge in EDGES]
        ends = [self.member.written(Name(name, name)) for name in ("condition_bottom", "condition_top")]
        is_pinned = "PIN" in ends or self.member.written("id") in self.model.pinned_columns
        return ([_THICKENED] if any(thickenings) else []) + ([_PINNED] if is_pinned else [])

    def arrangements(self) -> list[Bars]:
        """The bars of the whole column, or of each end."""
        kind = self.structure
        same = Name("StbSecRect_Column_Same", f"StbSecBarColumn_{kind}_RectSame", "StbSecBarColumnRectSameSimple")
        by_end = Name(
            "StbSecRect_Column_Not_Same", f"StbSecBarColumn_{kind}_RectNotSame", "StbSecBarColumnRectNotSameSimple"
        )
        return self.bars_named(same, by_end)

    def bars_named(self, same: Name, by_end: Name) -> list[Bars]:
        section = self.section
        holders = section.below(Name(v20=f"StbSecBarArrangementColumn_{self.structure}"))
        found = []
        for bars in section.below(same) + section.below(by_end):
            sizes = section if bars.version == "v1" else bars
            end = bars.written("pos") if bars.is_a(by_end) else None
            found.append(Bars(bars, sizes, holders[0] if holders else sizes, end))
        return found

    def hoops(self, bars: Bars | None, axis: str) -> Hoops:
        if bars is None:
            return Hoops(2, "", {"spacing": None, "fwy": None}, [_LEGS])
        legs = int(bars.counts.number(Name(f"count_band_dir_{axis}", f"N_band_direction_{axis}", f"N_hoop_{axis}")))
        return self.hoops_of(bars)._replace(legs=legs or 2, assumed=[] if legs else [_LEGS])

    def hoops_of(self, bars: Bars) -> Hoops:
        """The outer hoop alone."""
        size = bars.sizes.text(Name("D_reinforcement_band", "D_band", "D_hoop"))
        grade = bars.sizes.text(Name("strength_reinforcement_band", "strength_band", "strength_hoop"))
        spacing = bars.counts.number(Name("pitch_band", "pitch_band", "pitch_hoop"))
        cells = {"spacing": spacing or None, "fwy": grade or self.model.grades.get(size)}
        return Hoops(2, size, cells, [])
