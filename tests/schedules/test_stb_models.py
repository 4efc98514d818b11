"""The importer is watched as it reads the models of CASES: their results, and its names against the schemas'."""

import ast
import re

import pytest

from tests.schedules import stb_unread
from tests.schedules.stb_cases import CASES, V20, V21
from tests.schedules.stb_trace import ASKING, PACKAGE, Ask, Vocabulary, attributes_in_source, watch
from xlfuncs.schedules.stbridge.parts import Part, plain

SCHEMAS = {"v20": "ST-Bridge_v202.xsd", "v21": "ST-Bridge_v210.xsd"}
READING = {*ASKING, "text", "number", "numbers", "flag"}
# Names of 1.x for which the one sample has no use; the last two on a steel shape and on a column.
NOT_IN_THE_SAMPLE = """StbPost StbBrace StbFooting StbStripFooting StbFoundationColumn StbParapet StbOpen StbSecBeam_S
    StbSecTaper StbSecRect_Column_Not_Same StbSecRect_Column_XReinforced D_reinforcement_2nd_main type_haunch_V
    StbSecCircle StbSecCircle_Column_Same StbSecCircle_Column_Not_Same StbSecColumn_CFT
    name strength_concrete"""


@pytest.fixture(scope="module")
def trace(tmp_path_factory):
    paths = [tmp_path_factory.getbasetemp() / f"traced-{number}.stb" for number in range(len(CASES))]
    for path, case in zip(paths, CASES, strict=True):
        path.write_text(case.text, encoding="utf-8")
    return watch(paths)


@pytest.fixture(scope="module")
def schemas(outside_data):
    return {version: Vocabulary.of_schema(outside_data / "stbridge" / name) for version, name in SCHEMAS.items()}


@pytest.mark.parametrize("number", range(len(CASES)), ids=list(map(str, CASES)))
def test_case(trace, number):
    """Whatever shortens a column or changes its section is read, or said in words; nothing else gives a note."""
    case, found = CASES[number], trace.imported[number]
    if case.note.startswith("left out: "):
        assert not found.rows
        assert any(row["reason"].en.startswith(case.note.removeprefix("left out: ")) for row in found.left_out)
        return
    *_, (first, *_) = found.rows.values()  # a base comes after its tube
    assert {name: first[name] for name in case.cells} == case.cells
    assert case.note in first["assumed"].en
    assert bool(case.note) == bool(first["assumed"].en) == bool(first["assumed"].ja)


def test_nothing_is_read_unwatched():
    assert {name for name in vars(Part) if not name.startswith("_")} == READING | {"spelling"}
    assert [name for name, node in attributes_in_source() if node.attr == "_element"] == []
    parsers = [path.name for path in PACKAGE.glob("*.py") if re.search(r"xml\b|read_bytes", path.read_text("utf-8"))]
    assert parsers == ["parts.py"]


def is_error(node):
    return ast.unparse(node) == "error.text"


def test_every_line_that_reads_is_run(trace):
    lines = {
        (name, node.end_lineno) for name, node in attributes_in_source() if node.attr in READING and not is_error(node)
    }
    assert lines - trace.lines == set()


def test_every_spelling_is_tried_in_its_own_version(trace):
    asked = {(ask.version, ask.name) for ask in trace.asks}
    spellings = {(version, x) for name in trace.names for version in SCHEMAS for x in getattr(name, version).split()}
    assert spellings - asked == set()


@pytest.mark.parametrize("version", SCHEMAS)
def test_every_name_exists_where_it_is_read(trace, schemas, version):
    assert [ask for ask in trace.asks if ask.version == version and not schemas[version].allows(ask)] == []


def test_a_name_of_another_version_or_element_is_found_out(schemas):
    asks = [
        Ask("v21", "written", "stbsecbeamtaper", "start_depth"),
        Ask("v21", "written", "stbsecbeamtaper", "depth_start"),
        Ask("v21", "written", "stbsecbeamstraight", "start_depth"),
        Ask("v21", "below", "stbsecbeamrc", "StbSecBeam_RC_Haunch"),
        Ask("v21", "carrying", "stbseccolumncft", "length_embedded"),
    ]
    assert list(map(schemas["v21"].allows, asks)) == [True, False, False, False, False]


@pytest.mark.parametrize(("version", "number"), [("v20", V20), ("v21", V21)])
def test_our_own_models_keep_to_the_schemas_names(schemas, version, number):
    schema, strange = schemas[version], set()
    for model in (Vocabulary.of_model(case.text) for case in CASES if case.version == number):
        for tag in model.spelling:
            names = (model.attributes[tag] - schema.attributes[tag]) | (model.children[tag] - schema.children[tag])
            strange |= {(tag, name) for name in names}
    assert strange == set()


def test_the_names_of_version_1_are_those_of_the_sample(trace, outside_data):
    path = outside_data / "stbridge" / "STBDotNet_ver1_Sample3.stb"
    sample = Vocabulary.of_model(path.read_text("ascii", "ignore").partition("?>")[2])
    asks = [ask for ask in trace.asks | watch([path]).asks if ask.version == "v1" and ask.tag in sample.spelling]
    unseen = {ask.name for ask in asks if not sample.allows(ask, plain)}
    assert unseen == set(NOT_IN_THE_SAMPLE.split())


def unread(trace, schemas):
    """The version, element and attribute of whatever a model may hold outside ELEMENTS, and is not read."""
    passed_over = {plain(f"Stb{tag}") for tags in stb_unread.ELEMENTS.values() for tag in tags.split()}
    read = {(ask.version, ask.tag, ask.name) for ask in trace.asks if ask.method == "written"}
    for version, schema in schemas.items():
        for tag in schema.within("stbcommon", passed_over) | schema.within("stbmodel", passed_over):
            for name in schema.attributes[tag] - {"guid"}:
                if (version, tag, name) not in read:
                    yield version, schema.spelling[tag].removeprefix("Stb"), name


def test_whatever_is_not_read_has_a_reason(trace, schemas):
    excused = {
        (tag, name) for _, tags, names in stb_unread.ATTRIBUTES for tag in tags.split() for name in names.split()
    }
    assert sorted(found for found in unread(trace, schemas) if found[1:] not in excused) == []


def test_no_reason_is_stale(trace, schemas):
    pairs = {found[1:] for found in unread(trace, schemas)}
    for reason, tags, names in stb_unread.ATTRIBUTES:
        used = {name for tag, name in pairs if tag in tags.split()}
        assert set(names.split()) - used == set(), reason
    known = {tag for schema in schemas.values() for tag in schema.spelling.values()}
    assert {f"Stb{tag}" for tags in stb_unread.ELEMENTS.values() for tag in tags.split()} - known == set()
