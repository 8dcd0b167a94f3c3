"""Roles, their abilities and their policies."""

import pytest

from masthead import (
    PUBLIC,
    Allow,
    Collection,
    Conflict,
    Deny,
    F,
    Forbidden,
    Me,
    NotFound,
    Project,
    Role,
    ValidationError,
    fields,
)
from tests.support.client_shortcuts import MISSING_ID
from tests.support.projects import identity_project
from tests.support.roles import role_with

READ = "collections.memos.read"
SET_POLICIES = """mutation($role: String!, $policies: [AdminPolicyInput!]!) {
    adminSetRolePolicies(role: $role, policies: $policies) {
        policies { ability effect where } } }"""


async def texts(caller):
    return sorted(memo["text"] for memo in await caller.collection("memos").find())


async def test_roles_are_created_edited_and_reordered(admin):
    clerk = await admin.create_role("clerk", name="Clerk", description="Files things.")
    await admin.create_role("intern")
    await admin.create_role("temp")
    edited = await admin.update_role("clerk", description=None, if_version=clerk.version_id)
    assert (edited.name, edited.description) == ("Clerk", None)
    with pytest.raises(Conflict):
        await admin.set_role_abilities("clerk", [READ], if_version=clerk.version_id)

    ordered = await admin.reorder_roles(["temp", "writer"])
    assert [role.machine_name for role in ordered] == [
        *("PUBLIC", "AUTHENTICATED"),
        *("writer", "editor", "chief", "member", "owner"),
        *("temp", "clerk", "intern"),
    ]
    with pytest.raises(NotFound, match="Did you mean 'clerk'"):
        await admin.reorder_roles(["clerc"])


async def test_a_name_must_be_free_and_well_formed(admin):
    await admin.create_role("clerk")
    for taken in ("clerk", "writer", "PUBLIC"):
        with pytest.raises(Conflict):
            await admin.create_role(taken)
    for malformed in ("", "two words", "member+", "x" * 65):
        with pytest.raises(ValidationError, match="machine_name"):
            await admin.create_role(malformed)


async def test_roles_in_code_are_locked_and_built_in_ones_stay(open_site):
    public = Role(PUBLIC, policies=[Deny("collections.posts.read", where=F.desk == "secret")])
    site = await open_site(identity_project.project(public))
    admin, user = site.system.admin, await site.caller()
    for refused in (
        admin.update_role("writer", name="Author"),
        admin.set_role_abilities("writer", []),
        admin.set_role_policies("PUBLIC", []),
        admin.delete_role("writer"),
        admin.delete_role("AUTHENTICATED"),
    ):
        with pytest.raises(Forbidden):
            await refused
    for invalid in (
        admin.set_user_roles(user.id, ["AUTHENTICATED"]),
        admin.update_role("AUTHENTICATED", is_default=True),
    ):
        with pytest.raises(ValidationError):
            await invalid
    locked = await admin.role("PUBLIC")
    assert (locked.is_locked, locked.policies[0].where) == (True, "desk is 'secret'")


async def test_an_unknown_ability_or_role_is_refused_with_the_nearest_names(site, admin):
    role = await role_with(site, READ)
    with pytest.raises(ValidationError) as refused:
        await admin.set_role_abilities(role, ["collections.memo.read", "admin.*", "nothing.*"])
    assert refused.value.fields.keys() == {"abilities.0", "abilities.2"}
    assert "Did you mean 'collections.memos.read'" in refused.value.message
    assert (await admin.role(role)).abilities == [READ]
    with pytest.raises(ValidationError, match="Did you mean 'writer'"):
        await admin.set_user_roles((await site.caller()).id, ["writter"])


async def test_policies_saved_through_graphql_narrow_the_next_read(site):
    for text in ("news", "sport", "secret"):
        await site.system.collection("memos").create({"text": text})
    role, root = await role_with(site), await site.caller(super_admin=True)
    reader = await site.caller(role, attrs={"desks": ["news", "secret"]})
    policies = [
        {"ability": READ, "effect": "ALLOW", "where": {"text": {"$in": "@auth.user.attrs.desks"}}},
        {"ability": "collections.*", "effect": "DENY", "where": "data.text == 'secret'"},
    ]
    saved = await root.graphql(SET_POLICIES, role=role, policies=policies)
    assert saved.data["adminSetRolePolicies"] == {"policies": policies}
    assert await texts(reader) == ["news"]


