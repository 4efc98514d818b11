from tests.standalone.committed import built, is_as_committed
from xlfuncs.checks import MEMBERS


def test_the_sheets_have_the_formulas_that_the_code_builds(tmp_path):
    paths = built("build_standalone_sheets", tmp_path)
    assert len(paths) == 2 + 2 * len(MEMBERS)
    assert [path for path in paths if not is_as_committed(path, tmp_path)] == [], "run python workbooks/build.py"
