"""Spans describe a request, and hold none of its values."""

import re
import sys
from functools import partial

import httpx
import pytest
from opentelemetry import trace
from opentelemetry.sdk.trace import TracerProvider
from opentelemetry.sdk.trace.export import SimpleSpanProcessor
from opentelemetry.sdk.trace.export.in_memory_span_exporter import InMemorySpanExporter
from starlette.applications import Starlette
from starlette.routing import Mount

from masthead import PUBLIC, Access, Collection, Forbidden, Hooks, Project, action, fields, tracing
from masthead.db.tracing import statement_span
from tests.support.external_programs import run

TRACE, PARENT = "0af7651916cd43dd8448eb211c80319c", "b7ad6b7169203331"
LIST = {"query": "query Front { notes { nodes { text } } }"}


def check_text(ctx):
    if ctx.doc["text"] == "zebra crash":
        raise RuntimeError(ctx.doc["text"])
    if ctx.doc["text"] == "zebra refusal":
        raise Forbidden(ctx.doc["text"])


async def announce(ctx, *, to):
    await ctx.client.collection("notes").count()


@action(access=PUBLIC, mutation=True)
async def echo(ctx, word: str) -> str:
    return word


notes = Collection(
    "notes",
    fields=[
        fields.Text("text", unique=True),
        fields.Select("animal", ["zebra", "horse"]),
        fields.File("scan", private=True),
    ],
    access=Access(read=PUBLIC, create=PUBLIC),
    hooks=Hooks(before_create=check_text, after_create=partial(announce, to="zebra")),
)


@pytest.fixture
async def site(open_site, tmp_path):
    return await open_site(Project(collections=[notes], actions=[echo]), storage_url=str(tmp_path))


@pytest.fixture
def provider(monkeypatch):
    """It stands in for the global provider, which can be set only once."""
    provider = TracerProvider(shutdown_on_exit=False)
    monkeypatch.setattr(trace, "get_tracer_provider", lambda: provider)
    return provider


@pytest.fixture
def spans(provider):
    exporter = InMemorySpanExporter()
    provider.add_span_processor(SimpleSpanProcessor(exporter))
    return exporter.get_finished_spans


def ancestry(span, spans):
    by_id = {each.context.span_id: each for each in spans}
    parent = span.parent and by_id.get(span.parent.span_id)
    return (*(ancestry(parent, spans) if parent else ()), span.name)


async def test_a_request_continues_the_trace_with_its_operation_hooks_and_statements(site, spans):
    body = {"query": 'mutation Add { createNote(data: {text: "a"}) { id } }'}
    await site.http.post("/graphql", json=body, headers={"traceparent": f"00-{TRACE}-{PARENT}-01"})
    assert {span.context.trace_id for span in spans()} == {int(TRACE, 16)}
    assert {ancestry(span, spans()) for span in spans()} >= {
        ("POST /graphql", "mutation", "check_text"),
        ("POST /graphql", "mutation", "COMMIT"),
        ("POST /graphql", "mutation", "announce", "SELECT content_notes"),
    }
    named = {span.name: span for span in spans()}
    request = named["POST /graphql"]
    assert (request.kind, request.parent.span_id) == (trace.SpanKind.SERVER, int(PARENT, 16))
    assert request.attributes["http.response.status_code"] == 200
    assert named["mutation"].attributes["graphql.operation.name"] == "Add"
    assert named["mutation"].attributes["masthead.root_fields"] == ("createNote",)
    assert named["check_text"].attributes["masthead.collection"] == "notes"
    assert named["COMMIT"].attributes["db.system.name"] == "postgresql"


