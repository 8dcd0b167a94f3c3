"""Routes document reads to a streaming replica when it has caught up with the primary.

So callers read their own writes without a cookie or a sticky worker, and a document that was just
hidden is never served from an outdated copy.
"""

import asyncio
from collections import Counter
from collections.abc import Sequence
from contextlib import AbstractAsyncContextManager
from time import monotonic
from typing import Any, Literal, TypeAlias

import asyncpg

from masthead.db.connector import DatabaseConnection
from masthead.db.pool import Pool
from masthead.db.scheduler import Ticket
from masthead.db.session import Row, Session
from masthead.errors import Conflict, LimitExceeded, Unavailable

Outcome: TypeAlias = Literal["used", "behind", "away"]

_IDENTITY = "(SELECT system_identifier FROM pg_control_system()) || current_database() AS identity"
_COMMITTED = f"""SELECT {_IDENTITY}, CASE current_setting('synchronous_commit')
    WHEN 'off' THEN pg_current_wal_insert_lsn() ELSE pg_current_wal_flush_lsn() END AS position"""
_REPLAYED = f"""SELECT {_IDENTITY},
    CASE WHEN pg_is_in_recovery() THEN pg_last_wal_replay_lsn() END AS position"""

_TIMEOUT_SECONDS = 1
_PAUSES = (0, 0.002, 0.008)  # A healthy replica is slightly behind a busy primary.
_BACKOFF_SECONDS = {"used": 0, "behind": 1, "away": 5}
# A replica cancels statements that block its replay, and reports a conflict or a deadlock.
_REPLICA_ERRORS = (Unavailable, Conflict, asyncpg.PostgresError)


class Replica:
    """A replica's pool and recent health. It is skipped for a while after it lags or fails."""

    def __init__(self, pool: Pool) -> None:
        self.pool = pool
        self.outcomes = Counter[Outcome]()
        """Counts the outcomes of the requests that could have used the replica."""
        self._last_outcome: Outcome = "used"
        self._skip_until = 0.0

    def should_try(self) -> bool:
        if monotonic() >= self._skip_until:
            return True
        self.outcomes[self._last_outcome] += 1
        return False

    def record(self, outcome: Outcome) -> None:
        self.outcomes[outcome] += 1
        self._last_outcome = outcome
        self._skip_until = monotonic() + _BACKOFF_SECONDS[outcome]
        if outcome != "used":
            state = "behind" if outcome == "behind" else "unavailable"
            self.pool.warn_throttled(f"The replica is {state}, so reads go to the primary.")

    async def wait_for_position(self, session: Session, committed: Row) -> Outcome:
        """Waits briefly for the replica to reach the primary's `committed` position."""
        for pause in _PAUSES:
            await asyncio.sleep(pause)
            (replayed,) = await session.run(_REPLAYED)
            if replayed["position"] is None or replayed["identity"] != committed["identity"]:
                self.pool.warn_throttled("MASTHEAD_REPLICA_URL is not a replica of this database.")
                return "away"
            if replayed["position"] >= committed["position"]:
                return "used"
        return "behind"


class _CaughtUpSession(Session):
    """Checks the position of each further connection, since a URL may lead to several replicas."""

    def __init__(self, pool: Pool, ticket: Ticket, committed: Row) -> None:
        super().__init__(pool, ticket)
        self._committed = committed
        self._checked: set[DatabaseConnection] = set()
        self._latest: DatabaseConnection | None = None

    def trust_latest_connection(self) -> None:
        assert self._latest is not None
        self._checked.add(self._latest)

    async def _acquire(self) -> DatabaseConnection:
        connection = self._latest = await super()._acquire()
        if self._checked and connection not in self._checked:
            (replayed,) = await self._execute(connection, _REPLAYED, ())
            is_same = replayed["identity"] == self._committed["identity"]
            if not is_same or (replayed["position"] or 0) < self._committed["position"]:
                raise Unavailable("This replica is behind.")
            self.trust_latest_connection()
        return connection


class ReplicaSession(Session):
    """A session that reads from the replica when that is safe.

    It starts on the primary and may switch to the replica at its first `read`. A later `run`
    switches it back permanently.
    """

    def __init__(self, primary: Pool, replica: Replica) -> None:
        super().__init__(primary)
        self._replica = replica
        self._replica_session: Session | None = None
        self._may_switch = True
        self._routing_lock = asyncio.Lock()

    async def read(self, sql: str, arguments: Sequence[Any] = ()) -> list[Row]:
        async with self._routing_lock:
            if self._may_switch:
                self._may_switch = False
                if self._replica.should_try():
                    self._replica.record(await self._switch_to_replica())
            if self._replica_session:
                try:
                    return await self._replica_session.run(sql, arguments)
                except _REPLICA_ERRORS:
                    await self._switch_to_primary()
            return await super().run(sql, arguments)

    async def run(self, sql: str, arguments: Sequence[Any] = ()) -> list[Row]:
        async with self._routing_lock:
            await self._switch_to_primary()
            return await super().run(sql, arguments)

    def transaction(self) -> AbstractAsyncContextManager[None]:  # type: ignore[override]
        self._may_switch = False
        return super().transaction()

    async def close(self) -> None:
        try:
            await super().close()
        finally:
            await self._switch_to_primary()

    async def _switch_to_replica(self) -> Outcome:
        try:
            (committed,) = await super().run(_COMMITTED)
        except asyncpg.PostgresError as error:
            self._replica.pool.warn_throttled(f"Cannot read the primary's WAL position: {error}")
            return "away"
        if self._is_closed:
            raise Unavailable("The request is over.")
        session = self._replica_session = _CaughtUpSession(
            self._replica.pool, self.ticket, committed
        )
        outcome: Outcome = "away"
        try:
            async with asyncio.timeout(_TIMEOUT_SECONDS):
                outcome = await self._replica.wait_for_position(session, committed)
            session.trust_latest_connection()
        except (*_REPLICA_ERRORS, LimitExceeded, TimeoutError):
            pass
        finally:
            if outcome != "used":
                await self._switch_to_primary()
        return outcome

    async def _switch_to_primary(self) -> None:
        session, self._replica_session = self._replica_session, None
        if session:
            await session.close()
