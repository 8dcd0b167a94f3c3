"""A small project with several roles, for the tests of identity and administration."""

from functools import cache

from masthead import PUBLIC, Access, Collection, F, HasRole, Me, Project, Role, Workflow, fields


@cache
def project(*more_roles, **options):
    posts = Collection(
        "posts",
        workflow=Workflow(),
        fields=[
            fields.Text("title"),
            fields.Text("desk"),
            fields.Text("source_name", read=HasRole("editor+")),
        ],
        access=Access(read=PUBLIC, read_drafts=HasRole("editor+") | (F.created_by == Me.id)),
    )
    memos = Collection("memos", fields=[fields.Text("text")], delete_mode="hard")
    pages = Collection("pages", tenant_scoped=True, fields=[fields.Text("title")])
    writing = [f"collections.posts.{verb}" for verb in ("read", "readDrafts", "create", "update")]
    roles = [
        Role("writer", abilities=writing),
        Role("editor", abilities=["collections.posts.*"]),
        Role("chief", abilities=["collections.posts.*"]),
        Role("member", abilities=["collections.pages.read"]),
        Role("owner", abilities=["collections.pages.*", "tenant.members.*"]),
    ]
    return Project(
        collections=[posts, memos, pages],
        roles=[*roles, *more_roles],
        role_hierarchy=["editor", "chief"],
        **options,
    )
