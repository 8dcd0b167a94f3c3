"""A request's database session, which holds a connection only for a statement or a transaction."""

import asyncio
import logging
from collections.abc import AsyncIterator, Awaitable, Callable, Sequence
from contextlib import asynccontextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from time import monotonic
from typing import Any, TypeAlias

import asyncpg
from sqlalchemy import ClauseElement

from masthead.db.connector import DatabaseConnection, violated_constraint
from masthead.db.pool import Pool, unavailable
from masthead.db.scheduler import Ticket
from masthead.db.statements import Statement
from masthead.db.tracing import statement_span
from masthead.errors import Conflict, LimitExceeded, MastheadError, Unavailable, ValidationError

Row: TypeAlias = dict[str, Any]

sql_log = logging.getLogger("masthead.sql")

_CONNECTION_LOST_ERRORS = (
    OSError,
    asyncpg.PostgresConnectionError,
    asyncpg.OperatorInterventionError,
    asyncpg.InsufficientResourcesError,
    asyncpg.ReadOnlySQLTransactionError,  # After a failover, the old primary may be a replica.
)


class ConstraintViolated(Exception):
    """A statement violated a unique or foreign key. Services turn this into a user's error."""

    def __init__(self, constraint: str) -> None:
        super().__init__(constraint)
        self.constraint = constraint


def schema_changed() -> Unavailable:
    return Unavailable(
        "The site is being updated, and this server has an older version that cannot do this "
        "safely. Try again in a moment."
    )


@dataclass
class _Transaction:
    """An open transaction or savepoint, and the callbacks that wait for its outcome."""

    session: "Session"
    after_commit: list[Callable[[], Awaitable[None]]] = field(default_factory=list)
    after_rollback: list[Callable[[], Awaitable[None]]] = field(default_factory=list)
    savepoint_lock: asyncio.Lock = field(default_factory=asyncio.Lock)
    """Savepoints cannot overlap, so concurrent writes in a transaction run one at a time."""
    is_open: bool = True


_transaction: ContextVar[_Transaction | None] = ContextVar("transaction", default=None)


def lock_timed_out() -> Conflict:
    return Conflict(
        "The request waited too long for another write to finish (MASTHEAD_LOCK_TIMEOUT). "
        "Try again.",
        limit="lock_timeout",
    )


def _as_dicts(records: Sequence[asyncpg.Record]) -> list[Row]:
    """Fills the rows column by column, which is about twice as fast as `dict(record)`."""
    rows: list[Row] = [{} for _ in records]
    for index, name in enumerate(records[0].keys() if records else ()):
        for row, record in zip(rows, records):  # noqa: B905
            row[name] = record[index]
    return rows


