"""Wraps every console view with the CSRF check, authentication, error pages and headers."""

import hmac
from contextlib import suppress
from functools import partial
from urllib.parse import parse_qsl

from starlette.datastructures import ImmutableMultiDict
from starlette.requests import Request
from starlette.responses import JSONResponse, RedirectResponse, Response

from masthead.errors import Forbidden, Unauthenticated, ValidationError
from masthead.services.identity import rate_limits
from masthead.services.identity.sessions import capabilities
from masthead.services.inspection.admin_ui_permissions import has_users
from masthead.services.runtime.cursor_cipher import CursorCipher
from masthead.services.runtime.deadlines import RequestDeadline
from masthead.services.runtime.runtime import Runtime
from masthead.web.console import session
from masthead.web.console.confirmation import ConfirmationRequired
from masthead.web.console.forms import entered_texts
from masthead.web.console.navigation import build_navigation
from masthead.web.console.request import ConsoleRequest, View
from masthead.web.console.views import files
from masthead.web.request_context import wait_for_disconnect

_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "img-src 'self' blob:; connect-src 'self'; form-action 'self'; frame-ancestors 'none'; "
    "base-uri 'none'",
    "X-Frame-Options": "DENY",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}
_NOT_RESENT = ("_csrf", "_held", *session.CREDENTIALS)


async def dispatch(runtime: Runtime, http: Request, view: View) -> Response:
    request = ConsoleRequest(runtime, http)
    response = None
    async with request.ctx:
        with request.catch_errors():
            response = await _respond(request, view)
        response = response or await _error_response(request)
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    if request.error and (seconds := request.error.details.get("retryAfter")):
        response.headers["Retry-After"] = str(seconds)
    request.cookies.send(response)
    return response


async def _respond(request: ConsoleRequest, view: View) -> Response:
    request.session_cookie.assert_same_site()
    if request.is_post:
        await _read_form(request)  # First, so that an error page can offer to send it again.
    if view is files.upload:  # It reads the body, which takes as long as the sender needs.
        return await _check_request(request) or await view(request)
    with RequestDeadline(request.ctx, partial(wait_for_disconnect, request.http)):
        try:
            return await _check_request(request) or await view(request)
        except ConfirmationRequired as required:
            return await request.render(
                "confirmation.html", confirmation=required, sealed_form=_seal_form(request)
            )


async def _check_request(request: ConsoleRequest) -> Response | None:
    """Checks the CSRF token and the session. Returns a response if the view must not run."""
    rate_limits.count_for_address(request.ctx)
    if request.is_post:
        token = request.http.headers.get("x-csrf-token") or request.form.get("_csrf", "")
        if not hmac.compare_digest(token.encode(), request.csrf_token.encode()):
            raise Forbidden("This form is out of date, so nothing was changed.")
    if await session.authenticate(request):
        rate_limits.count_for_caller(request.ctx)
        return None
    if request.wants_json:
        raise Unauthenticated("Your session has ended. Save the form to sign in again.")
    sign_in = request.url("sign-in")
    if request.path == request.url("sign-out"):
        return RedirectResponse(sign_in, 303)
    if not request.is_post and request.path != sign_in:
        next_url = None if request.path == request.url() else request.current_url()
        return RedirectResponse(request.url("sign-in", next=next_url), 303)
    return request.render_template(
        "sign_in.html",
        capabilities=capabilities(request.ctx),
        has_users=await has_users(request.ctx),
        sealed_form=None if request.path == sign_in else _seal_form(request),
    )


async def _read_form(request: ConsoleRequest) -> None:
    """Parses the posted form, and adds the values of a form that `_seal_form` kept."""
    media_type = request.http.headers.get("content-type", "")
    if not media_type.startswith("application/x-www-form-urlencoded"):
        return
    body = bytearray()
    async for chunk in request.http.stream():
        body += chunk
        request.ctx.settings.assert_within("max_body_bytes", len(body))
    pairs = parse_qsl(body.decode(errors="replace"), keep_blank_values=True)
    if sealed := dict(pairs).get("_held"):
        try:
            pairs += map(tuple, CursorCipher(request.ctx, "held forms").decrypt(sealed))
        except ValidationError:
            raise ValidationError(
                "Your earlier form could not be restored. Fill it in again."
            ) from None
    request.form = ImmutableMultiDict(pairs)


def _seal_form(request: ConsoleRequest) -> str | None:
    """Encrypts a form that failed, so that the next page can send it again.

    It is encrypted because it may contain a password.
    """
    pairs = [pair for pair in request.form.multi_items() if pair[0] not in _NOT_RESENT]
    return CursorCipher(request.ctx, "held forms").encrypt(pairs) if pairs else None


async def _error_response(request: ConsoleRequest) -> Response:
    assert request.error
    if request.wants_json:
        return JSONResponse({"error": request.error.message}, request.status)
    nav = None
    # The sidebar needs the database and the project's rules, which a stopped request may not use.
    if request.is_signed_in and not (request.ctx.db.refusal or request.status == 429):
        # What failed in the view may fail here too.
        with suppress(Exception), RequestDeadline(request.ctx):
            nav = await build_navigation(request)
    return request.render_template(
        "error.html", nav, sealed_form=_seal_form(request), entered=entered_texts(request.form)
    )
