"""A small open project, and what the tests of this folder do with it."""

import asyncio
from contextlib import asynccontextmanager

import asyncpg

from masthead import PUBLIC, Access, Collection, Project, Role, fields
from tests.live import PATIENCE

notes = Collection(
    "notes",
    fields=[
        fields.Text("text", unique=True),
        fields.DateTime("due"),
        fields.Date("day"),
        fields.Relation("links", to="notes", many=True),
    ],
    access=Access(read=PUBLIC, create=PUBLIC, update=PUBLIC),
)
project = Project(collections=[notes], roles=[Role("reader")])

LIST = "{ notes(orderBy: [{text: ASC}]) { nodes { text } } }"
CREATE = "mutation ($text: String) { createNote(data: {text: $text}) { id text } }"


async def texts(site):
    return [note["text"] for note in (await site.anonymous.graphql(LIST)).data["notes"]["nodes"]]


async def eventually(condition):
    async with asyncio.timeout(PATIENCE):
        while not await condition():
            await asyncio.sleep(0.05)


@asynccontextmanager
async def connected(url):
    connection = await asyncpg.connect(url, statement_cache_size=0)
    try:
        yield connection
    finally:
        connection.terminate()


@asynccontextmanager
async def notes_locked(url):
    """Whoever reads notes on that server has to wait."""
    async with connected(url) as connection, connection.transaction():
        await connection.execute("LOCK content_notes")
        yield


async def until_one_waits(url):
    waiting = (
        "SELECT count(*) FROM pg_locks WHERE relation = 'content_notes'::regclass AND NOT granted"
    )
    async with connected(url) as connection:
        await eventually(lambda: connection.fetchval(waiting))
