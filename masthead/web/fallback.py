"""Answers requests that match no route: `/`, and paths with a slash too many or too few.

These are not routes, so that a route which a project adds to the app comes first.
"""

from urllib.parse import quote

from starlette.responses import JSONResponse, RedirectResponse, Response
from starlette.routing import Match, Router
from starlette.types import Receive, Scope, Send

from masthead.settings import Settings
from masthead.web.base_path import base_path_of, below_base_path


class Fallback:
    """The router's default app.

    It replaces Starlette's redirects for slashes. Those name a scheme and a host, which are the
    inner ones behind a proxy.
    """

    def __init__(self, router: Router, settings: Settings) -> None:
        self._router = router
        self._settings = settings

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        is_get = scope.get("method") in ("GET", "HEAD")
        path = scope["path"]
        intended = path.rstrip("/") if path.endswith("/") else f"{path}/"
        if below_base_path(scope) == "/":
            app = self._home(quote(base_path_of(scope))) if is_get else self._router.not_found
        elif not self._has_route({**scope, "path": intended}):
            app = self._router.not_found
        elif is_get:  # The relative links of a page work only at its real address.
            app = _redirect(scope, intended)
        else:  # Many API clients, and all WebSockets, would not follow a redirect.
            scope["path"] = intended
            app = self._router
        await app(scope, receive, send)

    def _home(self, base_path: str) -> Response:
        if self._settings.console:
            return RedirectResponse(f"{base_path}/admin/")
        if self._settings.graphiql:
            return RedirectResponse(f"{base_path}/graphql")
        return JSONResponse({name: f"{base_path}/{name}" for name in ("graphql", "health")})

    def _has_route(self, scope: Scope) -> bool:
        return any(route.matches(scope)[0] is not Match.NONE for route in self._router.routes)


def _redirect(scope: Scope, intended: str) -> Response:
    """Redirects by a relative URL, which cannot lead to another host."""
    extra_slashes = len(scope["path"]) - len(scope["path"].rstrip("/"))
    name = quote(scope["path"].rstrip("/").rpartition("/")[2])
    url = f"./{name}/" if intended.endswith("/") else "../" * extra_slashes + name
    query = scope["query_string"].decode("latin-1")
    return RedirectResponse(f"{url}?{query}" if query else url)
