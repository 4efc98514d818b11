"""A file of any accepted format, as grids."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from xlfuncs.files import CORRUPT, OLE_SIGNATURE, ZIP_SIGNATURE, read_bytes
from xlfuncs.schedules.reading.files.formats.csv_text import csv_grid
from xlfuncs.schedules.reading.files.formats.workbook import Calculator, WorkbookFile
from xlfuncs.schedules.reading.files.grids import Grid
from xlfuncs.schedules.reading.files.programs import split_export
from xlfuncs.text import Text, UserError

_NO_MEMORY = Text(
    "{path} needs more memory than is free; delete the sheets that are not needed",
    "{path} を読み込むにはメモリが足りません。不要なシートを削除してください",
)


def read_grids(path: Path, calculate: Calculator | None = None) -> list[Grid]:
    """A grid for each sheet, or each table of a program's export. The format is told from the content."""
    file = WorkbookFile(path, read_bytes(path), calculate)
    if file.data.startswith((OLE_SIGNATURE, ZIP_SIGNATURE)):
        grids = _workbook_grids(file)
    elif path.suffix.lower() in (".xlsx", ".xlsm", ".ods"):
        raise UserError(CORRUPT, path=path)
    else:
        grids = [csv_grid(file.data, path)]
    return [block for grid in grids for block in split_export(grid)]


def _workbook_grids(file: WorkbookFile) -> list[Grid]:
    try:
        return _reader_of(file)(file)
    except (UserError, KeyboardInterrupt, SystemExit):
        raise
    except MemoryError:
        raise UserError(_NO_MEMORY, path=file.path) from None
    except BaseException as error:  # each reader has its own errors, and a Rust panic is no Exception
        raise UserError(CORRUPT, path=file.path) from error


def _reader_of(file: WorkbookFile) -> Callable[[WorkbookFile], list[Grid]]:
    """That of the file's format, which alone is imported. A zipped file that is no workbook fails as an xlsx."""
    if file.data.startswith(OLE_SIGNATURE):
        from xlfuncs.schedules.reading.files.formats.xls import grids
    elif "content.xml" in file.package.namelist():
        from xlfuncs.schedules.reading.files.formats.ods import grids
    else:
        from xlfuncs.schedules.reading.files.formats.xlsx import grids
    return grids
