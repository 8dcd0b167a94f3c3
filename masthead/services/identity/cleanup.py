"""Deletes expired sessions, refresh tokens, throttle counters and idempotency keys."""

import time

from masthead.db.identity.sweep import sweep
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.runtime import Runtime

_SWEEP_SECONDS = 600


class Sweeper:
    """Deletes expired rows during sign-ins, refreshes and form posts, so it needs no scheduler."""

    def __init__(self, runtime: Runtime) -> None:
        self._due = time.monotonic()

    async def run_if_due(self, ctx: RequestContext) -> None:
        if (now := time.monotonic()) >= self._due:
            self._due = now + _SWEEP_SECONDS
            if not await sweep(ctx.db):
                self._due = now
