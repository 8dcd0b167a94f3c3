"""What `masthead check` finds, and what it lets pass."""

import pytest

from masthead import (
    AUTHENTICATED,
    NOW,
    PUBLIC,
    Access,
    Allow,
    Can,
    Collection,
    Deny,
    F,
    HasRole,
    Mask,
    Me,
    Project,
    Role,
    Via,
    View,
    Workflow,
    demo,
    fields,
)
from masthead.cli import starter
from masthead.services.access.lint import review


@pytest.fixture
def report_on(open_site):
    async def report_on(project, **settings):
        return await report_of(await open_site(project, **settings))

    return report_on


async def report_of(site):
    async with site.system._open_request() as ctx:
        return await review(ctx)


def found(report):
    return sorted((each.code.value, each.place, each.is_error) for each in report.findings)


def said(report):
    return "\n".join(each.message for each in report.findings)


def things(name, *more, **options):
    return Collection(name, fields=[fields.Text("desk"), *more], **options)


@pytest.mark.parametrize("project", [demo.project, starter.project], ids=["demo", "starter"])
async def test_the_projects_that_masthead_ships_are_clean(report_on, project):
    assert (await report_on(project)).findings == []


async def test_public_writes_are_found_however_they_are_granted(open_site):
    project = Project(
        sign_up=True,
        collections=[
            things("forms", access=Access(create=PUBLIC)),
            things("walls", access=Access(update=PUBLIC)),
            things("polls", access=Access(update=PUBLIC & (F.desk == "open"))),
            things("wikis", access=Access(delete=AUTHENTICATED)),
            things("diaries", access=Access(update=PUBLIC & (F.created_by == Me.id))),
            things("notes", access=Access(create=AUTHENTICATED)),
            things("bins"),
        ],
    )
    site = await open_site(project)
    await site.system.admin.set_role_abilities("PUBLIC", ["collections.bins.purge"])
    report = await report_of(site)
    assert found(report) == [
        ("public-write", "bins", True),
        ("public-write", "forms", False),
        ("public-write", "polls", False),
        ("public-write", "walls", True),
        ("public-write", "wikis", False),
    ]
    assert "Anyone may purge without signing in." in said(report)


async def test_a_named_role_must_exist_and_hold_the_ability(open_site):
    posts = things(
        "posts",
        fields.Text("pay", mask=Mask.redact(unless=HasRole("payrol"))),
        fields.Text("rank", update=HasRole("intern")),
        workflow=Workflow(),
        access=Access(
            read=PUBLIC,
            create=~HasRole("intern"),
            update=HasRole("writer+"),
            delete="auth.hasAnyRole('chief', 'stored')",
        ),
    )
    project = Project(
        collections=[posts],
        role_hierarchy=["writer", "chief"],
        roles=[
            Role("intern"),
            Role("writer", abilities=["collections.posts.create", "collections.posts.update"]),
            Role("chief", abilities=["collections.posts.delete"]),
        ],
    )
    site = await open_site(project)
    expected = [
        ("role-lacks-ability", "posts, access.update", False),
        ("role-lacks-ability", "posts, rank.update", False),
        ("unknown-role", "posts, pay.mask", True),
    ]
    report = await report_of(site)
    assert found(report) == sorted([*expected, ("unknown-role", "posts, access.delete", True)])
    assert "the role chief, which lacks collections.posts.update" in said(report)

    await site.system.admin.create_role("stored")
    await site.system.admin.set_role_abilities("stored", ["collections.*.delete"])
    assert found(await report_of(site)) == expected


async def test_a_rule_needs_a_grant_that_reaches_it_in_some_collection(report_on):
    mine = F.created_by == Me.id
    project = Project(
        collections=[
            things("posts", access=Access(update=mine, purge=False)),
            things("memos", views=[View("brief", fields=["desk"], read=mine)]),
        ],
        default_access=Access(delete=mine, read_history=mine),
        roles=[Role("janitor", abilities=["collections.memos.delete"])],
    )
    assert found(await report_on(project)) == [
        ("unreached-rule", "default_access.read_history", False),
        ("unreached-rule", "memos, view brief", False),
        ("unreached-rule", "posts, access.update", False),
    ]


