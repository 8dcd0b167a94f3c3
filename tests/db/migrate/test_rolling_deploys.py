"""Workers with an older declaration keep serving beside newer ones, and lose nothing."""

import asyncio
from random import Random
from uuid import uuid4

import pytest

from masthead import (
    PUBLIC,
    Access,
    Collection,
    Conflict,
    F,
    Global,
    Project,
    Translations,
    Unavailable,
    Workflow,
    fields,
)
from masthead.errors import StartupError
from tests.support.client_shortcuts import outcome
from tests.support.migrations import history, posts

title, rank = fields.Text("title"), fields.Integer("rank")
weight = fields.Integer("weight", default=1)
card = fields.Block("card", [title])


def members_only(*others, **options):
    declared = [*others, fields.Text("subtitle", localized=True), fields.Boolean("members_only")]
    access = Access(read=PUBLIC & ~F.members_only)
    collection = Collection("posts", fields=declared, access=access, **options)
    return Project(collections=[collection], locales=["en", "fr"])


async def test_an_old_workers_save_keeps_new_values_their_words_and_their_secrecy(
    db, serve, open_socket
):
    old = await db.start(posts(title))
    new = await db.start(members_only(title))
    public = db.site.anonymous
    socket = await open_socket(await serve(db.site.app))
    changes = await socket.subscribe("subscription { postChanged { id } }")
    subtitle = Translations(en="owl", fr="hibou 東京都")
    post = await new.create({"title": "Typo", "subtitle": subtitle, "members_only": True})

    await old.update(post["id"], {"title": "Fixed"})
    await old.update_many(F.title == "Fixed", {"title": "Fixed twice"})

    saved = await new.get(post["id"], locale="*")
    assert (saved["title"], saved["subtitle"]) == ("Fixed twice", subtitle)
    assert await public.collection("posts").count() == 0
    for locale, search in [("en", "twice owl"), ("fr", "twice hibou 東京都")]:
        assert await new.count(search=search, locale=locale) == 1
    assert await new.count(search="owl", locale="fr") == await old.count(search="owl") == 0
    shown = await old.create({"title": "Public"})
    assert await socket.event(changes) == {"id": shown["id"]}


async def test_an_old_workers_new_document_gets_constant_defaults(db):
    old = await db.start(posts(title))
    new = await db.start(
        posts(
            title,
            fields.Boolean("members_only", required=True, default=True),
            fields.Decimal("price", default="0.10"),
            fields.Text("motto", localized=True, default="Onward"),
            fields.Select("labels", ["a", "b"], many=True, default=["b"]),
            fields.Relation("peers", to="posts", many=True),
        )
    )
    post = await new.get((await old.create({}))["id"], locale="fr")
    assert [str(post[name]) for name in ("members_only", "price", "motto", "labels", "peers")] == [
        *("True", "0.10", "Onward", "['b']", "[]")
    ]


BASE = {
    "title": title,
    "rank": rank,
    "desk": fields.Select("desk", ["news", "sport"]),
    "seo": fields.Group("seo", [title]),
    "layout": fields.Blocks("layout", [card]),
}
WRITES = {
    "create": lambda c, id, version: c.create({}),
    "title": lambda c, id, version: c.update(id, {"title": uuid4().hex}),
    "desk": lambda c, id, version: c.update(id, {"desk": "sport"}),
    "seo": lambda c, id, version: c.update(id, {"seo": {"title": "b"}}),
    "layout": lambda c, id, version: c.update(id, {"layout": []}),
    "duplicate": lambda c, id, version: c.duplicate(id),
    "restore": lambda c, id, version: c.restore_version(id, version),
    "delete": lambda c, id, version: c.delete(id),
}
COPIES = {"duplicate", "restore"}
UPDATES = {"title", "desk", "seo", "layout", "restore"}


