"""Views that edit a role's policies, and validate them while the user types."""

from typing import Any

from starlette.responses import Response

from masthead import json_text
from masthead.errors import ValidationError
from masthead.rules.roles import Allow, Deny, Policy
from masthead.services.admin import permissions
from masthead.services.admin.role_records import RoleRecord
from masthead.web.console.policy_rows import (
    PolicyRow,
    condition_text,
    merge_rows,
    posted_rows,
    saved_rows,
)
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.role_inputs import catch_refusals
from masthead.web.console.views import role_abilities
from masthead.web.console.views.roles import role_page


async def edit(request: ConsoleRequest) -> Response:
    role = await request.admin.role(request.params["role"])
    rows = saved = saved_rows(role)
    changes: dict[str, Any] = {}
    if request.is_post:
        rows = posted_rows(request.form)
        policies = _parse_policies(rows, role)
        with catch_refusals(request):
            await _check(request, role, rows, policies)
            to = role_abilities.confirm_edit(request, role, policies=[*policies.values()])
            await request.admin.set_role_policies(
                role.machine_name, [*policies.values()], if_version=request.form.get("_version")
            )
            return request.redirect("Policies saved.", to)
        if request.form.get("_version") != role.version_id:
            rows = merge_rows(request.form.getlist("had"), rows, saved)
            policies = _parse_policies([it for it in rows if it.their_change != "removed"], role)
        changes["policies"] = permissions.valid_policies(request.ctx, policies.values())
    summary = await role_abilities.summary_of(request, role, **changes)
    return await role_page(
        request,
        "role_policies.html",
        role,
        rows=rows,
        saved=saved,
        blank=PolicyRow(),
        summary=summary,
    )


async def check(request: ConsoleRequest) -> Response:
    """Tells the editor's script what saving the form would do."""
    role, rows = await role_abilities.checked_role(request), posted_rows(request.form)
    policies = _parse_policies(rows, role)
    with catch_refusals(request):
        await _check(request, role, rows, policies)
    valid = permissions.valid_policies(request.ctx, policies.values())
    return await role_abilities.check_response(
        request, role, [row.problem for row in rows], policies=valid
    )


async def _check(
    request: ConsoleRequest, role: RoleRecord, rows: list[PolicyRow], policies: dict[int, Policy]
) -> None:
    """Raises what a save would raise, and stores the error of each invalid policy on its row."""
    try:
        await permissions.check_role_policies(
            request.ctx,
            role.machine_name,
            [*policies.values()],
            if_version=request.form.get("_version"),
        )
    except ValidationError as error:
        if "policies" in error.fields:
            raise
        for index, number in enumerate(policies):
            rows[number].problem = error.fields.get(f"policies.{index}")
    if any(row.problem for row in rows):
        raise ValidationError("A policy is not valid. Correct it, and then save.")


def _parse_policies(rows: list[PolicyRow], role: RoleRecord) -> dict[int, Policy]:
    """The policy of each row, by its number. Empty rows and those with bad JSON are left out."""
    untouched = {_lines(condition_text(it.where)): it.where for it in role.policies}
    policies: dict[int, Policy] = {}
    for number, row in enumerate(rows):
        ability = row.ability.strip()
        where: Any = row.where.strip() or None
        if _lines(row.where) in untouched:
            where = untouched[_lines(row.where)]
        elif where and where.startswith("{"):
            try:
                where = json_text.load(where.encode())
            except (ValueError, RecursionError):
                row.problem = "The condition starts with { but is not valid JSON."
        if where and not ability:
            row.problem = "Choose the ability that this condition is for."
        if ability and not row.problem:
            policies[number] = (Deny if row.effect == "deny" else Allow)(ability, where=where)
    return policies


def _lines(text: str) -> tuple[str, ...]:
    return tuple(text.splitlines())
