"""Tells which documents are live, which the status of their latest version does not show.

A live version that the caller may not read counts as absent.
"""

from collections.abc import Sequence
from dataclasses import replace

from masthead.model.bound import BoundCollection
from masthead.model.conditions import SAME_DOCUMENT, Exists
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.rules.tree import NO_ROWS, all_of, matches_nothing
from masthead.services.access.scope import read_scope
from masthead.services.reading.pages import DocumentList
from masthead.services.reading.rows import visible_ids
from masthead.services.runtime.context import RequestContext


async def live_ids(
    ctx: RequestContext, collection: BoundCollection, ids: Sequence[str], locale: str | None = None
) -> set[str]:
    """Those of `ids` that have a live version."""
    scope = await read_scope(ctx, collection, ReadOptions(ReadMode.PUBLISHED, locale))
    return await visible_ids(scope, ids)


async def only_live(listing: DocumentList) -> DocumentList:
    """Narrows a list to the documents that have a live version. Its rows may be newer versions."""
    ctx, collection = listing.scope.ctx, listing.scope.collection
    live = await read_scope(
        ctx, collection, listing.scope.read_options._replace(mode=ReadMode.PUBLISHED)
    )
    is_live = (
        NO_ROWS if matches_nothing(live.where) else Exists(collection, SAME_DOCUMENT, live.where)
    )
    return replace(listing, where=all_of(listing.where, is_live))
