"""The locks of a migration: one that keeps other migrations out, and short ones on its tables."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable, Sequence
from contextlib import asynccontextmanager, suppress
from itertools import count
from typing import TypeVar

import asyncpg

from masthead.db.connector import DatabaseConnection, connect_directly
from masthead.db.migrate.identifiers import content_table
from masthead.db.progress import Progress

LOCK = int.from_bytes(b"masthead")

_Result = TypeVar("_Result")

# Requests queue behind a migration that waits for a table. So each wait is short, and they get a
# pause before the next one. The waits grow, in case some request is always running.
_WAIT_MILLISECONDS = (100, 200, 400, 600)
_PAUSE_FACTOR = 3
# All settings end with the transaction, so a pooler can safely reuse the connection.
_BEGIN = """BEGIN ISOLATION LEVEL READ COMMITTED;
    SET LOCAL statement_timeout = 0; SET LOCAL idle_in_transaction_session_timeout = 0;
    SET LOCAL TimeZone = 'UTC'; SET LOCAL extra_float_digits = 1"""
_HOLDERS = """SELECT DISTINCT pid FROM pg_locks JOIN pg_stat_activity USING (pid)
    WHERE granted AND datname = current_database() AND xact_start < now() - interval '1 second'
    AND relation IN (SELECT to_regclass(name) FROM unnest($1::text[]) AS name) ORDER BY pid"""


@asynccontextmanager
async def transaction(connection: DatabaseConnection) -> AsyncIterator[None]:
    await connection.execute(_BEGIN)
    try:
        yield
    except Exception:
        with suppress(asyncpg.PostgresError, asyncpg.InterfaceError, OSError):
            await connection.execute("ROLLBACK")
        raise
    await connection.execute("COMMIT")


@asynccontextmanager
async def migration_lock(url: str, progress: Progress) -> AsyncIterator[None]:
    """Waits for other migrations to end, and keeps new ones waiting.

    The lock belongs to an open transaction on a connection of its own. So it outlasts the
    migration's transactions, and also works behind a pooler.
    """
    async with await connect_directly(url) as connection:
        while True:
            # One long wait would never end, since a concurrent index build waits for it in turn.
            with suppress(asyncpg.LockNotAvailableError):
                await connection.execute(
                    f"{_BEGIN}; SET LOCAL lock_timeout = '1s'; SELECT pg_advisory_xact_lock({LOCK})"
                )
                break
            await connection.execute("ROLLBACK")
            progress.repeat("Waiting for another migration to finish.")
        yield


async def retrying(
    connection: DatabaseConnection,
    work: Callable[[], Awaitable[_Result]],
    progress: Progress,
    collections: Sequence[str] = (),
) -> _Result:
    """Runs `work` in a transaction that has the tables of `collections` to itself.

    If any lock is not free within a moment, it rolls back and tries again later.
    """
    tables = sorted(map(content_table, collections))
    for attempt in count():
        wait = _WAIT_MILLISECONDS[min(attempt, len(_WAIT_MILLISECONDS) - 1)]
        with suppress(asyncpg.LockNotAvailableError, asyncpg.DeadlockDetectedError):
            async with transaction(connection):
                if tables:
                    await _lock(connection, ", ".join(tables), wait)
                await connection.execute(f"SET LOCAL lock_timeout = {wait}")
                return await work()
        if attempt >= len(_WAIT_MILLISECONDS) - 2:
            progress.repeat(await _describe_wait(connection, collections, tables))
        await asyncio.sleep(wait * _PAUSE_FACTOR / 1000)
    raise AssertionError("count() never ends.")


async def _lock(connection: DatabaseConnection, tables: str, wait: int) -> None:
    # The first lock holds up no request, and waiting a second for it makes autovacuum give way.
    await connection.execute(
        f"SET LOCAL lock_timeout = '3s'; LOCK TABLE {tables} IN SHARE UPDATE EXCLUSIVE MODE"
    )
    # A lock timeout would allow the whole wait again for each table.
    await connection.execute(f"SET LOCAL statement_timeout = {wait}")
    try:
        await connection.execute(f"LOCK TABLE {tables}")
    except asyncpg.QueryCanceledError as error:
        raise asyncpg.LockNotAvailableError(str(error)) from error
    await connection.execute("SET LOCAL statement_timeout = 0")


async def _describe_wait(
    connection: DatabaseConnection, collections: Sequence[str], tables: Sequence[str]
) -> str:
    pids = ", ".join(str(pid) for (pid,) in await connection.fetch(_HOLDERS, tables))
    what = f" that use {', '.join(sorted(collections))}" if collections else ""
    who = f" (PostgreSQL process {pids})" if pids else ""
    return f"Waiting for other transactions{what} to end{who}. The site keeps serving."
