"""The root field that subscribes to a collection, and the running of it."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import strawberry
from strawberry.utils.await_maybe import await_maybe

from masthead.model.read_options import ReadMode
from masthead.resolvers import subscriptions
from masthead.schema.document_types import ReadTypes
from masthead.schema.errors import response_of
from masthead.schema.scalar_types import optional
from masthead.schema.type_factory import LevelField, RootField, Types, argument, fields_of
from masthead.services.runtime.context import RequestContext
from masthead.services.subscriptions.events import ChangeEvent, ChangeKind
from masthead.services.subscriptions.watch import OpenRequest, Watch

strawberry.enum(
    ChangeKind,
    description="A document was ADDED to what you see, UPDATED in it or REMOVED from it. "
    "REFETCH says that events may have been missed, so run your query again.",
)


def subscription_field(read: ReadTypes, types: Types) -> RootField:
    source = read.source
    event = types.object(
        f"{read.name}ChangeEvent", source.plural, f"A change to the {source.plural} that you see."
    )
    fields_of(event).extend(
        LevelField(name, kind, partial(subscriptions.of_events, name), description)
        for name, kind, description in (
            ("kind", ChangeKind, "What happened, as it looks to you."),
            ("id", optional(strawberry.ID), "The document's id. Null for REFETCH."),
            ("node", optional(read.document), "The document now, for ADDED and UPDATED."),
        )
    )
    where = argument("where", optional(read.where), "Only the documents that match.")
    field = RootField(
        f"{source.singular}_changed",
        event,
        partial(subscriptions.changed, source.collection, source.view),
        f"Each write that changes the {source.plural} that you may read.",
        [
            *([] if source.collection.is_global else [where]),
            argument("mode", ReadMode | None, "PUBLISHED or LATEST.", ReadMode.PUBLISHED),
            argument("locale", str | None, "The project's first by default."),
            argument("refetch_on_start", bool | None, "Send a REFETCH once it listens.", False),
        ],
    )
    field.is_subscription = True
    return field


@dataclass(frozen=True)
class Subscription:
    """An operation that was admitted. Its selection runs once for each event."""

    executor: Any
    watch: Watch

    async def follow(
        self, open_request: OpenRequest, send: Callable[[dict[str, Any]], Awaitable[None]]
    ) -> None:
        await self.watch.follow(open_request, self._render, send)

    async def _render(self, ctx: RequestContext, event: ChangeEvent) -> dict[str, Any]:
        executor = self.executor.build_per_event_executor(event)
        executor.context_value = ctx
        return response_of(await await_maybe(executor.execute_operation()), ctx.request_id)
