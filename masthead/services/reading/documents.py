"""The entry points for reading a collection: one document, a page, or counts by status."""

from collections.abc import Sequence

from masthead.db.queries import COUNT, Query
from masthead.errors import ValidationError
from masthead.model.bound import BoundCollection
from masthead.model.fields.links import parse_id
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.services.access.scope import Scope, root_scope
from masthead.services.reading.defaults import global_id
from masthead.services.reading.masking import Document, load_documents
from masthead.services.reading.pages import DocumentPage, ListRequest, document_list, fetch_page
from masthead.services.reading.paths import fetch_by_path, finds_by_path
from masthead.services.reading.rows import (
    SelectedFields,
    fetch,
    fetch_saved,
    fetch_stored,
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
    full_path: object = None,
    view: str | None = None,
) -> Document | None:
    """Returns the document with that id or path, or `None` if it is missing or hidden."""
    if collection.is_global and read_options.mode is ReadMode.TRASH:
        raise ValidationError({"mode": "cannot be TRASH, since a global is never deleted"})
    scope = await root_scope(ctx, collection, read_options, view)
    if collection.is_global:
        id = global_id(ctx, collection)
        return (await find_by_ids(scope, [id], selected)).get(id)
    has_paths = "path" in scope.fields
    if full_path is not None and not (collection.is_tree and path is None):
        raise ValidationError({"full_path": "can be used only in a tree, and instead of path"})
    path = path if full_path is None else full_path
    if (id is None) == (path is None):
        raise ValidationError({"id": "give either an id or a path" if has_paths else "is required"})
    if path is None:
        parsed = parse_id(id)
        row = (await fetch_saved(scope, [parsed], selected)).get(parsed) if parsed else None
    elif not has_paths:
        raise ValidationError({"path": f"cannot be used: {collection.name} has no path_from"})
    elif collection.is_tree and not finds_by_path(collection, scope.fields):
        raise ValidationError({"path": "cannot be used: this view does not show the tree"})
    else:
        row = await fetch_by_path(scope, path, selected)
    return (await load_documents(scope, [row]))[0] if row else None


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
