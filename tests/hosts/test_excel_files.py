"""The add-in and the .xlsm, read back by other libraries, and the commands that make them."""

import io
import os
import re
import sys
import xml.etree.ElementTree as ET

import olefile
import openpyxl
import pytest
import xlsxwriter
from oletools.olevba import decompress_stream
from pyopenvba import ExcelFile
from pyopenvba.integrity import check_file
from pyvbaanalysis import analyze_office_file

from tests.hosts.books import snapshot, vba_modules, write_book
from xlfuncs.cli import main
from xlfuncs.hosts import excel
from xlfuncs.hosts.excel import addin, with_wrappers
from xlfuncs.hosts.excel.package import pack, unpack
from xlfuncs.hosts.stamp import Setup
from xlfuncs.hosts.wrappers import arguments
from xlfuncs.text import LANGUAGES
from xlfuncs.worksheet import FUNCTIONS


def argument_help(package):
    names = ET.fromstring(unpack(package)["xl/workbook.xml"]).findall(".//{*}ext//{*}definedName")
    return [(name.get("name"), [line.text for line in name[0]]) for name in names]


SOUND_MODULES = set()  # analysing takes seconds, and several workbooks have the very same modules


def assert_sound(path):
    assert list(check_file(path).issues) == []
    modules = vba_modules(path)
    assert max(len(line) for code in modules.values() for line in code.splitlines()) < 1023
    new = {name: code for name, code in modules.items() if (path.suffix, name, code) not in SOUND_MODULES}
    findings = [finding for found in analyze_office_file(path, only=list(new)).values() for finding in found]
    assert [finding.message for finding in findings if "error" in str(finding.severity)] == []
    SOUND_MODULES.update((path.suffix, name, code) for name, code in new.items())


@pytest.mark.parametrize("lang", LANGUAGES)
def test_the_add_in_has_every_function_with_its_help(lang, tmp_path):
    path = excel.install(tmp_path, Setup(lang))
    assert_sound(path)
    assert b"application/vnd.ms-excel.addin.macroEnabled.main+xml" in unpack(path.read_bytes())["[Content_Types].xml"]
    code = vba_modules(path)["XlfuncsFunctions"]
    described = dict(re.findall(r'^Function (\w+)\(.*\nAttribute \1.VB_Description = "(.+)"', code, re.MULTILINE))
    assert list(described) == list(FUNCTIONS)
    assert not any("?" in text for text in described.values())
    assert {"en": "Bearing strength of the concrete [N/mm^2]", "ja": "支圧強度 [N/mm^2]"}[lang] in described["EMBED_FB"]
    project = olefile.OleFileIO(unpack(path.read_bytes())["xl/vbaProject.bin"])
    code_page = b"\x03\x00\x02\x00\x00\x00" + {"en": 1252, "ja": 932}[lang].to_bytes(2, "little")
    assert code_page in decompress_stream(bytearray(project.openstream("VBA/dir").read()))
    helps = [(name, [p.help.to(lang) for p in arguments(function)]) for name, function in FUNCTIONS.items()]
    assert argument_help(path.read_bytes()) == helps


def test_every_function_fits_the_function_wizard():
    for function in FUNCTIONS.values():
        assert sum(len(p.name) + 1 for p in arguments(function)) <= 254, function.name


def test_install_doctor_and_uninstall(tmp_path, monkeypatch, capsys):
    (folder := tmp_path / "設計 太郎" / "XLSTART").mkdir(parents=True)
    (folder / "mine.xlam").write_text("mine")
    before = snapshot(folder)
    monkeypatch.setattr(excel, "default_folder", lambda: folder)
    assert main(["doctor", "excel"]) == 1
    assert [main([command, "excel"]) for command in ("install", "install", "doctor")] == [0, 0, 0]
    with monkeypatch.context() as upgrade:
        upgrade.setattr(addin, "xlwings_dlls", lambda: (folder / "xlwings32-9.dll", folder / "xlwings64-9.dll"))
        assert main(["doctor", "excel"]) == 1
    assert "out of date" in capsys.readouterr().out
    assert [main(["uninstall", "excel"]) for _ in range(2)] == [0, 0]
    assert snapshot(folder) == before


def test_somebody_elses_file_is_left_alone(tmp_path):
    (tmp_path / "xlfuncs.xlam").write_text("theirs")
    assert [main([command, "excel", "--to", str(tmp_path)]) for command in ("install", "uninstall")] == [2, 2]
    assert (tmp_path / "xlfuncs.xlam").read_text() == "theirs"


def test_wrappers_leave_the_workbook_as_it_was(tmp_path):
    with xlsxwriter.Workbook(source := tmp_path / "柱 1.xlsx") as book:
        sheet, chart = book.add_worksheet("柱"), book.add_chart({"type": "line"})
        sheet.write_formula("A1", "=EMBED_FB(125,280,27.1)", book.add_format({"bold": True}), 36.09)
        chart.add_series({"values": "=柱!$A$1:$A$2"})
        sheet.insert_chart("C1", chart)
    assert [main(["wrap", str(source)]) for _ in range(2)] == [0, 0]
    assert_sound(path := tmp_path / "柱 1.xlsm")
    assert path.read_bytes() == (tmp_path / "柱 1-2.xlsm").read_bytes()
    before, after = unpack(source.read_bytes()), unpack(path.read_bytes())
    after["xl/worksheets/sheet1.xml"] = after["xl/worksheets/sheet1.xml"].replace(b'<sheetPr codeName="Sheet1"/>', b"")
    changed = {name for name in after if after[name] != before.get(name)}
    assert changed == {"[Content_Types].xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/vbaProject.bin"}
    assert not any(sys.prefix in code or ".dll" in code for code in vba_modules(path).values())


