"""The view that searches users for a picker."""

from starlette.responses import JSONResponse, Response

from masthead.services.identity.users import User
from masthead.services.inspection.admin_ui_permissions import AdminChecks
from masthead.web.console.display_names import name_of
from masthead.web.console.request import ConsoleRequest

_MAX_OPTIONS = 10


async def options(request: ConsoleRequest) -> Response:
    """The search results for a user picker. A user who may not list users gets only themselves.

    It leaves out the ids in `exclude`. With `for_role`, a user who cannot be given that role has
    a reason and no id, and comes last.
    """
    actor, query = request.ctx.actor, request.query
    excluded = set(query.getlist("exclude"))
    if not request.has_ability("admin.users.read"):
        own = {"id": actor.id, "label": actor.email or "You", "note": "You"}
        return JSONResponse([] if actor.id in excluded else [own])
    found = await _search(request, query.get("q", "").strip(), excluded)
    refusals = await _refusals(request, found, query["for_role"]) if "for_role" in query else {}
    choices = [
        {"label": name_of(it), "note": refusal}
        if (refusal := refusals.get(it.id))
        else {
            "id": it.id,
            "label": name_of(it),
            "note": it.email if it.email != name_of(it) else "",
        }
        for it in found
    ]
    return JSONResponse(sorted(choices, key=lambda choice: "id" not in choice))


async def _search(request: ConsoleRequest, text: str, excluded: set[str]) -> list[User]:
    size = min(_MAX_OPTIONS + len(excluded), request.ctx.settings.max_page_size)
    found: list[User] = []
    after = None
    while True:
        page = await request.admin.users(first=size, after=after, search=text or None)
        found += [user for user in page.nodes if user.id not in excluded]
        if len(found) >= _MAX_OPTIONS or not page.has_next_page:
            return found[:_MAX_OPTIONS]
        after = page.end_cursor


async def _refusals(request: ConsoleRequest, users: list[User], role: str) -> dict[str, str | None]:
    checks = AdminChecks(request.ctx)
    await checks.load_users([user.id for user in users])
    return {
        user.id: "Already has this role."
        if role in (user.roles or ())
        else checks.refusal_to_change_roles(user.id, add=[role])
        for user in users
    }
