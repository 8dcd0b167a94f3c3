"""The pool, and the one connection that a request may hold."""

import asyncio
import logging
from collections.abc import AsyncIterator, Awaitable, Callable, Sequence
from contextlib import asynccontextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Any, TypeAlias
from urllib.parse import urlsplit

import asyncpg
from sqlalchemy import ClauseElement

from masthead import json_text
from masthead.db.statements import Statement
from masthead.errors import Conflict, LimitExceeded, StartupError, Unavailable, ValidationError
from masthead.settings import Settings

Row: TypeAlias = dict[str, Any]

log = logging.getLogger("masthead")
sql_log = logging.getLogger("masthead.sql")

_OLDEST_SERVER = 15
_CONNECT_SECONDS = 5
_LOST = (
    OSError,
    asyncpg.PostgresConnectionError,
    asyncpg.OperatorInterventionError,
    asyncpg.InsufficientResourcesError,
)


class ConstraintViolated(Exception):
    """A unique or foreign key refused the statement. A service says what that means."""

    def __init__(self, constraint: str) -> None:
        super().__init__(constraint)
        self.constraint = constraint


class Database:
    def __init__(
        self, pool: "asyncpg.Pool[asyncpg.Record]", settings: Settings, direct_url: str
    ) -> None:
        self.pool = pool
        self.direct_url = direct_url
        """Where `LISTEN` connects. It must reach the primary with no pooler in between."""
        self.settings = settings

    def session(self) -> "Session":
        return Session(self)


async def connect_directly(url: str) -> "asyncpg.Connection[asyncpg.Record]":
    """A connection outside the pool, or a `StartupError` that says why there is none."""
    if not url.startswith(("postgresql://", "postgres://")):
        raise StartupError("MASTHEAD_DATABASE_URL must start with postgresql://.")
    try:
        place = urlsplit(url).netloc.rpartition("@")[2] or "its socket"
        connection = await asyncpg.connect(url, timeout=_CONNECT_SECONDS)
    except ValueError:  # Its message can quote the password.
        raise StartupError(
            "MASTHEAD_DATABASE_URL is no valid URL. Percent-encode special characters in it."
        ) from None
    except (OSError, asyncpg.PostgresError, asyncpg.InterfaceError) as error:
        reason = " ".join(str(error).split()) or "it did not answer in time"
        raise StartupError(
            f"Cannot reach the database at {place}: {reason}. Check MASTHEAD_DATABASE_URL."
        ) from None
    if (version := connection.get_server_version().major) < _OLDEST_SERVER:
        await connection.close()
        raise StartupError(f"PostgreSQL {version} is too old. Use {_OLDEST_SERVER} or newer.")
    return connection


@asynccontextmanager
async def open_database(url: str, settings: Settings) -> AsyncIterator[Database]:
    pool = await asyncpg.create_pool(
        url,
        min_size=0,
        max_size=settings.pool_size,
        timeout=_CONNECT_SECONDS,
        init=_set_codecs,
        reset=_keep_as_it_is,
        statement_cache_size=256,
        server_settings={
            "application_name": "masthead",
            "DateStyle": "ISO",
            "TimeZone": "UTC",
            "statement_timeout": str(round(settings.statement_timeout * 1000)),
            "jit": "off",  # It takes longer to compile a page of documents than to read it.
        },
    )
    try:
        yield Database(pool, settings, url)
    finally:
        with suppress(TimeoutError):
            await asyncio.wait_for(pool.close(), _CONNECT_SECONDS)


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


async def _keep_as_it_is(connection: object) -> None:
    """Requests set nothing on a connection, so asyncpg's round trip to reset it is saved."""


@dataclass
class _Transaction:
    session: "Session"
    after_commit: list[Callable[[], Awaitable[None]]] = field(default_factory=list)
    after_rollback: list[Callable[[], Awaitable[None]]] = field(default_factory=list)
    turn: asyncio.Lock = field(default_factory=asyncio.Lock)
    """Savepoints nest, so sibling writes inside a transaction take turns."""
    is_open: bool = True


_transaction: ContextVar[_Transaction | None] = ContextVar("transaction", default=None)


