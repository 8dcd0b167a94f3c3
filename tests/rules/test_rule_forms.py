"""The four forms, variables, and two-valued logic."""

from datetime import UTC, datetime, timedelta

import pytest

from masthead import (
    AUTHENTICATED,
    NOW,
    PUBLIC,
    Ability,
    Access,
    Can,
    Ctx,
    DeclarationError,
    F,
    Forbidden,
    HasRole,
    Hooks,
    Me,
    Project,
    Role,
    Via,
    View,
    Workflow,
    as_rule,
    fields,
)
from tests.support.client_shortcuts import (
    add,
    collection,
    create,
    delete,
    edit,
    outcome,
    publish,
    titles,
)

TODAY = datetime.now(UTC).date()
DAY = timedelta(days=1)
ALL = ["mine", "null", "theirs"]
ROW_FIELDS = [
    fields.User("owner_id"),
    fields.Integer("rank"),
    fields.Text("desk"),
    fields.Date("day"),
    fields.Boolean("open"),
    fields.User("watchers", many=True),
    fields.Relation("tags", to="tags", many=True),
    fields.Relation("tag", to="tags"),
]


async def own_rows(ctx):
    return F.owner_id == ctx.actor.id


# Each rule, with what a member of the sport desk finds under it.
FOUND = [
    (F.owner_id == Me.id, ["mine"]),
    (Me.id == F.owner_id, ["mine"]),
    ({"owner_id": "@auth.user.id"}, ["mine"]),
    ("data.ownerId == auth.userId", ["mine"]),
    (own_rows, ["mine"]),
    (lambda ctx: "data.rank > 1", ["theirs"]),
    (lambda ctx: lambda ctx: {"rank": 1}, ["mine"]),
    # The forms mix, on either side of an operator.
    ({"rank": 2} | (F.owner_id == Me.id), ["mine", "theirs"]),
    (own_rows | as_rule("data.rank == 2"), ["mine", "theirs"]),
    ("data.rank >= 1" & ~as_rule(own_rows), ["theirs"]),
    ({"$or": [own_rows, "data.rank == 2", HasRole("owner")]}, ["mine", "theirs"]),
    # Operators.
    ({"rank": {"$gte": 1, "$lt": 2}}, ["mine"]),
    ({"rank": {"$gt": 1, "$lte": 2, "$eq": 2}}, ["theirs"]),
    ({"rank": {"$ne": 1}}, ["null", "theirs"]),
    ({"rank": {"$nin": [1]}}, ["null", "theirs"]),
    ({"rank": {"$isnull": True}}, ["null"]),
    ({"desk": {"$contains": "PO"}}, ["mine"]),
    ({"$and": [{"rank": {"$in": [1, 2]}}, {"$not": {"open": True}}]}, ["theirs"]),
    ({"tags": {"$some": {"title": "red"}}}, ["mine", "theirs"]),
    ({"tags": {"$every": {"title": "red"}}}, ["mine", "null"]),
    ({"tags": {"$none": {"title": "blue"}}}, ["mine", "null"]),
    (F.tag.title == "blue", ["theirs"]),
    (~(F.tag.title == "blue"), ["mine", "null"]),
    ("!(data.rank < 2) && data.desk != null", ["theirs"]),
    ("data.open || 2 <= data.rank", ["mine", "theirs"]),
    ("auth.userId in data.watchers", ["theirs"]),
    ("data.desk in ['sport', 'arts']", ["mine"]),
    # Nulls fall on one side, and emptiness matches nothing.
    (~(F.rank > 1), ["mine", "null"]),
    (~F.open, ["null", "theirs"]),
    (F.rank.in_([]), []),
    (F.rank.not_in([]), ALL),
    ({"$or": []}, []),
    (F.id == "none", []),
    # Variables.
    (F.desk.in_(Me.attrs.desks), ["mine"]),
    ({"desk": {"$in": "@auth.user.desks"}}, ["mine"]),
    ({"desk": {"$in": ["news", "@auth.user.attrs.home.desk"]}}, ["mine", "theirs"]),
    (F.desk == Ctx.edition.desk, ["theirs"]),
    ({"desk": "@ctx.edition.desk"}, ["theirs"]),
    (F.created_at <= NOW, ALL),
    ({"day": {"$lte": "@ctx.now"}}, ["mine"]),
    (F.day > NOW, ["theirs"]),
    (Me.email.starts_with("ADA@"), ALL),
    (Me.roles.contains("member"), ALL),
    ("'mem' in auth.roles", "FORBIDDEN"),
    (Me.attrs.level >= 3, ALL),
    (Me.attrs.level > 3, "FORBIDDEN"),
    (Me.attrs.until > NOW, ALL),
    (Me.attrs.until < NOW, "FORBIDDEN"),
    (Me.is_super_admin, "FORBIDDEN"),
    ("!auth.isAdmin && auth.tenantId == null", ALL),
    # A variable that is missing, or of the wrong type, matches no row either way.
    (F.desk == Me.attrs.absent, []),
    (F.desk != Me.attrs.absent, []),
    (~(F.desk == Ctx.absent), []),
    (~F.desk.in_(Me.attrs.absent), []),
    (F.rank != Me.attrs.desks, []),
    (F.desk != Me.tenant, []),
    (F.tags.none(F.title == Me.attrs.absent), []),
    (F.tags.every(F.title == Me.attrs.absent), []),
    (~Via("tags", match={"id": "tag"}, where=F.title == Me.attrs.absent), []),
    (~(Me.attrs.absent == 1), []),
    (Me.attrs.absent.not_in([]), []),
    (Me.attrs.level != "3", []),
    (Me.attrs.level.not_in(["3"]), []),
    ((F.desk == Me.attrs.absent) | (F.rank == 2), ["theirs"]),
    # Roles and abilities.
    (HasRole("guest+"), ALL),
    (HasRole("member+"), ALL),
    (HasRole("owner+"), "FORBIDDEN"),
    (HasRole("guest"), "FORBIDDEN"),
    ("auth.hasAnyRole('owner', \"member\")", ALL),
    (~Can("reports.see"), ALL),  # The hierarchy passes on no abilities.
    ("auth.can('reports.see')", "FORBIDDEN"),
    (False, "FORBIDDEN"),
]


