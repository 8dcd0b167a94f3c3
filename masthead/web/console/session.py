"""Who is visiting, and in which tenant."""

import re
from contextlib import suppress

from masthead.errors import AccountDisabled, Forbidden, TokenExpired, Unauthenticated
from masthead.rules.actors import Actor
from masthead.services.admin.pagination import Window
from masthead.services.admin.tenants import list_tenants
from masthead.services.identity import sessions
from masthead.services.identity.actors import actor_of_token
from masthead.web.console.request import ConsoleRequest

CREDENTIALS = ("_email", "_password", "_token")

_ENDED = (Unauthenticated, TokenExpired, AccountDisabled)
_SLUG = re.compile(r"[a-z0-9][a-z0-9_-]{0,62}")


async def resume(visit: ConsoleRequest) -> bool:
    """Any form may bring credentials, so one that outlived its session can still be saved."""
    actor = None
    if any(name in visit.form for name in CREDENTIALS):
        with visit.attempt():
            actor = await _sign_in(visit)
    else:
        actor = await _known_actor(visit)
    if actor is None:
        return False
    visit.ctx.identify(actor)
    if not actor.is_staff:
        await end(visit)
        visit.error = Forbidden("The console is for staff, and this account is not on the staff.")
        return False
    await _pick_tenant(visit)
    visit.is_signed_in = True
    return True


async def end(visit: ConsoleRequest) -> None:
    await sessions.sign_out(visit.ctx, None)
    for name in ("access", "tenant"):
        visit.jar.pop(name)


async def _sign_in(visit: ConsoleRequest) -> Actor:
    if token := visit.form.get("_token", "").strip():
        actor = await actor_of_token(visit.ctx, token)
    else:
        email, password = visit.form.get("_email", ""), visit.form.get("_password", "")
        session = await sessions.sign_in(visit.ctx, email, password, use_cookie=True)
        actor, token = session.actor, session.access_token
    visit.jar.set("access", token)
    return actor


async def _known_actor(visit: ConsoleRequest) -> Actor | None:
    scheme, _, sent = visit.request.headers.get("authorization", "").partition(" ")
    if token := sent.strip() if scheme.lower() == "bearer" else visit.jar.get("access"):
        with suppress(*_ENDED):
            return await actor_of_token(visit.ctx, token)
    if visit.session_cookie.read():
        with suppress(*_ENDED, Forbidden):
            session = await sessions.refresh(visit.ctx, None)
            visit.jar.set("access", session.access_token)
            return session.actor
    return None


async def _pick_tenant(visit: ConsoleRequest) -> None:
    ctx = visit.ctx
    if not any(each.tenant_scoped for each in visit.catalog.collections.values()):
        return
    actor = ctx.actor
    listed = {}
    if visit.holds("admin.tenants.read"):
        page = await list_tenants(ctx, Window(count=False))
        listed = {tenant.slug: tenant.name for tenant in page.nodes}
    visit.tenants = {slug: slug for slug in sorted(actor.memberships)} | listed
    default = min(actor.primary_tenants, default=next(iter(listed), ""))
    if default in actor.secondary_tenants:  # Not the next one, or adding a member would move them.
        default = ""
    # A form names the tenant that it was opened in, since another tab may have switched since.
    named = visit.form.get("_tenant") or visit.request.headers.get("masthead-tenant", "")
    wishes = (named, visit.jar.get("tenant"), default)
    if tenant := next(filter(_SLUG.fullmatch, wishes), None):
        ctx.identify(actor, tenant)
        if visit.form.get("_tenant") == tenant and not visit.wants_json:
            visit.jar.set("tenant", tenant)
