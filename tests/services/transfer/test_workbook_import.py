"""A workbook gives the values that its author sees, or names what is in the way."""

import re
from datetime import UTC, date, datetime
from decimal import Decimal

from tests.support.projects.transfer_project import file_of, load, refusal, report, stored
from tests.support.workbooks import Xml, number, sheet, typed, workbook, zipped

FORMATS = [14, 22, "00000", "#,##0.00", "0%", 20, "[h]:mm", '"SKU-"000\\-00', 31, '0.0 "days"']
DATE, MOMENT, ZIP, MONEY, PERCENT, TIME, HOURS, SKU, JAPANESE_DATE, DAYS = range(1, 11)
STRINGS = [
    '<r><t xml:space="preserve">Green </t></r><r><rPr><b/></rPr><t>tea</t></r>',
    "<t>東京</t><rPh><t>トウキョウ</t></rPh>",
    "<t>a_x000D_\nb _x005F_x000D_ x005F_ _xD83D__xDE00_</t>",
]
CELLS = [
    ("launched", number(46112, DATE), date(2026, 3, 31)),
    ("launched", number(46112, JAPANESE_DATE), date(2026, 3, 31)),
    ("launched", number(59, DATE), date(1900, 2, 28)),
    ("launched", typed("d", "2026-03-31T00:00:00Z"), date(2026, 3, 31)),
    ("launched", "31 Mar 2026", date(2026, 3, 31)),
    ("seen_at", number("46112.395833333336", MOMENT), datetime(2026, 3, 31, 7, 30, tzinfo=UTC)),
    ("stock", number("1200.0"), 1200),
    ("stock", number("1.2E3"), 1200),
    ("stock", number("28.999999999999996"), 29),
    ("stock", number(3, DAYS), 3),
    ("price", number("1.234"), Decimal("1.234")),
    ("price", number("19.899999999999999", MONEY), Decimal("19.90")),
    ("price", number("0.125", MONEY), Decimal("0.125")),
    ("price", number("0.30000000000000004"), Decimal("0.3")),
    ("price", number("12345678901234567891"), Decimal("12345678901234567891")),
    ("price", "1.234,50", Decimal("1234.50")),
    ("weight", number("0.30000000000000004"), 0.30000000000000004),
    ("weight", number("0.15", PERCENT), 0.15),
    ("active", typed("b", 1), True),
    ("active", typed("b", 0), False),
    ("active", 1, True),
    ("notes", number(501, ZIP), "00501"),
    ("notes", number(1234, SKU), "SKU-012-34"),
    ("notes", number("7.0"), "7"),
    ("notes", number("4.006381333931E+12"), "4006381333931"),
    ("notes", number(46112, DATE), "2026-03-31"),
    ("notes", number("0.39583333333333331", TIME), "09:30:00"),
    ("notes", number("1.5", HOURS), "36:00:00"),
    ("notes", typed("s", 0), "Green tea"),
    ("notes", typed("s", 1), "東京"),
    ("notes", typed("s", 2), "a\r\nb _x000D_ x005F_ \U0001f600"),
    ("notes", " #N/A ", "#N/A"),
    ("stock", Xml("<c><f>1+1</f><v>2</v></c>"), 2),
    ("notes", Xml('<c t="str"><f>A1</f><v>a</v></c>'), "a"),
    ("notes", Xml('<c t="str"><f>""</f><v></v></c>'), None),
]
NAMES = ["launched", "seen_at", "stock", "price", "weight", "active", "notes"]


def table(cases):
    rows = [["Tea", *(cell if name == at else None for name in NAMES)] for at, cell, *_ in cases]
    return workbook([["name", *NAMES], *rows], formats=FORMATS, strings=STRINGS)


async def taken(site, content, *names, **options):
    done = await load(site.system, "goods", content, **options)
    found = await stored(site.system, "goods", *names)
    await site.system.collection("goods").delete_many({"id": {"$isnull": False}})
    return found, done.notes


