"""Every administrative field, against every kind of caller."""

import re
from itertools import count

from masthead.services.client.admin import AdminClient
from tests.support.admin_fields import MATRIX
from tests.support.database import sql
from tests.support.roles import holder_of, role_with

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
