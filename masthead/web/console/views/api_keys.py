"""The view that lists, creates and revokes API keys. A new key's secret is shown only once."""

from starlette.responses import Response

from masthead.model.fields import DateTime, Text
from masthead.services.inspection.admin_ui_permissions import AdminChecks
from masthead.web.console import role_inputs
from masthead.web.console.forms import FieldForm
from masthead.web.console.request import ConsoleRequest


async def browse(request: ConsoleRequest) -> Response:
    fields = [
        Text("name", required=True),
        role_inputs.roles_field(request, AdminChecks(request.ctx).assignable_roles()),
        *role_inputs.tenant_fields(request),
        DateTime("expires_at"),
    ]
    form = FieldForm(fields, request.form_for("create"), labels=role_inputs.TENANT_LABEL)
    issued = None
    with role_inputs.catch_refusals(request):
        if request.action == "create":
            values = form.values()
            roles, tenant = values.pop("roles") or [], role_inputs.pop_tenant(values)
            role_inputs.confirm_roles(request, "The key", "Create key", added=roles, tenant=tenant)
            issued = await request.admin.create_api_key(roles=roles, tenant=tenant, **values)
            form = FieldForm(fields, labels=role_inputs.TENANT_LABEL)
        elif request.action == "revoke":
            await request.admin.revoke_api_key(request.form.get("key", ""))
            return request.redirect("The key is revoked.")
    return await request.render(
        "api_keys.html",
        page=await request.admin.api_keys(after=request.query.get("after")),
        controls=form.controls(None, request.error),
        issued=issued,
        default_role_note=role_inputs.default_role_note(request, "A key"),
        **role_inputs.labels_for_template(request),
    )
