"""Each mistake gets one line that names the cause. `Shell.error` holds commands to that."""

import signal
import socket
import sys

import pytest

from masthead import StartupError
from masthead.cli.commands.init import init
from masthead.cli.project_loader import load_project
from masthead.settings import Settings
from tests.support.command_line import PATIENCE
from tests.support.database import connected

EMPTY = "from masthead import Project\nproject = Project()\n"


def test_a_missing_content_file_is_named_and_no_database_is_made(shell):
    assert shell.error("dev").startswith(f"There is no content.py in {shell.folder}.")
    assert list(shell.folder.iterdir()) == []


def test_a_port_in_use_is_named_before_any_database_is_made(shell):
    shell.write("content.py", EMPTY)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert shell.error("serve", "--port", port).startswith(f"Port {port} is in use")
    assert not (shell.folder / ".masthead").exists()


@pytest.mark.parametrize("command", ["serve", "dev"])
def test_an_unreachable_database_is_named_once_and_without_its_password(shell, command):
    shell.write("content.py", EMPTY)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        place = f"127.0.0.1:{deaf.getsockname()[1]}"
        url = f"postgresql://me:hunter2@{place}/news"
        shell.write(".env", f"MASTHEAD_DATABASE_URL={url}\nMASTHEAD_SECRET={'s' * 32}\n")
        line = shell.error(command, "--port", 0)
    assert line.startswith(f"Cannot reach the database at {place}")
    assert "hunter2" not in line


def test_ctrl_c_during_the_imports_prints_nothing(shell):
    shell.write("asyncpg.py", "import signal\nsignal.raise_signal(signal.SIGINT)\n")
    server = shell.start("serve")
    assert (server.process.wait(PATIENCE), server.output) == (-signal.SIGINT, "")


@pytest.mark.parametrize("command", [["migrate"], ["serve", "--port", 0, "--workers", 2]])
async def test_a_name_that_graphql_cannot_take_gets_no_table(shell, external, command):
    shell.write(
        "content.py",
        "from masthead import *\n"
        "project = Project(collections=[Collection('subscriptions', fields=[fields.Text('a')])])",
    )
    assert "Subscription" in shell.error(*command, **external)
    async with connected(external["MASTHEAD_DATABASE_URL"]) as database:
        assert await database.fetch("SELECT FROM pg_tables WHERE schemaname = 'public'") == []


def test_init_never_overwrites(tmp_path):
    file = tmp_path / "content.py"
    file.write_text("mine")
    with pytest.raises(StartupError, match=r"content\.py already exists"):
        init(tmp_path)
    with pytest.raises(StartupError, match="Cannot write"):
        init(file)
    assert file.read_text() == "mine"


def test_user_create_says_what_is_wrong_with_its_input(shell, external):
    shell.write("content.py", EMPTY)
    create = ("user", "create", "--email", "ada@example.com")
    assert "--password-stdin" in shell.error(*create, **external)
    line = shell.error(*create, "--password-stdin", input="short\n", **external)
    assert line.startswith("password: ") and "8" in line


def test_an_export_that_needs_a_tenant_names_the_flag(shell, external):
    shell.write(
        "content.py",
        "from masthead import *\n"
        "pets = Collection('pets', tenant_scoped=True, fields=[fields.Text('name')])\n"
        "project = Project(collections=[pets])\n",
    )
    shell.output("migrate", **external)
    assert shell.error("export", "pets", **external).endswith("Choose one with --tenant.")


@pytest.fixture
def load(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", [*sys.path])

    def load(files, project="content:project"):
        for name, text in files.items():
            (tmp_path / f"{name}.py").write_text(text)
        try:
            return load_project(Settings(project=project))
        finally:
            for name in files:
                sys.modules.pop(name, None)

    return load


@pytest.mark.parametrize(
    ("files", "line"),
    [
        ({"content": "\n1 / 0"}, "content.py, line 2: ZeroDivisionError: division by zero"),
        ({"content": "\n\nx = ("}, "content.py, line 3: SyntaxError: '(' was never closed"),
        ({"content": "import nope"}, "content.py, line 1: ModuleNotFoundError: No module named"),
        ({"content": "raise SystemExit"}, "content.py, line 1: SystemExit"),
        ({"content": "import json\njson.loads('')"}, "content.py, line 2: JSONDecodeError: "),
        ({"content": "import desks", "desks": "\n\n{}['x']"}, "desks.py, line 3: KeyError: 'x'"),
        ({"content": "project = 1"}, "content.py has no Project named 'project'."),
        (
            {"content": "from masthead import *\nProject(roles=[Role('a', abilities=['b'])])"},
            "content.py, line 2: Role a: There is no ability 'b'.",
        ),
    ],
)
def test_a_fault_in_the_project_is_placed_at_the_innermost_line_of_the_user(load, files, line):
    with pytest.raises(StartupError) as raised:
        load(files)
    assert str(raised.value).startswith(line)


def test_the_project_may_have_another_module_and_name(load):
    assert load({"paper": f"{EMPTY}daily = Project(sign_up=True)"}, "paper:daily").sign_up
    for wrong in ("app/content.py", "content.py", "content:", ".content"):
        with pytest.raises(StartupError, match="Write MASTHEAD_PROJECT as module:name"):
            load({}, wrong)
