"""Receives PostgreSQL notifications for subscriptions."""

import asyncio
import logging
from collections.abc import Callable
from contextlib import suppress
from contextvars import Context

from masthead.db.connector import connect_to_server
from masthead.db.database import Database
from masthead.db.pool import unavailable
from masthead.errors import Forbidden

log = logging.getLogger("masthead")

_TIMEOUT_SECONDS = 5
_PING_SECONDS = 10
_RETRY_SECONDS = 0.5


class Listener:
    """Listens to one channel on its own connection, and reconnects when that is lost."""

    def __init__(
        self,
        database: Database,
        channel: str,
        on_payload: Callable[[str], None],
        on_connected: Callable[[], None],
    ) -> None:
        """Notifications that were sent before a call of `on_connected` may have been missed."""
        self._database = database
        self._channel = channel
        self._on_payload = on_payload
        self._on_connected = on_connected
        self._is_listening = asyncio.Event()
        self._task: asyncio.Task[None] | None = None

    async def start(self) -> None:
        """Starts listening if necessary, and waits until the listener is connected."""
        if not (url := self._database.direct_url):
            raise Forbidden("Behind a connection pooler, subscriptions need MASTHEAD_DIRECT_URL.")
        self._task = self._task or asyncio.create_task(self._keep_listening(url), context=Context())
        try:
            async with asyncio.timeout(_TIMEOUT_SECONDS):
                await self._is_listening.wait()
        except TimeoutError:
            raise unavailable() from None

    async def stop(self) -> None:
        if self._task:
            self._task.cancel()
            await asyncio.wait([self._task])

    async def _keep_listening(self, url: str) -> None:
        is_reported = False
        while True:
            try:
                await self._listen(url)
            except Exception as error:
                if self._is_listening.is_set() or not is_reported:
                    log.warning("Subscriptions are waiting for the database: %r", error)
                is_reported = True
            self._is_listening.clear()
            await asyncio.sleep(_RETRY_SECONDS)

    async def _listen(self, url: str) -> None:
        setting = "MASTHEAD_DATABASE_URL" if url == self._database.url else "MASTHEAD_DIRECT_URL"
        connection = await connect_to_server(url, setting)
        try:
            closed = asyncio.Event()
            connection.add_termination_listener(lambda _: closed.set())
            async with asyncio.timeout(_TIMEOUT_SECONDS):
                await connection.execute("SET application_name = 'masthead listener'")
                await connection.add_listener(
                    self._channel, lambda *sent: self._on_payload(str(sent[-1]))
                )
            self._is_listening.set()
            self._on_connected()
            while True:
                with suppress(TimeoutError):
                    await asyncio.wait_for(closed.wait(), _PING_SECONDS)
                # A network can drop a connection without closing it.
                await connection.execute("SELECT 1", timeout=_TIMEOUT_SECONDS)
        finally:
            connection.terminate()
