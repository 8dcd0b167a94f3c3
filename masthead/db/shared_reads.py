"""Lets concurrent requests share identical read statements.

Requests share a statement only if it has the same SQL and the same arguments, and has not started
yet. Nothing is cached. So each request gets a result that it could have got on its own, whoever its
caller is, and still applies its own rules, hooks and masks.
"""

import asyncio
import re
from collections.abc import Sequence
from contextvars import Context
from copy import deepcopy
from datetime import UTC, datetime
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

from masthead.db.database import Database
from masthead.db.identity.callers import RECORD_KEY_USE
from masthead.db.session import Row, Session

_WAKE_AT_ONCE = 25
_TURNS_TO_CATCH_UP = 20  # Of the event loop. Each dataloader between two statements takes a few.


class _Result(NamedTuple):
    rows: list[Row]
    started_at: datetime


_Waiters: TypeAlias = list[asyncio.Future[_Result]]


class SharedReads:
    """A queue of statements, in which identical ones are merged while they wait for their turn."""

    def __init__(self, database: Database, connections: int) -> None:
        self.database = database
        self.slots = asyncio.Semaphore(connections)
        """Limits the connections that the queue and its sessions use together."""
        self._waiting: dict[tuple[str, str], _Waiters] = {}
        self._waking = asyncio.Lock()
        self._tasks: set[asyncio.Task[None]] = set()

    def fetch(self, sql: str, arguments: Sequence[Any]) -> asyncio.Future[_Result]:
        key = (sql, repr(arguments))
        if key not in self._waiting:
            self._waiting[key] = []
            # It belongs to no request, so it goes on if the first to ask is cancelled.
            task = asyncio.create_task(self._serve(key, arguments), context=Context())
            self._tasks.add(task)
            task.add_done_callback(self._tasks.discard)
        self._waiting[key].append(waiter := asyncio.get_running_loop().create_future())
        return waiter

    async def close(self) -> None:
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)

    async def _serve(self, key: tuple[str, str], arguments: Sequence[Any]) -> None:
        waiters = self._waiting[key]
        outcome: _Result | Exception
        try:
            async with self.slots:
                async with self._waking:  # Those who are being woken may want this one next.
                    del self._waiting[key]
                if all(each.cancelled() for each in waiters):
                    return
                try:
                    outcome = await self._run(key[0], arguments)
                except Exception as error:
                    outcome = error
            await self._wake(waiters, outcome)
        finally:
            for each in waiters:
                each.cancel()

    async def _run(self, sql: str, arguments: Sequence[Any]) -> _Result:
        db, started_at = Session(self.database.primary), datetime.now(UTC)
        try:
            return _Result(await db.run(sql, arguments), started_at)
        finally:
            await db.close()

    async def _wake(self, waiters: _Waiters, outcome: _Result | Exception) -> None:
        """Wakes a few waiters on each turn of the event loop, so that other requests get turns."""
        async with self._waking:
            for count, waiter in enumerate(waiters, 1):
                if waiter.cancelled():
                    pass
                elif isinstance(outcome, Exception):
                    waiter.set_exception(outcome)
                else:
                    waiter.set_result(outcome)
                if count % _WAKE_AT_ONCE == 0:
                    await asyncio.sleep(0)
            for _ in range(_TURNS_TO_CATCH_UP if len(waiters) >= _WAKE_AT_ONCE else 0):
                await asyncio.sleep(0)


class SharingSession(Session):
    """A session whose reads are shared, and which holds no connection between them.

    At its first write or transaction, it takes a connection of its own and stops sharing.
    """

    def __init__(self, shared: SharedReads) -> None:
        super().__init__(shared.database.primary)
        self._shared = shared
        self._has_slot = False
        self._slot_lock = asyncio.Lock()
        self.last_read_at = datetime.now(UTC)
        """When its last shared statement started."""

    async def run(self, sql: str, arguments: Sequence[Any] = ()) -> list[Row]:
        if self._is_closed:
            return await super().run(sql, arguments)
        if not self._has_slot and _may_share(sql):
            rows, self.last_read_at = await self._shared.fetch(sql, arguments)
            return list(map(_copy_of, rows))  # Readers change their rows in place.
        async with self._slot_lock:
            if not self._has_slot:
                await self._shared.slots.acquire()
                self._has_slot = True
        return await super().run(sql, arguments)

    read = run

    async def close(self) -> None:
        try:
            await super().close()
        finally:
            async with self._slot_lock:
                if self._has_slot:
                    self._has_slot = False
                    self._shared.slots.release()


@lru_cache(maxsize=256)
def _may_share(sql: str) -> bool:
    """Whether running the statement once has the same effect as running it for each request."""
    is_read = sql.startswith(("SELECT", "WITH")) and not re.search("INSERT|UPDATE|DELETE", sql)
    return is_read or sql == RECORD_KEY_USE.sql


def _copy_of(row: Row) -> Row:
    return {name: deepcopy(it) if isinstance(it, list | dict) else it for name, it in row.items()}
