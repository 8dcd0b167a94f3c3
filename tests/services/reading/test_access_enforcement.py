"""Each way of reading applies the caller's rules, also the ways that are seldom taken."""

import asyncio
import io
from typing import Annotated

from masthead import (
    AUTHENTICATED,
    PUBLIC,
    Access,
    AfterRead,
    Collection,
    Ctx,
    DocumentOf,
    F,
    Global,
    HasRole,
    Hooks,
    Mask,
    Me,
    Project,
    Role,
    Via,
    View,
    Workflow,
    action,
    fields,
)
from tests.support.client_shortcuts import add, collection, outcome, publish, titles
from tests.support.fixtures.fast_hashing import open_site

__all__ = ["open_site"]  # Fixtures.

EDITOR = HasRole("editor")
IS_OPEN = F.state == "open"
STATE = fields.Text("state", default="open")
READER = Role("reader", abilities=["collections.*"])


async def test_a_filter_follows_only_the_relations_and_fields_that_the_caller_sees(open_site):
    authors = collection("authors", fields.Text("pay", read=EDITOR))
    posts = collection(
        "posts",
        STATE,
        fields.Relation("author", to="authors"),
        fields.Relation("source", to="authors", read=EDITOR),
        fields.Relation("helper", to="authors", read=IS_OPEN),
        fields.Group("vault", fields=[fields.Text("code")], read=EDITOR),
    )
    site = await open_site(Project(collections=[authors, posts], roles=[READER]))
    ada = await add(site.system, "authors", "Ada", pay="high")
    for state in ("open", "closed"):
        links = dict.fromkeys(["author", "source", "helper"], ada)
        await add(site.system, "posts", state, state=state, vault={"code": "swordfish"}, **links)
    reader = await site.caller("reader")

    assert await titles(reader, "posts", {"author": {"title": "Ada"}}) == ["closed", "open"]
    assert await titles(reader, "posts", {"helper": {"title": "Ada"}}) == ["open"]
    assert await titles(reader, "posts", {"source": {"title": "Ada"}}) == "FORBIDDEN"
    assert await titles(reader, "posts", {"author": {"pay": "high"}}) == "FORBIDDEN"
    assert await titles(reader, "posts", {"vault": {"code": "swordfish"}}) == "FORBIDDEN"
    assert await titles(reader, "posts", search="swordfish") == []
    assert await titles(site.system, "posts", search="swordfish") == ["closed", "open"]


async def test_hidden_values_move_no_document_in_a_paged_or_a_ranked_list(open_site):
    notes = collection(
        "notes", STATE, fields.Integer("rank", read=IS_OPEN), fields.Text("aside", read=IS_OPEN)
    )
    site = await open_site(Project(collections=[notes], roles=[READER]))
    ids = {}
    for title, state, rank in [
        ("a", "open", 2),
        ("b", "open", 4),
        ("x", "closed", 1),
        ("y", "closed", 2),
        ("z", "closed", 5),
    ]:
        ids[title] = await add(site.system, "notes", title, state=state, rank=rank)
    notes = (await site.caller("reader")).collection("notes")
    expected = ["a", "b", *sorted("xyz", key=ids.get)]

    for order, whole in [("rank", expected), ("-rank", expected[::-1])]:
        for place in range(1, 6):
            cursor = (await notes.find(order_by=order, first=place)).end_cursor
            after = await notes.find(order_by=order, first=9, after=cursor)
            before = await notes.find(order_by=order, last=9, before=cursor)
            assert [each["title"] for each in after] == whole[place:]
            assert [each["title"] for each in before] == whole[: place - 1]

    older = await add(site.system, "notes", "fox", state="closed", aside="fox fox fox")
    newer = await add(site.system, "notes", "fox", state="closed")
    assert [each["id"] for each in await notes.find(search="fox")] == [newer, older]


