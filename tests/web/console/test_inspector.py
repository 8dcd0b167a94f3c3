"""The pages that say who has an ability, and why a user is refused."""

from masthead import Deny
from tests.support.roles import role_with


async def test_holders_are_those_who_really_have_an_ability(site, hire, visit):
    people = site.system.admin
    await people.create_tenant("acme", name="Acme Daily")
    role = await role_with(site, "admin.users.read", "collections.memos.read", "*.posts.create")
    barred = await role_with(site, policies=[Deny("collections.memos.read")])
    await site.caller(role, email="staff@example.com")
    await site.caller(role, email="reader@example.com", staff=False)
    await site.caller(role, email="local@example.com", tenant="acme")
    await site.caller(role, barred, email="barred@example.com")
    await people.create_api_key("Wide key", [role])
    await people.create_api_key("Local key", [role], tenant="acme")
    await people.revoke_api_key((await people.create_api_key("Old key", [role])).api_key.id)
    visitor = await visit(await hire(super_admin=True))

    async def holders(ability):
        text = (await visitor.open(f"/permissions/abilities/{ability}")).text
        names = ("staff@", "reader@", "local@", "Wide key", "Local key", "Old key")
        return [name for name in names if name in text], text

    names, text = await holders("collections.memos.read")
    assert names == ["staff@", "reader@", "local@", "Wide key", "Local key"]
    assert "local@example.com in Acme Daily" in text and "Local key API key in Acme Daily" in text
    assert "barred@example.com in every tenant Denied" in text and text.count("Denied") == 1
    assert (await holders("collections.posts.create"))[0] == ["staff@", "reader@", "Wide key"]

    inspector = await visit(await hire(await role_with(site, "admin.permissions.read")))
    hidden = (await inspector.open("/permissions/abilities/collections.memos.read")).text
    assert not any(name in hidden for name in ("staff@", "Wide key", "Acme", "Nobody"))

    await people.set_role_abilities("PUBLIC", ["admin.users.read"])
    names, text = await holders("admin.users.read")
    assert names == ["staff@", "Wide key"]
    assert "Public Granted All staff and API keys." in text and "Everyone" not in text
    assert "3 grants 2 from collections' rules" in (await visitor.open("/roles")).text
    assert "Read By the collection's rule" in (await visitor.open("/roles/PUBLIC")).text


async def test_explain_uses_the_words_of_the_console(site, hire, visit):
    posts = site.system.collection("posts")
    draft = await posts.create({"title": "Draft"})
    columnist = await site.caller(await role_with(site, "collections.posts.update"))
    visitor = await visit(await hire(super_admin=True))
    asked = {"user": columnist.id, "collection": "posts", "verb": "update"}

    missing = "Seeing a draft requires “Posts: Read drafts”, which the user does not have."
    page = await visitor.open("/permissions/explain", document=draft["id"], **asked)
    assert missing in page.text
    assert "requires that the user has the role editor or the user created it." in page.text
    assert not any(word in page.text for word in ("Me.id", "created_by", "collections.", "caller"))
    assert missing in (await visitor.open("/permissions/explain", **asked)).text
    await posts.change_status(draft["id"], "published")
    page = await visitor.open("/permissions/explain", document=draft["id"], **asked)
    assert missing not in page.text

    page = await visitor.open("/permissions/explain", collection="site_settings", verb="read")
    assert '"purge" hidden disabled' in page.response.text
    await site.tenant("acme")
    assert (await visitor.open("/permissions/explain", tenant="acne", **asked)).status == 404


async def test_the_document_picker_finds_only_what_the_asker_may_read(site, hire, visit):
    for slug in ("acme", "zeta"):
        await (await site.tenant(slug)).collection("memos").create({"subject": f"From {slug}"})
    asker = await hire("member", tenant="acme")
    roles = [await role_with(site, "admin.permissions.read")]
    await site.system.admin.set_user_roles(asker.id, roles)
    visitor = await visit(asker)
    for tenant, label in [("acme", "From acme"), ("zeta", "You cannot read"), ("*", "You cannot")]:
        found = await visitor.open(
            "/permissions/explain/options", collection="memos", tenant=tenant
        )
        (option,) = found.response.json()
        assert option["label"].startswith(label) and ("id" in option) == (tenant == "acme")
