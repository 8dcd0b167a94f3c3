"""Sets up the export of spans from the standard `OTEL_*` variables, for Masthead's own server."""

import logging
import os
from importlib.metadata import entry_points
from typing import Any

from masthead import tracing

log = logging.getLogger("masthead")

_OTLP_EXPORTERS = {"http/protobuf": "otlp_proto_http", "grpc": "otlp_proto_grpc"}


def export_spans_if_requested() -> None:
    """Sets the process's tracer provider, unless the project or a launcher has set one.

    A problem is only logged, because the variables may be meant for every program on the machine.
    """
    if (names := _requested_exporters()) and not tracing.is_configured():
        try:
            _set_provider(names)
        except ImportError:
            log.warning("Tracing is off. To use OTEL_* variables: pip install 'masthead[otel]'")
        except Exception as error:  # Exporters and samplers raise what they like.
            log.warning("Tracing is off. Check the OTEL_* variables: %s", error)


def _requested_exporters() -> list[str]:
    if os.environ.get("OTEL_SDK_DISABLED", "").strip().lower() == "true":
        return []
    listed = os.environ.get("OTEL_TRACES_EXPORTER") or ("otlp" if _otlp_option("ENDPOINT") else "")
    return [name for name in listed.lower().replace(",", " ").split() if name != "none"]


def _set_provider(exporter_names: list[str]) -> None:
    """The SDK reads the other variables itself, and sends the last spans when the process exits."""
    from opentelemetry import propagate, trace
    from opentelemetry.sdk.resources import OTELResourceDetector, Resource
    from opentelemetry.sdk.trace import TracerProvider
    from opentelemetry.sdk.trace.export import BatchSpanProcessor

    propagate.get_global_textmap()  # A wrong OTEL_PROPAGATORS must fail now, not in each request.
    exporters = [_exporter(name) for name in exporter_names]
    given = OTELResourceDetector().detect().attributes
    provider = TracerProvider(resource=Resource.create({"service.name": "masthead", **given}))
    for exporter in exporters:
        provider.add_span_processor(BatchSpanProcessor(exporter))
    trace.set_tracer_provider(provider)


def _exporter(name: str) -> Any:
    if name == "otlp":
        protocol = _otlp_option("PROTOCOL") or "http/protobuf"
        if protocol not in _OTLP_EXPORTERS:
            raise ValueError(f"the OTLP protocol must be http/protobuf or grpc, not {protocol!r}.")
        name = _OTLP_EXPORTERS[protocol]
    for entry in entry_points(group="opentelemetry_traces_exporter", name=name):
        return entry.load()()
    package = f"opentelemetry-exporter-{name.replace('_', '-')}"
    hint = f" Install {package}." if name in _OTLP_EXPORTERS.values() else ""
    raise ValueError(f"the exporter {name!r} is not installed.{hint}")


def _otlp_option(name: str) -> str | None:
    general = os.environ.get(f"OTEL_EXPORTER_OTLP_{name}")
    return os.environ.get(f"OTEL_EXPORTER_OTLP_TRACES_{name}") or general
