"""A rule that would silently mean something else is refused, with the fix."""

import json

import asyncpg
import pytest

from masthead import (
    AUTHENTICATED,
    NOW,
    PUBLIC,
    Access,
    AfterRead,
    Allow,
    DeclarationError,
    Deny,
    F,
    HasRole,
    Hooks,
    Mask,
    Me,
    Project,
    Role,
    ValidationError,
    Via,
    View,
    action,
    as_rule,
    fields,
)
from tests.support.client_shortcuts import add, collection, titles

HR = HasRole("hr")
FIELDS = [
    fields.Text("state"),
    fields.Integer("rank"),
    fields.Boolean("locked"),
    fields.Relation("peers", to="files", many=True),
]


def files(*more, roles=(), **options):
    return Project(collections=[collection("files", *FIELDS, *more, **options)], roles=roles)


def denying(where):
    deny = Deny("collections.files.read", where=where)
    return files(access=Access(read=PUBLIC), roles=[Role(AUTHENTICATED, policies=[deny])])


async def ping(ctx) -> int: ...


@pytest.mark.parametrize(
    "write",
    [
        lambda: HR & F.state != "sealed",
        lambda: F.locked & F.state == "legal",
        lambda: HR | F.rank > 1,
        lambda: HR & F.rank <= 1,
        lambda: HR & F.created_at < NOW,
        lambda: HR & F.created_by == Me.id,
        lambda: "legal" == F.state & F.locked,
        lambda: F.state == "legal" | HR,
        lambda: F.created_by == Me.id | HR,
        lambda: Me.attrs.desk == "legal" | HR,
        lambda: Me.attrs.desk != "legal" & HR,
        lambda: ~F.rank == 1,
        lambda: HR != HasRole("temp"),
        lambda: F.state == "a" | F.state == "b",
        lambda: HR & F.state != "a" & F.state != "b",
        lambda: HR & F.state == "a" | F.state == "b",
        lambda: HR & 1 < F.rank < 5,
        lambda: 1 < F.rank & HR < 5,
        lambda: PUBLIC | ~(HR & F.state != "sealed"),
        lambda: {"$or": [HR & F.state != "sealed"]},
    ],
)
def test_a_comparison_without_its_parentheses_is_refused(write):
    with pytest.raises(DeclarationError, match=r"[Pp]ut each comparison in parentheses"):
        as_rule(write())


PLACES = {
    "files, access.read": lambda rule: files(access=Access(read=rule)),
    "files, access.update": lambda rule: files(access=Access(update=F.peers.some(rule))),
    "files, access.delete": lambda rule: files(
        access=Access(delete=Via("files", match={"state": "state"}, where=rule))
    ),
    "files, default_access.read": lambda rule: Project(
        collections=[collection("files", *FIELDS)], default_access=Access(read=rule)
    ),
    "files, firewall": lambda rule: files(firewall=rule),
    "files, pay.read": lambda rule: files(fields.Text("pay", read=rule)),
    "files, pay.create": lambda rule: files(fields.Text("pay", create=rule)),
    "files, job.pay.update": lambda rule: files(
        fields.Group("job", [fields.Text("pay", update=rule)])
    ),
    "files, pay.mask": lambda rule: files(fields.Text("pay", mask=Mask.redact(unless=rule))),
    "files, hooks.after_read": lambda rule: files(
        hooks=Hooks(after_read=AfterRead(lambda ctx: None, unless=rule))
    ),
    "files, view brief": lambda rule: files(views=[View("brief", fields=["title"], read=rule)]),
    "Role AUTHENTICATED": denying,
    "Role clerk": lambda rule: files(roles=[Role("clerk", policies=[Allow("*", where=rule)])]),
    "Action ping": lambda rule: Project(actions=[action(access=rule)(ping)]),
}


@pytest.mark.parametrize("place", PLACES)
def test_missing_parentheses_stop_start_up_wherever_a_rule_goes(place):
    for rule in (HR & F.state != "sealed", F.locked & F.state == "legal"):
        with pytest.raises(DeclarationError) as refusal:
            PLACES[place](rule)
        assert str(refusal.value).startswith(f"{place}: ")
        assert 'HasRole("hr") & (F.state != "sealed")' in str(refusal.value)


