"""`adminExplain`, and what introspection shows to whom."""

import json

from graphql import build_client_schema, get_introspection_query

from masthead import (
    AUTHENTICATED,
    PUBLIC,
    Access,
    Allow,
    Deny,
    F,
    Forbidden,
    HasRole,
    Hooks,
    Me,
    Project,
    Role,
    View,
    Workflow,
    fields,
)
from tests.support.client_shortcuts import MISSING_ID, add, collection, publish

EXPLAIN = """query($user: ID, $collection: String! = "posts", $verb: String!, $id: ID,
                   $tenant: String) {
  adminExplain(userId: $user, collection: $collection, verb: $verb, documentId: $id,
               tenant: $tenant) { allowed steps { kind held role reason } } }"""


def not_spiked(ctx):
    return F.title != "spiked"


def unlocked(ctx, doc):
    if doc["fee"]:
        raise Forbidden(f"The fee of {doc['fee']} is paid.")
    return True


posts = collection(
    "posts",
    fields.Text("desk"),
    fields.Integer("fee", read=HasRole("finance")),
    workflow=Workflow(),
    firewall=F.title != "walled",
    access=Access(read=F.fee.is_null() | (F.fee < Me.attrs.limit), delete=unlocked),
    hooks=Hooks(before_read=not_spiked),
)
PROJECT = Project(
    collections=[posts, collection("memos", tenant_scoped=True)],
    roles=[
        Role("desk", policies=[Allow("collections.posts.*", where=F.desk == Me.attrs.desk)]),
        Role("junior", policies=[Deny("collections.posts.read", where=F.title == "legal")]),
        Role("updater", abilities=["collections.posts.update"]),
        Role("reader", abilities=["collections.*.read"]),
        Role("support", abilities=["admin.permissions.read"]),
        Role("finance"),
    ],
)


async def explain(asker, user, verb, **variables):
    result = await asker.graphql(EXPLAIN, user=user.id, verb=verb, **variables)
    if result.errors:
        return result.code
    decision = result.data["adminExplain"]
    return decision["allowed"], [tuple(step.values()) for step in decision["steps"]]


def failed(explanation):
    allowed, steps = explanation
    assert not allowed
    return [kind for kind, held, _, _ in steps if held is False]


async def test_an_explanation_lists_each_step_whether_it_held_and_why(open_site):
    site = await open_site(PROJECT)
    root = await site.caller(super_admin=True)
    user = await site.caller("desk", "junior", attrs={"desk": "sport", "limit": 10})
    fine = await publish(site.system, "posts", "fine", desk="sport")

    read = "collections.posts.read"
    assert await explain(root, user, "read", id=fine) == (True, [
        ("FIREWALL", True, None, "The firewall requires that title is not 'walled'. That holds."),
        ("GRANT", True, "desk",
         f"The role desk grants {read} where desk is Me.attrs.desk. That holds."),
        ("DENY", True, "junior",
         f"The role junior denies {read} where title is 'legal'. It does not apply here."),
        ("RULE", True, None,
         "The read rule requires that fee is empty or fee is below Me.attrs.limit. That holds."),
        ("HOOK", True, None,
         "The before_read hook requires that the function not_spiked allows it. That holds."),
    ])  # fmt: skip
    allowed, steps = await explain(root, user, "read")
    assert (allowed, [step[1] for step in steps]) == (True, [None] * 5)

    for kind, values in {
        "firewall": {"title": "walled"},
        "grant": {"desk": "news"},
        "deny": {"title": "legal"},
        "rule": {"fee": 99},
        "hook": {"title": "spiked"},
    }.items():
        id = await publish(site.system, "posts", **{"title": "a", "desk": "sport"} | values)
        decision = await user.explain("read", "posts", id)
        assert [step.kind for step in decision.steps if not step.held] == [kind]
        assert not decision.allowed
        assert await user.collection("posts").get(id) is None

    deskless = await (await site.caller("desk")).explain("read", "posts", fine)
    assert ["variable in it is missing" in step.reason for step in deskless.steps[:3]] == [
        False,
        True,
        False,  # The rule holds without its variable.
    ]

    reader, updater = await site.caller("reader"), await site.caller("updater")
    draft = await add(site.system, "posts", "draft")
    assert failed(await explain(root, reader, "read", id=draft)) == ["VISIBILITY", "GRANT"]
    assert failed(await explain(root, updater, "update", id=fine)) == ["VISIBILITY"]
    assert failed(await explain(root, updater, "update")) == ["VISIBILITY"]
    _, steps = await explain(root, site.anonymous, "create")
    assert steps[-1] == ("GRANT", False, None, "No role grants collections.posts.create.")
    await site.system.admin.update_user(reader.id, is_enabled=False)
    assert await explain(root, reader, "read") == (
        False,
        [("GRANT", False, None, "The account is disabled.")],
    )

    member = await site.caller("reader", tenant="acme")
    memo = await add(await site.tenant("acme"), "memos", "memo")
    assert (await explain(root, member, "read", collection="memos", id=memo))[0]
    assert failed(await explain(root, member, "read", collection="memos", tenant="z")) == ["GRANT"]
    assert failed(await explain(root, user, "read", collection="memos")) == ["FIREWALL"]


