"""Views that list, create and edit users."""

from typing import Any

from starlette.responses import Response

from masthead.errors import Forbidden
from masthead.model.fields import Boolean, Field, Json, Text
from masthead.rules.roles import BUILT_IN_ROLES
from masthead.services.identity.sessions import capabilities
from masthead.services.identity.users import User
from masthead.services.inspection.admin_ui_permissions import AdminChecks
from masthead.services.inspection.ui_permissions import FieldLimits
from masthead.web.console import role_inputs
from masthead.web.console.display_names import name_of
from masthead.web.console.forms import FieldForm
from masthead.web.console.labels import Labels, join_names
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.views.account import PROFILE
from masthead.web.console.widgets import Password

_EMAIL = Text("email", required=True)
_STAFF = Boolean("is_staff", required=True, default=True, description="May use this console.")
_SUPER_ADMIN = Boolean(
    "is_super_admin", required=True, default=False, description="Has every ability."
)
_ENABLED = Boolean("is_enabled", required=True, description="Disabling ends every session.")
_VERIFIED = Boolean("is_email_verified", required=True)
_ATTRIBUTES = Json("attributes", description="A JSON object, which rules read as Me.attrs.")
_PROFILE = [_EMAIL, *PROFILE, _ENABLED, _VERIFIED, _STAFF, _SUPER_ADMIN, _ATTRIBUTES]
_LABELS = {
    "is_staff": "Staff",
    "is_super_admin": "Super admin",
    "is_enabled": "Enabled",
    "is_email_verified": "Email verified",
    **role_inputs.TENANT_LABEL,
}
_KINDS: dict[str, dict[str, Any]] = {
    "staff": {"is_staff": True},
    "end_users": {"is_staff": False},
    "super_admins": {"is_super_admin": True},
    "disabled": {"is_enabled": False},
}


async def browse(request: ConsoleRequest) -> Response:
    query = request.query
    page = await request.admin.users(
        after=query.get("after"),
        search=query.get("q", "").strip() or None,
        role=query.get("role") or None,
        **_KINDS.get(query.get("kind", ""), {}),
    )
    roles = [role for role in request.ctx.actor.role_registry.roles if role not in BUILT_IN_ROLES]
    roles = roles if request.has_ability("admin.roles.read") else []
    return await request.render(
        "users.html",
        page=page,
        kinds=_KINDS,
        roles=roles,
        name_of=name_of,
        **role_inputs.labels_for_template(request),
    )


async def create(request: ConsoleRequest) -> Response:
    request.require_ability("admin.users.create")
    fields: list[Field] = [_EMAIL, *PROFILE[:2]]
    if capabilities(request.ctx).password_change:
        fields.append(Password("password", description="Without one, they cannot sign in."))
    if request.has_ability("admin.users.update"):
        fields.append(role_inputs.roles_field(request, AdminChecks(request.ctx).assignable_roles()))
        fields += role_inputs.tenant_fields(request)
    fields += [_STAFF, _SUPER_ADMIN] if request.ctx.actor.is_super_admin else [_STAFF]
    form = FieldForm(fields, request.form, labels=_LABELS)
    if request.is_post:
        with role_inputs.catch_refusals(request):
            user = await _create_user(request, {"email": ""} | form.changes())
            to = request.url("users", user.id) if request.has_ability("admin.users.read") else None
            return request.redirect("User created.", to)
    return await request.render(
        "user_new.html",
        controls=form.controls(None, request.error),
        default_role_note=role_inputs.default_role_note(request, "A user"),
    )


async def _create_user(request: ConsoleRequest, data: dict[str, Any]) -> User:
    tenant, roles = role_inputs.pop_tenant(data), data.pop("roles", [])
    _confirm_super_admin(request, data["email"] or "The new user", data)
    role_inputs.confirm_roles(request, "The new user", "Create user", added=roles, tenant=tenant)
    if not (tenant and roles):
        return await request.admin.create_user(roles=roles or None, **data)
    async with request.ctx.db.transaction():  # If the roles are refused, no user is left behind.
        user = await request.admin.create_user(**data)
        return await request.admin.set_user_roles(user.id, roles, tenant=tenant)


async def edit(request: ConsoleRequest) -> Response:
    admin, checks = request.admin, AdminChecks(request.ctx)
    user = await admin.user(request.params["id"])
    await checks.load_users([user.id])
    is_self, is_managed = user.id == request.ctx.actor.id, not checks.refusal_to_manage(user.id)
    locks = await _profile_locks(request, user) if is_managed else {}
    profile = FieldForm(_PROFILE, request.form_for("profile"), labels=_LABELS)
    roles_lock = _roles_lock(request, user, checks)
    offered = [] if roles_lock else checks.assignable_roles(user_id=user.id)
    roles_field = role_inputs.roles_field(request, [*offered, *(user.roles or ())], roles_lock)
    roles = FieldForm([roles_field], request.form_for("roles"), prefix="r")
    password = FieldForm(
        [Password("password", required=True)], request.form_for("password"), prefix="p"
    )
    # The account page asks for the current password, which an unattended browser does not know.
    has_own_password = is_self and user.has_password
    with role_inputs.catch_refusals(request):
        if request.action == "profile":
            return await _save_profile(request, user, profile.changes())
        if request.action == "roles":
            return await _save_roles(request, user, roles.changes())
        if request.action == "password":
            if has_own_password:
                raise Forbidden("Change your own password on your Account page.")
            await admin.set_user_password(user.id, password.values()["password"] or "")
            return request.redirect("The password was set, and the user's sessions have ended.")
        if request.action == "delete":
            await admin.delete_user(user.id, if_version=request.form.get("_version"))
            return request.redirect("User deleted.", request.url("users"))

    limits, uses_passwords = (
        FieldLimits(frozenset(locks), reasons=locks),
        capabilities(request.ctx).password_change,
    )
    return await request.render(
        "user.html",
        user=user,
        title=name_of(user),
        full_name=_full_name(user),
        account_lock=None if is_managed else _account_lock(request, user, checks),
        default_role_note=role_inputs.default_role_note(request, "A user"),
        profile=profile.controls(vars(user), request.error, limits, is_locked=not is_managed),
        roles=roles.controls(vars(user), request.error, is_locked=bool(roles_lock)),
        uses_passwords=uses_passwords,
        has_own_password=has_own_password,
        password=is_managed
        and uses_passwords
        and not has_own_password
        and request.has_ability("admin.users.changePassword")
        and password.controls(None, request.error),
        may_delete=is_managed and not is_self and request.has_ability("admin.users.delete"),
        **role_inputs.labels_for_template(request),
    )


