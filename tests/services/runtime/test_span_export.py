"""`masthead serve` exports spans as the `OTEL_*` variables say."""

import asyncio
import os
import sys

import pytest
from opentelemetry import trace
from opentelemetry.proto.collector.trace.v1.trace_service_pb2 import ExportTraceServiceRequest
from starlette.applications import Starlette
from starlette.responses import Response
from starlette.routing import Route

from masthead.services.runtime.telemetry.exporters import export_spans_if_requested
from tests.support.doc_blocks import blocks
from tests.support.projects.operations_project import LIST


async def test_workers_send_their_last_spans_to_the_collector_as_they_stop(shell, external, serve):
    received = []

    async def collect(request):
        received.extend(ExportTraceServiceRequest.FromString(await request.body()).resource_spans)
        return Response()

    collector = await serve(Starlette(routes=[Route("/v1/traces", collect, methods=["POST"])]))
    (block,) = blocks("monitoring.md", "sh", "Traces")
    variable, _, *arguments = block.code.split()
    shell.env = {name: v for name, v in shell.env.items() if not name.startswith("OTEL_")}
    shell.env |= {variable.partition("=")[0]: collector, "no_proxy": "127.0.0.1"}
    shell.write("content.py", "from tests.support.projects.operations_project import project")
    server = shell.start(*arguments, **external, PYTHONPATH=os.pathsep.join(sys.path))
    await asyncio.to_thread(server.graphql, LIST)
    assert await asyncio.to_thread(server.stop) == 0
    names = {span.name for each in received for scope in each.scope_spans for span in scope.spans}
    assert names >= {"POST /graphql", "query", "SELECT content_notes"}
    resource = {each.key: each.value.string_value for each in received[0].resource.attributes}
    assert resource["service.name"] == "masthead"


@pytest.fixture
def configure(monkeypatch):
    """Returns the providers that would become the global one. None of them sends anything."""
    providers = []
    monkeypatch.setattr(trace, "set_tracer_provider", providers.append)
    for name in [name for name in os.environ if name.startswith("OTEL_")]:
        monkeypatch.delenv(name)

    def configure(**variables):
        for name, value in variables.items():
            monkeypatch.setenv(f"OTEL_{name}", value)
        export_spans_if_requested()
        return providers

    yield configure
    for provider in providers:
        provider.shutdown()


def test_the_standard_variables_name_the_service_and_the_sampler(configure):
    (provider,) = configure(
        TRACES_EXPORTER="console", SERVICE_NAME="cms", TRACES_SAMPLER="always_off"
    )
    assert provider.resource.attributes["service.name"] == "cms"
    assert provider.sampler.get_description() == "AlwaysOffSampler"


@pytest.mark.parametrize(
    ("variables", "warning"),
    [
        ({"SERVICE_NAME": "cms"}, ""),
        ({"TRACES_EXPORTER": "none"}, ""),
        ({"TRACES_EXPORTER": "console", "SDK_DISABLED": "true"}, ""),
        ({"TRACES_EXPORTER": "typo"}, "the exporter 'typo' is not installed"),
        ({"TRACES_EXPORTER": "otlp", "EXPORTER_OTLP_PROTOCOL": "x"}, "http/protobuf or grpc"),
    ],
)
def test_tracing_stays_off_unless_it_is_requested_and_possible(
    configure, caplog, variables, warning
):
    assert configure(**variables) == []
    assert warning in caplog.text and bool(warning) == bool(caplog.text)


def test_a_missing_extra_is_named(configure, monkeypatch, caplog):
    monkeypatch.setitem(sys.modules, "opentelemetry.sdk.trace", None)
    assert configure(TRACES_EXPORTER="console") == []
    assert "masthead[otel]" in caplog.text


def test_the_provider_of_the_project_stays(configure, monkeypatch):
    (own,) = configure(TRACES_EXPORTER="console")
    monkeypatch.setattr(trace, "get_tracer_provider", lambda: own)
    assert configure() == [own]
