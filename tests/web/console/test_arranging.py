"""Reordering and nesting documents in the console, by button, keyboard and drag."""

from dataclasses import replace

import pytest
from playwright.async_api import expect

from masthead import Project
from tests.support.browser import button, rendering
from tests.support.projects import tree_project
from tests.support.projects.tree_project import outline, plant

ARRANGE = "/collections/pages/arrange"


@pytest.fixture
async def site(open_site):
    faqs = replace(tree_project.faqs, max_page_size=3)
    project = Project(
        collections=[tree_project.pages, tree_project.folders, faqs],
        locales=["en", "fr"],
        roles=tree_project.project.roles,
    )
    return await open_site(project, argon2_memory_kib=8, argon2_passes=1)


async def test_arrows_reorder_and_nest_and_a_stale_page_gets_a_conflict(site, hire, visit):
    pages = site.system.collection("pages")
    ids = await plant(pages, "a", "b", "c")
    visitor = await visit(await hire("editor"))
    page = await (await visitor.open("/collections/pages")).follow("Arrange")
    stale = await visitor.open(ARRANGE)
    assert not {"Move a up", "Move c down", "Move a out one level"} & page.offers

    page = await (await page.press("Move c up")).press("Move a down")
    assert await outline(pages) == ["c", "a", "b"]
    question = await page.press("Move b into the one above")
    assert "“b” is live" in question.text and "the old ones keep working" in question.text
    assert await outline(pages) == ["c", "a", "b"]
    page = await question.press("Move")
    assert "Moved “b” into “a”." in page.text
    assert (await stale.press("Move b up")).status == 409
    assert (await stale.press("Move c up")).status == 409
    assert await outline(pages) == ["c", "a", "a/b"]

    below = await page.follow("1 below a")
    await (await below.follow("New page here")).press("Save draft", {"f.title": "d"})
    await (await below.press("Move b out one level")).press("Move")
    assert await outline(pages, mode="latest") == ["c", "a", "a/d", "b"]

    form = await visitor.open(f"/collections/pages/{ids['c']}")
    moved = await (await form.press("Save draft", {"f.parent": ids["b"]})).press("Move")
    assert "Moved." in moved.text and "Full path b/c" in moved.text
    assert "This version is live" in moved.text


async def test_a_writer_is_offered_only_the_moves_that_will_work(site, hire, visit):
    pages = site.system.collection("pages")
    ids = await plant(pages, "live") | await plant(pages, "draft", "x", "x/stray", publish=False)
    await pages.update(ids["x"], {"is_secret": True})
    visitor = await visit(await hire("writer"))

    page = await visitor.open(ARRANGE)
    assert {offer for offer in page.offers if offer.startswith("Move ")} == {
        "Move draft up",
        "Move draft into the one above",
        "Move stray out one level",
    }
    assert "not allowed to move it while it is live" in page.text
    assert "Its parent is deleted, or you cannot read it." in page.text
    assert "Moved “stray” to the top." in (await page.press("Move stray out one level")).text
    assert (await visitor.open(ARRANGE, parent=ids["x"])).status == 404
    form = await visitor.open(f"/collections/pages/{ids['live']}")
    assert "was.f.parent" not in form.form("Save draft").values


async def test_arrows_cross_pages_and_a_delete_names_its_dependants(site, hire, visit):
    faqs = site.system.collection("faqs")
    await plant(faqs, *"abcde")
    visitor = await visit(await hire("editor", tenant="acme"))
    folder = await plant((await site.tenant("acme")).collection("folders"), "top")
    warning = "Any folders that depend on what you delete are deleted too."
    assert warning in (await visitor.open(f"/collections/folders/{folder['top']}")).response.text

    visitor = await visit(await hire("editor"))
    first = await (await visitor.open("/collections/faqs/arrange")).press("Move c down")
    await (await first.follow("Next")).press("Move c up")
    await (await visitor.open("/collections/faqs/arrange")).press("Move b down")
    top = await faqs.find()
    assert [each["title"] for each in (*top, *await faqs.find(after=top.end_cursor))] == [*"acbde"]


async def test_rows_move_by_dragging_and_by_keyboard(site, hire, browse):
    pages = site.system.collection("pages")
    await plant(pages, *"abcd", publish=False)
    page = await browse(await hire("editor"), ARRANGE)
    rows = page.locator(".arrangement li")

    async def drag(source, target, share):
        box = await rows.nth(target).bounding_box()
        await rows.nth(source).locator("[data-handle]").hover()
        await page.mouse.down()
        await page.mouse.move(box["x"] + 90, box["y"] + box["height"] * share, steps=3)
        async with rendering(page):
            await page.mouse.up()

    await drag(3, 0, 0.1)
    await drag(1, 3, 0.9)
    await drag(1, 2, 0.5)
    assert await outline(pages, mode="latest") == ["d", "c", "c/b", "a"]

    await button(page, "Move a up").focus()
    for _ in range(2):
        async with rendering(page):
            await page.keyboard.press("Enter")
    await expect(rows.locator(".title")).to_have_text(["a", "d", "c"])
    await expect(button(page, "Move a down")).to_be_focused()
