"""What `masthead check` finds, and what it lets pass."""

import runpy
from dataclasses import replace

import pytest

from masthead import (
    AUTHENTICATED,
    NOW,
    PUBLIC,
    Access,
    Allow,
    Can,
    Collection,
    Ctx,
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
    action,
    demo,
    fields,
)
from masthead.cli import starter
from masthead.services.inspection.lint import lint_access
from tests.support.paths import ROOT

SOME_ID = "00000000-0000-4000-8000-000000000000"


@pytest.fixture
def report_on(open_site):
    async def report_on(project, **settings):
        return await report_of(await open_site(project, **settings))

    return report_on


async def report_of(site):
    async with site.system._open_request() as ctx:
        return await lint_access(ctx)


def found(report):
    return sorted((each.code.value, each.place, each.is_error) for each in report.findings)


def places(report, code):
    return sorted(each.place for each in report.findings if each.code == code and not each.is_error)


def said(report):
    return "\n".join(each.message for each in report.findings)


def things(name, *more, **options):
    return Collection(name, fields=[fields.Text("desk"), *more], **options)


@pytest.mark.parametrize("project", [demo.project, starter.project], ids=["demo", "starter"])
async def test_the_projects_that_masthead_ships_are_clean(report_on, project):
    assert (await report_on(project)).findings == []


@pytest.mark.parametrize("name", ["events", "spa"])
async def test_the_examples_are_clean(report_on, name):
    example = runpy.run_path(ROOT / "examples" / name / "content.py")
    assert (await report_on(example["project"])).findings == []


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
        fields.Text("rank", create=True, update=HasRole("intern")),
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
    assert "does not fit posts, so it denies everything there" in said(report)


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


async def test_a_rule_that_python_made_a_constant_is_found(report_on):
    hr = HasRole("hr")
    project = Project(
        collections=[
            things(
                "posts",
                fields.Text("pay", read=hr & F.desk not in ["sealed"]),
                fields.Text("tax", mask=Mask.redact(unless=F.desk is not None)),
                fields.Text("note", read=False, create=True, update=False, mask=Mask.redact()),
            )
        ],
        roles=[
            Role("hr", policies=[Deny("collections.posts.read", where=F.desk is None)]),
            Role("temp", policies=[Allow("collections.posts.read"), Deny("collections.*.purge")]),
        ],
    )
    report = await report_on(project)
    assert places(report, "constant-rule") == [
        "Role hr, deny collections.posts.read",
        "posts, pay.read",
        "posts, tax.mask",
    ]
    assert "write .in_(), .not_in() or .is_null()" in said(report)


async def test_values_that_were_probably_meant_as_variables_are_found(report_on):
    variables = {
        "role": {"desk": "@auth.user.role"},
        "username": {"desk": {"$in": ["a", "@auth.user.username"]}},
        "handle": {"desk": "@user.desk"},
        "template": {"created_by": "{{ user.id }}"},
        "python": F.desk == "@auth.user.email",
        "expression": "auth.email == '$ctx.user.email'",
        "context": {"created_by": "@ctx.userId"},
    }
    ids = {
        "me": F.created_by != "me",
        "listed": F.id.in_([SOME_ID, 7]),
        "related": F.parent.parent == "root",
        "grouped": F.meta.owner == "ada@example.com",
        "via": Via("posts", match={"parent": "id"}, where={"created_by": "auth.userId"}),
    }
    correct = {
        "attribute": {"desk": {"$in": ["@auth.user.desk", "@auth.user.attrs.role"]}},
        "explicit": F.desk == Me.attrs.username,
        "text": F.desk.in_(["@home", "$5", "@me.com"]),
        "uuid": (F.parent == SOME_ID) | F.parent.is_null() | (F.created_by == Me.id),
    }
    posts = things(
        "posts",
        fields.Relation("parent", to="posts"),
        fields.Group("meta", [fields.User("owner")]),
        *(fields.Text(name, read=rule) for name, rule in (variables | ids | correct).items()),
    )
    report = await report_on(Project(collections=[posts]))
    assert places(report, "doubtful-variable") == sorted(f"posts, {n}.read" for n in variables)
    assert places(report, "invalid-id") == sorted(f"posts, {name}.read" for name in ids)
    assert "Write @auth.user.roles, or @auth.user.attrs.role if you mean" in said(report)
    assert "write '@auth.user.desk' in a mapping" in said(report)

    regional = things("posts", firewall=F.desk == Ctx.desk)
    report = await report_on(Project(collections=[regional], context=lambda ctx: {}))
    assert places(report, "doubtful-variable") == []