async def test_each_rule_finds_the_rows_that_it_describes(open_site):
    rule_in_force = None
    access = Access(read=lambda ctx: rule_in_force)
    site = await open_site(
        Project(
            collections=[collection("rows", *ROW_FIELDS, access=access), collection("tags")],
            abilities=[Ability("reports.see")],
            roles=[
                Role("guest", abilities=["reports.see"]),
                Role("member", abilities=["collections.rows.read"]),
            ],
            role_hierarchy=["guest", "member", "owner"],
            context=lambda ctx: {"edition": {"desk": "news"}},
        )
    )
    attrs = {"desks": ["sport"], "home": {"desk": "sport"}, "level": 3}
    attrs["until"] = "2999-01-01T00:00:00Z"
    ada = await site.caller("member", email="ada@example.com", attrs=attrs)
    other = await site.caller()
    red, blue = await add(site.system, "tags", "red"), await add(site.system, "tags", "blue")
    mine = {"owner_id": ada.id, "rank": 1, "desk": "sport", "open": True, "tags": [red]}
    await add(site.system, "rows", "mine", **mine, day=TODAY - DAY, tag=red)
    theirs = {"owner_id": other.id, "rank": 2, "desk": "news", "open": False, "tags": [red, blue]}
    await add(
        site.system, "rows", "theirs", **theirs, day=TODAY + 2 * DAY, tag=blue, watchers=[ada.id]
    )
    await add(site.system, "rows", "null")

    wrong = []
    for number, (rule_in_force, expected) in enumerate(FOUND):
        if (found := await titles(ada, "rows")) != expected:
            wrong.append((number, rule_in_force, found, expected))
    assert not wrong

    query = "{ rows { totalCount } }"
    for rule_in_force in (None, {}, {"rank": None}, {"rnak": 1}, 1, [], ""):  # noqa: B007
        assert (await ada.graphql(query)).code == "INTERNAL"


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        (True, "Write PUBLIC for anyone, or AUTHENTICATED"),
        ("true", "Write PUBLIC for anyone, or AUTHENTICATED"),
        ({}, "empty condition"),
        ({"$not": {}}, "empty condition"),
        ({"$and": []}, "would match everything"),
        ({"rank": {}}, "condition on 'rank' is empty"),
        ({"rnak": 1}, "no field 'rnak'. Did you mean 'rank'"),
        ({"rank": {"$gtt": 1}}, r"no operator \$gtt"),
        ({"rank": None}, r"compared with null.*\$isnull"),
        ({"rank": {"$in": [None]}}, "must not be null"),
        ({"rank": "high"}, "must be a whole number"),
        ({"desk": "@auth.userId"}, "no variable @auth.userId"),
        (F.desk > NOW, "desk is not a date"),
        (F.open > True, "cannot be compared"),
        (F.tags.title == "red", "Use some, every or none"),
        (F.desk.title == "red", "desk is not a relation"),
        (Me.attrs.desk == None, "compared with null"),  # noqa: E711
        ("data.rank >", "has a syntax error"),
        ("data.rank == data.rank", "Cannot compare F.rank with F.rank"),
        ("auth.userid == data.ownerId", "Did you mean 'auth.userId'"),
        ("open('notes')", "no function open"),
        ("data.__class__ == 1", "has a syntax error"),
        (HasRole("member+"), "role hierarchy"),
        (Can("reports.see"), "no ability 'reports.see'"),
        (lambda ctx, doc: True, "can only be a write rule"),
        (lambda: True, r"must accept \(ctx\) or \(ctx, doc\)"),
        (Via("tgas", match={"id": "tag"}), "Did you mean 'tags'"),
        (Via("tags", match={}), "Via needs match"),
        (Via("tags", match={"title": "rank"}), "Use stored fields of the same kind"),
        (Via("seats", match={"title": "title"}), "cannot look into the tenant-scoped seats"),
    ],
)
def test_a_wrong_rule_stops_start_up_and_names_its_place(rule, message):
    with pytest.raises(DeclarationError, match=f"^rows, access.read: .*{message}"):
        Project(
            collections=[
                collection("rows", *ROW_FIELDS, access=Access(read=rule)),
                collection("tags"),
                collection("seats", tenant_scoped=True),
            ]
        )


