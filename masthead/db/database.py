"""Opens the connection pools of a process: one for the primary and one for an optional replica."""

from collections.abc import AsyncIterator, Callable
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import dataclass

from masthead.db.pool import Pool
from masthead.db.replica import Replica, ReplicaSession
from masthead.db.session import Session
from masthead.db.urls import assert_is_url
from masthead.settings import Settings


@dataclass(frozen=True)
class Database:
    """The primary server and its optional replica. It creates a session for each request."""

    url: str
    primary: Pool
    replica: Replica | None

    def session(self) -> Session:
        return ReplicaSession(self.primary, self.replica) if self.replica else Session(self.primary)

    @property
    def direct_url(self) -> str | None:
        """The primary's URL without a pooler, which `LISTEN` needs. `None` if it is unknown."""
        own = None if self.primary.connector.is_pooler else self.url
        return self.primary.settings.direct_url or own


@asynccontextmanager
async def open_database(
    url: str, settings: Settings, revive: Callable[[], None] | None = None
) -> AsyncIterator[Database]:
    """Opens the pools. They connect on first use, so startup works while a replica is down."""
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
        if replica:
            replica.pool.connector.primary = primary.connector
        yield Database(url, primary, replica)
