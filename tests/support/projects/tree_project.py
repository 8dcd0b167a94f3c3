"""A project with trees and manual orders, and helpers to build and show them."""

from masthead import PUBLIC, Access, Collection, F, HasRole, Project, Role, View, Workflow, fields

pages = Collection(
    "pages",
    fields=[
        fields.Text("title", required=True, localized=True),
        fields.Boolean("is_secret", default=False),
    ],
    tree=True,
    path_from="title",
    keep_old_paths=True,
    workflow=Workflow(),
    views=[View("titles", fields=["title", "path"])],
    access=Access(read=HasRole("editor") | (PUBLIC & (F.is_secret == False))),  # noqa: E712
)
folders = Collection(
    "folders",
    fields=[fields.Text("title"), fields.Relation("parent", to="folders", on_delete="cascade")],
    tree=True,
    path_from="title",
    keep_old_paths=True,
    tenant_scoped=True,
)
faqs = Collection(
    "faqs",
    fields=[fields.Text("title"), fields.Boolean("is_secret", default=False)],
    orderable=True,
    path_from="title",
    keep_old_paths=True,
    access=Access(read=HasRole("editor") | (PUBLIC & (F.is_secret == False))),  # noqa: E712
)
project = Project(
    collections=[pages, folders, faqs],
    locales=["en", "fr"],
    roles=[
        Role("editor", abilities=["collections.*"]),
        Role(
            "writer",
            abilities=[
                *(f"collections.pages.{verb}" for verb in ("readDrafts", "create", "update")),
                "collections.faqs.update",
            ],
        ),
    ],
)


async def plant(client, *full_paths, publish=True):
    """Creates a document for each path such as `"a/b"`, and returns their ids by title."""
    ids = {}
    for full_path in full_paths:
        *above, title = full_path.split("/")
        data = {"title": title} | ({"parent": ids[above[-1]]} if above else {})
        created = await client.create(data)
        ids[title] = created["id"]
        if publish and "status" in created:
            await client.change_status(created["id"], "published")
    return ids


async def outline(client, **options):
    """The full paths of the documents, each parent before its children, in their manual order."""
    documents = (await client.find(first=100, **options)).nodes

    def below(parent):
        for each in documents:
            if each.get("parent") == parent:
                yield each.get("full_path", each["path"])
                yield from below(each["id"])

    return list(below(None))