async def test_typed_cells_give_their_values(site):
    found, _ = await taken(site, table(CELLS), timezone="Europe/Paris")
    for document, (name, cell, expected) in zip(found, CELLS, strict=True):
        assert repr(document[name]) == repr(expected), cell

    rows = [["name", "launched", "price"], ["Tea", number(44650, DATE), number("1.234")]]
    mac = workbook(rows, formats=FORMATS, settings='<workbookPr date1904="1"/>')
    found, _ = await taken(site, mac, "launched", "price", decimal="comma", date_order="mdy")
    assert found == [(date(2026, 3, 31), Decimal("1.234"))]


async def test_a_cell_without_a_usable_value_is_named_by_sheet_row_and_column(site):
    cases = [
        ("notes", typed("e", "#DIV/0!"), "(H): '#DIV/0!' is a spreadsheet error"),
        ("stock", Xml("<c><f>1+1</f><v/></c>"), "(D): is a formula with no saved result"),
        ("launched", 46112, "(B): '46112' looks like a spreadsheet's number for a date"),
        ("launched", number(60, DATE), "(B): '60' is formatted as a date, but is not one"),
        ("weight", number("1e20", DATE), "(F): '1e+20' is formatted as a date"),
        ("seen_at", number(46112.5, MOMENT), "(C): '2026-03-31 12:00:00' has no UTC offset"),
        ("price", number(46112, DATE), "(E): '2026-03-31' is not a number"),
        ("notes", number("4.11111111111111E+15"), "(H): '4111111111111110' may have lost digits"),
        ("stock", -1, "(D): must be at least 0"),
    ]
    error = await refusal(site.system, "goods", table(cases))
    lines = error.message.splitlines()[1:]
    for row, (line, (name, _, cause)) in enumerate(zip(lines, cases, strict=True), start=2):
        assert line.startswith(f"data, sheet Sheet1, row {row}, column {name} {cause}")
    assert error.details["problems"][-1] == {
        "file": "data",
        "sheet": "Sheet1",
        "line": 10,
        "column": "stock",
        "message": "must be at least 0",
    }
    assert (await load(site.system, "goods", table(cases[:1]), ignore=["notes"])).created == 1

    rows = [["name", "stock"], ["Tea", Xml("<c><f>1+1</f><v>0</v></c>")]]
    placeholder = workbook(rows, settings='<calcPr fullCalcOnLoad="1"/>')
    assert "no saved result" in (await report(site.system, "goods", placeholder))[0]
    assert (await load(site.system, "goods", workbook(rows))).created == 1


async def test_the_layout_of_a_sheet_changes_no_value(site):
    rows = [
        ["Spring list"],
        [],
        [None, "Name", None, "Kind", "Notes"],
        [None, "Tea", " ", "drink", "Shop"],
        [None, " "],
        [None, "Milk"],
        [None, "Bread"],
    ]
    merged = '<mergeCell ref="A1:E1"/><mergeCell ref="D4:D6"/>'
    after = f'<mergeCells>{merged}</mergeCells><hyperlinks><hyperlink ref="E4"/></hyperlinks>'
    plain = sheet(rows, '<dimension ref="A1:A1"/>', after)
    prefixed = re.sub("<(/?)", r"<\1x:", plain).replace("xmlns", "xmlns:x")
    for content in (plain, prefixed, prefixed.encode("utf-16")):
        book = workbook([], parts={"xl/sheet0.xml": content})
        assert await taken(site, book, "name", "kind", "notes") == (
            [("Tea", "drink", "Shop"), ("Milk", "drink", None), ("Bread", None, None)],
            [
                "data, sheet Sheet1: cells with a link were read as their text, "
                "without the address.",
                "data, sheet Sheet1: the text above the header on row 3 was skipped.",
            ],
        )
    sparse = sheet([["name", "stock"], ["Tea", Xml('<c r="AB900"><v>1</v></c>')], ["Total", 1]])
    sparse = Xml(sparse.replace("</row><row>", '</row><row r="900">', 1))
    assert await report(site.system, "goods", workbook(sparse)) == [
        "data, sheet Sheet1, row 900: has '1' in column AB, which has no name in the header",
        "data, sheet Sheet1, row 901: looks like a row of totals. "
        "Remove it, or move it up if it is a document",
    ]


