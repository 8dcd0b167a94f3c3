"""Reads the page and the counts of a document list, as its URL describes them."""

from dataclasses import dataclass, replace

from masthead.model.read_options import ReadMode
from masthead.model.workflow import PUBLISHED
from masthead.services.access.scope import Scope
from masthead.services.client.reader import Page, page_of
from masthead.services.reading import pages
from masthead.services.reading.documents import count_by_status
from masthead.services.reading.live import only_live
from masthead.services.reading.pages import DocumentList, ListRequest
from masthead.services.reading.snippets import snippets_of
from masthead.web.console.filters import ListFilter
from masthead.web.console.request import ConsoleRequest

_PAGE_SIZE = 25


@dataclass(frozen=True)
class DocumentListing:
    """The documents of `scope` that match the filters and the search.

    The status "published" selects every live document, also one that has a newer version.
    """

    request: ConsoleRequest
    scope: Scope
    filters: list[ListFilter]

    async def page(self) -> Page:
        query, collection = self.request.query, self.scope.collection
        size = self.request.page_size(collection, collection.declared.page_size or _PAGE_SIZE)
        listing = await self._with_status(query.get("status") if collection.workflow else None)
        # An action may have emptied this page. The nearest one is then shown in its place.
        if before := query.get("before"):
            wanted, nearest = ListRequest(last=size, before=before), ListRequest(first=size)
        else:
            wanted = ListRequest(first=size, after=query.get("after"))
            nearest = ListRequest(last=size)
        found = await pages.fetch_page(listing, wanted, None)
        if not found.documents and (wanted.before or wanted.after):
            found = await pages.fetch_page(listing, nearest, None)
        snippets = await snippets_of([(listing, each) for each in found.documents])
        return replace(await page_of(found, (), {}), snippets=snippets)

    async def counts(self) -> dict[str, int]:
        """The number of documents with each status. The key "" has the total."""
        scope = self.scope
        if not scope.collection.workflow:
            return {"": await self._count(None)}
        counts = await count_by_status(
            scope.ctx, scope.collection, scope.read_options, self._arguments(self.filters)
        )
        return {"": sum(counts.values())} | counts | {PUBLISHED: await self._count(PUBLISHED)}

    async def has_more_than(self, number: int) -> bool:
        """Whether the collection has more documents than that, whatever the filters are."""
        listing = await pages.document_list(self.scope, ListRequest())
        found = await pages.fetch_page(listing, ListRequest(first=1, offset=number), ())
        return bool(found.documents)

    async def _count(self, status: str | None) -> int:
        listing = await self._with_status(status)
        page = await pages.fetch_page(listing, ListRequest(), None, counts_only=True)
        return (await pages.count([page]))[0]

    async def _with_status(self, status: str | None) -> DocumentList:
        scope, filters = self.scope, self.filters
        if status == PUBLISHED and scope.read_options.mode is not ReadMode.TRASH:
            return await only_live(await self._with_status(None))
        if status:
            filters = [*filters, ListFilter(scope.collection.fields["status"], "eq", status)]
        return await pages.document_list(scope, self._arguments(filters))

    def _arguments(self, filters: list[ListFilter]) -> ListRequest:
        query = self.request.query
        where = {"$and": [each.as_mapping() for each in filters]} if filters else None
        order = [sort] if (sort := query.get("sort")) else []
        return ListRequest(where, order, search=query.get("q"))
