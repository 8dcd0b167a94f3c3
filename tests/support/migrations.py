"""Helpers that migrate one database through a series of project declarations."""

import asyncio
from contextlib import asynccontextmanager

import asyncpg
import pytest

from masthead import PUBLIC, Access, Collection, Project
from masthead.errors import StartupError
from masthead.services.operations.migrations import migrate
from tests.support.command_line import PATIENCE
from tests.support.database import connected

_SCHEMA = """
SELECT table_name || '.' || column_name || ' ' || udt_name FROM information_schema.columns
WHERE table_schema = 'public' AND table_name LIKE 'content%'
UNION ALL SELECT indexdef FROM pg_indexes WHERE tablename LIKE 'content%' ORDER BY 1"""


def posts(*fields, name="posts", beside=(), locales=("en", "fr"), **options):
    collection = Collection(name, fields=fields, access=Access(read=PUBLIC), **options)
    return Project(collections=[collection, *beside], locales=locales)


async def history(collection, document, name, **options):
    """One field's value in each version, newest first."""
    return [each[name] for each in (await collection.history(document["id"], **options)).nodes]


@asynccontextmanager
async def holding(url, statement):
    """Keeps a transaction open. It gives a way to wait until sessions queue for a lock."""
    connection = await asyncpg.connect(url)

    async def until_waiting(sessions):
        waiting = """SELECT count(*) FROM pg_stat_activity
            WHERE wait_event_type = 'Lock' AND datname = current_database()"""
        async with connected(url) as watcher, asyncio.timeout(PATIENCE):
            while await watcher.fetchval(waiting) < sessions:
                await asyncio.sleep(0.03)

    try:
        async with connection.transaction():
            await connection.execute(statement)
            yield until_waiting
    finally:
        await connection.close()


class Deployment:
    def __init__(self, open_site, site):
        self._open_site = open_site
        self.url = site.database_url
        self.site = site

    async def open(self, project):
        """Starts a worker."""
        self.site = await self._open_site(project, database_url=self.url, pool_size=2)
        return self.site

    async def start(self, project):
        """Starts a worker, and returns its client for the first collection."""
        return (await self.open(project)).system.collection(project.collections[0].name)

    async def migrate(self, project, **options):
        await migrate(project, self.url, **options)
        assert (await migrate(project, self.url, dry_run=True)).is_empty
        return await self.start(project)

    async def plan(self, project, **options):
        return await migrate(project, self.url, dry_run=True, **options)

    async def refusal(self, project, **options):
        """Why `migrate` refuses. A dry run must say the same, and neither may change anything."""
        before = await self.everything()
        plan = await self.plan(project, **options)
        with pytest.raises(StartupError, match="is unchanged") as refused:
            await migrate(project, self.url, **options)
        reasons = str(refused.value).splitlines()[1:]
        assert reasons == [str(each) for each in plan.obstacles]
        assert await self.everything() == before
        return "\n".join(reasons)

    async def column(self, query):
        connection = await asyncpg.connect(self.url)
        try:
            return [row[0] for row in await connection.fetch(query)]
        finally:
            await connection.close()

    async def schema(self):
        return await self.column(_SCHEMA)

    async def everything(self):
        tables = await self.column("SELECT tablename FROM pg_tables WHERE schemaname = 'public'")
        rows = " UNION ALL ".join(f"SELECT '{name}' || t::text FROM {name} t" for name in tables)
        return await self.schema(), sorted(await self.column(rows))
