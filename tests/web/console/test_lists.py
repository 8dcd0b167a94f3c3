"""Lists show the true state of each document, and their bulk actions bring no surprises."""

import re

import pytest

from tests.support.fixtures.fast_hashing import open_site
from tests.support.projects.console_lists_project import project

__all__ = ["open_site"]  # Fixtures.


@pytest.fixture
async def site(open_site):
    return await open_site(project)


@pytest.fixture
async def posts(site):
    """Two posts are live as they are, one is live with a newer draft, and one never was."""
    posts = site.system.collection("posts")
    for title, rank in [("Live", 1), ("Guarded", 9), ("Revised", 1)]:
        id = (await posts.create({"title": title, "rank": rank}))["id"]
        await posts.change_status(id, "published")
    await posts.update(id, {"title": "Revised again"})
    await posts.create({"title": "Sketch"})
    return posts


def every_row(page):
    return re.findall(r'name="selected" value="([^"]+)"', page.response.text)


def titles(page):
    return [label for label, url in page.links if re.search(r"/posts/[\w-]{36}", url)]


async def test_a_bulk_action_first_says_how_many_live_documents_go_offline(posts, hire, visit):
    page = await (await visit(await hire("editor"))).open("/collections/posts")
    for label, number in [("Move to in review", 2), ("Archive", 3), ("Move to trash", 3)]:
        question = await page.press(label, selected=every_row(page))
        assert f"{number} posts are live, and will go offline." in question.text
    assert await posts.count() == 3

    question = await page.press("Move to in review", selected=every_row(page))
    assert "Changed the status of 4 posts." in (await question.press("Move to in review")).text
    assert [each["title"] for each in await posts.find()] == ["Revised"]


async def test_the_question_counts_only_what_will_really_change(posts, hire, visit):
    page = await (await visit(await hire("editor", "careful"))).open("/collections/posts")
    sketch, revised, *_ = rows = every_row(page)
    assert "2 posts are live" in (await page.press("Archive", selected=rows)).text
    await posts.update(revised[:36], {"title": "Slipped in"})
    assert "1 post is live" in (await page.press("Archive", selected=rows)).text
    assert "Archived 1 post." in (await page.press("Archive", selected=sketch)).text


async def test_deleting_without_a_workflow_asks_once(site, hire, visit):
    notes = site.system.collection("notes")
    await notes.create({"text": "Call back"})
    page = await (await visit(await hire("editor"))).open("/collections/notes")
    assert "data-confirm" not in page.response.text
    question = await page.press("Delete", selected=every_row(page))
    assert "1 note is live" in question.text and "deleted permanently" in question.text
    assert "Deleted 1 note." in (await question.press("Delete")).text
    assert await notes.count() == 0


async def test_publishing_counts_only_the_documents_that_it_changed(posts, hire, visit):
    page = await (await visit(await hire("editor"))).open("/collections/posts")
    page = await page.press("Publish", selected=every_row(page))
    assert "Published 2 posts. 2 already had the status “published”." in page.text
    assert await posts.count() == 4


async def test_a_live_document_with_a_newer_draft_shows_as_live(posts, hire, visit):
    visitor = await visit(await hire("editor"))
    page = await visitor.open("/collections/posts")
    for shown in (page, await visitor.open("/")):
        assert "Revised again Live Draft" in shown.text and "Sketch Draft" in shown.text
    assert {"All 4", "Draft 2", "Published 3"} <= page.offers
    assert titles(await page.follow("Published 3")) == ["Revised again", "Guarded", "Live"]
    assert "Published 1" in (await visitor.open("/collections/posts", q="again")).offers
    later = await visitor.http.get(
        "/admin/collections/posts", headers={"Accept": "application/json"}
    )
    assert later.json() == {"": 4, "draft": 2, "in_review": 0, "published": 3, "archived": 0}


async def test_a_live_version_that_is_hidden_leaves_no_trace(posts, hire, visit):
    (guarded,) = await posts.find({"rank": 9})
    await posts.update(guarded["id"], {"rank": 1})
    page = await (await visit(await hire("editor", "narrow"))).open("/collections/posts")
    assert "Guarded Draft" in page.text and "Published 2" in page.offers


async def test_restoring_from_the_trash_says_what_state_the_documents_are_in(posts, hire, visit):
    sketch, _, _, live = await posts.find(mode="latest")
    await posts.delete(live["id"])
    visitor = await visit(await hire("editor"))
    trash = await visitor.open("/collections/posts", view="trash")
    assert "Live Was live" in trash.text
    page = await trash.press("Restore", selected=every_row(trash))
    assert "Restored 1 post. It is now a draft, and not live until published." in page.text

    await posts.change_status(sketch["id"], "in_review")
    await posts.delete_many({"id": {"$isnull": False}})
    trash = await visitor.open("/collections/posts", view="trash")
    page = await trash.press("Restore", selected=every_row(trash))
    assert "Restored 4 posts. They are not live until published. 3 are now drafts." in page.text


