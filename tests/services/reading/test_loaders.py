"""A wide query costs what a narrow one does, and never serves what a write has replaced."""

from collections import Counter

import pytest

from masthead import PUBLIC, Access, Collection, Hooks, Project, fields

calls = Counter()


def counted(name, *own_fields):
    hooks = Hooks(
        before_read=lambda ctx: calls.update([("before_read", name)]),
        after_read=lambda ctx: calls.update([("after_read", ctx.doc["id"])]),
    )
    return Collection(
        name,
        fields=[fields.Text("name"), *own_fields],
        access=Access(read=PUBLIC, create=PUBLIC, update=PUBLIC, delete=PUBLIC),
        hooks=hooks,
    )


PROJECT = Project(
    collections=[
        counted("authors", fields.Backlinks("posts", to="posts", via="author")),
        counted("tags", fields.Backlinks("posts", to="posts", via="tags")),
        counted(
            "posts",
            fields.Relation("author", to="authors"),
            fields.Relation("tags", to="tags", many=True),
        ),
    ]
)
FANOUT = """
query($n: Int) {
  authors(first: $n, orderBy: {name: ASC}) {
    nodes { name posts { totalCount nodes { name author { name } tags { name } } } }
  }
}"""


@pytest.fixture
def project():
    return PROJECT


async def create(site, collection, name, **data):
    return (await site.system.collection(collection).create({"name": name, **data}))["id"]


async def test_fifty_authors_take_as_many_statements_and_hook_calls_as_two(site, statements):
    tags = [await create(site, "tags", name) for name in "xyz"]
    for number in range(50):
        author = await create(site, "authors", f"{number:02}")
        for name in "ab":
            await create(site, "posts", name, author=author, tags=[tags[number % 2], tags[2]])

    async def by_graphql(n):
        authors = (await site.anonymous.graphql(FANOUT, n=n)).data["authors"]["nodes"]
        return [author["posts"]["nodes"] for author in authors]

    async def by_python(n):
        authors = await site.anonymous.collection("authors").find(
            first=n, order_by="name", populate=["posts.tags", "posts.author"]
        )
        return [author["posts"] for author in authors]

    for read in (by_graphql, by_python):
        costs = []
        for n in (2, 50):
            statements.clear()
            calls.clear()
            found = await read(n)
            costs.append(sum("content_" in record.message for record in statements))

            assert [
                [(post["author"]["name"], [tag["name"] for tag in post["tags"]]) for post in posts]
                for posts in found
            ] == [[(f"{number:02}", ["xy"[number % 2], "z"])] * 2 for number in range(n)]
            assert set(calls.values()) == {1}
            assert Counter(hook for hook, _ in calls) == {"before_read": 3, "after_read": 3 * n + 3}
        # Authors, posts, their authors and their tags. GraphQL also counts the posts.
        assert costs == ([5, 5] if read is by_graphql else [4, 4])


async def test_backlinks_are_paged_for_each_parent_and_for_each_alias(site):
    tag = await create(site, "tags", "t")
    for author, posts in {"ada": "abc", "bob": "d", "cy": ""}.items():
        id = await create(site, "authors", author)
        for name in posts:
            await create(site, "posts", name, author=id, tags=[tag] if name in "bd" else [])

    result = await site.anonymous.graphql("""{
      authors(orderBy: {name: ASC}) { nodes {
        head: posts(first: 2, orderBy: {name: ASC}) { ...page }
        tail: posts(last: 1, orderBy: {name: ASC}) { ...page }
        rest: posts(offset: 1, where: {name: {ne: "b"}}) { ...page }
      } }
      tags { nodes { posts { ...page } } }
    }
    fragment page on PostConnection { totalCount pageInfo { hasNextPage } nodes { name } }""")

    def brief(page):
        names = "".join(post["name"] for post in page["nodes"])
        return names, page["totalCount"], page["pageInfo"]["hasNextPage"]

    assert [list(map(brief, each.values())) for each in result.data["authors"]["nodes"]] == [
        [("ab", 3, True), ("c", 3, False), ("a", 2, False)],
        [("d", 1, False), ("d", 1, False), ("", 1, False)],
        [("", 0, False)] * 3,
    ]
    assert brief(result.data["tags"]["nodes"][0]["posts"]) == ("db", 2, False)


async def test_each_mutation_of_a_request_sees_the_writes_so_far(site):
    author = await create(site, "authors", "old")
    post = await create(site, "posts", "p", author=author)

    result = await site.anonymous.graphql(
        """mutation($post: ID!, $author: ID!) {
          a: updatePost(id: $post, data: {name: "q"}) { ...seen }
          b: updateAuthor(id: $author, data: {name: "new"}) { name }
          c: createPost(data: {name: "r", author: $author}) { ...seen }
          d: updatePost(id: $post, data: {}) { ...seen }
          e: deleteAuthor(id: $author)
          f: updatePost(id: $post, data: {}) { ...seen }
        }
        fragment seen on Post { author { name posts { totalCount nodes { name } } } }""",
        post=post,
        author=author,
    )

    def seen(name, posts):
        nodes = [{"name": each} for each in posts]
        return {"author": {"name": name, "posts": {"totalCount": len(posts), "nodes": nodes}}}

    assert [result.data[key] for key in "acdf"] == [
        seen("old", "q"),
        seen("new", "rq"),
        seen("new", "rq"),
        {"author": None},
    ]
