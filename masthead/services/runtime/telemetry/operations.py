"""Takes note of each GraphQL operation that has been answered."""

import logging
from collections.abc import Iterable
from time import perf_counter

from masthead.services.runtime.context import RequestContext

log = logging.getLogger("masthead")

_LONGEST_NAME = 100


def is_worth_noting(ctx: RequestContext) -> bool:
    is_slow = perf_counter() - ctx.started_at >= ctx.settings.slow_operation_seconds
    return is_slow or ctx.runtime.metrics is not None


def note_operation(
    ctx: RequestContext, kind: str, name: str | None, roots: Iterable[str], code: str
) -> None:
    """Takes names only. The text of a query and its variables may hold a password."""
    seconds = perf_counter() - ctx.started_at
    if ctx.runtime.metrics:
        ctx.runtime.metrics.count_operation(kind, code, seconds)
    if seconds >= ctx.settings.slow_operation_seconds:
        name, roots = name and name[:_LONGEST_NAME], sorted(set(roots))
        fields = {"type": kind, "operation": name, "roots": roots, "code": code}
        log.warning(
            "Slow operation: %s { %s } took %.2f s.",
            f"{kind} {name}" if name else kind,
            " ".join(roots),
            seconds,
            extra={"fields": fields | {"seconds": round(seconds, 3)}},
        )
