"""A project with every kind of field and several roles, for the tests of the console."""

import struct
import zlib

from masthead import (
    PUBLIC,
    Access,
    Can,
    Collection,
    F,
    Global,
    HasRole,
    Mask,
    Me,
    Project,
    Role,
    Workflow,
    fields,
)

PASSWORD = "correct horse battery"

authors = Collection(
    "authors",
    fields=[
        fields.Text("name", required=True),
        fields.Backlinks("posts", to="posts", via="author"),
    ],
    access=Access(read=PUBLIC),
)
posts = Collection(
    "posts",
    workflow=Workflow("in_review"),
    path_from="title",
    fields=[
        fields.Text("title", required=True),
        fields.RichText("body"),
        fields.File("cover", accept=["image/*"]),
        fields.Relation("author", to="authors"),
        fields.Integer("rank", default=0, min=0, update=HasRole("editor")),
    ],
    access=Access(read=PUBLIC, update=HasRole("editor") | (F.created_by == Me.id)),
)
quote = fields.Block("quote", [fields.Text("words", required=True)])
gallery = fields.Block(
    "gallery", [fields.Array("slides", [fields.Text("caption"), fields.File("image")])]
)
specimens = Collection(
    "specimens",
    fields=[
        fields.Text("name", required=True, localized=True),
        fields.Text("lines"),
        fields.Text("blank"),
        fields.Text("aliases", many=True),
        fields.Text("secret", read=HasRole("chief")),
        fields.Email("contact", mask=Mask.email(unless=Can("admin.users.read"))),
        fields.Integer("count"),
        fields.Float("ratio"),
        fields.Decimal("price"),
        fields.Boolean("is_rare"),
        fields.Date("found_on"),
        fields.DateTime("seen_at"),
        fields.Select("size", ["small", "large"]),
        fields.Select("colours", ["red", "green", "blue"], many=True),
        fields.RichText("notes"),
        fields.Json("extra"),
        fields.Relation("finders", to="authors", many=True),
        fields.User("keeper"),
        fields.File("papers", many=True, private=True),
        fields.Group("place", [fields.Text("country"), fields.Integer("altitude", min=0)]),
        fields.Array("links", [fields.Text("label"), fields.Integer("weight", default=1)]),
        fields.Blocks("layout", [quote, gallery]),
    ],
)
sections = Collection(
    "sections", fields=[fields.Text("title")], tree=True, path_from="title", workflow=Workflow()
)
memos = Collection("memos", tenant_scoped=True, fields=[fields.Text("subject")])

project = Project(
    collections=[authors, posts, specimens, sections, memos],
    globals=[Global("site_settings", fields=[fields.Text("motto", default="Hello")])],
    locales=["en", "fr"],
    roles=[
        Role("editor", abilities=["collections.*", "globals.*"]),
        Role("chief", abilities=["collections.*"]),
        Role(
            "writer",
            abilities=[f"collections.posts.{v}" for v in ("readDrafts", "create", "update")],
        ),
        Role("member", abilities=["collections.memos.*", "tenant.members.*"]),
    ],
)


def png(width=48, height=32):
    def chunk(data):
        return struct.pack(">I", len(data) - 4) + data + struct.pack(">I", zlib.crc32(data))

    header = b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0)
    pixels = b"IDAT" + zlib.compress((b"\0" + b"\x3d\x4b\xd6" * width) * height)
    return b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, (header, pixels, b"IEND")))
