"""Each rule catches its fault, and passes the nearest thing that Excel takes."""

import io
from pathlib import Path
from xml.etree.ElementTree import ParseError
from xml.sax.saxutils import escape

import pytest
import xlsxwriter

from tests.excel_rules.formulas import token_bytes
from tests.excel_rules.schemas import schema_faults
from tests.excel_rules.syntax import parse
from tests.excel_rules.workbook import faults, opened
from xlfuncs.hosts.excel.package import pack, unpack

SHEET, BOOK, STYLES = "xl/worksheets/sheet1.xml", "xl/workbook.xml", "xl/styles.xml"
NAMESPACE = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'


@pytest.fixture(scope="module")
def empty():
    """The parts of a workbook with the sheets One and Two, and one shared string."""
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        book.add_worksheet("One")
        book.add_worksheet("Two").write("A1", "word")
    return {name: part.decode() for name, part in unpack(buffer.getvalue()).items()}


@pytest.fixture
def book_with(empty, tmp_path):
    def written(changes, suffix=".xlsx"):
        """`changes` gives, by part, the text to replace and what replaces it; or None and a whole new part."""
        parts = empty | {name: empty[name].replace(old, new) if old else new for name, (old, new) in changes.items()}
        path = tmp_path / f"book{suffix}"
        path.write_bytes(pack({name: part.encode() for name, part in parts.items()}))
        return path

    return written


def sheet(rows="", before="", after=""):
    return {SHEET: (None, f"<worksheet {NAMESPACE}>{before}<sheetData>{rows}</sheetData>{after}</worksheet>")}


def row(cells, **more):
    return sheet(f'<row r="1">{cells}</row>', **more)


def column(*contents):
    return sheet("".join(f'<row r="{n}"><c r="B{n}">{content}</c></row>' for n, content in enumerate(contents, 1)))


def formula(text, attributes=""):
    return row(f'<c r="A1"><f{attributes}>{escape(text)}</f></c>')


def first_shared(text="A1", area="B1:B2"):
    return f'<f t="shared" ref="{area}" si="0">{text}</f>'


def shared(text):
    return column(first_shared(text), FOLLOWER)


def stored(text, kind="n"):
    return row(f'<c r="A1" t="{kind}"><v>{text}</v></c>')


def inline(text, attributes=""):
    return row(f'<c r="A1" t="inlineStr"><is><t{attributes}>{text}</t></is></c>')


def named(*names, text="1", comment=""):
    entries = "".join(f'<definedName name="{name}" comment="{comment}">{text}</definedName>' for name in names)
    return {BOOK: ("</sheets>", f"</sheets><definedNames>{entries}</definedNames>")}


def renamed(name):
    return {BOOK: ('"One"', f'"{name}"')}


def merged(*areas):
    return "<mergeCells>" + "".join(f'<mergeCell ref="{area}"/>' for area in areas) + "</mergeCells>"


def validation(attributes="", source="A1"):
    rule = f'<dataValidation sqref="B1" {attributes}><formula1>{source}</formula1></dataValidation>'
    return sheet(after=f"<dataValidations>{rule}</dataValidations>")


def coloured_by(text):
    rule = f"<cfRule><formula>{text}</formula></cfRule>"
    return sheet(after=f'<conditionalFormatting sqref="B1">{rule}</conditionalFormatting>')


def widths(*columns):
    return sheet(
        before="<cols>" + "".join(f'<col min="{a}" max="{b}" width="{w}"/>' for a, b, w in columns) + "</cols>"
    )


def chained(address):
    return formula("1") | {"xl/calcChain.xml": (None, f'<calcChain {NAMESPACE}><c r="{address}" i="1"/></calcChain>')}


def let_of(count):
    return formula("_xlfn.LET(" + "".join(f"_xlpm.v_{n},1," for n in range(count)) + "1)")


