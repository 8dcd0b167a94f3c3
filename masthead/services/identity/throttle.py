"""Limits password guessing for each account and each IP address.

The wait doubles after each further failure, up to a maximum. No account is locked permanently.
"""

import hashlib
import ipaddress
import math
from dataclasses import dataclass
from datetime import timedelta

from masthead.db.identity import throttles
from masthead.errors import RateLimited
from masthead.services.runtime.context import RequestContext

_FIRST_WAIT = timedelta(seconds=5)
_LONGEST_WAIT = timedelta(minutes=15)
_RETENTION = timedelta(minutes=30)
"""Attempts are forgotten this long after the first one, or after the last wait ends."""


@dataclass(frozen=True)
class _Counter:
    key: str
    allowance: int

    def wait_after(self, attempts: int) -> timedelta:
        if attempts < self.allowance:
            return timedelta()
        return min(_FIRST_WAIT * (1 << min(attempts - self.allowance, 20)), _LONGEST_WAIT)


class Throttle:
    """Applies the account's and the address's rate limits to one attempt.

    `assert_not_limited` is the cheap check before a password is hashed. `count` and `clear` check
    again under a lock, so parallel guesses get no more answers than sequential ones.
    """

    def __init__(
        self, ctx: RequestContext, action: str, email: str, *, usual_address: str | None = None
    ) -> None:
        self._db = ctx.db
        # The address of the last sign-in has its own counter, so that guesses from other addresses
        # cannot lock the user out there.
        is_usual = ctx.address is not None and ctx.address == usual_address
        self._account = _account_key(action, email, is_usual)
        self._counters = [_Counter(self._account, ctx.settings.attempts_per_account)]
        if ctx.address is not None:
            key = f"{action} from {network_of(ctx.address)}"
            self._counters.append(_Counter(key, ctx.settings.attempts_per_address))

    async def assert_not_limited(self) -> None:
        """Raises `RateLimited` if the caller must still wait."""
        wait = await throttles.longest_wait(self._db, [each.key for each in self._counters])
        if (seconds := math.ceil(wait.total_seconds())) > 0:
            raise RateLimited(f"Too many attempts. Try again in {seconds} s.", retryAfter=seconds)

    async def count(self) -> None:
        """Counts one attempt. Call it in a transaction."""
        for counter, attempts in zip(self._counters, await self._lock(), strict=True):
            wait = counter.wait_after(attempts + 1)
            await throttles.save(self._db, counter.key, attempts + 1, wait, _RETENTION)

    async def clear(self) -> None:
        """Resets the account's counter. Call it in a transaction.

        The address keeps its count. Otherwise an attacker could reset it by signing in to their own
        account.
        """
        await self._lock()
        await throttles.forget(self._db, self._account)

    async def _lock(self) -> list[int]:
        attempts = [await throttles.lock(self._db, counter.key) for counter in self._counters]
        await self.assert_not_limited()
        return attempts


async def reset_account_throttle(ctx: RequestContext, action: str, email: str) -> None:
    await throttles.forget(ctx.db, *(_account_key(action, email, usual) for usual in (True, False)))


def _account_key(action: str, email: str, is_usual: bool) -> str:
    # Hashed, because people sometimes type their password into the email box.
    account = hashlib.sha256(email.encode()).hexdigest()
    return f"{action} as {account}{' at the usual address' if is_usual else ''}"


def network_of(address: str) -> str:
    """The /64 network of an IPv6 address, which one subscriber controls. Others are unchanged."""
    try:
        return str(ipaddress.IPv6Network((address, 64), strict=False))
    except ValueError:
        return address
