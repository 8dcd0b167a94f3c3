"""The view that lists and filters the audit log."""

from starlette.responses import Response

from masthead.model.fields import Field, Relation, User
from masthead.services.admin.audit_log import ActivityEntry, list_entries
from masthead.services.admin.pagination import PageRequest
from masthead.web.console.display_names import names_for_ids
from masthead.web.console.request import ConsoleRequest

_AREAS = ("document", "user", "session", "role", "tenant", "apiKey", "action")
_FILTERS = ("action", "collection", "actor_id", "target_id", "tenant", "request_id")
_DATE_FILTERS = {"since": "T00:00:00Z", "until": "T23:59:59.999999Z"}
_USER = User("user")


async def browse(request: ConsoleRequest) -> Response:
    request.require_ability("admin.activity.read")
    query, page = request.query, None
    filters = {
        name: query[name] + _DATE_FILTERS.get(name, "")
        for name in (*_FILTERS, *_DATE_FILTERS)
        if query.get(name)
    }
    with request.catch_errors():
        page = await list_entries(
            request.ctx, PageRequest(None, query.get("after"), False), **filters
        )
    entries = page.nodes if page else []
    targets = [
        (kind, [it.target_id])
        for it in entries
        if it.target_id and (kind := _target_field(request, it))
    ]
    return await request.render(
        "activity.html",
        page=page,
        entries=entries,
        areas=_AREAS,
        is_filtered=bool(filters),
        names=await names_for_ids(
            request, [*targets, (_USER, filter(None, [query.get("actor_id")]))]
        ),
    )


def _target_field(request: ConsoleRequest, entry: ActivityEntry) -> Field | None:
    """A field of the kind that can refer to the entry's target, for looking up its name."""
    if entry.collection in request.catalog.collections:
        return Relation("target", entry.collection)
    return _USER if entry.action.startswith(("user.", "session.")) else None
