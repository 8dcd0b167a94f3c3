"""A change of status keeps the version, so a caller can also say which status they saw."""

import pytest

from masthead import Conflict, Global, Project, Role, Workflow, fields
from tests.access.outcomes import collection, outcome, problems, titles

REVIEW = Workflow("in_review")
PROJECT = Project(
    collections=[collection("posts", workflow=REVIEW), collection("tags")],
    globals=[Global("banner", fields=[fields.Text("title")], workflow=REVIEW)],
    roles=[Role("editor", abilities=["collections.*", "globals.*"])],
)


@pytest.fixture
def project():
    return PROJECT


@pytest.mark.parametrize(
    "call",
    [
        "changePostStatus(id: $id, status: DRAFT, ifVersion: $version, ifStatus: $seen) { id }",
        'updatePost(id: $id, data: {title: "b"}, ifVersion: $version, ifStatus: $seen) { id }',
        "unpublishPost(id: $id, ifVersion: $version, ifStatus: $seen) { id }",
        "deletePost(id: $id, ifVersion: $version, ifStatus: $seen)",
    ],
)
async def test_a_write_from_before_a_publish_is_a_conflict(site, call):
    editor = await site.caller("editor")
    posts = editor.collection("posts")
    id = (await posts.create({"title": "a"}))["id"]
    version = (await posts.change_status(id, "in_review"))["version_id"]
    await posts.change_status(id, "published", if_version=version, if_status="in_review")
    query = f"mutation($id: ID!, $version: ID, $seen: PostStatus) {{ {call} }}"

    stale = await editor.graphql(query, id=id, version=version, seen="IN_REVIEW")
    assert stale.code == "CONFLICT"
    assert (
        stale.errors[0]["message"]
        == 'The status of this post is now "published". Read it again first.'
    )
    assert await titles(editor, "posts") == ["a"]
    assert (await editor.graphql(query, id=id, version=version, seen="PUBLISHED")).code is None


async def test_a_global_takes_the_status_that_was_seen(site):
    banner = (await site.caller("editor")).global_("banner")
    await banner.update({"title": "a"})
    await banner.change_status("published", if_status="draft")
    with pytest.raises(Conflict):
        await banner.change_status("in_review", if_status="draft")
    assert (await banner.get())["title"] == "a"


async def test_a_status_that_cannot_exist_is_no_conflict_but_a_mistake(site):
    posts, tags = map(site.system.collection, ("posts", "tags"))
    post, tag = await posts.create({}), await tags.create({})
    assert list(await problems(posts.delete(post["id"], if_status="live"))) == ["if_status"]
    assert await outcome(tags.delete(tag["id"], if_status="draft")) == "VALIDATION"
