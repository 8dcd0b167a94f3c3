"""The checks before and after a write, and what a write keeps."""

import pytest

from masthead import (
    AUTHENTICATED,
    PUBLIC,
    Access,
    AfterRead,
    Allow,
    Deny,
    F,
    Forbidden,
    HasRole,
    Hooks,
    Mask,
    Me,
    Project,
    Role,
    Workflow,
    fields,
)
from tests.support.client_shortcuts import (
    MISSING_ID,
    add,
    collection,
    create,
    delete,
    edit,
    publish,
    titles,
)

ALL = Role("all", abilities=["collections.*"])
OWN = F.owner == Me.id


def owned(name, *more, **options):
    return collection(name, fields.User("owner", default=Me.id), *more, **options)


async def test_every_write_refuses_the_same_rows_however_the_limit_is_written(open_site):
    limits = Access(create=OWN, update=OWN, delete=OWN, publish=OWN, change_status=OWN)
    names = ["rules", "grants", "denies"]
    verbs = ["create", "update", "delete", "publish", "changeStatus"]
    policies = [Allow(f"collections.grants.{verb}", where=OWN) for verb in verbs]
    policies += [Deny(f"collections.denies.{verb}", where=~OWN) for verb in verbs]
    abilities = ["collections.*.read*", "collections.rules.*", "collections.denies.*"]
    collections = [
        owned(name, workflow=Workflow("in_review"), access=limits if name == "rules" else Access())
        for name in names
    ]
    project = Project(
        collections=collections, roles=[Role("u", abilities=abilities, policies=policies)]
    )
    site = await open_site(project)
    ada, bob = await site.caller("u"), await site.caller("u")

    for name in names:
        id = await add(ada, name, "mine")
        assert await create(bob, name, owner=ada.id) == "FORBIDDEN"
        assert await edit(bob, name, id) == "FORBIDDEN"
        assert await edit(bob, name, id, owner=bob.id) == "FORBIDDEN"
        assert await edit(bob, name, id, title="mine") == "FORBIDDEN"
        assert await edit(ada, name, id, owner=bob.id) == "FORBIDDEN"
        assert await edit(ada, name, id, owner=None) == "FORBIDDEN"
        assert await delete(bob, name, id) == "FORBIDDEN"
        for status in ("in_review", "published", "archived"):
            with pytest.raises(Forbidden):
                await bob.collection(name).change_status(id, status)
        for verb in verbs[1:]:
            assert [await c.collection(name).can(verb, id) for c in (ada, bob)] == [True, False]
        (stored,) = await site.system.collection(name).find(mode="latest")
        assert (stored["title"], stored["owner"], stored["status"]) == ("mine", ada.id, "draft")
        assert (await edit(ada, name, id), await delete(ada, name, id)) == ("ok", "ok")


async def test_update_result_replaces_the_rule_for_the_second_check(open_site):
    handover = Access(
        read=AUTHENTICATED, update=AUTHENTICATED & OWN, update_result=F.owner.is_null(False)
    )
    site = await open_site(Project(collections=[owned("tasks", access=handover)]))
    ada, bob = await site.caller(), await site.caller()
    id = await add(site.system, "tasks", "a", owner=ada.id)

    assert await edit(bob, "tasks", id, owner=bob.id) == "FORBIDDEN"
    assert await edit(ada, "tasks", id, owner=None) == "FORBIDDEN"
    assert await edit(ada, "tasks", id, owner=bob.id) == "ok"
    assert await edit(ada, "tasks", id) == "FORBIDDEN"