async def test_a_mask_or_a_hook_that_depends_on_the_row_spares_only_those_rows(open_site):
    def shorten(ctx):
        ctx.doc["phone"] = ctx.doc["phone"][:3]

    people = collection(
        "people",
        STATE,
        fields.Text("phone"),
        fields.Text("pin", mask=Mask.redact(unless=IS_OPEN)),
        singular="person",
        hooks=Hooks(after_read=AfterRead(shorten, changes=["phone"], unless=IS_OPEN)),
    )
    site = await open_site(Project(collections=[people], roles=[READER], locales=["en", "fr"]))
    for state in ("closed", "open"):
        await add(site.system, "people", state, state=state, phone="555-0100", pin="1234")
    people = (await site.caller("reader")).collection("people")

    async def read(**options):
        page = await people.find(order_by="title", **options)
        return [(each.get("phone"), each["pin"]) for each in page]

    assert await read() == [("555", "[redacted]"), ("555-0100", "1234")]
    assert await read(locale="*") == [(None, "[redacted]"), ("555-0100", "1234")]


async def test_history_and_the_trash_keep_to_every_rule(open_site):
    notes = collection(
        "notes",
        STATE,
        fields.Text("pin", mask=Mask.redact()),
        access=Access(read=F.state != "hidden", read_history=IS_OPEN, read_deleted=IS_OPEN),
    )
    memos = collection("memos", STATE, access=Access(read=IS_OPEN))
    historian = Role("historian", abilities=["collections.notes.readHistory"])
    site = await open_site(Project(collections=[notes, memos], roles=[READER, historian]))
    reader, stored = await site.caller("reader"), site.system.collection("notes")
    notes = reader.collection("notes")
    first = await stored.create({"title": "first", "pin": "1234"})
    id = first["id"]

    await stored.update(id, {"title": "second", "state": "closed"})
    assert list(await notes.history(id)) == []
    await stored.update(id, {"title": "third", "state": "open"})
    assert [each["title"] for each in await notes.history(id)] == ["third", "first"]
    assert (await notes.get_version(id, first["version_id"]))["pin"] == "[redacted]"
    blind = (await site.caller("historian")).collection("notes")
    assert await outcome(blind.history(id)) == "FORBIDDEN"

    for name in ("notes", "memos"):
        for state in ("open", "closed"):
            await site.system.collection(name).delete(
                await add(site.system, name, state, state=state)
            )
        assert await titles(reader, name, mode="trash") == ["open"]


async def test_a_hidden_draft_leaves_the_live_version_and_undeleting_publishes_nothing(open_site):
    posts = collection(
        "posts",
        STATE,
        workflow=Workflow(),
        access=Access(read=F.state != "hidden", read_drafts=F.state != "private"),
    )
    site = await open_site(Project(collections=[posts], roles=[READER]))
    reader, stored = await site.caller("reader"), site.system.collection("posts")
    for state in ("open", "hidden", "private"):
        id = await publish(site.system, "posts", f"live {state}")
        await stored.update(id, {"title": f"draft {state}", "state": state})

    assert await titles(reader, "posts", mode="latest") == [
        "draft open",
        "live hidden",
        "live private",
    ]
    stranger = (await site.caller()).collection("posts")
    assert await outcome(stranger.count_by_status()) == "FORBIDDEN"

    id = await publish(site.system, "posts", "back")
    await stored.delete(id)
    await stored.undelete(id)
    assert await stored.get(id) is None


async def test_a_rule_counts_no_other_tenant_missing_variable_or_role_that_has_gone(open_site):
    passes = collection("passes", singular="entry_pass", tenant_scoped=True)
    rooms = collection(
        "rooms", tenant_scoped=True, access=Access(read=Via("passes", match={"title": "title"}))
    )
    pairs = collection("pairs", access=Access(read=Me.attrs.pair != [Me.attrs.missing]))
    plans = collection("plans", access=Access(read=HasRole("planner")))
    collections = [passes, rooms, pairs, plans]
    site = await open_site(Project(collections=collections, roles=[READER, Role("planner")]))
    acme, zenith = await site.tenant("acme"), await site.tenant("zenith")
    for tenant, title in [(acme, "hall"), (zenith, "safe")]:
        await add(acme, "rooms", title)
        await add(tenant, "passes", title)
    for name in ("pairs", "plans"):
        await add(site.system, name, "one")
    reader = await site.caller("reader", "planner", attrs={"pair": ["a"]})

    assert await titles(reader.in_tenant("acme"), "rooms") == ["hall"]
    assert await titles(reader, "pairs") == []
    assert await titles(reader, "plans") == ["one"]
    later = await open_site(
        Project(collections=collections, roles=[READER]), database_url=site.database_url
    )
    assert await titles(await later.cms.as_user(reader.id), "plans") == "FORBIDDEN"


