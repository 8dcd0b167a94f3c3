"""What is handed out is judged by what it lets someone do, and not by its abilities alone."""

from functools import reduce
from itertools import combinations, product
from operator import and_, or_

import pytest

from masthead import (
    AUTHENTICATED,
    PUBLIC,
    Ability,
    Access,
    AfterRead,
    Allow,
    Can,
    Collection,
    Deny,
    F,
    Forbidden,
    Global,
    HasRole,
    Hooks,
    Mask,
    Me,
    Project,
    Role,
    Via,
    View,
    Workflow,
    action,
    fields,
)
from tests.support.client_shortcuts import assert_all_refused
from tests.support.graphql_client import PASSWORD, Visitor, signed_in
from tests.support.roles import holder_of, role_with

READ, UPDATE = "collections.people.read", "collections.people.update"
DIRECTORY = "collections.people.views.directory"
SSN, MASKED = "123-45-6789", "***-**-6789"
INSIDER = ~HasRole("contractor")


def people(*more_fields, **options):
    own = [fields.Text("name"), fields.Boolean("vip"), *more_fields]
    return Collection("people", fields=own, **options)


def with_masked_ssn(unless=INSIDER, **options):
    return people(fields.Text("ssn", mask=Mask.ssn(unless=unless)), **options)


def project_of(*collections, roles=(), **options):
    usual = [
        Role("manager", abilities=["admin.*"]),
        Role("reader", abilities=[READ]),
        Role("contractor"),
    ]
    return Project(collections=collections, roles=[*usual, *roles], **options)


async def read_with_key(site, issuer, roles, query):
    issued = await issuer.admin.create_api_key("key", roles)
    return (await Visitor(site, token=issued.secret).graphql(query)).data


async def ssn_seen_by(caller):
    return (await caller.graphql("{ people { nodes { ssn } } }")).data["people"]["nodes"][0]["ssn"]


async def test_a_view_is_no_way_around_the_givers_deny_on_its_collection(open_site):
    roles = [
        Role("lister", abilities=[DIRECTORY]),
        Role("no_vips", policies=[Deny(READ, where=F.vip)]),
    ]
    site = await open_site(
        project_of(people(views=[View("directory", fields=["name"])]), roles=roles)
    )
    for name, vip in [("Ada", False), ("Queen", True)]:
        await site.system.collection("people").create({"name": name, "vip": vip})
    denied = await site.caller("manager", "lister", "no_vips")
    colleague, lister = await site.caller("lister", "no_vips"), await site.caller("lister")
    await assert_all_refused(
        denied.admin.create_api_key("key", ["lister"]),
        denied.admin.create_user("puppet@example.com", roles=["lister"]),
        denied.admin.set_user_roles((await site.caller()).id, ["lister"]),
        denied.admin.set_user_password(lister.id, PASSWORD),
        denied.admin.set_role_abilities(await role_with(site), [DIRECTORY]),
        denied.admin.set_role_abilities("PUBLIC", [DIRECTORY]),
    )
    await denied.admin.set_user_password(colleague.id, PASSWORD)
    equally_denied = await role_with(site, policies=[Deny(READ, where={"vip": True})])
    await denied.admin.set_role_abilities(equally_denied, [DIRECTORY])

    query = "{ list: peopleDirectory { totalCount } }"
    for roles in (["lister", "no_vips"], [equally_denied]):
        assert await read_with_key(site, denied, roles, query) == {"list": {"totalCount": 1}}
    free = await site.caller("manager", "lister")
    assert await read_with_key(site, free, ["lister"], query) == {"list": {"totalCount": 2}}


async def test_a_mask_cannot_be_shed_by_leaving_out_the_role_that_brings_it(open_site):
    site = await open_site(project_of(with_masked_ssn()))
    await site.system.collection("people").create({"ssn": SSN})
    contractor = await site.caller("manager", "reader", "contractor")
    colleague, insider = await site.caller("reader", "contractor"), await site.caller("reader")
    with pytest.raises(
        Forbidden, match=r"would let them read people\.ssn unmasked where you cannot"
    ):
        await contractor.admin.create_api_key("key", ["reader"])
    await assert_all_refused(
        contractor.admin.create_user("puppet@example.com", roles=["reader"]),
        contractor.admin.set_user_roles(colleague.id, ["reader"]),
        contractor.admin.change_role_members("contractor", remove=[colleague.id]),
        contractor.admin.set_user_password(insider.id, PASSWORD),
        contractor.admin.update_user(insider.id, email="mine@example.com"),
        contractor.admin.set_role_abilities("AUTHENTICATED", [READ]),
    )
    assert await ssn_seen_by(colleague) == MASKED

    await contractor.admin.create_user("reads-nothing@example.com")
    query = "{ people { nodes { ssn } } }"
    seen = await read_with_key(site, contractor, ["reader", "contractor"], query)
    assert seen == {"people": {"nodes": [{"ssn": MASKED}]}}
    seen = await read_with_key(site, await site.caller("manager", "reader"), ["reader"], query)
    assert seen == {"people": {"nodes": [{"ssn": SSN}]}}


