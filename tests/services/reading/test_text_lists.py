"""Lists of text: `fields.Text("keywords", many=True)`."""

import io

import pytest

from masthead import PUBLIC, Access, DeclarationError, F, Mask, Project, Translations, fields
from tests.support.client_shortcuts import add, collection, problems, titles


@pytest.fixture
def project():
    posts = collection(
        "posts",
        fields.Text("keywords", many=True, index=True, max_length=8),
        fields.Text("topics", many=True, localized=True),
        fields.Email("readers", many=True, mask=Mask.email()),
        access=Access(read=PUBLIC, create=PUBLIC, update=PUBLIC),
    )
    return Project(collections=[posts], locales=["en", "fr"])


async def test_a_list_of_text_is_checked_filtered_counted_searched_and_masked(site):
    public, posts = site.anonymous, site.anonymous.collection("posts")
    created = await public.graphql(
        """mutation { createPost(data: {title: "a", keywords: ["tea", "東京", "tea"],
            readers: ["ann@example.com"]}) { id keywords topics readers } }"""
    )
    id = (post := created.data["createPost"]).pop("id")
    assert post == {"keywords": ["tea", "東京"], "topics": [], "readers": ["a***@example.com"]}
    await add(public, "posts", "b", keywords=["tea"], topics=["drinks"])
    topics = Translations(en=["drinks"], fr=["boissons"])
    await posts.update(id, {"topics": topics, "readers": post["readers"]})
    assert (await site.system.collection("posts").get(id))["readers"] == ["ann@example.com"]

    bad = {"keywords": ["much too long"], "topics": "tea", "readers": ["ann"]}
    assert (await problems(posts.create(bad))).keys() == bad.keys()
    assert "list" in str(await problems(posts.update(id, {"keywords": "tea"})))
    assert await titles(public, "posts", F.keywords.contains("東京")) == ["a"]
    assert await titles(public, "posts", F.keywords.in_(["te", "TEA"])) == []
    assert await titles(public, "posts", F.topics.contains("drinks"), locale="fr") == ["b"]
    assert await titles(public, "posts", search="boissons", locale="fr") == ["a"]
    assert await titles(public, "posts", search="ann") == []
    assert "<mark>東京</mark>" in (await posts.find(search="東京", snippets=True)).snippets[0]
    for by, expected in [
        ("keywords", [("tea", 2), ("東京", 1)]),
        ("topics", [("boissons", 1), ("drinks", 1)]),
        ("readers", []),
    ]:
        assert [(it.key[by], it.count) for it in await posts.groups(by=by, locale="fr")] == expected


async def test_lists_of_text_survive_an_export_and_an_import(site):
    posts = site.system.collection("posts")
    lists = [["a, b", " c"], ["[x]"], ["007"], ["a", "b"], [""], ["=1+1"], []]
    topics = [Translations(en=each, fr=lists[n - 1]) for n, each in enumerate(lists)]
    topics[-1] = Translations(en=["a"])
    await posts.create_many(
        [{"keywords": k, "topics": t} for k, t in zip(lists, topics, strict=True)]
    )

    async def stored():
        return {it["id"]: (it["keywords"], it["topics"]) for it in await posts.find(locale="*")}

    before = await stored()
    for format in ("csv", "jsonl", "xlsx"):
        await site.system.export("posts", file := io.BytesIO(), format=format)
        for id in await posts.delete_many(F.title.is_null()):
            await posts.purge(id)
        file.seek(0)
        file.name = f"posts.{format}"
        await site.system.import_files({"posts": file})
        assert await stored() == before, format


@pytest.mark.parametrize(
    ("field", "options", "message"),
    [
        (fields.Text("x", many=True, unique=True), {}, "cannot be unique"),
        (fields.Text("x", many=True, localized=True, index=True), {}, "cannot be indexed"),
        (fields.Text("x", many=True), {"indexes": [["x"]]}, "cannot be part of an index"),
        (fields.Text("x", many=True), {"path_from": "x"}, "needs a stored text field"),
        (fields.Text("x", many=True, default="a"), {}, "must be a list"),
        (fields.RichText("x", many=True), {}, "Put it in an Array"),
    ],
)
def test_what_a_list_of_text_cannot_do_stops_start_up(field, options, message):
    with pytest.raises(DeclarationError, match=message):
        Project(collections=[collection("posts", field, **options)], locales=["en"])