async def test_a_rule_that_filters_lists_wants_an_index(report_on):
    by_desk = Access(read=F.desk == Me.attrs.desk)
    city = fields.Text("city")
    project = Project(
        collections=[
            things("bares", access=by_desk),
            things("leads", city, access=by_desk, indexes=[["-desk", "city"]]),
            things("trails", city, access=by_desk, indexes=[["city", "desk"]]),
            things("pairs", city, firewall={"city": "a", "desk": "b"}, indexes=[["city", "desk"]]),
            things("flags", fields.Text("key", index=True), access=Access(read=F.key == "x")),
            things("posts", workflow=Workflow(), firewall=F.status == "draft"),
            things("gigs", access=Access(read=F.created_at <= NOW, update=F.desk == "x")),
            things("doors", access=Access(update=Via("bares", match={"desk": "desk"}))),
        ],
        roles=[
            Role("all", abilities=["collections.*"]),
            Role("local", policies=[Allow("collections.flags.read", where=F.desk == "x")]),
        ],
    )
    report = await report_on(project)
    assert found(report) == [
        ("unindexed-field", "Role local, allow collections.flags.read", False),
        ("unindexed-field", "bares, access.read", False),
        ("unindexed-field", "doors, access.update", False),
        ("unindexed-field", "trails, access.read", False),
    ]
    assert "by trails.desk, which has no index. Add index=True" in said(report)


async def test_stored_grants_that_no_longer_fit_are_found(open_site, report_on):
    secret = fields.Boolean("secret", index=True)
    before = await open_site(
        Project(collections=[things("posts", secret), things("memos", secret), things("olds")])
    )
    await before.system.admin.create_role("clerk")
    await before.system.admin.set_role_abilities("clerk", ["collections.olds.read"])
    denies = [
        Deny(f"collections.{name}", where={"secret": True}) for name in ("posts.read", "*.update")
    ]
    await before.system.admin.set_role_policies("clerk", denies)

    after = Project(collections=[things("posts"), things("memos", secret)])
    report = await report_on(after, database_url=before.database_url)
    assert found(report) == [
        ("broken-policy", "Role clerk, allow collections.olds.read", True),
        ("broken-policy", "Role clerk, deny collections.*.update", False),
        ("broken-policy", "Role clerk, deny collections.posts.read", True),
    ]
    assert "posts has no field 'secret'" in said(report)
    assert "does not fit posts, so there it denies everything" in said(report)


async def test_the_table_agrees_with_explanations_and_calls_no_function(open_site):
    calls = []
    posts = things(
        "posts",
        tenant_scoped=True,
        views=[View("brief", fields=["desk"], read=PUBLIC)],
        access=Access(
            read=AUTHENTICATED,
            create=Can("collections.posts.delete"),
            update=HasRole("editor") | (F.created_by == Me.id),
            read_history=lambda ctx: calls.append(ctx) is None,
            purge=False,
        ),
    )
    everything = ["collections.*"]
    denies = [Deny("collections.posts.delete"), Deny("collections.posts.read", where=F.desk == "x")]
    roles = [
        Role("editor", abilities=everything),
        Role("temp", abilities=everything, policies=denies),
    ]
    site = await open_site(Project(collections=[posts], roles=roles))
    report = await report_of(site)
    table = {q.view or q.verb.key: [*row.values()] for q, row in report.reach.items()}
    assert report.roles == ["PUBLIC", "AUTHENTICATED", "editor", "temp"]
    assert table == {
        "read": ["-", "yes", "yes", "some"],
        "create": ["-", "-", "yes", "-"],
        "update": ["-", "-", "yes", "some"],
        "delete": ["-", "-", "yes", "-"],
        "readHistory": ["-", "-", "some", "some"],
        "readDeleted": ["-", "-", "yes", "yes"],
        "purge": ["-", "-", "-", "-"],
        "brief": ["yes", "yes", "yes", "some"],
    }
    assert calls == []
    del table["brief"]
    for column, role in [(2, "editor"), (3, "temp")]:
        caller = await site.caller(role, tenant="acme")
        for verb, row in table.items():
            assert (await caller.explain(verb, "posts")).allowed == (row[column] != "-")