def hides_the_name(ctx):
    ctx.doc["name"] = None


def places_of(rule):
    """Each place where a rule can stand, as the options of a project that has it only there."""

    @action(access=rule)
    async def report(ctx) -> int:
        return 1

    def of(*more_fields, **options):
        return {"collections": [people(*more_fields, workflow=Workflow(), **options)]}

    secret = fields.Text("secret", read=rule)
    hook = AfterRead(hides_the_name, changes=["name"], unless=rule)
    return {
        **{name: of(access=Access(**{name: rule})) for name in Access.__dataclass_fields__},
        "serve": of(fields.File("scan"), access=Access(serve=rule)),
        "default_access": of() | {"default_access": Access(delete=rule)},
        "firewall": of(firewall=rule),
        "view": of(access=Access(read=False), views=[View("cards", fields=["name"], read=rule)]),
        "global": of() | {"globals": [Global("settings", fields=[secret])]},
        **{
            f"field {name}": of(fields.Text("note", **{name: rule}))
            for name in ("read", "create", "update")
        },
        "inner field": of(fields.Group("more", fields=[fields.Text("note", read=rule)])),
        "mask": of(fields.Text("ssn", mask=Mask.ssn(unless=rule))),
        "hook": of(hooks=Hooks(after_read=hook)),
        "via": of(access=Access(read=Via("people", match={"name": "name"}, where=F.vip | rule))),
        "action": of() | {"actions": [report]},
        "allow": of()
        | {"roles": [Role(PUBLIC, policies=[Allow("globals.*", where=rule)])]}
        | {"globals": [Global("settings", fields=[fields.Text("motto")])]},
    }


NEGATIONS = {
    "role": INSIDER,
    "rank": ~HasRole("contractor+"),
    "ability": ~Can("supervised"),
    "variable": ~Me.roles.contains("contractor"),
}


@pytest.mark.parametrize(
    ("negation", "place"),
    [("role", place) for place in places_of(INSIDER)]
    + [(negation, "field read") for negation in ("rank", "ability", "variable")],
)
async def test_a_negation_counts_wherever_a_rule_can_stand(open_site, negation, place):
    options = places_of(NEGATIONS[negation])[place]
    reach = ["admin.*", "collections.*", *(["globals.*"] if place == "global" else [])]
    roles = [Role("worker", abilities=reach), Role("contractor", abilities=["supervised"])]
    options |= {"roles": [*roles, *options.get("roles", ())], "role_hierarchy": ["contractor"]}
    site = await open_site(Project(abilities=[Ability("supervised")], **options))
    contractor, insider = await site.caller("worker", "contractor"), await site.caller("worker")
    await assert_all_refused(contractor.admin.create_api_key("key", ["worker"]))
    await contractor.admin.create_api_key("key", ["worker", "contractor"])
    await insider.admin.create_api_key("key", ["worker"])


@pytest.mark.parametrize("is_stored", [False, True])
@pytest.mark.parametrize(
    "policies",
    [
        [Allow(READ, where="!auth.hasRole('contractor')")],
        [Allow(READ), Deny(READ, where="data.vip && auth.hasRole('contractor')")],
    ],
)
async def test_a_negation_in_a_policy_counts(open_site, policies, is_stored):
    in_code = [] if is_stored else [Role(AUTHENTICATED, policies=policies)]
    site = await open_site(project_of(people(), roles=in_code))
    if is_stored:
        await site.system.admin.set_role_policies("AUTHENTICATED", policies)
    contractor = await site.caller("manager", "contractor")
    await assert_all_refused(contractor.admin.create_api_key("key", []))
    await contractor.admin.create_api_key("key", ["contractor"])


