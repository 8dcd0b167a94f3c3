"""Views for the user's own account: profile, password, sessions and tenants."""

import re
from urllib.parse import unquote

from starlette.responses import RedirectResponse, Response

from masthead.errors import InvalidCredentials, ValidationError
from masthead.model.fields import Boolean
from masthead.rules.actors import ApiKeyAuth
from masthead.services.admin.own_membership import leave_tenant
from masthead.services.admin.tenant_directory import find_tenant, known_tenants
from masthead.services.identity import account
from masthead.services.identity.sessions import capabilities
from masthead.services.inspection.admin_ui_permissions import AdminChecks
from masthead.web.console import session
from masthead.web.console.forms import FieldForm
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.role_inputs import labels_for_template
from masthead.web.console.templating import pluralize
from masthead.web.console.tenant_selection import forget_tenant, remember_tenant
from masthead.web.console.widgets import Password, ShortText

PROFILE = (
    ShortText("given_name"),
    ShortText("family_name"),
    ShortText("username"),
    ShortText("preferred_locale"),
)

_REMEMBER = Boolean(
    "remember_me", required=True, description="Stay signed in after the browser closes."
)
_PASSWORDS = (Password("current_password", required=True), Password("new_password", required=True))
_BROWSERS = {"Edg/": "Edge", "Firefox/": "Firefox", "Chrome/": "Chrome", "Safari/": "Safari"}
_SYSTEMS = {
    "Android": "Android",
    "iPhone": "iOS",
    "Windows": "Windows",
    "Mac OS": "macOS",
    "Linux": "Linux",
}


async def after_sign_in(request: ConsoleRequest) -> Response:
    """Redirects to the `next` page if it is in the console. `dispatch` did the sign-in."""
    next_url = request.query.get("next", "")
    path = unquote(next_url.partition("?")[0])
    is_console_url = (
        next_url.startswith(request.url())
        and re.fullmatch(r"[!-~]+", next_url)
        and not re.search(r"\\|//|/\.\.?(/|#|$)", path)
    )
    return RedirectResponse(next_url if is_console_url else request.url(), 303)


async def sign_out(request: ConsoleRequest) -> Response:
    await session.sign_out(request)
    return request.redirect("You are signed out.", request.url("sign-in"))


async def switch_tenant(request: ConsoleRequest) -> Response:
    """Switches to the tenant of the button that was pressed, or to the one that was typed."""
    name = request.form.get("name", request.form.get("_tenant", "")).strip()
    if not name:
        raise ValidationError("Enter the name of a tenant.")
    slug = await find_tenant(request.ctx, name)
    remember_tenant(request, slug)
    names = await known_tenants(request.ctx, [slug])
    return request.redirect(f"You are working in {names.get(slug, slug)}.", request.url())


async def edit(request: ConsoleRequest) -> Response:
    ctx = request.ctx
    profile = FieldForm([*PROFILE, _REMEMBER], request.form_for("profile"))
    passwords = FieldForm(_PASSWORDS, request.form_for("password"), prefix="p")
    with request.catch_errors():
        if request.action == "profile":
            changes = profile.changes()
            await account.update_profile(ctx, if_version=request.form.get("_version"), **changes)
            if "remember_me" in changes:
                await session.renew_cookies(request)
            return request.redirect("Profile saved.")
        if request.action == "password":
            given = {name: text or "" for name, text in passwords.values().items()}
            try:
                await account.change_password(ctx, **given)
            except InvalidCredentials:
                raise ValidationError({"current_password": "is wrong"}) from None
            return request.redirect(
                "Your password was changed, and your other sessions have ended."
            )
        if request.action == "end":
            await account.end_session(ctx, request.form.get("session", ""))
            return request.redirect("The session has ended.")
        if request.action == "end_others":
            return request.redirect(
                f"Ended {pluralize(await account.end_other_sessions(ctx), 'session')}."
            )
        if request.action == "leave":
            return await _leave(request, request.form.get("tenant", ""))
    is_key = isinstance(ctx.actor, ApiKeyAuth)
    sessions = [] if is_key else await account.list_sessions(ctx)
    viewer = await account.viewer(ctx)
    return await request.render(
        "account.html",
        viewer=viewer,
        is_key=is_key,
        profile=profile.controls(vars(viewer), request.error),
        passwords=capabilities(ctx).password_change and passwords.controls(None, request.error),
        sessions=[(_describe_device(each.user_agent or ""), each) for each in sessions],
        checks=AdminChecks(ctx),
        **labels_for_template(request),
    )


async def _leave(request: ConsoleRequest, tenant: str) -> Response:
    await leave_tenant(request.ctx, tenant)
    forget_tenant(request, tenant)
    return request.redirect(f"You are no longer a member of {request.tenants.get(tenant, tenant)}.")


def _describe_device(user_agent: str) -> str:
    browser, system = (
        next((name for marker, name in known.items() if marker in user_agent), None)
        for known in (_BROWSERS, _SYSTEMS)
    )
    return f"{browser} on {system}" if browser and system else user_agent[:60] or "Unknown"
