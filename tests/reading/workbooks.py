"""The smallest .xlsx and .ods files that hold some cells."""

import datetime
import io
import zipfile
from xml.sax.saxutils import escape

ERROR, UNWORKED = object(), object()  # a formula that failed, and one with no value saved

_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006/relationships"
_OPEN_DOCUMENT = "urn:oasis:names:tc:opendocument:xmlns"


def archive(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as zipped:
        for name, text in files.items():
            zipped.writestr(name, text)
    return data.getvalue()


def _excel_cell(value, address):
    if value is None:
        return f'<c r="{address}" s="0"/>'
    if value is ERROR:
        return f'<c r="{address}" t="e"><f>1/0</f><v>#DIV/0!</v></c>'
    if value is UNWORKED:
        return f'<c r="{address}"><f>1/2</f><v></v></c>'
    if isinstance(value, str):
        return f'<c r="{address}" t="inlineStr"><is><t>{escape(value)}</t></is></c>'
    if isinstance(value, datetime.date):
        return f'<c r="{address}" s="1"><v>{(value - datetime.date(1899, 12, 30)).days}</v></c>'
    return f'<c r="{address}"><f>{value}</f><v>{value:.17g}</v></c>'


def xlsx(*sheets, first_row=1):
    def letters(n):
        return (letters(n // 26 - 1) if n >= 26 else "") + chr(ord("A") + n % 26)

    files = {}
    for number, rows in enumerate(sheets, 1):
        body = "".join(
            f'<row r="{i}">'
            + "".join(_excel_cell(value, f"{letters(j)}{i}") for j, value in enumerate(row))
            + "</row>"
            for i, row in enumerate(rows, first_row)
        )
        files[f"xl/worksheets/sheet{number}.xml"] = (
            f'<worksheet xmlns="{_MAIN}"><sheetData>{body}</sheetData></worksheet>'
        )
    numbers = range(1, len(sheets) + 1)
    listed = "".join(f'<sheet name="Sheet{n}" sheetId="{n}" r:id="rId{n}"/>' for n in numbers)
    related = "".join(
        f'<Relationship Id="rId{n}" Type="{_RELATIONS}/worksheet" '
        f'Target="worksheets/sheet{n}.xml"/>'
        for n in numbers
    )
    return archive(
        files
        | {
            "_rels/.rels": f'<Relationships xmlns="{_PACKAGE}"><Relationship Id="rId1" '
            f'Type="{_RELATIONS}/officeDocument" Target="xl/workbook.xml"/></Relationships>',
            "xl/workbook.xml": f'<workbook xmlns="{_MAIN}" xmlns:r="{_RELATIONS}">'
            f"<sheets>{listed}</sheets></workbook>",
            "xl/_rels/workbook.xml.rels": f'<Relationships xmlns="{_PACKAGE}">{related}'
            "</Relationships>",
            "xl/styles.xml": f'<styleSheet xmlns="{_MAIN}"><cellXfs><xf numFmtId="0"/>'
            '<xf numFmtId="16"/></cellXfs></styleSheet>',
        }
    )


def _open_cell(value):
    if value is None:
        return "<table:table-cell/>"
    if value is ERROR:
        kind = 'table:formula="of:=1/0" office:value-type="string" office:string-value="" '
        kind, value = kind + 'calcext:value-type="error"', "#DIV/0!"
    elif value is UNWORKED:
        return '<table:table-cell table:formula="of:=1/2"/>'
    elif isinstance(value, str):
        kind = 'office:value-type="string"'
    elif isinstance(value, datetime.date):
        kind = f'office:value-type="date" office:date-value="{value}"'
    else:
        kind = f'office:value-type="float" office:value="{value:.15g}"'
    return f"<table:table-cell {kind}><text:p>{escape(str(value))}</text:p></table:table-cell>"


def ods(*sheets, first_row=1):
    def blank(count):
        cells = '<table:table-cell table:number-columns-repeated="16384"/>'
        row = f'<table:table-row table:number-rows-repeated="{count}">{cells}</table:table-row>'
        return row if count else ""

    tables = "".join(
        f'<table:table table:name="Sheet{number}">{blank(first_row - 1)}'
        + "".join(f"<table:table-row>{''.join(map(_open_cell, r))}</table:table-row>" for r in rows)
        + f"{blank(1_000_000)}</table:table>"
        for number, rows in enumerate(sheets, 1)
    )
    spaces = " ".join(
        f'xmlns:{name}="{_OPEN_DOCUMENT}:{name}:1.0"'
        for name in ("office", "table", "text", "calcext")
    )
    return archive(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f"{tables}</office:spreadsheet></office:body></office:document-content>",
        }
    )
