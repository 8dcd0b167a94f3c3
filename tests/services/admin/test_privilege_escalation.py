"""Administrators cannot raise their own privileges, or give more than they have."""

import asyncio

import pytest

from masthead import Access, Allow, Collection, Deny, F, Forbidden, Me, Project, Role, fields
from tests.support.client_shortcuts import assert_all_refused
from tests.support.graphql_client import PASSWORD
from tests.support.projects import identity_project
from tests.support.roles import holder_of, role_with

READ, CREATE = "collections.memos.read", "collections.memos.create"
OWN = {"created_by": "@auth.user.id"}

UPDATE_USER = """mutation($id: ID!, $data: AdminUserUpdate!) {
    adminUpdateUser(id: $id, data: $data) { id } }"""


@pytest.fixture
async def manager(site):
    """Holds all of administration, and of memos only reading."""
    return await holder_of(site, "admin.*", READ)


async def test_a_role_editor_cannot_give_more_than_they_hold_by_any_path(site, admin, manager):
    (own_role,) = (await admin.user(manager.id)).roles
    empty, strong = await role_with(site), await role_with(site, CREATE)
    colleague = await site.caller()
    await site.tenant("acme")
    mine = manager.admin
    await assert_all_refused(
        mine.set_role_abilities(own_role, ["admin.*", READ, CREATE]),
        mine.set_role_abilities(empty, ["collections.memos.*"]),
        mine.set_role_abilities("PUBLIC", [CREATE]),
        mine.set_role_abilities("AUTHENTICATED", ["*"]),
        mine.set_role_policies(empty, [Allow(CREATE, where=OWN)]),
        mine.set_user_roles(colleague.id, [strong]),
        mine.set_user_roles(colleague.id, ["owner"], tenant="acme"),
        mine.set_tenant_member("acme", colleague.email, ["owner"]),
        mine.change_role_members(strong, add=[colleague.id]),
        mine.create_user("puppet@example.com", roles=[strong]),
        mine.create_user("puppet@example.com", is_super_admin=True),
        mine.update_user(colleague.id, is_super_admin=True),
        mine.update_user(manager.id, is_super_admin=True),
        mine.update_role(strong, is_default=True),
        mine.create_api_key("ladder", [strong]),
        mine.create_api_key("ladder", ["owner"], tenant="acme"),
    )
    assert (await admin.users(search="puppet")).nodes == []
    assert (await admin.user(colleague.id)).roles == []

    await mine.set_role_abilities(empty, [READ])
    assert (await mine.set_user_roles(colleague.id, [empty])).roles == [empty]
    assert (await mine.create_api_key("fine", [empty])).api_key.roles == [empty]


async def test_an_ability_held_under_a_condition_cannot_be_given(site):
    role = await role_with(site, "admin.*", policies=[Allow(READ, where=OWN)])
    editor, empty = await site.caller(role), await role_with(site)
    await assert_all_refused(
        editor.admin.set_role_abilities(empty, [READ]),
        editor.admin.set_role_policies(role, [Allow(READ)]),
        editor.admin.set_role_policies(role, [Allow(READ, where={"text": {"$isnull": False}})]),
    )
    await editor.admin.set_role_policies(role, [Allow(READ, where=OWN), Deny(CREATE)])


async def test_what_is_held_only_as_a_member_cannot_be_given_for_every_tenant(site, admin, manager):
    pages = ["collections.pages.read"]
    await admin.set_role_abilities("AUTHENTICATED", pages)
    await site.tenant("acme")
    colleague, empty = await site.caller(), await role_with(site)
    await assert_all_refused(
        manager.admin.set_role_abilities("PUBLIC", pages),
        manager.admin.set_user_roles(colleague.id, ["member"]),
        manager.admin.set_user_roles(colleague.id, [empty], tenant="acme"),
        manager.admin.set_user_password((await site.caller("member")).id, PASSWORD),
    )
    await admin.set_user_roles(manager.id, [empty], tenant="acme")
    await manager.admin.set_user_roles(colleague.id, ["member"], tenant="acme")


async def test_a_deny_in_one_tenant_cannot_be_shed_through_a_key(site, admin):
    manager = await holder_of(site, "admin.*", roles=["member"])
    await site.tenant("acme")
    barred = await role_with(site, policies=[Deny("collections.pages.*")])
    await manager.admin.create_api_key("fine", ["member"])
    await admin.set_user_roles(manager.id, [barred], tenant="acme")
    await assert_all_refused(manager.admin.create_api_key("ladder", ["member"]))


