"""The servers that a process talks to."""

from collections.abc import AsyncIterator, Callable
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import dataclass

from masthead.db.connection import Session
from masthead.db.pool import Pool
from masthead.db.replica import Replica, ReplicaSession
from masthead.db.urls import assert_is_url
from masthead.settings import Settings


@dataclass(frozen=True)
class Database:
    url: str
    primary: Pool
    replica: Replica | None

    def session(self) -> Session:
        return ReplicaSession(self.primary, self.replica) if self.replica else Session(self.primary)

    @property
    def direct_url(self) -> str | None:
        """Where `LISTEN` connects, if a way to the primary is known that has no pooler in it."""
        own = None if self.primary.connector.is_pooler else self.url
        return self.primary.settings.direct_url or own


@asynccontextmanager
async def open_database(
    url: str, settings: Settings, revive: Callable[[], None] | None = None
) -> AsyncIterator[Database]:
    """Connects when first used, so a replica that is away keeps nothing from starting."""
    async with AsyncExitStack() as stack:

        def open_pool(url: str, setting: str) -> Pool:
            assert_is_url(url, setting)
            pool = Pool(url, setting, settings)
            stack.push_async_callback(pool.close)
            return pool

        if settings.direct_url:
            assert_is_url(settings.direct_url, "MASTHEAD_DIRECT_URL")
        replica = None
        if settings.replica_url:
            replica = Replica(open_pool(settings.replica_url, "MASTHEAD_REPLICA_URL"))
        primary = open_pool(url, "MASTHEAD_DATABASE_URL")
        primary.revive = revive
        yield Database(url, primary, replica)
