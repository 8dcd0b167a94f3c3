"""Cursor pagination for the lists of users, tenants, API keys and audit entries."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from masthead.db.identity.pagination import KeysetQuery
from masthead.db.session import Row
from masthead.model.fields import Integer, Text
from masthead.services.identity.inputs import InputValidator
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.cursor_cipher import CursorCipher

Node = TypeVar("Node")

_WINDOW = InputValidator(Integer("first", min=0), Text("after"))


@dataclass(frozen=True)
class AdminPageInfo:
    has_next_page: bool
    has_previous_page: bool
    start_cursor: str | None
    end_cursor: str | None


@dataclass(frozen=True)
class AdminPage(Generic[Node]):
    """One page of an administrative list."""

    nodes: list[Node]
    page_info: AdminPageInfo
    total_count: int | None
    """`None` unless it was asked for."""


@dataclass(frozen=True)
class PageRequest:
    """The size and start of the requested page, and whether to count all rows."""

    first: int | None = None
    after: str | None = None
    count: bool = True


async def page_of(
    ctx: RequestContext, listing: KeysetQuery, window: PageRequest, node_of: Callable[[Row], Node]
) -> AdminPage[Node]:
    """Fetches one page. `node_of` converts each row, which has its cursor under "cursor"."""
    _WINDOW.parse(first=window.first, after=window.after)
    settings = ctx.settings
    size = min(settings.page_size, settings.max_page_size) if window.first is None else window.first
    settings.assert_within("max_page_size", size)
    cipher = CursorCipher(ctx, str(listing.key))
    after = None if window.after is None else cipher.decrypt(window.after)
    found = await listing.fetch(ctx.db, after, size + 1)
    rows = [row | {"cursor": cipher.encrypt(row["key"])} for row in found[:size]]
    info = AdminPageInfo(
        has_next_page=len(found) > size,
        has_previous_page=after is not None,
        start_cursor=rows[0]["cursor"] if rows else None,
        end_cursor=rows[-1]["cursor"] if rows else None,
    )
    total = await listing.count(ctx.db) if window.count else None
    return AdminPage([node_of(row) for row in rows], info, total)
