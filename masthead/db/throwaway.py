"""Creates and drops temporary databases for tests."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from urllib.parse import urlsplit
from uuid import uuid4

from masthead.db.connector import connect_to_server
from masthead.db.schemas import find_schema


@asynccontextmanager
async def throwaway_database(server_url: str, copy_of: str | None = None) -> AsyncIterator[str]:
    """Yields the URL of a new database on that server, and drops it when the block ends."""
    url = await create_database(server_url, copy_of)
    try:
        yield url
    finally:
        await drop_database(server_url, url)


async def create_database(server_url: str, copy_of: str | None = None) -> str:
    """Creates a database and returns its URL.

    It is empty, unless `copy_of` is the URL of a database to copy. That one must not be in use.
    """
    name = f"masthead_test_{uuid4().hex}"
    template = f" TEMPLATE {_name_in(copy_of)}" if copy_of else ""
    await _run(server_url, f"CREATE DATABASE {name}{template}")
    url = with_database(server_url, name)
    if not copy_of:
        await _create_schema(url)
    return url


async def drop_database(server_url: str, url: str) -> None:
    await _run(server_url, f"DROP DATABASE {_name_in(url)} WITH (FORCE)")


def with_database(url: str, name: str) -> str:
    """Returns `url` with a different database name."""
    # By hand, since `geturl` drops the slashes of a URL with no host.
    scheme, host, _, query, _ = urlsplit(url)
    return f"{scheme}://{host}/{name}?{query}".removesuffix("?")


def _name_in(url: str) -> str:
    return urlsplit(url).path.removeprefix("/")


async def _create_schema(url: str) -> None:
    """Creates the first schema of the search path, since a new database has only `public`."""
    async with await connect_to_server(url) as connection:
        schema = await find_schema(connection, url, must_exist=False)
        if not schema.exists:
            await connection.execute(f"CREATE SCHEMA {schema.quoted}")


async def _run(server_url: str, sql: str) -> None:
    async with await connect_to_server(server_url) as server:
        await server.execute(sql)
