"""Judges a change to roles by what it does for those who hold them."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from masthead.db.connection import Row
from masthead.db.identity import holders
from masthead.rules.actors import Actor, AdminAuth, Anonymous, UserAuth
from masthead.rules.roles import BUILT_IN_ROLES, Role, RoleBook
from masthead.services.admin.authority import Authority
from masthead.services.context import RequestContext


async def assert_may_edit_role(
    ctx: RequestContext, authority: Authority, role: str, **changes: Any
) -> None:
    """Refuses an edit that gives a holder more than the caller. Call it before storing the edit.

    `changes` are attributes of `Role`.
    """
    book = authority.book
    edited: dict[str, Role | None] = {role: replace(book.roles[role], **changes)}
    if changes.get("default") and (former := book.default_role):
        edited[former] = replace(book.roles[former], default=False)
    # A role is judged on its own too, so that the answer does not wait for its first holder.
    alone = AdminAuth(book, global_roles=frozenset([role]).difference(BUILT_IN_ROLES))
    await _assert_may_replace(ctx, authority, edited, alone)


async def assert_may_delete_role(ctx: RequestContext, authority: Authority, role: str) -> None:
    """Refuses if a holder would gain by losing the role. Call it while they still hold it."""
    await _assert_may_replace(ctx, authority, {role: None})


async def _assert_may_replace(
    ctx: RequestContext, authority: Authority, edited: Mapping[str, Role | None], *more: Actor
) -> None:
    """Compares every holder of an `edited` role, before and after. `None` deletes the role."""
    if authority.actor.is_super_admin:
        return
    book = authority.book
    new_book = ctx.runtime.catalog.role_book(filter(None, {**book.roles, **edited}.values()))
    rows = await holders.get_combinations(ctx.db, authority.actor.memberships)
    without_roles = (Anonymous(book), UserAuth(book), AdminAuth(book))
    for before in (*without_roles, *more, *(_holder(row, book) for row in rows)):
        after = replace(before, book=new_book)
        held = before.roles.union(BUILT_IN_ROLES, after.roles, *before.memberships.values())
        if not held.isdisjoint(edited):
            authority.assert_covers_gain(before, after)


def _holder(row: Row, book: RoleBook) -> Actor:
    return (AdminAuth if row["is_staff"] else UserAuth)(
        book,
        global_roles=frozenset(row["global_roles"] or ()),
        memberships={row["tenant"]: frozenset(row["tenant_roles"])} if row["tenant"] else {},
    )
