"""Databases for tests."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from urllib.parse import urlsplit
from uuid import uuid4

from masthead.db.connection import connect_directly


@asynccontextmanager
async def throwaway_database(server_url: str) -> AsyncIterator[str]:
    """A new, empty database on that server, dropped when the block ends."""
    name = f"masthead_test_{uuid4().hex}"
    server = await connect_directly(server_url)
    try:
        await server.execute(f"CREATE DATABASE {name}")
        try:
            yield urlsplit(server_url)._replace(path=f"/{name}").geturl()
        finally:
            await server.execute(f"DROP DATABASE {name} WITH (FORCE)")
    finally:
        await server.close()
