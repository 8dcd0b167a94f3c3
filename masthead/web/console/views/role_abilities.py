"""Views that edit a role's abilities, and what they share with the editor of its policies."""

from collections.abc import Sequence
from typing import Any

from starlette.responses import JSONResponse, Response

from masthead.rules.abilities import grants
from masthead.services.admin import permissions
from masthead.services.admin.role_changes import edited_roles
from masthead.services.admin.role_records import RoleRecord
from masthead.services.inspection.admin_ui_permissions import AdminChecks
from masthead.services.inspection.collection_summary import AreaSummary
from masthead.services.inspection.role_summary import summarize_role
from masthead.web.console.messages import describe_error
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.role_inputs import catch_refusals, confirm_own_loss, merge_ticks
from masthead.web.console.templating import render
from masthead.web.console.views.permissions import group_abilities
from masthead.web.console.views.roles import role_page


async def edit_abilities(request: ConsoleRequest) -> Response:
    role = await request.admin.role(request.params["role"])
    name, wanted = role.machine_name, role.abilities
    if request.is_post:
        wanted, version = _posted_abilities(request, role), request.form.get("_version")
        with catch_refusals(request):
            await permissions.check_role_abilities(request.ctx, name, wanted, if_version=version)
            to = confirm_edit(request, role, abilities=wanted)
            await request.admin.set_role_abilities(name, wanted, if_version=version)
            return request.redirect("Abilities saved.", to)
    registered = (
        await request.admin.abilities() if request.has_ability("admin.permissions.read") else []
    )
    keys, checks = {ability.key for ability in registered}, AdminChecks(request.ctx)
    patterns = [key for key in wanted if key not in keys]
    return await role_page(
        request,
        "role_abilities.html",
        role,
        groups=group_abilities(registered),
        wanted=wanted,
        patterns=patterns,
        granted_by={key: each for each in patterns for key in keys if grants(each, key)},
        may_give=lambda key: key in role.abilities or not checks.refusal_to_grant(key),
        summary=await summary_of(request, role, abilities=wanted),
    )


async def check_abilities(request: ConsoleRequest) -> Response:
    """Tells the editor's script what saving the form would do."""
    role = await checked_role(request)
    wanted = _posted_abilities(request, role)
    with catch_refusals(request):
        await permissions.check_role_abilities(
            request.ctx, role.machine_name, wanted, if_version=request.form.get("_version")
        )
    return await check_response(request, role, [], abilities=wanted)


async def checked_role(request: ConsoleRequest) -> RoleRecord:
    request.require_ability("admin.permissions.update")
    return await request.admin.role(request.query.get("role", ""))


async def check_response(
    request: ConsoleRequest, role: RoleRecord, problems: Sequence[str | None], **changes: Any
) -> Response:
    """The refusal in `request.error`, the problem of each row, and the summary with `changes`."""
    refusal, request.error = request.error, None
    summary = await summary_of(request, role, **changes)
    html = render("role_summary.html", request=request, role=role, summary=summary)
    return JSONResponse(
        {"refusal": refusal and describe_error(refusal), "problems": problems, "summary": html}
    )


async def summary_of(
    request: ConsoleRequest, role: RoleRecord, **changes: Any
) -> list[AreaSummary] | None:
    """What the role allows with `changes`, or `None` if the user may not see the rules."""
    if not request.has_ability("admin.permissions.read"):
        return None
    return await summarize_role(request.ctx, role.machine_name, **changes)


def confirm_edit(request: ConsoleRequest, role: RoleRecord, **changes: Any) -> str | None:
    role_registry = request.ctx.actor.role_registry
    return confirm_own_loss(request, edited_roles(role_registry, role.machine_name, **changes))


def _posted_abilities(request: ConsoleRequest, role: RoleRecord) -> list[str]:
    sent = [*request.form.getlist("ability"), *request.form.get("patterns", "").split()]
    return merge_ticks(role.abilities, request.form.getlist("held"), sent)
