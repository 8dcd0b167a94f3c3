"""Decides which request gets a pool's next connection, so that no kind of work starves another."""

import asyncio
import heapq
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import count
from math import inf
from time import monotonic, thread_time
from typing import NamedTuple

from masthead.settings import Settings

_USAGE_PENALTY = 50
"""A request that has held connections for a second queues as if it had come 50 seconds later."""
_ACTIVE_SECONDS = 5
_EXPENSIVE_SECONDS = 0.02
_SMOOTHING = 0.1
_THROTTLED_SHARE = 0.15
_GAP_SECONDS = 0.002  # About the time between two statements of one request.
_LONGEST_PAUSE_SECONDS = 0.025
_MANY_ROWS = 1000
_WORK_STEPS = 3  # Rows pass through a loader to the executor in separate turns of the event loop.
_REST_FACTOR = 1.5
_LONGEST_REST_SECONDS = 0.25


@dataclass(slots=True)
class Ticket:
    """What the scheduler knows about one request."""

    is_anonymous: bool = False
    is_signed_in: bool = False
    """Neither is true of a script, or of a caller whose token is still being checked."""
    arrived_at: float = field(default_factory=monotonic)
    used_seconds: float = 0
    has_committed: bool = False


class Lane(NamedTuple):
    """The limits that one use of a connection counts against."""

    is_anonymous: bool
    is_transaction: bool


class Scheduler:
    """Hands out the slots of a pool. It uses the event loop only for a request that must wait.

    Anonymous callers and transactions each get only a share of the slots. Other callers go before
    anonymous ones, and cheap requests before expensive ones.
    """

    def __init__(self, settings: Settings) -> None:
        size = settings.pool_size
        self.free = self._size = size
        self._max_transactions = _part_of(size, settings.transaction_pool_share)
        self._max_anonymous = _part_of(size, settings.anonymous_pool_share)
        self._max_throttled = min(self._max_anonymous, _part_of(size, _THROTTLED_SHARE))
        self._favours_signed_in = settings.anonymous_pool_share < 1
        self._anonymous = self._transactions = 0
        self._anonymous_cost = 0.0
        """A moving average of how long anonymous requests have held connections."""
        self._signed_in_at = self._other_release_at = -inf
        self._queues = defaultdict[Lane, list[tuple[float, int, asyncio.Future[None]]]](list)
        self._numbers = count()
        self._will_wake = False
        self._large_result = asyncio.Lock()

    def try_take(self, lane: Lane, ticket: Ticket) -> bool:
        """Takes a slot if the lane has room after those who are waiting."""
        # A cheap request may take back the slot that it has just used, so it queues only once.
        if self._queues and not 0 < ticket.used_seconds < _EXPENSIVE_SECONDS:
            self._wake()
        if has_room := self._has_room(lane):
            self._count(lane, 1)
        return has_room

    async def wait_for(self, lane: Lane, ticket: Ticket) -> None:
        granted = asyncio.get_running_loop().create_future()
        place = ticket.arrived_at + ticket.used_seconds * _USAGE_PENALTY
        heapq.heappush(self._queues[lane], (place, next(self._numbers), granted))
        try:
            await granted
        except asyncio.CancelledError:
            if not granted.cancelled():
                self.give_back(lane)
            raise

    def give_back(self, lane: Lane) -> None:
        self._count(lane, -1)
        if self._queues and not self._will_wake:
            self._will_wake = True
            asyncio.get_running_loop().call_soon(self._wake)

    def record_use(self, ticket: Ticket, since: float) -> None:
        now = monotonic()
        ticket.used_seconds += now - since
        if ticket.is_anonymous:
            self._anonymous_cost += (ticket.used_seconds - self._anonymous_cost) * _SMOOTHING
        else:
            self._other_release_at = now
            if ticket.is_signed_in and self._favours_signed_in:
                self._signed_in_at = now

    @property
    def _is_throttling(self) -> bool:
        """Whether expensive anonymous requests compete with signed-in callers for the processors.

        A free connection is then not enough, so anonymous callers get fewer of them.
        """
        return self._anonymous_cost > _EXPENSIVE_SECONDS and self._has_signed_in_callers

    async def give_way(self) -> None:
        """Pauses anonymous work briefly while another request is running its statements."""
        until = monotonic() + _LONGEST_PAUSE_SECONDS
        while self._has_signed_in_callers and (now := monotonic()) < until:
            has_others = self._size - self.free > self._anonymous
            if not has_others and now - self._other_release_at > _GAP_SECONDS:
                return
            await asyncio.sleep(_GAP_SECONDS)

    def must_pace(self, rows: int) -> bool:
        return self._is_throttling or (rows >= _MANY_ROWS and self._has_signed_in_callers)

    async def pace(self, rows: int) -> None:
        """Waits until an anonymous request may work on that many rows.

        That work cannot be interrupted. So large results take turns, with a rest after each.
        """
        if rows < _MANY_ROWS:
            return await self.give_way()
        await self._large_result.acquire()
        try:
            await self.give_way()
        finally:
            self._rest_after_work(thread_time(), _WORK_STEPS)

    def _rest_after_work(self, started: float, steps: int) -> None:
        call_later = asyncio.get_running_loop().call_later
        if steps:
            call_later(_GAP_SECONDS, self._rest_after_work, started, steps - 1)
        else:
            rest = min((thread_time() - started) * _REST_FACTOR, _LONGEST_REST_SECONDS)
            call_later(rest, self._large_result.release)

    @property
    def _has_signed_in_callers(self) -> bool:
        return monotonic() - self._signed_in_at < _ACTIVE_SECONDS

    def _has_room(self, lane: Lane) -> bool:
        if not self.free or (lane.is_transaction and self._transactions >= self._max_transactions):
            return False
        if not lane.is_anonymous:
            return True
        return self._anonymous < (
            self._max_throttled if self._is_throttling else self._max_anonymous
        )

    def _count(self, lane: Lane, change: int) -> None:
        self.free -= change
        self._anonymous += change * lane.is_anonymous
        self._transactions += change * lane.is_transaction

    def _wake(self) -> None:
        self._will_wake = False
        while lanes := [lane for lane in self._queues if self._has_room(lane)]:
            lane = min(lanes, key=self._rank)
            *_, granted = heapq.heappop(self._queues[lane])
            if not self._queues[lane]:
                del self._queues[lane]
            if not granted.cancelled():
                self._count(lane, 1)
                granted.set_result(None)

    def _rank(self, lane: Lane) -> tuple[bool, float]:
        # Anonymous callers compete equally for one slot, so that they cannot be starved either.
        goes_last = self._favours_signed_in and (self._anonymous > 0 or self._size == 1)
        return lane.is_anonymous and goes_last, self._queues[lane][0][0]


def _part_of(size: int, share: float) -> int:
    return max(1, int(size * share))
