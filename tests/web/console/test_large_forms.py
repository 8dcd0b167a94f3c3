"""A form with many kinds of block fetches an empty block only when it is added."""

import asyncio

import pytest
from playwright.async_api import expect

from tests.support.browser import rendering
from tests.support.projects import page_builder_project

JSON = {"accept": "application/json"}


@pytest.fixture
async def site(open_site, tmp_path):
    return await open_site(
        page_builder_project.project, data_dir=tmp_path, argon2_memory_kib=8, argon2_passes=1
    )


async def test_the_edit_page_grows_with_the_document_and_not_with_the_schema(site, hire, visit):
    box = {"block_type": "box0", "items": [{"block_type": "kind0"}]}
    document = await site.system.collection("pages").create({"layout": [box] * 3})
    page = await (await visit(await hire("editor"))).open(f"/collections/pages/{document['id']}")
    assert page.response.text.count(">Heading</label>") == 3
    assert len(page.response.content) < 60_000


async def test_an_empty_block_is_only_for_those_who_may_add_it(site, hire, visit):
    id = (await site.system.collection("pages").create({}))["id"]
    footer = (await site.system.global_("footer").get())["id"]
    editor, chief = [await visit(await hire(role)) for role in ("editor", "chief")]
    reader, stranger = await visit(await hire()), await visit()

    async def fetch(visitor, name="pages", kind="layout.box0.items.kind1", **query):
        url = f"/admin/blank-items/{name}"
        return await visitor.http.get(url, params={"kind": kind, **query}, headers=JSON)

    for query in ({}, {"document": id}):
        assert "Badge" in (await fetch(chief, **query)).json()["html"]
        assert "Badge" not in (await fetch(editor, **query)).json()["html"]
        assert (await fetch(reader, **query)).status_code == 403
        assert (await fetch(stranger, **query)).status_code == 401
    assert (await fetch(chief, "footer", "layout.kind0", document=footer)).status_code == 200
    assert (await fetch(editor, "footer", "layout.kind0", document=footer)).status_code == 403
    assert (await fetch(chief, document="nonsense")).status_code == 403
    assert (await fetch(chief, kind="title")).status_code == 404


async def test_nested_blocks_are_added_and_saved_and_a_cut_network_loses_nothing(
    site, hire, browse
):
    pages = site.system.collection("pages")
    page = await browse(await hire("editor"), "/collections/pages/new")
    items, headings = page.get_by_role("group", name="Items"), page.get_by_label("Heading")

    async def add(kind, heading):
        count = await headings.count()
        await items.last.get_by_role("button", name=f"Add {kind}", exact=True).click()
        await expect(headings.nth(count)).to_be_focused()
        await page.keyboard.type(heading)

    async def save():
        async with rendering(page):
            await page.keyboard.press("Control+s")

    async def saved():
        (document,) = await pages.find()
        return [
            [(it["block_type"], it["heading"]) for it in box["items"]] for box in document["layout"]
        ]

    for count, heading in enumerate(["One", "Two"], 1):
        await page.get_by_role("button", name="Add box1").click()
        await expect(items).to_have_count(count)
        await add("kind2", heading)
    await save()
    assert await saved() == [[("kind2", "One")], [("kind2", "Two")]]

    await headings.first.fill("First")
    await page.context.set_offline(True)
    await items.last.get_by_role("button", name="Add kind3").click()
    await expect(
        page.get_by_text("Nothing was added. The server cannot be reached.")
    ).to_be_visible()
    await page.context.set_offline(False)
    await add("kind3", "Three")
    await expect(page.get_by_text("Nothing was added")).to_have_count(0)

    # On a slow network, blocks keep the order of the clicks, and saving waits for them.
    may_answer = asyncio.Event()

    async def hold(route):
        await may_answer.wait()
        await route.continue_()

    await page.route("**/*kind4", hold)
    for kind in ("kind4", "kind3"):
        await items.first.get_by_role("button", name=f"Add {kind}").click()
    async with rendering(page):
        await page.keyboard.press("Control+s")
        may_answer.set()
    assert await saved() == [
        [("kind2", "First"), ("kind4", None), ("kind3", None)],
        [("kind2", "Two"), ("kind3", "Three")],
    ]
