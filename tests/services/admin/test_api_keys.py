"""API keys."""

import pytest

from masthead import NotFound
from tests.support.client_shortcuts import MISSING_ID
from tests.support.database import sql
from tests.support.graphql_client import Visitor
from tests.support.roles import role_with

CREATE = """mutation($data: AdminApiKeyCreate!) { adminCreateApiKey(data: $data) {
    secret apiKey { id prefix roles createdBy expiresAt lastUsedAt } } }"""
PAGES = "{ pages { totalCount } }"


async def test_a_key_is_shown_once_and_acts_with_its_roles(site, admin):
    root = await site.caller(super_admin=True)
    data = {"name": "importer", "roles": ["writer"], "expiresAt": "2999-01-01T01:00:00+01:00"}
    issued = (await root.graphql(CREATE, data=data)).data["adminCreateApiKey"]
    key_id, secret = issued["apiKey"].pop("id"), issued["secret"]
    assert issued["apiKey"] == {
        "prefix": secret[:10],
        "roles": ["writer"],
        "createdBy": root.id,
        "expiresAt": "2999-01-01T00:00:00+00:00",
        "lastUsedAt": None,
    }

    server = Visitor(site, token=secret)
    made = await server.graphql('mutation { createPost(data: {title: "Wire"}) { createdBy } }')
    assert made.data["createPost"] == {"createdBy": key_id}
    assert (await server.graphql("{ memos { totalCount } }")).code == "FORBIDDEN"
    viewer = await server.graphql("{ me { id email roles givenName } }")
    assert viewer.data["me"] == {
        "id": key_id,
        "email": None,
        "roles": ["writer"],
        "givenName": None,
    }

    (listed,) = (await admin.api_keys()).nodes
    assert listed.last_used_at is not None
    assert secret not in repr(listed)
    (entry,) = (await admin.activity(action="document")).nodes
    assert (entry.actor_id, entry.actor_label) == (key_id, "key:importer")


async def test_a_key_expires(site, admin):
    root = await site.caller(super_admin=True)
    for moment in ("2001-01-01T00:00:00Z", "2999-01-01T00:00:00", "soon", 5):
        data = {"name": "ci", "roles": [], "expiresAt": moment}
        assert (await root.graphql(CREATE, data=data)).code == "VALIDATION"
    server = Visitor(site, token=(await admin.create_api_key("ci", [])).secret)
    await sql(site, "UPDATE masthead_api_keys SET expires_at = now()")
    assert await server.whoami() == "TOKEN_EXPIRED"


async def test_a_tenants_key_works_in_that_tenant_only(site, admin):
    await site.tenant("acme")
    await site.tenant("zenith")
    secret = (await admin.create_api_key("ci", ["member"], tenant="acme")).secret
    assert (await Visitor(site, token=secret).graphql(PAGES)).code is None
    elsewhere = Visitor(site, token=secret, headers={"Masthead-Tenant": "zenith"})
    assert (await elsewhere.graphql(PAGES)).code == "FORBIDDEN"


async def test_a_key_administers_within_its_roles_until_it_is_revoked(site, admin):
    issued = await admin.create_api_key("provisioning", [await role_with(site, "admin.apiKeys.*")])
    server = Visitor(site, token=issued.secret)
    stronger = await server.graphql(CREATE, data={"name": "ladder", "roles": ["writer"]})
    assert stronger.code == "FORBIDDEN"
    revoke_then_issue = """mutation($id: ID!) { adminRevokeApiKey(id: $id) { id }
        adminCreateApiKey(data: {name: "heir", roles: []}) { secret } }"""
    result = await server.graphql(revoke_then_issue, id=issued.api_key.id)
    assert (result.code, result.errors[0]["path"]) == ("UNAUTHENTICATED", ["adminCreateApiKey"])

    revoked_at = (await admin.api_keys()).nodes[0].revoked_at
    assert (await admin.revoke_api_key(issued.api_key.id)).revoked_at == revoked_at
    with pytest.raises(NotFound):
        await admin.revoke_api_key(MISSING_ID)
