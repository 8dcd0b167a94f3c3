"""Resolvers that run an action, and that read the fields of its result."""

from collections.abc import Sequence
from enum import Enum
from typing import Any
from uuid import UUID

from masthead.model.actions import BoundAction
from masthead.resolvers.arguments import single_locale
from masthead.resolvers.selection import Selection
from masthead.services.actions.runner import call_action
from masthead.services.runtime.context import RequestContext


class UnbatchedList(list[Any]):
    """A list whose items the executor must complete one at a time.

    The documents in an action's result can come from different tenants and read modes.
    """


async def run_action(
    action: BoundAction, ctx: RequestContext, selection: Selection, /, **arguments: Any
) -> Any:
    single_locale(arguments.get("locale"))
    result = await call_action(ctx, action, arguments)
    return to_graphql(await result.read(plain=False)) if action.result else True


def result_field(name: str, records: Sequence[Any], selection: Selection) -> list[Any]:
    return [to_graphql(getattr(record, name)) for record in records]


def to_graphql(value: Any) -> Any:
    if isinstance(value, list):
        return UnbatchedList(map(to_graphql, value))
    if isinstance(value, UUID):
        return str(value)
    return value.value if isinstance(value, Enum) else value
