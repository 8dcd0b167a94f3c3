"""A pool of connections to one PostgreSQL server.

asyncpg's own pool starts a task and two timers each time it hands out a connection, and it waits
forever for a server that stops responding. This pool hands out an idle connection without using the
event loop, and checks all connections once a second.
"""

import asyncio
import logging
from collections.abc import Callable, Coroutine
from contextlib import suppress
from contextvars import Context
from math import inf
from time import monotonic
from typing import Any

from masthead.db.connector import CONNECT_ERRORS, Connector, DatabaseConnection
from masthead.db.scheduler import Lane, Scheduler, Ticket
from masthead.db.urls import CONNECT_SECONDS, describe_failure
from masthead.errors import StartupError, Unavailable
from masthead.settings import Settings

log = logging.getLogger("masthead")

_MONITOR_SECONDS = 1
_PROBE_AFTER_SECONDS = 2
_IDLE_SECONDS = 300


def unavailable() -> Unavailable:
    return Unavailable("The database is unavailable. Try again shortly.")


class Pool:
    """Hands out up to `pool_size` connections, and closes those that are idle or stuck."""

    def __init__(self, url: str, setting: str, settings: Settings) -> None:
        """`setting` is the name of the setting that `url` came from, for error messages."""
        self.connector = Connector(url, settings)
        self.settings = settings
        self.scheduler = Scheduler(settings)
        self.in_use: dict[DatabaseConnection, Lane] = {}
        self.waiting = 0
        self.answered_at = -inf
        """When the server last completed a statement."""
        self.revive: Callable[[], None] | None = None
        """Restarts the embedded server after a failure. It may block."""
        self._url = url
        self._setting = setting
        self._idle: list[DatabaseConnection] = []
        self._is_unresponsive = False
        self._has_failed = False
        self._is_closed = False
        self._warned_at: dict[str, float] = {}
        self._tasks: set[asyncio.Task[None]] = set()
        self._health_probe: asyncio.Task[None] | None = None
        self._monitor_task = asyncio.create_task(self._monitor(), context=Context())

    async def acquire(self, ticket: Ticket, *, for_transaction: bool) -> DatabaseConnection:
        lane = Lane(ticket.is_anonymous, for_transaction)
        if not self.scheduler.try_take(lane, ticket):
            await self._wait_for_capacity(lane, ticket)
        try:
            while self._idle and self._idle[-1].is_closed():
                self._idle.pop().terminate()
            connection = self._idle.pop() if self._idle else await self._connect()
        except BaseException:
            self.scheduler.give_back(lane)
            raise
        self.in_use[connection] = lane
        return connection

    def release(self, connection: DatabaseConnection) -> None:
        """Returns a connection to the pool, after a rollback if its work was interrupted."""
        is_open = not connection.is_closed()
        if is_open and (connection.statement_sent_at or connection.is_in_transaction()):
            self._start_task(self._clean_up(connection))
        else:
            self._put_back(connection)

    async def close(self) -> None:
        """Waits briefly for the connections in use, and then closes all connections."""
        self._is_closed = True
        self._monitor_task.cancel()
        try:
            with suppress(TimeoutError):
                async with asyncio.timeout(CONNECT_SECONDS):
                    while self.in_use:
                        await asyncio.sleep(0.01)
                    closing = (connection.close() for connection in self._idle)
                    await asyncio.gather(*closing, return_exceptions=True)
        finally:
            for connection in (*self._idle, *self.in_use):
                connection.terminate()
        await asyncio.wait([self._monitor_task, *self._tasks])

    async def is_reachable(self) -> bool:
        """Whether the server responds, for when no connection is free to ask it."""
        if monotonic() - self.answered_at > _MONITOR_SECONDS and not self._is_unresponsive:
            # Concurrent callers share one probe, so that they cannot open many connections.
            if self._health_probe is None or self._health_probe.done():
                self._health_probe = self._start_task(self._probe())
            await asyncio.shield(self._health_probe)
        return monotonic() - self.answered_at <= _MONITOR_SECONDS

    def warn_throttled(self, problem: str) -> None:
        """Logs a warning at most once in ten seconds, since an outage affects every request."""
        now = monotonic()
        self._warned_at = {text: at for text, at in self._warned_at.items() if now - at < 10}
        if problem not in self._warned_at:
            self._warned_at[problem] = now
            log.warning("%s", problem)

    async def _wait_for_capacity(self, lane: Lane, ticket: Ticket) -> None:
        self.waiting += 1
        try:
            # A write that is saved must still run its hooks and be answered.
            async with asyncio.timeout(
                None if ticket.has_committed else self.settings.pool_timeout
            ):
                await self.scheduler.wait_for(lane, ticket)
        except TimeoutError:
            users = "anonymous callers" if lane.is_anonymous else "transactions"
            share = f" that {users} may have" if self.scheduler.free else ""
            self.warn_throttled(
                f"All connections to {self._setting}{share} are in use. "
                "If this happens often, raise MASTHEAD_POOL_SIZE."
            )
            raise Unavailable("The database is busy. Try again shortly.") from None
        finally:
            self.waiting -= 1

    async def _connect(self) -> DatabaseConnection:
        if self._is_unresponsive or self._is_closed:
            raise unavailable()
        try:
            return await self.connector.connect()
        except CONNECT_ERRORS as error:
            self._record_failure(error)
            raise unavailable() from None

    def _record_failure(self, error: Exception) -> None:
        # A refused connection fails fast, so every request may retry. After a timeout, only the
        # monitor retries.
        self._is_unresponsive = isinstance(error, TimeoutError)
        self._has_failed = True
        self.warn_throttled(describe_failure(self._url, self._setting, error))

    def _put_back(self, connection: DatabaseConnection) -> None:
        connection.idle_since = monotonic()
        self._idle.append(connection)
        self.scheduler.give_back(self.in_use.pop(connection))

    async def _clean_up(self, connection: DatabaseConnection) -> None:
        """Rolls a connection back, or closes it if that fails, and returns it to the pool."""
        try:
            await connection.reset_after_interruption()
        except Exception:
            connection.terminate()
        finally:
            connection.statement_sent_at = None
            self._put_back(connection)

    def _start_task(self, coroutine: Coroutine[Any, Any, None]) -> asyncio.Task[None]:
        task = asyncio.create_task(coroutine, context=Context())
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)
        return task

    async def _monitor(self) -> None:
        while True:
            await asyncio.sleep(_MONITOR_SECONDS)
            while self._idle and monotonic() - self._idle[0].idle_since > _IDLE_SECONDS:
                self._idle.pop(0).terminate()
            # The server ends a statement at its timeout, so the network lost these responses.
            longest = self.settings.statement_timeout + CONNECT_SECONDS
            for connection in self._waiting_longer_than(longest):
                connection.terminate()
            if self._is_unresponsive or self._waiting_longer_than(_PROBE_AFTER_SECONDS):
                await self._probe()
            if self._has_failed and self.revive:
                self._has_failed = False
                try:
                    await asyncio.to_thread(self.revive)
                except StartupError as error:
                    self.warn_throttled(str(error))

    async def _probe(self) -> None:
        """Tries a new connection, to tell a slow statement from a server that is unreachable."""
        try:
            await self.connector.probe()
            self.answered_at = monotonic()
            self._is_unresponsive = False
        except CONNECT_ERRORS as error:
            self._record_failure(error)
        if self._is_unresponsive and (stuck := self._waiting_longer_than(CONNECT_SECONDS)):
            for connection in (*stuck, *self._idle):
                connection.terminate()

    def _waiting_longer_than(self, seconds: float) -> list[DatabaseConnection]:
        before = monotonic() - seconds
        return [
            each
            for each in self.in_use
            if each.statement_sent_at and each.statement_sent_at < before
        ]
