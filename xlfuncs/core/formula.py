"""A formula: one body, run on single numbers, on arrays, or traced for its worked calculation."""

from __future__ import annotations

import inspect
import math
import typing
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from xlfuncs.cells import NUM, VALUE, is_blank
from xlfuncs.core.arguments import REQUIRED, Choice, Parameter, Series, flatten
from xlfuncs.core.evidence import Evidence
from xlfuncs.core.maths import Num, plain
from xlfuncs.core.run import Finding, Remark, Run, require
from xlfuncs.core.trace import Step
from xlfuncs.text import Text, UserError

_SIZES_DIFFER = Text("the ranges differ in size", "範囲の大きさがそろっていません")
_NOT_A_LINE = Text("{name} must be one row or one column", "{name} は 1 行または 1 列の範囲で指定してください")
_NO_DATA = Text("the range holds no data", "範囲にデータがありません")
_AT_POSITION = Text("{reason} (value {position} of the range)", "{reason}（範囲の {position} 番目）")
_SINGLE_ONLY = Text("this takes single values, not ranges", "範囲ではなく単一の値を指定してください")
_NO_RESULT = Text("the formula has no valid result for these inputs", "この入力では式の有効な解がありません")
_SINGLE = frozenset({float, int, str, bool, type(None)})


class Example(NamedTuple):
    """A call and its result, from a paper or separate arithmetic. `at` picks one cell of a table."""

    args: tuple[Any, ...]
    expected: float | str
    at: tuple[int, int] = (0, 0)


class FormulaError(UserError):
    """A formula's refusal. `code` is the error that a cell would show."""

    def __init__(self, remark: Remark) -> None:
        super().__init__(remark.text)
        self.code, self.argument = remark.code, remark.argument


@dataclass(slots=True)
class Outcome:
    """The results of one call. Positions count through the elements row by row; a single result is position 0."""

    value: Any  # a float or an array, NaN where refused; for a table, its rows
    errors: dict[int, Remark]
    blank: Num = np.False_  # where every range was blank
    findings: Sequence[Finding] = ()
    steps: Sequence[Step] = ()

    def notes(self, position: int = 0) -> list[Remark]:
        if position in self.errors:
            return []
        return [f.at(position) for f in self.findings if not isinstance(f.mask, np.ndarray) or f.mask[position]]


@dataclass(frozen=True)
class Family:
    """What the formulas of one module share. Calling it gives the decorator that defines a formula."""

    subject: Text
    source: Text
    legend: Mapping[str, Text] = field(default_factory=dict)  # the meaning of each step's symbol
    predicts: bool = True  # False for a family that reduces measurements, and so has no record against tests
    compared: Text | None = None  # what our reading was compared with, where the source itself was not at hand

    def __call__(
        self, title: Text, unit: str, example: Example, **more: Any
    ) -> Callable[[Callable[..., Any]], Formula]:
        return lambda body: Formula(body, self, title, unit, example, **more)


