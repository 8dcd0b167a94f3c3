"""Your collections, and who may do what with them. `masthead dev` serves this file."""

from masthead import PUBLIC, Access, Collection, F, HasRole, Me, Project, Role, Workflow, fields

posts = Collection(
    "posts",
    workflow=Workflow(),  # A post is a draft until someone publishes it.
    path_from="title",
    fields=[
        fields.Text("title", required=True),
        fields.RichText("body"),
    ],
    # Access is denied unless a role grants it or a rule names PUBLIC or AUTHENTICATED.
    access=Access(
        read=PUBLIC,
        read_drafts=HasRole("editor") | (F.created_by == Me.id),
        update=HasRole("editor") | (F.created_by == Me.id),
    ),
)

project = Project(
    collections=[posts],
    roles=[
        Role("editor", abilities=["collections.*"]),
        Role(
            "writer",
            abilities=[
                "collections.posts.create",
                "collections.posts.readDrafts",
                "collections.posts.update",
            ],
        ),
    ],
)
