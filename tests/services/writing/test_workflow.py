"""Transitions, history, the trash and the hooks around them."""

import pytest

from masthead import (
    PUBLIC,
    Access,
    Collection,
    F,
    Forbidden,
    HasRole,
    Hooks,
    Me,
    Project,
    Role,
    Workflow,
    fields,
)
from tests.support.client_shortcuts import MISSING_ID, add, collection, outcome, publish, titles

STEPS = {"draft": ["in_review"], "in_review": ["draft", "published"], "published": ["archived"]}
PROJECT = Project(
    collections=[
        collection(
            "stories",
            workflow=Workflow("in_review", transitions=STEPS),
            access=Access(transition=HasRole("chief")),
        ),
        collection(
            "posts",
            fields.Text("code", unique=True, required=True, default="a"),
            fields.Boolean("is_private"),
            fields.User("owner", default=Me.id),
            fields.Relation("tag", "tags"),
            workflow=Workflow(),
            path_from="title",
            access=Access(read=PUBLIC & ~F.is_private.in_([True]), update=F.owner == Me.id),
        ),
        collection("tags", workflow=Workflow(), access=Access(read=PUBLIC)),
        collection("logs", delete_mode="hard"),
    ],
    roles=[
        Role("editor", abilities=["collections.*"]),
        Role("chief", abilities=["collections.*"]),
        Role("historian", abilities=["collections.*.readHistory"]),
        Role("janitor", abilities=["collections.*.delete", "collections.*.readDrafts"]),
    ],
)


@pytest.fixture
def project():
    return PROJECT


async def test_only_listed_transitions_pass_and_the_transition_rule_falls_back_to_update(
    site, editor
):
    chief = await site.caller("chief")
    stories, id = chief.collection("stories"), await add(editor, "stories", "Owls")
    await add(editor, "stories", "Larks")
    assert await outcome(editor.collection("stories").change_status(id, "in_review")) == "FORBIDDEN"
    steps = ["published", "in_review", "published", "draft", "gone"]
    assert [await outcome(stories.change_status(id, step)) for step in steps] == [
        "INVALID_TRANSITION",
        "ok",
        "ok",
        "INVALID_TRANSITION",
        "VALIDATION",
    ]
    assert await outcome(editor.collection("stories").unpublish(id)) == "FORBIDDEN"
    counts = (await chief.graphql("{ storyStatusCounts { status count } }")).data[
        "storyStatusCounts"
    ]
    assert [tuple(each.values()) for each in counts] == [
        ("DRAFT", 1),
        ("IN_REVIEW", 0),
        ("PUBLISHED", 1),
        ("ARCHIVED", 0),
    ]
    assert (await stories.count_by_status(search="larks"))["published"] == 0

    post = await add(editor, "posts", "Mine")
    assert await outcome(chief.collection("posts").change_status(post, "published")) == "FORBIDDEN"
    assert await outcome(editor.collection("posts").change_status(post, "published")) == "ok"


async def test_every_mutation_of_one_document_takes_if_version(editor):
    posts, id = editor.collection("posts"), await add(editor, "posts", "One")
    old = (await posts.get(id, mode="latest"))["version_id"]
    await posts.update(id, {"title": "Two"})
    for field in [
        "updatePost(%s, data: {}) { id }",
        "upsertPost(%s, data: {}) { id }",
        "changePostStatus(%s, status: PUBLISHED) { id }",
        "unpublishPost(%s) { id }",
        f'restorePostVersion(%s, versionId: "{old}") {{ id }}',
        "duplicatePost(%s) { id }",
        "deletePost(%s)",
        "undeletePost(%s) { id }",
        "deletePost(%s)",
        "purgePost(%s)",
    ]:
        query = f"mutation($id: ID!, $v: ID) {{ {field % 'id: $id, ifVersion: $v'} }}"
        assert (await editor.graphql(query, id=id, v=old)).code == "CONFLICT", field
        now = await posts.get(id, mode="latest") or await posts.get(id, mode="trash")
        assert (await editor.graphql(query, id=id, v=now["version_id"])).data, field


async def test_history_has_the_readable_versions_of_a_document_that_is_readable_today(site, editor):
    posts, historian = editor.collection("posts"), await site.caller("historian")
    id, versions = await publish(editor, "posts", "First"), {}
    for title, is_private in (("Draft", False), ("Private", True), ("Second", False)):
        saved = await site.system.collection("posts").update(
            id, {"title": title, "is_private": is_private}
        )
        versions[title] = saved["version_id"]
        if title != "Draft":
            await site.system.collection("posts").change_status(id, "published")
    query = """query($id: ID!, $after: String) { postHistory(id: $id, first: 1, after: $after) {
      totalCount nodes { title } pageInfo { endCursor } } }"""

    async def walk(caller):
        found, after = [], None
        while (page := (await caller.graphql(query, id=id, after=after)).data["postHistory"])[
            "nodes"
        ]:
            found, after = [*found, page["nodes"][0]["title"]], page["pageInfo"]["endCursor"]
        assert page["totalCount"] == len(found)
        return found

    assert await walk(editor) == ["Second", "Draft", "First"]
    assert await walk(historian) == ["Second", "First"]
    assert (await site.anonymous.graphql(query, id=id)).code == "UNAUTHENTICATED"
    one = "query($id: ID!, $v: ID!) { postVersion(id: $id, versionId: $v) { title } }"
    found = [
        (await historian.graphql(one, id=id, v=v)).data["postVersion"] for v in versions.values()
    ]
    assert found == [None, None, {"title": "Second"}]

    other = await posts.duplicate(id)
    assert (other["path"], other["code"], other["status"]) == ("second", "a-copy", "draft")
    for version in (versions["Private"], other["version_id"], MISSING_ID, "no id"):
        assert await outcome(posts.restore_version(id, version)) == "NOT_FOUND"
    await posts.update(id, {"path": "moved"})
    restored = await posts.restore_version(id, versions["Draft"])
    assert (restored["title"], restored["path"], restored["created_by"]) == (
        "Draft",
        "moved",
        editor.id,
    )

    await posts.unpublish(id)
    assert await walk(historian) == []


