"""A project for the tests of the console's lists, history and audit log."""

from masthead import (
    PUBLIC,
    Access,
    Allow,
    Collection,
    Deny,
    F,
    Global,
    HasRole,
    Project,
    Role,
    Workflow,
    fields,
)

tags = Collection("tags", fields=[fields.Text("name", localized=True)])
notes = Collection("notes", fields=[fields.Text("text")], delete_mode="hard")
posts = Collection(
    "posts",
    workflow=Workflow("in_review"),
    fields=[
        fields.Text("title", localized=True),
        fields.Integer("rank", update=HasRole("editor")),
        fields.DateTime("starts_at"),
        fields.Relation("tag", to="tags"),
        fields.Text("aside", localized=True, read=lambda ctx: ctx.locale != "de"),
    ],
    access=Access(read=PUBLIC),
)
memos = Collection("memos", tenant_scoped=True, fields=[fields.Text("subject")])
banner = Global("banner", fields=[fields.Text("motto", localized=True)], access=Access(read=PUBLIC))

project = Project(
    collections=[tags, notes, posts, memos],
    globals=[banner],
    locales=["en", "fr", "de"],
    roles=[
        Role("editor", label="Desk editor", abilities=["collections.*", "globals.*"]),
        Role("writer", abilities=["collections.posts.*"]),
        Role("careful", policies=[Deny("collections.posts.publish", where=F.rank == 9)]),
        Role("english", policies=[Deny("globals.banner.update", where=lambda c: c.locale == "fr")]),
        Role("narrow", policies=[Deny("collections.posts.read", where=F.rank == 9)]),
        Role("auditor", abilities=["admin.activity.read"]),
        Role("barred", policies=[Deny("collections.memos.read")]),
        Role(
            "local", policies=[Allow("collections.memos.*", where=lambda c: c.tenant != "zenith")]
        ),
    ],
)