async def test_lifting_a_deny_takes_the_ability_that_it_frees(site, admin, manager):
    muzzle = await role_with(site, policies=[Deny(CREATE)])
    strong = await role_with(site, CREATE)
    muzzled = await site.caller(strong, muzzle)
    await assert_all_refused(
        manager.admin.set_role_policies(muzzle, []),
        manager.admin.set_role_policies(muzzle, [Deny(CREATE, where={"text": "never"})]),
        manager.admin.set_user_roles(muzzled.id, [strong]),
        manager.admin.delete_role(muzzle),
    )
    await (await holder_of(site, "admin.*", CREATE)).admin.set_role_policies(muzzle, [])
    await muzzled.collection("memos").create({"text": "Free"})


async def test_nobody_touches_a_user_who_holds_more(site, admin, manager):
    stronger = [
        await holder_of(site, CREATE),
        await site.caller(await role_with(site, policies=[Allow(CREATE, where=OWN)])),
        await site.caller("owner", tenant="acme"),
        await site.caller(super_admin=True),
    ]
    for user in stronger:
        await assert_all_refused(
            manager.admin.set_user_password(user.id, PASSWORD),
            manager.admin.update_user(user.id, is_enabled=False),
            manager.admin.update_user(user.id, email="mine@example.com"),
            manager.admin.update_user(user.id, attributes={"desk": "news"}),
            manager.admin.set_user_roles(user.id, []),
            manager.admin.delete_user(user.id),
        )
    peer = await holder_of(site, "admin.*", READ)
    assert (await manager.admin.set_user_password(peer.id, PASSWORD)).has_password


async def test_a_colleague_with_the_same_conditional_role_holds_no_more(site):
    shared = await role_with(site, policies=[Allow(CREATE, where=OWN), Deny(READ)])
    helpdesk = await holder_of(site, "admin.users.*", READ, roles=[shared])
    await helpdesk.admin.set_user_password((await site.caller(shared)).id, PASSWORD)
    undenied = await holder_of(site, READ)
    await assert_all_refused(helpdesk.admin.set_user_password(undenied.id, PASSWORD))


async def test_making_someone_staff_cannot_wake_abilities_that_the_caller_lacks(site):
    sleeper = await holder_of(site, "admin.*", staff=False)
    clerk = await holder_of(site, "admin.users.update")
    await clerk.admin.update_user(sleeper.id, given_name="Ada")
    await assert_all_refused(clerk.admin.update_user(sleeper.id, is_staff=True))


async def test_a_role_that_a_rule_names_takes_that_role_or_a_higher_one(site):
    colleague = await site.caller()
    able = await holder_of(site, "admin.*", "collections.posts.*")
    editor = await holder_of(site, "admin.*", roles=["editor"])
    chief = await holder_of(site, "admin.*", roles=["chief"])
    await assert_all_refused(
        able.admin.set_user_roles(colleague.id, ["editor"]),
        able.admin.create_api_key("ladder", ["editor"]),
        able.admin.set_user_password(editor.id, PASSWORD),
        editor.admin.set_user_roles(colleague.id, ["chief"]),
    )
    await able.admin.set_user_roles(colleague.id, ["writer"])
    await chief.admin.set_user_roles(colleague.id, ["editor"])


async def test_a_stored_policy_names_roles_too(site, manager):
    badge = await role_with(site)
    await role_with(site, policies=[Allow(CREATE, where=f"auth.hasAnyRole('{badge}')")])
    await assert_all_refused(manager.admin.set_user_roles((await site.caller()).id, [badge]))


async def test_a_rule_that_compares_a_field_with_the_callers_roles_names_them_all(open_site):
    memos = Collection(
        "memos", fields=[fields.Text("audience")], access=Access(read=F.audience.in_(Me.roles))
    )
    site = await open_site(Project(collections=[memos], roles=[Role("board")]))
    manager = await holder_of(site, "*")
    await assert_all_refused(manager.admin.set_user_roles((await site.caller()).id, ["board"]))


