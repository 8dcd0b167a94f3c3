"""History shows the changes in every locale, and a restore says first which it affects."""

import pytest

from tests.support.fixtures.fast_hashing import open_site
from tests.support.projects.console_lists_project import project

__all__ = ["open_site"]  # Fixtures.

RESTORE = "Restore this version"


@pytest.fixture
async def site(open_site):
    return await open_site(project)


async def test_a_restore_that_removes_a_translation_shows_it_and_asks_first(site, hire, visit):
    banner = site.system.global_("banner")
    await banner.update({"motto": "Hello"})
    await banner.update({"motto": "Bonjour"}, locale="fr")
    limited = await (await visit(await hire("editor", "english"))).open("/globals/banner/history")
    assert RESTORE not in limited.offers and "may not change the content in fr" in limited.text

    page = await (await visit(await hire("editor"))).open("/globals/banner/history")
    assert "Motto fr Hello Bonjour" in page.text and "No difference" not in page.text
    question = await page.press(RESTORE)
    assert "also changes the content in fr. The change goes live at once." in question.text
    assert (await banner.get(locale="fr"))["motto"] == "Bonjour"
    await question.press("Restore in every locale")
    assert (await banner.get(locale="fr"))["motto"] == "Hello"


async def test_each_change_shows_once_and_a_hidden_one_never(site, hire, visit):
    posts = site.system.collection("posts")
    id = (await posts.create({"title": "Owls", "rank": 1}))["id"]
    await posts.update(id, {"title": "Larks", "rank": 2})
    path = f"/collections/posts/{id}/history"
    writer = await (await visit(await hire("writer"))).open(path)
    assert RESTORE not in writer.offers and "may not change Rank" in writer.text

    visitor = await visit(await hire("editor"))
    page = await visitor.open(path)
    assert "Title en Owls Larks Rank 1 2 Versions" in page.text
    stale = await visitor.open(path)
    in_french = await visitor.open(path, locale="fr")
    assert "also changes the content in en." in (await in_french.press(RESTORE)).text
    assert "Restored as a new draft." in (await page.press(RESTORE)).text
    assert (await stale.press(RESTORE)).status == 409

    await posts.update(id, {"aside": "Geheim"}, locale="de")
    page = await visitor.open(path)
    assert "No difference" in page.text and "Geheim" not in page.response.text
