"""The `/graphql` HTTP endpoint. It follows the GraphQL over HTTP specification."""

import logging
from functools import partial
from typing import Any

from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response

from masthead import json_text
from masthead.errors import LimitExceeded, MastheadError, RateLimited, Unavailable, ValidationError
from masthead.schema.api import GraphQLApi, GraphQLRequest, MutationNotAllowed
from masthead.schema.errors import format_error, internal_error
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.deadlines import RequestDeadline
from masthead.services.runtime.runtime import Runtime
from masthead.settings import Settings
from masthead.web.http_cache import NO_STORE, make_cacheable
from masthead.web.media_types import JSON, UnsupportedMediaType, is_json, response_type_for
from masthead.web.parameters import from_query_string, parse_request
from masthead.web.persisted_queries import PersistedQueryNotFound
from masthead.web.request_context import admit, new_context, wait_for_disconnect, write_cookies

log = logging.getLogger("masthead")

STATUS_BY_CODE = {
    "UNAUTHENTICATED": 401,
    "TOKEN_EXPIRED": 401,
    "ACCOUNT_DISABLED": 403,
    "FORBIDDEN": 403,
    "RATE_LIMITED": 429,
    "INTERNAL": 500,
    "UNAVAILABLE": 503,
}
_STATUS_BY_ERROR_CLASS: dict[type[MastheadError], int] = {
    MutationNotAllowed: 405,
    LimitExceeded: 413,
    UnsupportedMediaType: 415,
    RateLimited: 429,
    Unavailable: 503,
}
_REQUIRED_HEADERS = {401: {"www-authenticate": "Bearer"}, 405: {"allow": "POST"}}


async def serve_graphql(api: GraphQLApi, runtime: Runtime, request: Request) -> Response:
    """Parses, authenticates and executes one request, and turns any error into a response."""
    media_type = response_type_for(request.headers.get("accept"))
    if media_type is None:
        error = ValidationError(
            "The Accept header must allow application/graphql-response+json or application/json."
        )
        return error_response(format_error(error), 406)
    is_post = request.scope["method"] == "POST"
    async with new_context(runtime, request) as ctx:
        try:
            parameters = (
                await _read_json_body(request, runtime.settings)
                if is_post
                else from_query_string(request)
            )
            operation = parse_request(runtime, parameters, may_mutate=is_post)
            result = await _execute(api, ctx, request, operation)
            response = _result_response(result, media_type)
            if not is_post and "errors" not in result and "authorization" not in request.headers:
                response = make_cacheable(request, response, runtime.settings.anonymous_max_age)
        except ClientDisconnect:
            response = Response(status_code=400)
        except PersistedQueryNotFound as error:
            response = _result_response({"errors": [format_error(error)]}, media_type)
        except MastheadError as error:
            response = error_response(
                format_error(error), _STATUS_BY_ERROR_CLASS.get(type(error), 400), media_type
            )
        except Exception:
            log.exception("Request %s failed.", ctx.request_id)
            response = error_response(internal_error(ctx.request_id), 500, media_type)
    write_cookies(ctx, response)
    return response


async def _execute(
    api: GraphQLApi, ctx: RequestContext, request: Request, operation: GraphQLRequest
) -> dict[str, Any]:
    try:
        with RequestDeadline(ctx, partial(wait_for_disconnect, request)):
            await admit(ctx, request)
            return await api.execute(ctx, operation)
    except LimitExceeded as error:  # With `data`, since the request was not refused: it ran.
        return {"data": None, "errors": [format_error(error)]}


def error_response(error: dict[str, Any], status: int, media_type: str = JSON) -> Response:
    return _json_response({"errors": [error]}, status, media_type)


def _result_response(result: dict[str, Any], media_type: str) -> Response:
    # A plain JSON client cannot tell our error statuses from a proxy's, so it always gets 200.
    if "data" in result or media_type is JSON:
        return _json_response(result, 200, media_type)
    code = result["errors"][0]["extensions"]["code"]
    return _json_response(result, STATUS_BY_CODE.get(code, 400), media_type)


def _json_response(body: dict[str, Any], status: int, media_type: str) -> Response:
    response = Response(json_text.dump(body), status, _REQUIRED_HEADERS.get(status), media_type)
    response.raw_headers.append(NO_STORE)
    if "errors" in body and (seconds := body["errors"][0]["extensions"].get("retryAfter")):
        response.headers["retry-after"] = str(seconds)
    return response


async def _read_json_body(request: Request, settings: Settings) -> Any:
    # This prevents CSRF: a form cannot send this type, and a script needs a CORS preflight.
    if not is_json(request.headers.get("content-type")):
        raise UnsupportedMediaType("Send the request as application/json, in UTF-8.")
    if (content_length := request.headers.get("content-length", "")).isdecimal():
        settings.assert_within("max_body_bytes", int(content_length))
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        settings.assert_within("max_body_bytes", len(body))
    try:
        return json_text.load(bytes(body))
    except json_text.NestedTooDeeply:
        raise LimitExceeded(
            "The JSON in the body is nested too deeply.", limit="json_depth"
        ) from None
    except ValueError as problem:
        raise ValidationError(f"The body is not valid JSON: {problem}.") from None
