"""The way into every administrative call."""

from collections.abc import AsyncIterator, Callable
from contextlib import AbstractAsyncContextManager, asynccontextmanager

from masthead.db.identity import roles
from masthead.errors import Forbidden, Unauthenticated
from masthead.rules.actors import Actor
from masthead.services.admin.authority import Authority
from masthead.services.identity.actors import actor_as_of_now
from masthead.services.runtime.context import RequestContext


def assert_admin_actor(ctx: RequestContext, ability: str) -> Actor:
    """The caller, if they are staff and hold the ability."""
    assert_holds(ctx.actor, ability)
    return ctx.actor


def assert_holds(actor: Actor, *abilities: str) -> None:
    if actor.is_anonymous:
        raise Unauthenticated("Sign in first.")
    for ability in abilities:
        if not actor.has_ability(ability):
            raise Forbidden(f"You need the ability {ability}.", ability=ability)


def administering(ctx: RequestContext, *abilities: str) -> AbstractAsyncContextManager[Authority]:
    """The transaction of a change that takes all of `abilities`."""
    return changing_grants(ctx, lambda actor: assert_holds(actor, *abilities))


@asynccontextmanager
async def changing_grants(
    ctx: RequestContext, admit: Callable[[Actor], None]
) -> AsyncIterator[Authority]:
    """Changes take turns, and each is judged by the rights that its caller has when its turn comes.

    So two administrators cannot each use a right that the other is just taking away.
    """
    admit(ctx.actor)
    async with ctx.db.transaction():
        await roles.lock_grants(ctx.db)
        actor = await actor_as_of_now(ctx)
        admit(actor)
        yield Authority(actor, ctx.runtime.project)
