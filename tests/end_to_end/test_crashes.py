"""The real command on its embedded database, killed again and again under concurrent writes."""

import asyncio
import os
import signal
from contextlib import suppress
from itertools import count

import httpx

from masthead.db.embedded import embedded_postgres
from tests.support.command_line import PATIENCE, refuses_connections
from tests.support.database import connected
from tests.support.postgres_server import signal_family
from tests.support.projects.operations_project import CREATE, notes_locked, until_one_waits
from tests.support.waiting import eventually

CONTENT = """\
from masthead import PUBLIC, Access, Collection, Hooks, Project, fields

async def write_receipt(ctx):
    await ctx.system("receipts").collection("receipts").create({"text": ctx.doc["text"]})

notes = Collection(
    "notes",
    fields=[fields.Text("text", unique=True)],
    access=Access(read=PUBLIC, create=PUBLIC, update=PUBLIC),
    hooks=Hooks(before_create=write_receipt, before_update=write_receipt),
)
project = Project(collections=[notes, Collection("receipts", fields=[fields.Text("text")])])
"""
SAVES = (
    "mutation ($text: String) { note: createNote(data: {text: $text}) { id versionId } }",
    """mutation ($id: ID!, $text: String) {
      note: updateNote(id: $id, data: {text: $text}) { id versionId } }""",
)


class Writers:
    """Each creates a note and updates it, over and over, and remembers what was acknowledged."""

    def __init__(self, http):
        self.url = None
        self.acknowledged = set()
        self.codes = set()
        self._http = http
        self._numbers = count()

    async def write(self):
        while True:
            if note := await self._save(SAVES[0]):
                await self._save(SAVES[1], id=note["id"])

    async def until_more(self):
        wanted = len(self.acknowledged) + 30

        async def has_enough():
            return len(self.acknowledged) >= wanted

        await eventually(has_enough)

    async def _save(self, query, **variables):
        text = str(next(self._numbers))
        body = {"query": query, "variables": {"text": text, **variables}}
        with suppress(httpx.TransportError):
            answer = (await self._http.post(f"{self.url}/graphql", json=body)).json()
            if "errors" not in answer:
                note = answer["data"]["note"]
                self.acknowledged.add((note["id"], note["versionId"], text))
                return note
            self.codes.add(answer["errors"][0]["extensions"]["code"])
        await asyncio.sleep(0.2)
        return None


async def test_every_acknowledged_write_survives_kills_whole_and_with_its_audit_record(shell):
    shell.write("content.py", CONTENT)
    pid_file = shell.folder / ".masthead/postgres/16/postmaster.pid"

    def crash_postgres():
        signal_family(int(pid_file.read_text().split()[0]), signal.SIGKILL)

    async with httpx.AsyncClient(trust_env=False, timeout=PATIENCE) as http:
        writers = Writers(http)
        server = shell.start("serve")
        writers.url = server.url
        tasks = [asyncio.create_task(writers.write()) for _ in range(8)]
        try:
            await writers.until_more()
            crash_postgres()
            await writers.until_more()  # On the same server, with no restart.
            server.process.kill()
            server.process.wait()

            server = shell.start("serve")
            writers.url = await asyncio.to_thread(lambda: server.url)
            await writers.until_more()
            server.process.kill()  # Both at once, as when the machine goes.
            crash_postgres()
            server.process.wait()
        finally:
            for task in tasks:
                task.cancel()
            await asyncio.wait(tasks)
    assert all(task.cancelled() for task in tasks)
    assert writers.codes == {"UNAVAILABLE"}

    with embedded_postgres(shell.folder / ".masthead") as url:
        async with connected(url) as database:

            async def rows(sql):
                return sorted(tuple(map(str, row)) for row in await database.fetch(sql))

            versions = await rows("SELECT id, version_id, text FROM content_notes")
            of_notes = "WHERE collection = 'notes'"
            audited = await rows(f"SELECT target_id, version_id FROM masthead_activity {of_notes}")
            receipts = await rows("SELECT text FROM content_receipts")
            one_for_each_note = [
                await rows("SELECT id FROM content_notes WHERE is_latest"),
                await rows("SELECT id FROM content_notes WHERE is_live"),
                await rows(f"SELECT id FROM masthead_heads {of_notes}"),
                await rows(f"SELECT document_id FROM masthead_claims {of_notes}"),
            ]
    assert writers.acknowledged <= set(versions)
    assert audited == [(id, version) for id, version, _ in versions]
    assert receipts == sorted((text,) for *_, text in versions)
    assert one_for_each_note == [sorted({(id,) for id, *_ in versions})] * 4


async def test_sigterm_refuses_new_callers_and_commits_the_write_under_way(shell, external):
    shell.write("content.py", CONTENT)
    server = shell.start("serve", "--workers", "2", **external)
    url, database_url = server.url, external["MASTHEAD_DATABASE_URL"]
    async with notes_locked(database_url):
        answer = asyncio.create_task(asyncio.to_thread(server.graphql, CREATE, text="Last"))
        await until_one_waits(database_url)
        os.kill(server.process.pid, signal.SIGTERM)
        await eventually(lambda: asyncio.to_thread(refuses_connections, url))
        assert not answer.done()
    assert (await answer)["createNote"]["text"] == "Last"
    assert server.stop() == 0
    async with connected(database_url) as database:
        assert await database.fetchval("SELECT text FROM content_notes") == "Last"
