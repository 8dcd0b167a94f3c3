"""Runs the real `masthead` command in a temporary folder, as a user would."""

import fcntl
import multiprocessing
import os
import re
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import urlsplit

import httpx

from masthead.cli import main

PATIENCE = 90
"""Seconds to wait for what must happen. It is long, since the machine may be busy."""

_SIGN_IN = "mutation($e: String!, $p: String!) { signIn(email: $e, password: $p) { accessToken } }"

# A command forks from a process that has done its imports, which take longer than most commands.
_FORKS = multiprocessing.get_context("forkserver")
_FORKS.set_forkserver_preload(
    [
        *("pytest", "rich.progress", __name__),
        *("masthead._public", "masthead.cli.app", "masthead.cli.server.supervisor"),
    ]
)


def _become_command(arguments, folder, env, streams):
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(env)
    for number, file in enumerate(streams):
        os.dup2(os.open(file, os.O_RDWR), number)
    sys.stdin = open(0)  # noqa: SIM115
    sys.argv = ["masthead", *arguments]
    main()


def wait_for(condition, describe=lambda: "It never happened."):
    deadline = time.monotonic() + PATIENCE
    while not (outcome := condition()):
        assert time.monotonic() < deadline, describe()
        time.sleep(0.05)
    return outcome


class Shell:
    def __init__(self, folder: Path, logs: Path):
        self.folder = folder
        self.env = {name: v for name, v in os.environ.items() if not name.startswith("MASTHEAD_")}
        self.env.pop("PYTHONDONTWRITEBYTECODE", None)  # Or each start would compile Masthead.
        self._logs = logs
        self._servers = []

    def write(self, name, text):
        (self.folder / name).write_text(text)

    def run(self, *arguments, input="", **env):
        arguments = [*map(str, arguments)]
        with TemporaryDirectory() as folder:
            streams = [Path(folder, name) for name in ("input", "output", "errors")]
            for file, text in zip(streams, (input, "", ""), strict=True):
                file.write_text(text)
            orders = (arguments, self.folder, self.env | env, streams)
            process = _FORKS.Process(target=_become_command, args=orders)
            process.start()
            process.join(PATIENCE)
            process.kill()  # Only one that is overdue is still there.
            process.join()
            printed = (file.read_text() for file in streams[1:])
            return subprocess.CompletedProcess(arguments, process.exitcode, *printed)

    def output(self, *arguments, **options):
        done = self.run(*arguments, **options)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout

    def error(self, *arguments, **options):
        """The one line that a failing command prints."""
        done = self.run(*arguments, **options)
        assert (done.returncode, done.stdout) == (1, ""), done.stderr
        assert re.fullmatch(r"Error: .+\n", done.stderr), done.stderr
        return done.stderr.removeprefix("Error: ").strip()

    def start(self, *arguments, port=0, **env):
        log = self._logs / f"{len(self._servers)}.log"
        with log.open("a") as file:
            process = subprocess.Popen(
                [sys.executable, "-m", "masthead", *arguments, "--port", str(port)],
                cwd=self.folder,
                env=self.env | env,
                stdin=subprocess.DEVNULL,
                stdout=file,
                stderr=file,
                start_new_session=True,
            )
        self._servers.append(Server(process, log))
        return self._servers[-1]

    def is_database_running(self, data_dir=".masthead"):
        """Every PostgreSQL process holds this lock."""
        with (self.folder / data_dir / "postgres/alive.lock").open("rb") as alive:
            try:
                fcntl.flock(alive, fcntl.LOCK_SH | fcntl.LOCK_NB)
            except BlockingIOError:
                return True
        return False

    def close(self):
        for server in self._servers:
            if server.process.poll() is None:
                server.stop()


class Server:
    def __init__(self, process, log):
        self.process = process
        self._log = log

    @property
    def output(self):
        return self._log.read_text()

    @property
    def url(self):
        return self.expect(r"(http://127\.0\.0\.1:\d+)/graphql")[1]

    def expect(self, pattern):
        def printed():
            has_ended = self.process.poll() is not None
            found = re.search(pattern, self.output)
            assert found or not has_ended, self.output
            return found

        return wait_for(printed, lambda: self.output)

    def post(self, query, *, headers=None, operation=None, **variables):
        body = {"query": query, "variables": variables, "operationName": operation}
        url = f"{self.url}/graphql"
        return httpx.post(url, json=body, headers=headers, timeout=PATIENCE, trust_env=False)

    def graphql(self, query, **options):
        body = self.post(query, **options).json()
        assert "errors" not in body, body
        return body["data"]

    def sign_in(self, email, password):
        token = self.graphql(_SIGN_IN, e=email, p=password)["signIn"]["accessToken"]
        return {"Authorization": f"Bearer {token}"}

    def press_ctrl_c(self):
        """A terminal signals the whole group."""
        os.killpg(self.process.pid, signal.SIGINT)
        return self._ended()

    def stop(self):
        self.process.terminate()
        return self._ended()

    def _ended(self):
        status = self.process.wait(PATIENCE)
        with suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGKILL)
            raise AssertionError("A process was left behind.")
        assert "Traceback" not in self.output, self.output
        return status


def refuses_connections(url):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", urlsplit(url).port)) != 0