async def test_rows_that_bar_a_role_cannot_be_reached_by_leaving_it_out(open_site):
    barring = people(fields.Text("barred"), access=Access(read=F.barred.not_in(Me.roles)))
    site = await open_site(project_of(barring))
    manager = await site.caller("manager", "reader")
    await assert_all_refused(manager.admin.create_api_key("key", ["reader"]))
    await manager.admin.create_api_key("key", ["manager", "reader"])


async def test_a_higher_role_gives_a_lower_one_only_if_rules_give_it_as_much(open_site):
    roles, ranks = [Role("junior"), Role("senior")], ["junior", "senior"]
    for rule, is_allowed in [
        (HasRole("junior"), False),
        (HasRole("junior+"), True),
        ((HasRole("junior") & ~F.vip) | HasRole("senior"), True),
    ]:
        notes = people(fields.Text("note", read=rule))
        site = await open_site(project_of(notes, roles=roles, role_hierarchy=ranks))
        senior = await site.caller("manager", "reader", "senior")
        giving = senior.admin.create_api_key("key", ["reader", "junior"])
        await (giving if is_allowed else assert_all_refused(giving))


async def test_a_write_cannot_be_given_on_rows_that_the_giver_cannot_read(open_site):
    site = await open_site(project_of(people()))
    limited = await role_with(site, "admin.*", UPDATE, policies=[Allow(READ, where={"vip": False})])
    manager, stored = await site.caller(limited), await role_with(site)
    reader = await site.caller("reader", stored)
    await assert_all_refused(manager.admin.set_role_abilities(stored, [UPDATE]))

    await site.system.admin.set_user_roles(reader.id, [stored])
    await manager.admin.set_role_abilities(stored, [UPDATE])


async def test_giving_a_read_cannot_wake_a_write_that_the_giver_lacks(open_site):
    site = await open_site(project_of(people()))
    manager, blind = await site.caller("manager", "reader"), await role_with(site, UPDATE)
    await assert_all_refused(manager.admin.set_role_abilities(blind, [UPDATE, READ]))
    able = await holder_of(site, UPDATE, roles=["manager", "reader"])
    await able.admin.set_role_abilities(blind, [UPDATE, READ])


async def test_a_role_edit_is_judged_by_what_each_holder_gains(open_site):
    salaries = people(fields.Integer("salary", read=HasRole("hr")))
    site = await open_site(project_of(salaries, roles=[Role("hr")]))
    manager, stored = await site.caller("manager", "reader"), await role_with(site)
    key = await site.system.admin.create_api_key("payroll", [stored, "hr"])
    await assert_all_refused(manager.admin.set_role_abilities(stored, [READ]))

    await site.system.admin.revoke_api_key(key.api_key.id)
    await site.caller(stored, "hr", "reader")  # Reads salaries already, and so gains nothing.
    await manager.admin.set_role_abilities(stored, [READ])


async def test_taking_an_ability_away_is_giving_where_a_rule_negates_it(open_site):
    project = project_of(with_masked_ssn(~Can("supervised")), abilities=[Ability("supervised")])
    site = await open_site(project)
    await site.system.collection("people").create({"ssn": SSN})
    leash = await role_with(site, "supervised")
    manager = await site.caller("manager", "reader", leash)
    await assert_all_refused(
        manager.admin.set_role_abilities(leash, []),
        manager.admin.set_role_policies(leash, [Deny("supervised")]),
        manager.admin.set_role_policies("PUBLIC", [Deny("supervised")]),
        manager.admin.delete_role(leash),
    )
    assert await ssn_seen_by(manager) == MASKED
    await (await site.caller("manager", "reader")).admin.set_role_abilities(leash, [])
    assert await ssn_seen_by(manager) == SSN


async def test_a_negated_default_role_cannot_be_shed(open_site):
    site = await open_site(
        project_of(
            with_masked_ssn(~HasRole("guest")), roles=[Role(AUTHENTICATED, abilities=[READ])]
        )
    )
    await site.system.admin.create_role("guest")
    await site.system.admin.update_role("guest", is_default=True)
    guest, other = await site.caller("manager", "guest"), await role_with(site)
    await assert_all_refused(
        guest.admin.update_role("guest", is_default=False),
        guest.admin.update_role(other, is_default=True),
        guest.admin.delete_role("guest"),
        guest.admin.create_user("puppet@example.com", roles=[other]),
    )
    await guest.admin.create_user("guest@example.com")
    await (await site.caller("manager")).admin.update_role("guest", is_default=False)


