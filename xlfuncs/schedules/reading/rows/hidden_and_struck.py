"""Hidden and struck-through cells of a table, which are never used or dropped without a word."""

from __future__ import annotations

from xlfuncs.checks.notes import doubt
from xlfuncs.core import Remark
from xlfuncs.schedules.reading.findings import LEFT_OUT, REMARK, STRUCK, Claim, Findings
from xlfuncs.schedules.reading.tables.table import Table
from xlfuncs.text import Text

_STRUCK_CELL = Text("{cell} is struck through, but was used", "{cell} は取り消し線がありますが、計算に使用しました")
_CORRECTED = Text(
    "{cell} was read as {text}, without its struck-through part", "{cell} は取り消し線の部分を除き {text} と読みました"
)
_HIDDEN_SHEET = Text("the hidden sheet {name} was used", "非表示のシート {name} を使用しました")
_HIDDEN_LINE = Text("{cell} is hidden, and was used", "非表示の {cell} を使用しました")
_HIDDEN_LINES = Text("{cell} and {more} more are hidden, and were used", "非表示の {cell} ほか {more} 件を使用しました")
_HIDDEN_HEAD = Text("{cell}: {head} is hidden, and was used", "{cell}: 非表示の {head} を使用しました")


def hidden_lines(table: Table) -> frozenset[int]:
    look = table.grid.look
    return (look.hidden_columns if table.transposed else look.hidden_rows).intersection(table.lines)


def struck_lines(table: Table) -> frozenset[int]:
    """The lines in which every input is struck through."""
    struck = table.grid.look.struck
    inputs = [index for index, head in table.heads.items() if head.is_input]
    found = set()
    for place in {place for place, _ in table.cells_at(struck)}:
        line = table.lines[place]
        given = [index for index in inputs if table.columns[index][place] is not None]
        if given and all(table.spot(line, index) in struck for index in given):
            found.add(line)
    return frozenset(found)


def without_struck_lines(table: Table, struck: frozenset[int]) -> tuple[Table, Findings]:
    """The table without its `struck` lines. Whatever else is hidden or struck is used, and leaves its row CHECK."""
    findings = Findings()
    for line in sorted(struck):
        findings.claims.append(Claim(table.grid, *table.whole_lines([line]), REMARK, STRUCK))
        findings.warnings.append(LEFT_OUT.fill(cell=table.line_address(line)))
    table = table.without(struck)
    of_cells = _marked_cells(table)
    of_heads = _hidden_heads(table)
    hidden = sorted(hidden_lines(table))
    of_lines = [(line, doubt(_HIDDEN_LINE.fill(cell=table.line_address(line)))) for line in hidden]
    findings.warnings += [remark.text for _, remark in (*of_cells, *of_heads, *of_lines[:1])]
    if len(hidden) > 1:
        findings.warnings[-1] = _HIDDEN_LINES.fill(cell=table.line_address(hidden[0]), more=len(hidden) - 1)
    return table.changed({}, [*of_cells, *of_heads, *of_lines]), findings


def _marked_cells(table: Table) -> list[tuple[int, Remark]]:
    look, remarks = table.grid.look, []
    for place, index in table.cells_at(look.struck | look.corrected.keys()):
        line, cell = table.lines[place], table.columns[index][place]
        if table.heads[index].field and cell is not None:
            address = table.address(line, index)
            if table.spot(line, index) in look.struck:
                remarks.append((line, doubt(_STRUCK_CELL.fill(cell=address))))
            else:
                remarks.append((line, Remark("info", _CORRECTED.fill(cell=address, text=cell))))
    return remarks


def _hidden_heads(table: Table) -> list[tuple[int, Remark]]:
    """A hidden sheet, and the columns that are hidden or whose head is struck, unless the user has mapped them."""
    look = table.grid.look
    if look.hidden:
        remark = doubt(_HIDDEN_SHEET.fill(name=repr(table.grid.name)))
        return [(line, remark) for line in table.lines]
    remarks = []
    hidden = look.hidden_rows if table.transposed else look.hidden_columns
    for index, head in table.heads.items():
        is_struck = table.spot(table.head_lines[-1], index) in look.struck
        if head.field and not head.confirmed and (is_struck or index in hidden):
            text = _STRUCK_CELL if is_struck else _HIDDEN_HEAD
            remark = doubt(text.fill(cell=table.head_address(index), head=repr(head.text)))
            remarks += [(line, remark) for line, cell in table.cells_under(index) if cell]
    return remarks
