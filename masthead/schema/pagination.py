"""The GraphQL types that describe one page of a list."""

from typing import Generic, TypeVar

import strawberry

from masthead.schema.field_helpers import described

Node = TypeVar("Node")


@strawberry.type(name="PageInfo", description="The position of a page in its list.")
class PageInfoType:
    has_next_page: bool = described("Whether there are more items after this page.")
    has_previous_page: bool = described("Whether there are more items before this page.")
    start_cursor: str | None = described("Pass it as `before` to get the previous page.")
    end_cursor: str | None = described("Pass it as `after` to get the next page.")


@strawberry.type(name="Connection", description="One page of a list.")
class ConnectionType(Generic[Node]):
    """A page of a built-in list. Each collection has its own, in `document_types.py`."""

    nodes: list[Node]
    page_info: PageInfoType
    total_count: int
