"""Hooks and requests end at their deadlines, or when their client leaves."""

import asyncio
import threading
from contextlib import suppress

import httpx
import pytest

from masthead import PUBLIC, Access, Collection, Hooks, Project, fields
from masthead.services.runtime import deadlines
from tests.support.database import sql
from tests.support.live_server import PATIENCE
from tests.support.projects.operations_project import notes_locked, until_one_waits
from tests.support.projects.overload_project import (
    CREATE,
    READ,
    READ_OTHER,
    UPDATE,
    gated_site,
    post,
)
from tests.support.waiting import eventually


class Clock:
    """The time as deadlines see it, which passes only when a test says so."""

    now = 0

    async def advance(self, seconds):
        self.now += seconds
        await asyncio.sleep(2 * deadlines._TICK_SECONDS)  # Timers run in order, so it has ticked.


@pytest.fixture
def clock(monkeypatch):
    clock = Clock()
    monkeypatch.setattr(deadlines, "monotonic", lambda: clock.now)
    return clock


async def stored(site):
    rows = await sql(site, "SELECT text FROM content_notes WHERE is_latest ORDER BY text")
    return [row["text"] for row in rows]


async def until_none_waits(site):
    waiting = """SELECT FROM pg_stat_activity
        WHERE datname = current_database() AND wait_event_type = 'Lock'"""

    async def none_waits():
        return not await sql(site, waiting)

    await eventually(none_waits)


def send(url, query, **variables):
    """Starts a request. Cancelling the task closes its connection."""

    async def request():
        async with httpx.AsyncClient(trust_env=False, timeout=PATIENCE) as http:
            return await http.post(f"{url}/graphql", json={"query": query, "variables": variables})

    return asyncio.create_task(request())


@pytest.mark.parametrize(
    ("at", "query", "name"),
    [
        ("before_update", UPDATE, "my_before_update"),
        ("rule", READ, "my_rule"),
        ("action", "{ report }", "report"),
    ],
)
async def test_a_hanging_function_is_stopped_and_named_in_the_log(
    open_site, clock, caplog, at, query, name
):
    site, gate, id = await gated_site(open_site, at, pool_size=1)
    request = asyncio.create_task(post(site, query, id=id))
    await gate.until(arrived=1)
    await clock.advance(61)
    (error,) = (await request)["errors"]
    assert error["extensions"] == {"code": "LIMIT_EXCEEDED", "limit": "hook_timeout"}
    assert f"{name} was stopped by MASTHEAD_HOOK_TIMEOUT" in caplog.text
    assert await stored(site) == ["old"]
    assert "errors" not in await post(site, READ_OTHER)


async def test_a_hook_that_catches_its_cancellation_still_fails_the_write(open_site, clock):
    started = asyncio.Event()

    async def stubborn(ctx):
        started.set()
        with suppress(BaseException):
            await asyncio.Event().wait()

    access, hooks = Access(read=PUBLIC, create=PUBLIC), Hooks(before_create=stubborn)
    notes = Collection("notes", fields=[fields.Text("text")], access=access, hooks=hooks)
    site = await open_site(Project(collections=[notes]))
    request = asyncio.create_task(post(site, CREATE))
    await started.wait()
    await clock.advance(61)
    assert (await request)["errors"][0]["extensions"]["limit"] == "hook_timeout"
    assert await stored(site) == []


async def test_an_after_hook_that_is_stopped_does_not_fail_the_write(open_site, clock, caplog):
    site, gate, _ = await gated_site(open_site, "after_create")
    request = asyncio.create_task(post(site, CREATE))
    await gate.until(arrived=1)
    await clock.advance(61)
    assert await request == {"data": {"createNote": {"text": "new"}}}
    assert "The write was not undone" in caplog.text


async def test_a_late_request_cancels_its_statement(open_site, clock):
    site, _, _ = await gated_site(open_site, None, pool_size=1)
    async with notes_locked(site.database_url):
        request = asyncio.create_task(post(site, CREATE))
        await until_one_waits(site.database_url)
        await clock.advance(121)
        (error,) = (await request)["errors"]
        await until_none_waits(site)
    assert error["extensions"] == {"code": "LIMIT_EXCEEDED", "limit": "request_timeout"}
    assert "saved" not in error["message"]
    assert await post(site, READ) == {"data": {"notes": {"nodes": [{"text": "old"}]}}}


async def test_a_late_request_finishes_its_commit_and_hooks_and_starts_no_write(open_site, clock):
    site, gate, _ = await gated_site(open_site, "after_create", hook_timeout=0)
    both = 'mutation { a: createNote(data: {text: "a"}) { id } b: createNote(data: {}) { id } }'
    request = asyncio.create_task(post(site, both))
    await gate.until(arrived=1)
    await clock.advance(1000)
    gate.open()
    (error,) = (await request)["errors"]
    assert error["path"] == ["b"] and "are saved" in error["message"]
    assert (gate.passed, await stored(site)) == (1, ["a", "old"])


