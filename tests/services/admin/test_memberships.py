"""What a tenant's own manager can do to a user, inside the tenant and outside it."""

import pytest

from masthead import Deny, Forbidden, MastheadError, NotFound
from tests.support.client_shortcuts import MISSING_ID
from tests.support.graphql_client import Visitor
from tests.support.roles import holder_of, role_with

CREATE = 'mutation { createPage(data: {title: "Plans"}) { tenant } }'
LEAVE = "mutation($tenant: String!) { authLeaveTenant(tenant: $tenant) }"


@pytest.fixture
async def stranger(site):
    """An end user who runs the tenant aaa."""
    return await site.caller("owner", tenant="aaa", staff=False)


@pytest.fixture
async def bob(site):
    """A member of the tenant mine, whose requests name no tenant."""
    return (await site.caller("owner", tenant="mine")).in_tenant(None)


async def saves_in(caller):
    """The tenant that gets the caller's new page, or the code of the refusal."""
    result = await caller.graphql(CREATE)
    return result.code or result.data["createPage"]["tenant"]


async def lookups(admin):
    entries = await admin.activity(action="user.lookUp")
    return [(entry.actor_id, entry.tenant, entry.target_id) for entry in entries]


@pytest.mark.parametrize(
    "add",
    [
        lambda admin, user: admin.set_tenant_member("aaa", user.email, ["owner"]),
        lambda admin, user: admin.set_user_roles(user.id, ["owner"], tenant="aaa"),
        lambda admin, user: admin.change_role_members("owner", add=[user.id], tenant="aaa"),
    ],
    ids=["by email", "by id", "by role"],
)
async def test_a_member_of_another_tenant_keeps_their_default(stranger, bob, add):
    for _ in range(2):
        await add(stranger.admin, bob)
        assert await saves_in(bob) == "mine"
    assert await saves_in(bob.in_tenant("aaa")) == "aaa"
    me = await bob.graphql("{ me { tenant tenants } }")
    assert me.data == {"me": {"tenant": "mine", "tenants": ["aaa", "mine"]}}


async def test_a_holder_of_a_global_role_gets_no_default(site, stranger):
    editor = await holder_of(site, "collections.pages.*")
    await stranger.admin.set_tenant_member("aaa", editor.email, ["owner"])
    assert await saves_in(editor) == "TENANT_REQUIRED"
    assert await saves_in(editor.in_tenant("aaa")) == "aaa"


async def test_a_super_admin_cannot_be_added(site, stranger):
    root = await site.caller(super_admin=True)
    with pytest.raises(Forbidden):
        await stranger.admin.set_tenant_member("aaa", root.email, ["owner"])
    assert await saves_in(root) == "TENANT_REQUIRED"


async def test_a_newcomers_first_tenant_is_their_default_and_stays_so(site, stranger, bob):
    newcomer = await site.caller(staff=False)
    await bob.admin.set_tenant_member("mine", newcomer.email, ["member"])
    await stranger.admin.set_tenant_member("aaa", newcomer.email, ["owner"])
    await bob.admin.set_tenant_member("mine", newcomer.email, ["owner"])
    assert await saves_in(newcomer) == "mine"

    await bob.admin.set_tenant_member("mine", newcomer.email, [])
    await bob.admin.set_tenant_member("mine", newcomer.email, ["owner"])
    assert await saves_in(newcomer) == "mine"


async def test_a_secondary_membership_never_becomes_the_default(admin, stranger, bob):
    await stranger.admin.set_tenant_member("aaa", bob.email, ["member"])
    await admin.set_user_roles(bob.id, ["owner"], tenant="aaa")
    assert await saves_in(bob) == "mine"
    assert (await bob.graphql(LEAVE, tenant="mine")).data == {"authLeaveTenant": True}
    assert await saves_in(bob) == "TENANT_REQUIRED"
    await stranger.admin.set_tenant_member("aaa", bob.email, ["owner", "member"])
    assert await saves_in(bob) == "TENANT_REQUIRED"


