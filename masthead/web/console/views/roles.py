"""Views for the list of roles, and for a role's abilities, members and settings."""

from starlette.responses import Response

from masthead.errors import ValidationError
from masthead.model.fields import Boolean, Field, Text, User
from masthead.rules.abilities import grants
from masthead.services.admin.role_records import RoleRecord, default_in_code
from masthead.services.inspection.admin_ui_permissions import assignable_roles
from masthead.web.console.display_names import name_of, names_for_controls
from masthead.web.console.forms import FieldForm
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.views.permissions import group_abilities

_NAME, _DESCRIPTION = Text("name", required=True), Text("description")
_MACHINE_NAME = Text(
    "machine_name", required=True, description="The name that rules use. It cannot be changed."
)
_DEFAULT = Boolean("is_default", required=True, description="Applies to users who have no role.")


async def browse(request: ConsoleRequest) -> Response:
    form = FieldForm([_NAME, _MACHINE_NAME, _DESCRIPTION], request.form_for("create"))
    roles = await request.admin.roles()
    order = [role.machine_name for role in roles if not (role.is_locked or role.is_built_in)]
    with request.catch_errors():
        if request.action == "create":
            role = await request.admin.create_role(**form.values())
            return request.redirect("Role created.", request.url("roles", role.machine_name))
        direction, _, moved = request.action.partition(":")
        if moved in order:
            index = order.index(moved) + (-1 if direction == "up" else 1)
            order.remove(moved)
            order.insert(max(index, 0), moved)
            await request.admin.reorder_roles(order)
            return request.redirect("The order is saved.", f"{request.path}#role-{moved}")
    controls = form.controls(None, request.error)
    return await request.render("roles.html", roles=roles, order=order, controls=controls)


async def edit_abilities(request: ConsoleRequest) -> Response:
    role = await request.admin.role(request.params["role"])
    wanted = role.abilities
    if request.is_post:
        # Apply only what this user changed, so that someone else's changes stay visible.
        shown = request.form.getlist("held")
        sent = [*request.form.getlist("ability"), *request.form.get("patterns", "").split()]
        kept = [key for key in role.abilities if key in sent or key not in shown]
        wanted = list(dict.fromkeys([*kept, *(key for key in sent if key not in shown)]))
        with request.catch_errors():
            version = request.form.get("_version")
            await request.admin.set_role_abilities(role.machine_name, wanted, if_version=version)
            return request.redirect("Abilities saved.")
    registered = (
        await request.admin.abilities() if request.has_ability("admin.permissions.read") else []
    )
    keys = {ability.key for ability in registered}
    patterns = [key for key in wanted if key not in keys]
    return await role_page(
        request,
        "role_abilities.html",
        role,
        groups=group_abilities(registered),
        wanted=wanted,
        patterns=patterns,
        granted_by={key: each for each in patterns for key in keys if grants(each, key)},
    )


async def edit_members(request: ConsoleRequest) -> Response:
    role = await request.admin.role(request.params["role"])
    name, change = role.machine_name, request.admin.change_role_members
    form = FieldForm(
        [User("add", many=True)], request.form_for("add"), labels={"add": "Add members"}
    )
    with request.catch_errors():
        if request.action == "add":
            if not (user_ids := form.values()["add"]):
                raise ValidationError({"add": "needs at least one user"})
            await change(name, add=user_ids)
            return request.redirect("Members added.")
        if request.action == "remove":
            tenant = request.form.get("in_tenant") or None
            await change(name, remove=request.form.getlist("user"), tenant=tenant)
            return request.redirect("Member removed.")
    controls = form.controls(None, request.error)
    return await role_page(
        request,
        "role_members.html",
        role,
        page=await request.admin.users(role=name, after=request.query.get("after")),
        controls=controls,
        names=await names_for_controls(request, controls),
        name_of=name_of,
        may_assign=request.has_ability("admin.users.update")
        and name in assignable_roles(request.ctx),
    )


async def edit_settings(request: ConsoleRequest) -> Response:
    role = await request.admin.role(request.params["role"])
    fields: list[Field] = [_NAME, _DESCRIPTION]
    if not (role.is_built_in or default_in_code(request.catalog)):
        fields.append(_DEFAULT)
    form = FieldForm(fields, request.form_for("save"), labels={"is_default": "Default role"})
    version = request.form.get("_version")
    with request.catch_errors():
        if request.action == "save":
            await request.admin.update_role(role.machine_name, if_version=version, **form.changes())
            return request.redirect("Saved.")
        if request.action == "delete":
            await request.admin.delete_role(role.machine_name, if_version=version)
            return request.redirect("Role deleted.", request.url("roles"))
    is_locked = role.is_locked or not request.has_ability("admin.roles.update")
    controls = form.controls(vars(role), request.error, is_locked=is_locked)
    return await role_page(request, "role_settings.html", role, controls=controls)


async def role_page(
    request: ConsoleRequest, template: str, role: RoleRecord, **values: object
) -> Response:
    may_grant = not role.is_locked and request.has_ability("admin.permissions.update")
    return await request.render(template, role=role, may_grant=may_grant, **values)
