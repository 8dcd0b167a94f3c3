"""Users: the list, a new one, and one user's profile, roles and password."""

from collections.abc import Iterable
from typing import Any

from starlette.responses import JSONResponse, Response

from masthead.model.fields import Boolean, Field, Json, Select, Text
from masthead.rules.roles import BUILT_IN_ROLES
from masthead.services.identity.sessions import capabilities
from masthead.services.identity.users import User
from masthead.services.inspection.admin_ui_permissions import assignable_roles, may_manage
from masthead.services.inspection.ui_permissions import FieldLimits
from masthead.web.console.forms import Form
from masthead.web.console.names import name_of
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.views.account import PROFILE
from masthead.web.console.widgets import Password

_EMAIL = Text("email", required=True)
_STAFF = Boolean("is_staff", required=True, default=True, description="May use this console.")
_SUPER_ADMIN = Boolean(
    "is_super_admin", required=True, default=False, description="Holds every ability."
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
_OPTIONS = 10


def roles_field(
    visit: ConsoleRequest, held: Iterable[str] = (), tenant: str | None = None
) -> Field:
    options = list(dict.fromkeys([*assignable_roles(visit.ctx, tenant), *held]))
    return Select("roles", options, many=True)


async def browse(visit: ConsoleRequest) -> Response:
    query = visit.query
    page = await visit.admin.users(
        after=query.get("after"),
        search=query.get("q") or None,
        role=query.get("role") or None,
        **_KINDS.get(query.get("kind", ""), {}),
    )
    roles = [role for role in visit.ctx.actor.role_registry.roles if role not in BUILT_IN_ROLES]
    roles = roles if visit.holds("admin.roles.read") else []
    return await visit.page("users.html", page=page, kinds=_KINDS, roles=roles, name_of=name_of)


async def options(visit: ConsoleRequest) -> Response:
    """Someone who may not list users can still pick themselves."""
    actor = visit.ctx.actor
    if not visit.holds("admin.users.read"):
        return JSONResponse([{"id": actor.id, "label": actor.email or "You", "note": "You"}])
    size = min(_OPTIONS, visit.ctx.settings.max_page_size)
    page = await visit.admin.users(first=size, search=visit.query.get("q") or None)
    return JSONResponse(
        [
            {"id": it.id, "label": name_of(it), "note": it.email if it.email != name_of(it) else ""}
            for it in page.nodes
        ]
    )


async def create(visit: ConsoleRequest) -> Response:
    visit.require("admin.users.create")
    fields: list[Field] = [_EMAIL, *PROFILE[:2]]
    if capabilities(visit.ctx).password_change:
        fields.append(Password("password", description="Without one, they cannot sign in."))
    if visit.holds("admin.users.update"):
        fields.append(roles_field(visit))
    fields += [_STAFF, _SUPER_ADMIN] if visit.ctx.actor.is_super_admin else [_STAFF]
    form = Form(fields, visit.form, labels=_LABELS)
    if visit.is_post:
        with visit.attempt():
            data: dict[str, Any] = {"email": ""} | form.changes()
            user = await visit.admin.create_user(**data)
            to = visit.url("users", user.id) if visit.holds("admin.users.read") else None
            return visit.done("User created.", to)
    return await visit.page("user_new.html", controls=form.controls(None, visit.error))


async def edit(visit: ConsoleRequest) -> Response:
    admin, actor = visit.admin, visit.ctx.actor
    user = await admin.user(visit.params["id"])
    fields = [_EMAIL, *PROFILE, _ENABLED, _VERIFIED, _STAFF, _SUPER_ADMIN, _ATTRIBUTES]
    profile = Form(fields, visit.posted("profile"), labels=_LABELS)
    roles = Form([roles_field(visit, user.roles or ())], visit.posted("roles"), prefix="r")
    password = Form([Password("password", required=True)], visit.posted("password"), prefix="p")
    version = visit.form.get("_version")
    with visit.attempt():
        if visit.action == "profile":
            if changes := profile.changes():
                if changes.get("attributes", {}) is None:
                    changes["attributes"] = {}
                await admin.update_user(user.id, if_version=version, **changes)
            return visit.done("Saved." if changes else "Nothing has changed.")
        if visit.action == "roles":
            if changes := roles.changes():
                await admin.set_user_roles(user.id, changes["roles"], if_version=version)
            return visit.done("Roles saved." if changes else "Nothing has changed.")
        if visit.action == "password":
            await admin.set_user_password(user.id, password.values()["password"] or "")
            return visit.done("The password is set, and their sessions have ended.")
        if visit.action == "delete":
            await admin.delete_user(user.id, if_version=version)
            return visit.done("User deleted.", visit.url("users"))

    is_managed, is_self = await may_manage(visit.ctx, user.id), user.id == actor.id
    may_assign = visit.holds("admin.users.update") and (actor.is_super_admin or not is_self)
    limits = FieldLimits(_locked(visit, user, fields))
    return await visit.page(
        "user.html",
        user=user,
        title=name_of(user),
        is_managed=is_managed,
        profile=profile.controls(vars(user), visit.error, limits, is_locked=not is_managed),
        roles=roles.controls(vars(user), visit.error, is_locked=not (is_managed and may_assign)),
        password=is_managed
        and visit.holds("admin.users.changePassword")
        and capabilities(visit.ctx).password_change
        and password.controls(None, visit.error),
        may_delete=is_managed and not is_self and visit.holds("admin.users.delete"),
    )


def _locked(visit: ConsoleRequest, user: User, fields: list[Field]) -> frozenset[str]:
    actor = visit.ctx.actor
    locked = set() if visit.holds("admin.users.update") else {each.name for each in fields}
    locked.discard("attributes")
    if not visit.holds("admin.users.setAttributes"):
        locked.add("attributes")
    if not actor.is_super_admin:
        locked.add("is_super_admin")
    if user.id == actor.id:
        locked |= {"is_enabled"} if actor.is_super_admin else {"is_enabled", "email", "attributes"}
    return frozenset(locked)
