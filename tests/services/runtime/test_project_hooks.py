"""Hooks for all collections, hooks of the trash, and `ctx.live`."""

from dataclasses import fields as options_of

from masthead import PUBLIC, Access, F, Forbidden, Hooks, Project, Workflow
from tests.support.client_shortcuts import add, collection, outcome, publish, titles


async def test_every_write_hook_is_told_the_collection_and_the_live_version(open_site):
    calls = []

    def note(name):
        return lambda ctx: calls.append((name, ctx.collection, ctx.live and ctx.live["title"]))

    names = [each.name for each in options_of(Hooks) if not each.name.endswith("_read")]
    site = await open_site(
        Project(
            collections=[collection("posts", workflow=Workflow()), collection("tags")],
            hooks=Hooks(**{name: note(name) for name in names}),
        )
    )
    posts, tags = map(site.system.collection, ("posts", "tags"))
    post = await publish(site.system, "posts", "first")
    assert {live for _, _, live in calls} == {None}
    tag = await add(site.system, "tags", "birds")

    for write, hook, name, live in [
        (posts.update(post, {"title": "second"}), "update", "posts", "first"),
        (posts.update(post, {"title": "third"}), "update", "posts", "first"),
        (posts.change_status(post, "published"), "change_status", "posts", "first"),
        (posts.unpublish(post), "unpublish", "posts", "third"),
        (posts.delete(post), "delete", "posts", None),
        (posts.undelete(post), "undelete", "posts", None),
        (tags.delete(tag), "delete", "tags", "birds"),
        (tags.purge(tag), "purge", "tags", None),
    ]:
        calls.clear()
        await write
        expected = ["before_validate"] * (hook == "update") + [f"before_{hook}", f"after_{hook}"]
        assert calls == [(each, name, live) for each in expected]


async def test_project_hooks_narrow_reads_and_refuse_to_undelete_or_purge(open_site):
    def keep_in_trash(ctx):
        raise Forbidden(f"{ctx.doc['title']} is on hold.")

    hooks = Hooks(
        before_read=lambda ctx: F.title != ctx.collection,
        before_undelete=keep_in_trash,
        before_purge=keep_in_trash,
    )
    declared = [collection(name, access=Access(read=PUBLIC)) for name in ("posts", "tags")]
    site = await open_site(Project(collections=declared, hooks=hooks))
    for name in ("posts", "tags"):
        await site.system.collection(name).create_many([{"title": "posts"}, {"title": "tags"}])
    assert await titles(site.anonymous, "posts") == ["tags"]
    assert await titles(site.anonymous, "tags") == ["posts"]

    posts = site.system.collection("posts")
    (id,) = await posts.delete_many(F.title == "tags")
    assert [await outcome(call(id)) for call in (posts.undelete, posts.purge)] == ["FORBIDDEN"] * 2
    assert await titles(site.system, "posts", mode="trash") == ["tags"]
