"""Tenants, and who is a member of each."""

from starlette.responses import Response

from masthead.errors import ValidationError
from masthead.model.fields import Email, Text
from masthead.services.inspection.admin_ui_permissions import assignable_roles
from masthead.web.console.forms import Form
from masthead.web.console.names import name_of
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.views.users import roles_field

_NAME = Text("name", required=True)
_SLUG = Text("slug", required=True, description="Small letters, digits, - and _. It never changes.")


async def browse(visit: ConsoleRequest) -> Response:
    form = Form([_NAME, _SLUG], visit.form)
    if visit.is_post:
        with visit.attempt():
            tenant = await visit.admin.create_tenant(**form.values())
            return visit.done("Tenant created.", visit.url("tenants", tenant.slug))
    query = visit.query
    page = await visit.admin.tenants(search=query.get("q") or None, after=query.get("after"))
    return await visit.page("tenants.html", page=page, controls=form.controls(None, visit.error))


async def edit(visit: ConsoleRequest) -> Response:
    """A tenant's own managers see its members here, and no more."""
    admin, slug = visit.admin, visit.params["slug"]
    settings = Form([_NAME], visit.posted("rename"))
    fields = [Email("email", required=True), roles_field(visit, tenant=slug)]
    newcomer = Form(fields, visit.posted("add"), prefix="m")
    with visit.attempt():
        if visit.action == "rename":
            if changes := settings.changes():
                await admin.update_tenant(slug, **changes)
            return visit.done("Saved.")
        if visit.action == "delete":
            await admin.delete_tenant(slug)
            if visit.jar.get("tenant") == slug:
                visit.jar.pop("tenant")
            return visit.done("Tenant deleted.", visit.url("tenants"))
        if visit.action == "add":
            given = newcomer.values()
            if not given["roles"]:
                raise ValidationError({"roles": "needs at least one role"})
            await admin.set_tenant_member(slug, given["email"], given["roles"])
            return visit.done("Member added.")
        if visit.action in ("roles", "remove"):
            roles = visit.form.getlist("role") if visit.action == "roles" else []
            await admin.set_user_roles(visit.form.get("user", ""), roles, tenant=slug)
            return visit.done("Roles saved." if roles else "Member removed.")

    inside = visit.ctx.actor.in_tenant(slug)
    tenant = await admin.tenant(slug) if visit.holds("admin.tenants.read") else None
    members = None
    if not tenant or visit.holds("admin.users.read") or inside.has_ability("tenant.members.read"):
        members = await admin.tenant_members(slug, after=visit.query.get("after"))
    is_locked = not visit.holds("admin.tenants.update")
    return await visit.page(
        "tenant.html",
        slug=slug,
        tenant=tenant,
        settings=tenant and settings.controls(vars(tenant), visit.error, is_locked=is_locked),
        page=members,
        newcomer=newcomer.controls(None, visit.error),
        assignable=assignable_roles(visit.ctx, slug),
        may_assign=visit.holds("admin.users.update") or inside.has_ability("tenant.members.update"),
        name_of=name_of,
    )