async def test_nobody_edits_what_rules_know_of_themselves(site, admin, manager):
    held = (await admin.user(manager.id)).roles
    await assert_all_refused(
        manager.admin.update_user(manager.id, attributes={"desk": "news"}),
        manager.admin.update_user(manager.id, email="boss@example.com"),
        manager.admin.set_user_roles(manager.id, [*held, await role_with(site)]),
        manager.admin.update_user(manager.id, is_enabled=False),
        manager.admin.delete_user(manager.id),
    )
    await manager.admin.update_user(manager.id, given_name="Grace", attributes={})

    root, _ = await site.caller(super_admin=True), await site.caller(super_admin=True)
    await root.admin.update_user(root.id, attributes={"desk": "news"})
    await root.admin.set_user_roles(root.id, ["writer"])
    await assert_all_refused(
        root.admin.update_user(root.id, is_enabled=False), root.admin.delete_user(root.id)
    )


async def test_attributes_and_roles_at_creation_take_their_own_abilities(site):
    recruiter = await holder_of(site, "admin.users.create")
    await assert_all_refused(
        recruiter.admin.create_user("new@example.com", attributes={"desk": "news"}),
        recruiter.admin.create_user("new@example.com", roles=[await role_with(site)]),
    )


@pytest.mark.parametrize("sign_up", [False, True])
async def test_the_default_role_is_no_way_up_unless_anyone_can_have_it(open_site, sign_up):
    default = Role("regular", abilities=[CREATE], default=True)
    site = await open_site(identity_project.project(default, sign_up=sign_up))
    manager = await holder_of(site, "admin.*")
    calls = [
        manager.admin.create_user("puppet@example.com", PASSWORD),
        manager.admin.set_user_roles((await holder_of(site)).id, []),
        manager.admin.create_api_key("ladder", []),
    ]
    await (asyncio.gather(*calls) if sign_up else assert_all_refused(*calls))


async def test_a_new_role_is_not_held_by_those_who_held_its_name(open_site):
    before = await open_site(identity_project.project(Role("legacy")))
    veteran = await before.caller("legacy")
    after = await open_site(identity_project.project(), database_url=before.database_url)
    await after.system.admin.create_role("legacy")
    assert (await after.system.admin.user(veteran.id)).roles == []


async def test_two_super_admins_disabling_each_other_at_once_leave_one(site, admin):
    one, other = await site.caller(super_admin=True), await site.caller(super_admin=True)
    for _ in range(10):
        results = await asyncio.gather(
            one.graphql(UPDATE_USER, id=other.id, data={"isEnabled": False}),
            other.graphql(UPDATE_USER, id=one.id, data={"isEnabled": False}),
        )
        assert {result.code for result in results} == {None, "ACCOUNT_DISABLED"}
        (disabled,) = (await admin.users(is_enabled=False)).nodes
        await admin.update_user(disabled.id, is_enabled=True)


async def test_the_last_enabled_super_admin_stays_whoever_asks(site, admin):
    roots = [await site.caller(super_admin=True) for _ in range(3)]
    outcomes = await asyncio.gather(
        admin.delete_user(roots[0].id),
        admin.update_user(roots[1].id, is_enabled=False),
        roots[2].admin.update_user(roots[2].id, is_super_admin=False),
        return_exceptions=True,
    )
    assert sum(isinstance(outcome, Forbidden) for outcome in outcomes) == 1
    assert (await admin.users(is_super_admin=True, is_enabled=True)).total_count == 1


async def test_two_role_editors_stripping_each_other_at_once_do_not_both_succeed(site, admin):
    ability = "admin.permissions.update"
    roles = [await role_with(site), await role_with(site)]
    one, other = [await site.caller(role) for role in roles]
    for _ in range(10):
        for role in roles:
            await admin.set_role_abilities(role, [ability])
        outcomes = await asyncio.gather(
            one.admin.set_role_abilities(roles[1], []),
            other.admin.set_role_abilities(roles[0], []),
            return_exceptions=True,
        )
        assert sum(isinstance(outcome, Forbidden) for outcome in outcomes) == 1


async def test_a_role_cannot_be_strengthened_and_assigned_past_each_other(site, admin, manager):
    role = await role_with(site)
    for _ in range(10):
        colleague = await site.caller()
        await admin.set_role_abilities(role, [])
        await asyncio.gather(
            admin.set_role_abilities(role, [CREATE]),
            manager.admin.set_user_roles(colleague.id, [role]),
            return_exceptions=True,
        )
        last = (await admin.activity(first=1)).nodes[0]
        assert last.action == "role.setAbilities"  # The assignment came first, or was refused.
