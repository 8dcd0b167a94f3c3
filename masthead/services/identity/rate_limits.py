"""Optional limits on the requests of each address and each caller, counted in each process."""

import math
from contextlib import suppress
from time import monotonic

from cachetools import LRUCache

from masthead.errors import MastheadError, RateLimited
from masthead.services.identity.throttle import network_of
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.runtime import Runtime

_PERIOD_SECONDS = 60
_MAX_KEYS = 50_000


def count_for_address(ctx: RequestContext) -> None:
    """Counts a request, or raises `RateLimited`. Call it first, since it needs no database."""
    if ctx.settings.rate_limit_per_address and ctx.address is not None:
        ctx.runtime.part(_Limiters).by_address.count(network_of(ctx.address))


def count_for_caller(ctx: RequestContext) -> None:
    """Counts a request of a user or an API key, or raises `RateLimited`."""
    if ctx.settings.rate_limit_per_caller:
        caller = None
        with suppress(MastheadError):  # A rejected token is anonymous.
            caller = ctx.actor.id
        if caller is not None:
            ctx.runtime.part(_Limiters).by_caller.count(caller)


class _Limiter:
    """A token bucket for each key, which holds a minute's requests and refills evenly."""

    def __init__(self, per_minute: int, setting: str) -> None:
        self._per_minute = per_minute
        self._setting = setting
        self._buckets = LRUCache[str, tuple[float, float]](_MAX_KEYS)

    def count(self, key: str) -> None:
        now, per_second = monotonic(), self._per_minute / _PERIOD_SECONDS
        tokens, counted_at = self._buckets.get(key, (self._per_minute, now))
        tokens = min(self._per_minute, tokens + (now - counted_at) * per_second)
        if tokens < 1:
            seconds = math.ceil((1 - tokens) / per_second)
            raise RateLimited(
                f"The limit is {self._per_minute:,} requests a minute "
                f"(MASTHEAD_{self._setting.upper()}). Try again in {seconds} s.",
                retryAfter=seconds,
                limit=self._setting,
            )
        self._buckets[key] = (tokens - 1, now)


class _Limiters:
    """The counts of one process."""

    def __init__(self, runtime: Runtime) -> None:
        settings = runtime.settings
        self.by_address = _Limiter(settings.rate_limit_per_address, "rate_limit_per_address")
        self.by_caller = _Limiter(settings.rate_limit_per_caller, "rate_limit_per_caller")