async def test_a_membership_that_an_administrator_adds_counts_for_the_default(site, stranger, bob):
    staff = await holder_of(site, "admin.users.update", "collections.*", "tenant.members.*")
    await staff.admin.set_tenant_member("aaa", bob.email, ["owner"])
    assert await saves_in(bob) == "TENANT_REQUIRED"
    await staff.admin.set_tenant_member("mine", bob.email, [])
    assert await saves_in(bob) == "aaa"


async def test_a_manager_changes_nothing_of_a_users_work_elsewhere(site, admin, stranger, bob):
    barred = await role_with(site, policies=[Deny("collections.*"), Deny("tenant.members.*")])
    await admin.set_user_roles(bob.id, ["writer"])
    session = Visitor(site, headers=await bob.headers())
    everything = """{ me { versionId roles abilities tenant } authSessions { id }
        pages { totalCount } posts { totalCount }
        adminTenantMembers(tenant: "mine") { totalCount } }"""
    before = (await session.graphql(everything)).data

    for roles in (["member"], [barred], []):
        await stranger.admin.set_tenant_member("aaa", bob.email, roles)
        assert (await session.graphql(everything)).data == before
    update = 'mutation($v: ID) { updateMe(data: {givenName: "Bob"}, ifVersion: $v) { givenName } }'
    assert (await session.graphql(update, v=before["me"]["versionId"])).data


async def test_a_call_that_only_asks_about_a_user_is_audited(site, admin, stranger, bob):
    root, ask = await site.caller(super_admin=True), stranger.admin
    assert (await ask.set_tenant_member("aaa", bob.email, [])).memberships == []
    await ask.set_user_roles(bob.id, [], tenant="aaa")
    await ask.change_role_members("member", remove=[bob.id], tenant="aaa")
    assert await lookups(admin) == [(stranger.id, "aaa", bob.id)] * 3

    for refused, code, target in [
        (ask.set_tenant_member("aaa", "nobody@example.com", []), "NOT_FOUND", None),
        (ask.set_user_roles(MISSING_ID, ["member"], tenant="aaa"), "NOT_FOUND", None),
        (ask.set_tenant_member("aaa", bob.email, ["no-role"]), "VALIDATION", bob.id),
        (ask.set_tenant_member("aaa", bob.email, ["editor", "chief"]), "FORBIDDEN", bob.id),
        (ask.set_tenant_member("aaa", root.email, []), "FORBIDDEN", root.id),
        (ask.set_user_roles(bob.id, [], tenant="aaa", if_version=MISSING_ID), "CONFLICT", bob.id),
    ]:
        before = await lookups(admin)
        with pytest.raises(MastheadError) as error:
            await refused
        assert error.value.code == code
        assert await lookups(admin) == [(stranger.id, "aaa", target), *before]


async def test_a_change_that_is_rolled_back_is_audited_as_a_lookup(admin, stranger, bob):
    query = """mutation($ids: [ID!]!) {
        adminChangeRoleMembers(role: "member", add: $ids, tenant: "aaa") { email } }"""
    assert (await stranger.graphql(query, ids=[bob.id, MISSING_ID])).code == "NOT_FOUND"
    assert await lookups(admin) == [(stranger.id, "aaa", None), (stranger.id, "aaa", bob.id)]
    assert [each.tenant for each in (await admin.user(bob.id)).memberships] == ["mine"]


async def test_a_change_and_a_reader_of_all_users_leave_no_lookup(admin, stranger, bob):
    await stranger.admin.set_tenant_member("aaa", bob.email, ["member"])
    await admin.set_tenant_member("aaa", bob.email, ["member"])
    with pytest.raises(NotFound):
        await admin.set_tenant_member("aaa", "nobody@example.com", [])
    assert await lookups(admin) == []
    assert (await admin.activity(action="user.setRoles", actor_id=stranger.id)).total_count == 1
