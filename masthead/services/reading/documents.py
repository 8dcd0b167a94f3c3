"""The entry points for reading a collection: one document, a page, or counts by status."""

from collections.abc import Sequence

from masthead.db.queries import COUNT, Query
from masthead.errors import ValidationError
from masthead.model.bound import BoundCollection
from masthead.model.fields.links import parse_id
from masthead.model.paths import path_spellings
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.rules.tree import all_of
from masthead.services.access.filters import bind_filter
from masthead.services.access.scope import Scope, root_scope
from masthead.services.reading.defaults import global_id
from masthead.services.reading.masking import Document, load_documents
from masthead.services.reading.pages import DocumentPage, ListRequest, document_list, fetch_page
from masthead.services.reading.rows import (
    SelectedFields,
    build_query,
    fetch,
    fetch_selected,
    fetch_stored,
    with_ids,
)
from masthead.services.runtime.context import RequestContext


async def find_one(
    ctx: RequestContext,
    collection: BoundCollection,
    read_options: ReadOptions,
    selected: SelectedFields,
    *,
    id: object = None,
    path: object = None,
    view: str | None = None,
) -> Document | None:
    """Returns the document with that id or path, or `None` if it is missing or hidden."""
    if collection.is_global and read_options.mode is ReadMode.TRASH:
        raise ValidationError({"mode": "cannot be TRASH, since a global is never deleted"})
    scope = await root_scope(ctx, collection, read_options, view)
    if collection.is_global:
        id = global_id(ctx, collection)
        return (await find_by_ids(scope, [id], selected)).get(id)
    if (id is None) == (path is None):
        has_paths = "path" in scope.fields
        raise ValidationError({"id": "give either an id or a path" if has_paths else "is required"})
    if path is not None:
        if "path" not in scope.fields:
            raise ValidationError({"path": f"cannot be used: {collection.name} has no path_from"})
        keys = [await bind_filter(scope, {"path": {"$eq": each}}) for each in path_spellings(path)]
    else:
        keys = [with_ids([parsed])] if (parsed := parse_id(id)) else []
    for key in keys:
        query = build_query(scope, all_of(key, scope.where), selected)
        if rows := await fetch_selected(scope, query, selected):
            return (await load_documents(scope, rows))[0]
    return None


async def find_page(
    ctx: RequestContext,
    collection: BoundCollection,
    read_options: ReadOptions,
    selected: SelectedFields,
    request: ListRequest,
    *,
    view: str | None = None,
    counts_only: bool = False,
) -> DocumentPage:
    """Returns one page of the documents that the caller may read."""
    listing = await document_list(await root_scope(ctx, collection, read_options, view), request)
    return await fetch_page(listing, request, selected, counts_only=counts_only)


async def find_by_ids(
    scope: Scope, ids: Sequence[str], selected: SelectedFields
) -> dict[str, Document]:
    found = await fetch_stored(scope, ids, selected)
    return dict(zip(found, await load_documents(scope, list(found.values())), strict=True))


async def count_by_status(
    ctx: RequestContext,
    collection: BoundCollection,
    read_options: ReadOptions,
    request: ListRequest,
) -> dict[str, int]:
    """Counts the matching documents for every status of the workflow, in the workflow's order."""
    workflow = collection.assert_has_workflow()
    listing = await document_list(await root_scope(ctx, collection, read_options), request)
    rows = await fetch(listing.scope, Query(collection, listing.where, ("status",), counts=True))
    return dict.fromkeys(workflow.statuses, 0) | {row["status"]: row[COUNT] for row in rows}
