"""Creates the `RequestContext` for an HTTP request, and authenticates its caller."""

import asyncio

from starlette.requests import HTTPConnection, Request
from starlette.responses import Response

from masthead.errors import MastheadError, Unauthenticated
from masthead.rules.actors import Actor
from masthead.services.identity import rate_limits
from masthead.services.identity.actors import actor_of_token, anonymous_actor
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.runtime import Runtime
from masthead.web.base_path import base_path_of
from masthead.web.cookies import BrowserCookie
from masthead.web.proxies import client_address


def new_context(runtime: Runtime, request: HTTPConnection) -> RequestContext:
    ctx = RequestContext(
        runtime,
        request=request,
        address=client_address(request, runtime.settings.trusted_proxies),
        user_agent=request.headers.get("user-agent"),
        refresh_cookie=BrowserCookie(request, runtime.settings),
        base_path=base_path_of(request.scope),
    )
    # A token is checked ahead of the anonymous queue. If it is rejected, `identify` sets this.
    ctx.db.ticket.is_anonymous = "authorization" not in request.headers
    return ctx


async def identify(ctx: RequestContext, request: HTTPConnection) -> None:
    """Sets the context's actor and tenant from the request headers.

    A bad token fails only the calls that need an actor, so a client can still refresh it.
    """
    tenant = request.headers.get("masthead-tenant")
    try:
        ctx.identify(await _authenticate(ctx, request.headers.get("authorization")), tenant)
    except MastheadError as error:
        ctx.identify(error, tenant)


async def admit(ctx: RequestContext, request: HTTPConnection) -> None:
    """Like `identify`, and counts the request against the rate limits."""
    rate_limits.count_for_address(ctx)
    await identify(ctx, request)
    rate_limits.count_for_caller(ctx)


async def wait_for_disconnect(request: Request) -> bool:
    """Returns when the client has left. It discards any of the body that is still unread."""
    while (await request.receive())["type"] != "http.disconnect":
        await asyncio.sleep(0)
    return True


def write_cookies(ctx: RequestContext, response: Response) -> None:
    if isinstance(ctx.refresh_cookie, BrowserCookie):
        ctx.refresh_cookie.send(response)


async def _authenticate(ctx: RequestContext, authorization: str | None) -> Actor:
    if not authorization:
        return await anonymous_actor(ctx)
    scheme, _, token = authorization.partition(" ")
    if scheme.lower() != "bearer" or not token.strip():
        raise Unauthenticated('Send "Authorization: Bearer <access token or API key>".')
    return await actor_of_token(ctx, token.strip())
