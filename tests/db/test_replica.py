"""A real streaming replica. Two sites on one database stand for two workers."""

import asyncio
from contextlib import contextmanager

import asyncpg
import pytest

from masthead.db import replica as routing
from masthead.services.runtime.context import RequestContext
from tests.support.database import connected
from tests.support.postgres_server import postgres
from tests.support.projects.operations_project import CREATE, project, texts
from tests.support.waiting import eventually


@pytest.fixture(scope="module")
def replica(server):
    with postgres(replica_of=server) as replica:
        yield replica


@pytest.fixture
def open_worker(open_site, server, replica, database_url, monkeypatch):
    # With no rests, each request finds out for itself how the replica is doing.
    monkeypatch.setattr(routing, "_BACKOFF_SECONDS", dict.fromkeys(routing._BACKOFF_SECONDS, 0))
    replica_url = database_url.replace(f":{server.port}/", f":{replica.port}/")
    return lambda **given: open_site(
        project, **{"database_url": database_url, "replica_url": replica_url, **given}
    )


@contextmanager
def paused(replica):
    replica.sql("SELECT pg_wal_replay_pause()")
    while replica.sql("SELECT pg_get_wal_replay_pause_state()") != "paused":
        pass
    try:
        yield
    finally:
        replica.sql("SELECT pg_wal_replay_resume()")


async def served_by_replica(site, expected):
    """Reads the notes, and says whether the replica got the statement."""
    asked = """SELECT max(query_start) FROM pg_stat_activity WHERE datname = current_database()
        AND application_name = 'masthead' AND query LIKE '%content_notes%'"""
    try:
        async with connected(site._runtime.settings.replica_url) as replica:
            before = await replica.fetchval(asked)
            assert await texts(site) == expected
            return await replica.fetchval(asked) not in (before, None)
    except asyncpg.InvalidCatalogNameError:  # It has yet to hear of this database.
        return False


async def test_callers_read_their_writes_on_any_worker_while_replay_is_paused(open_worker, replica):
    writer, reader = await open_worker(), await open_worker(pool_size=1)
    note = (await writer.anonymous.graphql(CREATE, text="Old")).data["createNote"]
    await eventually(lambda: served_by_replica(reader, ["Old"]))

    with paused(replica):
        await writer.system.collection("notes").update(note["id"], {"text": "New"})
        assert not await served_by_replica(reader, ["New"])
        async with connected(reader._runtime.settings.replica_url) as stale:
            assert await stale.fetchval("SELECT text FROM content_notes WHERE is_latest") == "Old"

        ada = await writer.caller("reader")
        headers = await ada.headers()
        me = {"query": "{ me { email } notes { totalCount } }"}
        answer = (await reader.http.post("/graphql", json=me, headers=headers)).json()
        assert answer == {"data": {"me": {"email": ada.email}, "notes": {"totalCount": 1}}}
        await writer.system.admin.update_user(ada.id, is_enabled=False)
        answer = (await reader.http.post("/graphql", json=me, headers=headers)).json()
        assert answer["errors"][0]["extensions"]["code"] == "ACCOUNT_DISABLED"

    await eventually(lambda: served_by_replica(reader, ["New"]))


async def test_a_read_straight_after_a_write_sees_it_under_load(open_worker):
    writer, reader = await open_worker(), await open_worker(pool_size=2)

    async def write_and_read(name):
        for number in range(10):
            note = await writer.system.collection("notes").create({"text": f"{name}{number}"})
            read = await reader.anonymous.collection("notes").get(note["id"])
            assert read["text"] == f"{name}{number}"

    await asyncio.gather(*map(write_and_read, "abc"))


async def test_a_request_holds_one_connection_and_writes_on_the_primary_after_reading(open_worker):
    site = await open_worker()
    database = site._runtime.database

    async def moves_and_returns():
        async with RequestContext(site._runtime) as ctx:
            (row,) = await ctx.db.read("SELECT pg_is_in_recovery() AS on_replica")
            assert len(database.primary.in_use) + len(database.replica.pool.in_use) == 0
            async with ctx.db.transaction():
                await ctx.db.run("CREATE TEMP TABLE written ON COMMIT DROP AS SELECT 1 AS one")
                assert await ctx.db.read("SELECT one FROM written") == [{"one": 1}]
                assert (len(database.primary.in_use), len(database.replica.pool.in_use)) == (1, 0)
            return row["on_replica"]

    await eventually(moves_and_returns)


async def test_a_dead_replica_fails_no_call_and_is_used_again_once_it_is_back(open_worker, replica):
    site = await open_worker()
    await site.anonymous.graphql(CREATE, text="a")
    await eventually(lambda: served_by_replica(site, ["a"]))
    with replica.frozen():
        assert await texts(site) == ["a"]

    async with RequestContext(site._runtime) as ctx:
        await ctx.db.read("SELECT 1")
        with replica.stopped():
            assert await ctx.db.read("SELECT pg_is_in_recovery() AS r") == [{"r": False}]
            assert await texts(site) == ["a"]
            assert await texts(await open_worker()) == ["a"]
            assert (await site.http.get("/health")).status_code == 200
    await eventually(lambda: served_by_replica(site, ["a"]))


async def test_a_server_that_is_no_replica_of_this_database_is_never_read(
    open_worker, replica, caplog
):
    site = await open_worker(replica_url=replica.url)
    await site.anonymous.graphql(CREATE, text="a")

    async def is_reported():
        assert await texts(site) == ["a"]
        return "MASTHEAD_REPLICA_URL is not a replica of this database" in caplog.text

    await eventually(is_reported)


async def test_a_subscription_works_beside_a_replica(open_worker, serve, open_socket):
    site = await open_worker()
    await eventually(lambda: served_by_replica(site, []))
    socket = await open_socket(await serve(site.app))
    id = await socket.subscribe("subscription { noteChanged { node { text } } }")
    await site.anonymous.graphql(CREATE, text="Heard")
    assert await socket.event(id) == {"node": {"text": "Heard"}}