@pytest.mark.parametrize(
    ("book_name", "sheet_names", "lang"),
    [
        ("ThisWorkbook", ["柱", "梁"], "ja"),
        ("ブック", ["Columns", "기둥"], "en"),
        ("ThisWorkbook", ["Sheet2", None], "en"),
    ],
)
def test_every_code_name_gets_a_module(book_name, sheet_names, lang, tmp_path):
    book = openpyxl.Workbook()
    book.code_name = book_name
    book.create_sheet()
    for sheet, name in zip(book, sheet_names, strict=True):
        sheet.sheet_properties.codeName = name
    book.save(source := tmp_path / "a.xlsx")
    assert main(["wrap", str(source), "--lang", lang]) == 0
    assert_sound(path := tmp_path / "a.xlsm")
    wrapped = openpyxl.load_workbook(path)
    names = [wrapped.code_name, *(sheet.sheet_properties.codeName for sheet in wrapped)]
    assert names == ["ThisWorkbook", "Columns" if "Columns" in sheet_names else "Sheet1", "Sheet2"]
    assert set(vba_modules(path)) == {*names, "XlfuncsFunctions", "XlfuncsCalls"}


def test_japanese_names_that_macros_may_use_are_kept(tmp_path):
    (source := tmp_path / "a.xlsm").write_bytes(with_wrappers(write_book(tmp_path / "a.xlsx", {}).read_bytes(), "ja"))
    with ExcelFile(source) as book:
        book.vba_project().rename_module("Sheet1", "柱")
        book.vba_project().add_module("計算", "Sub 実行()\r\n    柱.Calculate\r\nEnd Sub\r\n")
        book.save()
    parts = unpack(source.read_bytes())
    sheet = parts["xl/worksheets/sheet1.xml"].replace(b'"Sheet1"', '"柱"'.encode())
    (path := tmp_path / "b.xlsm").write_bytes(with_wrappers(pack(parts | {"xl/worksheets/sheet1.xml": sheet}), "en"))
    assert_sound(path)
    assert openpyxl.load_workbook(path).active.sheet_properties.codeName == "柱"
    assert "柱" in vba_modules(path)
    assert "柱.Calculate" in vba_modules(path)["計算"]


def test_wrapping_again_keeps_the_users_macros(tmp_path, capsys):
    with ExcelFile.create_new(path := tmp_path / "a.xlsm") as book:
        book.set_module("Module1", "Sub Mine()\r\nEnd Sub\r\n")
        book.save()
    (again := tmp_path / "b.xlsm").write_bytes(with_wrappers(with_wrappers(path.read_bytes(), "en"), "ja"))
    assert_sound(again)
    assert vba_modules(again)["Module1"] == vba_modules(path)["Module1"]
    assert [name for name, _ in argument_help(again.read_bytes())] == list(FUNCTIONS)

    with ExcelFile(path) as book:
        book.set_module("Module1", "Function Ru_Rect()\r\nEnd Function\r\n")
        book.save()
    assert main(["wrap", str(path)]) == 2
    assert "already defines Ru_Rect" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("links", "kept"),
    [(["other.xlsx", "xlfuncs.xlam"], 1), (["xlfuncs.xlam", "other.xlsx"], 2), (["file:///C:\\a\\xlfuncs.xlam"], 0)],
)
def test_calls_through_the_add_in_become_plain(links, kept, tmp_path):
    book = openpyxl.Workbook()
    for number, target in enumerate(links, 1):
        link = openpyxl.workbook.external_link.ExternalLink(
            openpyxl.workbook.external_link.external.ExternalBook(id="rId1")
        )
        link.file_link = openpyxl.packaging.relationship.Relationship(
            type="externalLinkPath", Target=target, TargetMode="External"
        )
        book._external_links.append(link)
        book.active.cell(number, 1, f"=[{number}]!EMBED_FB(1,2,3)")
    book.save(source := io.BytesIO())
    (path := tmp_path / "a.xlsm").write_bytes(with_wrappers(source.getvalue(), "en"))
    assert list(check_file(path).issues) == []
    wrapped = openpyxl.load_workbook(path)
    assert [cell.value.startswith("=EMBED_FB(") for cell in wrapped.active["A"]] == ["xlfuncs" in x for x in links]
    assert [link.file_link.Target for link in wrapped._external_links] == links[:kept]


def test_wrap_refuses_what_it_cannot_do(tmp_path):
    source = write_book(tmp_path / "a.xlsx", {"A1": 1})
    (tmp_path / "text.xlsx").write_text("text")
    (tmp_path / "zip.xlsx").write_bytes(pack({"a.txt": b""}))
    (tmp_path / "taken.xlsm").write_text("mine")
    before = snapshot(tmp_path)
    for args in (["text.xlsx"], ["zip.xlsx"], ["none.xlsx"], [source, "-o", "taken.xlsm"], [source, "-o", "b.xlsx"]):
        assert main(["wrap", *(x if x == "-o" else str(tmp_path / x) for x in args)]) == 2
    assert snapshot(tmp_path) == before


def test_the_self_check_command(tmp_path):
    assert [main(["self-check", "-o", str(tmp_path / name)]) for name in ("a.xlsx", "b.xlsx", "c.xlsm")] == [0, 0, 0]
    assert (tmp_path / "a.xlsx").read_bytes() == (tmp_path / "b.xlsx").read_bytes()
    assert "XlfuncsFunctions" in vba_modules(tmp_path / "c.xlsm")


def test_the_self_check_holds_its_wrappers_on_windows(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["self-check"]) == 0
    assert os.listdir() == ["self-check.xlsm" if os.name == "nt" else "self-check.xlsx"]
