"""Wraps the private and undocumented parts of graphql-core that Masthead uses."""

from collections.abc import Awaitable, Mapping
from copy import copy
from inspect import isawaitable
from typing import Any, TypeAlias, TypeVar

from graphql import (
    DocumentNode,
    Executor,
    FieldNode,
    GraphQLLeafType,
    GraphQLObjectType,
    GraphQLOutputType,
    GraphQLResolveInfo,
    GraphQLSchema,
    GraphQLSyntaxError,
    ResponsePath,
    get_named_type,
    parse,
)
from graphql.execution.collect_fields import FieldDetailsList

Result = TypeVar("Result")

FieldGroup: TypeAlias = FieldDetailsList
"""All the selections in a query that share one response key. Read it with `field_nodes`."""

LEVEL_TYPE = "masthead-level-type"
"""A key in a type's `extensions`. Values of such a type go to `complete_level_type`."""

_MAX_ERROR_LOCATIONS = 3


class TooManyTokens(Exception):
    """The query has more tokens than the parser was allowed to read."""


class QueryTooDeep(Exception):
    """The query is nested too deeply for Python's recursion limit."""


class ExtensibleExecutor(Executor[Any]):
    """graphql-core's executor, with three hooks in place of its private methods.

    A subclass implements `execute_introspection`, `execute_root_query` and `complete_level_type`.
    The last two can return `None` to leave the work to graphql-core.
    """

    def execute_introspection(self, group: FieldGroup, path: ResponsePath) -> Awaitable[Any]:
        """Resolves and completes `__schema` or `__type`."""
        raise NotImplementedError

    def execute_root_query(
        self, query_type: GraphQLObjectType, group: FieldGroup, path: ResponsePath
    ) -> Awaitable[Any] | None:
        """Resolves and completes a root field of a query."""
        raise NotImplementedError

    def complete_level_type(
        self,
        parent_type: GraphQLObjectType,
        return_type: GraphQLOutputType,
        group: FieldGroup,
        path: ResponsePath,
        value: Any,
    ) -> Awaitable[Any] | None:
        """Completes a resolved value whose type is marked with `LEVEL_TYPE`."""
        raise NotImplementedError

    def subfields(
        self, object_type: GraphQLObjectType, group: FieldGroup
    ) -> Mapping[str, FieldGroup]:
        """The fields selected below `group`, by response key. Applies fragments and directives."""
        return self.collect_subfields(object_type, group).grouped_field_set

    def report_error(
        self,
        error: Exception,
        return_type: GraphQLOutputType,
        group: FieldGroup,
        path: ResponsePath,
    ) -> None:
        """Adds the error to the response. If the field cannot be null, raises it to the parent."""
        self.handle_field_error(error, return_type, group, path)

    async def introspect(self, schema: GraphQLSchema, group: FieldGroup, path: ResponsePath) -> Any:
        """Lets graphql-core answer an introspection field from another schema."""
        executor = copy(self)
        executor.schema = schema
        assert schema.query_type is not None
        return await await_if_needed(
            Executor.execute_field(executor, schema.query_type, None, group, path, None)
        )

    # The rest overrides private methods of graphql-core.

    def execute_field(
        self,
        parent_type: GraphQLObjectType,
        source: Any,
        field_details_list: FieldGroup,
        path: ResponsePath,
        position_context: Any,
    ) -> Any:
        if field_details_list[0].node.name.value in ("__schema", "__type"):
            return self.execute_introspection(field_details_list, path)
        if parent_type is self.schema.query_type and path.prev is None:
            result = self.execute_root_query(parent_type, field_details_list, path)
            if result is not None:
                return result
        return super().execute_field(
            parent_type, source, field_details_list, path, position_context
        )

    def complete_value(
        self,
        return_type: GraphQLOutputType,
        field_details_list: FieldGroup,
        info: GraphQLResolveInfo[Any],
        path: ResponsePath,
        result: Any,
        position_context: Any,
    ) -> Any:
        if result is not None and LEVEL_TYPE in get_named_type(return_type).extensions:
            completed = self.complete_level_type(
                info.parent_type, return_type, field_details_list, path, result
            )
            if completed is not None:
                return completed
        return super().complete_value(
            return_type, field_details_list, info, path, result, position_context
        )

    def handle_field_error(
        self,
        raw_error: Exception,
        return_type: GraphQLOutputType,
        field_details_list: FieldGroup,
        path: ResponsePath,
    ) -> None:
        # A query can repeat a field thousands of times, and each location is slow to compute.
        located = field_details_list[:_MAX_ERROR_LOCATIONS]
        super().handle_field_error(raw_error, return_type, located, path)

    @staticmethod
    def complete_leaf_value(return_type: GraphQLLeafType, result: Any) -> Any:
        try:
            return Executor.complete_leaf_value(return_type, result)
        except Exception as error:
            raise serialization_error(return_type) from error


def serialization_error(graphql_type: GraphQLOutputType) -> TypeError:
    """Replaces graphql-core's error, which would blame the caller and show them the value."""
    return TypeError(f"A value cannot be serialized as the GraphQL type {graphql_type}.")


def field_nodes(group: FieldGroup) -> list[FieldNode]:
    return [details.node for details in group]


def release_executor(executor: Executor[Any]) -> None:
    """Breaks a finished executor's reference cycle, so that its request is freed at once."""
    executor.async_helpers = None  # type: ignore[assignment]


def parse_query(text: str, max_tokens: int) -> DocumentNode:
    """Parses a query. graphql-core tells its limits from syntax errors only by the message."""
    try:
        return parse(text, max_tokens=max_tokens)
    except GraphQLSyntaxError as error:
        if f"{max_tokens} tokens" in error.message:
            raise TooManyTokens from None
        if "too deeply" in error.message:
            raise QueryTooDeep from None
        raise
    except RecursionError:  # Older versions do not catch it themselves.
        raise QueryTooDeep from None


def unlink_tokens(document: DocumentNode) -> int:
    """Frees the parser's linked list of tokens, and returns their number.

    The list uses memory, and as a reference cycle it would outlive the document by a long time.
    """
    count, token = 0, document.loc.start_token if document.loc else None
    while token:
        token.prev, token.next, token = None, None, token.next
        count += 1
    return count


async def await_if_needed(result: Awaitable[Result] | Result) -> Result:
    """graphql-core returns an awaitable only if a resolver was asynchronous."""
    return await result if isawaitable(result) else result
