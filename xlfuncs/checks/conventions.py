"""The conventions of an office's list: what its forces mean, where its heads and cases do not say."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from xlfuncs.checks.settings import read_setting
from xlfuncs.checks.terms import TERM_OPTIONS
from xlfuncs.core import Choice, given
from xlfuncs.text import Text


class Conventions(NamedTuple):
    """Each is blank if it is not given. None overrides what a list says itself."""

    term: str = ""
    moments: str = ""
    compression: str = ""
    force_unit: str = ""
    seismic: str = ""
    load_signs: str = ""


CONVENTIONS = {
    "term": Choice("", Text("Default term", "既定の応力種別"), options=TERM_OPTIONS),
    "moments": Choice(
        "",
        Text("Axes of Mx and My", "Mx・My の軸の定義"),
        options=(("along", "加力方向", "方向"), ("about", "軸まわり", "軸回り")),
    ),
    "compression": Choice(
        "", Text("Sign of compression", "圧縮軸力の正負"), options=(("positive", "正"), ("negative", "負"))
    ),
    "force_unit": Choice(
        "",
        Text("Default force unit", "既定の力の単位"),
        options=(("kN",), ("tf", "t", "ton", "tonf", "トン"), ("N",), ("kgf", "kg"), ("MN",)),
    ),
    "seismic": Choice(
        "",
        Text("Meaning of 地震時", "地震時応力の扱い"),
        options=(("alone", "単独"), ("combined", "組合せ", "組合せ済み")),
    ),
    "load_signs": Choice(
        "",
        Text("Signs of separate loads", "荷重別応力の正負"),
        options=(("signed", "符号付き"), ("magnitudes", "絶対値")),
    ),
}


def read_conventions(cells: Mapping[str, Any]) -> Conventions:
    """From cells or options. Other names among them are passed over."""
    chosen = {name: read_setting(name, kind, cells.get(name)) for name, kind in CONVENTIONS.items()}
    return Conventions(**{name: CONVENTIONS[name].names[int(index)] for name, index in chosen.items() if given(index)})
