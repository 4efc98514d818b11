"""What a note in words says of members: whom it names, and which bars, grades, sizes and forces it gives them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from xlfuncs.notation.numbers import normalise
from xlfuncs.schedules.identity import floors_of, mark_key
from xlfuncs.schedules.reading.words.cell_kinds import CellKind, is_mark_of_other_member, kind_of
from xlfuncs.schedules.reading.words.patterns import regex

FORCE, GRADE, COUNT = "force", "grade", "count"
"""What a value may be where it is of no one field: a grade may be that of the main bars or of the hoops."""

_FIELD_OF_WORD = {
    "depth": "せい|DEPTH|D[XY]?(?= ?=)",
    "b": "柱?幅|WIDTH|B(?= ?=)",
    "dia": "柱径|直径|DIAMETER",
    "h": "内法(?:高さ|長さ)?|CLEAR HEIGHT",
    "cover": "かぶり(?:厚さ?)?|COVER",
    "dt": "DT",
    "spacing": "ピッチ|間隔|SPACING|PITCH",
    "fc": "FC|ΣB|コンクリート(?:強度)?|設計基準強度|CONCRETE(?: STRENGTH)?",
    "embed": "埋め?込み?(?:長さ|深さ)?|EMBEDMENT",
    "tube_t": "板厚|鋼管厚",
    FORCE: "軸力|せん断力?|曲げ|モーメント|引張力?|引き?抜き?力?|AXIAL(?: FORCE| LOAD)?|SHEAR(?: FORCE)?|MOMENT|UPLIFT",
}
_NUMBER = r"[0-9][0-9,]*(?:\.[0-9]+)?(?![0-9]|[-X×*@F階]|\.[0-9])"
_ARROW = r"(?:から|より|→|⇒|[-=]>|\bTO\b)"
_LINK = r"(?:[ はをがも:=、]|\b(?:IS|OF|TO|BE|FROM|CHANGED|REDUCED|INCREASED|SHALL)\b)*"
_BAR = r"(?:UHD|TA|HD|[DKSTUHRΦ#])[0-9]{1,2}(?:\.[0-9])?(?![0-9])"
_BARS = rf"[0-9]{{1,2}}(?:/[0-9])? ?(?:本? ?- ?{_BAR}|本 ?{_BAR}|[DHTY][1-5][0-9](?![0-9]))"
_SIDE = "[12]?[0-9]{3}"
_STOREY = "(?:地下|B)?[0-9]{1,2}"
_TOKENS = {
    "hoop": rf"(?:[0-9]{{1,2}}(?:\+[0-9])? ?- ?|[□田日目]-?)?{_BAR}(?:・{_BAR})? ?-?(?:@|AT) ?[0-9]+"
    rf"|{_BAR}-[0-9]{{3}}",
    "spacing": "@ ?[0-9]+|[0-9]{2,3} ?(?:MM)? ?(?:ピッチ|間隔|C/C|CENT[ER]{2}S)",
    "bars": rf"{_BARS}(?:[+/]{_BARS})*",
    "steel": r"(?:[SB]?H|P|□|Φ)-?[0-9.]{3,}(?:[X×*][0-9.]+){2,}|[PΦ]-?[0-9.]{3,}[X×*][0-9.]{1,4}(?![0-9])",
    "size": rf"{_SIDE} ?(?:MM)? ?[X×*] ?{_SIDE}(?![0-9])|{_SIDE} ?角"
    r"|[01]\.[0-9]+ ?M? ?[X×*] ?[01]\.[0-9]+|[0-9]{2,3} ?(?:CM)? ?[X×*] ?[0-9]{2,3} ?CM",
    "strength": "[0-9]{2,4}(?:[.][0-9])?(?= ?(?:N/MM|MPA))",
    "dia": rf"Φ{_SIDE}(?![0-9])|{_SIDE}Φ",
    "fc": r"(?:L?FC|F'C|FCK) ?[=:]? ?[0-9]{2,3}|C[2-9][05]/[0-9]{2}",
    GRADE: r"(?:U?SD|SR|KH|KSS|KW|SPR|SHD|UHY|SBPDN?) ?[0-9]{3,4}[AB]?|(?:685|785|1275)級|GRADE ?[0-9]{2,3}",
    "steel_grade": r"(?:S[SNM]|STK[NR]?|BC[RP])[2-5][0-9]{2}[ABC]?",
    FORCE: r"[NMQVP][A-Z]{0,2} ?[=:] ?[-+±△▲]?[0-9][0-9,.]*|[0-9][0-9,.]* ?(?:KN|TF|TON|トン|KIPS?)(?! ?/|[A-LN-Z])",
    "worded": rf"(?:{'|'.join(_FIELD_OF_WORD.values())}){_LINK}"
    rf"(?:{_NUMBER} ?(?:MM)? ?{_ARROW} ?)?(?P<number>-?{_NUMBER})(?! ?[D本倍%°度])",
    COUNT: "[0-9]{1,2} ?(?:本|BARS|LEGS|NO\\b|MM (?:BARS|DIA))",
    "bar": "D(?:1[0369]|2[259]|3[258]|[45]1)(?![0-9])",
    "floor": rf"(?:{_STOREY}(?:F|階)? ?[-~〜、,・] ?)*{_STOREY} ?(?:FL?(?![A-Z])|階(?!建))"
    r"|(?:LEVEL|FLOOR|STOREY|STORY)S? ?[0-9]{1,2}(?: ?(?:[-~]|TO) ?[0-9]{1,2})?"
    r"|[0-9]{1,2}(?:ST|ND|RD|TH) (?:FLOOR|STOR)",
    "every": r"全柱|各柱|全部材|(?:全て|すべて)の柱|柱は(?:全て|すべて)|(?:ALL|EVERY) COLUMNS?",
    "name": r"(?:[0-9]*[A-Z]+|柱(?=[0-9A-Z](?![0-9A-Z階本-])))(?:-?[0-9]+[A-Z]{0,2}'?|(?<=柱)[A-Z])?"
    r"(?:-[0-9]+(?![0-9F階-])|[~〜][A-Z]*[0-9]+|(?:[,・][0-9]{1,2}(?![-0-9A-Z階本]))+)?",
}
# A token that begins with a Latin letter or a digit does not begin within a word.
_TOKEN = regex(
    r"(?:(?<![0-9A-Z.])|(?![0-9A-Z])|(?<=[A-Z]\.))(?:"
    + "|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _TOKENS.items())
    + ")"
)
_NAMING = ("floor", "every", "name")
_KANJI_DIGITS = "一二三四五六七八九"
_KANJI_FLOOR = regex(f"(?<![十同])[{_KANJI_DIGITS}](?=階)")
_SENTENCE_END = regex(r"[。\n;※]|\. ")
_CLAUSE_END = regex(r"、|, ")
_WAS = regex(r"(?:旧|変更前|当初|従来|\bWAS|\bFORMERLY|\bINSTEAD OF)[ :は]*$")
_BECOMES = regex(rf" ?(?:MM)? ?{_ARROW}")
_REPLACED = regex(" ?を[ 、]?")
_A_LIMIT = regex(r" ?(?:以[上下]|未満|[~〜]|(?:AND|OR) (?:OVER|UNDER|ABOVE|BELOW|LARGER|SMALLER))")
_BY_DEFAULT = regex(r"特記(?:の|が)?(?:な|無)[きい]|特記以外|UNLESS|\bU\.?N\.?O\b|例 ?[:)]|E\.G|SUCH AS")
_NOT_FINAL = regex(r"追加|減ら|取り?[や止]め|中止|廃止|不足|不可|ではな|\b(?:ADD|EXTRA|OMIT|NOT\b|DELETE)")

_OF_HOOPS = "帯筋|フープ|せん断(?:補強)?筋|横補強筋|HOOP|\\bTIES?\\b|\\bLINKS?\\b"
OF_MAIN_BARS = "主筋|MAIN|LONGITUDINAL"
_BARS_OR_HOOPS = regex(f"(?P<hoops>{_OF_HOOPS})|{OF_MAIN_BARS}")
_OF_THE_SECTION = regex(f"{_OF_HOOPS}|{OF_MAIN_BARS}|断面|柱|一般部|SECTION|COLUMN")
_ELSEWHERE = regex(
    r"(?:仕口|接合部|パネル|JOINT)(?!部?内?(?:を除|以外|を含|も|と|・|及び|および|まで))(?<!THE JOINT)"
    r"|幅止|スペーサ|差し?筋|開口|スリーブ|階段|捨て?コン|土間|間柱|点検口|呼び強度"
    r"|積載|重量|層せん断|地震力|WEIGHT|OPENING|DOWEL|STARTER"
)
_OTHER_MEMBERS = regex(
    r"(?:梁|壁|スラブ|基礎|杭|床)(?:[はの:]|主筋|筋| |$)(?![上下天])|あばら筋|腹筋"
    r"|(?<!OW THE )(?<!VE THE )(?<!ER THE )\b(?:BEAM|GIRDER|WALL|SLAB|FOOTING|PILE)"
)
_CAUSE = regex("^.*(?:ため|により|によって|に伴|ので|増で|を考慮)|(?:DUE TO|BECAUSE|OWING TO).*$")
_LAPS = regex(r"継ぎ?手(?!部?(?:以外|を除))|定着|圧接|重ね|\bLAP|SPLICE|ANCHOR|COUPLER")
_HOOKS = regex("フック|余長|折り?曲げ|HOOK")
_OF_A_DETAIL = frozenset({"bar", "hoop_bar", COUNT})
_UPWARDS, _DOWNWARDS = (
    regex("柱?(?:以上|以降|より上| AND ABOVE)"),
    regex("柱?(?:以下|より下|まで| AND BELOW)"),
)
_NOT_THOSE_FLOORS = regex(" ?(?:を除|以外)")
_OF_THE_SLAB = regex("床|梁|スラブ")
_FLOORS_AT_MOST = 100
_WEAKEST_STEEL = 200  # N/mm²


class Value(NamedTuple):
    """`field` is that of a list which would hold the text, or FORCE, GRADE or COUNT."""

    field: str
    text: str
    as_written: str
    is_old: bool = False  # what a change starts from
    is_final: bool = True  # not to be added, dropped or the like


@dataclass
class Mention:
    """Some values, and whom they are given to. With no marks, floors or `of_all`, it names nobody."""

    marks: list[str] = field(default_factory=list)  # each as its `mark_key`
    floors: frozenset[int | str] = frozenset()
    of_all: bool = False
    values: list[Value] = field(default_factory=list)

    @property
    def names_somebody(self) -> bool:
        return bool(self.marks or self.floors or self.of_all)


@lru_cache(maxsize=4096)
def gives_a_value(text: str) -> bool:
    return any(token.lastgroup not in _NAMING for token in _TOKEN.finditer(normalise(text).upper()))


def mentions_in(note: str, is_listed: Callable[[str], object]) -> list[Mention]:
    """A sentence that names nobody goes on about those before it or, at the start, speaks of those named later."""
    found = [
        mention
        for sentence in _SENTENCE_END.split(_in_one_spelling(note))
        for mention in _of_sentence(sentence, is_listed)
    ]
    named = next((mention for mention in found if mention.names_somebody), Mention())
    for mention in found:
        if mention.names_somebody:
            named = mention
        else:
            mention.marks, mention.floors, mention.of_all = named.marks, named.floors, named.of_all
    return found


def _in_one_spelling(note: str) -> str:
    return _KANJI_FLOOR.sub(lambda floor: str(_KANJI_DIGITS.index(floor[0]) + 1), normalise(note).upper())


def _of_sentence(sentence: str, is_listed: Callable[[str], object]) -> Iterator[Mention]:
    """Names come before their values, as in C1は16-D25, or all after them, as in Fc30 (1~3階), Fc24 (4階)."""
    tokens = [x for x in _TOKEN.finditer(sentence) if x.lastgroup != "name" or _is_mark(x[0], is_listed)]
    names_lead = bool(tokens) and tokens[0].lastgroup in _NAMING
    last_of_its_turn = max((x.start() for x in tokens if (x.lastgroup in _NAMING) != names_lead), default=0)
    mention, was_name = Mention(), names_lead
    for token in tokens:
        is_name = token.lastgroup in _NAMING
        if is_name == names_lead != was_name and token.start() < last_of_its_turn:
            yield mention
            is_next_floor = token.lastgroup == "floor" and not _OF_THE_SECTION.search(_clause_at(token))
            mention = Mention(list(mention.marks) if is_next_floor else [])  # C1は2階16-D25、3階12-D25
        was_name = is_name
        if token.lastgroup == "name":
            mention.marks.append(mark_key(token[0]))
        elif token.lastgroup == "floor":
            mention.floors |= _floors(token)
        elif token.lastgroup == "every":
            mention.of_all = True
        elif _is_of_the_section(token, value := _value(token)):
            mention.values.append(value)
    if tokens:
        yield mention


def _is_mark(word: str, is_listed: Callable[[str], object]) -> bool:
    """That of a listed member, or plainly that of another. S-12 is a drawing."""
    if is_listed(mark_key(word)):
        return True
    return kind_of(word) == CellKind.COLUMN_MARK or ("-" not in word and is_mark_of_other_member(word))


def _floors(token: re.Match[str]) -> frozenset[int | str]:
    text, after = token[0], token.string[token.end() :]
    if re.search("[A-Z]{3}", text):
        text = "~".join(re.findall("[0-9]+", text))
    named = floors_of(text)
    levels = [floor for floor in named if isinstance(floor, int)]
    every = frozenset(range(-_FLOORS_AT_MOST, _FLOORS_AT_MOST))
    if _OF_THE_SLAB.match(after):  # the columns of a floor stand on its slab
        return frozenset({token[0] + after[0]})
    if _NOT_THOSE_FLOORS.match(after):
        return every - named
    if levels and _UPWARDS.match(after):
        return frozenset(floor for floor in every if floor >= min(levels))
    if levels and _DOWNWARDS.match(after):
        return frozenset(floor for floor in every if floor <= max(levels))
    return named


def _value(token: re.Match[str]) -> Value:
    kind, text, sentence = str(token.lastgroup), token[0], token.string
    if kind == "worded":
        kind = next(name for name, words in _FIELD_OF_WORD.items() if re.match(words, text))
        text = token["number"]
    elif kind == "spacing":
        text = re.sub("[^0-9]", "", text)
    elif kind == "size":
        text = "{0}×{0}".format(text.rstrip("角 ")) if text.endswith("角") else text.replace("MM", "")
    elif kind == "strength":
        kind = "fc" if float(text) < _WEAKEST_STEEL else GRADE
    if kind in (GRADE, "bar") and (subjects := list(_BARS_OR_HOOPS.finditer(sentence, 0, token.start()))):
        of_hoops, of_bars = ("fwy", "fy") if kind == GRADE else ("hoop_bar", "bar")
        kind = of_hoops if subjects[-1]["hoops"] else of_bars
    is_old = bool(_WAS.search(sentence, 0, token.start()) or _BECOMES.match(sentence, token.end()))
    if (link := _REPLACED.match(sentence, token.end())) and (new := _TOKEN.match(sentence, link.end())):
        is_old = is_old or new.lastgroup == token.lastgroup
    return Value(kind, text, token[0], is_old, not _NOT_FINAL.search(sentence))


def _clause_at(token: re.Match[str]) -> str:
    """Without the words after the token, if they lead to another value."""
    sentence = token.string
    before, after = _CLAUSE_END.split(sentence[: token.start()]), _CLAUSE_END.split(sentence[token.end() :])
    return before[-1] + token[0] + ("" if gives_a_value(after[0]) else after[0])


def _is_of_the_section(token: re.Match[str], value: Value) -> bool:
    """Not of a lap, a hook, a joint or another member, nor a default. A clause with no topic has the last one's."""
    sentence, clause = token.string, _clause_at(token)
    if value.field != FORCE and _BY_DEFAULT.search(sentence):
        return False
    if token.lastgroup == "bar" and _A_LIMIT.match(sentence, token.end()):
        return False
    clauses = [clause, *reversed(_CLAUSE_END.split(sentence[: token.start()])[:-1])]
    clauses = [_CAUSE.sub("", each) for each in clauses]  # a sleeve may be why a column changes
    topics = (_OF_THE_SECTION, _ELSEWHERE, _OTHER_MEMBERS, _LAPS, _HOOKS)
    topic = next((each for each in clauses if any(words.search(each) for words in topics)), "")
    is_of_other_member = _OTHER_MEMBERS.search(topic.partition(token[0])[0].replace("柱・梁", "柱"))
    if is_of_other_member or _ELSEWHERE.search(topic):
        return False
    if _LAPS.search(topic):
        return value.field not in _OF_A_DETAIL | {"hoop", "spacing"}
    return not (_HOOKS.search(topic) and value.field in _OF_A_DETAIL)