FOLLOWER = '<f t="shared" si="0"/>'
AS_ARRAY = ' t="array" ref="A1"'
# A rule, the most that keeps it, and a workbook with so many of what it counts.
LIMITS = [
    ("formula over 8,192 characters", 8192, lambda n: formula("1".rjust(n))),
    # Each of 1,638 decimals takes 9 bytes, each plus sign between them 1, and each minus sign 1.
    ("formula over 16,384 bytes", 16_384, lambda n: formula("-" * (n - 16_379) + "+".join([".5"] * 1638))),
    ("formula over 16,384 bytes", 16_384, lambda n: formula(f"({'-' * (n - 16_380)}{'+'.join(['.5'] * 1638)})")),
    ("functions nested over 64 deep", 64, lambda n: formula("ABS((" * n + "1" + "))" * n)),
    ("over 255 arguments", 255, lambda n: formula(f"SUM({','.join('1' * n)})")),
    ("LET of over 126 names", 126, let_of),
    ("text in a formula over 255 characters", 255, lambda n: formula('"""' + "a" * (n - 1) + '"')),
    ("text in a formula over 255 characters", 255, lambda n: validation(source=f'"{"a" * n}"')),
    ("text over 32,767 characters", 32_767, lambda n: inline("😀" * 16_000 + "a" * (n - 32_000))),
    ("text over 32,767 characters", 32_767, lambda n: stored("_x0001_" + "a" * (n - 1), "str")),
    ("text over 32,767 characters", 32_767, lambda n: {"xl/sharedStrings.xml": ("word", "a" * n)}),
    ("over 253 line feeds", 253, lambda n: inline("a\n" * n + "a")),
    ("row out of order or off the sheet", 1_048_576, lambda n: sheet(f'<row r="{n}"/>')),
    ("row over 409 points high", 409, lambda n: sheet(f'<row r="1" ht="{n}"/>')),
    ("column over 255 characters wide", 255, lambda n: widths((1, 1, n + 0.71))),
    ("bad name of a sheet", 31, lambda n: renamed("a" * n)),
    ("bad defined name", 255, lambda n: named("a" * n)),
    ("comment of a name over 255 characters", 255, lambda n: named("a", comment="a" * n)),
    ("message of a validation too long", 32, lambda n: validation(f'promptTitle="{"a" * n}"')),
    ("message of a validation too long", 255, lambda n: validation(f'prompt="{"a" * n}"')),
    ("message of a validation too long", 224, lambda n: validation(f'error="{"a" * n}"')),
    (
        "header or footer over 255 characters",
        255,
        lambda n: sheet(after=f"<headerFooter><oddFooter>{'a' * n}</oddFooter></headerFooter>"),
    ),
    ("over 1,026 page breaks", 1026, lambda n: sheet(after=f"<rowBreaks>{'<brk/>' * n}</rowBreaks>")),
    ("too many styles", 512, lambda n: {STYLES: ("</fonts>", "<font/>" * (n - 1) + "</fonts>")}),
]
# A rule, a workbook that keeps it, and one that breaks it.
PAIRS = [
    ("shared formula names a sheet", shared('A1&amp;"Two!A1"'), shared("Two!A1")),
    ("shared formula names a sheet", column("<f>Two!A1</f>", "<f>Two!A2</f>"), shared("'Two'!$A$1")),
    ("shared formula names a sheet", shared("SUM($A:$A)"), shared("SUM(One!$A:$A)")),
    ("shared formula holds an array, a range operator or #REF!", formula("SUM({1,2})"), shared("SUM({1,2})")),
    ("shared formula holds an array, a range operator or #REF!", shared("#N/A"), shared("#REF!")),
    ("shared formula holds an array, a range operator or #REF!", shared("SUM(A1:A2)"), shared("SUM(A1:INDEX(A:A,2))")),
    ("cell is outside its shared formula", shared("A1"), column(first_shared(), FOLLOWER, FOLLOWER)),
    ("cell is outside its shared formula", shared("A1"), column(FOLLOWER, first_shared(area="B2:B3"))),
    ("two shared formulas have one number", shared("A1"), column(first_shared(area="B1"), first_shared(area="B2"))),
    ("formula is not in the first cell of its range", shared("A1"), column("", first_shared())),
    ("formula cannot be read", formula('("(")'), formula("(1")),
    ("formula cannot be read", formula("(1)+(2)"), formula("(1))+(2)")),
    ("formula cannot be read", formula("SUM(1,2)"), formula("SUM(1;2)")),
    ("unknown function, or a newer one without _xlfn.", formula("_xlfn.IFNA(1,2)"), formula("IFNA(1,2)")),
    ("unknown function, or a newer one without _xlfn.", formula("RU_RECT(1)"), formula("RU_OVAL(1)")),
    (
        "needs entering as an array",
        formula("SUMPRODUCT(IF(B1:B2>0,1,0))", AS_ARRAY),
        formula("SUMPRODUCT(IF(B1:B2>0,1,0))"),
    ),
    ("bad name of a parameter", named("a", text="_xlfn.LAMBDA(_xlop.d,1)"), named("a", text="_xlfn.LAMBDA(_xlop.r,1)")),
    ("bad name of a parameter", formula("_xlfn.LET(_xlpm.dt_2,1,1)"), formula("_xlfn.LET(_xlpm.dt2,1,1)")),
    ("parameter is not declared", formula("_xlfn.LET(_xlpm.a,1,_xlpm.a)"), formula("_xlfn.LET(_xlpm.a,_xlpm.a,1)")),
    ("circular reference", formula("ROW(A1)"), formula("IF(TRUE,1,INDEX(A:A,2))")),
    ("circular reference", column("", "<f>B1</f>", "<f>B2</f>"), column("<f>B2</f>", "<f>B1</f>")),
    ("circular reference", shared("$B$3"), shared("$B$2")),
    *(("bad stored value", stored("-1.5E-05"), stored(text)) for text in ("nan", "inf", "1e999", "-0.0", "1e-310")),
    ("bad stored value", stored("1", "b"), stored("True", "b")),
    ("bad stored value", stored("#N/A", "e"), stored("#SPILL!", "e")),
    ("bad stored value", stored("0", "s"), stored("1", "s")),
    ("spaces at the ends are not preserved", inline(" a", ' xml:space="preserve"'), inline(" a")),
    ("no such style", row('<c r="A1" s="0"/>'), row('<c r="A1" s="1"/>')),
    ("row out of order or off the sheet", sheet('<row r="1"/><row r="2"/>'), sheet('<row r="1"/><row r="1"/>')),
    ("cell out of order or off the sheet", row('<c r="Z1"/><c r="AA1"/>'), row('<c r="AA1"/><c r="Z1"/>')),
    ("cell out of order or off the sheet", row('<c r="XFD1"/>'), row('<c r="XFE1"/>')),
    ("cell out of order or off the sheet", row('<c r="A1"/>'), row('<c r="A2"/>')),
    ("cell outside the dimension", *(row('<c r="B1"/>', before=f'<dimension ref="{a}"/>') for a in ("A1:B1", "A1"))),
    ("merged cells overlap", sheet(after=merged("A1:B1", "C1:D1")), sheet(after=merged("A1:B1", "B1:C1"))),
    (
        "array formula in merged cells",
        *(row(f'<c r="A1"><f{AS_ARRAY}>1</f></c>', after=merged(area)) for area in ("B1:C1", "A1:B1")),
    ),
    ("column widths overlap", widths((1, 2, 9), (3, 3, 9)), widths((1, 2, 9), (2, 3, 9))),
    ("conditional format names a sheet", coloured_by("A1"), coloured_by("Two!A1")),
    ("calculation chain lists a cell without a formula", chained("A1"), chained("A2")),
    ("bad name of a sheet", renamed("#a b"), renamed("a/b")),
    ("bad name of a sheet", renamed("Twos"), renamed("TWO")),
    ("bad defined name", named("XFE1"), named("XFD1")),
    ("bad defined name", named("a", "b"), named("a", "A")),
]


