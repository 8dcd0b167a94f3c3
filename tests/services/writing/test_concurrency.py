"""Racing writers, and callers who leave while their statement is running."""

import asyncio
import json
import socket
from contextlib import AsyncExitStack, asynccontextmanager

import httpx
import pytest
import uvicorn

from masthead import PUBLIC, Access, Collection, Conflict, NotFound, Project, Workflow, fields
from tests.support.live_server import PATIENCE

NAMES = [f"f{number}" for number in range(10)]
OPEN = Access(read=PUBLIC, create=PUBLIC, update=PUBLIC)
cards = Collection(
    "cards",
    path_from="title",
    fields=[
        fields.Text("title"),
        fields.Text("code", unique=True),
        *map(fields.Integer, NAMES),
        fields.Relation("deck", to="decks"),
    ],
    access=OPEN,
)
decks = Collection(
    "decks",
    fields=[fields.Text("name"), fields.Backlinks("cards", to="cards", via="deck")],
    access=OPEN,
)
drafts = Collection("drafts", workflow=Workflow(), fields=[fields.Integer("number", unique=True)])
PROJECT = Project(collections=[cards, decks, drafts])

CREATE = "mutation($data: CardCreate!) { createCard(data: $data) { path deck { name } } }"
UPDATE = """mutation($id: ID!, $data: CardUpdate!, $version: ID) {
  updateCard(id: $id, data: $data, ifVersion: $version) { versionId }
}"""
# Each gets as far as `content_cards`: at the root, in a loader, and inside a transaction.
REACHING_CARDS = [
    "{ a: cards { totalCount } b: cards { nodes { id } } }",
    "{ decks { nodes { cards { nodes { id } } } } }",
    'mutation { createCard(data: {title: "Late"}) { id } }',
]
POOL = 3
FOREVER = 10 * PATIENCE


@pytest.fixture
def project():
    return PROJECT


async def until(condition):
    async with asyncio.timeout(PATIENCE):
        while not await condition():
            await asyncio.sleep(0.01)


class Observer:
    """Sees the site's connections as PostgreSQL does, and can hold their statements up."""

    def __init__(self, blocker, watcher):
        self._blocker, self._watcher = blocker, watcher

    @asynccontextmanager
    async def blocking_cards(self):
        async with self._blocker.transaction():
            await self._blocker.execute("LOCK TABLE content_cards")
            yield

    async def until_blocked(self, connections):
        await self._until("wait_event_type = 'Lock'", connections)

    async def until_idle(self):
        await self._until("state <> 'idle'", 0)

    async def cut_connections(self):
        await self._watcher.execute(self._select("pg_terminate_backend(pid, 5000)", "true"))

    async def _until(self, condition, connections):
        async def holds():
            return await self._watcher.fetchval(self._select("count(*)", condition)) == connections

        await until(holds)

    def _select(self, what, condition):
        return f"""SELECT {what} FROM pg_stat_activity WHERE datname = current_database()
            AND application_name = 'masthead' AND {condition}"""


@pytest.fixture
async def watched(open_site, sql):
    patient = {"pool_timeout": FOREVER, "statement_timeout": FOREVER, "lock_timeout": 0}
    site = await open_site(PROJECT, pool_size=POOL, anonymous_pool_share=1, **patient)
    await site.system.collection("decks").create({})
    return site, Observer(await sql(site), await sql(site))


async def assert_pool_is_whole(site, observer):
    """No transaction is left open, and every connection can be in use at once."""
    await observer.until_idle()
    async with observer.blocking_cards():
        counts = asyncio.gather(*(site.system.collection("cards").count() for _ in range(POOL)))
        await observer.until_blocked(POOL)
    await counts


@asynccontextmanager
async def serving(app):
    server = uvicorn.Server(uvicorn.Config(app, log_config=None, ws="none"))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        running = asyncio.create_task(server.serve([listener]))
        try:
            yield server, listener.getsockname()
        finally:
            server.should_exit = True
            await running


async def test_fifty_concurrent_mutations_finish_on_a_pool_of_one(open_site):
    site = await open_site(PROJECT, pool_size=1, pool_timeout=FOREVER)
    deck = await site.system.collection("decks").create({"name": "Blue"})

    async def create(number):
        variables = {"data": {"title": f"Card {number}", "deck": deck["id"]}}
        response = await site.http.post("/graphql", json={"query": CREATE, "variables": variables})
        return response.json()

    assert await asyncio.gather(*map(create, range(50))) == [
        {"data": {"createCard": {"path": f"card-{number}", "deck": {"name": "Blue"}}}}
        for number in range(50)
    ]
    siblings = " ".join(f"k{n}: cards {{ totalCount nodes {{ deck {{ id }} }} }}" for n in range(9))
    result = await site.anonymous.graphql(f"{{ {siblings} }}")
    assert [page["totalCount"] for page in result.data.values()] == [50] * 9


async def test_the_pool_is_whole_after_a_hundred_disconnects_in_mid_query(watched, caplog):
    site, observer = watched
    async with serving(site.app) as (server, address):
        async with observer.blocking_cards(), AsyncExitStack() as disconnects:
            for number in range(100):
                body = json.dumps({"query": REACHING_CARDS[number % 3]})
                _, stream = await asyncio.open_connection(*address)
                disconnects.callback(lambda stream: stream.transport.abort(), stream)
                stream.write(
                    "POST /graphql HTTP/1.1\r\nHost: test\r\nContent-Type: application/json\r\n"
                    f"Content-Length: {len(body)}\r\n\r\n{body}".encode()
                )

            async def all_have_arrived():
                return len(server.server_state.tasks) == 100

            await until(all_have_arrived)
            await observer.until_blocked(POOL)

        async def all_have_ended():
            return not server.server_state.tasks

        await until(all_have_ended)
        await assert_pool_is_whole(site, observer)
        async with httpx.AsyncClient(trust_env=False, timeout=PATIENCE) as http:
            assert (await http.get("http://{}:{}/health".format(*address))).status_code == 200
    assert [record for record in caplog.records if record.levelname == "ERROR"] == []


