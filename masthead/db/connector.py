"""Opens connections that behave the same with or without a connection pooler such as PgBouncer.

This is the only module that relies on undocumented behaviour of asyncpg.
`tests/db/test_asyncpg_internals.py` checks that behaviour.
"""

import math
import re
import secrets
from collections.abc import Awaitable, Callable
from datetime import date, datetime
from typing import Any, Self, TypeVar

import asyncpg

from masthead import json_text
from masthead.db import urls
from masthead.db.schemas import Schema, find_schema
from masthead.errors import StartupError
from masthead.settings import Settings

CONNECT_ERRORS = (OSError, ValueError, asyncpg.PostgresError, asyncpg.InterfaceError)
"""The exceptions that asyncpg raises when it cannot connect."""

_MIN_SERVER_VERSION = 15
# A writer takes a lock and then reads what the previous writer committed. Under a stricter
# isolation level, it would not see that.
_ISOLATION = "read committed"
_MAX_TIMEOUT_MILLISECONDS = 2**31 - 1
_BEGIN = re.compile(r"\s*(BEGIN|START TRANSACTION)\b[^;]*", re.IGNORECASE)

_Unprepared = TypeVar("_Unprepared", bound="UnpreparedConnection")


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

    token: str
    """A random word in the application name with which this connection started."""

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *exception: object) -> None:
        await self.close()

    async def is_through_pooler(self) -> bool:
        """Whether the server's session may be shared with other clients."""
        pid = await self.fetchval("SELECT pg_backend_pid()", timeout=urls.CONNECT_SECONDS)
        if pid == self.get_server_pid():
            return False
        # A proxy that only routes, such as Neon's, also makes up a process id. But it starts a
        # session with the client's name, whereas a pooler renames a session that it started itself.
        name_at_start = await self.fetchval(
            "SELECT reset_val FROM pg_catalog.pg_settings WHERE name = 'application_name'",
            timeout=urls.CONNECT_SECONDS,
        )
        return self.token not in name_at_start


class SchemaConnection(UnpreparedConnection):
    """A connection outside the pool, whose statements see only Masthead's schema."""

    schema: Schema
    needs_transactions = False
    """Whether every statement runs in a transaction, which rules out `CONCURRENTLY`.

    That is so if the search path must be changed behind a pooler, which keeps it only that long.
    """

    async def use_schema(self, schema: Schema) -> None:
        self.schema = schema
        if await self.is_through_pooler():
            self.needs_transactions = not schema.is_whole_path
        else:
            await self.execute(f"SET search_path = {schema.quoted}")

    async def execute(self, query: str, *arguments: Any, **options: Any) -> Any:
        return await self._in_schema(super().execute, query, *arguments, **options)

    async def executemany(self, command: str, *arguments: Any, **options: Any) -> Any:
        return await self._in_schema(super().executemany, command, *arguments, **options)

    async def fetch(self, query: str, *arguments: Any, **options: Any) -> Any:
        return await self._in_schema(super().fetch, query, *arguments, **options)

    async def fetchrow(self, query: str, *arguments: Any, **options: Any) -> Any:
        return await self._in_schema(super().fetchrow, query, *arguments, **options)

    async def fetchval(self, query: str, *arguments: Any, **options: Any) -> Any:
        return await self._in_schema(super().fetchval, query, *arguments, **options)

    async def _in_schema(
        self, run: Callable[..., Awaitable[Any]], query: str, *arguments: Any, **options: Any
    ) -> Any:
        if not self.needs_transactions or self.is_in_transaction():
            return await run(query, *arguments, **options)
        if begin := _BEGIN.match(query):
            set_path = f"SET LOCAL search_path = {self.schema.quoted}"
            return await super().execute(f"{begin[0]}; {set_path}{query[begin.end() :]}")
        async with self.transaction(isolation="read_committed"):
            return await run(query, *arguments, **options)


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


async def connect_directly(url: str, setting: str = "MASTHEAD_DATABASE_URL") -> SchemaConnection:
    """Opens a connection outside the pool, or raises a `StartupError` that says why it cannot."""
    connection = await _connect_checked(url, setting, SchemaConnection)
    try:
        await connection.use_schema(await find_schema(connection, url))
    except BaseException as error:
        connection.terminate()
        if isinstance(error, CONNECT_ERRORS):
            raise StartupError(urls.describe_failure(url, setting, error)) from None
        raise
    return connection


async def connect_to_server(
    url: str, setting: str = "MASTHEAD_DATABASE_URL"
) -> UnpreparedConnection:
    """Like `connect_directly`, for work that does not look for tables in the search path."""
    return await _connect_checked(url, setting, UnpreparedConnection)


async def _connect_unprepared(url: str, kind: type[_Unprepared], purpose: str) -> _Unprepared:
    token = secrets.token_hex(6)
    connection = await urls.connect(
        url,
        connection_class=kind,
        statement_cache_size=0,
        server_settings={"application_name": f"masthead {purpose} {token}"},
    )
    connection.token = token
    return connection


async def _connect_checked(url: str, setting: str, kind: type[_Unprepared]) -> _Unprepared:
    urls.assert_is_url(url, setting)
    try:
        connection = await _connect_unprepared(url, kind, "task")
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
        self.primary: Connector | None = None
        """For a replica, the connector whose schema it uses, whatever its own URL says."""
        self._found_schema: Schema | None = None

    async def probe(self) -> None:
        """Checks that the server responds, and finds the schema and any pooler in front of it."""
        connection = await _connect_unprepared(self._url, UnpreparedConnection, "probe")
        try:
            if not (self._found_schema or self.primary):
                self._found_schema = await find_schema(connection, self._url)
            self.is_pooler = await connection.is_through_pooler() or bool(self.is_pooler)
        except StartupError as error:  # The schemas have changed since start-up.
            raise ConnectionError(error) from None
        finally:
            connection.terminate()

    async def connect(self) -> DatabaseConnection:
        if self.is_pooler is None:
            await self.probe()
        connection = await (self._through_pooler() if self.is_pooler else self._to_server())
        await _set_codecs(connection)
        await self._set_lock_timeout(connection)
        return connection

    async def _set_statements(self, scope: str) -> list[str]:
        """Returns the statements that apply the settings to a `SESSION`, or for `LOCAL` use."""
        source = self.primary or self
        if source._found_schema is None:
            await source.probe()
        assert source._found_schema
        return [
            *(f"SET {scope} {name} = '{value}'" for name, value in self._session_settings.items()),
            f"SET {scope} search_path = {source._found_schema.quoted}",
        ]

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
        # Not start-up parameters, since a proxy may drop those.
        statements = await self._set_statements("SESSION")
        statements.append(f"SET default_transaction_isolation = '{_ISOLATION}'")
        connection = await urls.connect(
            self._url,
            connection_class=DatabaseConnection,
            statement_cache_size=256,
            server_settings={"application_name": "masthead"},
        )
        try:
            await connection.execute("; ".join(statements), timeout=urls.CONNECT_SECONDS)
        except BaseException:
            connection.terminate()
            raise
        return connection

    async def _through_pooler(self) -> DatabaseConnection:
        local = await self._set_statements("LOCAL")
        connection = await urls.connect(
            self._url,
            connection_class=_PoolerConnection,
            statement_cache_size=0,
            server_settings={"application_name": "masthead"},
        )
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
