"""`can`, `explain` and the operation itself give one answer, whatever the policies."""

from collections import Counter
from itertools import groupby
from random import Random

from masthead import (
    AUTHENTICATED,
    PUBLIC,
    Access,
    Allow,
    Collection,
    Conflict,
    Deny,
    F,
    Forbidden,
    HasRole,
    Hooks,
    Me,
    NotFound,
    Project,
    Role,
    Unauthenticated,
    Via,
    Workflow,
    fields,
)
from masthead.model.naming import camel_case


def is_not_frozen(ctx, doc):
    if doc["level"] == 3:
        raise Forbidden("It is frozen.")
    return doc["desk"] != "legal" or HasRole("chief")


reports = Collection(
    "reports",
    tenant_scoped=True,
    workflow=Workflow("in_review"),
    firewall=F.level != 4,
    fields=[
        fields.Select("desk", ["news", "sport", "legal"]),
        fields.Integer("level"),
        fields.User("owner"),
        fields.Integer("edits"),
    ],
    access=Access(
        read=(PUBLIC & (F.level == 0)) | HasRole("first") | HasRole("second"),
        update=(AUTHENTICATED & (F.owner == Me.id)) | is_not_frozen,
        delete=~Via("holds", match={"desk": "desk"}) | HasRole("chief"),
        publish="data.level != 2 || auth.hasAnyRole('chief')",
    ),
    hooks=Hooks(before_read=lambda ctx: None if ctx.actor.has_role("first") else F.level != 1),
)
holds = Collection("holds", tenant_scoped=True, fields=[fields.Text("desk")])
project = Project(collections=[reports, holds], roles=[Role("chief")])

ABILITIES = ["read", "readDrafts", "update", "delete", "changeStatus", "publish"]
CONDITIONS = [
    {"desk": "news"},
    {"desk": "@auth.user.desk"},
    {"owner": "@auth.user.id"},
    {"level": {"$lte": "@auth.user.clearance"}},
    {"$not": {"desk": {"$in": ["sport", "legal"]}}},
    {"level": {"$isnull": True}},
    {"status": "published"},
    "data.owner != auth.userId && data.level > 0",
]
ON_DRAFTS = {"status": {"$in": ["draft", "in_review"]}}
OPERATIONS = {
    "update": lambda reports, id: reports.update(id, {"edits": 1}),
    "delete": lambda reports, id: reports.delete(id),
    "publish": lambda reports, id: reports.change_status(id, "published"),
    "change_status": lambda reports, id: reports.change_status(id, "in_review"),
}
CAN = """query($id: ID, $mode: ReadMode) {
    report(id: $id, mode: $mode) { can { update delete publish changeStatus } } }"""
HISTORIES = [[], ["published"], ["published"], ["published", "edit"], ["in_review"], ["archived"]]


def some_policies(dice):
    allows = [
        Allow(
            f"collections.reports.{ability}",
            where=dice.choice([*[None] * 12, ON_DRAFTS, *CONDITIONS]),
        )
        for ability in ABILITIES
        if dice.random() < 0.8
    ]
    denied = f"collections.reports.{dice.choice([*ABILITIES, '*'])}"
    deny = Deny(denied, where=dice.choice([None, {"$not": ON_DRAFTS}, *CONDITIONS]))
    return [*allows, deny] if dice.random() < 0.4 else allows


async def some_caller(site, dice):
    if dice.random() < 0.08:
        return site.anonymous.in_tenant("ours")
    roles = dice.sample(["first", "second", "chief"], dice.choice([1, 2, 2, 3]))
    attrs = {"desk": dice.choice(["news", "sport"]), "clearance": dice.randrange(3)}
    caller = await site.caller(
        *roles,
        tenant=dice.choice([None, None, "ours", "ours", "ours", "ours", "theirs"]),
        attrs=dict(dice.sample(sorted(attrs.items()), dice.choice([0, 1, 2, 2]))),
        staff=dice.random() < 0.5,
    )
    if dice.random() < 0.08:
        await site.system.admin.update_user(caller.id, is_staff=True, is_super_admin=True)
    return caller.in_tenant("ours")


async def some_report(site, dice, caller):
    system = (await site.tenant(dice.choice(["ours"] * 15 + ["theirs"]))).collection("reports")

    def data():
        return {
            "desk": dice.choice([None, "news", "news", "sport", "legal"]),
            "level": dice.choice([None, None, 0, 0, 0, 1, 2, 2, 3, 4]),
            "owner": dice.choice([None, caller.id]),
        }

    id = (await system.create(data()))["id"]
    for event in dice.choice(HISTORIES):
        await (system.update(id, data()) if event == "edit" else system.change_status(id, event))
    if dice.random() < 0.05:
        await system.delete(id)
    return id


async def succeeds(operation):
    try:
        await operation
    except (Unauthenticated, Forbidden, NotFound, Conflict):
        return False
    return True


def follows_from_its_steps(decision):
    """Of a run of grants one must hold, and so must every other step."""
    runs = groupby(decision.steps, lambda step: step.kind)
    return all((any if kind == "grant" else all)(s.held for s in run) for kind, run in runs)


async def test_can_and_explain_foretell_what_an_operation_does(open_site, seed):
    site, dice, outcomes = await open_site(project), Random(seed), Counter()
    await (await site.tenant("ours")).collection("holds").create({"desk": "sport"})
    for role in ("first", "second"):
        await site.system.admin.create_role(role)

    for _ in range(40):
        for role in ("first", "second"):
            await site.system.admin.set_role_policies(role, some_policies(dice))
        caller = await some_caller(site, dice)
        client, mode = caller.collection("reports"), "LATEST" if caller.id else "PUBLISHED"
        for verb, operation in OPERATIONS.items():
            id = await some_report(site, dice, caller)
            seen = (await caller.graphql(CAN, id=id, mode=mode)).body["data"]["report"]

            reading = await caller.explain("read", "reports", id)
            assert reading.allowed == follows_from_its_steps(reading) == bool(seen), str(reading)

            decision = await caller.explain(verb, "reports", id)
            answers = {
                "explain": decision.allowed,
                "its steps": follows_from_its_steps(decision),
                "can in GraphQL": bool(seen and seen["can"][camel_case(verb)]),
                "can in Python": await client.can(verb, id),
            }
            done = await succeeds(operation(client, id))
            assert answers == dict.fromkeys(answers, done), f"{verb}\n{decision}"
            outcomes[verb, done] += 1

    assert len(outcomes) == 2 * len(OPERATIONS), "Some verb was never allowed, or never refused."
