"""Selects the tenant that a request works in, and remembers the user's choice."""

import re

from masthead.services.admin.tenant_directory import known_tenants
from masthead.web.console.request import ConsoleRequest

_SLUG = re.compile(r"[a-z0-9][a-z0-9_-]{0,62}")
_MAX_REMEMBERED = 10


async def select_tenant(request: ConsoleRequest) -> None:
    """Uses the tenant from the form or header, or else the last one picked, or else the default."""
    ctx = request.ctx
    if not any(each.tenant_scoped for each in request.catalog.collections.values()):
        return
    # A form names the tenant that it was opened in, because another tab may have switched.
    named = request.form.get("_tenant") or request.http.headers.get("masthead-tenant", "")
    picked = _picked(request)
    request.tenants = await known_tenants(ctx, filter(_SLUG.fullmatch, [named, *picked]))
    if _SLUG.fullmatch(named):
        # Even if the user has lost that tenant: their form must not be saved in another.
        ctx.identify(ctx.actor, named)
        if request.form.get("_tenant") and named in request.tenants and not request.wants_json:
            remember_tenant(request, named)
    elif picked and picked[0] in request.tenants:
        ctx.identify(ctx.actor, picked[0])
    else:
        ctx.identify(ctx.actor, _default(request))
        if picked and not request.wants_json:
            _report_loss(request)


def remember_tenant(request: ConsoleRequest, slug: str) -> None:
    """Makes `slug` the tenant of later requests. The switcher keeps offering the earlier ones."""
    slugs = list(dict.fromkeys([slug, *_picked(request)]))[:_MAX_REMEMBERED]
    request.cookies.set("tenant", " ".join([str(request.ctx.actor.id), *slugs]))


def forget_tenant(request: ConsoleRequest, slug: str) -> None:
    if _picked(request)[:1] == [slug]:
        request.cookies.pop("tenant")


def _picked(request: ConsoleRequest) -> list[str]:
    """The tenants that this user has picked in this browser, the latest first."""
    user_id, *slugs = request.cookies.get("tenant").split(" ")
    return slugs[:_MAX_REMEMBERED] if user_id == str(request.ctx.actor.id) else []


def _default(request: ConsoleRequest) -> str | None:
    actor = request.ctx.actor
    listed = request.tenants if request.has_ability("admin.tenants.read") else {}
    default = min(actor.primary_tenants or listed, default=None)
    # Do not fall back to the next tenant: adding a user to a tenant would then move them.
    return None if default in actor.secondary_tenants else default


def _report_loss(request: ConsoleRequest) -> None:
    request.cookies.pop("tenant")
    name = request.tenants.get(request.ctx.tenant or "")
    now = f" You are now working in {name}." if name else ""
    request.cookies.set("notice", f"warning:You no longer have access to your last tenant.{now}")
