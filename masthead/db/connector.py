"""Opens connections that behave the same with or without a connection pooler such as PgBouncer.

This is the only module that relies on undocumented behaviour of asyncpg.
`tests/db/test_asyncpg_internals.py` checks that behaviour.
"""

import math
from datetime import date, datetime
from typing import Any, Self

import asyncpg

from masthead import json_text
from masthead.db import urls
from masthead.errors import StartupError
from masthead.settings import Settings

CONNECT_ERRORS = (OSError, ValueError, asyncpg.PostgresError, asyncpg.InterfaceError)
"""The exceptions that asyncpg raises when it cannot connect."""

_MIN_SERVER_VERSION = 15
# A writer takes a lock and then reads what the previous writer committed. Under a stricter
# isolation level, it would not see that.
_ISOLATION = "read committed"
_MAX_TIMEOUT_MILLISECONDS = 2**31 - 1


class DatabaseConnection(asyncpg.Connection):
    """An asyncpg connection with the timestamps that the pool monitors."""

    statement_sent_at: float | None = None
    """When the running statement was sent. It stays set if that statement is interrupted."""
    idle_since = 0.0

    async def commit(self) -> list[asyncpg.Record]:
        """Commits, or raises if PostgreSQL rolled back instead because a statement had failed."""
        if await self.execute("COMMIT") != "COMMIT":
            raise asyncpg.TransactionRollbackError("the transaction had failed")
        return []

    async def reset_after_interruption(self) -> None:
        """Rolls back. asyncpg first waits for the server to cancel an interrupted statement."""
        await self.execute("ROLLBACK", timeout=urls.CONNECT_SECONDS)


class UnpreparedConnection(DatabaseConnection):
    """A connection without a statement cache, which is safe to use through a pooler.

    A pooler may give the server's connection to another client, so do not call `prepare`.
    """

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *exception: object) -> None:
        await self.close()

    async def is_through_pooler(self) -> bool:
        """Detects a pooler, which reports a different process id than the server does."""
        pid = await self.fetchval("SELECT pg_backend_pid()", timeout=urls.CONNECT_SECONDS)
        return bool(pid != self.get_server_pid())


class _PoolerConnection(UnpreparedConnection):
    """Wraps every statement in a transaction, since a pooler keeps settings only for that long."""

    begin_sql: str
    _is_wrapping = False

    async def fetch(self, query: str, *arguments: Any, **options: Any) -> Any:
        if self._is_wrapping:  # The last statement failed or was cancelled.
            await self._end("ROLLBACK")
        if query == "BEGIN":
            await self.execute(self.begin_sql)
            return []
        if self.is_in_transaction():
            return await super().fetch(query, *arguments, **options)
        self._is_wrapping = True
        await self.execute(self.begin_sql)
        records = await super().fetch(query, *arguments, **options)
        await self._end("COMMIT")
        return records

    async def _end(self, command: str) -> None:
        await self.execute(command)
        self._is_wrapping = False


async def connect_unprepared(url: str, **options: Any) -> UnpreparedConnection:
    return await urls.connect(
        url, connection_class=UnpreparedConnection, statement_cache_size=0, **options
    )


async def connect_directly(
    url: str, setting: str = "MASTHEAD_DATABASE_URL"
) -> UnpreparedConnection:
    """Opens a connection outside the pool, or raises a `StartupError` that says why it cannot."""
    urls.assert_is_url(url, setting)
    try:
        connection = await connect_unprepared(url)
    except CONNECT_ERRORS as error:
        raise StartupError(urls.describe_failure(url, setting, error)) from None
    if (version := connection.get_server_version().major) < _MIN_SERVER_VERSION:
        await connection.close()
        raise StartupError(f"PostgreSQL {version} is too old. Use {_MIN_SERVER_VERSION} or newer.")
    if (encoding := connection.get_settings().server_encoding) != "UTF8":
        await connection.close()
        raise StartupError(
            f"The database uses the encoding {encoding}. Create one with ENCODING 'UTF8'."
        )
    return connection


def violated_constraint(error: asyncpg.PostgresError) -> str:
    """Returns the name of the constraint that a statement violated."""
    return getattr(error, "constraint_name", "")


class Connector:
    """Opens the pool's connections, with Masthead's session settings and type codecs."""

    def __init__(self, url: str, settings: Settings) -> None:
        self._url = url
        milliseconds = min(max(settings.statement_timeout * 1000, 1), _MAX_TIMEOUT_MILLISECONDS)
        self._session_settings = {
            "DateStyle": "ISO",
            "TimeZone": "UTC",
            "extra_float_digits": "1",  # With a lower value, floats are rounded in JSON.
            "standard_conforming_strings": "on",
            "statement_timeout": str(round(milliseconds)),
            "jit": "off",  # Compiling a query takes longer than reading a page of documents.
        }
        self._lock_timeout = math.ceil(min(settings.lock_timeout * 1000, _MAX_TIMEOUT_MILLISECONDS))
        self.is_pooler: bool | None = None

    async def probe(self) -> None:
        """Checks that the server responds, and finds out whether a pooler is in front of it."""
        server_settings = {"application_name": "masthead probe"}
        connection = await connect_unprepared(self._url, server_settings=server_settings)
        try:
            self.is_pooler = await connection.is_through_pooler() or bool(self.is_pooler)
        finally:
            connection.terminate()

    async def connect(self) -> DatabaseConnection:
        if self.is_pooler is None:
            await self.probe()
        connection = await (self._through_pooler() if self.is_pooler else self._to_server())
        await _set_codecs(connection)
        await self._set_lock_timeout(connection)
        return connection

    async def _set_lock_timeout(self, connection: DatabaseConnection) -> None:
        """Applies the setting, unless the database has a `lock_timeout` of its own."""
        (own,) = await connection.fetch("SHOW lock_timeout", timeout=urls.CONNECT_SECONDS)
        if own[0] != "0":
            return
        if type(connection) is _PoolerConnection:  # asyncpg makes `isinstance` true of any.
            connection.begin_sql += f"; SET LOCAL lock_timeout = {self._lock_timeout}"
        else:
            await connection.execute(f"SET lock_timeout = {self._lock_timeout}")

    async def _to_server(self) -> DatabaseConnection:
        return await urls.connect(
            self._url,
            connection_class=DatabaseConnection,
            statement_cache_size=256,
            server_settings={
                "application_name": "masthead",
                "default_transaction_isolation": _ISOLATION,
                **self._session_settings,
            },
        )

    async def _through_pooler(self) -> DatabaseConnection:
        connection = await urls.connect(
            self._url,
            connection_class=_PoolerConnection,
            statement_cache_size=0,
            server_settings={"application_name": "masthead"},
        )
        local = (f"SET LOCAL {name} = '{value}'" for name, value in self._session_settings.items())
        connection.begin_sql = "; ".join([f"BEGIN ISOLATION LEVEL {_ISOLATION}", *local])
        return connection


async def _set_codecs(connection: DatabaseConnection) -> None:
    await connection.set_builtin_type_codec(
        "uuid", schema="pg_catalog", codec_name="text", format="text"
    )
    await connection.set_type_codec(
        "jsonb",
        schema="pg_catalog",
        encoder=lambda value: json_text.dump(value).decode(),
        decoder=json_text.load,
    )
    # asyncpg's codecs send limits such as `date.max` as infinity, which matches no stored value.
    for name, kind in (("date", date), ("timestamptz", datetime)):
        await connection.set_type_codec(
            name, schema="pg_catalog", encoder=kind.isoformat, decoder=kind.fromisoformat
        )
