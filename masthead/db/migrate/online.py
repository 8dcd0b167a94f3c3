"""Applies a plan that only adds, in small steps between which the site keeps serving.

1. A short transaction adds the columns, and announces each table's new layout as pending. From
   then on, running workers keep the new columns' values, and refuse writes that would break it.
2. Values are filled in and checked, a few documents at a time.
3. Indexes are built concurrently.
4. Another short transaction stores the layouts.

Until step 4, no worker with the new declaration starts. So the new columns hold nothing but
defaults, and a migration that stopped earlier can simply be repeated, or undone.
"""

from collections.abc import Container, Iterable, Sequence
from contextlib import suppress
from functools import partial
from tempfile import SpooledTemporaryFile

import asyncpg
from sqlalchemy import Index

from masthead.db.connector import SchemaConnection
from masthead.db.migrate import ddl, executor, stored
from masthead.db.migrate.identifiers import content_table, quoted
from masthead.db.migrate.layout import TableLayout
from masthead.db.migrate.locks import retrying, transaction
from masthead.db.migrate.plan import Consent, Obstacle, Plan, TablePlan
from masthead.db.migrate.scan import SPOOL_IN_MEMORY, TableScan
from masthead.db.progress import Progress

SMALL_TABLE_BYTES = 256 * 1024
"""A table up to this size is scanned and indexed faster than anyone notices its lock."""

_DOCUMENTS_PER_BATCH = 200
_LOCK_DOCUMENTS = """SELECT FROM masthead_heads
    WHERE collection = $1 AND id = ANY($2::text[]::uuid[]) ORDER BY id FOR UPDATE"""


async def is_large(connection: SchemaConnection, tables: Iterable[str]) -> bool:
    sizes = "SELECT sum(pg_table_size(to_regclass(name))) FROM unnest($1::text[]) AS name"
    return bool((await connection.fetchval(sizes, list(tables)) or 0) > SMALL_TABLE_BYTES)


class OnlineMigration:
    """The steps of one online migration. The runner calls them in order."""

    def __init__(
        self, connection: SchemaConnection, plan: Plan, consent: Consent, progress: Progress
    ) -> None:
        self._connection = connection
        self._consent = consent
        self._progress = progress
        self._plan = plan
        self._changed = {table.old.name: table for table in plan.tables if table.old}

    async def announce(self, announced: Container[str]) -> None:
        """Step 1. Call it with the tables locked. An earlier run has done `announced` already."""
        for table in self._plan.tables:
            if table.old is None:
                await executor.create(self._connection, table)
            elif table.old.name not in announced:
                await executor.run(self._connection, ddl.change_columns(table))
                await executor.run(self._connection, ddl.create_search_table(table))
                await stored.set_pending(self._connection, table.old.name, table.layout)

    async def fill_values(self) -> list[Obstacle]:
        """Step 2. Obstacles come only from writes since the scan that found none."""
        for table in self._changed.values():
            if table.reads_values and (obstacles := await self._fill(table)):
                return obstacles
        return []

    async def build_indexes(self) -> None:
        """Step 3."""
        for name, table in self._changed.items():
            await build_concurrently(self._connection, name, table.new_indexes, self._progress)

    async def finish(self) -> None:
        """Step 4. Call it with the tables locked."""
        for table in self._changed.values():
            await executor.run(self._connection, ddl.drop_indexes(table))
            await executor.replace_layout(self._connection, table)

    async def _fill(self, table: TablePlan) -> list[Obstacle]:
        assert table.old
        connection, name = self._connection, table.old.name
        with SpooledTemporaryFile(SPOOL_IN_MEMORY) as spool:
            scan = TableScan(table, table.old, self._consent, spool)
            async with transaction(connection):
                await executor.release_stale_claims(connection, table)
                await executor.run(connection, ddl.reset_statuses(table))
                # The oldest first, since it gets the plainest path.
                rows = await connection.fetch(
                    f"""SELECT id::text FROM {content_table(name)}
                    WHERE is_latest OR deleted_at IS NOT NULL ORDER BY created_at, id"""
                )
            ids, task = [id for (id,) in rows], f"Updating {name}"
            for start in range(0, len(ids), _DOCUMENTS_PER_BATCH):
                self._progress.count(task, start, len(ids))
                batch = partial(self._fill_batch, scan, ids[start : start + _DOCUMENTS_PER_BATCH])
                if obstacles := await retrying(connection, batch, self._progress):
                    return obstacles
            self._progress.count(task, len(ids), len(ids))
        return []

    async def _fill_batch(self, scan: TableScan, ids: Sequence[str]) -> list[Obstacle]:
        assert scan.table.old
        connection, name = self._connection, scan.table.old.name
        await connection.execute(_LOCK_DOCUMENTS, name, ids)
        await connection.execute("SET LOCAL lock_timeout = 0")  # A scan cannot be repeated.
        if not (obstacles := await scan.run(connection, ids)):
            await executor.write_values(connection, name, scan)
            await executor.write_claims(connection, name, scan)
        return obstacles


async def build_concurrently(
    connection: SchemaConnection, name: str, indexes: Sequence[Index], progress: Progress
) -> None:
    """Builds the indexes that are missing, without blocking reads or writes.

    Where every statement needs a transaction, that is impossible, and a build blocks writes.
    """
    is_valid = "SELECT indisvalid FROM pg_index WHERE indexrelid = to_regclass($1)"
    concurrently = not connection.needs_transactions
    if indexes and not await connection.is_through_pooler():  # It would keep them for others.
        await connection.execute("SET statement_timeout = 0; SET lock_timeout = 0")
    for number, index in enumerate(indexes, 1):
        identifier = quoted(str(index.name))
        while not (state := await connection.fetchval(is_valid, identifier)):
            progress.show(f"Building index {number} of {len(indexes)} for {name}.")
            # A deadlock is with the build of a killed migration, which may still be running.
            with suppress(asyncpg.DeadlockDetectedError):
                if state is not None:  # A build that was stopped leaves an invalid index.
                    await connection.execute(
                        f"DROP INDEX {'CONCURRENTLY' * concurrently} IF EXISTS {identifier}"
                    )
                await connection.execute(ddl.create_index(index, concurrently=concurrently))


async def undo(connection: SchemaConnection, old: TableLayout, pending: TableLayout) -> None:
    """Takes back what an unfinished online migration did to a table, which must be locked."""
    await executor.run(connection, ddl.undo(old, pending))
    await stored.set_pending(connection, old.name, None)