async def test_a_bulk_action_stays_on_its_page_unless_it_empties_it(site, hire, visit):
    await site.system.collection("posts").create_many([{"title": f"{n:02}"} for n in range(27)])
    first = await (await visit(await hire("editor"))).open("/collections/posts", sort="title")
    second = await first.follow("Next")
    second = await second.press("Move to trash", selected=every_row(second)[0])
    assert titles(second) == ["26"]
    assert titles(await second.press("Move to trash", selected=every_row(second))) == titles(first)


async def test_a_time_filter_finds_what_a_row_shows_in_the_users_zone(site, hire, visit):
    stored = {
        "Eve": "2026-10-24T21:59:59.9Z",  # 23:59:59 in Paris. The next day has 25 hours.
        "Midnight": "2026-10-24T22:00:00Z",
        "Summer": "2026-10-25T00:30:15.25Z",  # 02:30:15
        "Winter": "2026-10-25T01:30:15.75Z",  # 02:30:15 again
        "Late": "2026-10-25T22:59:59.5Z",
        "Monday": "2026-10-25T23:00:00Z",
        "Never": None,
    }
    await site.system.collection("posts").create_many(
        [{"title": title, "starts_at": at} for title, at in stored.items()]
    )
    visitor = await visit(await hire("editor"))

    async def filtered(op, value, tz="Europe/Paris"):
        query = {"field": "starts_at", "op": op, "value": value, "tz": tz, "sort": "starts_at"}
        return await visitor.open("/collections/posts", **query)

    for op, value, expected in [
        ("eq", "2026-10-25", "Midnight Summer Winter Late"),
        ("ne", "2026-10-25", "Eve Monday Never"),
        ("eq", "2026-10-25T02:30:15", "Summer Winter"),
        ("eq", "2026-10-25T02:30:14", ""),
        ("eq", "2026-10-25T02:30", "Summer Winter"),
        ("lte", "2026-10-25T02:30:15", "Eve Midnight Summer Winter"),
        ("gte", "2026-10-25T02:30:15", "Summer Winter Late Monday"),
        ("lte", "2026-10-24", "Eve"),
    ]:
        assert titles(await filtered(op, value)) == expected.split(), (op, value)
    assert "is 2026-10-25 02:30 (Europe/Paris)" in (await filtered("eq", "2026-10-25T02:30")).text
    unknown = await filtered("eq", "2026-10-24", tz="../Nowhere")
    assert "(UTC)" in unknown.text and titles(unknown) == ["Eve", "Midnight"]
    assert "clocks in Europe/Paris skip" in (await filtered("eq", "2026-03-29T02:30")).text
    for wrong in ("2026-13-01", "9999-12-31", "noon"):
        assert (await filtered("eq", wrong)).status == 422


async def test_a_filter_names_its_document_and_is_offered_only_if_one_can_be_picked(
    site, hire, visit
):
    tag = await site.system.collection("tags").create({"name": "Owls"})
    await site.system.collection("posts").create({"title": "Barn", "tag": tag["id"]})
    query = {"field": "tag", "op": "eq", "value": tag["id"]}
    page = await (await visit(await hire("editor"))).open("/collections/posts", **query)
    assert "Tag is Owls" in page.text and "Barn Draft — — Owls" in page.text
    page = await (await visit(await hire("writer"))).open("/collections/posts", **query)
    assert "Tag is a document that you cannot see" in page.text
    assert "tags/options" not in page.response.text


async def test_a_picker_searches_every_locale_and_skips_what_is_picked(site, hire, visit):
    tags = site.system.collection("tags")
    made = await tags.create_many([{"name": f"Apple {n}"} for n in range(12)])
    await tags.update(made[0]["id"], {"name": "Pomme"}, locale="fr")
    visitor = await visit(await hire("editor"))

    async def labels(**query):
        found = (await visitor.open("/collections/tags/options", **query)).response.json()
        return [each["label"] for each in found]

    assert await labels(q="pomme") == ["Apple 0"]
    assert len(await labels(q="apple", locale="fr")) == 10
    picked = [each["id"] for each in made[1:11]]
    assert await labels(q="apple", locale="fr", exclude=picked) == ["Apple 11", "Pomme"]
    assert sorted(await labels(exclude=[*picked, "not an id"])) == ["Apple 0", "Apple 11"]