async def test_an_explanation_shows_the_asker_nothing_that_they_could_not_read(open_site):
    site = await open_site(PROJECT)
    asker = await site.caller("support", "reader", attrs={"limit": 50_000})
    user = await site.caller("desk", attrs={"desk": "skunkworks", "limit": 77_777})
    paid = await publish(site.system, "posts", "paid", desk="skunkworks", fee=31_337)
    hidden = await publish(site.system, "posts", "hidden", desk="skunkworks", fee=60_000)

    explanation = await explain(asker, user, "delete", id=paid)
    # The rule looks at the fee, which the asker may not read.
    assert [held for kind, held, _, _ in explanation[1] if kind == "RULE"] == [None]
    insider = await site.caller("support", "reader", "finance", attrs={"limit": 50_000})
    assert failed(await explain(insider, user, "delete", id=paid)) == ["RULE"]
    words = json.dumps([explanation, await explain(asker, user, "read", id=paid)])
    assert not [value for value in ("31337", "77777", "skunkworks") if value in words]
    hidden_one, missing_one = [
        await asker.graphql(EXPLAIN, user=user.id, verb="read", id=id)
        for id in (hidden, MISSING_ID)
    ]
    assert hidden_one == missing_one
    assert hidden_one.code == "NOT_FOUND"

    assert await explain(user, user, "read") == "FORBIDDEN"
    assert await explain(await site.caller("support", staff=False), user, "read") == "FORBIDDEN"
    assert await explain(site.anonymous, user, "read") == "UNAUTHENTICATED"
    assert await explain(asker, user, "fly") == "VALIDATION"
    assert await explain(asker, user, "read", collection="psots") == "NOT_FOUND"


async def test_introspection_and_error_messages_show_only_the_callers_collections(open_site):
    collections = [
        collection("posts", fields.Relation("dossier", to="dossiers"), access=Access(read=PUBLIC)),
        collection("tips", access=Access(create=PUBLIC)),
        collection("dossiers", fields.Select("grade", ["umbra"]), fields.Text("informant")),
        collection("cases", views=[View("teaser", fields=["title"], read=PUBLIC)]),
        collection("quiets", access=Access(read=PUBLIC, introspect=HasRole("editor"))),
        collection("louds", access=Access(introspect=AUTHENTICATED)),
        collection("memos", tenant_scoped=True),
    ]
    roles = [Role("editor", abilities=["collections.*"])]
    site = await open_site(Project(collections=collections, roles=roles))
    public, editor = site.anonymous, await site.caller("editor")
    member = await site.caller("editor", tenant="acme")
    await site.tenant("zeta")
    await site.system.admin.set_user_roles(member.id, ["editor"], tenant="zeta")
    lists = {each.name for each in collections} | {"casesTeaser"}

    async def shown(caller):
        schema = (await caller.graphql(get_introspection_query())).data
        return lists & set(build_client_schema(schema).query_type.fields), json.dumps(schema)

    names, text = await shown(public)
    assert names == {"posts", "tips", "casesTeaser"}
    assert not [word for word in ("Dossier", "UMBRA", "informant", "Quiet") if word in text]
    assert (await shown(member.in_tenant(None)))[0] == names | {"louds", "memos"}
    assert (await shown(editor))[0] == lists
    asking = '{ __type(name: "Dossier") { name } }'
    assert (await editor.graphql(asking)).data == {"__type": {"name": "Dossier"}}
    assert (await public.graphql(asking)).data == {"__type": None}

    for query, giveaway in {
        "{ dossiars { totalCount } }": "dossiers",
        "{ dossiers { nodes { informent } } }": "informant",
        "{ dossiers(where: {grade: {eq: UMBRO}}) { totalCount } }": "UMBRA",
        "{ posts { nodes { dossier { informent } } } }": "informant",
        "query($w: DossierWhare) { posts(where: $w) { totalCount } }": "DossierWhere",
        "mutation { createDossiar(data: {}) { id } }": "createDossier",
    }.items():
        assert giveaway in str((await editor.graphql(query)).errors)
        refused = await public.graphql(query)
        assert refused.code == "VALIDATION"
        assert giveaway not in str(refused.errors)
    by_variable = "query($w: PostWhere) { posts(where: $w) { totalCount } }"
    for where in ({"dossier": {"informent": {}}}, {"dossier": {"grade": {"eq": "UMBRO"}}}):
        errors = str((await public.graphql(by_variable, w=where)).errors)
        assert not [word for word in ("Dossier", "UMBRA", "informant") if word in errors]
    assert "'title'" in str((await public.graphql(by_variable, w={"titel": {}})).errors)
    assert "'posts'" in str((await public.graphql("{ psts }")).errors)
    # The rule hides names. It is the read rule that decides who reads.
    assert (await public.graphql("{ quiets { totalCount } }")).data == {"quiets": {"totalCount": 0}}
