"""The reading of one head: a field, with any unit, direction, load case, end and sign.

A head counts as understood only if every word of its own cell is. Nothing is guessed from a likeness.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from xlfuncs.notation.numbers import normalise
from xlfuncs.notation.units import is_unit
from xlfuncs.schedules.identity import ACROSS, END_WORDS, LOAD_WORDS, CaseName, way_of, which_end
from xlfuncs.schedules.reading.words.force_symbols import ForceSymbol, force_symbol
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.vocabulary import (
    ASPECTS,
    CAPACITIES,
    CONCRETE,
    FIELD_OF_ASPECT,
    FIELDS,
    FORCES,
    GROUPS,
    HOOP_FIELDS,
    IDLE_WORDS,
    LABELS,
    MATERIALS,
    PER_DIRECTION,
    REINFORCEMENT,
    RESULTS,
    SECOND_MARKS,
    WORDS,
    is_remark,
    key,
    kind_in,
    pattern,
)
from xlfuncs.text import Text

A_REMARK = Text("a remark", "備考")
OWN_RESULT = Text("the list's own result", "リストに記載の計算値")
NOT_NEEDED = Text("not needed for the checks", "検定に使わない項目")
EARLIER_RESULT = Text("an earlier result", "以前の計算結果")
IGNORED = Text("ignored, as asked", "指定により無視")
OF_A_CHECK = ("ratio", "verdict")
"""What a head `restates` that is a result of the list's own check."""
MIDDLE = "中央"
TORSION = Text("a torsion, which must be negligible", "ねじり（無視できる大きさかのみ確認）")
_ASIDES = {"torsion": TORSION, "capacity": OWN_RESULT, "derived": OWN_RESULT}

_UNIT_PATTERNS = (
    r"(.*?)\s*[(\[【〔]([^()\[\]]*)[)\]】〕]",  # 軸力 (kN)
    r"(.*?)[\s_]+(\S+)",  # axial_kN
    r"([^!-~]+)([!-~·]+)",  # かぶりmm
    r"()(.*)",  # a unit in a cell of its own
)
_END = regex(END_WORDS, re.IGNORECASE)
_LOAD = regex(rf"{LOAD_WORDS}|(?<=[(\[\s_])(?:L|[LS]T|[長短])(?=[)\]]|$)|^L(?=$|[\s_])", re.IGNORECASE)
_SIGN = regex(r"[正負](?:加力時?|方向|側)?|max|min|最大|最小|\([-+]\)|[-+](?=\s*$)|^[-+]", re.IGNORECASE)
_SIGN_NAMES = {"+": "(+)", "-": "(-)", "最大": "max", "最小": "min"}
_WAY_IN_FRONT = regex(r"[-+]?[XY][-+]?(?:方向)?(?=\s)", re.IGNORECASE)
_SAYS_ALONG = regex("方向|加力|dir|along|[正負]", re.IGNORECASE)
_ABOUT = regex(r"([XY])軸?(?:回り|周り|まわり)|about (?:the )?([XY])(?:[- ]axis)?", re.IGNORECASE)
_ANY_WAY = regex(r"[XY]方向|(?<![A-Z])[XY](?![A-Z])|(?<=[a-z])[XY]$", re.IGNORECASE)
_FORCE_IN_WORDS = regex(
    "軸力|曲げ|モーメント|せん断力|応力$|axial|moment|shear(?! ?(?:link|reinf))|force", re.IGNORECASE
)
_TERM_AND_FORCE = regex("(?P<term>[LSls長短])[-_]?(?P<force>[NMQ][xy]?)")
_FORCE_AND_TERM = regex("(?P<force>[NMQ][xy]?)[-_ ]?(?P<term>[長短])")
_PLAIN_BARS = regex("鉄?筋(?:本数)?|本数|steel|no(?:of)?bars")
_OF_ALL_BARS = regex("全|総|合計|total|all")
_BETWEEN_WORDS = regex(r"[・·,、]|(?<= )/(?= )")
_LAST_BRACKETS = regex(r"\s*[(\[][^()\[\]]{1,8}[)\]]$")
# A program's first local axis across the member, 2 or z, is taken to lie along X. M3 goes with V2, and My with Vz.
_LOAD_ALONG = {
    "shear": {"2": "X", "3": "Y", "z": "X", "y": "Y"},
    "moment": {"3": "X", "2": "Y", "y": "X", "z": "Y"},
}