@pytest.mark.parametrize(
    ("changed", "options", "refused"),
    [
        ([fields.Integer("rank", index=True)], {}, set()),
        ([fields.Text("key", default=lambda: "k")], {}, {"create", *COPIES}),
        ([fields.Text("key", unique=True)], {}, {"delete", *COPIES}),
        ([fields.Text("title", unique=True)], {}, {"create", "title", "delete", *COPIES}),
        ([fields.Text("title", required=True)], {}, {"create", "title", *COPIES}),
        ([fields.Select("desk", ["news", "sport", "arts"])], {}, {"desk", *COPIES}),
        ([fields.Select("desk", ["news"])], {}, {"create", "desk", *COPIES}),
        ([fields.Group("seo", [title, rank])], {}, COPIES),
        ([fields.Blocks("layout", [card, fields.Block("b", [rank])])], {}, {"layout", *COPIES}),
        ([fields.Blocks("layout", [fields.Block("card", [title, rank])])], {}, {"layout", *COPIES}),
        (
            [fields.Blocks("layout", [fields.Block("card", [title, weight])])],
            {},
            {"layout", *COPIES},
        ),
        ([fields.Group("seo", [title, weight])], {}, {"create", "seo", *COPIES}),
        ([fields.File("cover")], {}, {"duplicate", *UPDATES}),  # Because of `max_versions`.
        ([], {"workflow": Workflow()}, {"delete", *UPDATES}),
        ([fields.Text("rank")], {}, set(WRITES)),
    ],
)
async def test_an_old_worker_refuses_exactly_the_writes_that_it_cannot_do_safely(
    db, changed, options, refused
):
    old = await db.start(posts(*BASE.values(), max_versions=50))
    post = await old.create({"title": "a", "desk": "news", "layout": [{"block_type": "card"}]})
    declared = BASE | {field.name: field for field in changed}
    await db.migrate(posts(*declared.values(), max_versions=50, **options))

    outcomes = {
        name: await outcome(write(old, post["id"], post["version_id"]))
        for name, write in WRITES.items()
    }
    assert outcomes == {name: "UNAVAILABLE" if name in refused else "ok" for name in WRITES}


async def test_an_old_worker_adds_no_item_that_lacks_a_new_default(db):
    old = await db.start(posts(fields.Array("links", [title])))
    await db.start(posts(fields.Array("links", [title, weight])))
    assert await outcome(old.create({"links": [{}]})) == "UNAVAILABLE"


async def test_a_new_document_gets_the_default_of_a_removed_field_for_old_workers(db):
    old = await db.start(posts(title, fields.Integer("rank", required=True, default=5)))
    post = await (await db.start(posts(title))).create({})
    assert (await old.get(post["id"]))["rank"] == 5


async def test_the_plan_says_what_old_workers_will_refuse_or_fail_on(db):
    await db.start(posts(title, fields.Integer("rank", required=True)))
    plan = await db.plan(posts(title, fields.Text("code", unique=True, default=str)))
    assert plan.notes == [
        "Until they are replaced, old workers refuse to create, publish or delete posts.",
        "Old workers require posts.rank, and fail to read it in documents that lack it.",
    ]
    assert (await db.plan(posts(title, fields.Integer("rank", required=True), weight))).notes == []


async def test_an_old_worker_keeps_the_claims_and_nested_values_that_it_does_not_know(db):
    name = fields.Text("name", unique=True)
    old = await db.start(posts(name, fields.Group("seo", [title]), locales=["en"]))
    new = await db.start(
        posts(name, fields.Group("seo", [title, rank]), fields.Text("code", unique=True))
    )
    post = await new.create({"name": "a", "code": "x", "seo": {"rank": 1}})
    await old.update(post["id"], {"name": "b", "seo": None})
    assert (await new.get(post["id"]))["seo"] == {"title": None, "rank": 1}
    with pytest.raises(Conflict):
        await new.create({"code": "x"})


