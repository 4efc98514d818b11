"""What becomes of each column of a table. A number in one that no field took leaves its row in doubt."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from xlfuncs.checks.listing import parsed
from xlfuncs.checks.notes import doubt
from xlfuncs.checks.settings import KINDS
from xlfuncs.checks.terms import TERM_WORDS, term_of
from xlfuncs.core import Remark
from xlfuncs.notation.bars import parse_bars, parse_hoops
from xlfuncs.notation.grades import rebar_strength
from xlfuncs.schedules.identity import label, mark_key
from xlfuncs.schedules.reading.findings import NOT_UNDERSTOOD, READ, REMARK, Claim, Findings, excerpt
from xlfuncs.schedules.reading.rows.second_names import disagreements
from xlfuncs.schedules.reading.tables.purpose import SIGNS_OF_STEEL
from xlfuncs.schedules.reading.tables.sheet_settings import (
    SETTING_NAMES,
    Setting,
    is_valid,
    settings_in_text,
    the_setting,
)
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.schedules.reading.words.cell_kinds import holds_quantity
from xlfuncs.schedules.reading.words.heads import Head, looks_like, read_head
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.telling_words import field_told_by
from xlfuncs.schedules.reading.words.vocabulary import (
    FORCES,
    LABELS,
    LOADS,
    PARAMETERS,
    WORDS,
    field_name,
    japanese,
    pattern,
)
from xlfuncs.text import Text

_ADVICE = Text(
    'use --map "{head}={field}" or --ignore "{head}"', '--map "{head}={field}" または --ignore "{head}" を指定'
)
_ANY_FIELD = Text("FIELD", "項目名")
_WHICH_FORCE = Text(
    'if it is a force that acts on the member, use {options}; if not, --ignore "{head}"',
    '部材に作用する応力であれば {options}、そうでなければ --ignore "{head}" を指定',
)
_NO_FORCE = Text(
    'if it is a ratio, a capacity or otherwise no input, use --ignore "{head}"',
    '比や耐力など、入力値でなければ --ignore "{head}" を指定',
)
_WHICH_INPUT = Text(
    'if it gives an input, use {options}; only if you know that it changes nothing, --ignore "{head}"',
    '入力値であれば {options} を指定。検定に影響しないと確認できた場合に限り --ignore "{head}"',
)
_SAYS_TENSION = Text(
    "it tells of a tension: write that as a negative axial force, and remove the column; only if you know that it "
    'changes nothing, --ignore "{head}"',
    "引張を示す記載があります。引張軸力は負の値で入力し、この列を削除してください。"
    '検定に影響しないと確認できた場合に限り --ignore "{head}"',
)
_GIVEN_TWICE = Text(
    'it and {other} both give {field}; keep the one that holds, with --ignore "{head}" or --ignore "{other}"',
    'この列と {other} がどちらも {field} です。使わない方を --ignore "{head}" または --ignore "{other}" で指定',
)
_OTHER_LACKS_TERM = Text(
    "{other} beside it tells no term; give that with {options}",
    "並んでいる {other} の応力種別が不明です。{options} を指定",
)
_TERM_IN_HEAD = regex("長期|短期")
_UNKNOWN_HEAD = Text(
    "{cell}: the head {head} is not understood; {advice}", "{cell}: 見出し {head} を解釈できません。{advice}"
)
_NO_HEAD = Text(
    "{cell} and the cells under it have no head; {advice}", "{cell} 以下のセルに見出しがありません。{advice}"
)
_UNREAD_CELL = Text(
    "{cell}: {value} under {head} was not understood; {advice}", "{cell}: {head} の {value} を解釈できません。{advice}"
)
_PASSED = Text("text that is passed through", "計算に使わず転記")
_BY_CELLS = Text("{field}, as its cells show", "{field}（セルの内容から判断）")
_UNKNOWN = Text("unknown head", "不明な見出し")
_DISAGREEING = Text("disagrees with another column", "他の列と不一致")
_SERIAL = Text("a serial number", "通し番号")
_SHORT_RUN = 4
_OF_A_SERIAL = regex(r"番|整理|行|順|#|\b(?:no|id|item|row|line|index)\b", re.IGNORECASE)
_TOTAL = Text("a total", "合計")
_SETTING_HEADS = {head: name for head, name in SETTING_NAMES.items() if name in KINDS} | {"basis": "basis"}
_SETTING_VARIES = Text(
    "{cell}: {head} was not read, since a setting must be valid and the same on every row",
    "{cell}: {head} は読み込んでいません。計算条件は全行で同じ有効な値にしてください",
)


class _Doubts(NamedTuple):
    """On one column: a remark for each line concerned, and one warning for them all."""

    remarks: list[tuple[int, Remark]]
    warning: Text


def _advice(table: Table, head: Head, field: str, cells: Sequence[Any]) -> Text:
    """The options that settle a head which may be meant for `field`. None of them is safe only by luck."""
    name = head.in_an_option
    understood = read_head((head.text,))
    if not understood.field and pattern("likeness", "no_force").search(head.name_key):
        if field in FORCES:
            return _NO_FORCE.fill(head=name)
        if head.unit in ("%", "-") or "比" in name:
            field = ""
    if understood.is_input and understood.field not in FORCES and understood.slot in table.indexes:
        other = table.heads[table.indexes[understood.slot]].in_an_option
        return _GIVEN_TWICE.fill(head=name, other=other, field=field_name(understood.field))
    if field not in LOADS:
        if not field and (choices := _choices(head, cells)):
            return _WHICH_INPUT.fill(head=name, options=_options(name, choices))
        return _ADVICE.fill(head=name, field=field_name(field) if field else _ANY_FIELD)
    plain = [other for other in table.heads.values() if other.field in FORCES and not other.case.load]
    if understood.case.load and [other.field for other in plain] == [field] and _has_loads(table):
        targets = _readings_of_force(table, plain[0], field)  # it is that head which leaves this one unclear
        targets = [x for x in targets if term_of(read_head((x,)).case.load) != term_of(understood.case.load)]
        return _OTHER_LACKS_TERM.fill(other=plain[0].in_an_option, options=_options(plain[0].in_an_option, targets))
    return _WHICH_FORCE.fill(head=name, options=_options(name, _readings_of_force(table, understood, field)))


def _has_loads(table: Table) -> bool:
    return any(head.case.load for head in table.heads.values())


def _options(name: str, targets: Sequence[str | Text]) -> Text:
    def in_language(lang: str, between: str) -> str:
        return between.join(f'--map "{name}={x.to(lang) if isinstance(x, Text) else x}"' for x in targets)

    return Text(in_language("en", " or "), in_language("ja", " または "))


def _choices(head: Head, cells: Sequence[Any]) -> list[Text]:
    """The heads that a column's cells, or else its own words, suggest. A ratio suggests none."""
    name, cell = head.name_key, next(filter(None, cells), None)
    if head.unit in ("%", "-") or re.search("[比率]|ratio", name):
        return []
    if (hoops := parsed(parse_hoops, cell)) and hoops.spacing:
        slots = "hoop|hoop X|hoop Y"
    elif parsed(parse_bars, cell):
        slots = "bars|bars_each|bars X|bars Y"
    elif parsed(rebar_strength, cell):
        slots = "fy|fwy"
    else:
        slots = next((slots for slots in WORDS["choices"] if pattern("choices", slots).search(name)), "")
    parts = [slot.partition(" ") for slot in slots.split("|") if slot]
    return [Text(field + gap + axis, japanese(field) + axis) for field, gap, axis in parts]


