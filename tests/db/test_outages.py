"""The database stops, falls silent or is busy, and comes back."""

import asyncio

from tests.support.database import connected
from tests.support.projects.operations_project import (
    CREATE,
    LIST,
    notes_locked,
    project,
    texts,
    until_one_waits,
)
from tests.support.waiting import eventually


async def health(site):
    return (await site.http.get("/health")).status_code


async def codes_of_a_crowd(site):
    asked = (site.anonymous.graphql(query, text="Lost") for query in [LIST, CREATE] * 10)
    return {result.code for result in await asyncio.gather(*asked)}


async def test_calls_are_unavailable_while_the_database_is_down_and_work_once_it_is_up(
    open_site, server, database_url, caplog
):
    site = await open_site(project, database_url=database_url, pool_size=3)
    await asyncio.gather(*(site.anonymous.graphql(CREATE, text=text) for text in "abc"))

    with server.stopped():
        assert await codes_of_a_crowd(site) == {"UNAVAILABLE"}
        assert await health(site) == 503
        response = await site.http.post("/graphql", json={"query": LIST})
        assert response.json()["errors"][0]["extensions"] == {"code": "UNAVAILABLE"}
    assert 0 < caplog.text.count("Cannot reach the database at 127.0.0.1") < 10  # Of 22 calls.

    assert await health(site) == 200
    await site.anonymous.graphql(CREATE, text="d")
    assert await texts(site) == ["a", "b", "c", "d"]


async def test_a_database_that_falls_silent_leaves_no_call_hanging(open_site, server, database_url):
    patient = {"statement_timeout": 600, "pool_timeout": 600, "pool_size": 2}
    site = await open_site(project, database_url=database_url, **patient)
    await site.anonymous.graphql(CREATE, text="Kept")

    with server.frozen():
        assert await codes_of_a_crowd(site) == {"UNAVAILABLE"}
        assert await health(site) == 503

    async def is_healthy():
        return await health(site) == 200

    await eventually(is_healthy)
    assert await texts(site) == ["Kept"]


async def test_a_full_pool_refuses_others_and_lets_a_slow_statement_finish(open_site, caplog):
    site = await open_site(project, pool_size=1, pool_timeout=0.2, statement_timeout=600)
    async with notes_locked(site.database_url):
        slow = asyncio.create_task(texts(site))
        await until_one_waits(site.database_url)
        assert await codes_of_a_crowd(site) == {"UNAVAILABLE"}
        await asyncio.sleep(3.2)  # Long enough for the pool to ask whether the server is alive.
    assert await slow == []
    assert await texts(site) == []
    assert 0 < caplog.text.count("MASTHEAD_POOL_SIZE") < 10  # Of 20 calls.


async def test_a_primary_that_turns_read_only_is_unavailable_for_writes(open_site):
    site = await open_site(project, pool_size=1)
    async with connected(site.database_url) as admin:
        name = await admin.fetchval("SELECT current_database()")
        await admin.execute(f"ALTER DATABASE {name} SET default_transaction_read_only = on")
        assert (await site.anonymous.graphql(CREATE, text="a")).code == "UNAVAILABLE"
        await admin.execute(f"ALTER DATABASE {name} RESET ALL")
    assert (await site.anonymous.graphql(CREATE, text="b")).code is None
    assert await texts(site) == ["b"]
