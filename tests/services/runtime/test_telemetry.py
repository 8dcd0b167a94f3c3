"""Logs and metrics."""

import asyncio
import json
import logging
import os
import signal
import sys

import httpx
import pytest
from prometheus_client.parser import text_string_to_metric_families

from masthead import StartupError
from masthead.services.runtime.telemetry.logs import RedactingFormatter
from masthead.settings import Settings
from tests.support.command_line import PATIENCE, wait_for
from tests.support.doc_blocks import blocks, text_of
from tests.support.projects.operations_project import LIST, notes_locked, project, texts
from tests.support.waiting import eventually

TOKEN = "for-the-scraper-only"
SCRAPER = {"Authorization": f"Bearer {TOKEN}"}
CONTENT = """\
import os
from masthead import PUBLIC, Access, Collection, Hooks, Project, fields

def name_worker(ctx):
    ctx.doc["worker"] = os.getpid()

def blurt(ctx):
    raise RuntimeError(f"{os.environ['MASTHEAD_SECRET']} {ctx.request.headers['x-key']}")

notes = Collection(
    "notes",
    fields=[fields.Text("text"), fields.Computed("worker", int)],
    access=Access(read=PUBLIC, create=PUBLIC, delete=PUBLIC),
    hooks=Hooks(after_read=name_worker, before_delete=blurt),
)
project = Project(collections=[notes])
"""


def samples(text):
    return {
        (sample.name, *(value for _, value in sorted(sample.labels.items()))): sample.value
        for family in text_string_to_metric_families(text)
        for sample in family.samples
    }


def test_workers_count_together_and_log_json_with_request_ids_and_no_secrets(shell, external):
    shell.write("content.py", CONTENT)
    watching = {
        "MASTHEAD_METRICS_TOKEN": TOKEN,
        "MASTHEAD_LOG_FORMAT": "json",
        "MASTHEAD_LOG_LEVEL": "DEBUG",
        "MASTHEAD_SLOW_OPERATION_SECONDS": "0.000001",
    }
    server = shell.start("serve", "--workers", "2", "--access-log", **external, **watching)

    def get(path, **options):
        return httpx.get(server.url + path, timeout=PATIENCE, trust_env=False, **options)

    def create():
        mutation = 'mutation Jot { createNote(data: {text: "hunter2"}) { id worker } }'
        return server.graphql(mutation)["createNote"]

    note = create()
    os.kill(note["worker"], signal.SIGSTOP)  # So the other must answer.
    try:
        assert note["worker"] not in {create()["worker"] for _ in range(2)}
    finally:
        os.kill(note["worker"], signal.SIGKILL)
    server.expect("Starting another")
    key = f"mhk_{'k' * 43}"
    delete = "mutation ($id: ID!) { deleteNote(id: $id) }"
    (error,) = server.post(delete, id=note["id"], headers={"X-Key": key}).json()["errors"]
    get("/graphql", params={"query": '{ notes(search: "hunter2") { totalCount } }'})
    server.post("{ nonsense }")

    counted = samples(get("/metrics", headers=SCRAPER).text)
    assert {key[1:]: n for key, n in counted.items() if key[0] == "masthead_operations_total"} == {
        ("OK", "mutation"): 3,
        ("INTERNAL", "mutation"): 1,
        ("OK", "query"): 1,
        ("VALIDATION", "refused"): 1,
    }
    assert counted["masthead_operation_seconds_count", "mutation"] == 4
    wait_for(lambda: '"path": "/metrics"' in server.output)

    output = server.output
    server.process.terminate()
    assert server.process.wait(PATIENCE) == 0
    for secret in ("hunter2", key, TOKEN, external["MASTHEAD_SECRET"]):
        assert secret not in output
    lines = [json.loads(line) for line in output.splitlines() if not line.startswith("Serving")]
    failed = [line for line in lines if line.get("request_id") == error["extensions"]["requestId"]]
    assert {line["logger"] for line in failed} == {"masthead", "masthead.sql", "uvicorn.access"}
    (crash,) = (line for line in failed if line["level"] == "error")
    assert crash["exception"].endswith("RuntimeError: [redacted] [redacted]")

    slow = next(line for line in lines if line.get("operation") == "Jot")
    assert (slow["type"], slow["roots"], slow["code"]) == ("mutation", ["createNote"], "OK")
    (documented,) = blocks("monitoring.md", "json")
    assert list(slow) == list(json.loads(documented.code))