def _readings_of_force(table: Table, head: Head, field: str) -> list[str]:
    """Heads for a force that keep all that its own head says. If that tells no term, there is one for each."""
    named = re.search(r"([XY])方向|^[A-Z].{0,2}([xy])\b", head.text)
    axis = head.direction or ((named[1] or named[2]).upper() if named else "")
    in_words = _TERM_IN_HEAD.findall(head.text)
    letter, load = WORDS["force_letters"][field][0], head.case.load or (in_words[0] if len(in_words) == 1 else "")
    if load in ("E", "W"):
        symbols = [letter + load]
    elif load:
        symbols = [f"{letter}({load})"]
    elif head.field and not table.fields.isdisjoint({"case", "term"}):
        symbols = [letter]
    else:
        # A term is spelt as the table spells it, or it would make a case of its own.
        loads = {other.case.load for other in table.heads.values()}
        is_english = head.text.isascii() and loads.isdisjoint(term.ja for term in TERM_WORDS)
        symbols = [f"{letter}({term.en})" if is_english else term.ja + letter for term in TERM_WORDS]
        symbols.append(f"{letter}E")
    way = axis.lower() if field == "moment" and "方向" not in head.text else ""  # Mx may be about X, and so stays Mx
    before = f"{axis}方向 " if axis and not way else ""
    after = "".join(f" {part}" for part in (head.case.end, head.case.sign) if part)
    return [before + symbol.replace(letter, letter + way, 1) + after for symbol in symbols]


