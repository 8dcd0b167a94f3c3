"""Signs the console's user in and out, and selects their tenant."""

import re
from contextlib import suppress

from masthead.errors import AccountDisabled, Forbidden, TokenExpired, Unauthenticated
from masthead.rules.actors import Actor
from masthead.services.admin.pagination import PageRequest
from masthead.services.admin.tenants import list_tenants
from masthead.services.identity import sessions
from masthead.services.identity.actors import actor_of_token
from masthead.web.console.request import ConsoleRequest

CREDENTIALS = ("_email", "_password", "_token")

_SESSION_ENDED = (Unauthenticated, TokenExpired, AccountDisabled)
_SLUG = re.compile(r"[a-z0-9][a-z0-9_-]{0,62}")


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
    await _select_tenant(request)
    request.is_signed_in = True
    return True


async def sign_out(request: ConsoleRequest) -> None:
    await sessions.sign_out(request.ctx, None)
    for name in ("access", "tenant"):
        request.cookies.pop(name)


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


async def _select_tenant(request: ConsoleRequest) -> None:
    """Uses the tenant from the form or header, or else from the cookie, or else the default."""
    ctx = request.ctx
    if not any(each.tenant_scoped for each in request.catalog.collections.values()):
        return
    actor = ctx.actor
    listed = {}
    if request.has_ability("admin.tenants.read"):
        page = await list_tenants(ctx, PageRequest(count=False))
        listed = {tenant.slug: tenant.name for tenant in page.nodes}
    request.tenants = {slug: slug for slug in sorted(actor.memberships)} | listed
    default = min(actor.primary_tenants, default=next(iter(listed), ""))
    # Do not fall back to the next tenant: adding a user to a tenant would then move them.
    if default in actor.secondary_tenants:
        default = ""
    # A form names the tenant that it was opened in, because another tab may have switched.
    requested = request.form.get("_tenant") or request.http.headers.get("masthead-tenant", "")
    candidates = (requested, request.cookies.get("tenant"), default)
    if tenant := next(filter(_SLUG.fullmatch, candidates), None):
        ctx.identify(actor, tenant)
        if request.form.get("_tenant") == tenant and not request.wants_json:
            request.cookies.set("tenant", tenant)
