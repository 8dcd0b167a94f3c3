"""Field rules, masks, `after_read` hooks and views."""

import pytest

from masthead import (
    AUTHENTICATED,
    PUBLIC,
    Access,
    AfterRead,
    Collection,
    DeclarationError,
    Deny,
    F,
    HasRole,
    Hooks,
    Mask,
    Me,
    Project,
    Role,
    View,
    Workflow,
    fields,
)
from tests.support.client_shortcuts import add, collection, outcome, publish, titles

OPEN = Access(read=PUBLIC)
EDITOR = Role("editor", abilities=["collections.*"])
REDACTED = "[redacted]"
MASKED = {
    "email": [("ada@example.com", "a***@example.com"), ("ada", REDACTED), ("a@b@c", REDACTED)],
    "phone": [("+1 (555) 123-4567", "***-***-4567"), ("4567", REDACTED), ("call me", REDACTED)],
    "ssn": [("123-45-6789", "***-**-6789"), ("6789", REDACTED), ("", REDACTED)],
    "card": [("4000 0000 0000 4242", "**** **** **** 4242"), ("4242", REDACTED), (None, None)],
    "name": [("Ada Lovelace", "A*** L***"), ("Émilie", "É***"), (" ", REDACTED)],
    "redact": [("secret", REDACTED), ("", REDACTED), (None, None)],
}


