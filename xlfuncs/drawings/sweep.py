"""A type's own check, run again at other axial forces. A curve made so cannot disagree with the verdict."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from xlfuncs.checks.batch import at
from xlfuncs.checks.checklist import NO_CONTEXT, Checklist, Context
from xlfuncs.checks.settings import DESIGN, as_numbers
from xlfuncs.checks.terms import ULTIMATE
from xlfuncs.schedules.checked import CheckedCase


class Sweep:
    """Of cases that have one type and the same settings. `values` has their inputs, as arrays."""

    def __init__(self, cases: Sequence[CheckedCase], context: Context = NO_CONTEXT) -> None:
        self._type, self._settings, self._context = cases[0].type, cases[0].settings, context
        self.values = {
            name: parameter.kind.stack([case.values[name] for case in cases], np.arange(len(cases)))
            for name, parameter in self._type.inputs.items()
        }

    def results(self, output: str, term: int, forces: Sequence[np.ndarray] | np.ndarray) -> list[np.ndarray]:
        """For each case, an output at each of that case's axial forces. NaN where the check gives none."""
        counts = [len(of_a_case) for of_a_case in forces]
        rows = np.repeat(np.arange(len(counts)), counts)
        values = {name: at(value, rows) for name, value in self.values.items()}
        values |= {"axial": np.concatenate(forces), "term": np.float64(term)}
        settings = as_numbers(self._settings)
        if term != ULTIMATE:
            settings["basis"] = np.float64(DESIGN)  # the same allowable values, without the ultimate checks beside them
        checklist = Checklist(values, settings, self._context)
        self._type.run(checklist)
        return np.split(np.broadcast_to(checklist.results[output], rows.size), np.cumsum(counts)[:-1])