def broken(path):
    return {fault.rule for fault in faults(path)}


@pytest.mark.parametrize(("rule", "most", "changes"), LIMITS, ids=[rule for rule, *_ in LIMITS])
def test_a_limit(book_with, rule, most, changes):
    assert broken(book_with(changes(most))) == set()
    assert broken(book_with(changes(most + 1))) == {rule}


@pytest.mark.parametrize(("rule", "sound", "faulty"), PAIRS, ids=[rule for rule, *_ in PAIRS])
def test_a_rule(book_with, rule, sound, faulty):
    assert broken(book_with(sound)) == set()
    assert broken(book_with(faulty)) == {rule}


def test_a_control_character_is_not_xml(book_with):
    with pytest.raises(ParseError):
        faults(book_with(stored("\x01", "str")))


def test_the_bytes_of_a_formula():
    area, whole, greater, jump, text, cell_of_a_sheet, function = 13, 3, 1, 4, 3 + 2 * 2, 9, 4
    expected = (area + function) + whole + greater + jump + text + jump + cell_of_a_sheet + jump + function
    (call,) = parse('IF(MAX(A1:A9)>1,"ab",Two!A1)').arguments[0]
    assert token_bytes(call) == expected


def test_the_standalone_list_of_version_0_1_is_caught():
    found = faults(Path(__file__).parents[1] / "data" / "version2" / "building-standalone-en.xlsx")
    assert {fault.rule for fault in found} == {"shared formula names a sheet"}
    assert "#working Wall columns!B7" in {fault.place for fault in found}


@pytest.mark.parametrize("suffix", [".xlsx", ".xlsm", ".xlam"])
def test_the_validator_sees_an_element_out_of_place(book_with, suffix):
    assert "sheetPr" in " ".join(schema_faults(opened(book_with(sheet(after="<sheetPr/>"), suffix))))


