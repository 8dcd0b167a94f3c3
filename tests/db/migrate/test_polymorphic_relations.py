"""Changing the collections that a relation points at, when it has values."""

import pytest

from masthead import Allow, Collection, fields
from masthead.errors import StartupError
from tests.support.client_shortcuts import outcome
from tests.support.migrations import history, posts

SAME_ID = "00000000-0000-4000-8000-000000000001"


def project_for(to, *, pages="pages", has_links=True):
    links = [
        fields.Relation("link", to=to, unique=True),
        fields.Relation("links", to=to, many=True),
        fields.Array("entries", [fields.Relation("link", to=to)], localized=True),
    ]
    former = None if pages == "pages" else "pages"
    beside = [
        Collection(pages, fields=[fields.Text("title")], renamed_from=former),
        Collection("videos", fields=[fields.Text("title")]),
    ]
    return posts(fields.Text("title"), *links * has_links, beside=beside)


def linking(target):
    return {"link": target, "links": [target], "entries": [{"link": target}]}


async def titles_behind(client, document):
    found = await client.get(document["id"], populate=["link", "links", "entries.link"])
    targets = [found["link"], *found["links"], found["entries"][0]["link"]]
    return [each and each["title"] for each in targets]


async def start_with_targets(db, project):
    client = await db.start(project)
    for name in ("pages", "videos"):
        await db.site.system.collection(name).create({"title": name}, id=SAME_ID)
    return client


async def test_a_plain_relation_gets_more_collections_and_goes_back_to_one(db):
    old_worker = await start_with_targets(db, project_for("pages"))
    plain = await db.schema()
    first = await old_worker.create(linking(SAME_ID))
    await old_worker.update(first["id"], {"title": "edited"})
    both = project_for(["pages", "videos"])
    with pytest.raises(StartupError, match=r"Point posts\.link at pages or videos"):
        await db.start(both)
    assert "posts.link points at documents of pages" in await db.refusal(project_for(["videos"]))

    client = await db.migrate(both)
    assert await titles_behind(client, first) == ["pages"] * 3
    assert [each.collection for each in await history(client, first, "link")] == ["pages"] * 2
    assert await outcome(old_worker.create({"title": "x"})) == "UNAVAILABLE"
    assert await outcome(client.create({"link": f"pages:{SAME_ID}"})) == "CONFLICT"
    second = await client.create(linking(f"videos:{SAME_ID}"))
    assert (await db.plan(project_for(["videos", "pages"]))).is_empty

    reasons = await db.refusal(project_for("pages"))
    assert f"posts.entries.link points at documents of videos: {second['id']}" in reasons
    await client.update(second["id"], {"link": None, "links": [], "entries": []})
    client = await db.migrate(project_for("pages"), prune_history=True)
    assert (await titles_behind(client, first), await db.schema()) == (["pages"] * 3, plain)
    assert await outcome(client.create({"link": SAME_ID})) == "CONFLICT"


async def test_collections_are_added_and_removed_while_old_workers_run(db):
    old_worker = await start_with_targets(db, project_for(["pages"]))
    client = await db.start(project_for(["pages", "videos"]))
    video = await client.create(linking(f"videos:{SAME_ID}"))
    assert await titles_behind(old_worker, video) == [None, None]
    assert await outcome(old_worker.update(video["id"], {"title": "edited"})) == "ok"
    assert await outcome(old_worker.update(video["id"], {"links": [SAME_ID]})) == "UNAVAILABLE"
    assert await titles_behind(client, video) == ["videos"] * 3

    assert "posts.links points at documents of videos" in await db.refusal(project_for(["pages"]))
    newest = await db.start(project_for(["videos"]))
    to_page = {"links": [f"pages:{SAME_ID}"]}
    assert await outcome(client.update(video["id"], to_page)) == "UNAVAILABLE"
    assert await outcome(client.create(to_page)) == "UNAVAILABLE"
    assert await outcome(newest.create(to_page)) == "VALIDATION"
    assert await titles_behind(newest, video) == ["videos"] * 3


@pytest.mark.parametrize("is_set_aside", [False, True])
async def test_links_follow_a_renamed_collection(db, is_set_aside):
    client = await start_with_targets(db, project_for(["pages", "videos"]))
    page = await client.create(linking(f"pages:{SAME_ID}"))
    video = await client.create(linking(f"videos:{SAME_ID}"))
    await db.site.system.admin.create_role("reader")
    policy = Allow("collections.posts.read", where={"link": {"pages": {"title": "x"}}})
    await db.site.system.admin.set_role_policies("reader", [policy])
    renamed = project_for(["sheets", "videos"], pages="sheets")
    if is_set_aside:
        await db.migrate(project_for(None, pages="sheets", has_links=False))
    assert "that names pages" in "".join((await db.plan(renamed)).warnings)

    client = await db.migrate(renamed)
    assert await titles_behind(client, page) == ["pages"] * 3
    assert await titles_behind(client, video) == ["videos"] * 3
    assert await outcome(client.create({"link": f"sheets:{SAME_ID}"})) == "CONFLICT"