async def test_a_right_to_update_in_one_status_holds_although_the_save_is_a_draft(open_site):
    in_review = (F.status == "in_review") & (F.title != "spiked")
    explicit = Access(update=in_review, update_result=F.status == "draft")
    collections = [
        collection("posts", workflow=Workflow("in_review")),
        collection("pages", workflow=Workflow("in_review"), access=explicit),
    ]
    checker = Role(
        "checker",
        abilities=["collections.*.read*", "collections.pages.update"],
        policies=[Allow("collections.posts.update", where=in_review)],
    )
    site = await open_site(Project(collections=collections, roles=[checker]))
    user = await site.caller("checker")

    for name in ("posts", "pages"):
        client, id = user.collection(name), await add(site.system, name, "a")
        await site.system.collection(name).change_status(id, "in_review")
        if name == "posts":
            assert await edit(user, name, id, title="spiked") == "FORBIDDEN"
        assert await client.can("update", id)
        assert (await client.update(id, {"title": "b"}))["status"] == "draft"
        assert (await client.can("update", id), await edit(user, name, id)) == (False, "FORBIDDEN")


@pytest.mark.parametrize(
    "policies",
    [
        [Allow("collections.posts.update", where=F.status == "in_review")],
        [
            Allow("collections.posts.update"),
            Deny("collections.posts.update", where=F.status != "in_review"),
        ],
    ],
    ids=["grant", "deny"],
)
async def test_beside_update_result_a_policy_sees_the_status_that_the_update_found(
    open_site, policies
):
    access = Access(update_result=(F.status == "draft") & (F.title != "by the rule"))
    posts = collection("posts", workflow=Workflow("in_review"), access=access)
    spiking = Deny("collections.posts.update", where=F.title == "by the deny")
    checker = Role("checker", abilities=["collections.*.read*"], policies=[*policies, spiking])
    site = await open_site(Project(collections=[posts], roles=[checker]))
    user, id = await site.caller("checker"), await add(site.system, "posts", "a")
    await site.system.collection("posts").change_status(id, "in_review")

    assert await user.collection("posts").can("update", id)
    assert await edit(user, "posts", id, title="by the rule") == "FORBIDDEN"
    assert await edit(user, "posts", id, title="by the deny") == "FORBIDDEN"
    assert await edit(user, "posts", id, title="b") == "ok"
    assert not await user.collection("posts").can("update", id)
    assert await edit(user, "posts", id, title="c") == "FORBIDDEN"


async def test_a_forbidden_write_fails_the_same_way_whatever_is_stored(open_site):
    access = Access(read=OWN | (F.title == "shown"), create=OWN, update=OWN, delete=OWN)
    notes = owned("notes", fields.Text("slug", unique=True), access=access)
    links = collection("links", fields.Relation("note", to="notes"))
    site = await open_site(Project(collections=[notes, links], roles=[ALL]))
    ada, bob, nobody = await site.caller("all"), await site.caller("all"), await site.caller()
    hidden, shown = (
        await add(bob, "notes", "hidden", slug="taken"),
        await add(bob, "notes", "shown"),
    )
    mine = await add(ada, "notes", "mine")

    async def errors(caller, mutation, *values):
        found = [(await caller.graphql(mutation, x=value)).errors for value in values]
        assert all(each == found[0] for each in found)
        return found[0][0]["extensions"]["code"]

    for field in ("updateNote(id: $x, data: {}) { id }", "deleteNote(id: $x)"):
        by_id = f"mutation($x: ID!) {{ {field} }}"
        assert await errors(ada, by_id, hidden, MISSING_ID, "no id") == "NOT_FOUND"
        assert await errors(nobody, by_id, shown, hidden, MISSING_ID) == "FORBIDDEN"
    for field in (
        f'createNote(data: {{slug: $x, owner: "{bob.id}"}})',
        f'updateNote(id: "{mine}", data: {{slug: $x, owner: "{bob.id}"}})',
        f'updateNote(id: "{shown}", data: {{slug: $x}}, ifVersion: "{MISSING_ID}")',
    ):
        by_slug = f"mutation($x: String) {{ {field} {{ id }} }}"
        assert await errors(ada, by_slug, "taken", "free") == "FORBIDDEN"
    linking = "mutation($x: ID) { createLink(data: {note: $x}) { id } }"
    assert await errors(ada, linking, hidden, MISSING_ID) == "VALIDATION"
    assert await create(ada, "links", note=shown) == "ok"
    assert await create(ada, "notes", slug="taken") == "CONFLICT"


