"""Reads that start at a collection."""

from collections.abc import Sequence

from masthead.db.queries import COUNT, Query
from masthead.errors import ValidationError
from masthead.model.bound import BoundCollection
from masthead.model.fields.links import parse_id
from masthead.model.reading import Reading, ReadMode
from masthead.rules.tree import NO_ROWS, all_of
from masthead.services.access.filters import settle_filter
from masthead.services.access.scope import Scope, root_scope
from masthead.services.context import RequestContext
from masthead.services.defaults import global_id
from masthead.services.reading.masking import Document, present
from masthead.services.reading.pages import DocumentPage, ListRequest, fetch_page, listing_of
from masthead.services.reading.rows import Wanted, fetch, fetch_stored, select_in, with_ids


async def find_one(
    ctx: RequestContext,
    collection: BoundCollection,
    reading: Reading,
    wanted: Wanted,
    *,
    id: object = None,
    path: object = None,
    view: str | None = None,
) -> Document | None:
    """`None` for a document that is missing or hidden."""
    if collection.is_global and reading.mode is ReadMode.TRASH:
        raise ValidationError({"mode": "cannot be TRASH, since a global is never deleted"})
    scope = await root_scope(ctx, collection, reading, view)
    if collection.is_global:
        id = global_id(ctx, collection)
        return (await find_by_ids(scope, [id], wanted)).get(id)
    if (id is None) == (path is None):
        has_paths = "path" in scope.fields
        raise ValidationError({"id": "give either an id or a path" if has_paths else "is required"})
    if path is not None:
        if "path" not in scope.fields:
            raise ValidationError({"path": f"{collection.name} have no paths"})
        named = await settle_filter(scope, {"path": {"$eq": path}})
    else:
        named = with_ids([parsed]) if (parsed := parse_id(id)) else NO_ROWS
    rows = await fetch(scope, select_in(scope, all_of(named, scope.where), wanted))
    return (await present(scope, rows))[0] if rows else None


async def find_page(
    ctx: RequestContext,
    collection: BoundCollection,
    reading: Reading,
    wanted: Wanted,
    request: ListRequest,
    *,
    view: str | None = None,
    counts_only: bool = False,
) -> DocumentPage:
    listing = await listing_of(await root_scope(ctx, collection, reading, view), request)
    return await fetch_page(listing, request, wanted, counts_only=counts_only)


async def find_by_ids(scope: Scope, ids: Sequence[str], wanted: Wanted) -> dict[str, Document]:
    found = await fetch_stored(scope, ids, wanted)
    await present(scope, list(found.values()))
    return found


async def count_by_status(
    ctx: RequestContext, collection: BoundCollection, reading: Reading, request: ListRequest
) -> dict[str, int]:
    """Every status of the workflow, in its order."""
    workflow = collection.assert_has_workflow()
    listing = await listing_of(await root_scope(ctx, collection, reading), request)
    rows = await fetch(listing.scope, Query(collection, listing.where, ("status",), counts=True))
    return dict.fromkeys(workflow.statuses, 0) | {row["status"]: row[COUNT] for row in rows}