async def _save_profile(request: ConsoleRequest, user: User, changes: dict[str, Any]) -> Response:
    if not changes:
        return request.redirect("Nothing has changed.")
    if changes.get("attributes", {}) is None:
        changes["attributes"] = {}
    to = _confirm_own_demotion(request, changes) if user.id == request.ctx.actor.id else None
    if (version := request.form.get("_version")) in (None, user.version_id):
        _confirm_super_admin(request, _full_name(user), changes)
    await request.admin.update_user(user.id, if_version=version, **changes)
    return request.redirect("Saved.", to)


def _confirm_super_admin(request: ConsoleRequest, who: str, values: dict[str, Any]) -> None:
    if values.get("is_super_admin") and request.ctx.actor.is_super_admin:
        request.confirm(
            f"{who} will be a super admin, who has every ability everywhere, and can change or "
            "delete any account, including yours.",
            "Make super admin",
        )


def _confirm_own_demotion(request: ConsoleRequest, changes: dict[str, Any]) -> str | None:
    """Asks before users lock themselves out. Returns where to go instead of their own page."""
    if changes.get("is_staff") is False:
        effect = "be signed out, and can no longer use the console"
    elif changes.get("is_super_admin") is False:
        effect = "no longer be a super admin, and keep only what your roles allow"
    else:
        return None
    request.confirm(
        f"You will {effect}. Only another administrator can undo that.", "Give up my access"
    )
    return request.url()


async def _save_roles(request: ConsoleRequest, user: User, changes: dict[str, Any]) -> Response:
    if not changes:
        return request.redirect("Nothing has changed.")
    held, wanted, version = set(user.roles or ()), changes["roles"], request.form.get("_version")
    if version == user.version_id:  # Otherwise the save is a conflict, and there is nothing to ask.
        added, removed = sorted(set(wanted) - held), held.difference(wanted)
        role_inputs.confirm_roles(
            request, name_of(user), "Save roles", added=added, removed=removed
        )
    await request.admin.set_user_roles(user.id, wanted, if_version=version)
    return request.redirect("Roles saved.")


def _full_name(user: User) -> str:
    """The name with the email, since two users can have the same name."""
    name = name_of(user)
    return name if user.email in (None, name) else f"{name} ({user.email})"


def _account_lock(request: ConsoleRequest, user: User, checks: AdminChecks) -> str:
    """Why the caller cannot edit this user at all, and who can."""
    if user.is_super_admin:
        return "This user is a super admin, so only a super admin can edit the account."
    roles, tenants = role_inputs.role_labels(request), Labels(request.tenants)
    causes = checks.roles_that_prevent_managing(user.id)
    names = [roles[role] + (f" in {tenants[slug]}" if slug else "") for slug, role in causes]
    source = f" as {join_names(names)}" if names else ""
    text = (
        f"This user has access{source} that you do not have, so you cannot edit the account. "
        "Ask a super admin, or an administrator who has that access too."
    )
    if places := tenants.of(dict.fromkeys(slug for slug, _ in causes if slug)):
        text += f" The managers of {join_names(places)} can change the user's roles there."
    return text


def _roles_lock(request: ConsoleRequest, user: User, checks: AdminChecks) -> str | None:
    if not request.has_ability("admin.users.update"):
        return "Changing roles needs the ability “Users: Update”."
    return checks.refusal_to_change_roles(user.id)


async def _profile_locks(request: ConsoleRequest, user: User) -> dict[str, str]:
    """The fields that the caller cannot change, each with its reason unless a banner gives it."""
    actor, locks = request.ctx.actor, dict[str, str]()
    if not actor.is_super_admin:
        locks["is_super_admin"] = "Only a super admin can change this."
    if user.id == actor.id:
        locks["is_enabled"] = "You cannot disable yourself."
        if not actor.is_super_admin:
            locks |= dict.fromkeys(["email", "attributes"], "You cannot change this for yourself.")
        elif (await request.admin.users(is_super_admin=True, is_enabled=True)).total_count == 1:
            locks |= dict.fromkeys(["is_staff", "is_super_admin"], "You are the only super admin.")
    if not request.has_ability("admin.users.update"):
        locks |= {each.name: "" for each in _PROFILE if each is not _ATTRIBUTES}
    if not request.has_ability("admin.users.setAttributes"):
        locks["attributes"] = "Changing these needs the ability “Users: Set attributes”."
    return locks
