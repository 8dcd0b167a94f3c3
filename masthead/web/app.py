"""Builds the Starlette app: its routes, and the start-up and shutdown of its runtime."""

import asyncio
import logging
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import AbstractAsyncContextManager, AsyncExitStack, asynccontextmanager
from dataclasses import dataclass
from typing import Any

from starlette.applications import Starlette
from starlette.requests import HTTPConnection, Request
from starlette.responses import JSONResponse, Response
from starlette.routing import BaseRoute, Route, WebSocketRoute
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.websockets import WebSocket, WebSocketClose

from masthead.errors import StartupError, Unavailable, ValidationError
from masthead.model.project import Project
from masthead.schema.api import GraphQLApi
from masthead.schema.errors import format_error
from masthead.services.client import Client
from masthead.services.client.startup import open_runtime
from masthead.services.operations.health import is_healthy
from masthead.services.runtime.runtime import Runtime
from masthead.settings import Settings, load_settings
from masthead.web.base_path import with_base_path
from masthead.web.console import console_routes
from masthead.web.fallback import Fallback
from masthead.web.files.routes import files_route
from masthead.web.graphiql import GraphiQL
from masthead.web.graphql import error_response, serve_graphql
from masthead.web.metrics import metrics_route
from masthead.web.origins import with_cors
from masthead.web.request_client import client_for
from masthead.web.sockets import GraphQLSocket
from masthead.web.tracing import TracingMiddleware

log = logging.getLogger("masthead")


def create_app(project: Project, **settings: Any) -> "App":
    """Creates the ASGI app to serve or to mount. Keywords override the environment's settings."""
    loaded = load_settings(**settings)
    return app_for(
        GraphQLApi(project.catalog), project, loaded, lambda: open_runtime(project, loaded)
    )


def app_for(
    api: GraphQLApi,
    project: Project,
    settings: Settings,
    runtime_factory: Callable[[], AbstractAsyncContextManager[Runtime]],
) -> "App":
    """Builds the app from its parts. `runtime_factory` is called when the app starts."""
    lazy_runtime = _LazyRuntime(runtime_factory)
    graphiql = GraphiQL(project) if settings.graphiql else None

    async def graphql(request: Request) -> Response:
        if request.method != "POST" and graphiql and graphiql.is_requested(request):
            return graphiql.page()
        return await serve_graphql(api, await lazy_runtime.runtime(), request)

    async def graphql_socket(socket: WebSocket) -> None:
        await GraphQLSocket(api, await lazy_runtime.runtime(), socket).serve()

    async def health(request: Request) -> Response:
        if await is_healthy(await lazy_runtime.runtime()):
            return JSONResponse({"status": "ok"})
        return JSONResponse({"status": "unavailable"}, 503)

    routes: list[BaseRoute] = [
        Route("/graphql", _RawEndpoint(graphql), methods=["GET", "POST"]),
        WebSocketRoute("/graphql", graphql_socket),
        Route("/health", health),
        files_route(lazy_runtime.runtime),
    ]
    if settings.metrics_token:
        routes.append(metrics_route(lazy_runtime.runtime))
    if graphiql:
        routes.append(graphiql.files)
    if settings.console:
        routes += console_routes(lazy_runtime.runtime)
    return App(routes, lazy_runtime, settings)


class App(Starlette):
    """A Starlette app that serves one project: GraphQL, files, GraphiQL and the console."""

    def __init__(
        self, routes: list[BaseRoute], lazy_runtime: "_LazyRuntime", settings: Settings
    ) -> None:
        super().__init__(
            routes=routes,
            lifespan=lazy_runtime.lifespan,
            exception_handlers={StartupError: _handle_startup_error},
        )
        self.lifespan = lazy_runtime.lifespan
        """For the app that mounts this one: `FastAPI(lifespan=cms.lifespan)`."""
        self._settings = settings
        self._lazy_runtime = lazy_runtime
        self.router.redirect_slashes = False
        self.router.default = Fallback(self.router, settings)

    async def client_for(self, request: HTTPConnection) -> Client:
        """A Python client for whoever sent a request to one of your own routes.

        It reads the same headers as GraphQL, and raises an error if the token is not valid.
        """
        return await client_for(await self._lazy_runtime.runtime(), request)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "lifespan":
            try:
                scope = with_base_path(scope, self._settings, self.routes)
            except ValidationError as error:
                refusal = error_response(format_error(error), 400)
                is_http = scope["type"] == "http"
                await (refusal if is_http else WebSocketClose())(scope, receive, send)
                return
        await super().__call__(scope, receive, send)

    def build_middleware_stack(self) -> ASGIApp:
        # CORS wraps Starlette's error handler, so that a 500 response has the headers too.
        app = with_cors(super().build_middleware_stack(), self._settings)
        return TracingMiddleware(app, self._settings)


@dataclass(frozen=True)
class _RawEndpoint:
    """An ASGI endpoint that skips the extra error handling that Starlette adds to functions.

    That handling would cost time on every request.
    """

    respond: Callable[[Request], Awaitable[Response]]

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        response = await self.respond(Request(scope, receive))
        await response(scope, receive, send)


async def _handle_startup_error(connection: HTTPConnection, error: Exception) -> Any:
    log.error("%s", error)
    if isinstance(connection, WebSocket):
        return await connection.close()
    return error_response(
        format_error(Unavailable("Masthead cannot start. See the server log for the cause.")), 503
    )


class _LazyRuntime:
    """Opens the runtime at start-up, or on the first request: a mounted app gets no lifespan."""

    def __init__(self, runtime_factory: Callable[[], AbstractAsyncContextManager[Runtime]]) -> None:
        self._runtime_factory = runtime_factory
        self._runtime: Runtime | None = None
        self._lock = asyncio.Lock()
        self._stack = AsyncExitStack()

    async def runtime(self) -> Runtime:
        if self._runtime is None:
            async with self._lock:
                if self._runtime is None:
                    self._runtime = await self._stack.enter_async_context(self._runtime_factory())
        return self._runtime

    @asynccontextmanager
    async def lifespan(self, app: object = None) -> AsyncIterator[None]:
        await self.runtime()
        try:
            yield
        finally:
            self._runtime = None
            await self._stack.aclose()
