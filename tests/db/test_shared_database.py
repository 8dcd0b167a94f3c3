"""The manual's advice for an application that has its own Alembic in Masthead's schema."""

import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy.ext.asyncio import create_async_engine

from masthead.db.migrate import migrate
from tests.support.doc_blocks import run_python
from tests.support.projects.operations_project import project


async def test_autogenerate_sees_the_hosts_tables_and_none_of_ours(database_url):
    await migrate(database_url, project.catalog)
    metadata = sa.MetaData()
    pages = sa.Table("content_pages", metadata, sa.Column("id", sa.Integer))
    names = await run_python("database.md", "Sharing a database", target_metadata=metadata)

    def changes(connection):
        metadata.create_all(connection)
        pages.append_column(sa.Column("title", sa.Text))
        options = {"include_name": names["include_name"]}
        return compare_metadata(MigrationContext.configure(connection, opts=options), metadata)

    engine = create_async_engine(database_url.replace("postgresql:", "postgresql+asyncpg:"))
    try:
        async with engine.connect() as connection:
            found = await connection.run_sync(changes)
    finally:
        await engine.dispose()
    assert [change[:3] for change in found] == [("add_column", None, "content_pages")]
