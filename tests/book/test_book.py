"""The PDF, read back."""

import csv
import hashlib
import re
from pathlib import Path

import pytest

from tests.book.reading import report, squeezed, write_csv
from xlfuncs import __version__
from xlfuncs.book import assembly
from xlfuncs.checks import MEMBERS
from xlfuncs.checks.settings import KINDS
from xlfuncs.cli import main
from xlfuncs.text import Text

WORKBOOKS = Path(__file__).parents[2] / "workbooks"
BUILDING = WORKBOOKS / "example-building.xlsx"
COLUMN = {
    "floor": "1F", "mark": "C1", "b": 800, "depth": 800, "h": 2800, "fc": "Fc30", "bar": "D25", "bars_b": 5,
    "bars_d": 5, "dt": 66, "fy": "SD345", "hoop": "D13", "legs_along": 4, "legs_across": 4, "spacing": 100,
    "fwy": "SD295", "axial": 2000, "moment": 400, "shear": 300,
}  # fmt: skip
WALL = {
    "floor": "1F", "mark": "W1", "b": 300, "depth": 1000, "h": 2000, "jt": 880, "fc": "Fc36", "aw": "2-D13",
    "spacing": 100, "fwy": "SD295", "shear": 500,
}  # fmt: skip


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    return {
        lang: report(BUILDING, tmp_path_factory.mktemp(lang), "--lang", lang, "--members", "all")
        for lang in ("en", "ja")
    }


def checked_rows(schedule, folder, *options):
    """What `check` writes, by member."""
    out = folder / "result.csv"
    main(["check", str(schedule), "-o", str(out), "--lang", "en", *options])
    members = {}
    with out.open(encoding="utf-8-sig", newline="") as file:
        for row in csv.DictReader(file):
            cells = {head.split(" [")[0]: cell for head, cell in row.items()}
            members.setdefault(f"{cells['floor']} {cells['mark']}", []).append(cells)
    return members


def test_a_rectangle_is_said_to_take_the_lower_of_two_moments(books):
    assert "WheretwoformulasgiveMu,thelowercounts" in books["en"].text


def numbers_in(text):
    return [float(number) for number in re.findall(r"=(-?\d+(?:\.\d+)?)", text)]


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_the_book_has_the_verdicts_and_numbers_of_check(books, lang, tmp_path):
    expected, found = checked_rows(BUILDING, tmp_path), books[lang].members()
    assert list(found) == list(expected)
    verdicts = set()
    for name, rows in expected.items():
        row = min(rows, key=lambda row: (["NG", "CHECK", "OK"].index(row["verdict"]), -float(row["ratio"])))
        verdicts.add(row["verdict"])
        word = "要確認" if (lang, row["verdict"]) == ("ja", "CHECK") else row["verdict"]
        ratio, verdict = re.search(r"(?:Ratio|検定比)([\d.]+)(OK|NG|CHECK|要確認)", found[name]).groups()
        assert (float(ratio), verdict) == (pytest.approx(float(row["ratio"]), abs=0.01), word)
        for capacity in ("mu", "qsu", "qu", "mf", "mp", "ma", "qa"):
            if row.get(capacity):
                assert pytest.approx(float(row[capacity]), rel=1e-3) in numbers_in(found[name]), (name, capacity)
        if lang == "en":
            assert squeezed(row["suggestion"]) in found[name]
    assert verdicts == {"OK", "NG", "CHECK"}


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_no_argument_name_shows_and_nothing_is_under_7_pt(books, lang):
    names = {name for member in MEMBERS.values() for name in member.inputs} | set(KINDS)
    for word in [name for name in names if "_" in name] + ["FALSE", "TRUE", "nan", "None"]:
        assert not re.search(rf"(?<![a-z]){word}(?![a-z])", books[lang].text), word
    assert books[lang].font_sizes()[0] >= 7


def test_the_text_that_these_tests_read_is_what_a_pdf_library_finds(books):
    for book in books.values():
        assert book.pages[4] == squeezed(book.reader.pages[4].extract_text())


def test_the_cover_names_the_input_and_options_win_over_the_schedule(tmp_path):
    schedule = write_csv(tmp_path / "壁柱.csv", [WALL])
    titled = "工事名,桜台ビル\n作成,髙﨑\n日付,2025-04-01\n\n" + schedule.read_text("utf-8")
    schedule.write_text(titled, "utf-8")
    book = report(schedule, tmp_path, "--date", "令和7年5月", "--checked-by", "Sato")
    checksum = hashlib.sha256(schedule.read_bytes()).hexdigest()
    for words in (
        "桜台ビル",
        "髙﨑",
        "令和7年5月",
        "Sato",
        "壁柱.csv",
        checksum,
        __version__,
        f"Pages{len(book.pages)}",
    ):
        assert words in book.pages[0]
    assert "2025-04-01" not in book.pages[0]


def test_contents_that_run_on_to_a_second_page_move_the_page_numbers(tmp_path, monkeypatch):
    monkeypatch.setattr(assembly, "_CONTENTS", Text("Tall\n" * 22, ""))  # alone, it fits on one page
    book = report(write_csv(tmp_path / "list.csv", [WALL]), tmp_path)
    assert re.search(r"1Basis\.+4", book.pages[1]) and "1Basis" in book.pages[3]
    assert f"Pages{len(book.pages)}" in book.pages[0]


