"""Writers of a locked document wait without a connection, and not for ever."""

import asyncio

from tests.support.database import connected
from tests.support.projects.operations_project import notes_locked
from tests.support.projects.overload_project import CREATE, READ, UPDATE, gated_site, post

TIMED_OUT = {"code": "CONFLICT", "limit": "lock_timeout"}


async def test_writers_behind_a_hanging_hook_hold_up_no_other_request(open_site):
    site, gate, id = await gated_site(open_site, "before_update", pool_size=3)
    writers = asyncio.gather(*(post(site, UPDATE, id=id) for _ in range(10)))
    await gate.until(arrived=1)
    assert await post(site, READ) == {"data": {"notes": {"nodes": [{"text": "old"}]}}}
    assert await post(site, CREATE) == {"data": {"createNote": {"text": "new"}}}
    gate.open()
    assert await writers == [{"data": {"updateNote": {"text": "changed"}}}] * 10


async def test_a_wait_for_a_lock_ends_in_this_worker_and_in_the_database(open_site):
    site, gate, id = await gated_site(open_site, "before_update", lock_timeout=0.1)
    first = asyncio.create_task(post(site, UPDATE, id=id))
    await gate.until(arrived=1)
    assert (await post(site, UPDATE, id=id))["errors"][0]["extensions"] == TIMED_OUT
    gate.open()
    assert "errors" not in await first
    async with notes_locked(site.database_url):
        (error,) = (await post(site, CREATE))["errors"]
    assert error["extensions"] == TIMED_OUT and "MASTHEAD_LOCK_TIMEOUT" in error["message"]


async def test_the_lock_timeout_of_the_database_is_kept(open_site):
    site, _, _ = await gated_site(open_site, None)
    async with connected(site.database_url) as admin:
        name = await admin.fetchval("SELECT current_database()")
        await admin.execute(f"ALTER DATABASE {name} SET lock_timeout = 1")
    worker = await open_site(
        site._runtime.project, database_url=site.database_url, lock_timeout=600
    )
    async with notes_locked(site.database_url):
        assert (await post(worker, CREATE))["errors"][0]["extensions"] == TIMED_OUT
