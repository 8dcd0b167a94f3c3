"""A project whose menus link to pages and posts, in every place that a relation can be."""

from masthead import (
    Access,
    AfterRead,
    Collection,
    F,
    HasRole,
    Hooks,
    Project,
    Role,
    Workflow,
    fields,
)

SAME_ID = "00000000-0000-4000-8000-000000000001"
"""Tests give it to both a page and a post."""


def link(name="link", **options):
    return fields.Relation(name, to=["pages", "posts"], **options)


def add_caption(ctx):
    target = ctx.doc["link"]
    ctx.doc["caption"] = target and f"{target['_collection']}: {target['title']}"


def follow_note(ctx):
    if ctx.doc["title"].startswith("to "):
        ctx.doc["link"] = ctx.doc["title"].removeprefix("to ")


def kinds(ctx, docs) -> list[list[str]]:
    return [[each.collection for each in doc["links"]] for doc in docs]


def _target(name, *more, **options):
    own = [
        fields.Text("title"),
        fields.Boolean("secret", default=False),
        fields.Backlinks("menus", to="menus", via="link"),
        fields.Backlinks("listed_in", to="menus", via="links"),
    ]
    access = Access(read=~F.secret | HasRole("chief"))
    return Collection(name, fields=[*own, *more], path_from="title", access=access, **options)


pages = _target("pages", tree=True)
posts = _target("posts", fields.Relation("page", to="pages"), workflow=Workflow())
menus = Collection(
    "menus",
    fields=[
        fields.Text("title"),
        link(),
        link("links", many=True),
        link("private", read=HasRole("chief")),
        fields.Group("footer", [link()], localized=True),
        fields.Array("entries", [link("links", many=True)]),
        fields.Blocks("layout", [fields.Block("teaser", [link()])]),
        fields.Computed("kinds", resolve=kinds),
    ],
    hooks=Hooks(before_update=follow_note),
)
banners = Collection(
    "banners",
    fields=[link(), fields.Computed("caption")],
    hooks=Hooks(after_read=AfterRead(add_caption, populate=["link"])),
)
project = Project(
    collections=[pages, posts, menus, banners],
    locales=["en", "fr"],
    roles=[
        Role("chief", abilities=["collections.*"]),
        Role("editor", abilities=["collections.*"]),
        Role("no_posts", abilities=["collections.pages.*", "collections.menus.*"]),
        Role("only_menus", abilities=["collections.menus.*"]),
    ],
)


async def add_target(caller, name, title, id=None, **values):
    """Creates a live page or post, and returns its id with its collection."""
    client = caller.collection(name)
    id = (await client.create({"title": title, **values}, id=id))["id"]
    if name == "posts":
        await client.change_status(id, "published")
    return f"{name}:{id}"


def plain(qualified):
    return qualified.partition(":")[2]


def everywhere(one, several):
    """The input of a menu that has these targets in all its relations."""
    return {
        "link": one,
        "links": several,
        "footer": {"link": one},
        "entries": [{"links": several}],
        "layout": [{"block_type": "teaser", "link": one}],
    }
