"""The span of an HTTP request. It has the route's template, since a URL may hold ids and tokens."""

from dataclasses import dataclass
from http import HTTPMethod

from starlette.requests import HTTPConnection
from starlette.routing import Route
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from masthead import tracing
from masthead.settings import Settings
from masthead.web.base_path import below_base_path
from masthead.web.proxies import is_https

_POLLED_PATHS = ("/health", "/metrics")


@dataclass(frozen=True)
class TracingMiddleware:
    """Runs each request in a span. Starlette's own middleware would record the URL and errors."""

    app: ASGIApp
    settings: Settings

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        is_traced = scope["type"] == "http" and tracing.is_configured()
        if is_traced and below_base_path(scope) not in _POLLED_PATHS:
            await self._trace(scope, receive, send)
        else:
            await self.app(scope, receive, send)

    async def _trace(self, scope: Scope, receive: Receive, send: Send) -> None:
        request, outer_route = HTTPConnection(scope), scope.get("route")
        is_known = scope["method"] in HTTPMethod.__members__
        name = scope["method"] if is_known else "HTTP"
        attributes = {
            "http.request.method": scope["method"] if is_known else "_OTHER",
            "url.scheme": "https" if is_https(request, self.settings.trusted_proxies) else "http",
            "network.protocol.version": scope.get("http_version"),
        }
        with (
            tracing.start_span(name, attributes)  # The app that mounts us has the server span.
            if tracing.is_recording()
            else tracing.start_span(name, attributes, "SERVER", headers=request.headers)
        ) as span:

            async def send_and_record(message: Message) -> None:
                if message["type"] == "http.response.start":
                    span.set_attribute("http.response.status_code", message["status"])
                    if message["status"] >= 500:
                        tracing.mark_failed(span, str(message["status"]))
                await send(message)

            try:
                await self.app(scope, receive, send_and_record)
            finally:
                if (route := scope.get("route")) is not outer_route:
                    template = _template(route, below_base_path(scope, "root_path"))
                    span.set_attribute("http.route", template)
                    span.update_name(f"{name} {template}")


def _template(route: object, mount_path: str) -> str:
    return mount_path + (route.path_format if isinstance(route, Route) else "/{path}")
