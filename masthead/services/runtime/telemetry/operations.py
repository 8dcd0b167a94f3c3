"""Records each GraphQL operation in the metrics and its span, and logs it if it was slow."""

import logging
from collections.abc import Iterable
from time import perf_counter

from masthead import tracing
from masthead.services.runtime.context import RequestContext

log = logging.getLogger("masthead")

_MAX_NAME_LENGTH = 100


def should_record(ctx: RequestContext) -> bool:
    is_slow = perf_counter() - ctx.started_at >= ctx.settings.slow_operation_seconds
    return is_slow or ctx.runtime.metrics is not None


def record_operation(
    ctx: RequestContext, kind: str, name: str | None, roots: Iterable[str], code: str
) -> None:
    """Records an operation by its names only, since its text and variables may hold a password."""
    seconds = perf_counter() - ctx.started_at
    if ctx.runtime.metrics:
        ctx.runtime.metrics.count_operation(kind, code, seconds)
    if seconds >= ctx.settings.slow_operation_seconds:
        name, roots = name and name[:_MAX_NAME_LENGTH], sorted(set(roots))
        fields = {"type": kind, "operation": name, "roots": roots, "code": code}
        log.warning(
            "Slow operation: %s { %s } took %.2f s.",
            f"{kind} {name}" if name else kind,
            " ".join(roots),
            seconds,
            extra={"fields": fields | {"seconds": round(seconds, 3)}},
        )


def describe_operation_span(
    ctx: RequestContext, kind: str, name: str | None, roots: Iterable[str], code: str
) -> None:
    """Gives the current span the same names that `record_operation` logs."""
    span = tracing.current_span()
    span.set_attribute("masthead.request_id", ctx.request_id)
    if kind != "refused":
        span.update_name(kind)
        span.set_attribute("graphql.operation.type", kind)
        span.set_attribute("masthead.root_fields", sorted(set(roots)))
    if name:
        span.set_attribute("graphql.operation.name", name[:_MAX_NAME_LENGTH])
    if code != "OK":
        tracing.mark_failed(span, code)