async def test_the_trash_keeps_who_and_when_and_hard_deletion_keeps_nothing(site, editor):
    janitor, posts = await site.caller("janitor"), editor.collection("posts")
    tag = await add(editor, "tags", "Draft tag")
    id = await publish(editor, "posts", "Owls", tag=tag)
    await janitor.collection("posts").delete(id)
    query = """{ posts(mode: TRASH) { nodes {
      deletedBy deletedAt tag { title } can { undelete purge update } } } }"""
    (trashed,) = (await editor.graphql(query)).data["posts"]["nodes"]
    assert trashed.pop("deletedAt")
    assert trashed == {
        "deletedBy": janitor.id,
        "tag": {"title": "Draft tag"},
        "can": {"undelete": True, "purge": True, "update": False},
    }
    assert (await janitor.graphql(query)).code == "FORBIDDEN"
    for method in (janitor.collection("posts").undelete, janitor.collection("posts").purge):
        assert await outcome(method(id)) == "FORBIDDEN"

    rival = await add(editor, "posts", "Owls")
    assert [await outcome(call) for call in (posts.undelete(id), posts.purge(rival))] == [
        "CONFLICT",
        "NOT_FOUND",
    ]
    await posts.delete(rival)
    await editor.collection("tags").delete(tag)
    back = await posts.undelete(id)
    assert len(await posts.history(id)) == 1, "Deleting the tag saved nothing that points at it."
    assert (back["status"], back["deleted_by"], back["tag"]) == ("draft", None, None)
    await editor.collection("tags").undelete(tag)
    assert (await posts.get(id, mode="latest"))["tag"] == tag

    logs = editor.collection("logs")
    await logs.delete(log := await add(editor, "logs", "Gone"))
    assert await titles(editor, "logs", mode="trash") == []
    await logs.create({"title": "Same id"}, id=log)
    assert [version["title"] for version in await logs.history(log)] == ["Same id"]


async def test_each_write_runs_its_own_hooks_and_no_after_hook_if_nothing_changed(open_site):
    heard = []

    def hook(name):
        def run(ctx):
            heard.append(name)
            if name == "before_unpublish" and ctx.doc["title"] == "pinned":
                raise Forbidden("It is pinned.")

        return run

    kinds = ("create", "update", "delete", "change_status", "unpublish")
    names = [
        "before_validate",
        *(f"{when}_{kind}" for when in ("before", "after") for kind in kinds),
    ]
    title = fields.Text("title", localized=True)
    declared = Collection(
        "posts", fields=[title], workflow=Workflow(), hooks=Hooks(**{n: hook(n) for n in names})
    )
    site = await open_site(Project(collections=[declared], locales=["en", "fr"]))
    posts = site.system.collection("posts")
    first = await posts.create({"title": "a"})
    id, creating = first["id"], ["before_validate", "before_create", "after_create"]
    updating = ["before_validate", "before_update", "after_update"]

    for call, expected in [
        (posts.create_many([{}, {}]), [name for name in creating for _ in range(2)]),
        (posts.duplicate(id), creating),
        (posts.upsert({}, id=MISSING_ID), creating),
        (posts.upsert({"title": "b"}, id=id), updating),
        (posts.restore_version(id, first["version_id"]), updating),
        (posts.copy_to_locale(id, "en", "fr"), updating),
        (posts.update(id, {"title": "a"}), updating[:2]),
        (posts.change_status(id, "published"), ["before_change_status", "after_change_status"]),
        (posts.change_status(id, "published"), ["before_change_status"]),
        (posts.update_many({"id": id}, {"title": "c"}), updating),
        (posts.unpublish(id), ["before_unpublish", "after_unpublish"]),
        (posts.unpublish(id), ["before_unpublish"]),
        (posts.delete_many({"id": id}), ["before_delete", "after_delete"]),
        (posts.undelete(id), []),
    ]:
        heard.clear()
        await call
        assert heard == expected, call

    pinned = await publish(site.system, "posts", "pinned")
    assert await outcome(posts.unpublish(pinned)) == "FORBIDDEN"
    assert await titles(site.system, "posts") == ["pinned"]
