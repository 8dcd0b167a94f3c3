"""What a subscriber hears. Events come in order, so a later one shows that none came before it."""

import asyncio
from datetime import timedelta

import asyncpg
import pytest

from masthead import (
    PUBLIC,
    Access,
    Collection,
    F,
    Forbidden,
    Global,
    HasRole,
    Hooks,
    Me,
    Project,
    Role,
    Via,
    View,
    fields,
)
from masthead.services.writing import notifications
from tests.support.projects import newsroom

POSTS = """subscription($where: PostWhere, $mode: ReadMode) {
  postChanged(where: $where, mode: $mode) { kind id node { title } } }"""
NOTES = "subscription { noteChanged { kind id node { title } } }"
REFETCH = {"kind": "REFETCH", "id": None, "node": None}


def event(kind, document, title=None):
    return {"kind": kind, "id": document["id"], "node": title and {"title": title}}


async def publish(site, title, **data):
    posts = site.system.collection("posts")
    return await posts.change_status(
        (await posts.create({"title": title, **data}))["id"], "published"
    )


async def script(ctx):
    """Creating a script writes notes, all in the one transaction."""
    notes = ctx.system("script").collection("notes")
    if ctx.doc["name"] == "many":
        for number in range(60):
            await notes.create({"title": str(number), "is_open": number % 10 != 0})
        return
    note = await notes.create({"title": ctx.doc["name"], "is_open": True})
    if ctx.doc["name"] == "hide":
        await notes.update(note["id"], {"is_open": False})
    elif ctx.doc["name"] == "fail":
        raise Forbidden("No.")
    else:
        await notes.update(note["id"], {"title": "final"})


is_shared = Via("shares", match={"note": "id"}, where=F.user == Me.id)
office = Project(
    collections=[
        Collection(
            "notes",
            delete_mode="hard",
            fields=[fields.Text("title"), fields.Boolean("is_open"), fields.Json("version")],
            access=Access(read=(PUBLIC & (F.is_open == True)) | (HasRole("clerk") & is_shared)),  # noqa: E712
            views=[View("outline", fields=["title"], read=PUBLIC)],
        ),
        Collection("shares", fields=[fields.Relation("note", to="notes"), fields.User("user")]),
        Collection("scripts", fields=[fields.Text("name")], hooks=Hooks(before_create=script)),
        Collection("memos", tenant_scoped=True, fields=[fields.Text("title")]),
    ],
    roles=[Role("clerk", abilities=["collections.memos.read", "collections.notes.read"])],
)


async def test_each_subscriber_hears_their_part_of_a_posts_life(site, serve, open_socket):
    url = await serve(site.app)
    writer, editor = await site.caller("writer"), await site.caller("editor")
    public = await open_socket(url)
    colleague = await open_socket(url, await (await site.caller("writer")).headers())
    desk = await open_socket(url, await editor.headers())
    live, drafts = await public.subscribe(POSTS), await desk.subscribe(POSTS, mode="LATEST")
    others_drafts = await colleague.subscribe(POSTS, mode="LATEST")

    async def everyone_hears(kind, title=None):
        assert await public.event(live) == event(kind, post, title)
        assert await colleague.event(others_drafts) == event(kind, post, title)

    post = await writer.collection("posts").create({"title": "One"})
    assert await desk.event(drafts) == event("ADDED", post, "One")
    await editor.collection("posts").change_status(post["id"], "published")
    assert await desk.event(drafts) == event("UPDATED", post, "One")
    await everyone_hears("ADDED", "One")

    await writer.collection("posts").update(post["id"], {"title": "Two"})
    assert await desk.event(drafts) == event("UPDATED", post, "Two")
    # An event is read after its write, and says less if the next write got there first.
    for status in ("in_review", "published"):
        await editor.collection("posts").change_status(post["id"], status)
        assert await desk.event(drafts) == event("UPDATED", post, "Two")
    await everyone_hears("UPDATED", "Two")

    await editor.collection("posts").change_status(post["id"], "archived")
    assert await desk.event(drafts) == event("UPDATED", post, "Two")
    await everyone_hears("REMOVED")
    await editor.collection("posts").delete(post["id"])
    assert await desk.event(drafts) == event("REMOVED", post)
    post = await publish(site, "Last")
    await everyone_hears("ADDED", "Last")