async def test_a_tenants_manager_cannot_lift_a_negated_role_that_binds_them(open_site):
    owner_role = Role("owner", abilities=[READ, "tenant.members.*"])
    site = await open_site(project_of(with_masked_ssn(tenant_scoped=True), roles=[owner_role]))
    owner = await site.caller("owner", "contractor", tenant="acme", staff=False)
    bob, everywhere = await site.caller(), await site.caller("reader")
    await assert_all_refused(owner.admin.set_tenant_member("acme", bob.email, ["reader"]))
    await owner.admin.set_tenant_member("acme", bob.email, ["reader", "contractor"])

    # A global role gave the full value before, which is not the owner's doing. Giving it back is.
    await owner.admin.set_tenant_member("acme", everywhere.email, ["reader"])
    await owner.admin.set_tenant_member("acme", everywhere.email, ["contractor"])
    await assert_all_refused(owner.admin.set_tenant_member("acme", everywhere.email, []))


async def test_what_only_members_see_takes_a_member_to_give(open_site):
    mine = people(fields.Text("company"), access=Access(read=F.company == Me.tenant))
    site = await open_site(project_of(mine))
    await site.tenant("acme")
    manager, reader = await site.caller("manager", "reader"), await site.caller("reader")
    await assert_all_refused(manager.admin.set_user_roles(reader.id, ["contractor"], tenant="acme"))
    await site.system.admin.set_user_roles(manager.id, ["contractor"], tenant="acme")
    await manager.admin.set_user_roles(reader.id, ["contractor"], tenant="acme")


async def test_signing_up_does_not_excuse_a_default_role_that_administers(open_site):
    default = Role("regular", abilities=["admin.users.delete"], default=True)
    site = await open_site(project_of(people(), roles=[default], sign_up=True))
    recruiter = await holder_of(site, "admin.users.create")
    await assert_all_refused(recruiter.admin.create_user("puppet@example.com"))
    await recruiter.admin.create_user("reader@example.com", is_staff=False)


async def test_many_conditions_are_compared_without_trying_every_combination(open_site):
    site = await open_site(project_of(people()))
    denies = [Deny(READ, where={"name": f"n{n}", "vip": True}) for n in range(200)]
    grants = [Allow(UPDATE, where={"name": f"n{n}", "vip": False}) for n in range(200)]
    shared = await role_with(site, READ, policies=[*denies, *grants])
    manager = await holder_of(site, UPDATE, roles=["manager", shared])
    await manager.admin.set_user_password((await site.caller(shared)).id, PASSWORD)


async def test_rules_that_are_too_complex_to_compare_are_left_to_a_super_admin(open_site):
    """With more names than seats, two share a seat. Proving that takes exponential time."""
    seats = range(9)
    names = [f"name{number}" for number in range(len(seats) + 1)]
    all_seated = reduce(and_, (reduce(or_, (getattr(F, n) == s for s in seats)) for n in names))
    pairs = product(combinations(names, 2), seats)
    sharing = [(getattr(F, one) == s) & (getattr(F, other) == s) for (one, other), s in pairs]
    roles = [
        Role("seated", policies=[Allow(READ, where=all_seated & ~HasRole("contractor"))]),
        Role("sharing", policies=[Allow(READ, where=each) for each in sharing]),
    ]
    site = await open_site(project_of(people(*map(fields.Integer, names)), roles=roles))
    manager = await site.caller("manager", "contractor", "seated", "sharing")
    user = await site.caller("seated")
    with pytest.raises(Forbidden, match=r"rules and roles are too complex.*Ask a super admin"):
        await manager.admin.set_user_password(user.id, PASSWORD)
    await (await site.caller(super_admin=True)).admin.set_user_password(user.id, PASSWORD)


@pytest.mark.parametrize("view", [None, "directory"])
async def test_a_global_role_counts_as_signed_in_for_a_tenant_that_it_reaches(open_site, view):
    collection = with_masked_ssn(
        AUTHENTICATED & INSIDER, tenant_scoped=True, views=[View("directory", fields=["ssn"])]
    )
    site = await open_site(project_of(collection, roles=[Role("lister", abilities=[DIRECTORY])]))
    role = "lister" if view else "reader"
    contractor = await site.caller("manager", role, "contractor")
    with pytest.raises(Forbidden, match=r"would let them read people\.ssn unmasked"):
        await contractor.admin.create_api_key("key", [role])
    await contractor.admin.create_api_key("key", [role, "contractor"])


