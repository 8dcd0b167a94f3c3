"""Runs a GraphQL request from any transport: validates it, executes it and formats the response."""

import asyncio
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any, cast

from graphql import (
    ExecutionResult,
    GraphQLError,
    GraphQLSchema,
    OperationType,
    create_source_event_stream,
)

from masthead.compat.graphql_core import await_if_needed, release_executor
from masthead.compat.strawberry import graphql_schema, is_awaitable
from masthead.errors import MastheadError, ValidationError
from masthead.model.catalog import Catalog
from masthead.schema.builder import build_schema
from masthead.schema.errors import format_error, format_errors, format_response
from masthead.schema.executor import LevelExecutor
from masthead.schema.limits import check_variables
from masthead.schema.query_cache import InvalidQuery, QueryCache, ValidQuery
from masthead.schema.subscriptions import Subscription
from masthead.schema.telemetry import record_response, traced_operation
from masthead.schema.type_factory import Displaced
from masthead.schema.validation import validate_query
from masthead.services.inspection.introspection import VisibleParts, all_parts, visible_parts
from masthead.services.runtime.context import RequestContext

_CANCELLED = {"errors": [{"extensions": {"code": "CANCELLED"}}]}


@dataclass(slots=True)
class GraphQLRequest:
    """One GraphQL operation, as a client sent it."""

    query: str
    variables: dict[str, Any] | None = None
    operation_name: str | None = None
    may_mutate: bool = True


class MutationNotAllowed(ValidationError):
    """A mutation was sent in a request that may only read, such as an HTTP GET."""


class GraphQLApi:
    """The GraphQL API of one project. HTTP, WebSockets and the test client all call it."""

    def __init__(self, catalog: Catalog) -> None:
        displaced: Displaced = set()
        self.schema = build_schema(catalog, displaced=displaced)
        self.executor_class = LevelExecutor
        self._full_schema = graphql_schema(self.schema)
        self._queries = QueryCache(self._full_schema)
        self._all_parts = all_parts(catalog)
        self._partial_schema = lru_cache(maxsize=16)(
            partial(_build_partial_schema, catalog, displaced)
        )

    @traced_operation
    async def execute(self, ctx: RequestContext, request: GraphQLRequest) -> dict[str, Any]:
        """Runs a query or a mutation. The response has no `data` if the request was rejected."""
        executor = await self._prepare(ctx, request)
        if isinstance(executor, dict):
            return record_response(ctx, None, executor)
        if executor.operation.operation is OperationType.SUBSCRIPTION:
            error = ValidationError(
                "A subscription needs a WebSocket. Connect with the graphql-transport-ws protocol."
            )
            return record_response(ctx, None, {"errors": [format_error(error)]})
        return await _run(ctx, executor)

    @traced_operation
    async def start(
        self, ctx: RequestContext, request: GraphQLRequest
    ) -> dict[str, Any] | Subscription:
        """Like `execute`, but it can also start a subscription."""
        executor = await self._prepare(ctx, request)
        if isinstance(executor, dict):
            return record_response(ctx, None, executor)
        if executor.operation.operation is not OperationType.SUBSCRIPTION:
            return await _run(ctx, executor)
        watch: Any = await await_if_needed(create_source_event_stream(executor))
        if isinstance(watch, ExecutionResult):
            errors = format_errors(watch.errors or (), ctx)
            return record_response(ctx, executor.operation, {"errors": errors})
        record_response(ctx, executor.operation, {})
        return Subscription(executor, watch)

    async def schema_for(self, ctx: RequestContext) -> GraphQLSchema:
        """The part of the schema that introspection and error messages show to this caller."""

        async def compute() -> GraphQLSchema:
            shown = await visible_parts(ctx)
            return self._full_schema if shown == self._all_parts else self._partial_schema(shown)

        return await ctx.cache.get_or_compute((ctx, "schema"), compute, "An introspect rule")

    async def _prepare(
        self, ctx: RequestContext, request: GraphQLRequest
    ) -> LevelExecutor | dict[str, Any]:
        """Validates the request. Returns its executor, or the response that rejects it."""
        schema, load_visible_schema = self._full_schema, partial(self.schema_for, ctx)
        try:
            query = self._queries.get(request.query, ctx.settings) or await self._queries.add(
                request.query, ctx.settings, load_visible_schema
            )
            if request.variables:
                check_variables(schema, query.document, request.variables, ctx.settings)
            built = self.executor_class.build(
                schema,
                query.document,
                root_value=load_visible_schema,
                context_value=ctx,
                raw_variable_values=request.variables,
                operation_name=request.operation_name,
                is_awaitable=is_awaitable,
                hide_suggestions=True,
            )
            if isinstance(built, list):
                raise self._rejection(await load_visible_schema(), query, request)
        except InvalidQuery as invalid:
            return {"errors": format_errors(invalid.errors, ctx)}
        except MastheadError as error:
            wrapped = GraphQLError(error.message, original_error=error)
            return {"errors": format_errors([wrapped], ctx)}
        executor = cast(LevelExecutor, built)
        if not request.may_mutate and executor.operation.operation is OperationType.MUTATION:
            raise MutationNotAllowed("A mutation must be sent in a POST request.")
        executor.plan = {} if query.plan is None else query.plan
        return executor

    def _rejection(
        self, visible_schema: GraphQLSchema, query: ValidQuery, request: GraphQLRequest
    ) -> InvalidQuery:
        """Finds the errors again in the caller's part of the schema, because they name types."""
        validation = validate_query(visible_schema, query.document, query.settings, explain=True)
        errors = validation.errors or self.executor_class.build(
            visible_schema,
            query.document,
            raw_variable_values=request.variables,
            operation_name=request.operation_name,
        )
        if not isinstance(errors, list):
            errors = [GraphQLError("The variables do not match the types that the query declares.")]
        return InvalidQuery(*errors)


async def _run(ctx: RequestContext, executor: LevelExecutor) -> dict[str, Any]:
    result: Any = executor.execute_operation()
    if not isinstance(result, ExecutionResult):
        try:
            result = await result
        except asyncio.CancelledError:  # By its deadline, or because its client has left.
            record_response(ctx, executor.operation, _CANCELLED)
            raise
    release_executor(executor)
    return record_response(ctx, executor.operation, format_response(result, ctx))


def _build_partial_schema(
    catalog: Catalog, displaced: Displaced, shown: VisibleParts
) -> GraphQLSchema:
    return graphql_schema(build_schema(catalog, shown, set(displaced)))
