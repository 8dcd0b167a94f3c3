"""An exported workbook has typed cells, no formulas, and all of every value."""

import io
import tempfile
from datetime import date, datetime

import pytest
from openpyxl import load_workbook

from masthead.errors import Forbidden, ValidationError
from masthead.services.transfer.files.xlsx import writer
from tests.support.projects.transfer_project import load, stored


async def columns_of(client, collection):
    await client.export(collection, file := io.BytesIO(), format="xlsx")
    return {header.value: cells for header, *cells in load_workbook(file)[collection].columns}


async def test_text_that_looks_like_something_else_stays_text(site):
    texts = ["=1+1", "+1", "-1", "@x", "#N/A", "007", "TRUE", "2026-03-31", " a ", "'=1"]
    await site.system.collection("goods").create_many([{"name": each} for each in texts])
    cells = (await columns_of(site.system, "goods"))["name"]
    assert [cell.value for cell in cells] == texts
    assert {(cell.data_type, cell.number_format) for cell in cells} == {("s", "@")}
    assert all(cell.quotePrefix for cell in cells[:4])


async def test_a_value_is_a_typed_cell_only_if_that_holds_it_exactly(site, open_site, project):
    cases = [
        ("price", "19.90", 19.9),
        ("price", "-0.001", -0.001),
        ("price", "999999999999999", 999999999999999),
        ("price", "9007199254740993", "9007199254740993"),
        ("price", "0.1234567890123456", "0.1234567890123456"),
        ("stock", 2147483647, 2147483647),
        ("weight", 1e-300, 1e-300),
        ("weight", 1e22, 1e22),
        ("weight", 0.30000000000000004, "0.30000000000000004"),
        ("active", False, False),
        ("launched", date(2026, 3, 31), datetime(2026, 3, 31)),
        ("launched", date(1899, 12, 31), "1899-12-31"),
        ("seen_at", "2026-03-31T09:30:00.000005+02:00", "2026-03-31T07:30:00.000005+00:00"),
    ]
    rows = [{"name": "Tea", name: value} for name, value, _ in cases]
    await site.system.collection("goods").create_many(rows)
    columns = await columns_of(site.system, "goods")
    assert [columns[name][n].value for n, (name, *_) in enumerate(cases)] == [c[2] for c in cases]

    await site.system.export("goods", file := io.BytesIO(), format="xlsx")
    await load((other := await open_site(project)).system, "goods", file.getvalue())
    names = dict.fromkeys(name for name, *_ in cases)
    after, before = [await stored(each.system, "goods", *names) for each in (other, site)]
    assert repr(after) == repr(before)


async def test_a_workbook_can_be_written_to_a_pipe(site):
    class Pipe(io.BytesIO):
        def seek(self, *_):
            raise io.UnsupportedOperation

    await site.system.export("goods", pipe := Pipe(), format="xlsx")
    done = await load(site.system, "goods", pipe.getvalue())
    assert done.notes == ["data, sheet goods contains no documents."]


async def test_a_workbook_holds_only_what_the_caller_may_read(site):
    rows = "title,contact,secret,status\nA,ada@example.com,hidden,published\nB,,,draft"
    await load(site.system, "pages", rows)
    columns = await columns_of(visitor := await site.caller(), "pages")
    shown = [[cell.value for cell in columns[name]] for name in ("title", "contact", "secret")]
    assert shown == [["A"], ["a***@example.com"], [None]]
    with pytest.raises(Forbidden):
        await visitor.export("goods", file := io.BytesIO(), format="xlsx")
    assert file.getvalue() == b""


async def test_what_a_sheet_cannot_hold_is_an_error_and_leaves_no_file(site, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    goods, path = site.system.collection("goods"), tmp_path / "goods.XLSX"
    longest = "a" + "\r\n" * 16_383  # Its escapes make it four times as long.
    good = await goods.create({"name": "Tea", "notes": longest})
    await site.system.export("goods", path)
    assert (await site.system.import_files({"goods": path}, update=True)).unchanged == 1
    path.unlink()

    await goods.update(good["id"], {"notes": "\U0001f600" * 16_384})
    with pytest.raises(ValidationError, match=f"notes of document {good['id']} has 32,768 char"):
        await site.system.export("goods", path)
    assert (writer.MAX_ROWS, writer.MAX_COLUMNS) == (2**20, 2**14)
    for limit, cause in [("MAX_ROWS", "at most 0 below its header"), ("MAX_COLUMNS", "14 columns")]:
        monkeypatch.setattr(writer, limit, 1)
        with pytest.raises(ValidationError, match=cause):
            await site.system.export("goods", path)
    for name in ("goods.xls", "goods.ODS", "goods.xlsm", "goods.numbers"):
        with pytest.raises(ValidationError, match=r"End the name with \.xlsx or \.csv"):
            await site.system.export("goods", tmp_path / name)
    assert list(tmp_path.iterdir()) == []
