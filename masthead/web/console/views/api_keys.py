"""API keys. A new key's secret shows once, on the page that answers its form."""

from starlette.responses import Response

from masthead.model.fields import DateTime, Field, Select, Text
from masthead.web.console.forms import Form
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.views.users import roles_field


async def browse(visit: ConsoleRequest) -> Response:
    fields: list[Field] = [Text("name", required=True), roles_field(visit), DateTime("expires_at")]
    if visit.tenants:
        hint = "The key holds its roles there and nowhere else."
        fields.append(Select("tenant", list(visit.tenants), description=hint))
    form, issued = Form(fields, visit.posted("create")), None
    with visit.attempt():
        if visit.action == "create":
            given = form.values()
            given["roles"] = given["roles"] or []
            issued = await visit.admin.create_api_key(**given)
            form = Form(fields)
        elif visit.action == "revoke":
            await visit.admin.revoke_api_key(visit.form.get("key", ""))
            return visit.done("The key is revoked.")
    return await visit.page(
        "api_keys.html",
        page=await visit.admin.api_keys(after=visit.query.get("after")),
        controls=form.controls(None, visit.error),
        issued=issued,
    )
