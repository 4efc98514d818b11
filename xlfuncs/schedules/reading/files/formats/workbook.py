"""What a format of workbook is given. Its module offers `grids`, which makes a grid of each sheet."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, TypeAlias
from zipfile import ZipFile

from xlfuncs.files import open_package

Calculator: TypeAlias = Callable[[bytes, Path], Any]
"""`recalc.calculate`, which this package may not import."""


@dataclass(frozen=True)
class WorkbookFile:
    path: Path
    data: bytes
    calculate: Calculator | None  # for formulas that have no stored value

    @cached_property
    def package(self) -> ZipFile:
        """The parts of a zipped file."""
        return open_package(self.data, self.path)
