"""From what a drawing says of an RC column to its inputs: totals of bars, legs of hoops, and cover."""

from __future__ import annotations

import math
import re
from collections import Counter

from xlfuncs.cells import VALUE, is_blank
from xlfuncs.checks.concrete.cells import dt_from_cover
from xlfuncs.checks.listing import Draft, ValueOf, is_notation, parsed
from xlfuncs.checks.notes import DRIFT_ONLY, doubt
from xlfuncs.core import Remark
from xlfuncs.notation.bars import Bars, parse_bar, parse_bars, parse_hoops
from xlfuncs.notation.numbers import normalise
from xlfuncs.text import Text

_WORKED_OUT = ("bar", "bars_b", "legs_along", "legs_across", "dt")
_RECTANGLE = re.compile("矩形|長方形|正方形|四角形?|角形?|角型|□|rect(?:angle|angular)?|square", re.IGNORECASE)

_TOTAL = Text(
    "this total of main bars cannot be laid out on four faces; give the bars of each face",
    "この主筋の総本数は四面に対称に配置できません。X・Y 各面の本数を指定してください",
)
_WEAKEST = Text(
    "the total of main bars does not fix their layout, so the weakest even one is assumed, with {face} in tension; "
    "give the bars of each face",
    "主筋の総本数からは配置が決まらないため、均等な配置のうち最も不利なもの（引張側 {face}）と仮定しました。"
    "X・Y 各面の本数を指定してください",
)
TWO_LEGS = Text("the hoops give no number of legs, so 2 are assumed", "帯筋の本数がないため、2 本と仮定しました")
_SAME_ACROSS = Text(
    "the legs across the load are assumed to be as many as along it", "直交方向の帯筋本数を加力方向と同じと仮定しました"
)
_NOT_RECTANGULAR = Text(
    "{text} is not a rectangle; a round column needs its diameter, as 800φ, and no other shape is covered",
    "{text} は長方形ではありません。円形柱は直径（例: 800φ）で指定してください。その他の形状は対象外です",
)


def complete(draft: Draft, value_of: ValueOf) -> None:
    if "shape" not in draft.cells and all(map(draft.cells.get, _WORKED_OUT)):
        return  # as in the long lists that programs write
    _shape(draft)
    _faces(draft, value_of)
    _corner_bar(draft)
    _legs(draft)
    dt_from_cover(draft, value_of)


def _shape(draft: Draft) -> None:
    shape = draft.cells.get("shape")
    if shape is not None and not _RECTANGLE.fullmatch(normalise(str(shape))):
        draft.remarks.append(Remark(VALUE, _NOT_RECTANGULAR.fill(text=shape), "shape"))


def _faces(draft: Draft, value_of: ValueOf) -> None:
    """The bars of each face, from those that every face has, or from the total."""
    cells = draft.cells
    if not (is_blank(cells.get("bars_b")) and is_blank(cells.get("bars_d"))):
        _side_from_total(draft)
        return
    if not is_blank(cells.get("bars_each")):
        draft.take("bars_b", "bars_each", cells["bars_each"])
        draft.take("bars_d", "bars_each", cells["bars_each"])
        return
    source = "bar" if is_blank(cells.get("bars")) else "bars"
    total = parsed(parse_bars, cells.get(source))
    if source == "bars" and not is_notation(cells["bars"]) and (size := parsed(parse_bar, cells.get("bar"))):
        total = parsed(parse_bars, f"{normalise(str(cells['bars'])).removesuffix('.0').removesuffix('本')}-{size.name}")
    if total is None:
        if source == "bars":  # the check of bars_b then refuses it; a bare count would pass for that of a face
            is_count = not is_notation(cells["bars"])
            draft.take("bars_b", "bars", f"{cells['bars']}?" if is_count else cells["bars"])
        return
    count, bar = total.layers[0][0]
    is_one_size = total.layers == (((count, bar),),)
    b, depth = value_of("b", cells.get("b")), value_of("depth", cells.get("depth"))
    if is_one_size and b == depth and count % 4 == 0:
        draft.take("bar", source, bar.name)
        draft.take("bars_b", source, count // 4 + 1)
        draft.take("bars_d", source, count // 4 + 1)
    elif faces := _weakest_faces(total, b / (b + depth) if b and depth else 0.5):
        draft.take("bar", source, total.largest.name)
        draft.take("bars_b", source, faces[0].text)
        draft.take("bars_d", source, faces[1].text)
        draft.remarks.append(doubt(_WEAKEST.fill(face=faces[0].text), source))
    else:
        draft.remarks.append(Remark(VALUE, _TOTAL, source))


def _side_from_total(draft: Draft) -> None:
    """The face in tension and the total fix the sides, if all are of one size in one layer."""
    if not is_blank(draft.cells.get("bars_d")):
        return
    total, face = (parsed(parse_bars, draft.cells.get(name)) for name in ("bars", "bars_b"))
    if total and face:
        (count, bar), in_face = total.layers[0][0], face.layers[0][0][0]
        is_plain = total.layers == (((count, bar),),) and face.layers == (((in_face, bar),),)
        if is_plain and count % 2 == 0 and count >= 2 * in_face:
            draft.take("bars_d", "bars", count // 2 - in_face + 2)


def _weakest_faces(total: Bars, share_of_width: float) -> tuple[Bars, Bars] | None:
    """A face in tension and a side, of one layer that is symmetric both ways; None if the bars make none.

    They may be spread evenly by face or by length. The face in tension gets the fewer, and the smallest.
    """
    bars = sorted((bar for count, bar in total.layers[0] for _ in range(count)), key=lambda bar: bar.area)
    between, corners = bars[:-4], bars[-4:]
    if len(total.layers) > 1 or len(bars) < 4 or len(set(corners)) > 1 or between[::2] != between[1::2]:
        return None
    gaps = max(math.floor(len(bars) / 2 * min(share_of_width, 0.5)), 1)
    faces = (between[::2][: gaps - 1], between[::2][gaps - 1 :])
    tension, side = (Bars((tuple((n, bar) for bar, n in Counter(corners[:2] + face).items()),)) for face in faces)
    return tension, side


def _corner_bar(draft: Draft) -> None:
    cells = draft.cells
    if not is_blank(cells.get("bar")):
        return
    faces = {name: face for name in ("bars_b", "bars_d") if (face := parsed(parse_bars, cells.get(name)))}
    if faces:
        name = max(faces, key=lambda name: faces[name].largest.diameter)
        draft.take("bar", name, faces[name].largest.name)
    elif not is_blank(cells.get("bars")):
        draft.take("bar", "bars", cells["bars"])


def _legs(draft: Draft) -> None:
    no_along, no_across = is_blank(draft.cells.get("legs_along")), is_blank(draft.cells.get("legs_across"))
    hoops = parsed(parse_hoops, draft.cells.get("hoop")) if no_along or no_across else None
    if not hoops or not (hoops.spacing or hoops.legs):
        return
    if no_along:
        draft.take("legs_along", "hoop", 2)
        draft.remarks.append(doubt(TWO_LEGS, "hoop"))
    if no_across:
        draft.take("legs_across", "hoop", hoops.legs_across or hoops.legs or 2)
        if not hoops.legs_across and (hoops.legs or 2) > 2:
            draft.remarks.append(Remark(DRIFT_ONLY, _SAME_ACROSS, "hoop"))
