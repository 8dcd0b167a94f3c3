"""The parameters of a GraphQL request, from a body, a query string or a socket's message."""

import hashlib
from contextlib import suppress
from typing import Any

from cachetools import LRUCache
from starlette.requests import Request

from masthead import json_text
from masthead.errors import MastheadError, ValidationError
from masthead.schema.api import GraphQLRequest
from masthead.services.runtime.runtime import Runtime

_PARAMETER_TYPES = (
    ("query", str),
    ("operationName", str),
    ("variables", dict),
    ("extensions", dict),
)
_ENTRY_BYTES = 256  # The hash and the cache's own records, so that tiny queries count too.


class PersistedQueryNotFound(MastheadError):
    """Clients know this code and its message, and answer by sending the text."""

    code = "PERSISTED_QUERY_NOT_FOUND"


def from_query_string(request: Request) -> dict[str, Any]:
    given: dict[str, Any] = {name: value for name, value in request.query_params.items() if value}
    for name in given.keys() & {"variables", "extensions"}:
        try:
            given[name] = json_text.load(given[name])
        except ValueError as problem:
            raise ValidationError(f'"{name}" is no JSON: {problem}.') from None
    return given


def parse_request(runtime: Runtime, given: Any, *, may_mutate: bool = True) -> GraphQLRequest:
    if not isinstance(given, dict):
        raise ValidationError("A request is one JSON object. Batches are not supported.")
    for name, kind in _PARAMETER_TYPES:
        if (value := given.get(name)) is not None and not isinstance(value, kind):
            raise ValidationError(f'"{name}" must be {"text" if kind is str else "an object"}.')
    query, extensions = given.get("query"), given.get("extensions")
    if extensions and (persisted := extensions.get("persistedQuery")) is not None:
        query = runtime.part(PersistedQueries).text_of(persisted, query)
    if query is None:
        raise ValidationError('The request has no "query".')
    return GraphQLRequest(query, given.get("variables"), given.get("operationName"), may_mutate)


class PersistedQueries:
    """The texts that this worker was sent last, by their SHA-256."""

    def __init__(self, runtime: Runtime) -> None:
        self._texts = LRUCache[str, bytes](
            runtime.settings.persisted_query_bytes, lambda text: len(text) + _ENTRY_BYTES
        )

    def text_of(self, persisted: Any, query: str | None) -> str:
        match persisted:
            case {"version": 1, "sha256Hash": str(digest)}:
                digest = digest.lower()
            case _:
                raise ValidationError('"persistedQuery" must have "version": 1 and a "sha256Hash".')
        if query is None:
            if (text := self._texts.get(digest)) is None:
                raise PersistedQueryNotFound("PersistedQueryNotFound")
            return text.decode(errors="surrogatepass")
        text = query.encode(errors="surrogatepass")
        if hashlib.sha256(text).hexdigest() != digest:
            raise ValidationError('"sha256Hash" is not the SHA-256 of the query.')
        with suppress(ValueError):  # One that is larger than the whole cache still runs.
            self._texts[digest] = text
        return query
