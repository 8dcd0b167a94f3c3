"""Every administrative field, against every kind of caller."""

import re
from itertools import count

from masthead.services.client.admin import AdminClient
from tests.identity.desk import PASSWORD, holder_of, role_with, sql

# Each row has the ability that the field takes, and its arguments. <user>, <email>, <role>,
# <tenant> and <key> are made anew for it, and <new> is an unused name.
MATRIX = {
    "adminUsers": ("admin.users.read", ""),
    "adminUser": ("admin.users.read", 'id: "<user>"'),
    "adminCreateUser": ("admin.users.create", 'data: {email: "<new>@example.com"}'),
    "adminUpdateUser": ("admin.users.update", 'id: "<user>", data: {givenName: "Ada"}'),
    "adminUpdateUser/attributes": (
        "admin.users.setAttributes",
        'id: "<user>", data: {attributes: {desk: "news"}}',
    ),
    "adminSetUserPassword": (
        "admin.users.changePassword",
        f'userId: "<user>", password: "{PASSWORD}"',
    ),
    "adminSetUserRoles": ("admin.users.update", 'userId: "<user>", roles: ["<role>"]'),
    "adminDeleteUser": ("admin.users.delete", 'id: "<user>"'),
    "adminRoles": ("admin.roles.read", ""),
    "adminRole": ("admin.roles.read", 'role: "<role>"'),
    "adminCreateRole": ("admin.roles.create", 'data: {machineName: "<new>"}'),
    "adminUpdateRole": ("admin.roles.update", 'role: "<role>", data: {name: "Renamed"}'),
    "adminReorderRoles": ("admin.roles.update", 'order: ["<role>"]'),
    "adminDeleteRole": ("admin.roles.delete", 'role: "<role>"'),
    "adminChangeRoleMembers": ("admin.users.update", 'role: "<role>", add: ["<user>"]'),
    "adminAbilities": ("admin.permissions.read", ""),
    "adminExplain": ("admin.permissions.read", 'collection: "posts", verb: "read"'),
    "adminSetRoleAbilities": (
        "admin.permissions.update",
        'role: "<role>", abilities: ["collections.posts.read"]',
    ),
    "adminSetRolePolicies": (
        "admin.permissions.update",
        'role: "<role>", policies: [{ability: "collections.posts.read", effect: DENY}]',
    ),
    "adminTenants": ("admin.tenants.read", ""),
    "adminTenant": ("admin.tenants.read", 'slug: "<tenant>"'),
    "adminCreateTenant": ("admin.tenants.create", 'data: {slug: "<new>"}'),
    "adminUpdateTenant": ("admin.tenants.update", 'slug: "<tenant>", data: {name: "Renamed"}'),
    "adminDeleteTenant": ("admin.tenants.delete", 'slug: "<tenant>"'),
    "adminTenantMembers": ("admin.users.read", 'tenant: "<tenant>"'),
    "adminSetTenantMember": (
        "admin.users.update",
        'tenant: "<tenant>", email: "<email>", roles: ["<role>"]',
    ),
    "adminApiKeys": ("admin.apiKeys.read", ""),
    "adminCreateApiKey": ("admin.apiKeys.create", 'data: {name: "ci", roles: ["<role>"]}'),
    "adminRevokeApiKey": ("admin.apiKeys.delete", 'id: "<key>"'),
    "adminActivity": ("admin.activity.read", ""),
}

ROOTS = """{ __schema { query: queryType { ...root } mutation: mutationType { ...root } } }
fragment root on __Type { fields { name type { kind } } }"""


async def administrative_fields(site):
    """From the schema: each field's operation, and whether it is a scalar."""
    roots = (await (await site.caller(super_admin=True)).graphql(ROOTS)).data["__schema"]
    return {
        field["name"]: (operation, field["type"]["kind"] == "SCALAR")
        for operation, root in roots.items()
        for field in root["fields"]
        if field["name"].startswith("admin")
    }


async def test_every_administrative_field_has_a_row_and_a_python_method(site):
    in_schema = await administrative_fields(site)
    assert in_schema.keys() == {row.partition("/")[0] for row in MATRIX}
    for field in in_schema:
        assert hasattr(AdminClient, re.sub("(?<!^)(?=[A-Z])", "_", field[5:]).lower()), field


async def test_only_staff_with_the_ability_get_through_and_each_change_is_audited(site, admin):
    in_schema = await administrative_fields(site)
    every_ability = [each.key for each in await admin.abilities() if each.key.startswith("admin.")]
    assert {ability for ability, _ in MATRIX.values()} == set(every_ability)
    end_user = await holder_of(site, "admin.*", staff=False)
    staff = {
        ability: (
            await holder_of(site, *(other for other in every_ability if other != ability)),
            await holder_of(site, ability),
        )
        for ability in every_ability
    }

    async def entries():
        return (await sql(site, "SELECT count(*) FROM masthead_activity"))[0][0]

    outcomes, expected = {}, {}
    for number, (row, (ability, arguments)) in zip(count(), MATRIX.items()):
        user = await site.caller()
        things = {
            "user": user.id,
            "email": user.email,
            "role": await role_with(site),
            "tenant": (await admin.create_tenant(f"tenant{number}")).slug,
            "key": (await admin.create_api_key("old", [])).api_key.id,
            "new": f"new{number}",
        }
        for name, value in things.items():
            arguments = arguments.replace(f"<{name}>", value)
        field = row.partition("/")[0]
        operation, is_scalar = in_schema[field]
        call = f"{field}({arguments})" if arguments else field
        query = f"{operation} {{ {call} {'' if is_scalar else '{ __typename }'} }}"
        without, holder = staff[ability]

        before = await entries()
        refused = [await each.graphql(query) for each in (site.anonymous, end_user, without)]
        assert all(result.body["data"] == {field: None} for result in refused), row
        assert await entries() == before, row
        allowed = await holder.graphql(query)
        outcomes[row] = [*(result.code for result in (*refused, allowed)), await entries() - before]
        expected[row] = ["UNAUTHENTICATED", "FORBIDDEN", "FORBIDDEN", None, operation == "mutation"]
    assert outcomes == expected


async def test_a_refusal_names_the_missing_ability(site):
    result = await (await site.caller()).graphql("{ adminRoles { name } }")
    assert result.errors[0]["extensions"] == {"code": "FORBIDDEN", "ability": "admin.roles.read"}


async def test_the_members_of_a_role_take_the_ability_to_read_users(site):
    query = '{ adminRole(role: "writer") { members { totalCount } } }'
    await site.caller("writer")
    assert (await (await holder_of(site, "admin.roles.read")).graphql(query)).code == "FORBIDDEN"
    reader = await holder_of(site, "admin.roles.read", "admin.users.read")
    assert (await reader.graphql(query)).data == {"adminRole": {"members": {"totalCount": 1}}}