def test_python_operators_that_would_drop_half_a_rule_are_refused():
    with pytest.raises(DeclarationError, match="no truth value"):
        _ = HasRole("a") and HasRole("b")
    with pytest.raises(DeclarationError, match="no truth value"):
        _ = 1 < F.rank < 3
    with pytest.raises(DeclarationError, match=r"Me\.attrs\.desk"):
        _ = Me.desk


def test_a_default_rule_about_statuses_spares_collections_without_a_workflow():
    project = Project(
        collections=[collection("posts", workflow=Workflow("in_review")), collection("tags")],
        default_access=Access(publish=F.status == "in_review", transition=F.status != "archived"),
    )
    assert [each.name for each in project.collections] == ["posts", "tags"]


async def test_variables_are_not_filled_in_for_a_callers_filter_or_data(open_site):
    access = Access(read=AUTHENTICATED, create=AUTHENTICATED)
    site = await open_site(Project(collections=[collection("notes", access=access)]))
    ada = await site.caller(email="ada@example.com")
    await add(ada, "notes", "@auth.user.email")
    await add(ada, "notes", "ada@example.com")

    assert await titles(ada, "notes", {"title": "@auth.user.email"}) == ["@auth.user.email"]
    for where in (
        F.title == Me.email,
        F.title.in_([Me.email]),
        HasRole("editor"),
        "data.title == auth.email",
        {"$or": [lambda ctx: True]},
        Via("notes", match={"id": "id"}),
    ):
        assert await titles(ada, "notes", where) == "VALIDATION"