async def test_scripts_have_no_deadline_and_requests_need_have_none(open_site, clock):
    site, gate, id = await gated_site(open_site, "before_read")
    off = {"hook_timeout": 0, "request_timeout": 0}
    patient = await open_site(site._runtime.project, database_url=site.database_url, **off)
    both = asyncio.gather(site.cms.anonymous().collection("notes").get(id), post(patient, READ))
    await gate.until(arrived=2)
    await clock.advance(1000)
    gate.open()
    note, response = await both
    assert note["text"] == "old" and "errors" not in response


async def test_the_console_has_the_deadline(open_site, clock):
    site, _, _ = await gated_site(open_site, None)
    headers = await (await site.caller(super_admin=True)).headers()
    async with notes_locked(site.database_url):
        page = asyncio.create_task(site.http.get("/admin/collections/notes", headers=headers))
        await until_one_waits(site.database_url)
        await clock.advance(121)
        assert "MASTHEAD_REQUEST_TIMEOUT" in (await page).text


async def test_a_socket_outlives_the_deadline_but_its_operations_do_not(
    open_site, serve, open_socket, clock
):
    site, gate, _ = await gated_site(open_site, "action", hook_timeout=0)
    socket = await open_socket(await serve(site.app))
    subscription = await socket.subscribe("subscription { noteChanged { node { text } } }")
    await socket.send(type="subscribe", id="slow", payload={"query": "{ report }"})
    await gate.until(arrived=1)
    await socket.send(type="ping")
    await clock.advance(1)
    await clock.advance(121)
    assert (await socket.error("slow"))["extensions"]["limit"] == "request_timeout"
    assert await socket.receive() == {"type": "pong"}
    await post(site, CREATE)
    assert await socket.event(subscription) == {"node": {"text": "new"}}


async def test_a_client_that_leaves_cancels_its_reads(open_site, serve, open_socket):
    site, _, _ = await gated_site(open_site, None, pool_size=1)
    url = await serve(site.app)
    searches = " ".join(f'a{n}: notes(search: "w") {{ totalCount }}' for n in range(100))
    socket = await open_socket(url)
    async with notes_locked(site.database_url):
        request = send(url, f"{{ {searches} }}")
        await until_one_waits(site.database_url)
        request.cancel()
        await until_none_waits(site)

        await socket.send(type="subscribe", id="1", payload={"query": READ})
        await until_one_waits(site.database_url)
        await socket.connection.close()
        await until_none_waits(site)
        assert "errors" not in await post(site, READ_OTHER)


async def test_a_write_whose_client_leaves_is_rolled_back_or_finished(open_site, serve, clock):
    site, gate, id = await gated_site(open_site, "before_update")
    url = await serve(site.app)
    request = send(url, UPDATE, id=id)
    await gate.until(arrived=1)
    request.cancel()
    await clock.advance(1)
    await gate.until(cancelled=1)

    gate.at = "after_create"
    request = send(url, CREATE)
    await gate.until(arrived=2)
    request.cancel()
    for _ in range(3):
        await clock.advance(2)
    gate.open()
    await gate.until(passed=1, cancelled=1)
    assert await stored(site) == ["new", "old"]


async def test_a_subscription_that_closes_its_socket_lets_an_after_hook_finish(
    open_site, serve, open_socket
):
    site, gate, _ = await gated_site(open_site, "after_create", subscription_check_interval=0.01)
    editor = await site.caller("editor")
    socket = await open_socket(await serve(site.app), await editor.headers())
    await socket.subscribe("subscription { tagChanged { kind } }")
    await socket.send(type="subscribe", id="write", payload={"query": CREATE})
    await gate.until(arrived=1)
    await sql(site, "DELETE FROM masthead_sessions")
    await asyncio.sleep(0.3)  # For the subscription to notice. If it is slower, this still passes.
    gate.open()
    await gate.until(passed=1)


async def test_a_hook_that_blocks_the_event_loop_is_named_while_it_does(open_site, caplog):
    def calls_a_slow_server(ctx):
        pause = threading.Event()
        for _ in range(PATIENCE * 100):
            if "blocked the event loop" in caplog.text or pause.wait(0.01):
                return

    notes = Collection(
        "notes",
        fields=[fields.Text("text")],
        access=Access(read=PUBLIC, create=PUBLIC),
        hooks=Hooks(before_create=calls_a_slow_server),
    )
    await post(await open_site(Project(collections=[notes])), CREATE)
    assert f"calls_a_slow_server ({__file__}:" in caplog.text
