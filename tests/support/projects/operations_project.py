"""A small public project of notes, with helpers for the tests of database operations."""

from contextlib import asynccontextmanager

from masthead import PUBLIC, Access, Collection, Project, Role, fields
from tests.support.database import connected
from tests.support.waiting import eventually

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
