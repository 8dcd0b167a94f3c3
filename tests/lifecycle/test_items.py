"""Items of arrays and blocks: editing a saved one, and copying one."""

import pytest

from masthead import Collection, HasRole, Project, Role, Workflow, fields
from tests.access.outcomes import add, collection, problems

gallery = fields.Block(
    "gallery",
    [
        fields.File("image"),
        fields.Relation("author", to="authors"),
        fields.Text("memo", read=HasRole("chief")),
        fields.Array("slides", [fields.Text("caption"), fields.File("image")]),
    ],
)
quote = fields.Block("quote", [fields.Text("words"), fields.Relation("author", to="pages")])
pages = Collection("pages", fields=[fields.Blocks("layout", [quote, gallery])], workflow=Workflow())
PROJECT = Project(
    collections=[pages, collection("authors")],
    roles=[Role("editor", abilities=["collections.*"]), Role("chief")],
)
BLOCK = {"block_type": "gallery", "slides": [{"caption": "first"}]}


@pytest.fixture
async def site(open_site, tmp_path):
    return await open_site(PROJECT, data_dir=tmp_path)


def item_ids(*documents):
    blocks = [block for document in documents for block in document["layout"]]
    return [item["id"] for block in blocks for item in (block, *block["slides"])]


@pytest.mark.parametrize("key", ["layout", "layout_patch"])
async def test_a_saved_block_takes_a_file_and_a_relation_without_naming_its_kind(site, key):
    editor = await site.caller("editor")
    pages, author = editor.collection("pages"), await add(editor, "authors", "Ada")
    page = await pages.create({"layout": [BLOCK]})
    block, slide = item_ids(page)

    for text in (b"first try", b"second try"):
        outer = (await editor.files.upload("pages", "layout.gallery.image", text))["id"]
        inner = (await editor.files.upload("pages", "layout.gallery.slides.image", text))["id"]
        slides = [{"id": slide, "image": inner}]
        change = {"id": block, "image": outer, "author": author, "slides": slides}
        (saved,) = (await pages.update(page["id"], {key: [change]}))["layout"]
        assert (saved["id"], saved["image"]["id"], saved["author"]) == (block, outer, author)
        assert await editor.files.read(saved["slides"][0]["image"]) == text


async def test_a_relation_in_a_saved_block_must_lead_to_its_own_collection(site):
    pages = (await site.caller("editor")).collection("pages")
    page = await pages.create({"layout": [BLOCK]})
    change = {"layout": [{"id": item_ids(page)[0], "author": page["id"]}]}
    assert list(await problems(pages.update(page["id"], change))) == ["layout.0.author"]


async def test_a_copied_block_shares_no_id_with_its_original(site):
    pages = (await site.caller("editor")).collection("pages")
    page = await pages.create({"layout": [BLOCK]})
    (block,) = page["layout"]

    copy = {name: value for name, value in block.items() if name != "id"}
    longer = await pages.update(page["id"], {"layout": [block, copy]})
    pasted = await pages.create({"layout": [block]})
    duplicate = await pages.duplicate(page["id"])

    ids = item_ids(longer, pasted, duplicate)
    assert ids[:2] == item_ids(page)
    assert len(set(ids)) == len(ids) == 10


async def test_pasting_a_block_twice_in_a_row_saves_it_once(site):
    pages = (await site.caller("editor")).collection("pages")
    (block,) = (await pages.create({"layout": [BLOCK]}))["layout"]
    other = await pages.create({})
    first, second = [await pages.update(other["id"], {"layout": [block]}) for _ in range(2)]
    assert first == second


async def test_a_restore_brings_an_item_back_with_its_id(site):
    pages = (await site.caller("editor")).collection("pages")
    page = await pages.create({"layout": [BLOCK]})
    await pages.update(page["id"], {"layout": []})
    assert item_ids(await pages.restore_version(page["id"], page["version_id"])) == item_ids(page)
