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
from time import monotonic
from typing import Any

from masthead.db.connector import FAULTS, Connection, Connector
from masthead.db.urls import CONNECT_SECONDS, why_unreachable
from masthead.errors import StartupError, Unavailable
from masthead.settings import Settings

log = logging.getLogger("masthead")

_WATCH_SECONDS = 1
_SUSPECT_SECONDS = 2
_IDLE_SECONDS = 300


def unavailable() -> Unavailable:
    return Unavailable("The database is unavailable. Try again shortly.")


class Pool:
    """Hands out up to `pool_size` connections, and closes those that are idle or stuck."""

    def __init__(self, url: str, setting: str, settings: Settings) -> None:
        """`setting` is the name of the setting that `url` came from, for error messages."""
        self.connector = Connector(url, settings)
        self.settings = settings
        self.lent: set[Connection] = set()
        self.waiting = 0
        self.revive: Callable[[], None] | None = None
        """Restarts the embedded server after a failure. It may block."""
        self._url = url
        self._setting = setting
        self._idle: list[Connection] = []
        self._places = asyncio.Semaphore(settings.pool_size)
        self._is_silent = False
        self._has_failed = False
        self._is_closed = False
        self._complaints: dict[str, float] = {}
        self._chores: set[asyncio.Task[None]] = set()
        self._watch = asyncio.create_task(self._keep_watch(), context=Context())

    async def acquire(self) -> Connection:
        await (self._wait_for_place() if self._places.locked() else self._places.acquire())
        try:
            while self._idle and self._idle[-1].is_closed():
                self._idle.pop().terminate()
            connection = self._idle.pop() if self._idle else await self._connect()
        except BaseException:
            self._places.release()
            raise
        self.lent.add(connection)
        return connection

    def release(self, connection: Connection) -> None:
        """Returns a connection to the pool, after a rollback if its work was interrupted."""
        if connection.is_closed() or not (connection.asked_at or connection.is_in_transaction()):
            self._put_back(connection)
        else:
            self._start(self._clean_up(connection))

    async def close(self) -> None:
        """Waits briefly for the connections in use, and then closes all connections."""
        self._is_closed = True
        self._watch.cancel()
        try:
            with suppress(TimeoutError):
                async with asyncio.timeout(CONNECT_SECONDS):
                    while self.lent:
                        await asyncio.sleep(0.01)
                    goodbyes = (connection.close() for connection in self._idle)
                    await asyncio.gather(*goodbyes, return_exceptions=True)
        finally:
            for connection in (*self._idle, *self.lent):
                connection.terminate()
        await asyncio.wait([self._watch, *self._chores])

    def complain(self, problem: str) -> None:
        """Logs a warning at most once in ten seconds, since an outage affects every request."""
        now = monotonic()
        self._complaints = {text: at for text, at in self._complaints.items() if now - at < 10}
        if problem not in self._complaints:
            self._complaints[problem] = now
            log.warning("%s", problem)

    async def _wait_for_place(self) -> None:
        self.waiting += 1
        try:
            async with asyncio.timeout(self.settings.pool_timeout):
                await self._places.acquire()
        except TimeoutError:
            self.complain(
                f"All connections to {self._setting} are in use. "
                "If this happens often, raise MASTHEAD_POOL_SIZE."
            )
            raise Unavailable("The database is busy. Try again shortly.") from None
        finally:
            self.waiting -= 1

    async def _connect(self) -> Connection:
        if self._is_silent or self._is_closed:
            raise unavailable()
        try:
            return await self.connector.connect()
        except FAULTS as error:
            self._note_failure(error)
            raise unavailable() from None

    def _note_failure(self, error: Exception) -> None:
        # A refused connection fails fast, so every request may retry. After a timeout, only the
        # monitor retries.
        self._is_silent = isinstance(error, TimeoutError)
        self._has_failed = True
        self.complain(why_unreachable(self._url, self._setting, error))

    def _put_back(self, connection: Connection) -> None:
        self.lent.remove(connection)
        connection.idle_since = monotonic()
        self._idle.append(connection)
        self._places.release()

    async def _clean_up(self, connection: Connection) -> None:
        """Rolls back. asyncpg first waits for the server to cancel an interrupted statement."""
        try:
            await connection.execute("ROLLBACK", timeout=CONNECT_SECONDS)
        except Exception:
            connection.terminate()
        finally:
            connection.asked_at = None
            self._put_back(connection)

    def _start(self, chore: Coroutine[Any, Any, None]) -> None:
        task = asyncio.create_task(chore, context=Context())
        self._chores.add(task)
        task.add_done_callback(self._chores.discard)

    async def _keep_watch(self) -> None:
        while True:
            await asyncio.sleep(_WATCH_SECONDS)
            while self._idle and monotonic() - self._idle[0].idle_since > _IDLE_SECONDS:
                self._idle.pop(0).terminate()
            # The server ends a statement at its timeout, so the network lost these responses.
            for connection in self._unanswered(self.settings.statement_timeout + CONNECT_SECONDS):
                connection.terminate()
            if self._is_silent or self._unanswered(_SUSPECT_SECONDS):
                await self._check_pulse()
            if self._has_failed and self.revive:
                self._has_failed = False
                try:
                    await asyncio.to_thread(self.revive)
                except StartupError as error:
                    self.complain(str(error))

    async def _check_pulse(self) -> None:
        """Tries a new connection, to tell a slow statement from a server that is unreachable."""
        try:
            await self.connector.probe()
            self._is_silent = False
        except FAULTS as error:
            self._note_failure(error)
        if self._is_silent and (stuck := self._unanswered(CONNECT_SECONDS)):
            for connection in (*stuck, *self._idle):
                connection.terminate()

    def _unanswered(self, seconds: float) -> list[Connection]:
        before = monotonic() - seconds
        return [each for each in self.lent if each.asked_at and each.asked_at < before]
