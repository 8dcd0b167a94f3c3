"""A site uses the first schema of its search path, and never one that comes later."""

from contextlib import nullcontext
from dataclasses import replace

import asyncpg
import pytest

from masthead import Project, StartupError, fields
from masthead.db.connector import connect_directly
from masthead.db.migrate import Consent, migrate
from masthead.db.throwaway import throwaway_database
from tests.support.database import connected
from tests.support.projects.operations_project import CREATE, notes, project, texts
from tests.support.proxies import pgbouncer

INDEXES = "SELECT indexname FROM pg_indexes WHERE schemaname = 'public' ORDER BY 1"


@pytest.fixture
async def admin(database_url):
    async with connected(database_url) as admin:
        yield admin


@pytest.mark.parametrize("is_pooled", [False, True])
async def test_staging_never_reaches_production_in_a_later_schema(
    open_site, server, database_url, admin, is_pooled
):
    production = await open_site(project, database_url=database_url)
    await production.anonymous.graphql(CREATE, text="Production")
    indexes = await admin.fetch(INDEXES)
    await admin.execute('CREATE SCHEMA "Stag ing"')

    with pgbouncer(server) if is_pooled else nullcontext(server.port) as port:
        base = database_url.replace(f":{server.port}/", f":{port}/")
        alone, both = f'{base}?search_path="Stag+ing"', f'{base}?search_path="Stag+ing",public'
        with pytest.raises(StartupError, match="search_path=public to the database URL"):
            await migrate(both, project.catalog)
        await migrate(alone, project.catalog)

        staging = await open_site(project, database_url=both)
        await staging.caller(super_admin=True)
        await staging.anonymous.graphql(CREATE, text="Staging")
        assert (await texts(production), await texts(staging)) == (["Production"], ["Staging"])
        assert await admin.fetchval("SELECT count(*) FROM public.masthead_users") == 0

        # The migration drops this index "if it exists", which it does only in production.
        name = await admin.fetchval("""SELECT indexname FROM pg_indexes
            WHERE tablename = 'content_notes' AND indexdef LIKE '%links%'""")
        await admin.execute(f'DROP INDEX "Stag ing".{name}')
        fewer = Project(collections=[replace(notes, fields=[fields.Text("text", unique=True)])])
        await migrate(both, fewer.catalog, consent=Consent(reshape=True, prune=True))
        async with await connect_directly(both) as connection:
            await connection.execute(f"DROP INDEX IF EXISTS {name}")
            await admin.execute("CREATE TABLE public.later AS SELECT 1")
            with pytest.raises(asyncpg.UndefinedTableError):
                await connection.fetchval("SELECT * FROM later")
            assert connection.needs_transactions == is_pooled
        assert await admin.fetch(INDEXES) == indexes

        async with connected(base) as neighbour:
            for _ in range(2):
                assert await neighbour.fetchval("SHOW search_path") == '"$user", public'


async def test_a_site_does_not_start_empty_once_a_schema_comes_before_its_own(
    open_site, database_url, admin
):
    running = await open_site(project, database_url=database_url, pool_size=2)
    await running.anonymous.graphql(CREATE, text="Kept")
    await admin.execute("CREATE SCHEMA masthead; CREATE TABLE content_late (is_latest bool)")
    assert await texts(running) == ["Kept"]

    with pytest.raises(StartupError, match=r"tables are in 'public'.*SET SCHEMA: content_late"):
        await open_site(project, database_url=database_url)
    fixed = await open_site(project, database_url=f"{database_url}?search_path=public")
    assert await texts(fixed) == ["Kept"]


async def test_a_schema_that_is_missing_closed_or_dropped_by_a_pooler_is_not_skipped(
    server, database_url, admin
):
    url = f"{database_url}?options=-c%20search_path%3DCMS,public"
    with pytest.raises(StartupError, match="'cms' does not exist"):
        await connect_directly(url)
    with pytest.raises(StartupError, match="has no schema"):
        await connect_directly(f"{database_url}?search_path=$user")
    await admin.execute("CREATE SCHEMA cms; REVOKE ALL ON SCHEMA cms FROM masthead")
    with pytest.raises(StartupError, match="may not use the schema 'cms'"):
        await connect_directly(url)

    await admin.execute("GRANT ALL ON SCHEMA cms TO masthead; CREATE TABLE masthead_revision ()")
    with pgbouncer(server, "ignore_startup_parameters = options") as port:
        pooled = database_url.replace(f":{server.port}/", f":{port}/")
        with pytest.raises(StartupError, match="tables are in 'public'"):
            await connect_directly(f"{pooled}?options=-csearch_path%3Dcms")


async def test_a_replica_uses_the_schema_of_the_primary(open_site, database_url, admin):
    await admin.execute("CREATE SCHEMA cms")
    url = f"{database_url}?search_path=cms"
    site = await open_site(Project(), database_url=url, replica_url=database_url)
    connector = site._runtime.database.replica.pool.connector
    connection = await connector.connect()
    try:
        assert await connection.fetchval("SELECT current_schemas(false)") == ["cms"]
    finally:
        await connection.close()


async def test_a_database_for_tests_has_the_schema_that_its_url_names(server):
    throwaway = throwaway_database(f"{server.url}?search_path=cms,public")
    async with throwaway as url, await connect_directly(url) as connection:
        assert await connection.fetchval("SELECT current_schema()") == "cms"


async def test_a_search_language_may_be_defined_in_another_schema(open_site, database_url, admin):
    await admin.execute("CREATE SCHEMA cms; CREATE TEXT SEARCH CONFIGURATION own (COPY = english)")
    stemmed = Project(collections=[notes], search_languages={"en": "own"})
    site = await open_site(stemmed, database_url=f"{database_url}?search_path=cms,public")
    await site.anonymous.graphql(CREATE, text="Running")
    assert await site.anonymous.collection("notes").count(search="runs") == 1
