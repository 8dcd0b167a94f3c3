"""Turning a tree or a manual order on and off for a collection that has documents."""

import pytest

from masthead import Workflow, fields
from masthead.errors import StartupError
from tests.support.client_shortcuts import outcome
from tests.support.migrations import posts
from tests.support.projects.tree_project import outline, plant

TITLE = fields.Text("title")
PARENT = fields.Relation("parent", to="posts")


async def test_stored_documents_get_an_order_and_lose_it_again(db):
    old_worker = await db.start(posts(TITLE, path_from="title"))
    flat = await db.schema()
    ids = await plant(old_worker, *"abc")
    await old_worker.update(ids["a"], {"title": "A"})
    await old_worker.delete(ids["b"])
    ordered = posts(TITLE, path_from="title", orderable=True)
    with pytest.raises(StartupError, match="Give posts a manual order"):
        await db.start(ordered)

    client = await db.migrate(ordered)
    assert await outcome(old_worker.create({"title": "x"})) == "UNAVAILABLE"
    await client.undelete(ids["b"])
    await client.create({"title": "d"})
    await client.move(ids["c"], before=ids["b"])
    assert await outline(client) == list("acbd")

    client = await db.migrate(posts(TITLE, path_from="title"))
    assert (await outline(client), await db.schema()) == (list("dcba"), flat)


async def test_a_relation_called_parent_becomes_the_tree_unless_it_is_none(db):
    options = {"path_from": "title", "workflow": Workflow()}
    client = await db.start(posts(TITLE, PARENT, **options))
    ids = await plant(client, "a", "a/b", "c", "d", "e")
    await client.update(ids["a"], {"parent": ids["b"]})
    await client.change_status(ids["a"], "published")
    await client.update(ids["c"], {"parent": ids["d"]})
    await client.update(ids["e"], {"path": "x/y"})

    tree = posts(TITLE, tree=True, keep_old_paths=True, **options)
    reasons = await db.refusal(tree)
    (cycle,) = [line for line in reasons.splitlines() if "form a cycle" in line]
    assert {title for title, id in ids.items() if id in cycle} == {"a", "b"}
    assert f"another parent than their live versions: {ids['c']}" in reasons
    assert f"from its parent: {ids['e']}" in reasons

    for title, changes in {"a": {"parent": None}, "c": {}, "e": {"path": "e"}}.items():
        await client.update(ids[title], changes)
        await client.change_status(ids[title], "published")
    client = await db.migrate(tree)
    assert await outline(client) == ["a", "a/b", "d", "d/c", "e"]
    assert (await client.get(path="c"))["full_path"] == "d/c"
    assert {each["parent"] for each in await client.history(ids["c"])} == {ids["d"]}
    assert (await client.create({"title": "b", "parent": ids["a"]}))["path"] == "b-2"
    twin = await client.create({"title": "b"})
    assert twin["path"] == "b"

    flat = posts(TITLE, PARENT, **options)
    assert "posts.path is unique, but documents share a value" in await db.refusal(flat)
    await client.delete(twin["id"])
    client = await db.migrate(flat)
    assert await outcome(client.create({"title": "x", "path": "b"})) == "CONFLICT"


async def test_a_tree_gets_paths_later_and_keeps_its_old_ones_through_a_rename(db):
    client = await db.start(posts(TITLE, tree=True))
    ids = await plant(client, "a", "b", "a/team")
    await client.create({"title": "team", "parent": ids["b"]})

    options = {"tree": True, "path_from": "title", "keep_old_paths": True}
    client = await db.migrate(posts(TITLE, **options))
    assert await outline(client) == ["a", "a/team", "b", "b/team"]
    await client.update(ids["a"], {"path": "z"})

    client = await db.migrate(posts(TITLE, name="pages", renamed_from="posts", **options))
    assert (await client.get(full_path="a/team"))["full_path"] == "z/team"
    assert await outcome(client.move(ids["team"], parent=ids["b"])) == "CONFLICT"
