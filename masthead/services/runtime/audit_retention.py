"""Deletes audit log entries that are older than `MASTHEAD_AUDIT_LOG_DAYS`."""

import asyncio
import logging
from contextvars import Context
from datetime import timedelta

from masthead.db import audit_log
from masthead.errors import MastheadError
from masthead.services.runtime.runtime import Runtime

log = logging.getLogger("masthead")

PAUSE_SECONDS = 600


class AuditLogSweeper:
    """Deletes old entries in the background. It runs only after new ones, so it needs no cron."""

    def __init__(self, runtime: Runtime) -> None:
        assert runtime.settings.audit_log_days
        self._database = runtime.database
        self._age = timedelta(days=runtime.settings.audit_log_days)
        self._is_due = asyncio.Event()
        self._task = asyncio.create_task(self._keep_sweeping(), context=Context())
        runtime.at_close.push_async_callback(self._stop)

    def schedule(self) -> None:
        self._is_due.set()

    async def _keep_sweeping(self) -> None:
        while await self._is_due.wait():
            self._is_due.clear()
            while await self._delete_batch():
                pass
            await asyncio.sleep(PAUSE_SECONDS)

    async def _stop(self) -> None:
        self._task.cancel()
        await asyncio.wait([self._task])
        await self._delete_batch()  # A short command may exit before the task has had a turn.

    async def _delete_batch(self) -> bool:
        db = self._database.session()
        try:
            return await audit_log.delete_oldest(db, self._age)
        except MastheadError as error:
            log.warning("Old audit log entries could not be deleted: %s", error.message)
            return False
        finally:
            await db.close()
