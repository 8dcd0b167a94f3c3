"""Computed fields with a resolver: one call for a level, with the documents that a caller sees."""

import asyncio
import io
import json
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Annotated, Literal

import httpx
import pytest

from masthead import (
    AUTHENTICATED,
    PUBLIC,
    Access,
    Collection,
    DeclarationError,
    DocumentOf,
    F,
    Forbidden,
    HasRole,
    Mask,
    Project,
    Translations,
    View,
    fields,
)
from tests.support.client_shortcuts import add, collection, problems
from tests.support.console_client import Visitor
from tests.support.live_server import PATIENCE
from tests.support.subscribers import follow, start

calls = []


@dataclass
class Length:
    words: int
    size: Literal["short", "long"]


async def favorites_count(ctx, docs) -> list[int]:
    calls.append(docs)
    ids = [doc["id"] for doc in docs]
    groups = await ctx.client.collection("favorites").groups(F.article.in_(ids), by="article")
    counts = {group.key["article"]: group.count for group in groups}
    return [counts.get(id, 0) for id in ids]


async def price(ctx, docs, copies: int, since: date | None = None) -> list[Decimal]:
    return [Decimal("1.50") * copies + (since.day if since else 0) for _ in docs]


def length(ctx, docs) -> list[Length]:
    return [Length(len(doc["title"].split()), "short") for doc in docs]


async def others(ctx, docs) -> list[list[Annotated[dict, DocumentOf("articles")]]]:
    every = await ctx.system("others").collection("articles").find(order_by="title")
    assert all("others" not in each for each in every)
    return [[each for each in every if each["id"] != doc["id"]] for doc in docs]


async def verdict(ctx, docs) -> list[str]:
    calls.append([doc["title"] for doc in docs])
    return [f"Good {doc['title']}" for doc in docs]


async def staff_only(ctx, docs) -> list[int]:
    if ctx.actor.is_anonymous:
        raise Forbidden("Staff only.")
    return [1] * len(docs)


async def broken(ctx, docs, how: str) -> list[int]:
    return {"short": [], "none": None, "type": ["1"] * len(docs)}[how]


@pytest.fixture
def project():
    articles = Collection(
        "articles",
        fields=[
            fields.Text("title", localized=True),
            fields.Text("memo", read=HasRole("boss")),
            fields.Email("contact", mask=Mask.email()),
            fields.Relation("author", to="authors"),
            fields.Relation("editors", to="authors", many=True),
            *(fields.Computed(f.__name__, resolve=f) for f in (favorites_count, price, length)),
            fields.Computed("others", resolve=others),
            fields.Computed("staff_only", resolve=staff_only),
            fields.Computed("broken", resolve=broken),
            fields.Computed("verdict", resolve=verdict, read=F.title != "b", mask=Mask.name()),
        ],
        views=[View("teaser", fields=["title", "length"], read=PUBLIC)],
        access=Access(read=PUBLIC & (F.title != "hidden"), read_history=AUTHENTICATED),
    )
    public = Access(read=PUBLIC & (F.title != "hidden"))
    favorites = collection("favorites", fields.Relation("article", to="articles"), access=public)
    backlinks = fields.Backlinks("articles", to="articles", via="author")
    authors = collection("authors", backlinks, access=public)
    return Project(collections=[articles, favorites, authors], locales=["en", "fr"])


async def test_a_resolver_runs_once_for_a_level_and_only_if_selected(site, statements):
    system = site.system
    ann, bob, hidden = [await add(system, "authors", name) for name in ("ann", "bob", "hidden")]
    data = [
        {"title": f"{n:02}", "memo": "x", "contact": "ann@example.com", "author": [ann, bob][n % 2]}
        for n in range(20)
    ]
    data[0] |= {"editors": [hidden, bob]}
    data[1] |= {"author": hidden}
    ids = [each["id"] for each in await system.collection("articles").create_many(data)]
    for title, number in [("a", 0), ("b", 0), ("hidden", 0), ("c", 19)]:
        await add(system, "favorites", title, article=ids[number])

    async def ask(query):
        calls.clear()
        statements.clear()
        return (await site.anonymous.graphql(query)).data

    for _ in range(2):  # The first request also loads the roles.
        await ask("{ articles { nodes { title } } }")
    assert calls == []
    plain = len(statements)
    found = await ask("{ articles(orderBy: {title: ASC}) { nodes { favoritesCount } } }")
    assert [each["favoritesCount"] for each in found["articles"]["nodes"]] == [2, *[0] * 18, 1]
    assert len(statements) == plain + 1
    ((first, second, *_),) = calls
    assert (first["title"], first["contact"]) == ("00", "a***@example.com")
    assert (first["author"], first["editors"], second["author"]) == (ann, [bob], None)
    assert not {"memo", "price", "favorites_count"} & first.keys()

    await ask("{ authors { nodes { articles { nodes { favoritesCount } } } } }")
    assert list(map(len, calls)) == [19]


