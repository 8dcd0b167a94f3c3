"""Wraps every console view with the CSRF check, authentication, error pages and headers."""

import hmac
from contextlib import suppress
from functools import partial

from starlette.requests import Request
from starlette.responses import JSONResponse, RedirectResponse, Response

from masthead.errors import Forbidden, Unauthenticated
from masthead.services.identity import rate_limits
from masthead.services.identity.sessions import capabilities
from masthead.services.inspection.admin_ui_permissions import has_users
from masthead.services.runtime.deadlines import RequestDeadline
from masthead.services.runtime.runtime import Runtime
from masthead.web.console import session
from masthead.web.console.confirmation import ConfirmationRequired
from masthead.web.console.forms import entered_texts
from masthead.web.console.held_forms import read_form, seal_form
from masthead.web.console.navigation import build_navigation
from masthead.web.console.request import ConsoleRequest, View
from masthead.web.console.submissions import SubmissionGuard, refuse_writes_if_restoring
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


async def dispatch(runtime: Runtime, http: Request, view: View) -> Response:
    request = ConsoleRequest(runtime, http)
    guard, response = SubmissionGuard(request), None
    async with request.ctx:
        with request.catch_errors():
            response = await _respond(request, view, guard)
        await guard.record(response)  # After the deadline, so also if the client has left.
        response = response or await _error_response(request)
    if request.is_scripted and (location := response.headers.get("location")):
        # If the script followed it and failed, it could not tell that the form was saved.
        response = JSONResponse({"location": location})
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    if request.error and (seconds := request.error.details.get("retryAfter")):
        response.headers["Retry-After"] = str(seconds)
    request.cookies.send(response)
    return response


async def _respond(request: ConsoleRequest, view: View, guard: SubmissionGuard) -> Response:
    request.session_cookie.assert_same_site()
    if request.is_post:
        await read_form(request)  # First, so that an error page can offer to send it again.
    if view is files.upload:  # It reads the body, which takes as long as the sender needs.
        return await _check_request(request) or await view(request)
    with RequestDeadline(request.ctx, partial(wait_for_disconnect, request.http)):
        if response := await _check_request(request) or await guard.claim():
            return response
        try:
            with refuse_writes_if_restoring(request):
                return await view(request)
        except ConfirmationRequired as required:
            request.confirmation = required
            return await _ask(request, required)


async def _check_request(request: ConsoleRequest) -> Response | None:
    """Checks the CSRF token and the session. Returns a response if the view must not run."""
    rate_limits.count_for_address(request.ctx)
    if request.is_post:
        token = request.http.headers.get("x-csrf-token") or request.form.get("_csrf", "")
        if not hmac.compare_digest(token.encode(), request.csrf_token.encode()):
            message = "This form is out of date, so nothing was changed."
            if request.is_scripted:  # Only this site's own pages can read the new token.
                return JSONResponse({"error": message, "csrf": request.csrf_token}, 403)
            raise Forbidden(message)
    if not await session.authenticate(request):
        return await _ask_to_sign_in(request)
    rate_limits.count_for_caller(request.ctx)
    author = request.form.get("_user") or request.http.headers.get("masthead-form-user")
    if author and author != request.user_key and request.path != request.url("sign-out"):
        request.error = Forbidden(
            "Another user opened this page, so nothing was saved. Sign in as that user to save it."
        )
        return await _ask_to_sign_in(request)
    return None


async def _ask_to_sign_in(request: ConsoleRequest) -> Response:
    """The sign-in page, which holds a posted form. The script shows it in a dialog."""
    if request.wants_json:
        raise request.error or Unauthenticated(
            "Your session has ended. Save the form to sign in again."
        )
    sign_in = request.url("sign-in")
    if request.path == request.url("sign-out"):
        return RedirectResponse(sign_in, 303)
    if not request.is_post and request.path != sign_in:
        next_url = None if request.path == request.url() else request.current_url()
        return RedirectResponse(request.url("sign-in", next=next_url), 303)
    is_interrupted = request.path != sign_in
    return request.render_template(
        "sign_in.html",
        capabilities=capabilities(request.ctx),
        has_users=await has_users(request.ctx),
        is_interrupted=is_interrupted,
        sealed_form=seal_form(request) if is_interrupted and not request.is_scripted else None,
    )


async def _ask(request: ConsoleRequest, required: ConfirmationRequired) -> Response:
    if request.is_scripted:
        return JSONResponse(
            {"question": required.question, "label": required.label, "answer": required.answer}
        )
    return await request.render(
        "confirmation.html", confirmation=required, sealed_form=seal_form(request)
    )


async def _error_response(request: ConsoleRequest) -> Response:
    if request.wants_json or request.is_scripted:
        return JSONResponse({"error": request.error_message}, request.status)
    nav = None
    # The sidebar needs the database and the project's rules, which a stopped request may not use.
    if request.is_signed_in and not (request.ctx.db.refusal or request.status == 429):
        # What failed in the view may fail here too.
        with suppress(Exception), RequestDeadline(request.ctx):
            nav = await build_navigation(request)
    return request.render_template(
        "error.html", nav, sealed_form=seal_form(request), entered=entered_texts(request.form)
    )
