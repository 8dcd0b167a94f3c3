"""Resolvers for the root fields that read a collection."""

from dataclasses import dataclass
from typing import Any

from masthead.model.bound import BoundCollection
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.resolvers.arguments import (
    list_request,
    selected_fields,
    selected_node_fields,
    single_locale,
)
from masthead.resolvers.selection import Selection
from masthead.services.reading import documents, history
from masthead.services.reading.masking import Document
from masthead.services.reading.pages import DocumentPage
from masthead.services.runtime.context import RequestContext


@dataclass(frozen=True)
class QueryResolvers:
    """The query resolvers of one collection, or of one of its views."""

    collection: BoundCollection
    view: str | None = None

    async def one(
        self, ctx: RequestContext, selection: Selection, **arguments: Any
    ) -> Document | None:
        read_options = _pop_read_options(arguments)
        selected = selected_fields(self.collection, selection)
        return await documents.find_one(
            ctx, self.collection, read_options, selected, view=self.view, **arguments
        )

    async def page(
        self, ctx: RequestContext, selection: Selection, **arguments: Any
    ) -> DocumentPage:
        selected, counts_only = selected_node_fields(self.collection, selection)
        read_options, request = _pop_read_options(arguments), list_request(**arguments)
        return await documents.find_page(
            ctx,
            self.collection,
            read_options,
            selected,
            request,
            view=self.view,
            counts_only=counts_only,
        )

    async def status_counts(
        self, ctx: RequestContext, selection: Selection, **arguments: Any
    ) -> list[dict[str, Any]]:
        read_options, request = _pop_read_options(arguments), list_request(**arguments)
        counts = await documents.count_by_status(ctx, self.collection, read_options, request)
        return [{"status": status, "count": count} for status, count in counts.items()]

    async def history(
        self,
        ctx: RequestContext,
        selection: Selection,
        id: str | None = None,
        locale: str | None = None,
        **paging: Any,
    ) -> DocumentPage:
        selected, counts_only = selected_node_fields(self.collection, selection)
        versions = await history.history_of(ctx, self.collection, id, single_locale(locale))
        return await history.find_history(
            versions, selected, list_request(**paging), counts_only=counts_only
        )

    async def version(
        self,
        ctx: RequestContext,
        selection: Selection,
        version_id: str,
        id: str | None = None,
        locale: str | None = None,
    ) -> Document | None:
        versions = await history.history_of(ctx, self.collection, id, single_locale(locale))
        return await history.find_version(
            versions, version_id, selected_fields(self.collection, selection)
        )


def _pop_read_options(arguments: dict[str, Any]) -> ReadOptions:
    """Removes the mode and the locale from `arguments`, and returns them as read options."""
    mode = ReadMode(arguments.pop("mode") or ReadMode.PUBLISHED)
    return ReadOptions(mode, single_locale(arguments.pop("locale", None)))