async def test_an_action_and_an_export_read_as_their_caller(open_site):
    @action(access=PUBLIC)
    async def cards(ctx) -> list[Annotated[dict, DocumentOf("notes", view="card")]]:
        return list(await ctx.system("cards").collection("notes").find())

    card = View("card", fields=["title"], read=PUBLIC & IS_OPEN)
    notes = Collection("notes", fields=[fields.Text("title"), STATE], views=[card])
    options = Global(
        "options",
        fields=[fields.Text("motto", read=AUTHENTICATED), fields.Text("key", read=EDITOR)],
        access=Access(read=PUBLIC),
    )
    site = await open_site(
        Project(collections=[notes], globals=[options], actions=[cards], roles=[READER])
    )
    for state in ("open", "closed"):
        await add(site.system, "notes", state, state=state)
    await site.system.global_("options").update({"motto": "Onward", "key": "swordfish"})
    reader = await site.caller("reader")

    shown = [(each["title"], each.get("state")) for each in await reader.action("cards") if each]
    assert shown == [("open", None)]
    await reader.export("options", file := io.BytesIO())
    assert b"Onward" in file.getvalue() and b"swordfish" not in file.getvalue()
    assert "motto" not in await site.anonymous.global_("options").get()


async def test_what_is_worked_out_for_one_caller_serves_no_other_in_the_same_request(open_site):
    @action(access=AUTHENTICATED)
    async def first_as_system(ctx) -> list[str]:
        pages = [await it.collection("notes").find() for it in (ctx.system("peek"), ctx.client)]
        return [note["title"] for page in pages for note in page]

    def shorten(ctx):
        ctx.doc["title"] = ctx.doc["title"][:3]

    notes = collection(
        "notes",
        fields.Text("desk"),
        access=Access(read=F.desk != Ctx.barred),
        hooks=Hooks(after_read=[lambda ctx: None, AfterRead(shorten, changes=["title"])]),
    )
    site = await open_site(
        Project(
            collections=[notes],
            actions=[first_as_system],
            roles=[Role("reader", abilities=["*"])],
            context=lambda ctx: {"barred": ctx.actor.attrs["barred"]},
        )
    )
    id = await add(site.system, "notes", "secret", desk="sport")
    asker, other = [await site.caller("reader", attrs={"barred": it}) for it in ("arts", "sport")]

    assert await asker.action("first_as_system") == ["secret", "sec"]
    assert not (await asker.admin.explain("notes", "read", user=other.id, document_id=id)).allowed


async def test_another_tenants_writes_do_not_fill_a_slow_subscribers_backlog(
    open_site, serve, open_socket
):
    may_read = asyncio.Event()

    async def be_slow_in_acme(ctx):
        if ctx.tenant == "acme":
            await may_read.wait()

    hooks = Hooks(before_read=be_slow_in_acme)
    notes = collection("notes", tenant_scoped=True, access=Access(read=PUBLIC), hooks=hooks)
    site = await open_site(Project(collections=[notes]), subscription_backlog=2)
    acme, zenith = await site.tenant("acme"), await site.tenant("zenith")
    url = await serve(site.app)
    slow, quick = [await open_socket(url, {"Masthead-Tenant": it}) for it in ("acme", "zenith")]
    query = "subscription { noteChanged { kind id } }"
    may_read.set()
    in_acme, in_zenith = await slow.subscribe(query), await quick.subscribe(query)

    may_read.clear()
    own = await add(acme, "notes", "own")
    for _ in range(4):
        id = await add(zenith, "notes", "theirs")
        assert await quick.event(in_zenith) == {"kind": "ADDED", "id": id}
    may_read.set()
    assert await slow.event(in_acme) == {"kind": "ADDED", "id": own}