async def test_no_sheet_is_left_out_silently(site):
    tea, milk = [["name"], ["Tea"]], [["name"], ["Milk"]]
    two = workbook({"May": tea, "June": milk, "Blank": []})
    assert await report(site.system, "goods", two) == [
        "data: has several sheets with data: 'May', 'June'. Choose one with --sheet"
    ]
    assert await report(site.system, "goods", two, sheet="July") == [
        "data: has no sheet 'July'. Its sheets are 'May', 'June', 'Blank'"
    ]
    assert (
        "'good' is not" in (await refusal(site.system, "goods", two, sheet={"good": "May"})).message
    )
    assert await taken(site, two, "name", sheet="june") == ([("Milk",)], [])
    assert await taken(site, workbook({"Blank": [], "May": tea}), "name") == ([("Tea",)], [])
    note = "data: goods were read from the sheet '{}', and not from 'May'. See --sheet."
    hidden = workbook({"May": tea, "June": milk}, hidden=["May"])
    assert await taken(site, hidden, "name") == ([("Milk",)], [note.format("June")])
    with_help = workbook({"May": [["Fill in the next sheet"]], "June": milk})
    assert await taken(site, with_help, "name") == ([("Milk",)], [note.format("June")])
    named = workbook({"May": tea, "Goods": milk})
    assert await taken(site, named, "name") == ([("Milk",)], [note.format("Goods")])


async def test_json_lines_that_an_earlier_release_called_xlsx_are_still_read(site):
    done = await site.system.import_files({"goods": file_of('{"name": "Tea"}\n', "goods.xlsx")})
    assert done.created == 1


async def test_what_is_no_sound_workbook_is_refused_with_its_cause(site):
    good = workbook([["name"], ["Tea"]])
    old_office = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1".ljust(1024, b"\0")
    entities = '<!DOCTYPE a [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]>'
    repeated = [["name"], *[[typed("s", 0)]] * 9]
    for content, cause in [
        (old_office + "Workbook".encode("utf-16-le"), "old Excel workbook (.xls). Save it as"),
        (old_office + "EncryptedPackage".encode("utf-16-le"), "protected by a password"),
        (zipped({"mimetype": "", "content.xml": ""}), "such as .ods. Save it as .xlsx"),
        (zipped({"goods.csv": "name"}), "is a zip archive, but not an .xlsx workbook"),
        ("<html><table><tr><td>name", "is HTML or XML"),
        (good[: len(good) // 2], "Was it cut short?"),
        (workbook([]), "is empty"),
        (workbook(Xml(sheet([["name"], ["Tea"]])[:-9])), "is not valid XML"),
        (workbook([["name"], [typed("s", 5)]]), "row 2 of sheet Sheet1 cannot be read"),
        (workbook(Xml(entities + sheet([["name"]]))), "has a DOCTYPE"),
        (workbook(Xml(" " * 30_000_000)), "unpacks to more than 200 times its size"),
        (workbook(Xml("<a>" * 100)), "nested too deeply"),
        (workbook(Xml(f'<a b="{"c" * 2_000_000}"/>')), "has a huge tag"),
        (workbook(Xml("<row>" + "<c/>" * 210_000)), "has a huge element"),
        (workbook(repeated, strings=[f"<t>{'a' * 9_000_000}</t>"]), "more than 200 times its size"),
    ]:
        error = await refusal(site.system, "goods", content)
        assert (error.code, cause in error.message) == ("VALIDATION", True), error.message
    assert await stored(site.system, "goods") == []
