"""Units that a title, a footnote or a column states for cells whose heads give none."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from xlfuncs.checks.conventions import Conventions
from xlfuncs.notation.numbers import normalise
from xlfuncs.notation.units import converts, factor
from xlfuncs.schedules.reading.files.grids import Grid, LooseLine
from xlfuncs.schedules.reading.findings import excerpt
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.schedules.reading.words.general_notes import is_plain_name
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.text import Text

FORCE, MOMENT, LENGTH, STRESS = "kN", "kN·m", "mm", "N/mm²"

_KEYWORD = regex(r"(?:単位系?|\bunits?)\s*(?:[:=は(\[]|\s(?=[A-Za-z])|$)", re.IGNORECASE)
_WORD = regex(r"(?<![0-9A-Za-z.])(?<![0-9] )[A-Za-z]+(?: ?[·・*/.-] ?[A-Za-z]+)?[23]?(?![A-Za-z0-9])(?!\s*[:=])")
_UNMISTAKABLE = regex(r"(?:kN|tf|tonf|kgf).*|t[·・]m", re.IGNORECASE)
_FOREIGN = regex(r"(?:kips?|lb[fs]?|psi|ksi|(?:k|ft|in)-(?:ft|kips?|k|lb))\b.*", re.IGNORECASE)
_TENSION_POSITIVE = regex(
    r"引張り?(?:力|側)?\s*[をがは:=]?\s*\(?(?:正|\+|プラス)|圧縮(?:力|側)?\s*[をがは:=]?\s*\(?(?:負|-(?![0-9])|マイナス)"
    r"|(?:負|マイナス|\(-\))の?(?:値|符号|軸力)?\s*[をがは:=]\s*圧縮"
    r"|(?:正|プラス|\(\+\))の?(?:値|符号|軸力)?\s*[をがは:=]\s*引張"
    r"|tens(?:ion|ile)(?: (?!negative|and|compression)\w+){0,3}?\s*[:=]?\s*\(?(?:positive|\+)"
    r"|compressi(?:on|ve)(?: (?!positive|and|tension)\w+){0,3}?\s*[:=]?\s*\(?(?:negative|-ve)"
    r"|(?:negative|-ve)(?: \w+){0,2}? ?(?:=|is|are|means?|denotes?|indicates?|in|for) ?compressi"
    r"|(?:positive|\+ve)(?: \w+){0,2}? ?(?:=|is|are|means?|denotes?|indicates?|in|for) ?tensi",
    re.IGNORECASE,
)
_ABOUT_AN_AXIS = regex(
    r"M[xy].*(?:軸(?:まわり|回り|周り|廻り)|(?:about|around) (?:the )?(?:global |local )?[xy]\b)"
    r"|(?:曲げ|モーメント).*軸(?:まわり|回り|周り|廻り)|moments?.* (?:about|around) (?:the )?(?:[xy]\b|ax[ei]s)",
    re.IGNORECASE,
)
# Not after a number, nor before one or an equals sign: 5 t is a weight, and t=12 a thickness.
_NAMED_UNIT = regex(
    r"(?<![0-9A-Za-z.=/])(?<![0-9] )(?:(?P<tf>t|[Tt]on(?:ne|f)?s?|TONS?)|(?P<kgf>kg)|(?P<MN>MN))"
    r"(?![A-Za-z0-9/]| ?[=:0-9])"
    r"|(?<![0-9ァ-ヶー])(?<![0-9] )トン(?![ァ-ヶー])"
)
_GRAVITATIONAL = regex(
    r"(?:重力|工学|従来|旧|在来|慣用|非SI)の?単位|重力系|トン(?:単位|表示|系)|(?<![A-Z])MKS"
    r"|gravitational|metric ton|technical units",
    re.IGNORECASE,
)
_OTHER_SYSTEM = regex(
    r"(?<![A-Z])CGS|ヤード・?ポンド|キップ|imperial(?! [A-Z])|imperial (?:unit|system)"
    r"|customary|inch-pound|(?:English|US) units",
    re.IGNORECASE,
)
_MAY_NAME_A_UNIT = regex(
    r"応力|軸力|せん断|曲げ|断面力|荷重|単位|force|load|unit|moment|[(\[](?:t|ton|kg|MN|トン)\s*[,、]", re.IGNORECASE
)
_TONNES_AND_METRES = regex(r"[(\[]\s*(t|ton)\s*[,、]\s*\1[-·・*.]?m\s*[)\]]")
_FORCE_OF_MOMENT = regex(r"(?P<kN>kn)|(?P<MN>mn)|(?P<kgf>kg)|(?P<tf>t)|(?P<N>n)", re.IGNORECASE)
_UNCLEAR = Text("{cell}: the units in {text} were not understood", "{cell}: {text} の単位を解釈できません")
_NO_MOMENT_UNIT = Text(
    "{cell} gives forces in {force} but no unit for moments; {moment} is assumed",
    "{cell} は力の単位を {force} としていますが、モーメントの単位がないため {moment} と仮定しました",
)
_SEVERAL = Text(
    "{first} and {second} state different units; put the unit in each head",
    "{first} と {second} の単位が異なります。各見出しに単位を書いてください",
)
_FROM_WHERE = Text(
    "{cell} states {unit}, and may hold for the rows above it too; put the unit in each head",
    "{cell} の単位 {unit} が上の行にも適用されるか判断できません。各見出しに単位を書いてください",
)
_ELSEWHERE = Text(
    "{cell} states {unit}, but forces on other sheets were read in kN; put the unit in their heads",
    "{cell} に単位 {unit} とありますが、他のシートの応力は kN として読み込みました。見出しに単位を書いてください",
)
_SIGN = Text(
    "{cell} says that tension is positive, but the axial force was read with compression positive; "
    "if that is so, say --compression negative",
    "{cell} は引張を正としていますが、軸力は圧縮を正として読み込みました。"
    "引張が正であれば --compression negative を指定してください",
)
_AXES = Text(
    "{cell} says that moments are about their axes, but Mx was read as the one under load along X; "
    "if that is so, say --moments about",
    "{cell} は曲げを軸まわりとしていますが、Mx は X 方向加力時の曲げとして読み込みました。"
    "軸まわりであれば --moments about を指定してください",
)


class StatedUnits(NamedTuple):
    """For each of our units, the unit that bare numbers are in; and the doubts that go with numbers in each."""

    units: Mapping[str, str]
    doubts: Mapping[str, Text]
    address: str = ""
    row: int = -1
    named: str = ""  # a unit of force that is only mentioned, and may or may not be that of the forces
    is_of_all: bool = False  # it names a system of units, which may hold on any sheet


def _named_in(text: str) -> str:
    if _GRAVITATIONAL.search(text):
        return "tf"
    found = _NAMED_UNIT.search(text)
    return (found.lastgroup or "tf") if found and _MAY_NAME_A_UNIT.search(text) else ""


def force_unit_in(unit: str) -> str:
    """The unit of force that one of a force or a moment is, or begins with, as --force-unit names it."""
    found = _FORCE_OF_MOMENT.match(normalise(unit))
    return (found.lastgroup or "") if found else ""


@lru_cache(maxsize=1024)
def _units_in(text: str, is_about_units: bool) -> tuple[dict[str, str], bool]:
    """The units that a text names, and whether it says something of units that was not understood."""
    keyword = _KEYWORD.search(text)
    only_units = ""  # the part of the text in which even m and t are units
    if keyword or is_about_units:
        only_units = text[keyword.end() :] if keyword else text
    words = [word for word in _WORD.findall(text) if _UNMISTAKABLE.fullmatch(word) or _FOREIGN.fullmatch(word)]
    words += _WORD.findall(only_units)
    words += re.findall(r"[(\[](mm|cm)[)\]]", text)
    found: dict[str, set[str]] = {}
    for word in words:
        for ours in (FORCE, MOMENT, LENGTH, STRESS):
            if converts(word, ours) and word not in ("M", "in") and not _FOREIGN.fullmatch(word):
                found.setdefault(ours, set()).add(word)
    if FORCE not in found and _TONNES_AND_METRES.search(text):
        found |= {FORCE: {"t"}, MOMENT: {"t·m"}}
    if len(found.get(FORCE, ())) > 1:
        found[FORCE].discard("N")  # beside kN or tf it is the symbol of the axial force
    units = {ours: max(names, key=partial(factor, wanted=ours)) for ours, names in found.items()}
    conflict = any(len({factor(name, ours) for name in found.get(ours, ())}) > 1 for ours in (FORCE, MOMENT))
    names_nothing = bool(re.search("[A-Za-zァ-ヶ]", only_units)) and not units and "SI" not in only_units
    return ({} if conflict else units), conflict or names_nothing or any(map(_FOREIGN.fullmatch, words))


def units_stated_in(text: str, address: str, row: int = -1, is_about_units: bool = False) -> StatedUnits | None:
    """What a text says of units and signs, if anything."""
    text = normalise(text)
    named, unclear = _units_in(text, is_about_units)
    units, doubts = dict(named), {}
    is_foreign = _OTHER_SYSTEM.search(text) or (unclear and re.search(r"\b(?:kips?|lbf?)\b", text, re.IGNORECASE))
    if unclear or is_foreign:
        doubts = dict.fromkeys((FORCE, MOMENT), _UNCLEAR.fill(cell=address, text=repr(excerpt(text))))
    scale = factor(units.get(FORCE, FORCE), FORCE)
    if scale != 1 and MOMENT not in units:
        with_metres = f"{units[FORCE]}·m"
        if units.get(LENGTH) == "m" and converts(with_metres, MOMENT):
            units[MOMENT] = with_metres
        else:
            units[MOMENT] = "tf·m" if scale > 1 else MOMENT  # never a guess that makes a moment smaller
            doubts[MOMENT] = _NO_MOMENT_UNIT.fill(cell=address, force=units[FORCE], moment=units[MOMENT])
    if _TENSION_POSITIVE.search(text):
        doubts["axial"] = _SIGN.fill(cell=address)
    if _ABOUT_AN_AXIS.search(text):
        doubts["axes"] = _AXES.fill(cell=address)
    mentioned = _named_in(text)
    is_of_all = bool(is_foreign or _GRAVITATIONAL.search(text))
    return StatedUnits(units, doubts, address, row, mentioned, is_of_all) if units or doubts or mentioned else None


def _is_on_conventions(cell: str) -> bool:
    telling = (_GRAVITATIONAL, _OTHER_SYSTEM, _KEYWORD, _TENSION_POSITIVE, _ABOUT_AN_AXIS)
    return any(words.search(normalise(cell)) for words in telling)


def units_stated_on(grid: Grid, loose: Sequence[LooseLine]) -> list[StatedUnits]:
    """Every statement of units on a grid, from the top down. Its name comes first."""
    found = [units_stated_in(caption, repr(caption)) for caption in grid.names if not is_plain_name(caption)]
    for line in loose:
        texts = line.texts
        if line.is_all_text or any(map(_is_on_conventions, texts.values())):
            telling = (column for column, text in texts.items() if units_stated_in(text, ""))
            address = grid.address(line.row, next(telling, min(texts)))
            found.append(units_stated_in(" , ".join(texts.values()).replace("単位 ,", "単位:"), address, line.row))
    return [stated for stated in found if stated]


def units_elsewhere(statements: Sequence[StatedUnits]) -> StatedUnits:
    """What sheets without tables, such as a cover, mean for those that state no unit. A plain t may be a weight."""
    for stated in statements:
        unit = stated.units.get(FORCE, FORCE)
        if factor(unit, FORCE) != 1 and _UNMISTAKABLE.fullmatch(unit):
            doubts = dict.fromkeys((FORCE, MOMENT), _ELSEWHERE.fill(cell=stated.address, unit=unit))
            return StatedUnits({}, doubts, named=unit)
    unclear = {ours: x.doubts[ours] for x in statements if x.is_of_all for ours in (FORCE, MOMENT) if ours in x.doubts}
    of_moments = (force_unit_in(stated.units.get(MOMENT, "")) for stated in statements)
    named = [*(stated.named for stated in statements), *of_moments]
    return StatedUnits({}, unclear, named=next((unit for unit in named if unit not in ("", FORCE)), ""))


def units_for(table: Table, statements: Sequence[StatedUnits], last_row: int, elsewhere: StatedUnits) -> StatedUnits:
    """The nearest statement above a table holds, or else the first below. `last_row` ends the sheet's last table."""
    above = [stated for stated in statements if stated.row < table.first_row]
    below = [stated for stated in statements if stated.row >= table.first_row]
    if any(FORCE in stated.units for stated in above):
        below = [stated for stated in below if FORCE not in stated.units]
    units: dict[str, str] = {}
    doubts = {} if any(FORCE in stated.units for stated in statements) else dict(elsewhere.doubts)
    for stated in (*reversed(below), *above):
        units |= stated.units
        doubts |= stated.doubts
    for stated in below:  # between rows, it may be a footnote to those above or a title for those under it
        unit = stated.units.get(FORCE, FORCE)
        if stated.row < last_row and factor(unit, FORCE) != 1:
            doubts |= dict.fromkeys((FORCE, MOMENT), _FROM_WHERE.fill(cell=stated.address, unit=unit))
    # Where notes on units also stand within or under the tables, nothing tells which of them is whose.
    of_forces = [stated for stated in statements if FORCE in stated.units]
    for stated in of_forces:
        follows = table.first_row <= stated.row <= table.last_row or stated.row > last_row
        others = (x for x in of_forces if factor(x.units[FORCE], FORCE) != factor(stated.units[FORCE], FORCE))
        if follows and (other := next(others, None)):
            doubts |= dict.fromkeys((FORCE, MOMENT), _SEVERAL.fill(first=other.address, second=stated.address))
    return StatedUnits(units, doubts, named=next((x.named for x in (*statements, elsewhere) if x.named), ""))


def answered(stated: StatedUnits, given: Conventions) -> StatedUnits:
    """With the unit that the user has given, where none is stated; and without the doubts that the user has met."""
    units, met = dict(stated.units), set()
    if given.compression == "negative":
        met.add("axial")
    if given.moments == "about":
        met.add("axes")
    if given.force_unit and FORCE not in units:
        met |= {FORCE, MOMENT} if stated.named else set()
        if given.force_unit != FORCE:
            units = {FORCE: given.force_unit, MOMENT: f"{given.force_unit}·m"} | units
    return stated._replace(units=units, doubts={key: text for key, text in stated.doubts.items() if key not in met})
