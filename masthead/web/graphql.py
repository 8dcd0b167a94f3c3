"""GraphQL over HTTP."""

import logging
from typing import Any

from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response

from masthead import json_text
from masthead.errors import LimitExceeded, MastheadError, Unavailable, ValidationError
from masthead.schema.api import GraphQLApi, GraphQLRequest
from masthead.schema.errors import format_error, internal_error
from masthead.services.runtime import Runtime
from masthead.settings import Settings
from masthead.web.caller import identify, new_context, write_cookies

log = logging.getLogger("masthead")

_STATUSES: dict[type[MastheadError], int] = {LimitExceeded: 413, Unavailable: 503}


async def serve_graphql(api: GraphQLApi, runtime: Runtime, request: Request) -> Response:
    async with new_context(runtime, request) as ctx:
        try:
            asked = await _read_request(request, runtime.settings)
            await identify(ctx, request)
            response = _json(await api.execute(ctx, asked))
        except ClientDisconnect:
            response = Response(status_code=400)
        except MastheadError as error:
            response = _json({"errors": [format_error(error)]}, _STATUSES.get(type(error), 400))
        except Exception:
            log.exception("Request %s failed.", ctx.request_id)
            response = _json({"errors": [internal_error(ctx.request_id)]}, 500)
    write_cookies(ctx, response)
    return response


async def _read_request(request: Request, settings: Settings) -> GraphQLRequest:
    media_type = request.headers.get("content-type", "").partition(";")[0].strip().lower()
    if media_type != "application/json":
        raise ValidationError("Send the request as application/json.")
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        settings.assert_within("max_body_bytes", len(body))
    try:
        given = json_text.load(bytes(body))
    except ValueError as problem:
        raise ValidationError(f"The body is no JSON: {problem}.") from None
    if not isinstance(given, dict) or not isinstance(given.get("query"), str):
        raise ValidationError('The body must be an object with the text of a "query".')
    variables, operation_name = given.get("variables"), given.get("operationName")
    if not isinstance(variables, dict | None) or not isinstance(operation_name, str | None):
        raise ValidationError('"variables" must be an object, and "operationName" text.')
    return GraphQLRequest(given["query"], variables, operation_name)


def _json(body: dict[str, Any], status: int = 200) -> Response:
    return Response(json_text.dump(body), status, media_type="application/json")
