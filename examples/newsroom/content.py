"""A small newsroom. Serve it from this folder with `masthead dev`."""

from masthead import (
    PUBLIC,
    Ability,
    Access,
    Can,
    Collection,
    F,
    HasRole,
    Hooks,
    Mask,
    Me,
    Project,
    Role,
    Workflow,
    fields,
)


async def own_drafts(ctx):
    if ctx.actor.has_ability("collections.posts.read.any"):
        return None
    return {"$or": [{"status": "published"}, {"created_by": Me.id}]}


authors = Collection(
    "authors",
    fields=[
        fields.Text("name", required=True, index=True),
        fields.Email("email", mask=Mask.email(unless=Can("collections.authors.read.pii"))),
        fields.Backlinks("posts", to="posts", via="author"),
    ],
    access=Access(read=PUBLIC),
)
tags = Collection("tags", fields=[fields.Text("name", unique=True)], access=Access(read=PUBLIC))
posts = Collection(
    "posts",
    workflow=Workflow(),  # draft, published, archived; Workflow("in_review") adds a status
    path_from="title",
    fields=[
        fields.Text("title", required=True),
        fields.RichText("body", localized=True),
        fields.Integer("rank", default=0),
        fields.Text("notes", read=HasRole("editor") | (F.created_by == Me.id)),
        fields.Relation("author", to="authors"),
        fields.Relation("tags", to="tags", many=True),
    ],
    access=Access(read=PUBLIC, update=HasRole("editor") | (F.created_by == Me.id)),
    hooks=Hooks(before_read=own_drafts),
)

project = Project(
    collections=[authors, tags, posts],
    locales=["en", "fr"],
    abilities=[
        Ability("collections.posts.read.any", label="Read everyone's drafts", group="Posts"),
        Ability("collections.authors.read.pii", label="See email addresses", group="Authors"),
    ],
    roles=[
        Role("editor", abilities=["collections.*"]),
        Role(
            "writer",
            abilities=[
                f"collections.posts.{verb}" for verb in ("read", "readDrafts", "create", "update")
            ],
        ),
    ],
)
