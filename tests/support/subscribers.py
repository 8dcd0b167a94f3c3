"""Runs subscriptions without a socket."""

from contextlib import asynccontextmanager

from masthead.schema.api import GraphQLRequest
from masthead.services.identity.actors import actor_of_user, anonymous_actor
from masthead.services.runtime.context import RequestContext


async def start(caller, query, variables=None):
    """Returns the subscription, which is listening, or else the response that refuses it."""
    async with caller._request() as ctx:
        outcome = await caller._site._api.start(ctx, GraphQLRequest(query, variables))
    if not isinstance(outcome, dict):
        await outcome.watch.start()
    return outcome


async def follow(caller, subscription, send):
    @asynccontextmanager
    async def open_request(db):
        async with RequestContext(caller._site._runtime) as ctx:
            ctx.db = db
            actor = await (actor_of_user(ctx, caller.id) if caller.id else anonymous_actor(ctx))
            ctx.identify(actor, caller.tenant)
            yield ctx

    await subscription.follow(open_request, send)
