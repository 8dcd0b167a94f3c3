"""Views that edit a role's policies, and validate them while the user types."""

from dataclasses import dataclass
from typing import Any

from starlette.responses import JSONResponse, Response

from masthead import json_text
from masthead.errors import ValidationError
from masthead.rules.roles import Allow, Deny, Policy
from masthead.services.admin import permissions
from masthead.services.admin.role_records import RoleRecord
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.templating import as_json
from masthead.web.console.views.roles import role_page


@dataclass
class PolicyRow:
    """One policy as the texts in the editor, with its validation error."""

    effect: str
    ability: str
    where: str
    problem: str | None = None


async def edit(request: ConsoleRequest) -> Response:
    role = await request.admin.role(request.params["role"])
    rows = saved = [
        PolicyRow(it.effect, it.ability, _condition_text(it.where), it.problem)
        for it in role.policies
    ]
    if request.is_post:
        rows = _posted_rows(request)
        with request.catch_errors():
            policies = _parse_policies(request, rows, role)
            version = request.form.get("_version")
            await request.admin.set_role_policies(role.machine_name, policies, if_version=version)
            return request.redirect("Policies saved.")
    return await role_page(request, "role_policies.html", role, rows=rows, saved=saved)


async def check(request: ConsoleRequest) -> Response:
    rows = _posted_rows(request)
    try:
        _parse_policies(request, rows)
    except ValidationError as error:
        if not any(row.problem for row in rows):
            raise error from None
    return JSONResponse([row.problem for row in rows])


def _condition_text(where: object) -> str:
    return "" if where is None else where if isinstance(where, str) else as_json(where)


def _posted_rows(request: ConsoleRequest) -> list[PolicyRow]:
    columns = map(request.form.getlist, ("effect", "ability", "where"))
    return [PolicyRow(*row) for row in zip(*columns, strict=False)]


def _parse_policies(
    request: ConsoleRequest, rows: list[PolicyRow], role: RoleRecord | None = None
) -> list[Policy]:
    """Converts rows to policies. Stores each error on its row, and raises if there is any."""
    untouched = (
        {_lines(_condition_text(it.where)): it.where for it in role.policies} if role else {}
    )
    policies: list[Policy] = []
    for row in rows:
        where: Any = row.where.strip() or None
        if _lines(row.where) in untouched:
            where = untouched[_lines(row.where)]
        elif where and where.startswith("{"):
            try:
                where = json_text.load(where.encode())
            except ValueError:
                where, row.problem = None, "The condition starts with { but is not valid JSON."
        kind = Deny if row.effect == "deny" else Allow
        policies.append(kind(row.ability.strip(), where=where))
    try:
        permissions.check_policies(request.ctx, policies)
    except ValidationError as error:
        if "policies" in error.fields:
            raise
        for number, row in enumerate(rows):
            row.problem = row.problem or error.fields.get(f"policies.{number}")
    if any(row.problem for row in rows):
        raise ValidationError("A policy is not valid, so no policies were saved.")
    return policies


def _lines(text: str) -> tuple[str, ...]:
    return tuple(text.splitlines())