def account_for_columns(table: Table) -> tuple[Table, list[Setting], Findings]:
    """A claim for each column, the settings that columns give, and a doubt for each number that was not read."""
    findings, settings, remarks = Findings(), [], []
    lines = [*table.head_lines, *table.lines]
    disagreeing = dict(disagreements(table))
    for index, head in table.heads.items():
        name = None if head.field or head.aside else _SETTING_HEADS.get(head.name_key)
        if index in disagreeing:
            fate, what = NOT_UNDERSTOOD, _DISAGREEING
            findings.warnings.append(disagreeing[index][0][1].text)
            remarks += disagreeing[index]
        elif head.field:
            fate, what = READ, Text(head.slot, head.slot.replace(head.field, japanese(head.field), 1))
            what = _BY_CELLS.fill(field=what) if head.is_told_by_cells else what
        elif head.aside:
            fate, what = REMARK, head.aside
        elif _numbers_the_lines(table, index):
            fate, what = REMARK, _SERIAL
        elif name and (setting := _setting_of_column(table, index, name)):
            fate, what = READ, the_setting(name)
            settings.append(setting)
        elif doubts := _doubts_of_column(table, index, is_setting=bool(name)):
            fate, what = NOT_UNDERSTOOD, _UNKNOWN
            findings.warnings.append(doubts.warning)
            remarks += doubts.remarks
            if _is_unheaded(table, index):  # a number may also have slipped there from another line
                remarks += [(line, doubts.remarks[0][1]) for line in _lines_with_a_gap(table)]
        else:
            fate, what = REMARK, _PASSED
        findings.claims.append(Claim(table.grid, *table.area(lines, [index]), fate, what, head.text, head.unit))
    findings.claims.append(Claim(table.grid, *table.whole_lines(table.totals), REMARK, _TOTAL))
    for text, line in dict(zip(table.column("settings"), table.lines, strict=True)).items():
        for name, value in settings_in_text(label(text)).items() if text else ():
            settings.append(Setting(name, value, table.address(line, table.indexes["settings"])))
    return table.changed({}, remarks), settings, findings


def _numbers_the_lines(table: Table, index: int) -> bool:
    """A short run may be factors, so it must stand first, or be headed as a number."""
    cells = table.columns[index]
    is_likely = len(cells) > _SHORT_RUN or index == min(table.heads) or _OF_A_SERIAL.search(table.heads[index].text)
    return bool(is_likely) and len(cells) > 1 and all(label(cell) == str(n) for n, cell in enumerate(cells, 1))


def _setting_of_column(table: Table, index: int, name: str) -> Setting | None:
    values = {cell for cell in table.columns[index] if cell is not None}
    if len(values) == 1 and is_valid(name, value := values.pop()):
        return Setting(name, value, table.head_address(index))
    return None


