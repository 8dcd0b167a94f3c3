"""Resolvers that start a subscription, and that read the fields of its events."""

from collections.abc import Sequence
from typing import Any

from masthead.model.bound import BoundCollection
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.resolvers.arguments import selected_fields, single_locale
from masthead.resolvers.selection import Selection
from masthead.services.runtime.context import RequestContext
from masthead.services.subscriptions.events import ChangeEvent
from masthead.services.subscriptions.subscriber import Subscriber, SubscriptionRequest, watch


async def subscribe(
    collection: BoundCollection,
    view: str | None,
    ctx: RequestContext,
    selection: Selection,
    mode: ReadMode | None,
    refetch_on_start: bool | None,
    where: dict[str, Any] | None = None,
    locale: str | None = None,
) -> Subscriber:
    read_options = ReadOptions(ReadMode(mode or ReadMode.PUBLISHED), single_locale(locale))
    selected = selected_fields(collection, selection.child("node"))
    interest = SubscriptionRequest(collection, view, read_options, where, selected)
    return await watch(ctx, interest, refetch_on_start=bool(refetch_on_start))


def event_field(name: str, events: Sequence[ChangeEvent], selection: Selection) -> list[Any]:
    return [getattr(event, name) for event in events]