def test_the_validator_sees_one_bad_cell_far_down_a_list(book_with):
    sound = ["<f>1</f><v>1</v>"] * 500
    assert schema_faults(opened(book_with(column(*sound)))) == []
    assert schema_faults(opened(book_with(column(*sound, "<v>1</v><f>1</f>", *sound))))


LIST_ROWS = range(5, 17)
LIST_ROW = (
    '<row r="{n}"><c r="A{n}" s="0"><v>{n}</v></c>'
    '<c r="B{n}" t="str"><f>IF(A{n}&gt;A{above},"D25",Two!$A$1)</f><v>a</v></c>'
    '<c r="C{n}" t="b">{shared}<v>1</v></c><c r="D{n}"><f>$C{n}+0</f><v>1.5</v></c></row>'
)
# A rule, a part of a row of the list, and what breaks the rule in its place.
IN_ONE_ROW = [
    ("bad stored value", "<v>1.5</v>", "<v>nan</v>"),
    ("bad stored value", '" t="str"', '" t="b"'),
    ("bad stored value", '"C{n}" t="b">{shared}<v>1<', '"C{n}" t="b">{shared}<v>1.5<'),
    ("no such style", 's="0"', 's="1"'),
    ("row out of order or off the sheet", "{n}", "{above}"),
    ("row over 409 points high", '<row r="{n}"', '<row r="{n}" ht="410"'),
    ("cell out of order or off the sheet", '"D{n}"', '"D{above}"'),
    ("cell out of order or off the sheet", '"D{n}"', '"C{n}"'),
    ("cell is outside its shared formula", "{shared}", '<f t="shared" si="1"/>'),
    ("formula cannot be read", "+0", "+0)"),
    ("unknown function, or a newer one without _xlfn.", "IF(", "IFS("),
    ("text in a formula over 255 characters", "D25", "D" + "2" * 255),
    ("circular reference", "$C{n}+0", "$D{n}+0"),
    ("circular reference", "<v>{n}</v>", "<f>B{n}</f><v>{n}</v>"),
]


def long_list(odd_row=None, instead="", shared_to=LIST_ROWS[-1], usual=LIST_ROW, **more):
    """Rows that are copies of each other, but for the `odd_row`, under one that begins their shared formula."""
    top = LIST_ROWS[0] - 1
    rows = usual.format(n=top, above=top - 1, shared=first_shared(f"B{top}=1", f"C{top}:C{shared_to}"))
    for n in LIST_ROWS:
        rows += (instead if n == odd_row else usual).format(n=n, above=n - 1, shared=FOLLOWER)
    return sheet(rows, **more)


def test_only_the_first_and_the_last_of_equal_rows_are_read_whole(book_with):
    path = book_with(long_list())
    package = opened(path)
    assert (package.parts[SHEET].count(b"$C"), package.last_copies[SHEET]) == (3, {5: 16})
    assert (faults(path), schema_faults(package)) == ([], [])


@pytest.mark.parametrize(("rule", "sound", "faulty"), IN_ONE_ROW, ids=[rule for rule, *_ in IN_ONE_ROW])
def test_a_fault_in_any_one_row_of_a_list_is_caught(book_with, rule, sound, faulty):
    spoiled = LIST_ROW.replace(sound, faulty)
    assert [n for n in LIST_ROWS if rule not in broken(book_with(long_list(n, spoiled)))] == []


@pytest.mark.parametrize("n", LIST_ROWS)
def test_a_value_that_is_not_xml_or_not_in_the_schema_is_caught_in_any_row(book_with, n):
    with pytest.raises(ParseError):
        faults(book_with(long_list(n, LIST_ROW.replace("<v>a</v>", "<v>a&b</v>"))))
    assert schema_faults(opened(book_with(long_list(n, LIST_ROW.replace('t="str"', 't="text"')))))


def test_what_only_the_last_copies_break_is_caught(book_with):
    assert broken(book_with(long_list(shared_to=15))) == {"cell is outside its shared formula"}
    assert broken(book_with(long_list(before='<dimension ref="A1:D15"/>'))) == {"cell outside the dimension"}
    growing = LIST_ROW.replace("$C{n}+0", " " * 8187 + "$C{n}+0")
    assert broken(book_with(long_list(usual=growing))) == {"formula over 8,192 characters"}


def test_a_circle_through_a_copy_is_caught(book_with):
    changes = long_list() | {"xl/worksheets/sheet2.xml": ('t="s"><v>0</v>', "><f>One!B10</f>")}
    assert broken(book_with(changes)) == {"circular reference"}
