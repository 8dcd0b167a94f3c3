"""Formats errors for GraphQL responses: a readable message, a stable code, no internal details."""

import logging
from collections.abc import Iterable
from typing import Any

from graphql import ExecutionResult, GraphQLError

from masthead.errors import MastheadError, ValidationError
from masthead.model.naming import camel_case

log = logging.getLogger("masthead")


def format_response(result: ExecutionResult, request_id: str) -> dict[str, Any]:
    if not result.errors:
        return {"data": result.data}
    return {"data": result.data, "errors": format_errors(result.errors, request_id)}


def format_errors(errors: Iterable[GraphQLError], request_id: str) -> list[dict[str, Any]]:
    """Formats the errors. An unexpected exception is logged, and reported only as INTERNAL."""
    formatted = []
    logged = set()
    for error in errors:
        cause: BaseException | None = error
        while isinstance(cause, GraphQLError):
            cause = cause.original_error
        if isinstance(cause, MastheadError):
            public = format_error(cause)
        elif cause is None or error.path is None:  # The request itself is invalid.
            public = format_error(ValidationError(error.message))
        else:
            public = internal_error(request_id)
            if id(cause) not in logged:
                logged.add(id(cause))
                log.error("Request %s failed at %s.", request_id, error.path, exc_info=cause)
        formatted.append({**error.formatted, **public})
    return formatted


def format_error(error: MastheadError) -> dict[str, Any]:
    """Formats one of Masthead's errors, with its field names converted to camelCase."""
    message, details = error.message, dict(error.details)
    if isinstance(error, ValidationError) and error.fields:
        problems = {camel_case(path): text for path, text in error.fields.items()}
        message = ValidationError(problems).message
    if "field" in details:
        details["field"] = camel_case(details["field"])
    if "fields" in details:
        details["fields"] = [
            each | {"path": camel_case(each["path"])} for each in details["fields"]
        ]
    return {"message": message, "extensions": {**details, "code": error.code}}


def internal_error(request_id: str) -> dict[str, Any]:
    return {
        "message": f"Something went wrong on the server. The request id is {request_id}.",
        "extensions": {"code": "INTERNAL", "requestId": request_id},
    }
