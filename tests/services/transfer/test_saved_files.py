"""A file as people save it gives the documents of a clean one, or names what is in the way."""

import json
from datetime import UTC, date, datetime
from decimal import Decimal

import pytest

from masthead.errors import StartupError
from masthead.settings import load_settings
from tests.support.projects.transfer_project import load, refusal, report, stored

NAMES = ("name", "price", "stock", "launched", "active", "kind")
CLEAN = (
    "name,price,stock,launched,active,kind\n"
    "Café crème,1234.50,1200,2026-03-31,true,gift set\n"
    "Müsli,1.250,7,2026-02-01,false,food\n"
)
EXPECTED = [
    ("Café crème", Decimal("1234.50"), 1200, date(2026, 3, 31), True, "gift set"),
    ("Müsli", Decimal("1.250"), 7, date(2026, 2, 1), False, "food"),
]
GERMAN = (
    "Name;Price;Stock;Launched;Active;Kind;\r\n"
    "Café crème;1.234,50;1.200;31.03.2026;WAHR;GIFT_SET;\r\n"
    ";;;;;;\r\n"
    "Müsli;1,250;7;01.02.2026;FALSCH;Food;\r\n"
)
OBJECTS = """[
  {"name": "Café crème", "price": 1234.50, "stock": 1200.0, "launched": "31 Mar 2026",
   "active": true, "kind": "gift set"},
  {"Name": "Müsli", "price": "1.250", "stock": "7", "launched": "2026-02-01",
   "active": "no", "kind": "FOOD"},
]"""


def dated(first, second):
    return CLEAN.replace("2026-03-31", first).replace("2026-02-01", second)


SAME = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "two marks": f"\ufeff{CLEAN}".encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 unmarked": CLEAN.encode("utf-16-be"),
    "UTF-32": CLEAN.encode("utf-32"),
    "German Excel": GERMAN.encode("cp1252"),
    "French spaces": GERMAN.replace("1.2", "1\u202f2"),
    "old Mac": CLEAN.replace("\n", "\r"),
    "title": f"Our goods,,\nName,Spring list\n\n{CLEAN}\n  \n",
    "separator line": f"sep=;\n{GERMAN}",
    "fenced": f"```csv\n{CLEAN}```\n",
    "spaces": CLEAN.replace(",", " , "),
    "separate accents": CLEAN.replace("é", "e\u0301"),
    "thousands": CLEAN.replace("1234.50,1200", '"1,234.50","1,200"'),
    "day first": dated("31/03/2026", "01/02/2026"),
    "month first": dated("3/31/2026", "2/1/2026"),
    "month names": dated('"Tuesday, March 31st, 2026"', "1-Feb-2026"),
    "midnight": dated("2026/03/31", "2026-02-01 00:00:00"),
    "JSON": OBJECTS,
    "JSON in UTF-16": f"// Goods\n{OBJECTS}".encode("utf-16"),
    "JSON Lines": OBJECTS.strip("[]").replace("},", "}"),
}


async def taken(site, content, *names, **options):
    await load(site.system, "goods", content, **options)
    found = await stored(site.system, "goods", *names)
    await site.system.collection("goods").delete_many({"id": {"$isnull": False}})
    return found


async def test_every_way_of_saving_gives_the_same_documents(site):
    for way, content in SAME.items():
        assert await taken(site, content, *NAMES) == EXPECTED, way


async def test_a_byte_order_mark_drops_no_column_and_an_unknown_column_is_an_error(site):
    assert await taken(site, "notes,name\nn,Tea".encode("utf-8-sig"), "notes") == [("n",)]
    for content in ("name,prise\nTea,1", "name,prise\n", '{"name": "Tea", "prise": 1}'):
        (line,) = await report(site.system, "goods", content)
        assert line.startswith("data, line 1: goods has no field 'prise'. Did you mean 'price'?")
    content = "Article,prise\nTea,1"
    found = await taken(
        site, content, "name", "price", ignore=["prise"], rename={"Article": "name"}
    )
    assert found == [("Tea", None)]


async def test_what_is_ambiguous_names_the_flag_that_settles_it(site):
    noon = datetime(2026, 7, 1, 10, 5, tzinfo=UTC)
    for column, cell, flag, value, expected in [
        ("launched", "01/02/2026", "date_order", "mdy", date(2026, 1, 2)),
        ("launched", "31/01/26", "date_order", "dmy", date(2026, 1, 31)),
        ("price", "1,234", "decimal", "comma", Decimal("1.234")),
        ("price", "1.234", "decimal", "comma", Decimal(1234)),
        ("stock", "1.000", "decimal", "point", 1),
        ("seen_at", "2026-07-01 12:05 PM", "timezone", "Europe/Paris", noon),
    ]:
        content = f"name;{column}\nTea;{cell}"
        (line,) = await report(site.system, "goods", content)
        assert line.startswith(f"data, line 2, column {column}: {cell!r}")
        assert f"--{flag.replace('_', '-')}" in line
        assert await taken(site, content, column, **{flag: value}) == [(expected,)]

    late = "name,launched\nA,01/02/2026\nB,01/31/2026\n"
    assert (await taken(site, late, "launched"))[0] == (date(2026, 1, 2),)
    assert "line 2" in (await report(site.system, "goods", f"{late}C,31/01/2026"))[0]