async def test_a_cancelled_request_stops_its_statement_and_rolls_back(watched, caplog):
    site, observer = watched
    async with serving(site.app) as (server, address), observer.blocking_cards():
        url = "http://{}:{}/graphql".format(*address)
        for query in REACHING_CARDS:
            # Over HTTP, as a server that shuts down does it.
            async with httpx.AsyncClient(trust_env=False, timeout=PATIENCE) as http:
                request = asyncio.create_task(http.post(url, json={"query": query}))
                await observer.until_blocked(1)
                for task in server.server_state.tasks:
                    task.cancel()
                await observer.until_idle()
                await asyncio.gather(request, return_exceptions=True)

            # Again and again, so that the cleaning up is cancelled as well.
            request = asyncio.create_task(site.anonymous.graphql(query))
            await observer.until_blocked(1)
            while request.cancel():
                await asyncio.sleep(0)
            await observer.until_idle()

    await assert_pool_is_whole(site, observer)
    assert (await site.system.collection("cards").create({"title": "Late"}))["path"] == "late"
    assert [record for record in caplog.records if record.name in ("asyncio", "masthead")] == []


async def test_a_lost_connection_fails_its_own_request_and_no_other(watched):
    site, observer = watched
    async with observer.blocking_cards():
        requests = asyncio.gather(*map(site.anonymous.graphql, REACHING_CARDS))
        await observer.until_blocked(POOL)
        await observer.cut_connections()
        assert [result.code for result in await requests] == ["UNAVAILABLE"] * 3
    await assert_pool_is_whole(site, observer)
    assert await site.system.collection("cards").count() == 0


async def test_waiting_too_long_for_a_statement_or_a_connection_is_an_error(open_site, sql):
    site = await open_site(PROJECT, statement_timeout=1)
    observer = Observer(await sql(site), await sql(site))
    async with observer.blocking_cards():
        (error,) = (await site.anonymous.graphql(REACHING_CARDS[2])).errors
    assert error["extensions"] == {"code": "LIMIT_EXCEEDED", "limit": "statement_timeout"}

    limits = {"pool_size": 1, "pool_timeout": 3, "statement_timeout": FOREVER}
    busy = await open_site(PROJECT, database_url=site.database_url, **limits)
    async with observer.blocking_cards():
        first = asyncio.create_task(busy.anonymous.collection("cards").count())
        await observer.until_blocked(1)
        assert (await busy.anonymous.graphql("{ decks { totalCount } }")).code == "UNAVAILABLE"
    assert await first == 0


async def test_parallel_patches_all_stay_and_one_guarded_write_wins(site):
    client = site.system.collection("cards")
    card = await client.create({})
    id = card["id"]
    patches = await asyncio.gather(
        *(site.anonymous.graphql(UPDATE, id=id, data={name: 1}) for name in NAMES)
    )
    assert [result.code for result in patches] == [None] * 10
    (patched,) = await client.find()
    assert [patched[name] for name in NAMES] == [1] * 10

    stale = card["version_id"]
    with pytest.raises(Conflict):
        await client.update(id, {"f0": 2}, if_version=stale)
    with pytest.raises(Conflict):
        await client.delete(id, if_version=stale)
    guarded = await asyncio.gather(
        *(
            site.anonymous.graphql(UPDATE, id=id, data={name: 2}, version=patched["version_id"])
            for name in NAMES
        )
    )
    assert sorted(result.code or "" for result in guarded) == ["", *["CONFLICT"] * 9]
    final = await client.get(id)
    assert [final[name] for name in NAMES] == [1 if result.code else 2 for result in guarded]


async def test_racing_saves_publishes_and_deletes_leave_one_state(site, sql):
    client, connection = site.system.collection("drafts"), await sql(site)
    draft = await client.create({})
    id = draft["id"]

    def races():
        for number in range(8):
            yield client.update(id, {"number": number})
            yield client.change_status(id, "published")

    async def flags():
        query = """SELECT count(*) FILTER (WHERE is_latest), count(*) FILTER (WHERE is_live),
            (SELECT count(*) FROM masthead_claims) FROM content_drafts"""
        return tuple(await connection.fetchrow(query))

    await asyncio.gather(*races())
    await client.change_status(id, "published")
    assert await flags() == (1, 1, 1)
    with pytest.raises(Conflict):
        await client.change_status(id, "archived", if_version=draft["version_id"])

    writes = list(races())
    writes.insert(4, client.delete(id))
    outcomes = await asyncio.gather(*writes, return_exceptions=True)
    assert {type(each) for each in outcomes if isinstance(each, Exception)} <= {NotFound}
    assert await flags() == (0, 0, 0)


async def test_of_racing_creates_one_gets_a_unique_value_and_each_a_path(site):
    async def ten_of(data):
        return await asyncio.gather(*(site.anonymous.graphql(CREATE, data=data) for _ in range(10)))

    assert sorted(r.code or "" for r in await ten_of({"code": "x"})) == ["", *["CONFLICT"] * 9]
    paths = {result.data["createCard"]["path"] for result in await ten_of({"title": "Ace"})}
    assert paths == {"ace", *(f"ace-{number}" for number in range(2, 11))}
