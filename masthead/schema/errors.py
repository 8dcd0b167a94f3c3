"""Formats errors for GraphQL responses: a readable message, a stable code, no internal details."""

import logging
import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from graphql import ExecutionResult, GraphQLError

from masthead.errors import MastheadError, ValidationError
from masthead.model.catalog import Catalog
from masthead.model.naming import camel_case
from masthead.services.runtime.context import RequestContext

log = logging.getLogger("masthead")

# Quoted text, or a word with whatever makes it part of a path, an address or a file name.
_WORD = re.compile(r"""(?<!\w)(?:'[^']*'|"[^"]*")|\w+(?:[./@-]\w+)*""")
_FILTER_SPELLING = re.compile(r"\$(and|or)\b|(?<=')(\w+)(?=')")


def format_response(result: ExecutionResult, ctx: RequestContext) -> dict[str, Any]:
    if not result.errors:
        return {"data": result.data}
    return {"data": result.data, "errors": format_errors(result.errors, ctx)}


def format_errors(errors: Iterable[GraphQLError], ctx: RequestContext) -> list[dict[str, Any]]:
    """Formats the errors. An unexpected exception is logged, and reported only as INTERNAL."""
    formatted = []
    logged = set()
    for error in errors:
        cause: BaseException | None = error
        while isinstance(cause, GraphQLError):
            cause = cause.original_error
        if isinstance(cause, MastheadError):
            public = format_error(cause, ctx.runtime.catalog)
        elif cause is None or error.path is None:  # The request itself is invalid.
            public = format_error(ValidationError(error.message))
        else:
            public = internal_error(ctx.request_id)
            if id(cause) not in logged:
                logged.add(id(cause))
                log.error("Request %s failed at %s.", ctx.request_id, error.path, exc_info=cause)
        formatted.append({**error.formatted, **public})
    return formatted


def format_error(error: MastheadError, catalog: Catalog | None = None) -> dict[str, Any]:
    """Formats one of Masthead's errors. Services use Python's names, and this uses GraphQL's.

    Without `catalog`, only the paths of fields are converted, and not the names in sentences.
    """
    message, details = _with_graphql_names(error.message, catalog), dict(error.details)
    if "field" in details:
        details["field"] = camel_case(details["field"])
    if "fields" in details:
        details["fields"] = [_format_problem(each, catalog) for each in details["fields"]]
    if isinstance(error, ValidationError) and error.fields:
        problems = {each["path"]: each["message"] for each in details["fields"]}
        message = ValidationError(problems).message
    return {"message": message, "extensions": {**details, "code": error.code}}


def internal_error(request_id: str) -> dict[str, Any]:
    return {
        "message": f"Something went wrong on the server. The request id is {request_id}.",
        "extensions": {"code": "INTERNAL", "requestId": request_id},
    }


def _format_problem(problem: dict[str, Any], catalog: Catalog | None) -> dict[str, Any]:
    formatted = problem | {"path": camel_case(problem["path"])}
    if isinstance(text := problem.get("message"), str):
        if problem["path"] == "where":  # A filter's error quotes names, and never a value.
            text = _FILTER_SPELLING.sub(lambda match: match[1] or camel_case(match[2]), text)
        formatted["message"] = _with_graphql_names(text, catalog)
    return formatted


def _with_graphql_names(text: str, catalog: Catalog | None) -> str:
    """Converts the project's own names. Values, roles and abilities keep their spelling."""
    if catalog is None or "_" not in text:
        return text
    names = _declared_names(catalog)

    def convert(match: re.Match[str]) -> str:
        word = match[0]
        is_name = all(part in names or part.isdecimal() for part in word.split("."))
        return camel_case(word) if is_name else word

    return _WORD.sub(convert, text)


@lru_cache(maxsize=8)
def _declared_names(catalog: Catalog) -> frozenset[str]:
    names = set(catalog.actions)
    for collection in catalog.collections.values():
        names |= {collection.name, collection.singular, *collection.views, *collection.fields}
        names |= {part for field in collection.own_fields for part in field.path.split(".")}
    return frozenset(names)
