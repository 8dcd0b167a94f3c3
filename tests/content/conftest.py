import asyncpg
import pytest


@pytest.fixture
async def sql(open_site):
    """`await sql(site)` is a connection beside the site's pool, to look on or to get in the way."""
    connections = []

    async def connect(site):
        connections.append(await asyncpg.connect(site.database_url))
        return connections[-1]

    yield connect
    for connection in connections:
        await connection.close()
