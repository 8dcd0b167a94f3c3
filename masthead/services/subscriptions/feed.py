"""Distributes PostgreSQL's change notifications to the subscribers in this process."""

import asyncio
from collections import defaultdict, deque
from contextlib import suppress

from masthead.db.changes import CHANNEL, ChangeNotification
from masthead.db.listener import Listener
from masthead.db.shared_reads import SharedReads
from masthead.rules.actors import ALL_TENANTS
from masthead.services.runtime.runtime import Runtime


class Inbox:
    """One subscriber's bounded queue of notices.

    When it overflows, it drops them all and sets `has_missed`.
    """

    def __init__(self, collection: str, tenant: str | None, capacity: int) -> None:
        self.collection = collection
        self.tenant = tenant
        self.notices = deque[ChangeNotification]()
        self.has_missed = False
        self._capacity = capacity
        self._arrived = asyncio.Event()

    def put(self, notice: ChangeNotification) -> None:
        if notice.tenant is not None and self.tenant not in (notice.tenant, ALL_TENANTS):
            return
        if len(self.notices) >= self._capacity:
            self.mark_missed()
        else:
            self.notices.append(notice)
            self._arrived.set()

    def mark_missed(self) -> None:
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
    """Listens for change notices, and puts each one into the inboxes for its collection."""

    def __init__(self, runtime: Runtime) -> None:
        # Half of the pool stays free for requests when one write wakes every subscriber.
        self.reads = SharedReads(runtime.database, max(1, runtime.settings.pool_size // 2))
        runtime.at_close.push_async_callback(self.reads.close)
        self._inboxes: dict[str, set[Inbox]] = defaultdict(set)
        self._listener = Listener(
            runtime.database, CHANNEL, self._distribute, self._mark_all_missed
        )
        runtime.at_close.push_async_callback(self._listener.stop)

    async def add(self, inbox: Inbox) -> None:
        await self._listener.start()
        self._inboxes[inbox.collection].add(inbox)

    def remove(self, inbox: Inbox) -> None:
        self._inboxes[inbox.collection].discard(inbox)

    def _distribute(self, payload: str) -> None:
        notice = ChangeNotification.parse(payload)
        for inbox in self._inboxes.get(notice.collection, ()):
            inbox.put(notice)

    def _mark_all_missed(self) -> None:
        for inboxes in self._inboxes.values():
            for inbox in inboxes:
                inbox.mark_missed()
