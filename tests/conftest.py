import gc
from pathlib import Path

import pytest

from tests.office import office  # noqa: F401
from xlfuncs.memory import collect_seldom

collect_seldom()

ROOT = Path(__file__).resolve().parent.parent
SLOW_FOLDERS = ("standalone", "book", "excel_rules", "cli", "hosts", "sheets")


def pytest_collection_modifyitems(items):
    """The slow files go first, so that the workers finish together."""
    items.sort(key=lambda item: item.path.parent.name not in SLOW_FOLDERS)


def pytest_collection_finish():
    """What has been imported stays to the end, so the garbage collector need not search it."""
    gc.freeze()


@pytest.fixture(autouse=True)
def english(monkeypatch):
    monkeypatch.setenv("XLFUNCS_LANG", "en")
    monkeypatch.setenv("XLFUNCS_DEBUG", "1")


@pytest.fixture(scope="session")
def outside_data():
    """Third-party data that may not be kept in the project."""
    folder = ROOT.parent / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the third-party data folder is not beside the checkout")
    return folder
