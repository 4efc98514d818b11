"""The rules for one formula."""

import re
from functools import cache
from typing import NamedTuple

from openpyxl.utils import FORMULAE as STANDARD_FUNCTIONS

from tests.excel_rules.syntax import (
    LAST_COLUMN,
    LAST_ROW,
    Call,
    Token,
    area_of,
    in_outline,
    length,
    parse,
    tokens,
)

# [MS-XLSB] 2.5.98: the sizes of PtgBool, PtgErr, PtgArray, PtgNameX, PtgAttrSpace and the operators.
_BYTES = {"truth": 2, "error": 2, "array": 15, "name": 7, "space": 4, "operator": 1}
_JUMPING = ("IF", "IFERROR", "CHOOSE")
_NOT_CELL_BY_CELL = ("IF", "IFERROR", "CHOOSE")  # inside SUMPRODUCT, unless it is entered as an array


class Findings(NamedTuple):
    """A formula's `faults` wherever it stands, those that it has only if `shared` or only if `plain` (not entered as
    an array), and the `functions` that the workbook must know.
    """

    faults: set
    shared: set
    plain: set
    functions: set


def token_bytes(item):
    """The size of a token or a call in Excel's own form of a formula. Where that has a choice, the larger."""
    if isinstance(item, Call):
        inside = sum(sum(map(token_bytes, argument)) or 1 for argument in item.arguments)
        if not item.name:
            return inside + 1
        jumps = 4 * len(item.arguments) if item.name in _JUMPING else 0
        return inside + 4 + jumps + (0 if item.name in STANDARD_FUNCTIONS else _BYTES["name"])
    if item.kind == "text":
        return 3 + 2 * length(_content(item))
    if item.kind == "number":
        return 3 if item.text.isdigit() and int(item.text) < 65_536 else 9
    if item.kind == "reference":
        sheet, _, address = item.text.rpartition("!")
        return (13 if ":" in address else 7) + (2 if sheet else 0)
    return _BYTES[item.kind]


def is_a_name(text):
    """Whether Excel takes it for a name, and not for a cell in either notation."""
    if re.fullmatch("[A-Za-z]{1,3}[0-9]+", text):
        area = area_of(text.upper())
        if area.left <= LAST_COLUMN and area.top <= LAST_ROW:
            return False
    is_reserved = re.fullmatch("(?i)(R[0-9]*)?(C[0-9]*)?|TRUE|FALSE", text)
    return not is_reserved and bool(re.fullmatch(r"[^\W\d][\w.]{0,254}", text))


def is_too_long(formula):
    return length(formula) > 8192


def examined(formula):
    """Formulas with one outline break the same rules, so only one of them is parsed."""
    found, size = _examined(in_outline(formula))
    limits = {"formula over 8,192 characters": is_too_long(formula), "formula over 16,384 bytes": size > 16_384}
    return found._replace(faults=found.faults | {rule for rule, is_broken in limits.items() if is_broken})


@cache
def _examined(formula):
    """Its findings, and its size in bytes. Brackets round the whole of it add a byte, and nothing else."""
    if formula.startswith("(") and formula.endswith(")"):
        found, size = _examined(formula[1:-1])
        if not found.faults:
            return found, size + 1
    found = Findings(set(), set(), set(), set())
    try:
        whole = parse(formula)
    except ValueError:
        found.faults.add("formula cannot be read")
        return found, 0
    _examine_call(whole, 0, frozenset(), found)
    return found, token_bytes(whole) - 1  # less the brackets that `parse` adds


def _content(text):
    return text.text[1:-1].replace('""', '"')


def _examine_call(call, depth, parameters, found):
    """`parameters` are those of the LETs and LAMBDAs around it."""
    if call.name:
        depth += 1
        if not call.name.startswith(("_xlfn.", "_xlpm.")) and call.name not in STANDARD_FUNCTIONS:
            found.functions.add(call.name.upper())
    if depth > 64:
        found.faults.add("functions nested over 64 deep")
        return
    if len(call.arguments) > 255:
        found.faults.add("over 255 arguments")
    if call.name == "SUMPRODUCT" and _needs_array_entry(call):
        found.plain.add("needs entering as an array")
    for argument, known in _with_parameters(call, parameters, found):
        for item in argument:
            if isinstance(item, Call):
                _examine_call(item, depth, known, found)
            else:
                _examine_token(item, known, found)


def _with_parameters(call, outer, found):
    """The arguments that are not declarations, each with the parameters that it may use."""
    arguments = call.arguments
    if call.name == "_xlfn.LAMBDA":
        for declaration in arguments[:-1]:
            outer = _declared(declaration, outer, found)
        arguments = arguments[-1:]
    elif call.name == "_xlfn.LET":
        if len(arguments) > 2 * 126 + 1:
            found.faults.add("LET of over 126 names")
        for declaration, value in zip(arguments[:-1:2], arguments[1::2], strict=False):
            yield value, outer
            outer = _declared(declaration, outer, found)
        arguments = arguments[-1:]
    for argument in arguments:
        yield argument, outer


def _declared(declaration, outer, found):
    prefix, _, name = declaration[0].text.partition(".")
    if prefix not in ("_xlpm", "_xlop") or not is_a_name(name) or "." in name or name.lower() in outer:
        found.faults.add("bad name of a parameter")
    return outer | {name.lower()}


def _examine_token(token, parameters, found):
    kind, text = token
    if kind == "text" and length(_content(token)) > 255:
        found.faults.add("text in a formula over 255 characters")
    if (
        kind == "name"
        and text.startswith(("_xlpm.", "_xlop."))
        and text.removeprefix("_xlpm.").lower() not in parameters
    ):
        found.faults.add("parameter is not declared")
    # [MS-XLS] 2.5.198.118 SharedParsedFormula
    if kind == "reference" and "!" in text:
        found.shared.add("shared formula names a sheet")
    if kind == "array" or text in (":", "#REF!"):
        found.shared.add("shared formula holds an array, a range operator or #REF!")


def _needs_array_entry(call):
    for item in (item for argument in call.arguments for item in argument if not isinstance(item, Token)):
        if item.name in _NOT_CELL_BY_CELL and any(kind == "reference" and ":" in text for kind, text in tokens(item)):
            return True
        if _needs_array_entry(item):
            return True
    return False
