"""Export, then import."""

import csv
import io
import json
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from masthead.errors import Forbidden
from masthead.services.transfer.files.cells import read_cell, write_cell
from tests.support.projects.transfer_project import exported, load, report, stored, uuid
from tests.support.transfer_content import AWKWARD, fill


async def contents(site):
    """All but what an import sets anew. A file is its name and its bytes."""

    async def settled(value):
        if isinstance(value, dict) and "mime_type" in value:
            return value["name"], await site.system.files.read(value)
        if isinstance(value, dict):
            kept = (key for key in value if key not in ("version_id", "updated_at"))
            return {key: await settled(value[key]) for key in kept}
        return [await settled(each) for each in value] if isinstance(value, list) else repr(value)

    return await settled(
        [
            await stored(site.system, "pages", locale="*"),
            await stored(site.system, "pages", locale="*", mode="published"),
            await stored(site.system, "tags"),
            (await site.system.global_("banner").get(locale="*"))["text"],
        ]
    )


async def test_every_kind_of_field_comes_back_from_every_format(site, open_site, project, tmp_path):
    await fill(site)
    before = await contents(site)
    assert before[0][0]["cover"] == ("café, 1.txt", b"front")
    for format in ("csv", "xlsx", "json", "jsonl"):
        files = {name: tmp_path / f"{name}.{format}" for name in ("pages", "tags", "banner")}
        for name, path in files.items():
            await site.system.export(name, path, files=tmp_path / format)
        other = await open_site(project)
        done = await other.system.import_files(files, files=tmp_path / format)
        assert (done.created, done.updated, done.notes) == (len(AWKWARD) + 4, 1, [])
        assert await contents(other) == before, format

        await site.system.export("pages", again := io.BytesIO(), format=format)
        done = await load(site.system, "pages", again.getvalue(), update=True)
        assert (done.created, done.updated, done.unchanged) == (0, 0, len(AWKWARD) + 2), format

    text = await exported(site.system, "pages", "csv")
    cells = {cell for row in csv.reader(io.StringIO(text, newline="")) for cell in row}
    assert {cell for cell in cells if cell.lstrip().startswith(tuple("=+-@"))} == {"-3"}
    assert ',"a;=c",' in text


@settings(max_examples=500)
@given(st.text("'\"=-@ \t\r\n\\Ne\u0301\xa0", max_size=7))
def test_any_text_is_no_formula_in_its_cell_and_is_read_back(text):
    cell = write_cell(text)
    assert read_cell(cell) == text
    assert not cell.startswith(("\t", "\r"))
    assert not cell.lstrip().startswith(tuple("=+-@"))


async def test_an_export_holds_what_the_caller_may_read(open_site, project, tmp_path):
    site = await open_site(project, max_page_size=2, page_size=2)
    rows = [f"P{n},ada@example.com,hidden,{'draft' if n == 2 else 'published'}" for n in range(6)]
    await load(site.system, "pages", "\n".join(["title,contact,secret,status", *rows]))
    visitor = await site.caller()
    seen = json.loads(await exported(visitor, "pages", "json"))
    assert [each["title"] for each in seen] == ["P0", "P1", "P3", "P4", "P5"]
    assert {each["contact"] for each in seen} == {"a***@example.com"}
    assert "hidden" not in await exported(visitor, "pages", "csv") + json.dumps(seen)
    assert await exported(visitor, "pages", "json", where={"title": "P2"}) == "[]\n"

    (kept := tmp_path / "goods.csv").write_text("before")
    with pytest.raises(Forbidden):
        await visitor.export("goods", kept)
    assert (kept.read_text(), list(tmp_path.iterdir())) == ("before", [kept])


async def test_a_live_version_and_its_newer_draft_move_in_two_steps(site, open_site, project):
    await load(site.system, "pages", f"id,title,status\n{uuid(1)},Live,published")
    await site.system.collection("pages").update(uuid(1), {"title": "Next"})
    other = await open_site(project)
    for mode in ("published", "latest"):
        text = await exported(site.system, "pages", "csv", mode=mode)
        await load(other.system, "pages", text, update=True)
    assert await stored(other.system, "pages", "title", "status") == [("Next", "draft")]
    assert await stored(other.system, "pages", "title", mode="published") == [("Live",)]


async def test_an_update_changes_the_columns_of_the_file_and_no_others(site):
    await load(site.system, "goods", f"id,name,price,notes\n{uuid(1)},Tea,1.50,old")
    changes = f"id,name,notes\n{uuid(1)},Green tea,\n,Milk,new"
    assert await report(site.system, "goods", changes) == [
        "data, line 2: Another good has this id."
    ]
    done = await load(site.system, "goods", changes, update=True)
    assert (done.created, done.updated) == (1, 1)
    assert await stored(site.system, "goods", "name", "price", "notes") == [
        ("Green tea", Decimal("1.50"), None),
        ("Milk", None, "new"),
    ]


async def test_files_come_only_from_the_folder_that_is_named(site, tmp_path):
    (folder := tmp_path / "in").mkdir()
    (tmp_path / "outside.txt").write_text("private")
    rows = "title,cover\nA,../outside.txt\nB,gone.txt"
    assert await report(site.system, "pages", rows, files=folder) == [
        "data, line 2, column cover: '../outside.txt': is outside the --files folder",
        "data, line 3, column cover: 'gone.txt': No such file or directory",
    ]
    assert "pass its folder with --files" in (await report(site.system, "pages", rows))[0]
