"""Signs the console's user in and out, and selects their tenant."""

from contextlib import suppress

from masthead.errors import AccountDisabled, Forbidden, TokenExpired, Unauthenticated
from masthead.rules.actors import Actor
from masthead.services.identity import sessions
from masthead.services.identity.actors import actor_of_token
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.tenant_selection import select_tenant

CREDENTIALS = ("_email", "_password", "_token")

_SESSION_ENDED = (Unauthenticated, TokenExpired, AccountDisabled)


async def authenticate(request: ConsoleRequest) -> bool:
    """Identifies the user, and returns whether they are signed in as staff.

    Any form may include credentials, so a form can still be saved after its session has ended.
    """
    actor = None
    if any(name in request.form for name in CREDENTIALS):
        with request.catch_errors():
            actor = await _sign_in(request)
    else:
        request.ctx.db.ticket.is_anonymous = False  # Cookies are checked ahead of the queue.
        actor = await _actor_from_session(request)
    if actor is None:
        request.ctx.db.ticket.is_anonymous = True
        return False
    request.ctx.identify(actor)
    if not actor.is_staff:
        await sign_out(request)
        request.error = Forbidden("The console is for staff, and this is not a staff account.")
        return False
    await select_tenant(request)
    request.is_signed_in = True
    return True


async def sign_out(request: ConsoleRequest) -> None:
    await sessions.sign_out(request.ctx, None)
    for name in ("access", "tenant"):
        request.cookies.pop(name)


async def renew_cookies(request: ConsoleRequest) -> None:
    """Renews the session, which gives its cookie the lifetime that "Remember me" asks for."""
    if request.ctx.actor.session_id and request.session_cookie.read():
        with suppress(*_SESSION_ENDED, Forbidden):
            await sessions.refresh(request.ctx, None)


async def _sign_in(request: ConsoleRequest) -> Actor:
    if token := request.form.get("_token", "").strip():
        actor = await actor_of_token(request.ctx, token)
    else:
        email, password = request.form.get("_email", ""), request.form.get("_password", "")
        session = await sessions.sign_in(request.ctx, email, password, use_cookie=True)
        actor, token = session.actor, session.access_token
    request.cookies.set("access", token)
    return actor


async def _actor_from_session(request: ConsoleRequest) -> Actor | None:
    """The actor of the access token. If that token has expired, the session is refreshed."""
    scheme, _, sent = request.http.headers.get("authorization", "").partition(" ")
    if token := sent.strip() if scheme.lower() == "bearer" else request.cookies.get("access"):
        with suppress(*_SESSION_ENDED):
            return await actor_of_token(request.ctx, token)
    if request.session_cookie.read():
        with suppress(*_SESSION_ENDED, Forbidden):
            session = await sessions.refresh(request.ctx, None)
            request.cookies.set("access", session.access_token)
            return session.actor
    return None