async def test_leaving_is_no_way_to_shed_a_role_under_a_rule_for_the_signed_in(open_site):
    collection = people(tenant_scoped=True, access=Access(read=AUTHENTICATED & INSIDER))
    site = await open_site(project_of(collection))
    await site.tenant("acme")
    leave = 'mutation { authLeaveTenant(tenant: "acme") }'
    for global_roles, code in [(["reader"], "FORBIDDEN"), ([], None)]:
        member = await site.caller(*global_roles)
        await site.system.admin.set_user_roles(member.id, ["contractor"], tenant="acme")
        assert (await member.graphql(leave)).code == code


async def test_a_wildcard_does_not_open_an_action_that_is_for_a_tenants_members(open_site):
    @action(access=AUTHENTICATED, tenant_scoped=True)
    async def report(ctx) -> int:
        return 1

    roles = [Role("editor", abilities=["collections.*"])]
    site = await open_site(project_of(people(), actions=[report], roles=roles))
    assert await (await site.caller("reader", tenant="acme")).action("report") == 1
    outsider = await site.caller("editor")
    await assert_all_refused(outsider.in_tenant("acme").action("report"))


def at_own_desk(ctx):
    return F.name == ctx.actor.attrs.get("desk", "news")


PLAIN_RULES = {
    "role": HasRole("hr"),
    "signed in": AUTHENTICATED,
    "identity": HasRole("hr") | (Me.email == "ada@example.com"),
    "row": ~F.vip | (F.created_by == Me.id),
    "function": at_own_desk,
    "via": ~Via("people", match={"name": "name"}, where=F.vip & ~HasRole("hr")),
}


@pytest.mark.parametrize("tenant", [None, "acme"])
@pytest.mark.parametrize("rule", PLAIN_RULES.values(), ids=PLAIN_RULES)
async def test_any_subset_of_ones_own_roles_can_be_given_if_none_restricts(open_site, rule, tenant):
    collection = people(
        fields.Text("ssn", mask=Mask.ssn(unless=rule)),
        fields.Text("note", read=rule, update=rule),
        views=[View("directory", fields=["name", "ssn"])],
        access=Access(read=rule, update=rule, read_drafts=rule),
        workflow=Workflow(),
        tenant_scoped=bool(tenant),
    )
    own = {"hr": [], "lister": [DIRECTORY], "editor": ["collections.*"]}
    roles = [Role(name, abilities=abilities) for name, abilities in own.items()]
    site = await open_site(project_of(collection, roles=roles))
    await site.tenant("acme")
    manager, user = await site.caller("manager", *own), await site.caller()
    for size in range(len(own) + 1):
        for subset in combinations(own, size):
            await manager.admin.create_api_key("key", subset, tenant=tenant)
            await manager.admin.set_user_roles(user.id, subset, tenant=tenant)
    await manager.admin.set_user_password(user.id, PASSWORD)
    await manager.admin.delete_user(user.id)


async def test_setting_a_password_reaches_the_rows_that_only_that_user_reads(open_site):
    """A documented limit: rules on who the caller is are not compared."""
    site = await open_site(project_of(people(access=Access(read=F.created_by == Me.id))))
    author = await holder_of(site, READ, "collections.people.create", email="ada@example.com")
    await author.collection("people").create({"name": "Private"})
    helpdesk = await holder_of(site, "admin.users.changePassword", "collections.*")
    query = "{ people { nodes { name } } }"
    assert (await helpdesk.graphql(query)).data == {"people": {"nodes": []}}

    clerk = await holder_of(site, "admin.users.update", "collections.*")
    await assert_all_refused(clerk.admin.set_user_password(author.id, PASSWORD))
    await helpdesk.admin.set_user_password(author.id, PASSWORD)
    as_author = await signed_in(site)
    assert (await as_author.graphql(query)).data == {"people": {"nodes": [{"name": "Private"}]}}
    entries = (await site.system.admin.activity()).nodes
    assert (helpdesk.id, author.id) in [(each.actor_id, each.target_id) for each in entries]
