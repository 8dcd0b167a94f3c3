"""Roles: their order, and each one's abilities, policies, members and settings."""

from dataclasses import dataclass
from typing import Any

from starlette.responses import JSONResponse, Response

from masthead import json_text
from masthead.errors import ValidationError
from masthead.model.fields import Boolean, Field, Text, User
from masthead.rules.abilities import grants
from masthead.rules.roles import Allow, Deny, Policy
from masthead.services.admin import permissions
from masthead.services.admin.offers import assignable_roles
from masthead.services.admin.role_records import RoleRecord, default_in_code
from masthead.web.console.forms import Form
from masthead.web.console.names import name_of, names_in
from masthead.web.console.rendering import as_json
from masthead.web.console.views.permissions import grouped
from masthead.web.console.visit import Visit

_NAME, _DESCRIPTION = Text("name", required=True), Text("description")
_MACHINE_NAME = Text(
    "machine_name", required=True, description="How rules name it. It never changes."
)
_DEFAULT = Boolean("is_default", required=True, description="Held by users who have no role.")


@dataclass
class PolicyRow:
    effect: str
    ability: str
    where: str
    problem: str | None = None


async def browse(visit: Visit) -> Response:
    form = Form([_NAME, _MACHINE_NAME, _DESCRIPTION], visit.posted("create"))
    roles = await visit.admin.roles()
    order = [role.machine_name for role in roles if not (role.is_locked or role.is_built_in)]
    with visit.attempt():
        if visit.action == "create":
            role = await visit.admin.create_role(**form.values())
            return visit.done("Role created.", visit.url("roles", role.machine_name))
        direction, _, moved = visit.action.partition(":")
        if moved in order:
            place = order.index(moved) + (-1 if direction == "up" else 1)
            order.remove(moved)
            order.insert(max(place, 0), moved)
            await visit.admin.reorder_roles(order)
            return visit.done("The order is saved.", f"{visit.path}#role-{moved}")
    controls = form.controls(None, visit.error)
    return await visit.page("roles.html", roles=roles, order=order, controls=controls)


async def edit_abilities(visit: Visit) -> Response:
    role = await visit.admin.role(visit.params["role"])
    wanted = role.abilities
    if visit.is_post:
        # As a change to what the form showed, so that a colleague's change shows beside it.
        shown = visit.form.getlist("held")
        sent = [*visit.form.getlist("ability"), *visit.form.get("patterns", "").split()]
        kept = [key for key in role.abilities if key in sent or key not in shown]
        wanted = list(dict.fromkeys([*kept, *(key for key in sent if key not in shown)]))
        with visit.attempt():
            version = visit.form.get("_version")
            await visit.admin.set_role_abilities(role.machine_name, wanted, if_version=version)
            return visit.done("Abilities saved.")
    registered = await visit.admin.abilities() if visit.holds("admin.permissions.read") else []
    keys = {ability.key for ability in registered}
    patterns = [key for key in wanted if key not in keys]
    return await _page(
        visit,
        "role_abilities.html",
        role,
        groups=grouped(registered),
        wanted=wanted,
        patterns=patterns,
        through={key: each for each in patterns for key in keys if grants(each, key)},
    )


async def edit_policies(visit: Visit) -> Response:
    role = await visit.admin.role(visit.params["role"])
    rows = saved = [
        PolicyRow(it.effect, it.ability, _condition_text(it.where), it.problem)
        for it in role.policies
    ]
    if visit.is_post:
        rows = _posted_rows(visit)
        with visit.attempt():
            policies = _checked(visit, rows, role)
            version = visit.form.get("_version")
            await visit.admin.set_role_policies(role.machine_name, policies, if_version=version)
            return visit.done("Policies saved.")
    return await _page(visit, "role_policies.html", role, rows=rows, saved=saved)


async def check_policies(visit: Visit) -> Response:
    rows = _posted_rows(visit)
    try:
        _checked(visit, rows)
    except ValidationError as error:
        if not any(row.problem for row in rows):
            raise error from None
    return JSONResponse([row.problem for row in rows])


async def edit_members(visit: Visit) -> Response:
    role = await visit.admin.role(visit.params["role"])
    name, change = role.machine_name, visit.admin.change_role_members
    form = Form([User("add", many=True)], visit.posted("add"), labels={"add": "Add members"})
    with visit.attempt():
        if visit.action == "add":
            if not (joining := form.values()["add"]):
                raise ValidationError({"add": "needs at least one user"})
            await change(name, add=joining)
            return visit.done("Members added.")
        if visit.action == "remove":
            tenant = visit.form.get("in_tenant") or None
            await change(name, remove=visit.form.getlist("user"), tenant=tenant)
            return visit.done("Member removed.")
    controls = form.controls(None, visit.error)
    return await _page(
        visit,
        "role_members.html",
        role,
        page=await visit.admin.users(role=name, after=visit.query.get("after")),
        controls=controls,
        names=await names_in(visit, controls),
        name_of=name_of,
        may_assign=visit.holds("admin.users.update") and name in assignable_roles(visit.ctx),
    )


async def edit_settings(visit: Visit) -> Response:
    role = await visit.admin.role(visit.params["role"])
    fields: list[Field] = [_NAME, _DESCRIPTION]
    if not (role.is_built_in or default_in_code(visit.catalog)):
        fields.append(_DEFAULT)
    form = Form(fields, visit.posted("save"), labels={"is_default": "Default role"})
    version = visit.form.get("_version")
    with visit.attempt():
        if visit.action == "save":
            await visit.admin.update_role(role.machine_name, if_version=version, **form.changes())
            return visit.done("Saved.")
        if visit.action == "delete":
            await visit.admin.delete_role(role.machine_name, if_version=version)
            return visit.done("Role deleted.", visit.url("roles"))
    is_locked = role.is_locked or not visit.holds("admin.roles.update")
    controls = form.controls(vars(role), visit.error, is_locked=is_locked)
    return await _page(visit, "role_settings.html", role, controls=controls)


async def _page(visit: Visit, template: str, role: RoleRecord, **values: Any) -> Response:
    may_grant = not role.is_locked and visit.holds("admin.permissions.update")
    return await visit.page(template, role=role, may_grant=may_grant, **values)


def _condition_text(where: Any) -> str:
    return "" if where is None else where if isinstance(where, str) else as_json(where)


def _posted_rows(visit: Visit) -> list[PolicyRow]:
    columns = map(visit.form.getlist, ("effect", "ability", "where"))
    return [PolicyRow(*row) for row in zip(*columns, strict=False)]


def _checked(visit: Visit, rows: list[PolicyRow], role: RoleRecord | None = None) -> list[Policy]:
    """Notes each row's problem on the row, and raises if there is any."""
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
                where, row.problem = None, "The condition starts with { but is no JSON."
        kind = Deny if row.effect == "deny" else Allow
        policies.append(kind(row.ability.strip(), where=where))
    try:
        permissions.check_policies(visit.ctx, policies)
    except ValidationError as error:
        if "policies" in error.fields:
            raise
        for number, row in enumerate(rows):
            row.problem = row.problem or error.fields.get(f"policies.{number}")
    if any(row.problem for row in rows):
        raise ValidationError("A policy has a mistake, so none was saved.")
    return policies


def _lines(text: str) -> tuple[str, ...]:
    return tuple(text.splitlines())
