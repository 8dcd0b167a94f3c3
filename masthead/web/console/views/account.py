"""The visitor's own account, sessions and tenant."""

import re
from urllib.parse import unquote

from starlette.responses import RedirectResponse, Response

from masthead.errors import InvalidCredentials, ValidationError
from masthead.model.fields import Boolean
from masthead.services.admin.own_membership import leave_tenant
from masthead.services.identity import account
from masthead.services.identity.sessions import capabilities
from masthead.web.console import session
from masthead.web.console.forms import Form
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.templating import counted
from masthead.web.console.widgets import Name, Password

PROFILE = (Name("given_name"), Name("family_name"), Name("username"), Name("preferred_locale"))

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


async def after_sign_in(visit: ConsoleRequest) -> Response:
    """Only a visitor who is signed in reaches a view, so what is left is to send them on."""
    wanted = visit.query.get("next", "")
    path = unquote(wanted.partition("?")[0])
    is_ours = (
        wanted.startswith(visit.url())
        and re.fullmatch(r"[!-~]+", wanted)
        and not re.search(r"\\|//|/\.\.?(/|#|$)", path)
    )
    return RedirectResponse(wanted if is_ours else visit.url(), 303)


async def sign_out(visit: ConsoleRequest) -> Response:
    await session.end(visit)
    return visit.done("You are signed out.", visit.url("sign-in"))


async def switch_tenant(visit: ConsoleRequest) -> Response:
    tenant = visit.ctx.tenant
    if tenant is None or tenant != visit.form.get("_tenant"):
        raise ValidationError("That is no tenant's slug.")
    return visit.done(f"You are working in {visit.tenants.get(tenant, tenant)}.", visit.url())


async def edit(visit: ConsoleRequest) -> Response:
    ctx = visit.ctx
    profile = Form([*PROFILE, _REMEMBER], visit.posted("profile"))
    passwords = Form(_PASSWORDS, visit.posted("password"), prefix="p")
    with visit.attempt():
        if visit.action == "profile":
            version = visit.form.get("_version")
            await account.update_profile(ctx, if_version=version, **profile.changes())
            return visit.done("Your profile is saved.")
        if visit.action == "password":
            given = {name: text or "" for name, text in passwords.values().items()}
            try:
                await account.change_password(ctx, **given)
            except InvalidCredentials:
                raise ValidationError({"current_password": "is wrong"}) from None
            return visit.done("Your password is changed, and your other sessions have ended.")
        if visit.action == "end":
            await account.end_session(ctx, visit.form.get("session", ""))
            return visit.done("The session has ended.")
        if visit.action == "end_others":
            return visit.done(f"Ended {counted(await account.end_other_sessions(ctx), 'session')}.")
        if visit.action == "leave":
            return await _leave(visit, visit.form.get("tenant", ""))
    sessions = await account.list_sessions(ctx)
    viewer = await account.viewer(ctx)
    return await visit.page(
        "account.html",
        viewer=viewer,
        profile=profile.controls(vars(viewer), visit.error),
        passwords=capabilities(ctx).password_change and passwords.controls(None, visit.error),
        sessions=[(_device(each.user_agent or ""), each) for each in sessions],
    )


async def _leave(visit: ConsoleRequest, tenant: str) -> Response:
    await leave_tenant(visit.ctx, tenant)
    if visit.jar.get("tenant") == tenant:
        visit.jar.pop("tenant")
    return visit.done(f"You are no longer a member of {visit.tenants.get(tenant, tenant)}.")


def _device(user_agent: str) -> str:
    browser, system = (
        next((name for sign, name in known.items() if sign in user_agent), None)
        for known in (_BROWSERS, _SYSTEMS)
    )
    return f"{browser} on {system}" if browser and system else user_agent[:60] or "Unknown"