async def test_a_policy_is_checked_when_it_is_saved(site, admin):
    role = await role_with(site)
    for policy, problem in (
        (Allow(READ, where={"txt": "a"}), "Did you mean 'text'"),
        (Allow(READ, where={"text": {"$like": "a"}}), r"\$like"),
        (Allow(READ, where={}), "policies.0"),
        (Deny(READ, where="data.text =="), "policies.0"),
        (Allow("admin.users.read", where={"text": "a"}), "does not apply to documents"),
        (Allow(READ, where=F.created_by == Me.id), "a mapping or an expression"),
        (READ, "Allow"),
    ):
        with pytest.raises(ValidationError, match=problem):
            await admin.set_role_policies(role, [policy])


async def test_a_policy_whose_field_was_removed_fails_closed_and_is_reported(open_site, caplog):
    def project(*names):
        return Project(collections=[Collection("memos", fields=[*map(fields.Text, names)])])

    before = await open_site(project("text", "desk"))
    await before.system.collection("memos").create({"text": "hello", "desk": "news"})
    allow = await role_with(before, policies=[Allow(READ, where={"desk": "news"})])
    deny = await role_with(before, READ, policies=[Deny(READ, where={"desk": "sport"})])
    assert await texts(await before.caller(allow, deny, email="a@example.com")) == ["hello"]

    after = await open_site(project("text"), database_url=before.database_url)
    for role in (allow, deny):
        assert await texts(await after.caller(role)) == []
        assert "no field 'desk'" in (await after.system.admin.role(role)).policies[0].problem
        assert f"The role {role} has a policy" in caplog.text


async def test_the_registry_is_listed_by_group_with_who_holds_each_ability(site, admin):
    some = await role_with(site, policies=[Allow("collections.posts.delete", where={"desk": "a"})])
    none = await role_with(site, policies=[Deny("*.delete")])
    groups = [ability.group for ability in await admin.abilities()]
    assert groups == sorted(groups)
    query = '{ adminAbilities(group: "Posts") { key holders conditionalHolders deniedTo } }'
    listed = (await (await site.caller(super_admin=True)).graphql(query)).data["adminAbilities"]
    by_key = {ability.pop("key"): ability for ability in listed}
    assert by_key["collections.posts.read"]["holders"] == ["PUBLIC", "writer", "editor", "chief"]
    assert by_key["collections.posts.delete"] == {
        "holders": ["editor", "chief"],
        "conditionalHolders": [some],
        "deniedTo": [none],
    }


async def test_members_are_added_and_removed_all_or_nothing(site, admin):
    old, new = await site.caller("writer", "editor"), await site.caller()
    with pytest.raises(NotFound):
        await admin.change_role_members("writer", add=[new.id, MISSING_ID])
    with pytest.raises(ValidationError):
        await admin.change_role_members("writer", add=[new.id], remove=[new.id.upper()])
    assert (await admin.user(new.id)).roles == []
    changed = await admin.change_role_members("writer", add=[new.id], remove=[old.id])
    assert [user.roles for user in changed] == [["writer"], ["editor"]]


async def test_a_deleted_role_is_taken_from_users_and_keys(site, admin):
    role = await role_with(site, READ)
    holder = await site.caller(role, "writer")
    await admin.create_api_key("ci", [role, "writer"])
    await admin.delete_role(role)
    assert (await admin.user(holder.id)).roles == ["writer"]
    assert (await admin.api_keys()).nodes[0].roles == ["writer"]
    with pytest.raises(Forbidden):
        await texts(holder)


async def test_one_role_at_a_time_is_the_default_and_code_has_the_last_word(site, admin, open_site):
    reading, empty = await role_with(site, READ), await role_with(site)
    newcomer = await site.caller()
    await admin.update_role(reading, is_default=True)
    assert await texts(newcomer) == []
    await admin.update_role(empty, is_default=True)
    with pytest.raises(Forbidden):
        await texts(newcomer)

    project = identity_project.project(Role("regular", default=True))
    admin = (await open_site(project, database_url=site.database_url)).system.admin
    assert [role.machine_name for role in await admin.roles() if role.is_default] == ["regular"]
    with pytest.raises(Conflict):
        await admin.update_role(reading, is_default=True)
