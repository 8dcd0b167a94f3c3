"""The `/metrics` endpoint, in the Prometheus text format."""

from collections.abc import Awaitable, Callable

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from masthead.errors import Unauthenticated
from masthead.schema.errors import format_error
from masthead.services.runtime.runtime import Runtime
from masthead.web.graphql import error_response


def metrics_route(runtime: Callable[[], Awaitable[Runtime]]) -> Route:
    async def report(request: Request) -> Response:
        metrics = (await runtime()).metrics
        assert metrics is not None
        token = request.headers.get("authorization", "").partition(" ")[2].strip()
        try:
            body = metrics.report(token)
        except Unauthenticated as error:
            return error_response(format_error(error), 401)
        return Response(body, 200, {"cache-control": "no-store"}, "text/plain; version=0.0.4")

    return Route("/metrics", report)
