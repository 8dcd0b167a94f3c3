"""The file endpoints: `POST /files/<collection>/<field>` and `GET /files/<id>/<name>`."""

import logging
from collections.abc import Awaitable, Callable

from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from masthead.errors import MastheadError
from masthead.model.naming import camel_case
from masthead.schema.errors import format_error, internal_error
from masthead.services.files import uploads
from masthead.services.files.downloads import find_file
from masthead.services.reading.file_urls import identify_from_signed_url
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.runtime import Runtime
from masthead.web.files.downloads import send_file
from masthead.web.files.uploads import received_file
from masthead.web.graphql import STATUS_BY_CODE, error_response
from masthead.web.request_context import admit, identify, new_context

log = logging.getLogger("masthead")

_STATUS_BY_CODE = STATUS_BY_CODE | {"NOT_FOUND": 404, "LIMIT_EXCEEDED": 413}


def files_route(runtime: Callable[[], Awaitable[Runtime]]) -> Route:
    async def files(request: Request) -> Response:
        handler = _upload if request.method == "POST" else _download
        owner, name = request.path_params["owner"], request.path_params["name"]
        async with new_context(await runtime(), request) as ctx:
            try:
                return await handler(ctx, request, owner, name)
            except ClientDisconnect:
                return Response(status_code=400)
            except MastheadError as error:
                problem, status = format_error(error), _STATUS_BY_CODE.get(error.code, 400)
            except Exception:
                log.exception("Request %s failed.", ctx.request_id)
                problem, status = internal_error(ctx.request_id), 500
        return error_response(problem, status)

    return Route("/files/{owner}/{name}", files, methods=["GET", "POST"])


async def _upload(ctx: RequestContext, request: Request, collection: str, field: str) -> Response:
    await admit(ctx, request)
    catalog = ctx.runtime.catalog
    collection = {camel_case(name): name for name in catalog.collections}.get(
        collection, collection
    )
    upload = await uploads.authorize_upload(ctx, catalog.collection(collection), field)
    async with received_file(request, ctx.settings) as part:
        file = await upload.store(part.file, part.filename or "")
    body = {camel_case(key): value for key, value in file.items()}
    return JSONResponse(body, 201, {"Cache-Control": "no-store"})


async def _download(ctx: RequestContext, request: Request, id: str, name: str) -> Response:
    """Sends a file. Only `id` selects it: `name` is there to make the URL readable."""
    if (token := request.query_params.get("token")) is not None:
        await identify_from_signed_url(ctx, id, token)
        file = await find_file(ctx, id)
    else:
        await identify(ctx, request)
        # An <img> tag cannot send the tenant header.
        any_tenant = not request.headers.get("masthead-tenant")
        file = await find_file(ctx, id, private=False, any_tenant=any_tenant)
    is_public = token is None and ctx.actor.is_anonymous
    return await send_file(request, ctx.runtime.storage, file, is_public=is_public)
