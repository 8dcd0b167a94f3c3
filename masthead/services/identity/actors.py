"""Finds the actor for an anonymous request, an access token, an API key or a user."""

from dataclasses import replace

from masthead.db.identity import callers
from masthead.model.fields.links import parse_id
from masthead.model.sessions import SessionProvider
from masthead.rules.actors import Actor, ApiKeyAuth
from masthead.rules.roles import RoleRegistry
from masthead.services.identity import users
from masthead.services.identity.callers import API_KEY_PREFIX, authenticate_key, token_digest
from masthead.services.identity.jwt_provider import JwtSessionProvider
from masthead.services.identity.role_cache import snapshot_at
from masthead.services.identity.store import DatabaseSessionStore
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.runtime import Runtime


class _ProviderHolder:
    """Holds a runtime's session provider: the project's own, or the built-in one."""

    def __init__(self, runtime: Runtime) -> None:
        self.provider = runtime.project.session_provider or JwtSessionProvider()


def provider_of(ctx: RequestContext) -> SessionProvider:
    return ctx.runtime.part(_ProviderHolder).provider


async def anonymous_actor(ctx: RequestContext) -> Actor:
    return (await snapshot_at(ctx, await callers.grants_revision(ctx.db))).anonymous


async def current_role_registry(ctx: RequestContext) -> RoleRegistry:
    return (await anonymous_actor(ctx)).role_registry


async def actor_of_token(ctx: RequestContext, token: str) -> Actor:
    """Authenticates an access token or an API key."""
    if token.startswith(API_KEY_PREFIX):
        return await authenticate_key(ctx, await callers.key_by_digest(ctx.db, token_digest(token)))
    return await provider_of(ctx).verify_access_token(DatabaseSessionStore(ctx), token)


async def actor_of_user(ctx: RequestContext, email_or_id: str) -> Actor:
    """Loads a user's actor without credentials. Raises `NotFound` or `AccountDisabled`."""
    get_row = users.get_row if parse_id(email_or_id) else users.get_row_by_email
    user = await get_row(ctx, email_or_id)
    return await provider_of(ctx).resolve_actor(DatabaseSessionStore(ctx), user["id"])


async def reload_actor(ctx: RequestContext) -> Actor:
    """Loads the caller again, to pick up changes made since the request began."""
    actor = ctx.actor
    if actor.id is None or actor.is_system:
        return replace(actor, role_registry=await current_role_registry(ctx))
    if isinstance(actor, ApiKeyAuth):
        return await authenticate_key(ctx, await callers.key_by_id(ctx.db, actor.id))
    return await provider_of(ctx).resolve_actor(
        DatabaseSessionStore(ctx), actor.id, actor.session_id
    )
