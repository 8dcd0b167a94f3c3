"""The audit log: what it records, and what each reader gets of it."""

import pytest

from masthead import Collection, Deny, F, Hooks, Project, fields
from tests.support.database import sql
from tests.support.graphql_client import PASSWORD, SIGN_OUT, Visitor, signed_in
from tests.support.roles import holder_of, role_with

AUDIT = "admin.activity.read"
LOG = """query($after: String) { adminActivity(action: "document", first: 1, after: $after) {
    totalCount pageInfo { hasNextPage endCursor } nodes { action targetId fields } } }"""


async def seen_by(reader, **filters):
    page = await reader.admin.activity(action="document", **filters)
    assert page.total_count == len(page.nodes)
    return [(each.action.partition(".")[2], each.target_id) for each in reversed(page.nodes)]


async def test_an_entry_has_the_actor_tenant_address_and_request(site, admin, ada):
    await site.tenant("acme")
    await admin.set_user_roles(ada.id, ["owner"], tenant="acme")
    visitor = await signed_in(site, address="192.0.2.7")
    made = await visitor.graphql("""mutation { createPage(data: {title: "Home"}) { id versionId }
        updateMe(data: {givenName: "Ada"}) { id } }""")
    edit, write = (await admin.activity(first=2)).nodes
    assert (write.action, write.collection, write.fields) == ("document.create", "pages", ["title"])
    assert {"id": write.target_id, "versionId": write.version_id} == made.data["createPage"]
    assert (write.actor_id, write.actor_email) == (ada.id, "ada@example.com")
    assert (write.tenant, write.address) == ("acme", "192.0.2.7")
    assert (edit.action, edit.fields) == ("user.update", ["given_name"])
    assert (await admin.activity(request_id=write.request_id)).total_count == 2


async def test_sign_ins_and_refusals_are_recorded_without_what_was_typed(site, admin, ada):
    await Visitor(site).sign_in(password="my other password")
    await Visitor(site).sign_in("typed.my.password@example.com")
    await (await signed_in(site)).graphql(SIGN_OUT)
    await admin.update_user(ada.id, attributes={"salary": "generous"})
    entries = reversed((await admin.activity(action="session")).nodes)
    assert [(each.action, each.actor_id, each.target_id, each.details) for each in entries] == [
        ("session.refuse", None, ada.id, {"reason": "INVALID_CREDENTIALS"}),
        ("session.refuse", None, None, {"reason": "INVALID_CREDENTIALS"}),
        ("session.signIn", ada.id, ada.id, None),
        ("session.signOut", ada.id, ada.id, None),
    ]
    stored = str(await sql(site, "SELECT t::text FROM masthead_activity t"))
    for value in (PASSWORD, "my other password", "typed.my.password", "generous", "argon2"):
        assert value not in stored


async def test_a_change_whose_entry_cannot_be_written_does_not_happen(site, admin, ada):
    await sql(site, "ALTER TABLE masthead_activity ADD CHECK (false) NOT VALID")
    with pytest.raises(Exception, match="check constraint"):
        await admin.update_user(ada.id, is_enabled=False)
    assert (await admin.user(ada.id)).is_enabled
    assert (await Visitor(site).sign_in()).code == "INTERNAL"
    assert not await sql(site, "SELECT FROM masthead_sessions")


async def test_entries_are_filtered(site, admin):
    manager = await holder_of(site, "admin.*")
    await manager.admin.create_tenant("acme")
    await manager.admin.create_role("clerk")
    await manager.admin.update_role("clerk", name="Clerk")
    renamed, created = (await admin.activity(target_id="clerk")).nodes

    async def actions(**filters):
        return [entry.action for entry in (await admin.activity(**filters)).nodes]

    assert await actions(actor_id=manager.id) == ["role.update", "role.create", "tenant.create"]
    assert await actions(actor_id=manager.id, action="role") == ["role.update", "role.create"]
    assert await actions(since=created.at, until=renamed.at) == ["role.create"]
    assert await actions(tenant="acme") == ["tenant.create"]
    assert await actions(action="rol") == await actions(action="%") == []


