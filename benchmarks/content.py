"""The benchmark's newsroom: tenants, a workflow, a hook for own drafts and a mask."""

from masthead import Ability, Can, Collection, Hooks, Mask, Me, Project, Role, Workflow, fields


async def own_drafts(ctx):
    if ctx.actor.has_ability("collections.posts.read.any"):
        return None
    return {"$or": [{"status": "published"}, {"created_by": Me.id}]}


authors = Collection(
    "authors",
    tenant_scoped=True,
    fields=[
        fields.Text("name", required=True, index=True),
        fields.Email("email", mask=Mask.email(unless=Can("collections.authors.read.pii"))),
        fields.Backlinks("posts", to="posts", via="author"),
    ],
)
tags = Collection("tags", fields=[fields.Text("name", required=True)])
posts = Collection(
    "posts",
    tenant_scoped=True,
    workflow=Workflow(),
    fields=[
        fields.Text("title", required=True),
        fields.Text("slug", required=True, unique=True),
        fields.Text("excerpt", required=True),
        fields.RichText("body", required=True),
        fields.Integer("views", required=True),
        fields.DateTime("published_at", required=True, index=True),
        fields.Relation("author", to="authors", required=True),
        fields.Relation("tags", to="tags", many=True),
    ],
    indexes=[["author", "published_at"]],
    hooks=Hooks(before_read=own_drafts),
)

project = Project(
    collections=[authors, tags, posts],
    abilities=[Ability("collections.posts.read.any"), Ability("collections.authors.read.pii")],
    roles=[
        Role("reader", abilities=["collections.tags.read"], default=True),
        Role(
            "writer",
            abilities=[
                "collections.authors.read",
                *(
                    f"collections.posts.{verb}"
                    for verb in ("read", "readDrafts", "create", "update")
                ),
            ],
        ),
    ],
)
