"""What one worker changes holds on the very next request to any."""

import pytest

from masthead import Collection, Forbidden, Hooks, Project, fields
from tests.support.graphql_client import PASSWORD, SIGN_OUT, Visitor, signed_in
from tests.support.roles import role_with

MEMOS = "{ memos { totalCount } }"
SET_ABILITIES = """mutation($role: String!, $abilities: [String!]!) {
    adminSetRoleAbilities(role: $role, abilities: $abilities) { abilities } }"""


@pytest.fixture
async def workers(site, open_site, project):
    """Two runtimes, each with its own pool and caches, that share only the database."""
    return [site, await open_site(project, database_url=site.database_url)]


@pytest.fixture
async def root(site, admin):
    await admin.create_user("root@example.com", PASSWORD, is_super_admin=True)
    return await signed_in(site, "root@example.com")


async def codes(workers, token, query="{ me { id } }"):
    return [(await Visitor(worker, token=token).graphql(query)).code for worker in workers]


async def test_signing_out_holds_everywhere(workers, ada):
    visitor = await signed_in(workers[0])
    assert await codes(workers, visitor.token) == [None, None]
    await Visitor(workers[1]).graphql(SIGN_OUT, token=visitor.refresh_token)
    assert await codes(workers, visitor.token) == ["UNAUTHENTICATED"] * 2


async def test_disabling_and_deleting_a_user_hold_everywhere(workers, root, ada):
    token = (await signed_in(workers[1])).token
    assert await codes(workers, token) == [None, None]
    disable = "mutation($id: ID!) { adminUpdateUser(id: $id, data: {isEnabled: false}) { id } }"
    assert (await root.graphql(disable, id=ada.id)).data
    assert await codes(workers, token) == ["ACCOUNT_DISABLED"] * 2
    assert (await root.graphql("mutation($id: ID!) { adminDeleteUser(id: $id) }", id=ada.id)).data
    assert await codes(workers, token) == ["UNAUTHENTICATED"] * 2


async def test_granting_and_revoking_an_ability_or_a_role_hold_everywhere(workers, root, ada):
    token = (await signed_in(workers[1])).token
    assign = """mutation($id: ID!, $roles: [String!]!) {
        adminSetUserRoles(userId: $id, roles: $roles) { id } }"""
    create = 'mutation { adminCreateRole(data: {machineName: "clerk"}) { id } }'
    assert (await root.graphql(create)).data
    assert (await root.graphql(assign, id=ada.id, roles=["clerk"])).data
    read = ["collections.memos.read"]
    for abilities, code in (([], "FORBIDDEN"), (read, None), ([], "FORBIDDEN"), (read, None)):
        assert (await root.graphql(SET_ABILITIES, role="clerk", abilities=abilities)).data
        assert await codes(workers, token, MEMOS) == [code, code]
    assert (await root.graphql(assign, id=ada.id, roles=[])).data
    assert await codes(workers, token, MEMOS) == ["FORBIDDEN"] * 2


async def test_what_the_public_holds_changes_everywhere(workers, root):
    for abilities, code in ((["collections.memos.read"], None), ([], "UNAUTHENTICATED")):
        assert (await root.graphql(SET_ABILITIES, role="PUBLIC", abilities=abilities)).data
        assert await codes(workers, None, MEMOS) == [code, code]


async def test_revoking_a_key_holds_everywhere(workers, admin, root):
    key = await admin.create_api_key("ci", [await role_with(workers[0], "collections.memos.*")])
    assert await codes(workers, key.secret, MEMOS) == [None, None]
    revoke = "mutation($id: ID!) { adminRevokeApiKey(id: $id) { revokedAt } }"
    assert (await root.graphql(revoke, id=key.api_key.id)).data["adminRevokeApiKey"]["revokedAt"]
    assert await codes(workers, key.secret, MEMOS) == ["UNAUTHENTICATED"] * 2


async def test_wrong_passwords_add_up_across_workers(workers, ada):
    for attempt in range(5):
        await Visitor(workers[attempt % 2]).sign_in(password="wrong")
    assert [(await Visitor(each).sign_in()).code for each in workers] == ["RATE_LIMITED"] * 2


async def test_a_grant_that_is_rolled_back_is_not_kept(open_site):
    async def grant_and_fail(ctx):
        admin = ctx.system("hook").admin
        await admin.set_role_abilities("PUBLIC", ["collections.memos.read"])
        await admin.abilities()  # Reads the roles as this transaction sees them.
        raise Forbidden("No.")

    hooks = Hooks(before_create=grant_and_fail)
    memos = Collection("memos", fields=[fields.Text("text")], hooks=hooks)
    site = await open_site(Project(collections=[memos]), pool_size=1)
    with pytest.raises(Forbidden):
        await site.system.collection("memos").create({})
    await site.system.admin.create_role("unrelated")
    assert (await site.anonymous.graphql(MEMOS)).code == "UNAUTHENTICATED"
