"""Tenants, and memberships as staff and as a tenant's own members manage them."""

import pytest

from masthead import Conflict, Forbidden, NotFound, ValidationError
from tests.support.roles import role_with

SET_ROLES = """mutation($id: ID!, $roles: [String!]!, $tenant: String) {
    adminSetUserRoles(userId: $id, roles: $roles, tenant: $tenant) {
        email memberships { tenant roles } roles attributes username isStaff } }"""


@pytest.fixture
async def owner(site):
    """An end user who runs the tenant acme."""
    return await site.caller("owner", tenant="acme", staff=False, email="owner@example.com")


async def test_tenants_are_created_renamed_and_listed(admin):
    assert (await admin.create_tenant("zenith")).name == "zenith"
    await admin.create_tenant("acme", name="Acme")
    await admin.update_tenant("acme", name="Acme Daily")
    first = await admin.tenants(first=1)
    rest = await admin.tenants(after=first.end_cursor)
    assert [tenant.name for tenant in first.nodes + rest.nodes] == ["Acme Daily", "zenith"]
    assert (await admin.tenants(search="daily")).total_count == 1
    with pytest.raises(Conflict):
        await admin.create_tenant("acme")
    for slug in ("*", "", "Acme", "a b"):
        with pytest.raises(ValidationError, match="slug"):
            await admin.create_tenant(slug)


async def test_a_tenant_with_documents_stays_and_an_empty_one_takes_its_members(site, admin, owner):
    await (await site.tenant("zenith")).collection("pages").create({"title": "Home"})
    with pytest.raises(Conflict, match="documents"):
        await admin.delete_tenant("zenith")
    await admin.create_api_key("ci", ["member"], tenant="acme")
    await admin.delete_tenant("acme")
    await admin.create_tenant("acme")
    assert (await admin.user(owner.id)).memberships == []
    assert (await admin.api_keys()).nodes == []


async def test_roles_in_one_place_leave_those_in_the_others_alone(site, admin, owner):
    await site.tenant("zenith")
    await admin.set_user_roles(owner.id, ["writer"])
    await admin.set_user_roles(owner.id, ["member", "owner"], tenant="zenith")
    user = await admin.set_user_roles(owner.id, [], tenant="acme")
    assert user.roles == ["writer"]
    assert [vars(each) for each in user.memberships] == [
        {"tenant": "zenith", "roles": ["member", "owner"]}
    ]
    for tenant in ("nowhere", "*", ""):
        with pytest.raises(NotFound):
            await admin.set_user_roles(owner.id, ["member"], tenant=tenant)


async def test_an_end_user_manages_their_tenants_members_and_sees_no_more(site, admin, owner):
    user = await admin.create_user(
        "ada@example.com", username="countess", attributes={"pay": 9}, roles=["editor"]
    )
    await site.tenant("zenith")
    await admin.set_user_roles(user.id, ["owner"], tenant="zenith")
    added = await owner.graphql(SET_ROLES, id=user.id, roles=["member"], tenant="acme")
    assert added.data["adminSetUserRoles"] == {
        "email": "ada@example.com",
        "memberships": [{"tenant": "acme", "roles": ["member"]}],
        **dict.fromkeys(["roles", "attributes", "username", "isStaff"]),
    }
    members = (await owner.admin.tenant_members("acme")).nodes
    assert [(each.email, each.attributes) for each in members] == [
        ("ada@example.com", None),
        ("owner@example.com", None),
    ]
    assert (await owner.admin.tenant_members("acme", search="countess")).total_count == 0
    assert (await owner.admin.set_tenant_member("acme", " ADA@example.com", [])).memberships == []


async def test_a_member_manages_nothing_outside_their_tenant_or_above_themselves(site, owner):
    member = await site.caller("member", tenant="acme")
    await site.tenant("zenith")
    inviter = await site.caller(await role_with(site, "tenant.members.*"), tenant="acme")
    for refused in (
        owner.admin.set_user_roles(member.id, ["member"]),
        owner.admin.set_user_roles(member.id, ["member"], tenant="zenith"),
        owner.admin.set_user_roles(member.id, ["member"], tenant="nowhere"),
        owner.admin.set_user_roles(member.id, ["editor"], tenant="acme"),
        owner.admin.set_user_roles(owner.id, ["owner", "member"], tenant="acme"),
        owner.admin.tenant_members("zenith"),
        owner.admin.users(),
        member.admin.tenant_members("acme"),
        inviter.admin.set_user_roles(owner.id, [], tenant="acme"),
        inviter.admin.set_user_roles((await site.caller()).id, ["member"], tenant="acme"),
    ):
        with pytest.raises(Forbidden):
            await refused


async def test_a_role_held_in_a_tenant_gives_no_administration(site):
    local_admin = await site.caller(await role_with(site, "*"), tenant="acme")
    assert (await local_admin.graphql("{ adminUsers { totalCount } }")).code == "FORBIDDEN"
