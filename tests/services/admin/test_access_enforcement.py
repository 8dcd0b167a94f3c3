"""Nobody hands out more than they hold, and the audit log tells nobody more than they may read."""

from masthead import (
    AUTHENTICATED,
    Access,
    AfterRead,
    Allow,
    Deny,
    F,
    HasRole,
    Hooks,
    Mask,
    Me,
    Project,
    Role,
    View,
    action,
    fields,
)
from tests.support.client_shortcuts import add, collection, outcome

MANAGER = Role("manager", abilities=["admin.*"])
READ = "collections.notes.read"


async def ways_of_giving(site, giver, role):
    """What comes of giving the role to a new user, to an existing one, and to a key."""
    other = await site.caller()
    return {
        await outcome(giver.admin.create_user(f"new-{other.email}", roles=[role])),
        await outcome(giver.admin.set_user_roles(other.id, [role])),
        await outcome(giver.admin.create_api_key("key", [role])),
    }


async def test_a_role_that_any_kind_of_rule_names_is_given_only_by_its_holders(open_site):
    @action(access=HasRole("in_action"))
    async def pay(ctx) -> None:
        pass

    notes = collection(
        "notes",
        fields.Text("secret", read=HasRole("in_field")),
        fields.Text("pin", mask=Mask.redact(unless=HasRole("in_mask"))),
        firewall=HasRole("in_firewall"),
        access=Access(delete=Me.roles.contains("in_comparison"), purge=HasRole("in_database")),
        views=[View("card", fields=["title"], read=HasRole("in_view"))],
        hooks=Hooks(
            after_read=AfterRead(lambda ctx: None, changes=["title"], unless=HasRole("in_hook"))
        ),
    )
    places = ("action", "field", "mask", "firewall", "comparison", "view", "hook")
    named = [f"in_{place}" for place in places]
    roles = [MANAGER, *map(Role, [*named, "unnamed"])]
    site = await open_site(Project(collections=[notes], actions=[pay], roles=roles))
    manager, holder = await site.caller("manager"), await site.caller("manager", "in_action")

    for role in named:
        assert await outcome(manager.admin.create_api_key("key", [role])) == "FORBIDDEN", role
    assert await ways_of_giving(site, manager, "in_action") == {"FORBIDDEN"}
    assert await ways_of_giving(site, holder, "in_action") == {"ok"}
    assert await ways_of_giving(site, manager, "unnamed") == {"ok"}
    for role in ("PUBLIC", "no_such_role"):
        assert await ways_of_giving(site, manager, role) == {"VALIDATION"}

    await site.system.admin.create_role("in_database")
    assert await outcome(manager.admin.update_role("in_database", is_default=True)) == "FORBIDDEN"


async def test_a_condition_is_neither_passed_on_nor_taken_for_another(open_site):
    roles = [
        MANAGER,
        Role("sport", policies=[Allow(READ, where=F.title == "sport")]),
        Role("arts", policies=[Allow(READ, where=F.title == "arts")]),
        Role("most", abilities=[READ], policies=[Deny(READ, where=F.title == "secret")]),
        Role("member"),
    ]
    site = await open_site(Project(collections=[collection("notes")], roles=roles))
    manager = await site.caller("manager", "sport")
    await site.tenant("acme")

    assert await ways_of_giving(site, manager, "sport") == {"FORBIDDEN"}
    for role, expected in [("sport", "ok"), ("arts", "FORBIDDEN"), ("most", "FORBIDDEN")]:
        id = (await site.caller(role)).id
        for change in [
            manager.admin.update_user(id, is_enabled=False),
            manager.admin.set_user_roles(id, ["member"], tenant="acme"),
        ]:
            assert await outcome(change) == expected, role

    only_one = await site.caller(super_admin=True)
    assert await outcome(site.system.admin.delete_user(only_one.id)) == "FORBIDDEN"
    second = await site.caller(super_admin=True)
    assert await outcome(manager.admin.update_user(second.id, is_super_admin=False)) == "FORBIDDEN"


async def test_neither_the_default_role_nor_a_deleted_one_is_a_way_up(open_site):
    site = await open_site(Project(collections=[collection("notes")], roles=[MANAGER]))
    admin, manager = site.system.admin, (await site.caller("manager")).admin
    for role in ("limited", "strong", "harmless", "unused"):
        await admin.create_role(role)
    await admin.set_role_policies("limited", [Deny(READ)])
    await admin.set_role_abilities("strong", [READ])
    await site.caller("harmless")

    await admin.update_role("limited", is_default=True)
    assert await outcome(manager.update_role("limited", is_default=False)) == "FORBIDDEN"
    assert await outcome(manager.update_role("harmless", is_default=True)) == "FORBIDDEN"

    await admin.update_role("strong", is_default=True)
    assert await outcome(manager.delete_role("harmless")) == "FORBIDDEN"
    assert await outcome(manager.delete_role("unused")) == "ok"


async def test_a_change_is_judged_before_its_input_is_read_and_again_in_its_turn(open_site):
    @action(access=AUTHENTICATED, mutation=True)
    async def resign_and_go_on(ctx, user: str) -> list[str]:
        admin = ctx.client.admin
        await admin.set_role_abilities("clerk", [])
        return [
            await outcome(admin.create_user("new@example.com")),
            await outcome(admin.set_user_password(user, "a new password")),
        ]

    site = await open_site(Project(actions=[resign_and_go_on]))
    await site.system.admin.create_role("clerk")
    await site.system.admin.set_role_abilities("clerk", ["admin.*"])
    clerk, other = await site.caller("clerk"), await site.caller()

    assert await outcome(other.admin.create_user("no address")) == "FORBIDDEN"
    assert await outcome(other.admin.set_user_password(clerk.id, "short")) == "FORBIDDEN"
    assert await clerk.action("resign_and_go_on", user=other.id) == ["FORBIDDEN", "FORBIDDEN"]


async def test_the_audit_log_spans_tenants_and_removed_collections_only_where_that_is_safe(
    open_site,
):
    def in_own_tenant(ctx):
        return ctx.tenant != "acme"

    kept = [
        collection("notes", tenant_scoped=True),
        collection("walls", tenant_scoped=True, firewall=in_own_tenant),
        collection("hooks", tenant_scoped=True, hooks=Hooks(before_read=in_own_tenant)),
    ]
    roles = [
        Role("auditor", abilities=["admin.activity.read", "collections.*"]),
        Role("barred", policies=[Deny("collections.*")]),
    ]
    earlier = await open_site(Project(collections=[*kept, collection("relics")], roles=roles))
    acme = await earlier.tenant("acme")
    for name in ("notes", "walls", "hooks", "relics"):
        await add(acme, name, "one")
    site = await open_site(
        Project(collections=kept, roles=roles), database_url=earlier.database_url
    )
    root, auditor = await site.caller(super_admin=True), await site.caller("auditor")
    for tenant in ("acme", "zenith"):
        await site.tenant(tenant)
        await site.system.admin.set_user_roles(auditor.id, ["barred"], tenant=tenant)

    async def seen_by(caller):
        log = await caller.admin.activity(action="document")
        return sorted(entry.collection for entry in log.nodes)

    assert await seen_by(root) == ["notes", "relics"]
    assert await seen_by(auditor) == []
    # The length of an id would count the entries that came before, hidden ones too.
    (early,) = (await root.admin.activity(first=1)).nodes
    await (await site.tenant("acme")).collection("notes").create_many([{}] * 100)
    (late,) = (await root.admin.activity(first=1)).nodes
    assert late.id != early.id and len(late.id) == len(early.id)
