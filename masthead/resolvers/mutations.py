"""The resolver that all the mutations of collections share."""

from collections.abc import Awaitable, Callable
from typing import Any

from masthead.model.bound import BoundCollection
from masthead.resolvers.arguments import selected_fields, single_locale
from masthead.resolvers.selection import Selection
from masthead.services.runtime.context import RequestContext


async def mutate(
    mutation: Callable[..., Awaitable[Any]],
    collection: BoundCollection,
    ctx: RequestContext,
    selection: Selection,
    **arguments: Any,
) -> Any:
    """Calls a function of `writing.mutations`, whose parameters match the GraphQL arguments."""
    single_locale(arguments.get("locale"))
    if selection.names:  # A mutation that returns ids has no selection.
        arguments["selected"] = selected_fields(collection, selection)
    return await mutation(ctx, collection, **arguments)