class Axes(Enum):
    """How surely the direction of a force is that of the load which causes it."""

    OF_THE_LOAD = auto()  # X方向 M, Qx, or no direction at all
    UNSAID = auto()  # Mx, whose direction is X, though it may be the moment about X
    LOCAL = auto()  # M3 and V2, or 曲げ-y and せん断-z: their direction is X, unless the member is turned


class Head(NamedTuple):
    """`field` is blank for a column that is no input: a remark if `aside` says why, and otherwise not understood."""

    text: str
    field: str = ""
    unit: str = ""
    direction: str = ""
    case: CaseName = CaseName()
    aside: Text | None = None
    confirmed: bool = False  # the user has said what it means
    axes: Axes = Axes.OF_THE_LOAD
    symbol: ForceSymbol | None = None  # of a force that is headed by one
    of_program: bool = False  # an axial force in the table of a program that writes compression as negative
    is_middle: bool = False  # hoops at mid-height, beside those of the ends
    is_told_by_cells: bool = False  # its words did not settle its field
    is_of_all_bars: bool = False  # the grade of the main bars, and of the hoops where nothing else gives theirs
    restates: str = ""  # of an aside: pg, pw, axial_ratio, ratio or verdict
    repeats: str = ""  # of a head that was not read: the label that another head of its table gives

    def unread(self, aside: Text | None = None) -> Head:
        """The same words as no input: set aside for a reason, or else not understood."""
        return Head(self.text, unit=self.unit, aside=aside)

    @property
    def in_an_option(self) -> str:
        """Its text on one line and without quotes, as a hint gives it to --map or --ignore."""
        return " ".join(self.text.replace('"', "").split())

    @property
    def name_key(self) -> str:
        """The `key` of its text without the unit, as the vocabulary has it."""
        return key(name_and_unit(self.text)[0])

    @property
    def names_way_of_load(self) -> bool:
        """Whether its words are for the direction of the load, as against that of the moment."""
        return self.name_key == "加力方向" or FIELDS.get(self.name_key) == "load_direction"

    @property
    def is_passed_through(self) -> bool:
        """Whether its cells are the list's own, and neither read nor ignored."""
        return not self.field and self.aside not in (IGNORED, EARLIER_RESULT)

    @property
    def is_input(self) -> bool:
        """Whether the column gives an input of a check, and not a label such as the mark."""
        return bool(self.field) and self.field not in LABELS

    @property
    def slot(self) -> str:
        """What tells this column from the others of its table, such as "moment X 柱頭"."""
        return " ".join(part for part in (self.field, self.direction, self.case.name, self.is_middle * MIDDLE) if part)


def _field(name: str) -> tuple[str, str]:
    """The field and direction that a bare name means. It may add the field's symbol, as 軸力 N does."""
    if name.endswith("*"):  # it points to a footnote, and is no x
        return "", ""
    if side := re.fullmatch("([XY])方向(?:柱?幅|寸法)", name):  # in one cell; 幅 under X方向 is across the load
        return "depth", side[1]
    name = key(name)
    if field := _whole_field(name) or _whole_field(name.replace("の", "")):
        return field, ""
    for form in (
        r"(?P<name>.+?)(?:along)?(?P<axis>[xy])(?:方向|dir|direction)?",
        r"(?P<axis>[xy])(?:方向|dir)?(?P<name>.+)",
        r"(?P<name>[^!-~]+筋)(?P<axis>[xy])(?:方向)?(?P<aspect>[^!-~]+)",
    ):
        if found := re.fullmatch(form, name):
            bare = found["name"] + found.groupdict().get("aspect", "")
            field, direction = _field(bare)
            if field in ("bars_each", "bars_b") or bare in ("鉄筋", "鉄筋本数"):
                field = "bars"  # 主筋 X is that of one face already
            if field in PER_DIRECTION and not direction:
                return field, found["axis"].upper()
    return "", ""


