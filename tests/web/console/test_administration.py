"""The account, users, roles, tenants, keys, the inspector and the activity."""

from masthead import Deny
from tests.support.projects.console_project import PASSWORD


async def test_users_change_their_profile_and_password_and_end_their_sessions(site, hire, visit):
    editor = await hire("editor")
    here, there = await visit(editor), await visit(editor)
    page = await (await here.open("/account")).press("Save profile", {"f.given_name": "Grace"})
    assert (await site.system.admin.user(editor.id)).given_name == "Grace"

    page = await page.press("End")
    assert "Sign in" in (await there.open("/")).offers
    typed = {"p.current_password": "not this one", "p.new_password": "another long one"}
    page = await page.press("Change password", typed)
    assert "Current password is wrong." in page.text
    assert "another long one" not in page.response.text
    page = await page.press("Change password", typed | {"p.current_password": PASSWORD})
    assert "Your password was changed" in page.text


async def test_an_administrator_manages_only_those_who_hold_no_more(site, hire, visit):
    people = site.system.admin
    await people.create_role("clerk")
    await people.set_role_abilities("clerk", ["admin.users.*"])
    boss, newcomer = await hire(super_admin=True), await hire()
    visitor = await visit(await hire("clerk"))

    stronger = await visitor.open(f"/users/{boss.id}")
    assert not stronger.offers & {"Save profile", "Save roles", "Set password", "Delete user"}
    page = await visitor.open(f"/users/{newcomer.id}")
    assert "clerk" in page.text and "editor" not in page.text
    page = await page.press("Save profile", {"f.email": boss.email, "f.family_name": "Okafor"})
    assert "Another user has that email." in page.text
    page = await page.press("Save profile", {"f.email": "new@example.com", "f.is_enabled": "No"})
    page = await page.press("Save roles", {"r.roles": "clerk"})
    user = await people.user(newcomer.id)
    assert (user.family_name, user.is_enabled, user.roles) == ("Okafor", False, ["clerk"])
    assert "1 user" in (await visitor.open("/users", kind="disabled")).text
    assert "2 users" in (await page.press("Delete user")).text


async def test_roles_are_ordered_granted_and_staffed_unless_they_are_code(site, hire, visit):
    people = site.system.admin
    for name in ("first", "second"):
        await people.create_role(name)
    await people.set_role_abilities("second", ["collections.*.read", "admin.users.read"])
    await people.set_role_policies(
        "second", [Deny("collections.posts.read", where="data.rank > 1\r\n")]
    )
    wren, visitor = await hire(), await visit(await hire(super_admin=True))

    await (await visitor.open("/roles")).press("Move second up")
    assert [role.machine_name for role in await people.roles()][-2:] == ["second", "first"]
    assert "Save abilities" not in (await visitor.open("/roles/editor")).offers

    before = await people.role("second")
    page = await (await visitor.open("/roles/second")).press("Save abilities")
    policies = await visitor.open("/roles/second/policies")
    await policies.press("Save policies", where="data.rank > 1\n")
    assert await people.role("second") == before
    broken = await policies.press("Save policies", where="{oops")
    assert "is not valid JSON" in broken.text and "{oops" in broken.text

    await people.set_role_abilities("second", [*before.abilities, "admin.roles.read"])
    page = await page.press("Save abilities", ability="admin.tenants.read")
    assert page.status == 409
    await page.press("Save abilities")
    abilities = (await people.role("second")).abilities
    assert set(abilities) == {"collections.*.read", "admin.roles.read", "admin.tenants.read"}

    members = await (await visitor.open("/roles/second/members")).press("Add", {"f.add": wren.id})
    assert (await people.user(wren.id)).roles == ["second"]
    await members.press("Remove")
    assert (await people.user(wren.id)).roles == []
    await (await visitor.open("/roles/first/settings")).press("Delete role")
    assert (await visitor.open("/roles/first")).status == 404


async def test_a_form_is_saved_in_the_tenant_that_it_was_opened_in(site, hire, visit):
    ada, bob = await hire("member", tenant="acme"), await hire()
    admin = await visit(await hire(super_admin=True))
    zeta = await (await admin.open("/tenants")).press(
        "Create tenant", {"f.name": "Z", "f.slug": "zeta"}
    )
    await zeta.press("Add member", {"m.email": ada.email, "m.roles": "member"})

    visitor = await visit(ada)
    form = await visitor.open("/collections/memos/new")
    await form.press("Z")
    await form.press("Save", {"f.subject": "For Acme"})
    assert await (await site.tenant("acme")).collection("memos").count() == 1
    home = await form.press("Z")
    assert "For Acme" not in home.text

    members = await home.follow("Members")
    await members.press("Add member", {"m.email": bob.email, "m.roles": "member"})
    assert [it.tenant for it in (await site.system.admin.user(bob.id)).memberships] == ["zeta"]
    assert (await visitor.open("/tenants/other")).status == 403


async def test_a_key_shows_once_and_the_inspector_and_the_activity_tell_the_rest(site, hire, visit):
    writer, visitor = await hire("writer"), await visit(await hire(super_admin=True))
    page = await visitor.open("/api-keys")
    page = await page.press("Create key", {"f.name": "Website", "f.roles": "editor"})
    secret = page.response.text.partition('aria-label="The new key" value="')[2].partition('"')[0]

    async def roles_of_key():
        asked = {"json": {"query": "{ me { roles } }"}}
        answer = await site.http.post(
            "/graphql", headers={"Authorization": f"Bearer {secret}"}, **asked
        )
        return answer.json()["data"]["me"]

    assert await roles_of_key() == {"roles": ["editor"]}
    assert secret not in (await page.press("Revoke")).response.text
    assert await roles_of_key() is None

    why = await visitor.open(
        "/permissions/explain", user=writer.id, collection="posts", verb="publish"
    )
    draft = await site.system.collection("posts").create({"title": "Draft"})
    asked = {"user": (await hire()).id, "collection": "posts", "document": draft["id"]}
    steps = (await visitor.open("/permissions/explain", verb="read", **asked)).text
    assert "Grant · Passes Public" in steps and "Grant · Fails No role grants" in steps
    assert "Refused" in why.text and "No role grants “Posts: Publish”." in why.text
    assert (
        writer.email
        in (await visitor.open("/permissions/abilities/collections.posts.create")).offers
    )
    assert (
        writer.email not in (await visitor.open("/permissions/abilities/admin.users.read")).offers
    )

    log = await visitor.open("/activity", action="apiKey")
    assert {"Created an API key", "Revoked an API key"} <= log.offers
    assert "Created a user" not in log.offers
    assert "Nothing matches" in (await visitor.open("/activity", until="2001-01-01")).text


async def test_the_inspector_finds_a_document_in_the_trash(site, hire, visit):
    posts = site.system.collection("posts")
    id = await posts.delete((await posts.create({"title": "Dropped"}))["id"])
    visitor = await visit(await hire(super_admin=True))

    found = await visitor.open("/permissions/explain/options", collection="posts", q="dropped")
    assert found.response.json() == [{"id": id, "label": "Dropped", "note": "In the trash"}]
    assert (await visitor.open("/collections/posts/options", q="dropped")).response.json() == []
    page = await visitor.open(
        "/permissions/explain", collection="posts", verb="undelete", document=id
    )
    assert "may not undelete “Dropped”" in page.text
