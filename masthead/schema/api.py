"""Runs a GraphQL request, whichever transport brought it."""

from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any

from graphql import (
    DocumentNode,
    ExecutionResult,
    GraphQLError,
    GraphQLSchema,
    OperationType,
    create_source_event_stream,
    validate,
)
from strawberry.execution import optimized_is_awaitable
from strawberry.utils.await_maybe import await_maybe

from masthead.errors import MastheadError, ValidationError
from masthead.model.catalog import Catalog
from masthead.schema.builder import build_schema
from masthead.schema.errors import format_error, format_errors, response_of
from masthead.schema.limits import check_variables
from masthead.schema.query_cache import Refused, ValidQueries
from masthead.schema.subscriptions import Subscription
from masthead.schema.telemetry import noted
from masthead.services.inspection.introspection import Shown, shown_to
from masthead.services.runtime.context import RequestContext


@dataclass(slots=True)
class GraphQLRequest:
    query: str
    variables: dict[str, Any] | None = None
    operation_name: str | None = None
    may_mutate: bool = True


class MutationNotAllowed(ValidationError):
    pass


class GraphQLApi:
    def __init__(self, catalog: Catalog) -> None:
        self.schema = build_schema(catalog)
        self.executor: Any = self.schema.execution_context_class
        self._queries = ValidQueries(self.schema._schema)
        self._part = lru_cache(maxsize=16)(partial(_part_of_schema, catalog))

    async def execute(self, ctx: RequestContext, request: GraphQLRequest) -> dict[str, Any]:
        """The response. It has no `data` if the request was refused before anything ran."""
        executor = await self._prepare(ctx, request)
        if isinstance(executor, dict):
            return noted(ctx, None, executor)
        if executor.operation.operation is OperationType.SUBSCRIPTION:
            error = ValidationError("A subscription needs a WebSocket, with graphql-transport-ws.")
            return noted(ctx, None, {"errors": [format_error(error)]})
        return await _run(ctx, executor)

    async def start(
        self, ctx: RequestContext, request: GraphQLRequest
    ) -> dict[str, Any] | Subscription:
        """`execute`, for a transport that can also carry a subscription."""
        executor = await self._prepare(ctx, request)
        if isinstance(executor, dict):
            return noted(ctx, None, executor)
        if executor.operation.operation is not OperationType.SUBSCRIPTION:
            return await _run(ctx, executor)
        watch: Any = await await_maybe(create_source_event_stream(executor))
        if isinstance(watch, ExecutionResult):
            errors = format_errors(watch.errors or (), ctx.request_id)
            return noted(ctx, executor.operation, {"errors": errors})
        noted(ctx, executor.operation, {})
        return Subscription(executor, watch)

    async def schema_for(self, ctx: RequestContext) -> GraphQLSchema:
        """The schema as introspection and error messages show it to this caller."""

        async def work_out() -> GraphQLSchema:
            return self._part(await shown_to(ctx))

        return await ctx.cache.get_or_compute((ctx, "schema"), work_out, "An introspect rule")

    async def _prepare(self, ctx: RequestContext, request: GraphQLRequest) -> Any:
        """An executor, or else the response that refuses the request."""
        schema, callers_schema = self.schema._schema, partial(self.schema_for, ctx)
        try:
            query = self._queries.find(request.query, ctx.settings) or await self._queries.add(
                request.query, ctx.settings, callers_schema
            )
            if request.variables:
                check_variables(schema, query.document, request.variables, ctx.settings)
            executor = self.executor.build(
                schema,
                query.document,
                root_value=callers_schema,
                context_value=ctx,
                raw_variable_values=request.variables,
                operation_name=request.operation_name,
                is_awaitable=optimized_is_awaitable,
                hide_suggestions=True,
            )
            if isinstance(executor, list):
                raise self._refusal(await callers_schema(), query.document, request)
        except Refused as refused:
            return {"errors": format_errors(refused.errors, ctx.request_id)}
        except MastheadError as error:
            located = GraphQLError(error.message, original_error=error)
            return {"errors": format_errors([located], ctx.request_id)}
        if not request.may_mutate and executor.operation.operation is OperationType.MUTATION:
            raise MutationNotAllowed("Send a mutation by POST.")
        executor.plan = {} if query.plan is None else query.plan
        return executor

    def _refusal(
        self, callers_schema: GraphQLSchema, document: DocumentNode, request: GraphQLRequest
    ) -> Refused:
        """Errors in variables name types too, so they are found again in the caller's schema."""
        errors = validate(callers_schema, document, max_errors=20) or self.executor.build(
            callers_schema,
            document,
            raw_variable_values=request.variables,
            operation_name=request.operation_name,
        )
        if not isinstance(errors, list):
            errors = [GraphQLError("The variables do not fit.")]
        return Refused(*errors)


async def _run(ctx: RequestContext, executor: Any) -> dict[str, Any]:
    result = executor.execute_operation()
    if not isinstance(result, ExecutionResult):
        result = await result
    # As a cycle, the executor would keep the whole request until the collector's next run.
    executor.async_helpers = None
    return noted(ctx, executor.operation, response_of(result, ctx.request_id))


def _part_of_schema(catalog: Catalog, shown: Shown) -> GraphQLSchema:
    return build_schema(catalog, shown)._schema