async def test_missing_parentheses_at_run_time_let_nothing_through(open_site):
    def careless(ctx):
        return HR & F.state != "sealed"

    collections = [
        collection("files", *FIELDS, fields.Text("pay", read=HR & (F.state != "sealed"))),
        collection("memos", fields.Text("state"), hooks=Hooks(before_read=careless)),
    ]
    project = Project(
        collections=collections, default_access=Access(read=PUBLIC), roles=[Role("hr")]
    )
    site = await open_site(project)
    await add(site.system, "files", "a", pay="9")
    for caller, pay in [(site.anonymous, None), (await site.caller("hr"), "9")]:
        found = await caller.graphql("{ files { nodes { pay } } }")
        assert found.data == {"files": {"nodes": [{"pay": pay}]}}

    assert (await site.anonymous.graphql("{ memos { totalCount } }")).code == "INTERNAL"
    assert await titles(site.system, "files", F.locked & F.rank != 1) == "VALIDATION"
    await site.system.admin.create_role("clerk")
    with pytest.raises(ValidationError):
        await site.system.admin.set_role_policies(
            "clerk", [Deny("collections.files.read", where=F.locked & F.state == "legal")]
        )


def test_rules_still_work_in_lists_and_as_keys():
    one, other = HR & F.locked, HR & F.locked
    assert one in [None, "a", other, one]
    assert one not in [None, "a", other, PUBLIC]
    assert {one: 1, other: 2, PUBLIC: 3}[other] == 2
    assert one != other
    assert Role(PUBLIC).name == PUBLIC


@pytest.mark.parametrize(
    ("written", "spelling"),
    [
        ("@user.id", "@auth.user.id"),
        ("@user.email", "@auth.user.email"),
        ("@auth.userId", "@auth.user.id"),
        ("@request.auth.id", "@auth.user.id"),
        ("$ctx.userId", "@auth.user.id"),
        ("$ctx.user.id", "@auth.user.id"),
        ("$ctx.user.email", "@auth.user.email"),
        ("$ctx.activeOrgId", "@auth.user.tenant"),
        ("$ctx.roles", "@auth.user.roles"),
        ("$ctx.region", "@ctx.region"),
        ("$auth.user.id", "@auth.user.id"),
        ("$user.desk", "@auth.user.desk"),
        ("$CURRENT_USER", "@auth.user.id"),
        ("$NOW", "@ctx.now"),
    ],
)
def test_a_look_alike_of_a_variable_is_refused_with_the_right_spelling(written, spelling):
    for value in (written, {"$ne": written}, {"$in": ["a", written]}, {"$nin": {written}}):
        with pytest.raises(DeclarationError, match=f"Write '?{spelling}"):
            denying({"state": value})


async def test_other_text_stays_text_in_rules_and_look_alikes_do_in_filters(open_site):
    texts = ["@home", "$5", "$5.00", "@now", "@me.com", "@user.smith", "{{user.id}}", "user.id"]
    site = await open_site(denying({"state": {"$in": texts}} | (F.state == "$user.id")))
    for text in (*texts, "$user.id", "@user.id"):
        await add(site.system, "files", text, state=text)
    reader = await site.caller()
    assert await titles(reader, "files") == ["@user.id"]
    assert await titles(reader, "files", {"state": "@user.id"}) == ["@user.id"]


async def test_a_stored_policy_is_refused_a_look_alike_and_an_old_one_fails_closed(open_site):
    project = files()
    site = await open_site(project)
    await site.system.admin.create_role("clerk")
    await site.system.admin.set_role_abilities("clerk", ["collections.files.*"])
    root, clerk = await site.caller(super_admin=True), await site.caller("clerk")
    await add(clerk, "files", "mine")
    await add(root, "files", "theirs")
    deny = """mutation ($where: JSON) { adminSetRolePolicies(role: "clerk", policies: [
      {ability: "collections.files.read", effect: DENY, where: $where}]) { machineName } }"""

    refused = await root.graphql(deny, where={"created_by": "$ctx.userId"})
    assert refused.code == "VALIDATION"
    assert "Write '@auth.user.id'" in refused.errors[0]["message"]
    assert (await root.graphql(deny, where={"created_by": "@auth.user.id"})).data
    assert await titles(clerk, "files") == ["theirs"]

    old = {
        "effect": "deny",
        "ability": "collections.files.read",
        "where": {"created_by": "@user.id"},
    }
    database = await asyncpg.connect(site.database_url)
    await database.execute(
        "UPDATE masthead_roles SET policies = $1 WHERE machine_name = 'clerk'", json.dumps([old])
    )
    await database.close()
    site = await open_site(project, database_url=site.database_url)
    assert await titles(await site.caller("clerk", email="new@example.com"), "files") == []
    root = await site.caller(super_admin=True, email="root@example.com")
    found = await root.graphql('{ adminRole(role: "clerk") { policies { problem } } }')
    assert "Write '@auth.user.id'" in found.data["adminRole"]["policies"][0]["problem"]