class Session:
    """Runs the SQL of one request. It has at most one connection at a time.

    Outside a transaction, the connection goes back to the pool after each statement. So whatever
    else a request waits for, such as a hook, costs no connection.
    """

    def __init__(self, pool: Pool, ticket: Ticket | None = None) -> None:
        self.ticket = ticket or Ticket()
        self.committing = 0
        """How many transactions are committing, or running their `after_commit` callbacks."""
        self.refusal: MastheadError | None = None
        """Once set, it is raised in place of a new transaction, except to such a callback."""
        self._acquired_at = 0.0
        self._pool = pool
        self._connection: DatabaseConnection | None = None
        self._unavailable_message: str | None = None
        self._lock = asyncio.Lock()  # Sibling resolvers run concurrently.
        self._transaction_lock = asyncio.Lock()
        self._is_closed = False

    async def fetch(self, statement: Statement | ClauseElement, /, **values: Any) -> list[Row]:
        """Runs a statement and returns its rows. A plain clause is compiled on every call."""
        compiled = statement if isinstance(statement, Statement) else Statement(statement)
        return await self.run(compiled.sql, compiled.arguments(values))

    async def fetch_one(self, statement: Statement | ClauseElement, /, **values: Any) -> Row | None:
        rows = await self.fetch(statement, **values)
        return rows[0] if rows else None

    async def ping(self) -> None:
        await self.run("SELECT 1")

    async def run(self, sql: str, arguments: Sequence[Any] = ()) -> list[Row]:
        """Runs SQL text, and translates known database errors into Masthead's errors."""
        async with self._lock:
            try:
                records = await self._execute(
                    self._connection or await self._acquire(), sql, arguments
                )
            finally:
                if self._is_closed or not self.is_in_transaction:
                    self._release()
        scheduler = self._pool.scheduler
        if self.ticket.is_anonymous and not self._connection and scheduler.must_pace(len(records)):
            await scheduler.pace(len(records))
        return _as_dicts(records)

    read = run
    """Like `run`, for a statement that may run on a replica."""

    @property
    def is_in_transaction(self) -> bool:
        return self._transaction_lock.locked()

    @asynccontextmanager
    async def transaction(self) -> AsyncIterator[None]:
        """Runs the block in a transaction, or in a savepoint if one is open already."""
        outer = self._current_transaction()
        if self.refusal and not self.committing:
            raise self.refusal
        current = _Transaction(self)
        is_committing = False
        try:
            async with outer.savepoint_lock if outer else self._transaction_lock:
                token = _transaction.set(current)
                try:
                    await self.run("SAVEPOINT nested" if outer else "BEGIN")
                    yield
                    # A commit that raises may have succeeded, so it runs no rollback callbacks.
                    (outer.after_rollback if outer else []).extend(current.after_rollback)
                    current.after_rollback.clear()
                    is_committing = outer is None
                    self.committing += is_committing
                    await self.run("RELEASE nested" if outer else "COMMIT")
                except BaseException:
                    await asyncio.shield(self._roll_back(nested=outer is not None))
                    for callback in current.after_rollback:
                        await asyncio.shield(callback())
                    raise
                finally:
                    current.is_open = False
                    _transaction.reset(token)
                    if not outer and not self._lock.locked():  # Or else that statement does it.
                        self._release()
            if outer:
                outer.after_commit += current.after_commit
            else:
                self.ticket.has_committed = True
                for callback in current.after_commit:
                    await callback()
        finally:
            self.committing -= is_committing

    @asynccontextmanager
    async def snapshot(self) -> AsyncIterator[None]:
        """Makes all reads in the block see one snapshot, unless a transaction is already open."""
        is_outermost = self._current_transaction() is None
        async with self.transaction():
            if is_outermost:
                await self.run("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
            yield

    def after_commit(self, callback: Callable[[], Awaitable[None]]) -> None:
        """Registers a callback to run after the outermost transaction commits."""
        current = self._current_transaction()
        assert current is not None
        current.after_commit.append(callback)

    def after_rollback(self, callback: Callable[[], Awaitable[None]]) -> None:
        """Registers a callback to run if the current transaction, if any, is rolled back."""
        if current := self._current_transaction():
            current.after_rollback.append(callback)

    async def close(self) -> None:
        self._is_closed = True
        if not self._lock.locked():  # A statement that is still running releases it afterwards.
            self._release()

    def _release(self) -> None:
        if self._connection:
            self._pool.scheduler.record_use(self.ticket, self._acquired_at)
            self._pool.release(self._connection)
            self._connection = None

    async def _execute(
        self, connection: DatabaseConnection, sql: str, arguments: Sequence[Any]
    ) -> list[asyncpg.Record]:
        if sql_log.isEnabledFor(logging.DEBUG):
            sql_log.debug("%s", sql, extra={"arguments": arguments})
        connection.statement_sent_at = monotonic()
        try:
            with statement_span(sql):
                if sql == "COMMIT":
                    records = await connection.commit()
                else:
                    records = await connection.fetch(sql, *arguments)
        except Exception as error:
            connection.statement_sent_at = None
            if (translated := self._translate(error, connection)) is error:
                raise
            raise translated from error
        connection.statement_sent_at = None
        self._pool.answered_at = monotonic()
        return records

    async def _acquire(self) -> DatabaseConnection:
        if self._is_closed:
            raise RuntimeError("The request is over, so its client cannot be used.")
        if (
            self._unavailable_message
        ):  # Otherwise each sibling resolver would wait for the full timeout.
            raise Unavailable(self._unavailable_message)
        try:
            self._connection = await self._pool.acquire(
                self.ticket, for_transaction=self.is_in_transaction
            )
        except Unavailable as error:
            self._unavailable_message = error.message
            raise
        self._acquired_at = monotonic()
        return self._connection

    async def _roll_back(self, nested: bool) -> None:
        if self._connection is not None:
            with suppress(Unavailable, asyncpg.InvalidSavepointSpecificationError):
                await self.run("ROLLBACK TO nested" if nested else "ROLLBACK")
                if nested and self._connection is not None:
                    await self.run("RELEASE nested")

    def _current_transaction(self) -> _Transaction | None:
        current = _transaction.get()
        return current if current and current.session is self and current.is_open else None

    def _translate(self, error: Exception, connection: DatabaseConnection) -> Exception:
        match error:
            case asyncpg.QueryCanceledError():
                seconds = self._pool.settings.statement_timeout
                return LimitExceeded(
                    f"A database statement took longer than the limit of {seconds:g} s "
                    "(MASTHEAD_STATEMENT_TIMEOUT).",
                    limit="statement_timeout",
                )
            case asyncpg.UniqueViolationError() | asyncpg.ForeignKeyViolationError():
                return ConstraintViolated(violated_constraint(error))
            case asyncpg.LockNotAvailableError():
                return lock_timed_out()
            case asyncpg.TransactionRollbackError():
                return Conflict("The request conflicted with another write. Try again.")
            case asyncpg.UndefinedColumnError() | asyncpg.UndefinedTableError():
                self._pool.warn_throttled(f"The database does not fit the declaration: {error}")
                return schema_changed()
            case asyncpg.TooManyColumnsError() | asyncpg.StatementTooComplexError():
                return LimitExceeded(
                    "The request is over PostgreSQL's size limit for one statement. "
                    "Ask for fewer fields.",
                    limit="statement_size",
                )
            case asyncpg.ProgramLimitExceededError():
                return ValidationError("The document is too large to index or to store in a row.")
        if isinstance(error, _CONNECTION_LOST_ERRORS) or connection.is_closed():
            connection.terminate()
            self._pool.warn_throttled(f"A connection to the database was lost: {error!r}")
            lost = unavailable()
            self._unavailable_message = lost.message
            return lost
        return error
