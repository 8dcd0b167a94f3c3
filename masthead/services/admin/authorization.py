"""The ability checks and the transaction that administrative calls begin with."""

from collections.abc import AsyncIterator, Callable
from contextlib import AbstractAsyncContextManager, asynccontextmanager

from masthead.db.identity import roles
from masthead.errors import Forbidden, Unauthenticated
from masthead.rules.actors import Actor
from masthead.services.admin.escalation import Authority
from masthead.services.identity.actors import reload_actor
from masthead.services.runtime.context import RequestContext


def assert_admin_actor(ctx: RequestContext, ability: str) -> Actor:
    """Returns the caller, after checking that they are staff and have the ability."""
    assert_holds(ctx.actor, ability)
    return ctx.actor


def assert_holds(actor: Actor, *abilities: str) -> None:
    if actor.is_anonymous:
        raise Unauthenticated("Sign in first.")
    for ability in abilities:
        if not actor.has_ability(ability):
            raise Forbidden(f"You need the ability {ability}.", ability=ability)


def admin_transaction(
    ctx: RequestContext, *abilities: str
) -> AbstractAsyncContextManager[Authority]:
    """Opens the transaction for an administrative change that requires all of `abilities`."""
    return changing_grants(ctx, lambda actor: assert_holds(actor, *abilities))


@asynccontextmanager
async def changing_grants(
    ctx: RequestContext, authorize: Callable[[Actor], None]
) -> AsyncIterator[Authority]:
    """Runs an administrative change under a global lock, with the caller's current permissions.

    The caller is checked again once the lock is held. So two administrators cannot each use an
    ability that the other is removing.
    """
    authorize(ctx.actor)
    async with ctx.db.transaction():
        await roles.lock_grants(ctx.db)
        actor = await reload_actor(ctx)
        authorize(actor)
        yield Authority(actor, ctx.runtime.project)