async def test_an_event_is_masked_and_filtered_as_a_query_is(site, serve, open_socket):
    socket = await open_socket(await serve(site.app))
    ada = await site.system.collection("authors").create({"name": "Ada", "email": "ada@x.org"})
    id = await socket.subscribe("""
        subscription { change: postChanged(where: {author: {name: {eq: "Ada"}}}) { ...Parts } }
        fragment Parts on PostChangeEvent { kind node { notes can { update } author { email } } }
    """)
    await publish(site, "Not by her")
    post = await publish(site, "By her", author=ada["id"], notes="secret")
    assert await socket.event(id) == {
        "kind": "ADDED",
        "node": {"notes": None, "can": {"update": False}, "author": {"email": "a***@x.org"}},
    }
    await site.system.collection("posts").update(post["id"], {"author": None})
    await site.system.collection("posts").change_status(post["id"], "published")
    assert await socket.event(id) == {"kind": "REMOVED", "node": None}

    for query, code in [
        ('postChanged(where: {notes: {eq: "secret"}})', "FORBIDDEN"),
        ("postChanged(mode: LATEST)", "UNAUTHENTICATED"),
        ("postChanged(where: {rank: {eq: null}})", "VALIDATION"),
        ("tagChanged { id } postChanged", "VALIDATION"),
    ]:
        refused = await socket.subscribe(f"subscription {{ {query} {{ id }} }}")
        assert (await socket.error(refused))["extensions"]["code"] == code
    over_http = await site.http.post("/graphql", json={"query": POSTS})
    assert "WebSocket" in over_http.json()["errors"][0]["message"]


async def test_a_document_that_is_gone_for_good_is_told_only_to_who_saw_it(
    open_site, serve, open_socket
):
    site = await open_site(office)
    url, notes = await serve(site.app), site.system.collection("notes")
    clerk = await site.caller("clerk")
    seen, shared, hidden = [await notes.create({"is_open": each}) for each in (True, False, False)]
    public, inside = await open_socket(url), await open_socket(url, await clerk.headers())
    id, outline = [await public.subscribe(q) for q in (NOTES, NOTES.replace("note", "noteOutline"))]
    await inside.subscribe(NOTES)
    await site.system.collection("shares").create({"note": shared["id"], "user": clerk.id})
    for note in (hidden, shared, seen):
        await notes.delete(note["id"])

    assert await public.event(id) == event("REMOVED", seen)
    assert [await inside.event(id) for _ in "ab"] == [event("REMOVED", n) for n in (shared, seen)]
    assert await public.event(outline) == event("REMOVED", hidden)


async def test_a_transaction_counts_only_whole_and_only_if_it_commits(
    open_site, serve, open_socket
):
    site = await open_site(office)
    socket, scripts = await open_socket(await serve(site.app)), site.system.collection("scripts")
    id = await socket.subscribe(NOTES)
    with pytest.raises(Forbidden):
        await scripts.create({"name": "fail"})
    for name in ("hide", "many", "edit"):
        await scripts.create({"name": name})
    expected = [*(str(number) for number in range(60) if number % 10), "final"]
    heard = [await socket.event(id) for _ in expected]
    assert [(each["kind"], each["node"]["title"]) for each in heard] == [
        ("ADDED", title) for title in expected
    ]


async def test_a_subscriber_hears_one_tenant_until_the_right_is_taken(
    open_site, serve, open_socket
):
    site = await open_site(office)
    clerk = await site.caller("clerk", tenant="acme")
    url, memos = await serve(site.app), NOTES.replace("note", "memo")
    socket = await open_socket(url, {"headers": await clerk.headers()})
    id = await socket.subscribe(memos)
    await (await site.tenant("zeta")).collection("memos").create({"title": "Theirs"})
    ours = (await site.tenant("acme")).collection("memos")
    memo = await ours.create({"title": "Ours"})
    assert await socket.event(id) == event("ADDED", memo, "Ours")

    await site.system.admin.set_user_roles(clerk.id, [], tenant="acme")
    await ours.delete(memo["id"])
    assert (await socket.error(id))["extensions"]["code"] == "FORBIDDEN"
    stranger = await open_socket(url)
    error = await stranger.error(await stranger.subscribe(memos))
    assert error["extensions"]["code"] == "TENANT_REQUIRED"


async def test_a_write_in_another_runtime_arrives_and_its_notice_has_no_content(
    site, open_site, serve, open_socket
):
    other = await open_site(newsroom.project, database_url=site.database_url, pool_size=1)
    socket = await open_socket(await serve(other.app))
    ids = [await socket.subscribe(POSTS) for _ in range(20)]
    payloads = asyncio.Queue()
    listener = await asyncpg.connect(site.database_url)
    try:
        await listener.add_listener("masthead_changes", lambda *sent: payloads.put_nowait(sent[-1]))
        post = await publish(site, "Long " * 5000)
        assert (await payloads.get()).rstrip("]0123456789") == '["posts", null, '
    finally:
        await listener.close()
    assert {(await socket.event(id))["id"] for id in ids} == {post["id"]}