async def test_a_hidden_newer_draft_is_a_conflict_and_stays(open_site):
    posts = collection("posts", workflow=Workflow(), access=Access(read_drafts=HasRole("editor")))
    site = await open_site(Project(collections=[posts], roles=[ALL]))
    user = await site.caller("all")
    id = await publish(site.system, "posts", "live")
    await site.system.collection("posts").update(id, {"title": "draft"})

    assert (await edit(user, "posts", id), await delete(user, "posts", id)) == ("CONFLICT",) * 2
    assert not await user.collection("posts").can("update", id)
    assert await titles(user, "posts", F.title == "live", mode="latest") == ["live"]
    assert await titles(site.system, "posts", mode="latest") == ["draft"]


async def test_field_rules_judge_only_what_the_caller_changes(open_site):
    def stamp(ctx):
        ctx.input["touched"] = True

    people = owned(
        "people",
        fields.Text("login", update=False),
        fields.Integer("level", default=1, create=HasRole("boss"), update=HasRole("boss")),
        fields.Text("motto", create=OWN, update=OWN),
        fields.Text("note", update=lambda ctx, doc: doc["level"] == 1),
        fields.Boolean("touched", create=False, update=False),
        hooks=Hooks(before_validate=stamp),
    )
    site = await open_site(Project(collections=[people], roles=[ALL, Role("boss")]))
    ada, boss = await site.caller("all"), await site.caller("all", "boss")
    made = await ada.collection("people").create({"login": "ada", "motto": "hi"})
    id = made["id"]
    assert made["touched"]

    refused = await ada.graphql('mutation { createPerson(data: {title: "x", level: 2}) { id } }')
    assert refused.errors[0]["extensions"] == {"code": "FORBIDDEN", "field": "level"}
    assert await create(ada, "people", level="high") == "FORBIDDEN"  # Before validation speaks.
    assert await create(ada, "people", owner=boss.id, motto="x") == "FORBIDDEN"
    assert await edit(ada, "people", id, title="lost", login="eve") == "FORBIDDEN"
    assert await edit(await site.caller(super_admin=True), "people", id, login="x") == "FORBIDDEN"
    assert await edit(boss, "people", id, motto="x", owner=boss.id) == "FORBIDDEN"
    assert await ada.collection("people").find() == await site.system.collection("people").find()
    assert await ada.collection("people").get(id) == made

    assert await edit(ada, "people", id, title="a", login="ada", level=1, note="n") == "ok"
    assert await edit(boss, "people", id, level=2, motto="hi") == "ok"
    assert await edit(ada, "people", id, note="m") == "FORBIDDEN"


