"""What the user has said that heads mean: --map, --ignore and --set, or the first two kept in the workbook."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from xlfuncs.cells import is_blank
from xlfuncs.checks.listing import parsed
from xlfuncs.core import Remark
from xlfuncs.notation.numbers import normalise, parse_number
from xlfuncs.schedules.identity import label
from xlfuncs.schedules.reading.files.grids import Grid
from xlfuncs.schedules.reading.words.heads import IGNORED, Head, name_and_unit, read_head
from xlfuncs.schedules.reading.words.material_notes import is_grade
from xlfuncs.schedules.reading.words.vocabulary import OF_A_CASE, PARAMETERS, parameter_of
from xlfuncs.text import Text, UserError

_MAP, _IGNORE = ("map", "--map", "読み替え", "読替"), ("ignore", "--ignore", "無視")
CHOICE_LABELS = frozenset({*_MAP, *_IGNORE})
_NO_PAIR = Text(
    "{text} must be HEAD=FIELD, as in MS=moment",
    "{text} は 見出し=項目 の形で指定してください（例: MS=曲げモーメント）",
)
_NO_FIELD = Text(
    "{head}={target}: {target} is no field. Any head that is read will do, such as moment, 柱脚M or Qx",
    "{head}={target}: {target} という項目はありません。柱脚M、Qx など、読み込める見出しを指定してください",
)
_NO_VALUE = Text("{text} must be FIELD=VALUE, as in fc=24", "{text} は 項目=値 の形で指定してください（例: Fc=24）")
_NOT_SETTABLE = Text(
    "--set {name}={value}: {name} is no input that all rows can share, as fc, fy, fwy, cover and h are",
    "--set {name}={value}: {name} は指定できません。Fc、主筋強度、帯筋強度、かぶり、内法高さなどを指定してください",
)
_BAD_VALUE = Text("--set {name}={value}: {reason}", "--set {name}={value}: {reason}")


def spelling(text: str) -> str:
    """A head as a person would type it again: its case and spaces do not count."""
    return "".join(normalise(text).casefold().split())


def _spellings(text: str) -> tuple[str, str]:
    """With and without its unit."""
    return spelling(text), spelling(name_and_unit(text)[0])


def _bare(text: str) -> str:
    """Without its unit and spaces, but in its own case."""
    return "".join(name_and_unit(text)[0].split())


def sheet_name(grid: Grid) -> str:
    """What --ignore is to be given for a whole sheet: with its file, if that is one of forces. Blank for a CSV."""
    return grid.prefix.removesuffix("!") if grid.prefix.endswith(f"{grid.name}!") else grid.name


def _sheet_spellings(grid: Grid) -> tuple[str, ...]:
    return (*_spellings(grid.name), spelling(sheet_name(grid))) if grid.name else ()


@dataclass(frozen=True)
class Choices:
    """The heads that the user has mapped, and the names that are to be ignored, each by its `spelling`."""

    mapped: Mapping[str, Head] = field(default_factory=dict)
    ignored: frozenset[str] = frozenset()
    ignored_sheets: frozenset[str] = frozenset()
    given: Mapping[str, Any] = field(default_factory=dict)  # by field: the value for rows that have none
    as_typed: frozenset[str] = frozenset()  # the mapped and the ignored, in their own case
    conventions: Mapping[str, Any] = field(default_factory=dict)  # such as --compression, by name

    @staticmethod
    def of(mapped: Mapping[str, str], ignored: Iterable[str], given: Mapping[str, Any] | None = None) -> Choices:
        targets = {}
        for head, target in mapped.items():
            targets[spelling(head)] = read_head((target,))
            if not targets[spelling(head)].field:
                raise UserError(_NO_FIELD, head=head, target=target)
        names = list(ignored)
        values = dict(_given(name, value) for name, value in (given or {}).items())
        as_typed = frozenset(map(_bare, [*mapped, *names]))
        return Choices(targets, frozenset(map(spelling, names)), given=values, as_typed=as_typed)

    def over(self, weaker: Choices) -> Choices:
        mapped = {head: target for head, target in weaker.mapped.items() if head not in self.ignored}
        ignored = self.ignored | (weaker.ignored - self.mapped.keys())
        return replace(
            self, mapped=mapped | dict(self.mapped), ignored=ignored, as_typed=self.as_typed | weaker.as_typed
        )

    def for_sheets_of(self, grids: Iterable[Grid]) -> Choices:
        """The name of a sheet means that sheet alone: ignoring the sheet B leaves the column b."""
        if not self.ignored:
            return self
        sheets = self.ignored & {name for grid in grids for name in _sheet_spellings(grid)}
        return replace(self, ignored=self.ignored - sheets, ignored_sheets=sheets)

    def ignores_sheet(self, grid: Grid) -> bool:
        return bool(self.ignored_sheets) and not self.ignored_sheets.isdisjoint(_sheet_spellings(grid))

    def ignores(self, text: str) -> bool:
        return bool(self.ignored) and not self.ignored.isdisjoint(_spellings(text))

    def means_another(self, text: str, heads: Iterable[str]) -> bool:
        """Whether the user has named one of `heads` that differs from `text` only in its case, as d does from D."""
        if not self.as_typed or _bare(text) in self.as_typed:
            return False
        return any(_bare(other) in self.as_typed and _bare(other).lower() == _bare(text).lower() for other in heads)

    def target(self, text: str) -> Head | None:
        if not self.mapped:
            return None
        return next((self.mapped[name] for name in _spellings(text) if name in self.mapped), None)

    def applied(self, head: Head, cells: tuple[str, ...], letters: str) -> Head:
        """A head as the user means it. It may be named whole, by its column as (P), or by one of its cells."""
        for name in (letters, head.text):
            if self.ignores(name):
                return Head(head.text or letters, aside=IGNORED)
            if target := self.target(name):
                meant = _with_term_of(head, target)
                return meant._replace(text=head.text or letters, unit=target.unit or head.unit, confirmed=True)
        if any(self.ignores(cell) for cell in cells if cell):
            return Head(head.text, aside=IGNORED)
        targets = [self.target(cell) for cell in cells]
        if any(targets):
            renamed = tuple(target.slot if target else cell for cell, target in zip(cells, targets, strict=True))
            meant = read_head(renamed)
            return meant._replace(text=head.text, unit=meant.unit or head.unit, confirmed=True)
        return head


def _given(name: str, value: Any) -> tuple[str, Any]:
    """The field and the cell that --set NAME=VALUE stands for. 主筋=SD345 is a grade."""
    head = read_head((name,))
    field_given = {"bars": "fy", "hoop": "fwy"}.get(head.field, head.field) if is_grade(value) else head.field
    field_given = "fc" if field_given == "concrete" and is_grade(value) else field_given
    if field_given not in (*PARAMETERS, "cover") or field_given in OF_A_CASE or head.slot != head.field:
        raise UserError(_NOT_SETTABLE, name=name, value=value)
    cell = f"{value} {head.unit}" if head.unit else value
    number = parsed(parse_number, cell)
    cell = cell if number is None else number
    if is_blank(cell):
        raise UserError(_NO_VALUE, text=repr(f"{name}="))
    if isinstance(refusal := parameter_of(field_given).read(cell), Remark):
        raise UserError(_BAD_VALUE, name=name, value=value, reason=refusal.text)
    return field_given, cell


def split_value(text: str) -> tuple[str, str]:
    name, equals, value = text.replace("＝", "=").partition("=")
    if not (equals and name.strip() and value.strip()):
        raise UserError(_NO_VALUE, text=repr(text))
    return name.strip(), value.strip()


def _with_term_of(head: Head, target: Head) -> Head:
    """NL=axial says which force NL is, and not that it has ceased to be long-term."""
    if head.field != target.field or target.case.load or (head.symbol and head.symbol.may_be_capacity):
        return target
    return target._replace(case=target.case._replace(load=head.case.load))


def split_pair(text: str) -> tuple[str, str]:
    head, equals, target = text.replace("＝", "=").rpartition("=")
    if not (equals and head.strip() and target.strip()):
        raise UserError(_NO_PAIR, text=repr(text))
    return head.strip(), target.strip()


def _labelled_lines(grid: Grid) -> Iterator[tuple[str, list[str]]]:
    """Each line that begins with "map" or "ignore": that word, and the cells after it."""
    for line, row in enumerate(grid.rows):
        first: Any = next(filter(None, row), "")
        is_labelled = isinstance(first, str) and first.strip().lower() in CHOICE_LABELS
        if is_labelled and (line, row.index(first)) not in grid.look.struck:
            words = list(dict.fromkeys(label(cell) for cell in row if not is_blank(cell)))
            yield words[0].lower(), words[1:]


def choices_kept(grids: Iterable[Grid]) -> Choices:
    """The lines "map | HEAD=FIELD", "map | HEAD | FIELD" and "ignore | HEAD | HEAD…", on any sheet."""
    mapped: dict[str, str] = {}
    ignored: list[str] = []
    for grid in grids:
        for word, cells in _labelled_lines(grid):
            pairs = [cell for cell in cells if "=" in normalise(cell)]
            if word in _IGNORE:
                ignored += cells
            elif pairs:
                mapped |= dict(map(split_pair, pairs))
            elif len(cells) == 2:
                mapped[cells[0]] = cells[1]
    return Choices.of(mapped, ignored)
