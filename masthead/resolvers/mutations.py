"""The resolver of the root fields that write to a collection."""

from collections.abc import Awaitable, Callable
from typing import Any

from masthead.model.bound import BoundCollection
from masthead.resolvers.arguments import one_locale, selected_fields
from masthead.resolvers.selection import Selection
from masthead.services.runtime.context import RequestContext


async def mutate(
    mutation: Callable[..., Awaitable[Any]],
    collection: BoundCollection,
    ctx: RequestContext,
    selection: Selection,
    **arguments: Any,
) -> Any:
    """Calls a function of `writing.mutations`, whose parameters are named as the arguments are."""
    one_locale(arguments.get("locale"))
    if selection.names:  # Without a selection, the field returns ids.
        arguments["selected"] = selected_fields(collection, selection)
    return await mutation(ctx, collection, **arguments)
