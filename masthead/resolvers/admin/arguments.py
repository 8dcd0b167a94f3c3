"""GraphQL's arguments as the services take them."""

from typing import Any, TypeAlias

import strawberry

from masthead.resolvers.selection import Selection
from masthead.services.admin.pagination import Window
from masthead.services.runtime.context import RequestContext

Info: TypeAlias = strawberry.Info[RequestContext, None]


def given(data: object) -> dict[str, Any]:
    """The fields of an input that the caller sent, null ones included."""
    return {name: value for name, value in vars(data).items() if value is not strawberry.UNSET}


def window(info: Info, first: int | None, after: str | None) -> Window:
    # Strawberry's `selected_fields` repeats a fragment for each spread, which can be exponential.
    selection = Selection(info._raw_info.field_nodes, info._raw_info.fragments)
    return Window(first, after, count="totalCount" in selection.names)
