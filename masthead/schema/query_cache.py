"""Parses and validates queries, and caches the most recently used ones."""

from collections.abc import Awaitable, Callable
from operator import attrgetter
from typing import NamedTuple

from cachetools import LRUCache
from graphql import DocumentNode, GraphQLError, GraphQLSchema, GraphQLSyntaxError

from masthead.compat.graphql_core import QueryTooDeep, TooManyTokens, parse_query, unlink_tokens
from masthead.schema.limits import check_query, nested_too_deeply
from masthead.schema.plan import QueryPlan
from masthead.schema.validation import validate_query
from masthead.settings import Settings

_CACHE_BYTES = 32 * 10**6
_MAX_QUERY_BYTES = _CACHE_BYTES // 2  # Enough for the default limit on tokens.
# Estimates of the memory that a cached query needs.
_BYTES_PER_CHARACTER = 2
_BYTES_PER_TOKEN = 560
_BYTES_PER_FIELD_PLAN = 1_200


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
    """`None` if a directive could make the selected fields depend on a variable, or if the plan
    could grow too large to keep."""
    size: int


class QueryCache:
    """An LRU cache of valid queries by their text, limited by their estimated memory use."""

    def __init__(self, schema: GraphQLSchema) -> None:
        self._schema = schema
        self._queries = LRUCache[str, ValidQuery](_CACHE_BYTES, attrgetter("size"))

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
        size = _BYTES_PER_CHARACTER * len(text) + _BYTES_PER_TOKEN * unlink_tokens(document)
        check_query(document, settings)
        errors, field_count = validate_query(self._schema, document, settings, explain=False)
        if errors:
            # Messages name types and suggest fields, so they must come from the caller's schema.
            errors, _ = validate_query(
                await load_visible_schema(), document, settings, explain=True
            )
            raise InvalidQuery(*errors or [GraphQLError("The query does not match the schema.")])
        size_with_plan = size + _BYTES_PER_FIELD_PLAN * field_count
        if size_with_plan > _MAX_QUERY_BYTES or ("@" in text and "$" in text):
            query = ValidQuery(document, settings, None, size)
        else:
            query = ValidQuery(document, settings, {}, size_with_plan)
        if query.size <= _MAX_QUERY_BYTES:
            self._queries[text] = query
        return query


def _parse(text: str, settings: Settings) -> DocumentNode:
    try:
        return parse_query(text, settings.max_query_tokens)
    except TooManyTokens:
        raise settings.exceeded("max_query_tokens") from None
    except QueryTooDeep:
        raise nested_too_deeply() from None
    except GraphQLSyntaxError as error:
        raise InvalidQuery(error) from None
