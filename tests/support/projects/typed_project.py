"""A project with every kind of field, and with names that are awkward in Python."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Annotated, Literal

from masthead import (
    PUBLIC,
    Collection,
    DocumentOf,
    Global,
    HasRole,
    Project,
    Role,
    View,
    Workflow,
    action,
    fields,
)


@dataclass
class Score:
    points: int


def words(ctx, docs) -> list[int]:
    return [len(doc["title"].split()) for doc in docs]


def total(ctx, docs, since: date) -> list[Decimal]:
    return [Decimal(0)] * len(docs)


def mood(ctx, docs) -> list[Literal["calm", "loud"] | None]:
    return ["calm"] * len(docs)


def score(ctx, docs) -> list[Score | None]:
    return [None] * len(docs)


async def everyone(ctx, docs) -> list[list[Annotated[dict, DocumentOf("authors", view="card")]]]:
    return [list(await ctx.client.collection("authors").view("card").find())] * len(docs)


@action(access=PUBLIC)
async def ping(ctx) -> str:
    return "pong"


authors = Collection(
    "authors",
    fields=[
        fields.Text("name", required=True),
        fields.Email("email", unique=True),
        fields.Integer("salary", read=HasRole("editor")),
        fields.Backlinks("posts", to="posts", via="author"),
    ],
    views=[View("card", fields=["name"], read=PUBLIC)],
)
posts = Collection(
    "posts",
    workflow=Workflow("in_review"),
    path_from="title",
    fields=[
        fields.Text("title", required=True, localized=True),
        fields.Text("keywords", many=True),
        fields.Integer("rank", required=True, default=0),
        fields.Float("weight"),
        fields.Decimal("price"),
        fields.Boolean("is_free"),
        fields.Date("day"),
        fields.Json("meta"),
        fields.Select("kind", ["news", "long read", 'a "b" \\ c', "север"]),
        fields.Select("desks", ["sport", "arts"], many=True),
        fields.User("owner"),
        fields.File("attachment"),
        fields.Relation("author", to="authors"),
        fields.Relation("editors", to="authors", many=True),
        fields.Group("seo", [fields.Text("title", localized=True)]),
        fields.Array("links", [fields.Text("label", required=True)]),
        fields.Blocks(
            "layout",
            [
                fields.Block("hero", [fields.Text("heading"), fields.Relation("next", to="pages")]),
                fields.Block("prose", [fields.RichText("text")]),
            ],
        ),
        fields.Computed("days", list[date]),
        *(fields.Computed(f.__name__, resolve=f) for f in (words, total, mood, score, everyone)),
    ],
)
pages = Collection("pages", fields=[fields.Text("title")], tree=True, path_from="title")
literals = Collection(
    "literals",
    fields=[fields.Text("class"), fields.Text("str"), fields.Text("list", many=True)],
    tenant_scoped=True,
)
post_verbs = Collection("post_verbs", fields=[fields.Text("datetime"), fields.Date("day")])
nones = Collection("nones", fields=[fields.Text("from")])
settings = Global("settings", fields=[fields.Text("motto", default="Hello")])

project = Project(
    collections=[authors, posts, pages, literals, post_verbs, nones],
    globals=[settings],
    actions=[ping],
    locales=["en", "fr"],
    roles=[Role("editor"), Role("reader", abilities=["collections.*.read"])],
)
