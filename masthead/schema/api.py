"""Runs a GraphQL request: parse and validate once for each text, then execute."""

from dataclasses import dataclass
from functools import lru_cache, partial
from operator import attrgetter
from typing import Any, NamedTuple

from cachetools import LRUCache
from graphql import (
    DocumentNode,
    ExecutionResult,
    GraphQLError,
    GraphQLSchema,
    GraphQLSyntaxError,
    OperationType,
    create_source_event_stream,
    parse,
    validate,
)
from strawberry.execution import optimized_is_awaitable
from strawberry.utils.await_maybe import await_maybe

from masthead.errors import MastheadError, ValidationError
from masthead.model.catalog import Catalog
from masthead.schema.assembly import build_schema
from masthead.schema.errors import format_error, format_errors, response_of
from masthead.schema.limits import check_query, check_variables
from masthead.schema.plan import Plan
from masthead.schema.subscriptions import Subscription
from masthead.schema.watching import noted
from masthead.services.access.introspection import Shown, shown_to
from masthead.services.context import RequestContext
from masthead.settings import Settings

_CACHED_TEXT = 120_000  # Characters. A parsed query takes over a hundred bytes for each.
_TEXT_PER_SELECTION = 12  # The characters that take as much memory as a selection's plan.


@dataclass(slots=True)
class GraphQLRequest:
    query: str
    variables: dict[str, Any] | None = None
    operation_name: str | None = None
    may_mutate: bool = True


class _ValidQuery(NamedTuple):
    document: DocumentNode
    settings: Settings
    """Whose limits it is within."""
    plan: Plan | None
    """`None` if a directive could make the fields depend on a variable."""
    size: int


class MutationNotAllowed(ValidationError):
    pass


class _Refused(Exception):
    def __init__(self, *errors: GraphQLError) -> None:
        self.errors = errors


class GraphQLApi:
    def __init__(self, catalog: Catalog) -> None:
        self.schema = build_schema(catalog)
        self.executor: Any = self.schema.execution_context_class
        self._valid = LRUCache[str, _ValidQuery](_CACHED_TEXT, attrgetter("size"))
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

    async def _prepare(self, ctx: RequestContext, request: GraphQLRequest) -> Any:
        """An executor, or else the response that refuses the request."""
        try:
            document, _, plan, _ = await self._valid_query(ctx, request.query)
            if request.variables:
                check_variables(self.schema._schema, document, request.variables, ctx.settings)
            executor = self.executor.build(
                self.schema._schema,
                document,
                root_value=partial(self.schema_for, ctx),
                context_value=ctx,
                raw_variable_values=request.variables,
                operation_name=request.operation_name,
                is_awaitable=optimized_is_awaitable,
                hide_suggestions=True,
            )
            if isinstance(executor, list):
                raise _Refused(*await self._errors_in_variables(ctx, request))
        except _Refused as refused:
            return {"errors": format_errors(refused.errors, ctx.request_id)}
        except MastheadError as error:
            located = GraphQLError(error.message, original_error=error)
            return {"errors": format_errors([located], ctx.request_id)}
        if not request.may_mutate and executor.operation.operation is OperationType.MUTATION:
            raise MutationNotAllowed("Send a mutation by POST.")
        executor.plan = {} if plan is None else plan
        return executor

    async def schema_for(self, ctx: RequestContext) -> GraphQLSchema:
        """The schema as introspection and error messages show it to this caller."""

        async def work_out() -> GraphQLSchema:
            return self._part(await shown_to(ctx))

        return await ctx.memory.once((ctx, "schema"), work_out, "An introspect rule")

    async def _errors_in_variables(self, ctx: RequestContext, request: GraphQLRequest) -> Any:
        """These name types too, so they are found again in the caller's own schema."""
        schema = await self.schema_for(ctx)
        document = (await self._valid_query(ctx, request.query)).document
        errors = validate(schema, document, max_errors=20) or self.executor.build(
            schema,
            document,
            raw_variable_values=request.variables,
            operation_name=request.operation_name,
        )
        return errors if isinstance(errors, list) else [GraphQLError("The variables do not fit.")]

    async def _valid_query(self, ctx: RequestContext, text: str) -> _ValidQuery:
        cached = self._valid.get(text)
        if cached and cached.settings is ctx.settings:
            return cached
        document = _parse(ctx, text)
        size = len(text) + _TEXT_PER_SELECTION * check_query(document, ctx.settings)
        if validate(self.schema._schema, document, max_errors=1, hide_suggestions=True):
            # The messages name types and suggest fields, so they come from the caller's own schema.
            errors = validate(await self.schema_for(ctx), document, max_errors=20)
            raise _Refused(*errors or [GraphQLError("The query does not fit the schema.")])
        query = _ValidQuery(
            document, ctx.settings, None if "@" in text and "$" in text else {}, size
        )
        if size < _CACHED_TEXT // 5:
            _drop_tokens(document)
            self._valid[text] = query
        return query


async def _run(ctx: RequestContext, executor: Any) -> dict[str, Any]:
    result = executor.execute_operation()
    if not isinstance(result, ExecutionResult):
        result = await result
    # As a cycle, the executor would keep the whole request until the collector's next run.
    executor.async_helpers = None
    return noted(ctx, executor.operation, response_of(result, ctx.request_id))


def _part_of_schema(catalog: Catalog, shown: Shown) -> GraphQLSchema:
    return build_schema(catalog, shown)._schema


def _drop_tokens(document: DocumentNode) -> None:
    """Their chain takes memory, and as a cycle it would outlive the document by a long time."""
    token = document.loc.start_token if document.loc else None
    while token:
        token.prev, token.next, token = None, None, token.next


def _parse(ctx: RequestContext, text: str) -> DocumentNode:
    most = ctx.settings.max_query_tokens
    try:
        return parse(text, max_tokens=most)
    except GraphQLSyntaxError as error:
        if f"{most} tokens" in error.message:
            raise ctx.settings.exceeded("max_query_tokens") from None
        if "too deeply" in error.message:
            raise ctx.settings.exceeded("max_query_depth") from None
        raise _Refused(error) from None
    except RecursionError:
        raise ctx.settings.exceeded("max_query_depth") from None
