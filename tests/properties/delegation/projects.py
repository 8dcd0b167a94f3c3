"""A generated project, plus a collection and roles that make delegation hard.

Rules on `people` mostly ask about the caller, and each role here does one thing. So leaving one
role out, or adding one, often changes what a caller can do.
"""

from dataclasses import replace
from random import Random

from masthead import (
    AUTHENTICATED,
    PUBLIC,
    Access,
    AfterRead,
    Can,
    Collection,
    Deny,
    F,
    HasRole,
    Hooks,
    Mask,
    Me,
    Role,
    Via,
    View,
    Workflow,
    action,
    fields,
)
from tests.properties.generated.conditions import ABILITY, ON_ACCOUNTS
from tests.properties.generated.declarations import TENANTS, cut_notes, generate_project

GRANTING = {
    "reader": ["*.read", "*.readDrafts"],
    "historian": ["collections.*.read*"],
    "viewer": ["*.views.*"],
    "writer": ["collections.*.create", "collections.*.update"],
    "keeper": ["collections.*.delete", "collections.*.purge", "*.publish", "*.changeStatus"],
}
LONE_MARKS = ("limited", "temp")
"""Each acts in one way only, so no other rule hides a check that misses it."""
MARKING = ("junior", "senior", "contractor", "exporter", *LONE_MARKS)
"""They grant nothing on documents, but rules ask about them or they deny."""
STORED = ("intern", "stored")
"""Roles in the database."""

STORED_CONDITIONS = [
    None,
    {"vip": True},
    {"vip": False},
    "auth.hasRole('contractor')",
    "!auth.hasRole('intern')",
    "auth.isEmailVerified",
    "!auth.isStaff",
    f"data.vip && !auth.can('{ABILITY}')",
]
_ON_CALLERS = [
    *[HasRole("contractor"), HasRole("intern")] * 2,
    HasRole("junior"),
    HasRole("junior+"),
    HasRole("contractor", globally=True),
    Me.roles.contains("intern"),
    Can(ABILITY),
    Can("collections.people.update"),
    *ON_ACCOUNTS,
]
_ON_ROWS = [
    F.vip == True,  # noqa: E712
    F.team.in_(Me.roles),
    F.company == Me.tenant,
    Via("people", match={"team": "team"}, where=F.vip & HasRole("contractor")),
]


def generate_delegation_project(dice):
    """The generated project that the shared content fits, and the whole one."""
    # With separate dice, a change to the shared generator leaves `people` and its roles alone.
    base = generate_project(Random(dice.random()))

    @action(access=_on_caller(dice), tenant_scoped=dice.random() < 0.3)
    async def report(ctx) -> int:
        return 1

    roles = [
        Role("manager", abilities=["admin.*"]),
        Role("owner", abilities=["tenant.members.*"]),
        *(Role(name, abilities=abilities) for name, abilities in GRANTING.items()),
        *map(Role, ("junior", "senior", "contractor", "temp")),
        Role(
            "limited", policies=[_deny(dice, "read"), _deny(dice, "update")][: dice.randint(1, 2)]
        ),
        Role("exporter", abilities=[ABILITY, *["tenants.readAcross"] * base.cross_tenant_reads]),
    ]
    return base, replace(
        base,
        collections=[*base.collections, _people(dice, base), _notices(dice)],
        actions=[*base.actions, report],
        roles=[*base.roles, *roles],
        role_hierarchy=["junior", "senior"],
    )


async def add_people(site, project):
    await site.system.collection("notices").create({"for_staff": "a", "for_verified": "b"})
    collection = project.catalog.collections["people"]
    for tenant in TENANTS if collection.tenant_scoped else [None]:
        people = (await site.tenant(tenant) if tenant else site.system).collection("people")
        for number, team in enumerate(["contractor", "intern", "reader", "contractor"]):
            data = {"vip": number % 2 == 1, "team": team, "company": TENANTS[number // 2]}
            for name in ("title", "notes", "ssn", "salary", "phone"):
                data[name] = f"{name} {number}"
            id = (await people.create(data))["id"]
            await people.update(id, {"title": f"second title {number}"})
            if collection.workflow and number != 2:
                await people.change_status(id, "published")
            if number == 3:
                await people.delete(id)


def _people(dice, base):
    def maybe(chance):
        return _rule(dice) if dice.random() < chance else None

    # The roles name abilities that exist only if some collection has a workflow.
    has_one = any(each.workflow for each in base.collections)
    workflow = None if dice.random() < 0.5 and has_one else Workflow()
    verbs = ["read", "update", "update_result", "upsert", "delete", "read_history", "read_deleted"]
    verbs += ["purge", *(["read_drafts", "publish", "transition"] if workflow else [])]
    rules = {verb: maybe(0.2) for verb in verbs}
    rules["create"] = dice.choice([None, _on_caller(dice)])
    if dice.random() < 0.2:
        rules["read"] = dice.choice([PUBLIC, AUTHENTICATED]) & _rule(dice)
    hook = AfterRead(cut_notes, changes=["notes"], unless=_rule(dice))
    no_temp = ~HasRole("temp")
    guard = {"mask": Mask.redact(unless=no_temp)}
    guard = dice.choice([guard, guard, guard, {"read": no_temp}, {"update": no_temp}])
    return Collection(
        "people",
        fields=[
            fields.Text("title"),
            fields.Text("notes", create=maybe(0.3), update=maybe(0.3)),
            fields.Text("ssn", mask=Mask.redact(unless=_rule(dice))),
            fields.Text("salary", read=maybe(0.4)),
            fields.Text("phone", **guard),
            fields.Boolean("vip"),
            fields.Text("team"),
            fields.Text("company"),
        ],
        workflow=workflow,
        tenant_scoped=dice.random() < 0.4,
        firewall=maybe(0.1),
        views=[
            View("directory", fields=["title", dice.choice(["ssn", "salary"])], read=maybe(0.2))
        ],
        access=Access(**rules),
        hooks=Hooks(after_read=[hook] if dice.random() < 0.3 else []),
    )


def _notices(dice):
    """Each field depends on one flag of the account, and on nothing else."""
    rules = {
        "for_staff": dice.choice(ON_ACCOUNTS[:2]),
        "for_verified": dice.choice(ON_ACCOUNTS[2:]),
    }
    return Collection("notices", fields=[fields.Text(n, read=rule) for n, rule in rules.items()])


def _deny(dice, verb):
    return Deny(f"collections.people.{verb}", where=dice.choice([_ON_ROWS[0], _rule(dice)]))


def _on_caller(dice):
    rule = dice.choice(_ON_CALLERS)
    return ~rule if dice.random() < 0.7 else rule


def _rule(dice):
    on_row = dice.choice(_ON_ROWS)
    on_row = ~on_row if dice.random() < 0.5 else on_row
    on_caller = _on_caller(dice)
    return dice.choice([on_caller, on_caller, on_row, on_caller | on_row, on_caller & on_row])
