"""The root field that subscribes to a collection, and the fields of its events."""

from collections.abc import Sequence
from typing import Any

from masthead.model.bound import BoundCollection
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.resolvers.arguments import one_locale, selected_fields
from masthead.resolvers.selection import Selection
from masthead.services.runtime.context import RequestContext
from masthead.services.subscriptions.events import ChangeEvent
from masthead.services.subscriptions.watch import Interest, Watch, watch


async def changed(
    collection: BoundCollection,
    view: str | None,
    ctx: RequestContext,
    selection: Selection,
    mode: ReadMode | None,
    refetch_on_start: bool | None,
    where: Any = None,
    locale: str | None = None,
) -> Watch:
    read_options = ReadOptions(ReadMode(mode or ReadMode.PUBLISHED), one_locale(locale))
    selected = selected_fields(collection, selection.below("node"))
    interest = Interest(collection, view, read_options, where, selected)
    return await watch(ctx, interest, refetch_on_start=bool(refetch_on_start))


def of_events(name: str, events: Sequence[ChangeEvent], selection: Selection) -> list[Any]:
    return [getattr(event, name) for event in events]
