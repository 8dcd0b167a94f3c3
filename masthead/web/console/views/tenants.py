"""Views for the list of tenants, and for a tenant's settings and members."""

from starlette.responses import Response

from masthead.errors import ValidationError
from masthead.model.fields import Email, Text
from masthead.services.admin import members, tenants
from masthead.services.inspection.admin_ui_permissions import AdminChecks
from masthead.web.console import role_inputs
from masthead.web.console.display_names import name_of
from masthead.web.console.forms import FieldForm
from masthead.web.console.labels import join_names
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.tenant_selection import forget_tenant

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
    search = request.query.get("q", "").strip() or None
    page = await request.admin.tenants(search=search, after=request.query.get("after"))
    return await request.render(
        "tenants.html", page=page, controls=form.controls(None, request.error)
    )


async def edit(request: ConsoleRequest) -> Response:
    """Shows and changes one tenant. The tenant's own managers see only its members."""
    admin, slug = request.admin, request.params["slug"]
    settings = FieldForm([_NAME], request.form_for("rename"))
    checks = AdminChecks(request.ctx)
    assignable = checks.assignable_roles(slug)
    fields = [Email("email", required=True), role_inputs.roles_field(request, assignable)]
    new_member = FieldForm(fields, request.form_for("add"), prefix="m")
    with role_inputs.catch_refusals(request):
        if request.action == "rename":
            if changes := settings.changes():
                version = request.form.get("_version")
                await tenants.update_tenant(request.ctx, slug, if_version=version, **changes)
            return request.redirect("Saved.")
        if request.action == "delete":
            await admin.delete_tenant(slug)
            forget_tenant(request, slug)
            return request.redirect("Tenant deleted.", request.url("tenants"))
        if request.action == "add":
            return await _add_member(request, slug, **new_member.values())
        if request.action in ("roles", "remove"):
            return await _change_member(request, slug)

    tenant_actor = request.ctx.actor.in_tenant(slug)
    tenant = await admin.tenant(slug) if request.has_ability("admin.tenants.read") else None
    page = None
    if (
        not tenant
        or request.has_ability("admin.users.read")
        or tenant_actor.has_ability("tenant.members.read")
    ):
        page = await admin.tenant_members(slug, after=request.query.get("after"))
        await checks.load_users([user.id for user in page.nodes])
    is_locked = not request.has_ability("admin.tenants.update")
    may_delete = request.has_ability("admin.tenants.delete")
    return await request.render(
        "tenant.html",
        slug=slug,
        tenant=tenant,
        settings=tenant and settings.controls(vars(tenant), request.error, is_locked=is_locked),
        version=tenant and tenants.version_of(tenant),
        may_delete=may_delete,
        delete_refusal=may_delete and await checks.refusal_to_delete_tenant(slug),
        merge_ticks=role_inputs.merge_ticks,
        page=page,
        new_member=new_member.controls(None, request.error),
        assignable=assignable,
        checks=checks,
        may_assign=request.has_ability("admin.users.update")
        or tenant_actor.has_ability("tenant.members.update"),
        name_of=name_of,
        **role_inputs.labels_for_template(request),
    )


async def _add_member(
    request: ConsoleRequest, slug: str, email: str, roles: list[str] | None
) -> Response:
    """Gives the roles. Someone who is a member already keeps the roles that they have."""
    if not roles:
        raise ValidationError({"roles": "needs at least one role"})
    role_inputs.confirm_roles(
        request, email or "This member", "Add member", added=roles, tenant=slug
    )
    if not (held := await members.add_tenant_roles(request.ctx, slug, email, roles)):
        return request.redirect("Member added.")
    names = join_names(role_inputs.role_labels(request).of(sorted(held.union(roles))))
    return request.redirect(f"{email} was already a member. Their roles here: {names}.")


async def _change_member(request: ConsoleRequest, slug: str) -> Response:
    form, roles = request.form, []
    shown = form.getlist("held")
    if request.action == "roles":  # The button that removes a member asks for itself.
        roles = form.getlist("role")
        who, removed = form.get("who", "This member"), set(shown) - set(roles)
        added = [role for role in roles if role not in shown]
        role_inputs.confirm_roles(
            request, who, "Save roles", added=added, removed=removed, tenant=slug
        )
    user_id = form.get("user", "")
    await members.set_user_roles(request.ctx, user_id, roles, tenant=slug, if_roles=shown)
    return request.redirect("Roles saved." if roles else "Member removed.")
