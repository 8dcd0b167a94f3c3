"""The root fields that call actions, and the fields of what they return."""

from collections.abc import Sequence
from enum import Enum
from typing import Any
from uuid import UUID

from masthead.model.actions import BoundAction
from masthead.resolvers.arguments import one_locale
from masthead.resolvers.selection import Selection
from masthead.services.actions.runner import call_action
from masthead.services.runtime.context import RequestContext


class OneByOne(list[Any]):
    """A list that is no level, since its documents may come from different tenants and modes."""


async def call(
    action: BoundAction, ctx: RequestContext, selection: Selection, /, **arguments: Any
) -> Any:
    one_locale(arguments.get("locale"))
    result = await call_action(ctx, action, arguments)
    return _for_graphql(await result.read(plain=False)) if action.result else True


def member(name: str, records: Sequence[Any], selection: Selection) -> list[Any]:
    return [_for_graphql(getattr(record, name)) for record in records]


def _for_graphql(value: Any) -> Any:
    if isinstance(value, list):
        return OneByOne(map(_for_graphql, value))
    if isinstance(value, UUID):
        return str(value)
    return value.value if isinstance(value, Enum) else value