def _is_unheaded(table: Table, index: int) -> bool:
    spots = (table.spot(line, index) for line in table.head_lines)
    return not any(table.grid.rows[row][column] for row, column in spots)


def _lines_with_a_gap(table: Table) -> set[int]:
    """Those that lack a force which others have."""
    columns = [table.columns[index] for index, head in table.heads.items() if head.field in FORCES]
    return {
        line for cells in filter(any, columns) for line, cell in zip(table.lines, cells, strict=True) if cell is None
    }


def _field_it_resembles(table: Table, head: Head) -> str:
    return read_head((head.text,)).field or looks_like(head.text, PARAMETERS.keys() - table.fields)


def _is_negative(cell: Any) -> bool:
    return isinstance(cell, int | float) and cell < 0


def _telling_words(table: Table, index: int) -> dict[str, str]:
    """The words of a column that say what the table's fields do not, each with the field that it bears on."""
    stated = table.fields & {"case", "direction", "shape", "units"}
    if "term" in table.fields or _has_loads(table):
        stated |= {"case"}
    if any(head.direction for head in table.heads.values()):
        stated |= {"direction"}
    if "steel" in table.fields:
        stated |= {"shape"}
    if not table.fields.isdisjoint(SIGNS_OF_STEEL):
        stated |= {"member_type"}
    words = [cell for cell in dict.fromkeys(table.columns[index]) if isinstance(cell, str)]
    fields = {word: field_told_by(word, is_round="embed" in table.fields) for word in words}
    pairs = zip(table.columns[index], table.column("axial"), strict=True)
    if all(_is_negative(axial) for cell, axial in pairs if fields.get(cell) == "axial"):
        stated |= {"axial"}
    return {word: field for word, field in fields.items() if field and field not in stated}


def _warning(table: Table, index: int, line: int, is_setting: bool, how: Text) -> Text:
    head = table.heads[index]
    if is_setting:
        return _SETTING_VARIES.fill(cell=table.head_address(index), head=repr(head.text))
    if _is_unheaded(table, index):
        return _NO_HEAD.fill(cell=table.address(line, index), advice=how)
    return _UNKNOWN_HEAD.fill(cell=table.head_address(index), head=repr(head.text), advice=how)


def _doubts_of_column(table: Table, index: int, is_setting: bool) -> _Doubts | None:
    """Words do no harm, unless they may be a misspelt input's, bear on a field, or are another member's mark."""
    head = table.heads[index]
    likeness = _field_it_resembles(table, head)
    same_head = read_head((head.text,))
    first: Sequence[Any] = table.column(same_head.slot)  # a second column of one field may only repeat it
    marks = set(map(mark_key, table.column("mark"))) - {""}
    may_be_input = is_setting or (likeness and likeness not in FORCES and likeness not in LABELS)
    telling = _telling_words(table, index)
    told = next((field for field in telling.values() if field not in table.fields), "")
    how = _advice(table, head, likeness or told, table.columns[index])
    if "axial" in telling.values() and "axial" in table.fields:
        how = _SAYS_TENSION.fill(head=head.in_an_option)
    remarks = []
    for line, cell, same, mark in zip(table.lines, table.columns[index], first, table.column("mark"), strict=True):
        if cell is None or (cell == same and same_head.field not in FORCES):
            continue
        is_date_for_drift = likeness == "target_drift" and not isinstance(cell, str)
        is_other_mark = isinstance(cell, str) and mark_key(cell) in marks and mark_key(cell) != mark_key(mark)
        if may_be_input or holds_quantity(cell) or cell in telling or is_date_for_drift or is_other_mark:
            address = table.address(line, index)
            text = _SETTING_VARIES if is_setting else _UNREAD_CELL
            remarks.append(
                (line, doubt(text.fill(cell=address, value=excerpt(cell), head=repr(head.text), advice=how)))
            )
    return _Doubts(remarks, _warning(table, index, remarks[0][0], is_setting, how)) if remarks else None
