"""The settings that change results. Each that is not given takes its value from the basis."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from xlfuncs.core import Choice, Num, Number, Remark, given, where
from xlfuncs.core.arguments import Parameter
from xlfuncs.core.run import Run
from xlfuncs.formulas.quantities import kind_of
from xlfuncs.formulas.rc_flexure import Concrete
from xlfuncs.formulas.rc_shear import Capped, Form, PtOn
from xlfuncs.formulas.strong_hoops import HoopFormula
from xlfuncs.text import LANGUAGES, Text, UserError

PAPER, DESIGN = 0, 1
SAFETY, AMPLIFY, DAMAGE, UNSTATED = range(4)


class Settings(NamedTuple):
    """The values in force. The defaults are the papers' own; `read_settings` gives those of another basis."""

    margin: float = 1.0
    form: str = "mean"
    capped: str = "FALSE"
    concrete: str = "e-function"
    fy_factor: float = 1.0
    basis: str = "paper"
    pt_on: str = "d"
    mp_factor: float = 1.0
    short_shear: str = "safety"
    shear_factor: float = 1.5
    hoop_formula: str = "plain"


_DESIGN = Settings(
    margin=1.1, capped="TRUE", fy_factor=1.1, basis="design", pt_on="D", mp_factor=1.2, short_shear="unstated"
)

BEFORE_SHORT_SHEAR = {"short_shear": "safety"}
"""What a form or a result means that was saved before there was this setting."""

KINDS = {
    "basis": Choice(
        "",
        Text("Basis of the checks", "検定の基準"),
        options=(("paper", "論文", "論文式"), ("design", "設計", "設計用")),
    ),
    "margin": Number("", Text("Required margin Qsu/Qfu", "必要せん断余裕度 Qsu/Qfu"), high=5),
    "form": kind_of(Form),
    "capped": kind_of(Capped),
    "concrete": kind_of(Concrete),
    "fy_factor": Number("", Text("Factor on main-bar strength", "主筋強度の割増係数"), low=0.5, high=1.5),
    "pt_on": kind_of(PtOn),
    "mp_factor": Number("", Text("Factor on the steel member's Mp", "鉄骨部材の Mp の割増係数"), low=0.5, high=3),
    "short_shear": Choice(
        "",
        Text("Short-term shear", "短期せん断力の扱い"),
        options=(
            ("safety", "QD を入力", "安全性", "安全性確保"),
            ("amplify", "QE を割増し", "割増", "割増し"),
            ("damage", "損傷制御"),
            ("unstated", "未指定"),
        ),
    ),
    "shear_factor": Number("", Text("Factor on the seismic shear", "地震時せん断力の割増係数"), low=1, high=3),
    "hoop_formula": kind_of(HoopFormula),
}
# An engineer's words for the options whose first spellings are not those. They are read back too.
_WORDS = {
    "paper": Text("paper", "論文式"),
    "design": Text("design", "設計用"),
    "FALSE": Text("no", "なし"),
    "TRUE": Text("yes", "あり"),
    "block": Text("block", "応力ブロック"),
}


def as_numbers(settings: Settings) -> dict[str, Num]:
    """As a check takes them: a choice as its index."""
    return {name: KINDS[name].read(value) for name, value in settings._asdict().items()}


def in_force(chosen: Mapping[str, Num]) -> dict[str, Num]:
    """From the settings as numbers, NaN where not given. It runs on symbols too."""
    paper, design = as_numbers(Settings()), as_numbers(_DESIGN)
    is_design = chosen["basis"] == DESIGN
    return {name: where(given(own), own, where(is_design, design[name], paper[name])) for name, own in chosen.items()}


def read_setting(name: str, kind: Number, cell: Any) -> Num:
    """NaN if the cell is blank."""
    value = Parameter(name, kind, None).read(cell)
    if isinstance(value, Remark):
        raise UserError(value.text)
    run = Run()
    run.call(kind.check, name, value)
    if run.faults:
        raise UserError(run.faults[0].at(0).text)
    return value


def read_settings(cells: Mapping[str, Any]) -> Settings:
    """Settings from cells or options."""
    chosen = {name: read_setting(name, kind, cells.get(name)) for name, kind in KINDS.items()}
    values: dict[str, Any] = {}
    for name, value in in_force(chosen).items():
        kind = KINDS[name]
        values[name] = kind.names[int(value)] if isinstance(kind, Choice) else float(value)
    return Settings(**values)


def option_words(spellings: tuple[str, ...]) -> Text:
    """Of the ways to write one option, those to show: its name, and the first that is Japanese."""
    name = spellings[0]
    return _WORDS.get(name) or Text(name, next((spelling for spelling in spellings if not spelling.isascii()), name))


_OPTIONS = {each[0]: option_words(each) for kind in KINDS.values() if isinstance(kind, Choice) for each in kind.options}


def in_words(value: Any, lang: str) -> Any:
    """A setting's value as a sheet shows it."""
    return _OPTIONS[value].to(lang) if value in _OPTIONS else value


def described(settings: Settings, names: Iterable[str] = KINDS) -> list[tuple[Text, Text]]:
    """The label and the value of each setting, in an engineer's words."""
    values = settings._asdict()
    return [(KINDS[name].label, Text(*(str(in_words(values[name], lang)) for lang in LANGUAGES))) for name in names]
