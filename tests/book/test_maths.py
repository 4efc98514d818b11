"""The typeset lines are CALC_STEPS' record, and say what they seem to say."""

import math
import random
from itertools import zip_longest

import numpy as np
import pytest

from tests.book.reading import evaluate
from xlfuncs.book.digits import figure, ratio_figure
from xlfuncs.book.maths import equation
from xlfuncs.book.symbols import phrase, symbol
from xlfuncs.book.typeset import Typesetter
from xlfuncs.book.working import line_data, work
from xlfuncs.cells import told_apart
from xlfuncs.checks.concrete import working as concrete_working
from xlfuncs.checks.rc_column import working as rc_working
from xlfuncs.checks.round_column import working as round_working
from xlfuncs.core import Formula, Series, maximum, minimum, sqrt
from xlfuncs.core.trace import Traced
from xlfuncs.formulas import FORMULAS

WORKINGS = (concrete_working, rc_working, round_working)
OF_CHECKS = [formula for module in WORKINGS for formula in vars(module).values() if isinstance(formula, Formula)]
TRACEABLE = [
    formula
    for formula in dict.fromkeys([*FORMULAS.values(), *OF_CHECKS])
    if not formula.columns and not any(isinstance(parameter.kind, Series) for parameter in formula.parameters)
]


def read(formula, args):
    return [parameter.read(cell) for parameter, cell in zip_longest(formula.parameters, args)]


def workings(formula):
    """The formula's example, and then that with its numbers shaken."""
    rng = random.Random(formula.name)
    for spread in [0] + [0.3] * 15:
        args = [
            cell * (1 + rng.uniform(-spread, spread)) if isinstance(cell, int | float) and abs(cell) > 12 else cell
            for cell in formula.example.args
        ]
        if not formula.evaluate(*args).errors:
            yield args, work(formula, read(formula, args))


def assert_gives_its_result(numbers, result):
    """Within rounding: 0.05% for the numbers, and half of the result's fourth digit."""
    assert evaluate(numbers) == pytest.approx(evaluate(result), rel=1e-3, abs=0 if evaluate(result) else 1), numbers


@pytest.mark.parametrize("formula", TRACEABLE, ids=lambda formula: formula.name)
def test_each_line_is_a_step_of_calc_steps_and_evaluates_to_its_printed_result(formula):
    for args, working in workings(formula):
        for line, step in zip(working.lines, formula.steps(*args), strict=True):
            assert line.step._replace(formula=step.formula, numbers=step.numbers) == step
            _, numbers, result = line.sides()
            assert evaluate(result) == pytest.approx(line.step.value, rel=5e-4, abs=1e-4 * (result == "0"))
            assert bool(numbers) == bool(step.numbers)
            if numbers:
                assert_gives_its_result(numbers, result)


def test_typst_sets_every_line_of_every_formula():
    lines = [line_data(line, "ja") for formula in TRACEABLE for line in next(workings(formula))[1].lines]
    distinct = list({line["stretches"][0]: line for line in lines}.values())
    assert len(distinct) > 100
    data = {"lang": "ja", "running_title": "", "blocks": [{"kind": "lines", "lines": distinct}]}
    assert Typesetter().pdf(data).startswith(b"%PDF")


def random_expression(rng, leaves, depth):
    if depth == 0:
        return rng.choice(leaves)
    left = random_expression(rng, leaves, depth - 1)
    right = rng.choice([random_expression(rng, leaves, rng.randrange(depth)), 2, -3, 1000, 1e6, 2 / 3, math.pi])
    operations = [
        lambda: left + right,
        lambda: left - right,
        lambda: right - left,
        lambda: left * right,
        lambda: right * left,
        lambda: left / right,
        lambda: right / left,
        lambda: left**2,
        lambda: abs(left) ** (leaves[0] / right / (leaves[0] * 40)),
        lambda: -left,
        lambda: sqrt(abs(left)),
        lambda: minimum(left, right),
        lambda: maximum(right, left),
    ]
    return rng.choice(operations)()


def test_no_bracket_is_lost_from_random_expressions():
    rng, tried = random.Random(1), 0
    values = {"a": 1.23456789, "b": -47.654321, "c": 3.3e8 / 7, "e": 2.1e-6 / 9}
    leaves = [Traced(np.float64(value), name) for name, value in values.items()]
    for _ in range(1500):
        with np.errstate(all="raise"):
            try:
                expression = random_expression(rng, leaves, rng.randint(1, 4))
                line = equation(expression)
            except FloatingPointError:
                continue
        if line.result == "0":
            continue
        tried += 1
        assert_gives_its_result(line.numbers, line.result)
        in_symbols = " ".join(line.formula.replace("(", "( ").replace(")", " )").replace(",", " ,").split())
        filled = [f"({values[word]})" if word in values else word for word in in_symbols.replace("^", " ^").split()]
        assert evaluate(" ".join(filled)) == pytest.approx(expression.value, rel=1e-4), line.formula
    assert tried > 1000


def test_fractions_and_changes_of_unit_are_set_as_an_engineer_writes_them():
    n, b, d = Traced(620.0, "N"), Traced(700.0, "b"), Traced(650.0, "D")
    assert equation(n * 1000 / (b * d)) == (
        "display(frac(N times 10^3, b dot D))",
        "display(frac(620 times 10^3, 700 times 650))",
        "1.363",
    )
    assert equation(0.5 * n / b / d / 1000).formula == "display(frac(0.5 thin N, b dot D)) times 10^(-3)"


def test_a_difference_gets_the_digits_that_it_needs():
    line = equation(Traced(1.00123456, "Sc") - 1)
    assert (line.numbers, line.result) == ("1.001235 - 1", "0.001235")


def test_forces_that_balance_sum_to_zero():
    assert equation(Traced(0.1, "Cc") + Traced(0.2, "Cs") - Traced(0.3, "Ts")).result == "0"


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Qsu", 'attach(Q, br: "su")'),
        ("sQu", 'attach(Q, bl: "s", br: "u")'),
        ("b′", "b'"),
        ("cotφ", "cot φ"),
        ("ΣF", "Σ F"),
        ("Qsu/Qfu", 'attach(Q, br: "su") slash attach(Q, br: "fu")'),
    ],
)
def test_symbols(name, expected):
    assert symbol(name) == expected


def test_a_phrase_cannot_hold_code():
    assert phrase('#x $ "') == '"#" x "$" "\\""'


@pytest.mark.parametrize(
    ("value", "expected"),
    [(0.00543219, "0.005432"), (1274.349, "1274.3"), (554.75, "554.75"), (15707.96, "15708"), (-0.0, "0")],
)
def test_digits(value, expected):
    assert figure(value) == expected


def test_a_failure_never_looks_like_a_pass():
    assert [ratio_figure(ratio) for ratio in (0.996, 1.0, 1.0001, 1.456)] == ["1.00", "1.00", "1.01", "1.46"]
    assert told_apart(899.99, 900.0, figure) == ("899.99", "900")
    assert told_apart(899.99912, 900.0, figure) == ("899.999", "900")
