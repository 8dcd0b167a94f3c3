"""Records each GraphQL operation in the log, the metrics and the trace."""

from collections.abc import Awaitable, Callable
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from graphql import FieldNode, OperationDefinitionNode

from masthead import tracing
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.telemetry.operations import (
    describe_operation_span,
    record_operation,
    should_record,
)

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def traced_operation(
    run: Callable[_Arguments, Awaitable[_Result]],
) -> Callable[_Arguments, Awaitable[_Result]]:
    """Runs the decorated method in a span, which `record_response` or `record_event` describes."""

    async def in_span(*arguments: _Arguments.args, **options: _Arguments.kwargs) -> _Result:
        with tracing.start_span("GraphQL Operation", {}):
            return await run(*arguments, **options)

    @wraps(run)
    def maybe_in_span(
        *arguments: _Arguments.args, **options: _Arguments.kwargs
    ) -> Awaitable[_Result]:
        return (in_span if tracing.is_configured() else run)(*arguments, **options)

    return maybe_in_span


def record_response(
    ctx: RequestContext, operation: OperationDefinitionNode | None, response: dict[str, Any]
) -> dict[str, Any]:
    """Records the outcome and returns `response`. `operation` is `None` for a rejected request."""
    if should_record(ctx):
        record_operation(ctx, *_summarize(operation, response))
    if tracing.is_recording():
        describe_operation_span(ctx, *_summarize(operation, response))
    return response


def record_event(
    ctx: RequestContext, operation: OperationDefinitionNode, response: dict[str, Any]
) -> dict[str, Any]:
    """Like `record_response`, for an event of a subscription. That is traced, but not counted."""
    if tracing.is_recording():
        describe_operation_span(ctx, *_summarize(operation, response))
    return response


def _summarize(
    operation: OperationDefinitionNode | None, response: dict[str, Any]
) -> tuple[str, str | None, list[str], str]:
    """Returns the operation's type, name and root fields, and the code of its first error."""
    code = response["errors"][0]["extensions"]["code"] if "errors" in response else "OK"
    if operation is None:
        return "refused", None, [], code
    selections = operation.selection_set.selections
    roots = [each.name.value for each in selections if isinstance(each, FieldNode)]
    return operation.operation.value, operation.name.value if operation.name else None, roots, code
