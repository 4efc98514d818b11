"""What a row leaves blank, taken from the notes on materials and from --set. Its own cell always wins."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

from xlfuncs.checks.listing import parsed
from xlfuncs.checks.notes import doubt
from xlfuncs.core import Remark
from xlfuncs.notation.bars import Bar, parse_bar, parse_bars, parse_hoops
from xlfuncs.notation.shapes import parse_size
from xlfuncs.schedules.identity import label
from xlfuncs.schedules.reading.findings import in_a_row
from xlfuncs.schedules.reading.rows.row import Draft, Row
from xlfuncs.schedules.reading.tables.material_lines import MaterialLine
from xlfuncs.schedules.reading.tables.purpose import FIELDS_OF_TYPE, possible_types, types_of
from xlfuncs.schedules.reading.tables.sheet import Sheet
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.schedules.reading.words.material_notes import Statement
from xlfuncs.schedules.reading.words.vocabulary import MAIN_BARS, field_name, magnitude, parameter_of
from xlfuncs.text import Text

_SET = "--set"
_SAME_THING = {"cover": "dt", "dt": "cover"}
_OTHERWISE_GIVEN = object()  # as the cover is by dt
_LEAST_INSIDE_COVER = 10  # mm, for a hoop and half a bar
_VALUE = Text("{name} {value}", "{name} {value}")
_TAKEN = Text("from {source}: {values}", "{source} による: {values}")
_SAY = Text(
    'give it in the list, or with --set "{name}=VALUE"', 'リストに記入するか、--set "{name}=値" を指定してください'
)
_HALF_UNDERSTOOD = Text(
    "{cell} speaks of {name}, but was not understood in full; {advice}",
    "{cell} に{name}の記載がありますが、一部を解釈できません。{advice}",
)
_SEVERAL = Text(
    "{name} may be {first} ({first_cell}) or {second} ({second_cell}); {advice}",
    "{name}が {first}（{first_cell}）か {second}（{second_cell}）か判断できません。{advice}",
)
_GUESSED = Text(
    "{cell} does not say that {value} is the grade of the hoops too; {advice}",
    "{cell} の {value} が帯筋にも適用されるか判断できません。{advice}",
)
_CONTRADICTED = Text(
    "{cell} gives {name} as {value}, which no row that it is about has; the row's own was used",
    "{cell} は{name}を {value} としていますが、該当する行の値はすべて異なります。行の値を使用しました",
)


class _Member(NamedTuple):
    """All that tells which statements hold for a row."""

    floors: frozenset[int | str]
    sizes: frozenset[int]  # of the bars that the field is about; 0 for one that is no D bar


def _lines_for(table: Table, sheets: Sequence[Sheet]) -> list[MaterialLine]:
    """Those of its sheet, or only those over it where each list has its own; and those of sheets without a list."""
    sheet = next(sheet for sheet in sheets if sheet.grid is table.grid)
    lines = [line for line in sheet.materials if line.statements]
    starts = sorted({other.first_row for other in sheet.tables if possible_types(other.fields)})
    next_list = [next((start for start in starts if start > line.line.row), None) for line in lines]
    if len(starts) > 1 and set(next_list) == set(starts):
        own = [line for line, start in zip(lines, next_list, strict=True) if start == table.first_row]
        fields = {statement.field for line in own for statement in line.statements}
        lines = own + [_without(line, fields) for line in lines if line.line.row < own[0].line.row]
    general = [other for other in sheets if not any(possible_types(each.fields) for each in other.tables)]
    return lines + [line for other in general for line in other.materials if line.statements]


def _without(line: MaterialLine, fields: Collection[str]) -> MaterialLine:
    return line._replace(statements=tuple(x for x in line.statements if x.field not in fields))


def with_materials(
    table: Table, rows: list[Row], sheets: Sequence[Sheet], given: Mapping[str, Any], joined_fields: Collection[str]
) -> list[Row]:
    """The rows with their blanks filled, each with a note of where from. A table of heights comes before either."""
    rows = _with_stated(table, rows, sheets, given, joined_fields)
    shared = next((head for head in table.heads.values() if head.is_of_all_bars), None)
    is_spoken_of = shared and any(x.field == "fwy" for line in _lines_for(table, sheets) for x in line.statements)
    if shared is None or is_spoken_of or "fwy" in table.fields:
        return rows
    return [_with_grade_of_all_bars(row, shared.text) for row in rows]


def _with_grade_of_all_bars(row: Row, head: str) -> Row:
    if _own(row.cells, "fwy") is not None or row.cells.get("fy") is None:
        return row
    draft = Draft(row)
    draft.take("fwy", "fy", row.cells["fy"])
    value = _VALUE.fill(name=field_name("fwy"), value=label(row.cells["fy"]))
    draft.remarks.append(Remark("info", _TAKEN.fill(source=repr(head), values=value)))
    return draft.done()


def _with_stated(
    table: Table, rows: list[Row], sheets: Sequence[Sheet], given: Mapping[str, Any], joined_fields: Collection[str]
) -> list[Row]:
    lines = _lines_for(table, sheets)
    if not lines and not given:
        return rows
    fields = dict.fromkeys([*given, *(statement.field for line in lines for statement in line.statements)])
    usable = frozenset.union(*(FIELDS_OF_TYPE[name] for name in possible_types(table.fields)))
    drafts = [Draft(row) for row in rows]
    taken: list[dict[str, list[Text]]] = [defaultdict(list) for _ in rows]
    for field in sorted(fields, key=lambda name: (name not in given, name != "hoop")):
        if field not in usable or (field == "h" and field in joined_fields):
            continue
        source = _Source(field, lines, given, has_column=field in table.fields)
        for draft, by_source, type_name in zip(drafts, taken, _types_given(table, drafts, field), strict=True):
            has_use = field in FIELDS_OF_TYPE[type_name] and _has_use_for(draft.cells, field)
            if has_use and (statement := source.fill(draft)):
                by_source[statement.address].append(_VALUE.fill(name=field_name(field), value=_shown(statement)))
        source.doubt_contradicted()
    for draft, by_source in zip(drafts, taken, strict=True):
        draft.remarks += [Remark("info", _TAKEN.fill(source=x, values=in_a_row(by_source[x]))) for x in by_source]
    return [draft.done() for draft in drafts]


def _types_given(table: Table, drafts: Sequence[Draft], field: str) -> list[str]:
    """The type of each row. A field that none of them has may make them another, as an embedded length does."""
    types = types_of(table.fields, [draft.cells for draft in drafts])
    if any(field in FIELDS_OF_TYPE[name] for name in types):
        return types
    return types_of(table.fields, [{**draft.cells, field: True} for draft in drafts])


class _Source:
    """All that is stated of one field. --set replaces what holds for all, but not what holds for a floor or a size."""

    def __init__(self, field: str, lines: Sequence[MaterialLine], given: Mapping[str, Any], has_column: bool) -> None:
        self.field, self.advice = field, _SAY.fill(name=field_name(field))
        stated = [(line, x) for line in lines for x in line.statements if x.field == field]
        self.statements = [statement for line, statement in stated if line.is_understood]
        self.unsure = [statement for line, statement in stated if not line.is_understood]
        if field in given:
            narrow = [statement for statement in self.statements if statement.floors or statement.sizes]
            self.statements = [Statement(field, given[field], is_by_name=False, is_default=True, address=_SET), *narrow]
            self.unsure = []
        self.has_column = has_column
        self._holding: dict[_Member, list[Statement]] = {}
        self._contradicted: dict[Statement, list[Draft]] = defaultdict(list)
        self._borne_out: set[Statement] = set()

    def fill(self, draft: Draft) -> Statement | None:
        """Give a row that lacks the field its value and any doubts. What comes back is the statement that was used."""
        member = _Member(draft.row.member.plain().floors, _sizes(draft.cells, self.field))
        if member not in self._holding:
            self._holding[member] = _holding(self.statements, member)
        holding = self._holding[member]
        if (own := _own(draft.cells, self.field)) is not None:
            for statement in holding:
                if _agrees(statement, own, draft.cells):
                    self._borne_out.add(statement)
                elif not (statement.is_default or statement.is_guess):
                    self._contradicted[statement].append(draft)
            return None
        self._borne_out.update(holding)
        candidates = holding or ([] if self.has_column else self.unsure)
        if not candidates:
            return None
        statement = _weakest(candidates)
        draft.cells[self.field] = statement.value
        draft.remarks += [doubt(text) for text in self._doubts(statement, holding)]
        return statement

    def _doubts(self, chosen: Statement, holding: Sequence[Statement]) -> list[Text]:
        name, advice = field_name(self.field), self.advice
        if self.unsure:
            return [_HALF_UNDERSTOOD.fill(cell=self.unsure[0].address, name=name, advice=advice)]
        for other in holding:
            if _meaning(self.field, other.value) != _meaning(self.field, chosen.value):
                values = {"first": _shown(chosen), "second": _shown(other)}
                cells = {"first_cell": chosen.address, "second_cell": other.address}
                return [_SEVERAL.fill(name=name, advice=advice, **values, **cells)]
        if all(statement.is_guess for statement in holding):
            return [_GUESSED.fill(cell=chosen.address, value=_shown(chosen), advice=advice)]
        return []

    def doubt_contradicted(self) -> None:
        """A statement that serves no row is no default, but may be a change that the list has yet to be given."""
        for statement, drafts in self._contradicted.items():
            if statement not in self._borne_out:
                text = _CONTRADICTED.fill(cell=statement.address, name=field_name(self.field), value=_shown(statement))
                for draft in drafts:
                    draft.remarks.append(doubt(text))


def _own(cells: Mapping[str, Any], field: str) -> Any:
    """What the row says itself, perhaps in another cell; None if nothing."""
    if cells.get(field) is not None:
        return cells[field]
    if field == "fc" and (size := parsed(parse_size, cells.get("size"))):
        return size.fc
    hoops = parsed(parse_hoops, cells.get("hoop"))
    is_in_hoops = hoops and {"fwy": hoops.bar.strength, "spacing": hoops.spacing, "legs_along": hoops.legs}.get(field)
    return _OTHERWISE_GIVEN if is_in_hoops or cells.get(_SAME_THING.get(field, "")) is not None else None


def _agrees(statement: Statement, own: Any, cells: Mapping[str, Any]) -> bool:
    stated = _meaning(statement.field, statement.value)
    if own is not _OTHERWISE_GIVEN:
        return bool(_meaning(statement.field, own) == stated)
    return statement.field != "cover" or stated + _LEAST_INSIDE_COVER <= _meaning("dt", cells["dt"])


def _has_use_for(cells: Mapping[str, Any], field: str) -> bool:
    """In a list of several types, a row without bars takes nothing that is about them."""
    if field in ("fy", "cover", "dt", "hoop"):
        return any(cells.get(name) is not None for name in MAIN_BARS)
    if field == "fwy":
        return any(cells.get(name) is not None for name in ("hoop", "aw", "pw"))
    return True


def _sizes(cells: Mapping[str, Any], field: str) -> frozenset[int]:
    bars: list[Bar] = []
    if field == "fwy" and (hoops := parsed(parse_hoops, cells.get("hoop"))):
        bars = [parse_bar(name) for name in hoops.bar.name.split("・")]
    elif field == "fy":
        for cell in map(cells.get, MAIN_BARS):
            face = parsed(parse_bars, cell) or parsed(lambda text: parse_bars(f"1-{text}"), cell)
            bars += [bar for layer in face.layers for _, bar in layer] if face else []
    return frozenset(int(bar.name[1:]) if bar.name[0] == "D" else 0 for bar in bars)


def _holding(statements: Sequence[Statement], member: _Member) -> list[Statement]:
    """For each of its floors and sizes, those that no narrower one overrides. None if any is left without."""
    floors = member.floors or {floor for statement in statements for floor in statement.floors} | {""}
    found: dict[Statement, None] = {}
    for floor in floors:
        for size in member.sizes or [0]:
            fitting = [
                statement
                for statement in statements
                if (not statement.floors or floor in statement.floors)
                and (not statement.sizes or (size and size in statement.sizes))
            ]
            if not fitting and floor != "":
                return []
            found |= {x: None for x in fitting if not any(x.narrowed_by < other.narrowed_by for other in fitting)}
    return [statement for statement in statements if statement in found]


def _meaning(field: str, value: Any) -> Any:
    """Equal for Fc24 and 24."""
    if field == "hoop":
        return parsed(parse_hoops, value)
    read = parameter_of(field).read(value)
    return 0.0 if isinstance(read, Remark) else magnitude(read)


def _weakest(statements: Sequence[Statement]) -> Statement:
    field = statements[0].field
    if field not in ("fc", "fy", "fwy", "cover", "dt") or len(statements) == 1:
        return statements[0]
    return (max if field in _SAME_THING else min)(statements, key=lambda statement: _meaning(field, statement.value))


def _shown(statement: Statement) -> str:
    return f"{statement.value:g}" if isinstance(statement.value, float) else label(statement.value)