async def test_a_field_that_is_guarded_on_update_alone_is_found(report_on):
    moderator, mine = HasRole("moderator"), F.created_by == Me.id
    open_on_create = [
        fields.Boolean("approved", update=moderator),
        fields.Integer("votes", default=0, update=False),
        fields.Boolean("signed", update=F.reviewer == Me.id),
        fields.Boolean("featured", update=lambda ctx: False),
        fields.Group("review", [fields.Text("verdict")], update=moderator),
    ]
    correct = [
        fields.Boolean("pinned", create=moderator, update=moderator),
        fields.Text("topic", create=True, update=moderator),
        fields.User("reviewer", update=False),
        fields.Text("subject", required=True, update=moderator),
        fields.Text("body", update=mine | moderator),
        fields.Text("summary", update=~F.pinned),
        fields.Boolean("hidden", update=moderator),
        fields.Group("audit", [fields.Text("note", update=moderator)], create=False),
    ]
    comments = things(
        "comments", *open_on_create, *correct, access=Access(create=AUTHENTICATED & ~F.hidden)
    )
    notices = things("notices", fields.Boolean("approved", update=moderator))
    roles = [Role("moderator", abilities=["collections.*"])]
    report = await report_on(Project(collections=[comments, notices], roles=roles))
    assert places(report, "unguarded-create") == sorted(
        f"comments, {field.name}.update" for field in open_on_create
    )
    assert "the role AUTHENTICATED may give it any value" in said(report)
    assert "Add the same rule as create=" in said(report)


async def test_a_rule_that_trusts_documents_which_anyone_may_write_is_found(report_on):
    me, host = F.user == Me.id, HasRole("host")

    def seats(name, access, board=None, user=None, paid=None, **options):
        own = [
            fields.Relation("board", to="boards", **board or {}),
            fields.User("user", **user or {}),
            fields.Boolean("paid", **paid or {}),
        ]
        return things(name, *own, access=Access(**access), **options)

    def via(name):
        return Via(name, match={"board": "id"}, where=me & F.paid)

    anyone, own = {"create": AUTHENTICATED}, AUTHENTICATED & me
    forgeable = [
        seats("publics", {"create": PUBLIC}),
        seats("members", anyone),
        seats("selves", {"create": own}),
        seats("stamps", anyone, firewall=me),
        seats("defaults", anyone, user={"default": Me.id, "create": False}),
        seats("moves", {"read": own, "update": own}),
    ]
    guarded = [
        seats("hosts", {"create": AUTHENTICATED & host}),
        seats("invites", {"create": AUTHENTICATED & (F.board.created_by == Me.id)}),
        seats("requests", anyone, paid={"create": host}),
        seats("pledges", {"create": AUTHENTICATED & ~F.paid}),
        seats("drafts", anyone, workflow=Workflow()),
        seats("functions", {"create": AUTHENTICATED & (lambda ctx: False)}),
        seats("answers", {"read": own, "update": own}, board={"update": False}),
    ]
    boards = things(
        "boards",
        *(fields.Text(f"by_{each.name}", read=via(each.name)) for each in forgeable + guarded),
        fields.Backlinks("seats", to="members", via="board"),
        fields.Relation("parent", to="boards"),
        fields.Text("by_backlink", read=F.seats.some(me)),
        fields.Text("by_parent", read=F.parent.created_by == Me.id),
        fields.Text("by_absence", read=~via("members")),
        access=Access(create=AUTHENTICATED),
    )
    policies = [
        Deny("collections.boards.update", where=via("members")),
        Deny("collections.boards.delete", where=~via("members")),
    ]
    roles = [Role("host", abilities=["collections.*"], policies=policies)]
    report = await report_on(Project(collections=[boards, *forgeable, *guarded], roles=roles))
    assert places(report, "self-grant") == [
        "Role host, deny collections.boards.delete",
        "boards, by_backlink.read",
        *sorted(f"boards, by_{each.name}.read" for each in forgeable),
    ]
    assert "It trusts publics, where anyone may create a document" in said(report)
    assert "Narrow access.update of moves, or add update= to moves.board." in said(report)


async def test_a_rule_on_the_email_is_found_where_anyone_may_sign_up(report_on):
    mine, staff = F.desk == Me.email, HasRole("staff")

    @action(access=Me.email.contains("@example.com"))
    async def payroll(ctx) -> int: ...

    project = Project(
        sign_up=True,
        collections=[
            things("invites", access=Access(read=AUTHENTICATED & mine)),
            things("slips", fields.Text("pay", read=staff & mine), access=Access(read=PUBLIC)),
            things("memos", access=Access(read=mine)),
            things("notes"),
        ],
        actions=[payroll],
        roles=[
            Role("guest", default=True, policies=[Allow("collections.notes.read", where=mine)]),
            Role(
                "staff",
                abilities=["collections.memos.read"],
                policies=[Allow("collections.notes.update", where=mine)],
            ),
        ],
    )
    report = await report_on(project)
    assert places(report, "unverified-email") == [
        "Action payroll",
        "Role guest, allow collections.notes.read",
        "invites, access.read",
    ]
    assert "Compare a User field with Me.id" in said(report)
    assert places(await report_on(replace(project, sign_up=False)), "unverified-email") == []
