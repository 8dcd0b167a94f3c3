"""The demo project: a newspaper where anyone reads, writers draft and editors publish."""

from importlib.resources import files

from masthead import (
    PUBLIC,
    Ability,
    Access,
    Can,
    Collection,
    Context,
    F,
    HasRole,
    Hooks,
    Mask,
    Me,
    Project,
    Role,
    Rule,
    Workflow,
    fields,
)

is_mine: Rule = F.created_by == Me.id
is_published: Rule = F.status == "published"


def own_drafts(ctx: Context) -> Rule | None:
    if ctx.actor.has_ability("collections.posts.read.any"):
        return None
    return is_mine | is_published


authors = Collection(
    "authors",
    description="The people behind the bylines.",
    fields=[
        fields.Text("name", required=True, index=True),
        fields.Text("bio"),
        fields.Email(
            "email",
            description="Masked for everyone except editors.",
            mask=Mask.email(unless=Can("collections.authors.read.pii")),
        ),
        fields.Backlinks("posts", to="posts", via="author"),
    ],
    access=Access(read=PUBLIC),
)

tags = Collection(
    "tags",
    description="The subjects that the paper covers.",
    fields=[
        fields.Text("name", required=True, unique=True),
        fields.Backlinks("posts", to="posts", via="tags"),
    ],
    access=Access(read=PUBLIC),
)

posts = Collection(
    "posts",
    description="Stories. Writers see their own drafts, and editors see all drafts.",
    workflow=Workflow("in_review"),
    path_from="title",
    fields=[
        fields.Text("title", required=True),
        fields.RichText("body"),
        fields.Integer("rank", default=0, index=True, description="The highest rank comes first."),
        fields.Text(
            "notes",
            description="Only the writer and the editors can read this.",
            read=HasRole("editor") | is_mine,
        ),
        fields.Relation("author", to="authors"),
        fields.Relation("tags", to="tags", many=True),
    ],
    access=Access(read=PUBLIC, update=HasRole("editor") | is_mine),
    hooks=Hooks(before_read=own_drafts),
)

tips = Collection(
    "tips",
    description="What readers have told the paper in confidence. Only editors see this collection.",
    fields=[fields.Text("subject", required=True), fields.Text("source")],
)

project = Project(
    collections=[authors, tags, posts, tips],
    abilities=[
        Ability("collections.posts.read.any", label="Read everyone's drafts", group="Posts"),
        Ability("collections.authors.read.pii", label="See email addresses", group="Authors"),
    ],
    roles=[
        Role("editor", abilities=["collections.*"]),
        Role(
            "writer",
            abilities=[
                f"collections.posts.{verb}"
                for verb in ("read", "readDrafts", "create", "update", "changeStatus")
            ],
        ),
    ],
    example_queries=files("masthead.demo").joinpath("examples.graphql").read_text("utf-8"),
)
