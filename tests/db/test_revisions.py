"""The Alembic revisions build exactly the tables that the code defines."""

import asyncpg
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import NullPool
from sqlalchemy.ext.asyncio import create_async_engine

from masthead import Project
from masthead.db.tables import metadata


async def test_the_revisions_build_exactly_the_tables_that_the_code_defines(open_site):
    site = await open_site(Project())
    engine = create_async_engine(
        "postgresql+asyncpg://",
        async_creator=lambda: asyncpg.connect(site.database_url),
        poolclass=NullPool,
    )
    options = {"version_table": "masthead_revision", "compare_server_default": True}

    def differences(connection):
        return compare_metadata(MigrationContext.configure(connection, opts=options), metadata)

    async with engine.connect() as connection:
        assert await connection.run_sync(differences) == []
    assert {"masthead_claims", "masthead_users"} <= metadata.tables.keys()
