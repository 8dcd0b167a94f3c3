"""Full-text search: what matches, in which order, and by which index."""

import base64
import json
import re

import asyncpg
import pytest

from masthead import (
    PUBLIC,
    Access,
    Collection,
    F,
    HasRole,
    Mask,
    Project,
    Role,
    Translations,
    ValidationError,
    View,
    fields,
)
from tests.support.client_shortcuts import add, collection, titles
from tests.support.database import sql

posts = Collection(
    "posts",
    fields=[
        fields.Text("title"),
        fields.Text("summary", localized=True),
        fields.RichText("body"),
        fields.Boolean("is_open"),
        fields.Text("notes", read=F.is_open),
        fields.Email("email", mask=Mask.email()),
        fields.Array("links", [fields.Text("label"), fields.Text("memo", read=HasRole("chief"))]),
        fields.Relation("desk", "desks"),
    ],
    access=Access(read=PUBLIC & (F.title != "hidden")),
    views=[View("teasers", fields=["title"], read=PUBLIC)],
)
desks = collection(
    "desks", fields.Backlinks("posts", "posts", via="desk"), access=Access(read=PUBLIC)
)
books = collection("books", *(fields.RichText(f"part{number}") for number in range(6)))
PROJECT = Project(collections=[posts, desks, books], locales=["en", "fr"], roles=[Role("chief")])


@pytest.fixture
def project():
    return PROJECT


async def test_a_search_ignores_case_accents_and_punctuation(site):
    searches = {
        "Crème Brûlée": ["CREME brulee", "brûlée crème", "creme bru", "cre\u0300me"],
        "Straße in Łódź": ["strasse lodz", "STRAßE"],
        "ПРИВЕТ, ΚΌΣΜΟΣ": ["привет", "κοσμος"],
        "L'été at e-mail.example.com/path": ["ete", "l'été", "e-mail", "example", "path"],
        "R2D2 <b>costs</b> 3.50": ["r2d2", "costs", "3.50"],
    }
    await site.system.collection("posts").create_many([{"title": title} for title in searches])
    for title, some in searches.items():
        assert [await titles(site.anonymous, "posts", search=each) for each in some] == [
            [title]
        ] * len(some)
    for nothing in ("creme lodz", "rulee", "bru creme", "!", "' & | :* \\", "%", "creme | lodz"):
        assert await titles(site.anonymous, "posts", search=nothing) == [], nothing
    assert len(await titles(site.anonymous, "posts", search=" ")) == len(searches)
    assert await titles(site.anonymous, "posts", search="a\0") == "VALIDATION"
    assert await titles(site.anonymous, "posts", search="a" * 501) == "LIMIT_EXCEEDED"


async def test_the_best_match_is_first_and_paging_yields_each_once(site):
    desk = await add(site.system, "desks", "News")
    expected = ["owl", "summary", "tie 2", "tie 1", "begun"]
    for title, values in {
        "owl": {},
        "tie 1": {"body": "an owl"},
        "summary": {"summary": "owl"},
        "begun": {"body": "owlet"},
        "tie 2": {"body": "an owl"},
        "none": {"body": "a lark"},
    }.items():
        await add(site.system, "posts", title, desk=desk, **values)
    posts = site.anonymous.collection("posts")

    forwards, backwards, after, before = [], [], None, None
    while page := await posts.find(search="owl", first=1, after=after):
        forwards, after = [*forwards, page[0]["title"]], page.end_cursor
    while page := await posts.find(search="owl", last=1, before=before):
        backwards, before = [page[0]["title"], *backwards], page.start_cursor
    assert forwards == backwards == expected
    assert [p["title"] for p in await posts.find(search="owl", order_by="title")] == sorted(
        expected
    )
    query = '{ desks { nodes { posts(search: "owl", first: 2) { totalCount nodes { title } } } } }'
    assert (await site.anonymous.graphql(query)).data["desks"]["nodes"][0]["posts"] == {
        "totalCount": 5,
        "nodes": [{"title": "owl"}, {"title": "summary"}],
    }


async def test_a_search_covers_only_what_the_caller_sees(site):
    await add(site.system, "posts", "open", is_open=True, notes="owl")
    await add(site.system, "posts", "closed", notes="owl", email="owl@example.com")
    await add(site.system, "posts", "hidden", body="owl")
    await add(site.system, "posts", "label", links=[{"label": 'the\n"owl"'}])
    await add(site.system, "posts", "memo", links=[{"memo": "owl"}])

    assert await titles(site.anonymous, "posts", search="owl") == ["label", "open"]
    assert await titles(await site.caller("chief"), "posts", search="owl") == [
        "label",
        "memo",
        "open",
    ]
    assert await site.system.collection("posts").count(search="owl") == 5
    teasers = site.anonymous.collection("posts").view("teasers")
    assert [await teasers.count(search=word) for word in ("owl", "closed")] == [0, 1]


