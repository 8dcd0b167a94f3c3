"""What a worker applies by itself when it starts."""

import re
from decimal import Decimal
from uuid import uuid4

import pytest

from masthead import Collection, Conflict, Global, Me, Project, Workflow, fields
from masthead.errors import StartupError
from tests.support.migrations import history, posts

title = fields.Text("title")


async def test_new_fields_get_their_defaults_in_history_and_trash_too(db):
    old = await db.start(posts(title, fields.Array("links", [fields.Text("label")])))
    post = await old.create({"title": "One", "links": [{"label": "a"}]})
    await old.update(post["id"], {"title": "Two"})
    binned = await old.create({"title": "Binned"})
    await old.delete(binned["id"])

    new = await db.start(
        posts(
            title,
            fields.Array("links", [fields.Text("label"), fields.Integer("weight", default=3)]),
            fields.Decimal("price", required=True, default="19.90"),
            fields.Text("motto", localized=True, default="Onward"),
            fields.Text("key", unique=True, default=lambda: uuid4().hex),
            fields.Group("seo", [fields.Boolean("listed", default=False), fields.Text("memo")]),
            fields.Select("labels", ["a", "b"], many=True),
            fields.User("owner", default=Me.id),
        )
    )
    assert await history(new, post, "price") == [Decimal("19.90")] * 2
    assert await history(new, post, "motto", locale="fr") == ["Onward"] * 2
    assert await history(new, post, "seo") == [{"listed": False, "memo": None}] * 2
    assert await history(new, post, "links") == [[post["links"][0] | {"weight": 3}]] * 2
    (key,) = set(await history(new, post, "key"))
    back = await new.undelete(binned["id"])
    assert (str(back["price"]), back["labels"], back["owner"]) == ("19.90", [], None)
    assert back["key"] not in (key, None)
    with pytest.raises(Conflict):
        await new.create({"key": key})
    assert await new.count(search="onward") == 2

    await old.update(post["id"], {"title": "Saved by an older worker"})
    assert await old.count(search="older") == await new.count(search="older") == 1


async def test_a_required_field_without_a_default_is_refused_once_there_are_documents(db):
    old = await db.start(posts(title))
    post = await old.create({"title": "One"})
    project = posts(title, fields.Integer("rank", required=True))
    assert await db.refusal(project) == (
        f"posts.rank is required, but has no value: {post['id']} (live). "
        "Give it default=, or renamed_from= if it is a renamed field."
    )
    mistyped = posts(title, fields.Integer("rank", default=lambda: "1"))
    assert "posts.rank has a default that must be a whole number" in await db.refusal(mistyped)
    with pytest.raises(StartupError, match=post["id"]):
        await db.start(project)
    await old.delete(post["id"])
    await old.purge(post["id"])
    assert await (await db.start(project)).count() == 0


async def test_collections_globals_locales_and_indexes_arrive_as_on_a_new_database(db, open_site):
    old = await db.start(posts(fields.Text("title", localized=True), locales=["en"]))
    post = await old.create({"title": "One"})
    await old.update(post["id"], {"title": "Two"})
    wanted = [fields.Text("title", localized=True, index=True), fields.Integer("rank")]
    project = Project(
        collections=[
            Collection("posts", fields=wanted, indexes=[["-rank", "title"]]),
            Collection("tags", fields=[title]),
        ],
        globals=[Global("site_settings", fields=[fields.Text("motto", default="Hello")])],
        locales=["en", "fr"],
    )
    new = await db.start(project)
    await new.update(post["id"], {"title": "Deux"}, locale="fr")
    assert await history(new, post, "title", locale="fr") == ["Deux", "Two", "One"]
    assert await new.count(search="deux", locale="fr") == 1
    assert (await db.site.system.collection("tags").create({"title": "A"}))["title"] == "A"
    assert (await db.site.system.global_("site_settings").get())["motto"] == "Hello"

    await db.migrate(project, prune=True)
    fresh = type(db)(open_site, await open_site(project))
    assert await db.schema() == await fresh.schema()


async def test_indexes_leave_out_history_and_a_sorted_one_runs_from_the_tenant_to_the_id(db):
    indexed = [fields.Integer("rank", index=True), fields.Relation("peers", to="posts", many=True)]
    await db.start(posts(*indexed, tenant_scoped=True))
    definitions = await db.column(
        "SELECT indexdef FROM pg_indexes WHERE tablename = 'content_posts'"
    )

    current = "WHERE (is_latest OR is_live)"
    assert {re.sub(r"CREATE |INDEX .* USING ", "", each) for each in definitions} == {
        "UNIQUE btree (id, version_id)",
        "UNIQUE btree (id) WHERE is_latest",
        "UNIQUE btree (id) WHERE is_live",
        f"btree (id) {current}",
        f"btree (tenant, created_at, id) {current}",
        f"btree (tenant, created_by, created_at, id) {current}",
        f"btree (tenant, rank, id) {current}",
        f"btree (tenant, updated_at, id) INCLUDE (is_latest, is_live, created_by) {current}",
        "btree (id, updated_at DESC, version_id DESC)",
        f"gin (peers) {current}",
        "btree (tenant, created_at, id) WHERE (deleted_at IS NOT NULL)",
    }


async def test_a_value_too_long_for_a_new_index_is_named(db):
    old = await db.start(posts(title))
    post = await old.create({"title": "x" * 3000})
    indexed = posts(fields.Text("title", index=True))
    assert f"must fit in 2000 bytes: {post['id']} (live)" in await db.refusal(indexed)
    await old.update(post["id"], {"title": "Short"})
    assert await history(await db.start(indexed), post, "title") == ["Short", "x" * 3000]


async def test_a_new_workflow_leaves_what_was_live_published(db):
    old = await db.start(posts(title))
    post, binned = await old.create_many([{"title": "One"}, {"title": "Binned"}])
    await old.update(post["id"], {"title": "Two"})
    await old.delete(binned["id"])
    new = await db.start(posts(title, workflow=Workflow()))
    await new.update(post["id"], {"title": "Draft"})
    assert await history(new, post, "status") == ["draft", "published", "published"]
    assert (await new.undelete(binned["id"]))["status"] == "draft"
    await old.create({"title": "From an older worker"})
    seen = await db.site.anonymous.graphql("{ posts { nodes { title status } } }")
    assert seen.data["posts"]["nodes"] == [
        {"title": "From an older worker", "status": "PUBLISHED"},
        {"title": "Two", "status": "PUBLISHED"},
    ]


async def test_path_from_gives_each_document_one_free_path_from_its_live_title(db):
    old = await db.start(posts(title, workflow=Workflow()))
    first = await old.create({"title": "Hello, World"})
    await old.change_status(first["id"], "published")
    await old.update(first["id"], {"title": "Secret plans"})
    second, blank, binned = [await old.create({"title": t}) for t in ("hello world", None, "Gone")]
    await old.delete(binned["id"])
    new = await db.start(posts(title, workflow=Workflow(), path_from="title"))
    assert await history(new, first, "path") == ["hello-world"] * 2
    assert await history(new, second, "path") == ["hello-world-2"]
    assert await history(new, blank, "path") == ["post"]
    assert (await new.undelete(binned["id"]))["path"] == "gone"
    assert (await new.create({"title": "Hello world"}))["path"] == "hello-world-3"

    without = await db.start(posts(title, workflow=Workflow()))
    await without.update(second["id"], {"title": "Another title"})
    again = await db.start(posts(title, workflow=Workflow(), path_from="title"))
    assert await history(again, second, "path") == ["hello-world-2"] * 2
