"""Opens connections that behave alike, whether PostgreSQL answers or a pooler in front of it."""

from datetime import date, datetime
from typing import Any, Self

import asyncpg

from masthead import json_text
from masthead.db import urls
from masthead.errors import StartupError
from masthead.settings import Settings

FAULTS = (OSError, ValueError, asyncpg.PostgresError, asyncpg.InterfaceError)
"""The exceptions that asyncpg raises when it cannot connect."""

_OLDEST_SERVER = 15
# Writers take a lock, and then read what its last holder wrote. No stricter level shows them that.
_ISOLATION = "read committed"
_LONGEST_TIMEOUT = 2**31 - 1


class Connection(asyncpg.Connection):
    asked_at: float | None = None
    """When the statement that has no answer yet was sent. An interrupted one leaves it set."""
    idle_since = 0.0

    async def commit(self) -> list[asyncpg.Record]:
        """Raises where PostgreSQL would quietly roll back, since a statement had failed."""
        if await self.execute("COMMIT") != "COMMIT":
            raise asyncpg.TransactionRollbackError("the transaction had failed")
        return []


class UnpreparedConnection(Connection):
    """Leaves no prepared statement on the server, which a pooler may hand to another client."""

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *exception: object) -> None:
        await self.close()

    async def is_through_pooler(self) -> bool:
        """A pooler greets a client with a made-up process id."""
        pid = await self.fetchval("SELECT pg_backend_pid()", timeout=urls.CONNECT_SECONDS)
        return bool(pid != self.get_server_pid())


class _PooledConnection(UnpreparedConnection):
    """A pooler keeps settings for one transaction at most, so every statement runs inside one."""

    begin: str
    _is_wrapping = False

    async def fetch(self, query: str, *arguments: Any, **options: Any) -> Any:
        if self._is_wrapping:  # The last statement failed or was cancelled.
            await self._end("ROLLBACK")
        if query == "BEGIN":
            await self.execute(self.begin)
            return []
        if self.is_in_transaction():
            return await super().fetch(query, *arguments, **options)
        self._is_wrapping = True
        await self.execute(self.begin)
        records = await super().fetch(query, *arguments, **options)
        await self._end("COMMIT")
        return records

    async def _end(self, how: str) -> None:
        await self.execute(how)
        self._is_wrapping = False


async def connect_unprepared(url: str, **options: Any) -> UnpreparedConnection:
    connection: UnpreparedConnection = await urls.connect(
        url, connection_class=UnpreparedConnection, statement_cache_size=0, **options
    )
    return connection


async def connect_directly(
    url: str, setting: str = "MASTHEAD_DATABASE_URL"
) -> UnpreparedConnection:
    """A connection outside the pool, or a `StartupError` that says why there is none."""
    urls.assert_is_url(url, setting)
    try:
        connection = await connect_unprepared(url)
    except FAULTS as error:
        raise StartupError(urls.why_unreachable(url, setting, error)) from None
    if (version := connection.get_server_version().major) < _OLDEST_SERVER:
        await connection.close()
        raise StartupError(f"PostgreSQL {version} is too old. Use {_OLDEST_SERVER} or newer.")
    if (encoding := connection.get_settings().server_encoding) != "UTF8":
        await connection.close()
        raise StartupError(f"The database is in {encoding}. Create one with ENCODING 'UTF8'.")
    return connection


def violated_constraint(error: asyncpg.PostgresError) -> str:
    """Returns the name of the constraint that a statement violated."""
    return getattr(error, "constraint_name", "")


class Connector:
    def __init__(self, url: str, settings: Settings) -> None:
        self._url = url
        milliseconds = min(max(settings.statement_timeout * 1000, 1), _LONGEST_TIMEOUT)
        self._session_settings = {
            "DateStyle": "ISO",
            "TimeZone": "UTC",
            "extra_float_digits": "1",  # Below that, a float is rounded on its way into JSON.
            "standard_conforming_strings": "on",
            "statement_timeout": str(round(milliseconds)),
            "jit": "off",  # It takes longer to compile a page of documents than to read it.
        }
        self.is_pooler: bool | None = None

    async def probe(self) -> None:
        """Returns once a new connection has answered a statement."""
        named = {"application_name": "masthead probe"}
        connection = await connect_unprepared(self._url, server_settings=named)
        try:
            self.is_pooler = await connection.is_through_pooler() or bool(self.is_pooler)
        finally:
            connection.terminate()

    async def connect(self) -> Connection:
        if self.is_pooler is None:
            await self.probe()
        connection = await (self._through_pooler() if self.is_pooler else self._to_server())
        await _set_codecs(connection)
        return connection

    async def _to_server(self) -> Connection:
        connection: Connection = await urls.connect(
            self._url,
            connection_class=Connection,
            statement_cache_size=256,
            server_settings={
                "application_name": "masthead",
                "default_transaction_isolation": _ISOLATION,
                **self._session_settings,
            },
        )
        return connection

    async def _through_pooler(self) -> Connection:
        connection: _PooledConnection = await urls.connect(
            self._url,
            connection_class=_PooledConnection,
            statement_cache_size=0,
            server_settings={"application_name": "masthead"},
        )
        local = (f"SET LOCAL {name} = '{value}'" for name, value in self._session_settings.items())
        connection.begin = "; ".join([f"BEGIN ISOLATION LEVEL {_ISOLATION}", *local])
        return connection


async def _set_codecs(connection: Any) -> None:
    await connection.set_builtin_type_codec(
        "uuid", schema="pg_catalog", codec_name="text", format="text"
    )
    await connection.set_type_codec(
        "jsonb",
        schema="pg_catalog",
        encoder=lambda value: json_text.dump(value).decode(),
        decoder=json_text.load,
    )
    # asyncpg's own codecs send `date.max` and its like as infinities, which equal no stored value.
    for name, kind in (("date", date), ("timestamptz", datetime)):
        await connection.set_type_codec(
            name, schema="pg_catalog", encoder=kind.isoformat, decoder=kind.fromisoformat
        )
