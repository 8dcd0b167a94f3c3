"""PgBouncer in transaction mode, with its defaults and fewer servers than it has clients."""

import asyncio
from datetime import UTC, date, datetime

import pytest

from masthead import StartupError
from masthead.services.operations.backups import back_up
from masthead.services.runtime.context import RequestContext
from tests.support.database import connected
from tests.support.projects.operations_project import (
    CREATE,
    LIST,
    notes_locked,
    project,
    texts,
    until_one_waits,
)
from tests.support.proxies import pgbouncer
from tests.support.waiting import eventually


@pytest.fixture
def pooled_url(server, database_url):
    with pgbouncer(server) as port:
        yield database_url.replace(f":{server.port}/", f":{port}/")


async def test_workers_migrate_write_and_read_through_a_pooler(open_site, database_url, pooled_url):
    name = database_url.rpartition("/")[2]
    async with connected(database_url) as admin:
        await admin.execute(f"ALTER DATABASE {name} SET DateStyle = 'SQL, DMY'")
        await admin.execute(f"ALTER DATABASE {name} SET TimeZone = 'Asia/Kathmandu'")
    sites = [await open_site(project, database_url=pooled_url) for _ in range(2)]
    due = datetime(2031, 2, 3, 23, 30, tzinfo=UTC)
    first = await sites[0].system.collection("notes").create({"due": due, "day": date(2031, 2, 3)})

    async def write_and_read(number):
        site = sites[number % 2]
        note = await site.system.collection("notes").create(
            {"text": str(number), "links": [first["id"]]}
        )
        query = "query ($id: ID) { note(id: $id) { links { due day } } }"
        assert (await site.anonymous.graphql(CREATE, text=str(number))).code == "CONFLICT"
        return (await site.anonymous.graphql(query, id=note["id"])).data["note"]["links"]

    for (link,) in await asyncio.gather(*map(write_and_read, range(16))):
        assert link["day"] == "2031-02-03"
        assert link["due"].replace("Z", "+00:00") == "2031-02-03T23:30:00+00:00"

    ada = await sites[0].caller("reader")
    me = await sites[1].http.post(
        "/graphql", json={"query": "{ me { email } }"}, headers=await ada.headers()
    )
    assert me.json() == {"data": {"me": {"email": ada.email}}}

    async with connected(pooled_url) as neighbour:
        for _ in range(2):
            assert await neighbour.fetchval("SHOW statement_timeout") == "0"
            assert await neighbour.fetchval("SELECT count(*) FROM pg_prepared_statements") == 0


@pytest.mark.parametrize("is_pooled", [False, True])
async def test_the_databases_own_defaults_change_nothing(
    open_site, database_url, pooled_url, is_pooled
):
    name = database_url.rpartition("/")[2]
    async with connected(database_url) as admin:
        for default in ("default_transaction_isolation = serializable", "extra_float_digits = 0"):
            await admin.execute(f"ALTER DATABASE {name} SET {default}")
    url = pooled_url if is_pooled else database_url
    site = await open_site(project, database_url=url, statement_timeout=1e9)
    notes = site.system.collection("notes")
    note = await notes.create({})
    await asyncio.gather(*(notes.update(note["id"], {"text": text}) for text in "abcd"))
    async with RequestContext(site._runtime) as ctx:
        assert await ctx.db.run("SELECT to_jsonb(0.1::float + 0.2) AS n") == [{"n": 0.1 + 0.2}]


async def test_the_statement_timeout_and_cancelling_hold_through_a_pooler(
    open_site, database_url, pooled_url
):
    site = await open_site(project, database_url=pooled_url, statement_timeout=1, pool_size=1)
    async with notes_locked(database_url):
        for query in (LIST, CREATE):
            (error,) = (await site.anonymous.graphql(query, text="Late")).errors
            assert error["extensions"] == {"code": "LIMIT_EXCEEDED", "limit": "statement_timeout"}

    hasty = await open_site(project, database_url=pooled_url, lock_timeout=0.1)
    async with notes_locked(database_url):
        assert (await hasty.anonymous.graphql(CREATE, text="Late")).code == "CONFLICT"

    patient = await open_site(project, database_url=pooled_url, statement_timeout=600)
    async with notes_locked(database_url), RequestContext(patient._runtime) as ctx:
        reading = asyncio.create_task(ctx.db.run("SELECT * FROM content_notes"))
        await until_one_waits(database_url)
        reading.cancel()
        await ctx.db.run("CREATE TABLE committed_by_itself ()")
    async with connected(database_url) as admin:
        assert await admin.fetch("SELECT FROM committed_by_itself") == []

    async def answers_in_time():
        return (await site.anonymous.graphql(LIST)).code is None

    await eventually(answers_in_time)
    assert await texts(patient) == []


async def test_subscriptions_and_backups_take_the_direct_url_or_say_that_they_need_it(
    open_site, database_url, pooled_url, serve, open_socket, tmp_path
):
    changes = "subscription { noteChanged { node { text } } }"
    without = await open_site(project, database_url=pooled_url)
    socket = await open_socket(await serve(without.app))
    assert "MASTHEAD_DIRECT_URL" in (await socket.error(await socket.subscribe(changes)))["message"]

    site = await open_site(project, database_url=pooled_url, direct_url=database_url)
    socket = await open_socket(await serve(site.app))
    id = await socket.subscribe(changes)
    await without.anonymous.graphql(CREATE, text="Heard")
    assert await socket.event(id) == {"node": {"text": "Heard"}}

    with pytest.raises(StartupError, match="MASTHEAD_DIRECT_URL"):
        await back_up(pooled_url, without._runtime.settings, tmp_path / "backup.sql")
    await back_up(pooled_url, site._runtime.settings, tmp_path / "backup.sql")
    assert "Heard" in (tmp_path / "backup.sql").read_text()
