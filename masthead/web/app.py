"""Routes, and the life of what they serve."""

import asyncio
import logging
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import AbstractAsyncContextManager, AsyncExitStack, asynccontextmanager
from dataclasses import dataclass
from typing import Any

from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import BaseRoute, Route, WebSocketRoute
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.websockets import WebSocket

from masthead.errors import StartupError, Unavailable
from masthead.model.project import Project
from masthead.schema.api import GraphQLApi
from masthead.schema.errors import format_error
from masthead.services.client.startup import open_runtime
from masthead.services.operations.health import is_healthy
from masthead.services.runtime.runtime import Runtime
from masthead.settings import Settings, load_settings
from masthead.web.console import console_routes
from masthead.web.files import files_route
from masthead.web.graphiql import GraphiQL
from masthead.web.graphql import error_response, serve_graphql
from masthead.web.metrics import metrics_route
from masthead.web.origins import with_cors
from masthead.web.request_context import BASE_PATH
from masthead.web.sockets import GraphQLSocket

log = logging.getLogger("masthead")


def create_app(project: Project, **settings: Any) -> "App":
    """The project's API, to serve or to mount. Keywords override the environment's settings."""
    loaded = load_settings(**settings)
    return app_for(
        GraphQLApi(project.catalog), project, loaded, lambda: open_runtime(project, loaded)
    )


def app_for(
    api: GraphQLApi,
    project: Project,
    settings: Settings,
    open: Callable[[], AbstractAsyncContextManager[Runtime]],
) -> "App":
    running = _LazyRuntime(open)
    graphiql = GraphiQL(project) if settings.graphiql else None

    async def graphql(request: Request) -> Response:
        if request.method != "POST" and graphiql and graphiql.is_asked_for(request):
            return graphiql.page()
        return await serve_graphql(api, await running.runtime(), request)

    async def graphql_socket(socket: WebSocket) -> None:
        await GraphQLSocket(api, await running.runtime(), socket).serve()

    async def health(request: Request) -> Response:
        if await is_healthy(await running.runtime()):
            return JSONResponse({"status": "ok"})
        return JSONResponse({"status": "unavailable"}, 503)

    routes: list[BaseRoute] = [
        Route("/graphql", _RawEndpoint(graphql), methods=["GET", "POST"]),
        WebSocketRoute("/graphql", graphql_socket),
        Route("/health", health),
        files_route(running.runtime),
    ]
    if settings.metrics_token:
        routes.append(metrics_route(running.runtime))
    if graphiql:
        routes.append(graphiql.files)
    if settings.console:
        routes += console_routes(running.runtime)
    return App(routes, running, settings)


class App(Starlette):
    """A Starlette app that serves one project: GraphQL, files, GraphiQL and the console."""

    def __init__(self, routes: list[BaseRoute], running: "_Running", settings: Settings) -> None:
        super().__init__(
            routes=routes,
            lifespan=running.lifespan,
            exception_handlers={StartupError: _handle_startup_error},
        )
        self.lifespan = running.lifespan
        """For the app that mounts this one: `FastAPI(lifespan=cms.lifespan)`."""
        self._settings = settings

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        scope[BASE_PATH] = scope.get("root_path", "")
        await super().__call__(scope, receive, send)

    def build_middleware_stack(self) -> ASGIApp:
        # Outside Starlette's handler of errors, so that a 500 carries the headers too.
        return with_cors(super().build_middleware_stack(), self._settings)


@dataclass(frozen=True)
class _RawEndpoint:
    """Starlette would wrap a function in a second round of error handling, on every request."""

    respond: Callable[[Request], Awaitable[Response]]

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        response = await self.respond(Request(scope, receive))
        await response(scope, receive, send)


async def _handle_startup_error(connection: Any, error: Exception) -> Any:
    log.error("%s", error)
    if isinstance(connection, WebSocket):
        return await connection.close()
    return error_response(
        format_error(Unavailable("Masthead cannot start. Its log says why.")), 503
    )


class _LazyRuntime:
    """Starts with the app, or on the first request, since a mounted app gets no lifespan."""

    def __init__(self, open: Callable[[], AbstractAsyncContextManager[Runtime]]) -> None:
        self._open = open
        self._runtime: Runtime | None = None
        self._starting = asyncio.Lock()
        self._stack = AsyncExitStack()

    async def runtime(self) -> Runtime:
        if self._runtime is None:
            async with self._starting:
                if self._runtime is None:
                    self._runtime = await self._stack.enter_async_context(self._open())
        return self._runtime

    @asynccontextmanager
    async def lifespan(self, app: object = None) -> AsyncIterator[None]:
        await self.runtime()
        try:
            yield
        finally:
            self._runtime = None
            await self._stack.aclose()
