"""No argument of a built-in field can be made to answer INTERNAL."""

import re

from graphql import build_client_schema, get_introspection_query, get_named_type, get_nullable_type
from graphql.type import is_input_object_type, is_leaf_type, is_list_type

from tests.support.graphql_client import PASSWORD, Visitor, signed_in
from tests.support.projects import identity_project
from tests.support.roles import role_with

TEXTS = ["", "a\x00b", "\ud800", "é" * 5000]
BAD = {
    "String": TEXTS,
    "ID": TEXTS,
    "Int": [-1, 2**31 - 1],
    "DateTime": ["a\x00b", 7, "0001-01-01T00:00:00+23:00"],
    "JSON": [
        *TEXTS,
        *(7, [], [None], {"a\x00": 1}, {"$or": 1}, {"$not": None}, {"title": {"$in": 3}}),
        *({"title": {"$eq": {}}}, {"title": "@auth.user.nothing"}, "auth.hasAnyRole(3)", "(" * 900),
    ],
}


def good_value(name, kind, things):
    kind = get_nullable_type(kind)
    if is_list_type(kind):
        return [good_value(name, kind.of_type, things)]
    if is_input_object_type(kind):
        return good_values(kind.fields, things)
    return things.get(name, {"Boolean": False, "AdminEffect": "ALLOW"}.get(kind.name, "text"))


def good_values(inputs, things):
    required = {name: each.type for name, each in inputs.items() if str(each.type).endswith("!")}
    return {name: good_value(name, kind, things) for name, kind in required.items()}


def spoiled(inputs, things):
    """Good values, each time with one of them, at any depth, replaced by a bad one."""
    for name, each in inputs.items():
        named = get_named_type(each.type)
        inner = spoiled(named.fields, things) if is_input_object_type(named) else None
        for value in inner or [*BAD.get(named.name, ()), None]:
            is_list = is_list_type(get_nullable_type(each.type))
            yield good_values(inputs, things) | {name: [value] if is_list else value}


async def test_every_argument_takes_bad_values_without_an_internal_error(open_site):
    limits = {"attempts_per_account": 1000, "attempts_per_address": 1000}
    site = await open_site(identity_project.project(sign_up=True), pool_size=1, **limits)
    admin = site.system.admin
    await admin.create_user("root@example.com", PASSWORD, is_super_admin=True)
    root = await signed_in(site, "root@example.com")
    schema = build_client_schema((await root.graphql(get_introspection_query())).data)
    own = r"(admin|auth|sign|refresh)[A-Z]\w*|changePassword|updateMe"
    fields = [
        (operation, name, field)
        for operation in ("query", "mutation")
        for name, field in getattr(schema, f"{operation}_type").fields.items()
        if re.fullmatch(own, name) and field.args
    ]

    failures, tried = [], 0
    for number, (operation, name, field) in enumerate(fields):
        user, role = await site.caller(), await role_with(site)
        tenant = (await admin.create_tenant(f"tenant{number}")).slug
        things = {
            **dict.fromkeys(["id", "userId"], user.id),
            **dict.fromkeys(["role", "roles", "order"], role),
            **dict.fromkeys(["slug", "tenant"], tenant),
            **dict.fromkeys(["password", "currentPassword", "newPassword"], PASSWORD),
            **dict.fromkeys(["ability", "abilities"], "collections.posts.read"),
            "email": user.email if name == "adminSetTenantMember" else f"new{number}@example.com",
            "collection": "posts",
            "verb": "read",
        }
        declared = ", ".join(f"${arg}: {each.type}" for arg, each in field.args.items())
        passed = ", ".join(f"{arg}: ${arg}" for arg in field.args)
        selection = "" if is_leaf_type(get_named_type(field.type)) else "{ __typename }"
        query = f"{operation}({declared}) {{ {name}({passed}) {selection} }}"
        caller = Visitor(site) if name == "signOut" else root
        for variables in spoiled(field.args, things):
            tried += 1
            if (await caller.graphql(query, **variables)).code == "INTERNAL":
                failures.append((name, ascii(variables)[:200]))
    assert failures == []
    assert tried > 500
    assert await root.whoami() == "root@example.com"
