"""A filter that names the targets of a list relation finds only those that the caller may see."""

from masthead import PUBLIC, Access, Collection, F, Project, fields

PROJECT = Project(
    collections=[
        Collection(
            "tags",
            fields=[fields.Text("slug", unique=True), fields.Text("kind", index=True)],
            access=Access(read=PUBLIC & (F.kind != "secret")),
        ),
        Collection(
            "posts",
            fields=[fields.Text("title"), fields.Relation("tags", to="tags", many=True)],
            access=Access(read=PUBLIC),
        ),
    ]
)
TITLES = "query($where: PostWhere) { posts(where: $where) { totalCount nodes { title } } }"


async def test_tags_are_found_by_id_by_slug_and_by_a_value_that_many_have(open_site):
    site = await open_site(PROJECT)
    given = [{"slug": f"tag{n}", "kind": "plain" if n else "secret"} for n in range(120)]
    ids = [tag["id"] for tag in await site.system.collection("tags").create_many(given)]
    for title, tags in {"hidden": ids[:1], "both": ids[:2], "last": ids[-1:], "bare": []}.items():
        await site.system.collection("posts").create({"title": title, "tags": tags})

    async def titles(quantifier="some", **condition):
        where = {"tags": {quantifier: condition}}
        posts = (await site.anonymous.graphql(TITLES, where=where)).data["posts"]
        assert posts["totalCount"] == len(posts["nodes"])
        return {post["title"] for post in posts["nodes"]}

    for name, (secret, plain) in {"id": ids[:2], "slug": ("tag0", "tag1")}.items():
        assert await titles(**{name: {"eq": secret}}) == set()
        assert await titles(**{name: {"in": [secret, plain]}}) == {"both"}
        assert await titles("none", **{name: {"in": [secret, plain]}}) == {"hidden", "last", "bare"}
    assert await titles(kind={"eq": "plain"}) == {"both", "last"}
