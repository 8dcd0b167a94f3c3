"""The root fields that read a collection."""

from dataclasses import dataclass
from typing import Any

from masthead.model.bound import BoundCollection
from masthead.model.reading import Reading, ReadMode
from masthead.resolvers.arguments import list_request, one_locale, wanted_in, wanted_in_connection
from masthead.resolvers.selection import Selection
from masthead.services.context import RequestContext
from masthead.services.reading import documents, history
from masthead.services.reading.masking import Document
from masthead.services.reading.pages import DocumentPage


@dataclass(frozen=True)
class Queries:
    collection: BoundCollection
    view: str | None = None

    async def one(
        self, ctx: RequestContext, selection: Selection, **arguments: Any
    ) -> Document | None:
        reading, wanted = _reading(arguments), wanted_in(self.collection, selection)
        return await documents.find_one(
            ctx, self.collection, reading, wanted, view=self.view, **arguments
        )

    async def page(
        self, ctx: RequestContext, selection: Selection, **arguments: Any
    ) -> DocumentPage:
        wanted, counts_only = wanted_in_connection(self.collection, selection)
        reading, request = _reading(arguments), list_request(**arguments)
        return await documents.find_page(
            ctx, self.collection, reading, wanted, request, view=self.view, counts_only=counts_only
        )

    async def status_counts(
        self, ctx: RequestContext, selection: Selection, **arguments: Any
    ) -> list[dict[str, Any]]:
        reading, request = _reading(arguments), list_request(**arguments)
        counts = await documents.count_by_status(ctx, self.collection, reading, request)
        return [{"status": status, "count": count} for status, count in counts.items()]

    async def history(
        self,
        ctx: RequestContext,
        selection: Selection,
        id: str | None = None,
        locale: str | None = None,
        **paging: Any,
    ) -> DocumentPage:
        wanted, counts_only = wanted_in_connection(self.collection, selection)
        versions = await history.history_of(ctx, self.collection, id, one_locale(locale))
        return await history.find_history(
            versions, wanted, list_request(**paging), counts_only=counts_only
        )

    async def version(
        self,
        ctx: RequestContext,
        selection: Selection,
        version_id: str,
        id: str | None = None,
        locale: str | None = None,
    ) -> Document | None:
        versions = await history.history_of(ctx, self.collection, id, one_locale(locale))
        return await history.find_version(
            versions, version_id, wanted_in(self.collection, selection)
        )


def _reading(arguments: dict[str, Any]) -> Reading:
    """Takes the mode and the locale out of `arguments`."""
    mode = ReadMode(arguments.pop("mode") or ReadMode.PUBLISHED)
    return Reading(mode, one_locale(arguments.pop("locale", None)))