async def test_metrics_are_off_until_a_token_is_set_and_then_take_it(open_site, caplog):
    assert (await (await open_site(project)).http.get("/metrics")).status_code == 404
    site = await open_site(project)
    site = await open_site(
        project, database_url=site.database_url, replica_url=site.database_url, metrics_token=TOKEN
    )
    for headers in ({}, {"Authorization": "Bearer wrong"}, {"Authorization": b"Bearer \xe9"}):
        assert (await site.http.get("/metrics", headers=headers)).status_code == 401

    assert await texts(site) == []
    report = (await site.http.get("/metrics", headers=SCRAPER)).text
    assert samples(report)["masthead_replica_requests_total", "away"] == 1
    assert samples(report)["masthead_operations_total", "OK", "query"] == 1
    for family in text_string_to_metric_families(report):
        assert family.name.endswith("_created") or f"`{family.name}" in text_of("monitoring.md")
    assert "Slow operation" not in caplog.text


async def test_metrics_show_a_full_pool_and_its_queue(open_site):
    site = await open_site(project, metrics_token=TOKEN, pool_size=1, statement_timeout=600)

    async def shows(in_use, waiting):
        now = samples((await site.http.get("/metrics", headers=SCRAPER)).text)
        gauges = ("masthead_connections_in_use", "masthead_requests_waiting")
        return [now[name, "primary"] for name in gauges] == [in_use, waiting]

    async with notes_locked(site.database_url):
        answers = asyncio.gather(*(site.anonymous.graphql(LIST) for _ in range(3)))
        await eventually(lambda: shows(1, 2))
    await answers
    assert await shows(0, 0)


async def test_metrics_without_their_extra_stop_start_up_and_name_it(open_site, monkeypatch):
    monkeypatch.setitem(sys.modules, "prometheus_client.multiprocess", None)
    with pytest.raises(StartupError, match=r"masthead\[metrics\]"):
        await open_site(project, metrics_token=TOKEN)


@pytest.mark.parametrize("log_format", ["text", "json"])
@pytest.mark.parametrize(
    ("logged", "written"),
    [
        ("the password is open sesame!", "the password is [redacted]"),
        ("the password is open%20sesame!", "the password is [redacted]"),
        ("an old " + "p" * 32, "an old [redacted]"),
        ("at redis://me:pw@cache/0", "at redis://[redacted]@cache/0"),
        ("sent Bearer 0123456789abcdef", "sent Bearer [redacted]"),
        ("token eyJhbGciOiJIUzI1NiJ9.e30.c2ln ended", "token [redacted] ended"),
        (f"refresh mhr_{'r' * 43}.", "refresh [redacted]."),
        ("refused\nDETAIL:  Failing row contains (7, ada).", "refused\nDETAIL:  [redacted]"),
        ("GET http://cms:8000/a?b=c", "GET http://cms:8000/a?b=c"),
    ],
)
def test_a_log_line_loses_its_secrets_and_nothing_else(log_format, logged, written):
    settings = Settings(
        _env_file=None,
        log_format=log_format,
        database_url="postgres://me:open%20sesame!@db/news",
        previous_secrets=["p" * 32],
    )
    line = RedactingFormatter(settings).format(
        logging.makeLogRecord({"msg": logged, "levelname": "INFO"})
    )
    message = json.loads(line)["message"] if log_format == "json" else line.split(" INFO ")[1]
    assert message == written
