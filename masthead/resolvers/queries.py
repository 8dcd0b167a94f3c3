"""The root fields that read a collection."""

from dataclasses import dataclass
from typing import Any

from masthead.model.bound import BoundCollection
from masthead.model.reading import Reading, ReadMode
from masthead.resolvers.arguments import list_request, wanted_in, wanted_in_connection
from masthead.resolvers.selection import Selection
from masthead.services.context import RequestContext
from masthead.services.reading import documents
from masthead.services.reading.masking import Document
from masthead.services.reading.pages import DocumentPage


@dataclass(frozen=True)
class Queries:
    collection: BoundCollection
    view: str | None = None

    async def one(
        self, ctx: RequestContext, selection: Selection, mode: ReadMode | None, **key: str | None
    ) -> Document | None:
        wanted = wanted_in(self.collection, selection)
        return await documents.find_one(
            ctx, self.collection, _reading(mode), wanted, view=self.view, **key
        )

    async def page(
        self, ctx: RequestContext, selection: Selection, mode: ReadMode | None, **arguments: Any
    ) -> DocumentPage:
        wanted, counts_only = wanted_in_connection(self.collection, selection)
        request = list_request(**arguments)
        return await documents.find_page(
            ctx,
            self.collection,
            _reading(mode),
            wanted,
            request,
            view=self.view,
            counts_only=counts_only,
        )


def _reading(mode: ReadMode | None) -> Reading:
    return Reading(ReadMode(mode or ReadMode.PUBLISHED))