async def test_hidden_documents_drafts_and_fields_are_in_no_entry_page_or_count(site):
    posts = site.system.collection("posts")
    deny = Deny("collections.posts.read", where={"desk": "secret"})
    reader = await site.caller(await role_with(site, AUDIT, policies=[deny]))

    async def published(**data):
        post = await posts.create(data)
        return await posts.change_status(post["id"], "published")

    async def whole_log():
        pages = [(await reader.graphql(LOG)).data["adminActivity"]]
        while (info := pages[-1]["pageInfo"])["hasNextPage"]:
            pages.append((await reader.graphql(LOG, after=info["endCursor"])).data["adminActivity"])
        return pages

    post = await published(title="Open", source_name="Deep Throat")
    before = await whole_log()
    assert [page["totalCount"] for page in before] == [2, 2]
    assert before[1]["nodes"] == [
        {"action": "document.create", "targetId": post["id"], "fields": ["title"]}
    ]

    secret = await published(title="Closed", desk="secret")
    await posts.create({"title": "A draft"})
    await posts.update(post["id"], {"title": "A newer draft"})
    await posts.delete((await published(title="In the trash"))["id"])
    await site.system.collection("memos").create({"text": "Another collection"})
    assert await whole_log() == before
    assert await seen_by(reader, target_id=secret["id"]) == []
    assert await seen_by(reader, collection="memos") == []

    editor = await holder_of(site, AUDIT, roles=["editor"])
    everything = await editor.graphql('{ adminActivity(collection: "posts") { nodes { fields } } }')
    assert len(everything.data["adminActivity"]["nodes"]) == 9
    assert everything.data["adminActivity"]["nodes"][-1] == {"fields": ["title", "sourceName"]}


async def test_a_document_that_becomes_hidden_takes_its_past_with_it(site):
    memos = site.system.collection("memos")
    deny = Deny("collections.memos.read", where={"text": "secret"})
    reader = await site.caller(await role_with(site, AUDIT, "collections.memos.*", policies=[deny]))
    memo = await memos.create({"text": "open"})
    assert await seen_by(reader) == [("create", memo["id"])]
    await memos.update(memo["id"], {"text": "secret"})
    assert await seen_by(reader) == []

    await memos.delete(memo["id"])
    assert await seen_by(reader) == []
    unrestricted = await holder_of(site, AUDIT, "collections.memos.*")
    assert [verb for verb, _ in await seen_by(unrestricted)] == ["create", "update", "delete"]


async def test_a_tenants_documents_show_only_to_those_who_may_read_in_it(site, admin):
    made = {}
    for tenant in ("acme", "zenith"):
        page = await (await site.tenant(tenant)).collection("pages").create({"title": "Home"})
        made[tenant] = [("create", page["id"])]
    member = await holder_of(site, AUDIT)
    await admin.set_user_roles(member.id, ["owner"], tenant="acme")
    assert await seen_by(member) == made["acme"]
    assert await seen_by(member, tenant="zenith") == []
    assert await seen_by(member.in_tenant("*")) == []

    everywhere = await holder_of(site, AUDIT, roles=["member"])
    assert await seen_by(everywhere) == []
    assert await seen_by(everywhere, tenant="zenith") == made["zenith"]
    assert await seen_by(await site.caller(super_admin=True)) == made["acme"] + made["zenith"]


async def test_a_hook_hides_entries_from_a_super_admin_too(open_site):
    hooks = Hooks(before_read=lambda ctx: F.text != "sealed")
    memos = Collection("memos", fields=[fields.Text("text")], hooks=hooks)
    site = await open_site(Project(collections=[memos]))
    memo = await site.system.collection("memos").create({"text": "open"})
    await site.system.collection("memos").create({"text": "sealed"})
    assert await seen_by(await site.caller(super_admin=True)) == [("create", memo["id"])]


async def test_details_and_emails_take_the_ability_to_read_users(site, admin):
    root = await site.caller(super_admin=True, email="root@example.com")
    auditor, trusted = (
        await holder_of(site, AUDIT),
        await holder_of(site, AUDIT, "admin.users.read"),
    )
    await root.admin.set_user_roles((await site.caller("writer")).id, ["editor"])
    (bare,), (full,) = [(await each.admin.activity(first=1)).nodes for each in (auditor, trusted)]
    assert (bare.action, bare.actor_email, bare.details) == ("user.setRoles", None, None)
    assert full.actor_email == "root@example.com"
    assert full.details == {"added": ["editor"], "removed": ["writer"]}