def _whole_field(name: str) -> str:
    """The field of a name, or of two names that make one."""
    if name in FIELDS:
        return FIELDS[name]
    if name in RESULTS:  # hoops_yield is no grade
        return ""
    if face := _face_of_bars(name):
        return face
    for cut in range(1, len(name)):
        start, rest = name[:cut], name[cut:]
        for kind, aspect in ((start, rest), (rest, start)):
            if kind in REINFORCEMENT and (field := _field_of_aspect(REINFORCEMENT[kind], aspect)):
                return field
        if start in CONCRETE and ASPECTS.get(rest) == "grade":
            return "fc"
        if start not in FIELDS and start not in IDLE_WORDS:
            continue
        first, second = FIELDS.get(start), _whole_field(rest)
        size_of_concrete = first in ("fc", "size") and second in ("size", "size_xy", "b", "depth")  # ｺﾝｸﾘｰﾄ Dx×Dy
        are_two_words = start.isascii() != rest.isascii() or len(start) > 3
        if second and (first == second or size_of_concrete) and are_two_words:
            return second
        if start in IDLE_WORDS and second not in LABELS and second:
            return second
    return ""


def _face_of_bars(name: str) -> str:
    """The field of a name such as 主筋(片側), 引張鉄筋 or Bars E.F."""
    for field in WORDS["faces"]:
        rest, found = pattern("faces", field).subn("", name, count=1)
        if found and not _OF_ALL_BARS.search(rest) and (_PLAIN_BARS.fullmatch(rest) or _whole_field(rest) == "bars"):
            return field
    return ""


def _field_of_aspect(kind: str, words: str) -> str:
    """The field that some words give of the main bars or of the hoops: 材質, σy, 合計本数, 本数-径@間隔."""
    fields, aspects = FIELD_OF_ASPECT[kind], _aspects(words)
    if words in ASPECTS:
        return fields.get(ASPECTS[words], "")
    if FIELDS.get(words) in ("fy", fields["grade"]) and not re.search("筋", words):
        return fields["grade"]
    if aspects == {"grade"} or (aspects == {"whole", "count"} and kind == "main"):  # all the hoops are not their legs
        return fields[max(aspects)]
    return fields["whole"] if "size" in aspects and len(aspects) > 1 and aspects.isdisjoint({"grade", "whole"}) else ""


def _aspects(words: str) -> set[str]:
    """Those of a text that has nothing else. Single letters do not count."""
    if words in ASPECTS:
        return {ASPECTS[words]}
    for cut in range(len(words) - 1, 0, -1):
        start, rest = words[:cut], words[cut:]
        if start in ASPECTS and start not in "nps" and rest not in "nps" and (others := _aspects(rest)):
            return {ASPECTS[start], *others}
    return set()


def _named(name: str) -> Head:
    """What a bare name or symbol means."""
    field, direction = _field(name)
    symbol = force_symbol(name)
    if field or not symbol:
        return Head("", field, direction=direction)
    head = Head("", symbol.field, direction=symbol.axis.upper(), case=CaseName(symbol.load), symbol=symbol)
    return in_local_axes(head, symbol.axis) if symbol.axis in ("z", "2", "3") else head


def in_local_axes(head: Head, axis: str) -> Head:
    """A moment or shear that a program names by the member's own axis: y, z, 2 or 3."""
    return head._replace(direction=_LOAD_ALONG[head.field][axis], axes=Axes.LOCAL)


def _taken(words: re.Pattern[str], text: str) -> tuple[str, str]:
    """The first word that matches, and the text without it."""
    found = words.search(text)
    if found is None:
        return "", text
    return found[0], f"{text[: found.start()]} {text[found.end() :]}".strip()


def _sign_name(word: str) -> str:
    word = word.strip("()").lower()
    return word[0] if word.startswith(("正", "負")) else _SIGN_NAMES.get(word, word)


def _with_term_spelt_out(name: str) -> str:
    """長期M for LM, L-M and M長. Ln is a length."""
    found = _TERM_AND_FORCE.fullmatch(name) or _FORCE_AND_TERM.fullmatch(name)
    return f"{'長期' if found['term'] in 'Ll長' else '短期'} {found['force']}" if found else name


