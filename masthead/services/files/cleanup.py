"""Removes the files that no version uses."""

import logging
from collections.abc import Sequence
from datetime import UTC, datetime

from masthead.db import files
from masthead.model.bound import BoundCollection
from masthead.services.runtime.context import RequestContext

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


async def release_files(
    ctx: RequestContext,
    collection: BoundCollection,
    ids: Sequence[str],
    versions: Sequence[str] | None = None,
) -> None:
    """The documents go, or only those versions. Their files follow, unless others use them."""
    if await files.drop_uses(ctx.db, collection.name, ids, versions, datetime.now(UTC)):
        sweep_after_commit(ctx)


def sweep_after_commit(ctx: RequestContext) -> None:
    async def quietly() -> None:
        try:
            await sweep(ctx)
        except Exception:
            log.exception("Sweeping files failed in request %s. The write stands.", ctx.request_id)

    ctx.db.after_commit(quietly)