async def test_each_mask_gives_its_stand_in_and_redacts_what_it_cannot_parse(open_site):
    editor = HasRole("editor")
    people = collection(
        "people",
        *(fields.Text(name, mask=getattr(Mask, name)(unless=editor)) for name in MASKED),
        fields.Text("digest", mask=Mask.hash()),
        fields.Text("third", mask=Mask.custom(lambda value: value[2])),
        fields.Integer("pay", mask=Mask.custom(lambda value: value // 1000 * 1000)),
        access=OPEN,
    )
    project = Project(collections=[people], roles=[EDITOR])
    site = await open_site(project)
    for number, digest in enumerate(["abc", "abc", "x"]):
        values = {name: cases[number][0] for name, cases in MASKED.items()}
        await add(
            site.system, "people", str(number), **values, digest=digest, third=digest, pay=5400
        )

    async def columns(caller):
        names = [*MASKED, "digest", "third", "pay"]
        query = f"{{ people(orderBy: {{title: ASC}}) {{ nodes {{ {' '.join(names)} }} }} }}"
        nodes = (await caller.graphql(query)).data["people"]["nodes"]
        page = await caller.collection("people").find(order_by="title")
        assert nodes == [{name: each[name] for name in names} for each in page]
        return {name: [node[name] for node in nodes] for name in names}

    public, clear = await columns(site.anonymous), await columns(await site.caller("editor"))
    for name, cases in MASKED.items():
        assert list(zip(clear[name], public[name], strict=True)) == cases
    assert (public["third"], public["pay"]) == (["c", "c", REDACTED], [5000] * 3)
    first, same, different = public["digest"]
    assert first == same != different
    rekeyed = await open_site(project, database_url=site.database_url, secret="k" * 32)
    assert first not in (await columns(rekeyed.anonymous))["digest"]
    # With no `unless`, only the system sees the value.
    assert (await columns(await site.caller(super_admin=True)))["pay"] == [5000] * 3
    assert (await site.system.collection("people").find())[0]["pay"] == 5400


async def test_a_field_hidden_on_every_row_answers_no_filter_or_sort(open_site):
    def shorten(ctx):
        ctx.doc["hooked"] = ctx.doc["hooked"][0]

    people = collection(
        "people",
        fields.Text("hidden", required=True, read=HasRole("editor")),
        fields.Text("masked", mask=Mask.redact(unless=HasRole("editor"))),
        fields.Text("hooked"),
        fields.Text("personal", read=F.created_by == Me.id),
        fields.Relation("boss", to="people"),
        fields.Relation("mentor", to="people", read=HasRole("editor")),
        fields.Backlinks("pupils", to="people", via="mentor"),
        fields.Backlinks("staff", to="people", via="boss", read=HasRole("editor")),
        access=Access(read=PUBLIC & (F.hidden != "never")),  # A rule may use any field.
        hooks=Hooks(after_read=AfterRead(shorten, changes=["hooked"], unless=HasRole("editor"))),
    )
    site = await open_site(Project(collections=[people], roles=[EDITOR]))
    editor, public = await site.caller("editor"), site.anonymous
    values = dict.fromkeys(["hidden", "masked", "hooked", "personal"], "secret")
    boss = await add(editor, "people", "boss", **values)
    await add(editor, "people", "clerk", **values, boss=boss, mentor=boss)

    for name in values:
        for where in (F[name] == "secret", F[name].is_null(), ~(F.boss[name] > "a")):
            assert await titles(public, "people", where) == "FORBIDDEN"
        assert await titles(public, "people", order_by=name) == "FORBIDDEN"
        assert await titles(editor, "people", F[name] == "secret") == ["boss", "clerk"]
    for where in (F.mentor == boss, F.mentor.title == "boss", F.staff.some(F.title == "clerk")):
        assert await titles(public, "people", where) == "FORBIDDEN"
    # Nor does a hidden relation show from its other end.
    assert await titles(public, "people", F.pupils.some(F.title == "clerk")) == []
    assert await titles(editor, "people", F.pupils.some(F.title == "clerk")) == ["boss"]

    query = """{ people(orderBy: {title: ASC}) { nodes {
        hidden masked hooked mentor { id } pupils { totalCount } staff { totalCount } } } }"""
    shown = {"hidden": None, "masked": REDACTED, "hooked": "s", "mentor": None, "staff": None}
    assert (await public.graphql(query)).data["people"]["nodes"] == 2 * [
        shown | {"pupils": {"totalCount": 0}}
    ]
    for document in await public.collection("people").find(populate=["mentor", "staff"]):
        assert {"hidden", "personal", "mentor", "staff"}.isdisjoint(document)


async def test_a_value_hidden_on_some_rows_counts_as_null_and_changes_no_response(open_site):
    own = F.created_by == Me.id
    people = collection(
        "people",
        fields.Integer("pay", read=own),
        fields.Text("code", mask=Mask.redact(unless=own)),
        access=Access(read=AUTHENTICATED, create=AUTHENTICATED),
    )
    site = await open_site(Project(collections=[people]))
    ada = await site.caller()
    await add(ada, "people", "low", pay=10, code="b")
    await add(ada, "people", "high", pay=30, code="d")
    other = await add(site.system, "people", "other", pay=20, code="c")

    assert await titles(ada, "people", F.pay > 15) == ["high"]
    assert await titles(ada, "people", F.pay <= 15) == ["low"]
    assert await titles(ada, "people", ~(F.pay > 15)) == ["low", "other"]
    assert await titles(ada, "people", F.pay.is_null()) == ["other"]
    assert await titles(ada, "people", F.code.in_(["c", REDACTED])) == []

    async def walk(order):
        query = """query($order: [PersonOrder!], $after: String) {
          people(orderBy: $order, first: 1, after: $after) { edges { cursor node { title } } } }"""
        edges, after = [], None
        while found := (await ada.graphql(query, order=order, after=after)).data["people"]["edges"]:
            edges += found
            after = found[0]["cursor"]
        return edges

    orders = [{"pay": "ASC"}, {"pay": "DESC"}, {"code": "ASC"}]
    before = [await walk(order) for order in orders]
    assert [[edge["node"]["title"] for edge in edges] for edges in before] == [
        ["low", "high", "other"],
        ["other", "high", "low"],
        ["low", "high", "other"],
    ]
    await site.system.collection("people").update(other, {"pay": 1, "code": "a"})
    assert [await walk(order) for order in orders] == before


async def test_a_row_hidden_at_the_root_is_absent_on_every_path(open_site):
    shelves = collection(
        "shelves",
        fields.Relation("pick", to="books"),
        fields.Relation("books", to="books", many=True),
        fields.Backlinks("homed", to="books", via="home"),
        fields.Relation("safe", to="safes"),
        fields.Backlinks("safes", to="safes", via="shelf"),
        access=OPEN,
    )
    books = collection(
        "books",
        fields.Relation("home", to="shelves"),
        path_from="title",
        workflow=Workflow(),
        access=Access(read=PUBLIC & (F.title != "banned")),
    )
    safes = collection("safes", fields.Relation("shelf", to="shelves"))
    site = await open_site(Project(collections=[shelves, books, safes]))
    system, public = site.system, site.anonymous
    shelf = await add(system, "shelves", "shelf")
    shown = await publish(system, "books", "shown", home=shelf)
    hidden = [await publish(system, "books", title, home=shelf) for title in ("banned", "gone")]
    hidden.append(await add(system, "books", "draft", home=shelf))
    safe = await add(system, "safes", "safe", shelf=shelf)
    links = {"pick": hidden[0], "books": [*hidden, shown], "safe": safe}
    await system.collection("shelves").update(shelf, links)
    await system.collection("books").delete(hidden[1])

    result = await public.graphql("""{ books { totalCount } book(path: "banned") { id }
      shelves { nodes { pick { id } books { title } homed { totalCount nodes { title } }
                        safe { id } safes { totalCount nodes { id } } } } }""")
    only = [{"title": "shown"}]
    node = {"pick": None, "books": only, "homed": {"totalCount": 1, "nodes": only}, "safe": None}
    assert result.data == {
        "books": {"totalCount": 1},
        "book": None,
        "shelves": {"nodes": [node | {"safes": {"totalCount": 0, "nodes": []}}]},
    }
    document = await public.collection("shelves").get(shelf)
    assert (document["pick"], document["books"], document["safe"]) == (None, [shown], None)
    assert [await public.collection("books").get(id) for id in hidden] == [None] * 3
    for where in (
        F.pick == hidden[0],
        F.pick.title == "banned",
        F.pick.is_null(False),
        F.books.in_(hidden),
        F.books.some(F.title != "shown"),
        F.homed.some(F.id.in_(hidden)),
        ~F.books.every(F.title == "shown"),
        F.safe == safe,
        F.safes.some(F.title == "safe"),
    ):
        assert await titles(public, "shelves", where) == []
        assert await titles(public, "shelves", ~where) == ["shelf"]
    assert await titles(public, "safes") == "UNAUTHENTICATED"


async def test_after_read_runs_once_for_a_document_on_stored_values_before_masks(open_site):
    seen = []

    async def label(ctx):
        seen.append(ctx.doc["title"])
        ctx.doc["grade"] = "senior" if ctx.doc["pay"] > 10 else "junior"

    def sign(ctx):
        boss = ctx.doc["boss"]
        ctx.doc["email"] = f"{boss['title'] if boss else 'nobody'}@example.com"

    people = collection(
        "people",
        fields.Integer("pay", read=False),
        fields.Email("email", mask=Mask.email()),
        fields.Computed("grade", str),
        fields.Relation("boss", to="bosses"),
        access=OPEN,
        hooks=Hooks(after_read=[label, AfterRead(sign, changes=["email"], populate=["boss"])]),
    )
    bosses = collection(
        "bosses",
        fields.Backlinks("staff", to="people", via="boss"),
        access=Access(read=PUBLIC & (F.title != "secret")),
    )
    site = await open_site(Project(collections=[people, bosses]))
    for title, pay, boss in (("a", 20, "grace"), ("b", 5, "secret")):
        boss_id = await add(site.system, "bosses", boss)
        made = await site.system.collection("people").create(
            {"title": title, "pay": pay, "email": "zed@stored.com", "boss": boss_id}
        )
    assert (made["grade"], made["email"]) == ("junior", "zed@stored.com")
    seen.clear()

    result = await site.anonymous.graphql("""{ again: people { nodes { title } }
      people(orderBy: {title: ASC}) { nodes { pay grade email } }
      bosses { nodes { staff { nodes { grade } } } } }""")
    assert result.data["people"]["nodes"] == [
        {"pay": None, "grade": "senior", "email": "g***@example.com"},
        {"pay": None, "grade": "junior", "email": "n***@example.com"},
    ]
    assert result.data["bosses"]["nodes"] == [{"staff": {"nodes": [{"grade": "senior"}]}}]
    assert sorted(seen) == ["a", "b"]


async def test_after_read_may_change_only_what_it_declares(open_site):
    change = None
    hooks = Hooks(after_read=AfterRead(lambda ctx: change(ctx.doc), changes=["email"]))
    people = collection(
        "people", fields.Text("email"), fields.Json("data"), access=OPEN, hooks=hooks
    )
    site = await open_site(Project(collections=[people]))
    id = await add(site.system, "people", "a", email="e", data={"list": [1]})

    for change in (  # noqa: B007
        lambda doc: doc.update(title="b"),
        lambda doc: doc.pop("title"),
        lambda doc: doc.update(extra=1),
        lambda doc: doc["data"]["list"].append(2),
    ):
        with pytest.raises(DeclarationError, match=r"AfterRead\(hook, changes="):
            await site.anonymous.collection("people").get(id)

    def change(doc):
        del doc["email"]

    assert "email" not in await site.anonymous.collection("people").get(id)
    assert (await site.anonymous.graphql("{ people { nodes { email } } }")).data == {
        "people": {"nodes": [{"email": None}]}
    }


@pytest.mark.parametrize(
    "options",
    [
        {"fields": [fields.Text("title", read=HasRole("editor"))]},
        {"fields": [fields.Text("title", mask=Mask.name())]},
        {
            "fields": [fields.Text("title")],
            "hooks": Hooks(after_read=AfterRead(print, changes=["title"])),
        },
    ],
)
def test_a_path_cannot_come_from_a_field_that_something_hides(options):
    with pytest.raises(DeclarationError, match="would reveal title"):
        Project(collections=[Collection("posts", path_from="title", **options)])


async def test_a_view_has_its_own_ability_rule_and_fields(open_site):
    cases = collection(
        "cases",
        fields.Text("stage"),
        fields.Text("notes"),
        fields.Text("client", mask=Mask.name()),
        access=Access(read=F.stage == "closed"),
        hooks=Hooks(before_read=lambda ctx: F.title != "hooked"),
        views=[
            View("summary", fields=["title", "client"], read=F.stage == "open"),
            View("teaser", fields=["title"], read=PUBLIC & (F.stage == "open")),
            View("plain", fields=["title"]),
        ],
    )
    roles = [
        Role("viewer", abilities=["collections.cases.views.*"]),
        Role("reader", abilities=["collections.cases.read"]),
        Role("barred", policies=[Deny("collections.cases.read", where=F.title == "a")]),
    ]
    site = await open_site(Project(collections=[cases], roles=roles))
    for title, stage in (("a", "open"), ("b", "closed"), ("hooked", "open")):
        await add(site.system, "cases", title, stage=stage, notes="secret", client="Ada")
    viewer, reader = await site.caller("viewer"), await site.caller("reader")

    async def through(caller, view):
        return [each["title"] for each in await caller.collection("cases").view(view).find()]

    query = "{ casesSummary { totalCount nodes { title client } } }"
    assert (await viewer.graphql(query)).data["casesSummary"] == {
        "totalCount": 1,
        "nodes": [{"title": "a", "client": "A***"}],
    }
    assert (await reader.graphql(query)).errors[0]["extensions"] == {
        "code": "FORBIDDEN",
        "ability": "collections.cases.views.summary",
    }
    assert (await titles(viewer, "cases"), await titles(reader, "cases")) == ("FORBIDDEN", ["b"])
    assert await through(site.anonymous, "teaser") == ["a"]
    assert await through(viewer, "plain") == ["b"]
    assert await through(await site.caller("viewer", "barred"), "summary") == []

    summary = viewer.collection("cases").view("summary")
    (document,) = await summary.find(F.title == "a", order_by="title")
    assert set(document) == {"id", "version_id", "created_at", "updated_at", "title", "client"}
    assert await outcome(summary.find(F.notes == "secret")) == "FORBIDDEN"
    assert await outcome(summary.find(order_by="notes")) == "FORBIDDEN"
    for query in (
        "{ casesSummary { nodes { notes } } }",
        '{ casesSummary(where: {notes: {eq: "secret"}}) { totalCount } }',
        "{ casesSummary(orderBy: {notes: ASC}) { totalCount } }",
    ):
        assert (await viewer.graphql(query)).code == "VALIDATION"