class Session:
    """A request's way to the database. It takes a connection late, and one at most."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._connection: Any = None
        self._lock = asyncio.Lock()  # Sibling resolvers run at once.
        self._turn = asyncio.Lock()
        self._is_closed = False

    async def fetch(self, statement: Statement | ClauseElement, /, **values: Any) -> list[Row]:
        """A bare clause is compiled on every call."""
        compiled = statement if isinstance(statement, Statement) else Statement(statement)
        return await self.run(compiled.sql, compiled.arguments(values))

    async def fetch_one(self, statement: Statement | ClauseElement, /, **values: Any) -> Row | None:
        rows = await self.fetch(statement, **values)
        return rows[0] if rows else None

    async def ping(self) -> None:
        await self.run("SELECT 1")

    async def run(self, sql: str, arguments: Sequence[Any] = ()) -> list[Row]:
        async with self._lock:
            try:
                if self._connection is None:
                    self._connection = await self._acquire()
                sql_log.debug("%s", sql, extra={"arguments": arguments})
                records = await self._connection.fetch(sql, *arguments)
            except (OSError, asyncpg.PostgresError, asyncpg.InterfaceError) as error:
                if (translated := self._translate(error)) is error:
                    raise
                raise translated from error
        if not records:
            return []
        names = tuple(records[0].keys())
        return [dict(zip(names, record)) for record in records]  # noqa: B905  (strict= is slow)

    @asynccontextmanager
    async def transaction(self) -> AsyncIterator[None]:
        """Commits unless the block raises. Inside another, it is a savepoint."""
        outer = self._current_transaction()
        current = _Transaction(self)
        async with outer.turn if outer else self._turn:
            token = _transaction.set(current)
            try:
                await self.run("SAVEPOINT nested" if outer else "BEGIN")
                yield
                # A commit that fails may still have happened, so nothing is undone from here on.
                (outer.after_rollback if outer else []).extend(current.after_rollback)
                current.after_rollback.clear()
                await self.run("RELEASE nested" if outer else "COMMIT")
            except BaseException:
                await asyncio.shield(self._roll_back(nested=outer is not None))
                for callback in current.after_rollback:
                    await asyncio.shield(callback())
                raise
            finally:
                current.is_open = False
                _transaction.reset(token)
        if outer:
            outer.after_commit += current.after_commit
        else:
            for callback in current.after_commit:
                await callback()

    @asynccontextmanager
    async def snapshot(self) -> AsyncIterator[None]:
        """Every read in the block sees the same moment, unless a transaction is open already."""
        is_outermost = self._current_transaction() is None
        async with self.transaction():
            if is_outermost:
                await self.run("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
            yield

    def after_commit(self, callback: Callable[[], Awaitable[None]]) -> None:
        """Run `callback` once the outermost transaction has committed."""
        current = self._current_transaction()
        assert current is not None
        current.after_commit.append(callback)

    def after_rollback(self, callback: Callable[[], Awaitable[None]]) -> None:
        """Run `callback` if the transaction under way, should there be one, comes to nothing."""
        if current := self._current_transaction():
            current.after_rollback.append(callback)

    async def release(self) -> None:
        """Hand the connection back before slow work, unless a transaction needs it."""
        if not self._turn.locked():
            await self._give_back()

    async def close(self) -> None:
        self._is_closed = True
        if self._lock.locked():  # A cancelled request can leave a loader in mid-statement.
            await asyncio.shield(self._give_back())
        else:
            await self._give_back()

    async def _give_back(self) -> None:
        async with self._lock:
            connection, self._connection = self._connection, None
            if connection is not None:
                with suppress(*_LOST, asyncpg.InterfaceError):
                    await self._database.pool.release(connection)

    async def _acquire(self) -> Any:
        if self._is_closed:
            raise RuntimeError("The request is over, so its client cannot be used.")
        return await self._database.pool.acquire(timeout=self._database.settings.pool_timeout)

    async def _roll_back(self, nested: bool) -> None:
        if self._connection is not None:
            with suppress(Unavailable, asyncpg.InvalidSavepointSpecificationError):
                await self.run("ROLLBACK TO nested" if nested else "ROLLBACK")
                if nested:
                    await self.run("RELEASE nested")

    def _current_transaction(self) -> _Transaction | None:
        current = _transaction.get()
        return current if current and current.session is self and current.is_open else None

    def _translate(self, error: Exception) -> Exception:
        match error:
            case asyncpg.QueryCanceledError():
                seconds = self._database.settings.statement_timeout
                return LimitExceeded(
                    f"The limit on one statement is {seconds:g} s (MASTHEAD_STATEMENT_TIMEOUT).",
                    limit="statement_timeout",
                )
            case asyncpg.UniqueViolationError() | asyncpg.ForeignKeyViolationError():
                return ConstraintViolated(getattr(error, "constraint_name", ""))
            case asyncpg.DeadlockDetectedError():
                return Conflict("Another write got in the way. Try again.")
            case asyncpg.ProgramLimitExceededError():
                return ValidationError("A value is too large to index. Shorten it.")
        if isinstance(error, _LOST) or self._has_lost_connection():
            log.warning("The database is unavailable: %r", error)
            return Unavailable("The database is unavailable. Try again shortly.")
        return error

    def _has_lost_connection(self) -> bool:
        try:
            return self._connection is None or bool(self._connection.is_closed())
        except asyncpg.InterfaceError:  # The pool has taken a dead connection back.
            return True
