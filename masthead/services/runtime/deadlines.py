"""Time limits for requests and hooks, which never interrupt a commit or its `after_*` hooks."""

import asyncio
from collections.abc import Awaitable, Callable
from contextvars import Context
from math import inf
from time import monotonic
from typing import Any, Literal, Self, TypeAlias

from masthead.errors import LimitExceeded, MastheadError, Unavailable
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.runtime import Runtime
from masthead.services.runtime.telemetry.blocking import BlockingDetector

WaitForDisconnect: TypeAlias = Callable[[], Awaitable[bool]]
"""Returns true when the client has left, or false if it can no longer tell."""

_TICK_SECONDS = 0.05
_WATCH_AFTER_SECONDS = 0.25  # Most requests end sooner, and are spared a task.
_GRACE_SECONDS = 1  # After a commit, so that the caller still gets the result.


class ClientLeft(Unavailable):
    """The request was stopped, because nobody is waiting for its response."""


class Deadline:
    """Cancels a `with` block that takes longer than the setting `limit`, and raises an error.

    It waits while a transaction that began in the block commits and runs its `after_*` hooks.
    """

    __slots__ = ("_committing", "_ctx", "_error", "_expires_at", "_limit", "_task", "_ticker")

    def __init__(
        self, ctx: RequestContext, limit: Literal["request_timeout", "hook_timeout"]
    ) -> None:
        self._ctx = ctx
        self._limit = limit
        self._error: MastheadError | None = None

    def __enter__(self) -> Self:
        task = asyncio.current_task()
        assert task is not None
        self._task: asyncio.Task[Any] = task
        self._expires_at = monotonic() + (getattr(self._ctx.settings, self._limit) or inf)
        self._committing = self._ctx.db.committing
        self._ticker = self._ctx.runtime.part(_Ticker)
        self._ticker.add(self)
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        self._ticker.deadlines.discard(self)
        # A hook may catch the cancellation, but its write must not go on.
        was_caught = error is None and self._limit == "hook_timeout"
        was_cancelled = was_caught or isinstance(error, asyncio.CancelledError)
        if self._error and self._task.uncancel() == 0 and was_cancelled:
            raise self._error from error

    @property
    def has_passed(self) -> bool:
        return self._error is not None

    def check(self, now: float) -> None:
        if self._error or now < self._expires_at - _GRACE_SECONDS:
            return
        if self._ctx.db.committing > self._committing:
            self._expires_at = now + _GRACE_SECONDS
        elif now >= self._expires_at:
            self._error = self._reason()
            self._task.cancel()

    def _reason(self) -> MastheadError:
        subject = "A hook, rule or action" if self._limit == "hook_timeout" else "The request"
        seconds = getattr(self._ctx.settings, self._limit)
        has_committed = self._ctx.db.ticket.has_committed
        saved = " Writes that had finished before are saved." if has_committed else ""
        return LimitExceeded(
            f"{subject} took longer than the limit of {seconds:g} s "
            f"(MASTHEAD_{self._limit.upper()}).{saved}",
            limit=self._limit,
        )


class RequestDeadline(Deadline):
    """The deadline of a whole request. It also passes when the client leaves."""

    __slots__ = ("_has_left", "_late_at", "_wait_for_disconnect", "_watch_at", "_watcher")

    def __init__(
        self, ctx: RequestContext, wait_for_disconnect: WaitForDisconnect | None = None
    ) -> None:
        super().__init__(ctx, "request_timeout")
        self._wait_for_disconnect = wait_for_disconnect
        self._watcher: asyncio.Task[None] | None = None
        self._has_left = False
        now = monotonic()
        self._late_at = now + (ctx.settings.request_timeout or inf)
        self._watch_at = now + _WATCH_AFTER_SECONDS if ctx.settings.cancel_on_disconnect else inf

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if self._watcher:
            self._watcher.cancel()
        super().__exit__(kind, error, traceback)

    def check(self, now: float) -> None:
        if self._wait_for_disconnect and not self._watcher and now >= self._watch_at:
            self._watcher = asyncio.create_task(self._watch(self._wait_for_disconnect))
        if now >= self._late_at:
            # Otherwise one write after another could postpone the deadline for ever.
            self._ctx.db.refusal = self._reason()
        super().check(now)

    async def _watch(self, wait_for_disconnect: WaitForDisconnect) -> None:
        if await wait_for_disconnect():
            self._has_left = True
            self._late_at = self._expires_at = monotonic()
            self.check(self._late_at)

    def _reason(self) -> MastheadError:
        return ClientLeft("The client has disconnected.") if self._has_left else super()._reason()


class _Ticker:
    """Checks all deadlines of a process with one timer, which runs only while there are any."""

    def __init__(self, runtime: Runtime) -> None:
        self.deadlines: set[Deadline] = set()
        self._timer: asyncio.TimerHandle | None = None
        self._detector = BlockingDetector(runtime.settings.blocking_hook_seconds)
        runtime.at_close.callback(self._detector.stop)

    def add(self, deadline: Deadline) -> None:
        self.deadlines.add(deadline)
        if self._timer is None:
            self._schedule()

    def _schedule(self) -> None:
        loop = asyncio.get_running_loop()
        self._timer = loop.call_later(_TICK_SECONDS, self._tick, context=Context())
        self._detector.tick_due_at = monotonic() + _TICK_SECONDS

    def _tick(self) -> None:
        if not self.deadlines:
            self._timer, self._detector.tick_due_at = None, inf
            return
        self._schedule()
        now = monotonic()
        for deadline in self.deadlines:
            deadline.check(now)
