"""Builds file URLs, and verifies signed ones.

A signed URL identifies the caller who got it. It is valid for one file and for a limited time.
"""

import time
from contextlib import suppress
from typing import Any
from urllib.parse import quote

import jwt

from masthead.db.identity import callers
from masthead.db.session import Row
from masthead.errors import Forbidden, TokenExpired
from masthead.rules.actors import Actor, ApiKeyAuth
from masthead.services.identity.actors import anonymous_actor, provider_of
from masthead.services.identity.callers import authenticate_key
from masthead.services.identity.store import DatabaseSessionStore
from masthead.services.runtime.context import RequestContext, system_actor
from masthead.services.runtime.keys import Keyring

_EXPIRY_STEPS = 4


def url_of(ctx: RequestContext, file: Row, *, signed: bool) -> str:
    base = (ctx.settings.files_url or f"{quote(ctx.base_path)}/files").rstrip("/")
    url = f"{base}/{file['id']}/{quote(file['name'], safe='')}"
    return f"{url}?token={_token(ctx, file['id'])}" if signed else url


async def identify_from_signed_url(ctx: RequestContext, id: str, token: str) -> None:
    """Makes `ctx` act as the caller for whom the URL was signed, with their current rights."""
    for key in _keys(ctx):
        with suppress(jwt.InvalidTokenError, UnicodeError):
            try:
                claims = jwt.decode(token, key, ["HS256"], audience=id)
            except jwt.ExpiredSignatureError:
                raise TokenExpired("This link has expired. Read the document again.") from None
            return ctx.identify(await _actor_of(ctx, claims), claims.get("tenant"))
    raise Forbidden("This link's signature is not valid.")


def _token(ctx: RequestContext, id: str) -> str:
    actor, seconds = ctx.actor, ctx.settings.signed_url_seconds
    kind = "system" if actor.is_system else "key" if isinstance(actor, ApiKeyAuth) else "user"
    # The expiry is rounded, so that a browser gets the same URL again and can use its cache.
    now = int(time.time())
    claims = {
        "aud": id,
        "exp": now - now % max(seconds // _EXPIRY_STEPS, 1) + seconds,
        kind: actor.is_system or actor.id,
        "session": actor.session_id,
        "tenant": ctx.tenant,
    }
    return jwt.encode({name: v for name, v in claims.items() if v}, _keys(ctx)[0], "HS256")


async def _actor_of(ctx: RequestContext, claims: dict[str, Any]) -> Actor:
    if "system" in claims:
        return system_actor(ctx.runtime, "signed URL")
    if "key" in claims:
        return await authenticate_key(ctx, await callers.key_by_id(ctx.db, claims["key"]))
    if "user" in claims:
        provider = provider_of(ctx)
        return await provider.resolve_actor(
            DatabaseSessionStore(ctx), claims["user"], claims.get("session")
        )
    return await anonymous_actor(ctx)


def _keys(ctx: RequestContext) -> tuple[bytes, ...]:
    return ctx.runtime.part(Keyring).keys("file URLs")