async def test_a_lost_database_connection_says_refetch_and_goes_on(site, serve, open_socket):
    socket = await open_socket(await serve(site.app))
    id = await socket.subscribe(POSTS.replace("(where", "(refetchOnStart: true, where"))
    assert await socket.event(id) == REFETCH
    database = await asyncpg.connect(site.database_url)
    await database.execute("""
        SELECT pg_terminate_backend(pid) FROM pg_stat_activity
        WHERE datname = current_database() AND application_name = 'masthead listener'""")
    await database.close()
    assert await socket.event(id) == REFETCH
    post = await publish(site, "Back")
    assert await socket.event(id) == event("ADDED", post, "Back")


async def test_a_subscriber_who_falls_behind_is_told_to_refetch(open_site, serve, open_socket):
    gate, has_arrived = asyncio.Event(), asyncio.Event()

    async def wait(ctx):
        if ctx.actor.is_anonymous:
            has_arrived.set()
            await gate.wait()

    notes = Collection(
        "notes",
        fields=[fields.Text("title")],
        access=Access(read=PUBLIC),
        hooks=Hooks(after_read=wait),
    )
    site = await open_site(Project(collections=[notes]), subscription_backlog=2)
    url, notes = await serve(site.app), site.system.collection("notes")
    socket = await open_socket(url)
    id = await socket.subscribe(NOTES)
    first = await notes.create({"title": "0"})
    await has_arrived.wait()
    # Once this one has heard of a write, the other has been given its notice too.
    prompt = await open_socket(url, await (await site.caller()).headers())
    promptly = await prompt.subscribe(NOTES)
    for title in "123":
        note = await notes.create({"title": title})
        assert await prompt.event(promptly) == event("ADDED", note, title)
    gate.set()
    assert [await socket.event(id) for _ in "ab"] == [event("ADDED", first, "0"), REFETCH]


async def test_what_is_kept_for_subscribers_is_swept_and_can_be_turned_off(
    open_site, serve, open_socket, monkeypatch
):
    monkeypatch.setattr(notifications, "RETENTION", timedelta(0))
    site = await open_site(office)
    quiet = await open_site(office, database_url=site.database_url, subscriptions=False)
    database = await asyncpg.connect(site.database_url)
    try:
        await quiet.system.collection("notes").create({})
        assert not await database.fetchval("SELECT is_called FROM masthead_changes_position_seq")
        await site.system.collection("notes").create({})
        assert await database.fetchval("SELECT is_called FROM masthead_changes_position_seq")
        async with asyncio.timeout(60):
            while await database.fetchval("SELECT count(*) FROM masthead_changes"):
                await asyncio.sleep(0.1)
    finally:
        await database.close()
    socket = await open_socket(await serve(quiet.app))
    assert (
        "MASTHEAD_SUBSCRIPTIONS" in (await socket.error(await socket.subscribe(NOTES)))["message"]
    )


async def test_globals_locales_and_pruned_versions_are_heard(open_site, serve, open_socket):
    title, public = fields.Text("title", localized=True), Access(read=PUBLIC)
    project = Project(
        collections=[Collection("notes", fields=[title], access=public, max_versions=1)],
        globals=[Global("banner", fields=[fields.Text("title")], access=public)],
        locales=["en", "fr"],
    )
    site = await open_site(project)
    socket, notes = await open_socket(await serve(site.app)), site.system.collection("notes")
    arguments = 'noteChanged(locale: "fr", where: {title: {eq: "Un"}})'
    french = await socket.subscribe(NOTES.replace("noteChanged", arguments))
    banner = await socket.subscribe(NOTES.replace("note", "banner"))
    note = await notes.create({"title": "One"})
    await notes.update(note["id"], {"title": "Un"}, locale="fr")
    assert await socket.event(french) == event("ADDED", note, "Un")
    await notes.update(note["id"], {"title": "Une"}, locale="fr")
    assert await socket.event(french) == event("REMOVED", note)
    admin = await site.caller(super_admin=True)
    assert (await admin.graphql('mutation { updateBanner(data: {title: "Hi"}) { id } }')).data
    assert (await socket.event(banner))["node"] == {"title": "Hi"}
