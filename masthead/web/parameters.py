"""Parses the parameters of a GraphQL request from a body, query string or WebSocket message."""

from typing import Any

from starlette.requests import Request

from masthead import json_text
from masthead.errors import ValidationError
from masthead.schema.api import GraphQLRequest
from masthead.services.runtime.runtime import Runtime
from masthead.web.persisted_queries import PersistedQueries

_PARAMETER_TYPES = (
    ("query", str),
    ("operationName", str),
    ("variables", dict),
    ("extensions", dict),
)


def from_query_string(request: Request) -> dict[str, Any]:
    parameters: dict[str, Any] = {
        name: value for name, value in request.query_params.items() if value
    }
    for name in parameters.keys() & {"variables", "extensions"}:
        try:
            parameters[name] = json_text.load(parameters[name])
        except ValueError as problem:
            raise ValidationError(f'"{name}" is not valid JSON: {problem}.') from None
    return parameters


def parse_request(
    runtime: Runtime, parameters: object, *, may_mutate: bool = True
) -> GraphQLRequest:
    """Validates decoded JSON as a GraphQL request, and looks up a persisted query."""
    if not isinstance(parameters, dict):
        raise ValidationError("The request must be one JSON object. Batches are not supported.")
    for name, kind in _PARAMETER_TYPES:
        if (value := parameters.get(name)) is not None and not isinstance(value, kind):
            raise ValidationError(f'"{name}" must be {"text" if kind is str else "an object"}.')
    query, extensions = parameters.get("query"), parameters.get("extensions")
    if extensions and (persisted := extensions.get("persistedQuery")) is not None:
        query = runtime.part(PersistedQueries).resolve(persisted, query)
    if query is None:
        raise ValidationError('The request has no "query".')
    return GraphQLRequest(
        query, parameters.get("variables"), parameters.get("operationName"), may_mutate
    )
