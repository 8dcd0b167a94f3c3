"""Records each GraphQL operation in the log and the metrics."""

from typing import Any

from graphql import FieldNode, OperationDefinitionNode

from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.telemetry.operations import record_operation, should_record


def record_response(
    ctx: RequestContext, operation: OperationDefinitionNode | None, response: dict[str, Any]
) -> dict[str, Any]:
    """Records the outcome and returns `response`. `operation` is `None` for a rejected request."""
    if should_record(ctx):
        code = response["errors"][0]["extensions"]["code"] if "errors" in response else "OK"
        if operation is None:
            record_operation(ctx, "refused", None, (), code)
        else:
            selections = operation.selection_set.selections
            roots = (each.name.value for each in selections if isinstance(each, FieldNode))
            name = operation.name.value if operation.name else None
            record_operation(ctx, operation.operation.value, name, roots, code)
    return response