class Formula:
    """Call it on numbers, notation, lists or arrays. It raises FormulaError if any element is refused.

    `evaluate` keeps going past a refused element, and `notes` and `steps` explain a result.
    Inside another formula, call `body`.
    """

    def __init__(
        self,
        body: Callable[..., Any],
        family: Family,
        title: Text,
        unit: str,
        example: Example,
        *,
        eq: str = "",
        caution: Text | None = None,
        limits: Text | None = None,
        signed: bool = False,
        columns: Sequence[Text] = (),
        labels: Sequence[str] = (),
        record: Sequence[Evidence] | None = (),
    ) -> None:
        """`signed` allows a negative result. With `columns`, the body returns the rows of a table.

        With `labels`, the body returns an index into them. A call or a cell gives the label, an Outcome the index.
        `limits` says in words what a rule holds its steps against.
        `record` is the formula's record against tests, the most telling group first. It is empty where no tests were
        found, and None for a definition or a rule, which no test could confirm.
        """
        self.body, self.family, self.title, self.unit, self.example = body, family, title, unit, example
        self.eq, self.caution, self.signed, self.columns = eq, caution, signed, columns
        self.labels, self.limits = labels, limits
        self.record = record if family.predicts else None
        self.name = body.__name__.upper()
        self.__doc__ = body.__doc__ or title.en

    @cached_property
    def __signature__(self) -> inspect.Signature:
        return inspect.signature(self.body)

    @cached_property
    def parameters(self) -> tuple[Parameter, ...]:
        hints = typing.get_type_hints(self.body, include_extras=True)
        return tuple(
            Parameter(name, hints[name].__metadata__[-1], REQUIRED if p.default is p.empty else p.default)
            for name, p in self.__signature__.parameters.items()
        )

    @cached_property
    def _series(self) -> list[int]:
        """The places of the parameters that take a whole row or column as one value."""
        return [i for i, p in enumerate(self.parameters) if isinstance(p.kind, Series)]

    def __repr__(self) -> str:
        return f"<formula {self.name}({', '.join(p.name for p in self.parameters)})>"

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        value = _unless_refused(self.run(self._bind(args, kwargs), Run())).value
        if not self.labels:
            return value
        if isinstance(value, np.ndarray):
            return np.array(self.labels)[value.astype(int)]
        return self.labels[int(value)]

    def evaluate(self, *args: Any, **kwargs: Any) -> Outcome:
        """Every element's value, error and notes."""
        return self.run(self._bind(args, kwargs), Run(notes=True))

    def notes(self, *args: Any, **kwargs: Any) -> list[Remark]:
        """The notes of the call, over all its elements."""
        outcome = _unless_refused(self.evaluate(*args, **kwargs))
        size = 1 if self.columns else np.size(outcome.value)
        return [remark for position in range(size) for remark in outcome.notes(position)]

    def steps(self, *args: Any, **kwargs: Any) -> list[Step]:
        """The worked calculation, for single values."""
        return list(_unless_refused(self.run(self._bind(args, kwargs), Run(steps=True))).steps)

    def _bind(self, args: tuple[Any, ...], kwargs: dict[str, Any]) -> list[Any]:
        arguments = self.__signature__.bind(*args, **kwargs).arguments
        return [arguments.get(p.name) for p in self.parameters]

    def run(self, cells: Sequence[Any], run: Run) -> Outcome:
        """Evaluate on one cell or range for each parameter, recording what `run` asks for."""
        try:
            values, shape, errors, blank = self._read(cells)
            if shape and (self.columns or run.steps is not None):
                raise UserError(_SINGLE_ONLY)
        except UserError as error:
            return Outcome(math.nan, {0: Remark(getattr(error, "code", VALUE), error.text)})
        size = math.prod(shape)
        result = run.call(self._checked, run, values, bool(shape)) if len(errors) < size else math.nan
        for fault in run.faults:
            per_element = shape and np.shape(fault.mask) == (size,)
            for position in np.flatnonzero(fault.mask).tolist() if per_element else range(size):
                if position not in errors:
                    errors[position] = fault.at(position if per_element else int(np.argmax(fault.mask)))
        if shape:
            result = np.broadcast_to(result, size).astype(float)
            result[list(errors)] = math.nan
            return Outcome(result.reshape(shape), errors, blank, run.notes or ())
        if errors or not self.columns:
            result = math.nan if errors else float(result)
        return Outcome(result, errors, blank, run.notes or (), self.explained(run.steps or ()))

    def on_values(self, run: Run, values: Sequence[Any]) -> Any:
        """The body on values that have been read already, as a member's check has them. Its refusals are in `run`."""
        return run.call(self._checked, run, list(values), True)

    def explained(self, steps: Sequence[Step]) -> list[Step]:
        """The steps, each with the meaning of its symbol."""
        return [step._replace(meaning=self.family.legend.get(step.symbol, step.meaning)) for step in steps]

    def _checked(self, run: Run, values: list[Any], many: bool) -> Any:
        """The body, between the checks of its arguments and the check of its result."""
        for parameter, value in zip(self.parameters, values, strict=True):
            parameter.kind.check(parameter.name, value)
        if run.faults and not many:
            return math.nan
        if self.columns:
            rows = [list(row) for row in self.body(*values)]
            require(all(isinstance(x, Text) or math.isfinite(x) for row in rows for x in row), "", _NO_RESULT)
            return [[x if isinstance(x, Text) else float(x) for x in row] for row in rows]
        if run.steps is not None:
            values = [p.kind.traced(value) for p, value in zip(self.parameters, values, strict=True)]
        result = plain(self.body(*values))
        require((result < math.inf) & (result > -math.inf if self.signed else result >= 0), "", _NO_RESULT)
        return result

    def _read(self, cells: Sequence[Any]) -> tuple[list[Any], tuple[int, ...], dict[int, Remark], Num]:
        """Each argument as numbers, the ranges broadcast to one shape and laid out flat."""
        values: list[Any] = list(cells)
        ranges = {}
        refusal = None
        for i, (parameter, cell) in enumerate(zip(self.parameters, cells, strict=True)):
            if i in self._series:
                continue
            if type(cell) not in _SINGLE:
                flat, shape = flatten(cell)
                if shape:
                    ranges[i] = flat, shape
                    continue
                cell = flat[0]
            elif type(cell) is float and -1e300 < cell < 1e300 and not isinstance(parameter.kind, Choice):
                values[i] = parameter.kind.from_number(np.float64(cell))
                continue
            values[i] = parameter.read(cell)
            if isinstance(values[i], Remark):
                refusal = refusal or values[i]
        if self._series:
            self._read_series(values)
        if not ranges:
            return values, (), {0: refusal} if refusal else {}, np.False_
        try:
            shape = np.broadcast_shapes(*(own for _, own in ranges.values()))
        except ValueError:
            raise UserError(_SIZES_DIFFER) from None
        errors: dict[int, Remark] = dict.fromkeys(range(math.prod(shape)), refusal) if refusal else {}
        blank: Num = np.True_
        for i, (flat, own) in ranges.items():
            if own != shape:
                spread = np.broadcast_to(np.arange(len(flat)).reshape(own), shape).ravel()
                flat = flat[spread] if isinstance(flat, np.ndarray) else [flat[k] for k in spread]
            column = self.parameters[i].read_range(flat) if len(flat) else None
            if column:
                values[i], blank, errors = column.values, blank & column.blank, column.faults | errors
        return values, shape, errors, blank

    def _read_series(self, values: list[Any]) -> None:
        """Read the series side by side, leaving out the positions where all of them are blank."""
        lines = []
        for i in self._series:
            flat, shape = flatten(values[i])
            if len(flat) != max(shape, default=1):
                raise UserError(_NOT_A_LINE, name=self.parameters[i].name)
            lines.append(list(flat))
        if len({len(line) for line in lines}) > 1:
            raise UserError(_SIZES_DIFFER)
        kept = [k for k, row in enumerate(zip(*lines, strict=True)) if not all(map(is_blank, row))]
        if not kept:
            raise UserError(_NO_DATA)
        for i, line in zip(self._series, lines, strict=True):
            values[i], _, faults = self.parameters[i].read_range([line[k] for k in kept])
            for k, fault in faults.items():
                raise FormulaError(fault._replace(text=_AT_POSITION.fill(reason=fault.text, position=kept[k] + 1)))
            checked = Run()
            checked.call(self.parameters[i].kind.check, self.parameters[i].name, values[i])
            for finding in checked.faults:
                raise FormulaError(finding.at(int(np.argmax(finding.mask)))._replace(code=NUM))


def _unless_refused(outcome: Outcome) -> Outcome:
    if outcome.errors:
        position = min(outcome.errors)
        remark = outcome.errors[position]
        if isinstance(outcome.value, np.ndarray):
            remark = remark._replace(text=_AT_POSITION.fill(reason=remark.text, position=position + 1))
        raise FormulaError(remark)
    return outcome
