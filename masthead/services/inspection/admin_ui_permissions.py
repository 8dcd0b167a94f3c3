"""Tells a user interface what to offer an administrator. Each change is still checked itself."""

from collections.abc import Callable
from functools import partial

from masthead.db.identity import users
from masthead.errors import Forbidden
from masthead.rules.roles import BUILT_IN_ROLES
from masthead.services.admin.authorization import assert_admin_actor
from masthead.services.admin.escalation import Authority
from masthead.services.identity.callers import user_actor
from masthead.services.identity.users import get_row
from masthead.services.runtime.context import RequestContext


async def has_users(ctx: RequestContext) -> bool:
    """Whether any user exists. Anyone may ask, so that a new site can show how to begin."""
    return bool(await users.listing().fetch(ctx.db, None, 1))


def assignable_roles(ctx: RequestContext, tenant: str | None = None) -> list[str]:
    """The roles that the caller may assign, because they give nothing that the caller lacks."""
    check = Authority(ctx.actor, ctx.runtime.project).assert_may_change_roles
    return [
        role
        for role in ctx.actor.role_registry.roles
        if role not in BUILT_IN_ROLES and _passes(partial(check, [role], tenant=tenant))
    ]


async def may_manage(ctx: RequestContext, user_id: str) -> bool:
    """Whether the caller may manage the user, who must have no right that the caller lacks."""
    actor = assert_admin_actor(ctx, "admin.users.read")
    other = user_actor(await get_row(ctx, user_id), actor.role_registry)
    return _passes(lambda: Authority(actor, ctx.runtime.project).assert_may_manage(other))


def _passes(check: Callable[[], None]) -> bool:
    try:
        check()
    except Forbidden:
        return False
    return True
