"""`masthead serve` and `masthead dev`: starting, restarting, reloading and stopping."""

import os
import re
import signal
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

from tests.support.command_line import refuses_connections, wait_for

NOTES = """\
import asyncio, os, pathlib
from masthead import PUBLIC, Access, Collection, Hooks, Project, fields

async def linger(ctx):
    pathlib.Path("lingering").touch()
    while not pathlib.Path("go").exists():
        await asyncio.sleep(0.02)

def name_worker(ctx):
    ctx.doc["worker"] = os.getpid()

notes = Collection(
    "notes",
    fields=[fields.Text("text"), fields.Computed("worker", int)],
    access=Access(read=PUBLIC, create=PUBLIC),
    hooks=Hooks(after_read=name_worker),
)
held_up = Hooks(before_read=linger)
slow = Collection("waits", fields=[fields.Text("text")], access=Access(read=PUBLIC), hooks=held_up)

project = Project(collections=[notes, slow])
"""


def test_a_new_project_serves_and_keeps_its_data_and_sessions_through_a_restart(shell):
    assert "Wrote content.py" in shell.output("init")
    first = shell.start("serve")
    port = urlsplit(first.url).port
    assert f"the console at {first.url}/admin" in first.output

    created = shell.output(
        *("user", "create", "--email", "ada@example.com", "--role", "editor", "--password-stdin"),
        input=" pass phrase é\r\n",
    )
    assert created.startswith("Created the user ada@example.com")
    ada = first.sign_in("ada@example.com", " pass phrase é")
    first.graphql('mutation { createPost(data: {title: "Kept"}) { id } }', headers=ada)
    assert first.press_ctrl_c() == 0
    assert not shell.is_database_running()
    assert "POST /graphql" not in first.output

    second = shell.start("serve", "--access-log", port=port)
    posts = second.graphql("{ posts(mode: LATEST) { nodes { title } } }", headers=ada)
    assert posts == {"posts": {"nodes": [{"title": "Kept"}]}}
    second.post("{ __typename }", headers={"X-Forwarded-For": "203.0.113.9"})
    assert second.stop() == 0
    assert not shell.is_database_running()
    assert re.findall(r'([\d.]+):\d+ - "POST /graphql', second.output) == ["127.0.0.1"] * 2


def test_a_dead_worker_is_replaced_and_sigterm_lets_requests_finish(shell, external):
    shell.write("content.py", NOTES)
    server = shell.start("serve", "--workers", "2", **external)
    worker = server.graphql("mutation { createNote(data: {}) { worker } }")["createNote"]["worker"]
    assert worker != server.process.pid

    os.kill(worker, signal.SIGKILL)
    server.expect("A worker ended with status -9. Starting another.")
    with ThreadPoolExecutor() as pool:
        answer = pool.submit(server.graphql, "{ waits { totalCount } }")
        wait_for((shell.folder / "lingering").exists)
        server.process.terminate()
        shell.write("go", "")
        assert answer.result() == {"waits": {"totalCount": 0}}
    assert server.stop() == 0
    assert not (shell.folder / ".masthead").exists()


def test_workers_and_the_database_do_not_outlive_a_killed_parent(shell):
    shell.write("content.py", NOTES)
    server = shell.start("serve", "--workers", "2")
    url = server.url
    server.process.kill()
    server.process.wait()
    wait_for(lambda: refuses_connections(url) and not shell.is_database_running())
    assert "Traceback" not in server.output


def test_dev_reloads_on_the_same_database_and_outlasts_a_mistake(shell):
    shell.write("content.py", NOTES)
    server = shell.start("dev")
    server.graphql('mutation { createNote(data: {text: "Kept"}) { id } }')
    postmaster = shell.folder / ".masthead/postgres/16/postmaster.pid"
    started_as = postmaster.read_text()

    shell.write("content.py", NOTES + "oops\n")
    server.expect("cannot start: content.py, line 22: NameError: name 'oops' is not defined")
    broken = server.post("{ __typename }")
    assert broken.status_code == 503
    assert "content.py, line 22" in broken.json()["errors"][0]["message"]

    shell.write("content.py", NOTES.replace('"text"), ', '"text"), fields.Integer("stars"), '))
    server.expect("Reloaded after a change to content.py.")
    notes = server.graphql("{ notes { nodes { text stars } } }")
    assert notes == {"notes": {"nodes": [{"text": "Kept", "stars": None}]}}
    assert postmaster.read_text() == started_as
    assert server.press_ctrl_c() == 0
    assert not shell.is_database_running()


def test_ctrl_c_while_the_database_is_being_made_leaves_nothing_running(shell):
    shell.write("content.py", NOTES)
    server = shell.start("serve")
    wait_for((shell.folder / ".masthead/postgres/server.log").exists)
    assert server.press_ctrl_c() == 0
    assert not shell.is_database_running()
