"""What the built-in types are made of. Each reads the service's record of the same fields."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

import strawberry

from masthead.schema.page_info import PageInfo

Node = TypeVar("Node")


@strawberry.type(description="One page of a list.")
class Connection(Generic[Node]):
    nodes: list[Node]
    page_info: PageInfo
    total_count: int


def call(resolver: Callable[..., Any], returns: Any, description: str) -> Any:
    """A field that is nullable, so that a refusal leaves its siblings standing."""
    return strawberry.field(resolver=resolver, graphql_type=returns | None, description=description)


def about(description: str) -> Any:
    return strawberry.field(description=description)
