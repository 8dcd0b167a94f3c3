"""Parses and validates queries, and caches the most recently used ones."""

from collections.abc import Awaitable, Callable
from operator import attrgetter
from typing import NamedTuple

from cachetools import LRUCache
from graphql import DocumentNode, GraphQLError, GraphQLSchema, GraphQLSyntaxError, validate

from masthead.compat.graphql_core import QueryTooDeep, TooManyTokens, parse_query, unlink_tokens
from masthead.schema.limits import check_query
from masthead.schema.plan import QueryPlan
from masthead.settings import Settings

# Sizes are in characters of query text. Once parsed, each character needs over a hundred bytes.
_CACHE_SIZE = 120_000
_SELECTION_SIZE = 12  # The plan of one selection needs as much memory as this many characters.


class InvalidQuery(Exception):
    """The request is invalid as a whole, so no part of it runs."""

    def __init__(self, *errors: GraphQLError) -> None:
        self.errors = errors


class ValidQuery(NamedTuple):
    """A parsed query that is valid for the schema and within the limits."""

    document: DocumentNode
    settings: Settings
    """The settings whose limits it was checked against."""
    plan: QueryPlan | None
    """`None` if a directive could make the selected fields depend on a variable."""
    size: int


class QueryCache:
    """An LRU cache of valid queries by their text, limited by their estimated memory use."""

    def __init__(self, schema: GraphQLSchema) -> None:
        self._schema = schema
        self._queries = LRUCache[str, ValidQuery](_CACHE_SIZE, attrgetter("size"))

    def get(self, text: str, settings: Settings) -> ValidQuery | None:
        query = self._queries.get(text)
        return query if query and query.settings is settings else None

    async def add(
        self,
        text: str,
        settings: Settings,
        load_visible_schema: Callable[[], Awaitable[GraphQLSchema]],
    ) -> ValidQuery:
        """Parses and validates the text. Caches the result unless it is very large."""
        document = _parse(text, settings)
        size = len(text) + _SELECTION_SIZE * check_query(document, settings)
        if validate(self._schema, document, max_errors=1, hide_suggestions=True):
            # Messages name types and suggest fields, so they must come from the caller's schema.
            errors = validate(await load_visible_schema(), document, max_errors=20)
            raise InvalidQuery(*errors or [GraphQLError("The query does not match the schema.")])
        query = ValidQuery(document, settings, None if "@" in text and "$" in text else {}, size)
        if size < _CACHE_SIZE // 5:
            unlink_tokens(document)
            self._queries[text] = query
        return query


def _parse(text: str, settings: Settings) -> DocumentNode:
    try:
        return parse_query(text, settings.max_query_tokens)
    except TooManyTokens:
        raise settings.exceeded("max_query_tokens") from None
    except QueryTooDeep:
        raise settings.exceeded("max_query_depth") from None
    except GraphQLSyntaxError as error:
        raise InvalidQuery(error) from None