async def test_arguments_and_results_are_those_of_actions_and_field_rules_apply(site):
    for title in ("a", "b", "hidden"):
        await add(site.system, "articles", title, memo="x")
    calls.clear()
    result = await site.anonymous.graphql(
        """{ articles(orderBy: {title: ASC}) { nodes {
            price(copies: 2) later: price(copies: 1, since: "2030-01-10") verdict
            length { words size } others { title memo length { words } } } } }"""
    )
    common = {"price": "3.00", "later": "11.50", "length": {"words": 1, "size": "SHORT"}}
    other = {"memo": None, "length": {"words": 1}}
    assert result.data["articles"]["nodes"] == [
        common | {"verdict": "G*** a***", "others": [other | {"title": "b"}]},
        common | {"verdict": None, "others": [other | {"title": "a"}]},
    ]
    assert calls == [["a"]]
    bad = await site.anonymous.graphql('{ articles { nodes { price(copies: 1, since: "x") } } }')
    assert bad.errors[0]["extensions"]["fields"][0]["path"] == "since"

    articles = site.anonymous.collection("articles")
    for how, message in [
        ("short", "articles.broken: .* It was given 2, and returned a list of 0"),
        ("none", "returned a value of type NoneType"),
        ("type", "articles.broken, result.0: must be a whole number"),
    ]:
        with pytest.raises(DeclarationError, match=message):
            await articles.find(computed={"broken": {"how": how}})


async def test_python_gets_the_fields_that_need_no_argument_or_those_that_it_names(site):
    ann = await add(site.system, "authors", "ann")
    id = await add(site.system, "articles", Translations(en="b", fr="le b"), author=ann)
    await add(site.system, "articles", "a")
    articles, names = (
        site.anonymous.collection("articles"),
        {"length", "price", "others", "verdict"},
    )

    found = await articles.get(id)
    assert found.keys() & names == {"length", "others"}
    assert [other["title"] for other in found["others"]] == ["a"]
    assert "staff_only" not in found
    with pytest.raises(Forbidden):
        await articles.get(id, computed=["staff_only"])
    assert not (await articles.get(id, computed=[])).keys() & names
    assert (await articles.get(id, computed={"price": {"copies": 4}}))["price"] == 6
    assert (await articles.get(id, locale="fr"))["length"] == Length(2, "short")
    assert (await articles.get(id, locale="*"))["length"] == Length(1, "short")
    assert (await articles.view("teaser").get(id)).keys() & names == {"length"}
    author = await site.anonymous.collection("authors").get(
        ann, populate=["articles"], computed={"articles.price": {"copies": 2}}
    )
    assert {name: author["articles"][0].get(name) for name in ("price", "length")} == {
        "price": 3,
        "length": None,
    }

    assert await problems(articles.find(computed=["price"])) == {
        "computed.price.copies": "is required"
    }
    assert "'length'" in (await problems(articles.find(computed=["lenght"])))["computed"]
    assert "populate" in (await problems(articles.find(computed=["author.x"])))["computed"]
    assert "no field" in str(await problems(articles.view("teaser").find(computed=["others"])))


async def test_history_exports_and_the_console_have_computed_fields(site):
    id = await add(site.system, "articles", "one")
    articles = site.system.collection("articles")
    assert (await articles.update(id, {"title": "one two"}))["length"].words == 2
    assert [each["length"].words for each in await articles.history(id)] == [2, 1]
    history = await (await site.caller()).graphql(
        "query($id: ID!) { articleHistory(id: $id) { nodes { length { words } } } }", id=id
    )
    assert [each["length"]["words"] for each in history.data["articleHistory"]["nodes"]] == [2, 1]

    calls.clear()
    await site.system.export("articles", file := io.BytesIO())
    assert (calls, "length" in json.loads(file.getvalue())) == ([], False)
    wanted = {"length": {}, "price": {"copies": 2}}
    await site.system.export("articles", file := io.BytesIO(), format="csv", computed=wanted)
    assert file.getvalue().decode().strip().endswith('"{""words"":2,""size"":""short""}",3.00')
    file.seek(0)
    file.name = "articles.csv"
    await site.system.import_files({"articles": file}, update=True)

    admin = await site.caller(super_admin=True, staff=True)
    await site.system.admin.set_user_password(admin.id, password := "correct horse battery")
    transport = httpx.ASGITransport(site.app)
    async with httpx.AsyncClient(
        transport=transport, base_url="http://testserver", follow_redirects=True
    ) as http:
        page = await Visitor(http).open("/")
        await page.press("Sign in", _email=admin.email, _password=password)
        page = await Visitor(http).open(f"/collections/articles/{id}")
    assert page.status == 200
    assert "Favorites count" in page.text


async def test_a_subscriber_gets_computed_fields(site):
    query = "subscription { articleChanged { node { price(copies: 2) length { words } } } }"
    subscription, events = await start(site.anonymous, query), asyncio.Queue()
    following = asyncio.create_task(follow(site.anonymous, subscription, events.put))
    try:
        await add(site.system, "articles", "one two")
        event = await asyncio.wait_for(events.get(), PATIENCE)
    finally:
        following.cancel()
        await asyncio.wait([following])
    assert event["data"]["articleChanged"]["node"] == {"price": "3.00", "length": {"words": 2}}


def untyped(ctx, docs): ...
def single(ctx, docs) -> int: ...
def no_docs(ctx) -> list[int]: ...
def loose(ctx, docs, since) -> list[int]: ...
def lost(ctx, docs) -> list[Annotated[dict, DocumentOf("nothing")]]: ...


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"resolve": "count"}, "must be a function"),
        ({"resolve": untyped}, r"-> list\[int\]"),
        ({"resolve": single}, r"-> list\[int\]"),
        ({"resolve": no_docs}, r"\(ctx, docs"),
        ({"resolve": loose}, "Give since a name and a type"),
        ({"resolve": lost}, "no collection 'nothing'"),
        ({"resolve": favorites_count, "type": bool}, "differs"),
        ({"resolve": favorites_count, "mask": Mask.name()}, "returns text"),
    ],
)
def test_a_resolver_that_cannot_work_stops_start_up(options, message):
    with pytest.raises(DeclarationError, match=f"posts.extra: .*{message}"):
        Project(collections=[collection("posts", fields.Computed("extra", **options))])
