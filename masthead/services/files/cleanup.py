"""Deletes the files that no version of any document uses."""

import logging
from collections.abc import Sequence
from datetime import UTC, datetime

from masthead.db import files
from masthead.model.bound import BoundCollection
from masthead.services.runtime.context import RequestContext

log = logging.getLogger("masthead")

_BATCH = 100


async def sweep(ctx: RequestContext) -> int:
    """Deletes expired, unused files, and returns how many.

    A file's row is deleted only after its content, so the next sweep completes one that failed.
    """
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
    """Records that documents, or only some `versions` of them, no longer use their files.

    Files that nothing else uses are deleted after the commit.
    """
    if await files.drop_uses(ctx.db, collection.name, ids, versions, datetime.now(UTC)):
        sweep_after_commit(ctx)


def sweep_after_commit(ctx: RequestContext) -> None:
    async def sweep_and_log_errors() -> None:
        try:
            await sweep(ctx)
        except Exception:
            log.exception(
                "Deleting unused files failed in request %s. The write itself was saved.",
                ctx.request_id,
            )

    ctx.db.after_commit(sweep_and_log_errors)
