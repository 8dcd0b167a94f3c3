"""A project with every kind of field, with helpers for the tests of import and export."""

import io

import pytest

from masthead import (
    PUBLIC,
    Access,
    Collection,
    Global,
    HasRole,
    Mask,
    Project,
    Role,
    Workflow,
    fields,
)
from masthead.errors import MastheadError

goods = Collection(
    "goods",
    singular="good",
    fields=[
        fields.Text("name", required=True),
        fields.Decimal("price"),
        fields.Integer("stock", min=0),
        fields.Float("weight"),
        fields.Date("launched"),
        fields.DateTime("seen_at"),
        fields.Boolean("active"),
        fields.Select("kind", ["food", "drink", "gift set"]),
        fields.Text("notes"),
        fields.Text("code", unique=True),
    ],
)
tags = Collection("tags", fields=[fields.Text("name")], access=Access(read=PUBLIC))
pages = Collection(
    "pages",
    workflow=Workflow("in_review"),
    path_from="title",
    fields=[
        fields.Text("title", required=True),
        fields.Email("contact", mask=Mask.email(unless=HasRole("editor"))),
        fields.Text("secret", read=HasRole("editor"), create=HasRole("editor")),
        fields.RichText("body", localized=True),
        fields.Text("motto", localized=True, default="Hello"),
        fields.Integer("rank", default=5),
        fields.Float("ratio"),
        fields.Decimal("budget"),
        fields.Boolean("featured"),
        fields.Date("day"),
        fields.DateTime("moment"),
        fields.Select("tones", ["calm", "loud, proud", "-x"], many=True, default=["calm"]),
        fields.Json("extra"),
        fields.Json("local_extra", localized=True),
        fields.User("owner"),
        fields.Relation("parent", to="pages"),
        fields.Relation("tags", to="tags", many=True),
        fields.Backlinks("children", to="pages", via="parent"),
        fields.Computed("summary", str),
        fields.File("cover"),
        fields.Group(
            "seo", [fields.Text("title", localized=True), fields.Group("og", [fields.Date("on")])]
        ),
        fields.Group("address", [fields.Text("city")], localized=True),
        fields.Array(
            "links",
            [
                fields.Text("label", localized=True),
                fields.Relation("page", to="pages"),
                fields.Decimal("fee"),
            ],
        ),
        fields.Blocks(
            "sections",
            [
                fields.Block("quote", [fields.Text("text"), fields.Float("size")]),
                fields.Block("gallery", [fields.File("images", many=True)]),
            ],
        ),
    ],
    access=Access(read=PUBLIC),
)
project = Project(
    collections=[goods, tags, pages],
    globals=[Global("banner", fields=[fields.Text("text", localized=True)])],
    locales=["en", "fr"],
    roles=[
        Role("editor", abilities=["collections.*"]),
        Role(
            "writer", abilities=[f"collections.pages.{v}" for v in ("read", "readDrafts", "create")]
        ),
    ],
)


def uuid(number):
    return f"00000000-0000-4000-8000-{number:012}"


def file_of(content, name="data"):
    file = io.BytesIO(content if isinstance(content, bytes) else content.encode())
    file.name = name
    return file


async def load(client, collection, content, **options):
    return await client.import_files({collection: file_of(content)}, **options)


async def refusal(client, collection, content, **options):
    with pytest.raises(MastheadError) as caught:
        await load(client, collection, content, **options)
    return caught.value


async def report(client, collection, content, **options):
    """The lines of the message, below its headline."""
    return (await refusal(client, collection, content, **options)).message.splitlines()[1:]


async def stored(client, collection, *names, **options):
    """Oldest first, and with only the fields named, if any are."""
    found = await client.collection(collection).find(
        order_by="created_at", first=100, **{"mode": "latest"} | options
    )
    return [tuple(each[name] for name in names) if names else each for each in found]


async def exported(client, collection, format, **options):
    await client.export(collection, file := io.BytesIO(), format=format, **options)
    return file.getvalue().decode()
