"""No kind of work can take all the connections of a pool."""

import asyncio

import pytest

from masthead.db import scheduler
from tests.support.projects.operations_project import notes_locked, until_one_waits
from tests.support.projects.overload_project import (
    CREATE,
    READ,
    READ_OTHER,
    gated_site,
    post,
    until_waiting,
)

NO_TAGS = {"data": {"tags": {"totalCount": 0}}}


@pytest.fixture(autouse=True)
def never_expensive(monkeypatch):
    """Or the speed of the machine would decide how many anonymous requests run at once."""
    monkeypatch.setattr(scheduler, "_EXPENSIVE_SECONDS", float("inf"))


@pytest.mark.parametrize(
    ("at", "query"),
    [
        ("after_create", CREATE),
        ("before_read", READ),
        ("after_read", READ),
        ("rule", READ),
        ("action", "{ report }"),
    ],
)
async def test_a_slow_function_outside_a_transaction_holds_no_connection(open_site, at, query):
    site, gate, _ = await gated_site(open_site, at, pool_size=1)
    slow = asyncio.gather(*(post(site, query) for _ in range(10)))
    await gate.until(arrived=10)
    assert await post(site, READ_OTHER) == NO_TAGS
    gate.open()
    assert [each for each in await slow if "errors" in each] == []


@pytest.mark.parametrize(("pool_size", "share"), [(2, 1), (5, 4)])
async def test_anonymous_callers_leave_connections_for_an_editor(open_site, pool_size, share):
    site, _, _ = await gated_site(open_site, None, pool_size=pool_size)
    editor = await (await site.caller("editor")).headers()
    async with notes_locked(site.database_url):
        crowd = asyncio.gather(*(post(site, READ) for _ in range(8)))
        await until_waiting(site, 8 - share)
        assert await post(site, READ_OTHER, editor) == NO_TAGS
    assert [each for each in await crowd if "errors" in each] == []


@pytest.mark.parametrize("token", ["mhk_forged", "forged"])
async def test_a_forged_token_queues_with_the_anonymous_callers(open_site, token):
    site, _, _ = await gated_site(open_site, None, pool_size=2)
    sign_in = 'mutation { signIn(email: "a@example.com", password: "guess") { accessToken } }'
    async with notes_locked(site.database_url):
        blocked = asyncio.create_task(post(site, READ))
        await until_one_waits(site.database_url)
        forged = asyncio.create_task(post(site, sign_in, {"Authorization": f"Bearer {token}"}))
        await until_waiting(site, 1)
    await asyncio.gather(blocked, forged)


async def test_an_editor_goes_first_on_a_pool_of_one(open_site):
    site, _, _ = await gated_site(open_site, None, pool_size=1)
    editor, order = await site.caller("editor"), []

    async def ask(name, caller):
        await caller.graphql(READ_OTHER)
        order.append(name)

    async with notes_locked(site.database_url):
        asked = [asyncio.create_task(post(site, READ))]
        await until_one_waits(site.database_url)
        for _ in range(3):
            asked.append(asyncio.create_task(post(site, READ_OTHER)))
            asked[-1].add_done_callback(lambda _: order.append("anonymous"))
        await until_waiting(site, 3)
        asked.append(asyncio.create_task(ask("editor", editor)))
        await until_waiting(site, 4)
    await asyncio.gather(*asked)
    assert order[0] == "editor"


async def test_expensive_anonymous_requests_are_held_back_only_beside_an_editor(
    open_site, monkeypatch
):
    monkeypatch.setattr(scheduler, "_EXPENSIVE_SECONDS", 0)
    monkeypatch.setattr(scheduler, "_ACTIVE_SECONDS", 600)
    monkeypatch.setattr(scheduler, "_MANY_ROWS", 1)
    site, _, _ = await gated_site(open_site, None, pool_size=5)
    for running in (4, 1):
        async with notes_locked(site.database_url):
            crowd = asyncio.gather(*(post(site, READ) for _ in range(6)))
            await until_waiting(site, 6 - running)
        assert [each for each in await crowd if "errors" in each] == []
        await (await site.caller("editor")).graphql(READ_OTHER)


async def test_writers_that_wait_for_a_locked_table_leave_connections_for_reads(open_site):
    site, _, _ = await gated_site(open_site, None, pool_size=3)
    notes = site.system.collection("notes")
    async with notes_locked(site.database_url):
        writers = asyncio.gather(*(notes.create({"text": "new"}) for _ in range(6)))
        await until_waiting(site, 4)
        assert await post(site, READ_OTHER) == NO_TAGS
    assert len(await writers) == 6


async def test_health_does_not_wait_for_a_full_pool(open_site):
    site, _, _ = await gated_site(open_site, None, pool_size=1)
    async with notes_locked(site.database_url):
        blocked = asyncio.create_task(post(site, READ))
        await until_one_waits(site.database_url)
        assert (await site.http.get("/health")).status_code == 200
        site._runtime.database.primary.answered_at = 0  # As if that was long ago.
        probes = await asyncio.gather(*(site.http.get("/health") for _ in range(4)))
        assert [probe.status_code for probe in probes] == [200] * 4
    await blocked
