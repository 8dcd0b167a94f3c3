"""Views for the list of roles, and for a role's members and settings."""

from dataclasses import dataclass

from starlette.responses import Response

from masthead.errors import ValidationError
from masthead.model.fields import Boolean, Field, Text, User
from masthead.services.admin.role_changes import edited_roles
from masthead.services.admin.role_records import RoleRecord, default_in_code
from masthead.services.inspection.admin_ui_permissions import AdminChecks
from masthead.services.inspection.holders import count_holders
from masthead.services.inspection.ui_permissions import FieldLimits
from masthead.web.console import role_inputs
from masthead.web.console.display_names import name_of, names_for_controls
from masthead.web.console.forms import FieldForm
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.templating import pluralize


@dataclass(eq=False)
class UserPicker(User):
    """A user field whose picker searches at `source`."""

    source: str = ""


_NAME, _DESCRIPTION = Text("name", required=True), Text("description")
_MACHINE_NAME = Text(
    "machine_name",
    required=True,
    description="The name that rules use, such as sports_desk. It cannot be changed.",
)
_DEFAULT = Boolean(
    "is_default",
    required=True,
    description="Applies to users and API keys that have no global role, even if they have roles "
    "in a tenant.",
)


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
    return await request.render(
        "roles.html",
        roles=roles,
        order=order,
        controls=controls,
        granted_by_rules=lambda role: _granted_by_rules(request, role),
    )


async def edit_members(request: ConsoleRequest) -> Response:
    role = await request.admin.role(request.params["role"])
    name, change = role.machine_name, request.admin.change_role_members
    form = FieldForm(
        [UserPicker("add", many=True, source=request.url("users", "options", for_role=name))],
        request.form_for("add"),
        labels={"add": "Add members"},
    )
    with role_inputs.catch_refusals(request):
        if request.action == "add":
            if not (user_ids := form.values()["add"]):
                raise ValidationError({"add": "needs at least one user"})
            role_inputs.confirm_roles(request, "They", "Add", added=[name])
            await change(name, add=user_ids)
            return request.redirect("Members added.")
        if request.action == "remove":
            tenant = request.form.get("in_tenant") or None
            await change(name, remove=request.form.getlist("user"), tenant=tenant)
            return request.redirect("Member removed.")
    page = await request.admin.users(role=name, after=request.query.get("after"))
    checks, controls = AdminChecks(request.ctx), form.controls(None, request.error)
    await checks.load_users([user.id for user in page.nodes])
    return await role_page(
        request,
        "role_members.html",
        role,
        page=page,
        controls=controls,
        names=await names_for_controls(request, controls),
        name_of=name_of,
        checks=checks,
    )


async def edit_settings(request: ConsoleRequest) -> Response:
    role = await request.admin.role(request.params["role"])
    name, checks = role.machine_name, AdminChecks(request.ctx)
    is_locked = role.is_locked or not request.has_ability("admin.roles.update")
    fields: list[Field] = [_NAME, _DESCRIPTION]
    default_lock = None if is_locked else await _default_lock(request, role, checks)
    if not role.is_built_in:
        fields.append(_DEFAULT)
    form = FieldForm(fields, request.form_for("save"), labels={"is_default": "Default role"})
    version = request.form.get("_version")
    with role_inputs.catch_refusals(request):
        if request.action == "save":
            changes, to = form.changes(), None
            if "is_default" in changes and not default_lock and version == role.version_id:
                to = _confirm_default(request, role, changes["is_default"])
            await request.admin.update_role(name, if_version=version, **changes)
            return request.redirect("Saved.", to)
        if request.action == "delete":
            to = role_inputs.confirm_own_loss(request, {name: None})
            await request.admin.delete_role(name, if_version=version)
            return request.redirect("Role deleted.", to or request.url("roles"))
    locks = {"is_default": default_lock} if default_lock else {}
    limits = FieldLimits(frozenset(locks), reasons=locks)
    may_delete = request.has_ability("admin.roles.delete") and not (
        role.is_locked or role.is_built_in
    )
    return await role_page(
        request,
        "role_settings.html",
        role,
        controls=form.controls(vars(role), request.error, limits, is_locked=is_locked),
        may_delete=may_delete,
        delete_refusal=may_delete and await checks.refusal_to_delete_role(name),
        delete_question=may_delete and await _delete_question(request, role),
    )


async def role_page(
    request: ConsoleRequest, template: str, role: RoleRecord, **values: object
) -> Response:
    may_grant = not role.is_locked and request.has_ability("admin.permissions.update")
    labels = role_inputs.labels_for_template(request)
    by_rules = _granted_by_rules(request, role.machine_name)
    return await request.render(
        template, role=role, may_grant=may_grant, granted_by_rules=by_rules, **labels, **values
    )


def _granted_by_rules(request: ConsoleRequest, role: str) -> dict[str, bool]:
    """The abilities that collections' rules grant a built-in role, and if each has a condition."""
    return {
        held.policy.ability: held.policy.where is not None
        for held in request.ctx.actor.role_registry.implicit_grants
        if held.role == role
    }


async def _default_lock(
    request: ConsoleRequest, role: RoleRecord, checks: AdminChecks
) -> str | None:
    """Why the user cannot change whether this is the default role, if they cannot."""
    if declared := default_in_code(request.catalog):
        name = role_inputs.role_labels(request)[declared]
        return f"The project's code makes {name} the default role."
    if role.is_built_in:
        return None
    return await checks.refusal_to_set_default(role.machine_name, not role.is_default)


async def _delete_question(request: ConsoleRequest, role: RoleRecord) -> str:
    counts = await count_holders(request.ctx, role.machine_name)
    holders = " and ".join(
        f"any {noun}s that have it" if count is None else pluralize(count, noun)
        for count, noun in zip(counts, ("user", "API key"), strict=True)
    )
    question = f"The role {role.name} will be deleted, and taken away from {holders}."
    if role.is_default:
        question += " It is the default role, so everyone with no global role loses it too."
    return question


def _confirm_default(request: ConsoleRequest, role: RoleRecord, is_default: bool) -> str | None:
    role_registry = request.ctx.actor.role_registry
    effect = f"{'get' if is_default else 'lose'} the role {role.name}"
    if is_default and (former := role_registry.default_role):
        effect += f", and lose the role {role_inputs.role_labels(request)[former]}"
    request.confirm(f"Everyone who has no global role will {effect}.", "Change the default role")
    edited = edited_roles(role_registry, role.machine_name, default=is_default)
    return role_inputs.confirm_own_loss(request, edited)
