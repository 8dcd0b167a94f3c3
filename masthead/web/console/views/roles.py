"""Roles: their order, and each one's abilities, members and settings."""

from typing import Any

from starlette.responses import Response

from masthead.errors import ValidationError
from masthead.model.fields import Boolean, Field, Text, User
from masthead.rules.abilities import grants
from masthead.services.admin.role_records import RoleRecord, default_in_code
from masthead.services.inspection.admin_ui_permissions import assignable_roles
from masthead.web.console.forms import Form
from masthead.web.console.names import name_of, names_in
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.views.permissions import grouped

_NAME, _DESCRIPTION = Text("name", required=True), Text("description")
_MACHINE_NAME = Text(
    "machine_name", required=True, description="How rules name it. It never changes."
)
_DEFAULT = Boolean("is_default", required=True, description="Held by users who have no role.")


async def browse(visit: ConsoleRequest) -> Response:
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


async def edit_abilities(visit: ConsoleRequest) -> Response:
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
    return await role_page(
        visit,
        "role_abilities.html",
        role,
        groups=grouped(registered),
        wanted=wanted,
        patterns=patterns,
        through={key: each for each in patterns for key in keys if grants(each, key)},
    )


async def edit_members(visit: ConsoleRequest) -> Response:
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
    return await role_page(
        visit,
        "role_members.html",
        role,
        page=await visit.admin.users(role=name, after=visit.query.get("after")),
        controls=controls,
        names=await names_in(visit, controls),
        name_of=name_of,
        may_assign=visit.holds("admin.users.update") and name in assignable_roles(visit.ctx),
    )


async def edit_settings(visit: ConsoleRequest) -> Response:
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
    return await role_page(visit, "role_settings.html", role, controls=controls)


async def role_page(
    visit: ConsoleRequest, template: str, role: RoleRecord, **values: Any
) -> Response:
    may_grant = not role.is_locked and visit.holds("admin.permissions.update")
    return await visit.page(template, role=role, may_grant=may_grant, **values)
