"""Starts OpenTelemetry spans, if that library is installed and a tracer provider is set.

No span may hold a value from a request. So an exception is recorded by its class alone.
"""

from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import lru_cache
from importlib.metadata import version
from typing import TYPE_CHECKING, Literal, TypeAlias

if TYPE_CHECKING:
    from opentelemetry.trace import Span, Tracer, TracerProvider

try:
    from opentelemetry import context, trace
except ImportError:
    _IS_INSTALLED = False
else:
    _IS_INSTALLED = True

Attributes: TypeAlias = Mapping[str, str | int | list[str] | None]
MaybeSpan: TypeAlias = AbstractContextManager[object]

NO_SPAN: MaybeSpan = nullcontext()


def is_configured() -> bool:
    """Whether the process has a tracer provider, so that a new trace could be recorded."""
    return _IS_INSTALLED and _tracer(trace.get_tracer_provider()) is not None


def is_recording() -> bool:
    """Whether this code runs inside a span that is being recorded, and we can add to its trace."""
    return _IS_INSTALLED and trace.get_current_span().is_recording() and is_configured()


@contextmanager
def start_span(
    name: str,
    attributes: Attributes,
    kind: Literal["INTERNAL", "SERVER", "CLIENT"] = "INTERNAL",
    *,
    headers: Mapping[str, str] | None = None,
) -> Iterator["Span"]:
    """Runs the block in a span. Call it only if `is_configured()` or `is_recording()`.

    With `headers`, the span continues the trace that they name, or starts a new one.
    """
    parent = None
    if headers is not None:
        from opentelemetry import propagate  # It fails to load if OTEL_PROPAGATORS is invalid.

        parent = propagate.extract(headers, context.Context())
    tracer = _tracer(trace.get_tracer_provider())
    assert tracer is not None
    with tracer.start_as_current_span(
        name,
        parent,
        trace.SpanKind[kind],
        {key: value for key, value in attributes.items() if value is not None},
        record_exception=False,
        set_status_on_exception=False,
    ) as span:
        try:
            yield span
        except Exception as error:
            mark_failed(span, type(error).__qualname__)
            raise


def current_span() -> "Span":
    return trace.get_current_span()


def mark_failed(span: "Span", error_type: str) -> None:
    span.set_attribute("error.type", error_type)
    span.set_status(trace.StatusCode.ERROR)


@lru_cache(maxsize=1)
def _tracer(provider: "TracerProvider") -> "Tracer | None":
    if isinstance(provider, trace.ProxyTracerProvider | trace.NoOpTracerProvider):
        return None
    return provider.get_tracer("masthead", version("masthead"))