async def test_a_hidden_field_changes_no_rank(site):
    ranks = set()
    for notes, memo in [(None, None), ("owl " * 300, "lark"), ("x", "lark owl " * 9000)]:
        links = [{"label": "a lark", "memo": memo}]
        id = await add(site.system, "posts", "owl", body="an owl", notes=notes, links=links)
        cursor = (await site.anonymous.collection("posts").find(search="owl lark")).end_cursor
        ranks.add(json.loads(base64.urlsafe_b64decode(cursor + "=="))["-_relevance"])
        await site.system.collection("posts").delete(id)
    assert len(ranks) == 1


async def test_a_search_does_not_look_in_unsearchable_fields(open_site):
    seo = fields.Group("seo", [fields.Text("keywords")], searchable=False)
    hero = fields.Block("hero", [fields.Text("anchor", searchable=False), fields.Text("heading")])
    pages = collection("pages", seo, fields.Blocks("layout", [hero]))
    site = await open_site(Project(collections=[pages]))
    layout = [{"block_type": "hero", "anchor": "wren", "heading": "owl"}]
    await add(site.system, "pages", "Birds", seo={"keywords": "lark"}, layout=layout)

    found = [await titles(site.system, "pages", search=each) for each in ("owl", "wren", "lark")]
    assert found == [["Birds"], [], []]
    page = await site.system.collection("pages").find(search="birds", snippets=True)
    assert page.snippets == ["<mark>Birds</mark>"]


async def test_each_locale_is_searched_as_its_reader_sees_it(open_site):
    card = fields.Block("card", [fields.Text("text", localized=True)])
    teaser = fields.Group("teaser", [fields.Text("a"), fields.Text("b")], localized=True)
    pages = collection("pages", teaser, fields.Blocks("layout", [card]))
    site = await open_site(Project(collections=[pages], locales=["en", "fr", "de"]))
    layout = [
        {"block_type": "card", "text": Translations(en="owl", fr="hibou")},
        {"block_type": "card", "text": Translations(en="lark")},
    ]
    teaser = Translations(en={"a": "wren", "b": "swift"}, fr={"a": "roitelet"})
    await add(site.system, "pages", "birds", layout=layout, teaser=teaser)

    words = ["birds", "owl", "hibou", "lark", "wren", "swift", "roitelet"]
    english = ["birds", "owl", "lark", "wren", "swift"]
    for locale, expected in [
        ("en", english),
        ("de", english),
        ("*", english),
        ("fr", ["birds", "hibou", "lark", "roitelet"]),
    ]:
        counts = [
            await site.system.collection("pages").count(search=w, locale=locale) for w in words
        ]
        assert counts == [word in expected for word in words], locale
    assert len(await sql(site, "SELECT FROM content_pages__words")) == 2  # German costs nothing.


async def test_a_long_text_is_searched_in_part_and_too_many_words_are_refused(site):
    await add(site.system, "books", "Long", part0="first " + "and " * 60_000 + "last")
    assert await titles(site.system, "books", search="first") == ["Long"]
    assert await titles(site.system, "books", search="last") == []
    parts = {f"part{n}": " ".join(f"{n}x{word}" for word in range(25_000)) for n in range(6)}
    with pytest.raises(ValidationError, match="too large to index"):
        await add(site.system, "books", "Babel", **parts)


async def test_a_search_uses_its_gin_index(site, statements):
    many = [{"title": f"word{number}", "body": "filler " * 30} for number in range(1000)]
    await site.system.collection("posts").create_many(many)
    await site.system.collection("desks").create_many([{"title": each["title"]} for each in many])
    connection = await asyncpg.connect(site.database_url)
    try:
        await connection.set_type_codec(
            "jsonb", schema="pg_catalog", encoder=json.dumps, decoder=json.loads
        )
        await connection.execute("VACUUM ANALYZE")
        rows = await connection.fetch(
            "SELECT indexname FROM pg_indexes WHERE indexdef ~ 'USING gin'"
        )
        for caller, name, options in [
            (site.anonymous, "desks", {}),
            (site.anonymous, "posts", {}),
            (site.anonymous, "posts", {"locale": "fr"}),
            (site.system, "posts", {"mode": "latest"}),
        ]:
            assert await titles(caller, name, search="word777", **options) == ["word777"]
            search = next(each for each in reversed(statements) if "@@" in each.message)
            plan = str(await connection.fetch(f"EXPLAIN {search.message}", *search.arguments))
            used = set(re.findall(r"Bitmap Index Scan on (\w+)", plan))
            assert used & {row["indexname"] for row in rows}, plan
    finally:
        await connection.close()
