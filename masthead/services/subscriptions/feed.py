"""Hands the notices that a process hears to the inbox of each of its subscribers."""

import asyncio
from collections import defaultdict, deque
from contextlib import suppress

from masthead.db.changes import CHANNEL, Notice
from masthead.db.listener import Listener
from masthead.rules.actors import ALL_TENANTS
from masthead.services.runtime.runtime import Runtime


class Inbox:
    """Bounded: when it is full, its notices give way to one mark that some were missed."""

    def __init__(self, collection: str, tenant: str | None, capacity: int) -> None:
        self.collection = collection
        self.tenant = tenant
        self.notices = deque[Notice]()
        self.has_missed = False
        self._capacity = capacity
        self._arrived = asyncio.Event()

    def put(self, notice: Notice) -> None:
        if notice.tenant is not None and self.tenant not in (notice.tenant, ALL_TENANTS):
            return
        if len(self.notices) >= self._capacity:
            self.miss()
        else:
            self.notices.append(notice)
            self._arrived.set()

    def miss(self) -> None:
        self.notices.clear()
        self.has_missed = True
        self._arrived.set()

    async def wait(self, seconds: float) -> None:
        if not self.notices and not self.has_missed:
            self._arrived.clear()
            with suppress(TimeoutError):
                async with asyncio.timeout(seconds):
                    await self._arrived.wait()


class Feed:
    def __init__(self, runtime: Runtime) -> None:
        self.turns = asyncio.Semaphore(max(1, runtime.settings.pool_size // 2))
        """One write wakes every subscriber, and they must leave connections for requests."""
        self._inboxes: dict[str, set[Inbox]] = defaultdict(set)
        self._listener = Listener(runtime.database, CHANNEL, self._hand_out, self._miss)
        runtime.at_close.push_async_callback(self._listener.stop)

    async def add(self, inbox: Inbox) -> None:
        await self._listener.start()
        self._inboxes[inbox.collection].add(inbox)

    def remove(self, inbox: Inbox) -> None:
        self._inboxes[inbox.collection].discard(inbox)

    def _hand_out(self, payload: str) -> None:
        notice = Notice.parse(payload)
        for inbox in self._inboxes.get(notice.collection, ()):
            inbox.put(notice)

    def _miss(self) -> None:
        for inboxes in self._inboxes.values():
            for inbox in inboxes:
                inbox.miss()
