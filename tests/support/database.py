"""Direct connections to a test database, which bypass Masthead."""

from contextlib import asynccontextmanager

import asyncpg


async def sql(site, statement, *arguments):
    """For looking at what is stored, and for moving stored times in place of waiting."""
    connection = await asyncpg.connect(site.database_url)
    try:
        return await connection.fetch(statement, *arguments)
    finally:
        await connection.close()


@asynccontextmanager
async def connected(url):
    connection = await asyncpg.connect(url, statement_cache_size=0)
    try:
        yield connection
    finally:
        connection.terminate()
