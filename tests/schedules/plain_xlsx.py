"""An xlsx of texts and numbers alone. openpyxl would take longer to write it than a test takes to check it."""

import zipfile
from xml.sax.saxutils import escape, quoteattr

from xlfuncs.cells import ERRORS, column_letters

SCHEMAS = "http://schemas.openxmlformats.org"
MAIN = f'xmlns="{SCHEMAS}/spreadsheetml/2006/main"'
LINKS = f"{SCHEMAS}/officeDocument/2006/relationships"


def is_plain(cell):
    """A formula, an error, a date and a truth value are not."""
    if isinstance(cell, str):
        return not cell.startswith("=") and cell not in ERRORS
    return cell is None or type(cell) in (int, float)


def write_plain_xlsx(path, sheets):
    """`sheets` has, by the name of each, its cells by their row and then their column, from 0."""
    texts = {}
    parts = {
        f"worksheets/sheet{n + 1}.xml": ("worksheet", worksheet(rows, texts)) for n, rows in enumerate(sheets.values())
    }
    shared = "".join(f'<si><t xml:space="preserve">{escape(text)}</t></si>' for text in texts)
    parts["sharedStrings.xml"] = "sharedStrings", f"<sst {MAIN}>{shared}</sst>"
    tabs = "".join(f'<sheet name={quoteattr(name)} sheetId="{n + 1}" r:id="rId{n}"/>' for n, name in enumerate(sheets))
    kinds = {name: kind for name, (kind, _) in parts.items()}
    with zipfile.ZipFile(path, "w") as package:
        package.writestr("[Content_Types].xml", content_types({"workbook.xml": "sheet.main"} | kinds))
        package.writestr("_rels/.rels", links({"xl/workbook.xml": "officeDocument"}))
        package.writestr("xl/workbook.xml", f'<workbook {MAIN} xmlns:r="{LINKS}"><sheets>{tabs}</sheets></workbook>')
        package.writestr("xl/_rels/workbook.xml.rels", links(kinds))
        for name, (_, xml) in parts.items():
            package.writestr(f"xl/{name}", xml)


def worksheet(rows, texts):
    """`texts` gains the number of each shared string."""
    xml = ""
    for row, line in sorted(rows.items()):
        xml += f'<row r="{row + 1}">'
        for column, cell in sorted(line.items()):
            if cell not in (None, ""):
                kind, value = ("s", texts.setdefault(cell, len(texts))) if isinstance(cell, str) else ("n", cell)
                xml += f'<c r="{column_letters(column)}{row + 1}" t="{kind}"><v>{value}</v></c>'
        xml += "</row>"
    return f"<worksheet {MAIN}><sheetData>{xml}</sheetData></worksheet>"


def links(kinds):
    each = (f'<Relationship Id="rId{n}" Type="{LINKS}/{kinds[part]}" Target="{part}"/>' for n, part in enumerate(kinds))
    return f'<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{"".join(each)}</Relationships>'


def content_types(kinds):
    vendor = "application/vnd.openxmlformats"
    xml = f'<Default Extension="rels" ContentType="{vendor}-package.relationships+xml"/>'
    for part, kind in kinds.items():
        xml += f'<Override PartName="/xl/{part}" ContentType="{vendor}-officedocument.spreadsheetml.{kind}+xml"/>'
    return f'<Types xmlns="{SCHEMAS}/package/2006/content-types">{xml}</Types>'
