"""The view that lists, creates and revokes API keys. A new key's secret is shown only once."""

from starlette.responses import Response

from masthead.model.fields import DateTime, Field, Select, Text
from masthead.web.console.forms import FieldForm
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.views.users import roles_field


async def browse(request: ConsoleRequest) -> Response:
    fields: list[Field] = [
        Text("name", required=True),
        roles_field(request),
        DateTime("expires_at"),
    ]
    if request.tenants:
        hint = "The key's roles apply only in this tenant."
        fields.append(Select("tenant", list(request.tenants), description=hint))
    form, issued = FieldForm(fields, request.form_for("create")), None
    with request.catch_errors():
        if request.action == "create":
            values = form.values()
            values["roles"] = values["roles"] or []
            issued = await request.admin.create_api_key(**values)
            form = FieldForm(fields)
        elif request.action == "revoke":
            await request.admin.revoke_api_key(request.form.get("key", ""))
            return request.redirect("The key is revoked.")
    return await request.render(
        "api_keys.html",
        page=await request.admin.api_keys(after=request.query.get("after")),
        controls=form.controls(None, request.error),
        issued=issued,
    )
