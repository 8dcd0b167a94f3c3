"""One story from end to end: a writer drafts, an editor publishes, and the public reads."""

import pytest

from masthead import F, Forbidden

EVERYTHING = """
query($mode: ReadMode = PUBLISHED) {
  posts(mode: $mode, where: {author: {name: {contains: "ada"}}}, orderBy: [{rank: DESC}]) {
    totalCount
    pageInfo { hasNextPage }
    edges { node { title path status notes can { update publish }
      author { email posts { totalCount nodes { tags { name } } } } } }
  }
}"""


async def test_each_caller_sees_only_their_part_of_a_post(site):
    writer, editor = await site.caller("writer"), await site.caller("editor")
    ada = await editor.collection("authors").create({"name": "Ada", "email": "ada@example.com"})
    tag = await editor.collection("tags").create({"name": "Science"})
    data = {"title": "Hello, World", "notes": "check", "author": ada["id"], "tags": [tag["id"]]}
    created = await writer.graphql(
        "mutation($d: PostCreate!) { createPost(data: $d) { id } }", d=data
    )
    id = created.data["createPost"]["id"]

    assert (await site.anonymous.graphql(EVERYTHING)).data["posts"]["totalCount"] == 0
    with pytest.raises(Forbidden, match=r"collections\.posts\.publish"):
        await writer.collection("posts").change_status(id, "published")
    await editor.collection("posts").change_status(id, "published")
    await writer.collection("posts").update(id, {"title": "Hello again"})

    async def seen_by(caller, mode):
        (edge,) = (await caller.graphql(EVERYTHING, mode=mode)).data["posts"]["edges"]
        return edge["node"]

    backlinks = {"totalCount": 1, "nodes": [{"tags": [{"name": "Science"}]}]}
    assert await seen_by(site.anonymous, "PUBLISHED") == {
        "title": "Hello, World",
        "path": "hello-world",
        "status": "PUBLISHED",
        "notes": None,
        "can": {"update": False, "publish": False},
        "author": {"email": "a***@example.com", "posts": backlinks},
    }
    assert await seen_by(writer, "LATEST") == {
        "title": "Hello again",
        "path": "hello-world",
        "status": "DRAFT",
        "notes": "check",
        "can": {"update": True, "publish": False},
        "author": {"email": "a***@example.com", "posts": backlinks},
    }
    assert (await seen_by(editor, "LATEST"))["author"]["email"] == "ada@example.com"
    assert (await seen_by(await site.caller("writer"), "LATEST"))["title"] == "Hello, World"

    page = await site.anonymous.collection("posts").find(F.rank < 10, populate=["author", "tags"])
    assert [(post["author"]["name"], "notes" in post) for post in page] == [("Ada", False)]
    await writer.assert_can("update", "posts", id)
    await writer.assert_cannot("publish", "posts", id)


async def test_paging_by_cursor_walks_a_list_over_http(site):
    for name in "abc":
        await site.system.collection("tags").create({"name": name})
    query = """query($after: String) { tags(first: 2, after: $after, orderBy: {name: ASC}) {
        nodes { name } pageInfo { endCursor } } __type(name: "Tag") { name } }"""

    async def page(after):
        response = await site.http.post(
            "/graphql", json={"query": query, "variables": {"after": after}}
        )
        return response.json()["data"]["tags"]

    first = await page(None)
    second = await page(first["pageInfo"]["endCursor"])
    assert [[tag["name"] for tag in each["nodes"]] for each in (first, second)] == [
        ["a", "b"],
        ["c"],
    ]
