"""Databases for tests."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from urllib.parse import urlsplit
from uuid import uuid4

from masthead.db.connection import connect_directly


@asynccontextmanager
async def throwaway_database(server_url: str, copy_of: str | None = None) -> AsyncIterator[str]:
    """A new database on that server, dropped when the block ends."""
    url = await create_database(server_url, copy_of)
    try:
        yield url
    finally:
        await drop_database(server_url, url)


async def create_database(server_url: str, copy_of: str | None = None) -> str:
    """Its URL. It is empty, unless `copy_of` is the URL of a database that nobody is using."""
    name = f"masthead_test_{uuid4().hex}"
    template = f" TEMPLATE {_name_in(copy_of)}" if copy_of else ""
    await _run(server_url, f"CREATE DATABASE {name}{template}")
    return urlsplit(server_url)._replace(path=f"/{name}").geturl()


async def drop_database(server_url: str, url: str) -> None:
    await _run(server_url, f"DROP DATABASE {_name_in(url)} WITH (FORCE)")


def _name_in(url: str) -> str:
    return urlsplit(url).path.removeprefix("/")


async def _run(server_url: str, sql: str) -> None:
    server = await connect_directly(server_url)
    try:
        await server.execute(sql)
    finally:
        await server.close()
