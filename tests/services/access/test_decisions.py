"""Who is calling, and how firewall, grants, denies, rules and hooks add up."""

import logging
from datetime import UTC, datetime, timedelta

import pytest

from masthead import (
    AUTHENTICATED,
    PUBLIC,
    Ability,
    Access,
    Allow,
    Can,
    DeclarationError,
    Deny,
    F,
    HasRole,
    Hooks,
    JwtSessionProvider,
    Me,
    Project,
    Role,
    ValidationError,
    Workflow,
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

SET_POLICIES = """mutation($policies: [AdminPolicyInput!]!) {
  adminSetRolePolicies(role: "desk", policies: $policies) { machineName } }"""
BOTH = ["high", "low"]


async def seed(site, *names):
    for name in names:
        await add(site.system, name, "low", rank=1)
        await add(site.system, name, "high", rank=9)


def ranked(name, *more, **options):
    return collection(name, fields.Integer("rank"), *more, **options)


async def test_only_naming_a_built_in_role_opens_a_verb_and_only_for_that_alternative(open_site):
    # Each read rule, with what the public, a user and a reader who holds the ability find.
    no, out = "FORBIDDEN", "UNAUTHENTICATED"
    cases = [
        (None, out, no, BOTH),
        (PUBLIC, BOTH, BOTH, BOTH),
        (AUTHENTICATED, out, BOTH, BOTH),
        ("auth.userId != null", out, BOTH, BOTH),
        (F.rank == 1, out, no, ["low"]),
        (PUBLIC & (lambda ctx: F.rank == 1), ["low"], ["low"], ["low"]),
        (lambda ctx: PUBLIC, out, no, BOTH),
        ((PUBLIC & (F.rank == 1)) | (F.rank == 9), ["low"], ["low"], BOTH),
        (((PUBLIC & (F.rank == 1)) | (F.rank == 9)) & (F.rank > 0), ["low"], ["low"], BOTH),
        ((PUBLIC & (F.rank == 1)) | AUTHENTICATED, ["low"], BOTH, BOTH),
        (~AUTHENTICATED | (F.rank == 1), out, no, ["low"]),
    ]
    names = [f"case{number}_rows" for number in range(len(cases))]
    collections = [
        ranked(name, fields.Text("note", read=PUBLIC), access=Access(read=case[0]))
        for name, case in zip(names, cases, strict=True)
    ]
    reader = Role("reader", abilities=["collections.*.read"])
    site = await open_site(Project(collections=collections, roles=[reader]))
    callers = [site.anonymous, await site.caller(), await site.caller("reader")]
    await seed(site, *names)

    for name, (_, *expected) in zip(names, cases, strict=True):
        assert [await titles(caller, name) for caller in callers] == expected, name
    assert [await create(caller, names[1]) for caller in callers] == [out, no, no]


async def test_default_access_fills_in_verb_by_verb(open_site):
    project = Project(
        collections=[ranked("plains"), ranked("lows", access=Access(read=PUBLIC & (F.rank < 5)))],
        default_access=Access(read=AUTHENTICATED, create=AUTHENTICATED, delete=False),
    )
    site = await open_site(project)
    await seed(site, "plains", "lows")
    user, root = await site.caller(), await site.caller(super_admin=True)

    assert await titles(site.anonymous, "plains") == "UNAUTHENTICATED"
    assert await titles(user, "plains") == BOTH
    assert await titles(user, "lows") == ["low"]
    id = await add(user, "lows", "mine", rank=1)
    assert await edit(user, "lows", id) == "FORBIDDEN"
    assert await delete(root, "lows", id) == "FORBIDDEN"


async def test_each_kind_of_caller_gets_what_is_theirs(open_site):
    posts = ranked(
        "posts",
        workflow=Workflow(),
        access=Access(read=PUBLIC & (F.rank < 5), delete=False, update=lambda ctx: False),
        hooks=Hooks(before_read=lambda ctx: F.title != "hooked"),
        firewall=F.title != "walled",
    )
    roles = [
        Role(PUBLIC, abilities=["collections.posts.readDrafts", "collections.posts.readDeleted"]),
        Role("all", abilities=["*"]),
        Role("barred", policies=[Deny("*")]),
    ]
    site = await open_site(Project(collections=[posts], roles=roles))
    low = await publish(site.system, "posts", "low", rank=1)
    for title, rank in (("high", 9), ("hooked", 1), ("walled", 1)):
        await publish(site.system, "posts", title, rank=rank)
    draft = await add(site.system, "posts", "draft", rank=1)
    end_user, staff = await site.caller("all", staff=False), await site.caller("all")
    root = await site.caller("barred", super_admin=True)

    assert await titles(site.anonymous, "posts") == ["low"]
    for mode, verb in (("latest", "readDrafts"), ("trash", "readDeleted")):
        assert await titles(site.anonymous, "posts", mode=mode) == "UNAUTHENTICATED"
        await site.anonymous.assert_cannot(verb, "posts")
    await site.anonymous.assert_cannot("readDrafts", "posts", low)
    await site.anonymous.assert_cannot("read", "posts", draft)
    assert await titles(await site.caller(), "posts", mode="latest") == ["draft", "low"]

    assert await outcome(end_user.admin.users()) == "FORBIDDEN"
    assert await outcome(staff.admin.users()) == "ok"
    assert await titles(await site.caller("barred"), "posts") == "FORBIDDEN"

    assert await titles(root, "posts") == BOTH
    assert await titles(root, "posts", bypass_before_read=True) == ["high", "hooked", "low"]
    assert await titles(site.anonymous, "posts", bypass_before_read=True) == ["hooked", "low"]
    assert (await edit(root, "posts", low), await delete(root, "posts", low)) == ("ok", "FORBIDDEN")

    assert await titles(site.system, "posts") == ["high", "hooked", "low", "walled"]
    assert await edit(site.system, "posts", low, rank="x") == "VALIDATION"
    assert await delete(site.system, "posts", low) == "ok"
    with pytest.raises(ValueError, match="needs a label"):
        site.cms.system(" ")


async def test_a_provider_resolves_every_actor_and_refresh_tokens_last_thirty_days(open_site):
    issued = []

    class OnDesk(JwtSessionProvider):
        async def resolve_actor(self, store, user_id, session_id=None):
            actor = await super().resolve_actor(store, user_id, session_id)
            actor.attrs = {"rank": 9}
            return actor

        async def sign_in_with_password(self, store, email, password):
            issued.append(await super().sign_in_with_password(store, email, password))
            return issued[-1]

    posts = ranked("posts", access=Access(read=AUTHENTICATED & (F.rank == Me.attrs.rank)))
    site = await open_site(Project(collections=[posts], session_provider=OnDesk()))
    await seed(site, "posts")
    await site.system.admin.create_user("ada@example.com", password="a long password")
    before = datetime.now(UTC)
    await site.anonymous.graphql(
        'mutation { signIn(email: "ada@example.com", password: "a long password") { expiresAt } }'
    )
    (session,) = issued
    assert before <= session.refresh_expires_at - timedelta(days=30) <= datetime.now(UTC)

    response = await site.http.post(
        "/graphql",
        json={"query": "{ posts { nodes { title } } }"},
        headers={"Authorization": f"Bearer {session.access_token}"},
    )
    assert response.json()["data"]["posts"]["nodes"] == [{"title": "high"}]
    assert await titles(await site.cms.as_user("ada@example.com"), "posts") == ["high"]


async def test_a_plain_no_is_settled_before_any_content_is_read(open_site, statements):
    posts = ranked("posts", access=Access(update=HasRole("editor") & (F.rank == 1)))
    site = await open_site(
        Project(collections=[posts], roles=[Role("updater", abilities=["*.update"])])
    )
    id = await add(site.system, "posts", "a")
    user = await site.caller("updater")
    statements.clear()

    result = await user.graphql("{ posts { totalCount } }")
    assert result.errors[0]["extensions"] == {
        "code": "FORBIDDEN",
        "ability": "collections.posts.read",
    }
    assert await edit(user, "posts", id) == "FORBIDDEN"
    assert statements
    assert not [each.message for each in statements if "posts" in each.message]


async def test_grants_add_up_and_a_deny_wins(open_site):
    read = "collections.posts.read"
    roles = [
        Role("low", policies=[Allow(read, where=F.rank < 5)]),
        Role("high", policies=[Allow(read, where="data.rank > 5")]),
        Role("all", abilities=["collections.*"]),
        Role("no_high", policies=[Deny("collections.*.read", where={"rank": 9})]),
        Role("no_level", policies=[Deny(read, where=F.rank > Me.attrs.level)]),
        Role("only_low", policies=[Allow("collections.*", where=F.rank == 1)]),
        Role("newcomer", default=True, policies=[Allow(read, where=F.rank == 1)]),
        Role("nothing"),
    ]
    checked = collection("checks", access=Access(read=AUTHENTICATED & Can(read)))
    site = await open_site(Project(collections=[ranked("posts"), checked], roles=roles))
    await seed(site, "posts")
    await add(site.system, "posts", "unranked")
    await add(site.system, "checks", "can")

    async def found(*held, name="posts", **attrs):
        return await titles(await site.caller(*held, attrs=attrs), name)

    assert await found("low") == ["low"]
    assert await found("low", "high") == BOTH
    assert await found("all", "high", "no_high") == ["low", "unranked"]
    assert await found("no_high") == "FORBIDDEN"
    assert await found("all", "no_level", level=5) == ["low", "unranked"]
    assert await found("all", "no_level") == []
    # The default role is for users who have none, and never for the public.
    assert await found() == ["low"]
    assert await found("nothing") == "FORBIDDEN"
    assert await titles(site.anonymous, "posts") == "UNAUTHENTICATED"
    # `Can` counts only a grant with no condition and no deny.
    assert await found("all", name="checks") == ["can"]
    assert await found("low", "high", name="checks") == "FORBIDDEN"
    assert await found("all", "no_level", name="checks", level=99) == "FORBIDDEN"

    # A `*` policy fails closed on a collection that lacks its field.
    both = Role("x", abilities=["collections.*"], policies=[Deny("*", where=F.rank == 9)])
    only = Role("y", policies=[Allow("*", where=F.rank != 9)])
    other = await open_site(
        Project(collections=[ranked("posts"), collection("tags")], roles=[both, only])
    )
    await add(other.system, "tags", "a")
    for role in "xy":
        caller = await other.caller(role)
        assert (await titles(caller, "tags"), await create(caller, "tags")) == ([], "FORBIDDEN")
        assert await create(caller, "posts", rank=9) == "FORBIDDEN"
        assert await create(caller, "posts", rank=1) == "ok"
        assert await outcome(caller.admin.users()) == "FORBIDDEN"


@pytest.mark.parametrize(
    ("role", "message"),
    [
        (Role("a", abilities=["collections.posts.raed"]), "Did you mean 'collections.posts.read'"),
        (Role("a", abilities=["collections.posts.publish"]), "no ability"),
        (Role("a", abilities=["collections.post?.read"]), "no ability"),
        (Role("a", abilities="collections.*"), "must be a list"),
        (Role("a", policies=[Deny("collections.*", where=F.rnak == 1)]), "no field 'rnak'"),
        (Role("a", policies=[Allow("collections.*", where={})]), "empty condition"),
        (
            Role("a", policies=[Allow("admin.users.read", where=F.rank == 1)]),
            "does not apply to documents",
        ),
        (Role(PUBLIC, default=True), "assigned automatically"),
    ],
)
def test_a_wrong_role_stops_start_up(role, message):
    with pytest.raises(DeclarationError, match=f"^Role .*{message}"):
        Project(collections=[ranked("posts")], roles=[role])


async def test_asking_about_an_unregistered_ability_is_an_error(open_site):
    def rule(ctx):
        return ctx.actor.has_ability("reports.see") and ctx.actor.has_ability("reports.sea")

    project = Project(
        collections=[collection("posts", hooks=Hooks(before_read=rule))],
        abilities=[Ability("reports.see")],
    )
    root = await (await open_site(project)).caller(super_admin=True)
    with pytest.raises(DeclarationError, match=r"no ability 'reports\.sea'"):
        await root.collection("posts").find()


async def test_stored_policies_are_checked_when_saved_and_fail_closed_later(open_site, caplog):
    site = await open_site(Project(collections=[ranked("posts"), ranked("pages")]))
    await seed(site, "posts", "pages")
    root = await site.caller(super_admin=True)
    await root.admin.create_role("desk")
    user = await site.caller("desk", attrs={"level": 5})

    def policy(effect, name, where):
        return {"effect": effect, "ability": f"collections.{name}.read", "where": where}

    for wrong in ({}, {"rnak": 1}, {"rank": None}, "data.rank >", {"rank": {"$x": 1}}, 7, [], ""):
        saved = await root.graphql(SET_POLICIES, policies=[policy("ALLOW", "posts", wrong)])
        assert saved.code == "VALIDATION", wrong
    with pytest.raises(ValidationError, match="a mapping or an expression"):
        await root.admin.set_role_policies("desk", [Allow("*", where=lambda ctx: True)])

    policies = [
        policy("ALLOW", "posts", {"rank": {"$lt": "@auth.user.level"}}),
        policy("ALLOW", "pages", None),
        policy("DENY", "pages", "data.rank < 5"),
    ]
    assert (await root.graphql(SET_POLICIES, policies=policies)).data
    assert (await titles(user, "posts"), await titles(user, "pages")) == (["low"], ["high"])

    without_rank = Project(collections=[collection("posts"), collection("pages")])
    with caplog.at_level(logging.WARNING, "masthead"):
        later = await open_site(without_rank, database_url=site.database_url)
        user = await later.cms.as_user(user.id)
        assert (await titles(user, "posts"), await titles(user, "pages")) == ([], [])
    assert "The role desk has a policy on collections.pages.read" in caplog.text
    problems = [each.problem for each in (await later.system.admin.role("desk")).policies]
    assert problems == ["posts has no field 'rank'.", None, "pages has no field 'rank'."]


async def test_the_other_read_verbs_come_on_top_of_read(open_site):
    posts = ranked("posts", workflow=Workflow(), access=Access(read_drafts=F.rank < 5))
    extras = ["collections.posts.readDrafts", "collections.posts.readDeleted"]
    roles = [Role("reader", abilities=["collections.posts.read"]), Role("extra", abilities=extras)]
    site = await open_site(Project(collections=[posts], roles=roles))
    await seed(site, "posts")
    await site.system.collection("posts").delete(await add(site.system, "posts", "gone", rank=1))
    reader, extra = await site.caller("reader"), await site.caller("extra")
    both = await site.caller("reader", "extra")

    for mode, expected in {
        "latest": [[], "FORBIDDEN", ["low"]],
        "trash": ["FORBIDDEN", "FORBIDDEN", ["gone"]],
    }.items():
        assert [await titles(c, "posts", mode=mode) for c in (reader, extra, both)] == expected
    for verb in ("readDrafts", "readDeleted"):
        await extra.assert_cannot(verb, "posts")
        await both.assert_can(verb, "posts")


async def test_every_status_change_meets_transition_which_falls_back_to_update(open_site):
    own = F.created_by == Me.id
    collections = [
        collection("posts", workflow=Workflow("in_review"), access=Access(update=own)),
        collection(
            "pages",
            workflow=Workflow("in_review"),
            access=Access(update=own, transition=F.title != "frozen"),
        ),
    ]
    site = await open_site(Project(collections=collections, roles=[Role("all", abilities=["*"])]))
    ada, bob = await site.caller("all"), await site.caller("all")

    async def moves(caller, name, title):
        id = await add(ada, name, title)
        change = caller.collection(name).change_status
        return {await outcome(change(id, to)) for to in ("in_review", "published", "archived")}

    assert (await moves(ada, "posts", "a"), await moves(bob, "posts", "a")) == (
        {"ok"},
        {"FORBIDDEN"},
    )
    assert await moves(bob, "pages", "a") == {"ok"}
    assert await moves(ada, "pages", "frozen") == {"FORBIDDEN"}