async def test_what_a_caller_cannot_see_their_write_neither_destroys_nor_reveals(open_site):
    def shorten(ctx):
        ctx.doc["hooked"] = ctx.doc["hooked"][0]

    cards = collection(
        "cards",
        fields.Text("pin", read=False, update=False),
        fields.Text("password", read=False, required=True),
        fields.Email("email", mask=Mask.email()),
        fields.Text("hooked"),
        fields.Relation("tag", to="tags"),
        fields.Relation("tags", to="tags", many=True),
        hooks=Hooks(after_read=AfterRead(shorten, changes=["hooked"])),
    )
    tags = collection("tags", access=Access(read=F.title != "secret"))
    site = await open_site(Project(collections=[cards, tags], roles=[ALL]))
    user = await site.caller("all")
    a, secret, b = [await add(site.system, "tags", title) for title in ("a", "secret", "b")]
    values = {"pin": "1234", "password": "old", "email": "ada@example.com", "hooked": "long"}
    values |= {"tag": secret, "tags": [a, secret]}
    id = await add(site.system, "cards", "card", **values)

    async def stored():
        document = await site.system.collection("cards").get(id)
        return {name: document[name] for name in values}

    read = await user.collection("cards").get(id)
    assert await user.collection("cards").update(id, read) == read  # Not even a new version.
    as_read = {"pin": None, "password": None, "email": "a***@example.com", "hooked": "l"}
    mutation = "mutation($id: ID!, $d: CardUpdate!) { updateCard(id: $id, data: $d) { title } }"
    sent = await user.graphql(mutation, id=id, d=as_read | {"tag": None, "tags": [a], "title": "b"})
    assert sent.data == {"updateCard": {"title": "b"}}
    assert await stored() == values

    # A right guess is answered like a wrong one.
    assert {await edit(user, "cards", id, pin=guess) for guess in ("1234", "0000")} == {"FORBIDDEN"}
    for guess in (secret, MISSING_ID):
        assert await edit(user, "cards", id, tag=guess) == "VALIDATION"
        assert await edit(user, "cards", id, tags=[a, guess]) == "VALIDATION"
    before = (await user.collection("cards").get(id))["version_id"]
    assert (await user.collection("cards").update(id, {"password": "old"}))["version_id"] != before

    changed = {"password": "new", "email": "bob@example.com", "tags": [b]}
    assert (await user.collection("cards").update(id, changed))["tags"] == [b]
    assert await stored() == values | changed | {"tags": [b, secret]}


async def test_a_caller_who_may_write_but_not_read_gets_null_and_no_error(open_site):
    site = await open_site(Project(collections=[collection("tips", access=Access(create=PUBLIC))]))
    result = await site.anonymous.graphql('mutation { createTip(data: {title: "psst"}) { id } }')
    assert result.body == {"data": {"createTip": None}}
    assert await titles(site.system, "tips") == ["psst"]


async def test_hooks_run_in_order_inside_the_write_and_cannot_escape_its_check(open_site, caplog):
    order = []

    async def before(ctx):
        order.append("before")
        await ctx.system("counter").collection("logs").create({"title": ctx.doc["title"]})
        order.append(await titles(ctx.client, "logs"))
        if ctx.doc["title"] == "handed":
            ctx.doc["owner"] = MISSING_ID

    def after(ctx):
        order.append("after")
        raise RuntimeError("The mail server is down.")

    hooks = Hooks(
        before_validate=lambda ctx: order.append("validate"),
        before_create=before,
        after_create=after,
    )
    notes = owned("notes", access=Access(create=OWN), hooks=hooks)
    site = await open_site(
        Project(collections=[notes, collection("logs")], roles=[ALL]), pool_size=1
    )
    user = await site.caller("all")

    assert await create(await site.caller(), "notes") == "FORBIDDEN"
    assert order == []
    assert await create(user, "notes", title="handed") == "FORBIDDEN"
    assert await create(user, "notes", title="kept") == "ok"
    assert order == ["validate", "before", ["handed"], "validate", "before", ["kept"], "after"]
    assert await titles(user, "notes") == await titles(user, "logs") == ["kept"]
    assert "The mail server is down" in caplog.text


async def test_can_takes_as_many_statements_for_many_documents_as_for_few(open_site, statements):
    access = Access(read=AUTHENTICATED, update=AUTHENTICATED & OWN)
    site = await open_site(Project(collections=[owned("notes", access=access)]))
    user = await site.caller()
    for number in range(12):
        await add(site.system, "notes", "a", owner=user.id if number % 2 else None)

    async def cost(size):
        statements.clear()
        query = "query($n: Int) { notes(first: $n) { nodes { can { update delete } } } }"
        nodes = (await user.graphql(query, n=size)).data["notes"]["nodes"]
        pair = [{"update": True, "delete": False}, {"update": False, "delete": False}]
        assert [node["can"] for node in nodes] == pair * (size // 2)
        return len(statements)

    assert await cost(12) == await cost(2)