async def test_rules_and_hooks_share_one_ctx_and_run_once_in_a_request(open_site):
    calls = []

    def noting(name, result):
        def function(ctx):
            calls.append((name, ctx.collection, ctx.mode.name, ctx.request is not None))
            assert (ctx.actor.is_anonymous, ctx.tenant, ctx.input) == (True, None, None)
            return result

        return function

    notes = collection(
        "notes",
        fields.Relation("parent", to="notes"),
        fields.Backlinks("children", to="notes", via="parent"),
        access=Access(read=PUBLIC & noting("rule", F.title != Ctx.word)),
        hooks=Hooks(before_read=noting("hook", F.title != Ctx.other)),
    )
    context = noting("context", {"word": "a", "other": "b"})
    site = await open_site(Project(collections=[notes], context=context))
    root = await add(site.system, "notes", "root")
    for title in "abcd":
        await add(site.system, "notes", title, parent=root)
    assert calls == []

    query = """{ notes(where: {parent: {title: {eq: "root"}}}) { totalCount
        nodes { parent { children { nodes { parent { id } } } } } } more: notes { totalCount } }"""
    response = await site.http.post("/graphql", json={"query": query})
    assert response.json()["data"]["notes"]["totalCount"] == 2
    assert calls == [
        ("rule", "notes", "PUBLISHED", True),
        ("context", None, "PUBLISHED", True),
        ("hook", "notes", "PUBLISHED", True),
    ]
    await site.anonymous.collection("notes").count()
    assert calls[-1] == ("hook", "notes", "PUBLISHED", False)


async def test_a_rule_that_needs_its_own_result_is_an_error_and_no_hang(open_site):
    def reading(name):
        async def rule(ctx):
            return await ctx.client.collection(name).count() > 0

        return AUTHENTICATED & rule

    async def as_system(ctx):
        return await ctx.system("rule").collection("safes").count() > 0

    async def may_update(ctx, doc):
        return await ctx.client.collection("safes").can("update", doc["id"])

    safe_access = Access(read=AUTHENTICATED & as_system, update=AUTHENTICATED & may_update)
    collections = [
        collection("loops", access=Access(read=reading("loops"))),
        collection("hens", access=Access(read=reading("eggs"))),
        collection("eggs", access=Access(read=reading("hens"))),
        collection("safes", access=safe_access),
    ]
    site = await open_site(Project(collections=collections), pool_size=1)
    user = await site.caller()
    safe = await add(site.system, "safes", "a")

    with pytest.raises(DeclarationError, match="needs its own result"):
        await user.collection("loops").find()
    both = await user.graphql("{ hens { totalCount } eggs { totalCount } }")
    assert [error["extensions"]["code"] for error in both.errors] == ["INTERNAL", "INTERNAL"]
    assert await titles(user, "safes") == ["a"]
    with pytest.raises(DeclarationError, match="needs its own result"):
        await user.collection("safes").update(safe, {"title": "b"})


async def test_a_rule_of_the_document_runs_for_writes_can_and_explain(open_site):
    def unlocked(ctx, doc=None):
        if doc["locked"]:
            raise Forbidden("This note is locked.")
        return F.created_by == Me.id

    def closing_over(ctx, word="spam"):
        return ctx.input.get("title") != word

    access = Access(
        read=AUTHENTICATED,
        create=AUTHENTICATED & closing_over,
        update=AUTHENTICATED & unlocked,
        delete=AUTHENTICATED & unlocked,
    )
    notes = collection("notes", fields.Boolean("locked"), access=access)
    site = await open_site(Project(collections=[notes]))
    ada, bob = await site.caller(), await site.caller()
    free, locked = await add(ada, "notes", "free"), await add(ada, "notes", "locked", locked=True)
    await add(bob, "notes", "other")

    listed = await ada.graphql("{ notes(orderBy: {title: ASC}) { nodes { can { update } } } }")
    assert [node["can"]["update"] for node in listed.data["notes"]["nodes"]] == [True, False, False]
    await ada.assert_can("delete", "notes", free)
    await ada.assert_cannot("delete", "notes", locked)
    with pytest.raises(Forbidden, match="This note is locked"):
        await ada.collection("notes").delete(locked)
    assert await create(ada, "notes", title="spam") == "FORBIDDEN"
    assert await edit(bob, "notes", free) == "FORBIDDEN"
    assert await edit(ada, "notes", free) == "ok"


