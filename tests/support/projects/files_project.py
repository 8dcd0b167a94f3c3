"""A project with a file field in every possible place, with sample files and helpers."""

import io

from PIL import Image

from masthead import (
    PUBLIC,
    Access,
    Collection,
    F,
    Global,
    HasRole,
    Me,
    Project,
    Role,
    View,
    Workflow,
    fields,
)

posts = Collection(
    "posts",
    workflow=Workflow(),
    fields=[
        fields.Text("title"),
        fields.File("cover", accept=["image/*"]),
        fields.File("any_file"),
        fields.File("contract", private=True),
        fields.File("memo", read=HasRole("editor"), create=False, update=HasRole("editor")),
        fields.File("leaflet", localized=True),
        fields.File("gallery", many=True),
        fields.Group("seo", fields=[fields.File("image")]),
        fields.Array("slides", fields=[fields.File("scan", read=HasRole("editor"))]),
        fields.Blocks("sections", blocks=[fields.Block("hero", fields=[fields.File("image")])]),
    ],
    access=Access(read=PUBLIC),
)
papers = Collection(
    "papers",
    max_versions=2,
    delete_mode="hard",
    fields=[fields.Boolean("is_free"), fields.File("pdf")],
    access=Access(
        read=PUBLIC,
        serve=(F.is_free == True) | HasRole("editor") | (F.created_by == Me.id),  # noqa: E712
    ),
)
people = Collection(
    "people",
    singular="person",
    fields=[fields.File("photo", required=True), fields.File("passport")],
    views=[View("card", fields=["photo"], read=PUBLIC)],
)
logos = Collection(
    "logos", tenant_scoped=True, fields=[fields.File("image")], access=Access(read=PUBLIC)
)
invoices = Collection("invoices", tenant_scoped=True, fields=[fields.File("scan", private=True)])

project = Project(
    collections=[posts, papers, people, logos, invoices],
    globals=[Global("site_settings", fields=[fields.File("icon")], access=Access(read=PUBLIC))],
    locales=["en", "fr"],
    roles=[
        Role("editor", abilities=["collections.*", "globals.*"]),
        Role(
            "writer",
            abilities=[
                f"collections.{n}.{v}" for n in ("posts", "papers") for v in ("create", "update")
            ],
        ),
    ],
)


def image(format="PNG", size=(3, 2), **options):
    file = io.BytesIO()
    Image.new("RGB", size, "teal").save(file, format, **options)
    return file.getvalue()


def stored_ids(folder):
    return {path.name for path in folder.rglob("*") if path.is_file()}


async def published(caller, data):
    post = await caller.collection("posts").create(data)
    return await caller.collection("posts").change_status(post["id"], "published")


async def status_of(site, file, headers=None):
    return (await site.http.get(file["url"], headers=headers)).status_code
