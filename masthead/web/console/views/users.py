"""Views that list, create and edit users."""

from collections.abc import Iterable
from typing import Any

from starlette.responses import JSONResponse, Response

from masthead.model.fields import Boolean, Field, Json, Select, Text
from masthead.rules.roles import BUILT_IN_ROLES
from masthead.services.identity.sessions import capabilities
from masthead.services.identity.users import User
from masthead.services.inspection.admin_ui_permissions import assignable_roles, may_manage
from masthead.services.inspection.ui_permissions import FieldLimits
from masthead.web.console.display_names import name_of
from masthead.web.console.forms import FieldForm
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
_LABELS = {
    "is_staff": "Staff",
    "is_super_admin": "Super admin",
    "is_enabled": "Enabled",
    "is_email_verified": "Email verified",
}
_KINDS: dict[str, dict[str, Any]] = {
    "staff": {"is_staff": True},
    "end_users": {"is_staff": False},
    "super_admins": {"is_super_admin": True},
    "disabled": {"is_enabled": False},
}
_MAX_OPTIONS = 10


def roles_field(
    request: ConsoleRequest, current: Iterable[str] = (), tenant: str | None = None
) -> Field:
    """A field that offers the roles that the user may assign, and the `current` ones."""
    options = list(dict.fromkeys([*assignable_roles(request.ctx, tenant), *current]))
    return Select("roles", options, many=True)


async def browse(request: ConsoleRequest) -> Response:
    query = request.query
    page = await request.admin.users(
        after=query.get("after"),
        search=query.get("q") or None,
        role=query.get("role") or None,
        **_KINDS.get(query.get("kind", ""), {}),
    )
    roles = [role for role in request.ctx.actor.role_registry.roles if role not in BUILT_IN_ROLES]
    roles = roles if request.has_ability("admin.roles.read") else []
    return await request.render("users.html", page=page, kinds=_KINDS, roles=roles, name_of=name_of)


async def options(request: ConsoleRequest) -> Response:
    """The search results for a user picker. A user who may not list users gets only themselves."""
    actor = request.ctx.actor
    if not request.has_ability("admin.users.read"):
        return JSONResponse([{"id": actor.id, "label": actor.email or "You", "note": "You"}])
    size = min(_MAX_OPTIONS, request.ctx.settings.max_page_size)
    page = await request.admin.users(first=size, search=request.query.get("q") or None)
    return JSONResponse(
        [
            {"id": it.id, "label": name_of(it), "note": it.email if it.email != name_of(it) else ""}
            for it in page.nodes
        ]
    )


async def create(request: ConsoleRequest) -> Response:
    request.require_ability("admin.users.create")
    fields: list[Field] = [_EMAIL, *PROFILE[:2]]
    if capabilities(request.ctx).password_change:
        fields.append(Password("password", description="Without one, they cannot sign in."))
    if request.has_ability("admin.users.update"):
        fields.append(roles_field(request))
    fields += [_STAFF, _SUPER_ADMIN] if request.ctx.actor.is_super_admin else [_STAFF]
    form = FieldForm(fields, request.form, labels=_LABELS)
    if request.is_post:
        with request.catch_errors():
            data: dict[str, Any] = {"email": ""} | form.changes()
            user = await request.admin.create_user(**data)
            to = request.url("users", user.id) if request.has_ability("admin.users.read") else None
            return request.redirect("User created.", to)
    return await request.render("user_new.html", controls=form.controls(None, request.error))


async def edit(request: ConsoleRequest) -> Response:
    admin, actor = request.admin, request.ctx.actor
    user = await admin.user(request.params["id"])
    fields = [_EMAIL, *PROFILE, _ENABLED, _VERIFIED, _STAFF, _SUPER_ADMIN, _ATTRIBUTES]
    profile = FieldForm(fields, request.form_for("profile"), labels=_LABELS)
    roles = FieldForm(
        [roles_field(request, user.roles or ())], request.form_for("roles"), prefix="r"
    )
    password = FieldForm(
        [Password("password", required=True)], request.form_for("password"), prefix="p"
    )
    version = request.form.get("_version")
    with request.catch_errors():
        if request.action == "profile":
            if changes := profile.changes():
                if changes.get("attributes", {}) is None:
                    changes["attributes"] = {}
                await admin.update_user(user.id, if_version=version, **changes)
            return request.redirect("Saved." if changes else "Nothing has changed.")
        if request.action == "roles":
            if changes := roles.changes():
                await admin.set_user_roles(user.id, changes["roles"], if_version=version)
            return request.redirect("Roles saved." if changes else "Nothing has changed.")
        if request.action == "password":
            await admin.set_user_password(user.id, password.values()["password"] or "")
            return request.redirect("The password was set, and the user's sessions have ended.")
        if request.action == "delete":
            await admin.delete_user(user.id, if_version=version)
            return request.redirect("User deleted.", request.url("users"))

    is_managed, is_self = await may_manage(request.ctx, user.id), user.id == actor.id
    may_assign = request.has_ability("admin.users.update") and (actor.is_super_admin or not is_self)
    limits = FieldLimits(_locked_fields(request, user, fields))
    return await request.render(
        "user.html",
        user=user,
        title=name_of(user),
        is_managed=is_managed,
        profile=profile.controls(vars(user), request.error, limits, is_locked=not is_managed),
        roles=roles.controls(vars(user), request.error, is_locked=not (is_managed and may_assign)),
        password=is_managed
        and request.has_ability("admin.users.changePassword")
        and capabilities(request.ctx).password_change
        and password.controls(None, request.error),
        may_delete=is_managed and not is_self and request.has_ability("admin.users.delete"),
    )


def _locked_fields(request: ConsoleRequest, user: User, fields: list[Field]) -> frozenset[str]:
    actor = request.ctx.actor
    locked = set() if request.has_ability("admin.users.update") else {each.name for each in fields}
    locked.discard("attributes")
    if not request.has_ability("admin.users.setAttributes"):
        locked.add("attributes")
    if not actor.is_super_admin:
        locked.add("is_super_admin")
    if user.id == actor.id:
        locked |= {"is_enabled"} if actor.is_super_admin else {"is_enabled", "email", "attributes"}
    return frozenset(locked)