async def test_an_old_worker_keeps_the_new_values_of_a_tenants_global(db):
    def declared(*more):
        return Project(globals=[Global("footer", fields=[title, *more], tenant_scoped=True)])

    old = await db.open(declared())
    new = await db.open(declared(fields.Integer("rank", default=3)))
    await new.system.admin.create_tenant("north")
    footers = [site.cms.system("test", tenant="north").global_("footer") for site in (old, new)]
    await footers[0].update({"title": "First"})
    assert (await footers[1].get())["rank"] == 3
    await footers[1].update({"rank": 4})
    await footers[0].update({"title": "Second"})
    assert (await footers[1].get())["rank"] == 4


async def test_restarting_an_old_worker_undoes_nothing_until_migrate_goes_back(db, caplog):
    before = posts(title, fields.Text("legacy", required=True, index=True))
    tags = Collection("tags", fields=[title])
    after = posts(title, fields.Text("code", unique=True), beside=[tags])
    await db.start(before)
    new = await db.migrate(after)
    post = await new.create({"title": "One", "code": "a"})
    state = await db.everything()

    old = await db.start(before)
    assert await db.everything() == state
    assert "To go back to this declaration, run `masthead migrate`" in caplog.text
    await old.update(post["id"], {"legacy": "kept"})
    with pytest.raises(Conflict):
        await new.create({"code": "a"})
    await new.update(post["id"], {"code": None})
    assert await history(new, post, "code") == [None, "a", "a"]
    with pytest.raises(Unavailable, match="has an older version"):
        await old.duplicate(post["id"])

    await db.migrate(before)
    assert (await old.duplicate(post["id"]))["legacy"] == "kept"
    await db.start(after)  # Now that one is the older.
    assert (await db.plan(before)).is_empty


async def test_after_a_rename_an_old_worker_is_unavailable_and_does_not_start(db):
    old = await db.start(posts(title))
    post = await old.create({"title": "One"})
    await db.migrate(posts(fields.Text("headline", renamed_from="title")))
    calls = [old.get(post["id"]), old.create({}), old.delete(post["id"])]
    assert [await outcome(call) for call in calls] == ["UNAVAILABLE"] * 3
    with pytest.raises(StartupError, match="has been renamed"):
        await db.start(posts(title))


async def test_old_and_new_workers_write_at_once_and_no_value_is_lost_or_exposed(db, monkeypatch):
    monkeypatch.setattr("masthead.db.migrate.online.SMALL_TABLE_BYTES", 0)
    monkeypatch.setattr("masthead.db.migrate.online._DOCUMENTS_PER_BATCH", 2)
    links = fields.Array("links", [title])
    before = posts(title, links, workflow=Workflow())
    key = fields.Text("key", default=lambda: uuid4().hex)
    after = members_only(title, links, key, fields.Integer("rank", index=True), workflow=Workflow())
    old = await db.start(before)
    ids = [each["id"] for each in await old.create_many([{"title": "0"}] * 8)]
    titles, ranks, is_done = dict.fromkeys(ids, "0"), {}, False

    async def keep_saving_titles(ids, dice):
        while not is_done:
            id, text = dice.choice(ids), uuid4().hex
            await old.update(id, {"title": text, "links": [{"title": text}]})
            titles[id] = text
            await old.change_status(id, "published")

    async def deploy_and_save():
        nonlocal is_done
        try:
            new = await db.start(after)
            public = db.site.anonymous.collection("posts")
            for number, id in enumerate(ids * 4):
                values = {"rank": number, "subtitle": f"word{number}", "members_only": True}
                await new.update(id, values)
                await new.change_status(id, "published")
                ranks[id] = number
                assert not {each["id"] for each in await public.find()}.intersection(ranks)
                if number == 10:
                    await db.start(before)
        finally:
            is_done = True
        return new

    new, *_ = await asyncio.gather(
        deploy_and_save(), *(keep_saving_titles(ids[n::2], Random(n)) for n in range(2))
    )
    for id in ids:
        (found,) = await new.find(search=f"{titles[id]} word{ranks[id]}", mode="latest")
        assert (found["id"], found["rank"], found["members_only"]) == (id, ranks[id], True)
        (key,) = set(await history(new, found, "key"))
        assert key is not None
