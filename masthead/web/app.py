"""Routes, and the life of what they serve."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import AbstractAsyncContextManager, AsyncExitStack, asynccontextmanager
from typing import Any

from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import BaseRoute, Route

from masthead.model.project import Project
from masthead.schema.api import GraphQLApi
from masthead.services.health import is_healthy
from masthead.services.runtime import Runtime, open_runtime
from masthead.settings import Settings, load_settings
from masthead.web.graphiql import GraphiQL
from masthead.web.graphql import serve_graphql


def create_app(project: Project, **settings: Any) -> Starlette:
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
) -> Starlette:
    running = _Running(open)
    graphiql = GraphiQL(project) if settings.graphiql else None

    async def graphql(request: Request) -> Response:
        if request.method != "POST" and graphiql and not request.scope["query_string"]:
            return graphiql.page()
        return await serve_graphql(api, await running.runtime(), request)

    async def health(request: Request) -> Response:
        if await is_healthy(await running.runtime()):
            return JSONResponse({"status": "ok"})
        return JSONResponse({"status": "unavailable"}, 503)

    routes: list[BaseRoute] = [
        Route("/graphql", graphql, methods=["GET", "POST"]),
        Route("/health", health),
    ]
    if graphiql:
        routes.append(graphiql.files)
    return Starlette(routes=routes, lifespan=running.lifespan)


class _Running:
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
    async def lifespan(self, app: Starlette) -> AsyncIterator[None]:
        await self.runtime()
        try:
            yield
        finally:
            self._runtime = None
            await self._stack.aclose()
