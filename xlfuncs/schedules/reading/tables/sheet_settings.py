"""What a sheet states outside its tables: settings, the title block, and the user's word on heads."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from xlfuncs.checks.conventions import CONVENTIONS, read_conventions
from xlfuncs.checks.settings import KINDS, read_settings
from xlfuncs.notation.numbers import normalise
from xlfuncs.schedules.identity import label
from xlfuncs.schedules.reading.files.grids import Grid, LooseLine
from xlfuncs.schedules.reading.files.own_sheets import is_version
from xlfuncs.schedules.reading.findings import READ, Claim, Findings, refusal_at
from xlfuncs.schedules.reading.words.choices import CHOICE_LABELS, Choices
from xlfuncs.schedules.reading.words.patterns import regex
from xlfuncs.schedules.reading.words.vocabulary import key
from xlfuncs.text import Text, UserError

NEAR = 8
"""A value stands at most so many columns to the right of its label."""
TITLE_LABELS = {
    "project": Text("Project", "工事名"),
    "date": Text("Date", "日付"),
    "prepared_by": Text("Prepared by", "作成"),
    "checked_by": Text("Checked by", "照査"),
}

_KINDS = KINDS | CONVENTIONS
_OFFICIAL = {key(text): name for name, kind in _KINDS.items() for text in kind.label}
_OTHER_NAMES = {
    "margin": "required margin|必要余裕度|必要せん断余裕度|せん断余裕度の下限|余裕度の下限|目標余裕度",
    "fy_factor": "fy factor|主筋強度の割増係数|主筋強度割増係数|主筋強度の割増率|主筋強度割増率|主筋強度倍率",
}
SETTING_NAMES = _OFFICIAL | {key(text): name for name, texts in _OTHER_NAMES.items() for text in texts.split("|")}
"""Labels that mean a setting wherever they stand, as the head of a column too."""
_SHORT_NAMES = {key(name): name for name in _KINDS} | {"余裕度": "margin", "せん断余裕度": "margin", "荒川式": "form"}
"""Labels that mean a setting on a sheet with a table or of settings, if their value is one."""

TITLE_BLOCK = {
    key(text): name
    for name, texts in {
        "project": "project|project name|工事名|工事名称|物件名|建物名称|件名",
        "date": "date|日付|作成日|年月日",
        "prepared_by": "prepared by|author|作成|作成者|設計者|担当|担当者",
        "checked_by": "checked by|照査|照査者|確認者|検図",
    }.items()
    for text in texts.split("|")
}
_NOTE_LABELS = ("備考", "注記", "メモ", "note", "notes", "remark", "remarks")
_UNITS_LABEL = regex(r"[※(\[]?\s*(?:単位|units?)\s*(?:[:=は(].*)?", re.IGNORECASE)
_IN_ONE_CELL = regex(r"([^\s,;、(※]+?(?: margin)?)\s*(?:[:=≥≧は]|\s)\s*([-A-Za-z0-9.]+)")
_THE_SETTING = Text("the setting {name}", "計算条件 {name}")
_TITLE = Text("the title block", "表題")
_CHOICE = Text("how to read a head", "見出しの読み方の指定")
_HIDDEN = Text("{cell}: the setting {name} is hidden, and was used", "{cell}: 非表示の計算条件 {name} を使用しました")
_DIFFER = Text(
    "{first} and {second} disagree on the setting {name}", "計算条件 {name} が {first} と {second} で異なります"
)


class Setting(NamedTuple):
    name: str
    value: Any
    address: str


class SheetSettings(NamedTuple):
    settings: list[Setting]
    title_block: dict[str, str]
    loose: list[LooseLine]  # the cells that state none of this


def begins_line_of_settings(cell: Any) -> bool:
    """Whether a line that begins so is no record, though it stands under the heads of a table."""
    if not isinstance(cell, str):
        return False
    is_label = key(cell) in SETTING_NAMES or cell.strip().lower() in CHOICE_LABELS
    return is_label or bool(_UNITS_LABEL.fullmatch(normalise(cell)))


def holds_settings(grid: Grid) -> bool:
    return bool(re.search("設定|条件|setting|option", grid.name, re.IGNORECASE))


def names_a_setting(text: str) -> bool:
    return key(text) in SETTING_NAMES or key(text) in _SHORT_NAMES


def the_setting(name: str) -> Text:
    return _THE_SETTING.fill(name=_KINDS[name].label)


def _meaning(name: str, value: Any) -> object:
    return read_conventions({name: value}) if name in CONVENTIONS else read_settings({name: value})


def is_valid(name: str, value: Any) -> bool:
    try:
        _meaning(name, value)
    except UserError:
        return False
    return True


def settings_in_text(text: str, names: Mapping[str, str] = SETTING_NAMES | _SHORT_NAMES) -> dict[str, str]:
    """The settings in a text such as "柱リスト (必要余裕度 1.25)" or "margin=1.1 form=min"."""
    found = {}
    for word, value in _IN_ONE_CELL.findall(normalise(text)):
        name = names.get(key(word), "")
        if name in KINDS and is_valid(name, value):  # a note on a convention may say more, and stays a note
            found[name] = value
    return found


def _pairs(line: LooseLine) -> Iterator[tuple[int, str, int | None]]:
    """Each text with its column, and the column of the next cell if that is near."""
    columns = list(line.cells)
    for column, following in zip(columns, [*columns[1:], None], strict=True):
        if isinstance(line.cells[column], str):
            yield column, line.cells[column], following if following and following - column <= NEAR else None


def _is_no_value(cell: Any) -> bool:
    """Whether a cell beside a setting that was left blank is the label of something else."""
    return isinstance(cell, str) and (key(cell) in TITLE_BLOCK or key(cell) in _NOTE_LABELS)


def read_sheet_settings(
    grid: Grid, loose: Sequence[LooseLine], is_ours: bool, choices: Choices, in_text: bool
) -> tuple[SheetSettings, Findings]:
    """The settings and the title block among loose cells, and the cells that are left.

    A value stands to the right of its label, or, if `in_text`, may share its cell. Short labels count if `is_ours`.
    """
    names = SETTING_NAMES | _SHORT_NAMES if is_ours else SETTING_NAMES
    found, findings = SheetSettings([], {}, []), Findings()
    for line in loose:
        used: dict[int, Text] = {}
        if label(next(iter(line.cells.values()))).lower() in CHOICE_LABELS:
            used = dict.fromkeys(line.cells, _CHOICE)
        for column, text, beside in _pairs(line):
            if column in used or choices.ignores(text):
                continue
            value = None if beside is None else line.cells[beside]
            name = names.get(key(text))
            if is_version(text):
                used[column] = _TITLE
            elif is_version(value) or (name and _is_no_value(value)):
                continue
            elif name and beside and (key(text) in SETTING_NAMES or is_valid(name, value)):
                found.settings.append(Setting(name, value, grid.address(line.row, beside)))
                used[column] = used[beside] = the_setting(name)
            elif key(text) in TITLE_BLOCK and beside and key(str(value)) not in TITLE_BLOCK:
                found.title_block.setdefault(TITLE_BLOCK[key(text)], label(value).removesuffix(" 00:00:00"))
                used[column] = used[beside] = _TITLE
            elif in_text:
                for name, value in settings_in_text(text, names).items():
                    found.settings.append(Setting(name, value, grid.address(line.row, column)))
                    used[column] = the_setting(name)
        findings.claims += [Claim(grid, [line.row], [column], READ, what) for column, what in used.items()]
        if grid.look.hidden or line.row in grid.look.hidden_rows:
            addresses = {grid.address(line.row, column) for column in used}
            hidden = (setting for setting in found.settings if setting.address in addresses)
            findings.warnings += [
                _HIDDEN.fill(cell=setting.address, name=_KINDS[setting.name].label) for setting in hidden
            ]
        if rest := {column: cell for column, cell in line.cells.items() if column not in used}:
            found.loose.append(LooseLine(line.row, rest))
    return found, findings


def agreed_settings(settings: Sequence[Setting]) -> dict[str, Any]:
    """The value of each setting. It may be stated many times, but only ever the same."""
    first: dict[str, Setting] = {}
    for setting in settings:
        try:
            meaning = _meaning(setting.name, setting.value)
        except UserError as error:
            raise refusal_at(setting.address, error) from None
        earlier = first.setdefault(setting.name, setting)
        if _meaning(setting.name, earlier.value) != meaning:
            raise UserError(_DIFFER, first=earlier.address, second=setting.address, name=_KINDS[setting.name].label)
    return {name: setting.value for name, setting in first.items()}
