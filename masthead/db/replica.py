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

from masthead.db.connection import Row, Session
from masthead.db.pool import Pool
from masthead.errors import Conflict, LimitExceeded, Unavailable

Outcome: TypeAlias = Literal["used", "behind", "away"]

_IDENTITY = "(SELECT system_identifier FROM pg_control_system()) || current_database() AS identity"
_COMMITTED = f"""SELECT {_IDENTITY}, CASE current_setting('synchronous_commit')
    WHEN 'off' THEN pg_current_wal_insert_lsn() ELSE pg_current_wal_flush_lsn() END AS position"""
_REPLAYED = f"""SELECT {_IDENTITY},
    CASE WHEN pg_is_in_recovery() THEN pg_last_wal_replay_lsn() END AS position"""

_ANSWER_SECONDS = 1
_PAUSES = (0, 0.002, 0.008)  # A healthy replica is slightly behind a busy primary.
_REST_SECONDS = {"used": 0, "behind": 1, "away": 5}
# A replica cancels statements that block its replay, and reports a conflict or a deadlock.
_FAULTS = (Unavailable, Conflict, asyncpg.PostgresError)


class Replica:
    """A replica's pool and recent health. It is skipped for a while after it lags or fails."""

    def __init__(self, pool: Pool) -> None:
        self.pool = pool
        self.outcomes = Counter[Outcome]()
        """Counts the outcomes of the requests that could have used the replica."""
        self._last: Outcome = "used"
        self._rests_until = 0.0

    def is_worth_asking(self) -> bool:
        if monotonic() >= self._rests_until:
            return True
        self.outcomes[self._last] += 1
        return False

    def note(self, outcome: Outcome) -> None:
        self.outcomes[outcome] += 1
        self._last = outcome
        self._rests_until = monotonic() + _REST_SECONDS[outcome]
        if outcome != "used":
            state = "behind" if outcome == "behind" else "unavailable"
            self.pool.complain(f"The replica is {state}, so reads go to the primary.")

    async def has_reached(self, session: Session, committed: Row) -> Outcome:
        """Waits briefly for the replica to reach the primary's `committed` position."""
        for pause in _PAUSES:
            await asyncio.sleep(pause)
            (replayed,) = await session.run(_REPLAYED)
            if replayed["position"] is None or replayed["identity"] != committed["identity"]:
                self.pool.complain("MASTHEAD_REPLICA_URL is not a replica of this database.")
                return "away"
            if replayed["position"] >= committed["position"]:
                return "used"
        return "behind"


class ReplicaSession(Session):
    """A session that reads from the replica when that is safe.

    It starts on the primary and may switch to the replica at its first `read`. A later `run`
    switches it back permanently.
    """

    def __init__(self, primary: Pool, replica: Replica) -> None:
        super().__init__(primary)
        self._replica = replica
        self._on_replica: Session | None = None
        self._may_move = True
        self._routing = asyncio.Lock()

    async def read(self, sql: str, arguments: Sequence[Any] = ()) -> list[Row]:
        async with self._routing:
            if self._may_move:
                self._may_move = False
                if self._replica.is_worth_asking():
                    self._replica.note(await self._move())
            if self._on_replica:
                try:
                    return await self._on_replica.run(sql, arguments)
                except _FAULTS:
                    await self._move_back()
            return await super().run(sql, arguments)

    async def run(self, sql: str, arguments: Sequence[Any] = ()) -> list[Row]:
        async with self._routing:
            await self._move_back()
            return await super().run(sql, arguments)

    def transaction(self) -> AbstractAsyncContextManager[None]:  # type: ignore[override]
        self._may_move = False
        return super().transaction()

    async def release(self) -> None:
        if self._on_replica:
            await self._on_replica.release()
        await super().release()

    async def close(self) -> None:
        try:
            await super().close()
        finally:
            await self._move_back()

    async def _move(self) -> Outcome:
        try:
            (committed,) = await super().run(_COMMITTED)
        except asyncpg.PostgresError as error:
            self._replica.pool.complain(f"Cannot read the primary's WAL position: {error}")
            return "away"
        await self._give_back()
        if self._is_closed:
            raise Unavailable("The request is over.")
        self._on_replica = Session(self._replica.pool)
        outcome: Outcome = "away"
        try:
            async with asyncio.timeout(_ANSWER_SECONDS):
                outcome = await self._replica.has_reached(self._on_replica, committed)
        except (*_FAULTS, LimitExceeded, TimeoutError):
            pass
        finally:
            if outcome != "used":
                await self._move_back()
        return outcome

    async def _move_back(self) -> None:
        session, self._on_replica = self._on_replica, None
        if session:
            await session.close()
