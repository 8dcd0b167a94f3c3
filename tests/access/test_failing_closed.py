"""A rule that cannot be judged refuses, and a hook's mistake is an error."""

import pytest

from masthead import (
    AUTHENTICATED,
    PUBLIC,
    Access,
    AfterRead,
    DeclarationError,
    Deny,
    F,
    Global,
    HasRole,
    Hooks,
    Project,
    Role,
    Via,
    Workflow,
    fields,
)
from tests.access.outcomes import add, collection, delete, edit, outcome, publish, titles

FOLDERS = collection("folders", fields.Boolean("private"), workflow=Workflow())
LINKS = [
    fields.Relation("folder", to="folders"),
    fields.Relation("shelves", to="folders", many=True),
]


def project_with(read=PUBLIC, deny=None):
    policies = [Deny("collections.posts.read", where=deny)] if deny is not None else []
    posts = collection("posts", *LINKS, access=Access(read=read))
    return Project(collections=[FOLDERS, posts], roles=[Role(PUBLIC, policies=policies)])


@pytest.mark.parametrize("removal", ["unpublish", "delete", "purge"])
@pytest.mark.parametrize(
    "rules",
    [
        {"read": PUBLIC & ~F.folder.private},
        {"read": PUBLIC & F.shelves.none(F.private)},
        {"read": PUBLIC & F.shelves.every(~F.private)},
        {"read": PUBLIC & ~Via("folders", match={"id": "folder"}, where=F.private)},
        {"deny": F.folder.private},
        {"deny": F.shelves.some(F.private)},
    ],
)
async def test_removing_a_private_folder_does_not_show_its_documents(open_site, rules, removal):
    site = await open_site(project_with(**rules))
    folders = site.system.collection("folders")
    private = await publish(site.system, "folders", "Private", private=True)
    shared = await publish(site.system, "folders", "Shared", private=False)
    await add(site.system, "posts", "secret", folder=private, shelves=[shared, private])
    await add(site.system, "posts", "shared", folder=shared, shelves=[shared])
    await add(site.system, "posts", "loose")
    assert await titles(site.anonymous, "posts") == ["loose", "shared"]

    await (folders.unpublish if removal == "unpublish" else folders.delete)(private)
    if removal == "purge":
        await folders.purge(private)
    assert await titles(site.anonymous, "posts") == ["loose", "shared"]


async def test_a_document_whose_folder_is_gone_shows_again_once_that_is_mended(open_site):
    site = await open_site(project_with(PUBLIC & ~F.folder.private & F.shelves.none(F.private)))
    folders = site.system.collection("folders")
    gone, kept = [await publish(site.system, "folders", name) for name in ("Gone", "Kept")]
    post = await add(site.system, "posts", "a", folder=gone, shelves=[gone])
    await folders.delete(gone)
    assert await titles(site.anonymous, "posts") == []
    await folders.undelete(gone)
    await folders.change_status(gone, "published")
    assert await titles(site.anonymous, "posts") == ["a"]

    await folders.delete(gone)
    await folders.purge(gone)
    root = await site.caller(super_admin=True)
    assert await edit(root, "posts", post, folder=kept, shelves=[kept]) == "ok"
    assert await titles(site.anonymous, "posts") == ["a"]


async def test_authenticated_binds_and_serves_a_global_role_in_any_tenant(open_site):
    memos = collection("memos", tenant_scoped=True, access=Access(read=AUTHENTICATED))
    roles = [
        Role(AUTHENTICATED, policies=[Deny("collections.*.delete")]),
        Role("editor", abilities=["collections.*"]),
    ]
    site = await open_site(Project(collections=[memos], roles=roles))
    memo = await add(await site.tenant("acme"), "memos", "a")
    editor = (await site.caller("editor")).in_tenant("acme")
    stranger = (await site.caller("editor", tenant="zeta")).in_tenant("acme")

    assert await titles(editor, "memos") == ["a"]
    assert await delete(editor, "memos", memo) == "FORBIDDEN"
    assert await titles(stranger, "memos") == "FORBIDDEN"


@pytest.mark.parametrize("pattern", ["globals.*", "*"])
async def test_a_wildcard_role_opens_no_trash_on_a_global(open_site, tmp_path, pattern):
    banner = Global("banner", fields=[fields.File("draft", read=HasRole("chief"))])
    roles = [Role("all", abilities=[pattern, "admin.activity.read"]), Role("chief")]
    site = await open_site(Project(globals=[banner], roles=roles), data_dir=tmp_path)
    file = await site.system.files.upload("banner", "draft", b"hidden", name="a.txt")
    await site.system.global_("banner").update({"draft": file["id"]})
    caller = await site.caller("all")

    response = await site.http.get(f"/files/{file['id']}/a.txt", headers=await caller.headers())
    assert response.status_code == 404
    entries = await caller.admin.activity(collection="banner")
    assert [(entry.action, entry.fields) for entry in entries] == [("document.update", [])]


def refuse(ctx):
    return False


def mask_a_copy(ctx):
    return ctx.doc | {"title": "***"}


@pytest.mark.parametrize("hook", ["before_validate", "before_update", "before_delete"])
async def test_a_hook_that_returns_false_is_told_to_raise(open_site, hook):
    site = await open_site(Project(collections=[collection("posts", hooks=_once(hook))]))
    posts = site.system.collection("posts")
    id = await add(site.system, "posts", "a")
    with pytest.raises(
        DeclarationError, match=rf"hooks.{hook}: .* returned False.*raise Forbidden"
    ):
        await (posts.delete(id) if hook == "before_delete" else posts.update(id, {"title": "b"}))
    assert await titles(site.system, "posts") == ["a"]


def _once(name):
    """Returns False for all but the first create."""
    return Hooks(**{name: lambda ctx: refuse(ctx) if ctx.previous else None})


async def test_a_read_hook_that_returns_a_copy_shows_nothing(open_site):
    hooks = Hooks(after_read=AfterRead(mask_a_copy, changes=["title"]))
    site = await open_site(
        Project(collections=[collection("posts", hooks=hooks, access=Access(read=PUBLIC))])
    )
    await add(site.system, "posts", "secret")
    with pytest.raises(DeclarationError, match=r"mask_a_copy returned a changed copy.*ctx\.doc"):
        await site.anonymous.collection("posts").find()
    assert "secret" not in str((await site.anonymous.graphql("{ posts { nodes { title } } }")).body)


@pytest.mark.parametrize(
    "hook",
    [
        lambda ctx: ctx.doc,
        lambda ctx: True,
        lambda ctx: {"status": "queued"},
        lambda ctx: ctx.doc.update(title="a") or False,
    ],
)
async def test_a_hook_may_return_what_it_does_not_mean_to_take_effect(open_site, hook):
    hooks = Hooks(before_create=hook)
    site = await open_site(Project(collections=[collection("posts", hooks=hooks)]))
    assert await outcome(add(site.system, "posts", "first")) == "ok"