async def test_via_looks_at_live_untrashed_rows_whatever_the_caller_may_read(open_site):
    invited = Via("guests", match={"event": "id"}, where=F.user == Me.id)
    events = collection(
        "events",
        fields.Text("door_code", read=invited),
        access=Access(read=AUTHENTICATED, update=AUTHENTICATED & invited),
    )
    vouched = Via("guests", match={"event": "event"}, where=F.user == Me.id)
    guest_fields = [fields.Relation("event", to="events"), fields.User("user")]
    guests = collection("guests", *guest_fields, workflow=Workflow())
    helpers = collection(
        "members",
        *guest_fields,
        access=Access(create=AUTHENTICATED & (vouched | Via("members", match={"user": "user"}))),
    )
    site = await open_site(Project(collections=[events, guests, helpers]))
    ada = await site.caller()
    event = await add(site.system, "events", "gala", door_code="1234")

    async def rights():
        seen = await ada.collection("events").get(event)
        return seen.get("door_code"), await ada.collection("events").can("update", event)

    guest = await add(site.system, "guests", "draft", event=event, user=ada.id)
    assert await rights() == (None, False)
    # A new row is not the row that allows it.
    assert await create(ada, "members", event=event, user=ada.id) == "FORBIDDEN"
    await site.system.collection("guests").change_status(guest, "published")
    await site.system.collection("guests").update(guest, {"user": None})  # Only a draft.
    assert await rights() == ("1234", True)
    assert await create(ada, "members", event=event) == "ok"
    assert await titles(ada, "guests") == "FORBIDDEN"
    await site.system.collection("guests").delete(guest)
    assert await rights() == (None, False)

    await publish(site.system, "guests", "elsewhere", user=ada.id)
    assert await rights() == (None, False)


async def test_a_firewall_binds_every_verb_and_stamps_the_fields_tied_to_the_caller(open_site):
    todos = collection(
        "todos",
        fields.User("owner", required=True),
        fields.Text("team"),
        fields.User("readers", many=True),
        fields.Date("added", default=NOW),
        firewall=(F.owner == Me.id) & {"team": "@auth.user.team"} & F.readers.contains(Me.id),
        views=[View("titles", fields=["title"], read=AUTHENTICATED)],
    )
    site = await open_site(Project(collections=[todos], roles=[Role("user", abilities=["*"])]))
    ada = await site.caller("user", attrs={"team": "a"})
    root = await site.caller(super_admin=True, attrs={"team": "a"})
    teamless = await site.caller("user")

    made = await ada.graphql(
        'mutation { createTodo(data: {title: "x"}) { id owner team readers added createdAt } }'
    )
    todo = made.data["createTodo"]
    assert (todo["owner"], todo["team"], todo["readers"]) == (ada.id, "a", [ada.id])
    assert todo["added"] == todo["createdAt"][:10]
    assert await create(ada, "todos", owner=root.id) == "FORBIDDEN"
    assert await create(teamless, "todos") == "FORBIDDEN"
    assert await edit(ada, "todos", todo["id"], owner=root.id) == "FORBIDDEN"
    assert await titles(root, "todos") == await titles(teamless, "todos") == []
    assert await root.collection("todos").view("titles").count() == 0
    assert await edit(root, "todos", todo["id"]) == "NOT_FOUND"
    assert await delete(root, "todos", todo["id"]) == "NOT_FOUND"
    assert await titles(site.system, "todos") == ["x"]
    assert await outcome(site.system.collection("todos").create({})) == "VALIDATION"
