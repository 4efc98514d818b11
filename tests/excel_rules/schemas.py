"""A workbook against the Open XML schemas, by openxml-audit."""

import re
import tempfile
import zipfile
from functools import cache
from pathlib import Path

from openxml_audit import FileFormat, OpenXmlValidator

from xlfuncs.memory import collector_paused

_ROW = re.compile(r"(<row [^>]*?)(?:/>|>(.*?)</row>)", re.DOTALL)
_CONTENT = re.compile(">[^<]+")
_ADDRESS_OR_NUMBER = re.compile('=(?:(?<=[rsi]=)"[A-Z]*[0-9]+|(?<=ref=)"[^"]+)"')


@cache
def _validator():
    return OpenXmlValidator(FileFormat.MICROSOFT_365, max_errors=10)


@collector_paused()
def schema_faults(package):
    """The validator takes minutes over a long list, so it is given one row, cell and string of each form.

    What that leaves out, the addresses and content of every cell, is for `rule_faults`.
    """
    with tempfile.TemporaryDirectory() as folder:
        abridged = Path(folder, f"book{package.suffix}")
        with zipfile.ZipFile(abridged, "w") as out:
            for name, part in package.parts.items():
                if name.startswith("xl/worksheets/sheet"):
                    part = _with_few_cells(part.decode())
                elif name == "xl/sharedStrings.xml":
                    part = _with_few_strings(part.decode())
                out.writestr(name, part)
        return [str(error) for error in _validator().validate(abridged).errors]


def _form_of(xml):
    """Without its addresses, numbers and content."""
    return _ADDRESS_OR_NUMBER.sub("", _CONTENT.sub(">", xml))


def _with_few_strings(strings):
    seen = set()

    def if_new(string):
        form = _form_of(string[0])
        is_new = form not in seen
        seen.add(form)
        return string[0] if is_new else ""

    return re.sub("<si>.*?</si>", if_new, strings, flags=re.DOTALL)


def _with_few_cells(sheet):
    seen = set()

    def new_in(row):
        start, content = row[1], row[2] or ""
        cells, forms = content.split("<c ")[1:], _form_of(content).split("<c ")[1:]
        new = [form for form in dict.fromkeys(forms) if form not in seen]
        row_form = re.sub("[0-9]+", "", start)
        if not new and row_form in seen:
            return ""
        seen.update([row_form, *new])
        return f"{start}>{''.join('<c ' + cells[forms.index(form)] for form in new)}</row>"

    return re.sub('(?<=t="s"><v>)[0-9]+', "0", _ROW.sub(new_in, sheet))  # most strings are left out too
