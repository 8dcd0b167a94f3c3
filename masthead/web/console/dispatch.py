"""What happens around every view: the forgery check, the session, errors and headers."""

import hmac
from contextlib import suppress
from urllib.parse import parse_qsl

from starlette.datastructures import ImmutableMultiDict
from starlette.requests import Request
from starlette.responses import JSONResponse, RedirectResponse, Response

from masthead.errors import Forbidden, Unauthenticated, ValidationError
from masthead.services.admin.pagination import Seal
from masthead.services.identity.sessions import capabilities
from masthead.services.inspection.admin_ui_permissions import has_users
from masthead.services.runtime.runtime import Runtime
from masthead.web.console import session
from masthead.web.console.forms import typed_texts
from masthead.web.console.navigation import navigation_of
from masthead.web.console.request import ConsoleRequest, View

_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "img-src 'self' blob:; connect-src 'self'; form-action 'self'; frame-ancestors 'none'; "
    "base-uri 'none'",
    "X-Frame-Options": "DENY",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}
_NOT_HELD = ("_csrf", "_held", *session.CREDENTIALS)


async def dispatch(runtime: Runtime, request: Request, view: View) -> Response:
    visit = ConsoleRequest(runtime, request)
    response = None
    async with visit.ctx:
        with visit.attempt():
            response = await _admit(visit) or await view(visit)
        response = response or await _failure(visit)
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    visit.jar.send(response)
    return response


async def _admit(visit: ConsoleRequest) -> Response | None:
    """The page that comes between the visitor and the view, if one does."""
    visit.session_cookie.assert_same_site()
    if visit.is_post:
        await _read_form(visit)
        token = visit.request.headers.get("x-csrf-token") or visit.form.get("_csrf", "")
        if not hmac.compare_digest(token.encode(), visit.csrf_token.encode()):
            raise Forbidden("This form is out of date, so nothing was changed.")
    if await session.resume(visit):
        return None
    if visit.wants_json:
        raise Unauthenticated("Your session has ended. Save, and you can sign in again.")
    sign_in = visit.url("sign-in")
    if visit.path == visit.url("sign-out"):
        return RedirectResponse(sign_in, 303)
    if not visit.is_post and visit.path != sign_in:
        back = None if visit.path == visit.url() else visit.here()
        return RedirectResponse(visit.url("sign-in", next=back), 303)
    return visit.bare_page(
        "sign_in.html",
        capabilities=capabilities(visit.ctx),
        has_users=await has_users(visit.ctx),
        held=None if visit.path == sign_in else _held(visit),
    )


async def _read_form(visit: ConsoleRequest) -> None:
    media_type = visit.request.headers.get("content-type", "")
    if not media_type.startswith("application/x-www-form-urlencoded"):
        return
    body = bytearray()
    async for chunk in visit.request.stream():
        body += chunk
        visit.ctx.settings.assert_within("max_body_bytes", len(body))
    pairs = parse_qsl(body.decode(errors="replace"), keep_blank_values=True)
    if held := dict(pairs).get("_held"):
        try:
            pairs += map(tuple, Seal(visit.ctx, "held forms").open(held))
        except ValidationError:
            raise ValidationError("The form that was kept for you cannot be read.") from None
    visit.form = ImmutableMultiDict(pairs)


def _held(visit: ConsoleRequest) -> str | None:
    """A form that could not go through, for the next page to send again. It may hold a password."""
    pairs = [pair for pair in visit.form.multi_items() if pair[0] not in _NOT_HELD]
    return Seal(visit.ctx, "held forms").close(pairs) if pairs else None


async def _failure(visit: ConsoleRequest) -> Response:
    assert visit.error
    if visit.wants_json:
        return JSONResponse({"error": visit.error.message}, visit.status)
    nav = None
    if visit.is_signed_in:
        with suppress(Exception):  # What failed in the view may fail here too.
            nav = await navigation_of(visit)
    return visit.bare_page("error.html", nav, held=_held(visit), typed=typed_texts(visit.form))
