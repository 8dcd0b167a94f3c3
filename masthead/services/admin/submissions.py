"""Idempotency keys, which let a form take effect only once, however often it is sent."""

import asyncio
import hmac
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from masthead import json_text
from masthead.db.identity import submissions
from masthead.errors import Conflict
from masthead.services.identity.cleanup import Sweeper
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.cursor_cipher import CursorCipher
from masthead.services.runtime.runtime import derive_key

_RETENTION = timedelta(days=8)  # A day longer than a browser keeps an unsaved form.
_DEFAULT_TIME_LIMIT_SECONDS = 600  # For a site whose requests have no time limit.
_GRACE_SECONDS = 10
_MAX_POLL_SECONDS = 1


@dataclass(frozen=True)
class EarlierSubmission:
    """A submission with the same key that has succeeded."""

    outcome: Any
    has_same_content: bool


class Submission:
    """One attempt to send a form. After `claim`, call `succeed`, `abandon` or `release`.

    A key belongs to its caller. The content may include a password, so only a keyed digest of it
    is stored.
    """

    def __init__(self, ctx: RequestContext, key: object, content: object) -> None:
        self._ctx = ctx
        self._cipher = CursorCipher(ctx, "submissions")
        self._key = self._digest([ctx.actor.id, ctx.actor.label, key])
        self._content_digest = self._digest(content)

    async def claim(self) -> EarlierSubmission | None:
        """Reserves the key, or returns the submission that has used it.

        It waits while another attempt is running. If one ended with no known outcome, it raises
        once, so that the user decides whether to try again.
        """
        ctx, pause = self._ctx, 0.05
        await ctx.runtime.part(Sweeper).run_if_due(ctx)
        seconds = ctx.settings.request_timeout or _DEFAULT_TIME_LIMIT_SECONDS
        limit = timedelta(seconds=seconds + _GRACE_SECONDS)
        while not await submissions.add(ctx.db, self._key, self._content_digest, limit, _RETENTION):
            if (row := await submissions.find(ctx.db, self._key)) is None:
                continue
            if row["outcome"] is not None:
                outcome = self._cipher.decrypt(row["outcome"])
                return EarlierSubmission(outcome, row["content_digest"] == self._content_digest)
            if not row["is_running"]:
                await self.release()
                raise Conflict(
                    "An earlier attempt to send this form was interrupted, and may have been "
                    "saved. Check that in another tab before you send it again."
                )
            await asyncio.sleep(pause)
            pause = min(pause * 2, _MAX_POLL_SECONDS)
        return None

    async def succeed(self, outcome: object) -> None:
        """Stores the JSON value that later attempts get as their `outcome`."""
        await submissions.finish(self._ctx.db, self._key, self._cipher.encrypt(outcome))

    async def abandon(self) -> None:
        """Records that the attempt stopped after it may have had an effect."""
        await submissions.finish(self._ctx.db, self._key, None)

    async def release(self) -> None:
        """Frees the key of an attempt that had no effect."""
        await submissions.remove(self._ctx.db, self._key)

    def _digest(self, value: object) -> bytes:
        key = derive_key(self._ctx.runtime.secret, "submissions")
        return hmac.digest(key, json_text.dump(value), "sha256")
