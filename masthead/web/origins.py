"""Cross-origin rules: CORS for HTTP, and the origin checks for cookies and WebSockets."""

from starlette.datastructures import Headers
from starlette.middleware.cors import CORSMiddleware
from starlette.requests import HTTPConnection
from starlette.types import ASGIApp, Receive, Scope, Send

from masthead.settings import Settings
from masthead.web.proxies import forwarded_values


def with_cors(app: ASGIApp, settings: Settings) -> ASGIApp:
    """Wraps `app` in CORS middleware. Only the `cookie_origins` may send credentials."""
    if not settings.cors_origins and not settings.cookie_origins:
        return app
    plain = _cors_middleware(app, settings.cors_origins, credentials=False)
    trusted = _cors_middleware(app, settings.cookie_origins, credentials=True)

    async def by_origin(scope: Scope, receive: Receive, send: Send) -> None:
        origin = Headers(scope=scope).get("origin") if scope["type"] == "http" else None
        await (trusted if origin in settings.cookie_origins else plain)(scope, receive, send)

    return by_origin


def is_same_origin(request: HTTPConnection, settings: Settings) -> bool:
    """Whether a request comes from one of the server's own pages, or not from a browser."""
    headers = request.headers
    if "sec-fetch-site" in headers:  # Browsers send it only over HTTPS and to localhost.
        return headers["sec-fetch-site"] == "same-origin"
    origin = headers.get("origin")
    if origin is None or origin == settings.public_origin:
        return True
    forwarded = forwarded_values(request, "x-forwarded-host", settings.trusted_proxies)
    return origin.partition("://")[2] in (headers.get("host"), *forwarded[:1])


def may_open_socket(headers: Headers, settings: Settings) -> bool:
    """Whether the page's origin may open a WebSocket.

    Browsers do not apply CORS to WebSockets, so we check here. A page cannot forge these headers.
    """
    origin = headers.get("origin")
    allowed = (settings.public_origin, *settings.cors_origins, *settings.cookie_origins)
    if origin is None or origin in allowed:
        return True
    forwarded = headers.get("x-forwarded-host", "").partition(",")[0].strip()
    return origin.partition("://")[2] in (headers.get("host"), forwarded or None)


def _cors_middleware(app: ASGIApp, origins: tuple[str, ...], *, credentials: bool) -> ASGIApp:
    return CORSMiddleware(
        app,
        allow_origins=origins,
        allow_methods=("GET", "HEAD", "POST"),
        allow_headers=("*",),  # Clients add their own, for tracing and the like.
        allow_credentials=credentials,
        expose_headers=("ETag", "Retry-After"),
        max_age=7200,
    )
