"""Builds .xlsx files from XML, so that a test decides exactly what a cell contains."""

import io
import zipfile
from xml.sax.saxutils import escape, quoteattr

MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


class Xml(str):
    """A whole cell, or a whole sheet, as XML."""


def number(value, style=0):
    return Xml(f'<c s="{style}"><v>{value}</v></c>')


def typed(kind, value):
    return Xml(f'<c t="{kind}"><v>{value}</v></c>')


def sheet(rows, before="", after=""):
    data = "".join(f"<row>{''.join(map(_cell, row))}</row>" for row in rows)
    return Xml(f"<worksheet {MAIN}>{before}<sheetData>{data}</sheetData>{after}</worksheet>")


def workbook(sheets, *, formats=(), strings=(), settings="", hidden=(), parts=None):
    """`sheets` is one sheet, or several by name. Style 1 has the first format, an id or a code."""
    sheets = sheets if isinstance(sheets, dict) else {"Sheet1": sheets}
    states = ("visible", "hidden")
    listed = "".join(
        f'<sheet name="{name}" r:id="sheet{n}" state="{states[name in hidden]}"/>'
        for n, name in enumerate(sheets)
    )
    ids = [each if isinstance(each, int) else 164 + n for n, each in enumerate(formats)]
    codes = "".join(
        f'<numFmt numFmtId="{id}" formatCode={quoteattr(code)}/>'
        for id, code in zip(ids, formats, strict=True)
        if isinstance(code, str)
    )
    styles = "".join(f'<xf numFmtId="{id}"/>' for id in (0, *ids))
    texts = "".join(f"<si>{each}</si>" for each in strings)
    return zipped(
        {
            "_rels/.rels": _links({"xl/workbook": "officeDocument"}),
            "xl/workbook.xml": f'<workbook {MAIN} xmlns:r="{LINKS}">{settings}'
            f"<sheets>{listed}</sheets></workbook>",
            "xl/_rels/workbook.xml.rels": _links(
                {"styles": "styles", "strings": "sharedStrings"}
                | {f"sheet{n}": "worksheet" for n in range(len(sheets))}
            ),
            "xl/styles.xml": f"<styleSheet {MAIN}><numFmts>{codes}</numFmts>"
            f"<cellXfs>{styles}</cellXfs></styleSheet>",
            "xl/strings.xml": f"<sst {MAIN}>{texts}</sst>",
        }
        | {
            f"xl/sheet{n}.xml": rows if isinstance(rows, Xml) else sheet(rows)
            for n, rows in enumerate(sheets.values())
        }
        | (parts or {})
    )


def zipped(parts):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def _links(kinds):
    links = (
        f'<Relationship Id="{name}" Type="{LINKS}/{kind}" Target="{name}.xml"/>'
        for name, kind in kinds.items()
    )
    return f"<Relationships>{''.join(links)}</Relationships>"


def _cell(value):
    if isinstance(value, Xml):
        return value
    if isinstance(value, str):
        return f'<c t="inlineStr"><is><t>{escape(value)}</t></is></c>'
    return "<c/>" if value is None else number(value)
