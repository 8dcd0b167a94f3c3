"""Subscribers share their reads, and each still hears only what they would hear alone."""

import asyncio
from contextlib import AsyncExitStack
from datetime import UTC, datetime

import pytest

from masthead import NOW, PUBLIC, Access, Collection, F, Hooks, Project, Role, fields
from tests.support.database import sql
from tests.support.live_server import PATIENCE
from tests.support.subscribers import follow, start

NOTES = "subscription { noteChanged { kind node { title seen topic { name } } } }"
LONG_AGO = datetime(2000, 1, 1, tzinfo=UTC)
gates = {}


async def sign(ctx):
    """Its result differs for each caller."""
    if gate := gates.get(ctx.actor.id):
        await gate.wait()
    ctx.doc["seen"] = ctx.actor.email


PROJECT = Project(
    collections=[
        Collection("topics", fields=[fields.Text("name")], access=Access(read=PUBLIC)),
        Collection(
            "notes",
            fields=[
                fields.Text("title"),
                fields.DateTime("shown_at"),
                fields.Relation("topic", to="topics"),
                fields.Computed("seen", str),
            ],
            access=Access(read=PUBLIC & (F.shown_at <= NOW)),
            hooks=Hooks(after_read=sign),
        ),
        Collection("memos", tenant_scoped=True, fields=[fields.Text("title")]),
    ],
    roles=[Role("reader", abilities=["collections.*.read"])],
    cross_tenant_reads=True,
)


@pytest.fixture
async def site(open_site):
    return await open_site(PROJECT, subscription_check_interval=3600)


@pytest.fixture
async def listen(open_site):
    """`next_event = await listen(caller)` subscribes without a socket."""
    async with AsyncExitStack() as stack:

        async def listen(caller, query=NOTES):
            subscription, events = await start(caller, query), asyncio.Queue()
            task = asyncio.create_task(follow(caller, subscription, events.put))
            stack.push_async_callback(asyncio.wait, [task])
            stack.callback(task.cancel)

            async def next_event():
                (event,) = (await asyncio.wait_for(events.get(), PATIENCE))["data"].values()
                return event

            next_event.task = task
            return next_event

        yield listen


async def write(site, title="News"):
    topic = await site.system.collection("topics").create({"name": "Weather"})
    data = {"title": title, "shown_at": LONG_AGO, "topic": topic["id"]}
    return lambda: site.system.collection("notes").create(data)


def added(seen=None, title="News"):
    return {"kind": "ADDED", "node": {"title": title, "seen": seen, "topic": {"name": "Weather"}}}


async def test_a_thousand_subscribers_cost_a_write_a_few_statements(site, listen, statements):
    subscribers = [await listen(site.anonymous) for _ in range(1000)]
    create = await write(site)
    statements.clear()
    await create()
    assert all([await each() == added() for each in subscribers])
    assert len(statements) < 20  # With those of the write itself.


async def test_sockets_with_one_api_key_share_its_check(site, serve, open_socket, statements):
    key = await site.system.admin.create_api_key("feed", roles=["reader"])
    url, headers = await serve(site.app), {"authorization": f"Bearer {key.secret}"}
    sockets = [await open_socket(url, headers) for _ in range(3)]
    ids = [(each, await each.subscribe(NOTES)) for each in sockets for _ in range(20)]
    create = await write(site)
    await sql(site, "update masthead_api_keys set last_used_at = null")
    statements.clear()
    await create()
    assert all([await socket.event(id) == added() for socket, id in ids])
    assert len(statements) < 20

    await site.system.admin.revoke_api_key(key.api_key.id)
    await create()
    assert [(await each.closing())[0] for each in sockets] == [4403] * 3


async def test_different_users_share_the_read_and_run_their_own_hooks(site, listen, statements):
    users = [await site.caller("reader") for _ in range(40)]
    subscribers = [await listen(user) for user in users]
    create = await write(site)
    statements.clear()
    await create()
    assert [await each() for each in subscribers] == [added(user.email) for user in users]
    reads = [each for each in statements if "content_" in each.message]
    assert len(reads) < len(users)  # Alone, each would need four.


async def test_subscribers_who_stall_or_leave_do_not_hold_up_the_others(site, listen, monkeypatch):
    slow, gate = await site.caller("reader"), asyncio.Event()
    monkeypatch.setitem(gates, slow.id, gate)
    stalled = [await listen(slow) for _ in range(12)]  # More than the pool has connections.
    prompt = await listen(site.anonymous)
    for title in ("One", "Two"):
        await (await write(site, title))()
        stalled.pop(0).task.cancel()
        assert await prompt() == added(title=title)
    gate.set()
    for title in ("One", "Two"):
        assert [await each() for each in stalled] == [added(slow.email, title)] * 10


async def test_what_subscribers_write_is_not_merged(site, listen):
    auditor = (await site.caller(super_admin=True)).in_tenant("*")
    subscribers = [await listen(auditor, "subscription { memoChanged { kind } }") for _ in range(8)]
    await (await site.tenant("acme")).collection("memos").create({})
    assert [await each() for each in subscribers] == [{"kind": "ADDED"}] * 8
    entries = await site.system.admin.activity(action="tenants.readAcross")
    assert entries.total_count == 2 * 8