def test_a_book_set_in_parts_has_the_right_page_numbers_contents_and_links(tmp_path, monkeypatch):
    monkeypatch.setattr(assembly, "_PART_SIZE", 12_000)
    monkeypatch.setattr(assembly, "_LIST_ROWS", 4)
    book = report(
        write_csv(tmp_path / "list.csv", [WALL | {"mark": f"W{n}x"} for n in range(9)]), tmp_path, "--members", "all"
    )
    for number, page in enumerate(book.pages[1:], 2):
        assert page.endswith(f"–{number}–")
    marks = list(book.bookmarks())
    assert [title for level, title, _ in marks if level == 2] == [f"1F W{n}x" for n in range(9)]
    for level, title, page in marks:
        assert squeezed(title) in book.pages[page - 1]
        listed = rf"\.+{page}" if level < 2 else f"Governingcase{page}"
        assert re.search(re.escape(squeezed(title)) + listed, book.pages[1] if level < 2 else book.text), title
    links = [link.get_object() for page in book.reader.pages for link in page.get("/Annots", ())]
    targets = {book.reader.get_page_number(link["/Dest"][0].get_object()) + 1 for link in links}
    assert targets == {page for _, _, page in marks}


def test_the_governing_case_is_worked_and_all_cases_on_request(tmp_path):
    cases = [
        WALL | {"case": case, "term": "ultimate", "shear": shear}
        for case, shear in (("A", 400), ("B", 2000), ("C", 500))
    ]
    schedule = write_csv(tmp_path / "list.csv", cases)
    governing = report(schedule, tmp_path).members()["1F W1"]
    assert re.search(r"Governingcase:BRatio[\d.]+NG", governing)
    assert re.search(r"A400\.0.*OK.*B2000\.0.*NG.*C500\.0.*OK", governing)
    assert governing.count("Qt+Qa") == 1
    assert report(schedule, tmp_path, "--all-cases").members()["1F W1"].count("Qt+Qa") == 3


@pytest.mark.parametrize("mark", ['#panic("x")', "$a^2$ [b] *c* _d_ \\ <e> @f //g", "長" * 150])
def test_a_users_words_stay_text(mark, tmp_path):
    schedule = write_csv(tmp_path / "list.csv", [WALL | {"mark": mark, "case": mark}])
    book = report(schedule, tmp_path, "--project", mark)
    assert squeezed(mark) in book.pages[0]
    assert squeezed(mark) in book.members()[f"1F {mark}"]


@pytest.mark.parametrize(("mark", "code"), [("W😀", "U+1F600"), ("W\ue000", "U+E000"), ("W\x07", "U+0007")])
def test_a_missing_glyph_is_an_error_and_nothing_is_written(mark, code, tmp_path, capsys):
    schedule = write_csv(tmp_path / "list.csv", [WALL | {"mark": mark}])
    assert main(["report", str(schedule), "-o", str(tmp_path / "book.pdf")]) != 0
    assert code in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == [schedule]


def test_a_bad_row_is_an_error_in_the_book_and_names_its_cell(tmp_path):
    rows = [COLUMN, COLUMN | {"mark": "C2", "fc": "oops"}, COLUMN | {"mark": "C3", "moment": "", "shear": ""}]
    members = report(write_csv(tmp_path / "list.csv", rows), tmp_path, "--members", "all", status=1).members()
    assert re.search("Ratio–ERROR.*F3.*oops", members["1F C2"])
    assert "ERROR" not in members["1F C1"] + members["1F C3"]


def test_forces_without_a_member_are_on_the_cover_and_in_the_basis(tmp_path):
    section = {head: cell for head, cell in WALL.items() if head != "shear"}
    forces = [{"floor": "1F", "mark": mark, "shear": 300} for mark in ("W1", "W77")]
    options = "--forces", write_csv(tmp_path / "forces.csv", forces)
    book = report(write_csv(tmp_path / "list.csv", [section]), tmp_path, *options, status=1)
    assert "couldnotberead" in book.pages[0]
    assert "forces.csv" in book.pages[0]
    assert re.search("Cells:.*W77", book.text)


def test_an_extract_says_so(tmp_path):
    book = report(BUILDING, tmp_path, "--mark", "P2")
    assert list(book.members()) == ["1F P2"]
    assert "Anextract" in book.pages[0]


def test_the_default_is_a_workbook_and_a_long_one_points_to_the_pdf(tmp_path, capsys):
    for count in (2, 31):
        schedule = write_csv(tmp_path / f"{count}.csv", [WALL | {"mark": f"W{n}"} for n in range(count)])
        assert main(["report", str(schedule)]) == 0
        assert (tmp_path / f"{count}-report.xlsx").exists()
        assert ("-o book.pdf" in capsys.readouterr().out) == (count > 30)


def test_a_cover_option_is_refused_for_a_workbook(tmp_path, capsys):
    assert main(["report", str(BUILDING), "-o", str(tmp_path / "sheets.xlsx"), "--project", "A"]) != 0
    assert "--project is for the PDF" in capsys.readouterr().err


def test_an_existing_book_is_kept(tmp_path):
    out = tmp_path / "book.pdf"
    out.write_bytes(b"signed")
    assert main(["report", str(BUILDING), "-o", str(out)]) != 0
    assert out.read_bytes() == b"signed"


def test_a_model_and_a_force_table_become_a_book(tmp_path):
    lists = Path(__file__).parents[1] / "data" / "lists"
    assert main(["import", str(lists / "45-ends.stb"), "-o", str(tmp_path / "columns.xlsx")]) == 0
    options = "--forces", lists / "45-forces.csv", "--basis", "design"
    (pages,) = report(tmp_path / "columns.xlsx", tmp_path, *options).members().values()
    assert "Everycase" in pages
    assert pages.count("N-Mcurves,alongX") == 2  # its ends have different bars


def test_a_default_or_a_factored_value_is_stated_where_it_is_used(books):
    members = books["en"].members()
    assert "μ=0.4" in members["2F G1"]
    assert "Model:2" in members["1F P1"]
    assert "σy=1.1×390=429" in members["1F C2"]
