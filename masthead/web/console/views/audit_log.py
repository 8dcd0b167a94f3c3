"""Views that list and filter the audit log."""

import re
from typing import Any

from starlette.datastructures import QueryParams
from starlette.responses import JSONResponse, Response

from masthead.errors import ValidationError
from masthead.services.admin.audit_log import list_entries_of_every_tenant
from masthead.services.admin.pagination import PageRequest
from masthead.services.admin.tenants import list_tenants
from masthead.web.console.activity_names import ActivityNames
from masthead.web.console.activity_wording import AREAS, details_of, fields_of, label_of, summary_of
from masthead.web.console.local_times import periods_of, zone_of
from masthead.web.console.request import ConsoleRequest

_FILTERS = ("action", "collection", "actor_id", "target_id", "tenant", "request_id")
_TIME_FILTERS = {"since": "From", "until": "To"}
_MAX_OPTIONS = 10


async def browse(request: ConsoleRequest) -> Response:
    request.require_ability("admin.activity.read")
    query, page, has_every_tenant = request.query, None, True
    filters = {name: query[name] for name in _FILTERS if query.get(name)}
    with request.catch_errors():
        page, has_every_tenant = await list_entries_of_every_tenant(
            request.ctx, PageRequest(None, query.get("after"), False), **filters, **_period(query)
        )
    entries = page.nodes if page else []
    actor_id, tenant = filters.get("actor_id", ""), filters.get("tenant", "")
    names = ActivityNames(request)
    await names.load_accounts(
        [actor_id, *(id for e in entries for id in (e.actor_id, e.target_id))]
    )
    await names.load_tenants([tenant, *(entry.tenant for entry in entries)])
    await names.load_content(entries)
    has_period = any(map(query.get, _TIME_FILTERS))
    return await request.render(
        "activity.html",
        page=page,
        entries=entries,
        areas=AREAS,
        label_of=label_of,
        summary_of=summary_of,
        fields_of=fields_of,
        details_of=details_of,
        name_of=names,
        names={
            actor_id: names.actor(entries[0]) if entries else names.account(actor_id),
            tenant: names.tenant(tenant),
        },
        zone=zone_of(query) if has_period else None,
        is_filtered=bool(filters) or has_period,
        has_every_tenant=has_every_tenant,
    )


async def tenant_options(request: ConsoleRequest) -> Response:
    """The search results for the tenant filter, as JSON.

    A typed slug is offered if nothing matches. The reader may not be allowed to list its tenant,
    and a deleted tenant still has entries.
    """
    request.require_ability("admin.activity.read")
    text = request.query.get("q", "").strip()
    if request.has_ability("admin.tenants.read"):
        window = PageRequest(min(_MAX_OPTIONS, request.ctx.settings.max_page_size), count=False)
        page = await list_tenants(request.ctx, window, search=text or None)
        found = {tenant.slug: tenant.name for tenant in page.nodes}
    else:
        own = {slug: request.tenants.get(slug, slug) for slug in request.ctx.actor.memberships}
        found = {
            slug: name for slug, name in own.items() if text.lower() in f"{slug} {name}".lower()
        }
    if not found and re.fullmatch(r"[a-z0-9_-]+", text):
        found = {text: text}
    return JSONResponse(
        [
            {"id": slug, "label": name, "note": "" if slug == name else slug}
            for slug, name in sorted(found.items())[:_MAX_OPTIONS]
        ]
    )


def _period(query: QueryParams) -> dict[str, Any]:
    """The `since` and `until` filters. Both include the whole day, minute or second they name."""
    bounds = {}
    for name, label in _TIME_FILTERS.items():
        if text := query.get(name):
            try:
                periods = periods_of(text, zone_of(query))
            except ValueError as problem:
                raise ValidationError(f"“{label}” {problem}.") from None
            bounds[name] = periods[0].start if name == "since" else periods[-1].end
    return bounds