async def test_no_value_of_a_request_is_in_any_span(site, spans, serve, open_socket):
    admin = await site.caller(super_admin=True, email="zebra@example.com")
    headers = await admin.headers() | {"User-Agent": "zebra", "baggage": "a=zebra"}
    secrets = ["zebra", "87", admin.id, headers["Authorization"].split()[1]]
    url = await serve(Starlette(routes=[Mount("/{customer}", site.app)])) + "/zebra"
    socket = await open_socket(url, {"authorization": headers["Authorization"]})
    id = await socket.subscribe('subscription { noteChanged(where: {text: {eq: "zebra"}}) { id } }')
    async with httpx.AsyncClient(base_url=url, headers=headers, trust_env=False) as http:
        file = (await http.post("/files/notes/scan", files={"a": ("zebra.txt", b"zebra")})).json()
        create = "mutation($t: String, $f: ID) { createNote(data: {text: $t, scan: $f}) { id } }"
        for text in ("zebra", "zebra", "zebra crash", "zebra refusal"):
            variables = {"t": text, "f": file["id"] if text == "zebra" else None}
            await http.post("/graphql", json={"query": create, "variables": variables})
        note = (await socket.event(id))["id"]
        page = """{
          zebra: notes(first: 87, search: "zebra", where: {animal: {eq: ZEBRA}}) { nodes { id } }
        }"""
        assert "errors" not in (await http.get("/graphql", params={"query": page})).json()
        for query in (
            'mutation { echo(word: "zebra") }',
            'mutation { signIn(email: "zebra@example.com", password: "zebra") { accessToken } }',
            "{ zebra }",
        ):
            await http.post("/graphql", json={"query": query})
        await http.post("/graphql", json=LIST | {"operationName": "zebra"})
        for path in (
            file["url"].removeprefix("/zebra"),
            f"/admin/collections/notes/{note}?q=zebra",
            "/admin/static/zebra.css",
            "/admin/zebra",
            "/zebra",
        ):
            await http.get(path)
        await http.request("PURGE", "/graphql")
    secrets += [note, file["id"], file["url"].partition("token=")[2], "PURGE"]
    for span in spans():
        described = {k: v for k, v in span.attributes.items() if k != "masthead.request_id"}
        text = re.sub(r"\$\d+|/\S+\.py", "", f"{span.name} {described}").lower()
        assert [each for each in secrets if each.lower() in text] == [], text
        assert not (span.events or span.links or span.status.description)
    assert {(span.name, span.attributes.get("error.type")) for span in spans()} >= {
        ("check_text", "RuntimeError"),
        ("check_text", "Forbidden"),
        ("echo", None),
        ("mutation", "INTERNAL"),
        ("mutation", "INVALID_CREDENTIALS"),
        ("GraphQL Operation", "VALIDATION"),
        ("GET /files/{owner}/{name}", None),
        ("GET /admin/collections/{name}/{id}", None),
        ("GET /admin/static/{path}", None),
        ("GET", None),
        ("HTTP /graphql", None),
    }
    assert sum(span.name == "subscription" for span in spans()) == 2  # Its start, and one event.


def test_literals_are_removed_from_sql_and_names_stay(provider, spans):
    sql = r"""SELECT "a'1", t2.b FROM content_a WHERE c IN ('x''y', E'\\\'z', 1.5, true, $12)"""
    with provider.get_tracer("test").start_as_current_span("outer"), statement_span(sql):
        pass
    expected = """SELECT "a'1", t2.b FROM content_a WHERE c IN (?, ?, ?, ?, $12)"""
    assert spans()[0].attributes["db.query.text"] == expected


async def test_inside_the_span_of_a_host_app_the_request_is_a_child(site, provider, spans):
    with provider.get_tracer("host").start_as_current_span("host"):
        await site.http.post("/graphql", json=LIST)
    *_, request, _ = spans()
    assert ancestry(request, spans()) == ("host", "POST /graphql")
    assert request.kind is trace.SpanKind.INTERNAL


async def test_the_span_of_a_provider_that_is_not_global_is_left_alone(site):
    tracer = TracerProvider(shutdown_on_exit=False).get_tracer("host")
    with tracer.start_as_current_span("host") as span:
        await site.http.post("/graphql", json=LIST)
    assert (span.name, dict(span.attributes)) == ("host", {})


async def test_probes_unsampled_requests_and_work_outside_a_trace_make_no_spans(site, spans):
    await site.http.get("/health")
    await site.http.post("/graphql", json=LIST, headers={"traceparent": f"00-{TRACE}-{PARENT}-00"})
    await site.system.collection("notes").create({"text": "a"})
    assert spans() == ()
    await site.http.post("/graphql", json=LIST, headers={"traceparent": "malformed"})
    assert spans()[-1].parent is None


@pytest.mark.parametrize("is_installed", [True, False])
async def test_without_a_provider_no_span_is_started(site, monkeypatch, is_installed):
    monkeypatch.delattr(tracing, "start_span")
    if not is_installed:
        monkeypatch.setattr(tracing, "_IS_INSTALLED", False)
        monkeypatch.delattr(tracing, "trace")
    assert (await site.anonymous.graphql('mutation { createNote(data: {text: "a"}) { id } }')).data


def test_the_module_loads_without_the_library():
    script = """import sys; sys.modules["opentelemetry"] = None
from masthead import tracing
print(tracing.is_configured(), tracing.is_recording())"""
    assert run(sys.executable, "-c", script) == "False False\n"