@lru_cache(maxsize=4096)
def _meaning(names: tuple[str, ...]) -> Head:
    """What names without units, one above the other, mean together."""
    names = tuple(map(_with_term_spelt_out, names))
    whole = " ".join(names)
    field, direction = _field(whole)
    if field and not (field in FORCES and _SIGN.search(whole)):
        return Head("", field, direction=direction)
    for zone, part in (("ends", ""), ("middle", MIDDLE)):
        word, rest = _taken(pattern("zones", zone), whole.lower())
        if word and (head := _meaning((re.sub(r"\( *\)|\b(?:at|in)\b", "", rest).strip(),))).field in HOOP_FIELDS:
            return head._replace(case=CaseName(end=part))
    if about := _ABOUT.search(whole):
        head = _meaning((_taken(_ABOUT, whole)[1].replace("( )", "").strip(),))
        along = ACROSS[(about[1] or about[2]).upper()]
        return head._replace(direction=along) if head.field == "moment" else Head("")
    load = end = sign = ""
    words = []
    for name in names:
        load_here, name = _taken(_LOAD, name)
        end_here, name = _taken(_END, name)
        if load_here or end_here:  # what parted them, as in 曲げ(短期・柱頭)
            name = _BETWEEN_WORDS.sub(" ", name).strip()
        axis_here, sign_here = way_of(name)
        if not axis_here:
            way, name = _taken(_WAY_IN_FRONT, name) if _WAY_IN_FRONT.match(name) else ("", name)
            axis_here, sign_here = way_of(way)
            word, name = _taken(_SIGN, name)
            sign_here = sign_here or _sign_name(word)
            words.append(name)
        load = f"{load} {load_here}".strip()
        end, sign, direction = end_here or end, sign_here or sign, axis_here or direction
    head = _named(" ".join(words).strip())
    case = CaseName(_load_of_both(load, head.case.load), end, sign)
    head = head._replace(direction=head.direction or direction, case=case)
    return head if head.field and _fits(head) else Head("")


def _load_of_both(in_words: str, of_symbol: str) -> str:
    """NE is the seismic load alone even under 短期. Only a combination, such as L+Ex over NS, says more."""
    if of_symbol in ("", "ultimate"):
        return in_words or of_symbol
    return in_words if of_symbol == "短期" and re.search("[-+±]", in_words) else of_symbol


def _fits(head: Head) -> bool:
    """Whether the field can have such a direction, load case, end and sign."""
    if head.field in LABELS or (head.direction and head.field not in PER_DIRECTION):
        return False
    if head.field == "axial" and head.case.sign in ("(+)", "(-)") and not head.direction:
        return False  # N- may be the force under negative loading, or a tension written without its sign
    return head.field in FORCES or not (head.case.load or head.case.sign)


@lru_cache(maxsize=4096)
def name_and_unit(text: str) -> tuple[str, str]:
    text = normalise(text)[:80]
    if _meaning((text,)).field and not text.startswith(("(", "[")):
        return text, ""
    for form in _UNIT_PATTERNS:
        found = re.fullmatch(form, text, re.DOTALL)
        if found and is_unit(found[2]):
            return found[1], found[2]
    return text, ""


def _names_and_unit(parts: Sequence[str]) -> tuple[tuple[str, ...], str]:
    pairs = [name_and_unit(part) for part in parts]
    if parts and not pairs[0][0] and kind_in("asides", key(parts[0])):
        pairs[0] = (parts[0], "")  # at the top, T is a torsion and ft an allowable stress
    if len(parts) > 1 and is_unit(parts[-1]):
        above = _meaning(tuple(name for name, _ in pairs[:-1])).field
        restates_it = FIELDS.get(key(parts[-1])) == above == "axial" or (parts[-1] == "M" and above == "moment")
        restates_it = restates_it and parts[-2] != "P"
        is_measured = above in ("h", "b", "depth", "embed", "span", *FORCES)
        if (is_measured and not restates_it) or (parts[-1] in ("m", "m2") and not is_qualifier(parts[-2])):
            pairs[-1] = ("", parts[-1])  # m under a height is a unit, not the moment
    units = [unit for _, unit in pairs if unit and unit != "-"]
    return tuple(name for name, _ in pairs if name), units[-1] if units else ""


@lru_cache(maxsize=4096)
def read_head(cells: tuple[str, ...]) -> Head:
    """The head that one or more cells, one above the other, spell out.

    Upper cells that are not understood are group titles. Over a force, such a title names its load case.
    """
    parts = list(dict.fromkeys(cell.strip() for cell in cells if cell.strip()))
    text = " ".join(parts)
    names, unit = _names_and_unit(parts)
    if names and key(names[0]).startswith(("test", "実験")):
        return Head(text, aside=A_REMARK)
    for first in range(len(names)):
        head = _meaning(names[first:])
        if not head.field:
            continue
        titles = [name for name in names[:first] if key(name) not in GROUPS]
        if head.field in FORCES and titles:
            head = _under_titles(head, titles)
        if head.field == "moment" and head.direction and head.axes == Axes.OF_THE_LOAD:
            is_said = _SAYS_ALONG.search(text) or _ABOUT.search(normalise(text))
            head = head if is_said else head._replace(axes=Axes.UNSAID)
        return head._replace(text=text, unit=unit)
    return _aside(names, unit)._replace(text=text, unit=unit)


