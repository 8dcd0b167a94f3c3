"""Parses and validates each text once, and keeps the ones that were asked for last."""

from collections.abc import Awaitable, Callable
from operator import attrgetter
from typing import NamedTuple

from cachetools import LRUCache
from graphql import DocumentNode, GraphQLError, GraphQLSchema, GraphQLSyntaxError, parse, validate

from masthead.schema.limits import check_query
from masthead.schema.plan import Plan
from masthead.settings import Settings

_CACHED_TEXT = 120_000  # Characters. A parsed query takes over a hundred bytes for each.
_TEXT_PER_SELECTION = 12  # The characters that take as much memory as a selection's plan.


class Refused(Exception):
    """The request is wrong as a whole, so nothing of it runs."""

    def __init__(self, *errors: GraphQLError) -> None:
        self.errors = errors


class ValidQuery(NamedTuple):
    document: DocumentNode
    settings: Settings
    """Whose limits it is within."""
    plan: Plan | None
    """`None` if a directive could make the fields depend on a variable."""
    size: int


class ValidQueries:
    def __init__(self, schema: GraphQLSchema) -> None:
        self._schema = schema
        self._kept = LRUCache[str, ValidQuery](_CACHED_TEXT, attrgetter("size"))

    def find(self, text: str, settings: Settings) -> ValidQuery | None:
        query = self._kept.get(text)
        return query if query and query.settings is settings else None

    async def add(
        self, text: str, settings: Settings, callers_schema: Callable[[], Awaitable[GraphQLSchema]]
    ) -> ValidQuery:
        document = _parse(text, settings)
        size = len(text) + _TEXT_PER_SELECTION * check_query(document, settings)
        if validate(self._schema, document, max_errors=1, hide_suggestions=True):
            # The messages name types and suggest fields, so they come from the caller's own schema.
            errors = validate(await callers_schema(), document, max_errors=20)
            raise Refused(*errors or [GraphQLError("The query does not fit the schema.")])
        query = ValidQuery(document, settings, None if "@" in text and "$" in text else {}, size)
        if size < _CACHED_TEXT // 5:
            _drop_tokens(document)
            self._kept[text] = query
        return query


def _parse(text: str, settings: Settings) -> DocumentNode:
    most = settings.max_query_tokens
    try:
        return parse(text, max_tokens=most)
    except GraphQLSyntaxError as error:
        if f"{most} tokens" in error.message:
            raise settings.exceeded("max_query_tokens") from None
        if "too deeply" in error.message:
            raise settings.exceeded("max_query_depth") from None
        raise Refused(error) from None
    except RecursionError:
        raise settings.exceeded("max_query_depth") from None


def _drop_tokens(document: DocumentNode) -> None:
    """Their chain takes memory, and as a cycle it would outlive the document by a long time."""
    token = document.loc.start_token if document.loc else None
    while token:
        token.prev, token.next, token = None, None, token.next
