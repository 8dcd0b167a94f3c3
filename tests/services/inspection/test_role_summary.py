"""The summary of a role says what its holder can do, and warns of what cannot work."""

import pytest

from masthead import (
    PUBLIC,
    Access,
    Allow,
    Collection,
    Deny,
    F,
    HasRole,
    Mask,
    Me,
    Project,
    Via,
    Workflow,
    fields,
)
from masthead.errors import Forbidden
from masthead.services.inspection.role_summary import summarize_role

posts = Collection(
    "posts",
    workflow=Workflow(),
    fields=[fields.Text("title"), fields.Integer("rank", update=HasRole("editor"))],
    access=Access(read=PUBLIC, update=HasRole("editor") | (F.created_by == Me.id)),
)
notes = Collection(
    "notes",
    fields=[
        fields.Text("desk"),
        fields.Text("pin", mask=Mask.redact()),
        fields.Relation("post", to="posts"),
    ],
    access=Access(delete=HasRole("editor"), read_history=False),
)


@pytest.fixture
async def site(open_site):
    site = await open_site(Project(collections=[posts, notes]))
    await site.system.admin.create_role("editor", name="Editor")
    await site.system.admin.create_role("tried")
    return site


async def summary(caller, *abilities, policies=(), role="tried"):
    """The limits of each operation by its name, and all warnings and notes as one text."""
    async with caller._request() as ctx:
        areas = await summarize_role(ctx, role, abilities=abilities, policies=policies)
    operations = {f"{a.name}: {it.name}": it.limits for a in areas for it in a.operations}
    return operations, " ".join(text for a in areas for text in [*a.warnings, *a.notes])


async def test_conditions_come_from_the_role_and_from_the_collection(site):
    admin, drafts = await site.caller(super_admin=True), "collections.posts.readDrafts"
    policies = [
        Allow("collections.posts.update", where=F.rank < 50),
        Deny("collections.posts.update", where=(F.title == "Fixed") | F.title.is_null()),
    ]
    operations, text = await summary(admin, drafts, policies=policies)
    assert operations == {
        "Posts: Read": [],
        "Posts: Read drafts": [],
        "Posts: Update": [
            "Only if Rank is below 50 (a policy of this role).",
            "Not if Title is “Fixed” or Title is empty (a policy of this role).",
            "Only if the user created it (the collection's own rule).",
        ],
    }
    assert text == "They cannot change Rank."
    operations, text = await summary(admin, drafts, "collections.posts.update", role="editor")
    assert (operations["Posts: Update"], text) == ([], "")

    for where, words in [
        (~((F.desk == Me.attrs.desk) & (F.created_by == Me.id)),
         "Desk is not the user's desk or the user did not create it"),
        (F.post.rank > 3, "for its Post, Rank is above 3"),
        (Via("posts", match={"title": "desk"}),
         "Posts has a document whose Title is this one's Desk"),
        (lambda ctx: True, "a check in the project's code passes"),
    ]:  # fmt: skip
        policy = Allow("collections.notes.read", where=where)
        operations, _ = await summary(admin, "collections.notes.update", policies=[policy])
        assert operations["Notes: Read"] == [f"Only if {words} (a policy of this role)."]
        assert operations["Notes: Update"] == ["Only what they can read."]

    with pytest.raises(Forbidden):
        await summary(await site.caller("editor"))


async def test_combinations_that_cannot_work_get_a_warning(site):
    admin, low = await site.caller(super_admin=True), F.rank < 50
    for verbs, policies, warning, unusable in [
        ("posts.update", [Allow("collections.posts.update", where=low)],
         "does not limit Update, because this role also has Update without a condition", None),
        ("", [Allow("collections.posts.read", where=low)],
         "does not limit Read, because the collection's own rule already allows it", None),
        ("posts.create", [], "Without Read drafts, what they create disappears", None),
        ("posts.update", [], "Without Read drafts, their changes disappear", None),
        ("notes.create", [], "Without Read, they cannot see what they create.", None),
        ("notes.update", [], "Without Read, they cannot use Update.", "Notes: Update"),
        ("notes.read notes.purge", [],
         "Without Read deleted, they cannot use Purge.", "Notes: Purge"),
        ("notes.read notes.delete", [],
         "Delete has no effect, because the collection's own rule requires that the user has the "
         "role Editor.", "Notes: Delete"),
        ("notes.read notes.readHistory", [], "allows it to nobody", "Notes: Read history"),
        ("notes.read", [Deny("collections.notes.*")],
         "Read has no effect, because a policy of this role denies it.", "Notes: Read"),
        ("", [Allow("collections.*.read", where=low)],
         "A condition on Read does not fit here, so it allows nothing.", "Notes: Read"),
    ]:  # fmt: skip
        abilities = [f"collections.{verb}" for verb in verbs.split()]
        operations, text = await summary(admin, *abilities, policies=policies)
        assert warning in text and unusable not in operations, verbs

    _, text = await summary(admin, "admin.users.update")
    assert text == "Without Read, the console has no page for Update."
    operations, text = await summary(admin, "collections.posts.readDrafts", role="PUBLIC")
    assert operations == {"Posts: Read": ["Only what is published."]}
    assert text == "Read drafts has no effect, because it requires that the user is signed in."
    purge = [Deny("collections.*.purge")]
    _, text = await summary(admin, "collections.*", policies=purge, role="editor")
    assert text == "They cannot see Pin without its mask."
