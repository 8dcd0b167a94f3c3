"""Records changes for subscriptions, and deletes those records when they are old."""

import asyncio
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager, suppress
from contextvars import Context
from datetime import timedelta

from masthead.db import changes
from masthead.errors import MastheadError
from masthead.services.runtime.runtime import Runtime
from masthead.services.writing.operation import Operation, Write

RETENTION = timedelta(minutes=1)


@asynccontextmanager
async def notify_subscribers(operation: Operation, writes: Sequence[Write]) -> AsyncIterator[None]:
    """Notifies subscribers of what the block stores, if its transaction commits."""
    ctx, collection = operation.ctx, operation.collection
    if not ctx.settings.subscriptions:
        yield
        return
    change_log = changes.change_log_of(collection)
    tenant = ctx.tenant if collection.tenant_scoped else None
    if existing := [write.previous["id"] for write in writes if write.previous]:
        await change_log.record_before(ctx.db, tenant, existing)
    yield
    ids = dict.fromkeys(write.result["id"] for write in writes)
    await change_log.announce(ctx.db, tenant, list(ids))
    ctx.runtime.part(_ChangeLogSweeper).schedule()


class _ChangeLogSweeper:
    """Deletes old change records. It runs only after writes, so an idle process sends no SQL."""

    def __init__(self, runtime: Runtime) -> None:
        self._database = runtime.database
        self._has_written = asyncio.Event()
        self._task = asyncio.create_task(self._keep_sweeping(), context=Context())
        runtime.at_close.push_async_callback(self._stop)

    def schedule(self) -> None:
        self._has_written.set()

    async def _keep_sweeping(self) -> None:
        while await self._has_written.wait():
            self._has_written.clear()
            await asyncio.sleep(RETENTION.total_seconds() + 1)
            await self._sweep()

    async def _stop(self) -> None:
        self._task.cancel()
        await asyncio.wait([self._task])
        # A short command exits before the timer fires, so it deletes earlier commands' records.
        await self._sweep()

    async def _sweep(self) -> None:
        db = self._database.session()
        try:
            with suppress(MastheadError):  # The next sweep deletes these records too.
                await changes.sweep(db, RETENTION)
        finally:
            await db.close()