async def test_a_code_page_is_western_unless_the_file_shows_otherwise(site):
    done = await load(site.system, "goods", "name\nŒuf à 5 €".encode("cp1252"), dry_run=True)
    assert done.notes == ["data is not Unicode, so it was read as windows-1252. See --encoding."]
    short = b"name\n" + "Чайник".encode("cp1251")
    assert "--encoding" in (await report(site.system, "goods", short))[0]
    assert await taken(site, short, "name", encoding="cp1251") == [("Чайник",)]
    long = "Сегодня на рынке продают свежий хлеб и молоко но завтра будет только чай " * 5 + "да"
    assert await taken(site, f"name\n{long}".encode("cp1251"), "name") == [(long,)]
    for name, encoding in [("メモ", "cp932"), ("Mały dąb", "cp1250")]:
        content = f"name\n{name}".encode(encoding)
        assert "--encoding" in (await report(site.system, "goods", content))[0]
    mixed = "name\nCafé\n".encode() + "Müsli".encode("cp1252")
    assert "line 3 is not UTF-8" in (await report(site.system, "goods", mixed))[0]


async def test_what_cannot_be_read_is_refused_with_its_cause(site):
    for content, cause in [
        ("", "data: is empty"),
        ("name,Name\na,b", "line 1: 'name' and 'Name' both set name"),
        ("name,notes\nSmith, John,x", "line 2: has 3 cells, but the header has 2"),
        ("name,notes\nTea", "line 2: has 1 cell"),
        ("name,,notes\na,b,c", "line 2: has 'b' in column 2"),
        ('name\n"two\nlines"\n"open\nb', "line 4: a quote is not closed"),
        ("name,stock\nTea,1\nTotal,1", "line 3: looks like a row of totals"),
        ("name,launched\nTea,45000", "spreadsheet's number for a date"),
        ("name,launched\nTea,2026-02-30", "is not a valid date"),
        ("name,launched\nTea,2026-02-03 10:00", "has a time of day"),
        ("name,seen_at\nTea,2026-10-25 02:30", "the clocks change in Europe/Paris"),
        ("name,weight\nTea,5 kg", "'5 kg' is not a number"),
        ("name,weight\nTea,10²", "is not a number"),
        ("name,weight\nTea,NaN", "is not a number"),
        ("name,stock\nTea,1.5", "must be a whole number"),
        ("name,stock\nTea,1e999999999", "must fit in 32 bits"),
        ("id,name\n7,Tea", "--ignore id"),
        ('[{"name": "a"},\n{"name": "b"}', "line 2: the file ends before its closing ]"),
        ('{"name": "a"}\n{"name": b}', "line 2: is not valid JSON"),
        ('{"name": "a", "name": "b"}', "the key 'name' appears twice"),
        ('{"name": "a"}\n7', "line 2: must be an object"),
        ('{"name": ' + "[" * 100_000, "nested too deeply"),
    ]:
        error = await refusal(site.system, "goods", content, timezone="Europe/Paris")
        assert (error.code, cause in error.message) == ("VALIDATION", True), error.message
    assert await stored(site.system, "goods") == []


async def test_long_values_and_line_numbers_survive_the_edges_of_buffers(site):
    rows = [{"name": "é" * 70_001, "stock": n, "active": True} for n in (1, 2, 3)]
    text = json.dumps(rows, indent=1).replace("\n", "\r\n")
    assert await taken(site, text, "name") == [("é" * 70_001,)] * 3
    assert await report(site.system, "goods", text.replace(": 3", ": -3")) == [
        "data, line 12, column stock: must be at least 0"
    ]
    assert await taken(site, f"name\n{'x' * 200_000}", "name") == [("x" * 200_000,)]


def test_an_env_file_is_read_however_it_was_saved(tmp_path, monkeypatch, caplog):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("MASTHEAD_DATA_DIR", raising=False)
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"):
        (tmp_path / ".env").write_bytes("MASTHEAD_DATA_DIR=données \r\n".encode(encoding))
        assert load_settings().data_dir.name == "données", encoding
    assert caplog.messages == [".env is not Unicode, and is read as windows-1252."]
    (tmp_path / ".env").write_bytes("\nMASTHEAD_DATA_DIR=данные".encode("cp1251"))
    with pytest.raises(StartupError, match=r"\.env: line 2 is not UTF-8.*Save it as UTF-8"):
        load_settings()
