"""Pagination and counts, for a collection or for the backlinks of several documents at once."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from typing import Any

from masthead.db.queries import COUNT, PARENT, Query
from masthead.db.session import Row
from masthead.errors import LimitExceeded, ValidationError
from masthead.model.conditions import FieldTest, Search, Value
from masthead.model.fields import Field
from masthead.rules.traversal import walk
from masthead.rules.tree import ALWAYS, NO_ROWS, Op, Rule, all_of, any_of
from masthead.services.access.filters import bind_filter
from masthead.services.access.scope import Scope
from masthead.services.access.search import bind_search
from masthead.services.reading import cursors
from masthead.services.reading.filter_targets import with_target_ids
from masthead.services.reading.masking import Document, load_documents
from masthead.services.reading.rows import SelectedFields, build_query, fetch, fetch_selected
from masthead.services.reading.sorting import Order, order_of

_WHOLE_COLLECTION = ""
_MAX_SEEK_CONDITIONS = 500


@dataclass(slots=True)
class ListRequest:
    """The caller's arguments to a list: filter, search, sort order and paging."""

    where: Rule | Mapping[str, Any] | None = None
    order_by: Sequence[str] = ()
    first: int | None = None
    after: str | None = None
    last: int | None = None
    before: str | None = None
    offset: int | None = None
    search: str | None = None


@dataclass(slots=True, eq=False)
class DocumentList:
    """A filtered and sorted list of documents, from which pages are fetched."""

    scope: Scope
    where: Rule
    order: Order
    via: Field | None = None
    """For backlinks, the relation that points at each page's parent."""
    search: Search | None = None


@dataclass(slots=True)
class DocumentPage:
    """One page of a `DocumentList`, with its cursors."""

    listing: DocumentList
    parent: str
    """For backlinks, the id of the document that this page belongs to."""
    documents: list[Document] = field(default_factory=list)
    has_next_page: bool = False
    has_previous_page: bool = False
    _rows: list[Row] = field(default_factory=list, repr=False)
    """For the cursors, which read only sort values that SQL has already checked."""

    @property
    def start_cursor(self) -> str | None:
        return self.cursor(0)

    @property
    def end_cursor(self) -> str | None:
        return self.cursor(-1)

    def cursor(self, index: int) -> str | None:
        ctx, order = self.listing.scope.ctx, self.listing.order
        return cursors.cursor_of(ctx, order, self._rows[index]) if self._rows else None


async def document_list(
    scope: Scope, request: ListRequest, via: Field | None = None
) -> DocumentList:
    """Combines the scope with the caller's filter, search and order. It fetches nothing."""
    if scope.refusal:
        return DocumentList(scope, NO_ROWS, (), via)
    search = await bind_search(scope, request.search)
    where = all_of(
        scope.where,
        scope.visibility(via) if via else ALWAYS,
        await with_target_ids(scope, await bind_filter(scope, request.where)),
        search,
    )
    ranked_by = search if isinstance(search, Search) else None
    order = await order_of(scope, request.order_by, is_search=ranked_by is not None)
    return DocumentList(scope, where, order, via, ranked_by)


async def fetch_pages(
    listing: DocumentList,
    request: ListRequest,
    selected: SelectedFields,
    parents: Sequence[str] = (_WHOLE_COLLECTION,),
    *,
    counts_only: bool = False,
) -> dict[str, DocumentPage]:
    """Fetches one page for each of `parents`, in one statement."""
    scope = listing.scope
    size = _page_size(scope, request)
    pages = {parent: DocumentPage(listing, parent) for parent in parents}
    if scope.refusal:
        return pages
    query = _page_query(listing, request, selected, size)
    if counts_only:
        return pages
    if listing.via and listing.via.is_list and len(parents) == 1:
        # As a filter, the planner can tell whether few or many lists have this parent.
        query.where = all_of(query.where, FieldTest(listing.via, Op.CONTAINS, Value(parents[0])))
    elif listing.via:
        query.parents = (listing.via, Value(parents))
        # Each parent can add one row beyond its page, and there are at most `limit` parents.
        if len(parents) * size > (limit := scope.ctx.settings.max_response_documents):
            query.most_rows = 2 * limit + 1
    fetched = await fetch_selected(scope, query, selected)
    if len(fetched) == query.most_rows:
        raise scope.ctx.settings.exceeded("max_response_documents")
    for row in fetched:
        pages[row.get(PARENT, parents[0])]._rows.append(row)

    backwards = request.last is not None
    has_skipped = bool(request.before if backwards else request.after) or bool(request.offset)
    rows: list[Row] = []
    for page in pages.values():
        has_more = len(page._rows) > size
        del page._rows[size:]
        if backwards:
            page._rows.reverse()
        page.has_next_page = has_skipped if backwards else has_more
        page.has_previous_page = has_more if backwards else has_skipped
        rows += page._rows
    documents = iter(await load_documents(scope, rows))
    for page in pages.values():
        page.documents = list(islice(documents, len(page._rows)))
    return pages


