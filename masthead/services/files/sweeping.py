"""Removes the files that no version uses."""

import logging
from collections.abc import Sequence
from datetime import UTC, datetime

from masthead.db import files
from masthead.services.context import RequestContext

log = logging.getLogger("masthead")

_BATCH = 100


async def sweep(ctx: RequestContext) -> int:
    """Returns how many went. A record outlasts its bytes, so a sweep that fails is made up for."""
    count = 0
    while True:
        async with ctx.db.transaction():
            removed = await files.remove_expired(ctx.db, datetime.now(UTC), _BATCH)
            if removed is None:
                return count
            await ctx.runtime.storage.remove(removed)
        count += len(removed)


async def release_files(ctx: RequestContext, version_ids: Sequence[str]) -> None:
    """Those versions are gone, and their files follow unless others use them."""
    if await files.drop_uses(ctx.db, version_ids, datetime.now(UTC)):
        sweep_after_commit(ctx)


def sweep_after_commit(ctx: RequestContext) -> None:
    async def quietly() -> None:
        try:
            await sweep(ctx)
        except Exception:
            log.exception("Sweeping files failed in request %s. The write stands.", ctx.request_id)

    ctx.db.after_commit(quietly)