def _aside(names: Sequence[str], unit: str) -> Head:
    """A head that gives no input. It is understood if it is, in any direction and case, an everyday one."""
    bare = [_ANY_WAY.sub("", _END.sub("", _LOAD.sub("", _SIGN.sub("", name)))) for name in names]
    bare = [name for name in bare if key(name)]
    ways = {way[0].upper() for name in names for way in _ANY_WAY.findall(name)}
    names_a_force = any(
        _FORCE_IN_WORDS.search(name) or (_force_like(key(name)) and not kind_in("asides", key(name))) for name in names
    )
    whole = normalise(" ".join((*names, unit))).lower().strip()
    own = (*names[-1:], *bare[-1:], "".join(bare), _LAST_BRACKETS.sub("", "".join(bare[-1:])))
    for name in (*own, *bare[:-1]):
        restates = kind_in("restated", key(name))
        kind = "remark" if is_remark(name) else kind_in("asides", key(name))
        if name not in own and restates == "verdict" and names_a_force:  # as Result may stand over forces
            break
        if restates:
            return Head("", direction=ways.pop() if len(ways) == 1 else "", aside=OWN_RESULT, restates=restates)
        if _says_more_than(kind, whole):
            break
        if kind == "remark" and name == names[-1]:
            return Head("", aside=A_REMARK)
        if kind not in ("", "remark") and not (
            names_a_force and (kind not in _ASIDES or re.fullmatch("[a-z]", key(name)))
        ):
            return Head("", aside=_ASIDES.get(kind, NOT_NEEDED))  # but M over I, or a shear at the joint, is a force
    return Head("")


def _says_more_than(kind: str, head: str) -> bool:
    """Whether a head has words that an aside of its kind has not, as 本数(X) and 高さ(腰壁) do."""
    lists = [kind] if kind in ("", "remark", *_ASIDES) else [kind, "any"]
    return any(pattern("not_aside", name).search(head) for name in lists if name in WORDS["not_aside"])


def _force_like(name: str) -> str:
    return next((field for field in reversed(FORCES) if pattern("likeness", field).search(name)), "")


def _under_titles(head: Head, titles: list[str]) -> Head:
    """A force under titles that its head does not use up, such as X方向 over 応力 over M."""
    if any(kind_in("restated", key(title)) == "ratio" and key(title) != "ratio" for title in titles):
        return Head("", direction=head.direction, aside=OWN_RESULT, restates="ratio")
    if any(title.endswith("判定") for title in titles):
        return Head("", direction=head.direction, aside=OWN_RESULT, restates="verdict")
    if head.field != "axial" and not CAPACITIES.isdisjoint(key(_LOAD.sub("", title)) for title in titles):
        return Head("", aside=OWN_RESULT)
    for title in reversed(titles):
        axis, sign = way_of(title)
        if axis:
            head = head._replace(direction=head.direction or axis, case=head.case.within(CaseName(sign=sign)))
        else:
            head = head._replace(case=head.case.within(CaseName(end=title) if which_end(title) else CaseName(title)))
    return head


@lru_cache(maxsize=4096)
def is_qualifier(text: str) -> bool:
    """Whether a cell only says which direction, load case, end or sign the heads below it are for."""
    name = normalise(text)
    for words in (_LOAD, _END):
        name = _taken(words, name)[1]
    return not name or bool(way_of(name)[0]) or bool(_SIGN.fullmatch(name)) or key(name) in GROUPS


@lru_cache(maxsize=4096)
def is_head_word(text: str) -> bool:
    name, unit = name_and_unit(text)
    known = key(name) in MATERIALS or key(name) in SECOND_MARKS
    return bool(unit or known or _meaning((name,)).field or is_qualifier(name))


def looks_like(text: str, absent: Collection[str]) -> str:
    """The field that an unknown head may have been meant for: one of those `absent`, or any force."""
    from difflib import get_close_matches

    name = key(name_and_unit(text)[0])
    wanted = {alias: field for alias, field in FIELDS.items() if field in absent and len(alias) > 2}
    if close := get_close_matches(name, wanted, 1, 0.78):
        return wanted[close[0]]
    return _force_like(name)
