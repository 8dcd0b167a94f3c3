"""A small tracker whose relations cascade and restrict."""

from masthead import (
    AUTHENTICATED,
    Access,
    F,
    Forbidden,
    Global,
    Hooks,
    Project,
    Role,
    Workflow,
    fields,
)
from tests.support.client_shortcuts import collection

calls = []
"""The hook, the collection and the title of each `after_` hook that has run."""


def note(name):
    return lambda ctx: calls.append((name, ctx.collection, ctx.doc.get("title")))


def refuse_if_pinned(ctx):
    if ctx.doc.get("title") == "pinned":
        raise Forbidden("A pinned document stays.")


def cascade(name, to):
    return fields.Relation(name, to=to, on_delete="cascade")


def restrict(name, to, **options):
    return fields.Relation(name, to=to, on_delete="restrict", **options)


secret = fields.Boolean("secret", default=False)
unless_secret = Access(read=AUTHENTICATED & ~F.secret)
project = Project(
    locales=["en", "fr"],
    roles=[Role("owner", abilities=["collections.boards.*"]), Role("editor", abilities=["*"])],
    hooks=Hooks(
        before_delete=refuse_if_pinned,
        after_delete=note("delete"),
        after_undelete=note("undelete"),
        after_purge=note("purge"),
    ),
    collections=[
        collection("boards"),
        collection("people"),
        collection("sprints", delete_mode="hard"),
        collection(
            "tasks",
            secret,
            fields.Text("code", unique=True),
            cascade("board", "boards"),
            cascade("sprint", "sprints"),
            cascade("parent", "tasks"),
            restrict("blocker", "tasks"),
            fields.Relation("reviewer", to="people"),
            access=unless_secret,
        ),
        collection("comments", cascade("task", "tasks"), cascade("author", "people")),
        collection("visits", cascade("board", "boards"), delete_mode="hard"),
        collection(
            "reports", fields.Group("about", [cascade("board", "boards")]), workflow=Workflow()
        ),
        collection(
            "cards", cascade("board", "boards"), cascade("parent", "cards"), tenant_scoped=True
        ),
        collection(
            "invoices",
            secret,
            restrict("board", "boards"),
            restrict("account", "boards", read=False),
            restrict("tasks", "tasks", many=True),
            fields.Array("lines", [restrict("people", "people", many=True)], localized=True),
            fields.Blocks(
                "layout",
                [
                    fields.Block("quote", [restrict("by", "people")]),
                    fields.Block("photo", [fields.Relation("by", to="people")]),
                ],
            ),
            workflow=Workflow(),
            access=unless_secret,
        ),
    ],
    globals=[Global("home", fields=[restrict("board", "boards")])],
)
