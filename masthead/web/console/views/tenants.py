"""Views for the list of tenants, and for a tenant's settings and members."""

from starlette.responses import Response

from masthead.errors import ValidationError
from masthead.model.fields import Email, Text
from masthead.services.inspection.admin_ui_permissions import assignable_roles
from masthead.web.console.display_names import name_of
from masthead.web.console.forms import FieldForm
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.views.users import roles_field

_NAME = Text("name", required=True)
_SLUG = Text(
    "slug", required=True, description="Lowercase letters, digits, - and _. It cannot be changed."
)


async def browse(request: ConsoleRequest) -> Response:
    form = FieldForm([_NAME, _SLUG], request.form)
    if request.is_post:
        with request.catch_errors():
            tenant = await request.admin.create_tenant(**form.values())
            return request.redirect("Tenant created.", request.url("tenants", tenant.slug))
    query = request.query
    page = await request.admin.tenants(search=query.get("q") or None, after=query.get("after"))
    return await request.render(
        "tenants.html", page=page, controls=form.controls(None, request.error)
    )


async def edit(request: ConsoleRequest) -> Response:
    """Shows and changes one tenant. The tenant's own managers see only its members."""
    admin, slug = request.admin, request.params["slug"]
    settings = FieldForm([_NAME], request.form_for("rename"))
    fields = [Email("email", required=True), roles_field(request, tenant=slug)]
    new_member = FieldForm(fields, request.form_for("add"), prefix="m")
    with request.catch_errors():
        if request.action == "rename":
            if changes := settings.changes():
                await admin.update_tenant(slug, **changes)
            return request.redirect("Saved.")
        if request.action == "delete":
            await admin.delete_tenant(slug)
            if request.cookies.get("tenant") == slug:
                request.cookies.pop("tenant")
            return request.redirect("Tenant deleted.", request.url("tenants"))
        if request.action == "add":
            values = new_member.values()
            if not values["roles"]:
                raise ValidationError({"roles": "needs at least one role"})
            await admin.set_tenant_member(slug, values["email"], values["roles"])
            return request.redirect("Member added.")
        if request.action in ("roles", "remove"):
            roles = request.form.getlist("role") if request.action == "roles" else []
            await admin.set_user_roles(request.form.get("user", ""), roles, tenant=slug)
            return request.redirect("Roles saved." if roles else "Member removed.")

    tenant_actor = request.ctx.actor.in_tenant(slug)
    tenant = await admin.tenant(slug) if request.has_ability("admin.tenants.read") else None
    members = None
    if (
        not tenant
        or request.has_ability("admin.users.read")
        or tenant_actor.has_ability("tenant.members.read")
    ):
        members = await admin.tenant_members(slug, after=request.query.get("after"))
    is_locked = not request.has_ability("admin.tenants.update")
    return await request.render(
        "tenant.html",
        slug=slug,
        tenant=tenant,
        settings=tenant and settings.controls(vars(tenant), request.error, is_locked=is_locked),
        page=members,
        new_member=new_member.controls(None, request.error),
        assignable=assignable_roles(request.ctx, slug),
        may_assign=request.has_ability("admin.users.update")
        or tenant_actor.has_ability("tenant.members.update"),
        name_of=name_of,
    )