async def fetch_page(
    listing: DocumentList,
    request: ListRequest,
    selected: SelectedFields,
    *,
    counts_only: bool = False,
) -> DocumentPage:
    pages = await fetch_pages(listing, request, selected, counts_only=counts_only)
    return pages[_WHOLE_COLLECTION]


async def count(pages: Sequence[DocumentPage]) -> list[int]:
    """For each page, returns the total number of documents in its list."""
    parents: dict[DocumentList, list[str]] = {}
    for page in pages:
        parents.setdefault(page.listing, []).append(page.parent)
    counts = {
        listing: await listing.scope.ctx.loaders.load_many(
            listing, ids, partial(_fetch_counts, listing)
        )
        for listing, ids in parents.items()
    }
    return [counts[page.listing].get(page.parent, 0) for page in pages]


async def _fetch_counts(listing: DocumentList, parents: list[str]) -> dict[str, int]:
    query = Query(listing.scope.collection, listing.where, counts=True)
    if listing.via:
        query.parents = (listing.via, Value(parents))
    rows = await fetch(listing.scope, query)
    return {row.get(PARENT, _WHOLE_COLLECTION): row[COUNT] for row in rows}


def _page_size(scope: Scope, request: ListRequest) -> int:
    for name in ("first", "last", "offset"):
        value = getattr(request, name)
        if value is not None and (type(value) is not int or not 0 <= value < 2**31):
            raise ValidationError({name: "must be a whole number, 0 or more"})
    if request.first is not None and request.last is not None:
        raise ValidationError({"last": "cannot be given with first"})
    declared, settings = scope.collection.declared, scope.ctx.settings
    limit = declared.max_page_size or max(settings.max_page_size, declared.page_size or 0)
    size = request.first if request.last is None else request.last
    if size is None:
        return declared.page_size or min(settings.page_size, limit)
    if size > limit:
        if limit not in (declared.max_page_size, declared.page_size):
            raise settings.exceeded("max_page_size")
        message = f"The limit on page size is {limit}, which {declared.name} declares."
        raise LimitExceeded(message, limit="max_page_size")
    return size


def _page_query(
    listing: DocumentList, request: ListRequest, selected: SelectedFields, size: int
) -> Query:
    ctx, order = listing.scope.ctx, listing.order
    after: list[Rule] = [ALWAYS]
    before: list[Rule] = [ALWAYS]
    if request.after is not None:
        after = cursors.ranges_after(order, cursors.read_cursor(ctx, order, request.after, "after"))
    if request.before is not None:
        position = cursors.read_cursor(ctx, order, request.before, "before")
        before = cursors.ranges_after(cursors.reverse(order), position)
    backwards = request.last is not None
    start, end = (before, after) if backwards else (after, before)
    query = build_query(listing.scope, all_of(listing.where, any_of(*end)), selected)
    query.order = cursors.reverse(order) if backwards else order
    # Each range repeats the filter, so for a large one seeking costs more than it saves.
    # No index can seek to a value in another collection.
    if len(start) > 1 and (
        order[0].related or len(start) * sum(1 for _ in walk(query.where)) > _MAX_SEEK_CONDITIONS
    ):
        start = [any_of(*start)]
    query.ranges = tuple(start or [NO_ROWS])
    query.ranked_by = listing.search
    query.limit = size + 1  # The extra row shows whether there is another page.
    query.offset = Value(request.offset) if request.offset else None
    return query
